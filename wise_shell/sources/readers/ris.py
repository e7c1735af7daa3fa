"""RIS, as its many producers write it."""

import re
from collections.abc import Iterator

from wise_shell.model.kinds import RIS_KINDS
from wise_shell.model.records import Record
from wise_shell.sources.assembly import Tags, assemble, clean, split_values
from wise_shell.sources.containers.tagged import TagRules, read_tagged
from wise_shell.sources.inputs import Input
from wise_shell.sources.items import Item
from wise_shell.sources.keywords import terms_in
from wise_shell.sources.readers.ebsco_notes import place_ebsco_note
from wise_shell.sources.readers.glued_tags import part_glued_tags
from wise_shell.sources.readers.own_ris import keywords_as_spelled, own_ris_values
from wise_shell.sources.readers.proceedings import ProceedingsTags, place_proceedings_title
from wise_shell.text.patterns import on_demand

SIGNATURE = on_demand(r"^[ \t]*(?:TY {1,3}-|ER {1,3}-[ \t]*$)", re.MULTILINE)
# A TY line starts a record for certain only after an ER line. Ovid puts its NL and some clutter between them.
BOUNDARY = re.compile(rb"\nER  -[ \r]*\n(?:(?![A-Z][A-Z0-9]  -)[^\n]*\n|NL  -[^\n]*\n){0,12}(?=TY  -)")

_TABLE = {
    "title": ("TI", "T1", "CT", "BT", "ST"),
    "authors": ("AU",),
    "editors": ("ED",),
    "year": ("PY", "Y1", "YR"),
    "published": ("DA", "Y1"),
    "source": ("JF", "T2", "JO", "BT"),
    "source_abbreviations": ("JO", "JA", "J1", "J2", "JI", "J9"),
    "abstract": ("AB", "N2"),
    "mixed_keywords": ("KW",),
    "keywords": ("headings",),
    "major": ("major",),
    "author_keywords": ("author keywords",),
    "doi": ("DO", "DI", "L3", "M3"),
    "pmid": ("PM",),
    "types": ("TY", "PT", "M3"),
    "languages": ("LA",),
    "volume": ("VL",),
    "issue": ("IS", "CP"),
    "first_page": ("SP",),
    "last_page": ("EP",),
    "publisher": ("PB", "PU"),
    "issn": ("SN",),
    "urls": ("UR",),
    "label": ("ID",),
    "other_ids": ("AN",),
    "original_title": ("TT", "OP"),
    "affiliations": ("AD",),
}
# Where producers put a PMID: (a tag, what it starts with, the tag that then holds the PMID).
_PMID_TAGS = (
    ("DB", "scopus", "C2"),
    ("DB", "embase", "C5"),
    ("DP", "nlm", "AN"),
    ("DB", "pubmed", "AN"),
    ("DB", "ovid medline", "ID"),
    ("C3", "pubmed", "C3"),
)
_EDITED = {"BOOK", "CHAP", "EDBOOK", "ECHAP", "EBOOK", "CONF", "CPAPER"}
_PROCEEDINGS = ProceedingsTags("C3", "DB", _TABLE["source"])
_ABSTRACT_NOTICE = on_demand(r"Copyright of .* is the property of ")
# By its link, or by the years after its name.
_OVID_PSYCINFO = on_demand(r"[?&]D=psy[ch]|Psyc(?:Info|INFO) <")
# Animal Behavior [2400]
_CLASSIFICATION = on_demand(r".* \[[0-9]{4}\]")
# Brask, Ivo [Ed]
_EDITOR = on_demand(r"(.+?) ?\[Eds?\]")
# `Reed, Ann: Llanwren University, Wales, reed@example.org`, or `Reed, Ann: reed@example.org`
_ADDRESS = on_demand(r"(?s)(?:[^:]*: )?(.*?)(?:,? ?\S+@\S+)?")


def _place_psycinfo_tags(tags: Tags) -> None:
    """Ovid's PsycInfo has addresses for letters in AD, classifications in M3, and the cited authors in A2."""
    tags["correspondence"] = tags.pop("AD", [])
    if "M2" not in tags:
        tags["AD"] = [found[1] for address in tags["correspondence"] if (found := _ADDRESS.fullmatch(address))]
    tags["classification"] = [value for value in tags.get("M3", ()) if _CLASSIFICATION.fullmatch(value)]
    tags["M3"] = [value for value in tags.get("M3", ()) if value not in tags["classification"]]
    tags.setdefault("ED", [found[1] for name in tags.get("A2", ()) if (found := _EDITOR.fullmatch(name))])


