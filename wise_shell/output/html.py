"""Self-contained HTML pages. Users' text is always escaped, and the page may load and run nothing."""

from collections.abc import Iterable, Iterator, Sequence
from html import escape
from pathlib import Path

from wise_shell.text.folding import is_figure, printable

_STYLE = """
:root { color-scheme: light dark; }
body { font: 16px/1.5 system-ui, sans-serif; max-width: 60rem; margin: 2rem auto; padding: 0 1rem; }
h1 { font-size: 1.4rem; } h2 { font-size: 1.1rem; margin: 1.5rem 0 .3rem; }
article { border-top: 1px solid #8884; break-inside: avoid; } article h2 { margin-top: 1rem; }
p { margin: .3rem 0; overflow-wrap: anywhere; } .aside { opacity: .75; font-size: .9rem; }
article > :last-child { margin-bottom: 1rem; }
table { border-collapse: collapse; width: 100%; margin: .6rem 0; }
th, td { border-bottom: 1px solid #8884; padding: .25rem .5rem; text-align: left; vertical-align: top; }
td { overflow-wrap: anywhere; } .number { text-align: right; white-space: nowrap; }
pre { font-size: .72rem; overflow-x: auto; }
"""


def is_page(path: Path) -> bool:
    return path.suffix.lower() in (".html", ".htm")


def text(value: object) -> str:
    return escape(printable(str(value)))


def page(title: str, body: Iterable[str], more_style: str = "") -> Iterator[str]:
    yield (
        '<!DOCTYPE html>\n<html lang="en">\n<meta charset="utf-8">\n'
        '<meta name="viewport" content="width=device-width, initial-scale=1">\n'
        "<meta http-equiv=\"Content-Security-Policy\" content=\"default-src 'none'; style-src 'unsafe-inline'\">\n"
        f"<title>{text(title)}</title>\n<style>{_STYLE}{more_style}</style>\n<h1>{text(title)}</h1>\n"
    )
    yield from body
    yield "</html>\n"


def table(
    heading: Sequence[str],
    rows: Sequence[Sequence[object]],
    as_typed: Sequence[str] = (),
    *,
    repeat_heading: bool = False,
) -> Iterator[str]:
    """The columns that are `as_typed` have a fixed-width font. The heading may be repeated on each printed page."""
    kinds = [' class="number"' if any(is_figure(row[at]) for row in rows) else "" for at in range(len(heading))]
    yield "<table>\n"
    for tag, row in (("th", heading), *(("td", row) for row in rows)):
        texts = (
            f"<code>{text(cell)}</code>" if tag == "td" and name in as_typed else text(cell)
            for name, cell in zip(heading, row, strict=True)
        )
        cells = (f"<{tag}{kind}>{shown}</{tag}>" for kind, shown in zip(kinds, texts, strict=True))
        line = f"<tr>{''.join(cells)}</tr>"
        yield f"<thead>{line}</thead>\n" if repeat_heading and tag == "th" else f"{line}\n"
    yield "</table>\n"
