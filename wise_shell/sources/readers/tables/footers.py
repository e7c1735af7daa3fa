"""The remarks that people write under a table. A row that could be a record stays one."""

import re
from collections.abc import Iterable, Iterator, Sequence

from wise_shell.sources.containers.rows import TableRow
from wise_shell.sources.containers.totals import is_total

# A lone cell that is no title or name, wherever it stands.
OF_THE_EXPORT = re.compile(
    r"""(?ix)
      (?: exported | downloaded ) \ (?: on | at | by | from ) \b .* [0-9]       # Exported on 5 March 2024
    | (?: generated | printed | retrieved | created ) \ on :? \ (?:
          [0-9]+ [-/.] [0-9]+ [-/.] [0-9]+                                      # Printed on 2024-03-05
        | (?: [0-9]+\ \w+ | \w+\ [0-9]+ ) ,? \ [0-9]{4}                         # Printed on March 5, 2024
      )
    | © | copyright \ (?: © | \(c\) )
    | page\ [0-9]+\ of\ [0-9]+ $
    | \(? [0-9][0-9,]* \ (?: records | results | rows ) (?: \ (?: found | selected | exported | affected ) )? [.)]? $
    | end\ of\ (?: report | export | file | results ) \.? $
    """
)
# How a remark starts. So may a title: `Source: A History of Rivers`.
_REMARK = re.compile(
    r"""(?ix)
      (?: (?:data\ )? sources? | (?:foot)? notes? | n\.?b\.? | abbreviations | quelle | fuente | updated ) \ ?:
    | last\ updated \b
    | (?: \*+ | [†‡] ) \ \w                                                     # * Provisional figure
    """
)
_MOST_FOOTER_ROWS = 50
# A remark that goes on under a lone cell may be scattered over this many cells of a row.
_MOST_SCATTERED_CELLS = 2


class Footer(TableRow):
    """A row that is plainly a remark under its table."""


class OddRow(TableRow):
    """A row that is read as a record, with a note that it may be none."""


def _is_set_off(row: TableRow, above: TableRow) -> bool:
    """Whether there is an empty row between two rows."""
    return row.line > above.line + max(above.raw.count("\n"), 1)


class _Body:
    """The rows of a table so far. A lone cell or an empty row means nothing at its end if it has had others."""

    def __init__(self) -> None:
        self._last: TableRow | None = None
        self._has_lone_cells = self._has_empty_rows = False

    def take(self, row: TableRow) -> TableRow:
        self._has_lone_cells |= len(row.filled) == 1
        if self._last and _is_set_off(row, self._last) and not is_total(row.cells):
            self._has_empty_rows = True
        self._last = row
        return row

    def judged(self, ending: Sequence[TableRow]) -> Iterator[TableRow]:
        """The last rows. A Footer is a lone cell, marked as a remark, under an empty row or another Footer."""
        above = self._last
        for row in ending:
            is_marked = len(row.filled) == 1 and (_REMARK.match(row.filled[0]) or OF_THE_EXPORT.match(row.filled[0]))
            is_set_off = above is not None and not self._has_empty_rows and _is_set_off(row, above)
            if is_marked and (is_set_off or isinstance(above, Footer)):
                above = Footer(*row)
            elif is_marked or (self._last and not self._has_lone_cells):
                above = OddRow(*row)
            else:
                above = row
            yield above


def with_footers_marked(header: TableRow, rows: Iterable[TableRow]) -> Iterator[TableRow]:
    """The rows under a header. Those that end it, from a lone cell on, may each be a Footer or an OddRow."""
    body = _Body()
    held: list[TableRow] = []
    for row in rows:
        filled = len(row.filled)
        goes_on = held and filled <= _MOST_SCATTERED_CELLS and filled < len(header.filled)
        if (filled == 1 or goes_on) and not row.damage and len(held) < _MOST_FOOTER_ROWS:
            held.append(row)
            continue
        yield from map(body.take, (*held, row))
        held = []
    yield from body.judged(held)
