"""Making search functions of a table's columns, where no definition does."""

import re
from collections.abc import Sequence
from itertools import chain, count

from wise_shell.model.columns import Column
from wise_shell.model.definition import RESERVED, Definition
from wise_shell.model.fields import KEY_FUNCTIONS
from wise_shell.sources.readers.tables.cells import separator_of
from wise_shell.text.folding import words

_BUILT_IN = frozenset({*RESERVED, *KEY_FUNCTIONS, "KNOWN"})
_ISO_DATE = re.compile(r"[0-9]{4}(?:-[0-9]{2}){0,2}")
_LONGEST_NAME = 40
_MOST_NAMED = 12


def _name(header: str, position: int, cells: Sequence[str]) -> str:
    """`Prep time (min)` is PREP_TIME_MIN, `2020` is COLUMN_2020, and `Origin` is ORIGIN_COLUMN."""
    name = "_".join(filter(str.isascii, words(header.replace("_", " ")))).upper()[:_LONGEST_NAME].rstrip("_")
    if not name[:1].isalpha():
        return f"COLUMN_{name or position}"
    # A key whose name ends in DATE is searched as dates.
    is_falsely_dated = name.endswith("DATE") and not all(map(_ISO_DATE.fullmatch, cells))
    return f"{name}_COLUMN" if name in _BUILT_IN or is_falsely_dated else name


class Functions:
    """Names a table's functions, each differently.

    A bibliography's own columns, such as a reviewer's remarks, add nothing to what TEXT( ) finds.
    """

    def __init__(self, definition: Definition, *, is_bibliography: bool) -> None:
        self._separator, self._defined = definition.separator, definition.auxiliary
        self._in_text = not is_bibliography
        self.columns: list[Column] = []
        self._shown: list[str] = []

    def add(self, header: str, position: int, tag: str, cells: Sequence[str]) -> None:
        """`position` counts from 1, and `cells` are the first that are not empty."""
        plain = _name(header, position, cells)
        taken = {column.function for column in self.columns}
        name = next(each for each in chain([plain], (f"{plain}_{n}" for n in count(2))) if each not in taken)
        separator = self._separator or separator_of(cells)
        if name in self._defined:
            self.columns.append(Column(tag, "", separator, self._in_text))
            return
        self.columns.append(Column(tag, name, separator, self._in_text))
        remarks = [] if "".join(words(header)) == "".join(words(name)) or not header else [f"for {header}"]
        remarks += [f"split at {separator!r}"] if separator else []
        self._shown.append(f"{name}( )" + (f" [{', '.join(remarks)}]" if remarks else ""))

    def described(self) -> str:
        """The functions, for a note. It is empty if there are none."""
        more = f", and {len(self._shown) - _MOST_NAMED} more that /HELP lists" if self._shown[_MOST_NAMED:] else ""
        return ", ".join(self._shown[:_MOST_NAMED]) + more

    def notice(self, table: str) -> str:
        listed = self.described()
        return f"{table} has columns of its own, which these functions search: {listed}." if listed else ""
