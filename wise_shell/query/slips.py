"""Slips in writing a set's number, which a vendor's grammar takes for words."""

import re
from collections.abc import Iterator

from wise_shell.errors import QueryError
from wise_shell.query import syntax
from wise_shell.query.description import Dialect
from wise_shell.query.syntax import Node, SearchTerm
from wise_shell.text.patterns import on_demand

_NUMBER = r"[0-9]{1,3}"
_MISTYPED_SETS = on_demand(
    rf"""
      \# {_NUMBER} (?: [.,;+] | AND | OR | NOT ) .*                 # #2.   #1,   #1OR   #1+#2
    | S {_NUMBER} (?: [,;+\s]+ S {_NUMBER} )+ | S \s {_NUMBER}      # S1, S2   S 2
    | S {_NUMBER} (?: [.,;] | (?: AND | OR | NOT ) .* )             # S2.   S1OR S2
    | {_NUMBER} \s* (?: AND | [O0]R | NOT ) \s* {_NUMBER}           # 1or 2   1 or2   1 0r 2
    | (?: AND | OR ) (?: /\# )? {_NUMBER} [,-] [\#0-9,-]+            # or1-5   OR/#1-#5
    """,
    re.IGNORECASE | re.VERBOSE,
)
# The 2. of `1 or 2.`, where a set needs no mark.
_PUNCTUATED_NUMBER = on_demand(rf"{_NUMBER}[.,;]")
# 1 2   1, 2   1 to 5
_NUMBERS = on_demand(rf"{_NUMBER}(?:[,;]?\s+(?:to\s+|through\s+)?{_NUMBER})+")
_NAMED_SET = on_demand(rf"(?i)(?:line|set|search)\s+(?P<number>{_NUMBER})")
_HAS_DIGIT = re.compile("[0-9]")


def _outside_fields(root: Node) -> Iterator[tuple[Node, Node | None]]:
    """Each node that stands in no field or proximity, with the one that holds it."""
    pending: list[tuple[Node, Node | None]] = [(root, None)]
    while pending:
        node, holder = pending.pop()
        yield node, holder
        if isinstance(node, syntax.Chain):
            pending += ((operand, node) for operand in reversed(node.operands))
        elif isinstance(node, syntax.Bracketed | syntax.SideBySide | syntax.Limited):
            pending += ((part, node) for part in reversed(syntax.parts(node)))


def _is_bare_operand(term: Node, chain: Node | None) -> bool:
    """Whether every operator beside a term is written, unlike those round the 2 of `type 2 diabetes`."""
    if not isinstance(chain, syntax.Chain):
        return False
    at = next(at for at, operand in enumerate(chain.operands) if operand is term)
    return all(operator.span.text for operator in chain.operators[max(at - 1, 0) : at + 1])


def _is_mistyped(text: str, dialect: Dialect) -> bool:
    if _PUNCTUATED_NUMBER.fullmatch(text):
        return dialect.writing.set_form.format(1).isdigit()
    is_anothers_mark = text[:1].upper() == "S" and dialect.set_marks != "S"
    return bool(_MISTYPED_SETS.fullmatch(text)) and not is_anothers_mark


def check_sets(line: str, dialect: Dialect, parsed: syntax.Line) -> list[str]:
    """Refuse `#1 OR #2.` and its like. The note is of the first number that may be a set, as in `3 AND otter[ti]`."""
    notes: list[str] = []
    as_set = dialect.writing.set_form.format
    for node, holder in _outside_fields(parsed.root) if _HAS_DIGIT.search(line) else ():
        # Where words side by side must be near each other, they are a Proximity.
        if not isinstance(node, SearchTerm | syntax.Proximity):
            continue
        text = node.span.text
        if _is_mistyped(text, dialect) or (holder is None and _NUMBERS.fullmatch(text)):
            raise QueryError(
                f"'{text[:40]}' looks like sets, which are written as in {as_set(1)} OR {as_set(2)}. "
                "To search for it, quote it.",
                node.span.column,
            )
        if _NUMBERS.fullmatch(text):
            notes.append(f"{text[:40]} was searched for as words. If they are sets, put an operator between them.")
        elif named := _NAMED_SET.fullmatch(text):
            notes.append(f"{text} was searched for as words. For the set, write {as_set(named['number'])}.")
        elif not notes and re.fullmatch(_NUMBER, text) and _is_bare_operand(node, holder):
            notes.append(f"{text} was searched for as a word. For the set, write {as_set(text)}.")
    return notes[:1]
