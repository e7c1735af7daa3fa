"""Telling a table that has no known header from prose, a log or a program."""

import re
from collections.abc import Sequence
from itertools import islice, takewhile
from pathlib import PurePath

from wise_shell.model.numbers import is_missing, read_number
from wise_shell.sources.containers import rows
from wise_shell.sources.containers.rows import TableRow
from wise_shell.sources.inputs import Input

_ROWS_LOOKED_AT = 60
# A caption may take this many rows above the header.
_CAPTION_ROWS = 5
# The share of rows that must have exactly the header's cells.
_FITTING_SHARE = 0.75
# A survey's headers are whole questions.
_LONGEST_HEADER = 200
_MOST_WORDS_IN_A_LIST = 10
# Of a header, where nothing else shows that it is no clause.
_MOST_WORDS_IN_A_NAME = 3
# A row is no header if this share of its cells come again under it.
_REPEATED_SHARE = 0.25
# What a header does not have, and the first line of a log, a program or a letter does.
_UNLIKE_A_HEADER = re.compile(
    r"""(?x)
      [0-9]{1,2} : [0-9]{2}                         # a time of day
    | :// | @\w+\.                                  # a link, an e-mail address
    | [{}\0\ufffd\x01-\t] | ^ (?: < | // | /\* | \#[ !]\w.*\ .*\ ) | \w = | \ = \s
    | (?: \S+ \ ){3} \w{4,} [.!] $                  # a sentence
    """
)
_PLAIN_HEADER = re.compile(r"#|[^\W\d][\w .()/&%#$'?-]{0,50}")
# A column may be named for a period: 2019, 2019-03, 1/22/20.
_PERIOD = re.compile(r"(?:19|20)[0-9]{2}(?:-[0-9]{2}){0,2}|[0-9]{1,2}/[0-9]{1,2}/[0-9]{2,4}")


def is_period(cell: str) -> bool:
    return bool(_PERIOD.fullmatch(cell))


def _is_amount(cell: str) -> bool:
    return read_number(cell) is not None or is_period(cell)


def _is_above_the_header(row: TableRow, body: Sequence[TableRow]) -> bool:
    """Whether a row with gaps is a remark: words go on under it, as far as a full row that stands over amounts."""
    words = list(takewhile(lambda each: not any(_is_amount(cell) or is_missing(cell) for cell in each.cells), body))
    if not 0 < len(words) <= _CAPTION_ROWS or any(map(_is_amount, row.filled)):
        return False
    header, below = words[-1], body[len(words) :]
    columns = zip(*(each.cells for each in below[:_CAPTION_ROWS]), strict=False)
    is_over_amounts = len(below) > 1 and sum(all(map(_is_amount, column)) for column in columns) > 1
    return is_over_amounts and len(row.filled) < len(header.filled) >= max(len(each.filled) for each in below)


def _is_over_row_names(row: TableRow, body: Sequence[TableRow]) -> bool:
    """Whether a row has a cell over each column but the first, which names the rows. R and pandas write that."""
    used = sorted({at for each in body for at, cell in enumerate(each.cells) if cell})
    if len(used) < 2 or [at for at, cell in enumerate(row.cells) if cell] != used[1:]:
        return False
    return all(any(each.cells[: used[0] + 1]) for each in body if not each.damage)


def _could_head(header: Sequence[str], body: Sequence[TableRow], *, over_row_names: bool) -> bool:
    filled = [cell for cell in header if cell]
    if any(len(cell) > _LONGEST_HEADER or _UNLIKE_A_HEADER.search(cell) for cell in filled):
        return False
    # pandas numbers the columns that have no names.
    is_numbered = filled == [str(at) for at in range(len(filled))]
    has_amounts = any(read_number(cell) is not None and not _PERIOD.fullmatch(cell) for cell in filled)
    if over_row_names and (is_numbered or not has_amounts):
        return True
    if has_amounts or not any(map(str.isalpha, filled[0])):
        return False
    # A first row that is data has values that come again under it.
    others = [row.cells for row in body if not set(row.filled) <= set(header)]
    repeated = sum(any(row[at : at + 1] == [cell] for row in others) for at, cell in enumerate(header) if cell)
    return not repeated or repeated < _REPEATED_SHARE * len(filled)


def header_among(table: Sequence[TableRow]) -> int | None:
    """The place of the header among a sheet's rows: the first that is about as full as the rest."""
    head = table[:_ROWS_LOOKED_AT]
    fullest = max((len(row.filled) for row in head[: _CAPTION_ROWS + 2]), default=0)
    for at, row in enumerate(head[: _CAPTION_ROWS + 1]):
        body = head[at + 1 :]
        over_row_names = _is_over_row_names(row, body)
        if not over_row_names and _is_above_the_header(row, body):
            continue
        if over_row_names or len(row.filled) > fullest / 2 or (len(row.filled) == 2 and fullest == 3):
            is_prose = fullest == 1 and not _is_list(row, body)
            could_head = body and not is_prose and _could_head(row.cells, body, over_row_names=over_row_names)
            return at if could_head else None
    return None


