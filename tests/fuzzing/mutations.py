"""Random changes to an input, which is text or bytes."""

import re
from collections.abc import Sequence
from random import Random
from typing import AnyStr, Generic

# What programs tend to mistake: the ends of ranges, digits and letters that are not ASCII, and what cannot be seen.
_NUMBERS = ("0", "1", "2", "3", "00", "007", "-1", "99", "100", "101", "255", "2010", "65536", "9" * 10, "9" * 5000)
_CHARACTERS = (
    *" \t\n\r\0\"'`()[]{}<>.,:;/\\|-+*?$#~^=&%@!_",
    *"\x0c\x1b\x85\xa0\xad\u0301\u200b\u2028\ufeff\ufffd\ue000“”‘’–—…²½①٣ßİﬁα中😀",
)
_LONGEST_SPAN = 40
_REPEATS = (2, 2, 3, 10, 300, 3000)
_CHANGES_AT_ONCE = (1, 1, 1, 2, 2, 3, 6)


class Mutator(Generic[AnyStr]):
    """Makes new inputs from `pool`, to which its user may add. `words` are pieces of the format's own syntax."""

    def __init__(self, chance: Random, pool: list[AnyStr], words: Sequence[AnyStr], longest: int) -> None:
        self._chance, self._pool, self._longest = chance, pool, longest
        self._is_text = isinstance(pool[0], str)
        self._words = [*words] or [self._of(" ")]
        self._word, self._number = re.compile(self._of(r"\w+|\S")), re.compile(self._of("[0-9]+"))
        self._changes = [
            *(self._delete, self._cut_short, self._repeat, self._change_case, self._insert_character),
            *(self._insert_word, self._replace_word, self._replace_word, self._replace_number),
            *(self._splice, self._move_line, self._borrow_line),
            *(() if self._is_text else (self._replace_byte,)),
        ]

    def mutant(self) -> AnyStr:
        data = self._chance.choice(self._pool)
        for _ in range(self._chance.choice(_CHANGES_AT_ONCE)):
            data = self._chance.choice(self._changes)(data)[: self._longest]
        return data

    def _of(self, text: str) -> AnyStr:
        return text if self._is_text else text.encode()

    def _place(self, data: AnyStr) -> int:
        return self._chance.randint(0, len(data))

    def _span(self, data: AnyStr) -> tuple[int, int]:
        start = self._place(data)
        return start, start + self._chance.randint(1, self._chance.choice((1, 4, _LONGEST_SPAN)))

    def _span_of(self, pattern: re.Pattern[AnyStr], data: AnyStr) -> tuple[int, int]:
        """That of some match, or else the empty one at the start."""
        found = pattern.search(data, self._place(data)) or pattern.search(data)
        return found.span() if found else (0, 0)

    def _some_word(self) -> AnyStr:
        if self._chance.random() < 0.5:
            return self._chance.choice(self._words)
        other = self._chance.choice(self._pool)
        return other[slice(*self._span_of(self._word, other))]

    def _delete(self, data: AnyStr) -> AnyStr:
        start, end = self._span(data)
        return data[:start] + data[end:]

    def _cut_short(self, data: AnyStr) -> AnyStr:
        at = self._place(data)
        return data[:at] if self._chance.random() < 0.7 else data[at:]

    def _repeat(self, data: AnyStr) -> AnyStr:
        start, end = self._span(data)
        return data[:start] + data[start:end] * self._chance.choice(_REPEATS) + data[end:]

    def _change_case(self, data: AnyStr) -> AnyStr:
        start, end = self._span(data)
        return data[:start] + data[start:end].swapcase() + data[end:]

    def _insert_character(self, data: AnyStr) -> AnyStr:
        at = self._place(data)
        return data[:at] + self._of(self._chance.choice(_CHARACTERS)) + data[at:]

    def _replace_byte(self, data: bytes) -> bytes:
        at = self._place(data)
        return data[:at] + self._chance.randbytes(1) + data[at + 1 :]

    def _insert_word(self, data: AnyStr) -> AnyStr:
        _, at = self._span_of(self._word, data)
        return data[:at] + self._of(self._chance.choice(("", " "))) + self._some_word() + data[at:]

    def _replace_word(self, data: AnyStr) -> AnyStr:
        start, end = self._span_of(self._word, data)
        return data[:start] + self._some_word() + data[end:]

    def _replace_number(self, data: AnyStr) -> AnyStr:
        start, end = self._span_of(self._number, data)
        return data[:start] + self._of(self._chance.choice(_NUMBERS)) + data[end:]

    def _splice(self, data: AnyStr) -> AnyStr:
        other = self._chance.choice(self._pool)
        return data[: self._place(data)] + other[self._place(other) :]

    def _move_line(self, data: AnyStr) -> AnyStr:
        lines = data.split(self._of("\n"))
        moved = lines.pop(self._chance.randrange(len(lines)))
        return self._with_line(lines, moved)

    def _borrow_line(self, data: AnyStr) -> AnyStr:
        borrowed = self._chance.choice(self._chance.choice(self._pool).split(self._of("\n")))
        return self._with_line(data.split(self._of("\n")), borrowed)

    def _with_line(self, lines: list[AnyStr], line: AnyStr) -> AnyStr:
        at = self._chance.randint(0, len(lines))
        return self._of("\n").join([*lines[:at], line, *lines[at:]])
