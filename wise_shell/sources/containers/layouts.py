"""What a spreadsheet shows that its values do not say: which cells are percentages, and which are merged."""

import re
import warnings
import zipfile
import zlib
from collections import defaultdict
from contextlib import suppress
from typing import IO, NamedTuple
from xml.etree.ElementTree import Element, ParseError, iterparse

# In the styles of an .xlsx file: a format of its own with a per cent sign, or a cell's use of a built-in one.
_MAY_HAVE_PERCENTAGES = re.compile(rb"""formatCode="[^"]*%|cellXfs.*numFmtId=["'](?:9|10)["']""", re.DOTALL)
# The parts of a number format that are shown as they stand: `0"%"` and `0\%` do not multiply by 100.
_LITERAL = re.compile(r'"[^"]*"|[\\_*].|\[[^\]]*\]')
_XLSX_STYLES, _ODS_CONTENT = "xl/styles.xml", "content.xml"
_TABLE = "{urn:oasis:names:tc:opendocument:xmlns:table:1.0}"
_VALUE_TYPE = "{urn:oasis:names:tc:opendocument:xmlns:office:1.0}value-type"
# The errors that damage may give, in parts of a file that calamine does not read.
_OF_THE_ARCHIVE = (zipfile.BadZipFile, zlib.error, EOFError, OSError, RuntimeError)
_OF_ITS_MEMBERS = (ParseError, LookupError, AttributeError, TypeError, ValueError, OverflowError)


class Area(NamedTuple):
    """A rectangle of cells. Rows and columns are counted from 0."""

    rows: range
    columns: range


class SheetLayout(NamedTuple):
    percentages: list[Area]
    # Those of an .ods file. Calamine gives those of the other formats.
    merged: list[Area]


Layouts = defaultdict[str, SheetLayout]


def _read_xlsx(data: IO[bytes], found: Layouts) -> None:
    import openpyxl

    for sheet in openpyxl.load_workbook(data, read_only=True, data_only=True, keep_links=False).worksheets:
        # Some producers declare a sheet smaller than it is.
        sheet.reset_dimensions()
        for at, row in enumerate(sheet.iter_rows()):
            for column, cell in enumerate(row):
                if isinstance(cell.value, int | float) and "%" in _LITERAL.sub("", cell.number_format):
                    found[sheet.title].percentages.append(Area(range(at, at + 1), range(column, column + 1)))


def _span(element: Element, attribute: str, start: int) -> range:
    return range(start, start + int(element.get(_TABLE + attribute, 1)))


def _read_ods_row(row: Element, rows: range, layout: SheetLayout) -> None:
    columns = range(0)
    for cell in row:
        columns = _span(cell, "number-columns-repeated", columns.stop)
        if cell.get(_VALUE_TYPE) == "percentage":
            layout.percentages.append(Area(rows, columns))
        down = _span(cell, "number-rows-spanned", rows.start)
        across = _span(cell, "number-columns-spanned", columns.start)
        if len(down) > 1 or len(across) > 1:
            layout.merged.append(Area(down, across))


def _read_ods(content: IO[bytes], found: Layouts) -> None:
    name, rows = "", range(0)
    for event, element in iterparse(content, ("start", "end")):
        if (event, element.tag) == ("start", f"{_TABLE}table"):
            name, rows = element.get(f"{_TABLE}name", ""), range(0)
        elif (event, element.tag) == ("end", f"{_TABLE}table-row"):
            rows = _span(element, "number-rows-repeated", rows.stop)
            _read_ods_row(element, rows, found[name])
            element.clear()


def layouts(data: IO[bytes]) -> Layouts:
    """The layout of each sheet, by its name. An .xls file gives none, nor do styles that cannot be read."""
    found: Layouts = defaultdict(lambda: SheetLayout([], []))
    if not zipfile.is_zipfile(data):
        return found
    archive = zipfile.ZipFile(data)
    members = archive.namelist()
    # The values are still worth having, and a search for a percentage says that the column has none.
    with suppress(*_OF_THE_ARCHIVE, *_OF_ITS_MEMBERS), warnings.catch_warnings():
        warnings.simplefilter("ignore")
        if _ODS_CONTENT in members:
            _read_ods(archive.open(_ODS_CONTENT), found)
        elif _XLSX_STYLES in members and _MAY_HAVE_PERCENTAGES.search(archive.read(_XLSX_STYLES)):
            _read_xlsx(data, found)
        return found
    found.clear()
    return found
