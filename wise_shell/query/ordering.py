"""Grouping a chain of operands by a dialect's order of operators."""

from collections.abc import Callable, Sequence
from itertools import groupby
from typing import NamedTuple, TypeVar

from wise_shell.query.description import Order
from wise_shell.query.syntax import Chain, Distance, Node, Operator, Proximity

Operand = TypeVar("Operand")
# Makes one operand of a first and of the (operator, operand) pairs after it. They are all OR, or all AND and NOT.
Combine = Callable[[Operand, list[tuple[str, Operand]]], Operand]


class OperatorRun(NamedTuple):
    """Operands and the operators between them, with no brackets to say which applies first."""

    operands: Sequence[Node]
    operators: Sequence[Operator]

    @property
    def names(self) -> list[str]:
        return [operator.name for operator in self.operators]


def kept_and_subtracted(first: Operand, following: list[tuple[str, Operand]]) -> tuple[list[Operand], list[Operand]]:
    """The operands that a Combine is given, parted into those without NOT before them and those with."""
    kept = [first, *(operand for operator, operand in following if operator != "NOT")]
    return kept, [operand for operator, operand in following if operator == "NOT"]


def grouped(operands: Sequence[Operand], operators: Sequence[str], order: Order, combine: Combine[Operand]) -> Operand:
    """`a OR b AND c NOT d` is `(a OR b) AND c NOT d` from left to right, and `a OR (b AND c NOT d)` with OR last."""
    if not operators:
        return operands[0]
    if operators[0] != "NOT" and operators.count(operators[0]) == len(operators):
        return combine(operands[0], list(zip(operators, operands[1:], strict=True)))
    loosest, tighter = order[0], order[1:]
    cuts = [at for at, operator in enumerate(operators) if operator in loosest]
    starts, ends = [0, *(cut + 1 for cut in cuts)], [*cuts, len(operators)]
    result, *parts = [
        grouped(operands[start : end + 1], operators[start:end], tighter, combine)
        for start, end in zip(starts, ends, strict=True)
    ]
    following = zip((operators[cut] for cut in cuts), parts, strict=True)
    for _, run in groupby(following, lambda pair: pair[0] == "OR"):
        result = combine(result, list(run))
    return result


def _bracketed(first: object, following: list[tuple[str, object]]) -> object:
    return first, tuple(following)


def differ(operators: Sequence[str], order: Order, other: Order) -> bool:
    """Whether two orders group a chain differently."""
    places: list[object] = list(range(len(operators) + 1))
    return len(set(operators)) > 1 and (
        grouped(places, operators, order, _bracketed) != grouped(places, operators, other, _bracketed)
    )


def mixes_and_with_or(operators: Sequence[str], order: Order) -> bool:
    """Whether a chain has both, and only their places say which applies first."""
    return any({"AND", "OR"} <= set(rank).intersection(operators) for rank in order)


def _as_node(operands: Sequence[Node], operators: Sequence[Operator]) -> Node:
    return (
        Chain(operands[0].span.to(operands[-1].span), tuple(operands), tuple(operators)) if operators else operands[0]
    )


def _near_runs(members: Sequence[Node], ors: Sequence[Operator]) -> Node:
    """Operands with OR between them, of which some are proximities:  a OR b W/3 c  is  (a OR b) W/3 c."""
    runs: list[tuple[list[Node], list[Operator]]] = [([], [])]
    distances: list[Distance] = []
    for at, member in enumerate(members):
        first, *others = member.operands if isinstance(member, Proximity) else (member,)
        runs[-1][0].append(first)
        runs[-1][1].extend(ors[at - 1 : at] if at else ())
        runs += [([other], []) for other in others]
        distances += member.distances if isinstance(member, Proximity) else ()
    operands = tuple([_as_node(*run) for run in runs])
    return Proximity(members[0].span.to(members[-1].span), operands, tuple(distances)) if distances else operands[0]


def with_proximity_ranked(run: OperatorRun, order: Order) -> OperatorRun:
    """Under an order in which OR binds more tightly than proximity, each proximity takes in the ORs beside it."""
    operands, operators = run
    if ("NEAR",) not in order or not any(isinstance(operand, Proximity) for operand in operands):
        return run
    cuts = [at for at, operator in enumerate(operators) if operator.name != "OR"]
    bounds = zip([0, *(cut + 1 for cut in cuts)], [*cuts, len(operators)], strict=True)
    merged = [_near_runs(operands[start : end + 1], operators[start:end]) for start, end in bounds]
    return OperatorRun(merged, [operators[cut] for cut in cuts])
