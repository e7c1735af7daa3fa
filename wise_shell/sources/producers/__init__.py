"""Who produced a record: a platform and a database, such as Scopus or Ovid Embase."""

from typing import NamedTuple

from msgspec.structs import replace

from wise_shell.model.records import PMID, Record
from wise_shell.sources.producers.article_numbers import pages_of, pubmed_pages
from wise_shell.sources.producers.changing import lasting_part
from wise_shell.sources.producers.clues import Clues
from wise_shell.sources.producers.description import KeywordKind
from wise_shell.sources.producers.document_types import document_types
from wise_shell.sources.producers.ovid import has_label_for_pmid
from wise_shell.sources.producers.pmids import find_pmid
from wise_shell.sources.producers.table import UNKNOWN, find_producer, name_of_scheme
from wise_shell.sources.producers.tools import TOOLS
from wise_shell.sources.producers.vendors import WEB_OF_SCIENCE


class Recognised(NamedTuple):
    """What knowing a record's producer makes of the record, as its format's reader gave it."""

    # As people name it, or empty if nothing shows who it is.
    producer: str
    # With `id` and `scheme` if it has the producer's accession number, and with its PMID and affiliations.
    record: Record
    # For one that is still without an id: the record as it was given, less its label and the fields that change.
    lasting: Record | None


def _with_keywords_of(kind: KeywordKind, record: Record) -> Record:
    if kind is KeywordKind.AUTHORS:
        return replace(record, keywords_mixed=False, author_keywords=record.keywords, headings=())
    return replace(record, keywords_mixed=kind is KeywordKind.MIXED)


def recognise(record: Record) -> Recognised:
    """Name a record's producer, and take from the record what that producer is known to keep in it."""
    if record.id:
        if record.scheme == WEB_OF_SCIENCE.scheme and not record.pages:
            record = replace(record, pages=pages_of(Clues(record)))
        elif record.scheme == PMID and not record.pages and "LID" in record.extra:
            record = replace(record, pages=pubmed_pages(Clues(record)))
        return Recognised(name_of_scheme(record.scheme), record, None)
    clues = Clues(record)
    producer = find_producer(clues)
    claim = producer.describe(clues)
    if has_label_for_pmid(clues, from_tool=producer in TOOLS):
        record = replace(record, pmid="")
    findable = (claim.id, record.label, *record.other_ids)
    added_ids = (claim.number,) if claim.id and claim.number not in findable else ()
    added_affiliations = dict.fromkeys(a for a in producer.affiliations(clues) if a and a not in record.affiliations)
    # In a person's own table, an article's number may be only its place in the list.
    is_own_table = producer is UNKNOWN and record.columns
    known = replace(
        record,
        id=claim.id,
        scheme=claim.scheme if claim.id else record.scheme,
        pmid=claim.pmid or record.pmid or find_pmid(clues),
        other_ids=(*record.other_ids, *added_ids),
        affiliations=(*record.affiliations, *added_affiliations),
        types=document_types(clues, producer),
        pages=record.pages if is_own_table else pages_of(clues),
    )
    if known.keywords_mixed:
        known = _with_keywords_of(producer.keywords(clues, claim), known)
    return Recognised(claim.name, known, None if claim.id else lasting_part(record, producer))
