"""Building from the real PubMed files: against merely parsing them, and on a Dask cluster."""

import gzip
import os
from collections.abc import Sequence
from importlib.util import find_spec
from pathlib import Path
from statistics import median
from time import process_time
from xml.parsers import expat

from benchmarks.bench import Bench, SkippedError
from benchmarks.measure import Cost, durations, report, wise
from wise_shell import open_database

_NAME = "XML"
_PIECE = 1 << 20


def bare_pass(paths: Sequence[Path]) -> float:
    """The processor time to gunzip some files, and for expat to parse them with no handlers."""
    start = process_time()
    for path in paths:
        parser = expat.ParserCreate()
        with gzip.open(path) if path.suffix == ".gz" else path.open("rb") as stream:
            while piece := stream.read(_PIECE):
                parser.Parse(piece)
        parser.Parse(b"", True)
    return process_time() - start


def _build(bench: Bench, *options: str) -> Cost:
    return wise("build", _NAME, *bench.pubmed, "--replace", *options)


def _count() -> int:
    with open_database(_NAME) as database:
        return len(database)


def _on_dask(bench: Bench, ordinary_seconds: float) -> None:
    if not find_spec("distributed"):
        raise SkippedError("only the build on Dask, which needs the cluster extra")
    from distributed import LocalCluster

    expected, workers = _count(), os.cpu_count()
    with LocalCluster(n_workers=workers, threads_per_worker=1, host="127.0.0.1", dashboard_address=None) as cluster:
        taken = median(_build(bench, "--scheduler", cluster.scheduler_address).seconds for _ in range(bench.repeats))
    if _count() != expected:
        raise SystemExit(f"The build on Dask has {_count():,} records, and the ordinary one {expected:,}.")
    work = f"the same on a local Dask cluster of {workers} workers, wall time"
    report(work, durations({"Dask": taken, "ordinary build": ordinary_seconds}), taken / ordinary_seconds)


def from_pubmed_files(bench: Bench) -> None:
    """Building from the real .xml.gz files, here and on a local Dask cluster."""
    bench.need_pubmed()
    passes, builds = zip(*((bare_pass(bench.pubmed), _build(bench)) for _ in range(bench.repeats)), strict=True)
    used, bare = median(cost.processor_seconds for cost in builds), median(passes)
    work = f"build of {_count():,} records from real PubMed XML, processor time"
    report(work, durations({"WISE": used, "gunzip and expat": bare}), used / bare, 4)
    _on_dask(bench, median(cost.seconds for cost in builds))
