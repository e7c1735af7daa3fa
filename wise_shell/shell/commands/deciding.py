"""/SAME and /APART: the user's own word on two records."""

import re
from collections.abc import Iterator
from typing import TYPE_CHECKING

from wise_shell.errors import UsageError
from wise_shell.shell.state import Shell, change_line
from wise_shell.terminal.registry import command
from wise_shell.terminal.results import Note, Output, Result, status
from wise_shell.text.listing import counted

if TYPE_CHECKING:
    from wise_shell.instruments.decisions import ListedDecision

_ARGUMENTS = "[[UNDO] id id]"
_MORE_HELP = """

An id is a citation number, a PMID or a DOI. The decision is kept in your database, and outranks the rules
wherever records are compared. Sets that it bears on are made again at once. UNDO before the ids takes a
decision back, and the command alone lists them all."""
# An id is one word, or is in quotes:  EJ123456  "Report 12"
_ID = re.compile(r'["“]([^"“”]+)["”]|(\S+)')


def _listing(listed: list["ListedDecision"]) -> Iterator[str]:
    for each in listed:
        yield f"{each.date}  {each.line}" + (f"  ({each.remark})" if each.remark else "")
        yield from (f"    {record}" for record in each.records)
    yield counted(len(listed), "decision").upper()


def _decided(shell: Shell, verdict: str, argument: str) -> Output:
    from wise_shell.dedup.decisions import UNDONE
    from wise_shell.instruments.decisions import listed_decisions
    from wise_shell.instruments.sorting import need_records
    from wise_shell.model.identity import number_of
    from wise_shell.search.deciding import decide, decision_named, identity_named

    database, names = shell.database, [quoted or bare for quoted, bare in _ID.findall(argument)]
    if not names:
        listed = listed_decisions(database)
        yield Result(_listing(listed), (each.as_dict() for each in listed))
        return
    need_records(database)
    is_undo = names[0].upper() == "UNDO"
    if len(names := names[1:] if is_undo else names) != 2:
        raise UsageError(f"Give two records. The form is /{verdict.upper()} {_ARGUMENTS}.")
    if is_undo:
        (first, second), verdict = decision_named(database, names)[:2], UNDONE
    else:
        first, second = (identity_named(database, name) for name in names)
    if first == second:
        raise UsageError(f"{names[0][:80]} and {names[1][:80]} are one record. Give two.")
    remade, why_not_kept = decide(shell.session, first, second, verdict, shell.console.note)
    ids = [number_of(first), number_of(second)]
    outcome = {"same": "ARE ONE WORK", "apart": "ARE DIFFERENT WORKS", UNDONE: "ARE LEFT TO THE RULES"}[verdict]
    yield status(f"{ids[0]} AND {ids[1]} {outcome}", decision=verdict, ids=ids, kept=not why_not_kept)
    yield from (change_line(old, new) for old, new in remade if new.ordinals != old.ordinals)
    if why_not_kept:
        yield Note(
            f"{database.name} {why_not_kept}, so this holds only until you leave it. "
            "Decisions are kept in a database of your own, which wise build makes."
        )


@command("SAME", _ARGUMENTS, more_help=_MORE_HELP)
def same(shell: Shell, argument: str) -> Output:
    """Decide that two records are one work."""
    return _decided(shell, "same", argument)


@command("APART", _ARGUMENTS, more_help=_MORE_HELP)
def apart(shell: Shell, argument: str) -> Output:
    """Decide that two records are different works."""
    return _decided(shell, "apart", argument)
