"""Where a record came from, as an export tells it: its database, its number there, its notes and its files."""

import re
from collections.abc import Iterable, Iterator
from itertools import islice

from pyroaring import BitMap

from wise_shell.index.database import Database
from wise_shell.index.terms import matching
from wise_shell.model.fields import ORIGIN
from wise_shell.model.records import CONTENT, LOCAL, Record
from wise_shell.sources.producers.clues import tag_key
from wise_shell.sources.producers.table import name_of_scheme
from wise_shell.text.folding import ANY, one_line

# The tags under which each format has these, as `tag_key` spells them.
_DATABASE_TAGS = {"db", "database", "databasename", "longdbname", "remotedatabasename", "%~", "archive"}
_PLATFORM_TAGS = {"dp", "platform", "remotedatabaseprovider", "%w", "librarycatalog"}
_NOTE_TAGS = {"n1", "note", "notes", "annote", "annotation", "researchnotes", "extra", "%z", "%<", "gn", "nt", "500"}
_ACCESSION_TAGS = {"an", "accessionnumber", "archivelocation"}

# What WISE puts before an accession number to make a citation number. Web of Science's WOS: is its own.
_OUR_PREFIX = re.compile(r"^[A-Z][A-Z0-9-]*:")
_WEB_OF_SCIENCE = "wos"
_PMCID = re.compile("PMC[0-9]+")
# EBSCO may give a code, such as `psyh`, for a database's name.
_CODE = re.compile("[a-z0-9]{3,5}")
_HOSTS = ("Ovid", "EBSCO")
_RECORDS_AT_ONCE = 1 << 15


def _tagged(record: Record, keys: set[str]) -> list[str]:
    found = (value for tag, values in record.extra.items() if tag_key(tag) in keys for value in values)
    return list(dict.fromkeys(found))


def notes(record: Record) -> list[str]:
    return list(dict.fromkeys(map(one_line, _tagged(record, _NOTE_TAGS))))


def database_name(record: Record) -> str:
    """The database that the record names, or else the one that its accession number is from."""
    stated = "; ".join(name for value in _tagged(record, _DATABASE_TAGS) for name in value.splitlines())
    producer = name_of_scheme(record.scheme)
    return producer if producer and (not stated or _CODE.fullmatch(stated)) else stated


def platform(record: Record) -> str:
    """Who supplied the database, where that is another name: the Ovid of Ovid's Embase."""
    # In MEDLINE's tags, DP is a date.
    if stated := [name for name in _tagged(record, _PLATFORM_TAGS) if name and not name[0].isdigit()]:
        return stated[0]
    producer = name_of_scheme(record.scheme)
    host = producer.partition(" ")[0]
    if host in _HOSTS:
        return host
    return "" if producer == database_name(record) else producer


def pmcid(record: Record) -> str:
    return next(filter(_PMCID.fullmatch, record.other_ids), "")


def accession_number(record: Record) -> str:
    """The record's number in its database, as that database writes it: L600000001, and not EMBASE:L600000001."""
    stated = [*(each for each in record.other_ids if not _PMCID.fullmatch(each)), *_tagged(record, _ACCESSION_TAGS)]
    if record.scheme in (CONTENT, LOCAL):
        return stated[0] if stated else ""
    number = record.id if record.scheme == _WEB_OF_SCIENCE else _OUR_PREFIX.sub("", record.id)
    # Ovid's L600000001 is numbered 600000001, and its 2005000001 is 2005-000001.
    spellings = (number, f"L{number}", number.replace("-", ""))
    return next((each for each in (*stated, record.label) if each in spellings), number)


def source_files(database: Database, ordinals: Iterable[int]) -> Iterator[tuple[str, ...]]:
    """The names of the files that each of some records was read from."""
    entries = database.entries([ORIGIN], matching(ANY))
    origins = [((entry.label,), database.postings(ORIGIN, [matching(entry.term)])) for entry in entries]
    remaining = iter(ordinals)
    while batch := list(islice(remaining, _RECORDS_AT_ONCE)):
        files: dict[int, tuple[str, ...]] = dict.fromkeys(batch, ())
        wanted = BitMap(batch)
        for name, having in origins:
            for ordinal in having & wanted:
                files[ordinal] += name
        yield from map(files.__getitem__, batch)
