from unittest.mock import patch

import numpy as np
from hypothesis import given
from hypothesis import strategies as st

from wise_shell.index import numbering

words = st.tuples(st.sampled_from(["", "a" * 7, "a" * 15]), st.text("abé", min_size=1, max_size=3)).map("".join)


def check(listed):
    vocabulary, ranks = numbering.ranked_words("  ".join(listed).encode())
    assert vocabulary == sorted({word.encode() for word in listed})
    assert [vocabulary[rank].decode() for rank in ranks] == listed


@given(st.lists(words, min_size=1, max_size=40))
def test_words_of_any_length_are_ranked_as_sorting_would(listed):
    check(listed)


def test_even_if_every_hash_collides(monkeypatch):
    monkeypatch.setattr(numbering, "_MIXERS", (np.uint64(0), np.uint64(0)))
    check(["cat", "dog", "cat", "ant", "dog"])


@given(st.lists(words, max_size=40))
def test_or_the_text_is_taken_in_stretches(listed):
    with patch.object(numbering, "_STRETCH", 20):
        check(listed)
