"""Telling which parts of a plan were typed as one term.

A heading with its narrower ones, a limit and a word with its plurals are each one term, however many parts their plans
have. A proximity is a term, and so is each operand of its or-groups.
"""

from collections.abc import Callable, Iterable, Iterator
from dataclasses import dataclass
from typing import NamedTuple

from msgspec.structs import replace

from wise_shell.query.syntax import Span
from wise_shell.search import plan
from wise_shell.search.session import SearchSet, Session


@dataclass(frozen=True, eq=False)
class TypedTerm:
    """A term, in the line of set `number`. The same word typed twice is two terms."""

    number: int
    span: Span
    query: plan.Query
    # For an operand of an or-group: its part of the query's match, and the term that it stands in.
    option: plan.Match | None = None
    within: "TypedTerm | None" = None


def is_one_term(query: plan.Query) -> bool:
    """For a part that has a span. A limit's parts have spans too, but in the line that defines it."""
    if isinstance(query, plan.SetReference | plan.PassedOver) or not (whole := query.span):
        return False
    return not any(
        isinstance(part, plan.SetReference) or (part.span and part.span.line == whole.line and part.span != whole)
        for part in plan.walk(query)
    )


def sets_behind(session: Session, number: int) -> list[SearchSet]:
    """A set and those that it is made from, the earliest first."""
    unused = set(session.unused(number))
    return [found for found in session.sets.values() if found.number not in unused]


def is_or_group(match: plan.Match) -> bool:
    """The forms of a word are an Either too, but none of them was typed."""
    return isinstance(match, plan.Either) and any(option.origin for option in match.options)


class Alternative(NamedTuple):
    """A typed part of a match. `alone` is the whole match with no alternative to it, and `rivals` are the rest.

    For b in `(a or b or c) near d`, those are `b near d`, and `a near d` and `c near d`.
    """

    part: plan.Match
    alone: plan.Match
    rivals: tuple[plan.Match, ...]
    # Gives `alone` with another match in this one's place.
    around: Callable[[plan.Match], plan.Match]
    is_option: bool = False


def alternatives(match: plan.Match) -> list[Alternative]:
    """Every typed part of a match, the outermost first. Those that have the same rival share one object for it."""
    found: list[Alternative] = []

    def visit(alternative: Alternative) -> None:
        part, alone, rivals, around, _ = alternative
        if part.origin:
            found.append(alternative)
        if isinstance(part, plan.Near):
            visit(Alternative(part.left, alone, rivals, lambda left: around(replace(part, left=left))))
            visit(Alternative(part.right, alone, rivals, lambda right: around(replace(part, right=right))))
        elif isinstance(part, plan.Either) and is_or_group(part):
            wholes = [around(option) for option in part.options]
            for at, option in enumerate(part.options):
                others = (*rivals, *wholes[:at], *wholes[at + 1 :])
                visit(Alternative(option, wholes[at], others, around, is_option=True))

    visit(Alternative(match, match, (), lambda whole: whole))
    return found


class TypedTerms:
    """The terms behind a set, in the order in which they were typed.

    `1.ti.` and `1 adj3 2` copy the words of earlier sets. A copy has the very Span of its term, as its `origin`.
    """

    def __init__(self, sets: Iterable[SearchSet]) -> None:
        self._by_span: dict[int, TypedTerm] = {}
        for found in sets:
            self._gather(found.number, found.query)

    def __iter__(self) -> Iterator[TypedTerm]:
        return iter(self._by_span.values())

    def at(self, span: Span | None) -> TypedTerm | None:
        return self._by_span.get(id(span))

    def _gather(self, number: int, query: plan.Query) -> None:
        if query.span and is_one_term(query):
            whole = self._by_span.setdefault(id(query.span), TypedTerm(number, query.span, query))
            for part, *_, is_option in alternatives(query.match) if isinstance(query, plan.Text) else ():
                is_typed_here = part.origin and part.origin.line == query.span.line
                if part.origin and is_typed_here and is_option and not is_or_group(part):
                    self._by_span.setdefault(id(part.origin), TypedTerm(number, part.origin, query, part, whole))
        elif not isinstance(query, plan.Narrowed):
            for child in plan.children(query):
                self._gather(number, child)
