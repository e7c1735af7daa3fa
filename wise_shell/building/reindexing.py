"""Identifying and indexing again, by today's rules, the records of a store that an earlier WISE made."""

from collections.abc import Iterator
from pathlib import Path
from typing import NamedTuple
from uuid import uuid4

import msgspec
from pyroaring import BitMap

from wise_shell.building.options import Reporter
from wise_shell.building.segments import Outcome, SourceFacts, Target
from wise_shell.building.succession.likeness import title_hash
from wise_shell.building.succession.parties import leaving
from wise_shell.index import blocks, identities, ledgers
from wise_shell.index.arrivals import PARTIAL, SAYS_NOTHING_IS_EMPTY, SOURCE_FILE, UNCONFIRMED, UPGRADED_FROM, Arrivals
from wise_shell.index.contents import FIRST_RULES, RULES, Contents, Source
from wise_shell.index.ledgers import Absentee, Tombstone
from wise_shell.index.segment import Marks, Segment
from wise_shell.index.store import ARRIVALS, Store
from wise_shell.index.thesaurus import copy_thesaurus
from wise_shell.index.verify import check_records
from wise_shell.index.writer import Mapper
from wise_shell.model.fields import ORIGIN
from wise_shell.model.records import CONTENT, LOCAL
from wise_shell.sources.identity import identified
from wise_shell.text.folding import one_line

# Format 1 did not note how much a copy said, so none but an owner's own is trusted to be whole.
_PERHAPS_PARTIAL: Marks = ((PARTIAL, SAYS_NOTHING_IS_EMPTY),)


def _deleted(store: Store) -> BitMap:
    """Format 1 kept no list of deletions, but a deleted record could be read until its space was freed."""
    dead = blocks.unpurged(store)
    cited = dict(zip(dead, (one_line(identity) for identity, _ in blocks.citations(store, dead)), strict=True))
    copies, alive = identities.copies(store, store.contents.runs, sorted(set(cited.values()))), store.alive()
    return BitMap(at for at, identity in cited.items() if not any(copy in alive for copy in copies.get(identity, ())))


def has_freed_records(store: Store) -> bool:
    """Whether some records are gone without a trace. They were replaced by later copies, or they were deleted."""
    return store.contents.size > len(store.alive()) + len(blocks.unpurged(store))


def distinct_sources(store: Store) -> list[Source]:
    """Format 1 listed a file again whenever it was read."""
    contents = store.contents
    may_lack_records = not contents.layout.order and (has_freed_records(store) or bool(_deleted(store)))
    first: dict[tuple[str, int, int], Source] = {}
    for source in contents.sources:
        listed = msgspec.structs.replace(source, may_lack_records=may_lack_records) if source.fields is None else source
        first.setdefault((source.key, source.records, source.rejected), listed)
    return list(first.values())


def present_arrivals(store: Store) -> Arrivals:
    """A store's marks, with those that format 1 lacked. It knew a record's files only by their names."""
    arrivals, contents = Arrivals(), store.contents
    arrivals.take(store, 0)
    if arrivals.with_any(SOURCE_FILE):
        return arrivals
    for source in contents.sources:
        arrivals.mark(SOURCE_FILE, source.key, arrivals.with_any(ORIGIN, [ORIGIN.term(source.name)]))
    # A SELIST file is changed by its decks, and not by better readers.
    if not contents.layout.order:
        arrivals.mark(UNCONFIRMED, str(FIRST_RULES), store.alive())
    # A KEYWORD tape was never a database, and has no date of update.
    if contents.updated:
        arrivals.mark(UPGRADED_FROM, str(FIRST_RULES), store.alive())
    return arrivals


def _carry_ledgers(old: Store, store: Store, since: int) -> None:
    """Give a store the ledgers of an old one, and what can be found out about the records that that has deleted."""
    ledgers.copy_ledgers(old, store)
    stones = {identity: stone._replace(since=since) for identity, stone in ledgers.TOMBSTONES.read(old).items()}
    if not old.has_field(ARRIVALS, SOURCE_FILE.name):
        formers, absentees = deleted_by_format_1(old)
        for identity in absentees:
            stones[identity] = Tombstone(since, by_user=not old.contents.is_deck_entry(identity))
        ledgers.FORMER_NUMBERS.add(store, formers)
        ledgers.ABSENTEES.add(store, {} if old.contents.layout.order else absentees)
    ledgers.TOMBSTONES.write(store, stones)


