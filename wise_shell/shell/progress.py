"""Telling the user how a build or a load goes."""

import sys
from collections.abc import Callable, Iterator, Sequence
from functools import partial
from typing import TYPE_CHECKING, Self

from wise_shell.building.options import Reporter
from wise_shell.index.contents import Source
from wise_shell.index.coverage import CHIEF_FIELDS
from wise_shell.index.tally import Tally
from wise_shell.output.shortening import shortened
from wise_shell.terminal.console import Console
from wise_shell.terminal.results import table

if TYPE_CHECKING:
    from rich.progress import Progress

    from wise_shell.sources.items import Checked

_SOURCES_SHOWN = 12
# What is left of 80 columns beside the figures.
_NAME_WIDTH = 21


def sources_table(sources: Sequence[Source]) -> Iterator[str]:
    """How many records of each file have each of the chief fields. Many files are summed in the last row."""
    groups = [(shortened(source.name, _NAME_WIDTH), [source]) for source in sources]
    if len(groups) > _SOURCES_SHOWN:
        others = sources[_SOURCES_SHOWN - 1 :]
        groups[_SOURCES_SHOWN - 1 :] = [(f"{len(others)} more files", list(others))]
    rows = [
        (
            name,
            sum(source.records for source in group),
            *(sum((source.fields or {}).get(field, 0) for source in group) for field in CHIEF_FIELDS.values()),
        )
        for name, group in groups
    ]
    return table(rows, ("SOURCE", "RECORDS", *CHIEF_FIELDS))


class ConsoleReporter(Reporter):
    """Progress bars last until the `with` block ends, and appear only on a terminal."""

    def __init__(self, console: Console, *, bars: bool = True) -> None:
        self.console = console
        # Whether every file that was opened as a database could be read in full.
        self.is_complete = True
        self.read: list[Source] = []
        self.listed: list[str] = []
        self._bars = bars and sys.stderr.isatty()
        self._progress: Progress | None = None

    def __enter__(self) -> Self:
        return self

    def __exit__(self, *_: object) -> None:
        if self._progress:
            self._progress.stop()
            self._progress = None

    def note(self, text: str) -> None:
        self.console.note(text)

    def stage(self, name: str, total: int) -> Callable[[int], None]:
        if not self._bars:
            return super().stage(name, total)
        from rich.console import Console as Screen
        from rich.progress import Progress

        if not self._progress:
            self._progress = Progress(console=Screen(stderr=True), transient=True, redirect_stdout=False)
            self._progress.start()
        return partial(self._progress.advance, self._progress.add_task(name, total=total or None))

    def checked(self, result: "Checked") -> None:
        from wise_shell.output.sections import check_listing

        self.listed += check_listing(result.working_file.layout, result.working_file.entries, result.new)

    def sources(self, read: Sequence[Source]) -> None:
        self.read += read

    def tally(self, tally: Tally) -> None:
        self.is_complete &= tally.is_complete
        self.note(str(tally))
