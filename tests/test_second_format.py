"""What release 1.1.0 stored, in format 2, must open in every later one.

fixtures/format-2.zip is permanent: a new format gets a fixture of its own. Its records are invented.

    FARM            exports/flock.jsonl with the thesaurus exports/trees.tsv, then exports/later.ris with 90000007
                    deleted. Its two records by Quill are /SAME. It has plain lists, bitmaps and packed positions
    BARE            flock.jsonl, without additional information
    STOCK           exports/stock.csv, a table with numbers, signs and dates
    BEES            1.0.0's database of exports/bees.ris less the wax moths, upgraded. numbers.txt has its old numbers
    searches/       `review`, with a name, a gap, a lenient line and a file; and `authors`, which has run as SDI
    orders.sqlite   a library, a vendor, a department, an order and a request
    *.tap           FARM on three reels, BEES, and later.ris as a KEYWORD and an AI tape

In flock.jsonl, ewe n of 300 is a Herdwick, a Soay or a Texel as n % 3 is 0, 1 or 2. It grazes if n is odd, is by Núñez
if n % 10 is 0, has a subheading if n % 50 is 0, and is of the year 2000 + n % 20.
"""

import os
from pathlib import Path

import pytest

from tests.helpers import stored, unpack_fixture, write

FARM = {
    "ALL()": 301,
    "EXPLODE(Ovis)": 199,
    "ABSTRACT(flock grazes on the hill)": 149,
    "AUTHOR(Nunez, I) * YEAR(2010)": 15,
    "HEADING(Texel/ge)": 2,
    "LANGUAGE(en) * SOURCE(upland farming)": 299,
    "ORIGIN(later.ris) * ADDED(2026-12)": 2,
    "ID(90000007 + 90000008)": 1,
    "/DEDUP 1": 300,
}
REVIEW = [199, 2, 0, 149, 149, 99]


@pytest.fixture(autouse=True)
def released(monkeypatch):
    unpack_fixture("format-2.zip", monkeypatch)


@pytest.mark.parametrize("from_tape", [False, True])
def test_a_database_has_its_records_thesaurus_decisions_and_deletions(wise, shell, from_tape):
    if from_tape:
        wise("build", "FARM", *Path().glob("farm*.tap"), "--replace")
    assert dict(zip(FARM, shell("FARM", *FARM).counts, strict=True)) == FARM
    assert stored("FARM")["90000010"].authors == ("Núñez, Ivo",)
    assert "VERIFIED: 301" in wise("catalog", "verify", "FARM").out
    assert ": 0 ADDED" in wise("build", "FARM", "-U", "exports/flock.jsonl", "exports/later.ris", "--again").out


def test_a_database_without_additional_information(shell):
    done = shell("BARE", "Soay", "TITLE(ewe number 12)", "/PRINT")
    assert (done.counts, done.out.split()[-1]) == ([100, 1], "90000012")


def test_a_table_has_its_numbers_signs_and_dates(wise, shell):
    assert shell("STOCK", "PRICE(<5)", 'GRADE("A-")', "BOUGHT(2024)", "TEXT(crook)").counts == [2, 1, 2, 1]
    assert ": 0 ADDED" in wise("build", "STOCK", "-U", "exports/stock.csv", "--again").out


@pytest.mark.parametrize("from_tape", [False, True])
def test_an_upgraded_database_still_knows_what_format_1_numbered_and_deleted(wise, shell, from_tape):
    if from_tape:
        wise("build", "BEES", "bees.tap", "--replace")
    assert ": 0 ADDED" in wise("build", "BEES", "-U", "exports/bees.ris").out
    old_numbers = " + ".join(Path("numbers.txt").read_text().split())
    assert shell("BEES", f"ID({old_numbers})", "TITLE(wax)").counts == [7, 0]


def test_keyword_and_ai_tapes(wise):
    wise("build", "AGAIN", "keyword.tap", "ai.tap")
    assert [record.title for record in stored("AGAIN").values()] == [
        "Shade for lambs on open hills",
        "Shelter for young sheep",
    ]


def test_a_saved_search_keeps_its_numbers_names_leniency_and_files(shell):
    done = shell("FARM", "/RUN review", "/SETS")
    assert done.counts == REVIEW
    assert "Hill breeds" in done.out and "SET 2 " not in done.out


def test_a_journal_is_resumed(shell):
    # An archive does not keep which file was written last.
    (journal,) = (path for path in Path("home/journals/db-farm").iterdir() if "Nunez" in path.read_text())
    os.utime(journal, (journal.stat().st_atime, journal.stat().st_mtime + 60))
    assert shell("FARM", "/RESUME").counts == [32]


def test_an_alert_repeats_neither_a_record_nor_a_work(wise):
    assert wise("sdi", "authors").out == ""
    copy = "TY  - JOUR\nTI  - Shade for lambs on open hills\nAU  - Quill, E\nPY  - 2021\nJO  - Upland Farm\nER  -\n"
    wise("build", "FARM", "-U", write("new.ris", copy + "TY  - JOUR\nTI  - Newts\nAU  - Quill, E\nER  -\n"))
    assert [record["title"] for record in wise("sdi", "authors", "--format", "jsonl").objects] == ["Newts"]


def test_orders(shell):
    done = shell("orders", "/PRINT 1", "/PURCHASE 1", "/STATEMENT", "/LOG")
    assert all(
        text in done.out for text in ("Upland Library", "Orlen, M.", "Quill, E.", "84.50", "clerk  ADD vendor 1")
    )
