"""/SOURCES, the copies in an export, and the numbers and drawings of /REPORT."""

import csv
import re
from pathlib import Path
from xml.etree import ElementTree

import pytest
from msgspec.structs import replace

from tests.helpers import jsonl, paper, read_whole, unpack_fixture, write

TOPICS = ["Honey for night cough", "Steroids for feline asthma", "Statins after bypass", "Zinc for common colds"]
ONE, TWO, THREE, FOUR = (
    paper(number, title, authors=(f"{title.split()[0]}son, K",), year=2010 + number, source="Trials", volume="1")
    for number, title in enumerate(TOPICS, 1)
)
# Another producer's record of ONE.
COPY = replace(ONE, id="2-s2.0-85", scheme="scopus", pmid="", doi="10.1000/honey")
FULL = replace(ONE, abstract="It helps.")
UNDATED = paper(5, "Notes on <gout>")


@pytest.fixture
def lines(wise, shell):
    """Nine copies of six records of five works. ONE is repeated in its file, and TWO is replaced by a later file's."""
    files = {
        "a.jsonl": [FULL, FULL, TWO, THREE],
        "b.jsonl": [replace(TWO, issue="2"), COPY, FOUR],
        "<c>.jsonl": [TWO, UNDATED],
    }
    wise("build", "R", *(jsonl(name, records) for name, records in files.items()))
    return lambda *typed, **options: shell("R", *typed, options=["--json", "--yes"], **options)


def shares(lines, *typed):
    found = [each for each in lines(*typed).objects if "source" in each]
    return {each["source"]: (each["records"], each["works"], each["unique"]) for each in found}


def test_sources_gives_each_file_its_records_works_and_overlaps(lines):
    assert shares(lines, "/SOURCES") == {"a.jsonl": (3, 3, 1), "b.jsonl": (3, 3, 1), "<c>.jsonl": (2, 2, 1)}
    first, second, _ = lines("/SOURCES").objects
    assert (first["producer"], first["overlap"]) == ("PubMed", {"b.jsonl": 2, "<c>.jsonl": 1})
    assert ("abstract" in first["fields"], "abstract" in second["fields"]) == (True, False)


def test_sources_counts_the_copies_that_dedup_removed_but_none_that_the_search_missed(lines):
    after = shares(lines, "ALL()", "/DEDUP", "2 * YEAR(2011)", "/SOURCES")
    assert after == {"a.jsonl": (1, 1, 0), "b.jsonl": (0, 1, 0), "<c>.jsonl": (0, 0, 0)}
    assert shares(lines, "ID(1)", "/SOURCES 1")["a.jsonl"] == (1, 1, 1)


def test_sources_fits_a_terminal_whatever_the_files_are_called(wise, shell):
    first, second = "pubmed-" + "x" * 70 + ".jsonl", "the second search of the year, with the wider terms.jsonl"
    wise("build", "R", jsonl(first, [ONE, TWO]), jsonl(second, [TWO]))
    shown = shell("R", "/SOURCES").out
    assert max(map(len, shown.splitlines())) <= 80
    assert re.findall(r"(?m)^ +(\d) +(\d) +(\d)  (\w+)", shown) == [("2", "2", "1", "pubmed"), ("1", "1", "0", "the")]
    assert "".join(f"WORKS IN BOTH 1 {first} and {second}".split()) in "".join(shown.split())


def test_files_of_one_name_are_told_apart(wise, shell):
    wise("build", "R", jsonl("x/a.jsonl", [ONE]), jsonl("y/a.jsonl", [TWO, THREE]))
    found = shell("R", "/SOURCES", options=["--json"]).objects
    assert ([each["records"] for each in found], len({each["source"] for each in found})) == ([1, 2], 2)


@pytest.mark.parametrize("is_upgraded", [False, True])
def test_files_of_one_name_that_format_1_read_are_one_source(shell, home, monkeypatch, is_upgraded):
    unpack_fixture("format-1-histories.zip", monkeypatch)
    if not is_upgraded:
        monkeypatch.setenv("WISE_SITE", str(Path("home").absolute()))
        monkeypatch.setenv("WISE_HOME", str(home))
    (found,) = shell("MONTHLY", "/SOURCES", options=["--json"]).objects
    assert (found["source"], found["records"], found["unique"]) == ("export.ris", 3, 3)


def test_each_export_names_the_copies_and_reads_back_as_the_kept_record(lines):
    names = [f"out.{ending}" for ending in ("ris", "bib", "csv", "json", "jsonl", "txt", "html")]
    lines("ALL()", "/DEDUP", "/DEDUP", "3 * YEAR(2011)", *(f"/EXPORT {name}" for name in names), "/EXPORT 1 all.ris")
    for name in names:
        assert all(said in Path(name).read_text() for said in ("2-s2.0-85", "Scopus", "10.1000/honey", "b.jsonl")), name
    for name in names[:5]:
        assert [(record.pmid, record.doi) for record in read_whole(Path(name))] in ([("1", "")], [("", "")])
    assert "Duplicate" not in Path("all.ris").read_text()
    lines("ALL()", "/DEDUP", "1 + 2", "/EXPORT both.ris")
    assert "Duplicate" not in Path("both.ris").read_text()


