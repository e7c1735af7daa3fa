"""Settling which copy of a record stays, once new runs are in the store.

The copies and deletions of each record are replayed in order of arrival:

    an equal copy, or one that adds nothing     is dropped, and counts as unchanged
    a whole copy                                replaces the one before
    a partial copy                              is merged with the one before, and the result replaces both
    a deletion                                  leaves a tombstone, which keeps later copies out

Of the versions of a PMID the highest stays, in whatever order they arrive, and a deletion takes only the one it names.
"""

from bisect import bisect_left
from collections.abc import Callable, Collection, Container, Iterable, Iterator
from dataclasses import dataclass, field
from functools import cached_property
from itertools import islice
from typing import NamedTuple

import msgspec
import numpy as np
from pyroaring import BitMap

from wise_shell.index import blocks, coverage, identities
from wise_shell.index.arrivals import LATER_VERSION, PARTIAL, SOURCE_FILE, UNCONFIRMED, Arrivals
from wise_shell.index.chunks import Chunk
from wise_shell.index.ledgers import Tombstone
from wise_shell.index.merge import Part, merged_chunks
from wise_shell.index.pages import IDENTITY
from wise_shell.index.store import Store
from wise_shell.index.tally import Tally
from wise_shell.model.copies import merged
from wise_shell.model.identity import number_of
from wise_shell.model.records import EVERY_VERSION, Record, encode_record

_SETTLED_AT_ONCE = 20_000


@dataclass
class _RecordHistory:
    """The copies of one record, and the ordinals before which a source deleted it."""

    identity: str
    copies: list[int]
    deletions: list[int] = field(default_factory=list)
    tombstone: Tombstone | None = None


class _Copy(NamedTuple):
    """A copy as it stands. If it has been merged, that is not what is stored at its ordinal."""

    ordinal: int
    digest: bytes
    record: Record | None
    is_merged: bool = False


def _with_a_history(new: Chunk, earlier: Iterable[str], watched: Iterable[Container[str]]) -> list[int]:
    """The places of those new identities that come twice, have `earlier` copies, or are in a `watched` list."""
    places = set(np.flatnonzero(new.counts > 1).tolist())
    places.update(bisect_left(new.terms, identity) for identity in earlier)
    for listed in filter(None, watched):
        places.update(at for at, identity in enumerate(new.terms) if identity in listed)
    return sorted(places)


