"""The shell's commands, timed until they have a screenful to show."""

from itertools import islice

from benchmarks import real, strategies
from benchmarks.bench import Bench, SkippedError
from benchmarks.measure import duration, durations, in_turn, once, report
from benchmarks.strategies import Strategy
from wise_shell import Database, Session, WiseError, open_database
from wise_shell.shell.commands import COMMANDS
from wise_shell.shell.state import Shell
from wise_shell.shell.view.drawing import Drawing
from wise_shell.shell.view.reader import SetReader
from wise_shell.terminal.console import Console
from wise_shell.terminal.results import Result

_COLUMNS, _ROWS = 80, 24
_BROAD_LINE = "TEXT(cancer$) + TEXT(blood pressure)"


def new_shell(database: Database) -> Shell:
    return Shell(database, Console(), open_database, COMMANDS, unattended=True)


def first_page(shell: Shell, line: str, rows: int | None = _ROWS) -> float:
    """The time until a command has given so many rows. With None, that is all of them."""

    def show() -> None:
        command, argument = COMMANDS.find(line)
        results = (each for each in command.handler(shell, argument) if isinstance(each, Result))
        if not list(islice((row for result in results for row in result.lines), rows)):
            raise SystemExit(f"{line} showed nothing.")

    return once(show)


def _longest_that_runs(bench: Bench) -> Strategy:
    with open_database(real.REAL) as database:
        for path in bench.strategy_files("ovid"):
            try:
                strategies.run(strategy := strategies.read(path, "ovid"), strategies.new_session(database, "ovid"))
            except WiseError:
                continue
            return strategy
    raise SkippedError("WISE refuses every Ovid strategy")


def _terms(bench: Bench) -> None:
    strategy = _longest_that_runs(bench)

    def trial(*, of_terms: bool) -> float:
        with open_database(real.REAL) as database:
            shell = new_shell(database)
            shell.session = strategies.new_session(database, strategy.dialect)
            run = strategies.run(strategy, shell.session)
            return first_page(shell, "/TERMS", None) if of_terms else sum(run.seconds)

    trials = {"/TERMS": lambda: trial(of_terms=True), "the strategy": lambda: trial(of_terms=False)}
    times = in_turn(trials, bench.repeats)
    work = f"/TERMS on the longest Ovid strategy, {strategy.name}, of {len(strategy.lines)} lines"
    report(work, durations(times), times["/TERMS"] / times["the strategy"])


def _by_relevance() -> float:
    with open_database(real.REAL) as database:
        shell = new_shell(database)
        shell.session.search(_BROAD_LINE)
        return first_page(shell, "/PRINT 1 BY RELEVANCE")


def _view() -> float:
    with open_database(real.REAL) as database:
        found = (session := Session(database)).search(_BROAD_LINE)
        return once(lambda: Drawing(SetReader(session, found)).rows(_COLUMNS, _ROWS))


def on_real_records(bench: Bench) -> None:
    """/TERMS, /PRINT BY RELEVANCE and /VIEW, on real records."""
    held, _ = real.database(bench)
    with open_database(real.REAL) as database:
        found = len(Session(database).search(_BROAD_LINE))
    report("**Commands**", f"on {held}")
    trials = {"first page of /PRINT BY RELEVANCE": _by_relevance, "first screen of /VIEW": _view}
    for work, taken in in_turn(trials, bench.repeats).items():
        report(f"{work}, for a set of {found:,}", duration(taken))
    try:
        bench.need_strategies(["ovid"])
        _terms(bench)
    except SkippedError as reason:
        raise SkippedError(f"only /TERMS, since {reason}") from None
