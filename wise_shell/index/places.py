"""Ascending positions of words, and the one operation on them: keeping those within reach of others."""

from collections.abc import Callable, Sequence
from typing import NamedTuple, TypeVar

import numpy as np
from numpy.typing import NDArray

from wise_shell.index.packed import Ascending, Indexes, Values, ranks, unpacked

_Number = TypeVar("_Number", np.uint32, np.uint64)
NOWHERE: Values = np.empty(0, np.uint32)

# A binary search costs as much as sifting so many positions, and a sieve pays only for so many searches.
_SIFTED_FOR_A_SEARCH, _WORTH_A_SIEVE = 12, 800
_FINEST_SIEVE = 5
# So many stay in the processor's cache.
_SIFTED_AT_ONCE = 1 << 15
# A list as long as this is searched on its own, and shorter ones are sorted together.
_LONG = 20_000


class Reach(NamedTuple):
    """The positions from `low` to `high` after any of some ascending anchors. Those before are negative."""

    anchors: Values
    low: int
    high: int

    def moved(self, distance: int) -> "Reach":
        return Reach(self.anchors, self.low + distance, self.high + distance)

    def is_sparse(self) -> bool:
        """Whether most of the field, as far as the last anchor, is out of reach."""
        return 2 * len(self.anchors) * (self.high - self.low + 1) < int(self.anchors[-1])


def _moved(values: Values, distance: int) -> Values:
    """What would be negative is 0, where no word stands."""
    if distance < 0 and len(values) and values[0] < -distance:
        values = np.maximum(values, -distance)
    return values + distance if distance >= 0 else values - -distance


def ranges(firsts: Indexes, stops: Indexes) -> Indexes:
    """The numbers from each first up to its stop: 2, 3 and 7 for the firsts 2 and 7 and the stops 4 and 8."""
    sizes = stops - firsts
    indexes: Indexes = (stops - sizes.cumsum()).repeat(sizes)
    indexes += np.arange(len(indexes))
    return indexes


def _is_between(differences: Values, low: int, high: int) -> NDArray[np.bool_]:
    """The differences are unsigned, so one that is too small comes out very large."""
    return differences - low % (1 << 32) <= high - low


def _by_seeking_anchors(values: Ascending, reach: Reach) -> Values:
    anchors, low, high = reach
    firsts = ranks(values, _moved(anchors, low))
    nearest = values.take(np.minimum(firsts, len(values) - 1))
    (reaching,) = _is_between(nearest - anchors, low, high).nonzero()
    if low == high or not len(reaching):
        return nearest.take(reaching)
    firsts, stops = firsts.take(reaching), ranks(values, _moved(anchors.take(reaching), high + 1))
    # Neighbouring anchors may reach the same positions.
    np.maximum(firsts[1:], stops[:-1], out=firsts[1:])
    return values.take(ranges(firsts, stops))


def is_within(values: Values, reach: Reach) -> NDArray[np.bool_]:
    """For each of some ascending positions, whether it is within reach. There must be an anchor."""
    anchors, low, high = reach
    earliest = anchors.take(ranks(anchors, _moved(values, -high)), mode="clip")
    return _is_between(values - earliest, low, high)


def _sifted(values: Values, reach: Reach) -> Values:
    """Drop most positions that are out of reach, by marking each stretch of the field that some anchor reaches."""
    anchors, low, high = reach
    size = int(max(values[-1], anchors[-1])) + max(high, 0)
    # A stretch is wider than a reach, which so touches two at most. There are about 32 for each anchor.
    bits = max((high - low).bit_length(), _FINEST_SIEVE, (size // (32 * len(anchors))).bit_length())
    marked = np.zeros((size >> bits) + 1, np.bool_)
    for distance in {low, high}:
        marked[(_moved(anchors, distance) >> bits).astype(np.intp)] = True
    blocks = (values[at : at + _SIFTED_AT_ONCE] for at in range(0, len(values), _SIFTED_AT_ONCE))
    return np.concatenate([block.compress(marked.take(block >> bits)) for block in blocks])


def within(values: Ascending, reach: Reach) -> Values:
    """Those of some positions that are within reach."""
    anchors = len(reach.anchors)
    fewer, more = sorted((anchors, len(values)))
    if fewer > _WORTH_A_SIEVE and more < fewer * _SIFTED_FOR_A_SEARCH and reach.is_sparse():
        values = _sifted(unpacked(values), reach)
    if not anchors or not len(values):
        return NOWHERE
    if len(values) > anchors:
        return _by_seeking_anchors(values, reach)
    values = unpacked(values)
    return values.compress(is_within(values, reach))


def united(lists: Sequence[Values]) -> Values:
    """The positions of several lists, in order. One that is in two lists stands twice."""
    if len(lists := [each for each in lists if len(each)]) <= 1:
        return lists[0] if lists else NOWHERE
    values = np.concatenate(lists)
    values.sort()
    return values


def distinct(values: NDArray[_Number]) -> NDArray[_Number]:
    """Sorted numbers, each once."""
    return values[np.append(True, values[1:] != values[:-1])] if len(values) > 1 else values


class Places:
    """Where any of some words stands. `count` is known at once, and the lists are read when they are first needed.

    Each list that `read` gives comes with whether it is in order.
    """

    def __init__(self, count: int, read: Callable[[], Sequence[tuple[Ascending, bool]]]) -> None:
        self.count, self._read = count, read
        self._lists: list[Ascending] | None = None
        self._all: Values | None = None

    @classmethod
    def at(cls, positions: Sequence[int]) -> "Places":
        """Some ascending positions, which count from 1."""
        return cls(len(positions), lambda: [(np.array(positions, np.uint32), True)])

    def _ascending(self) -> list[Ascending]:
        if self._lists is None:
            read = self._read()
            self._lists = [each for each, is_in_order in read if is_in_order and (len(each) >= _LONG or len(read) == 1)]
            if len(self._lists) < len(read):
                rest = np.concatenate([unpacked(each) for each, in_order in read if len(each) < _LONG or not in_order])
                rest.sort()
                self._lists.append(rest)
        return self._lists

    def within(self, reach: Reach | None) -> Values:
        """Those within reach, or all."""
        if reach is not None:
            return united([within(each, reach) for each in self._ascending()])
        if self._all is None:
            self._all = united([unpacked(each) for each in self._ascending()])
        return self._all
