"""Finding the records that may succeed or be succeeded: in a store, among its deleted, or in one that it replaces."""

from collections import defaultdict
from collections.abc import Callable, Iterator
from functools import cache, partial

from pyroaring import BitMap

from wise_shell.building.succession.likeness import title_hash
from wise_shell.building.succession.pairing import Party
from wise_shell.index import blocks
from wise_shell.index.arrivals import SOURCE_FILE, Arrivals
from wise_shell.index.contents import parts_of_key
from wise_shell.index.ledgers import Absentee
from wise_shell.index.pages import Page
from wise_shell.index.store import Store
from wise_shell.model import fields
from wise_shell.model.records import Record, decode_record, encode_record
from wise_shell.sources.identity import identified
from wise_shell.text.folding import one_line

_INDEXED_TEXT = (fields.TITLE, fields.ABSTRACT, fields.FORMER_WORDS, fields.KEYWORD, fields.YEAR, fields.DOI)


def _from_index(store: Store, ordinals: BitMap) -> dict[int, Record]:
    """What a store without additional information knows of some records: the words of each title, and the rest."""
    title, rest = defaultdict[int, set[str]](set), defaultdict[int, set[str]](set)
    for run in store.contents.runs:
        if not ordinals.range_cardinality(run.first, run.first + run.size):
            continue
        for field in _INDEXED_TEXT:
            words = title if field is fields.TITLE else rest
            for page in map(Page.of, store.rows(run.number, field.name)):
                for at, term in enumerate(page.terms):
                    for ordinal in page.postings(at, at + 1) & ordinals:
                        words[ordinal].add(term)
    return {at: Record(title=" ".join(sorted(title[at])), abstract=" ".join(sorted(rest[at]))) for at in ordinals}


def _reader(store: Store, ordinals: BitMap) -> Callable[[int], Record]:
    if store.contents.has_ai:
        return blocks.record_reader(store)
    indexed = cache(partial(_from_index, store, ordinals))
    return lambda ordinal: indexed()[ordinal]


def _files(keys: frozenset[str], read_today: frozenset[str]) -> tuple[frozenset[str], bool]:
    """The checksums of some sources, and whether a record that is marked with them is sure to be in those read."""
    parts = list(map(parts_of_key, keys))
    files = frozenset(sha256 for _, sha256 in parts)
    names_differ = len({fields.ORIGIN.term(name) for name, _ in parts}) == len(parts)
    return files, bool(files) and (names_differ or files <= read_today)


def in_store(store: Store, ordinals: BitMap, arrivals: Arrivals, read_today: frozenset[str]) -> dict[str, Party]:
    """Some records, by identity. `read_today` are the files that today's readers have read to their ends."""
    read, keys = _reader(store, ordinals), arrivals.terms_of(SOURCE_FILE, ordinals)
    copies: dict[str, list[int]] = {}
    for ordinal, (identity, _) in zip(ordinals, blocks.citations(store, ordinals), strict=True):
        copies.setdefault(one_line(identity), []).append(ordinal)
    files, parties = cache(partial(_files, read_today=read_today)), {}
    for identity, own in copies.items():
        checksums, is_sure = files(frozenset(key for ordinal in own for key in keys.get(ordinal, ())))
        parties[identity] = Party(identity, checksums, partial(read, own[-1]), own, is_sure, store.contents.has_ai)
    return parties


def absent(absentees: dict[str, Absentee], read_today: frozenset[str]) -> dict[str, Party]:
    parties = {}
    for identity, absentee in absentees.items():
        files, is_sure = _files(frozenset(absentee.sources), read_today)
        record = partial(decode_record, absentee.encoded)
        parties[identity] = Party(identity, files, record, [], is_sure, absentee.has_text)
    return parties


def leaving(
    store: Store, ordinals: BitMap, arrivals: Arrivals, former_numbers: dict[str, str] | None = None
) -> Iterator[tuple[str, Absentee]]:
    """What is to be remembered of some records, by identity.

    For a store that has not been upgraded, give `former_numbers`, which is told those that change.
    """
    read, keys = _reader(store, ordinals), arrivals.terms_of(SOURCE_FILE, ordinals)
    has_text = store.contents.has_ai
    for ordinal, (stored, _) in zip(ordinals, blocks.citations(store, ordinals), strict=True):
        record, identity = read(ordinal), one_line(stored)
        if has_text and former_numbers is not None:
            record, _, former_number = identified(record)
            identity = one_line(record.identity)
            if former_number:
                former_numbers[former_number] = identity
        yield identity, Absentee(title_hash(record), encode_record(record), keys.get(ordinal, ()), has_text)
