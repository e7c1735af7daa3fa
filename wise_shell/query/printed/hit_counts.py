"""The count of hits that follows a search in a printed history, and how sure the layout makes it."""

import re
from enum import IntEnum
from typing import NamedTuple

from wise_shell.query.description import History
from wise_shell.query.printed import shapes
from wise_shell.text.patterns import on_demand


class Sureness(IntEnum):
    # After a word, as in `covid 19`.
    POSSIBLE = 1
    # After a whole search, as in `otters[ti] 1990`, where only an AND that is not written could join it.
    LIKELY = 2
    # Behind a tab or a wide gap, or written as no term is.
    CERTAIN = 3


class HitCount(NamedTuple):
    search: str
    hits: int
    sureness: Sureness
    # Whether it is behind a tab or a wide gap.
    is_apart: bool = False
    # Whether it could go on from the word before it, as in `covid  19`.
    ends_a_phrase: bool = False


_NUMBER = r"[0-9]{1,3}(?:,[0-9]{3})+|[0-9]{1,10}"
_COUNT = rf"""
    (?P<link> View\ Results \s* )?
    (?P<bracket> \( \s* )?                                              # (3454)
    (?P<named> n \s* = \s* | (?:results?|hits|total) \s* : \s* )?       # n = 3,454   Results: 3454
    (?P<number> {_NUMBER} ) (?(named)[*°]?)
    (?P<unit> \s* (?:(?:document\ )?results?|hits|records|documents) (?:\ found)? )?
    (?(bracket) \s* \) )
    (?P<when> \s+ [0-9]{{1,2}} \ [a-z]{{3}} \ [0-9]{{4}}                # when it was run:  4 Mar 2021
            | \s+ [0-9]{{1,2}} : [0-9]{{2}} : [0-9]{{2}} )?             # 10:12:44
"""
_AT_THE_END = on_demand(rf"(?P<gap>\s+) (?P<sign>[=→-]\s+)? {_COUNT} $", re.IGNORECASE | re.VERBOSE)
_ALONE = on_demand(rf"\s* {_COUNT} \s*", re.IGNORECASE | re.VERBOSE)
# In a table, digits may be grouped in any way, and other columns may follow:  3 454   Advanced   24 Dec 2020
_IN_A_COLUMN = on_demand(r"\t\s*(?P<number>[0-9]{1,3}(?:[,. ][0-9]{3})+|[0-9]{1,10})[*°]?\s*(?:\t.*)?$")
_YEAR = on_demand("(?:18|19|20)[0-9]{2}")
# A digit, a bracket, or the last letter of `results` or `found`. Most lines need no regular expression.
_ENDS_OF_COUNTS = tuple("0123456789)sd")
_WIDE_GAP = 3
_LONGEST_COUNT = 100


def _hits(number: str) -> int:
    return int(re.sub("[^0-9]", "", number))


def alone(line: str) -> int | None:
    """The count, if that is all that a line has."""
    return _hits(found["number"]) if (found := _ALONE.fullmatch(line)) else None


def _says_so(found: re.Match[str]) -> bool:
    return any(found[group] for group in ("link", "named", "unit", "when"))


def is_named_count(line: str) -> bool:
    """Whether a line is only a count, and says that it is, as `Results: 45` does."""
    return bool((found := _ALONE.fullmatch(line)) and _says_so(found))


def trailing(line: str) -> HitCount | None:
    """The number at the end of a search, unless the search needs it."""
    line = line.rstrip()
    if (found := _IN_A_COLUMN.search(line)) and _is_whole(search := line[: found.start()].rstrip()):
        return HitCount(search, _hits(found["number"]), Sureness.CERTAIN, is_apart=True)
    if not (found := _AT_THE_END.search(line, max(0, len(line) - _LONGEST_COUNT))):
        return None
    search, number = line[: found.start()].rstrip(), found["number"]
    if not _is_whole(search):
        return None
    is_closed, gap = shapes.is_closed(search), len(line[len(search) : found.end("gap")])
    ends_a_range = (found["sign"] or "").startswith("-") and (search[-1].isdigit() or _YEAR.fullmatch(number))
    if ends_a_range or (found["sign"] and not is_closed):
        return None
    is_set_off = (found["bracket"] or found["sign"]) and not _YEAR.fullmatch(number)
    if gap >= _WIDE_GAP or _says_so(found) or (is_closed and ("," in number or is_set_off)):
        sureness = Sureness.CERTAIN
    else:
        sureness = Sureness.LIKELY if is_closed or gap > 1 or found["bracket"] else Sureness.POSSIBLE
    return HitCount(search, _hits(number), sureness, gap >= _WIDE_GAP, not is_closed and not found["bracket"])


def _is_whole(search: str) -> bool:
    return bool(search.strip()) and not shapes.awaits_more(search) and not shapes.awaits_a_number(search)


def is_sure(count: HitCount, style: History) -> bool:
    """Whether a count needs no evidence from other lines. Where AND must be written, a likely one can be no term."""
    could_be_term = style.implies_and or count.ends_a_phrase
    return count.sureness >= (Sureness.CERTAIN if could_be_term else Sureness.LIKELY)


def of_lone_line(line: str, style: History) -> tuple[str, int | None]:
    """A line that was typed by itself, without any count that it surely ends in; and that count."""
    count = trailing(line) if line.rstrip().endswith(_ENDS_OF_COUNTS) else None
    return (count.search, count.hits) if count and is_sure(count, style) else (line, None)
