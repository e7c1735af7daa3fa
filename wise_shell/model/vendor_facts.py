"""What one vendor's records say of themselves, in notes and tags of its own, and its platform can limit by."""

import re
from collections.abc import Iterator

from wise_shell.model.records import Record
from wise_shell.text.patterns import on_demand

# Each of these properties is followed by a value.
METHODOLOGY, POPULATION, AGE_GROUP, ACCESSION = WITH_VALUES = ("methodology", "population", "age group", "accession")
# Embase.com has this record from MEDLINE, and Embase itself lacks it.
MEDLINE_ONLY = "medline only"
# Its export writes a heading and its subheadings with only spaces between.
JOINED_SUBHEADINGS = "joined subheadings"
NAMES = (MEDLINE_ONLY, JOINED_SUBHEADINGS)
# EBSCO's databases whose headings take subheadings.
WITH_SUBHEADINGS = ("ebsco-cinahl", "ebsco-medline")
# The databases and registers from which CENTRAL takes its records.
CENTRAL_SOURCES = ("pubmed", "embase", "cinahl", "ictrp", "ctgov")

# These vendors give each record a type of their own. Their RIS puts JOUR or GEN before it, whatever it is.
_WITH_OWN_TYPES = ("embase", "ovid-embase", "cochrane-central", "scopus", "wos")
_ENTRY_TYPES = ("Journal Article", "Generic")
_NOTE_TAGS = ("N1", "notes", "note", "%Z")
# Population: Human (10); Male (30). Age Group: Adulthood (18 yrs & older) (300). Methodology: Clinical Trial.
_PSYCINFO_LIST = on_demand(r"(Population|Age Group|Methodology): (.+?)\.(?= [A-Z]|$)")
_PSYCINFO_CODE = on_demand(r" \([0-9]+\)$")
# PUBMED 90000001,EMBASE 600000001
_ACCESSION_NUMBER = on_demand(r"(?i)\b(pubmed|embase|cinahl|ictrp|ct\.?gov) ([^\s,;]*[0-9][^\s,;]*)")
_ACCESSION_TAGS = {"c3", "custom3", "%3", "pm", "xr", "accession_number", "accession number"}


def stated_types(record: Record) -> tuple[str, ...]:
    """The types whose words its vendor would search: a Conference Abstract in a journal has no word `article`."""
    has_entry_type = len(record.types) > 1 and record.types[0] in _ENTRY_TYPES
    return record.types[1:] if has_entry_type and record.scheme in _WITH_OWN_TYPES else record.types


def _psycinfo(record: Record) -> Iterator[str]:
    for tag in _NOTE_TAGS:
        for note in record.extra.get(tag, ()):
            for label, listed in _PSYCINFO_LIST.findall(" ".join(note.split())):
                yield from (f"{label.lower()} {_PSYCINFO_CODE.sub('', value)}" for value in listed.split("; "))
    yield from (f"{AGE_GROUP} {value}" for value in record.extra.get("subj age", ()))


def _central_numbers(record: Record) -> Iterator[tuple[str, str]]:
    """Each source of a record in CENTRAL, with its number there. CSV has a column for each, such as `Embase ID`."""
    if record.pmid:
        yield "pubmed", record.pmid
    for tag, values in record.extra.items():
        column = tag.lower().removesuffix(" id")
        for value in values:
            if column in CENTRAL_SOURCES:
                yield column, value.rpartition(" ")[2]
            elif column in _ACCESSION_TAGS:
                yield from ((name.replace(".", ""), number) for name, number in _ACCESSION_NUMBER.findall(value))


def _central(record: Record) -> Iterator[str]:
    for source, number in _central_numbers(record):
        yield from (f"{ACCESSION} {each}" for each in (source, number, f"{source} {number}"))


def _is_only_in_medline(record: Record) -> bool:
    """Embase.com's RIS has `DB  - Embase`, `DB  - Medline` or both."""
    named = re.findall("[a-z]+", " ".join(record.extra.get("DB", ())).lower())
    return "medline" in named and "embase" not in named


def _joins_subheadings(record: Record) -> bool:
    """EBSCOhost, whose links have `direct=true`, set them off. The interface that followed it does not."""
    sets_them_off = any(heading.subheadings for heading in record.headings) or " -- " in "".join(record.keywords)
    return not sets_them_off and not any("direct=true" in link for link in record.urls)


def of_record(record: Record) -> Iterator[str]:
    if record.scheme == "embase" and _is_only_in_medline(record):
        yield MEDLINE_ONLY
    elif record.scheme == "cochrane-central":
        yield from _central(record)
    elif record.scheme in WITH_SUBHEADINGS and _joins_subheadings(record):
        yield JOINED_SUBHEADINGS
    elif record.scheme in ("ebsco-psycinfo", "ebsco-pdh") or _has_psycinfo_note(record):
        yield from _psycinfo(record)


def _has_psycinfo_note(record: Record) -> bool:
    """A reference manager may have kept the note, and lost all else that shows the producer."""
    return any("Release Date: " in note for tag in _NOTE_TAGS for note in record.extra.get(tag, ()))
