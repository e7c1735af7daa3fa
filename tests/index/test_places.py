"""Each way of searching positions must agree with sets of numbers."""

import numpy as np
import pytest

from wise_shell.errors import DamageError
from wise_shell.index.packed import Packed, pack, ranks
from wise_shell.index.places import Places, Reach, within


def positions(seed, count, span):
    return np.unique(np.random.default_rng(seed).integers(1, span, count)).astype(np.uint32)


def test_the_layout_of_packed_positions():
    assert pack(np.array([5, 9, 131079], np.uint32)) == bytes([5, 0, 9, 0, 7, 0, 2, 0, 1, 1])


@pytest.mark.parametrize(("count", "span"), [(90_000, 30_000_000), (90_000, 400_000), (3_000_000, 140_000)])
def test_a_packed_list_is_searched_as_an_array_is(count, span):
    values = positions(1, count, span)
    values = values[(values < 70_000) | (values >> 16 > 2)] if span > 200_000 else values
    edges = [0, 1, 65535, 65536, 140_000, values[0], values[-1], values[-1] + 1, span + 70_000, 2**31]
    targets = np.sort(np.concatenate([positions(2, 100, span), values[::5000], edges]).astype(np.uint32))
    packed = Packed(len(values), pack(values))
    assert ranks(packed, targets).tolist() == values.searchsorted(targets).tolist()
    indexes = np.array([0, 1, len(values) // 2, len(values) - 1])
    assert packed.take(indexes).tolist() == values[indexes].tolist()
    assert packed.extremes() == (values[0], values[-1])
    assert np.array_equal(packed.unpacked(), values)


@pytest.mark.parametrize("span", [5000, 2**31 + 5000])
def test_ranks_by_merging(span):
    values, targets = (np.sort(np.tile(positions(seed, 1500, 5000) + np.uint32(span - 5000), 2)) for seed in (8, 9))
    values[0] = 1
    assert ranks(values, targets).tolist() == values.searchsorted(targets).tolist()


@pytest.mark.parametrize("stored", [b"", b"\5\0\1\3", b"\5\0\2\1", b"\5\0\1", b"\5\0\1\0\0\2"])
def test_a_list_that_does_not_add_up_is_damage(stored):
    with pytest.raises(DamageError):
        Packed(1, stored)


@pytest.mark.parametrize(("low", "high"), [(0, 0), (1, 1), (-3, -3), (-5, -1), (2, 40), (-120, 120)])
@pytest.mark.parametrize(
    ("count", "anchors", "span"),
    [(0, 5, 50), (5, 0, 50), (30, 30, 60), (40, 3, 60), (3, 40, 60), (9000, 4000, 3_000_000), (99_000, 60, 900_000)],
)
def test_positions_within_reach(count, anchors, span, low, high):
    values, anchors = positions(3, count, span), positions(4, anchors, span)
    reached = np.add.outer(anchors.astype(int), np.arange(low, high + 1))
    expected = np.intersect1d(values, reached).tolist()
    assert within(values, Reach(anchors, low, high)).tolist() == expected
    if count:
        assert within(Packed(len(values), pack(values)), Reach(anchors, low, high)).tolist() == expected


def test_the_places_of_several_words_come_in_order():
    long, short, mixed = positions(5, 30_000, 10**6), positions(6, 40, 10**6), positions(7, 25_000, 10**6)[::-1]
    places = Places(1, lambda: [(Packed(len(long), pack(long)), True), (short, True), (mixed, False)])
    everywhere = sorted([*long.tolist(), *short.tolist(), *mixed.tolist()])
    assert places.within(None).tolist() == everywhere
    assert places.within(Reach(np.array([5000], np.uint32), -4000, 0)).tolist() == [
        at for at in everywhere if 1000 <= at <= 5000
    ]
