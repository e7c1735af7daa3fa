"""A file, an archive's member or a stretch of a large file, opened as a stream of bytes, text or lines."""

import gzip
import io
import re
import struct
import zipfile
import zlib
from collections.abc import Callable, Iterator
from contextlib import ExitStack, closing
from dataclasses import dataclass, field, replace
from functools import cached_property
from itertools import chain
from pathlib import Path
from typing import IO, NamedTuple, cast

from wise_shell import limits
from wise_shell.errors import SourceError
from wise_shell.sources.items import ReadOptions, Rejected
from wise_shell.text.decoding import Decoder, encoding_of

_CHUNK = 1 << 18
# How much is seen on each side of a place that may be a seam. A file may have thousands of seams, so it is also all
# that is read at first after each.
SEAM_CONTEXT = 1 << 15
# What precedes a member of a zip archive. It ends with the lengths of the name and the extra field that follow it.
_MEMBER_HEADER = struct.Struct("<26xHH")
_ENCRYPTED = 0x1
# In bytes: a line end of CR LF, in UTF-32.
_WIDEST_CHARACTER = 8
_LINE = re.compile(r"[^\r\n]*(?:\r*\n|\r)|[^\r\n]+")
# `splitlines`, which is the quickest way, would break at these too.
_NO_LINE_ENDS = "\v\f\x1c\x1d\x1e\x85\u2028\u2029"
# The dash of `TY  – JOUR`.
_DASH_AFTER_TAG = re.compile(r"(?<=^.{4})[\u2010-\u2014\u2212]", re.MULTILINE)


class CutOffError(SourceError):
    """A compressed stream that ends, or is damaged, part of the way through."""


class Seam(NamedTuple):
    """Where another export starts, and its format if that is known."""

    offset: int
    format: str
    # If it goes on in that of the export before, with no mark to say so.
    encoding: str = ""


@dataclass(frozen=True)
class Piece:
    """A unit of reading. `start` and `stop` count unpacked bytes, and a `stop` of None is the end of the file."""

    path: Path
    options: ReadOptions
    member: str = ""
    format: str = ""
    start: int = 0
    stop: int | None = None
    # Roughly how many bytes of the file on disk this is.
    size: int = 0
    # Of the whole file, where a build needs it.
    sha256: str = ""
    # Whether the file was only found in a folder, and not named.
    in_folder: bool = False
    # Whether it starts in the middle of an export, where a large file was cut.
    is_continued: bool = False
    # As its seam has it.
    encoding: str = ""
    # The member's entry in its archive's directory, which saves looking it up.
    entry: zipfile.ZipInfo | None = field(default=None, compare=False)

    @property
    def name(self) -> str:
        return f"{self.path}/{self.member}" if self.member else str(self.path)


def _split_lines(text: str) -> list[str]:
    """A file that was converted twice ends its lines with CR CR LF."""
    if "\r" in text and "\r\r" in text:
        return _LINE.findall(text)
    if any(character in text for character in _NO_LINE_ENDS):
        return io.StringIO(text, newline="").readlines()
    return text.splitlines(keepends=True)


def as_exported(text: str) -> str:
    """Undo what a web page or a word processor does to the spaces and hyphen after a tag. The length is kept."""
    return text if text.isascii() else _DASH_AFTER_TAG.sub("-", text.replace("\xa0", " "))


def unbroken(name: str) -> SourceError:
    limit = limits.RECORD_BYTES // limits.MEGABYTE
    return SourceError(f"{name} has a line or record far past the limit of {limit} MB. Check that it is an export.")


def check_expansion(path: Path, expanded: int) -> None:
    if expanded > limits.ARCHIVE_FREE_BYTES and expanded > limits.ARCHIVE_RATIO * path.stat().st_size:
        raise SourceError(
            f"{path} expands to more than the limit of {limits.ARCHIVE_RATIO} times its size. "
            "If you trust it, unpack it first."
        )


def _next_size(done: int) -> int:
    return min(SEAM_CONTEXT + 2 * done, _CHUNK)


