"""From a source's tagged values to a Record, by a table that says which tags fill which slot."""

import re
from collections.abc import Callable, Iterable, Iterator, Mapping, Sequence
from functools import lru_cache
from operator import itemgetter
from typing import Any

from wise_shell.model.records import ERIC, PMID, Heading, Record, find_doi
from wise_shell.sources.authors import names_in
from wise_shell.sources.keywords import keyword_fields, read_heading, read_headings
from wise_shell.sources.latex import verbatim
from wise_shell.sources.markup import without_html, without_latex
from wise_shell.text.dates import read_date
from wise_shell.text.languages import known_language
from wise_shell.text.pages import plain_dashes

Tags = dict[str, list[str]]
# For each slot, the tags that fill it, best first. Besides Record fields there are these slots: mesh,
# first_page, last_page, month, the kinds of date, and mixed_keywords, for a tag that may hold both subject headings
# and the authors' keywords.
Table = Mapping[str, Sequence[str]]

# The first of its tags that has a value fills such a slot. The other slots gather from all their tags.
_ONE_TAG = {
    *("title", "original_title", "abstract", "source", "authors", "editors", "publisher", "year", "month", "published"),
    *("volume", "issue", "pages", "first_page", "last_page", "id", "label", "doi", "pmid"),
}
# The values of these are joined into one text.
_TEXT = ("title", "abstract", "original_title")
# These take their first value, and any others stay in the tag.
_SINGLE = ("source", "volume", "issue", "publisher", "label")
_LISTS = ("types", "urls", "other_ids", "affiliations", "substances", "registry_numbers")
_DATES = ("electronic", "completed", "entrez", "created")
# What R, pandas and Scopus write where they have no value.
FILLERS = frozenset({"NA", "n/a", "N/A", "#N/A", "nan", "NaN", "null", "NULL", "[No abstract available]"})
_TAKING_FILLERS = ("title", "id", "label")

# `English; French`, `English, French, and German` or `eng fre`
_BETWEEN_LANGUAGES = re.compile(r"\s*[;,/|]\s*(?:and\s)?|\sand\s|\s")
_ISSN = re.compile(
    r"""(?x) (?<! [\w-] ) (?: E?ISSN- )?            # ERIC's prefix
    ( [0-9]{4} ) -? ( [0-9]{3} [0-9xX] ) (?! [\w-] )    # 1234-567X or 1234567X
    """
)
_ISBN = re.compile(
    r"""(?x) (?<! [0-9] )
    [0-9] (?: -?[0-9] ){8} (?: (?: -?[0-9] ){3} )?  # nine digits or twelve, with hyphens anywhere
    -? [0-9xX] (?! [0-9] )                          # the check digit
    """
)
_PMID = re.compile(
    r"""(?ix)
    (?: pubmed \s* | pmid :? \s* | https?:// \S+ / )?       # PUBMED 90000001, PMID: 90000001, or a link
    ( [1-9][0-9]{0,8} )
    (?: \.0 | / )?                                          # as pandas ends a number, or a link ends
    """
)
_SCHEMES = {
    ERIC: re.compile(r"(E[DJ][0-9]+)"),
    PMID: _PMID,
    "wos": re.compile(r"([A-Z]+:\S+|[0-9A-Z]{15})"),
    "openalex": re.compile(r"(?:https://openalex.org/)?(W[0-9]+)"),
}


class DamagedRecordError(Exception):
    """One record cannot be read. The message is a clause that gives the reason."""


def clean(text: str) -> str:
    """One line of text, without the markup that exports leave in."""
    if "<" in text or "&" in text or "\\" in text or "$" in text:
        text = without_latex(without_html(text))
    # The space is the only white space that is printable.
    return text.strip() if text.isprintable() and "  " not in text else " ".join(text.split())


def split_values(values: Iterable[str], separator: str) -> list[str]:
    """Split at a regular expression. The semicolon that ends an entity is not a separator."""
    split = re.compile(separator).split
    return [part for value in values for line in value.split("\n") for part in split(clean(line))]


def native_id(value: str, scheme: str) -> str:
    """The accession number that a value is, or nothing: `PMID: 90000001` gives `90000001` for the scheme PMID."""
    found = _SCHEMES[scheme].fullmatch(value)
    return found[1] if found else ""


def _doi(text: str) -> str:
    """A DOI that has been through BibTeX may have LaTeX in it, whatever format it is in now."""
    return find_doi(verbatim(text))


# These slots take only some values, and a tag that has none of them is passed over.
_USABLE: dict[str, Callable[[list[str]], list[str]]] = {
    "year": lambda values: list(filter(read_date, values)),
    "published": lambda values: list(filter(read_date, values)),
    "doi": lambda values: list(filter(None, map(_doi, values))),
    "pmid": lambda values: values if native_id(values[0], PMID) else [],
}


def _slots(tags: Tags, table: Table) -> Tags:
    """Take the table's values out of `tags`. A tag that lost to a better one stays."""
    slots: Tags = {}
    for slot, names in table.items():
        for name in names:
            if name not in tags:
                continue
            values = list(map(clean, tags[name]))
            if "" in values:
                values = list(filter(None, values))
            is_filler = len(values) == 1 and values[0] in FILLERS and slot not in _TAKING_FILLERS
            if not values or is_filler:
                continue
            if slot in _USABLE and not (values := _USABLE[slot](values)):
                continue
            slots[slot] = slots[slot] + values if slot in slots else values
            if len(values) > 1 and slot in _SINGLE and len(set(values)) > 1:
                tags[name] = values[1:]
            else:
                del tags[name]
            if slot in _ONE_TAG:
                break
    return slots


