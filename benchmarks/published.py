"""The headline: published strategies on real records, in WISE and in Lucene."""

from collections.abc import Sequence
from pathlib import Path
from typing import NamedTuple

import msgspec

from benchmarks import real, rows, strategies
from benchmarks.bench import Bench, SkippedError, made, versions
from benchmarks.lucene import Lines, Lucene, need_java
from benchmarks.measure import Run, progress, report, settle_disk
from benchmarks.portable import Held, NotPortableError, portable
from benchmarks.results import (
    KEPT_OPEN,
    LUCENES,
    SCAN,
    TUNED_LUCENE,
    WISE,
    LineResult,
    StrategyResult,
    report_counts,
    report_each,
    report_summary,
)
from benchmarks.settling import referee
from benchmarks.strategies import Strategy
from wise_shell import Database, WiseError, open_database

_TITLES = {"ovid": "Ovid", "wos": "Web of Science", "scopus": "Scopus"}
# How many of a platform's strategies count as its heaviest. They are the longest, which tuning does not change.
_HEAVIEST = 5
# The passes that warm Lucene's compiler, for each group. One over the heaviest strategies does far more work.
_WARM_UPS = {"ovid": 5, "heaviest": 2}


class Entrant(NamedTuple):
    """A strategy that WISE can run, with its lines for Lucene if they can be given to it."""

    strategy: Strategy
    result: StrategyResult
    lines: Lines | None


class Trial:
    """The real database and Lucene's index of it, made if need be, and the strategies entered to run on them."""

    def __init__(self, bench: Bench, dialects: Sequence[str]) -> None:
        bench.need_pubmed()
        bench.need_strategies(dialects)
        if bench.with_peers:
            need_java()
        self._bench = bench
        self._copies, _ = real.database(bench)
        self._rows = bench.folder / f"rows-{bench.size}.jsonl"
        self._held: Held = {}
        self._lucene: Lucene | None = None
        if bench.with_peers:
            inputs = [versions(self._copies.path), rows.FIELD_NAMES]
            self._held = made(self._rows, inputs, lambda: rows.write_rows(self._copies.path, self._rows))
            self._lucene = Lucene(bench.folder / f"lucene-{bench.size}", self._rows, self._copies.times)
        self.entrants: list[Entrant] = []
        # Why each strategy that WISE refuses is left out, and each that Lucene cannot be given.
        self._refused: dict[str, str] = {}
        self._not_portable: dict[str, str] = {}

    def enter(self, database: Database, dialect: str, longest: int | None = None) -> None:
        """Run a platform's strategies once, or only its longest. That gives their plans, and warms the disk's cache."""
        before = len(self.entrants)
        for path in self._bench.strategy_files(dialect):
            try:
                self.entrants.append(self._entrant(database, path, dialect))
            except WiseError as error:
                self._refused[path.stem] = str(error)
            if len(self.entrants) - before == longest:
                break

    def _entrant(self, database: Database, path: Path, dialect: str) -> Entrant:
        strategy, session = strategies.read(path, dialect), strategies.new_session(database, dialect)
        strategies.run(strategy, session)
        sets = session.sets.values()
        lines = [LineResult(found.number, found.line, strategies.kind(found.query)) for found in sets]
        result = StrategyResult(strategy.name, dialect, lines)
        try:
            parts = {found.number: portable(found.query, self._held) for found in sets} if self._lucene else None
        except NotPortableError as error:
            self._not_portable[strategy.name], parts = str(error), None
        return Entrant(strategy, result, parts)

    def _choose_queries(self) -> dict[str, int]:
        """Gives how many parts of lines Lucene searches in each way."""
        return self._lucene.ways_used([each.lines for each in self.entrants if each.lines]) if self._lucene else {}

    def measure(self, database: Database, group: str) -> None:
        if not self.entrants:
            raise SkippedError(f"WISE refuses every strategy: {self._refused}")
        ways, repeats = self._choose_queries(), range(self._bench.repeats)
        settle_disk()
        progress("Timing WISE.")
        chosen = [each.strategy for each in self.entrants]
        _record(self.entrants, WISE, [strategies.fresh_pass(real.REAL, chosen, seed) for seed in repeats])
        _record(self.entrants, KEPT_OPEN, [strategies.open_pass(database, chosen) for _ in repeats])
        if compared := [each for each in self.entrants if each.lines]:
            lines = [each.lines for each in compared]
            for engine in LUCENES:
                passes = self._lucene.passes(lines, _WARM_UPS[group], len(repeats), tuned=engine == TUNED_LUCENE)
                _record(compared, engine, passes)
            self._settle(compared)
        details = {
            "records": str(self._copies),
            "refused by WISE": self._refused,
            "not given to Lucene": self._not_portable,
            "Lucene's queries": ways,
            "strategies": [each.result for each in self.entrants],
        }
        path = self._bench.folder / f"{group}-{self._bench.size}.json"
        path.write_bytes(msgspec.json.format(msgspec.json.encode(details), indent=1))
        progress(f"Each line's counts and times are in {path}.")

    def _settle(self, compared: Sequence[Entrant]) -> None:
        true_count = referee(self._rows, self._copies.times)
        for _, result, lines in compared:
            for line in result.lines:
                if any(line.counts[engine] != line.counts[WISE] for engine in LUCENES):
                    line.counts[SCAN] = true_count(lines, line.number)

    def report_scope(self, title: str) -> None:
        report(f"**{len(self.entrants)} {title}**", f"on {self._copies}")
        for why, names in (
            ("left out, since WISE refuses a line", self._refused),
            ("timed in WISE alone, since Lucene cannot be given a line", self._not_portable),
        ):
            if names:
                report(f"{len(names)} {why}", ", ".join(sorted(names)))

    def comparable(self) -> list[StrategyResult]:
        """The results that Lucene has too; or all, if it has none."""
        return [each.result for each in self.entrants if each.lines] or [each.result for each in self.entrants]


def _record(entrants: Sequence[Entrant], engine: str, passes: Sequence[Sequence[Run]]) -> None:
    for entrant, runs in zip(entrants, zip(*passes, strict=True), strict=True):
        entrant.result.add(engine, runs)


def ovid(bench: Bench) -> None:
    """Published Ovid strategies on real records, beside Lucene."""
    trial = Trial(bench, ["ovid"])
    with open_database(real.REAL) as database:
        trial.enter(database, "ovid")
        trial.measure(database, "ovid")
    trial.report_scope("published Ovid strategies")
    report_summary(trial.comparable(), _TITLES["ovid"], has_targets=True)
    report_counts([each.result for each in trial.entrants])


def heaviest(bench: Bench) -> None:
    """The longest Web of Science and Scopus strategies on real records, beside Lucene."""
    dialects = ["wos", "scopus"]
    trial = Trial(bench, dialects)
    with open_database(real.REAL) as database:
        for dialect in dialects:
            trial.enter(database, dialect, _HEAVIEST)
        trial.measure(database, "heaviest")
    trial.report_scope("longest Web of Science and Scopus strategies")
    results = [each.result for each in trial.entrants]
    for dialect in dialects:
        report_each([result for result in results if result.dialect == dialect], _TITLES[dialect])
    report_summary(trial.comparable(), "Web of Science or Scopus", has_targets=False)
    report_counts(results)
