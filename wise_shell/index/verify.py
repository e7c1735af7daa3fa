"""Checking that a store is whole and agrees with itself."""

from collections import deque
from collections.abc import Iterable

from pyroaring import BitMap

from wise_shell.errors import DamageError
from wise_shell.index import blocks, ledgers
from wise_shell.index.chunks import to_bitmap
from wise_shell.index.merge import Part, merged_chunks, record_ends
from wise_shell.index.pages import IDENTITY
from wise_shell.index.store import ARRIVALS, Store
from wise_shell.index.thesaurus import Thesaurus
from wise_shell.model.identity import number_of


def _read_through(items: Iterable[object]) -> None:
    """Whatever is read is checked."""
    deque(items, maxlen=0)


def check_records(store: Store, *, thorough: bool) -> None:
    """Every living record has a citation and, with additional information, the content that it cites."""
    alive = store.alive()
    cited = blocks.citations(store, alive)
    if not store.contents.has_ai:
        if not all(identity for identity, _ in cited):
            raise DamageError("a citation is missing")
        return
    for (identity, digest), encoded in zip(cited, blocks.encoded_records(store, alive), strict=True):
        if blocks.digest(encoded) != digest:
            raise DamageError(f"the record {number_of(identity)} is not the one that was indexed")
    if thorough:
        _read_through(blocks.records(store, alive))


def verify(store: Store) -> None:
    (verdict,) = store.sql.execute("PRAGMA integrity_check(1)").fetchone()
    if verdict != "ok":
        raise DamageError(" ".join(verdict.split()))
    for field in store.fields(ARRIVALS):
        _read_through(store.rows(ARRIVALS, field))
    for ledger in ledgers.LEDGERS:
        ledger.read(store)
    parts = [Part(store, run) for run in store.contents.runs]
    for part in parts:
        for field in store.fields(part.run.number):
            last = None
            for chunk in merged_chunks([part], field):
                if chunk.terms != sorted(set(chunk.terms)) or (last is not None and last >= chunk.terms[0]):
                    raise DamageError(f"the {field} index is out of order")
                last = chunk.terms[-1]
        for field in part.run.spans:
            record_ends(store, part.run, field)
    alive, identified = store.alive(), BitMap()
    for chunk in merged_chunks(parts, IDENTITY, alive):
        if chunk.counts.max() > 1:
            raise DamageError("it holds two copies of one record")
        identified |= to_bitmap(chunk.values)
    if identified != alive:
        raise DamageError("some records are not in the index")
    check_records(store, thorough=True)
    Thesaurus(store).check()
