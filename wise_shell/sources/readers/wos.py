"""Web of Science's plain text. Its tab-delimited files have the same tags as headers."""

import re
from collections.abc import Iterator

from wise_shell.model.records import Record
from wise_shell.sources.assembly import Tags, assemble, clean, split_values
from wise_shell.sources.authors import corporate
from wise_shell.sources.containers.tagged import TagRules, read_tagged
from wise_shell.sources.inputs import Input
from wise_shell.sources.items import Item

SIGNATURE = re.compile(r"^FN .*\n+VR [0-9]|^PT [A-Z]\w* *\n[A-Z][A-Z0-9] ", re.MULTILINE)

_TABLE = {
    "id": ("UT",),
    "title": ("TI",),
    "authors": ("AF", "AU", "BF", "BA", "GP"),
    "editors": ("BE",),
    "year": ("PY", "EA", "EY"),
    "month": ("PD",),
    "source": ("SO",),
    "source_abbreviations": ("JI", "J9"),
    "abstract": ("AB",),
    "keywords": ("ID", "BD"),
    "mesh": ("MH",),
    "author_keywords": ("DE",),
    "doi": ("DI",),
    "pmid": ("PM",),
    "types": ("DT",),
    "languages": ("LA",),
    "volume": ("VL",),
    "issue": ("IS",),
    "pages": ("PS",),
    "first_page": ("BP", "AR"),
    "last_page": ("EP",),
    "publisher": ("PU",),
    "issn": ("SN", "EI", "BN"),
    # The addresses, which abbreviate, and the unified names of the organisations in them.
    "affiliations": ("C1", "C3"),
}
_EMAIL = re.compile(r"\s*\([^()]*@[^()]*\)")


def wos_record(tags: Tags) -> Record:
    for tag in tags.keys() & {"AF", "AU", "BF", "BA", "BE", "CA", "GP"}:
        tags[tag] = [_EMAIL.sub("", name) for name in split_values(tags[tag], ";")]
    people = next((tag for tag in ("AF", "AU") if tags.get(tag)), "AF")
    tags[people] = [*tags.get(people, ()), *map(corporate, tags.pop("CA", ()))]
    for tag in tags.keys() & {"DE", "ID", "BD", "MH", "DT", "LA", "C3"}:
        tags[tag] = split_values(map(clean, tags[tag]), ";")
    return assemble(tags, _TABLE, "wos")


_RULES = TagRules(
    re.compile(r"([A-Z][A-Z0-9])(?= |\s*$)"),
    wos_record,
    opener="PT",
    titles=frozenset({"TI"}),
    years=frozenset({"PY"}),
    single=frozenset({"UT", "AU", "SO", "DI", "AB"}),
    closer="ER",
    ignored=frozenset({"FN", "VR", "EF"}),
)


def read_wos(source: Input) -> Iterator[Item]:
    return read_tagged(source, _RULES)
