"""Writing files so that a crash leaves the old content or the new, and no lasting litter."""

import os
import shutil
import sqlite3
import stat
import time
from collections.abc import Callable, Iterable, Iterator
from contextlib import closing, contextmanager, suppress
from pathlib import Path
from typing import TextIO

from wise_shell.disk.platforms import check_file_name, flush_to_disk, is_writable, on_windows, when_free
from wise_shell.errors import WiseError

_WORKSPACE = ".wise-work-"
_SECONDS_TO_TAKE_A_LOCK = 5


def data_directory() -> Path:
    """Where the user's catalog, searches, SDI state and orders live."""
    if home := os.environ.get("WISE_HOME"):
        return Path(home).expanduser().absolute()
    from platformdirs import user_data_path

    return user_data_path("wise-shell", appauthor=False)


def is_a_file(stream: TextIO) -> bool:
    """Whether a standard stream is redirected to or from a file, and not a pipe or a terminal."""
    try:
        return stat.S_ISREG(os.fstat(stream.fileno()).st_mode)
    except (OSError, ValueError):
        return False


def checksum_of(path: Path) -> str:
    """A file's SHA-256, in hexadecimal."""
    from hashlib import file_digest

    with path.open("rb") as stream:
        return file_digest(stream, "sha256").hexdigest()


def _try_lock(connection: sqlite3.Connection, path: Path) -> bool:
    try:
        connection.execute("PRAGMA journal_mode = OFF")
        connection.execute("BEGIN EXCLUSIVE")
    except sqlite3.Error as error:
        if error.sqlite_errorcode == sqlite3.SQLITE_BUSY:
            return False
        raise WiseError(f"{path} cannot be locked ({error}). Check that you may write there.") from None
    return True


@contextmanager
def locked(path: Path, waiting: Callable[[], None] = lambda: None) -> Iterator[None]:
    """Hold a lock that other processes respect, calling `waiting` once if another has it.

    `waiting` may raise to give up. SQLite's locks are used because they work on every platform and end
    with their process.
    """
    path.parent.mkdir(parents=True, exist_ok=True)
    if not is_writable(path.parent):
        raise WiseError(f"{path.parent} is read-only. Set WISE_HOME to a folder that you may write to.")
    with closing(sqlite3.connect(path, timeout=0.1, isolation_level=None, check_same_thread=False)) as lock:
        if not _try_lock(lock, path):
            waiting()
            while not _try_lock(lock, path):
                pass
        yield


def _in_use() -> None:
    raise BlockingIOError


def sweep(parent: Path) -> None:
    """Remove the workspaces that killed processes left in a folder."""
    for folder in parent.glob(f"{_WORKSPACE}*"):
        with suppress(OSError, WiseError, sqlite3.Error):
            # A folder with nothing in it but its lock may belong to a process that is about to take it.
            if (folder / "files").exists():
                with locked(folder / "lock", _in_use):
                    pass
            elif time.time() - folder.stat().st_mtime < _SECONDS_TO_TAKE_A_LOCK:
                continue
            shutil.rmtree(folder)


@contextmanager
def workspace(parent: Path) -> Iterator[Path]:
    """A scratch folder inside `parent`, removed on leaving or, after a kill, by the next one made there."""
    sweep(parent)
    # On Windows `tempfile.mkdtemp` tries for ever where it may not write, and a file that is made in a private
    # folder stays private when it is moved out.
    folder = parent.absolute() / f"{_WORKSPACE}{os.urandom(6).hex()}"
    try:
        folder.mkdir(0o777 if on_windows() else 0o700)
    except OSError as error:
        raise WiseError(f"Cannot write in {parent}: {error.strerror}. Choose another folder.") from None
    try:
        with locked(folder / "lock"):
            (folder / "files").mkdir()
            yield folder / "files"
    finally:
        shutil.rmtree(folder, ignore_errors=True)


def sync_folder(folder: Path) -> None:
    """Make a rename durable. Windows cannot open a folder, and some file systems cannot sync one."""
    with suppress(OSError):
        descriptor = os.open(folder, os.O_RDONLY)
        try:
            flush_to_disk(descriptor)
        finally:
            os.close(descriptor)


def publish(finished: Path, target: Path) -> None:
    """Give a finished file its final name, in one durable step."""
    with finished.open("rb+") as stream:
        flush_to_disk(stream.fileno())
    when_free(lambda: os.replace(finished, target), target)
    sync_folder(target.parent)


@contextmanager
def replacing(target: Path) -> Iterator[Path]:
    """A path to write, which becomes `target` only if the block ends without an error."""
    check_file_name(target)
    if target.is_dir():
        raise WiseError(f"{target} is a folder. Give the name of a file.")
    with workspace(target.parent) as folder:
        draft = folder / "draft"
        yield draft
        publish(draft, target)


def write_text(target: Path, parts: Iterable[str]) -> None:
    with (
        replacing(target) as draft,
        draft.open("w", encoding="utf-8", errors="replace", newline="") as stream,
    ):
        stream.writelines(parts)
