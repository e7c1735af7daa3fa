"""Rows of cells, from delimited text or a spreadsheet."""

import csv
import io
import re
import zipfile
from collections import deque
from collections.abc import Callable, Iterable, Iterator, Sequence
from datetime import date
from decimal import Decimal
from itertools import islice
from typing import Any, NamedTuple

from wise_shell import limits
from wise_shell.errors import SourceError
from wise_shell.sources.containers.layouts import Area, layouts
from wise_shell.sources.inputs import Input, check_expansion

DELIMITERS = (",", "\t", ";", "|")
# An export may describe the search before its table starts. The header is looked for in this many lines.
HEADER_WITHIN = 40
_FIRST_ROW_WITHIN = 5
# Producers leave off a row's empty last cells. So a short last line is taken to be cut off only if the table has
# this many columns, and the line lacks this many cells.
_CUT_OFF_COLUMNS = 9
_CUT_OFF_MISSING_CELLS = 2

# What can be wrong with a row, in the words that the list of rejects shows.
_TOO_WIDE = "it has more cells than the header"
_UNBALANCED = "its quotation marks do not balance"
_UNBALANCED_OR_CUT_OFF = f"{_UNBALANCED}, or the file is cut off"
_CUT_OFF = "the file is cut off in this row"

# What is said of a row that is read, but perhaps not as it was meant.
_STRAY_QUOTE = "a stray quotation mark would have made the next rows part of this one, so it was taken for text"
_MAY_HOLD_ROWS = "a cell here seems to hold whole rows. If it does, remove the stray quotation mark before it"
# In a narrower table, the lines of an ordinary cell too often look like rows.
_SWALLOWING_COLUMNS = 3
# A swallowed row has at least this share of the header's delimiters, since it may lack its empty last cells.
_SWALLOWED_SHARE = 0.6

# A cell in quotation marks, with any inside it doubled: "a ""b"" c".
_QUOTED = re.compile(r'"(?P<text>(?:[^"]|"")*)"')
# The two ways in which an export tells a spreadsheet to keep a cell as text.
_GUARD = re.compile(
    r"""
      ^="(?P<text>[^"]*)"$      # ="007" is 007
    | ^'(?='*[=+@\t\r-])        # an apostrophe before what looks like a formula: '=1 is =1, and ''=1 is '=1
    """,
    re.VERBOSE,
)

_XLS_SIGNATURE = b"\xd0\xcf\x11\xe0"
_ZIP_SIGNATURE = b"PK"
# A zip archive with one of these is an .xlsx or an .ods file.
_WORKBOOK_MEMBERS = ("xl/workbook.xml", "content.xml")


class TableRow(NamedTuple):
    # The number, from 1, of the line on which the row starts.
    line: int
    cells: list[str]
    # The row as the file has it.
    raw: str
    # Why the cells cannot be trusted. It is empty for a sound row.
    damage: str = ""
    # What its reader should be told, although it is not damaged.
    warning: str = ""

    @property
    def filled(self) -> list[str]:
        return [cell for cell in self.cells if cell]


class Sheet(NamedTuple):
    name: str
    # Those that are not empty.
    rows: list[TableRow]
    merged: list[Area]
    is_hidden: bool


# How many of a row's cells are headers that the caller knows; 0 if it cannot be the header row.
Score = Callable[[Sequence[str]], int]


def _cell(text: str) -> str:
    """A cell's value, without the space around it or a guard against its being taken for a formula."""
    return _GUARD.sub(_guarded_text, text.strip())


def _guarded_text(guard: re.Match[str]) -> str:
    return guard["text"] or ""


def split_line(line: str, delimiter: str) -> list[str]:
    """The cells of one line, with stray quotation marks tolerated. There are none if it cannot be split."""
    try:
        return next(csv.reader([line.rstrip("\r\n")], delimiter=delimiter, skipinitialspace=True), [])
    except csv.Error:
        return []


