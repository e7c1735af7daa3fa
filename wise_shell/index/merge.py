"""Merging sorted runs, a few pages of each at a time: the manual's MERGE."""

from bisect import bisect_right
from collections.abc import Iterable, Iterator, Sequence
from itertools import pairwise
from typing import NamedTuple, SupportsInt

import numpy as np
from pyroaring import BitMap

from wise_shell.errors import DamageError
from wise_shell.index.chunks import Chunk, Values, joined, membership, page_rows, read_chunk, read_positions
from wise_shell.index.contents import Run
from wise_shell.index.numbering import ranked_words
from wise_shell.index.packed import Ascending, Packed, unpacked
from wise_shell.index.pages import ENDS, GAP, POSITIONS, Page, StoredPage, holds_positions
from wise_shell.index.store import Store

_BUFFERED_VALUES = 1 << 15
_BUFFERED_TERMS = 1 << 12


class Part(NamedTuple):
    """A run to be merged, whose ordinals grow by `offset`."""

    store: Store
    run: Run
    offset: int = 0


def wordless_span(records: int) -> int:
    return GAP * records + 1


def _span(run: Run, text_field: str) -> int:
    """A run of format 1 lacks some of today's fields, and today's runs lack one of its."""
    return run.spans.get(text_field, wordless_span(run.size))


def stored_ends(store: Store, run: Run, text_field: str) -> Ascending:
    """The position at which each of a run's records ends. They are not stored for a field that has only its gaps."""
    if not store.has_field(run.number, text_field + ENDS) and _span(run, text_field) == wordless_span(run.size):
        return np.arange(GAP, wordless_span(run.size), GAP, dtype=np.uint32)
    pages = [Page.of(row) for row in store.rows(run.number, text_field + ENDS)]
    if [(page.terms, page.count(0, 1)) for page in pages] != [([""], run.size)]:
        raise DamageError(f"the {text_field} index does not cover its records")
    return read_positions(*pages[0].lists(0, 1)[0])


def record_ends(store: Store, run: Run, text_field: str) -> Values:
    return unpacked(stored_ends(store, run, text_field))


def _extent(run: Run, field: str) -> range:
    """The values that a field may hold: positions, or ordinals."""
    if holds_positions(field):
        return range(_span(run, field.rpartition("#")[0]))
    return range(run.first, run.first + run.size)


def _check_range(run: Run, field: str, least: SupportsInt, most: SupportsInt) -> None:
    if int(least) not in (extent := _extent(run, field)) or int(most) not in extent:
        raise DamageError(f"the {field} index points outside its records")


def _extremes(field: str, row: StoredPage) -> tuple[SupportsInt, SupportsInt]:
    """A page's least and greatest value. The commonest word's positions would take tens of megabytes to unpack."""
    page = Page.of(row)
    is_one_list = len(page.terms) == 1 and page.table[1] == len(row.data)
    if holds_positions(field) and is_one_list and isinstance(found := read_positions(page.table[0], row.data), Packed):
        return found.extremes()
    values = read_chunk(field, row).values
    return values.min(), values.max()


def _checked_rows(part: Part, field: str) -> Iterator[StoredPage]:
    for row in part.store.rows(part.run.number, field):
        _check_range(part.run, field, *_extremes(field, row))
        yield row


def _chunks(part: Part, field: str, shift: int, alive: BitMap | None) -> Iterator[Chunk]:
    store, run, _ = part
    text_field = field.rpartition("#")[0]
    if field.endswith(ENDS):
        values = record_ends(store, run, text_field)
        _check_range(run, field, values.min(), values.max())
        yield Chunk([""], None, np.array([run.size]), values + np.uint32(shift))
        return
    living = None
    if alive is not None and not alive.contains_range(run.first, run.first + run.size):
        living = membership((alive & BitMap(range(run.first, run.first + run.size))).shift(-run.first), run.size)
    ends = record_ends(store, run, text_field) if living is not None and field.endswith(POSITIONS) else None
    for row in store.rows(run.number, field):
        chunk = read_chunk(field, row)
        _check_range(run, field, chunk.values.min(), chunk.values.max())
        if living is not None:
            owners = chunk.values - np.uint32(run.first) if ends is None else np.searchsorted(ends, chunk.values)
            chunk = chunk.keeping(living[owners])
        if chunk.terms:
            yield chunk._replace(values=chunk.values + np.uint32(shift))


