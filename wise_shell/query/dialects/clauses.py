"""Building the syntax tree for a limit or a clause, which stands for more than it spells out."""

import re
from collections.abc import Sequence

from wise_shell.errors import QueryError
from wise_shell.query.description import Limits
from wise_shell.query.syntax import (
    AllRecords,
    Bracketed,
    Chain,
    Fielded,
    FieldName,
    NamedLimit,
    Node,
    Operator,
    SetList,
    SetName,
    Span,
)

_RANGE_OF_SETS = re.compile(
    r"""
    (?P<first> [0-9]{1,9} ) (?: \s*-\s* \#? (?P<last> [0-9]{1,9} ) )?     # 7   1-3   1-#3
    (?P<runs_on> (?= \s*- | [0-9] ) )?                                  # 1-2-3, or too long a number
    """,
    re.VERBOSE,
)


def all_of(span: Span, operands: Sequence[Node], operator: str = "AND") -> Node:
    """Operands that a limit or a clause implies. Their operators are placed at its first character."""
    if len(operands) == 1:
        return operands[0]
    implied = Operator(Span(span.line, span.start, span.start + 1), operator, is_written=False)
    return Bracketed(span, Chain(span, tuple(operands), (implied,) * (len(operands) - 1)))


def any_of(span: Span, operands: Sequence[Node]) -> Node:
    return all_of(span, operands, "OR")


def none_of(span: Span, operands: Sequence[Node]) -> Node:
    return all_of(span, [AllRecords(span), *operands], "NOT")


def in_field(span: Span, code: str, operand: Node) -> Fielded:
    return Fielded(span, (FieldName(span, code),), operand)


def part(span: Span, found: re.Match[str], group: str | int = 0) -> Span:
    """Where a group of a match in a span's text stands in the line."""
    return Span(span.line, span.start + found.start(group), span.start + found.end(group))


def ticked(span: Span, limits: Sequence[Node], dialect_limits: Limits) -> Node:
    """Limits that were ticked in a side bar: any of those in one group, and every group."""
    groups: dict[object, list[Node]] = {}
    for limit in limits:
        definition = dialect_limits(limit.name) if isinstance(limit, NamedLimit) else None
        groups.setdefault(definition.group if definition and definition.group else limit, []).append(limit)
    return all_of(span, [any_of(span, group) for group in groups.values()])


def set_list(span: Span, operator: str) -> SetList:
    """The sets and ranges in `or/1-3,7` or `{OR #1-#3, #7}`."""
    ranges = []
    for found in _RANGE_OF_SETS.finditer(span.text):
        first = SetName(part(span, found, "first"), int(found["first"]))
        last = SetName(part(span, found, "last"), int(found["last"])) if found["last"] else first
        if first.number > last.number or found["runs_on"] is not None:
            raise QueryError("A range of sets must go from a lower number to a higher.", first.span.column)
        ranges.append((first, last))
    if not ranges:
        raise QueryError("No set is named here.", span.column)
    return SetList(span, operator, tuple(ranges))
