"""From the rows of one file or sheet, which may hold several tables, to records and reports."""

from collections.abc import Iterable, Iterator
from itertools import chain, groupby, islice

from wise_shell.errors import SourceError
from wise_shell.sources.assembly import DamagedRecordError
from wise_shell.sources.containers.rows import TableRow
from wise_shell.sources.containers.totals import is_total
from wise_shell.sources.inputs import Input
from wise_shell.sources.items import Item, Notice
from wise_shell.sources.producers.own import SEAL
from wise_shell.sources.readers.tables import asides, by_row, footers, merges
from wise_shell.sources.readers.tables.columns import Columns
from wise_shell.sources.readers.tables.joins import HeaderRow
from wise_shell.sources.readers.tables.own import OwnColumns
from wise_shell.sources.readers.tables.title_tags import has_titles
from wise_shell.sources.readers.tables.untitled import UntitledColumns

# How a column's cells are split is judged from this many rows.
_SAMPLE = 200


def _as_possible_caption(row: TableRow) -> TableRow:
    if asides.is_bare_line(row):
        return row._replace(damage="it may be a caption of the table under it")
    return footers.OddRow(*row)


def _with_captions_marked(table: Iterable[TableRow]) -> Iterator[TableRow]:
    """A lone cell just above a later header may be that table's caption or the last record."""
    held: list[TableRow] = []
    header = None
    for row in table:
        if isinstance(row, HeaderRow):
            yield from map(_as_possible_caption, held)
            header, held = row, []
        elif asides.is_banner(row):
            continue
        elif header and asides.is_lone(row, header) and len(held) < _SAMPLE:
            held.append(row)
            continue
        yield from (*held, row)
        held = []
    yield from held


def _tables(table: Iterable[TableRow]) -> Iterator[Iterator[TableRow]]:
    """The rows of each table, from its header on. A header that is only repeated starts none."""
    header: list[str] = []

    def header_of(row: TableRow) -> list[str]:
        nonlocal header
        header = row.cells if isinstance(row, HeaderRow) else header
        return header

    return (rows for _, rows in groupby(table, header_of))


def _columns(source: Input, header: TableRow, sample: list[list[str]]) -> Columns | UntitledColumns:
    definition = source.definition
    if SEAL in header.cells and not definition.columns:
        return OwnColumns(header.cells, sample, definition, source.name)
    if definition.columns or has_titles(header.cells, sample):
        return Columns(header.cells, sample, definition, source.name)
    # Beside a review's exports there may lie a table of anything, whose rows must not be counted with them.
    if source.piece.in_folder or source.piece.member:
        raise SourceError(
            f"{source.name} is a table with no title column, so it may not be an export. "
            "If its rows are records, give it by its own name, outside any archive."
        )
    return UntitledColumns(header.cells, sample, definition, source.name)


def _items_of(source: Input, row: TableRow, header: TableRow, columns: Columns | UntitledColumns) -> Iterator[Item]:
    if row.cells[0] in by_row.TELLING_NAMES:
        raise SourceError(
            f"{source.place(row.line)}: Embase.com's fields by row follow a table here. Give each as a file of its own."
        )
    if row.warning:
        yield Notice(f"{source.place(row.line)}: {row.warning}.")
    try:
        if row.damage or "\0" in row.raw:
            raise DamagedRecordError(row.damage or "it holds binary data")
        if report := asides.report_of(source, row, header, columns):
            yield report
            return
        yield columns.record(row.cells)
        if isinstance(row, footers.OddRow) or asides.lacks_a_title(row, header, columns):
            yield asides.kept_in_doubt(source, row)
    except DamagedRecordError as damage:
        yield source.rejected(row.line, str(damage), row.raw)


def _may_be_record(row: TableRow) -> bool:
    return not (row.damage or is_total(row.cells) or isinstance(row, footers.Footer))


def items(source: Input, above: list[TableRow], marked: Iterable[TableRow]) -> Iterator[Item]:
    """`marked` is as `joins` gives it, and `above` is the rows before that."""
    for number, table in enumerate(_tables(_with_captions_marked(marked))):
        header = next(table)
        if number:
            yield Notice(f"{source.place(header.line)}: another table starts here, under other headers.")
        else:
            yield from asides.above_header(source, above, len(header.filled))
        body = (row for row in table if not isinstance(row, HeaderRow))
        rows = footers.with_footers_marked(header, body)
        sample = list(islice(rows, _SAMPLE))
        if sample and merges.may_be_second_header(sample[0], list(filter(_may_be_record, sample[1:]))):
            sample[0] = footers.OddRow(*sample[0])
        if header.warning:
            yield Notice(f"{source.place(header.line)}: {header.warning}.")
        columns = _columns(source, header, [row.cells for row in sample if _may_be_record(row)])
        if columns.notice:
            yield Notice(columns.notice)
        source.columns = columns.owned()
        for row in chain(sample, rows):
            yield from _items_of(source, row, header, columns)