def _open_member(archive: IO[bytes], entry: zipfile.ZipInfo) -> IO[bytes]:
    """`ZipFile` would read the whole directory again for each member."""
    archive.seek(max(entry.header_offset, 0))
    header = archive.read(_MEMBER_HEADER.size)
    if len(header) < _MEMBER_HEADER.size or not header.startswith(b"PK\x03\x04"):
        raise zipfile.BadZipFile
    if entry.flag_bits & _ENCRYPTED:
        raise NotImplementedError
    archive.seek(sum(_MEMBER_HEADER.unpack(header)), io.SEEK_CUR)
    return cast(IO[bytes], zipfile.ZipExtFile(archive, "r", entry))


class Input:
    """What a reader reads. Line numbers count from the start of the piece; `place` makes them the file's."""

    def __init__(self, piece: Piece) -> None:
        self.piece = piece
        self.name = piece.name
        self.definition = piece.options.definition
        self.notices: list[str] = []
        # Set by the reader of a table that its owner numbers: the fields and tags in which an empty cell is meant.
        self.columns: tuple[str, ...] = ()
        self.compressed = bool(piece.member)
        # Given some bytes and the part of them to look in, this finds a seam. What is read ends there.
        self.find_seam: Callable[[bytes, int, int], Seam | None] | None = None
        self.seam: Seam | None = None
        self.is_read = False

    @property
    def is_at_an_end(self) -> bool:
        """Once all is read: whether the export ended there, and was not only cut for reading in parallel."""
        return self.piece.stop is None or self.seam is not None

    def _open(self, stack: ExitStack) -> IO[bytes] | gzip.GzipFile:
        stream: IO[bytes] = stack.enter_context(self.piece.path.open("rb"))
        if self.piece.member:
            entry = self.piece.entry or stack.enter_context(zipfile.ZipFile(stream)).getinfo(self.piece.member)
            stream = stack.enter_context(_open_member(stream, entry))
        zipped = stream.read(2) == b"\x1f\x8b"
        stream.seek(0)
        self.compressed |= zipped
        unpacked = stack.enter_context(gzip.GzipFile(fileobj=stream)) if zipped else stream
        unpacked.seek(self.piece.start)
        return unpacked

    def blocks(self) -> Iterator[bytes]:
        """The bytes up to the first seam."""
        if self.is_read and self.seam:
            yield from Input(replace(self.piece, stop=self.seam.offset)).blocks()
        elif self.is_read or not self.find_seam:
            yield from self._all_blocks()
        else:
            yield from self._blocks_before_seam(self.find_seam)
        self.is_read = True

    def _blocks_before_seam(self, find_seam: Callable[[bytes, int, int], Seam | None]) -> Iterator[bytes]:
        """The end of each window is held back, since a seam may prove to lie before the opening that shows it."""
        window, given, searched = b"", self.piece.start, 0
        try:
            for block in chain(self._all_blocks(), [b""]):
                window += block
                # An even offset parts no character of UTF-16.
                stop = max(len(window) - SEAM_CONTEXT, searched) & ~1 if block else len(window)
                if stop > searched and (seam := find_seam(window, searched, stop)):
                    # To look past the end of a compressed file, all of it would have to be unpacked again.
                    ends_the_file = not block and seam.offset == len(window) and self.piece.stop is None
                    self.seam = None if ends_the_file else Seam(given + seam.offset, seam.format)
                    window = window[: seam.offset]
                    break
                safe = max(stop - 2 * SEAM_CONTEXT, 0)
                yield window[:safe]
                window, given, searched = window[safe:], given + safe, stop - safe
        except CutOffError:
            yield window
            raise
        yield window

    def _all_blocks(self) -> Iterator[bytes]:
        done, size = 0, None if self.piece.stop is None else self.piece.stop - self.piece.start
        try:
            with ExitStack() as stack:
                read = self._open(stack).read1  # type: ignore[union-attr]
                while block := read(_next_size(done) if size is None else min(_next_size(done), size - done)):
                    done += len(block)
                    if self.compressed:
                        check_expansion(self.piece.path, self.piece.start + done)
                    yield block
        except (EOFError, zlib.error, gzip.BadGzipFile, zipfile.BadZipFile):
            raise CutOffError(f"{self.name} is cut off or damaged. Download it again.") from None
        except (RuntimeError, NotImplementedError):
            raise SourceError(f"{self.name} is encrypted or oddly compressed. Unpack it first.") from None

    @cached_property
    def head(self) -> bytes:
        """Enough of the start to tell the format by."""
        head, enough = b"", SEAM_CONTEXT if self.piece.start else _CHUNK
        with closing(self._all_blocks()) as blocks:  # type: ignore[type-var]
            try:
                while len(head) < enough and (block := next(blocks, b"")):
                    head += block
            except CutOffError:
                if not head:
                    raise
        return head

    def seen_up_to(self, offset: int) -> "Input":
        """The same input, with a head that stops well after some place in the text, and so is quicker to search."""
        shorter = Input(self.piece)
        shorter.head = self.head[: offset * _WIDEST_CHARACTER + SEAM_CONTEXT]
        return shorter

    @cached_property
    def encoding(self) -> str:
        return encoding_of(self.head, self.piece.encoding or self.piece.options.encoding)

    @cached_property
    def head_text(self) -> str:
        return re.sub(r"\r+\n?", "\n", self.head.decode(self.encoding, "replace").replace("\ufeff", ""))

    @cached_property
    def head_as_exported(self) -> str:
        return as_exported(self.head_text)

    def chunks(self) -> Iterator[str]:
        decoder = Decoder(self.name, self.encoding)
        yield from map(decoder.decode, self.blocks())
        yield decoder.decode(b"", final=True)
        if decoder.notice:
            self.notices.append(f"{decoder.notice} If letters look wrong, build again with --encoding.")

    def lines(self) -> Iterator[str]:
        """The lines with their ends, of whatever kind."""
        held: list[str] = []
        size = 0
        for chunk in self.chunks():
            held.append(chunk)
            size += len(chunk)
            if "\n" in chunk or "\r" in chunk:
                *lines, last = _split_lines("".join(held))
                yield from lines
                held, size = [last], len(last)
            elif size > limits.UNBROKEN_BYTES:
                raise unbroken(self.name)
        yield from _LINE.findall("".join(held).removesuffix("\x1a"))

    @cached_property
    def _lines_before(self) -> int:
        before = Input(replace(self.piece, start=0, stop=self.piece.start))
        return sum(block.count(b"\n") for block in before.blocks()) if self.piece.start else 0

    def place(self, line: int) -> str:
        return f"{self.name}:{line + self._lines_before}"

    def rejected(self, line: int, reason: str, raw: str) -> Rejected:
        return Rejected(self.place(line), reason, raw.encode(errors="replace"))


