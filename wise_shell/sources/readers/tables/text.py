"""Tables as delimited text."""

from collections.abc import Iterator
from functools import partial
from itertools import chain, islice, pairwise

from wise_shell.sources.containers import rows
from wise_shell.sources.inputs import Input
from wise_shell.sources.items import Item
from wise_shell.sources.readers.tables import asides, by_row, joins, plain, records
from wise_shell.sources.readers.tables.headers import CONVINCING, defined_keys, header_score


def _by_row_start(source: Input) -> tuple[int, str] | None:
    """The line number and delimiter of the first record, if a table has its fields by row."""
    lines = source.head_text.split("\n", rows.HEADER_WITHIN)[:-1]
    filled = [(number, line) for number, line in enumerate(lines, 1) if line.strip()]
    for (number, line), (_, following) in pairwise(filled):
        if "TITLE" not in line:
            continue
        for delimiter in rows.DELIMITERS:
            if by_row.starts_at(rows.split_line(line, delimiter), rows.split_line(following, delimiter)):
                return number, delimiter
    return None


def _titled_header(source: Input) -> tuple[int, str] | None:
    """A first line with a title among several headers is not passed over for a later table's better ones."""
    score = partial(header_score, defined=defined_keys(source.definition))
    best = rows.find_header(source.head_text, score)
    if not best or best[0] == 1:
        return best
    first_line = source.head_text.partition("\n")[0]
    return rows.find_header(first_line, lambda cells: score(cells) if sum(map(bool, cells)) > CONVINCING else 0) or best


def _header(source: Input) -> tuple[int, str] | None:
    """A cell that says `Title` may be a value in a table that starts above it."""
    if not (titled := _titled_header(source)):
        return plain.find_header(source)
    number, delimiter = titled
    cells = rows.split_line(source.head_text.split("\n", number)[number - 1], delimiter)
    # In `Name, title;Price` it is only part of a header.
    may_be_missplit = delimiter == "," and any(other in cell for cell in cells for other in ";\t|")
    if (number == 1 and not may_be_missplit) or header_score(cells, defined_keys(source.definition)) == CONVINCING:
        return titled
    untitled = plain.find_header(source)
    if may_be_missplit and untitled and untitled[0] == number:
        return untitled
    return untitled if untitled and untitled[0] < number and untitled[1] == delimiter and len(cells) > 1 else titled


def _is_only_a_caption(source: Input, header: tuple[int, str]) -> bool:
    """Over fields by row that have one value each, Embase.com's query looks like the header of two columns."""
    lines = source.head_text.split("\n", rows.HEADER_WITHIN)[: rows.HEADER_WITHIN]
    has_fields = any(line.partition(header[1])[0].strip('" ') in by_row.TELLING_NAMES for line in lines)
    return has_fields and header != _titled_header(source)


def header_offset(source: Input) -> int | None:
    """Where in the head of a file a table with a column of titles starts, if one does."""
    if found := _titled_header(source):
        return sum(len(line) + 1 for line in source.head_text.split("\n")[: found[0] - 1])
    return None


def is_untitled_table(source: Input) -> bool:
    return plain.find_header(source) is not None


def read_table(source: Input) -> Iterator[Item]:
    if not (header := _header(source)):
        return
    start = _by_row_start(source)
    is_by_row = start is not None and (start[0] <= header[0] or _is_only_a_caption(source, header))
    first_line, delimiter = start if start and is_by_row else header
    lines = source.lines()
    above = list(rows.ragged_rows(islice(lines, first_line - 1), 1, delimiter))
    if (first := next(lines, None)) is None:
        # What looked like the header is a line of another export, which starts above it.
        yield from asides.above_header(source, above)
    elif is_by_row:
        yield from by_row.read_by_row(source, above, rows.ragged_rows(chain([first], lines), first_line, delimiter))
    else:
        marked = joins.in_text(first, lines, first_line, delimiter, defined_keys(source.definition))
        yield from records.items(source, above, marked)
