"""What published strategies found and cost, and the rows of the table that say so."""

from collections.abc import Sequence
from statistics import median

import msgspec

from benchmarks.measure import Run, durations, report
from benchmarks.strategies import KINDS

WISE, KEPT_OPEN, SCAN = "WISE", "WISE kept open", "scan"
LUCENES = TUNED_LUCENE, USUAL_LUCENE = "tuned Lucene", "usual Lucene"
_MEDIAN_TARGET, _WORST_TARGET = 1, 3


class LineResult(msgspec.Struct):
    number: int
    text: str
    kind: str
    counts: dict[str, int] = {}
    seconds: dict[str, float] = {}


class StrategyResult(msgspec.Struct):
    name: str
    dialect: str
    lines: list[LineResult]
    seconds: dict[str, float] = {}

    def add(self, engine: str, runs: Sequence[Run]) -> None:
        """Keep the median of an engine's runs, for the whole and for each line."""
        if any(run.counts != runs[0].counts for run in runs):
            raise SystemExit(f"The counts of {self.name} by {engine} change from run to run.")
        self.seconds[engine] = median(sum(run.seconds) for run in runs)
        for at, line in enumerate(self.lines):
            line.counts[engine] = runs[0].counts[at]
            line.seconds[engine] = median(run.seconds[at] for run in runs)


def _row(work: str, times: dict[str, float], engine: str = WISE, limit: float | None = None) -> None:
    """The ratio, and any target, are against Lucene at its best."""
    shown = durations({WISE: times[engine]} | {peer: times[peer] for peer in LUCENES if peer in times})
    if USUAL_LUCENE in times:
        shown += f" (ratio {times[engine] / times[USUAL_LUCENE]:.2f})"
    report(work, shown, times[engine] / times[TUNED_LUCENE] if TUNED_LUCENE in times else None, limit)


def _totals(parts: Sequence[LineResult | StrategyResult]) -> dict[str, float]:
    return {engine: sum(part.seconds[engine] for part in parts) for engine in parts[0].seconds}


def report_each(results: Sequence[StrategyResult], title: str) -> None:
    for result in results:
        _row(f"{title}: {result.name}", result.seconds)


def report_summary(results: Sequence[StrategyResult], title: str, *, has_targets: bool) -> None:
    """All the results must have the same engines."""
    median_target, worst_target = (_MEDIAN_TARGET, _WORST_TARGET) if has_targets else (None, None)
    medians = {engine: median(result.seconds[engine] for result in results) for engine in results[0].seconds}
    _row(f"median {title} strategy", medians, limit=median_target)
    for peer in (each for each in LUCENES if each in medians):
        ratios = [result.seconds[WISE] / result.seconds[peer] for result in results]
        worst = results[ratios.index(max(ratios))]
        report(f"median of the strategies' ratios to {peer}", f"the best is {min(ratios):.2g}", median(ratios))
        times = durations({engine: worst.seconds[engine] for engine in (WISE, peer)})
        report(f"worst ratio to {peer}: {worst.name}", times, max(ratios), worst_target)
    _row(f"all {len(results)} strategies", _totals(results))
    for kind in KINDS:
        if lines := [line for result in results for line in result.lines if line.kind == kind]:
            _row(f"their lines of {kind}: {len(lines):,}", _totals(lines))
    _row("median strategy, run again with the database kept open", medians, KEPT_OPEN)
    _row("all strategies, run again with the database kept open", _totals(results), KEPT_OPEN)


def report_counts(results: Sequence[StrategyResult]) -> None:
    """End the run if WISE was wrong."""
    lines = [(result.name, line) for result in results for line in result.lines]
    compared = [line.counts for _, line in lines if TUNED_LUCENE in line.counts]
    if compared:
        settled = [counts for counts in compared if SCAN in counts]
        right = sum(counts[WISE] == counts[SCAN] for counts in settled)
        verdict = f" in either Lucene; a scan agrees with WISE on {right}" if settled else ""
        report(f"counts of {len(compared):,} lines", f"{len(settled)} differ{verdict}")
    wrong = [
        f"{name}, line {line.number}: {line.counts}: {line.text[:200]}"
        for name, line in lines
        if len({count for engine, count in line.counts.items() if engine not in LUCENES}) > 1
    ]
    if wrong:
        raise SystemExit("\n".join(["WISE's count is wrong:", *wrong]))
