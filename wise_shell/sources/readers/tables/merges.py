"""Merged cells, and headers that take more than one row."""

from collections import Counter
from collections.abc import Collection, Sequence
from itertools import zip_longest

from wise_shell.model.numbers import is_missing, read_number
from wise_shell.sources.containers.layouts import Area
from wise_shell.sources.containers.rows import HEADER_WITHIN, TableRow
from wise_shell.sources.readers.tables.headers import could_be_header, header_key, is_known
from wise_shell.sources.readers.tables.plain import is_period

_TAKEN_AS_HEADER = "the header goes on in the next row, which was read as part of it"
_MOST_CAPTION_CELLS = 2


def _joined(groups: Sequence[str], names: Sequence[str], defined: Collection[str]) -> list[str]:
    """`2023` over `Qty` is `2023 Qty`. A name that WISE or a definition knows stays as it is, if it is there once."""
    counts = Counter(names)

    def header(group: str, name: str) -> str:
        if counts[name] == 1 and (is_known(name) or header_key(name) in defined):
            return name
        return f"{group} {name}".strip()

    return [header(group, name) for group, name in zip_longest(groups, names, fillvalue="")]


def _spread(row: TableRow, spans: Sequence[range]) -> list[str]:
    """A row's cells, with each merged one's value in all of its columns."""
    cells = list(row.cells)
    for span in spans:
        for column in range(len(cells))[span.start : span.stop]:
            cells[column] = cells[span.start]
    return cells


def _spans_in(row: TableRow, merged: Sequence[Area]) -> list[range]:
    return [area.columns for area in merged if area.rows.stop == row.line and len(area.columns) > 1]


def _divides(lower: TableRow, upper: TableRow, spans: Sequence[range]) -> bool:
    """Whether a row names the parts of the merged cells above it, and has nothing under the other headers."""
    is_divided = any(sum(map(bool, lower.cells[span.start : span.stop])) > 1 for span in spans)
    pairs = enumerate(zip(upper.cells, lower.cells, strict=False))
    is_data = any(above and below and not any(at in span for span in spans) for at, (above, below) in pairs)
    return is_divided and not is_data and all(could_be_header(cell) or is_period(cell) for cell in lower.filled)


def _is_merged_down(header: TableRow, lower: TableRow, merged: Sequence[Area]) -> bool:
    """Whether one of a header's cells reaches into a lower row, which therefore is no record."""
    return any(
        header.line - 1 in area.rows and lower.line - 1 in area.rows and any(header.cells[area.columns.start :][:1])
        for area in merged
    )


def with_one_header(table: list[TableRow], merged: Sequence[Area], defined: Collection[str]) -> list[TableRow]:
    """A sheet's rows, with a header that has merged cells over further rows made into one row."""
    for at, header in enumerate(table[:HEADER_WITHIN] if merged else ()):
        # A title that is merged across the table is no part of its header.
        if len(header.filled) == 1:
            continue
        last, end = header, at + 1
        while end < len(table) - 1 and table[end].line == last.line + 1:
            lower, spans = table[end], _spans_in(last, merged)
            if not (_is_merged_down(header, lower, merged) and _divides(lower, header, spans)):
                break
            names = _joined(_spread(header, spans), lower.cells, defined)
            header = header._replace(cells=names, raw=header.raw + lower.raw, warning=_TAKEN_AS_HEADER)
            last, end = lower, end + 1
        if end > at + 1:
            return [*table[:at], header, *table[end:]]
        if len(header.filled) > _MOST_CAPTION_CELLS:
            break
    return table


def may_be_second_header(first: TableRow, body: Sequence[TableRow]) -> bool:
    """Whether a table's first row starts empty and has only words over numbers.

    So has `,Qty,Price,Qty,Price` under `Item,2023,,2024,`. But so has the record `,ND,<5`.
    """
    named = [at for at, cell in enumerate(first.cells) if cell and not is_missing(cell)]
    if first.cells[0] or len(named) <= 1 or any(read_number(cell) is not None for cell in first.filled):
        return False
    below = [cell for row in body for at in named for cell in row.cells[at : at + 1] if cell and not is_missing(cell)]
    return bool(below) and all(read_number(cell) is not None for cell in below)


def filled_in(table: Sequence[TableRow], merged: Sequence[Area]) -> list[TableRow]:
    """A header and its rows, with a merged cell's value in each row that it covers, in its first column."""
    header, *body = table
    rows = {row.line - 1: row._replace(cells=list(row.cells)) for row in body} if merged else {}
    for area in merged:
        column = area.columns.start
        if not (first := rows.get(area.rows.start)) or column >= len(first.cells):
            continue
        for at in range(area.rows.start, min(area.rows.stop, body[-1].line)):
            if at in rows:
                rows[at].cells[column] = rows[at].cells[column] or first.cells[column]
    return [header, *(rows.values() or body)]
