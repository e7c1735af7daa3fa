"""The XML of EBSCOhost's exports and of its web service."""

import re
from collections.abc import Iterator
from xml.etree.ElementTree import Element

from wise_shell.sources.assembly import DamagedRecordError, Tags, assemble
from wise_shell.sources.containers.xml import local_name, read_xml, text_of
from wise_shell.sources.inputs import Input
from wise_shell.sources.items import Item

SIGNATURE = re.compile(r"<header\s[^<>]*(?:shortDbName|uiTerm)=")

_TABLE = {
    "other_ids": ("uiTerm",),
    "title": ("atl", "btl"),
    "authors": ("au", "bkinfo au"),
    "year": ("date", "dt"),
    "source": ("jtl", "btl"),
    "abstract": ("ab",),
    "major": ("subj major",),
    "keywords": ("su", "subj", "subj minor", "subj thes", "subj geo", "subj person", "subj company"),
    "mixed_keywords": ("subj unclass",),
    "author_keywords": ("keyword",),
    "doi": ("ui doi",),
    "pmid": ("ui pmid",),
    "types": ("doctype", "pubtype"),
    "languages": ("language",),
    "volume": ("vid",),
    "issue": ("iid",),
    "pages": ("pages",),
    "first_page": ("ppf",),
    "last_page": ("last page",),
    "publisher": ("pub",),
    "issn": ("issn", "isbn"),
    "urls": ("url", "plink"),
    "affiliations": ("affil",),
}
# The elements whose `type` says what they hold.
_TYPED = ("subj", "ui")
_PAGE_NUMBER = re.compile("[0-9]{1,12}")
_NO_TERMS = "No terms assigned"
_UNREAD = ("formats", "holdings", "refInfo", "abody")


def _gather(parent: Element, tags: Tags, *, in_book: bool = False) -> None:
    for element in parent:
        name = local_name(element)
        if name in _UNREAD:
            continue
        if len(element) and name not in ("ab", "atl", "btl", "affil", "subj"):
            _gather(element, tags, in_book=in_book or name == "bkinfo")
            continue
        if name == "dt":
            tags["date"] = ["-".join(filter(None, map(element.get, ("year", "month", "day"))))]
        elif name in _TYPED:
            name = f"{name} {element.get('type', '')}".strip()
        elif name == "au" and in_book:
            name = "bkinfo au"
        if (text := text_of(element).strip()) != _NO_TERMS:
            tags.setdefault(name, []).append(text)


def _items(element: Element) -> Iterator[Item]:
    if (header := element.find("{*}header")) is None:
        raise DamagedRecordError("it has no header element")
    tags: Tags = {name: [value] for name, value in header.attrib.items()}
    _gather(element, tags)
    # An article's title stands as a book's too.
    if tags.get("btl") == tags.get("atl"):
        tags.pop("btl", None)
    first, count = ("".join(tags.get(name, ())[:1]) for name in ("ppf", "ppct"))
    if _PAGE_NUMBER.fullmatch(first) and _PAGE_NUMBER.fullmatch(count) and int(count):
        tags["last page"] = [str(int(first) + int(count) - 1)]
    tags["ui pmid"] = [number.removeprefix("NLM") for number in tags.get("ui pmid", ())]
    yield assemble(tags, _TABLE)


def read_ebsco_xml(source: Input) -> Iterator[Item]:
    return read_xml(source, "rec", _items)
