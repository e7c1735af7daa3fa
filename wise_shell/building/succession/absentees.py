"""Remembering the unconfirmed records that leave a database, since their successors may yet be read."""

from collections.abc import Iterable, Sequence
from itertools import islice

from pyroaring import BitMap

from wise_shell.building.succession import parties
from wise_shell.building.succession.stock import Stock, checksums
from wise_shell.index import blocks, ledgers
from wise_shell.index.arrivals import UNCONFIRMED
from wise_shell.index.contents import Source, parts_of_key
from wise_shell.index.ledgers import Absentee
from wise_shell.model.identity import scheme_of
from wise_shell.model.records import CONTENT
from wise_shell.text.folding import one_line

_FOLLOWED_AT_ONCE = 20_000


def follow(stock: Stock, first_readings: Sequence[Source], unconfirmed: Iterable[tuple[str, Absentee]]) -> None:
    """Take over the unconfirmed records of a database that is being replaced, if they may have successors."""
    stock.writer.first_readings += first_readings
    remaining = iter(unconfirmed)
    while listed := list(islice(remaining, _FOLLOWED_AT_ONCE)):
        batch: dict[str, Absentee] = {}
        for identity, absentee in listed:
            others = batch[identity].sources if identity in batch else ()
            batch[identity] = absentee._replace(sources=others + absentee.sources)
        # One that is here already needs no successor, but it may have a twin in another of its files.
        for identity in stock.living(batch):
            stock.carried_over.add(identity)
            if len(batch[identity].sources) < 2:
                del batch[identity]
        by_content = {key: each for key, each in batch.items() if scheme_of(key) == CONTENT}
        ledgers.ABSENTEES.add(stock.store, by_content | of_files_read(stock, batch))


def of_files_read(stock: Stock, absentees: dict[str, Absentee]) -> dict[str, Absentee]:
    """Those that came, or may have come, from a file that is being read."""
    is_rereading = not stock.read_now.isdisjoint(checksums(stock.writer.first_readings))
    return {
        identity: absentee
        for identity, absentee in absentees.items()
        if any(parts_of_key(key)[1] in stock.read_now for key in absentee.sources)
        or (is_rereading and not absentee.sources)
    }


def remember_deleted(stock: Stock) -> None:
    """Once the deletions are done: the successors of unconfirmed records that have gone must stay out too."""
    store, unconfirmed = stock.store, stock.arrivals.with_any(UNCONFIRMED)
    gone = unconfirmed - stock.alive
    deleted = BitMap(
        ordinal
        for ordinal, (identity, _) in zip(gone, blocks.citations(store, gone), strict=True)
        # Without additional information the whole index must be read, so that is spared where it can be.
        if one_line(identity) in stock.tombstones and (store.contents.has_ai or scheme_of(identity) == CONTENT)
    )
    ledgers.ABSENTEES.add(store, dict(parties.leaving(store, deleted, stock.arrivals)))
    if not unconfirmed.intersect(stock.alive):
        ledgers.TITLES.write(store, {})
