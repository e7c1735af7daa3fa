"""Lists of numbers as commands take them: `1,3,5-9`."""

import re
from typing import NamedTuple

from wise_shell.errors import UsageError

_RANGE = re.compile(
    r"""
    (?P<first>[0-9]{1,10})                      # 3
    (?: (?P<dash>-) (?P<last>[0-9]{1,10})? )?   # 5-9, or 11- for all the rest
    """,
    re.VERBOSE,
)


class Range(NamedTuple):
    """Both ends count. Without a `last`, it goes on to the end."""

    typed: str
    first: int
    last: int | None

    def up_to(self, end: int) -> range:
        return range(self.first, (end if self.last is None else min(self.last, end)) + 1)


def listed_words(text: str) -> list[str]:
    """Commas part words as spaces do."""
    return text.replace(",", " ").split()


def read_range(word: str) -> Range | None:
    """Nothing, for a word that is not shaped like a range."""
    if not (parts := _RANGE.fullmatch(word)):
        return None
    first = int(parts["first"])
    is_open = parts["dash"] and not parts["last"]
    last = None if is_open else int(parts["last"] or first)
    if not first:
        raise UsageError(f"'{word}' does not fit here, since numbering starts at 1.")
    if last is not None and last < first:
        raise UsageError(f"'{word}' runs backwards. Put the lower number first.")
    return Range(word, first, last)
