"""Positions and orders in /PRINT, /EXPORT and /KEEP."""

import json
from pathlib import Path

import pytest

from tests.helpers import jsonl, paper, write
from wise_shell import Record, open_database
from wise_shell.output.compact import publisher_name
from wise_shell.shell.commands import COMMANDS
from wise_shell.shell.state import Shell
from wise_shell.terminal.console import Console

PAPERS = [
    paper(1, "Dogs", abstract="A cat looks at a great many dogs.", year=1990),
    paper(2, "Cat", abstract="Cat and cat.", year=1970),
    paper(3, "Birds", abstract="A cat."),
    paper(4, "Apes", abstract="No cat has ever been mistaken for any of the apes in this study.", year=1990),
    paper(5, "Eels", year=1980),
]


@pytest.fixture
def pets(wise, shell):
    wise("build", "P", jsonl("p.jsonl", PAPERS))
    return lambda *lines, **options: shell("P", "TEXT(cat)", *lines, **options)


def exported(name):
    return "".join(json.loads(line)["id"] for line in Path(name).read_text().splitlines())


@pytest.mark.parametrize(
    ("choice", "numbers"),
    [
        ("1,3-4", "134"),
        ("4, 1 2-9", "4123"),
        ("3-,3", "34"),
        ("1–2", "12"),
        ("1- BY YEAR", "2143"),
        ("1- by year desc", "1423"),
        ("1,4 BY TITLE", "41"),
        ("1- BY RELEVANCE", "2314"),
        ("1-2 BY REL DESC", "23"),
    ],
)
def test_the_three_commands_pick_the_same_records(pets, choice, numbers):
    lines = [f"/PRINT 1 {choice}", f"/EXPORT 1 {choice} a b.jsonl", f"/EXPORT 1 c.jsonl {choice}", f"/KEEP 1 {choice}"]
    made, *printed, written, _, kept = pets(*lines, options=["--json"]).objects
    assert "".join(record["id"] for record in printed) == exported("a b.jsonl") == exported("c.jsonl") == numbers
    assert (made["entries"], written["records"], kept["entries"]) == (4, len(numbers), len(numbers))
    assert kept["line"] == f"ID({' + '.join(sorted(numbers))})"


@pytest.mark.parametrize(
    ("line", "message"),
    [
        ("/PRINT 1 1,5", "has records 1-4, so 5 picks none"),
        ("/PRINT 1 3-2", "backwards"),
        ("/PRINT 1 0", "starts at 1"),
        ("/PRINT 1 1 - 3", "'-' does not fit"),
        ("/PRINT 1 DESC", "'DESC' does not fit"),
        ("/PRINT 1 BY FULL", "After BY comes"),
        ("/PRINT 1 BY YEAR BY TITLE", "'TITLE' does not fit"),
        ("/EXPORT 1 5-9 x.ris", "put the name in quotes"),
        ("/EXPORT 1 9 TO x.ris", "9 picks none"),
        ("/EXPORT 1 9 BY YEAR x.ris", "9 picks none"),
        ("/EXPORT 1 1 to 3 x.ris", "'to' does not fit"),
        ("/EXPORT 1 1..3 x.ris", "'1..3' does not fit"),
        ("/EXPORT 1 FULL x.ris", "FULL is for a .txt or .html file"),
        ("/EXPORT 1 BRIEF 2 Dec list.txt", "'2' could be positions or not"),
        ("/EXPORT 1 BY YEAR 2020 list.txt", "'2020' could be positions or not"),
        ("/EXPORT 1 NUMBERS x.html", "NUMBERS is for a .txt file"),
        ("/EXPORT 1 BY COLOUR x.ris", "After BY comes"),
        ("/EXPORT 1 x.ris please", "'please' does not fit"),
        ("/EXPORT 1 1-3", "names no format"),
        ("/KEEP 1", "as in /KEEP 1 1,3,5-9"),
        ("/KEEP 1 first", "'first' does not fit"),
        ("Nothing\n/KEEP 2 1", "Set 2 is empty"),
    ],
)
def test_what_is_not_understood_is_refused(pets, line, message):
    assert message in pets(line, status=1).err
    assert [path.name for path in Path().iterdir()] == ["p.jsonl"]


def test_a_name_that_only_looks_like_options_is_a_name(pets):
    names = ['"1-3 x', "2026-01-05 x", "1-3", "v1.2 b", "to do"]
    noted = ["2020 results", "9 x", "2 Dec results", "2019-2020 x", "1990 to 1995 x", "2020-21 x", "24.12.2020 x"]
    noted += ["2020 12 24 x", "01 x", "1. x", "1.2 x", "1 - x", "by hand search", "20261224 x", "2019, 2020 x"]
    noted += ["full text", "Brief notes"]
    files = [f"{name}.jsonl" + '"' * name.count('"') for name in names + noted]
    done = pets(*(f"/EXPORT 1 {file}" for file in files))
    assert {file: exported(file.strip('"')) for file in files} == dict.fromkeys(files, "1234")
    assert done.err.count("was taken as part of the file's name") == len(noted)


def test_a_style_may_stand_before_or_after_the_file(pets):
    arguments = [
        "NUMBERS 2-3 a.txt",
        "2-3 numbers to b.txt",
        "c.txt num 2-3",
        "2-3 numbers by id d.txt",
        '2-3 numbers "e.txt"',
    ]
    pets(*(f"/EXPORT 1 {each}" for each in arguments))
    assert [Path(f"{name}.txt").read_text() for name in "abcde"] == ["2\n3\n"] * 5


