"""The table of fields. It drives indexing, help and completion."""

from collections.abc import Callable, Iterable, Sequence
from dataclasses import dataclass
from operator import attrgetter

from wise_shell.model import numbers, properties, vendor_facts
from wise_shell.model.dated_columns import date_term
from wise_shell.model.definition import Definition
from wise_shell.model.records import Record, find_doi
from wise_shell.model.signs import signed_term
from wise_shell.text.dates import first_day, read_date
from wise_shell.text.folding import keyword_term, one_line, words
from wise_shell.text.languages import known_language
from wise_shell.text.names import name_term, parse_name
from wise_shell.text.pages import with_ascii_dashes

Values = Callable[[Record], Sequence[str]]


@dataclass(frozen=True)
class KeyField:
    """A field whose values are matched whole."""

    name: str
    values: Values
    term: Callable[[str], str] = keyword_term
    # Its name in the ACTION language. A field without one serves the other dialects.
    function: str = ""
    help: str = ""
    # Whether the index keeps a value's spelling beside its term, for lists.
    spelled: bool = True
    dated: bool = False
    # Whether its terms sort as numbers, and a value to look up may be a range.
    numeric: bool = False


@dataclass(frozen=True)
class TextField:
    """A field whose words and their positions are indexed."""

    name: str
    values: Values


def _one(attribute: str) -> Values:
    get = attrgetter(attribute)
    return lambda record: (value,) if (value := get(record)) else ()


def _headings(record: Record) -> Sequence[str]:
    """Any keyword that is not known to be only the author's counts as a subject heading."""
    if not record.author_keywords:
        return record.keywords
    only_authors = set(record.author_keywords).difference(heading.name for heading in record.headings)
    return [keyword for keyword in record.keywords if keyword not in only_authors]


def _subheadings(record: Record) -> Sequence[str]:
    return [subheading for heading in record.headings for subheading in heading.subheadings]


def qualified(heading: str, subheading: str) -> str:
    """A heading with one subheading, as a value of QUALIFIED."""
    return f"{heading}\t{subheading}"


def _qualified_term(value: str) -> str:
    return "/".join(map(keyword_term, value.split("\t")))


def _qualified(record: Record) -> Sequence[str]:
    return [qualified(heading.name, sub) for heading in record.headings for sub in heading.subheadings]


def _major_qualified(record: Record) -> Sequence[str]:
    return [
        qualified(heading.name, sub)
        for heading in record.headings
        for sub in (heading.subheadings if heading.major else heading.major_subheadings)
    ]


def _identifier_term(value: str) -> str:
    return one_line(value).casefold()


def _dates(kind: str) -> Values:
    return lambda record: (record.dates[kind],) if kind in record.dates else ()


def _tagged(*tags: str) -> Values:
    """What a record keeps under some of MEDLINE's tags."""
    if len(tags) == 1:
        (tag,) = tags
        return lambda record: record.extra.get(tag, ())
    lacks_all = frozenset(tags).isdisjoint
    return lambda record: (
        () if lacks_all(record.extra) else [value for tag in tags for value in record.extra.get(tag, ())]
    )


def _tagged_dates(*tags: str) -> Values:
    written = _tagged(*tags)
    return lambda record: list(filter(None, map(read_date, dates))) if (dates := written(record)) else ()


def _printed(record: Record) -> Sequence[str]:
    date = record.dates.get("published") or (f"{record.year:04}" if record.year else "")
    return (date,) if date else ()


_book_dates = _tagged_dates("CTDT", "DRDT")


def _published(record: Record) -> Sequence[str]:
    """PubMed counts a book's later dates, but an electronic date only if it is not after the printed one."""
    printed, electronic = _printed(record), record.dates.get("electronic")
    dates = [*printed, *_book_dates(record)]
    if electronic and (not printed or electronic[: len(printed[0])] <= printed[0]):
        dates.append(electronic)
    return list(map(first_day, dates))


def _date_field(name: str, values: Values, function: str = "", help: str = "") -> KeyField:
    return KeyField(name, values, one_line, function, help, spelled=False, dated=True)


def _ids(record: Record) -> Sequence[str]:
    return (record.id, record.pmid, record.label, *record.other_ids)


def _sources(record: Record) -> Sequence[str]:
    return (record.source, *record.source_abbreviations)


def _first_page(record: Record) -> Sequence[str]:
    pages = with_ascii_dashes(record.pages)
    return (pages.partition("-")[0],) if pages else ()


