"""Clocks and scales, and the table that they fill."""

import os
import resource
import subprocess
import sys
from collections.abc import Callable, Mapping
from concurrent.futures import ProcessPoolExecutor
from contextlib import suppress
from multiprocessing import get_context
from pathlib import Path
from statistics import median
from time import perf_counter, time
from typing import NamedTuple, TypeVar

Result = TypeVar("Result")

BIN = Path(sys.executable).parent
_SAMPLING_SECONDS = 0.1
_STARTED = time()


class Cost(NamedTuple):
    """Of a process and all its children: wall time, the peak of their resident memory, and their processor time."""

    seconds: float
    megabytes: float
    processor_seconds: float
    ended: float = 0

    def __str__(self) -> str:
        return duration(self.seconds) + (" (in an earlier run)" if self.ended < _STARTED else "")


class Run(NamedTuple):
    """One run of a strategy, line by line."""

    counts: list[int]
    seconds: list[float]


def _children_seconds() -> float:
    """The processor time of every process below this one that has ended and been waited for."""
    usage = resource.getrusage(resource.RUSAGE_CHILDREN)
    return usage.ru_utime + usage.ru_stime


def process(*command: object) -> Cost:
    import psutil

    words = [str(part) for part in command]
    start, used_before, peak = perf_counter(), _children_seconds(), 0
    child = subprocess.Popen(words, stdin=subprocess.DEVNULL, stdout=subprocess.DEVNULL)
    watched = psutil.Process(child.pid)
    # What each process had used when it was last seen. This also counts a worker that nobody waits for.
    seen: dict[int, float] = {}
    while child.returncode is None:
        with suppress(psutil.NoSuchProcess):
            family = [watched, *watched.children(recursive=True)]
            peak = max(peak, sum(each.memory_info().rss for each in family))
            seen |= {each.pid: sum(each.cpu_times()[:2]) for each in family}
        with suppress(subprocess.TimeoutExpired):
            child.wait(_SAMPLING_SECONDS)
    if child.returncode:
        raise SystemExit(f"This failed, with status {child.returncode}: {' '.join(words)}")
    used = max(_children_seconds() - used_before, sum(seen.values()))
    return Cost(perf_counter() - start, peak / 1e6, used, time())


def wise(*arguments: object) -> Cost:
    return process(BIN / "wise", *arguments)


def once(work: Callable[[], object]) -> float:
    start = perf_counter()
    work()
    return perf_counter() - start


def in_turn(trials: Mapping[str, Callable[[], float]], repeats: int) -> dict[str, float]:
    """The median of the times that each trial gives. They alternate, after one round to warm the disk's cache."""
    rounds = [{name: trial() for name, trial in trials.items()} for _ in range(repeats + 1)]
    return {name: median(times[name] for times in rounds[1:]) for name in trials}


def in_new_process(function: Callable[..., Result], *arguments: object) -> Result:
    with ProcessPoolExecutor(1, get_context("spawn")) as pool:
        return pool.submit(function, *arguments).result()


def settle_disk() -> None:
    """Keep the writing of earlier files out of the next measurement."""
    os.sync()


def megabytes(folder: Path) -> float:
    return sum(path.stat().st_size for path in folder.rglob("*") if path.is_file()) / 1e6


def report(work: str, figures: str, ratio: float | None = None, limit: float | None = None) -> None:
    """A row of a Markdown table."""
    shown = verdict = ""
    if ratio is not None:
        shown = f"{ratio:.2g}" if ratio < 1 else f"{ratio:.2f}"
        if limit is not None:
            verdict = f"at most {limit:g}: {'met' if ratio <= limit else '**missed**'}"
    print(f"| {work} | {figures} | {shown} | {verdict} |", flush=True)


def duration(taken: float) -> str:
    if round(taken, 3) < 1:
        return f"{taken * 1000:.3g} ms"
    return f"{taken:.2f} s" if taken < 10 else f"{taken:.1f} s"


def durations(times: Mapping[str, float]) -> str:
    return ", ".join(f"{name} {duration(taken)}" for name, taken in times.items())


def progress(text: str) -> None:
    print(text, file=sys.stderr, flush=True)
