import hashlib
from pathlib import Path

import pytest

from tests.helpers import jsonl, paper, write

PAPERS = [
    paper(1, "Educating cats", keywords=("Cats", "Milk"), authors=("Smith, K",), year=1991, doi="10.1000/one"),
    paper(2, "The education of cats", keywords=("Cats", "Milk"), authors=("Smith, Kate",), year=1990),
    paper(3, "Dogs | and <b>bones</b>", keywords=("Dogs", "Research and Development"), year=1991),
    *(paper(n, keywords=(f"Topic {n}",)) for n in range(10, 50)),
]


@pytest.fixture
def lines(wise, shell):
    wise("build", "P", jsonl("p.jsonl", PAPERS))
    return lambda *typed: shell("P", *typed, options=["--json"]).objects


def terms(objects):
    return [(each["term"], each["entries"]) for each in objects if "term" in each]


def test_browsed_lines_stand_for_their_terms(lines):
    *listed, made = lines("/BROWSE milk", "@1+@3..4")
    assert terms(listed)[:4] == [("Cats", 2), ("Dogs", 1), ("Milk", 2), ("Research and Development", 1)]
    assert (made["line"], made["entries"]) == ('Cats+(Milk + "Research and Development")', 3)


@pytest.mark.parametrize("dialect", ["ovid", "pubmed", "scopus"])
def test_a_listed_line_is_never_a_word_in_a_vendor_s_dialect(lines, shell, dialect):
    listing = (f"/DIALECT {dialect}", "/RANK KEYWORD TOP 3")
    made = lines(*listing, "@1", "@1 or @3", "/EDIT 1 @3", "/DIALECT")[-4:]
    assert [each.get("entries") for each in made] == [2, 3, 1, None]
    assert made[-1] == {"dialect": dialect}
    for line in ("@1 AND dogs", "/EDIT 1 dogs OR @1", "/DIALECT wise\n/EDIT 1 /DIALECT wos TI=dogs OR @1"):
        assert "@1 cannot be part of a line" in shell("P", *listing, "@2", line, status=1).err
    assert "There is no line @1" in shell("P", f"/DIALECT {dialect}", "@1", status=1).err


def test_a_listed_line_is_not_one_of_find_s_words(lines, shell):
    assert "@1 cannot be part of /FIND" in shell("P", "/RANK KEYWORD", "/FIND milk @1", status=1).err


def test_browsing_goes_forward_and_back(lines):
    listed = terms(lines("/BROWSE a", "/BROWSE", "/BROWSE -"))
    assert listed[15] == ("Topic 21", 1)
    assert listed[30:] == listed[:15]


def test_a_browsed_author_finds_the_count_that_was_listed(lines):
    *listed, made = lines("/BROWSE AUTHOR(SMI)", "@1")
    assert (terms(listed), made["entries"]) == ([("Smith, K", 1), ("Smith, Kate", 1)], 1)


def test_browsing_a_truncation_lists_what_it_matches(lines):
    assert terms(lines("/BROWSE TITLE(educat$)")) == [("educating", 1), ("education", 1)]


def test_rank_and_suggest(lines):
    assert terms(lines("Cats + Dogs", "/RANK KEYWORD 1 TOP 3")) == [("Cats", 2), ("Milk", 2), ("Dogs", 1)]
    assert terms(lines("/RANK YEAR")) == [("1990", 1), ("1991", 2)]
    assert terms(lines("Cats", "/SUGGEST 1")) == [("Milk", 2), ("cats", 2)]


def test_rank_does_not_count_the_words_that_it_would_never_list(lines, shell):
    assert shell("P", "Cats", "/RANK TITLE").err == ""
    assert "These are 1 of 3." in shell("P", "Cats", "/RANK TITLE TOP 1").err


def test_top_applies_to_every_key_and_needs_its_number(lines, shell):
    assert terms(lines("/RANK YEAR TOP 1")) == [("1991", 2)]
    assert terms(lines("/RANK TOP 1")) == [("Cats", 2)]
    assert "The form is" in shell("P", "/RANK YEAR TOP", status=1).err


def test_why_judges_a_subtraction_as_it_is_written(lines, shell):
    shown = shell("P", "Cats - Milk - Dogs", "/WHY 1").out
    assert "FAIL  |  NOT Milk\nPASS  |  NOT Dogs\n" in shown


def test_check_sorts_known_studies(lines):
    write("known.txt", "https://doi.org/10.1000/ONE\nPMID: 1\nthe education of cats.\n3\n10.1000/absent\n")
    write("known.ris", "TY  - JOUR\nTI  - Educating Cats\nER  - \nTY  - JOUR\nTI  - Unknown\nER  - \n")
    _, listed, exported = lines("Cats", "/CHECK 1 known.txt", "/CHECK 1 known.ris")
    assert [listed[key] for key in ("known", "found", "missed", "absent")] == [4, 2, ["3"], ["10.1000/absent"]]
    assert (exported["recall"], exported["absent"]) == (1, ["Unknown"])


@pytest.mark.parametrize(("number", "lost"), [(1, []), (2, [4]), (3, [1]), (10, [1, 2])])
def test_why_names_the_line_that_loses_a_record(lines, number, lost):
    assert lines("Cats + Mice", "YEAR(1990-)", "1*2", "3 - YEAR(1990)", f"/WHY {number}")[-1]["lost_at"] == lost


@pytest.mark.parametrize(
    ("extension", "line"), [("md", '`TITLE("\\| <b>")`'), ("html", "| &lt;b&gt;"), ("csv", 'TITLE(""| <b>"")')]
)
def test_the_report_has_sources_lines_and_counts(lines, extension, line):
    lines('TITLE("| <b>")', "/DEDUP 1", f"/REPORT r.{extension}")
    report = Path(f"r.{extension}").read_text()
    for fact in (line, "p.jsonl", "43", "Duplicates removed", hashlib.sha256(Path("p.jsonl").read_bytes()).hexdigest()):
        assert fact in report