def _is_corporate(name: str) -> bool:
    # Most names are `Family, Given`, and need no parsing.
    return (" " in name.partition(",")[0] or name.endswith(",")) and parse_name(name).corporate


def _first_person(names: Iterable[str]) -> Sequence[str]:
    for name in names:
        if not _is_corporate(name):
            return (name,)
    return ()


def _book_title(record: Record) -> Sequence[str]:
    return record.extra.get("BTI") or ((record.source,) if record.isbn or properties.is_book(record) else ())


def _person(name: str, values: Values) -> KeyField:
    return KeyField(name, values, name_term, spelled=False)


def _identifier(name: str, values: Values) -> KeyField:
    return KeyField(name, values, _identifier_term, spelled=False)


def _column_text(record: Record) -> Sequence[str]:
    return [cell for column in record.columns if column.in_text for cell in record.cells(column)]


KEYWORD = KeyField("keyword", attrgetter("keywords"), function="KEYWORD", help="a main keyword")
AUTHOR = KeyField(
    "author",
    lambda record: record.authors or record.editors,
    name_term,
    "AUTHOR",
    "a family name, and how the given names start: AUTHOR(SMITH, K)",
)
SOURCE = KeyField("source", _sources, function="SOURCE", help="a journal or other source, whole")
TYPE = KeyField("type", attrgetter("types"), function="TYPE", help="a publication type")
LANGUAGE = KeyField(
    "language",
    lambda record: [known_language(value) or value for value in record.languages],
    lambda value: keyword_term(known_language(value) or value),
    "LANGUAGE",
    "a language, by name or code",
)
MAJOR = KeyField("major", attrgetter("major"), function="MAJOR", help="a keyword marked as a major topic")
ID = KeyField("id", _ids, _identifier_term, "ID", "a citation number, PMID or label", spelled=False)
DOI = KeyField(
    "doi",
    _one("doi"),
    lambda value: _identifier_term(find_doi(value) or value),
    "DOI",
    "a DOI",
    spelled=False,
)
YEAR = _date_field(
    "year",
    lambda record: (f"{record.year:04}",) if record.year else (),
    "YEAR",
    "publication year: YEAR(1974), YEAR(1970-1975), YEAR(2015-)",
)
HEADING = KeyField("heading", _headings, spelled=False)
AUTHOR_KEYWORD = KeyField("author keyword", attrgetter("author_keywords"), spelled=False)
SUBHEADING = KeyField("subheading", _subheadings)
QUALIFIED = KeyField("heading with subheading", _qualified, _qualified_term, spelled=False)
MAJOR_QUALIFIED = KeyField("major heading with subheading", _major_qualified, _qualified_term, spelled=False)
SUBSTANCE = KeyField("substance", attrgetter("substances"))
REGISTRY = KeyField("registry number", attrgetter("registry_numbers"))
PUBMED_ID = KeyField("PMID", _one("pmid"), _identifier_term, spelled=False)
PUBLISHED = _date_field("publication date", _published)
COMPLETED = _date_field("completion date", _dates("completed"))
ENTREZ = _date_field("Entrez date", _dates("entrez"))
CREATED = _date_field("creation date", _dates("created"))
PRINTED = _date_field("print date", _printed)
ELECTRONIC = _date_field("electronic date", _dates("electronic"))
INDEXED = _date_field("MeSH date", _tagged_dates("MHDA"))
REVISED = _date_field("revision date", _tagged_dates("LR"))
FIRST_AUTHOR = _person("first author", lambda record: _first_person(record.authors))
LAST_AUTHOR = _person("last author", lambda record: _first_person(reversed(record.authors)))
EDITOR = _person("editor", attrgetter("editors"))
INVESTIGATOR = _person("investigator", lambda record: record.extra.get("FIR") or record.extra.get("IR", ()))
PERSON = _person("person as subject", lambda record: record.extra.get("FPS") or record.extra.get("PS", ()))
STANDARD_NUMBER = KeyField(
    "ISSN or ISBN", lambda record: record.issn + record.isbn, lambda value: "".join(words(value)), spelled=False
)
VOLUME = _identifier("volume", _one("volume"))
ISSUE = _identifier("issue", _one("issue"))
FIRST_PAGE = _identifier("first page", _first_page)
JOURNAL_ID = _identifier("NLM journal number", _tagged("JID"))
PLACE = KeyField("place of publication", _tagged("PL"), spelled=False)
STATUS = KeyField("MEDLINE status", _tagged("STAT"), spelled=False)
PROPERTY = KeyField("property", properties.of_record, spelled=False)

