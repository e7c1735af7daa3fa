"""A proximity of proximities at the widest distance, against the same at a usual one."""

import re
from pathlib import Path
from statistics import median
from time import perf_counter
from typing import NamedTuple

from benchmarks import corpus, real
from benchmarks.bench import Bench, SkippedError, made
from benchmarks.measure import duration, in_new_process, report
from wise_shell import Session, open_database

_STEMS = ("student", "school", "teach", "educat")
_LINE = "TEXT((student$ NEAR/{0} school$) NEAR/{0} (teach$ NEAR/{0} educat$))"
_WIDE, _USUAL = 99, 10
_MOST_CROWDED = 46_000


class Outcome(NamedTuple):
    found: int
    seconds: float
    megabytes: float


def _peak_megabytes() -> float:
    """Linux's high-water mark. Unlike getrusage's, it does not start from that of the parent process."""
    return int(re.search(r"VmHWM:\s*([0-9]+) kB", Path("/proc/self/status").read_text())[1]) * 1024 / 1e6


def _search(name: str, distance: int) -> Outcome:
    with open_database(name) as database:
        session = Session(database)
        session.search("TEXT((warm NEAR/3 water) NEAR/3 cold)")
        start = perf_counter()
        found = len(session.search(_LINE.format(distance)))
        return Outcome(found, perf_counter() - start, _peak_megabytes())


def _compare(bench: Bench, name: str, records: str) -> None:
    times, figures = {}, []
    for distance in (_WIDE, _USUAL):
        outcomes = [in_new_process(_search, name, distance) for _ in range(bench.repeats)]
        times[distance], peak = median(each.seconds for each in outcomes), max(each.megabytes for each in outcomes)
        figures.append(f"NEAR/{distance} finds {outcomes[0].found:,} in {duration(times[distance])} and {peak:.0f} MB")
    report(f"`{_LINE.format(_WIDE)}` on {records}", "; ".join(figures), times[_WIDE] / times[_USUAL], 3)


def wide_proximity(bench: Bench) -> None:
    """Nested NEAR/99 against NEAR/10, on synthetic and on real records."""
    count = min(bench.size, _MOST_CROWDED)
    source = bench.folder / f"crowded-{count}.jsonl"
    made(source, corpus.SEED, lambda: corpus.write_jsonl(source, corpus.crowded(count, _STEMS)))
    bench.database("CROWDED", source)
    _compare(bench, "CROWDED", f"{count:,} synthetic records that are full of those words")
    if not bench.pubmed:
        raise SkippedError("only the real records, since no PubMed files were given as PUBMED (--pubmed)")
    with open_database(real.once_over(bench)) as database:
        name, records = database.name, f"{len(database):,} real records"
    _compare(bench, name, records)
