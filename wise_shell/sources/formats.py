"""The table of source formats, and telling them apart by content."""

import re
from collections.abc import Callable, Iterator
from typing import NamedTuple

from wise_shell.errors import SourceError
from wise_shell.model.records import LOCAL, PMID
from wise_shell.sources.containers import cards, rows
from wise_shell.sources.containers.json import is_json_lines
from wise_shell.sources.decks import access, selist, selist_update
from wise_shell.sources.displays import find_display
from wise_shell.sources.inputs import Input
from wise_shell.sources.items import Item
from wise_shell.sources.readers import (
    bibtex,
    cochrane_text,
    ebsco_xml,
    endnote_xml,
    enw,
    eric,
    json_formats,
    marc,
    medline,
    ovid_text,
    pubmed_xml,
    ris,
    tables,
    wos,
)
from wise_shell.sources.readers.tables.headers import LONGEST_HEADER
from wise_shell.sources.seams import Syntax
from wise_shell.sources.strays import Strays

# Where in the head of a file a format first shows itself, if it does.
Sign = Callable[[Input], int | None]


class Format(NamedTuple):
    sign: Sign
    read: Callable[[Input], Iterator[Item]]
    # Without one, nothing is looked for after the export.
    syntax: Syntax | None = None
    # What ends a record, if a large file may be cut there and read in parallel.
    boundary: re.Pattern[bytes] | None = None
    # The schemes of the records that it gives whole, so that what a copy leaves out is no longer true of the record.
    whole_for: tuple[str, ...] = ()


def _when(test: Callable[[Input], object]) -> Sign:
    return lambda source: 0 if test(source) else None


def _text(pattern: re.Pattern[str]) -> Sign:
    return lambda source: found.start() if (found := pattern.search(source.head_as_exported)) else None


def _deck(pattern: re.Pattern[str]) -> Sign:
    return _when(lambda source: pattern.search(cards.first_cards(source)))


def _xml(pattern: re.Pattern[str]) -> Sign:
    def sign(source: Input) -> int | None:
        found = source.head_text.lstrip()[:1] == "<" and pattern.search(source.head_text)
        return found.start() if found else None

    return sign


def _marc(source: Input) -> int | None:
    return found.start() if (found := marc.SIGNATURE.search(source.head)) else None


def _read_unknown(source: Input) -> Iterator[Item]:
    strays = Strays(source)
    text = re.sub(r"(?s)<!--.*?-->", "", "".join(source.chunks()))
    yield from strays.take(1, text)
    yield from strays.notices()


