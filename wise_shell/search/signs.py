"""Searching a key in whose values a sign makes a difference."""

import re
from collections.abc import Callable
from itertools import islice

from pyroaring import BitMap

from wise_shell.index.database import Database, union
from wise_shell.model import fields
from wise_shell.model.fields import KeyField
from wise_shell.model.numbers import CURRENCIES
from wise_shell.model.signs import signed_term, unsigned
from wise_shell.query.syntax import SearchTerm
from wise_shell.search import plan
from wise_shell.search.numbers import further_index
from wise_shell.text.folding import WILDCARD
from wise_shell.text.patterns import on_demand

_SIGN_OR_WILDCARD = on_demand(r"\*|\$[0-9]")


def with_signs(database: Database, key: KeyField) -> KeyField | None:
    """The index that keeps a key's signs, if some values differ in nothing else, or are nothing else."""
    if not (field := further_index(database, fields.signed_field(key))):
        return None
    terms = {term for page in database.pages(field) for term in page.terms}
    return field if len(set(map(unsigned, terms)) - {""}) < len(terms) else None


def _is_a_column(database: Database, key: KeyField, having: BitMap) -> bool:
    """Whether a key is a table's column, and not one that a definition or a format makes."""
    records = database.records(islice(having, 1))
    return any(column.function == key.function for record in records for column in record.columns)


def _fuller_spellings(database: Database, field: KeyField, value: str) -> list[str]:
    """Those that the key has of a value with what is easily left out: `5` may be `£5`, and `24 7` may be `24/7`."""
    fuller = [re.sub("(?<=[0-9]) (?=[0-9])", "/", value)]
    if not any(sign in value for sign in CURRENCIES):
        fuller += [re.sub("(?=[0-9])", sign, value, count=1) for sign in CURRENCIES]
    return [each for each in fuller if each != value and database.lookup(field, each)]


def searched(key: KeyField, term: SearchTerm, database: Database, note: Callable[[str], None]) -> plan.Query | None:
    """The plan for a value with just the signs that were typed. It is None where they make no difference."""
    if not (field := further_index(database, fields.signed_field(key))):
        return None
    value, typed = term.pattern, term.span.text
    # The star of "A*" and the dollar of "$5" are no wildcards, if the key has that value.
    if typed.startswith('"') and _SIGN_OR_WILDCARD.search(typed) and database.lookup(field, typed):
        value = typed.strip('"')
    signed = signed_term(value)
    if not signed or (WILDCARD.search(value) and signed == unsigned(signed)):
        return None
    spellings = [value, *_fuller_spellings(database, field, value)]
    exact = union(database.lookup(field, each) for each in spellings)
    loose = database.lookup(key, value) if key.term(value) else BitMap()
    if exact == loose and key.term(value) and value == term.pattern:
        return None
    if loose and not exact and not _is_a_column(database, key, loose):
        note(f"No {key.function} is spelled just {typed}, so signs such as < and - were ignored.")
        return None
    return plan.any_of([plan.Key(field, each) for each in spellings])
