"""Checking every line's count against Lucene's, and settling each difference by a scan."""

from collections.abc import Callable, Mapping
from functools import cache
from pathlib import Path

from benchmarks.bench import digest, made, versions
from benchmarks.measure import progress
from benchmarks.portable import Part
from benchmarks.rows import read_rows
from benchmarks.scan import Scan

# Gives the true count of a set, from its strategy's lines and its number.
Referee = Callable[[Mapping[int, Part], int], int]


def referee(rows: Path, copies: int) -> Referee:
    """Scans a file of rows, of which the engines hold so many copies. Its answers are kept beside the file."""
    scan = cache(lambda: Scan(read_rows(rows)))
    answers = rows.with_suffix(".scans")
    answers.mkdir(exist_ok=True)

    def count(lines: Mapping[int, Part], number: int) -> int:
        answer = answers / digest([lines, number])

        def scanned() -> int:
            progress(f"Scanning the records for a line {number} on which the counts differ.")
            answer.touch()
            return len(scan().records(lines[number], lines))

        return copies * made(answer, versions(rows, Path(__file__).with_name("scan.py")), scanned, int)

    return count