# These two describe how a record arrived and not the record, so the index writer fills them.
ADDED = _date_field("added", lambda _: (), "ADDED", "date of entry to the database: ADDED(2026-01-)")
ORIGIN = KeyField("origin", lambda _: (), _identifier_term, "ORIGIN", "the source file that a record came from")

KEY_FIELDS = (
    *(KEYWORD, AUTHOR, SOURCE, TYPE, LANGUAGE, MAJOR, ID, DOI, YEAR, ADDED, ORIGIN),
    *(HEADING, AUTHOR_KEYWORD, SUBHEADING, QUALIFIED, MAJOR_QUALIFIED, SUBSTANCE, REGISTRY, PUBMED_ID),
    *(PUBLISHED, COMPLETED, ENTREZ, CREATED, PRINTED, ELECTRONIC, INDEXED, REVISED),
    *(FIRST_AUTHOR, LAST_AUTHOR, EDITOR, INVESTIGATOR, PERSON),
    *(STANDARD_NUMBER, VOLUME, ISSUE, FIRST_PAGE, JOURNAL_ID, PLACE, STATUS, PROPERTY),
)

TITLE = TextField("title words", _one("title"))
ABSTRACT = TextField("abstract words", _one("abstract"))
HEADING_WORDS = TextField("heading words", _headings)
AUTHOR_KEYWORD_WORDS = TextField("author keyword words", attrgetter("author_keywords"))
ORIGINAL_TITLE = TextField("original title words", _one("original_title"))
SUBHEADING_WORDS = TextField("subheading words", _subheadings)
SUBSTANCE_WORDS = TextField("substance words", lambda record: (*record.substances, *record.registry_numbers))
TYPE_WORDS = TextField("publication type words", vendor_facts.stated_types)
COLUMN_WORDS = TextField("column words", _column_text)
AUTHOR_WORDS = TextField("author words", lambda record: record.authors + record.editors)
AFFILIATION_WORDS = TextField("affiliation words", attrgetter("affiliations"))
SOURCE_WORDS = TextField("source words", _sources)
OTHER_ABSTRACT = TextField("other abstract words", _tagged("OAB"))
BOOK_TITLE = TextField("book title words", _book_title)
COLLECTION_TITLE = TextField("collection title words", _tagged("CTI"))
CORPORATE_WORDS = TextField("corporate author words", lambda record: list(filter(_is_corporate, record.authors)))
SECONDARY_WORDS = TextField("secondary source words", _tagged("SI"))
NOTE_WORDS = TextField("note words", _tagged("PS", "SFM", "GS", *properties.LINKED_CITATIONS))
GRANT_WORDS = TextField("grant words", _tagged("GR"))
CONFLICT_WORDS = TextField("conflict of interest words", _tagged("COIS", "COI"))
PUBLISHER_WORDS = TextField("publisher words", _one("publisher"))
IDENTIFIER_WORDS = TextField("article and author identifier words", _tagged("AID", "LID", "AUID"))
# Format 1 had authors, affiliations and sources in one field, which a database without its records still has.
FORMER_WORDS = TextField("author, affiliation and source words", lambda _: ())

