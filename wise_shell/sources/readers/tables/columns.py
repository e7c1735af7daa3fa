"""From the rows under one header row to Records."""

import re
from collections.abc import Iterator, Sequence
from typing import Any

from msgspec.structs import replace

from wise_shell.errors import SourceError, suggestion
from wise_shell.model.columns import OWN_ID, Column
from wise_shell.model.definition import Definition
from wise_shell.model.kinds import BIBTEX_KINDS, CSL_KINDS
from wise_shell.model.records import LOCAL, Record
from wise_shell.sources.assembly import FILLERS, DamagedRecordError, Table, Tags, assemble, split_values
from wise_shell.sources.authors import has_pairs_of_names, names_in, parted_if_pair
from wise_shell.sources.readers import embase
from wise_shell.sources.readers.tables import cells
from wise_shell.sources.readers.tables.functions import Functions
from wise_shell.sources.readers.tables.headers import SLOT_OF, TAGS, TITLE_TAGS, USUAL, header_key
from wise_shell.sources.readers.tables.title_tags import are_tags
from wise_shell.sources.readers.tables.vendors import UNKNOWN, vendor_of
from wise_shell.text.dates import read_date

_FIELD_OF_SLOT = {"mesh": "keywords", "published": "year", "first_page": "pages", "last_page": "pages"}
# Under these, one producer puts its indexers' terms, another the authors' keywords, and a third both.
_UNSPECIFIC_KEYWORDS = ("keywords", "keyword", "kw")
_MIXED_KEYWORDS = (*_UNSPECIFIC_KEYWORDS, "manualtags", "automatictags", "conditions", "interventions")
# Where a record that has no date of publication may have its year, best first.
_OTHER_DATES = (
    *("publicationdateyear", "earlyaccessdate", "publicationdateprint", "publicationdateonline", "issuedate"),
    *("elecpubdate", "onlinedate", "coverdisplaydate", "meetingdate", "conferencedate"),
)
_UNSEARCHED_SLOTS = ("volume", "issue", "pages", "publisher")
_CITATIONS = ("citation", "shortdetails", "details")
# `Upl Farm. 2019 May;4(2):10-19` or `Orlen, M. (2019). Shade.`
_CITED_YEAR = re.compile(r"(?: \.\ + | \( ) ((?:1[5-9]|20)[0-9]{2}) (?: [ ;:.)] | $ )", re.VERBOSE)