def deleted_by_format_1(store: Store) -> tuple[dict[str, str], dict[str, Absentee]]:
    """The former numbers of the records that a store has deleted, and what is to be remembered of them."""
    formers: dict[str, str] = {}
    return formers, dict(leaving(store, _deleted(store), Arrivals(), formers))


class _Task(NamedTuple):
    path: Path
    ordinals: BitMap
    arrivals: Arrivals
    target: Target


def _write(segment: Segment, producers: list[str], marks: Arrivals, outcome: Outcome, scratch: Path) -> None:
    segment.arrivals = marks
    for key, ordinals in marks.terms(SOURCE_FILE):
        outcome.producers[key].update(producers[ordinal] for ordinal in ordinals)
    outcome.write(segment, scratch)


def _reindex(task: _Task) -> Outcome:
    """The task's `arrivals` are numbered from 0, as its records will be."""
    outcome, target, done = Outcome(), task.target, 0
    segment, producers = target.new_segment(), list[str]()
    with Store.read(task.path) as old:
        for count, stored in enumerate(blocks.records(old, task.ordinals), 1):
            record, producer, former_number = identified(stored)
            segment.add(record, () if record.scheme == LOCAL else _PERHAPS_PARTIAL, former_number)
            producers.append(producer)
            if record.scheme == CONTENT:
                outcome.titles[one_line(record.identity)] = title_hash(record)
            if target.is_full(segment) or count == len(task.ordinals):
                marks = task.arrivals.renumbered(BitMap(range(done, count)))
                _write(segment, producers, marks, outcome, target.scratch)
                segment, producers, done = target.new_segment(), [], count
    return outcome


def _remainder(old: Store, sources: list[Source], titles: dict[str, int], path: Path) -> Path:
    """A store with no records, which follows the segments and holds all the rest of the old one."""
    alive, theirs = old.alive(), old.contents
    contents = Contents(rules=RULES, sources=sources, layout=theirs.layout, functions=theirs.functions)
    # Its ordinals count from the end of the segments, so those of their records are negative.
    contents.deletions = [(identity, -alive.range_cardinality(at, theirs.size)) for identity, at in theirs.deletions]
    with Store.create(path, contents) as store:
        _carry_ledgers(old, store, since=0)
        ledgers.TITLES.add(store, titles)
        copy_thesaurus(old, store)
        store.commit()
    return path


def reindexed(old: Store, target: Target, reporter: Reporter, mapper: Mapper) -> Iterator[Path]:
    """Scratch stores that together hold all that an old one does. It must have additional information."""
    alive, arrivals, facts = old.alive(), present_arrivals(old), SourceFacts()
    step = target.sizes.segment_records
    batches = [alive[start : start + step] for start in range(0, len(alive), step)]
    tasks = [_Task(old.path, batch, arrivals.renumbered(batch), target) for batch in batches]
    titles: dict[str, int] = {}
    advance = reporter.stage("UPGRADE", len(alive))
    for task, outcome in zip(tasks, mapper(_reindex, tasks), strict=True):
        facts.take(outcome)
        titles |= outcome.titles
        advance(len(task.ordinals))
        yield from outcome.segments
    sources = [facts.described(source) if source.fields is None else source for source in distinct_sources(old)]
    yield _remainder(old, sources, titles, target.scratch / uuid4().hex)


def by_present_rules(path: Path, target: Target, reporter: Reporter, mapper: Mapper) -> Iterator[Path]:
    """A scratch store from a tape; or, if an earlier WISE wrote that, others in its place."""
    with Store.read(path) as old:
        is_old = old.contents.rules < RULES
        if is_old and old.contents.has_ai:
            yield from reindexed(old, target, reporter, mapper)
        elif is_old:
            yield copied(old, target.scratch / uuid4().hex)
    if is_old:
        path.unlink()
    else:
        yield path


def copied(old: Store, path: Path, *, shared: bool = False) -> Path:
    """A store without additional information, in today's format. Its records cannot be identified again."""
    check_records(old, thorough=False)
    contents = msgspec.structs.replace(old.contents, sources=distinct_sources(old))
    with Store.create(path, contents) as store:
        for run in contents.runs:
            for field in old.fields(run.number):
                store.add_pages(run.number, field, old.rows(run.number, field))
        present_arrivals(old).write(store)
        blocks.copy_blocks(old, store, 0)
        copy_thesaurus(old, store)
        _carry_ledgers(old, store, since=contents.size)
        store.commit(shared=shared)
    return path
