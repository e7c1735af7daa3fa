import os
import shutil
from datetime import date
from pathlib import Path

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from tests.helpers import TINY, ids, jsonl, paper, stored, write
from wise_shell import AIFile, BuildOptions, Definition, KeywordFile, Session, WiseError, build_database, open_database
from wise_shell.building.options import Sizes
from wise_shell.disk.catalog import Catalog
from wise_shell.index.verify import verify
from wise_shell.tapes.writing import write_tapes


@pytest.fixture
def parts(wise):
    """Three sources, each with a later copy of one record, read to tapes."""
    for n in range(3):
        source = jsonl(f"{n}.jsonl", [paper(9, f"Version {n}"), paper(n + 1, keywords=("Common",))])
        wise("read", source, "--keyword-tape", f"k{n}.tap", "--ai-tape", f"a{n}.tap")


def test_the_stepwise_build_equals_the_one_step_build(wise, parts):
    wise("merge", "k0.tap", "k1.tap", "--output", "m.tap")
    wise("merge", "m.tap", "k2.tap", "--output", "all.tap")
    stepwise = wise("build", "S", "a2.tap", "all.tap", "a0.tap", "a1.tap")
    assert stepwise.out == wise("build", "O", "0.jsonl", "1.jsonl", "2.jsonl").out
    assert stored("S") == stored("O")
    assert stored("S")["9"].title == "Version 2"


def test_a_missing_or_stray_ai_tape_is_named(wise, shell, parts):
    assert "a1.tap" in wise("build", "S", "k0.tap", "k1.tap", "a0.tap", status=1).err
    assert "a2.tap" in wise("build", "S", "k0.tap", "a0.tap", "a2.tap", status=1).err
    wise("build", "S", "k0.tap", "k1.tap", "--no-ai")
    assert shell("S", "Common", "/PRINT").out.endswith(":/PRINT\n1\n2\n")


def test_an_update_adds_replaces_and_deletes_in_the_catalog_and_on_tape(wise, shell):
    old, new = jsonl("old.jsonl", map(paper, (1, 2, 3))), jsonl("new.jsonl", [paper(1), paper(2, "Changed"), paper(4)])
    started = date.today()
    wise("build", "D", old)
    wise("build", "D", old, "--tape", "old.tap")
    line = "READ 3 RECORDS: 1 ADDED, 1 REPLACED, 1 UNCHANGED, 0 REJECTED; 1 DELETED\n"
    assert wise("build", "D", new, "-U", "--delete", write("ids", "3\n")).out == line
    assert wise("build", "D", "old.tap", new, "-U", "--delete", "ids", "--tape", "new.tap").out.endswith(line)
    assert stored("D") == stored("new.tap")
    assert shell("D", "TITLE(paper)", f"ADDED({started}-)", "ORIGIN(new.jsonl)").counts == [2, 3, 3]


def test_nothing_is_overwritten_unasked(wise):
    source = jsonl("s.jsonl", [paper(1)])
    for destination in ((), ("--tape", "d.tap")):
        wise("build", "D", source, *destination)
        assert "--replace" in wise("build", "D", source, *destination, status=1).err
        wise("build", "D", source, *destination, "--replace")
    assert "--replace" in wise("-N", "D", "--tape", "d.tap", "--yes", status=1).err


def test_the_catalog_lists_renames_and_deletes(wise):
    wise("build", "lab*notes.", jsonl("s.jsonl", [paper(1)]))
    wise("catalog", "rename", "LAB*NOTES", "kept")
    assert [(each["database"], each["kind"]) for each in wise("catalog", "list", "--json").objects] == [
        ("SAMPLE", "standard"),
        ("KEPT", "non-standard"),
    ]
    assert "Did you mean KEPT" in wise("catalog", "delete", "kep", status=1).err
    wise("catalog", "delete", "kept")
    assert not Catalog().names()


@pytest.mark.parametrize(("name", "status"), [("../outside", 2), ("a/b", 2), ("N" * 121, 2), ("N" * 120, 0)])
def test_a_name_stays_inside_the_catalog(wise, name, status):
    wise("build", name, jsonl("s.jsonl", [paper(1)]), status=status)
    assert Catalog().names() == [name] * (not status)


