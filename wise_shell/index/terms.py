"""Choosing terms from a sorted index: by pattern, by range or by author's name."""

import re
from collections.abc import Callable, Iterator
from functools import partial
from itertools import groupby
from typing import NamedTuple

from wise_shell.index.pages import Page
from wise_shell.index.store import Store
from wise_shell.text.dates import first_day
from wise_shell.text.folding import ANY, LAST, ONE, OPTIONAL, WILDCARD, literal_prefix, pattern_regex
from wise_shell.text.names import name_term
from wise_shell.text.sought_names import SoughtName, readings_of

# Before an author's name: this spelling, and not every name that starts so.
EXACT = "="
# Before one with initials: names that have these and no others. `~Smith J` is Smith, John but not Smith, John A.
INITIALS = "~"
# MEDLINE keeps no more than this many.
_INITIALS_INDEXED = 2


Slices = Iterator[tuple[Page, int, int]]
# A pattern with one wildcard that stands for a letter, and perhaps truncated:  wom?n  h~ematuri$
_LITERAL = f"[^{ANY}{ONE}{OPTIONAL}]"
_ONE_LETTER_OPEN = re.compile(f"({_LITERAL}*) ([{ONE}{OPTIONAL}]) ({_LITERAL}+) ({ANY}?)", re.VERBOSE)


class Selector(NamedTuple):
    """The terms from `low` up to but not including `high` that pass `test`.

    `term + "\\0"` is the first text after a term, and `prefix + LAST` is after all that start with a prefix.
    If the terms are those that fit a `pattern`, they can be found without trying each.
    """

    low: str
    high: str
    test: Callable[[str], object] | None = None
    pattern: str = ""

    def accepts(self, term: str) -> bool:
        return self.low <= term < self.high and (self.test is None or bool(self.test(term)))

    def slices(self, store: Store, run: int, field: str) -> Slices:
        if self.test is None:
            return store.slices(run, field, self.low, self.high)
        if parts := _ONE_LETTER_OPEN.fullmatch(self.pattern):
            return _letter_by_letter(partial(store.slices, run, field), *parts.groups())
        in_range = store.slices(run, field, self.low, self.high)
        if not self.pattern:
            return _passing(in_range, self.test)
        needed = max(WILDCARD.split(self.pattern)[1:], key=len)
        likely = ((page, start, stop) for page, start, stop in in_range if needed in "".join(page.terms[start:stop]))
        return _passing(likely, pattern_regex(self.pattern).fullmatch)


def _passing(slices: Slices, test: Callable[[str], object]) -> Slices:
    """Each unbroken stretch of terms that pass a test."""
    for page, start, stop in slices:
        for passed, group in groupby(map(bool, map(test, page.terms[start:stop]))):
            end = start + len(list(group))
            if passed:
                yield page, start, end
            start = end


def _letter_by_letter(
    between: Callable[[str, str], Slices], before: str, wildcard: str, after: str, more: str
) -> Slices:
    """Look up `wom?n` as `woman`, `women` and so on, for each letter that follows `wom` in some term."""
    spellings = [before + after] if wildcard == OPTIONAL else []
    start = before + "\1"
    while found := next(between(start, before + LAST), None):
        letter = found[0].terms[found[1]][len(before)]
        if letter != " ":
            spellings.append(before + letter + after)
        start = before + chr(ord(letter) + 1) + after
    done = ""
    for spelling in sorted(spellings):
        # With truncation, `colorr$` lies within `color$`.
        high = spelling + (LAST if more else "\0")
        yield from between(max(spelling, done), high)
        done = max(done, high)


def matching(pattern: str) -> Selector:
    prefix = literal_prefix(pattern)
    if prefix == pattern:
        return Selector(pattern, pattern + "\0")
    if pattern == prefix + ANY:
        return Selector(prefix, prefix + LAST)
    return Selector(prefix, prefix + LAST, lambda term: pattern_regex(pattern).fullmatch(term), pattern)


def dates_between(low: str, high: str) -> Selector:
    """Both ends count. A stored date that is less exact than `low` counts as its first day."""
    return Selector(low[:4], high + LAST, lambda date: first_day(date) >= low)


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
