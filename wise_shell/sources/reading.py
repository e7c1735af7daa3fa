"""Reading source files: cutting each into pieces, and each piece into the exports that it holds."""

import zipfile
from collections import deque
from collections.abc import Iterator
from dataclasses import replace
from pathlib import Path, PurePosixPath

from wise_shell import limits
from wise_shell.errors import SourceError
from wise_shell.sources.clutter import is_clutter
from wise_shell.sources.containers.rows import is_spreadsheet
from wise_shell.sources.formats import FORMATS, UNKNOWN, identify, recognised
from wise_shell.sources.inputs import CutOffError, Input, Piece, check_expansion
from wise_shell.sources.items import Item, Notice, ReadOptions, Rejected
from wise_shell.sources.seams import SeamFinder, Syntax

_SEARCHED_FOR_BOUNDARY = 1 << 20


def archive_members(whole: Piece) -> list[Piece]:
    try:
        with zipfile.ZipFile(whole.path) as archive:
            listed = [member for member in archive.infolist() if not member.is_dir()]
    except (zipfile.BadZipFile, NotImplementedError, ValueError):
        raise SourceError(f"{whole.path} is an archive that is cut off or damaged. Download it again.") from None
    if len(listed) > limits.ARCHIVE_MEMBERS:
        raise SourceError(f"{whole.path} holds more than the limit of {limits.ARCHIVE_MEMBERS} files. Unpack it first.")
    if len({member.filename for member in listed}) < len(listed):
        raise SourceError(f"{whole.path} holds two files of the same name. Unpack and rename them first.")
    check_expansion(whole.path, sum(member.file_size for member in listed))
    wanted = [member for member in listed if not is_clutter(PurePosixPath(member.filename))]
    if not wanted:
        raise SourceError(f"{whole.path} is an empty archive. Export the records again.")
    return [replace(whole, member=member.filename, size=member.compress_size, entry=member) for member in wanted]


def _cut(source: Input, piece: Piece, piece_bytes: int) -> Iterator[Piece]:
    boundary, start = FORMATS[piece.format].boundary, 0
    if boundary and not source.compressed and source.encoding == "utf-8":
        with piece.path.open("rb") as stream:
            for target in range(piece_bytes, piece.size - piece_bytes // 4, piece_bytes):
                stream.seek(target)
                if target >= start and (found := boundary.search(stream.read(_SEARCHED_FOR_BOUNDARY))):
                    stop = target + found.end()
                    yield replace(piece, start=start, stop=stop, size=stop - start, is_continued=start > 0)
                    start = stop
    yield replace(piece, start=start, size=piece.size - start, is_continued=start > 0)


def split_source(path: Path, options: ReadOptions, piece_bytes: int) -> list[Piece]:
    """A file as pieces that can be read independently. A file that is no export is refused here."""
    size = path.stat().st_size
    if not path.is_file():
        raise SourceError(f"{path} is not an ordinary file. Save its content to a file first.")
    whole = Piece(path, options, size=size)
    with path.open("rb") as stream:
        zipped = stream.read(4) in (b"PK\x03\x04", b"PK\x05\x06")
    members = archive_members(whole) if zipped else []
    pieces: list[Piece] = []
    for piece in members if zipped and not is_spreadsheet(Input(whole)) else [whole]:
        source = Input(piece)
        pieces += _cut(source, replace(piece, format=identify(source)), piece_bytes)
    return pieces


def _read_export(source: Input, name: str, *, is_first: bool) -> Iterator[Item]:
    """Read up to the first seam."""
    found = FORMATS.get(name, UNKNOWN)
    if found.syntax:
        source.find_seam = SeamFinder(source, name, found.syntax)
    if found.syntax is Syntax.TABLE and not is_first:
        reason = "a table is joined to the export here. Give it as a file of its own"
        yield source.rejected(1, reason, "".join(source.chunks()))
    else:
        yield from found.read(source)
    if found.syntax and not source.is_read:
        deque(source.blocks(), maxlen=0)
    yield from map(Notice, source.notices)


def read_input(source: Input) -> Iterator[Item]:
    """Read a piece, which may be several exports of any formats, joined."""
    try:
        yield from _read_export(source, source.piece.format, is_first=True)
        source.columns = ()
        while seam := source.seam:
            source = Input(replace(source.piece, start=seam.offset, encoding=seam.encoding, is_continued=False))
            yield from _read_export(source, seam.format or recognised(source), is_first=False)
    except CutOffError:
        yield Rejected(source.name, "the file is cut off or damaged, and the rest of it is lost", b"")
        yield from map(Notice, source.notices)


def read_source(path: Path, options: ReadOptions | None = None) -> Iterator[Item]:
    for piece in split_source(path, options or ReadOptions(), 1 << 62):
        yield from read_input(Input(piece))
