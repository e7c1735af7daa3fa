"""Merged cells, and headers that take more than one row."""

from collections import Counter
from collections.abc import Collection, Iterator, Sequence
from itertools import accumulate, zip_longest

from wise_shell.model.numbers import is_missing, read_number
from wise_shell.sources.containers.layouts import Area
from wise_shell.sources.containers.rows import HEADER_WITHIN, TableRow
from wise_shell.sources.containers.totals import is_total
from wise_shell.sources.readers.tables.headers import could_be_header, header_key, is_known
from wise_shell.sources.readers.tables.plain import is_period

_TAKEN_AS_HEADER = "the header goes on in the next row, which was read as part of it"
_MOST_CAPTION_CELLS = 2


def _with_headers(upper: TableRow, lower: TableRow, headers: list[str]) -> TableRow:
    return upper._replace(cells=headers, raw=upper.raw + lower.raw, warning=_TAKEN_AS_HEADER)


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


def with_one_header(table: list[TableRow], merged: Sequence[Area], defined: Collection[str]) -> list[TableRow]:
    """A sheet's rows, with a header that has merged cells over further rows made into one row."""
    for at, header in enumerate(table[:HEADER_WITHIN] if merged else ()):
        # A title that is merged across the table is no part of its header.
        if len(header.filled) == 1:
            continue
        last, end = header, at + 1
        while end < len(table) - 1 and table[end].line == last.line + 1:
            lower, spans = table[end], _spans_in(last, merged)
            if not _divides(lower, header, spans):
                break
            header = _with_headers(header, lower, _joined(_spread(header, spans), lower.cells, defined))
            last, end = lower, end + 1
        if end > at + 1:
            return [*table[:at], header, *table[end:]]
        if len(header.filled) > _MOST_CAPTION_CELLS:
            break
    return table


def with_second_row(header: TableRow, sample: Sequence[TableRow], defined: Collection[str]) -> TableRow | None:
    """The header with the first row of `sample` in it, if that starts empty and has only words over numbers.

    That is how merged headers are saved as CSV: `Item,2023,,2024,` and `,Qty,Price,Qty,Price`. Under a header with
    no gaps such a row gives units, which change no name.
    """
    if not sample or sample[0].cells[0] or sample[0].damage or not header.cells[0]:
        return None
    lower, *body = sample
    named = [at for at, cell in enumerate(lower.cells) if cell]
    below = [cell for row in body for at in named for cell in row.cells[at : at + 1] if cell and not is_missing(cell)]
    is_words = all(read_number(cell) is None for cell in lower.filled) and not all(map(is_missing, lower.filled))
    is_over_numbers = below and all(read_number(cell) is not None for cell in below)
    if not (len(named) > 1 and is_words and is_over_numbers and all(row.cells[0] for row in body)):
        return None
    if all(any(header.cells[at : at + 1]) for at in named):
        return _with_headers(header, lower, header.cells)
    carried: Iterator[str] = accumulate(header.cells, lambda before, cell: cell or before)
    groups = [group if at in named else header.cells[at] for at, group in enumerate(carried)]
    return _with_headers(header, lower, _joined(groups, lower.cells, defined))


def filled_in(table: Sequence[TableRow], merged: Sequence[Area]) -> list[TableRow]:
    """A header and its rows, with a merged cell's value in each row and each headed column that it covers.

    A caption or a row of totals is not filled across.
    """
    header, *body = table
    rows = {row.line - 1: row._replace(cells=list(row.cells)) for row in body} if merged else {}
    for area in merged:
        if not (first := rows.get(area.rows.start)) or area.columns.start >= len(first.cells):
            continue
        start, *others = range(len(first.cells))[area.columns.start : area.columns.stop]
        is_record = len(first.filled) > 1 and not is_total(first.cells)
        columns = [start, *(column for column in others if is_record and header.cells[column])]
        for at in range(area.rows.start, min(area.rows.stop, body[-1].line)):
            for column in columns if at in rows else ():
                rows[at].cells[column] = rows[at].cells[column] or first.cells[start]
    return [header, *(rows.values() or body)]
