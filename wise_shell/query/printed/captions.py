"""Telling a history's captions from the limits and searches that look like them."""

import re

from wise_shell.query import detection, labels
from wise_shell.query.printed import shapes
from wise_shell.query.remarks import LIMITS_FOLLOW
from wise_shell.text.patterns import on_demand

_FLAGS = re.IGNORECASE | re.VERBOSE
_SHORTEST_STEM = 4
# Document Types = Review   Language: English   Limits applied - humans
_STATED_LIMIT = on_demand(
    rf"""
    (?: ^ | [(;,] ) \W*
    (?: (?:document|publication|article|source|study|record) \ types? | languages? | species | ages? (?:\ groups?)?
      | (?:publication\ )? years? (?:\ published)? | publication\ dates? | date\ (?:range|limits?|of\ publication)
      | time\ ?(?:span|frame|period) | (?:subject|research)\ areas? | (?:web\ of\ science\ )? categories
      | countries (?:/regions)? | (?:source|publication)\ titles? | open\ access
      | {LIMITS_FOLLOW}
    )
    (?:\(s\))? \s* (?: [:=] | \s- ) [\s(]* (?! none\b | no\b | all\b | any\b | n/a\b ) \w
    """,
    _FLAGS,
)
# Restricted to adults   English only   2010-2020   These may also head the searches that do the limiting.
_LIKE_A_LIMIT = on_demand(
    r"""
    \b (?: limit(?:s|ed|ers?)? | restrict(?:ed|ions?)? | refined? | filter(?:s|ed)? | exclud(?:e|ed|ing) | only
         | english | humans? | peer.reviewed | (?:document|publication|article)\ types? | (?:last|past)\ \w+\ years
         | [12][0-9]{3} \s* (?:-|to) \s* (?:[12][0-9]{3}|present|current) | [12][0-9]{3}\ onwards?
         | (?:since|after|before|from)\ [12][0-9]{3} | [0-9]+\ (?:years|months)
       ) \b
    """,
    _FLAGS,
)
_NO_LIMIT = on_demand(r"\b(?:no|none|without)\b", _FLAGS)
# No wrapped phrase goes on with one of these:  (   "   TS=   TITLE-ABS(   TI x   exp X/   [mh X]   MeSH descriptor:
_OPENS_A_SEARCH = on_demand(
    r"""\s* (?: [("'] | [A-Z][A-Z-]+ \s*[=(] | (?:TI|AB|TX|MH)\s | exp\s | \[mh\s | MeSH\ descriptor )""", re.VERBOSE
)
_SEARCH_SYNTAX = on_demand(r"""["*$]|\b(?:AND|OR|NOT)\b""")
# How the search below is to be used, as in `NOT -- exclusions`.
_LEADING_OPERATOR = on_demand(r"^\s*(?:AND|OR|NOT)\s+--?\s+")

UNREAD_LIMIT = (
    "This line looks like a limit, and WISE cannot apply it as it is written. Write it as a numbered search, "
    "or if it is a remark start it with '# '."
)


def is_prose(text: str) -> bool:
    """Whether a line could be a banner or a caption."""
    text = _LEADING_OPERATOR.sub("", text)
    has_syntax = _SEARCH_SYNTAX.search(text) or shapes.is_only_sets(text) or shapes.cannot_start(text)
    has_suffix = shapes.is_closed(text) and not text.endswith(")")
    return not has_syntax and not has_suffix and not detection.marks_by_dialect(text)


def starts_with_an_operator(caption: str) -> bool:
    return bool(_LEADING_OPERATOR.match(caption))


def _may_limit(text: str) -> bool:
    return bool(_LIKE_A_LIMIT.search(text)) and not _NO_LIMIT.search(text)


def is_limit(text: str, *, is_last: bool) -> bool:
    """Whether some prose is a limit. After the last search there is nothing for it to be the caption of."""
    return bool(_STATED_LIMIT.search(text)) or (is_last and _may_limit(text))


def note(number: int, text: str) -> str:
    warning = " (if it is a limit, it was not applied)" if _may_limit(text) else ""
    return f"Line {number} was taken as a caption: {text}{warning}"


def opens_a_search(line: str) -> bool:
    return bool(_OPENS_A_SEARCH.match(line)) or shapes.is_only_sets(line)


def is_repeated_in(caption: str, line: str) -> bool:
    """Whether a line starts with a word of the caption, or its stem, as `otter*.tw.` does below `Sea otters`."""
    stem = re.match(rf"\W*(\w{{{_SHORTEST_STEM}}})", line)
    return bool(stem and re.search(rf"\b{stem[1]}", caption, re.IGNORECASE))


def name(caption: str) -> str:
    """What a later line would call the search under a caption: `concept 1` for `Concept 1: Otters`."""
    return caption.partition(":")[0].strip().lower()


def combining_fault(search: str, names: set[str]) -> str:
    """Why a search that only combines captions, as `Population AND Outcome` does, cannot run."""
    named = labels.operands(search)
    if not named or named == [search.strip()] or not names.issuperset(map(str.lower, named)):
        return ""
    return f"{named[0]} is the caption of a search above. {labels.BY_NUMBER}"
