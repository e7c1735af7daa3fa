"""Trying mutants on a target, and keeping the smallest input for each kind of failure."""

import os
import re
import signal
import time
import traceback
from collections.abc import Callable, Iterator, Sequence
from contextlib import contextmanager
from dataclasses import dataclass, field
from itertools import chain, count
from pathlib import Path
from random import Random
from typing import NamedTuple

from tests.fuzzing.mutations import Mutator
from tests.helpers import ROOT
from wise_shell import WiseError

Input = str | bytes

# Of the mutants that a target takes up, this many are kept to be changed further.
_MUTANTS_PER_SEED = 2
_SECONDS_TO_SHRINK = 3


class Target(NamedTuple):
    """`check` is given an input of the seeds' type, and says whether it was taken up, and so is worth changing further.

    A WiseError is a refusal. Any other exception is a finding, and an oracle raises WrongAnswerError.
    `words` are pieces of syntax to put into the mutants, which are cut off at `longest`.
    """

    check: Callable[[Input], object]
    seeds: Sequence[Input]
    words: Sequence[Input] = ()
    longest: int = 100_000


class WrongAnswerError(Exception):
    """`rule` names what should have held. Findings are grouped by it, so what varies goes in `details`."""

    def __init__(self, rule: str, *details: object) -> None:
        super().__init__(rule, *details)
        self.rule = rule


class TooSlow(BaseException):
    """Not an Exception, so that the code under test does not catch it."""


@dataclass
class Failure:
    """`kind` is the exception and where it was raised, as `KeyError at wise_shell/query/lines.py:12`."""

    kind: str
    data: Input
    story: str
    times: int = 1


@dataclass
class Tally:
    tried: int = 0
    taken_up: int = 0
    failures: dict[str, Failure] = field(default_factory=dict)


def corpus_files(*patterns: str) -> list[Path]:
    """Those that match under WISE_CORPUS, or none if that is not set."""
    folder = os.environ.get("WISE_CORPUS")
    return sorted(path for pattern in patterns for path in Path(folder).glob(pattern)) if folder else []


@contextmanager
def _time_limit(seconds: float) -> Iterator[None]:
    def interrupt(*_: object) -> None:
        raise TooSlow

    before = signal.signal(signal.SIGPROF, interrupt)
    signal.setitimer(signal.ITIMER_PROF, seconds)
    try:
        yield
    finally:
        signal.setitimer(signal.ITIMER_PROF, 0)
        signal.signal(signal.SIGPROF, before)


def _kind(error: BaseException) -> str:
    if isinstance(error, WrongAnswerError):
        return error.rule
    frames = [(Path(frame.f_code.co_filename), line) for frame, line in traceback.walk_tb(error.__traceback__)]
    path, line = next((each for each in reversed(frames) if ROOT / "wise_shell" in each[0].parents), frames[-1])
    place = os.path.relpath(path, ROOT)
    # These strike at whichever line is running.
    is_anywhere = isinstance(error, TooSlow | MemoryError | RecursionError)
    return f"{type(error).__name__} in {place}" if is_anywhere else f"{type(error).__name__} at {place}:{line}"


def attempt(target: Target, data: Input, time_limit: float) -> bool | Failure:
    """How an input failed, or else whether it was taken up."""
    try:
        with _time_limit(time_limit):
            return bool(target.check(data))
    except WiseError:
        return False
    except (Exception, TooSlow) as error:
        return Failure(_kind(error), data, "".join(traceback.format_exception(error, limit=-12)))


def _shrunk(target: Target, failure: Failure, time_limit: float) -> Failure:
    """The same failure from less input. Ever shorter stretches are left out, for as long as time allows."""
    deadline, size = time.process_time() + _SECONDS_TO_SHRINK, len(failure.data) // 2
    while size:
        at = 0
        while at < len(failure.data) and time.process_time() < deadline:
            outcome = attempt(target, failure.data[:at] + failure.data[at + size :], time_limit)
            if isinstance(outcome, Failure) and outcome.kind == failure.kind:
                failure = outcome
            else:
                at += size
        size //= 2
    return failure


def as_bytes(data: Input) -> bytes:
    return data if isinstance(data, bytes) else data.encode(errors="surrogatepass")


def _save(failure: Failure, folder: Path) -> None:
    name = re.sub(r"\W+", "-", failure.kind)
    (folder / f"{name}.input").write_bytes(as_bytes(failure.data))
    (folder / f"{name}.txt").write_bytes(as_bytes(failure.story))


def _log_repeat(failure: Failure, folder: Path) -> None:
    """Faults of one kind may have several causes."""
    with (folder / "repeats.log").open("a", encoding="ascii") as log:
        print(f"{failure.kind}\t{failure.data!a:.300}\t{failure.story.splitlines()[-1]!a:.600}", file=log)


def fuzz(target: Target, seed: int, folder: Path, *, goes_on: Callable[[Tally], bool], time_limit: float) -> Tally:
    """Try the seeds and their mutants in turn. Each failure is saved in `folder` when it is first met.

    The input in hand is there too, as `last.input`, in case it should end the process.
    """
    chance, tally = Random(seed), Tally()
    seeds = [each[: target.longest] for each in target.seeds]
    pool = [*seeds]
    mutator = Mutator(chance, pool, target.words, target.longest)
    unchanged = chance.sample(seeds, len(seeds))
    inputs = chain.from_iterable([*unchanged[at : at + 1], mutator.mutant()] for at in count())
    with (folder / "last.input").open("wb", buffering=0) as last:
        while goes_on(tally):
            data = next(inputs)
            last.seek(0)
            last.truncate(last.write(as_bytes(data)))
            outcome = attempt(target, data, time_limit)
            tally.tried += 1
            if isinstance(outcome, Failure) and outcome.kind in tally.failures:
                tally.failures[outcome.kind].times += 1
                _log_repeat(outcome, folder)
            elif isinstance(outcome, Failure):
                tally.failures[outcome.kind] = _shrunk(target, outcome, time_limit)
                _save(tally.failures[outcome.kind], folder)
            elif outcome:
                tally.taken_up += 1
                _keep(data, pool, len(seeds), chance)
    (folder / "last.input").unlink()
    return tally


def _keep(data: Input, pool: list[Input], seeds: int, chance: Random) -> None:
    """Put a mutant in the pool, after its `seeds`. Long ones are mostly left out, so that inputs stay quick to try."""
    if len(data) > 2 * len(pool[chance.randrange(seeds)]):
        return
    if len(pool) - seeds < _MUTANTS_PER_SEED * seeds:
        pool.append(data)
    else:
        pool[chance.randrange(seeds, len(pool))] = data
