"""Which terms are frequent in a set, and which are more frequent there than elsewhere."""

from collections import Counter
from collections.abc import Iterator, Sequence
from heapq import nsmallest
from itertools import islice
from math import log
from typing import NamedTuple

import numpy as np
from pyroaring import BitMap

from wise_shell.errors import UsageError
from wise_shell.index.chunks import membership, read_chunk
from wise_shell.index.database import Database, Entry, Field, selectors
from wise_shell.index.terms import Selector, matching
from wise_shell.instruments.browse import Index
from wise_shell.model import fields
from wise_shell.search import plan
from wise_shell.text.stop_words import is_significant


class Suggestion(NamedTuple):
    score: float
    index_of: Index
    entry: Entry
    overall: int


def counts_within(database: Database, field: Field, ordinals: BitMap) -> Counter[str]:
    """How many records of a set have each term."""
    inside = membership(ordinals, database.contents.size)
    counts: Counter[str] = Counter()
    for run in database.runs(field):
        for chunk in (read_chunk(field.name, row) for row in database.store.rows(run, field.name)):
            tally = chunk.tally(inside[chunk.values])
            present = np.flatnonzero(tally)
            counts.update(dict(zip([chunk.terms[at] for at in present.tolist()], tally[present].tolist(), strict=True)))
    return counts


def _entry(database: Database, index: Index, term: str, count: int) -> Entry:
    return next(database.entries(index.fields, Selector(term, term + "\0")))._replace(records=count)


def ranked(database: Database, index: Index, ordinals: BitMap, most: int | None) -> tuple[list[Entry], int]:
    """The `most` frequent terms, or all, and how many the set has. Years and numbers are then put in order."""
    if len(index.fields) > 1:
        raise UsageError(f"{index.function} covers several fields. Rank TITLE, ABSTRACT or KEYWORD.")
    (field,) = index.fields
    counts = counts_within(database, field, ordinals)
    terms = list(filter(is_significant, counts) if isinstance(field, fields.TextField) else counts)
    chosen = nsmallest(most or len(terms), terms, key=lambda term: (-counts[term], term))
    if field is fields.YEAR or (isinstance(field, fields.KeyField) and field.numeric):
        chosen.sort()
    return [_entry(database, index, term, counts[term]) for term in chosen], len(terms)


def over_representation(inside: int, size: int, overall: int, total: int) -> float:
    """Dunning's G², which unlike a plain ratio does not favour terms that occur once.

    It is 0 unless a term is commoner in a set of `size` records than in all of the `total`.
    """
    if inside * total <= size * overall:
        return 0
    cells = (
        (inside, size * overall),
        (size - inside, size * (total - overall)),
        (overall - inside, (total - size) * overall),
        (total - size - overall + inside, (total - size) * (total - overall)),
    )
    return 2 * sum(seen * log(seen * total / expected) for seen, expected in cells if seen)


def _patterns(match: plan.Match) -> Iterator[str]:
    match match:
        case plan.Either(options):
            yield from (word for option in options for word in _patterns(option))
        case plan.Near(left, right):
            yield from (*_patterns(left), *_patterns(right))
        case _:
            yield from match.words


def _searched(queries: Sequence[plan.Query], field: Field) -> Iterator[Selector]:
    for query in queries:
        if isinstance(query, plan.Text) and field in query.fields:
            yield from map(matching, _patterns(query.match))
        elif field is fields.KEYWORD and isinstance(query, plan.Key | plan.Indexed):
            if query.field in (fields.KEYWORD, fields.HEADING, fields.MAJOR, fields.AUTHOR_KEYWORD):
                yield from selectors(fields.KEYWORD, query.value)
            if isinstance(query, plan.Indexed) and query.field is not fields.SUBHEADING:
                yield from map(matching, query.terms)


def suggestions(database: Database, ordinals: BitMap, searched: Sequence[plan.Query], most: int) -> list[Suggestion]:
    """Up to `most` keywords, then as many title words."""
    size, total, found = len(ordinals), len(database), []
    for index in (Index("KEYWORD", [fields.KEYWORD]), Index("TITLE", [fields.TITLE])):
        (field,) = index.fields
        within, overall = (counts_within(database, field, each) for each in (ordinals, database.alive))
        used = list(_searched(searched, field))
        scored = sorted(
            (-over_representation(count, size, overall[term], total), term)
            for term, count in within.items()
            if count >= min(2, size) and count * total > size * overall[term]
            if field is fields.KEYWORD or is_significant(term)
        )
        fresh = ((score, term) for score, term in scored if not any(each.accepts(term) for each in used))
        for score, term in islice(fresh, most):
            found.append(Suggestion(-score, index, _entry(database, index, term, within[term]), overall[term]))
    return found
