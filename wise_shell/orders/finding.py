"""/FIND, /NEXT, /BACK and /LIST."""

from collections.abc import Callable

from wise_shell.errors import UsageError
from wise_shell.orders.book import shelf_key
from wise_shell.orders.forms import FILES, ORDERS, BookRow
from wise_shell.orders.state import Desk, file_named, listed
from wise_shell.terminal.registry import command
from wise_shell.terminal.results import Note, Output, status
from wise_shell.text.folding import keyword_term
from wise_shell.text.names import name_term
from wise_shell.text.sought_names import readings_of

_Test = Callable[[BookRow, str], bool]


def _starts(name: str) -> _Test:
    return lambda row, text: keyword_term(row[name] or "").startswith(keyword_term(text))


def _entered_as(row: BookRow, text: str) -> bool:
    """By how the main entry starts, or as AUTHOR( ) would find it: `Jones, A. C.` finds Jones, Arthur C."""
    term = name_term(row["main_entry"] or "")
    return _starts("main_entry")(row, text) or any(sought.finds(term) for sought in readings_of(text))


def _holds(name: str) -> _Test:
    return lambda row, text: f" {keyword_term(text)}" in f" {keyword_term(row[name] or '')}"


def _numbered(name: str) -> _Test:
    return lambda row, text: str(row[name]) == text.lstrip("0")


def _classed(row: BookRow, text: str) -> bool:
    return keyword_term(row["lc_class"] or "").replace(" ", "").startswith(keyword_term(text).replace(" ", ""))


def _named(row: BookRow, text: str) -> bool:
    return (_numbered("code") if text.isdigit() else _holds("name"))(row, text)


_SEARCHES: dict[str, _Test] = {
    "ENTRY": _entered_as,
    "TITLE": _holds("title"),
    "SERIES": _holds("series"),
    "LC": _classed,
    "ORDER": _numbered("order_number"),
    "REQUEST": _numbered("number"),
    "VENDOR": _named,
    "DEPARTMENT": _named,
}


@command("FIND", f"[{'|'.join(_SEARCHES)}] text")
def find(desk: Desk, argument: str) -> Output:
    """Find requests and orders by main entry, or by another field.

    A main entry or LC class number may be cut short anywhere: /FIND Jones, A. Initials stand for given
    names: /FIND Jones, A. C. A title or series may start at any word. ORDER and REQUEST take a number; VENDOR and
    DEPARTMENT search those files.
    """
    word, _, rest = argument.partition(" ")
    by, text = (word.upper(), rest.strip()) if word.upper() in _SEARCHES and rest else ("ENTRY", argument)
    if not keyword_term(text):
        raise UsageError("Say what to find, as in /FIND Jones, A or /FIND TITLE gardens.")
    file = FILES.get(f"{by}S", ORDERS)
    rows = sorted(desk.book.all_items(), key=shelf_key) if file.holds_items else desk.book.rows(file)
    found = [row for row in rows if _SEARCHES[by](row, text)]
    if not found:
        return [status(f"NO RECORD FOUND FOR {argument}", matches=0, typed=argument)]
    first = desk.display(file, found[0])
    count = status(f"{len(found)} {'RECORD MATCHES' if len(found) == 1 else 'RECORDS MATCH'}", matches=len(found))
    if len(found) == 1:
        return [count, first]
    # As JSON, the list has every field of the first already.
    return [count, listed(file, found)] if desk.console.json else [count, listed(file, found), first]


def _step(desk: Desk, argument: str, forward: bool) -> Output:
    if argument:
        desk.file, desk.row = file_named(argument), None
    rows = desk.book.rows(desk.file)[:: 1 if forward else -1]
    here = desk.row and shelf_key(desk.row)
    for row in rows:
        if not here or (shelf_key(row) > here if forward else shelf_key(row) < here):
            return [desk.display(desk.file, row)]
    return [status(f"{'END' if forward else 'BEGINNING'} OF FILE: {desk.file.name}", end=desk.file.name.lower())]


@command("NEXT", f"[{'|'.join(FILES)}]")
def next_command(desk: Desk, argument: str) -> Output:
    """Step forward, alphabetically; or go to the first of a file."""
    return _step(desk, argument, True)


@command("BACK", f"[{'|'.join(FILES)}]")
def back(desk: Desk, argument: str) -> Output:
    """Step backward; or go to the last of a file."""
    return _step(desk, argument, False)


@command("LIST", "|".join(FILES))
def list_command(desk: Desk, argument: str) -> Output:
    """List a file, alphabetically."""
    desk.file, desk.row = file_named(argument), None
    rows = desk.book.rows(desk.file)
    return [listed(desk.file, rows) if rows else Note(f"There are no {desk.file.name.lower()}.")]
