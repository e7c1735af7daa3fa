"""Following one record through a strategy."""

from collections.abc import Iterator
from typing import NamedTuple

from wise_shell.search import plan
from wise_shell.search.session import Session


class Branch(NamedTuple):
    """A line of the tree: a set, or with no `number` a part of the line above it."""

    depth: int
    passes: bool
    number: int | None
    text: str
    subtracted: bool


def _parts(query: plan.Query) -> list[tuple[plan.Query, bool]]:
    """Each part of a query, and whether it is subtracted."""
    kept = len(query.operands) if isinstance(query, plan.And) else None
    return [(child, kept is not None and at >= kept) for at, child in enumerate(plan.children(query))]


def _typed_parts(query: plan.Query) -> list[tuple[plan.Query, bool]]:
    """The parts that the user wrote, and not those that a field or a heading was spread into."""
    return [(part, subtracted) for part, subtracted in _parts(query) if part.span]


def branches(session: Session, number: int, ordinal: int) -> Iterator[Branch]:
    """A set, and under it each part of its line as that was typed. A set that is used twice is opened once."""
    pending: list[tuple[plan.Query, bool, int]] = [(plan.SetReference(number), False, 0)]
    opened: set[int] = set()
    while pending:
        query, subtracted, depth = pending.pop()
        passes = ordinal in session.evaluate(query)
        if isinstance(query, plan.SetReference):
            found = session[query.number]
            yield Branch(depth, passes, found.number, found.line, subtracted)
            is_alias = isinstance(found.query, plan.SetReference)
            parts = [(found.query, False)] if is_alias else _typed_parts(found.query)
            parts = [] if found.number in opened else parts
            opened.add(found.number)
        else:
            yield Branch(depth, passes, None, query.span.text if query.span else "", subtracted)
            parts = _typed_parts(query)
        pending += [(part, minus, depth + 1) for part, minus in reversed(parts)]


def losers(session: Session, number: int, ordinal: int) -> list[int]:
    """The sets at which a record is lost: the earliest that it had to pass, and did not."""
    pending: list[tuple[plan.Query, int]] = [(plan.SetReference(number), number)]
    lost: set[int] = set()
    opened: set[int] = set()
    while pending:
        query, within = pending.pop()
        if ordinal in session.evaluate(query):
            continue
        if isinstance(query, plan.SetReference):
            if query.number not in opened:
                pending.append((session[query.number].query, query.number))
            opened.add(query.number)
            continue
        parts = [] if isinstance(query, plan.Or) else _parts(query)
        failed = [(part, within) for part, minus in parts if not minus and ordinal not in session.evaluate(part)]
        pending += failed
        if not failed or any(minus and ordinal in session.evaluate(part) for part, minus in parts):
            lost.add(within)
    return sorted(lost)
