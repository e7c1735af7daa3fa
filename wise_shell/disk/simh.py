"""The SIMH tape image: blocks framed by their length, and tape marks.

03 00 00 00   61 62 63 00   03 00 00 00      the block `abc`, padded to an even size
00 00 00 00                                  a tape mark, which ends a tape file. Two end the reel
"""

from collections.abc import Iterator
from pathlib import Path
from typing import IO, NamedTuple

from wise_shell.errors import TapeError

MARK = bytes(4)
FRAMING = 9  # two lengths, and perhaps a pad byte
_END_OF_MEDIUM = 0xFFFFFFFF
_ERASE_GAP = 0xFFFFFFFE
_LARGEST_BLOCK = (1 << 24) - 1
_BAD = 1 << 31


class Block(NamedTuple):
    """Where a block's data lies. A size of 0 is a tape mark."""

    offset: int
    size: int

    def read(self, stream: IO[bytes]) -> bytes:
        stream.seek(self.offset)
        return stream.read(self.size)


def framed(data: bytes) -> bytes:
    length = len(data).to_bytes(4, "little")
    return length + data + bytes(len(data) % 2) + length


def damaged(path: Path, offset: int, what: str) -> TapeError:
    return TapeError(f"{path} is {what} at byte {offset}. Get another copy of this reel.")


def blocks(stream: IO[bytes], path: Path, offset: int = 0) -> Iterator[Block]:
    """The blocks and marks from an offset on. The caller may move about the stream in between."""
    while True:
        stream.seek(offset)
        word = stream.read(4)
        size = int.from_bytes(word, "little")
        if not word or size == _END_OF_MEDIUM:
            return
        if len(word) < 4:
            raise damaged(path, offset, "cut off")
        if size in (0, _ERASE_GAP):
            offset += 4
            if size != _ERASE_GAP:
                yield Block(offset, 0)
            continue
        if size > _LARGEST_BLOCK:
            raise damaged(path, offset, "marked as bad" if size & _BAD else "damaged")
        stream.seek(offset + 4 + size + size % 2)
        if (again := stream.read(4)) != word:
            raise damaged(path, offset, "damaged" if len(again) == 4 else "cut off")
        yield Block(offset + 4, size)
        offset += 8 + size + size % 2
