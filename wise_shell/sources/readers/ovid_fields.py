"""Ovid's two-letter field codes, which are the headers of its spreadsheet. Some differ between its databases."""

import re
from urllib.parse import parse_qsl

from msgspec.structs import replace

from wise_shell.model.records import Record
from wise_shell.sources.assembly import Table, Tags, assemble, clean, split_values
from wise_shell.sources.readers.medline import part_substances
from wise_shell.text.patterns import on_demand

_EVERY_DATABASE: Table = {
    "title": ("TI",),
    "authors": ("FA", "AU", "CA"),
    "year": ("YR", "cited year"),
    "published": ("DP", "cited published"),
    "source": ("NJ", "JN", "cited source"),
    "abstract": ("AB",),
    "keywords": ("MH", "SH", "DE"),
    "author_keywords": ("KW", "KF"),
    "doi": ("DO", "cited doi"),
    "pmid": ("PM", "PMID"),
    "types": ("PT",),
    "languages": ("LG",),
    "volume": ("VO", "cited volume"),
    "issue": ("IP", "cited issue"),
    "pages": ("PG", "cited pages"),
    "publisher": ("PB",),
    "issn": ("IS", "ES", "IL", "EN", "IB"),
    "original_title": ("OT",),
}
# By the start of a word in the name of the database.
_DIFFERENCES: dict[str, Table] = {
    "medline": {
        "abstract": ("AB", "OA"),
        "source_abbreviations": ("IO", "cited abbreviation"),
        "substances": ("NM", "PS", "RS"),
        "registry_numbers": ("RN",),
        "electronic": ("EP",),
        "completed": ("ED",),
        "entrez": ("EZ",),
        "created": ("DT",),
    },
    "embase": {"source_abbreviations": ("JA",), "created": ("DC",)},
    # ID has the key concepts, which are mostly the authors' keywords.
    "psyc": {"author_keywords": ("ID",), "types": ("PT", "DT"), "publisher": ("PU", "PB")},
    "biosis": {"keywords": ("MH", "SH", "DE", "MC", "MI")},
    "eric": {"keywords": ("MH", "SH", "DE", "ID")},
}
# A cell of one of these has a value on each line. The others' lines are paragraphs, or are not looked into.
_BY_LINE = {"AU", "FA", "CA", "RN", "PS", "RS"}
_BY_LINE_OR_SEMICOLON = {"MH", "SH", "DE", "KW", "KF", "PT", "LG"}

_SOURCE = on_demand(
    r"""(?x) ( .+? ) (?: \  \[ [^\]]* \] )?                           # Upland Farming [Electronic Resource]
    (?: \. (?= \ + (?: [0-9(,:] | Vol\. | No\. | Conference: | pp?\. ) )   # the stop before the rest of a citation
      | \.? $ )
    """
)
_SEASON = (
    r"(?: Jan | Feb | Mar | Apr | May | Jun | Jul | Aug | Sep | Oct | Nov | Dec | Spring | Summer | Fall | Winter )"
)
_MONTH = rf"{_SEASON} (?: uary | ruary | ch | il | e | y | ust | t | tember | ober | ember )? \.?"
# `November 15, `, `January/February `
_BEFORE_YEAR = rf"(?: {_MONTH} (?: [-/] {_MONTH} )? \ (?: [0-9-]{{1,5}} ,\ )? )"
# Journals@Ovid and AMED: Upland Farming August 2011;43(8):647-653   Upl Farm 2011 Aug;43(8):647-53
_DATE_BEFORE_VOLUME = on_demand(
    rf"""(?x) (?P<source> [^;()]+? (?: \( [^;()]+ \) )? ) \.? \ +
    (?P<published> {_BEFORE_YEAR}? [12][0-9]{{3}} (?: \ [\w -]+ )? ) ;
    (?P<volume> [^\s(:] [^(:]* )? (?: \( (?P<issue> [^()]+ ) \) )? (?: : (?P<pages> \S+? ) )? \.? $"""
)
# The parts of a citation, by their names in a link to a library's resolver.
_IN_RESOLVER_LINK = {"title": "source", "date": "year", "volume": "volume", "issue": "issue", "pages": "pages"}
# What follows the source's name.
_PLACES = (
    # Embase: 73 (2) (pp 506-515), 2021.   12 (Supplement 3) (no pagination), 2018.
    re.compile(
        r"""(?x) (?: ^ | \.\ ) (?P<volume> [0-9]\S* )? \ ? (?: \( (?P<issue> (?!pp|no\ pag) [^()]+ ) \) )? \ ?
        \( (?: pp\ (?P<pages> [^()]+ ) | no\ pagination ) \) ,\ (?P<year> [12][0-9]{3} )"""
    ),
    # PsycInfo: Vol.35(4), 2020, pp. 100-110.
    re.compile(
        r"""(?x) Vol\.\ ? (?P<volume> [^\s(,]+ ) (?: \( (?P<issue> [^()]+ ) \) )? ,? \ (?: \w{3}\S*\ )?
        (?P<year> [12][0-9]{3} ) (?: ,\ pp?\.\ (?P<pages> \S+? ) \.? (?: \ | $ ) )?"""
    ),
    # MEDLINE and CENTRAL: 350(6266):1332-8, 2015 Dec 11.   BIOSIS: 201(2):327-334, November 15, 2004.
    re.compile(
        rf"""(?x) ^ (?: Vol\.\ ? )? (?P<volume> [^(:,]+ )? (?: \( (?P<issue> [^()]+ ) \) )? (?: : (?P<pages> .+? ) )?
        ,\ (?P<published> {_BEFORE_YEAR}? [12][0-9]{{3}} [^.,]* ) (?: \. | $ )"""
    ),
    re.compile(r", (?P<year>[12][0-9]{3})(?:[., ]|$)"),
)


