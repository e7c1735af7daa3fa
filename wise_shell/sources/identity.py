"""Giving a record its identity: its producer's accession number, or else a number made from its lasting content."""

from typing import NamedTuple

from msgspec.structs import replace

from wise_shell.model.columns import OWN_ID
from wise_shell.model.identity import content_number
from wise_shell.model.records import CONTENT, LOCAL, Record
from wise_shell.sources.producers import recognise


class Identified(NamedTuple):
    record: Record
    producer: str
    # The citation number that format 1 gave this copy, if that was another.
    former_number: str = ""


def _as_read(record: Record) -> Record:
    """A record that format 1 numbered by all of its content, without that number. Any other is left as it is."""
    if record.scheme != CONTENT:
        return record
    bare = replace(record, id="", scheme="")
    return bare if content_number(bare) == record.id else record


def _is_plain_row(record: Record, *, was_stored: bool) -> bool:
    """Whether it is a row of a table that is no bibliography, in which every cell counts.

    Format 1 stored no columns, so what was a table's Type, Description or Source cannot be told from a paper's. Its
    records are taken for rows unless they cite a publication, since a double is better than a lost record.
    """
    if any(column.in_text or column == OWN_ID for column in record.columns):
        return True
    if record.doi or record.pmid:
        return False
    if was_stored:
        return not (record.source and (record.authors or record.year))
    return not (record.types or record.source or record.abstract)


def identified(record: Record) -> Identified:
    """For a record as its format's reader gives it, or as a store or a .jsonl file of any version holds it."""
    was_stored, record = record.scheme == CONTENT, _as_read(record)
    producer, known, lasting = recognise(record)
    if record.id:
        return Identified(known if known.scheme else replace(known, scheme=LOCAL), producer)
    former = content_number(record)
    if lasting is not None:
        is_whole = lasting == record or (not producer and _is_plain_row(record, was_stored=was_stored))
        known = replace(known, id=former if is_whole else content_number(lasting), scheme=CONTENT)
    return Identified(known, producer, "" if former == known.id else former)
