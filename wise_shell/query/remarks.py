"""Limits and remarks in prose, as in `Narrowed by: Peer reviewed` and `#1 AND #2 (final)`, which parse as words."""

import re

from wise_shell.errors import QueryError
from wise_shell.query import syntax
from wise_shell.query.printed import shapes
from wise_shell.text.languages import known_language
from wise_shell.text.patterns import on_demand

# What a platform or an author puts before the limits that were applied.
LIMITS_FOLLOW = r"""
    (?: (?: (?:additional|applied|active) \ )? (?:limits?|limiters?|filters?|restrictions?)
        (?:\ (?:applied|used|activated))?
      | (?:narrowed|refined|limited|restricted|filtered) \ (?:by|to)
    )
"""
_LIMIT = on_demand(
    rf"""(?x) \s* (?P<limit> (?=[A-Z0-9])
    (?i: {LIMITS_FOLLOW} (?: : | \ -\  )                                     # Additional limits - Language: English
       | (?: (?:document|source|publication)\ types? | publication\ (?:date|year)s? ) :\ (?=(?-i:[A-Z0-9]))
       | languages? :\ (?= (?P<language> \w{{4,}} ) )
       | (?: (?:19|20)[0-9]{{2}} \ ? (?: onwards? | (?:to|-) \ ? (?:present|current|date|now) )     # 2020 onwards
           | (?: published\ )? (?:since|after) \ (?:19|20)[0-9]{{2}}
           | (?:last|past) \ [0-9]+ \ years
         ) \.? \s* $
    ))"""
)
# Words that say what a line is for. Those of the second kind could be a topic by themselves: `search strategy`.
_SUMS_UP = "(?:final|combined|combination|total|overall|results?|hits|together|exported)"
_ABOUT_A_SEARCH = rf"(?:{_SUMS_UP}|search(?:es)?|strategy|query|sets?|line|concepts?|blocks?|all|both|main)"
# (final)   - all concepts combined   final search
_REMARK = on_demand(
    rf"""(?ix) (?<=\S) \s+ (?: \( | -+\s )? \s*
    (?P<remark> (?: {_ABOUT_A_SEARCH} \s ){{0,3}} {_SUMS_UP} (?: \s {_ABOUT_A_SEARCH} ){{0,3}} ) \s* \)? \.? \s* $
    """
)
_IN_BRACKETS = on_demand(r"\s\((?P<words>[^\W\d][\w ,'-]*)\)\s*$")
# No remark that is looked for is longer.
_TAIL = 100


def _is_searched_for(start: int, parsed: syntax.Line) -> bool:
    """Whether a term outside any field starts there. What a dialect knows as a limit is no term."""
    pending = [parsed.root]
    while pending:
        node = pending.pop()
        if isinstance(node, syntax.SearchTerm) and node.span.start == start:
            return True
        if not isinstance(node, syntax.Fielded | syntax.SubjectTerm):
            pending += syntax.parts(node)
    return False


def _states_a_limit(found: re.Match[str]) -> bool:
    """`Language: Its Origins` is a title, and the colons of Ovid's `Filter: or sieve:` truncate."""
    rest = found.string[found.end() :].strip()
    truncates = found["limit"].rstrip().endswith(":") and (not rest or rest.endswith(":") or shapes.cannot_start(rest))
    return not truncates and (not found["language"] or bool(known_language(found["language"])))


def check(line: str, parsed: syntax.Line) -> list[str]:
    """Refuse a line that would search for a limit or a remark. The note is of what may be either, or a term."""
    if (found := _LIMIT.match(line)) and _states_a_limit(found) and _is_searched_for(found.start("limit"), parsed):
        raise QueryError(
            f"'{found['limit'].strip()}' looks like a limit, and WISE cannot apply it as it is written. Write it as a "
            "search, or remove it. To search for these words, quote them.",
            found.start("limit") + 1,
        )
    tail = max(len(line) - _TAIL, 0)
    remark = _REMARK.search(line, tail)
    if remark and not _is_searched_for(remark.start("remark"), parsed):
        return []
    if remark and shapes.is_only_sets(line[: remark.start()]):
        raise QueryError(
            f"'{remark['remark']}' looks like a remark. Remove it. If it is a term, put AND before it.",
            remark.start("remark") + 1,
        )
    if not (found := _IN_BRACKETS.search(line, tail)):
        return []
    search = line[: found.start()]
    is_set_off = shapes.is_only_sets(search) or (remark and shapes.is_closed(search))
    if is_set_off and _is_searched_for(found.start("words"), parsed):
        return [f"({found['words']}) was searched for. If it is a remark, remove it."]
    return []
