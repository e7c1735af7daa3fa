"""Finding the seam in a file that is several exports joined: the place where one ends and the next opens."""

import codecs
import re
from collections.abc import Iterator
from enum import Enum, auto

from wise_shell.sources import openings
from wise_shell.sources.containers.xml import FIRST_ELEMENT
from wise_shell.sources.inputs import SEAM_CONTEXT, Input, Seam
from wise_shell.sources.openings import OPENINGS, Opening
from wise_shell.sources.strays import CLUTTER


class Syntax(Enum):
    """What an export looks like at its end, and so where another could follow it."""

    # Tagged lines, with a closing line to each record or without.
    CLOSED_LINES = auto()
    LINES = auto()
    BIBTEX = auto()
    JSON = auto()
    JSON_LINES = auto()
    XML = auto()
    MARC = auto()
    TABLE = auto()
    UNKNOWN = auto()


_TAGGED = (Syntax.CLOSED_LINES, Syntax.LINES)
# An export of its own format that is glued to a record's last line would be taken for more of that line.
_OPENS_A_LINE = frozenset(
    (openings.RIS, openings.PUBMED, openings.ERIC, openings.OVID, openings.OVID_UNNUMBERED, openings.OVID_LABELS)
) | {openings.COCHRANE, openings.WOS, openings.WOS_RECORD, openings.ENW, openings.ENW_TYPED_LATE}
_TABLES = (openings.TABLE, openings.TABLE_IN_CAPITALS, openings.TABLE_BY_ROW, openings.WOS_TABLE)
_ENCODINGS = (openings.UTF_16, openings.UTF_16_BIG_ENDIAN)

# `TI  -`, `TI: ` or `%T `
_TAG = rb"(?: [A-Z][A-Z0-9]{1,3} \ {0,3} - (?= \s ) | [A-Z]{2,3} : \ | %[0-9A-Z@] \ )"
_TAG_ALONE = re.compile(rb"\s*" + _TAG + rb"\s*", re.VERBOSE)
# A tag of RIS at the start of a line, or after a byte-order mark or the last bracket of some JSON.
_RIS_LINE = re.compile(rb"(?<! [^\r\n\0\xbf\]}] ) [A-Z][A-Z0-9] \ {1,3} - \s", re.VERBOSE)
_CLOSER = re.compile(rb"[\r\n] (?: ER (?: \ +- )? | EF ) \s* \Z", re.VERBOSE)
# The next line that is part of a tagged record, and whether it is a record's first.
_NEXT_TAG = re.compile(
    rb"(?P<first> TY\ +- | PMID- | OWN\ -\ ERIC | VN\ +- | %0\ | Record\ \# | <[0-9]+\.?\ ?> | (?:FN|PT)\ [A-Z] )"
    rb"| [\r\n] (?! TY | PMID | OWN\ -\ ERIC | VN | %0 ) (?: ER \s |" + _TAG + rb")",
    re.VERBOSE,
)
# Whichever comes first: the start of a record of RIS or Web of Science, or the end of one.
_NEXT_END = re.compile(rb"(?P<opener> TY\ +- | PT\ [A-Z] \s ) | [\r\n] ER \b", re.VERBOSE)
_BLANK_LINE = re.compile(rb"\n[ \t\r]*\n|\r[ \t]*\r(?!\n)")
_HEADER_CELL = re.compile(
    rb"""(?ix) \b
    ( title | authors? | year | abstract | doi | journal | source | keywords | pmid | url | nct\ number | trialid )
    "? (?= [,;\t|]\S | $ )"""
)
# The first line of Ovid's RIS and of Cochrane's, at the end of another file's last line.
_GLUED_PREAMBLE = re.compile(rb"(?:1\. |Record #1 of [0-9]+\s|Provider: .*\s)\Z")
# How a document of JSON starts: a bracket alone on its line, or an array whose first line ends in a comma.
_NOT_A_LINE_OF_JSON = re.compile(rb"[\[{][ \t]*[\r\n]|\[\{[^\r\n]*,[ \t]*[\r\n]")
_BREAK_NOT_BETWEEN_OBJECTS = re.compile(rb'\n (?! (?<= \}\n ) \{" )', re.VERBOSE)
# As far as the white space between two exports is followed.
_NEARBY = 80
_SPACE = b" \t\r\n\x1a" + codecs.BOM_UTF8


def _line_start(data: bytes, at: int) -> int:
    """A zero byte ends a line of UTF-16, and 1D a MARC record."""
    earliest = max(at - SEAM_CONTEXT, 0)
    return max(earliest - 1, *(data.rfind(end, earliest, at) for end in (b"\n", b"\r", b"\0", b"\x1d"))) + 1


def _trailing_space(data: bytes, end: int) -> int:
    before = data[max(end - _NEARBY, 0) : end]
    return len(before) - len(before.rstrip())


