"""What a saved search says of a set besides its line: its name, and its number where sets were dropped before it.

These, its published count, its leniency and its files are remarks above the line, so they read alike in every dialect:

    # The next line is set 5.
    # The next set is named: Population
    # The next line was published with a count of 3454.
    # The next line passes over any limit that WISE cannot honour.
    # In the next line, "seen.ris" is the file "/reviews/seen.ris", whose SHA-256 checksum was 9f86...
"""

import json
from collections.abc import Iterator
from pathlib import Path
from typing import NamedTuple

from wise_shell.query.steps import is_comment
from wise_shell.text.patterns import on_demand

_NUMBER = on_demand(r"# The next line is set ([1-9][0-9]{0,8})\.")
_NAME = on_demand(r"# The next set is named: (.+)")
_PUBLISHED = on_demand(r"# The next line was published with a count of ([0-9]{1,12})\.")
_LENIENT = "# The next line passes over any limit that WISE cannot honour."
# A string as JSON writes it:  "C:\\reviews\\seen.ris"
_STRING = r'"(?:[^"\\\x00-\x1f]|\\["\\bfnrt]|\\u[0-9a-f]{4})+"'
_FILE = on_demand(rf"# In the next line, ({_STRING}) is the file ({_STRING}), whose SHA-256 checksum was (\w{{64}})\.")


class FileRead(NamedTuple):
    """A file that a line read: its name as typed, where it was, and the SHA-256 checksum of its content."""

    name: str
    path: Path
    checksum: str


def _quoted(text: str) -> str:
    return json.dumps(text, ensure_ascii=not text.isprintable())


class Preamble(NamedTuple):
    number: int | None = None
    name: str = ""
    published: int | None = None
    lenient: bool = False
    files: tuple[FileRead, ...] = ()
    # Where the strategy itself is. That needs no remark.
    folder: Path | None = None

    def remarks(self) -> Iterator[str]:
        if self.number:
            yield f"# The next line is set {self.number}.\n"
        if self.name:
            yield f"# The next set is named: {self.name}\n"
        if self.published is not None:
            yield f"# The next line was published with a count of {self.published}.\n"
        if self.lenient:
            yield f"{_LENIENT}\n"
        for name, path, checksum in self.files:
            place = f"{_quoted(name)} is the file {_quoted(str(path))}"
            yield f"# In the next line, {place}, whose SHA-256 checksum was {checksum}.\n"


def is_preamble(line: str) -> bool:
    """Whether a line is one of the remarks that a Preamble writes."""
    remark = line.strip()
    return remark == _LENIENT or any(form.fullmatch(remark) for form in (_NUMBER, _NAME, _PUBLISHED, _FILE))


def preambles(text: str) -> dict[int, Preamble]:
    """The preamble of each line of a file that has one, by line number."""
    found, pending = {}, Preamble()
    for at, line in enumerate(text.split("\n"), 1):
        if number := _NUMBER.fullmatch(line.strip()):
            pending = pending._replace(number=int(number[1]))
        elif name := _NAME.fullmatch(line.strip()):
            pending = pending._replace(name=name[1])
        elif published := _PUBLISHED.fullmatch(line.strip()):
            pending = pending._replace(published=int(published[1]))
        elif line.strip() == _LENIENT:
            pending = pending._replace(lenient=True)
        elif file := _FILE.fullmatch(line.strip()):
            read = FileRead(json.loads(file[1]), Path(json.loads(file[2])), file[3])
            pending = pending._replace(files=(*pending.files, read))
        elif pending != Preamble() and not is_comment(line):
            found[at], pending = pending, Preamble()
    return found
