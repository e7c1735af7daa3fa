"""Dates as a line spells them."""

import re
from contextlib import suppress
from datetime import date, timedelta

from wise_shell.errors import QueryError
from wise_shell.model import fields
from wise_shell.model.fields import KeyField
from wise_shell.query.syntax import Period, SearchTerm, Span
from wise_shell.text.folding import WILDCARD, literal_prefix, written
from wise_shell.text.patterns import on_demand


def hyphenated(digits: str) -> str:
    """`20200301` as `2020-03-01`, and `20200` as `2020-0`."""
    return "-".join(filter(None, (digits[:4], digits[4:6], digits[6:])))


def uncompacted(text: str) -> str:
    """A date with hyphens, if it was YYYYMM or YYYYMMDD."""
    return hyphenated(text.strip()) if re.fullmatch("[0-9]{6}|[0-9]{8}", text.strip()) else text


# 20200301   202003   2020   2020-3   2020/03/01
_DATE = r"[0-9]{8}|[0-9]{6}|[0-9]{4}(?:[-/][0-9]{1,2}(?![0-9])){0,2}"
# 2010-2020   2010/03:2020   20100301-   -2020   2010 -Current
_RANGE = on_demand(rf"(?P<low>{_DATE})?\s*(?:[-:/]|to)\s*(?:(?P<high>{_DATE})|current|present)?", re.IGNORECASE)
# >2010   <=2020   >20200301
_COMPARED = on_demand(r"(?P<sign>[<>])(?P<or_equal>=?)\s*(?P<year>[0-9]{4})(?P<day>[0-9]{4})?")
# last 5 years   last month
_RELATIVE = on_demand(r"last\s+(?P<count>[0-9]{1,4}\s+)?(?P<unit>day|month|year)s?", re.IGNORECASE)


def _ago(count: int, unit: str) -> date:
    """A month before 31 March is the last day of February."""
    today = date.today()
    if unit == "day":
        return today - timedelta(count)
    from calendar import monthrange

    year, month = divmod(today.year * 12 + today.month - 1 - count * (12 if unit == "year" else 1), 12)
    if year < date.min.year:
        return date.min
    return date(year, month + 1, min(today.day, monthrange(year, month + 1)[1]))


def _compared(span: Span, found: re.Match[str]) -> Period:
    """`>2010` is from 2011 on."""
    is_after = found["sign"] == ">"
    inwards = 1 if is_after else -1
    step = 0 if found["or_equal"] else inwards
    end = f"{int(found['year']) + step:04}"
    if found["day"]:
        day = date.fromisoformat(_iso_date(hyphenated(max(found["year"], "0001") + found["day"]), span.column))
        end = date.fromordinal(min(max(day.toordinal() + step, 1), date.max.toordinal())).isoformat()
    return Period(span, end, "") if is_after else Period(span, "", end)


def period(span: Span, text: str) -> Period:
    """One date, a range with an end that may be open, `>2010`, or `last 5 years`."""
    text = text.strip()
    if relative := _RELATIVE.fullmatch(text):
        return Period(span, _ago(int(relative["count"] or 1), relative["unit"].lower()).isoformat(), "")
    if compared := _COMPARED.fullmatch(text):
        return _compared(span, compared)
    ends = None if re.fullmatch(_DATE, text) else _RANGE.fullmatch(text)
    low, high = (ends["low"] or "", ends["high"] or "") if ends and any(ends.groups()) else (text, text)
    return Period(span, uncompacted(low), uncompacted(high))


def _iso_date(text: str, column: int) -> str:
    """`2020`, `2020-3` or `2020/03/01` as the start of an ISO date."""
    parts = re.fullmatch(r"([0-9]{4})(?:[-/]([0-9]{1,2})(?:[-/]([0-9]{1,2}))?)?", text.strip())
    try:
        if not parts:
            raise ValueError
        date(max(int(parts[1]), 1), int(parts[2] or 1), int(parts[3] or 1))
    except ValueError:
        raise QueryError(
            f"'{written(text.strip()[:40])}' is not a date. Write a four-digit year, then any month and day.", column
        ) from None
    return "-".join(part.zfill(2) for part in parts.groups() if part)


def iso_ends(period: Period) -> tuple[str, str]:
    """The ends of a period as YYYY, YYYY-MM or YYYY-MM-DD. An open end is empty."""
    column = period.span.column
    low, high = (_iso_date(end, column) if end.strip() else "" for end in (period.low, period.high))
    if high and low[: len(high)] > high:
        raise QueryError("This range ends before it starts. Put the earlier date first.", column)
    return low, high


def _ends_of_term(term: SearchTerm) -> tuple[str, str]:
    """For `2020`, `202003` or `20200301`; a range of those; or one that is truncated, as `201$` is."""
    if not WILDCARD.search(term.pattern):
        return iso_ends(period(term.span, term.pattern))
    digits = literal_prefix(term.pattern)
    if not (digits.isascii() and digits.isdigit() and WILDCARD.sub("", term.pattern) == digits):
        raise QueryError("A wildcard may stand only at the end of a date, as in 201$.", term.span.column)
    if len(digits) < len("YYYY"):
        return digits.ljust(4, "0"), digits.ljust(4, "9")
    if len(digits) % 2 == 0:
        return iso_ends(period(term.span, digits))
    # It stops inside a month or a day.
    dates = []
    for last in "0123456789":
        with suppress(QueryError):
            dates.append(_iso_date(hyphenated(digits + last), 0))
    return (dates[0], dates[-1]) if dates else iso_ends(period(term.span, digits))


def ends_in(field: KeyField, dates: Period | SearchTerm) -> tuple[str, str]:
    """The ends of a period in a field of dates. That of years has no months, so `2009-11` is refused there."""
    low, high = iso_ends(dates) if isinstance(dates, Period) else _ends_of_term(dates)
    if field is not fields.YEAR:
        return low, high
    low, high = re.sub("(?<=[0-9]{4})-01(-01)?$", "", low), re.sub("(?<=[0-9]{4})-12(-31)?$", "", high)
    if "-" in low + high:
        raise QueryError("This field takes whole years. Write each in full, as in 2009-2011.", dates.span.column)
    return low, high
