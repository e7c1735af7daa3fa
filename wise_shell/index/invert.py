"""Inverting records: from each record's values to each term's records.

Records are taken a small batch at a time, while they are still in the processor's cache, and then let go. All that is
kept of a key field is its values, packed, and of a text field its folded words. At the end, each field is sorted
with whole-array operations.

The titles `Cats eat` and `Cats` are kept as `cats eat ! cats !`, where ! ends a record, and give:

    word        cats   eat   !     cats   !
    position    1      2     102   103    203       an end takes up a gap of 100

    positions   cats: 1, 103    eat: 2
    ends        102, 203
    postings    cats: 0, 1      eat: 0
"""

from array import array
from bisect import bisect_right
from collections import defaultdict
from collections.abc import Callable, Iterator, Sequence
from functools import cache
from itertools import chain, count, groupby, repeat
from operator import attrgetter

import numpy as np
from msgspec import msgpack
from numpy.typing import NDArray

from wise_shell.index.chunks import Chunk, Values
from wise_shell.index.numbering import ranked_words
from wise_shell.index.pages import ENDS, GAP, IDENTITY, POSITIONS
from wise_shell.model.definition import Definition
from wise_shell.model.fields import TEXT_FIELDS, KeyField, TextField, key_fields
from wise_shell.model.records import Record
from wise_shell.text.folding import fold_run, one_line

_BATCH = 128
_IDENTITY = KeyField(IDENTITY, lambda record: (record.identity,), one_line, spelled=False)

# These stand among the words, and sort before them all: the end of a value, and of a record.
_VALUE_END, _RECORD_END = b"#", b"!"
# What stands for each of them until the text is folded.
_VALUE_MARK, _RECORD_MARK = "\0", "\1"
_WITHOUT_MARKS = str.maketrans(_VALUE_MARK + _RECORD_MARK, "  ")
# A table for `translate`: the two marks become ends, capitals small letters, and the rest of ASCII's signs spaces.
_SPACED = bytes(byte if byte > 127 or chr(byte).isalnum() else ord(" ") for byte in range(256))
_FOLDED = _VALUE_END + _RECORD_END + _SPACED[2:].lower()


def _sorted_pairs(ranks: NDArray[np.integer], values: NDArray[np.integer]) -> tuple[Values, Values]:
    pairs = np.empty((len(ranks), 2), "<u4")
    pairs[:, 0], pairs[:, 1] = values, ranks
    # Read as one number, each pair has its rank as the high half.
    pairs.view("<u8").sort(axis=0)
    return pairs[:, 1], pairs[:, 0]


def _counts(sorted_ranks: Values, terms: int) -> NDArray[np.int64]:
    return np.diff(sorted_ranks.searchsorted(np.arange(terms + 1, dtype=np.uint32))).astype(np.int64)


def _without_repeats(chunk: Chunk) -> Chunk:
    """Each record once under each term."""
    is_fresh = np.ones(len(chunk.values), np.bool_)
    is_fresh[1:] = chunk.values[1:] != chunk.values[:-1]
    is_fresh[chunk.starts()] = True
    return chunk._replace(counts=chunk.tally(is_fresh), values=chunk.values[is_fresh])


class _Keys:
    """What the records so far have in one key field."""

    def __init__(self) -> None:
        # Each batch's values as MessagePack, which takes far less room than strings, and how many each record has.
        self._packed: list[bytes] = []
        self._counts = array("I")

    def add(self, by_record: list[Sequence[str]], first: int) -> None:
        if any(by_record):
            self._packed.append(msgpack.encode(list(chain.from_iterable(by_record))))
            # The records that were passed over have none.
            self._counts.frombytes(bytes(self._counts.itemsize * (first - len(self._counts))))
            self._counts.fromlist(list(map(len, by_record)))

    def chunk(self, term: Callable[[str], str], *, spelled: bool) -> Chunk:
        numbers: defaultdict[str, int] = defaultdict(count().__next__)
        values = chain.from_iterable(map(msgpack.decode, self._packed))
        used = np.fromiter(map(numbers.__getitem__, values), np.intp)
        term_of = list(map(term, numbers))
        # Unlike a set, this keeps the order of the values, which is often sorted already.
        terms = sorted(filter(None, dict.fromkeys(term_of)))
        rank_of = dict(zip(terms, count()))
        ranks = np.fromiter(map(rank_of.get, term_of, repeat(-1)), np.int64)[used]
        labels = None
        if spelled:
            first_spelling = dict(zip(reversed(term_of), reversed(numbers), strict=True))
            labels = list(map(one_line, map(first_spelling.__getitem__, terms)))
        owners = np.arange(len(self._counts), dtype=np.uint32).repeat(np.frombuffer(self._counts, np.uint32))
        has_term = ranks >= 0
        sorted_ranks, ordinals = _sorted_pairs(ranks[has_term], owners[has_term])
        return _without_repeats(Chunk(terms, labels, _counts(sorted_ranks, len(terms)), ordinals))