def _is_preamble(line: bytes) -> bool:
    """A bare link may be the rest of the value before."""
    text = line.removeprefix(codecs.BOM_UTF8).decode("latin-1")
    return bool(CLUTTER.fullmatch(text)) and not text.lstrip().startswith("http") and not text[:1].isspace()


def _with_preamble(data: bytes, at: int) -> int:
    """Where an export starts whose first record does at `at`: before its mark, its banner and the record's number."""
    end = at
    while True:
        start = _line_start(data, end)
        if (mark := data.rfind(codecs.BOM_UTF8, start, end)) >= 0:
            return mark if _is_preamble(data[mark:end]) else at
        if not _is_preamble(data[start:end]):
            glued = _GLUED_PREAMBLE.search(data, start, end + 1) if end < at else None
            return glued.start() if glued else at
        at, end = start, start - _trailing_space(data, start)
        if end in (0, start):
            return at


def _is_only_objects(data: bytes) -> bool:
    """Whether every line is a JSON object, so that no other export starts here."""
    return b"\n" in data and not _BREAK_NOT_BETWEEN_OBJECTS.search(data)


def _table_start(data: bytes, at: int) -> int | None:
    """If the line at `at` is a header, where the table starts. One that is glued to a value is left with that value."""
    start = _line_start(data, at)
    line, _, rest = data[start : at + SEAM_CONTEXT].replace(b"\r", b"\n").partition(b"\n")
    row = rest.lstrip(b"\n").partition(b"\n")[0]
    is_wrapped_value = line.startswith(b" ") and row.startswith(b" ")
    if (
        len(set(_HEADER_CELL.findall(line))) < 2
        or is_wrapped_value
        or _TAG_ALONE.match(row)
        or not re.search(rb"[,;\t|]", row)
    ):
        return None
    return start + len(line) if _TAG_ALONE.match(line) or line[:1] in b"}]" else start


