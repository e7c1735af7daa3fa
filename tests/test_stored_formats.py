"""What a release stored must open in every later one.

fixtures/format-1.zip holds a data directory and three tapes that version 1.0.0 wrote. Never write it again:
a new format gets a fixture of its own.

fixtures/format-1-exports.zip is 1.0.0's too, and as permanent. Its records are invented, and have ids made from content.

    exports/        RIS, BibTeX and CSV in the vendors' shapes
    later/          exports/scopus.ris again, with only the export date changed
    home/           EXPORTS, built from exports/; BARE, the same with --no-ai; and DOUBLED, built from scopus.ris and
                    manager.ris, updated with later/, and then with --delete gone.txt. Each saved search has run as SDI
    exports.tap     a dump of EXPORTS
    printed/        the records of EXPORTS and DOUBLED, as /PRINT gave them with --json
"""

import json
import sqlite3
from contextlib import closing
from pathlib import Path

import pytest

from tests.helpers import jsonl, killed_at, paper, stored, unpack_fixture, write
from wise_shell import open_database


@pytest.fixture(autouse=True)
def released(monkeypatch):
    unpack_fixture("format-1.zip", monkeypatch)


@pytest.mark.parametrize("name", ["PETS", "database.tap"])
def test_a_database(wise, shell, name):
    lines = (
        "ALL()",
        "EXPLODE(Pets)",
        "ABSTRACT(cats PRE/1 milk)",
        'NAMED("cats in lodz")',
        "ID(3)",
        "ADDED(2026-12-21)",
    )
    done = shell(name, *lines, "/LIST SECTIONS 1")
    assert done.counts == [10, 2, 1, 1, 0, 10]
    assert "ARTICLES BY CONTRACTORS" in done.out
    assert stored(name)["2"].title == "Dogs, corrected"
    wise("catalog", "verify", name)


def test_a_database_can_still_be_updated(wise):
    assert "1 ADDED, 1 REPLACED" in wise("build", "PETS", "-U", jsonl("new.jsonl", [paper(1), paper(4)])).out


def test_keyword_and_ai_tapes(wise):
    wise("build", "AGAIN", "keyword.tap", "ai.tap")
    assert [record.title for record in stored("AGAIN").values()] == ["Cats in Łódź", "Dogs", "Gone"]


def test_a_saved_search_and_its_sdi_state(wise, shell):
    assert shell("PETS", "/RUN dogs").counts == [1, 2, 1]
    assert wise("sdi", "dogs").out == ""
    assert "Dogs, corrected" in wise("sdi", "dogs", "--reset", "--dry-run").out


def test_orders(shell):
    done = shell("orders", "/PRINT 1", "/PURCHASE 1", "/STATEMENT", "/LOG")
    assert all(text in done.out for text in ("Smith, K. Cats.", "ORDER 2", "87.50", "clerk  ADD vendor 1"))


def test_an_order_book_of_format_1_gains_a_library(shell):
    def version():
        with closing(sqlite3.connect("home/orders.sqlite")) as sql:
            return sql.execute("PRAGMA user_version").fetchone()[0]

    assert version() == 1
    printed = shell("orders", "/LIBRARY name=Upland Library", "/PRINT 1").out
    assert "ORDERED BY\nUpland Library\n" in printed and "Smith, K. Cats." in printed
    assert version() == 2


@pytest.mark.parametrize(
    ("pattern", "arguments"),
    [("catalog/*/*.wise", ["PETS"]), ("sdi.sqlite", ["sdi", "dogs"]), ("orders.sqlite", ["orders"])],
)
def test_a_newer_file_is_refused(wise, pattern, arguments):
    with closing(sqlite3.connect(next(Path("home").glob(pattern)))) as sql:
        sql.execute("PRAGMA user_version = 99")
    assert "format version 99, from a newer WISE" in wise(*arguments, status=1).err


def test_a_newer_strategy_is_refused(shell):
    path = Path("home/searches/dogs.wise")
    path.write_text(path.read_text().replace("format 1", "format 99"))
    assert "newer WISE" in shell("PETS", "/RUN dogs", status=1).err


