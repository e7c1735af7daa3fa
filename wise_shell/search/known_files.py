"""Which file KNOWN( ) means, and whether it is still the one that a saved line was written with."""

from collections.abc import Callable, Sequence
from pathlib import Path
from typing import TYPE_CHECKING, NamedTuple
from weakref import WeakKeyDictionary

from wise_shell.disk.files import checksum_of
from wise_shell.disk.platforms import typed_path
from wise_shell.errors import QueryError, SourceError, describe
from wise_shell.index.database import Database
from wise_shell.search import plan
from wise_shell.search.preambles import FileRead

if TYPE_CHECKING:
    from wise_shell.search.studies import Studies

_DIGITS_SHOWN = 12
# The file that was last matched in each database, with the user's decisions on duplicates as they then were. A line
# may be bound several times, and matching is slow.
_LAST_MATCHED: "WeakKeyDictionary[Database, tuple[object, Studies]]" = WeakKeyDictionary()

Note = Callable[[str], None]


def _matched(database: Database, file: FileRead) -> "Studies":
    from wise_shell.search.studies import known_studies

    asked = file, tuple(database.decisions)
    if database not in _LAST_MATCHED or _LAST_MATCHED[database][0] != asked:
        _LAST_MATCHED[database] = asked, known_studies(database, file.path)
    return _LAST_MATCHED[database][1]


def files_read(query: plan.Query) -> tuple[FileRead, ...]:
    return tuple(dict.fromkeys(part.file for part in plan.walk(query) if isinstance(part, plan.Known)))


class KnownFiles(NamedTuple):
    """What is known of the files that one line names."""

    # As they were when the line was written.
    remembered: Sequence[FileRead] = ()
    # That of the strategy which the line is in.
    folder: Path | None = None
    # The line's earlier plan, if it is only remade because an earlier set changed. Its files are not read again.
    earlier: plan.Query | None = None

    def known(self, name: str, column: int, database: Database, note: Note) -> plan.Known:
        found = self._as_earlier(name) or self._read(name, column, database, note)
        for text in found.notes:
            note(text)
        return found

    def _as_earlier(self, name: str) -> plan.Known | None:
        if self.earlier is None:
            return None
        known = (part for part in plan.walk(self.earlier) if isinstance(part, plan.Known))
        return next((part for part in known if part.file.name == name), None)

    def _read(self, name: str, column: int, database: Database, note: Note) -> plan.Known:
        then = next((each for each in self.remembered if each.name == name), None)
        try:
            file = self._found_again(then, note) if then else self._found(name, note)
            studies = _matched(database, file)
        except (SourceError, OSError) as error:
            raise QueryError(describe(error), column) from None
        return plan.Known(file, studies.ordinals, tuple(studies.notes_with_absent(Path(name), database)))

    def _places(self, name: str) -> list[Path]:
        """Beside the strategy, and then in the working directory."""
        path = typed_path(name)
        places = [self.folder / path, path] if self.folder else [path]
        return list(dict.fromkeys(place.absolute() for place in places))

    def _present(self, name: str, places: Sequence[Path]) -> list[FileRead]:
        return [FileRead(name, place, checksum_of(place)) for place in dict.fromkeys(places) if place.is_file()]

    def _found(self, name: str, note: Note) -> FileRead:
        places = self._places(name)
        if not (present := self._present(name, places)):
            raise SourceError(
                f"There is no file {' or '.join(map(str, places))}. "
                "KNOWN( ) takes one file: an export, or a list of DOIs, PMIDs, ERIC numbers or titles."
            )
        self._note_others(present, note)
        return present[0]

    def _found_again(self, then: FileRead, note: Note) -> FileRead:
        """A file that has moved is known by its content. One that stays may change, as a screened list grows."""
        beside = [self.folder.absolute() / then.path.name] if self.folder else []
        present = self._present(then.name, [then.path, *self._places(then.name), *beside])
        if present and (now := present[0]).path == then.path:
            if now.checksum != then.checksum:
                note(
                    f"{then.path} has changed since this line was saved, and was read as it is now. Its checksum "
                    f"began {then.checksum[:_DIGITS_SHOWN]}, and now begins {now.checksum[:_DIGITS_SHOWN]}."
                )
            self._note_others(present, note)
            return now
        if moved := next((each for each in present if each.checksum == then.checksum), None):
            note(f"{then.path} has moved since this line was saved. It was found unchanged at {moved.path}.")
            return moved
        other = f" {present[0].path} has other content, so it was not used." if present else ""
        raise SourceError(
            f"{then.path} has been moved or deleted since this line was saved.{other} "
            "Put it back, or write its new path in KNOWN( )."
        )

    @staticmethod
    def _note_others(present: Sequence[FileRead], note: Note) -> None:
        read, *others = present
        for other in others:
            if other.checksum != read.checksum:
                note(f"KNOWN( ) read {read.path}, and not {other.path}, which has other content.")
