"""Published strategies: reading them, and timing them in WISE."""

import random
from collections.abc import Iterator, Sequence
from pathlib import Path
from time import perf_counter
from typing import NamedTuple

from benchmarks.measure import Run, in_new_process
from wise_shell import Database, Session, WiseError, open_database
from wise_shell.query import registry, script
from wise_shell.search import plan
from wise_shell.search.saved import read_strategy

WORDS, EXPLOSIONS, HEADINGS = "words and phrases", "explosions", "headings"
PROXIMITY, COMBINATIONS, OTHER = "proximity", "set combinations", "limits and other fields"
KINDS = (WORDS, EXPLOSIONS, HEADINGS, PROXIMITY, COMBINATIONS, OTHER)
_HEADING_FIELDS = ("heading", "major", "subheading")


class Strategy(NamedTuple):
    name: str
    dialect: str
    # Each line's text, and the number that it was printed with, if any.
    lines: list[tuple[str, int | None]]


def read(path: Path, dialect: str) -> Strategy:
    steps = list(script.read_steps(read_strategy(path).text, registry.named(dialect)))
    if faults := [step.fault for step in steps if step.fault]:
        raise WiseError(faults[0])
    if not steps:
        raise WiseError("It has no search in it.")
    return Strategy(path.stem, dialect, [(step.text, step.number) for step in steps])


def new_session(database: Database, dialect: str) -> Session:
    """A limit that WISE cannot honour is passed over, by both engines, so that the rest of its strategy counts."""
    session = Session(database, dialect)
    session.lenient = True
    return session


def run(strategy: Strategy, session: Session) -> Run:
    done = Run([], [])
    for text, number in strategy.lines:
        start = perf_counter()
        done.counts.append(len(session.search(text, number=number)))
        done.seconds.append(perf_counter() - start)
    return done


def _has_proximity(match: plan.Match) -> bool:
    """A phrase whose words have several forms is planned with Near too, but in order and with a fixed gap."""
    if isinstance(match, plan.Near):
        is_phrase = match.ordered and match.between == match.at_least
        return not is_phrase or _has_proximity(match.left) or _has_proximity(match.right)
    if isinstance(match, plan.Either):
        return any(map(_has_proximity, match.options))
    return isinstance(match, plan.Window)


def _kinds(query: plan.Query) -> Iterator[str]:
    for part in plan.walk(query):
        if isinstance(part, plan.Text):
            yield PROXIMITY if _has_proximity(part.match) else WORDS
        elif isinstance(part, plan.Indexed | plan.Key) and part.field.name in _HEADING_FIELDS:
            yield EXPLOSIONS if isinstance(part, plan.Indexed) and len(part.terms) > 1 else HEADINGS
        else:
            yield COMBINATIONS if isinstance(part, plan.SetReference | plan.And | plan.Or) else OTHER


def kind(query: plan.Query) -> str:
    """A line of several kinds counts as the one that usually costs the most."""
    return min(_kinds(query), key=(PROXIMITY, WORDS, EXPLOSIONS, HEADINGS, OTHER, COMBINATIONS).index)


def _first_runs(name: str, strategies: Sequence[Strategy], seed: int) -> list[Run]:
    """The order varies with the seed, so that no strategy pays in every pass for a module that loads late."""
    with open_database(name) as database:
        Session(database).search("TEXT(warm$ NEAR/3 cold water)")
        for dialect in {strategy.dialect for strategy in strategies}:
            Session(database, dialect).search('"warm water"')
    runs = {}
    for at in random.Random(seed).sample(range(len(strategies)), len(strategies)):
        with open_database(name) as database:
            runs[at] = run(strategies[at], new_session(database, strategies[at].dialect))
    return [runs[at] for at in sorted(runs)]


def fresh_pass(name: str, strategies: Sequence[Strategy], seed: int) -> list[Run]:
    """Run each strategy on a database just opened, in a process that has never run it. So no cache of WISE's has it."""
    return in_new_process(_first_runs, name, strategies, seed)


def open_pass(database: Database, strategies: Sequence[Strategy]) -> list[Run]:
    return [run(strategy, new_session(database, strategy.dialect)) for strategy in strategies]
