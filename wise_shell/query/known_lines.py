"""KNOWN( ) in a vendor's dialect. No platform has it, so it stands only in a line of sets, which needs no grammar."""

import re

from wise_shell.errors import QueryError
from wise_shell.query.dialects.action import FILE_NAME
from wise_shell.query.dialects.action.known import MISWRITTEN, NAME, known_file
from wise_shell.query.syntax import Chain, Node, Operator, SetName, Span
from wise_shell.text.patterns import on_demand

_CALL = rf"""{NAME}\( (?: \s*"[^"]*"\s* | {FILE_NAME} )? \)"""
_OPERAND = on_demand(
    rf"""
    \s* (?: (?P<set> [\#S]? (?P<number>[0-9]{{1,9}}) )   # 7   #7   S7
          | (?P<call> {_CALL} )                         # KNOWN(screened.ris)
        ) \s*
    """,
    re.IGNORECASE | re.VERBOSE,
)
_OPERATOR = on_demand(r"(?P<NOT>-|\b(?:AND\s+)?NOT\b)|(?P<AND>\bAND\b)|(?P<OR>\bOR\b)", re.IGNORECASE)
# A call, or else a quotation, in which there is none.
_CALL_OR_QUOTED = on_demand(rf'(?P<call>\b{_CALL})|"[^"]*"', re.IGNORECASE | re.VERBOSE)


def _operand(found: re.Match[str]) -> Node:
    if found["set"]:
        return SetName(Span(found.string, *found.span("set")), int(found["number"]))
    return known_file(Span(found.string, *found.span("call")))


def _chain(line: str) -> Node | None:
    """The tree of a line that is nothing but sets and calls, with an operator between each two."""
    operands: list[Node] = []
    operators: list[Operator] = []
    at = 0
    while operand := _OPERAND.match(line, at):
        operands.append(_operand(operand))
        if operand.end() == len(line):
            whole = operands[0].span.to(operands[-1].span)
            return Chain(whole, tuple(operands), tuple(operators)) if operators else operands[0]
        if not (operator := _OPERATOR.match(line, operand.end())):
            break
        operators.append(Operator(Span(line, *operator.span()), operator.lastgroup or ""))
        at = operator.end()
    return None


def _first_call(line: str) -> re.Match[str] | None:
    """Also one that has a space before its bracket, which a platform would take for words."""
    if NAME not in line.upper():
        return None
    calls = (found for found in _CALL_OR_QUOTED.finditer(line) if found["call"])
    return next(calls, None) or MISWRITTEN.search(_CALL_OR_QUOTED.sub(lambda found: " " * len(found[0]), line))


def known_line(line: str) -> Node | None:
    """The tree of `7 not KNOWN(screened.ris)`, or nothing for a line without KNOWN( )."""
    if not (call := _first_call(line)):
        return None
    if root := _chain(line):
        return root
    raise QueryError(
        f"Here {NAME}( ) stands in a line of set numbers, with no other bracket and no space before its own, as in "
        f"7 NOT {NAME}(screened.ris). Make a set of the rest first. To search for the word, quote it.",
        call.start() + 1,
    )
