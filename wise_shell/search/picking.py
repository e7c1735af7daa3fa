"""The line that finds some chosen records, and no others, by their citation numbers."""

import re
from collections.abc import Iterable

from pyroaring import BitMap

from wise_shell import limits
from wise_shell.errors import UsageError
from wise_shell.index.database import Database
from wise_shell.index.identities import exact_name
from wise_shell.model import fields
from wise_shell.model.identity import number_of
from wise_shell.query.dialects.action.keywords import OPERATOR_WORD

# What needs no quotes:  EJ123456  90000001  2-s2.0-85000000000  WOS:000123
_PLAIN_NUMBER = re.compile(r"[A-Za-z0-9][A-Za-z0-9_.:-]*")


def _value(database: Database, ordinal: int, identity: str) -> str:
    """A bare citation number, unless that is also another record's label or PMID, or cannot be typed."""
    number = number_of(identity)
    is_plain = _PLAIN_NUMBER.fullmatch(number) and not OPERATOR_WORD.search(number)
    if is_plain and database.lookup(fields.ID, number) == BitMap([ordinal]):
        return number
    return f'"{exact_name(identity)}"'


def line_finding(database: Database, ordinals: Iterable[int]) -> str:
    """As in `ID(EJ627381 + EJ636341)`."""
    chosen, values, size = BitMap(ordinals), [], len("ID()")
    for ordinal, identity in zip(chosen, database.identities(chosen), strict=True):
        values.append(_value(database, ordinal, identity))
        if (size := size + len(values[-1]) + len(" + ")) > limits.LINE_BYTES:
            raise UsageError(
                f"The citation numbers of {len(chosen)} records pass a line's limit of 1 MB. Keep them as several sets."
            )
    return f"ID({' + '.join(values)})"
