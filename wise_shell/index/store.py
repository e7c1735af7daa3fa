"""The SQLite file that holds a database, a segment of one, or the contents of a tape.

SQLite does not notice a changed bit, so nothing is believed as it is read. A page's head has a checksum, which also
covers where it belongs, the last term of the page before it, and the checksum of its data. The directory has the last
term of each field. So a look-up that lands on the wrong page, or on none, is an error too and never an empty set.
"""

import sqlite3
from bisect import bisect_left
from collections.abc import Callable, Iterable, Iterator
from functools import partial
from pathlib import Path
from typing import Self

import msgspec
from pyroaring import BitMap
from xxhash import xxh3_64_digest

from wise_shell.errors import DamageError, DatabaseError
from wise_shell.index import connections, first_format
from wise_shell.index.connections import APPLICATION, FORMAT_VERSION, Opened
from wise_shell.index.contents import Contents
from wise_shell.index.packing import compress, expand, read_bitmap, unpack
from wise_shell.index.page_cache import PageCache, Placed
from wise_shell.index.pages import Page, StoredPage

# This run holds how records arrived, which changes for old records too. Every update rewrites it.
ARRIVALS = 0
# This one holds the thesaurus, and no records.
THESAURUS = -1

# The pages' heads are apart from their data, so that many are read at once.
# A block's key is stored twice, since a changed key would give another record's text.
_SCHEMA = f"""
PRAGMA page_size = 8192;
PRAGMA journal_mode = OFF;
PRAGMA synchronous = OFF;
PRAGMA application_id = {APPLICATION};
PRAGMA user_version = {FORMAT_VERSION};
CREATE TABLE contents (data BLOB, directory BLOB);
CREATE TABLE pages (page INTEGER PRIMARY KEY, run INTEGER, field TEXT, checksum BLOB, previous TEXT, last TEXT,
                    terms BLOB, counts BLOB, labels BLOB, size INTEGER, data_checksum BLOB);
CREATE TABLE lists (page INTEGER PRIMARY KEY, data BLOB);
CREATE UNIQUE INDEX page_order ON pages (run, field, last);
CREATE TABLE citations (first INTEGER PRIMARY KEY, echo INTEGER AS (first) STORED, data BLOB);
CREATE TABLE records (first INTEGER PRIMARY KEY, echo INTEGER AS (first) STORED, data BLOB);
CREATE TABLE ledgers (kind TEXT, number INTEGER, data BLOB, PRIMARY KEY (kind, number));
"""
_LARGE_PAGE = 1 << 16
_FIRST_HEAD = """SELECT page, checksum, previous, last, terms, counts, labels, size, data_checksum FROM pages
                 WHERE run = ? AND field = ? AND last >= ? ORDER BY last LIMIT 1"""
_encode = msgspec.msgpack.Encoder().encode

# The last term before a page, its own last term, its terms, table and labels, and what reads its data.
_Head = tuple[str | None, str, bytes, bytes, bytes, Callable[[], bytes]]


class Directory(msgspec.Struct):
    """What one file must hold. Unlike its Contents, this does not travel on tape."""

    # The last term of each field, in each run.
    ends: dict[int, dict[str, str]] = {}
    # How many blocks each ledger has.
    ledgers: dict[str, int] = {}
    updates: int = 0


