"""The step of a build, before copies are settled, in which unconfirmed records give way to their successors."""

from collections.abc import Collection, Iterable, Sequence
from itertools import chain

from pyroaring import BitMap

from wise_shell.building.succession import likeness, pairing, parties, rereading
from wise_shell.building.succession.absentees import of_files_read
from wise_shell.building.succession.pairing import Party
from wise_shell.building.succession.stock import Stock, checksums
from wise_shell.index import identities, ledgers
from wise_shell.index.ledgers import Absentee
from wise_shell.model.fields import ADDED
from wise_shell.model.identity import number_of, scheme_of
from wise_shell.model.records import CONTENT
from wise_shell.text.listing import some_of

_TITLE_SHOWN = 50


def _named(found: Iterable[Party]) -> str:
    titles = ((party, party.record().title if party.has_text else "") for party in found)
    return some_of([f'"{title[:_TITLE_SHOWN]}"' if title else number_of(party.identity) for party, title in titles])


def prepare(stock: Stock, unasked: rereading.Unasked, restored: Collection[str]) -> None:
    """`restored` are the identities that the user has just let back in."""
    store, first_readings = stock.store, stock.writer.first_readings
    is_awaited = any(ledger.is_in(store) for ledger in (ledgers.TITLES, ledgers.ABSENTEES, ledgers.SUCCESSORS))
    if not (is_awaited or unasked.files or checksums(first_readings) & stock.read_now):
        return
    _drop_predecessors(stock)
    # A tape of 1.0.0's may bring records whose files today's readers have read already.
    on_tape = checksums(s for s in first_readings if stock.from_sources([s]).intersect(stock.new & stock.unconfirmed))
    ordinals = stock.new | stock.from_files(on_tape & stock.read_today)
    read = stock.parties(ordinals - stock.unconfirmed - stock.writer.compared)
    formers = identities.unupgraded(store)
    known_as = {identity: (identity, *formers.get(identity, ())) for identity in read}
    living = stock.living(chain.from_iterable(known_as.values()))
    # Settling will find these by their identities.
    earlier = {
        identity: [at for name in names for at in living.get(name, ()) if at not in read[identity].ordinals]
        for identity, names in known_as.items()
    }
    known = {*restored, *stock.carried_over, *stock.tombstones, *(identity for identity, _ in store.contents.deletions)}
    newcomers = [read[key] for key, names in known_as.items() if not earlier[key] and known.isdisjoint(names)]
    rereading.keep_later_copies(stock, read, earlier, unasked)
    rereading.give_way(stock, read, earlier)
    _succeed(stock, read, newcomers, set(chain.from_iterable(known_as.values())))


def _drop_predecessors(stock: Stock) -> None:
    """An old tape or .jsonl file may bring a record back as 1.0.0 read it. Its successor stays, if it is there."""
    arrived = stock.parties(stock.new) if ledgers.SUCCESSORS.is_in(stock.store) else {}
    successors = ledgers.SUCCESSORS.read(stock.store) if arrived else {}
    present = stock.living(old for old, new in successors.items() if old in arrived or new in arrived)
    living = stock.living(successors[identity] for identity in present)
    from_old_files = stock.from_files(checksums(stock.writer.first_readings)) & stock.new
    reread = from_old_files - stock.unconfirmed - stock.writer.compared
    revived = set()
    for identity, ordinals in present.items():
        successor = successors[identity]
        # An accession number that 1.0.0 gave wrongly may be another record's by right.
        stale = [at for at in ordinals if at in stock.unconfirmed or scheme_of(identity) == CONTENT]
        if successor in living and reread.intersect(BitMap(stale)):
            # Its own file still reads as it did, so what succeeded it from another is a second record.
            revived.add(identity)
            ledgers.TWINS.add(stock.store, {successor: identity})
        elif successor in living:
            stock.retire(stale, successor, is_replaced=min(living[successor]) in stock.new)
        elif successor in stock.tombstones:
            stock.retire(stale)
            stock.tally.kept_deleted += [number_of(successor) for at in stale if at in stock.new]
        elif stale:
            revived.add(identity)
    if revived:
        ledgers.SUCCESSORS.write(stock.store, {old: new for old, new in successors.items() if old not in revived})


