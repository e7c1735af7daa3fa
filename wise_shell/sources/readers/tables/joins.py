"""Tables that were joined end to end: where each later one starts."""

import re
from collections.abc import Iterable, Iterator, Sequence
from itertools import chain, groupby
from operator import itemgetter

from wise_shell.sources.containers import rows
from wise_shell.sources.containers.rows import TableRow
from wise_shell.sources.readers.tables.headers import (
    CONVINCING,
    SLOT_OF,
    could_be_header,
    header_key,
    header_score,
    is_known,
)

# The share of a row's cells that must be known headers, unless this many are.
_KNOWN_SHARE = 0.5
_MANY_KNOWN = 4
_LONGEST_KNOWN = 30
# In a header for titles, as it is spelled in lower case. Only a line with this needs a closer look.
_TITLE_CUE = re.compile(r"""(?:title|name|t[i1]) "?\ * (?:[,;|\t\r\n]|$)""", re.VERBOSE)
# What stands before a known header in `Two."Year`, and not in `Short Title`.
_END_OF_A_CELL = re.compile(r'[",;|\t]')
# How the files start that have something above their header.
_BANNER = re.compile(
    r'"(?:SEARCH QUERY",|About the data: Exported on |Copyright \(c\) [0-9-]+ Ovid Technologies, Inc\.",)'
)


class HeaderRow(TableRow):
    """A row that starts a table."""


class _Headers:
    """Knows the headers met so far, and judges whether a row is another."""

    def __init__(self, first: Sequence[str], defined: set[str]) -> None:
        self._defined = defined
        self.current = [cell.strip() for cell in first]

    def is_header(self, cells: Sequence[str]) -> bool:
        filled = [text for cell in cells if (text := cell.strip())]
        if not filled or not could_be_header(filled[0]):
            return filled == [cell for cell in self.current if cell]
        own = set(map(header_key, self.current))
        repeated = sum(could_be_header(cell) and header_key(cell) in own for cell in filled)
        if repeated >= CONVINCING and repeated > _KNOWN_SHARE * len(filled):
            return True
        if self._heads_another_width(cells):
            return True
        known = {header_key(cell) for cell in filled if is_known(cell)}
        is_mostly_known = len(known) >= _KNOWN_SHARE * len(filled) and all(map(could_be_header, filled))
        is_likely = is_mostly_known or len(known) >= _MANY_KNOWN
        return (is_likely and header_score(filled, self._defined) == CONVINCING) or list(cells) == self.current

    def _heads_another_width(self, cells: Sequence[str]) -> bool:
        """Whether a row of nothing but words heads a column of titles, and could not be a row of the current table."""
        if not (_has_titles(self.current) and _has_titles(cells)) or len(cells) == len(self.current):
            return False
        return len(cells) > CONVINCING and all(map(could_be_header, cells))


def _has_titles(cells: Sequence[str]) -> bool:
    return any(is_known(cell) and SLOT_OF.get(header_key(cell)) == "title" for cell in cells)


def _known_ending(piece: str) -> int | None:
    """Where a known header starts that ends a text: 4 for `2019Authors`, and 3 for `"x""Authors"`."""
    for at in range(max(len(piece) - _LONGEST_KNOWN, 0), len(piece)):
        # Two letters may end any word.
        is_long_enough = len(header_key(piece[at:])) > 2 or not piece[:at].strip('" ')[-1:].isalpha()
        if piece[at].isalpha() and is_long_enough and is_known(piece[at:]):
            return at - 1 if piece.endswith('"') and piece[:at].endswith('"') else at
    return None


def _is_spaced(line: str, delimiter: str) -> bool:
    return line.count(delimiter + " ") > line.count(delimiter) / 2


def _glued_banner(line: str) -> int:
    """Where in a line a banner starts that follows a row, or 0."""
    return found.start() if (found := _BANNER.search(line)) else 0