def find_header(head: str, score: Score) -> tuple[int, str] | None:
    """The line number and delimiter of the likeliest header row in the start of a file, or None if nothing scores.

    A tie goes to the earlier line, and then to the earlier of DELIMITERS.
    """
    # The limit belongs to the whole process, so this raises it for `text_rows` too.
    csv.field_size_limit(limits.UNBROKEN_BYTES)
    best, best_score = None, 0
    for number, line in enumerate(head.split("\n")[:HEADER_WITHIN], 1):
        for delimiter in DELIMITERS:
            line_score = score(split_line(line, delimiter))
            if line_score > best_score:
                best, best_score = (number, delimiter), line_score
    return best


def first_row(head: str) -> list[str]:
    """The cells of the widest of the first few lines, for a message about a table that was not understood."""
    lines = head.split("\n")[:_FIRST_ROW_WITHIN]
    return max((split_line(line, delimiter) for line in lines for delimiter in DELIMITERS), key=len)


class _Lines:
    """Feeds lines to `csv.reader`, and can take them back when a stray quotation mark has swallowed later rows."""

    def __init__(self, lines: Iterator[str]) -> None:
        self._unread = lines
        self._put_back: deque[str] = deque()
        # The lines of the current row, as the file has them.
        self.taken: list[str] = []

    def __iter__(self) -> "_Lines":
        return self

    def __next__(self) -> str:
        line = self._put_back.popleft() if self._put_back else next(self._unread)
        self.taken.append(line)
        return line.rstrip("\r\n") + "\n"

    def start_row(self) -> None:
        self.taken = []

    def put_back_all_but_first(self) -> None:
        self._put_back.extendleft(reversed(self.taken[1:]))
        del self.taken[1:]


def _split_loosely(line: str, delimiter: str) -> list[str]:
    """The cells of a line that breaks the rules of quoting.

    Web of Science's tab-separated files do not quote, so `"Why" we ask` is a title as it stands. Other producers
    quote a cell but do not double the quotation marks in it.
    """
    if delimiter != "\t":
        return split_line(line, delimiter)
    return _split_at_every(line, delimiter)


def _split_at_every(line: str, delimiter: str) -> list[str]:
    return [_unquoted(cell) for cell in line.rstrip("\r\n").split(delimiter)]


def tight_delimiters(text: str, delimiter: str) -> int:
    """How many delimiters have no space after them, as the commas and semicolons of prose do."""
    return text.count(delimiter) - text.count(delimiter + " ")


def _unquoted(cell: str) -> str:
    quoted = _QUOTED.fullmatch(cell)
    return quoted["text"].replace('""', '"') if quoted else cell


def _has_unpaired_quote(text: str) -> bool:
    return text.count('"') % 2 == 1


