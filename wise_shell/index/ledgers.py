"""What a store remembers besides its records: their former numbers, which were deleted, and which are one work.

A ledger is a numbered series of compressed blocks.
"""

from collections.abc import Collection, Iterator, Mapping
from itertools import islice
from typing import Generic, NamedTuple, TypeVar

import msgspec

from wise_shell.errors import DamageError
from wise_shell.index.packing import compress, expand, unpack
from wise_shell.index.store import Store

T = TypeVar("T")

_BLOCK_ENTRIES = 20_000
# For this many keys or fewer, a block is searched before it is decoded.
_FEW = 20


class Tombstone(NamedTuple):
    """A deleted record. It keeps out the copies that arrive from ordinal `since` on.

    The user's deletion keeps out every copy. A source's, such as PubMed's, keeps out those in files that were read
    before, since the source itself may bring the record back.
    """

    since: int
    by_user: bool


class Absentee(NamedTuple):
    """An unconfirmed record that was deleted, or left behind by a rebuild. Its successor may yet be read."""

    title_hash: int
    encoded: bytes
    # The keys of the sources that it came from.
    sources: tuple[str, ...]
    # If not, `encoded` has only the words of a store without additional information.
    has_text: bool


class Decision(NamedTuple):
    """What the user said of two records, which are given by identity."""

    first: str
    second: str
    # `same` or `apart`. One that was `undone` is kept, so that an older tape cannot bring it back.
    verdict: str
    # In nanoseconds since 1970.
    made: int


def blocks(store: Store, kind: str) -> Iterator[bytes]:
    for number in range(store.directory.ledgers.get(kind, 0)):
        query = "SELECT data FROM ledgers WHERE kind = ? AND number = ?"
        if not (row := store.sql.execute(query, (kind, number)).fetchone()):
            raise DamageError(f"some of its {kind} are missing")
        yield row[0]


def add_block(store: Store, kind: str, data: bytes) -> None:
    number = store.directory.ledgers.get(kind, 0)
    store.sql.execute("INSERT INTO ledgers VALUES (?, ?, ?)", (kind, number, data))
    store.directory.ledgers[kind] = number + 1


class Ledger(NamedTuple, Generic[T]):
    """One kind of ledger: a dictionary with text keys, in which a later block overrides an earlier."""

    kind: str
    block_type: type[dict[str, T]]

    def is_in(self, store: Store) -> bool:
        return self.kind in store.directory.ledgers

    def read(self, store: Store) -> dict[str, T]:
        found: dict[str, T] = {}
        for data in blocks(store, self.kind):
            found |= unpack(expand(data), self.block_type)
        return found

    def look_up(self, store: Store, keys: Collection[str]) -> dict[str, T]:
        found: dict[str, T] = {}
        if not keys:
            return found
        for data in map(expand, blocks(store, self.kind)):
            if len(keys) > _FEW or any(key.encode(errors="replace") in data for key in keys):
                found |= {key: value for key, value in unpack(data, self.block_type).items() if key in keys}
        return found

    def add(self, store: Store, entries: Mapping[str, T]) -> None:
        remaining = iter(entries.items())
        while block := dict(islice(remaining, _BLOCK_ENTRIES)):
            add_block(store, self.kind, compress(msgspec.msgpack.encode(block)))

    def write(self, store: Store, entries: Mapping[str, T]) -> None:
        """Replace all the entries."""
        store.sql.execute("DELETE FROM ledgers WHERE kind = ?", (self.kind,))
        store.directory.ledgers.pop(self.kind, None)
        self.add(store, entries)


# For a citation number, in capitals, that format 1 gave a record: the record's identity when it was upgraded.
FORMER_NUMBERS = Ledger("former numbers", dict[str, str])
# The rest are by identity. For an unconfirmed record: the identity that today's readers gave it.
SUCCESSORS = Ledger("successors", dict[str, str])
# For a record that the upgrade had made one with another, and that today's readers tell apart: that other's identity.
TWINS = Ledger("twins", dict[str, str])
# For an unconfirmed record that is numbered by its content: the hash of its title.
TITLES = Ledger("titles", dict[str, int])
ABSENTEES = Ledger("absentees", dict[str, Absentee])
TOMBSTONES = Ledger("tombstones", dict[str, Tombstone])
# Each has a key of its own, so that none overrides another when two stores are joined.
DECISIONS = Ledger("decisions", dict[str, Decision])
LEDGERS = (FORMER_NUMBERS, SUCCESSORS, TWINS, TITLES, ABSENTEES, TOMBSTONES, DECISIONS)


def copy_ledgers(source: Store, target: Store) -> None:
    """All but the tombstones, whose ordinals mean something only in their own store."""
    for kind in sorted(source.directory.ledgers.keys() - {TOMBSTONES.kind}):
        for data in blocks(source, kind):
            add_block(target, kind, data)


def present_identities(store: Store, numbers: Collection[str]) -> dict[str, str]:
    """The identities of the records that used to have some citation numbers."""
    upgraded = FORMER_NUMBERS.look_up(store, numbers)
    successors = SUCCESSORS.look_up(store, set(upgraded.values()))
    return {number: successors.get(identity, identity) for number, identity in upgraded.items()}
