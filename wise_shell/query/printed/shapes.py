"""What the start and the end of a printed line say of it, in any vendor's syntax."""

import re
from typing import NamedTuple

from wise_shell.text.patterns import on_demand

_FLAGS = re.IGNORECASE | re.VERBOSE
_BOOLEAN = r"(?:and\s+not|and|or|not)"
_PROXIMITY = r"(?:adj[0-9]*|(?:near|next|pre|[nwp])/[0-9]+|(?-i:NEAR|NEXT|[NW][0-9]{1,2}))"
_OPERATOR = rf"(?:{_BOOLEAN}|{_PROXIMITY})"
# What may follow an operator that joins nothing: the slash of `or / 1-3`, or the dash of the caption `NOT -- reviews`.
_JOINS_NOTHING = r"(?: \s+ / \s* \#?[0-9] | \s+ --? \s+ [^\W\d] )"
_ENDS_AN_OPERATOR = rf"""(?! [^\s("'\#\[] | {_JOINS_NOTHING} )"""
# No ending that is looked for is longer.
_TAIL = 60

LABEL = on_demand(
    rf"""
    \s* (?P<mark> \#\ ? | S | (?:Search|Set)\ \#? | \((?=[0-9]+\)\s) )? (?P<number>[0-9]{{1,4}})
    (?: (?P<stop>[.):] | \ ?=(?=\s))                        # 1.  1)  (1)  1:  #1 =
        (?! [0-9] | [a-z]{{2}}[.,] | [a-z]{{2}}$ ) \s*      # but not 1.5, nor a suffix on a set:  1.ti.
      | \s+ | $
    )
    (?! \s | {_BOOLEAN}{_ENDS_AN_OPERATOR} | adj[0-9]*\s | use\s+\w+$ )     # `1 or 2` has no label
    (?! with\ (?:Cochrane\ Library\ |Online\ )?publication\ (?:year|date)\ (?:from|between|in)\b )   # nor a limit
    """,
    _FLAGS,
)
_CANNOT_START = on_demand(
    rf"""
    \s* (?: {_OPERATOR}{_ENDS_AN_OPERATOR} | \)
          | \.[a-z]{{2}}\b | :[a-z]{{2}}\b | /(?:exp|de|mj)\b       # a suffix
          | \[ (?!mh\s|S[0-9]) [^\]]* (?:\](?!/)|$)                 # a tag or a remark
        )
    """,
    _FLAGS,
)
# a OR   a adj3   TS=   (   a,
_AWAITS_MORE = on_demand(rf"(?: (?<![\w-]) {_OPERATOR} | [=(,] ) \s*$", _FLAGS)
_AWAITS_A_NUMBER = on_demand(
    r"""
    (?: [<>\#:] | \s-                                   # PUBYEAR >   2010:   2010 -
      | \b (?: AFT | BEF | IS | PY | DT | keep | limit | last )
      | (?:duplicates|year) \s+ from | [0-9]{4} \s+ to
    ) \s*$
    """,
    _FLAGS,
)
_CLOSED = on_demand(
    r"""
    (?: [)\]/"'}]                                                       # a bracket, a heading or a quotation
      | [\w)*$?"] \. [a-z]{2} (?:,\s*[a-z]{2})* \.?                     # .ti,ab.
      | :[a-z]{2} (?:,[a-z]{2})* | /(?:exp|de|mj|lim|py)                # :ti,ab  /exp
      | explode\ all\ trees | this\ term\ only
    ) \s*$
    """,
    _FLAGS,
)
_ONLY_SETS = on_demand(
    rf"""
    [\s(]* (?: (?:and|or) \s*/ [0-9,\s-]*[0-9]                                                # or/1-3,7
             | \[?[\#S]?\ ?[0-9]+\]? (?: [\s)]+ {_BOOLEAN} [\s(]+ \[?[\#S]?\ ?[0-9]+\]? )++    # #1 AND (S2 OR [S3])
           ) [\s)]*
    """,
    _FLAGS,
)
_LONE_OPERATOR = on_demand(rf"\s*{_BOOLEAN}\s*", _FLAGS)
_QUOTED = on_demand(r'"[^"]*"')
# 'Crohn's disease', whose apostrophe does not end it; or the same in double quotes.
_SINGLY_QUOTED = on_demand(r"""(?<!\w)'(?:[^']|(?<=\w)'(?=\w))*'(?!\w)|"[^"]*\"""")


def cannot_start(line: str) -> bool:
    """No search starts with an operator, a closing bracket or a suffix."""
    return bool(_CANNOT_START.match(line))


def awaits_more(search: str) -> bool:
    return bool(_AWAITS_MORE.search(search, max(0, len(search) - _TAIL)))


def awaits_a_number(search: str) -> bool:
    """As `PUBYEAR >` and `remove duplicates from` do."""
    return bool(_AWAITS_A_NUMBER.search(search, max(0, len(search) - _TAIL)))


def is_only_sets(search: str) -> bool:
    return bool(_ONLY_SETS.fullmatch(search))


def is_lone_operator(line: str) -> bool:
    return bool(_LONE_OPERATOR.fullmatch(line))


def is_closed(search: str) -> bool:
    """Whether a search ends in a way that no word could go on from."""
    return bool(_CLOSED.search(search, max(0, len(search) - _TAIL))) or is_only_sets(search)


class Nesting(NamedTuple):
    """Whether a text has a bracket or a quotation open, and the operators that stand outside all of them."""

    is_open: bool
    operators: frozenset[str]


def nesting(text: str, *, single_quotes: bool = False) -> Nesting:
    bare = (_SINGLY_QUOTED if single_quotes else _QUOTED).sub("x", text)
    depth, operators = 0, set()
    for piece in re.findall(rf"[()\[\]]|(?<![\w-]){_BOOLEAN}(?![\w-])", bare, re.IGNORECASE):
        depth += (piece in "([") - (piece in ")]")
        if piece[0].isalpha() and not depth:
            operators.add(piece.upper())
    has_open_quote = '"' in bare or (single_quotes and bool(re.search(r"(?<!\w)'\w", bare)))
    return Nesting(depth > 0 or has_open_quote, frozenset(operators))
