"""From bytes to text: a byte-order mark, else UTF-8, else Windows-1252 with a notice."""

import codecs
from pathlib import Path
from typing import NamedTuple

from wise_shell.errors import SourceError, UsageError

_MARKS = (
    (codecs.BOM_UTF32_LE, "utf-32-le"),
    (codecs.BOM_UTF32_BE, "utf-32-be"),
    (codecs.BOM_UTF8, "utf-8"),
    (codecs.BOM_UTF16_LE, "utf-16-le"),
    (codecs.BOM_UTF16_BE, "utf-16-be"),
)
_SAMPLE_BYTES = 200
# For `translate`: from what `surrogateescape` makes of a byte, to that byte in Windows-1252.
_WINDOWS = {0xDC00 + byte: bytes([byte]).decode("cp1252", "replace") for byte in range(128, 256)}


def check_encoding(name: str) -> str:
    try:
        "".encode(name)
        b"    ".decode(name, "ignore")
    except LookupError:
        raise UsageError(f"{name} is not an encoding. Try one such as cp1252, cp1251 or shift_jis.") from None
    return name


def encoding_of(head: bytes, asked: str | None = None) -> str:
    """A mark outranks what was asked for. UTF-16 without one is told by the zero bytes of its ASCII."""
    if marked := next((codec for mark, codec in _MARKS if head.startswith(mark)), asked):
        return marked
    sample = head[:_SAMPLE_BYTES]
    even, odd = sample[0::2].count(0), sample[1::2].count(0)
    is_mostly_ascii, are_on_one_side = max(even, odd) > len(sample) // 4, not min(even, odd)
    if 0 in sample[:8] and is_mostly_ascii and are_on_one_side:
        return "utf-16-le" if odd else "utf-16-be"
    return "utf-8"


class Decoder:
    """Decodes a stream. Each byte that is not UTF-8 is read as Windows-1252, so joined files work too."""

    def __init__(self, name: str, encoding: str) -> None:
        self._name, self._encoding = name, encoding
        self._decoder = codecs.getincrementaldecoder(encoding)()
        self.notice = ""

    def decode(self, data: bytes, final: bool = False) -> str:
        try:
            text = self._decoder.decode(data, final)
        except UnicodeError:
            if self._encoding != "utf-8":
                raise SourceError(
                    f"{self._name} is cut off, or is not {self._encoding}. Name its encoding with --encoding."
                ) from None
            text = self._with_stray_bytes(data, final)
        # Files that were joined end to end have marks in the middle.
        return text.replace("\ufeff", "")

    def _with_stray_bytes(self, data: bytes, final: bool) -> str:
        """A decoder that has failed is left as it was, so it can be given the same bytes again."""
        self.notice = f"{self._name} is not UTF-8, so it was read as Windows-1252."
        self._decoder.errors = "surrogateescape"
        text = self._decoder.decode(data, final)
        self._decoder.errors = "strict"
        return text.translate(_WINDOWS)


class Decoded(NamedTuple):
    """Text with LF line ends, and what to tell the user about how it was read, if anything."""

    text: str
    notice: str


def decode(data: bytes, name: str) -> Decoded:
    """Decode the whole of a small file, such as a profile or a definition."""
    decoder = Decoder(name, encoding_of(data))
    text = decoder.decode(data, final=True).removesuffix("\x1a")
    return Decoded(text.replace("\r\n", "\n").replace("\r", "\n"), decoder.notice)


def read_text(path: Path) -> Decoded:
    return decode(path.read_bytes(), str(path))
