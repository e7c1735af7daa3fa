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
from wise_shell.text.folding import ANY, ONE, WILDCARD
from wise_shell.text.listing import counted
from wise_shell.text.patterns import on_demand

Note = Callable[[str], None]

# The start of  <30   >= $5   =<2   != -1
_COMPARISON = on_demand(r"(?:[<>]=?|=[<>]|<>|!=|[≤≥≠])\s*[-+$€£¥.]*[0-9]")
# `MINUTES < 30`, which would be the keyword `minutes 30`.
_WITHOUT_BRACKETS = on_demand(rf"(?P<function>\w+)\s*(?P<comparison>{_COMPARISON.pattern}.*)")
# In  0.05   >.1   0,1-0,2
_FRACTION = on_demand(r"(?<![0-9.])0?[.,][0-9]")
_EVERY_NUMBER = Selector(numbers.LOWEST, numbers.HIGHEST)
_DECIMAL_WITHOUT_UNIT = matching(f"{ONE}{ANY}:")
_DIGITS = 20
_LONGEST_SHOWN = 40


def _first_label(database: Database, field: KeyField | None, selector: Selector) -> str:
    entry = next(database.entries([field], selector), None) if field else None
    return entry.label[:_LONGEST_SHOWN] if entry else ""


def _example(database: Database, key: KeyField, mark: str) -> str:
    """One of a key's numbers whose stop or comma is of some kind, or nothing."""
    return _first_label(database, fields.notation_field(key), matching(f"{mark}:{ANY}"))


def _with_unit(database: Database, key: KeyField, sign: str) -> str:
    """One of a key's numbers that has a currency's sign or a %, or nothing."""
    return _first_label(database, fields.notation_field(key), matching(f"{ANY}:{sign}"))


def _no_number(database: Database, key: KeyField) -> str:
    return _first_label(database, fields.number_field(key), matching(numbers.NO_NUMBER))


def _has_numbers(database: Database, key: KeyField) -> bool:
    return bool(_first_label(database, fields.number_field(key), _EVERY_NUMBER))


def _decimal_comma_nearby(database: Database) -> str:
    """A value with a decimal comma in any key that has only numbers. A table's columns are all written one way."""
    keys = (key for key in database.functions.values() if not _no_number(database, key))
    return next(filter(None, (_example(database, key, numbers.DECIMAL_COMMA) for key in keys)), "")


def _obstacle(database: Database, key: KeyField) -> str:
    """Why a key that has some numbers cannot be searched as numbers, as a clause, or nothing."""
    if other := _no_number(database, key):
        return f'it has values such as "{other}" that are not numbers'
    amounts = (_with_unit(database, key, sign) for sign in numbers.CURRENCIES)
    if len(unlike := list(filter(None, amounts))) > 1:
        return f'its values "{unlike[0]}" and "{unlike[1]}" are in different currencies'
    percentage = _with_unit(database, key, "%")
    if percentage and (bare := _first_label(database, fields.notation_field(key), _DECIMAL_WITHOUT_UNIT)):
        return f'beside "{percentage}", its value "{bare}" could be a fraction or a percentage'
    if not (doubtful := _example(database, key, numbers.TWO_WAYS)):
        return ""
    comma = _example(database, key, numbers.DECIMAL_COMMA)
    if not (comma or _example(database, key, numbers.DECIMAL_POINT)):
        comma = _decimal_comma_nearby(database)
    return f'beside "{comma}", its value "{doubtful}" could be read in two ways' if comma else ""


def further_index(database: Database, field: KeyField | None) -> KeyField | None:
    """One of a key's further indexes, if it is whole. A database that could not be upgraded has records outside it."""
    return field if field and database.contents.rules == RULES and database.has_field(field) else None


def as_numbers(database: Database, key: KeyField) -> KeyField | None:
    """The index of a key's numbers, if it has nothing else."""
    field = further_index(database, fields.number_field(key))
    return field if field and _has_numbers(database, key) and not _obstacle(database, key) else None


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