class SeamFinder:
    """Finds where an export of one format is followed by another. It is called with each window of the export."""

    def __init__(self, source: Input, name: str, syntax: Syntax) -> None:
        self._name, self._syntax = name, syntax
        self._encoding = source.encoding
        # Before the window. An odd number means that it starts within a table's quoted cell.
        self._quotes = 0
        self._end_of_document = self._root_end(source) if syntax is Syntax.XML else None
        self._patterns = [] if syntax is Syntax.XML else list(self._sought())

    @staticmethod
    def _root_end(source: Input) -> re.Pattern[bytes]:
        first = None if source.piece.is_continued else FIRST_ELEMENT.search(source.head_text)
        root = re.escape(first[1] if first else "PubmedArticleSet").encode()
        # Records that have no root are one export for as long as they go on.
        return re.compile(rb"</%b\s*>(?!\s*<%b[\s>])\s*" % (root, root))

    def _sought(self) -> Iterator[tuple[Opening, re.Pattern[bytes]]]:
        for opening in OPENINGS:
            if opening.format != self._name or not self._name:
                is_reported_anyway = self._syntax is Syntax.CLOSED_LINES and opening is openings.SCOPUS
                if not is_reported_anyway and (opening, self._syntax) != (openings.JSON, Syntax.JSON):
                    yield opening, opening.anywhere
            elif opening in _OPENS_A_LINE:
                yield opening, opening.glued

    def __call__(self, data: bytes, start: int, stop: int) -> Seam | None:
        """The first seam whose opening is in `data[start:stop]`. The rest of `data` is context."""
        if not self._encoding.startswith("utf-16"):
            return self._first(data, start, stop)
        # In UTF-16, each ASCII character is one of two bytes, and FF is what is left of a byte-order mark.
        low_bytes = data[self._encoding == "utf-16-be" :: 2].replace(b"\xff", b"\n")
        wide = self._first(low_bytes, start // 2, stop // 2)
        seams = [Seam(wide.offset * 2, wide.format, self._encoding if wide.format else "")] if wide else []
        # An export in another encoding may follow.
        for opening in OPENINGS:
            found = None if opening in _ENCODINGS else opening.anywhere.search(data, start)
            if found and (at := self._export_start(opening, data, found.start())):
                seams.append(Seam(_with_preamble(data, at) or at, opening.format))
        return min(seams, default=None)

    def _first(self, data: bytes, start: int, stop: int) -> Seam | None:
        if self._end_of_document:
            end = self._end_of_document.search(data, start)
            return Seam(end.end(), "") if end and end.start() < stop else None
        if self._syntax is Syntax.JSON_LINES and stop < len(data) and _is_only_objects(data):
            return None
        seams, outline = [], openings.outline(data)
        for opening, pattern in self._patterns:
            if not opening.may_be_in(outline):
                continue
            for found in pattern.finditer(data, start):
                if found.start() >= stop:
                    break
                at = self._export_start(opening, data, found.start())
                if at and self._may_end_at(opening, data, at, start):
                    seams.append(Seam(_with_preamble(data, at) or at, opening.format))
                    break
        if self._syntax is Syntax.TABLE:
            self._quotes += data.count(b'"', start, stop)
        return min(seams, default=None)

    def _export_start(self, opening: Opening, data: bytes, at: int) -> int | None:
        """Where the first record starts, of an export whose opening is at `at`."""
        if opening is openings.MARC:
            return at - openings.MARC_BEFORE_ANCHOR
        if opening is openings.RIS_END:
            return self._untyped_start(data, at)
        if opening in (openings.TABLE, openings.TABLE_IN_CAPITALS):
            return _table_start(data, at)
        if opening is openings.JSON and (before := data[max(at - _NEARBY, 0) : at]).rstrip().endswith(b"["):
            return at - len(before) + before.rindex(b"[")
        return at

    def _untyped_start(self, data: bytes, end: int) -> int | None:
        """The first line of RIS in the paragraph that an ER line closes."""
        earliest = max(end - SEAM_CONTEXT, 0)
        start = max((blank.end() for blank in _BLANK_LINE.finditer(data, earliest, end)), default=earliest)
        if not (first := _RIS_LINE.search(data, start, end)):
            return None
        if self._name not in ("MEDLINE", "Ovid tagged"):
            return first.start()
        # Lines of MEDLINE and of Ovid look just like RIS, so only a blank line can part them from it.
        follows_a_blank = start > earliest and first.start() <= start + len(codecs.BOM_UTF8)
        is_own = data.startswith((b"VN", b"UI"), first.start())
        return first.start() if follows_a_blank and not is_own else None

    def _may_end_at(self, opening: Opening, data: bytes, at: int, window_start: int) -> bool:
        """Whether the export can end here, or the opening is only some text in one of its records."""
        if opening in _ENCODINGS and self._syntax is not Syntax.MARC:
            return True
        on_its_line = data[_line_start(data, at) : at].strip(_SPACE)
        before = data[max(at - SEAM_CONTEXT, 0) : at]
        if on_its_line and not opening.may_be_glued:
            return False
        if self._syntax in _TAGGED:
            is_own = opening.format == self._name
            return bool(on_its_line) if is_own else not self._is_in_a_record(opening, data, at, on_its_line)
        if self._syntax is Syntax.TABLE:
            quotes = self._quotes + data.count(b'"', window_start, at) - data.count(b'"', at, window_start)
            could_be_a_cell = on_its_line[-1:] in (b",", b";", b"\t", b"|") or data[at - 1 : at] in b" \t:=([{>"
            return not (quotes % 2 or could_be_a_cell)
        if self._syntax is Syntax.MARC:
            return b"\x1e" not in before.rpartition(b"\x1d")[2] and b"\x1d" in before
        if self._syntax is Syntax.JSON_LINES and opening is openings.JSON:
            return on_its_line[-1:] in b"}" and bool(_NOT_A_LINE_OF_JSON.match(data, at))
        if self._syntax in (Syntax.JSON, Syntax.JSON_LINES, Syntax.BIBTEX):
            is_in_a_field = self._syntax is Syntax.BIBTEX and before.rstrip().endswith((b"=", b"{"))
            ends_a_value = not on_its_line or on_its_line.endswith((b"}", b"]")) or opening in _OPENS_A_LINE
            return (ends_a_value or opening in _TABLES) and not is_in_a_field
        return True

    def _is_in_a_record(self, opening: Opening, data: bytes, at: int, on_its_line: bytes) -> bool:
        """A note may quote a BibTeX entry, some JSON, or a whole record of another format."""
        follows_a_closer = _CLOSER.search(data[max(at - _NEARBY, 0) : at].removesuffix(codecs.BOM_UTF8))
        if follows_a_closer or opening in _TABLES or opening is openings.OVID_HISTORY:
            return False
        if _TAG_ALONE.fullmatch(on_its_line + b" "):
            return True
        if opening.format and opening not in (openings.BIBTEX, openings.MARC):
            # Tagged lines follow either way, but only a quotation has the record's own closer after it.
            is_closed = self._syntax is Syntax.CLOSED_LINES and opening.format not in ("RIS", "Web of Science")
            end = _NEXT_END.search(data, at, at + SEAM_CONTEXT) if is_closed else None
            if end:
                return not end["opener"]
            # The closer of a very long record may be out of sight.
            return is_closed and bool(on_its_line) and len(data) > at + SEAM_CONTEXT
        following = _NEXT_TAG.search(data, at, at + SEAM_CONTEXT)
        return bool(following and not following["first"])
