"""A real shell, through a pseudo-terminal and a terminal emulator.

Output arrives in pieces, so the screen may at any moment be half drawn. A test therefore waits, with `until` or `shows`,
for the very thing that it expects. It may assert that something is absent only once it has seen what would follow it.
"""

import os
import time
from contextlib import suppress

import pexpect
import pyte

from tests.helpers import COMMAND

# Only a test that fails waits so long.
SECONDS_TO_GIVE_UP = 120
# prompt_toolkit sends the first once it has taken over the keyboard, and the second before it gives it back.
STARTS_READING, STOPS_READING = "\x1b[?2004h", "\x1b[?2004l"
# What it prints if a busy machine takes two seconds to tell it where the cursor is.
LATE_ANSWER = "WARNING: your terminal doesn't support cursor position requests"


class Terminal:
    def __init__(self, *arguments, **variables):
        inherited = {name: value for name, value in os.environ.items() if not name.startswith("PROMPT_TOOLKIT")}
        usual = {"TERM": "xterm", "PAGER": "sed s/^/paged:/", "NO_COLOR": "", "COLUMNS": "", "LINES": ""}
        self.screen = pyte.Screen(80, 24)
        self.child = pexpect.spawn(
            COMMAND[0], [*COMMAND[1:], *arguments], env=inherited | usual | variables, encoding="utf-8"
        )
        self.child.delaybeforesend = None
        self.sent = ""
        self.screen.write_process_input = self.child.send
        self.stream = pyte.Stream(self.screen)

    def _cells(self):
        return ([self.screen.buffer[y][x] for x in range(self.screen.columns)] for y in range(self.screen.lines))

    @property
    def rows(self):
        """pyte's own `display` fails while half of a wide character has been overwritten."""
        return ["".join(cell.data for cell in row).rstrip() for row in self._cells()]

    @property
    def text(self):
        return "\n".join(row for row in self.rows if not row.startswith(LATE_ANSWER))

    def _read(self):
        with suppress(pexpect.TIMEOUT):
            self.stream.feed(more := self.child.read_nonblocking(1 << 16, 0.1))
            self.sent += more

    def until(self, condition):
        deadline = time.monotonic() + SECONDS_TO_GIVE_UP
        while not condition():
            assert time.monotonic() < deadline, self.text
            self._read()

    def shows(self, text):
        self.until(lambda: text in self.text)

    def _is_reading(self):
        return self.sent.rfind(STARTS_READING) > self.sent.rfind(STOPS_READING)

    def press(self, keys):
        """Between prompts the terminal itself would echo keys, and act on Ctrl-C and Ctrl-D. So they wait for one."""
        self.until(self._is_reading)
        self.child.send(keys)

    def type(self, keys, then):
        """Press keys, and wait for a text that only they can bring."""
        self.until(self._is_reading)
        assert then not in self.text, "This text is there already, so it cannot show that the keys have been read."
        self.press(keys)
        self.shows(then)

    def paste(self, text, then):
        self.type(f"\x1b[200~{text}\x1b[201~\r", then)

    def resize(self, rows, columns):
        self.screen.resize(rows, columns)
        self.child.setwinsize(rows, columns)

    def exit_status(self):
        self.child.expect(pexpect.EOF, timeout=SECONDS_TO_GIVE_UP)
        return self.child.wait()

    def styled(self, test):
        """The runs of characters on the screen whose cells pass a test."""
        return " ".join("".join(cell.data if test(cell) else " " for cell in row) for row in self._cells()).split()

    def colours(self):
        return {cell.fg for row in self._cells() for cell in row} - {"default"}
