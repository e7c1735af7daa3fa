"""The history files that platforms export: PubMed's CSV, Ovid's spreadsheet, and any table like them."""

import csv
import re
from collections.abc import Iterator, Sequence

from wise_shell.errors import WiseError
from wise_shell.query.steps import is_command
from wise_shell.text.folding import one_line, plain_typography
from wise_shell.text.patterns import on_demand

_COLUMNS = {
    "number": on_demand(
        r"\#|(?:sl |set )?no\.?|number|id|line|step|set\s*\#?|search(?: number| id\s*\#?| no\.?| ?\#)", re.IGNORECASE
    ),
    "query": on_demand(
        r"(?:search )?query|searches|search(?: terms| strategy| statements?)?|searched for", re.IGNORECASE
    ),
    "options": on_demand(r"limiters/expanders|search options", re.IGNORECASE),
    "filters": on_demand(r"filters?(?: applied)?", re.IGNORECASE),
    "limits": on_demand(r"(?:limit(?:er)?|restriction)s?(?: applied)?", re.IGNORECASE),
    "fields": on_demand(r"(?:search )?fields?(?: codes?| searched)?", re.IGNORECASE),
    "hits": on_demand(r"(?:results|hits|items found|records)\b.*", re.IGNORECASE),
}
# 3   #3   S3   3.   and the 3.0 of a spreadsheet
_NUMBER = on_demand(r"[#S]?\s*([0-9]{1,4})(?:\.0?)?")
# The columns that change what a search finds, and what is put before a cell of each. It then runs, or is refused.
_QUALIFYING = {"options": "", "filters": "Filters: ", "limits": "Limits: ", "fields": "Field: "}
_SAYS_NOTHING = on_demand(r"(?i)|-+|none|n/?a|all fields")
_QUOTED_CELL = on_demand(r'"(?:[^"]|"")*"')
# A banner may stand above the table.
_LINES_SEARCHED = 12
_LONGEST_HEADER = 300


def _columns(header: Sequence[str]) -> dict[str, int]:
    found: dict[str, int] = {}
    # Beside a column of queries, PubMed's Search holds their numbers.
    if header[:1] == ["Search"] and "Query" in header:
        header = ["#", *header[1:]]
    for at, cell in enumerate(header):
        named = (name for name, pattern in _COLUMNS.items() if name not in found and pattern.fullmatch(cell.strip()))
        if name := next(named, None):
            found[name] = at
    return found if {"number", "query"} <= found.keys() else {}


def _cell(row: Sequence[str], at: int) -> str:
    """Markdown may mark a cell as code, and a spreadsheet that saves with tabs quotes one that has quotation marks."""
    text = one_line(row[at]).strip("`") if at < len(row) else ""
    return text[1:-1].replace('""', '"') if _QUOTED_CELL.fullmatch(text) and '""' in text else text


def _number(row: Sequence[str], columns: dict[str, int]) -> str:
    found = _NUMBER.fullmatch(plain_typography(_cell(row, columns["number"])))
    return f"{found[1]}. " if found else ""


def _line(row: Sequence[str], columns: dict[str, int]) -> str:
    if is_command(row[0]):
        return ",".join(row)
    cells = {name: _cell(row, at) for name, at in columns.items()}
    said = {
        name: cells[name] for name in _QUALIFYING if not _SAYS_NOTHING.fullmatch(plain_typography(cells.get(name, "")))
    }
    # EBSCOhost's own cells say what they are.
    qualifiers = [cell if cell.startswith("Limiters") else _QUALIFYING[name] + cell for name, cell in said.items()]
    search = " ".join([_number(row, columns) + cells["query"], *qualifiers]).rstrip()
    return search and f"{search}\t{cells.get('hits', '').removesuffix('.0')}"


def _rows(lines: Sequence[str], first: int, delimiter: str) -> Iterator[tuple[int, list[str]]]:
    # Tabs part cells as they were copied from a page, where a quotation mark is a search's own.
    quoting = csv.QUOTE_NONE if delimiter in "\t|" else csv.QUOTE_MINIMAL
    reader = csv.reader((f"{line}\n" for line in lines[first:]), delimiter=delimiter, quoting=quoting)  # type: ignore[arg-type]
    start = first + 1
    for row in reader:
        # Markdown has a rule under the heads.
        if any(cell.strip().strip(":-") for cell in row):
            yield start, row
        start = first + reader.line_num + 1


def _table_from(lines: Sequence[str], first: int, delimiter: str) -> list[tuple[int, str]] | None:
    rows = _rows(lines, first, delimiter)
    try:
        _, header = next(rows, (0, []))
        if not (columns := _columns(header)):
            return None
        body = list(rows)
    except csv.Error:
        return None
    if delimiter == "\t":
        # A row that was wrapped has lost its cells, and is better read as any printed line is.
        if not all(_number(row, columns) for _, row in body):
            return None
    elif crowded := [number for number, row in body if len(row) > len(header)]:
        raise WiseError(
            f"Line {crowded[0]} of the history has more cells than the table has heads. "
            f"Look for a '{delimiter}' inside its search."
        )
    return [(number, _line(row, columns)) for number, row in body]


def numbered_lines(text: str) -> list[tuple[int, str]]:
    """A file's lines with their numbers. A table's rows become lines such as `3. #1 AND #2`, a tab and a count."""
    lines = text.split("\n")
    for first, line in enumerate(lines[:_LINES_SEARCHED]):
        for delimiter in (each for each in ",\t;|" if each in line and len(line) < _LONGEST_HEADER):
            if (table := _table_from(lines, first, delimiter)) is not None:
                return [(number, above) for number, above in enumerate(lines[:first], 1) if is_command(above)] + table
    return list(enumerate(lines, 1))
