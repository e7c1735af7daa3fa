"""/ADD, /CORRECT, /DELETE, /LIBRARY, /IMPORT and /EXPORT."""

from wise_shell.disk.files import write_text
from wise_shell.errors import UsageError
from wise_shell.orders.forms import (
    CODED,
    FILES,
    LIBRARY,
    ORDERS,
    REQUESTS,
    BookRow,
    FieldError,
    File,
    FormField,
)
from wise_shell.orders.funds import overspending
from wise_shell.orders.importing import import_file
from wise_shell.orders.state import Desk, file_named, split_settings
from wise_shell.output.spreadsheet import csv_lines
from wise_shell.terminal.registry import command, path_argument
from wise_shell.terminal.results import Note, Output, Result, status

_KINDS = "REQUEST|ORDER|VENDOR|DEPARTMENT"
_IMPORTED = ("VENDORS", "DEPARTMENTS", "REQUESTS", "ORDERS", "RECEIVED")


def _value(desk: Desk, field: FormField, text: str) -> object:
    coded = CODED.get(field.name)
    return desk.coded(coded, text.strip())["code"] if coded and text.strip() else field.parse(text)


def _asked(desk: Desk, file: File, present: dict[str, str]) -> dict[str, str]:
    """Fill in a form. A bad value is asked for again."""
    typed = {}
    for field in file.fields:
        text = present.get(field.name, "")
        while True:
            text = desk.console.ask(f"{field.label + ':':<18}", text)
            try:
                _value(desk, field, text)
                break
            except FieldError as error:
                desk.console.note(str(error))
        typed[field.name] = text
    return typed


def _enter(desk: Desk, file: File, old: BookRow | None, typed: dict[str, str]) -> Output:
    if not typed and not desk.console.interactive:
        raise UsageError(
            f"Without a terminal, give field=value. The fields are {', '.join(f.name for f in file.fields)}."
        )
    before, by_form = file.shown(old) if old else {}, not typed
    while True:
        if by_form:
            typed = {
                name: text for name, text in _asked(desk, file, before | typed).items() if text != before.get(name, "")
            }
        try:
            values = {(field := file.field(name)).name: _value(desk, field, text) for name, text in typed.items()}
            row = desk.book.correct(file, old[file.key.name], values) if old else desk.book.add(file, values)
            break
        except FieldError as error:
            if not by_form:
                raise
            desk.console.note(f"{error} Go through the form again, or press Ctrl-C.")
    key = row[file.key.name]
    return [
        status(f"{file.noun.upper()} {key} {'CORRECTED' if old else 'ADDED'}", number=key),
        desk.display(file, row),
        *overspending(desk.book, [row] if row.get("ordered") else []),
    ]


@command("ADD", f"{_KINDS} [field=value ...]")
def add(desk: Desk, argument: str) -> Output:
    """Add a record, by a form or from the values given.

    ORDER enters a rush order directly as outstanding. Codes and numbers are assigned, and never reused. An
    example: /ADD REQUEST entry=Jones, A. title=Gardens price=12.50 vendor=1. Put a value in quotes if it holds
    an equals sign.
    """
    lead, typed = split_settings(argument)
    word = ORDERS.name if lead.upper() in ("RUSH", "RUSH ORDER") else lead
    return _enter(desk, file_named(word, [name for name in FILES if name != "RECEIVED"]), None, typed)


@command("CORRECT", f"[{_KINDS} n] [field=value ...]")
def correct(desk: Desk, argument: str) -> Output:
    """Change a record, by a form that holds its present values.

    Without a number, the record last shown. With field=value there is no form, and field= empties a field.
    """
    return _enter(desk, *desk.target(argument))


@command("DELETE", f"[{_KINDS} n]")
def delete(desk: Desk, argument: str) -> Output:
    """Show a record, and delete it if you agree.

    Without a number, the record last shown. A vendor or department that is in use cannot be deleted.
    """
    file, row, typed = desk.target(argument)
    if typed:
        raise UsageError("/DELETE removes a whole record. To empty one field, use /CORRECT with field=")
    desk.book.check_unused(file, row)
    yield desk.display(file, row)
    if desk.console.confirm("Is this the record to delete?"):
        desk.book.delete(file, row)
        yield status(f"{file.noun.upper()} {row[file.key.name]} DELETED", deleted=row[file.key.name])


@command("LIBRARY", "[name=... line2=... line5=...]")
def library(desk: Desk, argument: str) -> Output:
    """Set or show the library's name and address, for purchase orders.

    An example: /LIBRARY name=Upland College Library line2=1 Hill Road. Only the fields given change, and field=
    empties one.
    """
    lead, typed = split_settings(argument)
    if lead:
        raise UsageError(f"Give each line as field=value, as in /LIBRARY name={lead[:40]} line2=1 Hill Road.")
    if not (row := desk.book.set_library(LIBRARY.parse(typed)) if typed else desk.book.library()):
        return [Note("No library has been named. Give yours with /LIBRARY name=... line2=...")]
    shown = {field.name: field.shown(row[field.name]) for field in LIBRARY.fields}
    return [Result(["LIBRARY", *(f"  {line}" for line in shown.values() if line)], [{"file": "library", **shown}])]


@command("IMPORT", "VENDORS|DEPARTMENTS|REQUESTS file")
def import_command(desk: Desk, argument: str) -> Output:
    """Add records from CSV, or from the forms of 1968.

    The forms are: address lines ending in $, the last in *; one department to a line; three cards to a
    request. CSV has the headers that /EXPORT writes. One bad line refuses the whole file.
    """
    word, _, name = argument.partition(" ")
    file = file_named(word, _IMPORTED)
    added, notice = import_file(desk.book, file, path_argument(name))
    line = f"{len(added)} {file.name} IMPORTED"
    if not file.holds_items:
        line += f": CODES {added[0]['code']} TO {added[-1]['code']}"
    elif file is REQUESTS and (on_order := [row for row in added if row["ordered"]]):
        line += f", {len(on_order)} OF THEM ALREADY ON ORDER"
    yield status(line, imported=len(added))
    if notice:
        yield Note(notice)


@command("EXPORT", f"{'|'.join(FILES)} file")
def export(desk: Desk, argument: str) -> Output:
    """Write a file as CSV."""
    word, _, name = argument.partition(" ")
    file, path = file_named(word), path_argument(name)
    if desk.console.may_write(path):
        rows = sorted(desk.book.rows(file), key=lambda row: row[file.key.name])
        heading = [field.name for field in (file.key, *file.fields)]
        write_text(path, csv_lines([heading, *([*file.shown(row).values()] for row in rows)]))
        yield status(f"{len(rows)} {file.name} WRITTEN TO {path}", records=len(rows), file=str(path))