class Store:
    """One transaction on one file: a reader keeps the state it opened, and a writer must `commit`."""

    def __init__(self, path: Path, opened: Opened, contents: Contents, directory: Directory) -> None:
        self.path, self.contents, self.directory = path, contents, directory
        self.sql, self.version, self._stamp = opened
        self._is_update = False
        self._cache = PageCache()

    @classmethod
    def create(cls, path: Path, contents: Contents, *, in_memory: bool = False) -> Self:
        """A new scratch file. It has no journal: an unfinished one is thrown away."""
        sql = connections.connect(path, "mode=memory" if in_memory else "mode=rwc")
        sql.executescript(_SCHEMA)
        sql.execute("BEGIN")
        return cls(path, Opened(sql, FORMAT_VERSION), contents, Directory())

    @classmethod
    def _existing(cls, path: Path, updates: int, opened: Opened) -> Self:
        try:
            if not (row := opened.sql.execute("SELECT * FROM contents").fetchone()):
                raise DamageError("its contents are missing")
            if opened.version == 1:
                directory = Directory(first_format.adapt(opened.sql))
            else:
                directory = unpack(expand(row[-1]), Directory)
            if directory.updates < updates:
                raise connections.lost_update(path)
            return cls(path, opened, unpack(expand(row[0]), Contents), directory)
        except BaseException as error:
            opened.sql.close()
            # SQLite quotes a damaged schema in its message, which may then not be text.
            if isinstance(error, UnicodeDecodeError):
                raise DamageError("its schema cannot be read") from None
            raise

    @classmethod
    def read(cls, path: Path) -> Self:
        return cls._existing(path, connections.updates_made(path), connections.for_reading(path))

    @classmethod
    def update(cls, path: Path) -> Self:
        store = cls._existing(path, connections.updates_made(path), connections.for_writing(path))
        store._is_update = True
        store.directory.updates += 1
        return store

    def check_unchanged(self) -> None:
        if self._stamp is not None and self.path.exists() and connections.stamp_of(self.path) != self._stamp:
            raise DatabaseError("The read-only database has been updated since it was opened. Open it again.")

    def commit(self, *, shared: bool = False) -> None:
        """Finish writing. A `shared` file will let readers keep their state while it is updated."""
        packed = [compress(msgspec.msgpack.encode(each)) for each in (self.contents, self.directory)]
        self.sql.execute("DELETE FROM contents")
        self.sql.execute("INSERT INTO contents VALUES (?, ?)", packed)
        self.sql.execute("COMMIT")
        if shared:
            self.sql.execute("PRAGMA journal_mode = WAL")
        if self._is_update:
            connections.note_updates(self.path, self.directory.updates)

    def close(self) -> None:
        self._cache.clear()
        self.sql.close()

    def __enter__(self) -> Self:
        return self

    def __exit__(self, *_: object) -> None:
        self.close()

    def alive(self) -> BitMap:
        return read_bitmap(self.contents.alive)

    def _end(self, run: int, field: str) -> str | None:
        return self.directory.ends.get(run, {}).get(field)

    def add_pages(self, run: int, field: str, rows: Iterable[StoredPage]) -> None:
        """Add pages after those that a field has, in order."""
        for row in rows:
            previous = self._end(run, field)
            if previous is not None and row.last <= previous:
                raise DamageError(f"the {field} index is out of order")
            self.directory.ends.setdefault(run, {})[field] = row.last
            head = (previous, *row[:-1], len(row.data), xxh3_64_digest(row.data))
            values = (run, field, xxh3_64_digest(_encode((run, field, head))), *head)
            added = self.sql.execute("INSERT INTO pages VALUES (NULL, ?, ?, ?, ?, ?, ?, ?, ?, ?, ?)", values)
            self._add_data(added.lastrowid or 0, row.data)

    def _add_data(self, page: int, data: bytes) -> None:
        if len(data) < _LARGE_PAGE:
            self.sql.execute("INSERT INTO lists VALUES (?, ?)", (page, data))
            return
        # SQLite would copy a bound value twice, and the page of the commonest word runs to tens of megabytes.
        self.sql.execute("INSERT INTO lists VALUES (?, zeroblob(?))", (page, len(data)))
        with self.sql.blobopen("lists", "data", page) as blob:
            blob.write(data)

    def drop_run(self, run: int) -> None:
        self.sql.execute("DELETE FROM lists WHERE page IN (SELECT page FROM pages WHERE run = ?)", (run,))
        self.sql.execute("DELETE FROM pages WHERE run = ?", (run,))
        self.directory.ends.pop(run, None)
        self._cache.clear()

    def fields(self, run: int) -> list[str]:
        return sorted(self.directory.ends.get(run, ()))

    def has_field(self, run: int, field: str) -> bool:
        return self._end(run, field) is not None

    def _data(self, field: str, page: int, size: int, checksum: bytes) -> bytes:
        if size < _LARGE_PAGE:
            (data,) = self.sql.execute("SELECT data FROM lists WHERE page = ?", (page,)).fetchone() or [None]
        else:
            try:
                with self.sql.blobopen("lists", "data", page, readonly=True) as blob:
                    data = blob.read()
            except sqlite3.OperationalError as error:
                if error.sqlite_errorcode != sqlite3.SQLITE_ERROR:  # the row is missing, or holds no bytes
                    raise
                data = None
        if not isinstance(data, bytes) or xxh3_64_digest(data) != checksum:
            raise DamageError(f"a page of the {field} index has the wrong checksum")
        self._cache.grow(len(data))
        return data

    def _head_from(self, run: int, field: str, start: str) -> _Head:
        """That of the first page with a term from `start` on, which must exist."""
        if self.version == 1:
            previous, row = first_format.page_from(self.sql, run, field, start)
            self._cache.grow(len(row.data))
            head: _Head = (previous, row.last, row.terms, row.table, row.labels, lambda: row.data)
        elif found := self.sql.execute(_FIRST_HEAD, (run, field, start)).fetchone():
            page, checksum, previous, last, terms, table, labels, size, data_checksum = found
            if checksum != xxh3_64_digest(_encode((run, field, found[2:]))):
                raise DamageError(f"a page of the {field} index has the wrong checksum")
            head = (previous, last, terms, table, labels, partial(self._data, field, page, size, data_checksum))
        else:
            raise DamageError(f"a page of the {field} index is missing")
        if head[1] < start or (head[0] is not None and head[0] >= start):
            raise DamageError(f"a page of the {field} index is missing")
        return head

    def rows(self, run: int, field: str) -> Iterator[StoredPage]:
        """Every page of a field, whole. None is kept, and no cursor stays open, so callers may write."""
        start, end = "", self._end(run, field)
        while end is not None and start <= end:
            _, last, terms, table, labels, read_data = self._head_from(run, field, start)
            start = last + "\0"
            yield StoredPage(last, terms, table, labels, read_data())

    def _placed(self, run: int, field: str, start: str) -> Placed:
        if (placed := self._cache.find(run, field, start)) is None:
            previous, last, terms, table, labels, read_data = self._head_from(run, field, start)
            self._cache.keep(run, field, placed := (last, previous, Page(terms, table, labels, read_data)))
        return placed

    def slices(self, run: int, field: str, low: str, high: str) -> Iterator[tuple[Page, int, int]]:
        """Each (page, start, stop) such that `low <= term < high` for `page.terms[start:stop]`."""
        end = self._end(run, field)
        while end is not None and low <= end and low < high:
            last, _, page = self._placed(run, field, low)
            start, stop = bisect_left(page.terms, low), bisect_left(page.terms, high)
            if start < stop:
                yield page, start, stop
            low = last + "\0"

    def slices_before(self, run: int, field: str, high: str) -> Iterator[tuple[Page, int, int]]:
        """Likewise for all the terms before one, with the nearest page first."""
        start = self._end(run, field)
        while start is not None:
            _, start, page = self._placed(run, field, min(start, high))
            if stop := bisect_left(page.terms, high):
                yield page, 0, stop

    def places(self, run: int, field: str, terms: Iterable[str]) -> Iterator[tuple[Page, int]]:
        """Where those of some sorted terms are that a field has."""
        end, last, page = self._end(run, field), "", None
        for term in terms:
            if page is None or term > last:
                if end is None or term > end:
                    return
                last, _, page = self._placed(run, field, term)
            if page.terms[at := bisect_left(page.terms, term, hi=len(page.terms) - 1)] == term:
                yield page, at