class Settler:
    """Leaves one copy of each record in `alive`, given that those from ordinal `start` on are new.

    `known_sources` are the keys of the files that had been read before this update.
    """

    def __init__(
        self,
        store: Store,
        start: int,
        alive: BitMap,
        arrivals: Arrivals,
        tombstones: dict[str, Tombstone],
        known_sources: Collection[str],
    ) -> None:
        self._store, self._start, self._alive = store, start, alive
        self._arrivals, self._tombstones = arrivals, tombstones
        self._reread = arrivals.with_any(SOURCE_FILE, known_sources)
        self._unconfirmed = arrivals.with_any(UNCONFIRMED)
        self._partial = [(frozenset(msgspec.json.decode(term)), each) for term, each in arrivals.terms(PARTIAL)]
        # A copy has the marks of those that it succeeded, so its own is the highest.
        later = sorted((int(term), ordinal) for term, each in arrivals.terms(LATER_VERSION) for ordinal in each)
        self._versions = {ordinal: version for version, ordinal in later}
        self.tally = Tally(added=alive.range_cardinality(start, store.contents.size))

    def settle(self, store_merged: Callable[[dict[int, Record]], None]) -> None:
        """`store_merged` is given the records that must take the place of some living ones, by their ordinals."""
        histories = self._histories()
        while batch := list(islice(histories, _SETTLED_AT_ONCE)):
            copies = self._load(batch)
            heirs: dict[int, int] = {}
            remade: dict[int, Record] = {}
            for history in batch:
                last = self._replay(history, copies, heirs)
                if last and last.is_merged and last.record:
                    remade[last.ordinal] = last.record
            self._arrivals.inherit(heirs, but=[UNCONFIRMED])
            if self._unconfirmed:
                confirmed = BitMap(heir for ordinal, heir in heirs.items() if ordinal not in self._unconfirmed)
                self._arrivals.unmark(UNCONFIRMED, confirmed)
            store_merged(dict(sorted(remade.items())))
        self._store.contents.deletions, self._store.contents.deleted_versions = [], {}

    def _histories(self) -> Iterator[_RecordHistory]:
        """Each record that has more than one copy, a deletion or a tombstone."""
        store, runs = self._store, self._store.contents.runs
        deletions: dict[str, list[int]] = {}
        for identity, before in store.contents.deletions:
            deletions.setdefault(identity, []).append(before)
        formers = identities.unupgraded(store)
        former_copies = identities.copies(store, runs, sorted({each for old in formers.values() for each in old}))
        old_runs = [run for run in runs if run.first < self._start]
        for chunk in merged_chunks([Part(store, run) for run in runs if run.first >= self._start], IDENTITY):
            earlier = identities.copies(store, old_runs, chunk.terms)
            starts = chunk.starts()
            for at in _with_a_history(chunk, earlier, [deletions, formers, self._tombstones]):
                identity = chunk.terms[at]
                known_as = [identity, *formers.get(identity, ())]
                found = earlier.get(identity, []) + chunk.values[starts[at] : starts[at] + chunk.counts[at]].tolist()
                found += [ordinal for former in set(known_as[1:]) for ordinal in former_copies.get(former, ())]
                tombstone = next(filter(None, map(self._tombstones.get, known_as)), None)
                yield _RecordHistory(identity, found, deletions.pop(identity, []), tombstone)
        earlier = identities.copies(store, old_runs, sorted(deletions))
        for identity, before_each in deletions.items():
            yield _RecordHistory(identity, earlier.get(identity, []), before_each, self._tombstones.get(identity))

    def _says(self, ordinal: int) -> frozenset[str] | None:
        """For a partial copy, the fields that it says even if they are empty."""
        return next((said for said, ordinals in self._partial if ordinal in ordinals), None)

    def _load(self, batch: list[_RecordHistory]) -> dict[int, _Copy]:
        """The living copies of some records. Their text is read only where it may have to be merged."""
        living = BitMap(ordinal for history in batch for ordinal in history.copies) & self._alive
        cited = zip(living, blocks.citations(self._store, living), strict=True)
        copies = {ordinal: _Copy(ordinal, digest, None) for ordinal, (_, digest) in cited}
        if not (self._store.contents.has_ai and self._partial):
            return copies
        wanted = BitMap()
        for history in batch:
            own = [ordinal for ordinal in history.copies if ordinal in copies]
            differ = len({copies[ordinal].digest for ordinal in own}) > 1
            if differ and any(self._says(ordinal) is not None for ordinal in own):
                wanted.update(own)
        for ordinal, record in zip(wanted, blocks.records(self._store, wanted), strict=True):
            copies[ordinal] = copies[ordinal]._replace(record=record)
        return copies

    def _is_kept_out(self, ordinal: int, tombstone: Tombstone | None) -> bool:
        if not tombstone or ordinal < max(self._start, tombstone.since):
            return False
        return tombstone.by_user or ordinal in self._reread

    def _without_deleted_versions(self, history: _RecordHistory) -> list[int]:
        """Remove the versions that are deleted, if others stay. The result is the deletions that remain to be done."""
        named = self._store.contents.deleted_versions.get(history.identity, [EVERY_VERSION])
        if not history.deletions or EVERY_VERSION in named:
            return history.deletions
        living = [ordinal for ordinal in history.copies if ordinal in self._alive]
        deleted = [ordinal for ordinal in living if self._versions.get(ordinal, 1) in named]
        if len(deleted) == len(living):
            return history.deletions
        for ordinal in (ordinal for ordinal in deleted if ordinal < max(history.deletions)):
            self._alive.remove(ordinal)
            self.tally.deleted += 1
        return []

    def _replay(self, history: _RecordHistory, copies: dict[int, _Copy], heirs: dict[int, int]) -> _Copy | None:
        """The copy that stays, if any does. `heirs` is told which copies it succeeds."""
        deletions = self._without_deleted_versions(history)
        arrived = [ordinal for ordinal in history.copies if ordinal in self._alive]
        events = [(before, False) for before in deletions] + [(ordinal, True) for ordinal in arrived]
        current: _Copy | None = None
        superseded: list[int] = []
        for ordinal, is_copy in sorted(events):
            if not is_copy:
                if current:
                    self.tally.deleted += 1
                    self._alive.remove(current.ordinal)
                current, superseded = None, []
            elif current:
                is_repeat = self._share_a_file(current.ordinal, ordinal)
                self.tally.repeated += is_repeat
                staying = self._succeeded(current, copies[ordinal], keep_label=is_repeat)
                self._count(ordinal, changed=staying.digest != current.digest)
                superseded.append(ordinal if staying.ordinal == current.ordinal else current.ordinal)
                self._alive.remove(superseded[-1])
                current = staying
            elif self._is_kept_out(ordinal, history.tombstone):
                self._count(ordinal, changed=False)
                self.tally.kept_deleted.append(number_of(history.identity))
                self._alive.remove(ordinal)
            else:
                current = copies[ordinal]
        if current:
            heirs.update(dict.fromkeys(superseded, current.ordinal))
            self._tombstones.pop(history.identity, None)
        else:
            stone = Tombstone(self._store.contents.size, by_user=not history.deletions)
            self._tombstones[history.identity] = history.tombstone or stone
        return current

    def _count(self, ordinal: int, *, changed: bool) -> None:
        """A copy is not a new record after all."""
        if ordinal >= self._start:
            self.tally.added -= 1
            if changed:
                self.tally.replaced += 1
            else:
                self.tally.unchanged += 1

    def _succeeded(self, old: _Copy, new: _Copy, *, keep_label: bool) -> _Copy:
        """What a record is once a later copy has arrived."""
        if new.digest == old.digest:
            return old
        if (said := self._says(new.ordinal)) is None:
            return old if self._versions.get(new.ordinal, 1) < self._versions.get(old.ordinal, 1) else new
        if old.ordinal in self._versions:
            self._versions.setdefault(new.ordinal, self._versions[old.ordinal])
        if not (old.record and new.record):
            return old if self._is_poorer(new.ordinal, old.ordinal) else new
        record = merged(old.record, new.record, said, keep_label=keep_label)
        if record == old.record:
            return old
        if record == new.record:
            return new
        return _Copy(new.ordinal, blocks.digest(encode_record(record)), record, is_merged=True)

    def _share_a_file(self, first: int, second: int) -> bool:
        return first >= self._start and any(first in ordinals and second in ordinals for ordinals in self._files)

    @cached_property
    def _files(self) -> list[BitMap]:
        new = BitMap(range(self._start, self._store.contents.size))
        return [ordinals & new for _, ordinals in self._arrivals.terms(SOURCE_FILE) if ordinals.intersect(new)]

    @cached_property
    def _from_files_with(self) -> list[BitMap]:
        """For each chief field that the store has, the records that came from a file that may have it."""
        store = self._store
        return [
            self._arrivals.with_any(
                SOURCE_FILE, (s.key for s in store.contents.sources if not coverage.lacks(s, [name]))
            )
            for name in coverage.CHIEF_FIELDS.values()
            if any(store.has_field(run.number, name) for run in store.contents.runs)
        ]

    def _is_poorer(self, new: int, old: int) -> bool:
        """Without their text two copies cannot be merged, so one from a file with fewer fields gives way."""
        return any(old in ordinals and new not in ordinals for ordinals in self._from_files_with)
