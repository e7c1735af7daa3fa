"""Standard output for results, standard error for notes, and questions for whoever is there."""

import json
import os
import shutil
import sys
from collections.abc import Iterable, Iterator
from contextlib import suppress
from functools import cached_property
from itertools import chain, islice
from pathlib import Path

from wise_shell import limits
from wise_shell.disk.platforms import on_windows
from wise_shell.errors import WiseError
from wise_shell.terminal import windows
from wise_shell.terminal.results import Note, Output, Result
from wise_shell.text.decoding import decode, encoding_of
from wise_shell.text.folding import printable
from wise_shell.text.widths import columns, wrap

# For what has to be laid out in columns though it goes to no terminal.
USUAL_WIDTH = 80


def at_terminal() -> bool:
    return sys.stdin.isatty() and sys.stdout.isatty()


def _piped_lines() -> Iterator[str]:
    """Standard input a line at a time, so that another program can hold a conversation."""
    stream = sys.stdin.buffer
    while data := stream.readline(2 * limits.LINE_BYTES):
        if encoding_of(data) != "utf-8":
            data += stream.read()
        yield from decode(data, "standard input").text.removesuffix("\n").split("\n")


def _wrapped(line: str, width: int) -> str:
    """The brackets of `MINUTES( )` stay together. `printable` lets no NUL through, so one can stand for their space."""
    lines = wrap(line.replace("( )", "(\0)"), width, break_long_words=False, break_on_hyphens=False)
    return "\n".join(lines).replace("\0", " ")


class Console:
    """It is `interactive` if a person is at a prompt. Only then is there a pager, a highlight or a question."""

    def __init__(self, json: bool = False, yes: bool = False, interactive: bool = False) -> None:
        self.json, self.yes, self.interactive = json, yes, interactive

    @cached_property
    def piped(self) -> Iterator[tuple[int, str]]:
        """The lines of standard input that are still unread, with their numbers."""
        return enumerate(_piped_lines(), 1)

    @property
    def width(self) -> int:
        """The columns to wrap at; 0 for none, so that scripts get one line for each field."""
        return shutil.get_terminal_size().columns if sys.stdout.isatty() else 0

    @property
    def can_draw(self) -> bool:
        return self.interactive and os.environ.get("TERM") not in ("dumb", "unknown") and windows.reads_escapes()

    @property
    def emphasis(self) -> tuple[str, str]:
        if not self.can_draw:
            return "", ""
        return "\x1b[1;4m" if os.environ.get("NO_COLOR") else "\x1b[1;33m", "\x1b[0m"

    @property
    def bold(self) -> tuple[str, str]:
        return ("\x1b[1m", "\x1b[0m") if self.can_draw else ("", "")

    def say(self, line: str) -> None:
        """A line of the dialogue, which --json leaves out."""
        if not self.json:
            print(printable(line), flush=True)

    def note(self, text: str) -> None:
        with suppress(OSError):
            sys.stdout.flush()
        width = shutil.get_terminal_size().columns if sys.stderr.isatty() else 0
        for line in map(printable, text.split("\n")):
            if width and columns(line) > width:
                line = _wrapped(line, width)
            print(line, file=sys.stderr, flush=True)

    def show(self, output: Output) -> None:
        for item in output:
            if isinstance(item, Note):
                self.note(item.text)
            else:
                self._result(item)
            sys.stdout.flush()

    def _result(self, result: Result) -> None:
        if self.json:
            sys.stdout.writelines(json.dumps(data) + "\n" for data in result.data)
        else:
            self._page(line + "\n" for line in (result.lines if result.styled else map(printable, result.lines)))

    def _page(self, lines: Iterable[str]) -> None:
        room = shutil.get_terminal_size().lines - 2
        first = list(islice(lines, room + 1)) if self.interactive else []
        if not first or len(first) <= room:
            sys.stdout.writelines(chain(first, lines))
        elif on_windows() and not os.environ.get("PAGER"):
            windows.page(chain(first, lines), max(room, 1))
        else:
            import click

            # The usual prompt of less is a colon, just like ours.
            os.environ.setdefault("LESS", "-RXKPsSpace for more, q to stop$")
            click.echo_via_pager(chain(first, lines), color=True)

    def ask(self, question: str, default: str = "") -> str:
        from prompt_toolkit import prompt

        return prompt(printable(question), default=printable(default)).strip()

    def confirm(self, question: str) -> bool:
        if self.yes:
            return True
        if not self.interactive:
            raise WiseError(f"{question} Add --yes to agree without a terminal.")
        while (answer := yes_or_no(self.ask(f"{question} (YES or NO) "))) is None:
            pass
        return answer

    def may_write(self, path: Path) -> bool:
        return not path.is_file() or self.confirm(f"{path} exists. Overwrite it?")


def yes_or_no(answer: str) -> bool | None:
    return {"Y": True, "YES": True, "N": False, "NO": False}.get(answer.strip().rstrip(".").upper())


class SilentConsole(Console):
    """Shows nothing, and keeps the notes."""

    def __init__(self) -> None:
        super().__init__(json=True)
        self.notes: list[str] = []

    def note(self, text: str) -> None:
        self.notes.append(text)

    def _result(self, result: Result) -> None:
        """Results are not wanted."""
