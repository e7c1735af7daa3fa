"""Finding the groups of duplicates in a set, by the rules and by the user's decisions."""

from collections.abc import Iterable, Iterator, Mapping
from itertools import chain, count
from weakref import WeakKeyDictionary

from pyroaring import BitMap, FrozenBitMap

from wise_shell.dedup.comparing import Comparison, compare, compare_reduced, keys
from wise_shell.dedup.decisions import Decisions, decided_records, decisions_of
from wise_shell.dedup.grouping import Group, groups
from wise_shell.dedup.works import Work, work_of
from wise_shell.errors import QueryError
from wise_shell.index.database import Database
from wise_shell.model.records import Record
from wise_shell.text.folding import one_line

# A review removes, lists, decides on, exports and reports the duplicates of one set, so the latest comparisons of each
# database are kept, as far as memory allows.
_MOST_KEPT, _MOST_RECORDS_KEPT = 8, 200_000
_latest: WeakKeyDictionary[Database, dict[FrozenBitMap, Comparison]] = WeakKeyDictionary()


def comparison_of(database: Database, ordinals: BitMap) -> Comparison:
    if not database.contents.has_ai:
        raise QueryError(f"{database.name} has no additional information, so its records cannot be compared.")
    kept, key = _latest.setdefault(database, {}), FrozenBitMap(ordinals)
    comparison = kept.pop(key) if key in kept else compare(zip(ordinals, database.records(ordinals), strict=True))
    kept[key] = comparison
    while len(kept) > _MOST_KEPT or sum(map(len, kept)) > _MOST_RECORDS_KEPT:
        del kept[next(iter(kept))]
    return comparison


def duplicate_groups(database: Database, ordinals: BitMap) -> list[Group]:
    """The groups of two or more records of one work in a set, in the order of their earliest records."""
    comparison, decisions = comparison_of(database, ordinals), decisions_of(database)
    return groups(comparison, decisions, decided_records(database, decisions))


def without_duplicates(database: Database, ordinals: BitMap) -> BitMap:
    """A set less all but the fullest record of each group."""
    return ordinals - BitMap(member for group in duplicate_groups(database, ordinals) for member in group.members[1:])


def repeats(new: Mapping[int, Record], known: Iterable[Record], decisions: Decisions) -> set[int]:
    """Of some new records, by ordinal: those whose work is that of a known record, or of a fuller new one."""
    new_works = [(ordinal, record, work_of(record)) for ordinal, record in new.items()]
    new_keys = {key for _, _, work in new_works for key in keys(work)}
    named, decided = set(decisions.identities), dict[int, str]()

    def near() -> Iterator[tuple[int, Record, Work]]:
        """Known records are numbered from -1. Only a shared key or a decision can join one to a new record."""
        ordinals = count(-1, -1)
        for record in known:
            work = work_of(record)
            if one_line(record.identity) in named or not new_keys.isdisjoint(keys(work)):
                yield next(ordinals), record, work

    def compared() -> Iterator[tuple[int, Record, Work]]:
        for ordinal, record, work in chain(near(), new_works):
            if (identity := one_line(record.identity)) in named:
                decided[ordinal] = identity
            yield ordinal, record, work

    comparison = compare_reduced(compared())
    found: set[int] = set()
    for members, _ in groups(comparison, decisions, decided):
        found.update(members if min(members) < 0 else members[1:])
    return found & new.keys()
