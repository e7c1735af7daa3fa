"""How a searcher writes for Ovid."""

from calendar import monthrange
from collections.abc import Iterator, Sequence
from datetime import date, timedelta

from wise_shell.model.subheadings import ALL_NAMES
from wise_shell.query.description import Identifier, Writing
from wise_shell.text.folding import ANY, ONE, OPTIONAL
from wise_shell.text.patterns import on_demand

# A symbol, a digit at the start, or a word that is syntax:  Poly(A)   5-Methylcytosine   Wounds and Injuries
_NEEDS_QUOTES = on_demand(r"(?i)[^\w ,'-]|^[0-9]|\b(?:and|or|not|adj[0-9]*|exp|explode|use|near|next|[nw][0-9]+)\b")
_AGES = (
    "all infant (birth to 23 months)",
    "all child (0 to 18 years)",
    "all adult (19 plus years)",
    "newborn infant (birth to 1 month)",
    "preschool child (2 to 5 years)",
    "adolescent (13 to 18 years)",
    "young adult (19 to 24 years)",
    "middle age (45 to 64 years)",
    "all aged (65 and over)",
    "aged (80 and over)",
)
_FIRST_YEAR, _LAST_YEAR = "1000", "2999"


def _heading(name: str, explode: bool, major: bool, codes: Sequence[str]) -> list[str]:
    quoted = f'"{name}"' if _NEEDS_QUOTES.search(name) else name
    return [f"{'exp ' if explode else ''}{'*' if major else ''}{quoted}/{', '.join(codes)}"]


def _years(low: int, high: int) -> Iterator[str]:
    """2009 to 2021 are 2009, 201*, 2020 and 2021."""
    while low <= high:
        size = next(size for size in (1000, 100, 10, 1) if low % size == 0 and low + size - 1 <= high)
        yield str(low // size) + ("*" if size > 1 else "")
        low += size


def _days(first: date, last: date) -> Iterator[str]:
    """30 November 2019 to the end of 2020 are 20191130, 201912* and 2020*."""
    while first <= last:
        end_of_month = first.replace(day=monthrange(first.year, first.month)[1])
        last_whole_year = last.year if (last.month, last.day) == (12, 31) else last.year - 1
        if (first.month, first.day) == (1, 1) and first.year <= last_whole_year:
            yield from (f"{years.rstrip('*')}*" for years in _years(first.year, last_whole_year))
            end = date(last_whole_year, 12, 31)
        elif first.day == 1 and end_of_month <= last:
            yield f"{first:%Y%m}*"
            end = end_of_month
        else:
            yield f"{first:%Y%m%d}"
            end = first
        first = end + timedelta(1)


def _ends(low: str, high: str) -> tuple[date, date]:
    first, last = (date.fromisoformat(f"{end}-01-01"[:10]) for end in (low or _FIRST_YEAR, high or _LAST_YEAR))
    if len(high) < len("YYYY-MM-DD"):
        month = last.month if len(high) == len("YYYY-MM") else 12
        last = date(last.year, month, monthrange(last.year, month)[1])
    return max(first, date(int(_FIRST_YEAR), 1, 1)), min(last, date(int(_LAST_YEAR), 12, 31))


def _period(code: str, low: str, high: str) -> str:
    """Ovid has ranges only in a limit, so within a line the dates are listed."""
    first, last = _ends(low, high)
    dates = _years(first.year, last.year) if code == "yr" else _days(first, last)
    listed = [f'"{each}"' if each.isdigit() else each for each in dates] or [f'"{first.year}"']
    return f"({' or '.join(listed)}).{code}." if len(listed) > 1 else f"{listed[0]}.{code}."


def _limit_period(code: str, low: str, high: str) -> str:
    if code == "yr":
        return f'yr="{low or _FIRST_YEAR} - {high or "Current"}"'
    first, last = _ends(low, high)
    return f"{code}={first:%Y%m%d}-{last:%Y%m%d}"


WRITING = Writing(
    operators=("and", "or", "not"),
    set_form="{}",
    set_list="or/{}",
    deduplication="remove duplicates from {}",
    remark="{line} [{remark}]",
    everything="(1* or 2*).yr.",
    fielded="{term}.{code}.",
    code_separator=",",
    word_codes=("mp", "ti", "ab", "kf", "hw", "nm", "fx", "ot", "in", "jw", "bt", "pb", "af"),
    bare_phrases=True,
    wildcards={ANY: "*", ONE: "#", OPTIONAL: "?"},
    limited_truncation="${}",
    shortest_prefix=1,
    near="adj{}",
    adjacent="adj",
    distance_offset=1,
    frequency="{term}/freq={times}",
    heading=_heading,
    vocabulary="MeSH",
    has_subheading=ALL_NAMES.__contains__,
    subheading_codes=("fs", "xs"),
    # In Ovid's MEDLINE, .pm. is the number in PubMed Central.
    unwritten_codes=("pm",),
    identifier_codes={Identifier.PMID: "ui", Identifier.HOSTED: "an", Identifier.COCHRANE: "an", Identifier.ISBN: "ib"},
    period=_period,
    limits={name: name for name in ("humans", "animals", "male", "female", "abstracts")}
    | {name: f'"{name}"' for name in _AGES},
    limit_line="limit {} to {}",
    limits_combine=True,
    limit_language=lambda name: "english language" if name == "English" else name.lower(),
    limit_period=_limit_period,
)
