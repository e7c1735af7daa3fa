"""/TRANSLATE"""

from collections.abc import Sequence
from typing import TYPE_CHECKING, overload

from pyroaring import BitMap

from wise_shell.disk.files import write_text
from wise_shell.errors import UsageError
from wise_shell.index.database import Database
from wise_shell.query import registry
from wise_shell.search.picking import line_finding
from wise_shell.shell.listed import Listed
from wise_shell.shell.state import Shell
from wise_shell.terminal.registry import command, split_destination
from wise_shell.terminal.results import Note, Output, Result, status, table

if TYPE_CHECKING:
    from wise_shell.instruments.translation import Compared


class _LinesFinding(Sequence[str]):
    """A line of citation numbers for each group of records. One is written only when it is asked for."""

    def __init__(self, database: Database, groups: Sequence[BitMap]) -> None:
        self._database, self._groups = database, groups

    def __len__(self) -> int:
        return len(self._groups)

    @overload
    def __getitem__(self, at: int) -> str: ...
    @overload
    def __getitem__(self, at: slice) -> Sequence[str]: ...
    def __getitem__(self, at: int | slice) -> str | Sequence[str]:
        if isinstance(at, slice):
            return _LinesFinding(self._database, self._groups[at])
        return line_finding(self._database, self._groups[at])


def _counts(shell: Shell, comparisons: Sequence["Compared"]) -> Output:
    groups: list[BitMap] = []

    def listed(records: BitMap) -> tuple[int, str]:
        """A count, and the @n that now stands for those records, if there are any."""
        if not records:
            return 0, ""
        groups.append(records)
        return len(records), f"@{len(groups)}"

    rows, data = [], []
    for each in comparisons:
        (gained, gained_at), (lost, lost_at) = listed(each.gained), listed(each.lost)
        was, now = len(each.original), len(each.ordinals)
        rows.append((each.original.number, was, each.translated.new_number, now, gained, gained_at, lost, lost_at))
        counts = {"entries": was, "new_entries": now, "gained": gained, "lost": lost}
        data.append(each.translated.data() | counts | {"gained_at": gained_at or None, "lost_at": lost_at or None})
    shell.listed, shell.browse_on = Listed(_LinesFinding(shell.database, groups)), None
    yield Result(table(rows, ("SET", "ENTRIES", "AS SET", "ENTRIES", "GAINED", "", "LOST", "")), data)
    if groups:
        yield Note("Type @1, or any other that is listed, to make a set of those records.")


@command("TRANSLATE", "dialect [set] [TO file]", lambda _: list(registry.DIALECTS))
def translate(shell: Shell, argument: str) -> Output:
    """Write this search for another platform, and run that here.

    With a set, only it and the sets that it needs are translated. Both counts are shown for each line, and @n
    makes a set of the records that a line gains or loses.
    """
    from wise_shell.instruments.terms.typed import sets_behind
    from wise_shell.instruments.translation import compared, translation_of

    words, path = split_destination(argument)
    name, _, number = words.strip().partition(" ")
    if not name:
        raise UsageError("The dialect is missing. The form is /TRANSLATE dialect [set] [TO file].")
    target, last, session = registry.named(name), shell.set_named(number.strip()), shell.session
    sets = sets_behind(session, last.number) if number else session.sets.values()
    translation = translation_of(session, sets, target)
    comparisons = compared(session, translation, target)
    if not path:
        yield Result([*translation.text.splitlines(), ""])
    elif shell.console.may_write(path):
        write_text(path, [translation.text])
        count = translation.sets[-1].new_number
        yield status(f"{count} SETS WRITTEN TO {path}", sets=count, file=str(path))
    yield from (Note(f"Set {each.number}: {loss}") for each in translation.sets for loss in each.losses)
    yield from _counts(shell, comparisons)
