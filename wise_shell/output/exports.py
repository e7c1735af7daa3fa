"""The export formats. Each streams."""

import json
import re
from collections.abc import Callable, Iterable, Iterator, Mapping, Sequence
from itertools import chain, starmap
from pathlib import Path
from types import MappingProxyType
from typing import IO, NamedTuple

from pyroaring import BitMap

from wise_shell.disk.files import replacing
from wise_shell.errors import UsageError, WiseError
from wise_shell.index.database import Database
from wise_shell.model.records import Record
from wise_shell.output import citation, html, provenance, readable, spreadsheet, table_rows
from wise_shell.output.batches import records_in_order
from wise_shell.output.bibtex import bibtex
from wise_shell.output.csl import csl
from wise_shell.output.duplicates import Duplicate, described, member
from wise_shell.output.interchange import safe_line
from wise_shell.output.ris import ris

# The controls that JSON leaves unescaped, and on which a terminal or a reader of lines might act.
_TERMINAL_CONTROL = re.compile("[\x7f-\x9f\u2028\u2029]")


class Export(NamedTuple):
    database: Database
    # In the order in which they are to be written.
    ordinals: Sequence[int] | BitMap
    title: str
    # The search that found the records, where a page should show it: each set's number, line and count.
    search: Sequence[tuple[int, str, int]] = ()
    # For a record that /DEDUP kept, the ordinals of the copies that it stands for.
    copies: Mapping[int, Sequence[int]] = MappingProxyType({})
    # One of the format's STYLES, or else its usual form is written.
    style: str = ""
    # All the records by ordinal, if they have been read already.
    in_hand: Mapping[int, Record] | None = None

    @property
    def records(self) -> Iterator[Record]:
        if self.in_hand:
            return map(self.in_hand.__getitem__, self.ordinals)
        return records_in_order(self.database, self.ordinals)

    @property
    def duplicates(self) -> Iterator[Sequence[Duplicate]]:
        """Those of each record in turn."""
        found = described(self.database, self.copies)
        return (found.get(ordinal, ()) for ordinal in self.ordinals)

    @property
    def entries(self) -> Iterator[tuple[Record, Sequence[Duplicate]]]:
        return zip(self.records, self.duplicates, strict=True)

    @property
    def display(self) -> Sequence[str]:
        """The fields that the database's definition displays."""
        return self.database.definition.display


def _json(value: object) -> str:
    return _TERMINAL_CONTROL.sub(lambda control: f"\\u{ord(control[0]):04x}", json.dumps(value, ensure_ascii=False))


def _text(export: Export) -> Iterator[str]:
    """A list of numbers has no title, so that KNOWN( ) and --delete can read it."""
    if export.style == "numbers":
        yield from (f"{safe_line(record.id)}\n" for record in export.records)
        return
    yield from (f"{line}\n" for line in citation.plain_lines(export.title, 0))
    if export.style == "brief":
        for place, record in enumerate(export.records, 1):
            yield readable.brief_text(record, export.display, place, len(export.ordinals))
    else:
        yield from starmap(readable.full_text, export.entries)


def _json_lines(export: Export) -> Iterator[str]:
    return (_json(record.as_dict() | member(duplicates)) + "\n" for record, duplicates in export.entries)


def _csl(export: Export) -> Iterator[str]:
    yield "["
    for number, entry in enumerate(export.entries):
        yield f"{',' if number else ''}\n{_json(csl(*entry))}"
    yield "\n]\n"


def _html(export: Export) -> Iterator[str]:
    search = ["<h2>Search</h2>\n", *html.table(("Set", "Line", "Records"), export.search)] if export.search else []
    articles = (part for entry in export.entries for part in readable.article(*entry, export.display, export.style))
    return html.page(export.title, chain(search, articles))


def _ris(export: Export) -> Iterator[str]:
    return map(ris, export.records, provenance.source_files(export.database, export.ordinals), export.duplicates)


def _rows(export: Export, longest_cell: int = 0) -> Iterator[Sequence[object]]:
    """The header needs every record's columns, so the records are read twice."""

    def rows() -> Iterator[table_rows.Cells]:
        files = provenance.source_files(export.database, export.ordinals)
        for cells in map(table_rows.cells_of, export.records, files, export.duplicates):
            yield table_rows.continued(cells, longest_cell) if longest_cell else cells

    header = table_rows.header_of(rows())
    yield header
    yield from ([cells.get(name, "") for name in header] for cells in rows())


def _encoded(lines: Callable[[Export], Iterable[str]]) -> Callable[[Export, IO[bytes]], None]:
    return lambda export, stream: stream.writelines(line.encode() for line in lines(export))


# By extension.
FORMATS: dict[str, Callable[[Export, IO[bytes]], None]] = {
    "ris": _encoded(_ris),
    "bib": _encoded(lambda export: starmap(bibtex, export.entries)),
    "csv": _encoded(lambda export: spreadsheet.csv_lines(_rows(export))),
    "xlsx": lambda export, stream: spreadsheet.write_xlsx(_rows(export, spreadsheet.LONGEST_CELL), stream),
    "jsonl": _encoded(_json_lines),
    "json": _encoded(_csl),
    "txt": _encoded(_text),
    "html": _encoded(_html),
}
# The styles of /PRINT that each format has.
STYLES = {"txt": citation.STYLES, "html": ("brief", "full")}
# Only these can hold a record that is just a citation number.
FOR_BARE_NUMBERS = ("txt", "jsonl")
_OTHER_NAMES = {"text": "txt", "bibtex": "bib", "csl": "json", "csl-json": "json", "htm": "html"}


def write_export(export: Export, path: Path) -> None:
    """Write a file in the format that its extension names. It is whole, or it is not there."""
    write = FORMATS[format_of(path)]
    try:
        with replacing(path) as draft, draft.open("wb") as stream:
            write(export, stream)
    except OSError as error:
        reason = error.strerror or error
        raise WiseError(f"{path} was not written: {reason}. Make room, or choose another folder.") from None


def format_named(name: str) -> str:
    if (found := _OTHER_NAMES.get(name.lower(), name.lower())) not in FORMATS:
        raise UsageError(f"'{name}' is not an export format. Choose from: {', '.join(FORMATS)}.")
    return found


def format_of(path: Path) -> str:
    try:
        return format_named(path.suffix[1:])
    except UsageError:
        raise UsageError(f"The extension of {path} names no format. Use .{', .'.join(FORMATS)}.") from None