def _is_from_web_of_science(tags: Tags) -> bool:
    return any(number.startswith("WOS:") for number in tags.get("AN", ()))


def _year_elsewhere(tags: Tags) -> list[str]:
    """Web of Science dates an early access in C6, and Ovid has a second date in Y2. To others, that is of access."""
    if _is_from_web_of_science(tags):
        return tags.get("C6", [])
    return [date for date in tags.get("Y2", ()) if date.endswith("//")]


def _place_names(tags: Tags, kind: str) -> None:
    """Put the authors in AU and the editors in ED. `kind` is the code in TY."""
    tags["AU"] = split_values(tags.pop("AU", []) + tags.pop("A1", []), "\n")
    if _OVID_PSYCINFO.search(" ".join(tags.get("L2", []) + tags.get("DB", []))) and "DP" not in tags:
        _place_psycinfo_tags(tags)
    elif kind in _EDITED and "ED" not in tags:
        tags["ED"] = split_values(tags.pop("A2", []), "\n")
    if kind == "BOOK" and not tags.get("ED"):
        tags["ED"] = split_values(tags.pop("A3", []), "\n")


def _part_lists(tags: Tags) -> None:
    own = own_ris_values(tags)
    for tag, separator in (("AN", ";"), ("UR", r";?\s+(?=http)"), ("LA", ";"), ("PT", ", ")):
        if tag in tags:
            tags[tag] = split_values(tags[tag], separator)
    tags["KW"] = terms_in([clean(line) for value in tags.get("KW", ()) for line in value.split("\n")])
    tags |= own
    if not own:
        place_ebsco_note(tags)


def _place_abstract(tags: Tags) -> None:
    """EBSCO has its notice of copyright in a second AB. An N2 that does not repeat AB is more of the abstract."""
    if notices := [value for value in tags.get("AB", ()) if _ABSTRACT_NOTICE.match(value)]:
        tags["copyright"] = notices
        tags["AB"] = [value for value in tags["AB"] if value not in notices]
    if "AB" in tags and tags.get("N2", tags["AB"]) != tags["AB"]:
        tags["AB"] += tags.pop("N2")


def _record(tags: Tags) -> Record:
    part_glued_tags(tags)
    kind = tags.get("TY", [""])[0].split("\n")[0].strip().upper()
    tags["TY"] = [RIS_KINDS.get(kind, kind)]
    _place_names(tags, kind)
    place_proceedings_title(tags, _TABLE, _PROCEEDINGS)
    _part_lists(tags)
    _place_abstract(tags)
    for tag, start, holder in _PMID_TAGS:
        if holder in tags and any(value.lower().startswith(start) for value in tags.get(tag, ())):
            tags.setdefault("PM", tags[holder][:1])
    if tags.keys().isdisjoint(("PY", "Y1", "YR")):
        tags["YR"] = _year_elsewhere(tags)
    # Web of Science has the conference in CP.
    table = _TABLE | {"issue": ("IS",)} if "CP" in tags and _is_from_web_of_science(tags) else _TABLE
    return assemble(tags, table, as_spelled=keywords_as_spelled(tags))


_RULES = TagRules(
    # One space before the hyphen is accepted only where no wrapped sentence could be taken for a tag.
    re.compile(r"[ \t]*([A-Z][A-Z0-9])(?:  +-|\t-| -(?=\s))(?!-)"),
    _record,
    opener="TY",
    titles=frozenset({"TI", "T1"}),
    years=frozenset({"PY", "Y1"}),
    single=frozenset({"ID", "AN", "DO", "JF", "JO", "T2", "VL", "SP", "AB", "N2"}),
    prose=frozenset({"AB", "N2", "N1"}),
    closer="ER",
    known=frozenset({"A1", *(tag for tags in _TABLE.values() for tag in tags)}),
)


def read_ris(source: Input) -> Iterator[Item]:
    return read_tagged(source, _RULES)
