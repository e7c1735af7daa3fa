"""Many terms and their values at once, in numpy: the form in which the index is written and merged."""

from array import array
from bisect import bisect_left
from collections.abc import Iterator, Sequence
from itertools import chain, compress
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray
from pyroaring import BitMap

from wise_shell.errors import DamageError
from wise_shell.index import packing
from wise_shell.index.packed import STRETCH_BITS, Ascending, Packed, pack, unpacked
from wise_shell.index.packed import Values as Values
from wise_shell.index.pages import PLAIN, Page, StoredPage, holds_positions, pack_lines

Counts = NDArray[np.int64]

# The most terms and bytes of data on a page, unless one list is larger. A draft's pages are for one merge only.
_PAGE, _DRAFT_PAGE = (256, 32 << 10), (8192, 256 << 10)
# A shorter list is not worth packing.
_LONG = 128


class Chunk(NamedTuple):
    """Sorted terms. `values` holds `counts[0]` values of the first, then those of the second, and so on."""

    terms: list[str]
    labels: list[str] | None
    counts: Counts
    values: Values

    def cut(self, stop: int) -> tuple["Chunk", "Chunk"]:
        size = int(self.counts[:stop].sum())
        labels = self.labels
        return (
            Chunk(self.terms[:stop], labels and labels[:stop], self.counts[:stop], self.values[:size]),
            Chunk(self.terms[stop:], labels and labels[stop:], self.counts[stop:], self.values[size:]),
        )

    def starts(self) -> Counts:
        return np.cumsum(self.counts) - self.counts

    def tally(self, wanted: NDArray[np.bool_]) -> Counts:
        """For each term, how many of its values are wanted."""
        counts: Counts = np.add.reduceat(wanted, self.starts(), dtype=np.int64)
        return counts

    def keeping(self, wanted: NDArray[np.bool_]) -> "Chunk":
        counts = self.tally(wanted)
        used = (counts > 0).tolist()
        labels = self.labels and list(compress(self.labels, used))
        return Chunk(list(compress(self.terms, used)), labels, counts[counts > 0], self.values[wanted])


def joined(chunks: Sequence[Chunk]) -> Chunk:
    if len(chunks) == 1:
        return chunks[0]
    spelled = any(chunk.labels for chunk in chunks)
    return Chunk(
        list(chain.from_iterable(chunk.terms for chunk in chunks)),
        list(chain.from_iterable(chunk.labels or chunk.terms for chunk in chunks)) if spelled else None,
        np.concatenate([chunk.counts for chunk in chunks]),
        np.concatenate([chunk.values for chunk in chunks]),
    )


def to_bitmap(values: NDArray[np.integer]) -> BitMap:
    numbers = array("I")
    numbers.frombytes(np.ascontiguousarray(values, np.uint32).data.cast("B"))
    return BitMap(numbers, optimize=False)


def to_values(bitmap: BitMap) -> Values:
    return np.frombuffer(bitmap.to_array(), np.uint32)


def flags(values: Values, size: int) -> NDArray[np.bool_]:
    """For each number below `size`, whether it is among some values."""
    member = np.zeros(size, np.bool_)
    member[values] = True
    return member


def membership(bitmap: BitMap, size: int) -> NDArray[np.bool_]:
    return flags(to_values(bitmap), size)


def _plain(values: NDArray[np.integer]) -> bytes:
    return values.astype("<u4", copy=False).tobytes()


def read_positions(count: int, stored: bytes) -> Ascending:
    """One of a page's lists."""
    if len(stored) != PLAIN * count:
        return Packed(count, stored)
    return np.frombuffer(stored, "<u4").astype(np.uint32, copy=False)


def _read_values(field: str, count: int, stored: bytes) -> Values:
    if len(stored) == PLAIN * count or holds_positions(field):
        return unpacked(read_positions(count, stored))
    if len(bitmap := packing.read_bitmap(stored)) != count:
        raise DamageError(f"a page of the {field} index does not add up")
    return to_values(bitmap)


