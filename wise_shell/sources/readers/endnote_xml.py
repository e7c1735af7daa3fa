"""EndNote's XML, which Mendeley and Zotero write too."""

import re
from collections.abc import Iterator
from xml.etree.ElementTree import Element

from wise_shell.sources.assembly import Tags, assemble, split_values
from wise_shell.sources.containers.xml import read_xml, text_of
from wise_shell.sources.inputs import Input
from wise_shell.sources.items import Item
from wise_shell.sources.keywords import terms_in
from wise_shell.sources.readers.proceedings import ProceedingsTags, place_proceedings_title

SIGNATURE = re.compile(r"<xml>\s*<records|<(?:ref-type|rec-number|contributors)[\s>]")

_TABLE = {
    "title": ("title",),
    "authors": ("authors",),
    "editors": ("secondary-authors",),
    "year": ("year", "pub-dates"),
    "month": ("pub-dates",),
    "source": ("secondary-title", "full-title"),
    "source_abbreviations": ("full-title", "alt-title", "abbr-1", "abbr-2"),
    "abstract": ("abstract",),
    "mixed_keywords": ("keywords",),
    "doi": ("electronic-resource-num",),
    "pmid": ("pmid",),
    "types": ("ref-type", "work-type"),
    "languages": ("language",),
    "volume": ("volume",),
    "issue": ("number", "issue"),
    "pages": ("pages",),
    "publisher": ("publisher",),
    "issn": ("isbn",),
    "urls": ("related-urls", "web-urls"),
    "label": ("rec-number",),
    "other_ids": ("accession-num",),
    "original_title": ("orig-pub",),
    "affiliations": ("auth-address",),
}
_PROCEEDINGS = ProceedingsTags("custom3", "remote-database-name", ["secondary-title"])
_LISTED = {"author", "keyword", "url", "date"}
# These describe the library file, and would make one record differ between two exports of it.
_UNREAD = {"database", "source-app", "foreign-keys"}


def _gather(parent: Element, tags: Tags) -> None:
    for element in parent:
        if element.tag == "ref-type":
            tags[element.tag] = [element.get("name", "")]
        elif element.tag in _UNREAD:
            continue
        elif any(child.tag != "style" for child in element) and element.tag not in ("title", "abstract"):
            _gather(element, tags)
        else:
            tags.setdefault(parent.tag if element.tag in _LISTED else element.tag, []).append(text_of(element))


def _items(element: Element) -> Iterator[Item]:
    tags: Tags = {}
    _gather(element, tags)
    tags["keywords"] = terms_in(split_values((value.replace("\r", "\n") for value in tags.get("keywords", ())), "\n"))
    if tags.get("remote-database-provider") == ["NLM"]:
        tags["pmid"] = tags.get("accession-num", [])
    place_proceedings_title(tags, _TABLE, _PROCEEDINGS)
    yield assemble(tags, _TABLE)


def read_endnote_xml(source: Input) -> Iterator[Item]:
    return read_xml(source, "record", _items)
