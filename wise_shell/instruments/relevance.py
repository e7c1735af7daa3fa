"""Scoring records by BM25, from the index alone. docs/methods.md states the formula."""

from collections.abc import Iterable
from itertools import product
from math import log

import numpy as np
from numpy.typing import NDArray
from pyroaring import BitMap

from wise_shell.index.chunks import membership, to_values
from wise_shell.index.database import Database
from wise_shell.index.packed import ranks, unpacked
from wise_shell.index.pages import GAP
from wise_shell.index.places import distinct
from wise_shell.model import fields
from wise_shell.search import plan
from wise_shell.search.evaluate import Evaluator
from wise_shell.text.folding import words

K1 = 1.2
B = 0.75

_SUBJECTS = [field.name for field in (fields.KEYWORD, fields.HEADING, fields.MAJOR, fields.AUTHOR_KEYWORD)]


def _as_words(keywords: Iterable[str]) -> plan.Text:
    phrases = [plan.Phrase(found) for keyword in keywords if (found := tuple(words(keyword)))]
    return plan.Text(fields.TEXT_FUNCTIONS["TEXT"], phrases[0] if len(phrases) == 1 else plan.Either(tuple(phrases)))


def _scored(part: plan.Query) -> plan.Text | None:
    """A keyword counts wherever its words stand. An author, a year and the like only narrow a set."""
    if isinstance(part, plan.Text):
        return part
    if isinstance(part, plan.Key) and part.field.name in _SUBJECTS:
        return _as_words([part.value])
    if isinstance(part, plan.Indexed) and part.field.name in _SUBJECTS:
        return _as_words(part.terms)
    return None


def scored_terms(parts: Iterable[plan.Query]) -> list[plan.Text]:
    """The terms among the parts of a strategy, each once."""
    return list(dict.fromkeys(term for part in parts if (term := _scored(part))))


class Scores:
    """The score of each record of a set, to which terms are added one by one."""

    def __init__(self, database: Database, ordinals: BitMap) -> None:
        self._database, self._ordinals = database, to_values(ordinals)
        self._alive = membership(database.alive, database.contents.size)
        self.values = np.zeros(len(ordinals))
        lengths = self._lengths()
        average = lengths[self._alive].mean() or 1.0
        self._saturation = K1 * (1 - B + B * lengths[self._ordinals] / average)

    def _lengths(self) -> NDArray[np.int64]:
        """The words in each record's title and abstract. Each has one value, and so one gap after it."""
        contents, positions = self._database.contents, self._database.positions
        lengths = np.zeros(contents.size, np.int64)
        for run, field in product(contents.runs, (fields.TITLE, fields.ABSTRACT)):
            if field.name in run.spans:
                ends = unpacked(positions.ends(run, field))
                lengths[run.first : run.first + run.size] += np.diff(ends, prepend=0).astype(np.int64) - GAP
        return lengths

    def _frequencies(self, term: plan.Text) -> NDArray[np.int64]:
        """For each record, the number of places where a match starts."""
        database = self._database
        counts = np.zeros(database.contents.size, np.int64)
        for run, field, starts in Evaluator(database).starts(term.fields, term.match):
            owners = ranks(database.positions.ends(run, field), distinct(starts))
            counts[run.first : run.first + run.size] += np.bincount(owners, minlength=run.size)
        return counts

    def add(self, term: plan.Text) -> None:
        everywhere = self._frequencies(term)
        having = np.count_nonzero(everywhere[self._alive])
        rarity = log(1 + (len(self._database) - having + 0.5) / (having + 0.5))
        frequency = everywhere[self._ordinals]
        self.values += rarity * frequency * (K1 + 1) / (frequency + self._saturation)

    def best_first(self) -> list[int]:
        """The ordinals. Those that tie stay in the order in which they were added."""
        ranked: list[int] = self._ordinals[np.argsort(-self.values, kind="stable")].tolist()
        return ranked
