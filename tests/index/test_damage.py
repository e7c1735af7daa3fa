"""Damage is an error, and never a count."""

import shutil
import sqlite3
from contextlib import closing

import pytest

from tests.helpers import jsonl, paper, write
from wise_shell import open_database
from wise_shell.disk.catalog import Catalog


def flipped(value):
    if isinstance(value, int):
        return value ^ 1
    data = bytearray(value.encode() if isinstance(value, str) else value)
    data[-1] ^= 1
    return data.decode() if isinstance(value, str) else bytes(data)


@pytest.fixture(scope="module")
def records():
    return [paper(n, keywords=("Cats", f"Rare {n}") if n % 3 else ("Dogs",)) for n in range(1, 301)]


@pytest.mark.parametrize(
    ("table", "column", "where", "line"),
    [
        ("lists", "data", "page IN (SELECT page FROM pages WHERE field = 'keyword')", "Cats + Dogs + Rare 1"),
        ("pages", "last", "field = 'keyword'", "Cats + Dogs + Rare 1"),
        ("pages", "data_checksum", "field = 'keyword'", "Cats"),
        ("pages", "counts", "field = 'keyword'", "/BROWSE Cats"),
        ("pages", "run", "field = 'keyword'", "Cats"),
        ("lists", "data", "page IN (SELECT page FROM pages WHERE field = 'origin')", "ORIGIN(d.jsonl)"),
        ("lists", "data", "page IN (SELECT page FROM pages WHERE field = 'title words#positions')", "TITLE(paper 7)"),
        ("records", "data", "1", "/PRINT"),
        ("records", "first", "1", "/PRINT"),
        ("citations", "data", "1", "/PRINT NUMBERS"),
        ("contents", "data", "1", "Cats"),
        ("pages", "labels", "field = 'thesaurus'", "EXPLODE(Pets)"),
        ("pages", "last", "field = 'thesaurus'", "EXPLODE(Pets)"),
    ],
)
def test_one_flipped_bit(wise, shell, records, table, column, where, line):
    options = ["--no-ai"] if table == "citations" else []
    wise("build", "D", jsonl("d.jsonl", records), "--thesaurus", write("t.tsv", "Pets\tNT\tCats\n"), *options)
    path = Catalog().require("D")
    with closing(sqlite3.connect(path, isolation_level=None)) as sql:
        sql.create_function("flipped", 1, flipped)
        sql.execute(f"UPDATE {table} SET {column} = flipped({column}) WHERE {where}")
    done = shell("D", "ALL()", line, status=1)
    assert ("The database is damaged" in done.err, done.counts[1:]) == (True, [])
    wise("catalog", "verify", "D", status=1)
    wise("build", "D", "d.jsonl", "--replace")


@pytest.mark.parametrize("damaged", [b"checksuo BLOB", b"checksum ) \xff\xff"])
def test_a_damaged_schema(wise, shell, damaged):
    wise("build", "D", jsonl("d.jsonl", [paper(1)]))
    path = Catalog().require("D")
    path.write_bytes(path.read_bytes().replace(b"checksum BLOB", damaged))
    assert "The database is damaged" in shell("D", "TITLE(paper)", status=1).err


def test_a_copy_without_its_last_update_is_refused(wise, shell, home, monkeypatch, tmp_path):
    wise("build", "D", jsonl("a.jsonl", [paper(1)]))
    with open_database("D"):
        wise("build", "D", "-U", jsonl("b.jsonl", [paper(2)]))
        shutil.copytree(home, "whole")
        shutil.copytree(home, "partial", ignore=shutil.ignore_patterns("*-wal", "*-shm"))
    monkeypatch.setenv("WISE_HOME", str(tmp_path / "whole"))
    assert shell("D", "ALL()").counts == [2]
    monkeypatch.setenv("WISE_HOME", str(tmp_path / "partial"))
    assert "lacks its last update" in shell("D", "ALL()", status=1).err


@pytest.mark.parametrize(
    ("name", "arguments"), [("sdi.sqlite", ["sdi", "p.wise"]), ("orders.sqlite", ["orders", "-e", "/LOG"])]
)
@pytest.mark.parametrize("place", [0, 4096])
def test_a_damaged_memory_or_order_book_is_named(wise, home, name, arguments, place):
    write("p.wise", "/DATABASE D\nALL()\n")
    wise("build", "D", jsonl("a.jsonl", [paper(1)]))
    wise(*arguments)
    with (home / name).open("r+b") as file:
        file.seek(place)
        file.write(b"\xff" * 16)
    assert f"{home / name} is damaged" in wise(*arguments, status=1).err
