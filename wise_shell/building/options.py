"""What a build is asked to do, and whom it tells."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass
from pathlib import Path
from typing import TYPE_CHECKING

from wise_shell.index.contents import Source
from wise_shell.index.tally import Tally
from wise_shell.model.definition import Definition

if TYPE_CHECKING:
    from wise_shell.sources.items import Checked


@dataclass(frozen=True)
class Sizes:
    """The bounds on a build's units of work, and so on its memory."""

    piece_bytes: int = 32 << 20
    segment_records: int = 20_000
    segment_bytes: int = 40 << 20
    run_records: int = 1 << 20
    # Less input than this is not worth starting other processes for.
    parallel_bytes: int = 8 << 20


@dataclass(frozen=True, kw_only=True)
class BuildOptions:
    """With `jobs` above 1, a program's main module needs the usual `if __name__ == "__main__"` guard."""

    definition: Definition | None = None
    encoding: str | None = None
    thesaurus: Path | None = None
    no_ai: bool = False
    # A file of citation numbers, one to a line.
    delete: Path | None = None
    # The same, of deleted records that may be read again.
    restore: Path | None = None
    # Read even the files that the database has read before.
    again: bool = False
    # The folder for rejected records; by default a new one in the data directory.
    rejects: Path | None = None
    jobs: int = 1
    scheduler: str | None = None
    sizes: Sizes = Sizes()


class Reporter:
    """Hears how a build goes. This one says nothing; a subclass may."""

    def note(self, text: str) -> None:
        """Something that the user should know."""

    def stage(self, name: str, total: int) -> Callable[[int], None]:
        """Work of `total` bytes begins. The result is called with each amount done."""
        return lambda _: None

    def checked(self, result: "Checked") -> None:
        """What a SELIST update deck makes of the file. It holds only if the update then succeeds."""

    def sources(self, read: Sequence[Source]) -> None:
        """The files that a build has read, with the fields that each has."""

    def tally(self, tally: Tally) -> None:
        """A file has been opened as a temporary database."""
