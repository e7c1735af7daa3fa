"""What a set would be without each of its terms, from one evaluation of each term.

Every part of the strategy gets a Sensitivity: its records, and how removing each term inside it would change them.
These are carried up through the operators and the sets, and a term that changes nothing drops out on the way.

A term goes with its operator. A bracket or a set that is left with nothing to find goes too: without a, `a NOT b` is
gone and `(a NOT b) OR c` is c. So is a proximity that has lost a whole side.
"""

from collections import Counter, defaultdict
from collections.abc import Iterable, Sequence
from itertools import chain
from typing import NamedTuple

from msgspec.structs import replace
from pyroaring import BitMap

from wise_shell.index.database import union
from wise_shell.instruments.terms.typed import TypedTerm, TypedTerms, alternatives, sets_behind
from wise_shell.instruments.terms.variants import found_by
from wise_shell.search import plan
from wise_shell.search.session import Session

# For each term, the records that its removal would take out or let in; or None, if the whole part would go with it.
Changes = dict[TypedTerm, BitMap | None]


class Sensitivity(NamedTuple):
    records: BitMap
    changes: Changes

    def without(self, term: TypedTerm) -> BitMap | None:
        if term not in self.changes:
            return self.records
        return None if (change := self.changes[term]) is None else self.records ^ change


def _sensitivity(records: BitMap, variants: Iterable[tuple[TypedTerm, BitMap | None]]) -> Sensitivity:
    changes = ((term, None if variant is None else variant ^ records) for term, variant in variants)
    return Sensitivity(records, {term: change for term, change in changes if change is None or change})


def _united(parts: Sequence[BitMap | None]) -> BitMap | None:
    left = [part for part in parts if part is not None]
    return union(left) if left else None


def _any_of(parts: Sequence[Sensitivity]) -> Sensitivity:
    """A term in just one operand can take away only what no other operand has, so the others need no visit."""
    records, shared = BitMap(), BitMap()
    touched: defaultdict[TypedTerm, list[Sensitivity]] = defaultdict(list)
    for part in parts:
        shared |= records & part.records
        records |= part.records
        for term in part.changes:
            touched[term].append(part)

    def without(term: TypedTerm) -> BitMap | None:
        if len(touched[term]) > 1 or len(parts) == 1:
            return _united([part.without(term) for part in parts])
        (part,) = touched[term]
        return (records - (part.records - shared)) | (part.without(term) or BitMap())

    return _sensitivity(records, ((term, without(term)) for term in touched))


def _narrowed(kept: Sequence[BitMap | None], subtracted: Sequence[BitMap | None]) -> BitMap | None:
    if not (left := sorted((part for part in kept if part is not None), key=len)):
        return None
    return BitMap.intersection(*left).difference(*(part for part in subtracted if part is not None), BitMap())


def _all_of(kept: Sequence[Sensitivity], subtracted: Sequence[Sensitivity]) -> Sensitivity:
    records = _narrowed([part.records for part in kept], [part.records for part in subtracted]) or BitMap()
    terms = dict.fromkeys(term for part in (*kept, *subtracted) for term in part.changes)
    variants = (
        (term, _narrowed([part.without(term) for part in kept], [part.without(term) for part in subtracted]))
        for term in terms
    )
    return _sensitivity(records, variants)


def _pruned(match: plan.Match, term: TypedTerm) -> plan.Match | None:
    if match.origin is term.span:
        return None
    if isinstance(match, plan.Either):
        options = tuple(left for option in match.options if (left := _pruned(option, term)))
        return plan.Either(options) if options else None
    if isinstance(match, plan.Near):
        left, right = _pruned(match.left, term), _pruned(match.right, term)
        return replace(match, left=left, right=right) if left and right else None
    return match


class Removals:
    """`finds` has what each term behind a set finds, and `sensitivity` is that of the set."""

    def __init__(self, session: Session, number: int) -> None:
        self._session = session
        sets = sets_behind(session, number)
        self.terms = TypedTerms(sets)
        self.finds: dict[TypedTerm, BitMap] = {}
        self._of_sets: dict[int, Sensitivity] = {}
        for found in sets:
            if isinstance(found.query, plan.Deduplicated):
                self._of_sets[found.number] = self._deduplicated(self._of(found.query.operand), found.ordinals)
            else:
                self._of_sets[found.number] = self._of(found.query)
        self.sensitivity = self._of_sets[number]

    def _of(self, query: plan.Query) -> Sensitivity:
        if isinstance(query, plan.SetReference):
            return self._of_sets[query.number]
        term = self.terms.at(query.span or query.origin)
        if not term and isinstance(query, plan.Or):
            return _any_of([self._of(part) for part in query.operands])
        if not term and isinstance(query, plan.And):
            return _all_of([self._of(part) for part in query.operands], [self._of(part) for part in query.without])
        records = self.finds[term] if term in self.finds and term.query is query else self._session.evaluate(query)
        sensitivity = _sensitivity(records, self._without_words(query) if isinstance(query, plan.Text) else ())
        if term:
            self.finds.setdefault(term, records)
            sensitivity.changes[term] = None
        return sensitivity

    def _without_words(self, text: plan.Text) -> Iterable[tuple[TypedTerm, BitMap | None]]:
        """For the terms inside a proximity. Without one, it finds what that one's rivals find.

        That does not hold for a term that stands twice, or where matches are counted. Then the rest is run again.
        """
        inside = [(term, each) for each in alternatives(text.match) if (term := self.terms.at(each.part.origin))]
        times_typed = Counter(term for term, _ in inside)
        rests: dict[TypedTerm, Sequence[plan.Match]] = {}
        for term, alternative in inside:
            if text.times == 1 and times_typed[term] == 1:
                rests[term] = alternative.rivals
            else:
                rests[term] = [rest] if (rest := _pruned(text.match, term)) else []
        own = {term: alternative.alone for term, alternative in inside if term not in self.finds and term.option}
        needed = {id(match): match for match in chain(own.values(), *rests.values())}
        found = dict(zip(needed, found_by(self._session.database, text, list(needed.values())), strict=True))
        self.finds |= {term: found[id(match)] for term, match in own.items()}
        return ((term, _united([found[id(match)] for match in rest])) for term, rest in rests.items())

    def _deduplicated(self, before: Sensitivity, records: BitMap) -> Sensitivity:
        from wise_shell.instruments.terms.copies import Families

        changed = union(change for change in before.changes.values() if change)
        families = Families(self._session.database, before.records, changed)
        variants = (
            (term, None if change is None else families.deduplicated(records, change))
            for term, change in before.changes.items()
        )
        return _sensitivity(records, variants)
