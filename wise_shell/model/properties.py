"""What is simply true or false of a record: that it has an abstract, is in MEDLINE, or has been retracted."""

from wise_shell.model import vendor_facts
from wise_shell.model.records import PMID, Record

# MEDLINE's tags for a link to another citation.
LINKED_CITATIONS = {
    "CIN": "comment in",
    "CON": "comment on",
    "CRI": "corrected republished in",
    "CRF": "corrected republished from",
    "DRIN": "associated publication",
    "DDIN": "associated dataset",
    "EIN": "erratum in",
    "EFR": "erratum for",
    "ECI": "expression of concern in",
    "ECF": "expression of concern for",
    "ORI": "original report in",
    "RPI": "republished in",
    "RPF": "republished from",
    "RRI": "retracted and republished in",
    "RRF": "retracted and republished from",
    "RIN": "retraction in",
    "ROF": "retraction of",
    "SPIN": "summary for patients in",
    "UIN": "update in",
    "UOF": "update of",
}
# A record that has one of these tags has the property.
_PRESENT = LINKED_CITATIONS | {
    "COIS": "conflict statement",
    "COI": "conflict statement",
    "SI": "databank",
    "MID": "manuscript id",
}
# These give a property for each value, such as `subset IM`.
_VALUED = {"SB": "subset", "OWN": "owner", "PST": "publication status"}

MIXED_KEYWORDS = "mixed keywords"
_NCBI_BOOK_TAGS = ("BTI", "CTDT", "CTI")
# Each of these is followed by a value.
FROM = "from"
WITH_VALUES = (FROM, *_VALUED.values(), *vendor_facts.WITH_VALUES)
NAMES = frozenset(
    {"abstract", "author keywords", MIXED_KEYWORDS, "pmid", "pmc", "book", *_PRESENT.values(), *vendor_facts.NAMES}
)


def is_book(record: Record) -> bool:
    """Whether it is a book, or a part of one."""
    return not record.extra.keys().isdisjoint(_NCBI_BOOK_TAGS) or "Book" in " ".join(record.types)


def of_record(record: Record) -> list[str]:
    """`from` is followed by the scheme of the record's accession number, as in `from ovid embase`."""
    found = [f"{FROM} {record.scheme}"]
    if record.abstract:
        found.append("abstract")
    if record.author_keywords:
        found.append("author keywords")
    if record.keywords_mixed:
        found.append(MIXED_KEYWORDS)
    if record.pmid:
        found.append("pmid")
    if record.other_ids and any(number.startswith("PMC") for number in record.other_ids):
        found.append("pmc")
    if is_book(record):
        found.append("book")
    for tag, values in record.extra.items():
        if tag in _PRESENT:
            found.append(_PRESENT[tag])
        elif tag in _VALUED:
            found += [f"{_VALUED[tag]} {value}" for value in values]
    if record.scheme != PMID:
        found += vendor_facts.of_record(record)
    return found
