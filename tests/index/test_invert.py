from itertools import accumulate

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from wise_shell.index import invert
from wise_shell.model.definition import Definition
from wise_shell.model.records import Record
from wise_shell.text.folding import words


def inverted(records):
    inverter = invert.Inverter(Definition())
    for record in records:
        inverter.add(record)
    return {
        name: {
            term: chunk.values[stop - count : stop].tolist()
            for term, count, stop in zip(chunk.terms, chunk.counts, accumulate(chunk.counts), strict=True)
        }
        for name, chunk in inverter.chunks()
    }


@pytest.mark.parametrize("batch", [1, 2, 256])
def test_the_example_of_the_module_holds_however_records_are_batched(monkeypatch, batch):
    monkeypatch.setattr(invert, "_BATCH", batch)
    found = inverted([Record(title="Cats eat"), Record(title="Cats"), Record()])
    assert found["title words#positions"] == {"cats": [1, 103], "eat": [2]}
    assert found["title words#ends"] == {"": [102, 203, 303]}
    assert found["title words"] == {"cats": [0, 1], "eat": [0]}


def test_a_key_that_only_later_records_carry_is_indexed(monkeypatch):
    monkeypatch.setattr(invert, "_BATCH", 2)
    late = Record(keys={"FLOCK": ("North",), "SOURCE": ("Hill",)})
    found = inverted([Record(source="Vale"), Record(), Record(), late, Record(source="Vale")])
    assert found["FLOCK"] == {"north": [3]}
    assert found["source"] == {"hill": [3], "vale": [0, 4]}


@settings(max_examples=30)
@given(st.lists(st.lists(st.text("aRV -\0\1É\u0301Σß™羊", max_size=5), max_size=3), min_size=1, max_size=4))
def test_a_text_field_has_the_words_of_each_value_and_no_others(affiliations):
    expected, place = {}, 0
    for values in affiliations:
        for value in values or [""]:
            for word in words(value):
                expected.setdefault(word, []).append(place := place + 1)
            place += 100
    found = inverted([Record(affiliations=tuple(values)) for values in affiliations])
    assert found["affiliation words#positions"] == expected
