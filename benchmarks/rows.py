"""Records as the words and terms of each field, which is what Lucene indexes and the scan reads."""

from pathlib import Path

import msgspec

from benchmarks.real import read_records
from wise_shell import Record
from wise_shell.model import fields
from wise_shell.text.folding import words

# These are not the same in every copy of a record, so they are left out.
_OF_ONE_COPY = (fields.ID, fields.PUBMED_ID, fields.ADDED, fields.ORIGIN)
KEY_FIELDS = tuple(field for field in fields.KEY_FIELDS if field not in _OF_ONE_COPY)
FIELD_NAMES = tuple(field.name for field in (*fields.TEXT_FIELDS, *KEY_FIELDS))


class Row(msgspec.Struct, gc=False):
    """Each value of a text field is its folded words, with a space between. A field without values is absent."""

    texts: dict[str, list[str]] = {}
    keys: dict[str, list[str]] = {}
    # The dates among the keys again, as YYYYMMDD.
    days: dict[str, list[int]] = {}


def day(date: str, missing: str) -> int:
    """A date as a number, with the digits that it lacks taken from `missing`: 1976-05 and 00000101 give 19760501."""
    digits = date.replace("-", "")
    return int(digits + missing[len(digits) :])


def row(record: Record) -> Row:
    found = Row()
    for field in fields.TEXT_FIELDS:
        if texts := [text for value in field.values(record) if (text := " ".join(words(value)))]:
            found.texts[field.name] = texts
    for field in KEY_FIELDS:
        if terms := [term for value in field.values(record) if (term := field.term(value))]:
            found.keys[field.name] = terms
            if field.dated:
                found.days[field.name] = [day(date, "00000101") for date in terms]
    return found


def write_rows(records: Path, target: Path) -> dict[str, list[str]]:
    """Gives the fields that some record has, each with its terms if they are people's names."""
    people = {field.name for field in KEY_FIELDS if field.term is fields.AUTHOR.term}
    held: dict[str, set[str]] = {}
    with target.open("wb") as stream:
        for each in map(row, read_records(records)):
            stream.write(msgspec.json.encode(each) + b"\n")
            for name, terms in (each.texts | each.keys).items():
                held.setdefault(name, set()).update(terms if name in people else ())
    return {name: sorted(terms) for name, terms in held.items()}


def read_rows(path: Path) -> list[Row]:
    return msgspec.json.Decoder(Row).decode_lines(path.read_bytes())
