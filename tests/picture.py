"""Draws the README's picture from a real screen of /VIEW on SAMPLE:  .venv/bin/python -m tests.picture"""

import tempfile
import time
from contextlib import contextmanager
from html import escape
from itertools import groupby

from tests.helpers import ROOT
from tests.shell.terminals import Terminal

PICTURE = ROOT / "docs/view.svg"
# In pixels.
CELL_WIDTH, CELL_HEIGHT, BASELINE, MARGIN = 9, 19, 14, 14
INK, PAPER = "#e6e6e6", "#1c1f26"
# pyte calls the terminal's yellow "brown".
COLOURS = {"brown": "#f0c35a", "cyan": "#62c7d6", "green": "#8fce7a", "blue": "#74a9f2", "red": "#ef7d7d"}
DOWN = "\x1b[B"
SECONDS_TO_SETTLE = 3


@contextmanager
def viewing(home):
    """The terminal after a search, with one record marked and a later one chosen. Its last frame may be half drawn."""
    wise = Terminal("SAMPLE", WISE_HOME=home, WISE_SITE=f"{home}/site", NO_COLOR="")
    try:
        wise.shows("next set 1")
        wise.type("/FIND college students\r", "next set 2")
        wise.type("/VIEW BY RELEVANCE\r", "q finish")
        wise.type(DOWN + " ", "1 marked")
        wise.shows("3 of ")
        yield wise
    finally:
        wise.child.close(force=True)


def _look(cell):
    ink, paper = COLOURS.get(cell.fg, INK), COLOURS.get(cell.bg, PAPER)
    return (paper, ink, cell.bold) if cell.reverse else (ink, paper, cell.bold)


def _row(cells, top):
    for (ink, paper, is_bold), run in groupby(enumerate(cells), lambda placed: _look(placed[1])):
        columns, alike = zip(*run, strict=True)
        if paper != PAPER:
            left, width = columns[0] * CELL_WIDTH, len(columns) * CELL_WIDTH
            yield f'<rect x="{left}" y="{top}" width="{width}" height="{CELL_HEIGHT}" fill="{paper}"/>'
        # Each character is placed, so the columns line up in any font.
        if inked := [(at, cell.data) for at, cell in zip(columns, alike, strict=True) if cell.data.strip()]:
            lefts = " ".join(str(at * CELL_WIDTH) for at, _ in inked)
            text, weight = escape("".join(letter for _, letter in inked)), "bold" if is_bold else "normal"
            yield f'<text x="{lefts}" y="{top + BASELINE}" fill="{ink}" font-weight="{weight}">{text}</text>'


def drawn(screen):
    width, height = screen.columns * CELL_WIDTH + 2 * MARGIN, screen.lines * CELL_HEIGHT + 2 * MARGIN
    lines = [
        f'<svg xmlns="http://www.w3.org/2000/svg" width="{width}" height="{height}" viewBox="0 0 {width} {height}">',
        f'<rect width="{width}" height="{height}" rx="8" fill="{PAPER}"/>',
        f'<g transform="translate({MARGIN} {MARGIN})" font-size="15"',
        ' font-family="DejaVu Sans Mono, Menlo, Consolas, monospace">',
    ]
    for y in range(screen.lines):
        lines += _row([screen.buffer[y][x] for x in range(screen.columns)], y * CELL_HEIGHT)
    return "\n".join([*lines, "</g></svg>\n"])


if __name__ == "__main__":
    with tempfile.TemporaryDirectory() as folder, viewing(folder) as terminal:
        settled = time.monotonic() + SECONDS_TO_SETTLE
        terminal.until(lambda: time.monotonic() > settled)
        PICTURE.write_text(drawn(terminal.screen), encoding="utf-8")