class Columns:
    """Turns the rows under one header row into Records. `sample` is the first of those rows."""

    def __init__(
        self, headers: Sequence[str], sample: Sequence[Sequence[str]], definition: Definition, name: str
    ) -> None:
        self._definition = definition
        self._headers = [header.strip() for header in headers]
        self._keys = [header_key(header) for header in headers]
        # Headers that are known are kept in one spelling, so that their case makes no difference.
        self._tags = [
            key if key in SLOT_OF else header.lower() for key, header in zip(self._keys, self._headers, strict=True)
        ]
        self._tag_of = dict(zip(reversed(self._keys), reversed(self._tags), strict=True))
        self._vendor = UNKNOWN if definition.columns else vendor_of(self._tag_of.keys())
        self._scheme = self._vendor.scheme
        self._table = self._usual_table(sample)
        # The tags whose cells stay in `extra` as they are, although they fill a slot.
        self._kept = set(self._tags_among(self._vendor.kept.split()))
        if definition.columns:
            self._define(name)
        self._mixed = self._tell_keywords_apart()
        self._splits = {self._tag_of[key]: split for key, split in self._vendor.splits.items() if key in self._tag_of}
        self._slot_of = {tag: slot for slot, tags in reversed(self._table.items()) for tag in tags}
        self._comma_lists = {
            tag
            for tag, slot in self._slot_of.items()
            if slot in cells.KEYWORD_SLOTS and cells.has_lists_with_commas(self._column(tag, sample))
        }
        named = (tag for tag, slot in self._slot_of.items() if slot in cells.NAME_SLOTS and not definition.separator)
        self._name_pairs = {tag for tag in named if has_pairs_of_names(self._column(tag, sample))}
        keyed = (*definition.main, *(field for fields in definition.auxiliary.values() for field in fields))
        self._keyed = {header_key(field): field for field in keyed if field.lower() not in Record.__struct_fields__}
        is_bibliography = self._cites_publications()
        has_own_ids = "label" in self._table and self._vendor is UNKNOWN and not (is_bibliography or self._scheme)
        self._own_id = (OWN_ID,) if has_own_ids else ()
        functions = self._functions(sample, is_bibliography=is_bibliography)
        self._columns = self._with_headers([*self._defined_columns(sample), *functions.columns])
        self.notice = functions.notice(name)

    def _cites_publications(self) -> bool:
        """A column headed Source, with no authors or dates beside it, may name a supplier or a donor."""
        if "abstract" in self._tags or "doi" in self._table or "pmid" in self._table:
            return True
        has_journals = any(header_key(tag) != "source" for tag in self._table.get("source", ()))
        has_authors_or_dates = any(slot in self._table for slot in ("authors", "year", "published"))
        return has_journals or ("source" in self._table and has_authors_or_dates)

    def _tags_among(self, keys: Sequence[str]) -> list[str]:
        return [self._tag_of[key] for key in keys if key in self._tag_of]

    def _column(self, tag: str, sample: Sequence[Sequence[str]]) -> list[str]:
        return cells.column_of(sample, self._tags.index(tag))

    def _with_headers(self, columns: Sequence[Column]) -> tuple[Column, ...]:
        """Those, and any others whose tags are not spelled as their headers are."""
        by_tag = {column.tag: column for column in columns}
        for tag, header in zip(self._tags, self._headers, strict=True):
            column = by_tag.get(tag, Column(tag))
            if header != tag and not column.header and (tag not in SLOT_OF or tag != header.lower()):
                by_tag[tag] = replace(column, header=header)
        return tuple(by_tag.values())

    def _defined_columns(self, sample: Sequence[Sequence[str]]) -> Iterator[Column]:
        """Those that the definition makes keys, and whose cells are stored with several values in them."""
        separator = self._definition.separator
        for tag in self._tags_among(list(self._keyed)):
            if not separator and cells.has_lists_with_commas(self._column(tag, sample)):
                yield Column(tag, separator=",")
            elif tag in self._kept:
                yield Column(tag, separator=separator or ";")

    def _functions(self, sample: Sequence[Sequence[str]], *, is_bibliography: bool) -> Functions:
        """In a table of someone's own that has no definition, one for each column that no function searches yet."""
        functions = Functions(self._definition, is_bibliography=is_bibliography)
        is_defined = self._definition.columns or self._keyed
        if is_defined or self._vendor is not UNKNOWN:
            return functions
        for position, (header, tag) in enumerate(zip(self._headers, self._tags, strict=True), 1):
            slot = self._slot_of.get(tag)
            is_unsearched = slot is None or (slot in _UNSEARCHED_SLOTS and not is_bibliography)
            if is_unsearched and tag and self._tags.index(tag) == position - 1:
                functions.add(header, position, slot or tag, self._column(tag, sample))
        return functions

    def _usual_table(self, sample: Sequence[Sequence[str]]) -> dict[str, list[str]]:
        slots = dict(USUAL)
        if are_tags(self._headers, sample):
            slots |= {slot: f"{USUAL[slot]} {tags}" for slot, tags in TAGS.items()}
        else:
            slots["title"] = " ".join(key for key in USUAL["title"].split() if key not in TITLE_TAGS)
        # The vendor's come first, so that they have first choice of the columns.
        slots = self._vendor.slots | slots | self._vendor.slots
        return {slot: tags for slot, keys in slots.items() if (tags := self._tags_among(keys.split()))}

    def _define(self, name: str) -> None:
        defined = {}
        for field, header in self._definition.columns.items():
            if not (tags := self._tags_among([header_key(header)])):
                hint = suggestion(header, self._headers) or f" Its headers are: {', '.join(self._headers)}."
                raise SourceError(f"{name} has no column {header}, which the definition names.{hint}")
            defined[field] = tags
            # The header is its owner's name for the column, by which it may be displayed or exported.
            if header_key(header) not in SLOT_OF:
                self._kept.update(tags)
        self._table = defined | {slot: tags for slot, tags in self._table.items() if slot not in defined}
        self._scheme = LOCAL if "id" in defined else ""

    def _tell_keywords_apart(self) -> list[str]:
        """Beside a column of subject headings, Keywords are the authors'. Gives the tags that stay in doubt."""
        table = self._table
        if "keywords" in self._definition.columns or self._scheme == LOCAL or "author_keywords" in table:
            return []
        listed = table.get("keywords", [])
        mixed = [tag for tag in listed if header_key(tag) in _MIXED_KEYWORDS]
        unspecific = [tag for tag in mixed if tag in _UNSPECIFIC_KEYWORDS]
        if unspecific and ("mesh" in table or len(mixed) < len(listed)):
            table["keywords"], table["author_keywords"] = [tag for tag in listed if tag not in unspecific], unspecific
        return [tag for tag in mixed if tag in table["keywords"]]

    def owned(self) -> tuple[str, ...]:
        """In a table that its owner numbers, the fields and tags that have columns."""
        if self._scheme != LOCAL:
            return ()
        return tuple(sorted({_FIELD_OF_SLOT.get(slot, slot) for slot in self._table} | set(self._tags)))

    def cell_for(self, slot: str, row: Sequence[str]) -> str:
        """A row's first cell that is not empty among those that fill a slot."""
        return cells.first_under(self._table.get(slot, ()), self._tags, row)

    def record(self, row: Sequence[str]) -> Record:
        if self._vendor.read_tags and (record := self._vendor.read_tags(self._by_upper_case_key(row))):
            return record
        written: Tags = {}
        for tag, cell in zip(self._tags, row, strict=False):
            if cell and not self._is_filler(tag, cell):
                written.setdefault(tag, []).append(cell)
        return self._assembled(written, {tag: self._values(tag, found) for tag, found in written.items()})

    def record_of_values(self, values: Sequence[Sequence[str]]) -> Record:
        """For a row that has each column's values apart already."""
        written = {tag: list(found) for tag, found in zip(self._tags, values, strict=True) if found}
        tags = {tag: self._values(tag, found) if tag in self._splits else found for tag, found in written.items()}
        return self._assembled(written, tags)

    def _by_upper_case_key(self, row: Sequence[str]) -> Tags:
        tags: Tags = {}
        for key, cell in zip(self._keys, row, strict=False):
            if cell and cell != "NA":
                tags.setdefault(key.upper(), []).append(cell)
        return tags

    def _is_filler(self, tag: str, cell: str) -> bool:
        """R writes NA in any empty cell. Other fillers may mean something in a column that is not known."""
        slot = self._slot_of.get(tag)
        return cell in FILLERS and slot != "title" and (slot is not None or cell == "NA")

    def _values(self, tag: str, found: list[str]) -> list[str]:
        slot, separator = self._slot_of.get(tag, ""), self._definition.separator
        if tag in self._splits:
            return [value for cell in found for value in self._splits[tag](cell)]
        if slot not in cells.LISTED_SLOTS and slot not in cells.NAME_SLOTS:
            return found
        commas = tag in self._comma_lists
        values = [value for cell in found for value in cells.values_in(cell, slot, separator, commas=commas)]
        if tag in self._name_pairs and len(values) == 1:
            return parted_if_pair(values[0])
        if tag in ("itemtype", "entrytype"):
            return [CSL_KINDS.get(kind) or BIBTEX_KINDS.get(kind, kind) for kind in values]
        return values

    def _assembled(self, written: Tags, tags: Tags) -> Record:
        """`written` has the cells by tag, and `tags` their values."""
        # A column that the definition makes a key keeps its own values, whichever slot it also fills.
        for tag in [tag for tag in tags if header_key(tag) in self._keyed]:
            values = [part.strip() for part in split_values(tags[tag], re.escape(self._definition.separator or ";"))]
            tags[self._keyed[header_key(tag)].upper() if tag in SLOT_OF else tag] = values
        is_mixed = any(tag in tags for tag in self._mixed)
        ready: dict[str, Any] = dict(self._vendor.constants)
        record = assemble(tags, self._with_citation(tags), self._scheme, **ready)
        if self._scheme == LOCAL and not record.id:
            raise DamagedRecordError("its id column is empty")
        wanted = (*self._kept, *self._half_read(written, record), *self._mingled(written))
        kept = {tag: tuple(written[tag]) for tag in wanted if tag in written}
        # A second column of names, as Scopus has, is kept name by name.
        kept |= {tag: names_in(record.extra[tag]) for tag in record.extra.keys() & self._table.get("authors", ())}
        extra = record.extra | kept
        columns = (each for each in self._columns if each.tag in extra or each.function or each.in_text)
        return replace(
            record,
            year=record.year or self._year_elsewhere(written),
            keywords_mixed=is_mixed and bool(record.keywords),
            columns=(*columns, *self._own_id),
            extra=extra,
        )

    def _with_citation(self, tags: Tags) -> Table:
        """Add the parts of a citation to the tags, where no column has them, and give the table that reads them."""
        table = dict(self._table)
        for slot, value in embase.citation_parts(tags.get("source", [""])[0]).items():
            rivals = (*table.get(slot, ()), *(table.get("first_page", ()) if slot == "pages" else ()))
            if not any(tag in tags and tag != "source" for tag in rivals):
                tags[f"cited {slot}"], table[slot] = [value], [f"cited {slot}"]
        return table

    def _half_read(self, written: Tags, record: Record) -> Iterator[str]:
        """The tags whose cells say more than the record took from them: `Spring 2019`, `03/04/2020`, `ISSN pending`."""
        # pandas writes a year as 2019.0.
        only_the_year = ([str(record.year)], [f"{record.year}.0"])
        for tag in (*self._table.get("published", ()), *self._table.get("year", ())):
            if tag in written and "published" not in record.dates and written[tag] not in only_the_year:
                yield tag
        if not (record.issn or record.isbn):
            yield from self._table.get("issn", ())

    def _mingled(self, written: Tags) -> Iterator[str]:
        """The tags whose values share a field with another's, so that the record cannot say which gave which."""
        for slots in (("keywords", "mesh"), ("major",), ("types",), ("affiliations",)):
            filled = [tag for slot in slots for tag in self._table.get(slot, ()) if tag in written]
            if len(filled) > 1:
                yield from filled

    def _year_elsewhere(self, written: Tags) -> int | None:
        dates = [read_date(cell) for tag in self._tags_among(_OTHER_DATES) for cell in written.get(tag, ())]
        for tag in self._tags_among(_CITATIONS):
            dates += _CITED_YEAR.findall(" ".join(written.get(tag, ())))
        return next((int(date[:4]) for date in dates if date), None)