TEXT_FIELDS = (
    *(TITLE, ABSTRACT, HEADING_WORDS, AUTHOR_KEYWORD_WORDS, ORIGINAL_TITLE),
    *(SUBHEADING_WORDS, SUBSTANCE_WORDS, TYPE_WORDS, AUTHOR_WORDS, AFFILIATION_WORDS, SOURCE_WORDS),
    *(OTHER_ABSTRACT, BOOK_TITLE, COLLECTION_TITLE, CORPORATE_WORDS, SECONDARY_WORDS, NOTE_WORDS),
    *(GRANT_WORDS, CONFLICT_WORDS, PUBLISHER_WORDS, IDENTIFIER_WORDS, COLUMN_WORDS),
)
ALL_WORDS = (*TEXT_FIELDS, FORMER_WORDS)
# The authors' own words, which is PubMed's [tiab]; its [tw]; and Ovid's .mp.
OWN_WORDS = (TITLE, ABSTRACT, AUTHOR_KEYWORD_WORDS, OTHER_ABSTRACT, COLLECTION_TITLE)
_INDEXING = (HEADING_WORDS, SUBHEADING_WORDS, SUBSTANCE_WORDS)
TEXT_WORDS = (*OWN_WORDS, *_INDEXING, TYPE_WORDS, CORPORATE_WORDS, SECONDARY_WORDS, NOTE_WORDS)
MULTIPURPOSE = (TITLE, ABSTRACT, AUTHOR_KEYWORD_WORDS, *_INDEXING, ORIGINAL_TITLE, COLUMN_WORDS)
TEXT_FUNCTIONS = {
    "TITLE": (TITLE,),
    "ABSTRACT": (ABSTRACT,),
    "TEXT": (TITLE, ABSTRACT, HEADING_WORDS, AUTHOR_KEYWORD_WORDS, COLUMN_WORDS),
}
FIND_WORDS = (*TEXT_FUNCTIONS["TEXT"], AUTHOR_WORDS, SOURCE_WORDS)
KEY_FUNCTIONS = {field.function: field for field in KEY_FIELDS if field.function}


def auxiliary_field(function: str, sources: Sequence[str] = ()) -> KeyField:
    """The auxiliary key with a function name, filled from a record's own keys and from `sources`.

    A key whose name ends in DATE holds ISO dates, and is searched by range.
    """
    usual = KEY_FUNCTIONS.get(function)

    def values(record: Record) -> Sequence[str]:
        found = [*record.key_values(function), *(usual.values(record) if usual else ())]
        return found + [value for source in sources for value in record.values(source)]

    if usual:
        return KeyField(usual.name, values, usual.term, function, usual.help, usual.spelled, usual.dated)
    if function.endswith("DATE"):
        return _date_field(function, values, function, "a date or a range of dates")
    return KeyField(function, values, function=function, help="an auxiliary key of this database")


# What the name of each further index adds to that of its key.
_SIGNED, _AS_DATE, _AS_NUMBER, _NOTATION = _FURTHER = (" value", " as a date", " as a number", " notation")


def _further(
    key: KeyField, ending: str, term: Callable[[str], str], *, dated: bool = False, numeric: bool = False
) -> KeyField | None:
    """Only an auxiliary key that is not named as a date has further indexes."""
    if not key.function or key.dated or key.function in KEY_FUNCTIONS:
        return None
    return KeyField(key.function + ending, key.values, term, key.function, dated=dated, numeric=numeric)


def signed_field(key: KeyField) -> KeyField | None:
    """A further index of a key, in which `<5`, `>5` and `5` are three values."""
    return _further(key, _SIGNED, signed_term)


def dates_field(key: KeyField) -> KeyField | None:
    """A further index of a key, which has its values as dates and shows whether they all are."""
    return _further(key, _AS_DATE, date_term, dated=True)


def number_field(key: KeyField) -> KeyField | None:
    """A further index of a key, which has its values as numbers and shows whether they all are."""
    return _further(key, _AS_NUMBER, numbers.index_term, numeric=True)


def notation_field(key: KeyField) -> KeyField | None:
    """A further index of a key, which has an example of each way in which its numbers are written."""
    return _further(key, _NOTATION, numbers.notation_term)


def key_name(index: str) -> str:
    """`PRICE`, for its further index `PRICE as a number`. Any other name is left as it is."""
    return next((index.removesuffix(ending) for ending in _FURTHER if index.endswith(ending)), index)


def key_fields(definition: Definition, functions: Iterable[str]) -> list[KeyField]:
    """The key fields to index under a definition, for records that carry the keys `functions`."""
    fields = {field.name: field for field in KEY_FIELDS}
    if definition.main != Definition().main:
        fields[KEYWORD.name] = KeyField(
            KEYWORD.name, lambda record: [value for name in definition.main for value in record.values(name)]
        )
    for function in sorted({*functions, *definition.auxiliary}):
        field = auxiliary_field(function, definition.auxiliary.get(function, ()))
        further = (index(field) for index in (signed_field, dates_field, number_field, notation_field))
        fields |= {each.name: each for each in (field, *further) if each}
    return list(fields.values())


def typed_prefix(field: KeyField, typed: str) -> str:
    """What the terms start with that a partly typed value could become."""
    if field.term is not name_term:
        return field.term(typed)
    family, comma, given = typed.partition(",")
    return " ".join(words(family)) + comma + " ".join(words(given))