class _RowReader:
    """Reads each row by the rules of CSV, and where that goes wrong, reads its first line alone by looser ones."""

    def __init__(self, lines: Iterator[str], first_line: int, delimiter: str) -> None:
        self._lines = _Lines(lines)
        self._line_number = first_line
        self._delimiter = delimiter
        # The number of cells in the header, or 0 until that has been read.
        self.width = 0

    def read(self) -> TableRow | None:
        """The next row, even if it is empty or damaged. None at the end of the file."""
        self._lines.start_row()
        try:
            cells = next(csv.reader(self._lines, delimiter=self._delimiter, strict=True, skipinitialspace=True))
        except StopIteration:
            return None
        except csv.Error:
            return self._reread_first_line(_UNBALANCED_OR_CUT_OFF)
        seems_to_hold_rows = self._seems_to_hold_rows(cells)
        if seems_to_hold_rows and self._each_line_is_a_row():
            self._lines.put_back_all_but_first()
            row = self._finish_row(_split_at_every(self._lines.taken[0], self._delimiter))
            return row._replace(warning=_STRAY_QUOTE)
        if self._is_too_wide(cells):
            return self._reread_first_line(_TOO_WIDE)
        if self._has_swallowed_rows(cells):
            return self._reread_first_line(_UNBALANCED)
        row = self._finish_row(cells)
        return row._replace(warning=_MAY_HOLD_ROWS) if seems_to_hold_rows else row

    def _seems_to_hold_rows(self, cells: list[str]) -> bool:
        """Whether some cell has about a row's delimiters for each of its line ends.

        Two stray quotation marks make such a cell of all that lies between them, and break no rule of CSV.
        """
        if len(self._lines.taken) == 1 or self.width < _SWALLOWING_COLUMNS:
            return False
        for cell in cells:
            line_ends = sum(bool(line.strip()) for line in cell.split("\n")[1:])
            if line_ends and tight_delimiters(cell, self._delimiter) >= self._fewest_delimiters(line_ends):
                return True
        return False

    def _fewest_delimiters(self, rows: int) -> float:
        return rows * (self.width - 1) * _SWALLOWED_SHARE

    def _each_line_is_a_row(self) -> bool:
        """Whether each line of the current row has exactly the header's number of cells, quotation marks aside."""
        lines = filter(str.strip, self._lines.taken)
        return all(line.count(self._delimiter) == self.width - 1 for line in lines)

    def _is_too_wide(self, cells: list[str]) -> bool:
        """Whether a cell beyond the header's last holds anything."""
        return self.width > 0 and any(cells[self.width :])

    def _has_swallowed_rows(self, cells: list[str]) -> bool:
        """Whether a row of several lines has come out short, although its first line alone would fill a row."""
        taken = self._lines.taken
        if len(taken) == 1 or len(cells) >= self.width:
            return False
        return len(_split_loosely(taken[0], self._delimiter)) >= self.width

    def _reread_first_line(self, damage: str) -> TableRow:
        """Make a row of the first line alone. It has `damage` unless, read loosely, it fits the header."""
        self._lines.put_back_all_but_first()
        (line,) = self._lines.taken
        cells = _split_loosely(line, self._delimiter)
        fits_header = len(cells) >= self.width and not self._is_too_wide(cells)
        # Between tabs, a lone quotation mark is only text.
        is_left_open = self._delimiter != "\t" and _has_unpaired_quote(line)
        return self._finish_row(cells, "" if fits_header and not is_left_open else damage)

    def _finish_row(self, cells: list[str], damage: str = "") -> TableRow:
        row = TableRow(self._line_number, [_cell(cell) for cell in cells], "".join(self._lines.taken), damage)
        self._line_number += len(self._lines.taken)
        if self.width == 0 and not damage and any(row.cells):
            self.width = len(cells)
        return row


def _is_fragment(row: TableRow, width: int) -> bool:
    """Whether what follows a damaged row is more of that row: it is short, and is plain text or an open quotation."""
    return len(row.cells) < width and (not row.damage or _has_unpaired_quote(row.raw))


def _is_cut_off(row: TableRow, width: int) -> bool:
    """Whether the file stops, without a line end, well short of the end of a row that is otherwise sound."""
    if row.damage or row.raw.endswith(("\n", "\r")) or not any(row.cells):
        return False
    return width >= _CUT_OFF_COLUMNS and width - len(row.cells) >= _CUT_OFF_MISSING_CELLS


def text_rows(source: Input, header_line: int, delimiter: str) -> Iterator[TableRow]:
    """The header row, then each other row that is not empty. `find_header` gives the line and delimiter.

    A damaged row does not cost the rows after it. These lines under a header of three cells give two rows:

        1,"A title that         a damaged row, since its quotation is never closed
        runs on                 too short to be a row, so added to the damaged row's `raw`
        2,Another title,2010    a sound row
    """
    return rows_of(islice(source.lines(), header_line - 1, None), header_line, delimiter)


def rows_of(lines: Iterator[str], header_line: int, delimiter: str) -> Iterator[TableRow]:
    """As `text_rows`, for lines of which the first is the header."""
    reader = _RowReader(lines, header_line, delimiter)
    row = reader.read()
    while row is not None:
        if _is_cut_off(row, reader.width):
            row = row._replace(damage=_CUT_OFF)
        if row.damage:
            damaged, row = _gather_fragments(row, reader)
            yield damaged
        else:
            if any(row.cells):
                yield row
            row = reader.read()


