"""What a set was made to find."""

from collections.abc import Iterator

from wise_shell.search import plan
from wise_shell.search.session import Session


def wanted_terms(session: Session, number: int) -> Iterator[plan.Query]:
    """The parts of a set's strategy that a record may match, leaving out what is subtracted."""
    return wanted_in(session, plan.SetReference(number))


def wanted_in(session: Session, whole: plan.Query) -> Iterator[plan.Query]:
    """The same for any part of a line."""
    pending = [whole]
    seen: set[int] = set()
    while pending:
        query = pending.pop()
        if isinstance(query, plan.SetReference):
            if query.number not in seen:
                seen.add(query.number)
                pending.append(session[query.number].query)
        else:
            pending += query.operands if isinstance(query, plan.And) else plan.children(query)
            yield query
