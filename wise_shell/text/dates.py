"""Dates as people and exports spell them."""

import re
from datetime import date
from functools import lru_cache

from wise_shell.text.patterns import on_demand

MONTHS = ("jan", "feb", "mar", "apr", "may", "jun", "jul", "aug", "sep", "oct", "nov", "dec")
_MONTH = on_demand(rf"(?<![a-z])({'|'.join(MONTHS)})[a-z]*", re.IGNORECASE)  # Mar  March
_YEAR = on_demand(r"(?<![0-9])[12][0-9]{3}(?![0-9])")
# A spreadsheet may show a year as the number 2,004.
_GROUPED_YEAR = on_demand(r"([12])[\s,.']([0-9]{3})")
_YEAR_FIRST = on_demand(
    r"""(?x) \s* ([12][0-9]{3})
    [-/.] ([0-9]{1,2}) (?![0-9])                    # 2004/3
    (?: [-/.] ([0-9]{1,2}) (?![0-9]) )?             # 2004-03-05
    """
)
_COMPACT = on_demand(r"\s*([12][0-9]{3})([01][0-9])([0-3][0-9])?(?![0-9])")  # 200403  20040305
_YEAR_LAST = on_demand(
    r"""(?x) \s*
    (?: (?P<first> [0-9]{1,2} ) (?P<mark> [-/.] ) )?                                    # 25/3/04  5.3.2004
    (?P<second> [0-9]{1,2} ) [-/.] (?P<year> [12][0-9]{3} | [0-9]{2} ) (?![0-9])        # 3/2004
    """
)
# One or two digits that are no part of a time of day.
_DAY = on_demand(r"(?<![0-9:])[0-9]{1,2}(?![0-9:])")
# A year of two digits is the latest such that is no further ahead than this.
_YEARS_AHEAD = 2


def _iso(year: int, month: int = 0, day: int = 0) -> str:
    """As much of a date as is possible."""
    if not 1 <= month <= 12:
        return f"{year:04}"
    try:
        return date(year, month, day).isoformat()
    except ValueError:
        return f"{year:04}-{month:02}"


def full_year(year: str) -> int:
    """The year that two or four digits stand for."""
    if len(year) == 4:
        return int(year)
    latest = date.today().year + _YEARS_AHEAD
    return latest - (latest - int(year)) % 100


def first_day(iso_date: str) -> str:
    """`2004` is `2004-01-01`, and `2004-03` is `2004-03-01`."""
    return (iso_date + "-01-01")[:10]


def _with_year_last(parts: re.Match[str]) -> str:
    """`25/3/2004` and `3/25/2004` show which number is the day, and so do the stops of `5.3.2004`."""
    year, first, second = full_year(parts["year"]), int(parts["first"] or 0), int(parts["second"])
    is_european = parts["mark"] == "." and second <= len(MONTHS)
    if not first or first > len(MONTHS) or first == second or is_european:
        return _iso(year, month=second, day=first)
    return _iso(year, month=first, day=second) if second > len(MONTHS) else _iso(year)


def _in_words(text: str) -> str:
    """`2004 Mar 5`, `5-Mar-04` or `Spring 2004`."""
    month, whole_year, numbers = _MONTH.search(text), _YEAR.search(text), _DAY.findall(text)
    has_short_year = month and len(numbers) == 2
    if not (whole_year or has_short_year):
        return ""
    year = full_year(whole_year[0] if whole_year else numbers.pop())
    if not month:
        return _iso(year)
    return _iso(year, MONTHS.index(month[1].lower()) + 1, int(numbers[0]) if numbers else 0)


@lru_cache(maxsize=1 << 13)
def read_date(text: str) -> str:
    """YYYY, YYYY-MM or YYYY-MM-DD, or nothing. Where day and month could be swapped, only the year."""
    if len(text) == 4 and _YEAR.match(text):
        return text
    if grouped := _GROUPED_YEAR.fullmatch(text):
        return grouped[1] + grouped[2]
    if parts := _YEAR_FIRST.match(text) or _COMPACT.match(text):
        return _iso(*(int(part or 0) for part in parts.groups()))
    # Two short numbers alone, such as 3/04, are no date.
    if (parts := _YEAR_LAST.match(text)) and (parts["first"] or len(parts["year"]) == 4):
        return _with_year_last(parts)
    return _in_words(text)
