"""ERIC's own formats: the API's JSON, XML and CSV, which share field names, and the bulk XML."""

from collections.abc import Iterator
from xml.etree.ElementTree import Element

from wise_shell.model.records import ERIC, Record
from wise_shell.sources.assembly import DamagedRecordError, Tags, assemble, split_values
from wise_shell.sources.containers.xml import local_name, read_xml, text_of
from wise_shell.sources.inputs import Input
from wise_shell.sources.items import Item
from wise_shell.text.patterns import on_demand

API_SIGNATURE = on_demand(r"<result\s[^>]*numFound")
BULK_SIGNATURE = on_demand(r"eric_accno|<records[^>]*eric\.ed\.gov")

_API = {
    "id": ("id",),
    "title": ("title",),
    "authors": ("author",),
    "year": ("publicationdateyear",),
    "published": ("publicationdate",),
    "source": ("source",),
    "abstract": ("description",),
    "keywords": ("subject", "identifiersgeo", "identifierslaw", "identifierstest", "identifiers"),
    "types": ("publicationtype",),
    "languages": ("language",),
    "publisher": ("publisher",),
    "issn": ("issn", "isbn"),
    "urls": ("url",),
    "affiliations": ("institution",),
}
_BULK = _API | {
    "id": ("eric_accno",),
    "authors": ("creator",),
    "year": ("date",),
    "keywords": ("subject", "keywords", "keywords_geo"),
    "major": ("major",),
    "types": ("type",),
    "doi": ("doi",),
}
_REPEATED = ("author", "publicationtype", "language", "institution", "issn", "isbn", *_API["keywords"])


def eric_record(tags: Tags) -> Record:
    return assemble(tags, _API, ERIC)


def eric_row(tags: Tags) -> Record:
    """In the API's CSV, commas separate values, and a comma within one has a backslash."""
    for tag in tags.keys() & _REPEATED:
        tags[tag] = [value.replace("\\,", ",") for value in split_values(tags[tag], r"(?<!\\),")]
    return eric_record(tags)


def _api_items(element: Element) -> Iterator[Item]:
    yield eric_record({field.get("name", ""): [*map(text_of, list(field) or [field])] for field in element})


def _bulk_items(element: Element) -> Iterator[Item]:
    if (metadata := element.find("{*}metadata")) is None:
        raise DamagedRecordError("it has no metadata element")
    tags: Tags = {}
    for field in metadata:
        name = local_name(field)
        if name == "identifier":
            name = field.get("scheme", name)
        elif name == "creator" and field.get("scheme") == "institution":
            name = "institution"
        tags.setdefault(name, []).append(text_of(field))
        if name == "subject" and field.get("weight", "").upper() == "MAJOR":
            tags.setdefault("major", []).append(text_of(field))
    yield assemble(tags, _BULK, ERIC)


def read_api_xml(source: Input) -> Iterator[Item]:
    return read_xml(source, "doc", _api_items)


def read_bulk_xml(source: Input) -> Iterator[Item]:
    return read_xml(source, "record", _bulk_items)