def test_an_alert_names_the_copies_too(lines, wise):
    lines("YEAR(2011)", "/DEDUP", "/SAVE honey")
    (sent,) = wise("sdi", "honey", "--format", "jsonl").objects
    assert [(each["id"], each["files"]) for each in sent["duplicate_records"]] == [("2-s2.0-85", ["b.jsonl"])]


def tables(path):
    rows = "\n".join("\t".join(row) for row in csv.reader(Path(path).read_text("utf-8-sig").splitlines()))
    parts = [[row.split("\t") for row in part.split("\n")] for part in rows.strip().split("\n\n")]
    return {part[0][0]: part[2:] for part in parts}


def flow(lines, *typed):
    """The report's rows. They must add up, and the diagram must agree with them."""
    lines(*typed, "/REPORT r.csv", "/REPORT r.html")
    rows = [(stage, item, int(count)) for stage, item, count in tables("r.csv")["Identification"]]
    total = {stage: sum(n for s, item, n in rows if s == stage and item != "Total") for stage, _, _ in rows}
    removed = [total.get(stage, 0) for stage in ("Duplicates removed", "Removed for other reasons")]
    assert total["Identified"] - sum(removed) == total["Screened"]
    diagram = ElementTree.fromstring(re.search("<svg.*?</svg>", Path("r.html").read_text(), re.DOTALL)[0])
    said = " ".join(each.text for each in diagram.iter("text"))
    labels = ("Records identified", "Duplicate records removed", "other reasons", "Records screened")
    drawn = [int(re.search(rf"{label} \(n = (\d+)\)", said)[1]) for label in labels]
    assert drawn == [total["Identified"], *removed, total["Screened"]]
    return drawn


@pytest.mark.parametrize(
    ("typed", "expected"),
    [
        (["ALL()"], [9, 3, 0, 6]),
        (["ALL()", "/DEDUP"], [9, 4, 0, 5]),
        (["ALL()", "/DEDUP", "2 - YEAR(2013)"], [9, 4, 1, 4]),
        (["ALL()", "/DEDUP", "/SAME 3 4"], [9, 5, 0, 4]),
        (["YEAR(2011 + 2012)", "/DEDUP"], [5, 3, 0, 2]),
        (["YEAR(2011)", "/DEDUP", "YEAR(2013)", "2 + 3", "/DEDUP"], [3, 1, 0, 2]),
        (["ALL()", "/DEDUP", "1 - 2"], [1, 0, 0, 1]),
        (["ALL()", "/DEDUP", "1 + 2"], [9, 3, 0, 6]),
        (["YEAR(1900)"], [0, 0, 0, 0]),
    ],
)
def test_the_flow_adds_up(lines, typed, expected):
    assert flow(lines, *typed) == expected


def test_deleted_and_unreadable_records_are_removed_for_other_reasons(lines, wise):
    damaged = write(
        "d.jsonl", '{"id": "9", "scheme": "pmid", "title": "Late"}\n{"id": "8", "scheme": "x", "year": "x"}\n'
    )
    wise("build", "R", "-U", damaged, "--delete", write("gone.txt", "2\n"), status=None)
    assert flow(lines, "ALL()", "/DEDUP") == [11, 4, 2, 5]


def test_a_sources_own_deletions_are_not_called_duplicates(wise, shell):
    deleted = "<PubmedArticleSet><DeleteCitation><PMID>1</PMID><PMID>77</PMID></DeleteCitation></PubmedArticleSet>"
    wise("build", "R", jsonl("a.jsonl", [ONE, TWO]), write("d.xml", f'<?xml version="1.0"?>\n{deleted}'))
    assert flow(lambda *typed: shell("R", *typed), "ALL()", "/DEDUP") == [2, 0, 1, 1]


def test_the_report_has_platforms_years_overlap_and_decisions_and_runs_nothing(lines):
    lines("ALL()", "/DEDUP", "/APART 4 5", "/REPORT r.csv", "/REPORT r.html")
    found = tables("r.csv")
    assert list(found)[:4] == ["Search", "Source files", "Strategy", "Deduplication"]
    assert found["Information sources"][1][:3] == ["b.jsonl", "Scopus and PubMed", "Scopus and PubMed"]
    assert found["Records by year"] == [*([str(year), "1"] for year in range(2011, 2015)), ["none", "1"]]
    assert [row[2] for row in found["Overlap of sources"]] == ["2", "1", "1"]
    assert found["Decisions"][0][0] == "different works"
    page = Path("r.html").read_text()
    assert len([ElementTree.fromstring(each) for each in re.findall("<svg.*?</svg>", page, re.DOTALL)]) == 3
    assert not re.search("<script|<c>|<gout>|href=|src=|http:|url\\(", page)


def test_the_report_says_that_its_sources_counts_leave_out_damaged_records(wise, shell):
    wise("build", "R", write("a.bib", "@book{a,\ntitle={Shade},\n}\n@book{b,\ntitle={Wool\n"), status=3)
    shell("R", "ALL()", "/REPORT r.html")
    assert "Those that could not be read are not among them: 1." in Path("r.html").read_text()
