"""Offering what was probably meant, as lines that @1 and @2 then stand for."""

from collections.abc import Sequence

from wise_shell.search.guesses import Guess
from wise_shell.search.offers import Offer
from wise_shell.search.session import Session
from wise_shell.shell.commands.finding import line_for
from wise_shell.shell.commands.viewing import viewable
from wise_shell.shell.rehearsal import OF_A_SET, REHEARSED, would_work
from wise_shell.shell.state import Shell
from wise_shell.terminal.console import USUAL_WIDTH
from wise_shell.terminal.results import table

_OTHER_NAMES = {"EXIT": "QUIT", "HISTORY": "SETS", "SHOW": "PRINT", "DISPLAY": "PRINT", "SEARCH": "FIND"}


def _works(shell: Shell, session: Session, name: str, argument: str) -> bool:
    if name in REHEARSED:
        return would_work(shell, session, lambda copy: copy.execute(f"/{name} {argument}"))
    if name == "VIEW":
        return would_work(shell, session, lambda copy: viewable(copy, argument, shell.console))
    if name in OF_A_SET:
        return shell.database.contents.has_ai and would_work(shell, session, lambda copy: copy.set_named(argument))
    if name == "RESUME":
        return bool(not argument and shell.journal and shell.journal.earlier())
    return name == "DATABASE" and not argument


def command_offer(shell: Shell, session: Session, line: str) -> Offer | None:
    """The command that a line is without its slash, if that works after the sets of a session."""
    word, _, argument = line.strip().partition(" ")
    name = _OTHER_NAMES.get(word.upper(), word.upper())
    # /NAME takes any words, so it would be offered for `name calling`.
    if name not in shell.registry.names or (name == "NAME" and argument[:1].isalpha()):
        return None
    if not _works(shell, session, name, argument := argument.strip()):
        # `print 9` is a command with a mistake in it, but `print media` is words.
        may_be_words = any(map(str.isalpha, argument))
        return None if may_be_words else Offer(Guess(f"/HELP {name}", "how to use that command"))
    guess = Guess(f"/{name} {argument}".rstrip(), "a command starts with /")
    if name != "FIND":
        return Offer(guess)
    guess = guess._replace(line=line_for(shell, argument), shorthand=guess.line)
    return Offer(guess, len(session.tried(guess.line, guess.dialect)))


def listing(shell: Shell, offers: Sequence[Offer]) -> str:
    """Number some offers for the next line, and give the text that shows them.

    In a script that has made a list, @ goes on meaning that list alone, and the offers have no numbers.
    """
    shell.listed.offers = offers if shell.is_at_prompt or not shell.listed.terms else ()
    if not offers:
        return ""
    labels = [f"@{number}" for number, _ in shell.listed.numbered_offers()]
    rows = [
        (f"{label:>4} {'' if entries is None else entries:>7}  {guess.shorthand or guess.line}", f"({guess.reason})")
        for label, (guess, entries) in zip(labels or [""] * len(offers), offers, strict=True)
    ]
    aligned = list(table(rows))
    lines = aligned if max(map(len, aligned)) <= (shell.console.width or USUAL_WIDTH) else map("  ".join, rows)
    question, which = ("one of these", "the first") if offers[1:] else ("this", "it")
    remedy = f" Type {labels[0]} to run {which}." if labels else ""
    return "\n".join([f"Did you mean {question}?{remedy}", *lines])
