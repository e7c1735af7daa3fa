"""Searching and sorting by a key whose values are all numbers."""

import re
from collections.abc import Callable
from functools import partial

from wise_shell.errors import QueryError
from wise_shell.index.contents import RULES
from wise_shell.index.database import Database
from wise_shell.index.terms import Selector, matching
from wise_shell.model import fields, numbers
from wise_shell.model.fields import KeyField
from wise_shell.model.records import Record
from wise_shell.query.syntax import SearchTerm
from wise_shell.search import plan
from wise_shell.text.folding import WILDCARD
from wise_shell.text.patterns import on_demand

# The start of  <30   >= $5   =<2   != -1
_COMPARISON = on_demand(r"(?:[<>]=?|=[<>]|<>|!=|[≤≥≠])\s*[-+$€£¥.]*[0-9]")
# `MINUTES < 30`, which would be the keyword `minutes 30`.
_WITHOUT_BRACKETS = on_demand(rf"(?P<function>\w+)\s*(?P<comparison>{_COMPARISON.pattern}.*)")
_EVERY_NUMBER = Selector(numbers.LOWEST, numbers.HIGHEST)
_DIGITS = 20


def _example(database: Database, field: KeyField, term: str) -> str:
    entry = next(database.entries([field], matching(term)), None)
    return numbers.unmarked(entry.label)[:40] if entry else ""


def _has_numbers(database: Database, field: KeyField) -> bool:
    return next(database.entries([field], _EVERY_NUMBER), None) is not None


def _obstacle(database: Database, field: KeyField) -> str:
    """Why a key that has some numbers cannot be searched as numbers, as a clause, or nothing."""
    if other := _example(database, field, numbers.NO_NUMBER):
        return f'it has values such as "{other}" that are not numbers'
    comma, doubtful = (_example(database, field, term) for term in (numbers.DECIMAL_COMMA, numbers.TWO_WAYS))
    return f'beside "{comma}", its value "{doubtful}" could be read in two ways' if comma and doubtful else ""


def further_index(database: Database, field: KeyField | None) -> KeyField | None:
    """One of a key's further indexes, if it is whole. A database that could not be upgraded has records outside it."""
    return field if field and database.contents.rules == RULES and database.has_field(field) else None


def as_numbers(database: Database, key: KeyField) -> KeyField | None:
    """The index of a key's numbers, if it has nothing else."""
    field = further_index(database, fields.number_field(key))
    return field if field and _has_numbers(database, field) and not _obstacle(database, field) else None


def _sort_term(key: KeyField, value: str) -> str:
    """Numbers come first, by size. In other text a run of digits counts as a number, so `5 min` is before `30 min`."""
    if (number := numbers.read_number(value)) is not None:
        return f"0{numbers.term_of(number)}"
    term = "" if numbers.is_missing(value) else key.term(value)
    return term and "1" + re.sub("[0-9]+", lambda digits: digits[0].zfill(_DIGITS), term)


def sort_key(database: Database, function: str) -> Callable[[Record], str]:
    """What records are put in order by, for any key of a database: its first value's term, or nothing."""
    key = fields.auxiliary_field(function, database.definition.auxiliary.get(function, ()))
    if function == fields.ID.function:
        # A table's own ID is the record's label.
        return lambda record: _sort_term(key, record.label or record.id)
    term = key.term if key.dated else partial(_sort_term, key)
    return lambda record: next(filter(None, map(term, key.values(record))), "")


def searched(key: KeyField, term: SearchTerm, database: Database) -> plan.Key | None:
    """The plan for a number, range or comparison. It is None for a term that is to be matched as it is spelled."""
    typed, column = term.span.text, term.span.column
    if not any(map(str.isdigit, typed)):
        return None
    is_comparison = bool(_COMPARISON.match(typed))
    if not (field := as_numbers(database, key)):
        _refuse_as_spelling(key, term, database)
        return None
    is_range_of_dollars = typed.count("$") > 1  # $5-$10
    if WILDCARD.search(term.pattern) and not (is_comparison or is_range_of_dollars):
        return None
    if not (ends := numbers.terms_between(typed := typed.strip('"'))):
        name = key.function
        raise QueryError(f"{name} holds numbers. Write {name}(30), {name}(5-45), {name}(<30) or {name}(>=2.5).", column)
    if ends[0] >= ends[1]:
        raise QueryError(f"The range {typed} runs backwards. Put the lower number first.", column)
    return plan.Key(field, typed)


def _refuse_as_spelling(key: KeyField, term: SearchTerm, database: Database) -> None:
    """Punctuation is ignored in a key's values, so `<30` would find 30, and `5-45` nothing."""
    typed, column = term.span.text, term.span.column
    if (bare := _WITHOUT_BRACKETS.fullmatch(typed)) and (name := bare["function"].upper()) in database.functions:
        raise QueryError(f"A comparison goes inside the brackets: {name}({bare['comparison']}).", column)
    field = fields.number_field(key)
    obstacle = _obstacle(database, field) if field and _has_numbers(database, field) else ""
    is_range = numbers.read_number(typed) is None and numbers.terms_between(typed)
    if _COMPARISON.match(typed) or (obstacle and is_range and database.spelling(key, typed) is None):
        raise QueryError(
            f"{key.function or key.name} cannot be searched by size, because {obstacle or 'it does not hold numbers'}. "
            f'For a value that is spelled so, write "{typed}".',
            column,
        )
