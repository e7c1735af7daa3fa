"""Occurrences of a match, each with its first and last position: for proximities too deep to sweep."""

from collections.abc import Iterable
from typing import NamedTuple

import numpy as np

from wise_shell.index.packed import Values
from wise_shell.index.places import NOWHERE, Reach, distinct, is_within, ranges
from wise_shell.search.plan import Near

# One occurrence may be near hundreds of others, so they are joined a few at a time.
_JOINED_AT_ONCE = 4096


class Occurrences(NamedTuple):
    """In order of their ends, and each once."""

    starts: Values
    ends: Values

    def starts_of(self, ending: Reach | None) -> Values:
        """Where those start that end within reach, or where all do."""
        return distinct(np.sort(self.starts if ending is None else self.starts[is_within(self.ends, ending)]))


def gathered(parts: Iterable[tuple[Values, Values]]) -> Occurrences:
    """From lists of starts and ends, in any order."""
    numbers = [NOWHERE.astype(np.uint64)]
    for starts, ends in parts:
        numbers.append(distinct(np.sort(ends.astype(np.uint64) << 32 | starts)))
    both = distinct(np.sort(np.concatenate(numbers)))
    return Occurrences(both.astype(np.uint32), (both >> 32).astype(np.uint32))


def joined(first: Occurrences, second: Occurrences, near: Near) -> Iterable[tuple[Values, Values]]:
    """The starts and ends of each pair in which the first comes near enough before the second."""
    nearest, farthest = first.ends + (near.at_least + 1), first.ends + (near.between + 1)
    for at in range(0, len(second.starts), _JOINED_AT_ONCE):
        starts, ends = (each[at : at + _JOINED_AT_ONCE] for each in second)
        firsts, stops = farthest.searchsorted(starts), nearest.searchsorted(starts, "right")
        yield first.starts.take(ranges(firsts, stops)), ends.repeat(stops - firsts)