class _TextSplitter:
    """Numbers the tables in a text's lines, and parts a line that ends one table and starts the next."""

    def __init__(self, header: str, delimiter: str, defined: set[str]) -> None:
        self._headers = _Headers(rows.split_line(header, delimiter), defined)
        self._header_texts = {header.strip(): delimiter}
        self._delimiter = delimiter
        self._is_spaced = _is_spaced(header, delimiter)

    def numbered(self, lines: Iterator[str], first: int) -> Iterator[tuple[tuple[int, int, str], str]]:
        """Each line, with its table: a serial number, the header's line and the delimiter."""
        table = (0, first, self._delimiter)
        yield table, next(lines)
        for number, line in enumerate(lines, first + 1):
            start = 0
            if found := self._header_in(line.rstrip("\r\n")):
                start, self._delimiter = found
                if start:
                    yield table, line[:start] + "\n"
                table = (table[0] + 1, number, self._delimiter)
                self._header_texts[line[start:].strip()] = self._delimiter
                self._headers.current = [cell.strip() for cell in rows.split_line(line[start:], self._delimiter)]
            elif start := _glued_banner(line):
                yield table, line[:start] + "\n"
            yield table, line[start:]

    def _header_in(self, line: str) -> tuple[int, str] | None:
        """Where in a line a header starts, and its delimiter."""
        if line.strip() in self._header_texts:
            return 0, self._header_texts[line.strip()]
        for text, delimiter in self._header_texts.items():
            if delimiter in text and line.endswith(text) and not self._is_longer_header(line, text, delimiter):
                # Under the header `,x`, the line `1,x` is a row.
                is_one_row = text.startswith(delimiter) and line.count(delimiter) == text.count(delimiter)
                return None if is_one_row else (len(line) - len(text), delimiter)
        if not (_TITLE_CUE.search(line.lower()) or self._has_own_headers(line)):
            return None
        for delimiter in rows.DELIMITERS:
            start = self._start(line, delimiter) if delimiter in line else None
            if start is not None and not self._is_part_of_a_row(line[:start], line[start:], delimiter):
                return start, delimiter
        return None

    def _is_part_of_a_row(self, before: str, header: str, delimiter: str) -> bool:
        """A review's abstract may well end `screened by title, abstract, and full text`."""
        is_spaced = _is_spaced(header, delimiter) and not self._is_spaced
        if is_spaced or header.count('"') % 2:
            return True
        if not before:
            fits_as_it_is = len(rows.split_line(header, self._delimiter)) == len(self._headers.current) > 1
            return delimiter != self._delimiter and fits_as_it_is
        closes_a_cell = before.count('"') % 2 == 1
        is_whole_row = closes_a_cell or len(rows.split_line(before, self._delimiter)) >= len(self._headers.current)
        return not is_whole_row or before.endswith(" ") or delimiter not in (self._delimiter, "\t")

    def _has_own_headers(self, line: str) -> bool:
        cells = line.replace('"', "").split(self._delimiter)
        return len(set(filter(None, self._headers.current)).intersection(cells)) >= CONVINCING

    def _is_longer_header(self, line: str, text: str, delimiter: str) -> bool:
        """Whether what stands before a header that was met already is more columns, and not a row."""
        added = rows.split_line(line.removesuffix(text), delimiter)
        is_narrower = len(added) < len(self._headers.current)
        return is_narrower and all(could_be_header(cell) or not cell for cell in added) and line.count('"') % 2 == 0

    def _start(self, line: str, delimiter: str) -> int | None:
        """A header starts its line, unless the file before it had no final line end: `Tea,2019Authors,Title`."""
        pieces = line.rstrip(delimiter).split(delimiter)
        is_whole = self._headers.is_header(rows.split_line(line, delimiter))
        if is_whole and is_known(pieces[0]):
            return 0
        data = (at for at, piece in enumerate(pieces) if at and not could_be_header(piece))
        last_of_data = max(data, default=0)
        for at in range(last_of_data, len(pieces)):
            if (within := _known_ending(pieces[at])) is None:
                continue
            is_glued = within > 0 and (at > 0 or _END_OF_A_CELL.search(pieces[at][:within].lstrip('"')))
            follows_a_row = last_of_data or is_glued or at >= max(len(self._headers.current) - 1, CONVINCING)
            if is_whole and not follows_a_row:
                return 0
            start = sum(len(piece) + 1 for piece in pieces[:at]) + within
            if self._headers.is_header(rows.split_line(line[start:], delimiter)):
                return start
            break
        return 0 if is_whole else None


def in_text(
    header: str, lines: Iterator[str], header_line: int, delimiter: str, defined: set[str]
) -> Iterator[TableRow]:
    """The rows of a header and the lines after it. Each table in them starts with a HeaderRow."""
    numbered = _TextSplitter(header, delimiter, defined).numbered(chain([header], lines), header_line)
    for (_, first, its_delimiter), group in groupby(numbered, itemgetter(0)):
        table = rows.rows_of(map(itemgetter(1), group), first, its_delimiter)
        yield HeaderRow(*next(table))
        yield from table


def in_sheet(table: Iterable[TableRow], defined: set[str]) -> Iterator[TableRow]:
    """The same for a sheet's rows."""
    first, *rest = table
    headers = _Headers(first.cells, defined)
    yield HeaderRow(*first)
    for row in rest:
        if headers.is_header(row.cells):
            headers.current = row.cells
            yield HeaderRow(*row)
        else:
            yield row
