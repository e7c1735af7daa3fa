"""Which of the records that a profile finds are new to it."""

from collections.abc import Iterator
from itertools import chain

from msgspec.structs import replace
from pyroaring import BitMap

from wise_shell.dedup.decisions import decisions_of
from wise_shell.dedup.sets import repeats
from wise_shell.index import identities, ledgers
from wise_shell.index.database import Database
from wise_shell.model.records import LOCAL, Record
from wise_shell.sdi.state import AlertMemory
from wise_shell.search.session import SearchSet

# Scattered records cost a block each to read. More than these lie close enough together to be read again.
_MOST_IN_HAND = 50_000


def _as_remembered(database: Database, identity: str) -> str:
    """An owner's own numbering means something only within its database."""
    return f"{database.name}/{identity}" if identity.startswith(f"{LOCAL}:") else identity


def _remembered_as(database: Database, ordinals: BitMap) -> Iterator[str]:
    return (_as_remembered(database, identity) for identity in database.identities(ordinals))


class News:
    """`ordinals` are to be sent, and `copies` are new records of works that have been or will be.

    `in_hand` has the records of both, unless they are too many to keep. They are compared, sent and remembered.
    """

    def __init__(self, found: SearchSet, memory: AlertMemory, profile: str, *, every_copy: bool) -> None:
        self._database, self._memory, self._profile = found.database, memory, profile
        self._identity = dict(zip(found.ordinals, _remembered_as(found.database, found.ordinals), strict=True))
        self._seen = memory.seen(profile)
        self._renumbered = self._seen_under_former_numbers()
        self._seen |= self._renumbered
        dealt_with = {identity for identity, was_sent in self._seen.items() if was_sent or not every_copy}
        new = BitMap(at for at, identity in self._identity.items() if identity not in dealt_with)
        self.in_hand = self._read(new) if len(new) <= _MOST_IN_HAND else None
        self.copies = BitMap() if every_copy else self._copies(new)
        self.ordinals = new - self.copies

    def _read(self, ordinals: BitMap) -> dict[int, Record]:
        return dict(zip(ordinals, self._database.records(ordinals), strict=True))

    def _seen_under_former_numbers(self) -> dict[str, bool]:
        """The present identities of the records that the profile saw under others, and whether each was sent."""
        database = self._database
        absent = {self._as_stored(identity) for identity in self._seen.keys() - self._identity.values()}
        found: dict[str, bool] = {}
        for former, now in identities.renumbered(database.store, absent).items():
            if (identity := _as_remembered(database, now)) not in self._seen:
                found[identity] = found.get(identity) or self._seen.get(_as_remembered(database, former), False)
        seen = self._seen | found
        for identity, twin in ledgers.TWINS.look_up(database.store, set(self._identity.values()) - seen.keys()).items():
            if twin in seen:
                found[identity] = seen[twin]
        return found

    def _as_stored(self, identity: str) -> str:
        return identity.removeprefix(f"{self._database.name}/")

    def _in_database(self, wanted: set[str]) -> BitMap:
        """The living records with some of the identities that the profile remembers."""
        return self._database.living(identities.ordinals_of(self._database.store, map(self._as_stored, wanted)))

    def _copies(self, unseen: BitMap) -> BitMap:
        """A record that is still in the database is compared as it is now, and any other as it was."""
        database = self._database
        if not (unseen and database.contents.has_ai):
            return BitMap()
        present = self._in_database(set(self._seen))
        gone = self._seen.keys() - set(_remembered_as(database, present))
        known = chain(database.records(present), self._as_they_were(gone))
        return BitMap(repeats(self.in_hand or self._read(unseen), known, decisions_of(database)))

    def _as_they_were(self, gone: set[str]) -> Iterator[Record]:
        """The remembered citations, with the identities by which decisions know them."""
        for identity in sorted(gone):
            scheme, _, number = self._as_stored(identity).partition(":")
            yield from (replace(record, scheme=scheme, id=number) for record in self._memory.citations([identity]))

    def seen(self, *, all_sent: bool) -> dict[str, bool]:
        """What to add to the profile's memory: for each record's identity, whether it was sent."""
        sent = {self._identity[at]: True for at in self.ordinals}
        return self._renumbered | sent | {self._identity[at]: all_sent for at in self.copies}

    def to_cite(self) -> Iterator[tuple[str, Record]]:
        """The records whose citations the memory lacks. Format 1 kept none."""
        database, new = self._database, self.ordinals | self.copies
        if not database.contents.has_ai:
            return iter(())
        old = self._in_database(self._memory.uncited(self._profile) | self._renumbered.keys()) - new
        records = self.in_hand.values() if self.in_hand else database.records(new)
        return chain(
            zip(map(self._identity.__getitem__, new), records, strict=True),
            zip(_remembered_as(database, old), database.records(old), strict=True),
        )
