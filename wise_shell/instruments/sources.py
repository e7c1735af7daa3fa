"""What each source file contributes to a set: its records, the works that only it has, and those that it shares."""

from collections import Counter
from itertools import combinations
from typing import NamedTuple

from msgspec.structs import replace
from pyroaring import BitMap

from wise_shell.dedup.sets import duplicate_groups
from wise_shell.index.arrivals import SOURCE_FILE, marked
from wise_shell.index.contents import FIRST_RULES, Source
from wise_shell.index.database import Database
from wise_shell.index.store import ARRIVALS
from wise_shell.index.terms import Selector
from wise_shell.instruments.removals import removals, removed_copies
from wise_shell.model.fields import ORIGIN, PROPERTY, key_name
from wise_shell.search.session import SearchSet, Session

_CHECKSUM_SHOWN = 8


class Contributor(NamedTuple):
    # With the start of its checksum, if another has the same name.
    name: str
    source: Source
    # The records of the database that it had. A record may have been in several files.
    ordinals: BitMap

    @property
    def fields(self) -> dict[str, int]:
        """How many of its records have each field. The index of a field's words counts as that field."""
        counts: dict[str, int] = {}
        for index, count in (self.source.fields or {}).items():
            if index != PROPERTY.name:
                name = key_name(index).removesuffix(" words").lower()
                counts[name] = max(count, counts.get(name, 0))
        return dict(sorted(counts.items()))


class Share(NamedTuple):
    """A file's part in a set."""

    file: Contributor
    records: int
    # Each is known by one of its records.
    works: BitMap
    unique: int


class Overlap(NamedTuple):
    shares: list[Share]
    works: int
    # How many of the copies that /DEDUP removed were counted.
    removed: int

    def pairs(self) -> list[tuple[Share, Share, int]]:
        """Each two files that have works in the set, with the number that both have."""
        having = [share for share in self.shares if share.works]
        return [(a, b, a.works.intersection_cardinality(b.works)) for a, b in combinations(having, 2)]


def _records_of(database: Database, source: Source) -> BitMap:
    if database.store.has_field(ARRIVALS, SOURCE_FILE.name):
        return database.living(marked(database.store, SOURCE_FILE, source.key))
    term = ORIGIN.term(source.name)
    return database.postings(ORIGIN, [Selector(term, term + "\0")])


def _together(first: Contributor, second: Contributor) -> Contributor:
    records, rejected = first.source.records + second.source.records, first.source.rejected + second.source.rejected
    return Contributor(
        first.name, replace(first.source, records=records, rejected=rejected), first.ordinals | second.ordinals
    )


def files_of(database: Database) -> list[Contributor]:
    """In the order in which they were read. One that was given twice is one file, with the records of both times.

    Format 1 knew a record's file only by name, so the files of one name that it read count as one too.
    """
    listed = [Contributor(each.name, each, _records_of(database, each)) for each in database.contents.sources]
    confused = {
        ORIGIN.term(name)
        for name, source, ordinals in listed
        if source.rules == FIRST_RULES or len(ordinals) > source.records
    }
    files: dict[str, Contributor] = {}
    for file in listed:
        key = term if (term := ORIGIN.term(file.name)) in confused else file.source.key
        files[key] = _together(files[key], file) if key in files else file
    uses = Counter(file.name for file in files.values())
    return [
        file._replace(name=f"{file.name} ({file.source.sha256[:_CHECKSUM_SHOWN]})") if uses[file.name] > 1 else file
        for file in files.values()
    ]


def _copies_by_work(session: Session, found: SearchSet, removed: dict[int, list[int]]) -> dict[int, list[int]]:
    """For each work that has several records: one of them that is in the set, and the rest."""
    copies = dict(removed)
    has_one_of_each = any(found.ordinals <= removal.after for removal in removals(session, found))
    if session.database.contents.has_ai and not has_one_of_each:
        for (kept, *others), _ in duplicate_groups(session.database, found.ordinals):
            copies[kept] = [*others, *(copy for each in (kept, *others) for copy in copies.pop(each, ()))]
    return copies


def overlap_of(session: Session, found: SearchSet) -> Overlap:
    """A work is a file's if any copy of it came from there, though /DEDUP may have removed that copy."""
    removed = removed_copies(session, found)
    work_of = {at: kept for kept, copies in _copies_by_work(session, found, removed).items() for at in copies}
    lesser = BitMap(work_of)
    works = found.ordinals - lesser
    files = files_of(session.database)
    held = [(file.ordinals & works) | BitMap([work_of[at] for at in file.ordinals & lesser]) for file in files]
    met, shared = BitMap(), BitMap()
    for its_works in held:
        shared |= met & its_works
        met |= its_works
    shares = [
        Share(file, len(file.ordinals & found.ordinals), its_works, len(its_works - shared))
        for file, its_works in zip(files, held, strict=True)
    ]
    return Overlap(shares, len(works), len(lesser - found.ordinals))
