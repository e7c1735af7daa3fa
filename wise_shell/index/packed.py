"""A long list of positions, in a little over two bytes for each.

The positions 5, 9 and 131,079 lie in the stretches 0, 0 and 2, each of 65,536 positions. They are stored as

    05 00  09 00  07 00      the place of each within its stretch
    02  00  01               how many lie in each stretch
    01                       the bytes that each of those counts takes: 1, 2 or 4

So a few positions can be sought in a long list without unpacking it, which is what a phrase with `of` needs.
"""

import numpy as np
from numpy.typing import NDArray

from wise_shell.errors import DamageError

Values = NDArray[np.uint32]
Indexes = NDArray[np.intp]

STRETCH_BITS = 16
# Seeking one position in the packed list costs as much as unpacking so many, and starting to seek as so many.
_COST_OF_ONE, _COST_OF_ANY = 60, 60_000
# A binary search costs as much as merging so many positions, and a merge pays only for so many searches.
_MERGED_FOR_A_SEARCH, _WORTH_A_MERGE = 5, 1000


def _stretches(count: int) -> Values:
    """Where the first so many start."""
    return np.arange(0, count << STRETCH_BITS, 1 << STRETCH_BITS, dtype=np.uint32)


def pack(values: Values) -> bytes:
    stretches = _stretches((int(values[-1]) >> STRETCH_BITS) + 1)
    counts = np.diff(values.searchsorted(stretches), append=len(values))
    kind = np.min_scalar_type(int(counts.max())).newbyteorder("<")
    return b"".join([values.astype("<u2").data, counts.astype(kind).data, bytes([kind.itemsize])])


class Packed:
    """Ascending positions, which are unpacked only if most of them are needed."""

    def __init__(self, count: int, stored: bytes) -> None:
        width = stored[-1] if stored else 0
        stretches, odd = divmod(len(stored) - 2 * count - 1, width or 1)
        if width not in (1, 2, 4) or odd or not 0 < stretches <= 1 << STRETCH_BITS:
            raise DamageError("a list of positions cannot be read")
        self._lows = np.frombuffer(stored, "<u2", count)
        self._counts = np.frombuffer(stored, f"<u{width}", stretches, 2 * count).astype(np.intp)
        self._stops = self._counts.cumsum()
        if not count or self._stops[-1] != count:
            raise DamageError("a list of positions does not add up")
        self._values: Values | None = None

    def __len__(self) -> int:
        return len(self._lows)

    def extremes(self) -> tuple[int, int]:
        """The least and the greatest, even of a damaged list that is out of order."""
        first, last = self._counts.nonzero()[0][[0, -1]].tolist()
        least, most = self._lows[: self._stops[first]].min(), self._lows[-self._counts[last] :].max()
        return (first << STRETCH_BITS) + int(least), (last << STRETCH_BITS) + int(most)

    def unpacked(self) -> Values:
        if self._values is None:
            values = _stretches(len(self._counts)).repeat(self._counts)
            values |= self._lows
            self._values = values
        return self._values

    def ranks(self, targets: Values) -> Indexes:
        if self._values is not None or len(targets) * _COST_OF_ONE + _COST_OF_ANY > len(self):
            return ranks(self.unpacked(), targets)
        stretches = (targets >> STRETCH_BITS).astype(np.intp)
        stops = self._stops.take(stretches, mode="clip")
        sizes = self._counts.take(stretches, mode="clip") * (stretches < len(self._counts))
        # A binary search within each target's stretch, all in step. `last` is the last position known to be less.
        last, limit, lows = stops - sizes - 1, stops - 1, targets.astype(np.uint16)
        for power in reversed(range(int(sizes.max(initial=0)).bit_length())):
            tried = np.minimum(last + (1 << power), limit)
            last = np.where(self._lows.take(tried) < lows, tried, last)
        less: Indexes = last + 1
        return less

    def take(self, indexes: Indexes) -> Values:
        if self._values is not None:
            return self._values.take(indexes)
        stretches = self._stops.searchsorted(indexes, "right").astype(np.uint32)
        values: Values = (stretches << STRETCH_BITS) | self._lows.take(indexes)
        return values


Ascending = Values | Packed


def unpacked(values: Ascending) -> Values:
    return values.unpacked() if isinstance(values, Packed) else values


def ranks(values: Ascending, targets: Values) -> Indexes:
    """For each of some ascending targets, how many of the values are less."""
    if isinstance(values, Packed):
        return values.ranks(targets)
    is_worth_merging = len(targets) >= _WORTH_A_MERGE and 0 < len(values) <= len(targets) * _MERGED_FOR_A_SEARCH
    if not is_worth_merging or max(values[-1], targets[-1]) >= 1 << 31:
        return values.searchsorted(targets)
    # Sort them together, with the lowest bit to tell them apart. The stable sort merges two ascending runs.
    both = np.concatenate([targets, values])
    both <<= 1
    both[len(targets) :] |= 1
    both.sort(kind="stable")
    places: Indexes = (both & 1 == 0).nonzero()[0]
    places -= np.arange(len(targets))
    return places