def checked(field: str, chunk: Chunk) -> Chunk:
    terms, labels, counts, values = chunk
    has_all_parts = len(terms) == len(labels or terms) == len(counts)
    if not (has_all_parts and counts.all() and counts.sum() == len(values)):
        raise DamageError(f"a page of the {field} index does not add up")
    return chunk


def read_chunk(field: str, row: StoredPage) -> Chunk:
    page = Page.of(row)
    counts, sizes = np.frombuffer(page.table, np.uint32).astype(np.int64).reshape(2, -1)
    if sizes.sum() != len(row.data):
        raise DamageError(f"a page of the {field} index does not add up")
    # Each packed list is read alone, and the plain ones between them together.
    is_packed = sizes != PLAIN * counts
    firsts = np.flatnonzero(is_packed | np.append(True, is_packed[:-1]))
    parts = zip(np.add.reduceat(counts, firsts).tolist(), np.add.reduceat(sizes, firsts).tolist(), strict=True)
    lists, start = [], 0
    for count, size in parts:
        lists.append(_read_values(field, count, row.data[start : start + size]))
        start += size
    values = lists[0] if len(lists) == 1 else np.concatenate(lists)
    return checked(field, Chunk(page.terms, page.labels if page.is_spelled else None, counts, values))


class _Lists:
    """A chunk's lists as they will be stored."""

    def __init__(self, field: str, chunk: Chunk, *, draft: bool) -> None:
        self._chunk = chunk
        self._starts = np.concatenate([[0], np.cumsum(chunk.counts)])
        self.sizes = PLAIN * chunk.counts
        self._packed: dict[int, bytes] = {}
        if not draft:
            self._pack(field)
        self._packed_places = list(self._packed)

    def _pack(self, field: str) -> None:
        for at in self._worth_packing(field):
            values = self._chunk.values[self._starts[at] : self._starts[at + 1]]
            stored = pack(values) if holds_positions(field) else packing.write_bitmap(to_bitmap(values))
            if len(stored) < PLAIN * len(values):
                self._packed[at], self.sizes[at] = stored, len(stored)

    def _worth_packing(self, field: str) -> list[int]:
        """Packing saves two bytes on each position, and spends at least one on each stretch."""
        stretches = int(self._chunk.values.max(initial=0)) >> STRETCH_BITS if holds_positions(field) else 0
        least = max(_LONG, stretches // 2)
        places: list[int] = np.flatnonzero(self._chunk.counts >= least).tolist()
        return places

    def page(self, start: int, stop: int) -> StoredPage:
        terms, labels, counts, values = self._chunk
        parts, plain_from, places = [], start, self._packed_places
        for at in places[bisect_left(places, start) : bisect_left(places, stop)]:
            if plain_from < at:
                parts.append(_plain(values[self._starts[plain_from] : self._starts[at]]))
            parts.append(self._packed.pop(at))
            plain_from = at + 1
        if plain_from < stop:
            parts.append(_plain(values[self._starts[plain_from] : self._starts[stop]]))
        return StoredPage(
            terms[stop - 1],
            pack_lines(terms[start:stop]),
            packing.compress(_plain(counts[start:stop]) + _plain(self.sizes[start:stop])),
            pack_lines(labels and labels[start:stop]),
            b"".join(parts),
        )


def one_page(field: str, chunk: Chunk) -> StoredPage:
    return _Lists(field, chunk, draft=False).page(0, len(chunk.terms))


def page_rows(field: str, chunk: Chunk, *, draft: bool = False) -> Iterator[StoredPage]:
    """Cut a chunk into pages. Those of a `draft` are large, and nothing on them is packed."""
    lists = _Lists(field, chunk, draft=draft)
    most_terms, most_bytes = _DRAFT_PAGE if draft else _PAGE
    bounds = np.concatenate([[0], np.cumsum(lists.sizes)])
    start = 0
    while start < len(chunk.terms):
        fitting = int(bounds.searchsorted(bounds[start] + most_bytes, "right")) - 1
        stop = min(start + most_terms, max(fitting, start + 1))
        yield lists.page(start, stop)
        start = stop