def test_verify_finds_a_damaged_database(wise):
    wise("build", "D", jsonl("s.jsonl", map(paper, range(1, 200))))
    path = Catalog().require("D")
    path.write_bytes(path.read_bytes().replace(b"\x28\xb5\x2f\xfd", b"\x28\xb5\x2f\xfe", 3))
    assert "damaged" in wise("catalog", "verify", "D", status=1).err


def test_an_open_database_keeps_its_counts_through_updates(wise):
    wise("build", "D", jsonl("s.jsonl", [paper(1), paper(2)]))
    with open_database("D") as database:
        wise("build", "D", "-U", jsonl("t.jsonl", [paper(1, "Other"), paper(3)]))
        wise("build", "D", "--replace", "t.jsonl")
        assert ids(Session(database).search("TITLE(paper)")) == [1, 2]


def test_a_site_database_is_standard(wise, shell, home):
    wise("build", "SHARED", jsonl("s.jsonl", [paper(1)]))
    shutil.move(home / "catalog", Path(os.environ["WISE_SITE"]) / "catalog")
    assert shell("shared", "ALL()").counts == [1]
    assert "no non-standard database" in wise("-N", "shared", status=1).err


def test_parallel_reading_of_one_file_gives_the_same_database():
    source = write("large.ris", "".join(f"TY  - JOUR\nTI  - Title {n}\nER  - \n" for n in range(400)))
    build_database("ONE", [source])
    build_database("TWO", [source], options=BuildOptions(jobs=2, sizes=Sizes(piece_bytes=2000, parallel_bytes=0)))
    assert list(stored("TWO").items()) == list(stored("ONE").items())


def test_your_own_read_program(wise, shell):
    definition = Definition(prefix="M", citation_base=100, auxiliary={"COLOUR": ()})
    with KeywordFile("k.tap", definition) as keywords, AIFile("a.tap", keywords) as ai:
        keywords.write("Quartz", 1, 1976)
        keywords.write("Rose", 1, auxiliary=["COLOUR"], main=False)
        ai.write(1, ["Rose quartz", "Drawer 4"])
        with pytest.raises(WiseError, match="SIZE is not an auxiliary key"):
            keywords.write("Large", 1, auxiliary=["SIZE"])
    wise("build", "M", "k.tap", "a.tap")
    done = shell("M", "Rose", "Quartz * COLOUR(rose) * YEAR(1976)", "/PRINT")
    assert done.counts == [0, 1]
    assert "M101\nRose quartz\nDrawer 4\n" in done.out


numbers = st.integers(1, 14)
changes = st.tuples(st.lists(st.tuples(numbers, st.sampled_from("abc")), max_size=6), st.lists(numbers, max_size=4))


@settings(max_examples=20)
@given(st.lists(changes | st.just("reload"), min_size=3, max_size=9))
def test_any_history_agrees_with_a_dict(history):
    model, gone = {99: "a"}, set()
    build_database("H", [jsonl("s.jsonl", [paper(99, "word a")])], replace=True)
    for step in history:
        if step == "reload":
            with open_database("H") as database:
                tapes = write_tapes(database.store, "H", [("DATABASE", Path("h.tap"))])
            build_database("H", tapes, replace=True, options=BuildOptions(sizes=TINY))
        else:
            added, deleted = step
            inputs = [jsonl("s.jsonl", [paper(n, f"word {word}") for n, word in added])] if added else []
            options = BuildOptions(sizes=TINY, again=True, delete=write("ids", "\n".join(map(str, deleted))))
            build_database("H", inputs, update=True, options=options)
            model |= dict(added)
            gone |= model.keys() & deleted
            model = {n: word for n, word in model.items() if n not in gone}
        with open_database("H") as database:
            verify(database.store)
            found = {word: ids(Session(database).search(f"TITLE(word {word})")) for word in "abc"}
        assert found == {word: sorted(n for n in model if model[n] == word) for word in "abc"}


def test_runs_compact_themselves():
    for n in range(1, 33):
        build_database("H", [jsonl("s.jsonl", [paper(n)])], update=n > 1)
    with open_database("H") as database:
        assert (len(database), len(database.contents.runs) < 8) == (32, True)
