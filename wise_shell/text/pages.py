"""Ranges of pages, which MEDLINE and its followers shorten: 1634-41."""

import re

from wise_shell.text.patterns import on_demand

# A range at the start of a text, or after a comma or a word: `1634-41`, `S12-4`, `81-9.e2`, `3-9; discussion 10-1`.
_SHORT_RANGE = on_demand(
    r"""
    (?<![\w.-]) (?P<prefix>[A-Za-z]*) (?P<first>[0-9]{1,9})
    - (?P=prefix)? (?P<last>[0-9]{1,9}) (?![0-9-])
    """,
    re.VERBOSE,
)
_FIRST_RANGE = on_demand(
    r"""
    (?: (?P<first> [^-,;]* [0-9] [^-,;]* | [ivxlc]+ ) - (?P<last> [^-,;]+ )     # 12-19, S12-S14, iii-ix; not S-647
      | (?P<first_of_part> (?P<part>\w+-) [0-9]+ ) - (?P<last_of_part> (?P=part) [0-9]+ )      # III-12-III-19
    ) (?= $ | [,;] )
    """,
    re.VERBOSE | re.IGNORECASE,
)
# With the spaces round them: hyphens, Unicode's hyphens and dashes (U+2010 to U+2015), and its forms of the minus sign.
_DASHES = on_demand(r"\s*[-\u2010-\u2015\u2212\ufe58\ufe63\uff0d]+\s*")


def plain_dashes(pages: str) -> str:
    """`591 -- 601` is `591-601`, whichever dash it has."""
    return _DASHES.sub("-", pages)


def with_ascii_dashes(pages: str) -> str:
    """As `plain_dashes`, for pages that are already tidy unless they have a character outside ASCII."""
    return pages if pages.isascii() else plain_dashes(pages)


def whole_last_page(first: str, last: str) -> str:
    """The digits of a last page, with those that it shares with the first: 1297-306 ends at 1306."""
    left_out = max(len(first) - len(last), 0)
    return first[:left_out] + last


def _whole_range(found: re.Match[str]) -> str:
    prefix, first = found["prefix"], found["first"]
    last = whole_last_page(first, found["last"])
    # `2019-02` is no range.
    return f"{prefix}{first}-{prefix}{last}" if int(last) >= int(first) else found[0]


def whole_pages(pages: str) -> str:
    """`S12-4; discussion S15-6` is `S12-S14; discussion S15-S16`."""
    return _SHORT_RANGE.sub(_whole_range, with_ascii_dashes(pages))


def first_and_last(pages: str) -> tuple[str, str]:
    """The ends of the range that some pages start with. If they start with none, they are all the first."""
    if not (found := _FIRST_RANGE.match(pages)):
        return pages, ""
    return found["first"] or found["first_of_part"], found["last"] or found["last_of_part"]
