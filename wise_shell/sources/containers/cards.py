"""Decks of cards: lines of text, or 80-column images on a SIMH tape in ASCII or EBCDIC."""

import io
import unicodedata
from collections.abc import Iterator
from pathlib import Path
from typing import NamedTuple

from wise_shell import limits
from wise_shell.disk import simh
from wise_shell.errors import SourceError
from wise_shell.sources.inputs import Input, unbroken

COLUMNS = 80
_EBCDIC_BLANK = 0x40
_FIRST_CHARACTERS = 20_000
_LARGEST_BLOCK = 1 << 17


class Card(NamedTuple):
    line: int
    text: str

    def columns(self, first: int, last: int) -> str:
        """Counted from 1, as on a coding form."""
        return self.text[first - 1 : last].strip()


def _is_tape(head: bytes) -> bool:
    """Whether some bytes start with a block of whole cards, which has its size in four bytes on either side."""
    size = int.from_bytes(head[:4], "little")
    return 0 < size < _LARGEST_BLOCK and size % COLUMNS == 0 and head[4 + size : 8 + size] == head[:4]


def _images(data: bytes, encoding: str | None) -> Iterator[str]:
    ebcdic = data.count(_EBCDIC_BLANK) > data.count(b" ")
    text = data.decode(encoding or ("cp037" if ebcdic else "cp1252"), "replace").replace("\0", " ")
    return (text[start : start + COLUMNS] for start in range(0, len(text), COLUMNS))


def _tape_cards(source: Input) -> Iterator[str]:
    stream, data = io.BytesIO(), bytearray()
    for chunk in source.blocks():
        stream.write(chunk)
        if stream.tell() > limits.UNBROKEN_BYTES:
            raise unbroken(source.name)
    for block in simh.blocks(stream, Path(source.name)):
        if block.size % COLUMNS:
            raise SourceError(
                f"{source.name}: the block at byte {block.offset} is not 80-column cards. Get another copy."
            )
        data += block.read(stream)
    return _images(bytes(data), source.piece.options.encoding)


def first_cards(source: Input) -> str:
    """The start of a deck, to tell its kind by."""
    if not _is_tape(head := source.head):
        return source.head_text[:_FIRST_CHARACTERS]
    data, at = b"", 0
    while len(data) < _FIRST_CHARACTERS and _is_tape(head[at:]):
        size = int.from_bytes(head[at : at + 4], "little")
        data, at = data + head[at + 4 : at + 4 + size], at + 8 + size
    return "\n".join(_images(data, source.piece.options.encoding))


def read_cards(source: Input) -> Iterator[Card]:
    for number, text in enumerate(_tape_cards(source) if _is_tape(source.head) else source.lines(), 1):
        yield Card(number, unicodedata.normalize("NFC", text).expandtabs().rstrip())


def punched(cards: list[Card]) -> str:
    return "".join(f"{card.text}\n" for card in cards)
