"""Strategies on disk: how a search is written, and where saved ones are kept."""

import re
from collections.abc import Iterable, Iterator
from pathlib import Path
from urllib.parse import quote, unquote

from pyroaring import BitMap

from wise_shell.disk.files import data_directory, write_text
from wise_shell.disk.platforms import is_device, typed_path
from wise_shell.errors import WiseError, suggestion
from wise_shell.index.arrivals import UPGRADED_FROM, marked
from wise_shell.index.contents import FIRST_RULES
from wise_shell.index.database import Database
from wise_shell.query.registry import DIALECTS
from wise_shell.search.preambles import Preamble
from wise_shell.search.precedents import Precedents, remarks
from wise_shell.search.session import SearchSet
from wise_shell.text.decoding import Decoded, read_text
from wise_shell.text.folding import one_line, printable

FORMAT_VERSION = 2
# How .xlsx and .xls files start.
_WORKBOOKS = (b"PK\x03\x04", b"\xd0\xcf\x11\xe0")
_VERSION = re.compile(r"# WISE strategy, format ([0-9]{1,9})")


def set_lines(sets: Iterable[SearchSet], previous: SearchSet | None = None) -> Iterator[str]:
    """The lines that make some sets again, in a file that has made those up to `previous`."""
    for found in sets:
        if previous is None or found.dialect != previous.dialect:
            yield f"/DIALECT {found.dialect}\n"
        # A label keeps any gap in the numbers, and keeps `5 fluorouracil` from being taken for one.
        label = f"{found.number}. " if DIALECTS[found.dialect].history and not found.line.startswith("/") else ""
        follows_gap = found.number > (1 if previous is None else previous.number + 1)
        number = found.number if follows_gap and not label else None
        is_lenient = bool(found.parsed.passed_over)
        yield from Preamble(number, found.name, found.published, is_lenient, found.files).remarks()
        yield from remarks(found.answers)
        yield f"{label}{found.line}\n"
        previous = found


def strategy_text(database: Database, sets: Iterable[SearchSet]) -> str:
    opening = (
        f"# WISE strategy, format {FORMAT_VERSION}\n/DATABASE {printable(str(database.source or database.name))}\n"
    )
    return opening + "".join(set_lines(sets))


def _version(text: str) -> int:
    """0 for a file that WISE did not write."""
    return int(found[1]) if (found := _VERSION.match(text)) else 0


def as_upgraded(database: Database) -> BitMap | None:
    """Format 1 kept no answers. The nearest that is known of its lines is how they read at the database's upgrade."""
    return marked(database.store, UPGRADED_FROM, str(FIRST_RULES)) or None


def precedents_of(text: str, database: Database, outer: Precedents) -> Precedents:
    """What a file's format tells of its lines, besides what is known already."""
    if (version := _version(text)) == 1:
        return outer._replace(records=as_upgraded(database), is_remarked=False)
    return outer._replace(is_remarked=version > 1)


def _sheet_as_text(path: Path) -> str | None:
    """A history that a platform exported as a spreadsheet, with tabs between its cells."""
    with path.open("rb") as stream:
        if not stream.read(4).startswith(_WORKBOOKS):
            return None
    from wise_shell.sources.containers import rows
    from wise_shell.sources.inputs import Input, Piece
    from wise_shell.sources.items import ReadOptions

    if not rows.is_spreadsheet(source := Input(Piece(path, ReadOptions()))):
        return None
    table = next((sheet.rows for sheet in rows.sheets(source)), [])
    return "\n".join("\t".join(map(one_line, row.cells)) for row in table)


def read_strategy(path: Path) -> Decoded:
    if path.is_file() and (sheet := _sheet_as_text(path)) is not None:
        return Decoded(sheet, "")
    decoded = read_text(path)
    if (version := _version(decoded.text)) > FORMAT_VERSION:
        raise WiseError(f"{path} has strategy format {version}, from a newer WISE. Upgrade WISE.")
    if "\0" in decoded.text:
        raise WiseError(f"{path} is not a text file. Save the strategy as plain text.")
    if (escape := decoded.text.find("\x1b")) >= 0:
        line = decoded.text.count("\n", 0, escape) + 1
        raise WiseError(f"{path}:{line} has a terminal's colour codes in it. Save the strategy as plain text.")
    return decoded


def searches_folder() -> Path:
    return data_directory() / "searches"


def escaped(name: str) -> str:
    return re.sub(r"[^\w -]", lambda odd: quote(odd[0], safe="").replace(".", "%2E"), name.lower())


def saved_path(name: str) -> Path:
    """A name with a folder or an extension is a file. Any other belongs in the data directory."""
    if re.search(r"[/\\]|\.(?:wise|txt)$", name):
        return typed_path(name).expanduser()
    stem = escaped(name)
    if is_device(stem):
        stem = f"%{ord(stem[0]):X}{stem[1:]}"
    return searches_folder() / f"{stem}.wise"


def saved_searches() -> dict[str, Path]:
    return {unquote(path.stem): path for path in sorted(searches_folder().glob("*.wise"))}


def find_strategy(name: str) -> Path:
    for path in (saved_path(name), Path(name)):
        if path.is_file():
            return path
    raise WiseError(
        f"There is no saved search or file named {name}.{suggestion(name, saved_searches()) or ' /SAVED lists them.'}"
    )


def save(path: Path, text: str) -> None:
    if path.parent == searches_folder():
        path.parent.mkdir(parents=True, exist_ok=True)
    write_text(path, [text])