SLATE, SLATE_AGAIN, POND = "W7OK72XLTKC7EMGP7", "WN2CE2Z72IS6CC7LP", "WUXSY2VNFJHXWB6IF"
PROFILES = {"all-exports": 19, "all-doubled": 4, "all-bare": 19, "chosen": 2, "keyword": 1, "operator": 1}


@pytest.fixture
def exported(released, monkeypatch):
    Path("exported").mkdir()
    monkeypatch.chdir("exported")
    unpack_fixture("format-1-exports.zip", monkeypatch)


def printed(name):
    return [json.loads(line) for line in Path(f"printed/{name}.jsonl").read_text(encoding="utf-8").splitlines()]


def found(wise, name, *lines, style="BRIEF"):
    """The records of the last set that each line makes. One run takes them all, since a tape is loaded for each run."""
    arguments = [part for line in lines for part in ("-e", line, "-e", f"/PRINT {style}")]
    return [each for each in wise(name, "--json", *arguments).objects if "id" in each]


def found_ids(wise, name, *lines):
    return [record["id"] for record in found(wise, name, *lines, style="NUMBERS")]


def now_numbered(wise, name, *numbers):
    """Today's citation numbers of the records that 1.0.0 gave some numbers."""
    return found_ids(wise, name, *(f"ID({number})" for number in numbers))


@pytest.mark.parametrize(
    ("name", "like", "count"), [("EXPORTS", "EXPORTS", 19), ("exports.tap", "EXPORTS", 19), ("DOUBLED", "DOUBLED", 4)]
)
def test_each_old_citation_number_finds_its_record_with_its_fields(exported, wise, name, like, count):
    olds = printed(like)
    for old, new in zip(olds, found(wise, name, *(f"ID({old['id']})" for old in olds)), strict=True):
        for field in ("title", "authors", "year", "source", "abstract", "keywords", "doi"):
            assert new[field] == old[field]
    assert len(found(wise, name, "ALL()")) == count
    assert "VERIFIED" in wise("catalog", "verify", name).out


@pytest.mark.parametrize("name", ["EXPORTS", "BARE", "exports.tap"])
def test_labels_and_accession_numbers_find_their_records(exported, wise, name):
    wanted = {
        "90000101": SLATE,
        "90000102": "WZNUDE4KSBE2ELOV6",
        "699000104": "W4DXVBTBGHJKRYS34",
        "9990001070": "W3LPBQUN3USSWQK4U",
        "WOS:999000000000108": "WQIABKHXPEBKNPSXB",
        "2-s2.0-99000000012": "W47KYHIESCBIGUZH3",
        "Tanaka2018": "WIJ4S3BA2373RQ6O3",
    }
    numbers = now_numbered(wise, name, *wanted)
    assert (numbers, len(set(numbers))) == (now_numbered(wise, name, *wanted.values()), len(wanted))


def test_the_upgrade_gives_records_their_producers_numbers_and_pmids(exported, wise, shell):
    assert now_numbered(wise, "EXPORTS", SLATE) == ["2-s2.0-99000000001"]
    assert shell("EXPORTS", "90000102[pmid]", options=("--dialect", "pubmed")).counts == [1]


def test_doubled_records_become_one_and_a_deleted_one_stays_gone(exported, wise, shell):
    assert "held 2 records more than once" in shell("DOUBLED", "ALL()").err
    assert now_numbered(wise, "DOUBLED", SLATE, SLATE_AGAIN) == found_ids(wise, "DOUBLED", "TITLE(slate)") * 2
    assert Path("gone.txt").read_text().split() == [POND]
    for options in ((), ("--again",)):
        wise("build", "DOUBLED", "-U", "exports/manager.ris", "exports/scopus.ris", *options)
        assert shell("DOUBLED", f"ID({POND})", "TITLE(pond)", "ALL()", "/DEDUP").counts == [0, 0, 4, 4]


@pytest.mark.parametrize(
    ("target", "call"),
    [
        ("wise_shell.index.store:Store.add_pages", 3),
        ("wise_shell.index.writer:Writer.finish", 1),
        ("os:replace", 1),
        ("shutil:rmtree", 1),
    ],
)
def test_a_killed_upgrade_loses_nothing(exported, wise, target, call):
    assert killed_at(target, call, "EXPORTS", "-e", "ALL()").status == -9
    assert "VERIFIED: 19 RECORDS" in wise("catalog", "verify", "EXPORTS").out
    assert now_numbered(wise, "EXPORTS", SLATE) == ["2-s2.0-99000000001"]
    assert wise("sdi", "all-exports").out == ""


