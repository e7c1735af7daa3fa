"""The alphabetical neighbourhood of a term."""

import re
from collections.abc import Iterator, Sequence
from heapq import merge
from itertools import groupby, islice
from typing import NamedTuple

from wise_shell.errors import UsageError, suggestion
from wise_shell.index.database import Database, Entry, Field, selectors
from wise_shell.index.terms import EXACT, Selector, matching
from wise_shell.model import fields, numbers
from wise_shell.model.fields import KeyField
from wise_shell.query.dialects.action.keywords import quoted
from wise_shell.search.numbers import as_numbers, spelled_otherwise
from wise_shell.search.signs import with_signs
from wise_shell.text.folding import ANY, LAST, ONE, WILDCARD, plain_typography, words

# AUTHOR(smi), whose last bracket may be left out.
_CALL = re.compile(r"(?P<function>\w+) \( (?P<value>.*?) \)?", re.VERBOSE)
_OTHER_NAMES = {
    "KEYWORDS": "KEYWORD",
    "AUTHORS": "AUTHOR",
    "SOURCES": "SOURCE",
    "YEARS": "YEAR",
    "JOURNAL": "SOURCE",
}


class Index(NamedTuple):
    """What one function of the ACTION language searches."""

    function: str
    fields: Sequence[Field]

    def search_for(self, entry: Entry, database: Database) -> str:
        """The search that finds an entry's records."""
        (field, *_) = self.fields
        if field is fields.AUTHOR:
            return f"AUTHOR({quoted(EXACT + entry.label)})"
        is_number = isinstance(field, KeyField) and field.numeric
        is_date = isinstance(field, KeyField) and field.dated
        if is_number and spelled_otherwise(database, database.functions[self.function], entry.label):
            return f"{self.function}(={entry.label})"
        value = entry.label if is_number or is_date else quoted(entry.label)
        return value if field is fields.KEYWORD else f"{self.function}({value})"


def index_named(database: Database, name: str, *, by_size: bool = True) -> Index:
    """A key that holds only numbers is listed `by_size`, or else as they are spelled."""
    known: dict[str, Sequence[Field]] = {name: [field] for name, field in database.functions.items()}
    known |= fields.TEXT_FUNCTIONS
    function = name.upper() if name.upper() in known else _OTHER_NAMES.get(name.upper(), "")
    if not function:
        hint = suggestion(name, known) or f" Choose from {', '.join(known)}."
        raise UsageError(f"{name} is not a key of {database.name}.{hint}")
    key = database.functions.get(function)
    finer = key and ((by_size and as_numbers(database, key)) or with_signs(database, key))
    return Index(function, [finer] if finer else known[function])


def read_target(database: Database, argument: str) -> tuple[Index, str]:
    """The index and the value, with its wildcards, of `term` or `FUNCTION(term)`."""
    argument = plain_typography(argument).strip()
    call = _CALL.fullmatch(argument)
    name, value = (call["function"], call["value"]) if call else ("KEYWORD", argument)
    value = value.strip(' "=').translate({ord("$"): ANY, ord("*"): ANY, ord("?"): ONE})
    # A wildcard matches how a number is spelled.
    return index_named(database, name, by_size=not WILDCARD.search(value)), value


def start_of(index: Index, value: str) -> str:
    field = index.fields[0]
    if isinstance(field, KeyField) and field.numeric:
        return (numbers.terms_between(value) or [numbers.LOWEST])[0]
    return fields.typed_prefix(field, value) if isinstance(field, KeyField) else " ".join(words(value))


def matches(database: Database, index: Index, value: str) -> Iterator[Entry] | None:
    """Every term that a value with wildcards stands for; nothing for a plain value."""
    if not WILDCARD.search(value):
        return None
    field = index.fields[0]
    if not isinstance(field, KeyField) and len(words(value)) > 1:
        raise UsageError(f"{index.function}( ) is an index of single words. Browse one at a time.")
    chosen = selectors(field, value) if isinstance(field, KeyField) else [matching(start_of(index, value))]
    return (entry for entry, _ in groupby(merge(*(database.entries(index.fields, each) for each in chosen))))


def following(database: Database, index: Index, start: str, count: int) -> list[Entry]:
    return list(islice(database.entries(index.fields, Selector(start, LAST)), count))


def preceding(database: Database, index: Index, start: str, count: int) -> list[Entry]:
    return list(islice(database.entries_before(index.fields, start), count))[::-1]