def _refilled(held: Chunk | None, source: Iterator[Chunk]) -> Chunk | None:
    chunks = [held] if held and held.terms else []
    values, terms = sum(len(chunk.values) for chunk in chunks), sum(len(chunk.terms) for chunk in chunks)
    while values < _BUFFERED_VALUES and terms < _BUFFERED_TERMS and (chunk := next(source, None)):
        chunks.append(chunk)
        values += len(chunk.values)
        terms += len(chunk.terms)
    return joined(chunks) if chunks else None


def _combined(chunks: Sequence[Chunk]) -> Chunk:
    """One chunk from several, in which each chunk's values follow those of the chunks before it."""
    if len(chunks) == 1:
        return chunks[0]
    if chunks[0].terms == [""]:  # the ends of the records, which have no term
        terms, places = [""], np.zeros(len(chunks), np.uint32)
    else:
        vocabulary, places = ranked_words("\n".join("\n".join(chunk.terms) for chunk in chunks).encode(), b"\n")
        terms = list(map(bytes.decode, vocabulary))
    if len(places) != sum(sizes := [len(chunk.terms) for chunk in chunks]):
        raise DamageError("an index has an empty term")
    ranks = np.split(places.astype(np.intp), np.cumsum(sizes)[:-1])
    counts = np.zeros(len(terms), np.int64)
    for chunk, rank in zip(chunks, ranks, strict=True):
        counts[rank] += chunk.counts
    values = np.empty(counts.sum(), np.uint32)
    free = np.cumsum(counts) - counts
    for chunk, rank in zip(chunks, ranks, strict=True):
        targets = np.repeat(free[rank] - chunk.starts(), chunk.counts)
        targets += np.arange(len(targets))
        values[targets] = chunk.values
        free[rank] += chunk.counts
    labels = None
    if any(chunk.labels for chunk in chunks):
        spelling: dict[str, str] = {}
        for chunk in reversed(chunks):
            spelling.update(zip(chunk.terms, chunk.labels or chunk.terms, strict=True))
        labels = list(map(spelling.__getitem__, terms))
    return Chunk(terms, labels, counts, values)


def _last_position(run: Run, text_field: str) -> int:
    """Positions count from 1, so the next run's follow on from this, and a record's length shows in its ends."""
    return _span(run, text_field) - 1


def merged_chunks(parts: Iterable[Part], field: str, alive: BitMap | None = None) -> Iterator[Chunk]:
    """A field's terms over several runs, in order. With `alive`, other records are left out."""
    sources, position = [], 0
    for part in parts:
        sources.append(_chunks(part, field, position if holds_positions(field) else part.offset, alive))
        position += _last_position(part.run, field.rpartition("#")[0])
    held = [_refilled(None, source) for source in sources]
    while any(held):
        # Every run has been read at least this far, so these terms are complete.
        complete = min(chunk.terms[-1] for chunk in held if chunk)
        ready = []
        for index, chunk in enumerate(held):
            if chunk and (stop := bisect_right(chunk.terms, complete)):
                head, rest = chunk.cut(stop)
                ready.append(head)
                held[index] = _refilled(rest, sources[index])
        if not ready:
            raise DamageError(f"the {field} index is out of order")
        yield _combined(ready)


def merged_run(parts: Sequence[Part], number: int) -> Run:
    """The description of the run that merging neighbouring parts makes."""
    text_fields = dict.fromkeys(field for part in parts for field in part.run.spans)
    spans = {field: 1 + sum(_last_position(part.run, field) for part in parts) for field in text_fields}
    size, held = sum(part.run.size for part in parts), sum(part.run.held for part in parts)
    return Run(number, parts[0].run.first + parts[0].offset, size, held, spans)


def can_merge(parts: Sequence[Part], most_records: int) -> bool:
    """Whether parts are neighbours that fit one run, whose positions are 32-bit numbers."""
    run = merged_run(parts, 0)
    touching = all(a.run.first + a.offset + a.run.size == b.run.first + b.offset for a, b in pairwise(parts))
    return touching and run.size <= most_records and max(run.spans.values(), default=0) < 1 << 31


def merged_rows(parts: Sequence[Part], field: str, alive: BitMap | None = None) -> Iterator[StoredPage]:
    first = parts[0]
    keeps_its_values = alive is None and (holds_positions(field) or not first.offset)
    if len(parts) == 1 and keeps_its_values and not first.run.draft:
        yield from _checked_rows(first, field)
        return
    for chunk in merged_chunks(parts, field, alive):
        yield from page_rows(field, chunk)


def fields_of(parts: Iterable[Part]) -> list[str]:
    return sorted({field for part in parts for field in part.store.fields(part.run.number)})