@pytest.mark.parametrize("name", ["EXPORTS", "BARE", "exports.tap"])
def test_saved_searches_find_what_they_found(exported, wise, name):
    chosen = now_numbered(wise, name, "W47KYHIESCBIGUZH3", SLATE)
    assert found_ids(wise, name, "/RUN chosen") == chosen
    # `Teaching AND Learning` is a keyword here. As two keywords it would find another record.
    assert found_ids(wise, name, "/RUN keyword") == now_numbered(wise, name, "WPHHJTQ3SQJUTTWSL")
    assert found_ids(wise, name, "Teaching * Learning") == now_numbered(wise, name, "W3LPBQUN3USSWQK4U")
    assert found_ids(wise, name, "/RUN operator") == chosen
    assert len(chosen) == 2


@pytest.mark.parametrize(("profile", "count"), PROFILES.items())
def test_sdi_remembers_ids_made_from_content(exported, wise, profile, count):
    assert wise("sdi", profile).out == ""
    assert len(wise("sdi", profile, "--reset", "--dry-run", "--every-copy", "--format", "jsonl").objects) == count


@pytest.mark.parametrize("options", [(), ("--again",)])
@pytest.mark.parametrize(
    ("name", "source"),
    [
        ("EXPORTS", "exports"),
        ("EXPORTS", "later"),
        ("EXPORTS", "exports.tap"),
        ("BARE", "exports"),
        ("DOUBLED", "exports/scopus.ris"),
        ("DOUBLED", "later/scopus.ris"),
    ],
)
def test_reading_the_same_exports_again_adds_nothing(exported, wise, name, source, options):
    before = found_ids(wise, name, "ALL()")
    assert ": 0 ADDED" in wise("build", name, "-U", source, *options).out
    assert len(found_ids(wise, name, "ALL()")) == len(now_numbered(wise, name, *before)) == len(before)
    assert wise("sdi", *PROFILES, "--every-copy").out == ""


@pytest.mark.parametrize("source", ["exports", "exports.tap"])
def test_sdi_repeats_nothing_after_a_rebuild(exported, wise, source):
    assert "19 ADDED" in wise("build", "EXPORTS", source, "--replace").out
    assert wise("sdi", *PROFILES, "--every-copy").out == ""
    assert found_ids(wise, "EXPORTS", "/RUN chosen") == ["2-s2.0-99000000012", "2-s2.0-99000000001"]


@pytest.mark.parametrize("name", ["EXPORTS", "BARE", "DOUBLED"])
def test_sdi_reports_only_the_record_that_an_update_adds(exported, wise, name):
    wise("build", name, "-U", write("new.ris", "TY  - JOUR\nTI  - Newts\nER  -\n"))
    alert = wise("sdi", f"all-{name}", "--format", "jsonl").objects
    assert len(alert) == 1
    assert [alert[0]["id"]] == found_ids(wise, name, "TITLE(newts)")


def test_a_database_without_additional_information_searches_and_prints_numbers(exported, wise, shell):
    assert found(wise, "BARE", "ALL()", style="FULL") == [{"id": record["id"]} for record in printed("EXPORTS")]
    done = shell("BARE", "Moss", "AUTHOR(Nunez)", "1 * ABSTRACT(north PRE/0 slopes) * YEAR(2021)", "/PRINT")
    assert done.counts == [9, 1, 1]
    assert done.out.endswith(f":/PRINT\n{SLATE}\n")


def test_its_run_is_merged_with_later_ones_that_have_other_fields(exported, wise, shell):
    for batch in range(4):
        more = [paper(100 * batch + n, authors=("Van Berg, Ann",)) for n in range(1, 6)]
        wise("build", "BARE", "-U", jsonl(f"more{batch}.jsonl", more))
    with open_database("BARE") as database:
        assert database.contents.runs[0].size > 20
    assert shell("BARE", "/DIALECT ovid", '"van berg".af.', "(north adj slopes).ab.").counts == [20, 1]
    wise("catalog", "verify", "BARE")