def _is_list(header: TableRow, body: Sequence[TableRow]) -> bool:
    """Whether one column is a short header over short values."""
    lengths = [len(" ".join(row.filled).split()) for row in (header, *body)]
    return (
        lengths[0] <= _MOST_WORDS_IN_A_NAME
        and max(lengths) <= _MOST_WORDS_IN_A_LIST
        and not header.filled[0].endswith(":")
    )


def _is_plainly_a_header(header: TableRow, delimiter: str) -> bool:
    """What a file must show that is not named as a table: in prose a space follows each comma."""
    is_spaced = delimiter != "\t" and delimiter + " " in header.raw
    is_wide_enough = len(header.filled) > 2 or delimiter in ",\t"
    names = (_PLAIN_HEADER.fullmatch(cell) or _PERIOD.fullmatch(cell) for cell in header.filled)
    return not is_spaced and is_wide_enough and all(names)


def _width_as_table(table: Sequence[TableRow], delimiter: str, *, named_as_table: bool) -> int:
    """The number of columns, if some rows are a header and its table, and otherwise 0."""
    header, *body = table
    width = len(header.cells)
    is_too_narrow = len(header.filled) < 2 and not _is_over_row_names(header, body)
    if header.damage or is_too_narrow or header_among(table) != 0:
        return 0
    sound = [row for row in body if not row.damage and len(row.cells) > 1]
    full = [row for row in sound if len(row.cells) == width]
    if not named_as_table:
        return width if len(full) >= _FITTING_SHARE * len(body) and _is_plainly_a_header(header, delimiter) else 0
    is_spaced = delimiter != "\t" and header.raw.count(delimiter + " ") == width - 1
    has_clauses = any(len(cell.split()) > _MOST_WORDS_IN_A_NAME or cell.endswith((".", "!")) for cell in header.cells)
    is_sentence = is_spaced and (has_clauses or len(full) < _FITTING_SHARE * len(body))
    # Rows may lack their empty last cells, and one may be damaged however few they are.
    is_regular = full and len(sound) >= min(_FITTING_SHARE * len(body), len(body) - 1)
    return width if is_regular and not is_sentence else 0


def _likeliest_delimiter(header: str, widths: dict[str, int]) -> str:
    """Of those that make a table. In `Name;Price, net` a space follows the comma, and `1,5` may be under it."""
    unquoted = re.sub(r'"[^"]*"|\([^()]*\)', "", header)

    def merit(delimiter: str) -> tuple[bool, bool, bool, int]:
        is_tight = rows.tight_delimiters(unquoted, delimiter) > 0
        # A header has a comma in it far more often than any of the others.
        return delimiter in unquoted, is_tight, delimiter != ",", widths[delimiter]

    return max(filter(widths.__getitem__, widths), key=merit)


def find_header(source: Input) -> tuple[int, str] | None:
    """The line number and delimiter of a text's header."""
    text = source.head_text
    if text.lstrip().startswith(("<", "{", "[")) or "\0" in text[:1000]:
        return None
    lines = [line + "\n" for line in text.split("\n")]
    named_as_table = not {".csv", ".tsv", ".tab"}.isdisjoint(PurePath(source.name.lower()).suffixes)
    starts = [number for number, line in enumerate(lines[: rows.HEADER_WITHIN], 1) if line.strip(" \t\n,;|")]
    for number in starts[: _CAPTION_ROWS + 1]:
        widths, is_over_row_names = {}, False
        for delimiter in rows.DELIMITERS:
            table = list(islice(rows.rows_of(iter(lines[number - 1 :]), number, delimiter), _ROWS_LOOKED_AT))
            widths[delimiter] = _width_as_table(table, delimiter, named_as_table=named_as_table) if table else 0
            is_over_row_names |= bool(table) and _is_over_row_names(table[0], table[1:])
        if any(widths.values()):
            return number, _likeliest_delimiter(lines[number - 1], widths)
        # Only a caption may stand above a header.
        cells = rows.first_row(lines[number - 1])
        if is_over_row_names or sum(map(bool, cells)) > max(2, len(cells) / 2):
            return None
    return _one_column(lines, starts[0]) if named_as_table and starts else None


def _one_column(lines: Sequence[str], first: int) -> tuple[int, str] | None:
    table = list(islice(rows.rows_of(iter(lines[first - 1 :]), first, ","), _ROWS_LOOKED_AT))
    is_one_column = all(len(row.cells) == 1 and not row.damage and "\t" not in row.raw for row in table)
    return (first, ",") if is_one_column and header_among(table) == 0 else None
