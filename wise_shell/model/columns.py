"""What a Record remembers of a table's column that none of its fields is named for."""

import re
from collections.abc import Iterable

import msgspec

# Neither that of `asthma (diagnosis, therapy)` nor that of `2,4 dinitrophenol`.
COMMA_BETWEEN_VALUES = re.compile(r",(?![^()]*\))(?![0-9])")


class Column(msgspec.Struct, frozen=True, omit_defaults=True):
    """How a column is read. Its cell stays in the record as it was written."""

    # Where the cell is: a tag of `extra`, or else one of the record's fields.
    tag: str
    # The auxiliary key that has its values, if a definition does not say.
    function: str = ""
    # What stands between the values in one cell, if there may be several.
    separator: str = ""
    # Whether TEXT( ) looks in it.
    in_text: bool = False
    # As the table spells it, where that is not the tag.
    header: str = ""

    def values_in(self, cells: Iterable[str]) -> tuple[str, ...]:
        parts = (part.strip() for cell in cells for part in self._parts(cell))
        return tuple(filter(None, parts))

    def _parts(self, cell: str) -> list[str]:
        if self.separator == ",":
            return COMMA_BETWEEN_VALUES.split(cell)
        return cell.split(self.separator) if self.separator else [cell]


# Among a record's columns, this says that its label is the ID of a row in a table that is no bibliography.
OWN_ID = Column("label")
