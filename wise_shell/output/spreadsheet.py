"""CSV and .xlsx in which users' text stays text."""

import csv
import io
import re
from collections.abc import Iterable, Iterator, Sequence
from contextlib import suppress
from typing import IO, Any
from zipfile import ZIP_DEFLATED, ZipFile

from wise_shell.errors import WiseError
from wise_shell.text.folding import printable

# What a spreadsheet would run, with any apostrophes before it, since reading takes one off:  =1+1   -x   '=1+1
_FORMULA = re.compile(r"\s*'*[=+@-]")
_MOST_ROWS = 1_048_576
_MOST_COLUMNS = 16_384
LONGEST_CELL = 32_767


def _guarded(cell: object) -> object:
    if not isinstance(cell, str):
        return cell
    return ("'" if _FORMULA.match(safe := printable(cell)) else "") + safe


def csv_lines(rows: Iterable[Sequence[object]]) -> Iterator[str]:
    """Excel reads UTF-8 only after a byte-order mark, and runs a formula unless an apostrophe leads it."""
    yield "\ufeff"
    for row in rows:
        line = io.StringIO()
        csv.writer(line).writerow(map(_guarded, row))
        yield line.getvalue()


def _fill(sheet: Any, rows: Iterable[Sequence[object]]) -> None:
    from openpyxl.cell import WriteOnlyCell

    def cell(value: object) -> object:
        if not isinstance(value, str) or not value:
            return value or None
        if len(value) > LONGEST_CELL:
            raise WiseError(
                f'The text "{printable(value[:40])}..." is longer than a spreadsheet\'s cell can hold. Export .csv.'
            )
        made = WriteOnlyCell(sheet, re.sub("[\ufffe\uffff]", "\ufffd", printable(value)))
        made.data_type = "s"
        return made

    for number, row in enumerate(rows, 1):
        if number > _MOST_ROWS:
            raise WiseError(f"A spreadsheet holds at most {_MOST_ROWS} rows. Export .csv or .ris.")
        if len(row) > _MOST_COLUMNS:
            raise WiseError(f"A spreadsheet holds at most {_MOST_COLUMNS} columns. Export .csv or .jsonl.")
        sheet.append(list(map(cell, row)))


def _abandon(sheet: Any) -> None:
    """End a sheet's writing, and remove its scratch file.

    Left to the garbage collector, openpyxl's generators would write once more, and print the failure as a traceback.
    """
    if writer := sheet._writer:
        for end in (sheet._rows.close, writer.close, writer.cleanup) if sheet._rows else (writer.close, writer.cleanup):
            with suppress(Exception):
                end()


def write_xlsx(rows: Iterable[Sequence[object]], stream: IO[bytes]) -> None:
    from openpyxl import Workbook
    from openpyxl.writer.excel import ExcelWriter

    book = Workbook(write_only=True)
    sheet = book.create_sheet("Records")
    sheet.freeze_panes = "A2"
    try:
        _fill(sheet, rows)
        sheet.close()
        # Workbook.save would leave the archive open after a failure, with the same result.
        with ZipFile(stream, "w", ZIP_DEFLATED) as archive:
            ExcelWriter(book, archive).write_data()
    except BaseException:
        _abandon(sheet)
        raise
