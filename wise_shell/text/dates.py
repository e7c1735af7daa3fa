"""Dates as people and exports spell them."""

import re
from datetime import date
from functools import lru_cache

from wise_shell.text.patterns import on_demand

MONTHS = ("jan", "feb", "mar", "apr", "may", "jun", "jul", "aug", "sep", "oct", "nov", "dec")
_MONTH = on_demand(rf"(?<![a-z])({'|'.join(MONTHS)})[a-z]*", re.IGNORECASE)
_YEAR = on_demand(r"(?<![0-9])[12][0-9]{3}(?![0-9])")
# A spreadsheet may show a year as the number 2,004.
_GROUPED_YEAR = on_demand(r"([12])[\s,.']([0-9]{3})")
_YEAR_FIRST = on_demand(r"\s*([12][0-9]{3})(?:[-/.]([0-9]{1,2})(?![0-9])(?:[-/.]([0-9]{1,2})(?![0-9]))?)")
_COMPACT = on_demand(r"\s*([12][0-9]{3})([01][0-9])([0-3][0-9])?(?![0-9])")
_YEAR_LAST = on_demand(r"\s*(?:([0-9]{1,2})([-/.]))?([0-9]{1,2})[-/.]([12][0-9]{3}|[0-9]{2})(?![0-9])")
_DAY = on_demand(r"(?<![0-9:])[0-9]{1,2}(?![0-9:])")


def _iso(year: int, month: int = 0, day: int = 0) -> str:
    """As much of a date as is possible."""
    if not 1 <= month <= 12:
        return f"{year:04}"
    try:
        return date(year, month, day).isoformat()
    except ValueError:
        return f"{year:04}-{month:02}"


def full_year(year: str) -> int:
    if len(year) == 4:
        return int(year)
    # Two digits mean the latest such year that is not far ahead.
    latest = date.today().year + 2
    return latest - (latest - int(year)) % 100


@lru_cache(maxsize=1 << 13)
def read_date(text: str) -> str:
    """YYYY, YYYY-MM or YYYY-MM-DD, or nothing. Where day and month could be swapped, only the year."""
    if len(text) == 4 and _YEAR.match(text):
        return text
    if grouped := _GROUPED_YEAR.fullmatch(text):
        return grouped[1] + grouped[2]
    if parts := _YEAR_FIRST.match(text) or _COMPACT.match(text):
        return _iso(*(int(part or 0) for part in parts.groups()))
    if (parts := _YEAR_LAST.match(text)) and (parts[1] or len(parts[4]) == 4):
        year, first, second = full_year(parts[4]), int(parts[1] or 0), int(parts[3])
        if not first or first > 12 or first == second or (parts[2] == "." and second <= 12):
            return _iso(year, second, first)
        return _iso(year, first, second) if second > 12 else _iso(year)
    month, spelled = _MONTH.search(text), _YEAR.search(text)
    numbers = _DAY.findall(text)
    if not spelled and not (month and len(numbers) == 2):
        return ""
    year = full_year(spelled[0] if spelled else numbers.pop())
    if not month:
        return _iso(year)
    return _iso(year, MONTHS.index(month[1].lower()) + 1, int(numbers[0]) if numbers else 0)
