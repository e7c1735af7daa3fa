"""The scan that settles differences, and Lucene's side of the benchmark, on records whose answers can be seen."""

import pytest

from benchmarks import lucene, rows
from benchmarks.bench import SkippedError
from benchmarks.corpus import write_jsonl
from benchmarks.portable import NotPortableError, portable
from benchmarks.scan import Scan
from benchmarks.settling import referee
from wise_shell import Record, Session
from wise_shell.model.records import Heading

RECORDS = [
    Record(id="0", title="Low back pain", keywords=("Back Pain",), year=1999, authors=("Smith, John",)),
    Record(id="1", title="Pain of the lower back", year=2000, authors=("Smithson, J",), dates={"completed": "2001-05"}),
    Record(id="2", title="Pain", abstract="Back to the colour", keywords=("Low", "Back"), year=2001),
    Record(id="3", title="Painful pains in color", keywords=("Pain",), headings=(Heading("Pain", subheadings=("therapy",)),)),
    Record(id="4", title="Back-ache: no, no pain", dates={"completed": "2001-06-30"}),
]  # fmt: skip
# The lines of one strategy, with the records that each finds.
FOUND = {
    "pain.ti.": {0, 1, 2, 4},
    "low back.ti.": {0},
    "low$ back.ti.": {0, 1},
    "(pain adj4 back).ti.": {0, 1, 4},
    "(pain adj3 back).ti.": {0},
    "(pain$ adj2 pain$).ti.": {3},
    "((low or no) adj2 (back pain or ache)).ti.": {0, 4},
    "low back.hw.": set(),
    "colo?r.tw.": {2, 3},
    "pain#.ti.": {3},
    "Back Pain/": {0},
    "Pain/th": {3},
    "smith j.au.": {0},
    "1 not (2 or 9)": {1, 4},
    "1 and (pain adj4 back).ti.": {0, 1, 4},
    'limit 1 to yr="2000 - 2001"': {1, 2},
    "limit 1 to ed=20010501-20010629": {1},
}


@pytest.fixture
def rows_and_lines(tmp_path, database):
    write_jsonl(tmp_path / "records.jsonl", RECORDS)
    held = rows.write_rows(tmp_path / "records.jsonl", tmp_path / "rows.jsonl")
    session = Session(database(RECORDS), "ovid")
    return tmp_path / "rows.jsonl", {
        found.number: portable(found.query, held) for found in [session.search(line) for line in FOUND]
    }


def test_the_scan_finds_the_right_records(rows_and_lines):
    path, lines = rows_and_lines
    scan = Scan(rows.read_rows(path))
    assert {text: scan.records(part, lines) for text, part in zip(FOUND, lines.values(), strict=True)} == FOUND


def test_the_referee_counts_every_copy(rows_and_lines):
    path, lines = rows_and_lines
    assert [referee(path, copies)(lines, 14) for copies in (1, 20)] == [2, 40]


def test_lucene_counts_the_right_records(rows_and_lines, tmp_path):
    try:
        lucene.need_java()
    except SkippedError as reason:
        pytest.skip(str(reason))
    path, lines = rows_and_lines
    engine = lucene.Lucene(tmp_path / "lucene", path, 3)
    for tuned in (True, False):
        ((run,),) = engine.passes([lines], 0, 1, tuned=tuned)
        assert dict(zip(FOUND, run.counts, strict=True)) == {text: 3 * len(found) for text, found in FOUND.items()}


@pytest.mark.parametrize("line", ["1.ui.", "pain.ab./freq=2"])
def test_what_lucene_cannot_be_given_is_refused(database, line):
    with pytest.raises(NotPortableError):
        portable(Session(database(RECORDS), "ovid").search(line).query, {})
