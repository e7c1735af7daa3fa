"""The Cochrane Library's plain text, of its reviews and of CENTRAL."""

import re
from collections.abc import Iterator

from wise_shell.model.records import Record
from wise_shell.sources.assembly import Tags, assemble, split_values
from wise_shell.sources.containers.tagged import TagRules, read_tagged
from wise_shell.sources.inputs import Input
from wise_shell.sources.items import Item
from wise_shell.text.name_words import PARTICLES, SUFFIXES, are_initials
from wise_shell.text.names import has_initials, parse_name
from wise_shell.text.patterns import on_demand

_NUMBER = r"Record #[0-9]+ of [0-9]+\s*"
SIGNATURE = on_demand(rf"^(?:{_NUMBER}\n[A-Z]{{2}}: |ID: +(?:CN-|CD|MR)[0-9]{{6}})", re.MULTILINE)

_TABLE = {
    "other_ids": ("ID",),
    "title": ("TI",),
    "original_title": ("OT",),
    "authors": ("AU",),
    "source": ("SO",),
    "year": ("YR",),
    "volume": ("VL",),
    "issue": ("NO",),
    "pages": ("PG",),
    "publisher": ("PB",),
    "issn": ("SN",),
    "types": ("PT",),
    "languages": ("LA",),
    # CENTRAL has MeSH, Emtree and the authors' keywords here. A review has only MeSH, as its producer knows.
    "mixed_keywords": ("KY",),
    "doi": ("DOI",),
    "abstract": ("AB",),
    "affiliations": ("AD",),
    "urls": ("US",),
}
# Older exports put the family name first without a comma: `Van Orlen Maya T`. `Orlen MT` needs no help.
_FAMILY_FIRST = on_demand(
    r"""(?x)
    (?P<family> (?: (?i: van | von | der? | den | del | della | d[aiou]s? | el | al | l[ae] | te[nr] | st\.? ) \  )*
                [^\s,]+ )
    \ (?P<given> [^,]* [a-z] [^,]* )
    """
)


def _inverted(written: str) -> str:
    parts = _FAMILY_FIRST.fullmatch(written)
    is_abbreviated = _spelled_out(written) < 2 and has_initials(written)
    if not parts or is_abbreviated or parse_name(written).corporate:
        return written
    return f"{parts['family']}, {parts['given']}"


def _spelled_out(name: str) -> int:
    """How many of a name's words are neither initials, particles nor a suffix."""
    words = (word for word in name.split() if not are_initials(word))
    return sum(word.lower() not in PARTICLES and word.lower() not in SUFFIXES for word in words)


def _has_given_names(names: list[str]) -> bool:
    """`Orlen Maya T` has a given name, and `Roca Vidal A` none. So a record's names are judged together."""
    people = [name for name in names if " " in name and "," not in name and not parse_name(name).corporate]
    longer = [name for name in people if _spelled_out(name) > 1]
    return not all(map(has_initials, longer)) or 0 < len(people) <= 2 * len(longer)


def _record(tags: Tags) -> Record:
    if _has_given_names(tags.get("AU", [])):
        tags["AU"] = list(map(_inverted, tags["AU"]))
    # `Humans[checkword]` is a heading like any other, and `Diet [methods] [standards]` has two subheadings.
    keywords = [value.replace("[checkword]", "").replace("] [", ", ") for value in tags.get("KY", ())]
    tags["KY"] = split_values(keywords, ";")
    tags["PT"] = split_values(tags.get("PT", ()), ";")
    return assemble(tags, _TABLE)


_RULES = TagRules(
    # An abstract's own lines may start with words such as AIM: too.
    re.compile(r"([A-Z]{2}|DOI):(?=\s|$)"),
    _record,
    opener="ID",
    titles=frozenset({"TI"}),
    years=frozenset({"YR"}),
    once=frozenset({"ID"}),
    heading=re.compile(_NUMBER),
)


def read_cochrane_text(source: Input) -> Iterator[Item]:
    return read_tagged(source, _RULES)
