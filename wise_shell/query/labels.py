"""Names that authors give their searches, as in `Final: #1 AND #2`. A platform's grammar takes them for words."""

import re

from wise_shell.errors import QueryError
from wise_shell.query import syntax
from wise_shell.query.printed import shapes
from wise_shell.text.patterns import on_demand

_LABEL = on_demand(
    r"""
    \s* (?P<label> (?P<letter> \#?[A-Z][0-9]{0,2} (?: : | \ ?=(?=\s) ) )     # A:   B2 =
                 | [^\W\d] (?: (?!\b(?:AND|OR|NOT)\b) [\w\ /&,-] ){0,60} :    # Final search:
        ) \s+ (?=\S)
    | \s* (?P<initial> [A-Z]\. ) \s+ (?=\S)                                 # A.   which may also begin E. coli
    """,
    re.VERBOSE,
)
# Words before a combination of sets:  Final:#1 AND #2   Both - 1 AND 2   Final (#1 AND #2)
_BEFORE_SETS = on_demand(
    r"""
    \s* (?P<label> [^\W\d] (?: (?!\b(?i:and|or|not)\b) [^\W\d] | \ (?=[^\W\d]) ){0,60}+ )
    (?: (?P<mark> :(?=[\#(]) | \ -\ ) | \ )
    """,
    re.VERBOSE,
)
# What no title goes on with after its colon:  #1   (   "
_NEW_SEARCH = on_demand(r"""\#[0-9]|[("']""")
_OPERATORS = on_demand(r"(?:[()]|\b(?:AND|OR|NOT)\b)+", re.IGNORECASE)
_LETTER = on_demand(r"#?[A-Z]")
_SET = on_demand(r"[#S]?[0-9]{1,3}")

BY_NUMBER = "Number the searches, and combine them by their numbers. To search for a word, quote it."


def operands(search: str) -> list[str]:
    """What stands between the operators and brackets of a search, but for its sets."""
    pieces = (piece.strip() for piece in _OPERATORS.split(search))
    return [piece for piece in pieces if piece and not _SET.fullmatch(piece)]


def check(line: str, parsed: syntax.Line) -> list[str]:
    """Refuse a line that would search for a label. The notes are of what may be one, or may begin a title."""
    if _OPERATORS.search(line) and (named := operands(line)) and all(map(_LETTER.fullmatch, named)):
        raise QueryError(f"{named[0]} looks like the name of a search. {BY_NUMBER}", line.index(named[0]) + 1)
    if found := _LABEL.match(line):
        label, rest = found["label"] or found["initial"], line[found.end() :]
        is_sure = bool(found["letter"] or _NEW_SEARCH.match(rest) or shapes.is_only_sets(rest))
    elif (found := _BEFORE_SETS.match(line)) and shapes.is_only_sets(rest := line[found.end() :]):
        label, is_sure = found["label"], bool(found["mark"])
    else:
        return []
    start = line.index(label)
    # `TOPIC:` and `MeSH descriptor:` are syntax, and so no term starts where they do.
    terms = (node for node in syntax.walk(parsed.root) if isinstance(node, syntax.SearchTerm))
    if shapes.cannot_start(rest) or not any(term.span.start == start for term in terms):
        return []
    if is_sure:
        raise QueryError(f"'{label}' looks like a label. Remove it. To search for it, quote it.", start + 1)
    return [f"'{label}' was searched for. If it is a label, remove it."] if label[0].isupper() else []