def _distinct(values: list[str]) -> tuple[str, ...]:
    return tuple(dict.fromkeys(values) if len(values) > 1 else values)


def _languages(values: list[str]) -> Iterator[str]:
    """`English; French` and `eng, fre` are two languages, and `Greek, Modern` is one."""
    for value in values:
        parts = [value] if value.isalpha() else _BETWEEN_LANGUAGES.split(value)
        yield from parts if len(parts) > 1 and all(map(known_language, parts)) else [value]


def _dates(slots: Tags) -> tuple[int | None, dict[str, str]]:
    """A record's `year` and `dates`. A date of publication counts only if it lies in the year that is stated."""
    year = read_date(slots["year"][0]) if "year" in slots else ""
    published = read_date(slots["published"][0]) if "published" in slots else ""
    if len(year) == 4 and "month" in slots:
        month = slots["month"][0]
        year = read_date(f"{year}-{month}" if month.isdigit() else f"{year} {month}") or year
    best = published if published.startswith(year) else year
    dates = {"published": best} if len(best) > 4 else {}
    for kind in _DATES:
        if kind in slots and (date := read_date(slots[kind][0])):
            dates[kind] = date
    # A work that is only online so far has no other date.
    dated = best or dates.get("electronic", "")
    return int(dated[:4]) if dated else None, dates


@lru_cache(maxsize=1 << 12)
def _standard_numbers(written: str) -> tuple[tuple[str, ...], tuple[str, ...]]:
    """The ISSNs and the ISBNs in a text."""
    return _distinct([f"{a}-{b.upper()}" for a, b in _ISSN.findall(written)]), _distinct(_ISBN.findall(written))


def _pages(slots: Tags) -> str:
    if "pages" in slots:
        pages = slots["pages"][0]
    else:
        first, last = slots.get("first_page", [""])[0], slots.get("last_page", [""])[0]
        # The first page may be given as the whole range.
        lacks_last = first and last != first and not plain_dashes(first).endswith(f"-{last}")
        pages = f"{first}-{last}" if lacks_last else first
    return plain_dashes(pages).strip("-")


def _linked_doi(urls: Iterable[str]) -> str:
    return next((doi for url in urls if "doi.org/" in url and (doi := _doi(url))), "")


def _subjects(slots: Tags, as_spelled: Iterable[str]) -> Iterator[Heading]:
    for value in slots.get("mesh", ()):
        yield read_heading(value, True)
    for value in slots.get("keywords", ()):
        yield from read_headings(value)
    if "mixed_keywords" in slots:
        whole = set(map(clean, as_spelled))
        for value in slots["mixed_keywords"]:
            yield from [Heading(value)] if value in whole else read_headings(value)
    for value in slots.get("major", ()):
        yield read_heading("*" + value)


# The slots that are fields of a Record, and how each field is made of its slot's values.
_FIELDS: dict[str, Callable[[list[str]], object]] = {
    **dict.fromkeys(_TEXT, lambda values: " ".join(_distinct(values))),
    **dict.fromkeys((*_SINGLE, "doi"), itemgetter(0)),
    **dict.fromkeys(_LISTS, _distinct),
    **dict.fromkeys(("authors", "editors"), names_in),
    "languages": lambda values: _distinct(list(_languages(values))),
    "pmid": lambda values: native_id(values[0], PMID),
}


def _unused(tags: Tags) -> dict[str, tuple[str, ...]]:
    kept: dict[str, tuple[str, ...]] = {}
    for tag, values in tags.items():
        # Most tags have one value, which is not worth setting up a loop for.
        if len(values) == 1:
            if value := values[0].strip():
                kept[tag] = (value,)
        elif several := tuple(filter(None, map(str.strip, values))):
            kept[tag] = several
    return kept


def assemble(tags: Tags, table: Table, scheme: str = "", *, as_spelled: Iterable[str] = (), **ready: Any) -> Record:
    """Build a Record; tags that the table does not use are kept in `extra`.

    The `id` slot identifies the record if it fits `scheme`, and is otherwise only a label. No star or subheading is
    looked for in the mixed keywords that are in `as_spelled`.
    """
    slots = _slots(tags, table)
    found: dict[str, Any] = {slot: _FIELDS[slot](values) for slot, values in slots.items() if slot in _FIELDS}
    if abbreviations := slots.get("source_abbreviations"):
        source = found.setdefault("source", abbreviations[0])
        found["source_abbreviations"] = _distinct([name for name in abbreviations if name != source])
    found["year"], found["dates"] = _dates(slots)
    found["issn"], found["isbn"] = _standard_numbers(" ".join(slots.get("issn", []) + slots.get("isbn", [])))
    found["pages"] = _pages(slots)
    if "urls" in slots and "doi" not in slots:
        found["doi"] = _linked_doi(slots["urls"])
    found["keywords_mixed"] = "mixed_keywords" in slots
    subjects = [*ready.pop("subjects", ()), *_subjects(slots, as_spelled)]
    found |= keyword_fields(subjects, slots.get("author_keywords", ()))
    if "id" in slots:
        written = slots["id"][0]
        number = native_id(written, scheme) if scheme in _SCHEMES else written
        if scheme and number:
            found["id"], found["scheme"] = number, scheme
            if scheme == PMID:
                found["pmid"] = number
        else:
            found["other_ids"] = (written, *found.get("other_ids", ()))
    found |= ready
    record = Record(**found, extra=_unused(tags))
    said = (record.title, record.authors, record.abstract, record.source, record.keywords, record.doi)
    if not (any(said) or record.id or record.editors or record.urls or record.original_title):
        raise DamagedRecordError("it has no title, author, source or identifier")
    return record
