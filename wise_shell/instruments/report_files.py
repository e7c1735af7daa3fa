"""A report as Markdown, as a page, and as CSV."""

import re
from collections.abc import Callable, Iterator, Sequence
from typing import NamedTuple

from wise_shell.output import html, spreadsheet
from wise_shell.text.folding import printable

_STYLE = """
svg { display: block; max-width: 100%; height: auto; margin: .8rem 0; break-inside: avoid; }
td:not(.number) { min-width: 6.5em; } td:has(code) { min-width: 10em; } code { font-size: .85em; }
th.number { white-space: normal; } tr { break-inside: avoid; } h2, h2 + p { break-after: avoid; }
@page { margin: 18mm; }
@media print { body { font-size: 10pt; max-width: none; margin: 0; padding: 0; } h2 { font-size: 12pt; } }
"""
# A character of its syntax, or the sign of an address, which would become a link.
_MARKDOWN_SYNTAX = re.compile(r"[\\`*_<>\[\]~$&|] | :// | www\.", re.VERBOSE)
_AS_TYPED = ("File", "Other file", "Line", "SHA-256")


class Section(NamedTuple):
    title: str
    heading: Sequence[str]
    rows: Sequence[Sequence[object]]
    # What a reader needs in order to understand the rows. CSV leaves it out.
    remark: str = ""
    # SVG, for the page. If it says all that the rows do, they are not on the page.
    drawing: str = ""
    is_all_drawn: bool = False
    # Those with a lower number come earlier on the page. Scripts read the other formats, whose order is fixed.
    place: int = 0


def _cell(value: object) -> str:
    """Anything that Markdown might act on goes in a code span, so that the source still reads as typed."""
    text = printable(str(value)).strip()
    if _MARKDOWN_SYNTAX.search(text):
        fence = "`" * (max(map(len, re.findall("`+", text)), default=0) + 1)
        pad = " " if "`" in text else ""
        text = f"{fence}{pad}{text}{pad}{fence}"
    return text.replace("|", r"\|")


def _markdown(title: str, parts: Sequence[Section]) -> Iterator[str]:
    yield f"# {title}\n"
    for name, heading, rows, remark, *_ in parts:
        rule = ["--:" if isinstance(cell, int) else "---" for cell in rows[0]]
        yield f"\n## {name}\n\n"
        yield from (f"| {' | '.join(map(_cell, row))} |\n" for row in (heading, rule, *rows))
        if remark:
            yield f"\n{remark}\n"


def _on_the_page(part: Section) -> Iterator[str]:
    yield f"<h2>{html.text(part.title)}</h2>\n"
    if part.remark:
        yield f'<p class="aside">{html.text(part.remark)}</p>\n'
    yield part.drawing
    if not part.is_all_drawn:
        yield from html.table(part.heading, part.rows, _AS_TYPED, repeat_heading=True)


def _html(title: str, parts: Sequence[Section]) -> Iterator[str]:
    ordered = sorted(parts, key=lambda part: part.place)
    return html.page(title, (text for part in ordered for text in _on_the_page(part)), _STYLE)


def _csv(title: str, parts: Sequence[Section]) -> Iterator[str]:
    return spreadsheet.csv_lines(row for part in parts for row in ([part.title], part.heading, *part.rows, []))


WRITERS: dict[str, Callable[[str, Sequence[Section]], Iterator[str]]] = {
    ".md": _markdown,
    ".html": _html,
    ".csv": _csv,
}
