"""SQLite FTS5 and tantivy. `python -m benchmarks.peers NAME SOURCE FOLDER` builds one."""

import sqlite3
import sys
from collections.abc import Sequence
from itertools import product
from pathlib import Path
from typing import Any

import msgspec
import tantivy
from tantivy import Occur, Query

from benchmarks.queries import Keyword, Line, Near, Phrase, Prefix, Sets

_TEXT = ("title", "abstract")


def _whole(value: str) -> str:
    return value.lower().replace(", ", "_").replace(" ", "_")


def _columns(record: dict[str, Any]) -> tuple[object, ...]:
    """A record as a row of FTS5's table: its whole values, each as one token, and their words too."""
    keywords, authors, source = record["keywords"], record["authors"], record["source"]
    return (
        *(record["id"], record["title"], record["abstract"]),
        *(" ".join(map(_whole, keywords)), " ".join(keywords)),
        *(" ".join(map(_whole, authors)), " ".join([*authors, source])),
        *(_whole(source), record["year"]),
    )


class Fts5:
    """Whole values are single tokens. A set that a later line uses is kept, as rowids in a table in memory."""

    def __init__(self, folder: Path) -> None:
        self._sql = sqlite3.connect(folder / "fts5.db", isolation_level=None)
        self._sql.executescript("PRAGMA mmap_size = 2000000000; PRAGMA cache_size = -500000")
        self._sql.executescript("PRAGMA temp_store = MEMORY; PRAGMA temp.journal_mode = OFF")

    @staticmethod
    def build(source: Path, folder: Path) -> None:
        sql = sqlite3.connect(folder / "fts5.db")
        sql.executescript(
            """PRAGMA journal_mode = OFF; PRAGMA synchronous = OFF; PRAGMA cache_size = -500000;
            CREATE VIRTUAL TABLE docs USING fts5(id, title, abstract, keywords, keyword_words, authors, other_words,
                source, year, tokenize = "unicode61 tokenchars '_'", columnsize = 0);
            INSERT INTO docs (docs, rank) VALUES ('hashsize', 200000000)"""
        )
        with source.open("rb") as lines:
            rows = map(_columns, map(msgspec.json.decode, lines))
            sql.executemany("INSERT INTO docs VALUES (?, ?, ?, ?, ?, ?, ?, ?, ?)", rows)
        sql.execute("INSERT INTO docs (docs) VALUES ('optimize')")
        sql.commit()

    def begin(self, lines: Sequence[Line]) -> None:
        self._counts: list[int] = []
        self._used = {number for line in lines if isinstance(line, Sets) for number in line.numbers}
        for number in self._used:
            self._sql.execute(f"DROP TABLE IF EXISTS set{number}")
            self._sql.execute(f"CREATE TEMP TABLE set{number} (id INTEGER PRIMARY KEY)")

    def _combination(self, line: Sets) -> str:
        if line.operator == "OR":
            # With an order, SQLite merges the tables, and needs no index to drop repeats.
            return " UNION ".join(f"SELECT id FROM set{number}" for number in line.numbers) + " ORDER BY 1"
        if line.operator == "AND":
            (first, *rest), test = sorted(line.numbers, key=lambda number: self._counts[number - 1]), "IN"
        else:
            (first, *rest), test = line.numbers, "NOT IN"
        # The + keeps SQLite from looping over the other table instead.
        return f"SELECT id FROM set{first} WHERE " + " AND ".join(f"+id {test} (SELECT id FROM set{n})" for n in rest)

    def _expression(self, line: Keyword | Prefix | Phrase | Near) -> str:
        match line:
            case Keyword(value):
                return f'keywords: "{_whole(value)}"'
            case Prefix(stem):
                text = f"{stem}*"
            case Phrase(words):
                text = f'"{" ".join(words)}"'
            case Near(left, right, between):
                text = " OR ".join(f"NEAR({a}* {b}*, {between})" for a, b in product(left, right))
        return f"{{title abstract}}: ({text})"

    def count(self, line: Line) -> int:
        if isinstance(line, Sets):
            select, values = self._combination(line), []
        else:
            select, values = "SELECT rowid FROM docs WHERE docs MATCH ?", [self._expression(line)]
        if (number := len(self._counts) + 1) in self._used:
            self._counts.append(self._sql.execute(f"INSERT INTO set{number} {select}", values).rowcount)
        else:
            self._counts.append(self._sql.execute(f"SELECT count(*) FROM ({select})", values).fetchone()[0])
        return self._counts[-1]


class Tantivy:
    """Whole values have no frequencies or positions. Its Python API has no sets, so a set is its query, run again."""

    def __init__(self, folder: Path) -> None:
        index = tantivy.Index.open(str(folder))
        self._schema, self._searcher = index.schema, index.searcher()

    @staticmethod
    def build(source: Path, folder: Path) -> None:
        schema = tantivy.SchemaBuilder()
        for name in ("id", "keywords", "authors", "source"):
            schema.add_text_field(name, stored=True, tokenizer_name="raw", index_option="basic")
        for name in (*_TEXT, "keyword_words", "other_words"):
            schema.add_text_field(name, stored=name in _TEXT)
        schema.add_integer_field("year", stored=True, indexed=True, fast=True)
        writer = tantivy.Index(schema.build(), str(folder)).writer(1_000_000_000, 2)
        with source.open("rb") as lines:
            for record in map(msgspec.json.decode, lines):
                del record["scheme"]
                record |= {"keyword_words": record["keywords"], "other_words": [*record["authors"], record["source"]]}
                writer.add_json(msgspec.json.encode(record).decode())
        writer.commit()
        writer.wait_merging_threads()

    def begin(self, lines: Sequence[Line]) -> None:
        self._sets: list[Query] = []

    def _query(self, line: Line) -> Query:
        schema = self._schema
        match line:
            case Keyword(value):
                return Query.term_query(schema, "keywords", value, "basic")
            case Sets(operator, numbers):
                rest = {"AND": Occur.Must, "OR": Occur.Should, "NOT": Occur.MustNot}[operator]
                occurs = [Occur.Must if operator == "NOT" else rest] + [rest] * (len(numbers) - 1)
                return Query.boolean_query(
                    [(occur, self._sets[n - 1]) for occur, n in zip(occurs, numbers, strict=True)]
                )
            case Prefix(stem):
                options = [Query.regex_query(schema, field, f"{stem}.*") for field in _TEXT]
            case Phrase(words):
                options = [Query.phrase_query(schema, field, list(words)) for field in _TEXT]
            case Near(left, right, between):
                sides = [f"({'|'.join(side)}).*" for side in (left, right)]
                options = [
                    Query.regex_phrase_query(schema, f, order, between) for f in _TEXT for order in (sides, sides[::-1])
                ]
        return Query.boolean_query([(Occur.Should, option) for option in options])

    def count(self, line: Line) -> int:
        self._sets.append(self._query(line))
        # A search must collect a top hit. Counting the year, which every record has, scores and ranks nothing.
        return int(self._searcher.aggregate(self._sets[-1], {"n": {"value_count": {"field": "year"}}})["n"]["value"])


PEERS = {"FTS5": Fts5, "tantivy": Tantivy}

if __name__ == "__main__":
    PEERS[sys.argv[1]].build(Path(sys.argv[2]), Path(sys.argv[3]))
