"""The prompt on a terminal. Only this module imports prompt_toolkit's larger parts, which load slowly."""

import os
from collections.abc import Callable, Iterable, Iterator
from contextlib import suppress
from pathlib import Path
from typing import Protocol

from prompt_toolkit import PromptSession
from prompt_toolkit.auto_suggest import AutoSuggestFromHistory
from prompt_toolkit.completion import CompleteEvent, Completer, Completion, PathCompleter
from prompt_toolkit.document import Document
from prompt_toolkit.formatted_text import StyleAndTextTuples
from prompt_toolkit.history import FileHistory
from prompt_toolkit.lexers import Lexer
from prompt_toolkit.output import ColorDepth
from prompt_toolkit.styles import Style

from wise_shell.disk.files import data_directory
from wise_shell.errors import EXPECTED, WiseError
from wise_shell.terminal.completion import Choice
from wise_shell.terminal.console import Console
from wise_shell.terminal.running import Quit, explain
from wise_shell.text.folding import printable

# A line is parsed again at each key.
_LONGEST_COLOURED = 5000
_STYLE = Style.from_dict(
    {
        "command": "ansicyan bold",
        "function": "ansicyan",
        "operator": "ansimagenta bold",
        "set": "ansiyellow",
        "quoted": "ansigreen",
        "comment": "ansibrightblack",
    }
)


class Mode(Protocol):
    """What the prompt needs from a shell."""

    @property
    def console(self) -> Console: ...

    def history_name(self) -> str: ...

    def toolbar(self) -> str: ...

    def choices(self, line: str) -> Iterable[Choice]: ...

    def takes_file(self, line: str) -> bool: ...

    def styles(self, line: str) -> Iterable[tuple[str, int, int]]:
        """Each stretch of a line that has a colour: its class, start and end."""

    def recorded(self, line: str) -> str:
        """A line as the history should keep it."""

    def execute(self, text: str) -> None:
        """Run a line, or a pasted block."""


class _Completer(Completer):
    def __init__(self, mode: Mode) -> None:
        self._mode = mode

    def get_completions(self, document: Document, complete_event: CompleteEvent) -> Iterator[Completion]:
        line = document.current_line_before_cursor
        with suppress(*EXPECTED):
            for choice in self._mode.choices(line):
                yield Completion(printable(choice.text), -choice.replaces, display_meta=choice.remark)
            if self._mode.takes_file(line):
                yield from PathCompleter(expanduser=True).get_completions(
                    Document(line.rpartition(" ")[2]), complete_event
                )


class _Lexer(Lexer):
    def __init__(self, mode: Mode) -> None:
        self._mode = mode

    def lex_document(self, document: Document) -> Callable[[int], StyleAndTextTuples]:
        def styled(number: int) -> StyleAndTextTuples:
            line, done = document.lines[number], 0
            parts: StyleAndTextTuples = []
            for name, start, end in self._mode.styles(line) if len(line) < _LONGEST_COLOURED else ():
                parts += [("", line[done:start]), (f"class:{name}", line[start:end])]
                done = end
            return [*parts, ("", line[done:])]

        return styled


class _History(FileHistory):
    """Works on without a file when the data directory is read-only."""

    def __init__(self, path: Path, mode: Mode) -> None:
        super().__init__(path)
        self._mode = mode

    def append_string(self, string: str) -> None:
        with suppress(WiseError):
            string = self._mode.recorded(string)
        super().append_string(string)

    def store_string(self, string: str) -> None:
        with suppress(OSError, UnicodeError):
            Path(os.fsdecode(self.filename)).parent.mkdir(parents=True, exist_ok=True)
            super().store_string(string)


def _session(mode: Mode) -> "PromptSession[str]":
    return PromptSession(
        ":",
        history=_History(data_directory() / "history" / mode.history_name(), mode),
        completer=_Completer(mode),
        complete_while_typing=False,
        auto_suggest=AutoSuggestFromHistory(),
        lexer=_Lexer(mode),
        style=_STYLE,
        color_depth=ColorDepth.MONOCHROME if os.environ.get("NO_COLOR") else None,
        bottom_toolbar=lambda: printable(mode.toolbar()),
        reserve_space_for_menu=6,
    )


def converse(mode: Mode) -> None:
    """Read and run lines until /QUIT or Ctrl-D."""
    sessions: dict[str, PromptSession[str]] = {}
    while True:
        name, text = mode.history_name(), ""
        if name not in sessions:
            sessions[name] = _session(mode)
        try:
            mode.execute(text := sessions[name].prompt())
        except KeyboardInterrupt:
            if text:
                mode.console.note("\nAbandoned.")
        except EOFError:
            if not text:
                return
        except Quit:
            return
        except Exception as error:
            if not text:
                raise
            mode.console.note(explain(error, text))
