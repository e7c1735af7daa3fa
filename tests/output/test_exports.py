import csv
import json
from pathlib import Path

import openpyxl
import pybtex.database
import pytest
import rispy
from msgspec.structs import replace

from tests.helpers import jsonl, paper, read_whole

FULL = paper(
    1,
    "50% of R&D in {Łódź}: a_b",
    authors=("Képes, György", "World Health Organization"),
    year=1974,
    source="Urban Review",
    abstract='Says "yes", twice.',
    keywords=("Kidney Failure, Chronic", "C++"),
    doi="10.1000/a_b",
    types=("Journal Article",),
)
HOSTILE = ["=1+1", "<script>alert(1)</script>", "Red \x1b[31m\x9b alert", "One\nER  - \nTY  - JOUR"]


@pytest.fixture
def export(shell):
    def written(extension, records, style=""):
        shell(jsonl("source.jsonl", records), "ALL()", f"/EXPORT 1 {style} out.{extension}", options=["--yes"])
        return Path(f"out.{extension}")

    return written


def core(record):
    return record.title, record.authors, record.year, record.source, record.abstract, record.keywords, record.doi


@pytest.mark.parametrize("extension", ["ris", "bib", "csv", "xlsx", "json", "jsonl"])
def test_an_export_reads_back(export, extension):
    records = [FULL, paper(2, "=1+1", extra={"DP": ("",)})]
    assert [*map(core, read_whole(export(extension, records)))] == [*map(core, records)]


def test_independent_parsers_agree(export):
    (entry,) = rispy.loads(export("ris", [FULL]).read_text(encoding="utf-8-sig"))
    assert (entry["title"], entry["authors"], entry["year"]) == (
        FULL.title,
        ["Képes, György", "World Health Organization,"],
        "1974",
    )
    (entry,) = pybtex.database.parse_file(export("bib", [FULL])).entries.values()
    assert (entry.fields["year"], entry.persons["author"][0].last_names) == ("1974", ["Képes"])
    assert json.loads(export("json", [FULL]).read_text())[0]["issued"] == {"date-parts": [[1974]]}


def test_a_brief_list_has_each_citation_and_link_and_nothing_else(export):
    records = [replace(FULL, extra={"CR": ("A cited work",)}), paper(2, "Otters " * 12, doi="10.1000/" + "x" * 80)]
    assert export("txt", records, "BRIEF").read_text().splitlines()[1:] == [
        "",
        "1.  50% of R&D in {Łódź}: a_b",
        "    Képes, György; World Health Organization / 1974 / Urban Review / 1",
        "    https://doi.org/10.1000/a_b",
        "",
        "2. " + " Otters" * 11,
        "    Otters",
        "    2",
        "    https://doi.org/10.1000/" + "x" * 80,
    ]
    pages = [export("html", records, style).read_text() for style in ("BRIEF", "", "FULL")]
    assert [[part in page for part in ("Urban Review", "twice", "A cited work")] for page in pages] == [
        [True, False, False],
        [True, True, False],
        [True, True, True],
    ]


def test_hostile_titles_stay_text(export, shell):
    records = [paper(n, title) for n, title in enumerate(HOSTILE, 1)]
    assert export("csv", records).read_bytes().startswith(b"\xef\xbb\xbf")
    with open("out.csv", encoding="utf-8-sig", newline="") as stream:
        assert "'=1+1" in [cell for row in csv.reader(stream) for cell in row]
    sheet = openpyxl.load_workbook(export("xlsx", records)).active
    assert [cell.data_type for row in sheet.rows for cell in row if cell.value == "=1+1"] == ["s"]
    assert "<script>" not in export("html", records).read_text()
    assert "<script>" not in export("html", [paper(1, extra={HOSTILE[1]: (HOSTILE[1],)})], "FULL").read_text()
    assert "\x1b" not in export("txt", records, "BRIEF").read_text()
    assert len(rispy.loads(export("ris", records).read_text())) == len(records)
    shown = shell("source.jsonl", "ALL()", "/PRINT FULL", "/LIST KWIC", "/LIST CATEGORY BY YEAR", "/WHY 3").out
    assert not {"\x1b", "\x9b"} & set(shown + export("txt", records).read_text())
