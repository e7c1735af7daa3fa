"""Choosing among the readings of a line, given answers to its questions."""

from collections.abc import Callable, Iterator

from wise_shell.errors import QueryError
from wise_shell.query.ordering import OperatorRun
from wise_shell.query.syntax import Chain, Fault, Join, Node, Operator, Question, TwoReadings


class Readings:
    """`answer` may ask a database. `note` is told what the user should know of a choice."""

    def __init__(self, answer: Callable[[Question], bool], note: Callable[[str], None]) -> None:
        self._answer, self._note = answer, note

    def _is_yes(self, question: Question | None, note_if_no: str) -> bool:
        is_yes = question is None or self._answer(question)
        if note_if_no and not is_yes:
            self._note(note_if_no)
        return is_yes

    def chosen(self, node: Node) -> Node:
        """The reading of a node that holds. A QueryError if that makes no sense."""
        while isinstance(node, TwoReadings):
            node = node.if_yes if self._is_yes(node.question, node.note_if_no) else node.if_no
        if isinstance(node, Fault):
            raise QueryError(node.message, node.column)
        return node

    def run(self, chain: Chain) -> OperatorRun:
        links = list(self._links(chain))
        return OperatorRun([operand for _, operand in links], [operator for operator, _ in links if operator])

    def _links(self, chain: Chain) -> Iterator[tuple[Operator | None, Node]]:
        """Each operand of a chain as it is to be read, with the operator before it."""
        joins: dict[int, list[Join]] = {}
        for join in chain.joins:
            joins.setdefault(join.first, []).append(join)
        at = 0
        while at < len(chain.operands):
            operator = chain.operators[at - 1] if at else None
            taken = next((join for join in joins.get(at, ()) if self._is_yes(join.question, join.note_if_no)), None)
            operand = self.chosen(taken.reading if taken else chain.operands[at])
            if isinstance(operand, Chain):
                # What might have been one operand is several, with no brackets round them.
                yield from ((inner or operator, each) for inner, each in self._links(operand))
            else:
                yield operator, operand
            at = (taken.last if taken else at) + 1
