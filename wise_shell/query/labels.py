"""Names that authors give their searches, as in `Final: #1 AND #2`. A platform's grammar takes them for words.

A title may start in the same way, as `P53: guardian of the genome` does. So a line is refused only if what follows the
name is plainly a search of its own. Otherwise it runs, with a note.
"""

import re
from typing import NamedTuple

from wise_shell.errors import QueryError
from wise_shell.query import syntax
from wise_shell.query.printed import shapes
from wise_shell.text.patterns import on_demand

_LABEL = on_demand(
    r"""
    \s* (?P<label> (?P<letter> \#?[A-Z] (?P<digits>[0-9]{0,2}) (?: : | \ ?=(?=\s) ) )   # A:   B2 =
                 | [^\W\d] (?: (?!\b(?:AND|OR|NOT)\b) [\w\ /&,-] ){0,60} :              # Final search:
        ) \s+ (?=\S)
    | \s* (?P<initial> [A-Z]\. ) \s+ (?=\S)                                 # A.   which may also begin E. coli
    """,
    re.VERBOSE,
)
# Words before a combination of sets:  Final:#1 AND #2   Both - 1 AND 2   Final (#1 AND #2)
_BEFORE_SETS = on_demand(
    r"""
    \s* (?P<label> [^\W\d] (?: (?!\b(?i:and|or|not)\b) [^\W\d] | \ (?=[^\W\d]) ){0,60}+ )
    (?: (?P<colon> :(?=[\#(]) ) | (?P<dash> \ -\ ) | \ )
    """,
    re.VERBOSE,
)
# These tell `Both trees - 1 and 2` from `HIV - 1 and 2`.
_NAMES_A_COMBINATION = on_demand(r"(?i)\b(?:all|both|combin\w+|final|together|total|results?|search|sets?)\b")
# An operator in capitals, or one beside a quotation, a bracket, a wildcard or a code:  a OR b   "a" or "b"   a* or b
_HAS_OPERATOR = on_demand(r"""\b(?:AND|OR|NOT)\b | [\])"*$./] \s (?:and|or|not) \s""", re.VERBOSE)
# oak[ti]   oak.ti.   oak:ti   TS=oak   TITLE(oak)   "oak"   oak*
_HAS_SYNTAX = on_demand(r"""\[\w | [.:][a-z]{2}\b | [A-Z]{2} \s* [=(] | ["*$]""", re.VERBOSE)
_YEAR = on_demand(r"[0-9]{4}")
_OPERATORS = on_demand(r"(?:[()]|\b(?:AND|OR|NOT)\b)+", re.IGNORECASE)
_LETTER = on_demand(r"#?[A-Z]")
# A AND B   (A OR B) NOT C   With OR alone they may well be words, as in (B OR T) AND #1.
_LETTERS_INTERSECTED = on_demand(r"\b[A-Z] [\s)]+ (?i:AND|NOT) [\s(\#]+ [A-Z]\b", re.VERBOSE)
_SET = on_demand(r"[#S]?[0-9]{1,3}")

BY_NUMBER = "Number the searches, and combine them by their numbers. To search for a word, quote it."


class _Label(NamedTuple):
    text: str
    # The line after it.
    search: str
    is_sure: bool


def operands(search: str) -> list[str]:
    """What stands between the operators and brackets of a search, but for its sets."""
    pieces = (piece.strip() for piece in _OPERATORS.split(search))
    return [piece for piece in pieces if piece and not _SET.fullmatch(piece)]


def _combines_sets(search: str) -> bool:
    return shapes.is_only_sets(search) and not _YEAR.search(search)


def _is_whole_search(search: str, label: re.Match[str]) -> bool:
    """Whether what follows a colon is no subtitle. The more the label is like a word, the more that takes."""
    if _combines_sets(search) or re.match("#[0-9]", search):
        return True
    if label[0].rstrip().endswith("=") and search[0].isdigit():
        # N = 1 trials
        return False
    is_lone_letter = bool(label["letter"]) and not label["digits"]
    if (is_lone_letter or search.startswith("(")) and _HAS_SYNTAX.search(search):
        return True
    return bool((label["letter"] or search[0] in "(\"'") and _HAS_OPERATOR.search(search))


def _label(line: str) -> _Label | None:
    if found := _LABEL.match(line):
        search = line[found.end() :]
        return _Label(found["label"] or found["initial"], search, _is_whole_search(search, found))
    if (found := _BEFORE_SETS.match(line)) and _combines_sets(search := line[found.end() :]):
        is_set_off = found["dash"] and ("#" in search or _NAMES_A_COMBINATION.search(found["label"]))
        return _Label(found["label"], search, bool(found["colon"] or is_set_off))
    return None


def _check_letters(line: str) -> list[str]:
    """For a line that combines nothing but letters and sets."""
    named = operands(line) if _OPERATORS.search(line) else []
    if not named or not all(map(_LETTER.fullmatch, named)):
        return []
    if _LETTERS_INTERSECTED.search(line) or "#" in named[0]:
        before = re.split(rf"(?<!\w){named[0]}(?!\w)", line)[0]
        raise QueryError(f"{named[0]} looks like the name of a search. {BY_NUMBER}", len(before) + 1)
    return [f"{named[0]} was searched for as a word. If it is the name of a search, use that search's number."]


def check(line: str, parsed: syntax.Line) -> list[str]:
    """Refuse a line that would search for a label. The notes are of what may be one, or may begin a title."""
    if notes := _check_letters(line):
        return notes
    if not (label := _label(line)) or shapes.cannot_start(label.search):
        return []
    start = line.index(label.text)
    # `TOPIC:` and `MeSH descriptor:` are syntax, and so no term starts where they do.
    if not any(isinstance(node, syntax.SearchTerm) and node.span.start == start for node in syntax.walk(parsed.root)):
        return []
    if label.is_sure:
        raise QueryError(f"'{label.text}' looks like a label. Remove it. To search for it, quote it.", start + 1)
    return [f"'{label.text}' was searched for. If it is a label, remove it."] if label.text[0].isupper() else []
