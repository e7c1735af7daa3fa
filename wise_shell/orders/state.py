"""What the commands of wise orders share: the book, the present record, and reading their arguments."""

import re
from collections.abc import Sequence
from dataclasses import dataclass

from wise_shell.errors import UsageError
from wise_shell.orders.book import Book
from wise_shell.orders.forms import (
    DEPARTMENTS,
    FILES,
    ORDERS,
    VENDORS,
    BookRow,
    FieldError,
    File,
    described,
    file_of,
    read_number,
    standing,
)
from wise_shell.terminal.console import Console
from wise_shell.terminal.registry import one_of
from wise_shell.terminal.results import Result, table
from wise_shell.text.folding import keyword_term

_NAME = r"[^\W\d]\w*"
_SETTING = re.compile(
    rf"""
    (?P<name>{_NAME}) =
    (?:
        ["“] (?P<quoted> (?: [^"”] | "" )* ) ["”] (?=\s|$)      # title="E=mc2, the ""big"" idea"
      | (?!["“]) (?P<bare> .*? ) (?= \s+ {_NAME} = | $ )        # title=Alpine gardens, up to the next field
    )
    \s*
    """,
    re.VERBOSE,
)


@dataclass
class Desk:
    book: Book
    console: Console
    # Where /NEXT and /BACK step from. Without a row, just before the file's first.
    file: File = ORDERS
    row: BookRow | None = None

    def display(self, file: File, row: BookRow) -> Result:
        """Show a row in full, and make it the present one."""
        file = file_of(row) if file.holds_items else file
        self.file, self.row, shown = file, row, file.shown(row)
        named = dict(shown)
        for coded in (VENDORS, DEPARTMENTS) if file.holds_items else ():
            if row[coded.noun]:
                named[coded.noun] += f" ({self.book.get(coded, row[coded.noun])['name']})"
        title = standing(row) if file.holds_items else f"{file.noun} {row['code']}"
        lines = [f"  {field.label + ':':<18}{named[field.name]}" for field in file.fields if named[field.name]]
        return Result([title.upper(), *lines], [{"file": file.name.lower(), **shown}])

    def coded(self, file: File, text: str) -> BookRow:
        """A vendor or department, by its code or the start of its name."""
        if re.fullmatch("[0-9]+", text):
            return self.book.get(file, read_number(text))
        wanted = keyword_term(text)
        rows = [row for row in self.book.rows(file) if wanted and keyword_term(row["name"]).startswith(wanted)]
        rows = [row for row in rows if keyword_term(row["name"]) == wanted] or rows
        if len(rows) != 1:
            raise FieldError(
                f"'{text}' names {'no' if not rows else 'more than one'} {file.noun}. "
                f"Give a code from /LIST {file.name}."
            )
        return rows[0]

    def target(self, argument: str) -> tuple[File, BookRow, dict[str, str]]:
        """The row that an argument names, or else the present one, and the settings after it."""
        lead, typed = split_settings(argument)
        if not lead and self.row:
            return self.file, self.book.get(self.file, self.row[self.file.key.name]), typed
        word, _, key = lead.partition(" ")
        file = file_named(word)
        if not key:
            raise UsageError(f"Say which {file.noun}, by its number.")
        if not file.holds_items:
            return file, self.coded(file, key.strip()), typed
        number = read_number(key.strip())
        if file is ORDERS and (found := self.book.items("order_number", number)) and found[0]["received"]:
            file = file_of(found[0])
        return file, self.book.get(file, number), typed


def file_named(word: str, choices: Sequence[str] = tuple(FILES)) -> File:
    if not (name := one_of(word, choices)):
        raise UsageError(f"Name a file: {', '.join(choices)}.")
    return FILES[name]


def split_settings(argument: str) -> tuple[str, dict[str, str]]:
    """The words before the first `field=value`, and the values by field."""
    first = re.search(rf"(?<!\S){_NAME}=", argument)
    at = lead = first.start() if first else len(argument)
    typed: dict[str, str] = {}
    while at < len(argument):
        if not (setting := _SETTING.match(argument, at)) or setting["name"].lower() in typed:
            raise UsageError(
                f"'{argument[at:][:30]}' does not fit. Give each field once, as field=value or field=\"value\"."
            )
        is_bare = setting["quoted"] is None
        typed[setting["name"].lower()] = setting["bare"] if is_bare else setting["quoted"].replace('""', '"')
        at = setting.end()
    return argument[:lead].strip(), typed


def listed(file: File, rows: Sequence[BookRow]) -> Result:
    """Rows in brief."""
    if file.holds_items:
        cells = [(standing(row).upper(), described(row)) for row in rows]
        return Result(table(cells), ({"file": file_of(row).name.lower(), **file_of(row).shown(row)} for row in rows))
    shown = [file.shown(row) for row in rows]
    lines = table(
        [(row["code"], ", ".join(filter(None, [*each.values()][1:]))) for row, each in zip(rows, shown, strict=True)]
    )
    return Result(lines, ({"file": file.name.lower(), **each} for each in shown))
