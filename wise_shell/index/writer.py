"""Adding segments, or the contents of tapes, to a store: the manual's BUILD."""

from collections.abc import Callable, Collection, Iterable, Iterator, Sequence
from contextlib import ExitStack, suppress
from datetime import date
from pathlib import Path
from typing import Any, NamedTuple
from uuid import uuid4

import msgspec
from pyroaring import BitMap

from wise_shell.index import blocks, ledgers
from wise_shell.index.arrivals import UNCONFIRMED, Arrivals
from wise_shell.index.compact import compact, next_run_number
from wise_shell.index.contents import FIRST_RULES, Contents, Run, Source
from wise_shell.index.deleting import Deletions
from wise_shell.index.merge import Part, can_merge, fields_of, merged_rows, merged_run
from wise_shell.index.packing import write_bitmap
from wise_shell.index.pages import POSITIONS
from wise_shell.index.segment import Segment
from wise_shell.index.settling import Settler
from wise_shell.index.store import ARRIVALS, Store
from wise_shell.index.tally import Tally
from wise_shell.index.thesaurus import copy_thesaurus
from wise_shell.model.records import Record

# Runs a function over tasks, perhaps in other processes, and gives the results in order.
Mapper = Callable[[Callable[[Any], Any], Sequence[Any]], Iterable[Any]]

_MOST_PARTS = 100
# Each task of a merge opens every part and writes a file, so the fields of a small run are dealt to fewer tasks.
_RECORDS_FOR_A_TASK = 8000


class _FieldMerge(NamedTuple):
    parts: list[tuple[Path, Run, int]]
    fields: list[str]
    output: Path


def _merge_fields(task: _FieldMerge) -> _FieldMerge:
    with ExitStack() as stack, Store.create(task.output, Contents()) as output:
        parts = []
        for path, run, offset in task.parts:
            parts.append(Part(stack.enter_context(Store.read(path)), run, offset))
            parts[-1].store.sql.execute("PRAGMA cache_size = 8")
        for field in task.fields:
            output.add_pages(0, field, merged_rows(parts, field))
        output.commit()
    return task


def _first_readings(contents: Contents) -> list[Source]:
    return [source for source in contents.sources if source.rules == FIRST_RULES]


