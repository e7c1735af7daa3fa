"""The reader's screen, as rows of styled text. Every piece of a user's text passes through `printable`."""

import re
from collections.abc import Iterator
from dataclasses import dataclass
from functools import cached_property

from wise_shell.model import fields
from wise_shell.model.records import Record
from wise_shell.output import citation, compact
from wise_shell.shell.repeats import without_repeats
from wise_shell.shell.view.reader import SetReader
from wise_shell.text.folding import one_line, printable
from wise_shell.text.listing import counted
from wise_shell.text.names import parse_name
from wise_shell.text.widths import columns, first_columns

# Pieces of text, each after its style.
StyledRow = list[tuple[str, str]]

STYLES = {"bar": "reverse", "chosen": "reverse", "match": "bold ansiyellow", "mark": "bold ansigreen", "label": "bold"}
STYLES_WITHOUT_COLOUR = STYLES | {"match": "bold underline", "mark": "bold"}

_LIST_KEYS = "↑↓ move  Space mark  Enter read  s sort  / search  ? keys  q finish"
_RECORD_KEYS = "↑↓ scroll  ←→ other records  Space mark  Enter list  ? keys  q finish"
_ALL_KEYS = """
  Up, Down, k, j       the previous or next record; in a whole record, scroll
  Left, Right          the previous or next record
  PgUp, PgDn           a page back or on
  Home, End, g, G      the first or last record
  a number, Enter      the record at that position

  Enter                the whole record, or the list again
  Space, m             mark this record, or unmark it, and go on
  s                    the next order: relevance, newest, oldest, author,
                       title, a column of numbers, as added. Esc stops a sort
  /                    search these records for words, or their starts
  n, N                 the next or previous record that has them

  q                    finish. The marked records become a set
"""
# `printable` lets neither through, so they can stand round a highlight.
_ON, _OFF = "\x01", "\x02"
_LIST_SHARE = 0.38
_NAME_COLUMNS = 14
_AUTHORS_IN_A_PREVIEW = 5
# The bar at the top, the rule above the record, and the line of help.
_FIXED_ROWS = 3


def _highlighted(line: str, style: str = "") -> StyledRow:
    pieces = re.split(f"[{_ON}{_OFF}]", line)
    return [(f"{style} class:match" if at % 2 else style, piece) for at, piece in enumerate(pieces)]


def _fitted(text: str, room: int) -> str:
    """Exactly so many columns of a text, with a sign if it is cut."""
    safe, room = printable(text), max(room, 1)
    cut = first_columns(safe, room)
    return cut if cut.rstrip() == safe.rstrip() else first_columns(safe, room - 1) + "…"


def _fields_to_read(record: Record, *, whole: bool) -> Iterator[citation.Pair]:
    """The full display, with the title first, no publisher's address, and nothing that a print field has said."""
    pairs = without_repeats(record, citation.citation_lines(record, "full")[1:])
    for label, text in sorted(pairs, key=lambda pair: pair[0] not in ("", citation.TITLE)):
        if label == citation.AUTHORS and not whole:
            text = compact.some_authors(record.authors, _AUTHORS_IN_A_PREVIEW)
        yield label, compact.publisher_name(text) if label == citation.PUBLISHER else text


@dataclass
class Drawing:
    """What is on the screen besides the reader's own state."""

    reader: SetReader
    shows_whole_record: bool = False
    shows_keys: bool = False
    # What the last row says in place of the keys.
    message: str = ""
    # The first place in the list, and the first line of the record, that are shown.
    top: int = 0
    scrolled: int = 0
    # How far PgDn goes, as of the last drawing.
    page: int = 1

    @cached_property
    def _is_bibliography(self) -> bool:
        """Whether the list needs columns for the year and the author."""
        return any(map(self.reader.found.database.has_field, (fields.YEAR, fields.AUTHOR)))

    def _bar(self, width: int) -> StyledRow:
        reader, found = self.reader, self.reader.found
        facts = (f" SET {found.number}", counted(len(found), "record"), str(reader.sorting))
        text = " | ".join([*facts, f"{len(reader.marked)} marked", one_line(found.name or found.line[: 2 * width])])
        return [("class:bar", _fitted(text, width))]

    def _list_row(self, place: int, width: int) -> StyledRow:
        reader = self.reader
        record = reader.record(ordinal := reader.ordinal_at(place))
        (label, heading), _ = compact.summary(record, reader.found.database.definition.display)
        style = "class:chosen" if place == reader.place else ""
        lead = f"{place + 1:>{len(str(len(reader)))}} "
        if self._is_bibliography:
            family = "".join(parse_name(name).family for name in (record.authors or record.editors)[:1])
            lead += f" {record.year or '':>4}  {_fitted(family, _NAME_COLUMNS)} "
        signs = [
            (style, ">" if style else " "),
            (f"{style} class:mark", "*") if ordinal in reader.marked else (style, " "),
        ]
        text = _fitted(one_line(heading), width - columns(lead) - len(signs))
        marked = citation.with_marks(text, reader.highlighter.marks(record, label, text), _ON, _OFF)
        return [*signs, (style, lead), *_highlighted(marked, style)]

    def _list(self, width: int, height: int) -> list[StyledRow]:
        place, size = self.reader.place, len(self.reader)
        self.top = max(0, place - height + 1, min(self.top, place, size - height))
        return [self._list_row(at, width) for at in range(self.top, min(self.top + height, size))]

    def _record(self, width: int, height: int) -> list[StyledRow]:
        """A rule, and `height` rows under it."""
        reader = self.reader
        record = reader.record(ordinal := reader.ordinal_at(reader.place))
        pairs = _fields_to_read(record, whole=self.shows_whole_record)
        lines = citation.wrapped(pairs, "full", width - 1, reader.highlighter.of(record), _ON, _OFF)
        self.scrolled = max(0, min(self.scrolled, len(lines) - height))
        facts = [f"{reader.place + 1} of {len(reader)}", printable(record.id)]
        facts += ["MARKED"] if ordinal in reader.marked else []
        if (hidden := len(lines) - height - self.scrolled) > 0:
            facts.append(f"{counted(hidden, 'more line')}: {'↓' if self.shows_whole_record else 'Enter'}")
        rule = first_columns(f"── {' ── '.join(facts)} ".ljust(width, "─"), width)
        return [[("class:label", rule)], *map(_highlighted, lines[self.scrolled : self.scrolled + height])]

    def rows(self, width: int, height: int) -> list[StyledRow]:
        room = max(height - _FIXED_ROWS, 1)
        listed = 0 if self.shows_whole_record else min(max(round(room * _LIST_SHARE), 1), len(self.reader))
        self.page = listed or room
        if self.shows_keys:
            body = [[("", line)] for line in _ALL_KEYS.split("\n")]
            keys = "Press any key."
        else:
            body = [*(self._list(width, listed) if listed else ()), *self._record(width, room - listed)]
            keys = _RECORD_KEYS if self.shows_whole_record else _LIST_KEYS
        upper = [self._bar(width), *body, *([] for _ in range(height))][: height - 1]
        return [*upper, [("class:bar", _fitted(f" {self.message or keys}", width))]]
