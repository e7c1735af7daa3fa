"""Looking over a build's source files before any is read: which are new, and which are exports at all."""

from collections.abc import Sequence
from dataclasses import replace
from pathlib import Path

from wise_shell.building.inputs import SourceFile
from wise_shell.building.options import Reporter
from wise_shell.building.segments import origin_of
from wise_shell.disk.files import checksum_of
from wise_shell.errors import SourceError, describe
from wise_shell.index.contents import FIRST_RULES, Source, source_key
from wise_shell.model.records import LOCAL
from wise_shell.sources.formats import FORMATS
from wise_shell.sources.inputs import Input, Piece
from wise_shell.sources.items import ReadOptions
from wise_shell.sources.reading import split_source
from wise_shell.text.decoding import Decoder
from wise_shell.text.listing import some_of

_OWN_ENCODING = ("spreadsheet", "MARC")


def _is_safe_to_read_unasked(piece: Piece) -> bool:
    """A deck would be carried out twice. And text that is not UTF-8 may need an --encoding, which was not noted."""
    if FORMATS[piece.format].whole_for == (LOCAL,):
        return False
    if piece.options.encoding or piece.format in _OWN_ENCODING:
        return True
    source = Input(piece)
    decoder = Decoder(source.name, source.encoding)
    decoder.decode(source.head)
    return not decoder.notice


class Survey:
    """A file is known by its content, whatever its name. With `again`, one that was read before is read again."""

    def __init__(self, known: Sequence[Source], options: ReadOptions, reporter: Reporter, *, again: bool) -> None:
        self._options, self._reporter, self._again = options, reporter, again
        self._known = {source.sha256: source for source in known}
        self.known_keys = {source.key for source in known}
        self._taken: dict[str, Path] = {}
        self._passed_over: list[str] = []
        # By checksum, the names of the files that are read again because only format 1's readers have read them.
        self.unasked: dict[str, str] = {}
        self.unread_files = 0

    def pieces(self, file: SourceFile, piece_bytes: int) -> list[Piece]:
        """What is to be read of a file. One that is no export is refused, or if it is in a folder, reported."""
        try:
            # Splitting tells the format, so that a wrong file is refused before any work is done.
            pieces = split_source(file.path, self._options, piece_bytes)
            sha256 = checksum_of(file.path)
        except (SourceError, OSError) as error:
            if not file.in_folder:
                raise
            self.unread_files += 1
            self._reporter.note(f"Not read: {describe(error)}")
            return []
        if not self._is_wanted(file.path, sha256, pieces):
            return []
        self._taken[sha256] = file.path
        if sha256 in self._known:
            self.known_keys.update(source_key(origin_of(piece.name), sha256) for piece in pieces)
        return [replace(piece, sha256=sha256, in_folder=file.in_folder) for piece in pieces]

    def _is_wanted(self, path: Path, sha256: str, pieces: list[Piece]) -> bool:
        if sha256 in self._taken and not self._again:
            self._reporter.note(f"{path} is the same as {self._taken[sha256]}, so it was read once.")
            return False
        known = self._known.get(sha256)
        if not known or self._again:
            return True
        if known.rules == FIRST_RULES and all(map(_is_safe_to_read_unasked, pieces)):
            self.unasked[sha256] = path.name
            return True
        if self._options.encoding not in (None, known.encoding):
            return True
        self._passed_over.append(path.name)
        return False

    def finish(self) -> None:
        if names := list(self.unasked.values()):
            self._reporter.note(f"Read once more, as WISE now reads exports better than 1.0 did: {some_of(names)}.")
        if names := self._passed_over:
            what = "it again" if len(names) == 1 else "them again"
            self._reporter.note(f"Passed over, as read before: {some_of(names)}. Add --again to read {what}.")
