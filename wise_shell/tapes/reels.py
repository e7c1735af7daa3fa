"""WISE's layout on SIMH reels: tape files of checksummed blocks, which may continue over several reels.

A block is a four-byte tag, a CRC-32 and a body. Each CRC also covers the blocks before it in its tape
file, so one that is lost, repeated or moved is noticed.
"""

import zlib
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from pathlib import Path
from typing import IO, Literal

import msgspec

from wise_shell.disk import simh
from wise_shell.errors import TapeError, UsageError, WiseError
from wise_shell.model.definition import Definition

FORMAT_VERSION = 2
_HEADER, _DATA, _END = b"WISE", b"WDAT", b"WEND"
_LAST, _CONTINUED = b"last", b"more"
_BLOCK = 1 << 16
_LEAST_DATA = 64
_OVERHEAD = 8 + simh.FRAMING
# What must always fit after a data block: the end record and two tape marks.
_CLOSING = _OVERHEAD + len(_LAST) + 2 * len(simh.MARK)

TapeKind = Literal["DATABASE", "KEYWORD", "AI"]
TapePart = Literal["retrieval", "ai"]


class Header(msgspec.Struct, frozen=True, kw_only=True):
    version: int = FORMAT_VERSION
    kind: TapeKind
    # Shared by the reels of one tape, and by no other.
    token: str
    name: str
    written: str
    definition: Definition
    records: int
    has_ai: bool
    # For an AI tape, the token of the reading that it belongs to.
    reading: str = ""
    part: TapePart = "retrieval"
    reel: int = 1


class _Versioned(msgspec.Struct):
    version: int


def _checked(tag: bytes, body: bytes, previous: int) -> tuple[bytes, int]:
    crc = zlib.crc32(body, zlib.crc32(tag, previous))
    return tag + crc.to_bytes(4, "little") + body, crc


class ReelWriter:
    """Writes reels named 1, 2, ... in a folder."""

    def __init__(self, folder: Path, header: Header, reel_bytes: int | None) -> None:
        self._folder, self._header = folder, header
        self._room = reel_bytes or 1 << 62
        self._multi = reel_bytes is not None
        self._crc = 0
        self.paths: list[Path] = []
        self._stream = self._mount()

    def _mount(self) -> IO[bytes]:
        self.paths.append(self._folder / str(len(self.paths) + 1))
        return self.paths[-1].open("wb")

    def _put(self, tag: bytes, body: bytes) -> None:
        block, self._crc = _checked(tag, body, 0 if tag == _HEADER else self._crc)
        self._stream.write(simh.framed(block))

    def _left(self) -> int:
        return self._room - self._stream.tell() - _OVERHEAD - _CLOSING

    def _open_file(self, part: TapePart, new_reel: bool) -> None:
        if new_reel:
            self.close()
            self._stream = self._mount()
        self._put(
            _HEADER,
            msgspec.json.encode(msgspec.structs.replace(self._header, part=part, reel=len(self.paths))),
        )
        if self._left() < _LEAST_DATA:
            raise UsageError("--reel-size is too small to hold a header and some data. Give a larger one.")

    def _close_file(self, state: bytes) -> None:
        self._put(_END, state)
        self._stream.write(simh.MARK)

    def write_part(self, part: TapePart, data: Iterator[bytes]) -> None:
        """As in 1976, the additional information of a multi-reel tape starts on a reel of its own."""
        self._open_file(part, self._multi and self._stream.tell() > 0)
        held = bytearray()
        for more in data:
            held += more
            while len(held) >= _BLOCK:
                self._put_block(part, held)
        while held:
            self._put_block(part, held)
        self._close_file(_LAST)

    def _put_block(self, part: TapePart, held: bytearray) -> None:
        """Move as much from the start of `held` as fits a block, on the next reel if this one is full."""
        if self._left() <= 0:
            self._close_file(_CONTINUED)
            self._open_file(part, new_reel=True)
        size = min(len(held), _BLOCK, self._left())
        self._put(_DATA, bytes(held[:size]))
        del held[:size]

    def close(self) -> None:
        with self._stream:
            if not self._stream.closed:
                self._stream.write(simh.MARK)


