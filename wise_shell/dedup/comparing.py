"""Comparing the records of a set with one another.

Comparing every pair would take too long, so there are three steps:

1. Records that reduce to an equal `Work` are collected, and from then on count as one.
2. Works that share a key, such as a DOI or the start of a title, form a block.
3. Each work is compared with its neighbours in each of its blocks. A pair that matches is a link.
"""

from collections import defaultdict
from collections.abc import Iterable, Iterator, Sequence
from typing import NamedTuple

from wise_shell.dedup.matching import Reason, reason
from wise_shell.dedup.works import Fullness, Work, fullness, work_of
from wise_shell.model.records import Record

# Within a block, sorted by title, a work is compared with this many that follow it.
_NEIGHBOURS = 12
# This many letters at the start of a title are a key, and so are this many at its end.
_KEY_LETTERS = 24
# Links are followed tier by tier. Those with any other reason come last.
_TIERS = (
    {Reason.PMID},
    {Reason.DOI},
    {Reason.TITLE_AND_PLACE, Reason.SIMILAR_TITLE_AND_PLACE, Reason.PAGE_RANGE},
)
_TIER_OF = {why: tier for tier, reasons in enumerate(_TIERS) for why in reasons}


class Copies(NamedTuple):
    """The records that reduce to one `Work`, with the fullness of each by its ordinal."""

    work: Work
    records: dict[int, Fullness]


class Link(NamedTuple):
    """Two works that match, by their indexes in the list of works."""

    first: int
    second: int
    reason: Reason


class Comparison(NamedTuple):
    """The works of some records, and the links between them, the surest first. No decision has a part in it."""

    copies: list[Copies]
    links: list[Link]


def compare(records: Iterable[tuple[int, Record]]) -> Comparison:
    """Compare some records, each given with its ordinal."""
    return compare_reduced((ordinal, record, work_of(record)) for ordinal, record in records)


def compare_reduced(records: Iterable[tuple[int, Record, Work]]) -> Comparison:
    """As `compare`, where each record's work is already at hand."""
    copies = _collect_copies(records)
    return Comparison(copies, _links([each.work for each in copies]))


def _collect_copies(records: Iterable[tuple[int, Record, Work]]) -> list[Copies]:
    collected = []
    by_work: dict[Work, Copies] = {}
    for ordinal, record, work in records:
        copies = by_work.get(work)
        # A work that says too little to match itself, such as a bare "Editorial", has no copies.
        if copies is None or not reason(work, work):
            copies = by_work[work] = Copies(work, {})
            collected.append(copies)
        copies.records[ordinal] = fullness(record)
    return collected


def keys(work: Work) -> Iterator[tuple[object, ...]]:
    """The keys of the blocks that a work is in. It has no key of which it lacks a part."""
    first_author = work.families[0] if work.families else ""
    possible = (
        ("pmid", work.pmid),
        ("doi", work.doi),
        ("start", work.letters[:_KEY_LETTERS]),
        ("end", work.letters[-_KEY_LETTERS:]),
        ("place", work.volume, work.first_page),
        ("author and page", first_author, work.first_page),
        ("author and volume", first_author, work.year, work.volume),
    )
    return (key for key in possible if all(key))


def _blocks(works: Sequence[Work]) -> Iterable[list[int]]:
    """For each key, the indexes of the works that have it, in order of title, first author and year."""

    def order(index: int) -> tuple[str, tuple[str, ...], int]:
        work = works[index]
        return work.letters, work.families[:1], work.year

    blocks = defaultdict(list)
    for index in sorted(range(len(works)), key=order):
        for key in keys(works[index]):
            blocks[key].append(index)
    return blocks.values()


def neighbours(works: Sequence[Work]) -> list[tuple[int, int]]:
    """The pairs of works that are worth comparing, by their indexes."""
    pairs = {
        (first, second)
        for block in _blocks(works)
        if len(block) > 1
        for following, first in enumerate(block, 1)
        for second in block[following : following + _NEIGHBOURS]
    }
    return sorted(pairs)


def _links(works: Sequence[Work]) -> list[Link]:
    links = [Link(a, b, why) for a, b in neighbours(works) if (why := reason(works[a], works[b]))]
    return sorted(links, key=lambda link: _TIER_OF.get(link.reason, len(_TIERS)))