def _note_two_ways(key: KeyField, database: Database, note: Note) -> None:
    """Where nothing shows whether a table writes its numbers as London or as Berlin does."""
    if not (doubtful := _example(database, key, numbers.TWO_WAYS)):
        return
    if any(_example(database, other, numbers.DECIMAL_POINT) for other in database.functions.values()):
        return
    if "." in doubtful:
        note(f'In {key.function}, the stop in "{doubtful}" was taken for a decimal point, and not for thousands.')
    else:
        note(f'In {key.function}, the comma in "{doubtful}" was taken for thousands, and not for a decimal comma.')


def _refuse_other_currency(key: KeyField, term: SearchTerm, database: Database) -> None:
    for sign in numbers.CURRENCIES:
        others = set(term.span.text).intersection(numbers.CURRENCIES) - {sign}
        if others and (amount := _with_unit(database, key, sign)):
            message = f'{key.function} holds amounts such as "{amount}", and none in {min(others)}. Leave the sign out.'
            raise QueryError(message, term.span.column)


def _note_percentages(key: KeyField, typed: str, database: Database, note: Note) -> None:
    """A spreadsheet holds 5% as 0.05, and a table may have either."""
    if "%" not in typed and not _FRACTION.search(typed):
        return
    has_percentages = bool(_with_unit(database, key, "%"))
    if "%" in typed and not has_percentages:
        note(
            f"No value of {key.function} has a % sign, so yours was ignored. If it holds fractions, write 0.1 for 10%."
        )
    elif "%" not in typed and has_percentages:
        note(f"{key.function} holds percentages, so 0.1 means 0.1% there. For a tenth, write 10%.")


def spelled_otherwise(database: Database, key: KeyField, typed: str) -> int:
    """How many records have a number in another spelling, if any has it as it was typed."""
    if not (field := fields.number_field(key)) or numbers.read_number(typed) is None:
        return 0
    equal, spelled = database.lookup(field, typed), database.lookup(key, typed)
    return len(equal - spelled) if equal.intersect(spelled) else 0


def _is_meant_as_spelled(key: KeyField, term: SearchTerm, database: Database, note: Note) -> bool:
    """1.1 and 1.10 are one price, but two sections. Quotes, or a key that a definition makes, ask for the spelling."""
    typed = term.span.text.strip('"')
    if not (count := spelled_otherwise(database, key, typed)):
        return False
    others, is_quoted = counted(count, "record"), typed != term.span.text
    if not (is_quoted or key.function in database.definition.auxiliary):
        note(f'This includes {others} with that number spelled otherwise. {key.function}("{typed}") leaves those out.')
        return False
    note(f"This leaves out {others} with that number spelled otherwise. {key.function}(={typed}) includes those.")
    return True


def searched(key: KeyField, term: SearchTerm, database: Database, note: Note) -> plan.Key | None:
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
    _refuse_other_currency(key, term, database)
    if _is_meant_as_spelled(key, term, database, note):
        return None
    _note_two_ways(key, database, note)
    _note_percentages(key, typed, database, note)
    return plan.Key(field, typed)


def _refuse_as_spelling(key: KeyField, term: SearchTerm, database: Database) -> None:
    """Punctuation is ignored in a key's values, so `<30` would find 30, and `5-45` nothing."""
    typed, column = term.span.text, term.span.column
    if (bare := _WITHOUT_BRACKETS.fullmatch(typed)) and (name := bare["function"].upper()) in database.functions:
        raise QueryError(f"A comparison goes inside the brackets: {name}({bare['comparison']}).", column)
    obstacle = _obstacle(database, key) if _has_numbers(database, key) else ""
    is_range = numbers.read_number(typed) is None and numbers.terms_between(typed)
    if _COMPARISON.match(typed) or (obstacle and is_range and database.spelling(key, typed) is None):
        raise QueryError(
            f"{key.function or key.name} cannot be searched by size, because {obstacle or 'it does not hold numbers'}. "
            f'For a value that is spelled so, write "{typed}".',
            column,
        )