@dataclass(frozen=True)
class TapeFile:
    """The stretch of one part that is on one reel."""

    path: Path
    header: Header
    offset: int
    size: int
    continued: bool

    def data(self) -> Iterator[bytes]:
        crc = 0
        with self.path.open("rb") as stream:
            for block in simh.blocks(stream, self.path, self.offset):
                tag, body, crc = _open_block(self.path, block, stream, crc)
                if tag == _END:
                    return
                if tag == _DATA:
                    yield body
        raise simh.damaged(self.path, self.offset + self.size, "cut off")


def _open_block(path: Path, block: simh.Block, stream: IO[bytes], previous: int) -> tuple[bytes, bytes, int]:
    stored = block.read(stream)
    expected, crc = _checked(stored[:4], stored[8:], previous)
    if stored != expected:
        raise simh.damaged(path, block.offset, "damaged (a checksum is wrong)")
    return stored[:4], stored[8:], crc


def is_tape(path: Path) -> bool:
    """Whether a file is one of our reels, even if its first bytes are damaged."""
    if not path.is_file():
        return False
    with path.open("rb") as stream:
        head = stream.read(64)
    length, tag, body = head[:4], head[4:8], head[12:]
    # No text has a zero byte, and the length of a header always does.
    return 0 in length and (tag == _HEADER or body.startswith(b'{"version":'))


def _header(path: Path, block: simh.Block, stream: IO[bytes]) -> Header:
    tag, body, _ = _open_block(path, block, stream, 0)
    try:
        if tag == _HEADER and (version := msgspec.json.decode(body, type=_Versioned).version) > FORMAT_VERSION:
            raise TapeError(f"{path} has tape format version {version}, from a newer WISE. Upgrade WISE.")
        return msgspec.json.decode(body, type=Header)
    except TapeError:
        raise
    except (ValueError, RecursionError, WiseError):
        raise simh.damaged(path, block.offset, "damaged (its header cannot be read)") from None


def scan(path: Path) -> list[TapeFile]:
    """The tape files of a reel. Its framing is checked here, and its checksums when it is read."""
    path.stat()
    if not is_tape(path):
        raise TapeError(f"{path} is not a WISE tape. To search an export, give it in place of the database's name.")
    files: list[TapeFile] = []
    with path.open("rb") as stream:
        first = last = None
        for block in simh.blocks(stream, path):
            if block.size:
                first, last = first or block, block
            elif first and last:
                end = last.read(stream)
                if end[:4] != _END or end[8:] not in (_LAST, _CONTINUED):
                    raise simh.damaged(path, last.offset, "damaged (an end record is missing)")
                header, size = _header(path, first, stream), block.offset - first.offset
                files.append(TapeFile(path, header, first.offset - 4, size, end[8:] == _CONTINUED))
                first = None
            elif files:
                if stream.read(4) not in (b"", simh.MARK, b"\xff" * 4):
                    raise simh.damaged(path, block.offset, "followed by other data")
                return files
    raise simh.damaged(path, path.stat().st_size, "cut off")


@dataclass(frozen=True)
class Tape:
    """The reels of one tape that were given, in order."""

    files: tuple[TapeFile, ...]

    @property
    def header(self) -> Header:
        return self.files[0].header

    @property
    def path(self) -> Path:
        return self.files[0].path

    def size(self, part: TapePart) -> int:
        return sum(file.size for file in self.files if file.header.part == part)

    def missing_reel(self, part: TapePart) -> int | None:
        """The first reel that must be added before a part can be read."""
        expected = 1
        for file in self.files:
            if file.header.reel > expected:
                break
            if file.header.part == part and not file.continued:
                return None
            expected = file.header.reel + 1
        return expected

    def data(self, part: TapePart) -> Iterator[bytes]:
        if reel := self.missing_reel(part):
            without = " Or do without the additional information, with --no-ai." if part == "ai" else ""
            raise TapeError(
                f"Reel {reel} of the tape that {self.path} belongs to is missing. Give every reel.{without}"
            )
        return (block for file in self.files if file.header.part == part for block in file.data())


def mount(paths: Sequence[Path]) -> list[Tape]:
    """Sort reels, given in any order, into their tapes."""
    tapes: dict[str, dict[tuple[int, bool], TapeFile]] = {}
    for file in (file for path in paths for file in scan(path)):
        known = tapes.setdefault(file.header.token, {})
        key = file.header.reel, file.header.part == "ai"
        if key in known:
            raise TapeError(f"{file.path} repeats reel {key[0]}, which is {known[key].path}. Give each reel once.")
        known[key] = file
    return [Tape(tuple(files[key] for key in sorted(files))) for files in tapes.values()]
