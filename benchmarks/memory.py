"""The peak memory of the commands that handle a whole database, which should not grow with it."""

import tempfile
from pathlib import Path

from benchmarks import synthetic
from benchmarks.bench import Bench
from benchmarks.measure import Cost, report, wise

_MERGED_IN = 10_000


def _costs(bench: Bench, name: str, size: int) -> dict[str, Cost]:
    source = synthetic.source(bench, size)
    costs = {"build": bench.database(name, source)}
    with tempfile.TemporaryDirectory(dir=bench.folder) as scratch:
        dumped, first, second, merged = (Path(scratch, f"{number}.tap") for number in range(4))
        wise("catalog", "dump", name, "--tape", dumped)
        costs["load"] = wise("-N", "LOADED", "--tape", dumped, "--yes", "--replace", "-e", "/QUIT")
        wise("catalog", "delete", "LOADED", "--yes")
        costs["export"] = wise(name, "-e", "ALL()", "-e", f"/EXPORT 1 {Path(scratch, 'all.ris')}")
        wise("read", source, "--keyword-tape", first)
        wise("read", synthetic.source(bench, _MERGED_IN), "--keyword-tape", second)
        costs["merge"] = wise("merge", first, second, "--output", merged)
    return costs


def life_cycle(bench: Bench) -> None:
    """The memory of building, loading, exporting and merging synthetic records."""
    fewer = bench.size * 3 // 10
    small = _costs(bench, "FEWER", fewer)
    for work, cost in _costs(bench, synthetic.MAIN, bench.size).items():
        figures = f"{cost.megabytes:.0f} MB, and {small[work].megabytes:.0f} MB"
        report(f"memory of {work}, against {fewer:,} records", figures, cost.megabytes / small[work].megabytes, 1.3)
