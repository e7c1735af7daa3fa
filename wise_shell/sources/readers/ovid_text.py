"""Ovid's text exports: with two-letter tags (.ovd, .cgi, Reprint/Medlars), or with each field's name on a line."""

import re
from collections.abc import Iterator
from dataclasses import replace
from functools import partial

from wise_shell.model.records import Record
from wise_shell.sources.assembly import Tags
from wise_shell.sources.containers.tagged import TagRules, read_tagged
from wise_shell.sources.inputs import Input
from wise_shell.sources.items import Item
from wise_shell.sources.readers.ovid_fields import ovid_record

# What stands before each record: <1> or <1. >
_NUMBER = r"[ \t]*<[0-9]+\.? ?>[ \t]*"
SIGNATURE = re.compile(rf"^(?:{_NUMBER}\n+(?!TY)[A-Z]{{2}} +- |VN +- Ovid Tech)", re.MULTILINE)
LABELS_SIGNATURE = re.compile(rf"^{_NUMBER}\n+[A-Z][\w ]+\n+[ \t]+\S", re.MULTILINE)

# The names that Ovid's databases give the fields that have a place in a Record.
_LABELS = {
    "DB": "Database",
    "UI": "Unique Identifier",
    "AN": "Accession Number",
    "TI": "Title",
    "OT": "Original Title",
    "AU": "Authors; Author",
    "FA": "Authors Full Name; Full Author Name",
    "CA": "Corporate Author; Corporate/Institutional Author",
    "IN": "Institution",
    "SO": "Source",
    "AS": "Abbreviated Source",
    "NJ": "NLM Journal Name",
    "JN": "Journal Name",
    "AB": "Abstract",
    "OA": "Other Abstract",
    "MH": "MeSH Subject Headings; Subject Headings; MeSH; MeSH Headings; Emtree Heading; Emtree Headings",
    "DE": "Descriptors; ERIC Descriptors",
    "KW": "Keyword Heading; Keyword; Keywords; Author Keywords",
    "ID": "Key Concepts; Identifiers; Article Identifier",
    "RN": "Registry Number/Name of Substance",
    "DO": "Digital Object Identifier; DOI",
    "PM": "PMID; PubMed ID",
    "PT": "Publication Type",
    "DT": "Document Type",
    "LG": "Language",
    "YR": "Year of Publication; Publication Year; Year",
    "DP": "Date of Publication; Publication Date",
    "EP": "Electronic Date of Publication",
    "EZ": "Entrez Date",
    "VO": "Volume",
    "IP": "Issue/Part",
    "PG": "Pagination; Page; Pages",
    "PB": "Publisher; Publisher Information",
    "IS": "ISSN; ISSN Print",
    "ES": "ISSN Electronic; Electronic ISSN",
    "IL": "ISSN Linking",
    "IB": "ISBN",
    "XL": "Link to the Ovid Full Text or citation; Link to the External Link Resolver",
}
_TAG_OF = {label.lower(): tag for tag, labels in _LABELS.items() for label in labels.split("; ")}
# A search of one database names it only above the records.
_BANNER = re.compile(r"^Database: ([^<\n]+(?:<[^<>\n]*>)?)[ \t]*$", re.MULTILINE)
# What follows an author's name in some databases: `Orlen, Maya [Author; E-mail: ...]`, `Orlen, Maya 1,2,*`
_AFTER_A_NAME = re.compile(r"(?: \[[^\]]*\]| [0-9*+,]+)$")
# Orlen, Maya T. MD, PhD
_DEGREES = re.compile(
    r"""(?x) ^ ( [^,]+ ,\ .+? )
    \ (?! (?: II | III | IV ) \b ) (?: [A-Z]{2} | [BDM]Sc | Ph\.?D | M\.D\. | PharmD | PsyD | EdD | DPhil | DrPH ) .*
    """
)
# Journals@Ovid ends a title with its kind, after two spaces.
_KIND_AFTER_TITLE = re.compile(r"  \[[A-Z][a-z ]+\]$")


def _without_degrees(name: str) -> str:
    """Journals@Ovid puts no comma before the first: `Orlen, Maya T. MD, PhD`. Its initials have stops."""
    return _DEGREES.sub(r"\1", name)


def _record(database: list[str], tags: Tags) -> Record:
    tags.setdefault("VN", ["Ovid Technologies"])
    tags.setdefault("DB", database)
    for tag in tags.keys() & {"AU", "FA"}:
        tags[tag] = [_AFTER_A_NAME.sub("", name) for name in tags[tag]]
    if "Journals@Ovid" in "".join(tags["DB"]):
        tags["TI"] = [_KIND_AFTER_TITLE.sub("", title) for title in tags.get("TI", ())]
        tags["AU"] = list(map(_without_degrees, tags.get("AU", ())))
        tags["DO"] = tags.pop("DI", [])
        tags["LG"] = [language.removesuffix(".") for language in tags.get("LG", ())]
    return ovid_record(tags)


def _labelled_names(value: str) -> list[str]:
    """Names are parted by two spaces or semicolons, and then a line may break within one. Or each has a line."""
    return re.split(r"; *|(?<=\.)\n(?=\w{2})| {2,}" if re.search(";|  ", value) else "\n", value)


def _labelled_record(database: list[str], labelled: Tags) -> Record:
    tags: Tags = {}
    for label, values in labelled.items():
        tags.setdefault(_TAG_OF.get(label.lower(), label), []).extend(map(str.strip, values))
    for tag in tags.keys() & {"AU", "FA"}:
        tags[tag] = [" ".join(name.split()) for value in tags[tag] for name in _labelled_names(value)]
    for tag in tags.keys() & {"MH", "DE", "KW", "PT", "LG"}:
        # A list may end with a full stop, and a heading with a slash.
        tags[tag] = [re.sub(r"(?m)/$|(?<=\w{3}|..\])\.\Z", "", value) for value in tags[tag]]
    for tag in tags.keys() & {"DB", "UI", "AN"}:
        tags[tag] = [" ".join(value.split()) for value in tags[tag]]
    return _record(database, tags)


_TAGGED = TagRules(
    re.compile(r"([A-Z][A-Z0-9]|PMID) {0,3}-(?=\s|$)"),
    ovid_record,
    opener="VN",
    titles=frozenset({"TI"}),
    years=frozenset({"YR"}),
    once=frozenset({"VN", "UI"}),
    heading=re.compile(rf"{_NUMBER}\s*"),
)
_LABELLED = TagRules(
    # A name alone on its line. Values are indented.
    re.compile(r"(Link to the [\w ]+(?=:)|[A-Z][\w/&'() -]{1,50}?(?=\s*$)):?"),
    ovid_record,
    opener="Unique Identifier",
    titles=frozenset({"Title"}),
    years=frozenset({"Year of Publication"}),
    once=frozenset({"Unique Identifier"}),
    heading=_TAGGED.heading,
)


def _named_above(source: Input, signature: re.Pattern[str]) -> list[str]:
    first = signature.search(source.head_as_exported)
    return _BANNER.findall(source.head_text, 0, first.start() if first else 0)[-1:]


def read_tagged_text(source: Input) -> Iterator[Item]:
    return read_tagged(source, replace(_TAGGED, build=partial(_record, _named_above(source, SIGNATURE))))


def read_labelled_text(source: Input) -> Iterator[Item]:
    build = partial(_labelled_record, _named_above(source, LABELS_SIGNATURE))
    return read_tagged(source, replace(_LABELLED, build=build))