class Writer:
    """Changes a store. Nothing is visible until the store is committed."""

    def __init__(self, store: Store, scratch: Path, run_records: int, mapper: Mapper = map) -> None:
        self.store = store
        self._scratch, self._run_records, self._map = scratch, run_records, mapper
        self.start = store.contents.size
        self.alive = store.alive()
        self.arrivals = Arrivals()
        self.arrivals.take(store, 0)
        self.tombstones = ledgers.TOMBSTONES.read(store)
        # The sources as format 1 listed them, though they may be read again now.
        self.first_readings = _first_readings(store.contents)
        # The records of whole databases that are absorbed with unconfirmed ones, and have been compared with those.
        self.compared = BitMap()
        self.deletions = Deletions(store, self.alive, self.tombstones)

    def absorb(self, paths: Iterable[Path]) -> None:
        """Append scratch stores, in order. Each is deleted once it has been merged."""
        waiting: list[Part] = []
        for part in self._parts(paths):
            if waiting and not self._joins(waiting, part):
                self._merge(waiting, keep=part.store)
                waiting = []
            waiting.append(part)
        self._merge(waiting, keep=None)

    def _joins(self, waiting: list[Part], part: Part) -> bool:
        """A large run from a tape is copied as it is, since rewriting it would gain little."""
        if any(not run.draft and run.size >= self._run_records // 4 for run in (waiting[-1].run, part.run)):
            return False
        return len(waiting) < _MOST_PARTS and can_merge([*waiting, part], self._run_records)

    def _parts(self, paths: Iterable[Path]) -> Iterator[Part]:
        mine = self.store.contents
        for path in paths:
            with Store.read(path) as other:
                theirs, offset = other.contents, mine.size
                blocks.copy_blocks(other, self.store, offset)
                self.arrivals.take(other, offset)
                self.alive |= other.alive().shift(offset)
                self._take_ledgers(other, offset)
                if theirs.updated and (other.has_field(ARRIVALS, UNCONFIRMED.name) or ledgers.ABSENTEES.is_in(other)):
                    self.compared.add_range(offset, offset + theirs.size)
                if theirs.thesaurus:
                    copy_thesaurus(other, self.store)
            mine.size += theirs.size
            mine.functions = sorted({*mine.functions, *theirs.functions})
            mine.rules = min(mine.rules, theirs.rules)
            self.first_readings += _first_readings(theirs)
            mine.list_sources(theirs.sources)
            mine.layout = theirs.layout.over(mine.layout)
            mine.deletions += [(identity, before + offset) for identity, before in theirs.deletions]
            for identity, versions in theirs.deleted_versions.items():
                mine.deleted_versions.setdefault(identity, []).extend(versions)
            mine.readings += [msgspec.structs.replace(r, first=r.first + offset) for r in theirs.readings]
            yield from (Part(other, run, offset) for run in theirs.runs)

    def _take_ledgers(self, other: Store, offset: int) -> None:
        ledgers.copy_ledgers(other, self.store)
        for identity, stone in ledgers.TOMBSTONES.read(other).items():
            self.tombstones.setdefault(identity, stone._replace(since=stone.since + offset))

    def _merge(self, parts: list[Part], keep: Store | None) -> None:
        if not parts:
            return
        run = merged_run(parts, next_run_number(self.store))
        with ExitStack() as stack:
            fields = fields_of(p._replace(store=stack.enter_context(Store.read(p.store.path))) for p in parts)
        # The longest tasks go first, so that the processes finish together.
        fields.sort(key=lambda field: (-run.spans.get(field.removesuffix(POSITIONS), 0), field))
        named = [(part.store.path, part.run, part.offset) for part in parts]
        shares = min(1 + run.size // _RECORDS_FOR_A_TASK, len(fields))
        tasks = [_FieldMerge(named, fields[at::shares], self._scratch / uuid4().hex) for at in range(shares)]
        for done in self._map(_merge_fields, tasks):
            with Store.read(done.output) as merged:
                for field in done.fields:
                    self.store.add_pages(run.number, field, merged.rows(0, field))
            done.output.unlink()
        self.store.contents.runs.append(run)
        for path in {part.store.path for part in parts if part.store is not keep}:
            path.unlink()

    def keep_unsettled(self) -> None:
        """Finish with every copy and deletion kept, as a KEYWORD tape holds them."""
        self.store.contents.alive = write_bitmap(self.alive)
        self.arrivals.write(self.store)
        ledgers.TOMBSTONES.write(self.store, self.tombstones)

    def settle(self, known_sources: Collection[str] = ()) -> Tally:
        """Leave one copy of each record. `known_sources` are the keys of the files that had been read before."""
        contents = self.store.contents
        contents.updated = date.today().isoformat()
        contents.readings = []
        self.arrivals.date_the_rest(self.alive, contents.updated)
        settler = Settler(self.store, self.start, self.alive, self.arrivals, self.tombstones, known_sources)
        settler.settle(self._store_merged)
        return settler.tally

    def _store_merged(self, records: dict[int, Record]) -> None:
        """Append records that take the places of those with some ordinals."""
        if not records:
            return
        contents, path = self.store.contents, self._scratch / uuid4().hex
        segment, heirs = Segment(contents.definition, contents.has_ai), dict[int, int]()
        for ordinal, record in records.items():
            # Two copies that are too large together stay as the later one.
            with suppress(ValueError):
                segment.add(record)
                heirs[ordinal] = contents.size + len(heirs)
        segment.write(path)
        self.absorb([path])
        self.arrivals.inherit(heirs)
        self.alive -= BitMap(heirs)

    def finish(self) -> None:
        """Compact a store whose copies have been settled."""
        compact(self.store, self.alive, self._run_records)
        self.keep_unsettled()