def ragged_rows(lines: Iterator[str], first_line: int, delimiter: str) -> Iterator[TableRow]:
    """The rows that are not empty, where there is no header and so a row may have any number of cells."""
    reader = _RowReader(lines, first_line, delimiter)
    while row := reader.read():
        reader.width = 0
        if any(row.cells):
            yield row


def _gather_fragments(damaged: TableRow, reader: _RowReader) -> tuple[TableRow, TableRow | None]:
    """A damaged row with its later lines added, and the row that follows those, if there is one."""
    raw = [damaged.raw]
    while (following := reader.read()) and _is_fragment(following, reader.width):
        raw.append(following.raw)
    return damaged._replace(raw="".join(raw)), following


def is_spreadsheet(source: Input) -> bool:
    """Whether a file is an .xls, .xlsx or .ods workbook, by its content."""
    if source.head.startswith(_XLS_SIGNATURE):
        return True
    if source.piece.member or not zipfile.is_zipfile(source.piece.path):
        # There is no list of members to hand, so look for the name of an .xlsx file's folder in the first bytes.
        return source.head.startswith(_ZIP_SIGNATURE) and b"xl/" in source.head
    with zipfile.ZipFile(source.piece.path) as archive:
        return any(name in _WORKBOOK_MEMBERS for name in archive.namelist())


def _sheet_cell(value: object) -> str:
    """A spreadsheet's value as text: 2010.0 is "2010", and a date is "2010-03-04" or "2010-03-04 09:30:00"."""
    if isinstance(value, float) and value.is_integer():
        return str(int(value))
    if isinstance(value, date):
        return str(value).removesuffix(" 00:00:00")
    return _cell(str(value))


def _show_percentages(grid: list[list[Any]], areas: Iterable[Area]) -> None:
    """0.0525 becomes "5.25%", with all the 15 digits that a spreadsheet keeps, however few it shows."""
    for rows, columns in areas:
        for values in grid[rows.start : rows.stop]:
            for at in range(len(values))[columns.start : columns.stop]:
                if type(values[at]) in (int, float):
                    values[at] = f"{Decimal(f'{values[at] * 100:.15g}'):f}%"


def _sheet_rows(grid: Iterable[Iterable[object]]) -> Iterator[TableRow]:
    for number, values in enumerate(grid, 1):
        cells = [_sheet_cell(value) for value in values]
        if any(cells):
            yield TableRow(number, cells, raw="\t".join(cells) + "\n")


def sheets(source: Input) -> Iterator[Sheet]:
    """Each sheet that is not empty."""
    from python_calamine import CalamineError, CalamineWorkbook, SheetVisibleEnum

    data = io.BytesIO(b"".join(source.blocks()))
    try:
        if zipfile.is_zipfile(data):
            check_expansion(source.piece.path, sum(member.file_size for member in zipfile.ZipFile(data).infolist()))
        data.seek(0)
        book = CalamineWorkbook.from_filelike(data)
        layout_of = layouts(data)
        for about in book.sheets_metadata:
            sheet, layout = book.get_sheet_by_name(about.name), layout_of[about.name]
            # The empty area is kept so that rows have the numbers that the spreadsheet shows.
            grid = sheet.to_python(skip_empty_area=False)
            _show_percentages(grid, layout.percentages)
            corners = sheet.merged_cell_ranges or ()
            merged = [Area(range(top, bottom + 1), range(left, right + 1)) for (top, left), (bottom, right) in corners]
            if rows := list(_sheet_rows(grid)):
                yield Sheet(about.name, rows, merged or layout.merged, about.visible != SheetVisibleEnum.Visible)
    except (CalamineError, zipfile.BadZipFile) as error:
        raise SourceError(f"{source.name} is not a spreadsheet that can be read ({error}). Save it as CSV.") from None
