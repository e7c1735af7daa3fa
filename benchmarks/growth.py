"""How look-ups and searches grow from the run's size to five times that."""

import tempfile
from collections.abc import Callable, Sequence
from contextlib import closing
from functools import partial
from pathlib import Path

from benchmarks import corpus, queries, synthetic
from benchmarks.bench import Bench, made, versions
from benchmarks.commands import first_page, new_shell
from benchmarks.engines import Wise, action_line, mean_times
from benchmarks.measure import Cost, duration, in_turn, megabytes, once, progress, report, settle_disk, wise
from benchmarks.real import write_copies
from benchmarks.synthetic import MAIN
from wise_shell import open_database
from wise_shell.shell.completion import search_choices
from wise_shell.shell.state import Shell

_GROWN = "GROWN"
_TIMES = 5
_REPEATS = 9
_LOOK_UP_TARGET = 2
_STARTS = sorted({corpus.heading(rank)[:3] for rank in range(0, 50, 5)})


def _grow(bench: Bench) -> Cost:
    """Have a copy of MAIN with its records added again under new numbers. Gives what adding them cost."""
    source = synthetic.source(bench, bench.size)
    first = 10 ** len(str(bench.size))

    def add_copies() -> Cost:
        progress(f"Building {_GROWN}.")
        with tempfile.TemporaryDirectory(dir=bench.folder) as scratch:
            write_copies(source, range(first, first + _TIMES - 1), more := Path(scratch, "more.jsonl"))
            bench.copy_database(MAIN, _GROWN)
            return wise("build", _GROWN, "-U", more)

    return made(bench.database_folder(_GROWN), versions(source), add_copies, Cost)


def _tab(opening: str, shell: Shell) -> float:
    return once(lambda: [list(search_choices(shell.database, opening + start)) for start in _STARTS]) / len(_STARTS)


def _browse(shell: Shell) -> float:
    return sum(first_page(shell, f"/BROWSE {start}") for start in _STARTS) / len(_STARTS)


def _on_opening(name: str, action: Callable[[Shell], float]) -> float:
    with open_database(name) as database:
        shell = new_shell(database)
        shell.session.search(corpus.heading(0))
        return action(shell)


def _again(action: Callable[[Shell], float], shell: Shell) -> float:
    action(shell)
    return action(shell)


def check_counts(lines: Sequence[queries.Line], counts: dict[str, list[int]]) -> None:
    for line, small, large in zip(lines, counts[MAIN], counts[_GROWN], strict=True):
        if large != small * _TIMES:
            raise SystemExit(f"{action_line(line)} finds {small:,}, but {large:,} in {_TIMES} copies of the records.")


def _row(work: str, times: dict[str, float], limit: float | None = None) -> None:
    report(work, f"{duration(times[_GROWN])}, and {duration(times[MAIN])}", times[_GROWN] / times[MAIN], limit)


def five_times(bench: Bench) -> None:
    """Tab, /BROWSE and searches at five times the size, on synthetic records."""
    built, added = synthetic.database(bench), _grow(bench)
    settle_disk()
    with open_database(_GROWN) as grown, open_database(MAIN) as main:
        runs = f"Runs of the index: {len(grown.contents.runs)}, and {len(main.contents.runs)}"
        report(f"**{len(grown):,} synthetic records, against {len(main):,}**", f"the same, {_TIMES} times over. {runs}")
    report("build", f"{built}, and {added} more to add the rest", 1 + added.seconds / built.seconds)
    large, small = (megabytes(bench.database_folder(name)) for name in (_GROWN, MAIN))
    report("size", f"{large:.0f} MB, and {small:.0f} MB", large / small)
    for work, action, limit in (
        ("Tab on a keyword", partial(_tab, ""), _LOOK_UP_TARGET),
        ("Tab on a word", partial(_tab, "TEXT("), _LOOK_UP_TARGET),
        ("/BROWSE", _browse, _LOOK_UP_TARGET),
        ("Tab on a keyword, when its pages have been read", partial(_again, partial(_tab, "")), None),
        ("/BROWSE, when its pages have been read", partial(_again, _browse), None),
        ("first page of /PRINT", partial(first_page, line="/PRINT 1"), _LOOK_UP_TARGET),
    ):
        _row(work, in_turn({name: partial(_on_opening, name, action) for name in (MAIN, _GROWN)}, _REPEATS), limit)
    with closing(Wise(MAIN)) as in_main, closing(Wise(_GROWN)) as in_grown:
        for kind, work in queries.works().items():
            _row(kind, mean_times({MAIN: in_main, _GROWN: in_grown}, work, check_counts))
