"""Evaluating many variants of one phrase or proximity, whose shared words are read once."""

from collections.abc import Iterable, Sequence
from functools import cache, partial

from pyroaring import BitMap

from wise_shell.index.database import Database
from wise_shell.search import plan, spans


def found_by(database: Database, text: plan.Text, variants: Sequence[plan.Match]) -> list[BitMap]:
    """What a query would find with each of some matches in place of its own."""
    found = [BitMap() for _ in variants]
    for run in database.contents.runs if variants else ():
        for field in (each for each in text.fields if each.name in run.spans):
            find = cache(partial(database.positions.of_words, run, field))
            for records, variant in zip(found, variants, strict=True):
                records |= database.positions.owners(run, field, spans.starts(variant, find), text.times)
    return [database.living(records) for records in found]


def distinct(matches: Iterable[plan.Match]) -> list[plan.Match]:
    return list({id(match): match for match in matches}.values())
