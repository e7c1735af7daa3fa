"""From the rows of a table that has no column of titles, and so is no bibliography, to Records."""

import re
from collections.abc import Sequence

from msgspec.structs import replace

from wise_shell.model.columns import Column
from wise_shell.model.definition import Definition
from wise_shell.model.numbers import is_missing, read_number
from wise_shell.model.records import Record
from wise_shell.sources.assembly import Tags, assemble
from wise_shell.sources.readers.tables import cells
from wise_shell.sources.readers.tables.functions import Functions
from wise_shell.sources.readers.tables.headers import SLOT_OF, header_key
from wise_shell.text.dates import read_date
from wise_shell.text.folding import one_line, words

# A column with the name of a built-in function fills that function's slot, and needs no function of its own.
_BUILT_IN = {
    "author": "authors",
    "year": "year",
    "source": "source",
    "type": "types",
    "language": "languages",
    "abstract": "abstract",
    "keyword": "keywords",
    "major": "major",
    "doi": "doi",
    "id": "label",
}
# These mean the same in any table. Each has its function too.
_ALSO_FILLING = ("authors", "keywords", "pmid", "journal")
_NAMING_WORDS = frozenset({"name", "title", "titel", "titre", "titulo", "titolo", "nom", "nombre", "nome", "naam"})
# A link, a date, a time or a code.
_NO_WORDS = re.compile(r"\w+://.*|[\W0-9TZ]*|\S*[0-9]\S*")
_MOST_WORDS_IN_A_KEYWORD = 4
# A column gives keywords if this share of its values are as short as that.
_SHORT_SHARE = 0.9
# A column tells rows apart if it has this many different values for each row.
_VARIED_SHARE = 0.8
_LONGEST_SHOWN = 200


def _is_words(column: Sequence[str]) -> bool:
    return 2 * sum(not _NO_WORDS.fullmatch(cell) and read_number(cell) is None for cell in column) > len(column)


def _naming_column(headers: Sequence[str], columns: Sequence[Sequence[str]]) -> int:
    """The column that best tells one row from another in words, and the first of those that are about as good."""

    def merit(at: int) -> tuple[bool, ...]:
        column, named = columns[at], words(headers[at].replace("_", " "))
        is_varied = len(set(column)) >= _VARIED_SHARE * max(map(len, columns))
        is_words = _is_words(column)
        return is_words and not _NAMING_WORDS.isdisjoint(named), is_words and is_varied, is_words, is_varied

    return max(range(len(headers)), key=merit)


def _has_keywords(column: Column, sample: Sequence[str]) -> bool:
    values = column.values_in(sample)
    short = sum(len(value.split()) <= _MOST_WORDS_IN_A_KEYWORD for value in values)
    return _is_words(values) and short >= _SHORT_SHARE * len(values)


class UntitledColumns:
    """Every cell is kept under its own header, and every column is searched. `sample` is the first rows."""

    def __init__(
        self, headers: Sequence[str], sample: Sequence[Sequence[str]], definition: Definition, name: str
    ) -> None:
        self._definition = definition
        self._tags = cells.distinct_tags([one_line(header) for header in headers])
        columns = [[cell for cell in cells.column_of(sample, at) if not is_missing(cell)] for at in range(len(headers))]
        self._title = self._tags[_naming_column(headers, columns)]
        self._table = {"title": [self._title]}
        functions = Functions(definition, is_bibliography=False)
        built_in = []
        for position, (header, tag, column) in enumerate(zip(headers, self._tags, columns, strict=True), 1):
            if self._fills_slot(header_key(header), tag, column):
                built_in.append(Column(tag, in_text=True))
            elif header or column:
                functions.add(header, position, tag, column)
        self._columns = (*functions.columns, *built_in)
        samples = dict(zip(self._tags, columns, strict=True))
        listed = [column for column in functions.columns if column.tag != self._title and "keywords" not in self._table]
        self._with_keywords = [column for column in listed if _has_keywords(column, samples[column.tag])]
        self.notice = self._assumptions(name, functions.described())

    def _fills_slot(self, key: str, tag: str, column: Sequence[str]) -> bool:
        """Give a column its slot, if it has one. The result is whether a built-in function then has its name."""
        slot = _BUILT_IN.get(key) or (SLOT_OF[key] if key in _ALSO_FILLING else "")
        if not slot or slot in self._table or (slot == "year" and not all(map(read_date, column))):
            return False
        self._table[slot] = [tag]
        return key in _BUILT_IN

    def _assumptions(self, name: str, functions: str) -> str:
        said = [f"{name} has no title column, so each row is named by its {self._title}."]
        if functions:
            said.append(f"These functions match a column's whole value, or a range of numbers: {functions}.")
        if self._with_keywords and self._definition.main == Definition().main:
            said.append(f"The keywords are from {', '.join(column.tag for column in self._with_keywords)}.")
        return " ".join([*said, "TEXT( ) finds words in every column. To choose otherwise, give --define."])

    def owned(self) -> tuple[str, ...]:
        return ()

    def cell_for(self, slot: str, row: Sequence[str]) -> str:
        return cells.first_under(self._table.get(slot, ()), self._tags, row)

    def record(self, row: Sequence[str]) -> Record:
        written = {tag: cell for tag, cell in zip(self._tags, row, strict=False) if cell}
        title = written.get(self._title) or next(filter(None, row))
        values: Tags = {"title": [title]}
        for slot, (tag,) in self._table.items():
            if slot != "title" and tag in written and not is_missing(written[tag]):
                is_listed = slot in cells.LISTED_SLOTS
                values[slot] = (
                    cells.values_in(written[tag], slot, self._definition.separator) if is_listed else [written[tag]]
                )
        for column in self._with_keywords:
            found = column.values_in([written.get(column.tag, "")])
            values.setdefault("keywords", []).extend(value for value in found if not is_missing(value))
        record = assemble(values, {slot: [slot] for slot in values})
        shown = (f"{tag}: {one_line(cell)[:_LONGEST_SHOWN]}" for tag, cell in written.items() if tag != self._title)
        return replace(
            record,
            columns=self._columns,
            display=() if self._definition.display else (record.title, *shown),
            extra={tag: (cell,) for tag, cell in written.items()},
        )