def _citation_parts(citation: str) -> dict[str, str]:
    """The slots that SO fills. An export need not have the fields that give them one by one."""
    if whole := _DATE_BEFORE_VOLUME.match(citation):
        return {slot: value for slot, value in whole.groupdict().items() if value}
    if not (source := _SOURCE.match(citation)):
        return {}
    rest = citation[source.end() :].strip()
    place = next(filter(None, (pattern.search(rest) for pattern in _PLACES)), None)
    parts = {"source": source[1], "published": rest.partition("Date of Publication:")[2]}
    return {slot: value for slot, value in (parts | (place.groupdict() if place else {})).items() if value}


def _linked_parts(links: list[str]) -> dict[str, str]:
    """The same slots, from a link to a resolver."""
    queries = (link.partition("?")[2] for link in links if "sid=OVID:" in link)
    return {_IN_RESOLVER_LINK[name]: value for name, value in parse_qsl(next(queries, "")) if name in _IN_RESOLVER_LINK}


def _table_for(database: str) -> Table:
    differences = next((table for word, table in _DIFFERENCES.items() if re.search(rf"(?i)\b{word}", database)), {})
    return {**_EVERY_DATABASE, **differences}


def ovid_record(tags: Tags) -> Record:
    """The accession number stays among the other tags, where the record's producer finds it."""
    table = _table_for(" ".join(tags.get("DB", ())))
    for tag in tags.keys() & _BY_LINE:
        tags[tag] = [value for value in split_values(tags[tag], "\n") if value]
    for tag in tags.keys() & {*_BY_LINE_OR_SEMICOLON, *table["types"], *table["keywords"]}:
        tags[tag] = split_values(tags[tag], "; ")
    if "ID" in table["author_keywords"] and "ID" in tags:
        tags["ID"] = split_values(tags["ID"], "[,;] ")
    if "substances" in table:
        part_substances(tags)
    # Only persons have full names.
    if len(tags.get("FA", ())) < len(tags.get("AU", ())):
        table = {**table, "authors": ("AU",)}

    parts = _citation_parts(clean(" ".join(tags.get("SO", ()))))
    # Each of Ovid's many databases lays out SO in a way of its own.
    if parts.keys().isdisjoint(("volume", "pages")):
        parts |= _linked_parts(tags.get("XL", []))
    cited = {f"cited {slot}": [value] for slot, value in parts.items()}
    if "source_abbreviations" in table and (short := _SOURCE.match(clean(" ".join(tags.get("AS", ()))))):
        cited["cited abbreviation"] = [short[1]]
    cited["cited doi"] = [line for line in split_values(tags.get("ID", ()), "\n") if line.endswith("[doi]")]
    record = assemble(tags | cited, table)
    return replace(record, extra={tag: values for tag, values in record.extra.items() if tag not in cited})
