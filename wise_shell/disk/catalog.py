"""The catalog: named databases in the user's data directory, or the site's.

Each database is a folder that holds one SQLite file. A replacement gets a new file name, because SQLite
pairs a file with its log by name and a shell may still have the old one open.
"""

import os
import re
import shutil
import time
from collections.abc import Callable, Iterator
from contextlib import contextmanager, suppress
from pathlib import Path
from urllib.parse import quote, unquote

from wise_shell.disk.files import data_directory, locked, publish, sync_folder, workspace
from wise_shell.disk.platforms import when_free
from wise_shell.errors import DatabaseError, UsageError, suggestion

# ERIC   LAB-2   MY NOTES   V1.2, and two of those with a star between:  LAB*NOTES
_PART = r"[^\W_][\w$-]*(?:[ .][\w$-]+)*"
_NAME = re.compile(rf"(?:{_PART}\*)?{_PART}")
_LONGEST_NAME = 120
# Keeps a name such as CON from being a device on Windows.
_PREFIX = "db-"


def database_name(written: str) -> str:
    """A name in its one spelling: capitals, without the final dot of `QUALIFIER*NAME.`"""
    name = written.strip().removesuffix(".").upper()
    if len(quote(name)) > _LONGEST_NAME or not _NAME.fullmatch(name):
        raise UsageError(
            f"'{written}' cannot name a database. Use up to {_LONGEST_NAME} letters, digits and hyphens, "
            "as in ERIC or LAB*NOTES."
        )
    return name


def file_name(name: str) -> str:
    return _PREFIX + quote(name, safe="")


class Catalog:
    def __init__(self, home: Path | None = None) -> None:
        self.folder = (home or data_directory()) / "catalog"

    @classmethod
    def site(cls) -> "Catalog":
        from platformdirs import site_data_path

        return cls(Path(os.environ.get("WISE_SITE") or site_data_path("wise-shell", appauthor=False)))

    def _generations(self, name: str) -> list[Path]:
        found = (path for path in (self.folder / file_name(name)).glob("*.wise") if path.stem.isdigit())
        return sorted(found, key=lambda path: int(path.stem))

    def path(self, name: str) -> Path | None:
        return next(reversed(self._generations(name)), None)

    def names(self) -> list[str]:
        folders = (unquote(path.name.removeprefix(_PREFIX)) for path in self.folder.glob(f"{_PREFIX}*"))
        return sorted(name for name in folders if self.path(name))

    def require(self, name: str) -> Path:
        if path := self.path(name):
            return path
        hint = suggestion(name, self.names()) or " wise catalog list shows what is there."
        raise DatabaseError(f"{name} is not in your catalog.{hint}")

    @contextmanager
    def writing(self, name: str, notify: Callable[[str], None]) -> Iterator[Path]:
        """Be the only writer of a database, with a scratch folder on the same disk."""
        lock = self.folder.parent / "locks" / file_name(name)
        with locked(lock, lambda: notify(f"Another process is changing {name}. Waiting for it to finish.")):
            self.folder.mkdir(parents=True, exist_ok=True)
            with workspace(self.folder) as scratch:
                try:
                    yield scratch
                finally:
                    self._tidy(name)

    def _tidy(self, name: str) -> None:
        folder, current = self.folder / file_name(name), self.path(name)
        for path in folder.glob("*"):
            if not (current and path.name.startswith(current.name)):
                # Windows keeps a file that a shell has open. The next writer tries again.
                with suppress(OSError):
                    path.unlink()
        with suppress(OSError):
            folder.rmdir()

    def install(self, name: str, finished: Path) -> Path:
        """Make a finished file the database of this name. The caller is `writing`."""
        folder, old = self.folder / file_name(name), self.path(name)
        folder.mkdir(exist_ok=True)
        path = folder / f"{max(time.time_ns(), int(old.stem) + 1 if old else 0)}.wise"
        publish(finished, path)
        sync_folder(self.folder)
        return path

    def rename(self, old: str, new: str, notify: Callable[[str], None]) -> None:
        self.require(old)
        if self.path(new):
            raise DatabaseError(f"{new} is already in your catalog. Delete it first, or choose another name.")
        with self.writing(min(old, new), notify), self.writing(max(old, new), notify):
            self._tidy(new)
            when_free(lambda: self.require(old).parent.rename(self.folder / file_name(new)), old)

    def delete(self, name: str, notify: Callable[[str], None]) -> None:
        self.require(name)
        with self.writing(name, notify) as scratch:
            when_free(lambda: self.require(name).parent.rename(scratch / "deleted"), name)
            shutil.rmtree(scratch / "deleted", ignore_errors=True)
