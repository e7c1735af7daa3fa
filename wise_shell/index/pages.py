"""A page: some consecutive terms of one field, each with an ascending list of 32-bit values.

    terms     cat         cats        cattle
    counts    2           900         1
    sizes     8           1840        4           in bytes
    data      [4, 17]     (packed)    [9]

A plain list takes four bytes for each value. A long one is packed if that makes it smaller, which is how a reader
tells: its size is not four times its count. Packed ordinals are a Roaring bitmap; for positions, see `packed.py`.

Terms, counts and labels are the page's head, and are compressed. The data is not, and is read only when a list is
wanted. Reading postings needs no numpy, which is slow to import.
"""

import sys
from array import array
from collections.abc import Callable, Iterable, Sequence
from itertools import accumulate, pairwise
from typing import NamedTuple, Self

from pyroaring import BitMap

from wise_shell.errors import DamageError
from wise_shell.index.packing import compress, expand, read_bitmap, write_bitmap

# A text field is stored as three: record ordinals by word, positions by word, and where each record ends.
POSITIONS = "#positions"
ENDS = "#ends"
IDENTITY = "#identity"
# The positions left empty after each value, so that no proximity reaches the next.
GAP = 100
# The bytes of one value in a plain list.
PLAIN = 4


def holds_positions(field: str) -> bool:
    return field.endswith((POSITIONS, ENDS))


class StoredPage(NamedTuple):
    """A page as stored. `table` has each term's count, and then each one's size."""

    last: str
    terms: bytes
    table: bytes
    labels: bytes
    data: bytes


def _numbers(plain: bytes) -> "array[int]":
    if len(plain) % PLAIN:
        raise DamageError("a page holds part of a number")
    numbers = array("I", plain)
    if sys.byteorder == "big":
        numbers.byteswap()
    return numbers


def _plain(values: Iterable[int]) -> bytes:
    numbers = array("I", values)
    if sys.byteorder == "big":
        numbers.byteswap()
    return numbers.tobytes()


def _lines(packed: bytes) -> list[str]:
    return expand(packed).decode(errors="replace").split("\n")


def pack_lines(lines: Sequence[str] | None) -> bytes:
    return compress("\n".join(lines).encode()) if lines else b""


def bitmap_row(term: str, label: str | None, bitmap: BitMap) -> StoredPage:
    """A page of one term."""
    if len(data := write_bitmap(bitmap)) >= PLAIN * len(bitmap):
        data = _plain(bitmap)
    table = compress(_plain([len(bitmap), len(data)]))
    return StoredPage(term, pack_lines([term]), table, pack_lines([label] if label else None), data)


class Postings:
    """Gathers lists of ordinals, to unite them all at once."""

    def __init__(self) -> None:
        self.plain: list[bytes] = []
        self.bitmaps: list[BitMap] = []

    def united(self) -> BitMap:
        bitmaps = self.bitmaps
        if self.plain or not bitmaps:
            bitmaps = [*bitmaps, BitMap(_numbers(b"".join(self.plain)), optimize=False)]
        return bitmaps[0] if len(bitmaps) == 1 else BitMap.union(*bitmaps)


class Page:
    """A stored page, whose parts are decoded when they are first used.

    Every look-up makes one, so it does without `cached_property`, which takes a lock.
    """

    __slots__ = ("_counts", "_data", "_labels", "_read_data", "_stored_labels", "_table", "terms")

    def __init__(self, terms: bytes, table: bytes, labels: bytes, read_data: Callable[[], bytes]) -> None:
        self.terms = _lines(terms)
        self._table, self._stored_labels, self._read_data = table, labels, read_data
        self._labels: list[str] | None = None
        self._counts: array[int] | None = None
        self._data: bytes | None = None

    @classmethod
    def of(cls, row: StoredPage) -> Self:
        return cls(row.terms, row.table, row.labels, lambda: row.data)

    @property
    def labels(self) -> list[str]:
        """The terms as some record spelled them."""
        if self._labels is None:
            self._labels = _lines(self._stored_labels) if self._stored_labels else self.terms
        return self._labels

    @property
    def is_spelled(self) -> bool:
        return bool(self._stored_labels)

    @property
    def table(self) -> "array[int]":
        """The count of each term, and then the size of each."""
        if self._counts is None:
            self._counts = _numbers(expand(self._table))
            if len(self._counts) != 2 * len(self.terms):
                raise DamageError("a page does not add up")
        return self._counts

    @property
    def data(self) -> bytes:
        if self._data is None:
            self._data = self._read_data()
        return self._data

    def count(self, start: int, stop: int) -> int:
        """How many values `terms[start:stop]` have in all."""
        return sum(self.table[start:stop])

    def lists(self, start: int, stop: int) -> list[tuple[int, bytes]]:
        """The count and the bytes of each list of `terms[start:stop]`. If all are plain, they come as one."""
        table, data, size = self.table, self.data, len(self.terms)
        counts, sizes = table[start:stop], table[size + start : size + stop]
        first, count, total = sum(table[size : size + start]), sum(counts), sum(sizes)
        if len(counts) == 1 or total == PLAIN * count:
            return [(count, data[first : first + total])]
        places = pairwise(accumulate(sizes, initial=first))
        return [(count, data[begin:end]) for count, (begin, end) in zip(counts, places, strict=True)]

    def gather(self, start: int, stop: int, into: Postings) -> None:
        for count, stored in self.lists(start, stop):
            if len(stored) == PLAIN * count:
                into.plain.append(stored)
            else:
                into.bitmaps.append(read_bitmap(stored))

    def postings(self, start: int, stop: int) -> BitMap:
        """The records that have any of `terms[start:stop]`."""
        self.gather(start, stop, found := Postings())
        return found.united()
