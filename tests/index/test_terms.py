"""However a pattern's terms are sought, they are those that its regular expression accepts."""

import re
from itertools import product

import numpy as np

from wise_shell.index.chunks import Chunk, page_rows
from wise_shell.index.contents import Contents
from wise_shell.index.store import Store
from wise_shell.index.terms import matching
from wise_shell.text.folding import ANY, ONE, OPTIONAL, pattern_regex


def spelled(letters, most):
    return ["".join(each) for length in range(1, most + 1) for each in product(letters, repeat=length)]


def test_every_short_pattern_finds_its_terms_once_and_in_order(tmp_path):
    terms = sorted(spelled("ab é\ud7ff", 4))[::2]
    with Store.create(tmp_path / "store", Contents()) as store:
        chunk = Chunk(terms, None, np.ones(len(terms), np.int64), np.arange(len(terms), dtype=np.uint32))
        store.add_pages(1, "field", page_rows("field", chunk))
        assert len(list(store.rows(1, "field"))) > 1
        for pattern in spelled(["a", "é", ANY, ONE, OPTIONAL], 4):
            slices = matching(pattern).slices(store, 1, "field")
            found = [term for page, start, stop in slices for term in page.terms[start:stop]]
            assert found == list(filter(pattern_regex(pattern).fullmatch, terms)), pattern


def test_a_pattern_accepts_what_a_plain_backtracking_expression_does():
    terms = spelled("ab ", 5)
    for inner in spelled("ab" + ONE + OPTIONAL, 4):
        pattern = f"{ANY}{inner}{ANY}b"
        plain = re.compile(pattern.translate({ord(ANY): ".*", ord(ONE): "[^ ]", ord(OPTIONAL): "[^ ]?"}))
        assert list(filter(pattern_regex(pattern).fullmatch, terms)) == list(filter(plain.fullmatch, terms)), pattern


def test_many_wildcards_with_an_optional_letter_do_not_backtrack_for_ever():
    pattern = pattern_regex(f"{ANY}a{OPTIONAL}" * 20 + f"{ANY}b")
    assert (pattern.fullmatch("a" * 200), bool(pattern.fullmatch("a" * 200 + "b"))) == (None, True)
