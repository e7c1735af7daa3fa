"""Splitting a text into words and ranking them, without making a Python object for each word.

    the cat the   ->   vocabulary: cat, the      ranks: 1, 0, 1

A short word, of up to 16 bytes, is held as two 64-bit numbers: its *halves*, padded with zeros. Those sort as the words
do, so numpy can find the repeats and put the rest in order. The few longer words go through a dictionary.
"""

from collections import defaultdict
from collections.abc import Iterator
from itertools import count

import numpy as np
from numpy.typing import NDArray

from wise_shell.index.chunks import Values

_SHORT = 16
# By a word's size, the bits of each half that are its own.
_KEEP_FIRST = np.array([(1 << 64) - (1 << 8 * max(8 - size, 0)) for size in range(_SHORT + 1)], np.uint64)
_KEEP_SECOND = np.concatenate([np.zeros(8, np.uint64), _KEEP_FIRST[:9]])
# A text's repeats are first found within stretches of this many bytes, whose arrays fit the processor's cache.
_STRETCH = 1 << 19
_MIXERS = np.uint64(0x9E3779B97F4A7C15), np.uint64(0xC2B2AE3D27D4EB4F)

Halves = NDArray[np.uint64]


def _halves(text: bytes, starts: NDArray[np.intp], sizes: NDArray[np.intp]) -> tuple[Halves, Halves]:
    """The first and second eight bytes of each word, as numbers that sort as the words do."""
    padded = text + bytes(_SHORT)
    sixteens = np.ndarray(len(text), f"V{_SHORT}", padded, strides=(1,))[starts].view(">u8")
    return sixteens[::2] & _KEEP_FIRST.take(sizes), sixteens[1::2] & _KEEP_SECOND.take(sizes)


def _changes(first: Halves, second: Halves) -> NDArray[np.bool_]:
    changes = np.ones(len(first), np.bool_)
    changes[1:] = (first[1:] != first[:-1]) | (second[1:] != second[:-1])
    return changes


def _collapsed(first: Halves, second: Halves, order: NDArray[np.intp]) -> tuple[Halves, Halves, Values]:
    """The words in some order, without those that repeat the one before, and where each word is now."""
    first, second = first.take(order), second.take(order)
    changes = _changes(first, second)
    starts = np.flatnonzero(changes)
    places = np.empty(len(order), np.uint32)
    places[order] = changes.cumsum(dtype=np.uint32) - np.uint32(1)
    return first.take(starts), second.take(starts), places


def _grouped(first: Halves, second: Halves) -> tuple[Halves, Halves, Values]:
    """The words with few repeats left, and where each word is among those.

    Sorting by a hash is far quicker than sorting by two keys. A collision only splits a word into several groups.
    """
    keys = first * _MIXERS[0] + second
    keys ^= keys >> np.uint64(32)
    keys *= _MIXERS[1]
    keys &= np.uint64(0xFFFFFFFF00000000)
    keys |= np.arange(len(keys), dtype=np.uint64)
    keys.sort()
    keys &= np.uint64(0xFFFFFFFF)
    return _collapsed(first, second, keys.view(np.int64))


def _in_order(first: Halves, second: Halves) -> NDArray[np.intp]:
    """As `lexsort`, which is slow and is needed only for words that start alike."""
    order = first.argsort()
    is_as_next = np.diff(first.take(order)) == 0
    tied = np.flatnonzero(np.append(is_as_next, False) | np.append(False, is_as_next)) if len(order) else order
    alike = order[tied]
    order[tied] = alike[np.lexsort((second[alike], first[alike]))]
    return order


def _stretches(text: bytes, separator: bytes) -> Iterator[bytes]:
    start = 0
    while (stop := text.find(separator, start + _STRETCH)) >= 0:
        yield text[start:stop]
        start = stop
    yield text[start:]


def _short_words(first: Halves, second: Halves) -> tuple[list[bytes], Values]:
    first, second, groups = _grouped(first, second)
    first, second, ranks = _collapsed(first, second, _in_order(first, second))
    spelled = np.stack([first, second], axis=1).astype(">u8")
    return spelled.view(f"S{_SHORT}").ravel().tolist(), ranks.take(groups)


def ranked_words(text: bytes, separator: bytes = b" ") -> tuple[list[bytes], Values]:
    """The sorted vocabulary of a text, and each word's place in it."""
    # Zeros pad the short words, so a text that has its own must go the way of the long ones.
    longest = 0 if b"\0" in text else _SHORT
    # Until they are ranked, the groups of short words are numbered from 0 up, and the long words from -1 down.
    long_numbers: defaultdict[bytes, int] = defaultdict(count(-1, -1).__next__)
    firsts, seconds, numbers, groups = [], [], [], 0
    for stretch in _stretches(text, separator):
        edges = np.flatnonzero(np.diff(np.frombuffer(stretch, np.uint8) != ord(separator), prepend=False, append=False))
        starts, stops = edges[::2], edges[1::2]
        is_short = (sizes := stops - starts) <= longest
        first, second, places = _grouped(*_halves(stretch, starts[is_short], sizes[is_short]))
        numbers.append(np.empty(len(starts), np.int32))
        numbers[-1][is_short] = places + np.uint32(groups)
        long = np.flatnonzero(~is_short)
        long_words = map(stretch.__getitem__, map(slice, starts[long].tolist(), stops[long].tolist()))
        numbers[-1][long] = np.fromiter(map(long_numbers.__getitem__, long_words), np.int32)
        firsts.append(first)
        seconds.append(second)
        groups += len(first)
    vocabulary, ranks = _short_words(np.concatenate(firsts), np.concatenate(seconds))
    if long_numbers:
        vocabulary, ranks = _with_long_words(vocabulary, ranks, list(reversed(long_numbers)))
    return vocabulary, np.concatenate([ranks.take(each) for each in numbers])


def _with_long_words(vocabulary: list[bytes], ranks: Values, long_words: list[bytes]) -> tuple[list[bytes], Values]:
    """One vocabulary of both kinds. The ranks in it of the long words follow the others."""
    words = vocabulary + long_words
    order = sorted(range(len(words)), key=words.__getitem__)
    rank_of = np.empty(len(order), np.uint32)
    rank_of[order] = np.arange(len(order))
    return list(map(words.__getitem__, order)), np.concatenate([rank_of.take(ranks), rank_of[len(vocabulary) :]])
