"""The identification part of the PRISMA 2020 flow diagram, in the words of its template."""

import textwrap
from collections import Counter
from collections.abc import Iterator, Sequence
from typing import NamedTuple

from wise_shell.instruments.flow import FileCount, Flow
from wise_shell.output import svg
from wise_shell.output.shortening import shortened

_WIDTH, _BOX_WIDTH = 760, 340
_LEFT, _RIGHT, _TOP = 44, 419, 46
_LINE_HEIGHT, _PADDING, _INDENT, _GAP = 19, 12, 14, 36
_LAST_BOX_HEIGHT = 84
_LINE_CHARACTERS, _NAME_CHARACTERS = 42, 26
_MOST_SOURCES = 12
# Keeps `(n = 12)` on one line.
_NO_BREAK = "\u00a0"


class _Line(NamedTuple):
    depth: int
    text: str


def _counted(depth: int, label: str, count: int) -> list[_Line]:
    wrapped = textwrap.wrap(f"{label} (n{_NO_BREAK}={_NO_BREAK}{count:,})", _LINE_CHARACTERS)
    return [_Line(depth, text.replace(_NO_BREAK, " ")) for text in wrapped]


def _sources(kind: str, files: Sequence[FileCount]) -> Iterator[_Line]:
    """Files of one producer count together."""
    counts: Counter[str] = Counter()
    for each in files:
        counts[each.producer or each.file] += each.records
    yield from _counted(1, kind, counts.total())
    named = counts.most_common(_MOST_SOURCES if len(counts) <= _MOST_SOURCES else _MOST_SOURCES - 1)
    for name, count in named:
        yield from _counted(2, shortened(name, _NAME_CHARACTERS), count)
    if rest := len(counts) - len(named):
        yield from _counted(2, f"{rest} others", counts.total() - sum(count for _, count in named))


def _identified(flow: Flow) -> Iterator[_Line]:
    yield from _counted(0, "Records identified", flow.total)
    yield from _sources("Databases", [each for each in flow.identified if not each.is_register])
    yield from _sources("Registers", [each for each in flow.identified if each.is_register])


def _removed(flow: Flow) -> Iterator[_Line]:
    yield _Line(0, "Records removed before screening:")
    yield from _counted(1, "Duplicate records removed", sum(flow.duplicates.values()))
    if not flow.is_deduplicated:
        yield _Line(2, "Records were not compared")
    yield from _counted(1, "Records marked as ineligible by automation tools", 0)
    yield from _counted(1, "Records removed for other reasons", sum(flow.others.values()))
    for cause, count in flow.others.items():
        yield from _counted(2, cause, count)


def _box(x: int, y: int, height: int, lines: Sequence[_Line]) -> Iterator[str]:
    yield svg.rectangle(x, y, _BOX_WIDTH, height, fill="none", stroke="currentColor")
    top = y + (height - len(lines) * _LINE_HEIGHT) // 2
    for number, (depth, text) in enumerate(lines):
        yield svg.text(x + _PADDING + depth * _INDENT, top + number * _LINE_HEIGHT + svg.FONT_SIZE + 1, text)


def _stage(name: str, y: int, height: int) -> Iterator[str]:
    yield svg.rectangle(1, y, 28, height, rx=8, fill=svg.INK, fill_opacity=0.25)
    turned = f"translate(20 {y + height // 2}) rotate(-90)"
    yield svg.text(0, 0, name, transform=turned, text_anchor="middle", font_weight="bold")


def flow_diagram(flow: Flow) -> str:
    identified, removed = list(_identified(flow)), list(_removed(flow))
    height = max(len(identified), len(removed)) * _LINE_HEIGHT + 2 * _PADDING
    below, middle, centre = _TOP + height + _GAP, _TOP + height // 2, _LEFT + _BOX_WIDTH // 2
    heading = "Identification of studies via databases and registers"
    parts = [
        svg.rectangle(_LEFT, 1, _WIDTH - _LEFT - 1, 30, rx=8, fill="#f0b000", fill_opacity=0.4),
        svg.text((_LEFT + _WIDTH) // 2, 21, heading, text_anchor="middle", font_weight="bold"),
        *_stage("Identification", _TOP, height),
        *_box(_LEFT, _TOP, height, identified),
        svg.path(f"M{_LEFT + _BOX_WIDTH} {middle}H{_RIGHT - 1}l-8 -4v8l8 -4", stroke="currentColor"),
        *_box(_RIGHT, _TOP, height, removed),
        svg.path(f"M{centre} {_TOP + height}V{below - 1}l-4 -8h8l-4 8", stroke="currentColor"),
        *_stage("Screening", below, _LAST_BOX_HEIGHT),
        *_box(_LEFT, below, _LAST_BOX_HEIGHT, _counted(0, "Records screened", flow.screened)),
    ]
    said = f"PRISMA 2020 flow diagram: {flow.total} records identified, and {flow.screened} left to screen"
    return svg.drawing(_WIDTH, below + _LAST_BOX_HEIGHT + 1, said, parts)
