"""The remarks that people write under a table."""

import re
from collections.abc import Iterable, Iterator, Sequence

from wise_shell.model.numbers import read_number
from wise_shell.sources.containers.rows import TableRow
from wise_shell.sources.containers.totals import is_total

# A lone cell that speaks of the export: `Exported on 5 March 2024`, `© 2024 Acme`, `Page 1 of 3`, `25 records`.
OF_THE_EXPORT = re.compile(
    r"""(?ix)
      (?: exported | generated | downloaded | printed | retrieved | created ) \ (?: on | at | by | from ) \b .* [0-9]
    | (?: © | copyright \ (?: © | \(c\) | [0-9]{4}\b(?!:) ) )
    | page\ [0-9]+\ of\ [0-9]+ $
    | \(? [0-9][0-9,]* \ (?: records | results | rows ) (?: \ (?: found | selected | exported | affected ) )? [.)]? $
    | end\ of\ (?: report | export | file | results ) \.? $
    """
)
_REMARK = re.compile(
    r"""(?ix)
      (?: (?:data\ )? sources? | (?:foot)? notes? | n\.?b\.? | key | legend | abbreviations | quelle | fuente ) \ ?:
    | (?: last\ )? updated \b .* [0-9] | (?: prepared | compiled ) \ by \b
    | (?: \*+ | [†‡] | \([a-z1-9]\) | \[[a-z1-9]\] ) \ ? \w+ \ \w       # * Provisional figure, (a) Since 2019
    """
)
_IN_DOUBT = "it seems to be a remark under the table"
_MOST_FOOTER_ROWS = 50
# Fewer rows than this do not show what a record looks like.
_FEWEST_RECORDS = 2
_FEWEST_WORDS_IN_A_SENTENCE = 5
_SAMPLE = 200


class Footer(TableRow):
    """A row that is plainly a remark under its table."""


def _is_set_apart(row: TableRow, above: TableRow) -> bool:
    return row.line > above.line + max(above.raw.count("\n"), 1)


class _Body:
    """What the rows of a table have in common, so far."""

    def __init__(self, header: TableRow) -> None:
        self._most_sparse_cells = len(header.filled) // 2
        self._first_column = header.cells.index(header.filled[0]) if header.filled else 0
        self._first_cells: list[str] = []
        self._last: TableRow | None = None
        self._has_sparse_rows = self._has_empty_lines = False

    def is_sparse(self, row: TableRow) -> bool:
        return len(row.cells) - row.cells.count("") <= self._most_sparse_cells and not row.damage

    def _first_cell(self, row: TableRow) -> str:
        return "".join(row.cells[self._first_column : self._first_column + 1])

    def take(self, row: TableRow) -> TableRow:
        if len(self._first_cells) < _SAMPLE and not is_total(row.cells):
            self._first_cells.append(self._first_cell(row))
            self._has_empty_lines |= self._last is not None and _is_set_apart(row, self._last)
        self._has_sparse_rows = self._has_sparse_rows or self.is_sparse(row)
        self._last = row
        return row

    @property
    def is_regular(self) -> bool:
        return len(self._first_cells) >= _FEWEST_RECORDS and not self._has_sparse_rows

    def lacks_first_cell(self, row: TableRow) -> bool:
        return not self._first_cell(row) and all(self._first_cells)

    def is_unlike(self, row: TableRow) -> bool:
        """Whether a sparse row stands apart, or its first cell is not what every record has there."""
        if self._last and not self._has_empty_lines and _is_set_apart(row, self._last):
            return True
        cell = self._first_cell(row)
        if all(read_number(other) is not None for other in self._first_cells):
            return " " in cell and read_number(cell) is None
        longest = max(len(other.split()) for other in self._first_cells)
        return len(cell.split()) >= max(_FEWEST_WORDS_IN_A_SENTENCE, 2 * longest + 1)


def _judged(ending: Sequence[TableRow], body: _Body, *, has_titles: bool) -> Iterator[TableRow]:
    """The sparse rows that end a table. A title alone is a record, so under titles only a plain remark is none."""
    is_regular = body.is_regular
    is_in_doubt = is_under_remark = False
    # All from the first unlike row is in doubt, and all of an ending that is scattered over the columns.
    for at, row in enumerate(ending):
        is_remark = _REMARK.match(row.filled[0]) or OF_THE_EXPORT.match(row.filled[0])
        if is_remark and (is_regular or (len(row.filled) == 1 and not has_titles)):
            yield Footer(*row)
            # What follows the footer of an export may be the next export's records.
            is_under_remark = not has_titles
        elif is_total(row.cells):
            yield row
        else:
            if is_regular and not has_titles and not is_in_doubt:
                is_in_doubt = body.is_unlike(row) or any(body.lacks_first_cell(later) for later in ending[at:])
            yield row._replace(damage=_IN_DOUBT) if is_in_doubt or is_under_remark else body.take(row)


def with_footers_marked(header: TableRow, rows: Iterable[TableRow], *, has_titles: bool) -> Iterator[TableRow]:
    """The rows under a header. A plain remark at their end is a Footer, and a likely one is damaged."""
    body = _Body(header)
    held: list[TableRow] = []
    for row in rows:
        if body.is_sparse(row) and len(held) < _MOST_FOOTER_ROWS:
            held.append(row)
            continue
        yield from map(body.take, (*held, row))
        held = []
    yield from _judged(held, body, has_titles=has_titles)
