"""Reading vendors, departments and requests from the forms of 1968, or from CSV."""

import re
from collections.abc import Iterator, Sequence
from contextlib import contextmanager, suppress
from datetime import date
from pathlib import Path

from wise_shell.errors import WiseError
from wise_shell.orders.book import Book
from wise_shell.orders.forms import (
    ADDRESS,
    DEPARTMENTS,
    ORDERS,
    RECEIVED,
    REQUESTS,
    VENDORS,
    BookRow,
    FieldError,
    File,
)
from wise_shell.sources.containers import rows, totals
from wise_shell.sources.containers.cards import COLUMNS, Card, read_cards
from wise_shell.sources.inputs import Input, Piece
from wise_shell.sources.items import ReadOptions
from wise_shell.text.dates import full_year

# Appendix A's three cards. Column 80 of each holds its number.
_CARDS = (
    {"lc_class": (1, 20), "main_entry": (21, 68), "price": (69, 75), "published": (76, 79)},
    {
        "title": (1, 60),
        "volumes": (61, 61),
        "department": (62, 64),
        "requested": (65, 70),
        "ordered": (71, 76),
        "edition": (77, 78),
    },
    {"series": (1, 40), "publisher": (41, 68), "vendor": (69, 72), "order_number": (73, 77)},
)
Found = Iterator[tuple[int, BookRow]]


@contextmanager
def _on_line(source: Input, line: int) -> Iterator[None]:
    try:
        yield
    except FieldError as error:
        raise WiseError(f"{source.place(line)}: {error} Nothing was imported.") from None


def _address(lines: list[str]) -> dict[str, str]:
    if len(lines) > len(ADDRESS):
        raise FieldError(f"An address has at most {len(ADDRESS)} lines, and its last ends with *.")
    return dict(zip(ADDRESS, lines, strict=False))


def _vendors(source: Input, cards: list[Card]) -> Found:
    lines: list[str] = []
    for card in cards:
        with _on_line(source, card.line):
            if card.text[-1] not in "$*" or (card is cards[-1] and card.text[-1] != "*"):
                raise FieldError("Each line of an address ends with $, and its last with *.")
            lines += card.text[:-1].split("$")
            vendor = VENDORS.parse(_address(lines))
        if card.text[-1] == "*":
            yield card.line, vendor
            lines = []


def _punched(name: str, text: str) -> str:
    """A card's field as it would be typed. Zeros fill a field that has no value."""
    if not text.strip("0") and name != "title":
        return ""
    if name == "price" and "." not in text:
        raise FieldError(f"Price: '{text}' could be dollars or cents. Punch its decimal point.")
    if name in ("requested", "ordered") and re.fullmatch("[0-9]{5,6}", text):
        first, second, third = re.findall("..", text.zfill(6))
        month, day, year = (first, second, third) if int(first) <= 12 else (second, third, first)
        with suppress(ValueError):
            return date(full_year(year), int(month), int(day)).isoformat()
        raise FieldError(f"'{text}' is not a date such as 033168.")
    return text


def _requests(source: Input, cards: list[Card]) -> Found:
    row: BookRow = {}
    for at, card in enumerate(cards):
        place = at % len(_CARDS)
        with _on_line(source, card.line):
            if card.columns(COLUMNS, COLUMNS + 1) != str(place + 1):
                raise FieldError(
                    f"Card {place + 1} of a request was expected, with {place + 1} in column 80; "
                    "or CSV with a header row."
                )
            if card is cards[-1] and place < 2:
                raise FieldError("The last request lacks some of its three cards.")
            row |= ORDERS.parse({name: _punched(name, card.columns(*span)) for name, span in _CARDS[place].items()})
        if place == 2:
            yield cards[at - 2].line, row
            row = {}


def _values(file: File, typed: dict[str, str]) -> BookRow:
    """A row's cells, by their headers. A vendor's address may be one cell, with line ends or $ between its lines."""
    addresses = [cell for header, cell in typed.items() if _is_address(header, file)]
    values = file.parse({header: cell for header, cell in typed.items() if not _is_address(header, file)})
    if lines := [line for address in addresses for line in re.split(r"[\n$]", address)]:
        values |= VENDORS.parse(_address([values.get("name") or "", *lines]))
    return values


def _is_address(header: str, file: File) -> bool:
    return file is VENDORS and header.lower() == "address"


def _check_headers(file: File, filled: Sequence[tuple[str, str]]) -> None:
    """Each cell of a row that has a value must have a field to go to, and two must not disagree about one."""
    taken: dict[str, tuple[str, str]] = {}
    for header, cell in filled:
        name = "address" if _is_address(header, file) else file.field(header).name
        other_header, other_cell = taken.setdefault(name, (header, cell))
        if other_cell != cell:
            raise FieldError(f"The columns {other_header} and {header} are both for {name}. Remove one.")


def _table(source: Input, file: File, header: tuple[int, str], notes: list[str]) -> Found:
    head, *body = rows.text_rows(source, *header)
    for row in body:
        with _on_line(source, row.line):
            if row.damage:
                raise FieldError(f"This row cannot be read, because {row.damage}.")
        if row.warning:
            notes.append(f"{source.place(row.line)}: {row.warning}.")
        if totals.is_total(row.cells, _year_in(row, head, file)):
            notes.append(totals.passed_over(source.place(row.line)))
            continue
        if row.cells == head.cells:
            continue
        cells = zip(head.cells, row.cells, strict=False)
        filled = [(name, cell) for name, cell in cells if cell and not _ignored(name)]
        with _on_line(source, head.line):
            _check_headers(file, filled)
        with _on_line(source, row.line):
            values = _values(file, dict(filled))
        yield row.line, values


def _year_in(row: rows.TableRow, head: rows.TableRow, file: File) -> str:
    fields = zip(map(file.known, head.cells), row.cells, strict=False)
    return next((cell for field, cell in fields if field and field.name == "published"), "")


def _ignored(header: str) -> bool:
    """An export's request numbers mean nothing in another book."""
    return REQUESTS.known(header) is REQUESTS.key


def _found(source: Input, file: File, notes: list[str]) -> Found:
    table = RECEIVED if file.holds_items else file

    def score(cells: Sequence[str]) -> int:
        known = [field.name for cell in cells if (field := table.known(cell))]
        return len(known) if {"name", "title", "main_entry"} & set(known) and not cells[0].endswith(("$", "*")) else 0

    if header := rows.find_header(source.head_text, score):
        return _table(source, table, header, notes)
    cards = [card for card in read_cards(source) if card.text]
    if file is DEPARTMENTS:
        return ((card.line, DEPARTMENTS.parse({"name": card.text})) for card in cards)
    return _vendors(source, cards) if file is VENDORS else _requests(source, cards)


def import_file(book: Book, file: File, path: Path) -> tuple[list[BookRow], str]:
    """All or nothing. Gives the rows and any notice. A request with a date of order becomes an order."""
    source = Input(Piece(path, ReadOptions()))
    if "\0" in source.head_text[8:80] or source.head.startswith((b"%PDF", b"PK\x03")):
        raise WiseError(f"{path} is not text. Save it as CSV.")
    notes: list[str] = []
    found, added = list(_found(source, file, notes)), []
    if not found:
        raise WiseError(f"{path} holds no {file.name.lower()}.")
    with book.changing():
        for line, row in found:
            with _on_line(source, line):
                added.append(book.add(ORDERS if row.get("ordered") or row.get("received") else file, row))
    if source.notices:
        notes.append(f"{path} is not UTF-8, so it was read as Windows-1252.")
    return added, " ".join(notes)
