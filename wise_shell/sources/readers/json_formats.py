"""What a JSON object is: ERIC's, OpenAlex's, Crossref's, CSL's or our own. Each is told by its members."""

import re
from collections.abc import Iterator

import msgspec

from wise_shell.model.records import ERIC, LOCAL, PMID, Record
from wise_shell.sources.assembly import DamagedRecordError, native_id, split_values
from wise_shell.sources.containers.json import Object, flattened, read_document, read_lines
from wise_shell.sources.inputs import Input
from wise_shell.sources.items import Item
from wise_shell.sources.readers import csl
from wise_shell.sources.readers.eric import eric_record
from wise_shell.sources.readers.openalex import openalex_record

# An object, an array of them, or an empty array.
SIGNATURE = re.compile(r'\s*(?:\[\s*)?\{\s*"|\s*\[\s*\]\s*$')
# The end of a line that a whole object follows.
BOUNDARY = re.compile(rb"\}\r?\n(?=\{[^\n]*\}\r?\n)")

_OWN_MEMBERS = frozenset(Record.__struct_fields__)
_ERIC_MEMBERS = {"description", "subject", "publicationdateyear", "peerreviewed", "author", "publicationtype"}


def _own_record(found: Object) -> Record:
    known = {name: value for name, value in found.items() if value and name in _OWN_MEMBERS}
    if not _OWN_MEMBERS.issuperset(found):
        unknown = flattened({name: value for name, value in found.items() if name not in _OWN_MEMBERS})
        known["extra"] = known.get("extra", {}) | {name: values for name, values in unknown.items() if values}
    for name in ("authors", "keywords"):
        if isinstance(known.get(name), str):
            known[name] = [value.strip() for value in split_values([known[name]], ";")]
    number = known["id"] = str(known.get("id", ""))
    if number and "scheme" not in known:
        if native_id(number, ERIC) or number == known.get("pmid"):
            known["scheme"] = PMID if number.isdigit() else ERIC
        elif number.isdigit():  # a row number, for all that can be told
            known |= {"id": "", "label": number}
        else:
            known["scheme"] = LOCAL
    try:
        record = msgspec.convert(known, Record, strict=False)
    except msgspec.ValidationError as error:
        raise DamagedRecordError(f"a member has the wrong form: {error}") from None
    if not (record.title or record.authors or record.id or record.keywords or record.abstract or record.source):
        raise DamagedRecordError("it has no title, author, source or identifier")
    if not 0 <= (record.year or 0) <= 9999 or not all(re.fullmatch("[A-Z][A-Z0-9_]*", k) for k in record.keys):
        raise DamagedRecordError("its year or the name of one of its keys is impossible")
    return record


def _record(found: Object) -> Record:
    number = str(found.get("id", ""))
    if "scheme" in found or "authors" in found:
        return _own_record(found)
    if "openalex.org/" in number or "authorships" in found:
        return openalex_record(found)
    if native_id(number, ERIC) and found.keys() & _ERIC_MEMBERS and "type" not in found:
        return eric_record(flattened(found))
    return csl.csl_record(found) if found.keys() & csl.MEMBERS else _own_record(found)


def read_json(source: Input) -> Iterator[Item]:
    return read_document(source, _record)


def read_json_lines(source: Input) -> Iterator[Item]:
    return read_lines(source, _record)