def _marked(by_record: Sequence[Sequence[str]]) -> bytes:
    return f" {_RECORD_MARK} ".join([*map(f" {_VALUE_MARK} ".join, by_record), ""]).encode()


def _with_runs_folded(text: bytes) -> bytes:
    """Fold each run of characters that are not ASCII. In real text they are few, and far apart."""
    edges = np.flatnonzero(np.diff(np.frombuffer(text, np.uint8) > 127, prepend=False, append=False)).tolist()
    parts = list(map(text.__getitem__, map(slice, [0, *edges], [*edges, None])))
    parts[1::2] = map(str.encode, map(fold_run, map(bytes.decode, parts[1::2])))
    return b"".join(parts)


def _spaced_words(by_record: list[Sequence[str]]) -> bytes:
    """A field's folded words over some records, with their ends between, and only spaces besides."""
    text = _marked(by_record)
    # A record has a mark after each of its values, and one if it has none.
    marks = sum(map(len, by_record)) + len(by_record) - sum(map(bool, by_record))
    if np.count_nonzero(np.frombuffer(text, np.uint8) <= ord(_RECORD_MARK)) != marks:
        text = _marked([[value.translate(_WITHOUT_MARKS) for value in values] for values in by_record])
    return (text if text.isascii() else _with_runs_folded(text)).translate(_FOLDED)


class _Text:
    """What the records so far have in one text field."""

    def __init__(self, field: TextField) -> None:
        self._field = field
        self._parts: list[bytes] = []

    def add(self, records: Sequence[Record]) -> None:
        by_record = list(map(self._field.values, records))
        self._parts.append(_spaced_words(by_record) if any(by_record) else (_RECORD_END + b" ") * len(records))

    def chunks(self) -> Iterator[tuple[str, Chunk]]:
        """The three stored fields of a text field, the record ends first."""
        name, text = self._field.name, b"".join(self._parts)
        self._parts.clear()
        vocabulary, stream = ranked_words(text)
        del text
        marks = bisect_right(vocabulary, _VALUE_END)
        terms = list(map(bytes.decode, vocabulary[marks:]))
        del vocabulary
        places = np.where(stream < marks, np.uint32(GAP), np.uint32(1))
        places.cumsum(out=places)
        ends = places[is_end := stream == 0]
        yield name + ENDS, Chunk([""], None, np.array([len(ends)]), ends)

        ranks, indexes = _sorted_pairs(stream, np.arange(len(stream), dtype=np.uint32))
        del stream
        counts = _counts(ranks, marks + len(terms))
        counts, indexes = counts[marks:], indexes[counts[:marks].sum() :].copy()
        del ranks
        yield name + POSITIONS, Chunk(terms, None, counts, places[indexes])
        del places
        yield name, _without_repeats(Chunk(terms, None, counts, is_end.cumsum(dtype=np.uint32)[indexes]))


class Inverter:
    """Takes records one at a time, numbered from 0, and then gives each field's terms."""

    def __init__(self, definition: Definition) -> None:
        self._definition = definition
        self._batch: list[Record] = []
        self._done = 0
        self._functions: set[str] = set()
        self._key_fields = key_fields(definition, ())
        self._keys: defaultdict[str, _Keys] = defaultdict(_Keys)
        self._texts = list(map(_Text, TEXT_FIELDS))

    def add(self, record: Record) -> None:
        self._batch.append(record)
        if len(self._batch) == _BATCH:
            self._take_batch()

    def _take_batch(self) -> None:
        batch = self._batch
        functions = {function for record in batch if record.keys or record.columns for function in record.functions}
        if not functions <= self._functions:
            # The records before had no such key of their own, so what was taken from them still holds.
            self._functions |= functions
            self._key_fields = key_fields(self._definition, self._functions)
        # A key's further indexes follow it, and have the same values.
        for values, fields in groupby((_IDENTITY, *self._key_fields), attrgetter("values")):
            by_record = list(map(values, batch))
            for field in fields:
                self._keys[field.name].add(by_record, self._done)
        for text in self._texts:
            text.add(batch)
        self._done += len(batch)
        self._batch = []

    def functions(self) -> list[str]:
        """The names of the auxiliary keys that the records carry."""
        self._take_batch()
        return sorted(self._functions)

    def chunks(self) -> Iterator[tuple[str, Chunk]]:
        """Each stored field's name and terms. This uses up what was gathered."""
        self._take_batch()
        fields = (_IDENTITY, *self._key_fields)
        # First authors are authors, and headings are keywords, so fields with one rule share its results.
        rules = {field.term: cache(field.term) for field in fields}
        for field in fields:
            yield field.name, self._keys.pop(field.name).chunk(rules[field.term], spelled=field.spelled)
        del rules
        for text in self._texts:
            yield from text.chunks()
