"""The index must agree with a plain scan, which shares none of its code."""

import random
import re
import tracemalloc
from fnmatch import fnmatchcase

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from tests.helpers import TINY, ids, open_records, paper
from wise_shell import Session
from wise_shell.search import plan
from wise_shell.search.spans import stretches
from wise_shell.text.folding import ANY, ONE

WORDS = ["ant", "ante", "bee", "cat", "cot", "dog"]
phrases = st.lists(st.sampled_from(WORDS), min_size=1, max_size=2).map(" ".join)
texts = st.lists(st.sampled_from(WORDS), max_size=9).map(" ".join)
records = st.lists(
    st.fixed_dictionaries(
        {
            "number": st.integers(1, 25),
            "title": texts.filter(bool),
            "abstract": texts,
            "keywords": st.lists(phrases, max_size=3, unique=True).map(tuple),
            "year": st.none() | st.integers(1970, 1974),
        }
    ),
    min_size=1,
    max_size=22,
)
patterns = st.lists(st.sampled_from([*WORDS, "an$", "c?t", "$e", "zebra"]), min_size=1, max_size=2)
matches = st.recursive(
    st.tuples(st.just("phrase"), patterns),
    lambda inner: (
        st.tuples(st.just("+"), inner, inner)
        | st.tuples(st.sampled_from(["NEAR", "PRE"]), inner, inner, st.sampled_from([0, 1, 2, 99]))
    ),
    max_leaves=4,
)
queries = st.recursive(
    st.tuples(st.just("keyword"), phrases | st.sampled_from(["an$", "c?t", "bee $"]))
    | st.tuples(st.sampled_from(["TITLE", "ABSTRACT", "TEXT"]), matches)
    | st.tuples(st.just("year"), st.integers(1969, 1972), st.integers(1972, 1975)),
    lambda inner: st.tuples(st.sampled_from(["*", "+", "-"]), inner, inner),
    max_leaves=4,
)


def typed(node):
    kind, *parts = node
    if kind == "phrase":
        return " ".join(parts[0])
    if kind == "keyword":
        return f'"{parts[0]}"'
    if kind == "year":
        return f"YEAR({parts[0]}-{parts[1]})"
    if kind in ("TITLE", "ABSTRACT", "TEXT"):
        return f"{kind}({typed(parts[0])})"
    return f"({typed(parts[0])} {kind}{f'/{parts[2]}' if parts[2:] else ''} {typed(parts[1])})"


def fits(text, pattern):
    return fnmatchcase(text, re.sub(r" \$$", " *", pattern).replace("$", "*"))


def spans(node, words):
    kind, *parts = node
    if kind == "phrase":
        size = len(parts[0])
        return {(at, at + size) for at in range(len(words) - size + 1) if all(map(fits, words[at:], parts[0]))}
    left, right = spans(parts[0], words), spans(parts[1], words)
    if kind == "+":
        return left | right
    pairs = [(a, b) for a in left for b in right] + [(b, a) for a in left for b in right if kind == "NEAR"]
    return {(a[0], b[1]) for a, b in pairs if 0 <= b[0] - a[1] <= parts[2]}


def holds(node, record):
    kind, *parts = node
    if kind == "keyword":
        return any(fits(keyword, parts[0]) for keyword in record.keywords)
    if kind == "year":
        return parts[0] <= (record.year or 0) <= parts[1]
    values = {"TITLE": [record.title], "ABSTRACT": [record.abstract]}
    values["TEXT"] = [record.title, record.abstract, *record.keywords]
    if kind in values:
        return any(spans(parts[0], value.split()) for value in values[kind])
    first, second = holds(parts[0], record), holds(parts[1], record)
    return {"*": first and second, "+": first or second, "-": first and not second}[kind]


@settings(max_examples=60)
@given(records, st.lists(queries, min_size=8, max_size=8))
def test_the_index_finds_what_a_scan_finds(drawn, nodes):
    papers = [paper(**fields) for fields in drawn]
    latest = {record.id: record for record in papers}.values()
    with open_records(papers, sizes=TINY) as database:
        session = Session(database)
        for node in nodes:
            assert ids(session.search(typed(node))) == ids(r for r in latest if holds(node, r)), typed(node)


def test_frequent_words_whose_lists_are_packed_agree_too(database):
    papers = [
        paper(n, " ".join(WORDS[n * k % 7 % 6] for k in range(1, 8)), keywords=(WORDS[n % 4],)) for n in range(1, 1500)
    ]
    session = Session(database(papers))
    ant, bee, cot = (("phrase", [word]) for word in ("ant$", "bee", "c?t"))
    for match in (("phrase", ["ant", "ante"]), ("NEAR", ant, bee, 1), ("PRE", ("+", ant, bee), cot, 0)):
        node = ("-", ("TITLE", match), ("keyword", "bee"))
        expected = ids(record for record in papers if holds(node, record))
        assert expected
        assert ids(session.search(typed(node))) == expected


def planned(node):
    kind, *parts = node
    if kind == "phrase":
        return plan.Phrase(tuple(word.replace("$", ANY).replace("?", ONE) for word in parts[0]))
    left, right = planned(parts[0]), planned(parts[1])
    return plan.Either((left, right)) if kind == "+" else plan.Near(left, right, parts[2], kind == "PRE")


@settings(max_examples=200)
@given(matches, st.lists(st.sampled_from(WORDS), min_size=4, max_size=14))
def test_the_longest_match_that_ends_at_each_word(node, words):
    longest = {stop - 1: start for start, stop in sorted(spans(node, words), reverse=True)}
    assert {last: first for first, last in stretches(planned(node), words)} == longest


@pytest.mark.parametrize("seed", range(12))
def test_proximities_too_deep_to_sweep(seed):
    chance = random.Random(seed)
    operands = [("phrase", ["an$"]), ("phrase", ["c?t"]), ("+", ("phrase", ["bee"]), ("phrase", ["c?t", "an$"]))]
    node, words = chance.choice(operands), chance.choices(WORDS, k=90)
    for kind in chance.sample(["NEAR"] * 6 + ["PRE"], 7):
        node = (kind, *chance.sample([node, chance.choice(operands)], 2), chance.choice([1, 3, 5]))
    longest = {stop - 1: start for start, stop in sorted(spans(node, words), reverse=True)}
    assert longest
    assert {last: first for first, last in stretches(planned(node), words)} == longest


def test_a_deep_chain_of_one_word_is_answered(database):
    session = Session(database([paper(size, "cat " * size) for size in (29, 30, 31)]))
    assert ids(session.search(f"TITLE({' NEAR/1 '.join(['cat'] * 30)})")) == [30, 31]


def test_wide_proximities_within_each_other_take_little_memory(database):
    chance, common = random.Random(1), ["ant", "bee", "cat", "dog"]
    texts = [chance.choices([*common, "x"], [1, 1, 1, 1, 100], k=300) for _ in range(150)]
    session = Session(database([paper(n, " ".join(text)) for n, text in enumerate(texts, 1)]))
    ant, bee, cat, dog = (("phrase", [word]) for word in common)
    match = ("NEAR", ("NEAR", ant, bee, 99), ("NEAR", cat, dog, 99), 99)
    session.search("TITLE(ant bee)")
    tracemalloc.start()
    found = session.search(typed(("TITLE", match)))
    _, peak = tracemalloc.get_traced_memory()
    tracemalloc.stop()
    expected = {n for n, text in enumerate(texts, 1) if spans(match, text)}
    assert (set(ids(found)), 0 < len(expected) < len(texts), peak < 500_000) == (expected, True, True)