def _predecessors(stock: Stock, newcomers: Sequence[Party], absentees: dict[str, Absentee]) -> dict[str, Party]:
    """The unconfirmed records that are from a file being read, or may have the title of some newcomer."""
    titles = ledgers.TITLES.read(stock.store) if newcomers else {}
    wanted = {likeness.title_hash(party.record()) for party in newcomers} if titles or absentees else set()
    namesakes = identities.ordinals_of(stock.store, (key for key, title in titles.items() if title in wanted))
    absent = {key: each for key, each in absentees.items() if each.title_hash in wanted}
    present = stock.parties((stock.from_files(stock.read_now) | namesakes) & stock.unconfirmed)
    return parties.absent(absent | of_files_read(stock, absentees), stock.read_today) | present


def _succeed(stock: Stock, read: dict[str, Party], newcomers: Sequence[Party], confirmed: set[str]) -> None:
    if not read:
        return
    store = stock.store
    absentees = ledgers.ABSENTEES.read(store)
    predecessors = _predecessors(stock, newcomers, absentees)
    olds = [old for identity, old in predecessors.items() if identity not in confirmed]
    heirs = pairing.by_title(olds, newcomers, checksums(stock.writer.first_readings))
    reread = stock.read_today.intersection(file for party in read.values() for file in party.files)
    leftovers = [old for old in olds if old not in heirs and old.is_sure_of_files and old.files & reread]
    heirs |= pairing.by_content(leftovers, [party for party in read.values() if party.ordinals])
    unclaimed = dict.fromkeys(newcomers)
    surplus = _hand_over(stock, heirs, unclaimed)
    surplus += _drop_misreadings(stock, [old for old in leftovers if old not in heirs and old.ordinals])
    twins = rereading.find_twins(stock, list(unclaimed), predecessors, heirs, read)
    rereading.keep_out_deleted(stock, [new for new in unclaimed if new not in twins], surplus)

    ledgers.SUCCESSORS.add(store, {old.identity: new.identity for old, new in heirs.items()})
    ledgers.FORMER_NUMBERS.add(store, {number_of(old.identity).upper(): old.identity for old in heirs})
    if settled := absentees.keys() & {*confirmed, *(old.identity for old in heirs)}:
        ledgers.ABSENTEES.write(store, {key: each for key, each in absentees.items() if key not in settled})


def _hand_over(stock: Stock, heirs: dict[Party, Party], unclaimed: dict[Party, None]) -> list[Party]:
    """Each newcomer is claimed once. The result is the living records whose heirs are there without them."""
    doubles = []
    # A record is not deleted because a double or a part of it was.
    for old in sorted(heirs, key=lambda old: old.identity in stock.tombstones):
        new = heirs[old]
        is_first = new in unclaimed
        unclaimed.pop(new, None)
        if (stone := stock.tombstones.pop(old.identity, None)) and is_first:
            stock.tombstones[new.identity] = stone
        stock.retire(old.ordinals, new.identity, is_replaced=is_first and new.ordinals[0] in stock.new)
        if old.ordinals and not is_first:
            doubles.append(old)
    if doubles:
        stock.note(
            f"Removed, as doubles or parts of other records that WISE 1.0 had made: {_named(doubles)}. "
            "Their citation numbers now find those records."
        )
    return doubles


def _drop_misreadings(stock: Stock, leftovers: Sequence[Party]) -> list[Party]:
    """What is in none of its files was never a record. But one that is rejected now may be."""
    whole = stock.read_today - checksums(source for source in stock.store.contents.sources if source.rejected)
    # A whole database from a tape lacks what its owner deleted, so it is no evidence against a record here.
    undated = stock.new - stock.arrivals.with_any(ADDED)
    fresh = stock.files_of(undated)
    dropped = [old for old in leftovers if old.files <= whole and (old.files & fresh or old.ordinals[0] in stock.new)]
    for old in dropped:
        stock.retire(old.ordinals)
    if dropped:
        stock.note(f"Removed, as text that WISE 1.0 had wrongly taken for records: {_named(dropped)}.")
    return dropped
