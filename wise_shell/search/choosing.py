"""Choosing the dialect of a file, where several would read it."""

from collections.abc import Callable, Collection
from typing import NamedTuple

from pyroaring import BitMap

from wise_shell.errors import QueryError, WiseError
from wise_shell.index.database import Database
from wise_shell.query import script
from wise_shell.query.description import Dialect
from wise_shell.query.registry import NATIVE
from wise_shell.query.steps import is_command
from wise_shell.search.session import Session
from wise_shell.text.listing import some_of

_HOW = "Choose its dialect with --dialect, or with a first line such as /DIALECT"


class ChosenDialect(NamedTuple):
    dialect: Dialect
    note: str = ""
    # What to say if one of its lines is then refused, or has a keyword that no record has.
    advice: str = ""


def _sets(text: str, dialect: Dialect, database: Database) -> list[BitMap]:
    """What a file's searches find, up to the first that is refused."""
    session = Session(database, dialect.name)
    session.lenient = True
    for step in script.read_steps(text, dialect):
        try:
            if not is_command(step.text):
                session.search(step.text, number=step.number)
        except QueryError:
            break
    return [found.ordinals for found in session.sets.values()]


def chosen_dialect(name: str, text: str, database: Database, present: Dialect) -> ChosenDialect:
    """For the file with a name and a text. It is refused if two dialects fit, and would give different sets."""
    return dialect_by_outcome(name, text, database.functions, present, lambda each: _sets(text, each, database), "sets")


def dialect_by_outcome(
    name: str, text: str, own_keys: Collection[str], present: Dialect, outcome: Callable[[Dialect], object], what: str
) -> ChosenDialect:
    """A file is refused if two dialects fit and their outcomes differ. `what` names those, in the plural."""
    detected = script.detect(text, own_keys)
    fitting = detected.dialects
    if present in fitting or (not fitting and present is not NATIVE):
        return ChosenDialect(present)
    if detected.is_numbered and not fitting:
        raise WiseError(
            f"{name} is a numbered history with no field codes, so its platform cannot be told. {_HOW} NAME."
        )
    if detected.is_plain:
        doubt = f"It has no field codes, so its platform cannot be told. {_HOW} NAME."
        if fitting:
            return ChosenDialect(fitting[0], f"{name} was read as {fitting[0].title} syntax. {doubt}")
        as_native = f"{name} was read as {NATIVE.title} syntax, in which plain words are whole keywords."
        return ChosenDialect(NATIVE, advice=f"{as_native} {doubt}")
    if not fitting:
        return ChosenDialect(present)
    first, *others = fitting
    if others and any(outcome(other) != outcome(first) for other in others):
        titles = some_of([f"{each.title} ({each.name})" for each in fitting])
        raise WiseError(f"{name} fits the syntax of {titles}, which would give different {what}. {_HOW} {first.name}.")
    return ChosenDialect(first, f"{name} was read as {first.title} syntax.")