class TextWindow:
    """A sliding view of a text, for formats whose records are not lines. `at` is the reader's place."""

    def __init__(self, source: Input) -> None:
        self._name = source.name
        self._chunks = source.chunks()
        self._counted, self._line = 0, 1
        self.text = ""
        self.at = 0

    def line(self) -> int:
        self._line += self.text.count("\n", self._counted, self.at)
        self._counted = self.at
        return self._line

    def extend(self) -> bool:
        """Drop what is before `at`, and at least double what is left. False at the end of the text."""
        self.line()
        parts = [self.text[self.at :]]
        if len(parts[0]) > limits.UNBROKEN_BYTES:
            raise unbroken(self._name)
        added = 0
        while added <= len(parts[0]) and (chunk := next(self._chunks, None)) is not None:
            parts.append(chunk)
            added += len(chunk)
        self.text, self.at, self._counted = "".join(parts), 0, 0
        return added > 0

    def search(self, pattern: re.Pattern[str], skip: int = 0) -> re.Match[str] | None:
        while not (found := pattern.search(self.text, self.at + skip)):
            if not self.extend():
                return None
        return found

    def take_rest(self) -> str:
        while self.extend():
            pass
        return self.take(None)

    def take(self, stop: int | None) -> str:
        taken = self.text[self.at : stop]
        self.at += len(taken)
        return taken
