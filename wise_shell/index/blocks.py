"""Records, and their citations, in compressed blocks keyed by the first ordinal.

A block of records is JSON Lines. A citation is a record's identity and the digest of its content, so a
database without additional information can still be listed and updated. A purged entry is left empty.
"""

from collections.abc import Callable, Iterable, Iterator, Sequence
from typing import TypeVar

import msgspec
from pyroaring import BitMap

from wise_shell.errors import DamageError
from wise_shell.index.packing import compress, expand, unpack
from wise_shell.index.store import Store
from wise_shell.model.records import Record, decode_record

T = TypeVar("T")
Citation = tuple[str, bytes]

_BLOCK_BYTES = 1 << 17
_BLOCK_CITATIONS = 256


def digest(encoded: bytes) -> bytes:
    from hashlib import blake2b

    return blake2b(encoded, digest_size=10).digest()


def _read_citations(data: bytes) -> list[Citation]:
    return unpack(expand(data), list[Citation])


def _read_lines(data: bytes) -> list[bytes]:
    return expand(data).split(b"\n")


def _check_key(table: str, first: int, echo: int) -> None:
    if first != echo:
        raise DamageError(f"a block of its {table} is out of place")


def stored_blocks(store: Store, table: str) -> Iterator[tuple[int, bytes]]:
    """Each block of `citations` or `records` as it is stored, with its first ordinal."""
    for first, echo, data in store.sql.execute(f"SELECT first, echo, data FROM {table} ORDER BY first"):
        _check_key(table, first, echo)
        yield first, data


def add_blocks(store: Store, table: str, stored: Iterable[tuple[int, bytes]]) -> None:
    store.sql.executemany(f"INSERT INTO {table} (first, data) VALUES (?, ?)", stored)


def _put(store: Store, table: str, first: int, data: bytes) -> None:
    store.sql.execute(f"INSERT OR REPLACE INTO {table} (first, data) VALUES (?, ?)", (first, compress(data)))


def write_blocks(store: Store, identities: Sequence[str], encoded: Sequence[bytes]) -> None:
    """Store a segment's records, numbered from 0."""
    for first in range(0, len(identities), _BLOCK_CITATIONS):
        block = slice(first, first + _BLOCK_CITATIONS)
        cited = list(zip(identities[block], map(digest, encoded[block]), strict=True))
        _put(store, "citations", first, msgspec.msgpack.encode(cited))
    if not store.contents.has_ai:
        return
    first = size = 0
    for stop, line in enumerate(encoded, 1):
        size += len(line)
        if size >= _BLOCK_BYTES or stop == len(encoded):
            _put(store, "records", first, b"\n".join(encoded[first:stop]))
            first, size = stop, 0


def _block(store: Store, table: str, ordinal: int, read: Callable[[bytes], list[T]]) -> tuple[int, list[T]]:
    query = f"SELECT first, echo, data FROM {table} WHERE first <= ? ORDER BY first DESC LIMIT 1"
    if row := store.sql.execute(query, (ordinal,)).fetchone():
        first, echo, data = row
        _check_key(table, first, echo)
        entries = read(data)
        if first <= ordinal < first + len(entries):
            return first, entries
    raise DamageError(f"entry {ordinal} is missing from its {table}")


def _entries(store: Store, table: str, ordinals: Iterable[int], read: Callable[[bytes], list[T]]) -> Iterator[T]:
    first = 0
    entries: list[T] = []
    for ordinal in ordinals:
        if not first <= ordinal < first + len(entries):
            first, entries = _block(store, table, ordinal, read)
        yield entries[ordinal - first]


def citations(store: Store, ordinals: Iterable[int]) -> Iterator[Citation]:
    return _entries(store, "citations", ordinals, _read_citations)


def encoded_records(store: Store, ordinals: Iterable[int]) -> Iterator[bytes]:
    return _entries(store, "records", ordinals, _read_lines)


def records(store: Store, ordinals: Iterable[int]) -> Iterator[Record]:
    """The records; without additional information, each is only its citation number."""
    if not store.contents.has_ai:
        for identity, _ in citations(store, ordinals):
            scheme, _, number = identity.partition(":")
            yield Record(id=number, scheme=scheme)
        return
    try:
        yield from map(decode_record, encoded_records(store, ordinals))
    except (msgspec.DecodeError, UnicodeDecodeError) as error:
        raise DamageError(f"a record cannot be read: {error}") from None


def record_reader(store: Store) -> Callable[[int], Record]:
    """Gives a record by its ordinal. It is quick for neighbours, since it keeps the last block."""
    wanted: list[int] = []
    found = records(store, iter(wanted.pop, None))

    def read(ordinal: int) -> Record:
        wanted.append(ordinal)
        return next(found)

    return read


def copy_blocks(source: Store, target: Store, offset: int) -> None:
    for table in ("citations", "records") if target.contents.has_ai else ("citations",):
        add_blocks(target, table, ((first + offset, data) for first, data in stored_blocks(source, table)))


def unpurged(store: Store) -> BitMap:
    """The records that are no longer alive, but can still be read."""
    alive, found = store.alive(), BitMap()
    if len(alive) == store.contents.size:
        return found
    for first, data in stored_blocks(store, "citations"):
        found.update([first + at for at, (identity, _) in enumerate(_read_citations(data)) if identity])
    return found - alive


def purge_blocks(store: Store, start: int, stop: int, alive: BitMap) -> None:
    """Free the space of the records in a range that are no longer alive."""

    def purge(table: str, read: Callable[[bytes], list[T]], empty: T, write: Callable[..., bytes]) -> None:
        query = f"SELECT first FROM {table} WHERE first >= ? AND first < ? ORDER BY first"
        firsts = [first for (first,) in store.sql.execute(query, (start, stop))]
        for first, end in zip(firsts, [*firsts[1:], stop], strict=False):
            living = alive.range_cardinality(first, end)
            if not living:
                store.sql.execute(f"DELETE FROM {table} WHERE first = ?", (first,))
            elif living < end - first:
                entries = _block(store, table, first, read)[1]
                kept = [entry if first + at in alive else empty for at, entry in enumerate(entries)]
                _put(store, table, first, write(kept))

    purge("citations", _read_citations, ("", b""), msgspec.msgpack.encode)
    purge("records", _read_lines, b"", b"\n".join)
