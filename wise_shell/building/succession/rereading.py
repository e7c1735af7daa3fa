"""What holds when a file that 1.0.0 read is read again, whether or not its records change their identities."""

from collections import Counter
from collections.abc import Sequence
from dataclasses import replace
from typing import NamedTuple

from pyroaring import BitMap

from wise_shell.building.succession import pairing, parties
from wise_shell.building.succession.pairing import Party
from wise_shell.building.succession.stock import Stock, checksums
from wise_shell.index import blocks, ledgers
from wise_shell.index.arrivals import UNCONFIRMED
from wise_shell.index.contents import FIRST_RULES
from wise_shell.index.ledgers import Tombstone
from wise_shell.model.fields import ADDED
from wise_shell.text.listing import counted


class Unasked(NamedTuple):
    """The files that are read again only because no reader since 1.0.0's has, and the records that they delete."""

    files: frozenset[str] = frozenset()
    deletions: frozenset[str] = frozenset()


def _outdated(stock: Stock, unasked: Unasked) -> list[tuple[BitMap, BitMap]]:
    """For each file that is read unasked: its new copies, and the records of the later files that are not read."""
    outdated = []
    from_later = BitMap()
    for source in reversed(stock.store.contents.sources):
        if source.sha256 not in stock.read_now:
            from_later = from_later | stock.from_sources([source])
        elif source.sha256 in unasked.files and from_later:
            outdated.append((stock.from_sources([source]) & stock.new, from_later))
    return outdated


def keep_later_copies(stock: Stock, read: dict[str, Party], earlier: dict[str, list[int]], unasked: Unasked) -> None:
    """Reading an old file unasked must not undo what a later one has done, unless that is being read too."""
    if not unasked.files:
        return
    contents, outdated = stock.store.contents, _outdated(stock, unasked)
    for identity, party in read.items():
        for copies, corrected in outdated:
            if any(at in corrected for at in earlier[identity]):
                stock.arrivals.unmark(UNCONFIRMED, BitMap(earlier[identity]))
                stock.retire([at for at in party.ordinals if at in copies], identity)
                party.ordinals = [at for at in party.ordinals if at not in copies]
    # 1.0.0 has carried these deletions out, so a record that is there has come back since.
    back = {identity for identity, at in stock.living(unasked.deletions).items() if min(at) not in stock.new}
    contents.deletions = [deletion for deletion in contents.deletions if deletion[0] not in back]


def give_way(stock: Stock, read: dict[str, Party], earlier: dict[str, list[int]]) -> None:
    """Merging would keep what 1.0.0 misread. So its reading goes, if all the files that it came from are read."""
    not_read = stock.from_sources(s for s in stock.store.contents.sources if s.sha256 not in stock.read_now)
    outread = (stock.unconfirmed & stock.from_files(stock.read_now)) - not_read - stock.new
    pairs = [(at, party) for party in read.values() for at in earlier[party.identity] if at in outread]
    pairs = [(at, party) for at, party in pairs if party.ordinals]
    compared = BitMap(each for at, party in pairs for each in (at, party.ordinals[0]))
    cited = dict(zip(compared, blocks.citations(stock.store, compared), strict=True))
    for at, party in pairs:
        if cited[at] != cited[party.ordinals[0]]:
            stock.retire([at], party.identity, is_replaced=True)


def find_twins(
    stock: Stock,
    newcomers: Sequence[Party],
    predecessors: dict[str, Party],
    heirs: dict[Party, Party],
    read: dict[str, Party],
) -> set[Party]:
    """The newcomers that were in the database all along, as one with a record of another file.

    As 1.0.0 read a library's BibTeX and its CSV they said the same, so the upgrade kept one record for both files.
    Today they may differ. One has succeeded that record, and the other is its twin: deleted and alerted if it is.
    """
    first_files = checksums(stock.writer.first_readings)
    if not (newcomers := [new for new in newcomers if new.files & first_files]):
        return set()
    # Those that have just given way are among them.
    ordinals = stock.from_files(first_files & stock.read_now) - stock.new
    earlier = parties.in_store(stock.store, ordinals, stock.arrivals, stock.read_today) | predecessors
    spare = []
    for old in earlier.values():
        identity = heirs.get(old, old).identity
        is_settled = identity in read or not stock.unconfirmed.intersect(BitMap(old.ordinals))
        if is_settled and (files := old.files - (read[identity].files if identity in read else frozenset())):
            spare.append(replace(old, identity=identity, files=files, has_text=False))
    twins = pairing.by_title(spare, newcomers, first_files)
    ledgers.TWINS.add(stock.store, {new.identity: old.identity for old, new in twins.items()})
    for old, new in twins.items():
        if stone := stock.tombstones.get(old.identity):
            stock.tombstones[new.identity] = stone
    return set(twins.values())


def keep_out_deleted(stock: Stock, newcomers: Sequence[Party], surplus: Sequence[Party]) -> None:
    """1.0.0 may have deleted records and left no trace. They are told from those that it missed by counting.

    If a file has as many records now as it had then, any that is not in the database was deleted.
    """
    then, now = Counter[str](), Counter[str](file for old in surplus for file in old.files)
    for source in {each.key: each for each in stock.writer.first_readings if each.may_lack_records}.values():
        then[source.sha256] += source.records
    for source in stock.store.contents.sources:
        if source.rules > FIRST_RULES:
            now[source.sha256] += source.records
    reread = stock.read_today.intersection(then)
    dated = stock.arrivals.with_any(ADDED)
    suspects = [new for new in newcomers if new.ordinals[0] not in dated and new.files & reread]
    deleted = [new for new in suspects if any(now[file] == then[file] for file in new.files & reread)]
    for new in deleted:
        by_user = not stock.store.contents.is_deck_entry(new.identity)
        stock.tombstones[new.identity] = Tombstone(stock.writer.start, by_user)
    if found := len(suspects) - len(deleted):
        stock.note(
            f"Added from files that WISE 1.0 had read: {counted(found, 'record')}. It missed some, and kept no "
            "list of deletions, so delete again any of them that you had deleted."
        )
