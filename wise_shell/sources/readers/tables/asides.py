"""The rows in and around a table that are no records: banners, captions, footers and totals."""

import re
from collections.abc import Iterator, Sequence

from wise_shell.sources.containers import totals
from wise_shell.sources.containers.rows import TableRow
from wise_shell.sources.inputs import Input
from wise_shell.sources.items import Item, Notice
from wise_shell.sources.readers.tables.columns import Columns
from wise_shell.sources.readers.tables.footers import OF_THE_EXPORT, Footer
from wise_shell.sources.readers.tables.untitled import UntitledColumns

# The first cell of a row that a producer or a spreadsheet puts above its table.
_BANNER = re.compile(
    r"""(?sx)
      Copyright\ \(c\)\ [0-9-]+\ Ovid\ Technologies.*
    | About\ the\ data:\ Exported\ on\ .*           # Dimensions
    | SEARCH\ QUERY                                 # Embase.com, with the query in the next cell
    | https?://ieeexplore\.ieee\.org/search/.*
    | sep=.? | \#TYPE\ System\..*                   # for Excel, and by PowerShell
    | ```\w*                                        # a fence, from a chat or a page of Markdown
    """
)
_RULE = re.compile("[-=_*]{3,}")
_MOST_BANNER_CELLS = 2
# In a table of at least this many columns, a row with one cell stands out.
_WIDE = 3
# Above a header of any width, a row with this many cells is more than a caption.
_FULL = 5
# With one of these alone, a row is still a record.
_ENOUGH = ("title", "id", "doi", "pmid", "urls", "abstract")
_QUOTED_LENGTH = 50


def is_banner(row: TableRow) -> bool:
    """Whether a row is a producer's banner, or a rule. `***` beside a name is a rating."""
    is_marked = _BANNER.fullmatch(row.cells[0]) or (row.cells[0] and all(map(_RULE.fullmatch, row.filled)))
    return len(row.filled) <= _MOST_BANNER_CELLS and bool(is_marked)


def is_lone(row: TableRow, header: TableRow) -> bool:
    """Whether a row has only its first cell, as a caption has."""
    return len(header.filled) >= _WIDE and bool(row.cells[0]) and not any(row.cells[1:])


def is_bare_line(row: TableRow) -> bool:
    """Whether a row is a line of text with no delimiter, and so was not written as a row of the table."""
    return len(row.cells) == 1


def lacks_a_title(row: TableRow, header: TableRow, columns: Columns | UntitledColumns) -> bool:
    """Whether a row has only its first cell, and that is no title or identifier."""
    return is_lone(row, header) and not any(columns.cell_for(slot, row.cells) for slot in _ENOUGH)


def _note_on(source: Input, row: TableRow, what: str) -> Notice:
    return Notice(f'{source.place(row.line)}: "{" ".join(row.filled)[:_QUOTED_LENGTH]}" {what}.')


def kept_in_doubt(source: Input, row: TableRow) -> Notice:
    return _note_on(source, row, "was read as a record. If it is a remark or part of the header, delete its row")


def above_header(source: Input, above: Sequence[TableRow], width: int = 0) -> Iterator[Item]:
    """What to say of the rows above a file's first header. One that is about as full as the header may be a record."""
    captions = []
    for row in above:
        if is_banner(row):
            continue
        if len(row.filled) >= max(_WIDE, min(width / 2, _FULL)):
            yield source.rejected(row.line, "it stands above the header", row.raw)
        else:
            captions.append(row)
    if captions:
        others = f", with {len(captions) - 1} more lines" if len(captions) > 1 else ""
        yield _note_on(source, captions[0], f"stands above the header, so it was passed over{others}")


def report_of(source: Input, row: TableRow, header: TableRow, columns: Columns | UntitledColumns) -> Item | None:
    """What to say of a row under a header, if it is no record."""
    if totals.is_total(row.cells, columns.cell_for("year", row.cells)):
        return Notice(totals.passed_over(source.place(row.line)))
    if isinstance(row, Footer):
        what = "speaks of the export" if OF_THE_EXPORT.match(row.filled[0]) else "is a remark under the table"
        return _note_on(source, row, f"{what}, so it was passed over")
    if not is_lone(row, header):
        return None
    if OF_THE_EXPORT.match(row.cells[0]):
        return _note_on(source, row, "speaks of the export, so it was passed over")
    if is_bare_line(row) and lacks_a_title(row, header, columns):
        return source.rejected(row.line, "it has only one cell, which is no title", row.raw)
    return None
