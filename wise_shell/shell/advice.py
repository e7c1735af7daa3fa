"""What follows a line that finds nothing, or is refused."""

from wise_shell.errors import QueryError
from wise_shell.search.hints import not_found
from wise_shell.search.offers import Offer, offers_for_empty, offers_for_refused
from wise_shell.search.session import SearchSet, Session
from wise_shell.shell.offering import command_offer, listing
from wise_shell.shell.state import Shell
from wise_shell.terminal.results import Note, Output


def advise_on_refusal(shell: Shell, line: str, error: QueryError) -> None:
    command = command_offer(shell, shell.session, line)
    if text := listing(shell, [command] if command else offers_for_refused(shell.session, line)):
        error.add_note(text)


def _offers(before: Session, found: SearchSet, command: Offer | None) -> list[Offer]:
    """`print 2` and `find cats` are surely commands, but `save energy` and `report 2020` may well be words."""
    first, *others = found.line.upper().split()
    has_words = first != "FIND" and any(word.isalpha() for word in others)
    if not command:
        return offers_for_empty(before, found)
    # Help is offered for a command whose arguments would be refused.
    has_bad_arguments = bool(others) and command.guess.line.startswith("/HELP")
    return [command, *offers_for_empty(before, found)] if has_words or has_bad_arguments else [command]


def advised(shell: Shell, found: SearchSet) -> Output:
    """The count of the empty set that was just made, with offers. At the prompt, a command's name makes no set."""
    before = shell.session.copy()
    before.undo()
    command = command_offer(shell, before if shell.is_at_prompt else shell.session, found.line)
    is_taken_back = command and shell.is_at_prompt
    if is_taken_back:
        shell.session.undo()
        yield Note("That finds nothing, and looks like a command, so no set was made.")
    else:
        yield from shell.announced(found)
    offers = _offers(before, found, command)
    if not is_taken_back:
        # At the prompt, the offers say all that the longer hints would.
        is_brief = offers and shell.is_at_prompt
        yield from map(Note, map(not_found, found.unknown) if is_brief else found.hints())
    if text := listing(shell, offers):
        yield Note(text)
