"""How one record is displayed: its labelled fields, and their layout as lines of a terminal."""

import re
from collections.abc import Callable, Iterable, Iterator, Sequence

from wise_shell.model.records import Heading, Record
from wise_shell.model.subheadings import subheading_name
from wise_shell.text.folding import printable
from wise_shell.text.widths import columns, padded, wrap

STYLES = ("numbers", "brief", "full")

CITATION = "Citation"
AUTHORS = "Authors"
TITLE = "Title"
YEAR = "Year"
SOURCE = "Source"
ABSTRACT = "Abstract"
KEYWORDS = "Keywords"
PUBLISHER = "Publisher"
DOI = "DOI"
LINK = "Link"

Pair = tuple[str, str]
Stretch = tuple[int, int]
Mark = Callable[[str, str], list[Stretch]]

# The fields of the full display, in order.
_LABELS = {
    "authors": AUTHORS,
    "editors": "Editors",
    "title": TITLE,
    "original_title": "Original",
    "year": YEAR,
    "source": SOURCE,
    "abstract": ABSTRACT,
    "keywords": KEYWORDS,
    "major": "Major",
    "headings": "Subheadings",
    "substances": "Substances",
    "registry_numbers": "Registry",
    "types": "Type",
    "languages": "Language",
    "affiliations": "Affiliation",
    "publisher": PUBLISHER,
    "issn": "ISSN",
    "isbn": "ISBN",
    "doi": DOI,
    "pmid": "PMID",
    "label": "Label",
    "other_ids": "Other IDs",
    "urls": LINK,
}
_MARGIN = 13
NARROWEST = 10
_PARAGRAPH = re.compile(r"\S[^\r\n]*")


def citation_lines(record: Record, style: str, display: Sequence[str] = ()) -> list[Pair]:
    """The (label, text) pairs that a style shows, the citation number first. Empty fields are left out.

    Ready-made print fields have no label. They, or else the fields named in `display`, replace the brief
    layout.
    """
    pairs: list[Pair] = []
    if style != "numbers":
        pairs += [("", field) for field in record.display]
    if style == "full":
        pairs += _full(record)
    elif style == "brief" and not record.display:
        pairs += _chosen(record, display) if display else _brief(record)
    return [(CITATION, record.id), *((label, text) for label, text in pairs if text.strip())]


def brief_texts(record: Record, display: Sequence[str]) -> list[str]:
    """What the brief style shows, without the labels or the citation number."""
    return [text for _, text in citation_lines(record, "brief", display)[1:]]


def heading_text(heading: Heading) -> str:
    """A heading as MEDLINE writes it, with a star on whatever is major: `Asthma/*drug therapy`."""
    subheadings = [f"*{sub}" if sub in heading.major_subheadings else sub for sub in heading.subheadings]
    name = f"*{heading.name}" if heading.major else heading.name
    # After a slash, a subheading that is not MeSH's would be read back as part of the name.
    if all(map(subheading_name, heading.subheadings)):
        return "/".join((name, *subheadings))
    return f"{name} [{', '.join(subheadings)}]"


def place(record: Record) -> str:
    """`Science, 122(3159), 108-111`"""
    number = f"{record.volume}({record.issue})" if record.issue else record.volume
    return ", ".join(filter(None, (record.source, number, record.pages)))


def _brief(record: Record) -> list[Pair]:
    names = "; ".join(record.authors or (f"{editor} (ed.)" for editor in record.editors))
    where = place(record) if record.source else record.publisher
    published = " / ".join(filter(None, (*record.values("year"), where)))
    return [(AUTHORS, names), (TITLE, record.title), (SOURCE, published)]


def _chosen(record: Record, fields: Sequence[str]) -> list[Pair]:
    return [
        (_LABELS.get(field.lower(), field), "; ".join(record.values(field)))
        for field in fields
        if field.lower() != "id"
    ]


def _full(record: Record) -> Iterator[Pair]:
    composed = {
        "source": (place(record),),
        "headings": tuple(heading_text(heading) for heading in record.headings if heading.subheadings),
    }
    for field, label in _LABELS.items():
        values = composed[field] if field in composed else record.values(field)
        if field == "urls":
            yield from ((label, url) for url in values)
        else:
            yield label, "; ".join(values)
    yield "Dates", "; ".join(f"{kind} {date}" for kind, date in record.dates.items())
    for tag, values in (*record.keys.items(), *record.extra.items()):
        yield tag, "; ".join(values)


def wrapped(
    pairs: Iterable[Pair], style: str, width: int, mark: Mark | None = None, on: str = "", off: str = ""
) -> list[str]:
    """Lay pairs out as terminal-safe lines of at most `width` columns; a width of 0 wraps nothing.

    `mark(label, text)` gives the spans of a text to put between `on` and `off`, which take no columns.
    No line leaves a mark open, so lines may be paged one by one.
    """
    lines = []
    for label, text in pairs:
        labelled = style == "full" and label not in ("", CITATION)
        indent = " " * _MARGIN if labelled else ""
        room = max(width - len(indent), NARROWEST) if width else 0
        lead = ""
        if labelled:
            lead = f"{printable(label)}: "
            if columns(lead) > _MARGIN:
                lines += [lead[start:end] for start, end in _breaks(lead, 0, len(lead), width)]
                lead = ""
            lead = padded(lead, _MARGIN)
        # `printable` swaps one character for one, so places in `text` hold in `safe` too.
        safe = printable(text)
        spans = _merged(mark(label, text)) if mark else []
        for paragraph in _PARAGRAPH.finditer(text):
            for start, end in _breaks(safe, *paragraph.span(), room):
                lines.append(lead + _marked(safe, start, end, spans, on, off))
                lead = indent
    return lines


def plain_lines(text: str, width: int) -> list[str]:
    """One text without a label, laid out as by `wrapped`."""
    return wrapped([("", text)], "brief", width)


def _breaks(text: str, first: int, last: int, room: int) -> Iterator[Stretch]:
    """Where each line of `text[first:last]` starts and ends. A word is cut only if no line can hold it."""
    paragraph = text[first:last].strip(" ")
    is_one_line = not room or columns(paragraph) <= room
    lines = [paragraph] if is_one_line else wrap(paragraph, room, break_long_words=False, break_on_hyphens=False)
    end = first
    for line in filter(None, lines):
        for part in wrap(line, room, break_on_hyphens=False) if room and columns(line) > room else [line]:
            start = text.index(part, end)
            end = start + len(part)
            yield start, end


def _merged(spans: Iterable[Stretch]) -> list[Stretch]:
    merged: list[Stretch] = []
    for start, end in sorted(spans):
        if merged and start <= merged[-1][1]:
            merged[-1] = (merged[-1][0], max(end, merged[-1][1]))
        else:
            merged.append((start, end))
    return merged


def _marked(text: str, start: int, end: int, spans: Sequence[Stretch], on: str, off: str) -> str:
    pieces = []
    for first, last in spans:
        first, last = max(first, start), min(last, end)
        if first < last:
            pieces += [text[start:first], on, text[first:last], off]
            start = last
    return "".join(pieces) + text[start:end]


def with_marks(line: str, spans: Iterable[Stretch], on: str, off: str) -> str:
    return _marked(line, 0, len(line), _merged(spans), on, off)
