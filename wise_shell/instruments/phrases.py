"""The phrases of two or three words that mark out a set's titles and abstracts."""

import re
from collections import Counter
from collections.abc import Iterator, Sequence
from functools import cache
from heapq import nlargest
from math import ceil
from typing import NamedTuple

from pyroaring import BitMap

from wise_shell.index.database import Database
from wise_shell.index.terms import matching
from wise_shell.instruments.rank import over_representation
from wise_shell.model import fields
from wise_shell.model.records import Record
from wise_shell.search import plan
from wise_shell.search.session import Session
from wise_shell.search.spans import stretches
from wise_shell.text.folding import words
from wise_shell.text.stop_words import is_significant

TITLE_AND_ABSTRACT = (fields.TITLE, fields.ABSTRACT)
Words = tuple[str, ...]

# Punctuation that no phrase runs across. A hyphen or an apostrophe is not such.
_PAUSE = re.compile(r'[.,;:!?()\[\]"“”—=]|\s[-–]\s')
# A phrase that just two records share is mostly one work, twice.
_FEWEST_RECORDS = 3
# Candidates come from so many records, spread through the set. Their counts come from the index, and so are exact.
_RECORDS_READ = 1000
# The commonest candidates are weighed by an estimate, and the best by each measure are counted.
_WEIGHED = 1000
_COUNTED = 60


class MarkingPhrase(NamedTuple):
    words: Words
    inside: int
    overall: int


def phrases_in(text: str) -> Iterator[Words]:
    """The runs of two or three words that start and end with a significant one: `quality of life`, not `quality of`."""
    for stretch in _PAUSE.split(text):
        found = words(stretch)
        significant = list(map(is_significant, found))
        for length in (2, 3):
            starts = (at for at in range(len(found) - length + 1) if significant[at] and significant[at + length - 1])
            yield from (tuple(found[at : at + length]) for at in starts)


def phrases_of(record: Record) -> set[Words]:
    return {*phrases_in(record.title), *phrases_in(record.abstract)}


def in_title_or_abstract(phrase: Words) -> plan.Text:
    return plan.Text(TITLE_AND_ABSTRACT, plan.Phrase(phrase))


def _is_searched(phrase: Words, searched: Sequence[plan.Query]) -> bool:
    """Whether some search for words matches all of a phrase, as `night cough$` does `night coughing`."""
    texts = (each for each in searched if isinstance(each, plan.Text) and {*each.fields} & {*TITLE_AND_ABSTRACT})
    return any((0, len(phrase) - 1) in stretches(text.match, phrase) for text in texts)


def _candidates(database: Database, ordinals: BitMap) -> list[Words]:
    """The commonest phrases of a set, and those whose words are seldom together elsewhere."""
    read = ordinals[:: ceil(len(ordinals) / _RECORDS_READ)]
    counts = Counter(phrase for record in database.records(read) for phrase in phrases_of(record))
    repeated = sorted(phrase for phrase, count in counts.items() if count >= _FEWEST_RECORDS)
    common = nlargest(_WEIGHED, repeated, key=counts.__getitem__)

    @cache
    def having(word: str) -> BitMap:
        return database.postings_in_any(TITLE_AND_ABSTRACT, [matching(word)])

    def promise(phrase: Words) -> float:
        inside = counts[phrase] * len(ordinals) // len(read)
        at_most = len(BitMap.intersection(*map(having, phrase)) - ordinals)
        return over_representation(inside, len(ordinals), inside + at_most, len(database))

    return list(dict.fromkeys(common[:_COUNTED] + nlargest(_COUNTED, common, key=promise)))


def _repeats(phrase: MarkingPhrase, other: MarkingPhrase) -> bool:
    """Whether one lies within the other, and finds no more of the set."""
    short, long = sorted((f" {' '.join(each.words)} " for each in (phrase, other)), key=len)
    return short in long and phrase.inside == other.inside


def marking_phrases(
    session: Session, ordinals: BitMap, searched: Sequence[plan.Query], most: int
) -> list[MarkingPhrase]:
    """Up to `most`, the most over-represented first, less those that are searched for."""
    database, scored = session.database, []
    for phrase in _candidates(database, ordinals) if ordinals else ():
        found = session.evaluate(in_title_or_abstract(phrase))
        inside = found.intersection_cardinality(ordinals)
        if score := over_representation(inside, len(ordinals), len(found), len(database)):
            scored.append((-score, len(phrase), MarkingPhrase(phrase, inside, len(found))))
    chosen: list[MarkingPhrase] = []
    for *_, each in sorted(scored):
        is_wanted = len(chosen) < most and not any(_repeats(each, other) for other in chosen)
        if is_wanted and not _is_searched(each.words, searched):
            chosen.append(each)
    return chosen
