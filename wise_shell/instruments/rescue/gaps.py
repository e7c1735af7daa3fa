"""The places in a strategy where a record needs one more term."""

from typing import NamedTuple

from pyroaring import BitMap

from wise_shell.instruments.relevance import scored_terms
from wise_shell.instruments.terms.typed import is_one_term
from wise_shell.query.syntax import Span
from wise_shell.search import plan
from wise_shell.search.session import Session
from wise_shell.search.wanted import wanted_in


class Gap(NamedTuple):
    """A term or an or-group, in the line of set `number`, that a record has to match and does not."""

    number: int
    span: Span


class Surroundings(NamedTuple):
    """What a gap's own terms find, and about which records the rest of the strategy would let through it."""

    found: BitMap
    reach: BitMap


class GapFinder:
    """It stops where /WHY does: at an or-group, or at a term that stands alone."""

    def __init__(self, session: Session, number: int) -> None:
        self._session, self._number = session, number
        self._found: dict[int, BitMap] = {}
        self.surroundings: dict[Gap, Surroundings] = {}

    def _records(self, query: plan.Query) -> BitMap:
        if id(query) not in self._found:
            self._found[id(query)] = self._session.evaluate(query)
        return self._found[id(query)]

    def gaps(self, ordinal: int) -> list[Gap]:
        """All that a record must fill. There are none if no term could help, as when NOT or a year shuts it out."""
        session, opened = self._session, set[int]()
        gaps: list[Gap] = []
        pending = [(session[self._number].query, self._number, session.database.alive)]
        while pending:
            query, number, reach = pending.pop()
            if isinstance(query, plan.SetReference):
                if query.number not in opened:
                    pending.append((session[query.number].query, query.number, reach))
                opened.add(query.number)
            elif isinstance(query, plan.Deduplicated):
                pending.append((query.operand, number, reach))
            elif isinstance(query, plan.And) and not (isinstance(query, plan.Narrowed) or is_one_term(query)):
                passed = [found for found in map(self._records, query.operands) if ordinal in found]
                reach = reach.intersection(reach, *passed).difference(BitMap(), *map(self._records, query.without))
                if ordinal not in reach:
                    return []
                pending += [(part, number, reach) for part in query.operands if ordinal not in self._records(part)]
            elif query.span and scored_terms(wanted_in(session, query)):
                gaps.append(Gap(number, query.span))
                self.surroundings.setdefault(gaps[-1], Surroundings(self._records(query), reach))
            else:
                return []
        return gaps
