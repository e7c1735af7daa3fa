"""Spreadsheets: which of a workbook's sheets hold records."""

from collections.abc import Iterator, Sequence
from itertools import pairwise
from typing import NamedTuple

from wise_shell.sources.containers import rows
from wise_shell.sources.containers.layouts import Area
from wise_shell.sources.containers.rows import TableRow
from wise_shell.sources.inputs import Input
from wise_shell.sources.items import Item, Notice
from wise_shell.sources.readers.tables import by_row, joins, merges, plain, records
from wise_shell.sources.readers.tables.headers import (
    CONVINCING,
    SLOT_OF,
    defined_keys,
    header_key,
    header_score,
    no_title_column,
)

# In a sheet that explains another's columns, this share of one column is that sheet's headers.
_LEGEND_SHARE = 0.6
# A sheet that describes the workbook has a label and its value in each row, and perhaps a remark.
_MOST_COLUMNS_OF_LABELS = 3
# A first sheet with no more rows than this, or no more columns, may only sum up or introduce the workbook.
_MOST_SUMMARY_ROWS, _MOST_SUMMARY_COLUMNS = 20, 2


class _Sheet(NamedTuple):
    name: str
    rows: list[TableRow]
    # The place among `rows` of the likeliest header, and its score.
    start: int
    score: int
    is_by_row: bool = False
    # Whether it is a table although it has no column of titles.
    is_untitled: bool = False
    merged: Sequence[Area] = ()
    is_hidden: bool = False

    @property
    def headers(self) -> list[str]:
        return self.rows[self.start].filled


def _looked_at(sheet: rows.Sheet, defined: set[str]) -> _Sheet:
    found = _with_header_found(sheet.name, merges.with_one_header(sheet.rows, sheet.merged, defined), defined)
    return found._replace(merged=sheet.merged, is_hidden=sheet.is_hidden)


def _with_header_found(name: str, table: list[TableRow], defined: set[str]) -> _Sheet:
    head = table[: rows.HEADER_WITHIN]
    scores = [header_score(row.cells, defined) for row in head]
    start = scores.index(max(scores))
    for at, (row, following) in enumerate(pairwise(head[: start + 2])):
        if by_row.starts_at(row.cells, following.cells):
            return _Sheet(name, table, at, CONVINCING, is_by_row=True)
    above = plain.header_among(table) if scores[start] < CONVINCING else None
    if above is not None and (not scores[start] or (above < start and len(table[above].filled) > 2)):
        return _Sheet(name, table, above, score=0, is_untitled=True)
    return _Sheet(name, table, start, scores[start])


def _is_legend(sheet: _Sheet, others: Sequence[_Sheet]) -> bool:
    """Whether a sheet lists the headers of another, as Ovid's `labels` does: `TI, Title`."""
    for other in others:
        headers = set(map(header_key, other.headers))
        for column in zip(*(row.cells for row in sheet.rows[: 2 * len(headers)]), strict=False):
            listed = headers.intersection(map(header_key, column))
            if len(listed) >= max(CONVINCING, _LEGEND_SHARE * len(sheet.rows)):
                return True
    return False


def _is_description(sheet: _Sheet) -> bool:
    """Whether what seemed a header is one of several labels with their values: `Title, My review`, `Date, ...`."""
    if sheet.is_by_row or max(len(row.filled) for row in sheet.rows) > _MOST_COLUMNS_OF_LABELS:
        return False
    labels = {row.filled[0] for at, row in enumerate(sheet.rows) if at != sheet.start and len(row.filled) > 1}
    labels -= {sheet.headers[0]}
    known = sum(header_key(label) in SLOT_OF or label.endswith(":") for label in labels)
    is_among_labels = any(len(row.filled) == len(sheet.headers) > 1 for row in sheet.rows[: sheet.start])
    return is_among_labels or (sheet.score < CONVINCING and known > 0 and known >= len(labels) / 4)


def _untitled(sheets: Sequence[_Sheet]) -> list[_Sheet]:
    """The first table without titles, or the largest if the first is small, and any others with the same headers."""
    tables = [sheet for sheet in sheets if sheet.is_untitled]
    if not tables:
        return []
    shown = [sheet for sheet in tables if not sheet.is_hidden] or tables
    chosen = shown[0]
    if len(chosen.rows) <= _MOST_SUMMARY_ROWS or len(chosen.headers) <= _MOST_SUMMARY_COLUMNS:
        chosen = max(shown, key=lambda sheet: len(sheet.rows) * len(sheet.headers))
    return [sheet for sheet in tables if sheet.headers == chosen.headers]


def _items(source: Input, sheet: _Sheet, defined: set[str]) -> Iterator[Item]:
    above, table = sheet.rows[: sheet.start], sheet.rows[sheet.start :]
    if sheet.is_by_row:
        return by_row.read_by_row(source, above, table)
    return records.items(source, above, joins.in_sheet(merges.filled_in(table, sheet.merged), defined))


def read_spreadsheet(source: Input) -> Iterator[Item]:
    defined = defined_keys(source.definition)
    sheets = [_looked_at(sheet, defined) for sheet in rows.sheets(source)]
    sheets = [sheet for sheet in sheets if not _is_legend(sheet, [other for other in sheets if other is not sheet])]
    titled = [sheet for sheet in sheets if sheet.score]
    chosen = [sheet for sheet in titled if not _is_description(sheet)] or _untitled(sheets) or titled
    if sheets and not chosen:
        raise no_title_column(source.name, max((row.filled for row in sheets[0].rows[:5]), key=len))
    for sheet in sheets:
        if any(sheet is each for each in chosen):
            yield from _items(source, sheet, defined)
        else:
            yield Notice(
                f"{source.name}: the sheet {sheet.name} was not read, since the records seem to be in "
                f"{chosen[0].name}. To search it, save it as CSV."
            )
