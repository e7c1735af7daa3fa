"""The errors that reach users. Each message names the place and the remedy."""

import os
import sqlite3
from collections.abc import Iterable


class WiseError(Exception):
    """Something that the user can put right. It is shown without a traceback."""


class UsageError(WiseError):
    """Options or arguments that do not fit together."""


class InUseError(WiseError, PermissionError):
    """A file that another program holds. Whoever carries on after an OSError does so after this."""


class DefinitionError(WiseError):
    """A database definition that cannot be used."""


class SourceError(WiseError):
    """A source file that cannot be read as a whole."""


class TapeError(WiseError):
    """A reel that is missing, cut, damaged or foreign."""


class DatabaseError(WiseError):
    """A database that is absent, damaged, busy or lacks what was asked of it."""


class DamageError(DatabaseError):
    """Stored data that is not as WISE wrote it. `reason` is a clause, for callers that know the file."""

    def __init__(self, reason: str) -> None:
        super().__init__(reason)
        self.reason = reason

    def __str__(self) -> str:
        return f"The database is damaged: {self.reason}. Load it again from tape, or rebuild it."


class QueryError(WiseError):
    """A line that is refused. `column` counts from 1; 0 means the line as a whole."""

    def __init__(self, message: str, column: int = 0) -> None:
        super().__init__(message)
        self.column = column
        # The text that the column counts in, where the shell has rewritten what was typed.
        self.line = ""


def suggestion(word: str, choices: Iterable[str]) -> str:
    """A sentence, led by a space, that offers the choice nearest to a misspelling; or nothing."""
    from difflib import get_close_matches

    by_fold = {choice.casefold(): choice for choice in choices}
    nearest = get_close_matches(word.casefold(), by_fold, n=1)
    return f" Did you mean {by_fold[nearest[0]]}?" if nearest else ""


# What may go wrong through no fault of the program's.
EXPECTED = (WiseError, OSError, sqlite3.DatabaseError, UnicodeEncodeError)


def shows_damage(error: sqlite3.DatabaseError) -> bool:
    """Whether SQLite complains of a file's content, and not of the disk. A missing table or column counts."""
    is_general = getattr(error, "sqlite_errorcode", sqlite3.SQLITE_ERROR) == sqlite3.SQLITE_ERROR
    return is_general or not isinstance(error, sqlite3.OperationalError)


def describe(error: Exception) -> str:
    """The sentence that a user sees for an error."""
    if isinstance(error, MemoryError):
        return "There is not enough memory for that. Nothing was changed."
    if not isinstance(error, EXPECTED):
        if os.environ.get("WISE_DEBUG"):
            raise error
        return f"WISE has met a fault of its own ({error!r:.200}). Set WISE_DEBUG=1 to see where, and report it."
    if isinstance(error, UnicodeEncodeError):
        return "The text holds bytes that are not characters. Check that the terminal's encoding is UTF-8."
    if isinstance(error, sqlite3.DatabaseError) and not shows_damage(error):
        return f"A database file cannot be used: {error}. Check the disk's free space and your permissions."
    if isinstance(error, sqlite3.DatabaseError):
        return str(DamageError(str(error)))
    if not isinstance(error, OSError):
        return str(error)
    place = f"{error.filename}: " if error.filename else ""
    return f"{place}{error.strerror or error}."
