"""Try a part of WISE on random changes to good inputs. The exit status is 1 if anything was found."""

import argparse
import os
import resource
import sys
import tempfile
import time
from contextlib import chdir
from pathlib import Path

from tests.fuzzing.engine import Failure, Tally, Target, attempt, fuzz
from tests.fuzzing.targets import TARGETS


def _options() -> argparse.Namespace:
    parser = argparse.ArgumentParser(prog="python -m tests.fuzzing", description=__doc__)
    parser.add_argument("target", choices=TARGETS)
    parser.add_argument("--seconds", type=float, default=60, help="of processor time (default: %(default)s)")
    parser.add_argument("--seed", type=int, default=0, help="the same seed gives the same inputs")
    parser.add_argument("--memory", type=int, default=1024, help="MB of address space (default: %(default)s)")
    parser.add_argument("--time-limit", type=float, default=5, help="seconds for one input (default: %(default)s)")
    parser.add_argument("--findings", type=Path, help="where to save them (default: a new temporary folder)")
    parser.add_argument("--again", type=Path, metavar="FILE", help="try only this saved input")
    return parser.parse_args()


def _try_again(target: Target, data: bytes, time_limit: float) -> bool:
    is_text = isinstance(target.seeds[0], str)
    outcome = attempt(target, data.decode(errors="surrogatepass") if is_text else data, time_limit)
    print(outcome.story if isinstance(outcome, Failure) else "It passes.")
    return isinstance(outcome, Failure)


def _report(name: str, tally: Tally, seconds: float) -> None:
    print(
        f"{name}: {tally.tried:,} inputs in {seconds:.0f} s, {tally.taken_up:,} taken up, {len(tally.failures)} findings"
    )
    for failure in tally.failures.values():
        print(f"{failure.times:6} x {failure.kind}\n         {failure.data!a:.200}")


def main() -> int:
    options = _options()
    saved = options.again.read_bytes() if options.again else None
    findings = options.findings and options.findings.resolve()
    if corpus := os.environ.get("WISE_CORPUS"):
        os.environ["WISE_CORPUS"] = os.path.abspath(corpus)
    resource.setrlimit(resource.RLIMIT_AS, (options.memory << 20, options.memory << 20))
    with tempfile.TemporaryDirectory() as scratch, chdir(scratch):
        # Each of OpenBLAS's threads would reserve address space.
        os.environ.update(WISE_HOME=f"{scratch}/home", WISE_SITE=f"{scratch}/site", OPENBLAS_NUM_THREADS="1")
        os.environ["WISE_DEBUG"] = "1"
        target = TARGETS[options.target]()
        if saved is not None:
            return int(_try_again(target, saved, options.time_limit))
        findings = findings or Path(tempfile.mkdtemp(prefix=f"wise-fuzzing-{options.target}-"))
        findings.mkdir(parents=True, exist_ok=True)
        print(f"Findings go to {findings}", flush=True)
        start = time.process_time()
        tally = fuzz(
            target,
            options.seed,
            findings,
            goes_on=lambda _: time.process_time() - start < options.seconds,
            time_limit=options.time_limit,
        )
        _report(options.target, tally, time.process_time() - start)
    return int(bool(tally.failures))


if __name__ == "__main__":
    sys.exit(main())
