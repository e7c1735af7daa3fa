"""Choosing terms from a sorted index: by pattern, by range or by author's name."""

from collections.abc import Callable, Iterator
from itertools import groupby
from typing import NamedTuple

from wise_shell.index.pages import Page
from wise_shell.index.store import Store
from wise_shell.text.folding import ANY, LAST, WILDCARD, literal_prefix, pattern_regex
from wise_shell.text.names import name_term
from wise_shell.text.sought_names import SoughtName, readings_of

# Before an author's name: this spelling, and not every name that starts so.
EXACT = "="
# Before one with initials: names that have these and no others. `~Smith J` is Smith, John but not Smith, John A.
INITIALS = "~"
# MEDLINE keeps no more than this many.
_INITIALS_INDEXED = 2


class Selector(NamedTuple):
    """The terms from `low` up to but not including `high` that pass `test`."""

    low: str
    high: str
    test: Callable[[str], object] | None = None

    def accepts(self, term: str) -> bool:
        return self.low <= term < self.high and (self.test is None or bool(self.test(term)))

    def slices(self, store: Store, run: int, field: str) -> Iterator[tuple[Page, int, int]]:
        in_range = store.slices(run, field, self.low, self.high)
        return in_range if self.test is None else _passing(in_range, self.test)


def _passing(slices: Iterator[tuple[Page, int, int]], test: Callable[[str], object]) -> Iterator[tuple[Page, int, int]]:
    for page, start, stop in slices:
        if any(passes := list(map(bool, map(test, page.terms[start:stop])))):
            for passed, group in groupby(passes):
                stop = start + len(list(group))
                if passed:
                    yield page, start, stop
                start = stop


def matching(pattern: str) -> Selector:
    prefix = literal_prefix(pattern)
    if prefix == pattern:
        return Selector(pattern, pattern + "\0")
    return Selector(prefix, prefix + LAST, None if pattern == prefix + ANY else pattern_regex(pattern).fullmatch)


def dates_between(low: str, high: str) -> Selector:
    """Both ends count. A stored date that is less exact than `low` counts as its first day."""
    return Selector(low[:4], high + LAST, lambda date: (date + "-01-01")[:10] >= low)


def _author(sought: SoughtName, *, no_further_initials: bool) -> Selector:
    def has_just_these_initials(term: str) -> bool:
        given = term.split(",")[1].split()
        return sought.finds(term) and len(given[:_INITIALS_INDEXED]) == len(sought.given)

    prefix = literal_prefix(sought.family) if WILDCARD.search(sought.family) else sought.family + ","
    return Selector(prefix, prefix + LAST, has_just_these_initials if no_further_initials else sought.finds)


def authors_named(value: str) -> list[Selector]:
    """The terms for each way to read a typed name."""
    if value.startswith(EXACT):
        return [matching(name_term(value[1:]))]
    readings = readings_of(value.removeprefix(INITIALS))
    return [_author(reading, no_further_initials=value.startswith(INITIALS)) for reading in readings]
