"""The search shell as the prompt sees it."""

import re
from collections.abc import Iterable

from prompt_toolkit.shortcuts import clear

from wise_shell.disk.catalog import file_name
from wise_shell.model import fields
from wise_shell.query.dialects.grammars import leading_tokens
from wise_shell.query.registry import NATIVE
from wise_shell.query.steps import is_command, is_comment
from wise_shell.shell.completion import search_choices
from wise_shell.shell.pasting import run_paste
from wise_shell.shell.state import Shell
from wise_shell.shell.vendor_completion import vendor_choices
from wise_shell.terminal.completion import Choice, command_choices, command_style
from wise_shell.text.folding import plain_typography

_TAKES_SEARCH = re.compile(
    r"""
    \s* / (?:
        BR\w* | TH\w*                   # /BROWSE and /THESAURUS, whose terms are WISE's own in any dialect
      | (?P<edit> ED\w* \s+ [0-9]+ )    # /EDIT 2
    ) \s+
    """,
    re.IGNORECASE | re.VERBOSE,
)
_LONGEST_FILE_NAME = 200
_CLEAR = "clear the screen"
_EVERYDAY_WORDS = {"HELP": "/HELP", "?": "/HELP", "QUIT": "/QUIT", "EXIT": "/QUIT", "CLEAR": _CLEAR}


class ActionMode:
    def __init__(self, shell: Shell) -> None:
        self._shell = shell
        self.console = shell.console

    def history_name(self) -> str:
        return file_name(self._shell.database.name)[:_LONGEST_FILE_NAME]

    def toolbar(self) -> str:
        session = self._shell.session
        return (
            f" {session.database.name}  {len(session.database)} records | {session.dialect} | "
            f"next set {session.next_number} | /FIND words  /VIEW  /HELP"
        )

    def choices(self, line: str) -> Iterable[Choice]:
        database, dialect = self._shell.database, self._shell.dialect
        if command := _TAKES_SEARCH.match(line):
            line, dialect = line[command.end() :], dialect if command["edit"] else NATIVE
        elif is_command(line):
            return command_choices(self._shell.registry, self._shell, line)
        return search_choices(database, line) if dialect is NATIVE else vendor_choices(database, line, dialect)

    def takes_file(self, line: str) -> bool:
        return self._shell.registry.takes_file(line)

    def styles(self, line: str) -> Iterable[tuple[str, int, int]]:
        if is_comment(line) or is_command(line):
            return command_style(line)
        dialect = self._shell.dialect
        colours = {terminal: name for name, terminals in dialect.colours.items() for terminal in terminals}
        tokens, _ = leading_tokens(dialect, plain_typography(line))
        return [(colours[t.type], t.start, t.end) for t in tokens if t.type in colours]

    def recorded(self, line: str) -> str:
        if offer := self._shell.listed.offer_named(line):
            return offer.guess.shorthand or offer.guess.line
        command = _TAKES_SEARCH.match(line)
        is_search = not is_command(line) or (command and command["edit"])
        if self._shell.dialect is not NATIVE or not is_search:
            return line
        return self._shell.listed.expanded(line, NATIVE)[0]

    def _everyday_word(self, line: str) -> str | None:
        """What `help` or `quit` stands for, unless the database has it as a keyword."""
        word = line.strip().upper()
        if word in _EVERYDAY_WORDS and not self._shell.database.lookup(fields.KEYWORD, word):
            return _EVERYDAY_WORDS[word]
        return _EVERYDAY_WORDS[word[1:]] if word in ("/EXIT", "/CLEAR") else None

    def execute(self, text: str) -> None:
        if "\n" in text.strip():
            run_paste(self._shell, text)
        elif (meant := self._everyday_word(text)) == _CLEAR:
            clear()
        else:
            self._shell.execute(meant or text.strip("\n"))
