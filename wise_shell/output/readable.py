"""Records for a person to read, as plain text or as the articles of a page."""

from collections.abc import Iterable, Iterator, Sequence

from wise_shell.model.records import Record
from wise_shell.output import citation, compact, html
from wise_shell.output.duplicates import Duplicate, listed
from wise_shell.output.links import links_to

_FULL_WIDTH, _BRIEF_WIDTH = 100, 80
_LONGEST_LINK_SHOWN = 100


def _paragraph(lines: Iterable[str]) -> str:
    return "\n" + "".join(f"{line}\n" for line in lines)


def _full_pairs(record: Record, duplicates: Sequence[Duplicate]) -> list[citation.Pair]:
    return [*citation.citation_lines(record, "full"), *(("Duplicate", str(each)) for each in duplicates)]


def full_text(record: Record, duplicates: Sequence[Duplicate]) -> str:
    return _paragraph(citation.wrapped(_full_pairs(record, duplicates), "full", _FULL_WIDTH))


def brief_text(record: Record, display: Sequence[str], place: int, total: int) -> str:
    """An entry of a reading list. Its link is never wrapped, so that it can be clicked.

    3.  Citation Indexes for Science
        Garfield, Eugene / 1955 / Science, 122(3159), 108-111 / WS0026
        https://doi.org/10.1126/science.122.3159.108
    """
    lead = f"{place:>{len(str(total))}}."
    return _paragraph(compact.entry(record, display, lead, _BRIEF_WIDTH, after=links_to(record)[:1]))


def _aside(text: str) -> str:
    return f'<p class="aside">{html.text(text)}</p>\n'


def _description(record: Record, duplicates: Sequence[Duplicate], shown: Sequence[citation.Pair]) -> Iterator[str]:
    if record.abstract and citation.ABSTRACT not in dict(shown):
        yield f"<p>{html.text(record.abstract)}</p>\n"
    if record.keywords:
        yield _aside("; ".join(record.keywords))
    if duplicates:
        yield _aside(f"Duplicates: {listed(duplicates)}")


def article(record: Record, duplicates: Sequence[Duplicate], display: Sequence[str], style: str) -> Iterator[str]:
    """A brief one has the citation, and a full one every field. The usual one adds the abstract and keywords."""
    brief = citation.citation_lines(record, "brief", display)[1:]
    title = next((pair for pair in brief if pair[0] == citation.TITLE), brief[0] if brief else ("", record.id))
    yield f"<article>\n<h2>{html.text(title[1])}</h2>\n"
    if style == "full":
        for label, text in (pair for pair in _full_pairs(record, duplicates)[1:] if pair != title):
            lead = f"<b>{html.text(label)}:</b> " if label else ""
            yield f"<p>{lead}{html.text(text)}</p>\n"
    else:
        yield from (f"<p>{html.text(pair[1])}</p>\n" for pair in brief if pair is not title)
    if not style:
        yield from _description(record, duplicates, brief)
    anchors = [f'<a href="{html.text(link)}">{html.text(link[:_LONGEST_LINK_SHOWN])}</a>' for link in links_to(record)]
    yield f'<p class="aside">{" · ".join([html.text(record.id), *anchors])}</p>\n</article>\n'
