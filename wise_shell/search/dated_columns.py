"""Searching by period a key that is not named as a date, and whose values are all dates."""

from collections.abc import Callable

from wise_shell.errors import QueryError
from wise_shell.index.database import Database
from wise_shell.index.terms import Selector, matching
from wise_shell.model import fields
from wise_shell.model.dated_columns import NO_DATE, OTHER_FORM
from wise_shell.model.fields import KeyField
from wise_shell.query import periods
from wise_shell.query.syntax import SearchTerm
from wise_shell.search import plan
from wise_shell.search.numbers import as_numbers, further_index
from wise_shell.text.patterns import on_demand

# What may be a date, a range of them or a comparison:  2024   2024-03-01 to 2024-06   -2024   >=2024
_PERIOD = on_demand(r"[-<>=\s]*[12][0-9]{3}(?:[-/:\s0-9]|to)*")
_ONE_DATE = on_demand(r"[0-9]+(?:[-/][0-9]{1,2}){0,2}")  # 2024   2024-03   2024/3/5
_COMPARED_WITH_DAY = on_demand(r"[<>]=?\s*[0-9]{4}-[0-9]{2}-[0-9]{2}")  # >=2024-03-05
_WITH_TIME = on_demand(r"[-/][0-9]{1,2}\s+[0-9]{1,2}:")  # in 2024-03-05 09:30
# A year alone shows nothing, since any number of four digits looks like one.
_WITH_MONTH = Selector("0", NO_DATE, lambda term: "-" in term)


def searched(key: KeyField, term: SearchTerm, database: Database, note: Callable[[str], None]) -> plan.Between | None:
    """The plan for a date or a range. It is None for a term that is to be matched as it is spelled."""
    typed = term.pattern.strip()
    if not _PERIOD.fullmatch(typed) or _WITH_TIME.search(typed):
        return None
    if not (field := further_index(database, fields.dates_field(key))) or as_numbers(database, key):
        return None
    dated, other_form, no_date = (
        next(database.entries([field], selector), None)
        for selector in (_WITH_MONTH, matching(OTHER_FORM), matching(NO_DATE))
    )
    obstacle = other_form or no_date
    is_spelled = database.spelling(key, typed) is not None
    # A definition says by a key's name whether it holds dates, so its whole values stay as they are.
    is_defined = key.function in database.definition.auxiliary
    if not (dated or other_form) or (is_spelled and is_defined):
        return None
    if is_spelled and obstacle:
        other = obstacle.label[:40]
        note(f'{key.function} has values such as "{other}", so {typed} was matched as spelled, and not as a period.')
        return None
    if obstacle and is_defined and _ONE_DATE.fullmatch(typed):
        return None
    if obstacle:
        raise QueryError(
            f"No {key.function} is spelled {typed}, and it cannot be searched by date, because it has values such as "
            f'"{obstacle.label[:40]}". Write every date in the table as 2024-03-05.',
            term.span.column,
        )
    if _COMPARED_WITH_DAY.fullmatch(typed):
        typed = typed.replace("-", "")
    return plan.Between(field, *periods.iso_ends(periods.period(term.span, typed)))
