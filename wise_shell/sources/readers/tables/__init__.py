"""CSV, TSV and spreadsheets.

`text` and `workbook` find the first header, and `joins` any later ones. `records` takes the rows in turn: `asides`
and `footers` pick out those that are no records, and `columns` makes a Record of each of the others.
"""

from wise_shell.sources.readers.tables.headers import no_title_column
from wise_shell.sources.readers.tables.text import header_offset, is_untitled_table, read_table
from wise_shell.sources.readers.tables.workbook import read_spreadsheet

__all__ = ["header_offset", "is_untitled_table", "no_title_column", "read_spreadsheet", "read_table"]
