"""Keeping runs few and free of dead records, at a cost that follows the size of the updates."""

import msgspec
from pyroaring import BitMap

from wise_shell.index.blocks import purge_blocks
from wise_shell.index.contents import Run
from wise_shell.index.merge import Part, can_merge, fields_of, merged_rows, merged_run
from wise_shell.index.store import Store

# Runs are merged when this many of like size are neighbours, so a record is rewritten log(n) times.
_FAN_IN = 4
_LEAST_ALIVE = 0.7


def next_run_number(store: Store) -> int:
    return max((run.number for run in store.contents.runs), default=0) + 1


def _living(run: Run, alive: BitMap) -> int:
    return alive.range_cardinality(run.first, run.first + run.size)


def _rewrite(store: Store, start: int, stop: int, alive: BitMap, most_records: int) -> None:
    """Make some neighbouring runs one, without their dead records."""
    runs = store.contents.runs
    parts = [Part(store, run) for run in runs[start:stop]]
    run = merged_run(parts, next_run_number(store))
    run = msgspec.structs.replace(run, held=_living(run, alive))
    # Only neighbours can be merged, so a small run of dead records stays as a bridge between those around it.
    stays = run.held > 0 or (start > 0 and run.size < most_records // _FAN_IN)
    if stays:
        for field in fields_of(parts):
            store.add_pages(run.number, field, merged_rows(parts, field, alive))
    for part in parts:
        store.drop_run(part.run.number)
    purge_blocks(store, run.first, run.first + run.size, alive)
    runs[start:stop] = [run] if stays else []


def _pile(store: Store, most_records: int) -> tuple[int, int] | None:
    """Neighbouring runs in which the largest is no more than twice all the others together."""
    runs = store.contents.runs
    for start in range(len(runs)):
        for stop in range(start + _FAN_IN, len(runs) + 1):
            if not can_merge([Part(store, run) for run in runs[start:stop]], most_records):
                break
            held = [run.held for run in runs[start:stop]]
            if max(held) <= 2 * (sum(held) - max(held)):
                return start, stop
    return None


def compact(store: Store, alive: BitMap, most_records: int) -> None:
    runs = store.contents.runs
    for index in reversed(range(len(runs))):
        if _living(runs[index], alive) < _LEAST_ALIVE * runs[index].held:
            _rewrite(store, index, index + 1, alive, most_records)
    while pile := _pile(store, most_records):
        _rewrite(store, *pile, alive, most_records)