# The format that shows itself earliest wins, and then the one listed first.
FORMATS = {
    "spreadsheet": Format(_when(rows.is_spreadsheet), tables.read_spreadsheet),
    "MARC": Format(_marc, marc.read_marc, Syntax.MARC),
    "ACCESS deck": Format(_deck(access.SIGNATURE), access.read_access, whole_for=(LOCAL,)),
    "SELIST update": Format(_deck(selist_update.SIGNATURE), selist_update.read_update, whole_for=(LOCAL,)),
    "SELIST master file": Format(_deck(selist.SIGNATURE), selist.read_master, whole_for=(LOCAL,)),
    "PubMed XML": Format(
        _xml(pubmed_xml.SIGNATURE), pubmed_xml.read_pubmed_xml, Syntax.XML, pubmed_xml.BOUNDARY, (PMID,)
    ),
    "ERIC API XML": Format(_xml(eric.API_SIGNATURE), eric.read_api_xml, Syntax.XML),
    "ERIC bulk XML": Format(_xml(eric.BULK_SIGNATURE), eric.read_bulk_xml, Syntax.XML),
    "MARCXML": Format(_xml(marc.XML_SIGNATURE), marc.read_marcxml, Syntax.XML),
    "EndNote XML": Format(_xml(endnote_xml.SIGNATURE), endnote_xml.read_endnote_xml, Syntax.XML),
    "EBSCO XML": Format(_xml(ebsco_xml.SIGNATURE), ebsco_xml.read_ebsco_xml, Syntax.XML),
    "JSON Lines": Format(
        _when(lambda source: is_json_lines(source.head_text)),
        json_formats.read_json_lines,
        Syntax.JSON_LINES,
        json_formats.BOUNDARY,
        (PMID, LOCAL),
    ),
    "JSON": Format(
        _when(lambda source: json_formats.SIGNATURE.match(source.head_text)), json_formats.read_json, Syntax.JSON
    ),
    "RIS": Format(_text(ris.SIGNATURE), ris.read_ris, Syntax.CLOSED_LINES, ris.BOUNDARY),
    "MEDLINE": Format(_text(medline.SIGNATURE), medline.read_medline, Syntax.LINES, medline.BOUNDARY, (PMID,)),
    "Web of Science": Format(_text(wos.SIGNATURE), wos.read_wos, Syntax.CLOSED_LINES),
    "BibTeX": Format(_text(bibtex.SIGNATURE), bibtex.read_bibtex, Syntax.BIBTEX),
    "EndNote tagged": Format(_text(enw.SIGNATURE), enw.read_enw, Syntax.LINES),
    "Ovid tagged": Format(_text(ovid_text.SIGNATURE), ovid_text.read_tagged_text, Syntax.LINES),
    "Ovid labelled": Format(_text(ovid_text.LABELS_SIGNATURE), ovid_text.read_labelled_text, Syntax.LINES),
    "Cochrane text": Format(_text(cochrane_text.SIGNATURE), cochrane_text.read_cochrane_text, Syntax.LINES),
    "table": Format(tables.header_offset, tables.read_table, Syntax.TABLE),
}
# For what follows an export in the same file, and is in no format.
UNKNOWN = Format(lambda _: None, _read_unknown, Syntax.UNKNOWN)
_NO_EXPORTS = (
    (rb"\s*%PDF", "is a PDF, not an export of records"),
    (rb"\{\\rtf", "is a word processor's file, not an export of records"),
    (rb"PK\x03\x04", "is an archive that is cut off, or is inside another archive"),
    (rb"SQLite format 3", "is an SQLite database, not an export of records"),
    (rb"(?is).{0,400}?<(?:!doctype html|html)[\s>]", "is a web page (perhaps a login page), not an export"),
)
_REMEDY = "Export the records again as RIS, MEDLINE, BibTeX, CSV or another format that WISE reads."


def _refusal(source: Input) -> SourceError:
    if not source.head_text.strip():
        return SourceError(f"{source.name} is empty. Export the records again.")
    for pattern, what in _NO_EXPORTS:
        if re.match(pattern, source.head):
            return SourceError(f"{source.name} {what}. {_REMEDY}")
    headers = [cell for cell in rows.first_row(source.head_text) if cell.strip()]
    is_text = not source.head_text.lstrip().startswith("<") and "\0" not in source.head_text
    if is_text and len(headers) > 1 and max(map(len, headers)) < LONGEST_HEADER:
        return tables.no_title_column(source.name, headers)
    return SourceError(f"{source.name} is not an export in any format that WISE reads. {_REMEDY}")


def _earliest(source: Input) -> tuple[int, str] | None:
    """The format that shows itself first, and where."""
    earliest = None
    for name, candidate in FORMATS.items():
        if (offset := candidate.sign(source)) is not None and (not earliest or offset < earliest[0]):
            earliest = offset, name
            if not offset:
                break
            # Only a format that shows itself before this one can still win.
            source = source.seen_up_to(offset)
    # A table without titles yields to any other format.
    if not earliest and tables.is_untitled_table(source):
        return len(source.head_text), "table"
    return earliest


def recognised(source: Input) -> str:
    """The format of what follows another export, or nothing."""
    return earliest[1] if source.head.strip() and (earliest := _earliest(source)) else ""


def identify(source: Input) -> str:
    """The format that a file starts in. One that is no export is refused."""
    offset, name = _earliest(source) or (len(source.head_text), "")
    # A line of a display may happen to look like a table's header.
    if (not name or (name == "table" and offset)) and (display := find_display(source.head_text)):
        raise SourceError(f"{source.name} is {display[1].advice}")
    if not name or (offset and any(re.match(pattern, source.head) for pattern, _ in _NO_EXPORTS)):
        raise _refusal(source)
    return name
