"""Opening a store's SQLite file, so that a reader sees its last update or an error.

An update is first written to a log beside the file, NAME-wal, and stays there while any shell has the database
open. So each update also leaves its number in NAME.updates, by which a copy made without the log is noticed.
"""

import os
import sqlite3
from pathlib import Path
from typing import NamedTuple

from wise_shell.disk.files import publish
from wise_shell.disk.platforms import FULL_SYNC, is_writable, sqlite_uri
from wise_shell.errors import DamageError, DatabaseError

FORMAT_VERSION = 2
APPLICATION = int.from_bytes(b"WISE")
_WAIT_SECONDS = 30
_WITHOUT_LOCKS = "win32-none" if os.name == "nt" else "unix-none"


class Opened(NamedTuple):
    """A connection in a transaction. One that holds no locks has the `stamp` that its files had."""

    sql: sqlite3.Connection
    version: int
    stamp: tuple[int, ...] | None = None


def _beside(path: Path, ending: str) -> Path:
    return path.with_name(path.name + ending)


def stamp_of(path: Path) -> tuple[int, ...]:
    return tuple(each.stat().st_mtime_ns for each in (path, _beside(path, "-wal")) if each.exists())


def connect(path: Path, options: str) -> sqlite3.Connection:
    uri = sqlite_uri(path.absolute(), options)
    return sqlite3.connect(uri, uri=True, isolation_level=None, check_same_thread=False, timeout=_WAIT_SECONDS)


def _begin(path: Path, options: str, *statements: str) -> Opened:
    sql = connect(path, options)
    try:
        # A reader needs it too: the last to close moves the log into the file.
        for statement in (FULL_SYNC, *statements):
            sql.execute(statement)
        (application,) = sql.execute("PRAGMA application_id").fetchone()
        (version,) = sql.execute("PRAGMA user_version").fetchone()
        if application != APPLICATION or version < 1:
            raise DamageError("it is not a WISE database")
        if version > FORMAT_VERSION:
            raise DatabaseError(f"{path} has format version {version}, from a newer WISE. Upgrade WISE.")
    except BaseException:
        sql.close()
        raise
    return Opened(sql, version)


def for_writing(path: Path) -> Opened:
    return _begin(path, "mode=rw", "BEGIN IMMEDIATE")


def for_reading(path: Path) -> Opened:
    try:
        return _begin(path, "mode=rw" if is_writable(path) else "mode=ro", "BEGIN")
    except sqlite3.OperationalError:
        if is_writable(path.parent):
            raise
    # SQLite cannot make its lock file in a read-only folder. Reading without locks is sound only while nobody writes.
    stamp, log = stamp_of(path), _beside(path, "-wal")
    if log.exists() and log.stat().st_size:
        # An immutable file's log is ignored. In exclusive mode it is read, and indexed in memory.
        opened = _begin(path, f"mode=ro&vfs={_WITHOUT_LOCKS}", "PRAGMA locking_mode = EXCLUSIVE", "BEGIN")
    else:
        opened = _begin(path, "immutable=1", "BEGIN")
    return opened._replace(stamp=stamp)


def updates_made(path: Path) -> int:
    """How many updates a file is known to have had. Ask before opening it, since another may follow at any time."""
    try:
        return int(_beside(path, ".updates").read_bytes())
    except (FileNotFoundError, ValueError):
        return 0


def note_updates(path: Path, count: int) -> None:
    draft = _beside(path, ".updates-draft")
    draft.write_text(str(count), encoding="ascii")
    publish(draft, _beside(path, ".updates"))


def lost_update(path: Path) -> DatabaseError:
    return DatabaseError(
        f"{path} lacks its last update, which was in {path.name}-wal when the folder was copied. Copy the whole "
        f"folder again. To go on without that update, delete {path.name}.updates."
    )
