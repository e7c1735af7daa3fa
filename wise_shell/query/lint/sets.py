"""Rules on sets: one that is not yet made, and one that is never used."""

from collections.abc import Iterator

from wise_shell.query.lint.findings import Finding, finding_at, finding_on, set_mark
from wise_shell.query.lint.outline import AllOf, Search, UseOfSet
from wise_shell.query.lint.strategy import Strategy
from wise_shell.text.listing import some_of


def missing_sets(strategy: Strategy) -> Iterator[Finding]:
    if not strategy.is_numbering_known:
        return
    numbers = {search.number for search in strategy.searches}
    for use in strategy.elements:
        if not isinstance(use, UseOfSet) or use.made_by:
            continue
        remedy = "Correct the number."
        if use.number == use.search.number:
            reason = f"Set {use.number} is the one that this line makes, so the line cannot use it."
        elif use.number in numbers:
            reason = f"Set {use.number} is not made until a later line."
            remedy = "Correct the number, or move this line below that one."
        else:
            reason = f"No line makes set {use.number}."
            if use.span.text.isdigit():
                remedy = f'Correct the number, or to search for the number itself write "{use.number}".'
        yield finding_on(use, "missing-set", f"{reason} {remedy}")


def _is_a_list_of_searches(strategy: Strategy) -> bool:
    """Whether no line uses a set, and either none has a number or each joins concepts of its own."""
    searches = strategy.searches
    are_unnumbered = all(search.step.number is None for search in searches)
    are_whole = all(search.root is None or isinstance(search.root, AllOf) for search in searches)
    return (are_unnumbered or are_whole) and not any(search.names_sets for search in searches)


def unused_sets(strategy: Strategy) -> Iterator[Finding]:
    """Of a branch that the last line does not reach, only the tip is named. Neighbours make one finding."""
    if not strategy.is_numbering_known or _is_a_list_of_searches(strategy):
        return
    searches = [search for search in strategy.searches if search.number is not None]
    stretches: list[list[Search]] = [[]]
    for search in searches[:-1]:
        if strategy.uses[search] or search.is_used_unseen:
            stretches.append([])
        else:
            stretches[-1].append(search)
    for stretch in filter(None, stretches):
        names = some_of([set_mark(search, search.number) for search in stretch])
        subject, it, its = (f"Sets {names} are", "them", "their") if stretch[1:] else (f"Set {names} is", "it", "its")
        yield finding_at(
            stretch[0].step,
            0,
            "unused-set",
            f"{subject} never used, so {its} terms play no part in the last set, {searches[-1].number}. "
            f"Combine {it} in a later line, or remove {it}.",
        )