def test_one_position_is_told_from_a_name(pets):
    arguments = ["2 a.jsonl", "2 to b c.jsonl", '2 "d e.jsonl"', "9 f.jsonl BY TITLE"]
    assert pets(*(f"/EXPORT 1 {each}" for each in arguments)).err.count("taken as a position") == 1
    assert [exported(f"{name}.jsonl") for name in ("a", "b c", "d e", "9 f")] == ["2", "2", "2", "4321"]


def test_a_year_is_no_position_even_in_a_large_set(shell):
    table = write("many.csv", "Name,Size\n" + "".join(f"row {n},{n}\n" for n in range(1, 1911)))
    lines = ["/EXPORT 1 1905 a.txt", "/EXPORT 1 1901-1905 TO b.txt", "/EXPORT 1 1901-1905 c.txt"]
    done = shell(table, "ALL()", *lines, status=1)
    assert "1910 RECORDS WRITTEN TO 1905 a.txt" in done.out
    assert "5 RECORDS WRITTEN TO b.txt" in done.out
    assert "could be positions or years" in done.err


def test_a_set_without_words_has_no_relevance(pets):
    done = pets("YEAR(1970-)", "/PRINT NUMBERS BY RELEVANCE")
    assert (done.out.split()[-4:], "No words or keywords made set 2" in done.err) == (["1", "2", "4", "5"], True)


def test_a_script_counts_positions_as_added_and_is_told_so(pets):
    done = pets("/PRINT BY YEAR", "/KEEP 1 1", "/SETS")
    assert ("ID(1)" in done.out, "and not BY YEAR" in done.err) == (True, True)


def test_kept_records_stay_the_same_through_edits_saving_and_updates(pets, shell, wise):
    pets("/DIALECT ovid", "/KEEP 1 2,4", "/EDIT 1 eels.ti.", "/SAVE kept", "/REPORT r.csv")
    assert "ID(2 + 4)" in Path("r.csv").read_text()
    wise("build", "P", "-U", jsonl("new.jsonl", [paper(2, "Cat, corrected"), paper(6, "Cat")]))
    assert shell("P", "ALL()", "/RUN kept", "/PRINT NUMBERS").out.split()[-2:] == ["4", "2"]
    assert [record["id"] for record in wise("sdi", "kept", "--format", "jsonl").objects] == ["4", "2"]


def test_a_citation_number_that_is_shared_or_odd_keeps_one_record(wise, shell):
    odd = ["12", "a$", "ab", 'x "y" + (z)', "AND", "é–1", "AB", "=local:ab", "50%20"]
    records = [paper(12), paper(13, label="12"), *(Record(id=each, scheme="local", title=each) for each in odd)]
    wise("build", "Q", jsonl("q.jsonl", records))
    lines = [line for at in range(1, len(records) + 1) for line in (f"/KEEP 1 {at}", "/PRINT")]
    shown = shell("Q", "ALL()", *lines, "/SAVE odd", options=["--json"]).objects
    assert [each["title"] for each in shown if "title" in each] == [record.title for record in records]
    assert shell("Q", "/RUN odd").counts == [len(records)] + [1] * len(records)


def test_keep_in_a_file_is_renumbered(pets):
    assert pets(f"/RUN {write('k.wise', 'TITLE(eels)' + chr(10) + '/KEEP 1 1')}", "/SETS").out.endswith("ID(5)\n")


@pytest.mark.parametrize(
    ("publisher", "name"),
    [
        ("Acorn Books. 12 Elm Road, Leeds. Tel: 555-0100; Fax: 555-0101", "Acorn Books"),
        ("J. R. Acorn & Sons, Inc., P.O. Box 7, Ames, IA 50010", "J. R. Acorn & Sons, Inc"),
        ("Acorn. Available from: Oak Ltd. 3 High Street", "Acorn"),
        ("St. Olaf Press Web site: http://example.org", "St. Olaf Press"),
        ("Ministry of Works. Roads Division", "Ministry of Works. Roads Division"),
    ],
)
def test_a_publisher_loses_only_its_address(publisher, name):
    assert publisher_name(publisher) == name


def test_any_column_sorts_with_its_numbers_by_size(shell):
    table = write(
        "parts.csv",
        "ID,Name,Source,Full,Desc,Year,Date,Size,Wait\n"
        "10,a,mm,20,y,1999,May 10,100,30 min\n9,b,aa,3,x,850,May 9,-8.5,5 min\n"
        "100,c,zz,100,z,2020,May 11,XL,120 min\n",
    )
    orders = ["ID", "source", "FULL", "DESC", "YEAR", "Y", "DATE", "SIZE", "WAIT"]
    lines = [f"/PRINT 1 BY {order}{way}" for order in orders for way in ("", " DESC")]
    done = shell(table, "ALL()", *lines, "/PRINT BY AUTHOR", options=["--json"])
    assert "".join(each["title"] for each in done.objects[1:]) == "baccab" * len(orders) + "abc"
    assert "No record has any author" in done.err


def test_a_column_is_printed_once_at_a_terminal(capsys):
    with open_database(write("dishes.csv", "Name,Notes\nDal,Salt and lime go in last\n")) as table:
        at_prompt = Shell(table, Console(interactive=True), open_database, COMMANDS)
        at_prompt.execute("ALL()")
        at_prompt.execute("/PRINT FULL")
    assert capsys.readouterr().out.count("Notes:") == 1
