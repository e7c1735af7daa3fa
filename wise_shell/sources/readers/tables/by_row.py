"""Embase.com's tables with fields by row: each row is a field's name and then its values.

"TITLE","Hedgerow shade and lamb growth"
"AUTHOR NAMES","Orlen M.","Brask I."
"""

import re
from collections.abc import Iterable, Iterator, Sequence
from functools import lru_cache, partial

from wise_shell.sources.assembly import DamagedRecordError
from wise_shell.sources.containers.rows import TableRow
from wise_shell.sources.inputs import Input
from wise_shell.sources.items import Item
from wise_shell.sources.readers.tables import asides
from wise_shell.sources.readers.tables.columns import Columns
from wise_shell.sources.readers.tables.headers import is_known

_TITLE = "TITLE"
# No table with fields by column has one of these to start a row.
TELLING_NAMES = frozenset(
    {"AUTHOR NAMES", "ORIGINAL (NON-ENGLISH) TITLE", "AUTHOR ADDRESSES", "SOURCE TITLE", "PUBLICATION YEAR", "PUI"}
)
_OTHER_NAMES = frozenset({"SOURCE", "ABSTRACT", "DOI", "ORIGINAL TITLE"})
# `AUTHOR NAMES`, `EMTREE DRUG INDEX TERMS (MAJOR FOCUS)`, `AiP/IP ENTRY DATE`
_FIELD_NAME = re.compile(r"(?:AiP/)?[A-Z][A-Z ()/-]+")
# The headers that the same fields have by column, where they differ.
_HEADERS = {"ORIGINAL (NON-ENGLISH) TITLE": "Original Title", "LANGUAGE OF ARTICLE": "Article Language"}


def starts_at(first_row: Sequence[str], second_row: Sequence[str]) -> bool:
    """Whether two rows are the start of a record."""
    names = [cell.strip() for cell in (*first_row[:1], *second_row[:1])]
    is_header = any(map(is_known, first_row[1:]))
    return len(names) == 2 and names[0] == _TITLE and names[1] in TELLING_NAMES | _OTHER_NAMES and not is_header


def _records(table: Iterable[TableRow]) -> Iterator[list[TableRow]]:
    """The rows of each record. One starts at its title, or else at a field that the one before has already."""
    record: list[TableRow] = []
    for row in table:
        if asides.is_banner(row):
            continue
        name = row.cells[0]
        is_repeated = _FIELD_NAME.fullmatch(name) and any(name == earlier.cells[0] for earlier in record)
        if record and (name == _TITLE or is_repeated):
            yield record
            record = []
        record.append(row)
    if record:
        yield record


def _check(row: TableRow) -> None:
    if row.damage:
        raise DamagedRecordError(row.damage)
    if not _FIELD_NAME.fullmatch(row.cells[0]):
        raise DamagedRecordError(f"line {row.line} does not start with the name of a field")
    if any(cell.endswith(f'"{_TITLE}') or cell == _TITLE for cell in row.cells[1:-1]):
        raise DamagedRecordError(f"another record starts within line {row.line}")


def read_by_row(source: Input, above: Sequence[TableRow], table: Iterable[TableRow]) -> Iterator[Item]:
    if any(row.cells[0] in TELLING_NAMES | _OTHER_NAMES for row in above):
        yield source.rejected(above[0].line, f"it has no {_TITLE} row", "".join(row.raw for row in above))
    else:
        yield from asides.above_header(source, above)
    columns_for = lru_cache(maxsize=256)(partial(Columns, sample=(), definition=source.definition, name=source.name))
    for record in _records(table):
        try:
            for row in record:
                _check(row)
            headers = tuple(_HEADERS.get(row.cells[0], row.cells[0]) for row in record)
            yield columns_for(headers).record_of_values([row.filled[1:] for row in record])
        except DamagedRecordError as damage:
            yield source.rejected(record[0].line, str(damage), "".join(row.raw for row in record))
