"""Small versioned SQLite files in the data directory: SDI state, and orders."""

import sqlite3
from collections import deque
from collections.abc import Iterator, Sequence
from contextlib import closing, contextmanager
from pathlib import Path
from typing import NamedTuple

from wise_shell.disk.platforms import FULL_SYNC
from wise_shell.errors import WiseError, shows_damage

_WAIT_SECONDS = 120


class StoredFormat(NamedTuple):
    # Four bytes that tell this kind of file from others.
    mark: bytes
    # For each version from 1, the statements that make it from the one before.
    versions: Sequence[Sequence[str]]


@contextmanager
def transaction(sql: sqlite3.Connection) -> Iterator[None]:
    """Be the only writer, from the first read on. An error undoes everything."""
    if sql.in_transaction:
        yield
        return
    sql.execute("BEGIN IMMEDIATE")
    try:
        yield
        sql.execute("COMMIT")
    finally:
        if sql.in_transaction:
            sql.execute("ROLLBACK")


def damaged(path: Path, reason: object) -> WiseError:
    return WiseError(f"{path} is damaged: {reason}. Restore it from a backup, or move it away to start afresh.")


@contextmanager
def _naming(path: Path) -> Iterator[None]:
    """Name a file in whatever SQLite says of it."""
    try:
        yield
    except (sqlite3.DatabaseError, UnicodeDecodeError) as error:
        if isinstance(error, UnicodeDecodeError) or shows_damage(error):
            raise damaged(path, error) from None
        raise WiseError(f"{path} cannot be used: {error}. Check the disk's free space and your permissions.") from None


def _version(sql: sqlite3.Connection) -> int:
    return int(sql.execute("PRAGMA user_version").fetchone()[0])


def _columns(sql: sqlite3.Connection) -> dict[str, list[str]]:
    tables = sql.execute("SELECT name FROM sqlite_master WHERE type = 'table' AND name NOT LIKE 'sqlite%'").fetchall()
    return {
        table: [name for (name,) in sql.execute("SELECT name FROM pragma_table_info(?)", (table,))]
        for (table,) in tables
    }


def _check(sql: sqlite3.Connection, path: Path, stored: StoredFormat) -> None:
    is_empty = sql.execute("SELECT 1 FROM sqlite_master").fetchone() is None
    if not is_empty and sql.execute("PRAGMA application_id").fetchone()[0] != int.from_bytes(stored.mark):
        raise WiseError(f"{path} cannot be used: it belongs to another program. Move it away.")
    if (found := _version(sql)) > len(stored.versions):
        raise WiseError(f"{path} has format version {found}, from a newer WISE. Upgrade WISE.")
    if (verdict := sql.execute("PRAGMA integrity_check(1)").fetchone()[0]) != "ok":
        raise damaged(path, " ".join(verdict.split()))
    with closing(sqlite3.connect(":memory:", isolation_level=None)) as model:
        _bring_up_to_date(model, stored._replace(versions=stored.versions[:found]))
        expected = _columns(model)
    # Other programs may have added tables of their own.
    if not expected.items() <= _columns(sql).items():
        raise damaged(path, "its tables are not as WISE made them")
    for table in expected:
        # SQLite does not check that text can be decoded.
        deque(sql.execute(f"SELECT * FROM {table}"), maxlen=0)


def _bring_up_to_date(sql: sqlite3.Connection, stored: StoredFormat) -> None:
    if _version(sql) < len(stored.versions):
        with transaction(sql):
            # Another process may have done this while we waited.
            for statements in stored.versions[_version(sql) :]:
                for statement in statements:
                    sql.execute(statement)
            sql.execute(f"PRAGMA application_id = {int.from_bytes(stored.mark)}")
            sql.execute(f"PRAGMA user_version = {len(stored.versions)}")


def open_stored(path: Path, stored: StoredFormat, *, trial: bool = False) -> sqlite3.Connection:
    """Open a file, making or upgrading it if need be. A `trial` is on a copy in memory, and leaves no trace."""
    if not trial:
        path.parent.mkdir(parents=True, exist_ok=True)
    with _naming(path):
        sql = sqlite3.connect(":memory:" if trial else path, timeout=_WAIT_SECONDS, isolation_level=None)
        try:
            if trial and path.exists():
                with closing(sqlite3.connect(path, timeout=_WAIT_SECONDS)) as original:
                    original.backup(sql)
            # With a rollback journal, only EXTRA makes a commit outlast a power cut.
            sql.execute("PRAGMA synchronous = EXTRA")
            sql.execute(FULL_SYNC)
            _check(sql, path, stored)
            _bring_up_to_date(sql, stored)
        except BaseException:
            sql.close()
            raise
    return sql
