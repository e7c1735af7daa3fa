"""Which records of a set a command takes, and in what order: `1,3,5-9 BY YEAR DESC`."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass, field, replace

from wise_shell.errors import UsageError
from wise_shell.index.database import Database
from wise_shell.instruments.sorting import ORDERS, RELEVANCE, Ordered, Sorting, has_relevance, in_order
from wise_shell.model import fields
from wise_shell.search.session import SearchSet
from wise_shell.shell.state import Shell
from wise_shell.terminal.ranges import Range, listed_words, read_range
from wise_shell.terminal.registry import one_of
from wise_shell.terminal.results import Note
from wise_shell.text.folding import plain_typography

PRINT_STYLES = ("NUMBERS", "BRIEF", "FULL")
STYLE = f"[{'|'.join(PRINT_STYLES)}]"
BY = f"[BY {'|'.join(ORDERS)} [DESC]]"
# The option words of release 1.0.0, which keep their abbreviations.
_SENIOR = (*PRINT_STYLES, "DESC", "YEAR", "AUTHOR", "TITLE")
# These may follow BY too, spelled in full.
_USUAL_KEYS = ("SOURCE", "TYPE", "LANGUAGE", "ID", "DOI")


@dataclass(frozen=True)
class Selection:
    found: SearchSet
    ranges: Sequence[Range] = ()
    sorting: Sorting = field(default_factory=Sorting)
    style: str = ""
    notes: Sequence[Note] = ()

    def positions(self) -> Iterator[int]:
        """Counting from 1, as they were listed, and each once."""
        size = len(self.found)
        if not self.ranges:
            return iter(range(1, size + 1))
        return iter(dict.fromkeys(position for each in self.ranges for position in each.up_to(size)))

    def ordinals(self, shell: Shell) -> Ordered:
        ordered = in_order(shell.session, self.found, self.sorting)
        return [ordered[position - 1] for position in self.positions()] if self.ranges else ordered


def own_orders(database: Database) -> list[str]:
    """The keys that a database has besides the usual ones. In a table, they are its columns."""
    return [name for name in database.functions if name not in fields.KEY_FUNCTIONS]


def has_values(database: Database, order: str) -> bool:
    """Whether any record could have a place in an order."""
    if order == "AUTHOR":
        return database.has_field(fields.AUTHOR) or database.has_field(fields.EDITOR)
    return order not in ("YEAR", *_USUAL_KEYS) or database.has_field(database.functions[order])


def _order_named(database: Database, word: str, option: str | None, form: str) -> str:
    """The order that follows BY. A table's Year or Date column may be known as YEAR_COLUMN or DATE_COLUMN."""
    name, orders = word.upper(), [*ORDERS, *_USUAL_KEYS, *own_orders(database)]
    abbreviated = option if option in ORDERS else None
    order = name if name in orders else abbreviated
    if (column := f"{order or name}_COLUMN") in orders and not (order and has_values(database, order)):
        return column
    if not order:
        raise UsageError(f"After BY comes {', '.join(orders[:-1])} or {orders[-1]}. The form is {form}.")
    return order


def _read(found: SearchSet, text: str, form: str, styles: Sequence[str]) -> Selection:
    ranges, key, descending, style = [], "", "", ""
    typed = iter(listed_words(plain_typography(text)))
    for first in typed:
        is_order = first.upper() == "BY"
        word = next(typed, "") if is_order else first
        option = one_of(word, [*styles, "DESC", *ORDERS], _SENIOR)
        if is_order or option in ORDERS:
            if key:
                raise _misfit(word, form)
            key = _order_named(found.database, word, option, form)
        elif positions := read_range(word):
            if found and positions.first > len(found):
                raise UsageError(f"Set {found.number} has records 1-{len(found)}, so {word} picks none.")
            ranges.append(positions)
        elif option == "DESC":
            descending = word
        elif option:
            style = option
        else:
            raise _misfit(word, form)
    if descending and not key:
        raise _misfit(descending, form)
    # The most relevant come first, with DESC or without.
    return Selection(found, ranges, Sorting(key, bool(descending) and key != RELEVANCE), style)


def _misfit(word: str, form: str) -> UsageError:
    return UsageError(f"'{word[:40]}' does not fit here. The form is {form}.")


def _as_last_shown(shell: Shell, selection: Selection) -> Selection:
    """At the prompt, positions are the numbers that were last on the screen. A script's lines stand alone."""
    found = selection.found
    shown = shell.shown_orders.get(found.number, Sorting())
    if selection.sorting.key or not selection.ranges or not shown.key:
        return selection
    if not shell.is_at_prompt:
        return replace(selection, notes=[Note(f"These positions count as the records were added, and not {shown}.")])
    note = Note(f"These positions count {shown}, as set {found.number} was last shown.")
    return replace(selection, sorting=shown, notes=[note])


def read_selection(shell: Shell, found: SearchSet, text: str, form: str, styles: Sequence[str] = ()) -> Selection:
    """`form` is the command's, for errors. A range may run past the end of the set, but not start there."""
    selection = _as_last_shown(shell, _read(found, text, form, styles))
    if selection.sorting.key == RELEVANCE and not has_relevance(shell.session, found):
        note = Note(f"No words or keywords made set {found.number}, so its records stay as they were added.")
        return replace(selection, sorting=Sorting(), notes=[note])
    if found.database.contents.has_ai and not has_values(found.database, key := selection.sorting.key):
        note = Note(f"No record has any {key.lower()}, so those of set {found.number} stay as they were added.")
        return replace(selection, sorting=Sorting(), notes=[note])
    return selection
