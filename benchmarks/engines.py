"""Timing the synthetic searches in WISE, or in any engine."""

from collections.abc import Callable, Mapping, Sequence
from statistics import median
from time import perf_counter
from typing import Protocol

from benchmarks.measure import Run
from benchmarks.queries import Keyword, Line, Near, Phrase, Prefix, Sets, Work
from wise_shell import Session, open_database

_REPEATS = 5


class Engine(Protocol):
    def begin(self, lines: Sequence[Line]) -> None:
        """Get ready for a search, with no sets."""

    def count(self, line: Line) -> int: ...


def action_line(line: Line) -> str:
    match line:
        case Keyword(value):
            return value
        case Sets(operator, numbers):
            return f" {operator} ".join(map(str, numbers))
        case Prefix(stem):
            text = f"{stem}$"
        case Phrase(words):
            text = " ".join(words)
        case Near(left, right, between):
            text = f" NEAR/{between} ".join(f"({'+'.join(f'{stem}$' for stem in side)})" for side in (left, right))
    return f"TITLE({text}) + ABSTRACT({text})"


class Wise:
    """Unless it is `kept_open`, the database is opened afresh for each search, so that nothing is remembered."""

    def __init__(self, name: str, *, kept_open: bool = False) -> None:
        self._database, self._kept_open = open_database(name), kept_open

    def begin(self, lines: Sequence[Line]) -> None:
        if not self._kept_open:
            self.close()
            self._database = open_database(self._database.name)
        self._session = Session(self._database)

    def count(self, line: Line) -> int:
        return len(self._session.search(action_line(line)))

    def close(self) -> None:
        self._database.close()


def timed(engine: Engine, lines: Sequence[Line]) -> Run:
    engine.begin(lines)
    run = Run([], [])
    for line in lines:
        start = perf_counter()
        run.counts.append(engine.count(line))
        run.seconds.append(perf_counter() - start)
    return run


# Is given a search's lines and each engine's counts, and ends the run if those are wrong.
Check = Callable[[Sequence[Line], dict[str, list[int]]], None]


def mean_times(engines: Mapping[str, Engine], work: Work, check: Check) -> dict[str, float]:
    """Each engine's mean over the searches of one kind. The first run of each only warms the disk's cache."""
    totals = dict.fromkeys(engines, 0.0)
    for lines in work.searches:
        runs = {name: [timed(engine, lines) for _ in range(_REPEATS + 1)][1:] for name, engine in engines.items()}
        check(lines, {name: done[0].counts for name, done in runs.items()})
        for name, done in runs.items():
            totals[name] += median(sum(run.seconds[work.timed_from :]) for run in done)
    return {name: total / len(work.searches) for name, total in totals.items()}
