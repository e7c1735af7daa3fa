"""Evaluating many variants of one phrase or proximity, whose shared words are read once."""

from collections.abc import Sequence

from msgspec.structs import replace
from pyroaring import BitMap

from wise_shell.index.database import Database
from wise_shell.search import plan
from wise_shell.search.evaluate import Evaluator


def found_by(database: Database, text: plan.Text, variants: Sequence[plan.Match]) -> list[BitMap]:
    """What a query would find with each of some matches in place of its own."""
    evaluator = Evaluator(database)
    return [evaluator.run(replace(text, match=variant)) for variant in variants]
