"""What a tape's parts hold: a store's contents, pages, blocks, thesaurus and ledgers, as a stream of frames.

A frame is a four-byte length and a MessagePack array whose first item names its kind.
"""

import sqlite3
from collections.abc import Callable, Iterable, Iterator
from contextlib import contextmanager
from itertools import chain, islice
from pathlib import Path

import msgspec

from wise_shell.errors import DamageError, DefinitionError, TapeError
from wise_shell.index import blocks, first_format, ledgers
from wise_shell.index.contents import Contents
from wise_shell.index.packing import compress, expand, unpack
from wise_shell.index.pages import StoredPage
from wise_shell.index.store import ARRIVALS, Store
from wise_shell.index.thesaurus import Thesaurus, write_thesaurus
from wise_shell.limits import BLOCK_BYTES
from wise_shell.model.term import Term
from wise_shell.tapes.reels import Tape, TapePart

Advance = Callable[[int], None]


class _Contents(msgspec.Struct, array_like=True, tag="contents"):
    contents: Contents


class _Page(msgspec.Struct, array_like=True, tag="page"):
    run: int
    field: str
    row: StoredPage


class _Block(msgspec.Struct, array_like=True, tag="block"):
    """Citations in the retrieval part, and records in the AI part."""

    first: int
    data: bytes


class _Terms(msgspec.Struct, array_like=True, tag="terms"):
    packed: bytes


class _Ledger(msgspec.Struct, array_like=True, tag="ledger"):
    kind: str
    data: bytes


_Frame = _Contents | _Page | _Block | _Terms | _Ledger


def _framed(frames: Iterable[_Frame]) -> Iterator[bytes]:
    for frame in frames:
        data = msgspec.msgpack.encode(frame)
        yield len(data).to_bytes(4, "little")
        yield data


def _blocks(store: Store, table: str) -> Iterator[_Frame]:
    return (_Block(*row) for row in blocks.stored_blocks(store, table))


def retrieval_part(store: Store) -> Iterator[bytes]:
    runs = [ARRIVALS, *(run.number for run in store.contents.runs)]
    pages = (_Page(run, field, row) for run in runs for field in store.fields(run) for row in store.rows(run, field))
    terms = iter(Thesaurus(store).terms())
    batches = (_Terms(compress(msgspec.msgpack.encode(b))) for b in iter(lambda: list(islice(terms, 1000)), []))
    kept = (_Ledger(kind, data) for kind in store.directory.ledgers for data in ledgers.blocks(store, kind))
    return _framed(chain([_Contents(store.contents)], pages, _blocks(store, "citations"), batches, kept))


def ai_part(store: Store) -> Iterator[bytes]:
    return _framed(_blocks(store, "records"))


def _frames(tape: Tape, part: TapePart, advance: Advance) -> Iterator[_Frame]:
    held = bytearray()
    for block in tape.data(part):
        held += block
        advance(len(block))
        while len(held) >= 4:
            if (end := 4 + int.from_bytes(held[:4], "little")) > BLOCK_BYTES:
                raise DamageError("a frame claims to be larger than any that WISE writes")
            if len(held) < end:
                break
            # A frequent word's frame is large, so it is neither copied nor kept while its page is stored.
            frame: _Frame = unpack(memoryview(held)[4:end], _Frame)  # type: ignore[arg-type]
            held = held[end:]
            yield frame
    if held:
        raise DamageError("its last frame is unfinished")


@contextmanager
def blaming(tape: Tape) -> Iterator[None]:
    """Name the tape in what goes wrong with its contents."""
    try:
        yield
    except (DamageError, DefinitionError, sqlite3.IntegrityError, OverflowError) as error:
        reason = error.reason if isinstance(error, DamageError) else error
        raise TapeError(f"{tape.path} is damaged: {reason}. Get another copy of this tape.") from None


def _check(contents: Contents, store: Store) -> None:
    alive, end = store.alive(), 0
    for run in contents.runs:
        if run.first < end or run.number <= ARRIVALS or not all(0 < span < 1 << 32 for span in run.spans.values()):
            raise DamageError("its runs overlap")
        end = run.first + run.size
    covered = sum(alive.range_cardinality(run.first, run.first + run.size) for run in contents.runs if run.size > 0)
    if not end <= contents.size < 1 << 31 or covered != len(alive):
        raise DamageError("its runs do not cover its records")


def read_retrieval(tape: Tape, path: Path, advance: Advance) -> Store:
    """A new scratch store with all but the records. The caller commits and closes it."""
    frames = _frames(tape, "retrieval", advance)
    if not isinstance(first := next(frames, None), _Contents):
        raise DamageError("it does not start with its contents")
    store = Store.create(path, first.contents)
    try:
        _check(first.contents, store)
        terms: list[Term] = []
        for frame in frames:
            if isinstance(frame, _Page):
                row = first_format.converted(frame.field, frame.row) if tape.header.version == 1 else frame.row
                store.add_pages(frame.run, frame.field, [row])
            elif isinstance(frame, _Block):
                blocks.add_blocks(store, "citations", [(frame.first, frame.data)])
            elif isinstance(frame, _Ledger):
                ledgers.add_block(store, frame.kind, frame.data)
            elif isinstance(frame, _Terms):
                terms += unpack(expand(frame.packed), list[Term])
        write_thesaurus(store, first.contents.thesaurus, terms)
    except BaseException:
        store.close()
        raise
    return store


def read_ai(tape: Tape, store: Store, offset: int, advance: Advance) -> None:
    for frame in _frames(tape, "ai", advance):
        if not isinstance(frame, _Block) or not 0 <= frame.first < store.contents.size - offset:
            raise DamageError("its additional information does not fit its citations")
        blocks.add_blocks(store, "records", [(frame.first + offset, frame.data)])
