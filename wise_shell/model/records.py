"""The Record: one citation, whatever format it came from."""

import re
from collections.abc import Iterable
from typing import Any

import msgspec

from wise_shell.model.columns import Column

CORE_FIELDS = ("id", "title", "authors", "year", "source", "abstract", "keywords", "doi")

# The schemes within which an id is unique. Readers add others for ids that are global in their format.
ERIC = "eric"
PMID = "pmid"
LOCAL = "local"  # numbered by the database's owner: a definition's id column, a deck, an XX-READ
CONTENT = "content"  # no id of its own

# The tag under which a record that is a later version of a PMID has that version's number.
VERSION_TAG = "VERSION"
EVERY_VERSION = 0

_DOI = re.compile(r"\b10\.\d{4,9}/\S+")


class Heading(msgspec.Struct, frozen=True, omit_defaults=True, gc=False):
    """A subject heading with subheadings. `major` is the star on the heading itself."""

    name: str
    major: bool = False
    subheadings: tuple[str, ...] = ()
    major_subheadings: tuple[str, ...] = ()


class Record(msgspec.Struct, frozen=True, omit_defaults=True, kw_only=True):
    """One citation. Text is as the source had it; matching folds it later."""

    id: str = ""
    scheme: str = ""
    title: str = ""
    authors: tuple[str, ...] = ()
    year: int | None = None
    source: str = ""
    abstract: str = ""
    # Every main keyword. `major`, `author_keywords` and `headings` say more about some of them.
    keywords: tuple[str, ...] = ()
    doi: str = ""
    major: tuple[str, ...] = ()
    author_keywords: tuple[str, ...] = ()
    headings: tuple[Heading, ...] = ()
    # Whether the source leaves it open which of the other keywords are subject headings, and which the authors'.
    keywords_mixed: bool = False
    types: tuple[str, ...] = ()
    languages: tuple[str, ...] = ()
    editors: tuple[str, ...] = ()
    volume: str = ""
    issue: str = ""
    pages: str = ""
    publisher: str = ""
    issn: tuple[str, ...] = ()
    isbn: tuple[str, ...] = ()
    urls: tuple[str, ...] = ()
    pmid: str = ""
    # A BibTeX key or RIS ID, and accession numbers: ID( ) finds them, but they identify nothing.
    label: str = ""
    other_ids: tuple[str, ...] = ()
    source_abbreviations: tuple[str, ...] = ()
    original_title: str = ""
    affiliations: tuple[str, ...] = ()
    substances: tuple[str, ...] = ()
    registry_numbers: tuple[str, ...] = ()
    # YYYY, YYYY-MM or YYYY-MM-DD under: published, electronic, completed, entrez, created.
    dates: dict[str, str] = {}
    # Auxiliary keys that the format itself defines, by upper-case function name.
    keys: dict[str, tuple[str, ...]] = {}
    # The columns of its table that are not simply one of its fields.
    columns: tuple[Column, ...] = ()
    # Ready-made print fields, shown in place of the usual display.
    display: tuple[str, ...] = ()
    # Whatever else the source held, under the source's own tags.
    extra: dict[str, tuple[str, ...]] = {}

    @property
    def identity(self) -> str:
        """What two copies of one record share."""
        return f"{self.scheme}:{self.id}"

    def values(self, field: str) -> tuple[str, ...]:
        """The text of one of our fields, or of a key or source tag, named in any case."""
        if field.lower() in VALUE_FIELDS:
            value = getattr(self, field.lower())
            return value if isinstance(value, tuple) else (str(value),) if value else ()
        wanted = field.casefold()
        for column in self.columns:
            if column.tag in self.extra and wanted in (column.tag.casefold(), column.header.casefold()):
                return column.values_in(self.extra[column.tag])
        tagged = (*self.keys.items(), *self.extra.items())
        return tuple(value for tag, values in tagged if tag.casefold() == wanted for value in values)

    def cells(self, column: Column) -> tuple[str, ...]:
        if column.tag in self.extra:
            return self.extra[column.tag]
        return self.values(column.tag) if column.tag in VALUE_FIELDS else ()

    def key_values(self, function: str) -> tuple[str, ...]:
        """The values of an auxiliary key that its format or its table gives it."""
        for column in self.columns:
            if column.function == function:
                return column.values_in(self.cells(column))
        return self.keys.get(function, ())

    @property
    def functions(self) -> Iterable[str]:
        """The names of those keys."""
        return [*self.keys, *(column.function for column in self.columns if column.function)]

    def as_dict(self) -> dict[str, Any]:
        """The JSON form: every core field, then whatever else is present."""
        present: dict[str, Any] = msgspec.to_builtins(self)
        return {field: getattr(self, field) for field in CORE_FIELDS} | present


VALUE_FIELDS = tuple(
    f for f in Record.__struct_fields__ if f not in ("headings", "keywords_mixed", "dates", "keys", "columns", "extra")
)


class Deletion(msgspec.Struct, frozen=True):
    """A source's order to remove a record, such as PubMed's DeleteCitation."""

    id: str
    scheme: str
    # The one version of the record that is to go.
    version: int = EVERY_VERSION

    @property
    def identity(self) -> str:
        return f"{self.scheme}:{self.id}"


class SectionLayout(msgspec.Struct, frozen=True):
    """How a SELIST file is arranged: the cards that head sections 1000, 2000 and so on, and its entries' order."""

    headings: dict[int, tuple[str, ...]] = {}
    order: list[int] = []

    def over(self, earlier: "SectionLayout") -> "SectionLayout":
        return SectionLayout(earlier.headings | self.headings, list(dict.fromkeys([*self.order, *earlier.order])))

    def arranged(self, numbers: Iterable[int]) -> list[int]:
        """Numbers of entries and headings, as they stand in the file."""
        places = {number: place for place, number in enumerate(self.order)}
        return sorted(numbers, key=lambda number: (number // 1000, places.get(number, -1)))


# Sorted dictionaries make equal records encode, and so hash, alike.
encode_record = msgspec.json.Encoder(order="deterministic").encode
decode_record = msgspec.json.Decoder(Record).decode


def find_doi(text: str) -> str:
    """The bare DOI in a text such as `https://doi.org/10.1000/x`, or nothing."""
    # Ovid's links are percent-encoded, and stay so when a reference manager cuts the address off.
    if "%" in text:
        from urllib.parse import unquote

        text = unquote(text)
    found = _DOI.search(text)
    return found[0].rstrip(".,;") if found else ""
