"""From starting `wise` to its end, beside litecli's one statement."""

import subprocess
import sys
from functools import partial

from benchmarks import corpus, real, synthetic
from benchmarks.bench import Bench, SkippedError
from benchmarks.measure import BIN, durations, in_turn, once, progress, report, settle_disk

_REPEATS = 15
# This is all that its script does.
_LITECLI = (sys.executable, "-c", "from litecli.main import cli; cli()")


def _searches(bench: Bench) -> tuple[str, str, list[str]]:
    """A database, what kind of records it has, and a phrase and a keyword that are common in those."""
    try:
        real.database(bench)
    except SkippedError as reason:
        progress(f"The whole process is timed on synthetic records, since {reason}.")
        synthetic.database(bench)
        phrase = " ".join(map(corpus.stem, corpus.phrases()[10, :2].tolist()))
        return synthetic.MAIN, "synthetic", [f"TEXT({phrase})", corpus.heading(0)]
    return real.REAL, "real", ["TEXT(blood pressure)", "Hypertension"]


def _timed(*command: object) -> float:
    return once(partial(subprocess.run, command, check=True, stdin=subprocess.DEVNULL, capture_output=True))


def beside_litecli(bench: Bench) -> None:
    """One search as a whole process, beside litecli."""
    name, kind, lines = _searches(bench)
    litecli = [*_LITECLI, "--liteclirc", bench.folder / "liteclirc", "-e", "select 1", bench.folder / "lite.db"]
    peer = {"litecli": partial(_timed, *litecli)} if bench.with_peers else {}
    settle_disk()
    for line in lines:
        times = in_turn({"WISE": partial(_timed, BIN / "wise", name, "-e", line)} | peer, _REPEATS)
        ratio = times["WISE"] / times["litecli"] if peer else None
        report(f"whole process for `{line}` on {kind} records, against litecli", durations(times), ratio, 1)
