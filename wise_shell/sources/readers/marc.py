"""MARC 21 bibliographic records: ISO 2709 in MARC-8 or UTF-8, and MARCXML."""

import codecs
import io
import logging
import re
import unicodedata
import warnings
from collections.abc import Iterator
from contextlib import redirect_stderr
from typing import NamedTuple
from xml.etree.ElementTree import Element

from wise_shell import limits
from wise_shell.model.records import Heading, Record
from wise_shell.model.subheadings import subheading_name
from wise_shell.sources.assembly import DamagedRecordError, Tags, assemble
from wise_shell.sources.authors import corporate, names_in
from wise_shell.sources.containers.xml import local_name, read_xml, text_of
from wise_shell.sources.inputs import Input, unbroken
from wise_shell.sources.items import Item, Notice, Rejected

SIGNATURE = re.compile(rb"(?:\A|\x1d)\s*(?:\xef\xbb\xbf)?[0-9]{5}[ -~]{19}(?:[ -~]{3}[0-9]{9})+\x1e")
XML_SIGNATURE = re.compile(r"<(?:\w+:)?(?:leader|controlfield)[\s>]|loc\.gov/MARC21/slim")

_END_OF_RECORD, _END_OF_FIELD = b"\x1d", b"\x1e"
# For each slot, the fields that fill it and the subfields that are read from each.
_SLOTS = {
    "title": {"245": "abfgknps"},
    "original_title": {"130": "aknp", "240": "aknp", "242": "abnp", "246": "abnp", "730": "anp", "740": "anp"},
    "authors": {"100": "a", "110": "ab", "111": "ae", "700": "a", "710": "ab", "711": "ae", "720": "a"},
    "abstract": {"520": "ab"},
    "source": {"773": "t", "490": "a", "440": "a"},
    "publisher": {"260": "b", "264": "b"},
    "year": {"260": "c", "264": "c"},
    "isbn": {"020": "a"},
    "issn": {"022": "a"},
    "urls": {"856": "u"},
    "doi": {"024": "a"},
    "other_ids": {"010": "a", "035": "a"},
}
# The same by field: 260 fills [("publisher", "b"), ("year", "c")].
_FILLED_BY = {
    tag: [(slot, codes[tag]) for slot, codes in _SLOTS.items() if tag in codes] for tag in set().union(*_SLOTS.values())
}
_READ_CODES = {tag: "".join(codes for _, codes in slots) for tag, slots in _FILLED_BY.items()}
_TABLE = {slot: (slot,) for slot in (*_SLOTS, "label", "languages", "types", "source_abbreviations")}
_CORPORATE = ("110", "111", "710", "711")
_PERSONAL = ("100", "700")
# Subfield c of a person has titles such as Sir too.
_SUFFIX = re.compile(r"(?:Jr|Sr|III?|IV)\b")
# The 6XX fields that hold subjects.
_SUBJECT = re.compile("6(?:00|1[01]|30|4[78]|5[0-8]|62|88|9[0-9])")
_DIVISIONS = "vxyz"
# The other letters, less those for a role, a relationship, a medium, an affiliation and a record's number.
_HEADING_CODES = "abcdfgklmnopqrst"
_DIRECTION_MARKS = re.compile("[\u200e\u200f\u202a-\u202e]")
_GARBLED_SHOWN = 5
# A second indicator.
_MESH = "2"
_TYPES = {
    "am": "Book",
    "aa": "Book Section",
    "ab": "Journal Article",
    "as": "Serial",
    "tm": "Unpublished Work",
}
# Any of these among its other tags shows that a record is from a catalogue.
_SHOW_MARC = {"005", "008", "040", "245"}
# Cataloguing punctuation at the end of a part. The full stop of an initial or abbreviation stays.
_PUNCTUATION = re.compile(r"(?:[\s/:;,=]|(?:(?<=\w{3})|(?<=[)\]]))\.)+$")


class _Field(NamedTuple):
    tag: str
    # A control field has one, with no code.
    subfields: list[tuple[str, str]]
    second_indicator: str = " "

    def text(self, codes: str | None = None) -> str:
        parts = (value for code, value in self.subfields if codes is None or code in codes)
        return unicodedata.normalize("NFC", _DIRECTION_MARKS.sub("", " ".join(parts)))

    def trimmed(self, codes: str) -> str:
        return _PUNCTUATION.sub("", self.text(codes))


def _subjects(field: _Field) -> Iterator[Heading]:
    """The heading, and the whole string when it is subdivided. MeSH's topical divisions are its subheadings."""
    parts = [(code, _Field(field.tag, [(code, value)]).trimmed(code)) for code, value in field.subfields]
    if field.tag == "653":
        yield from (Heading(value) for code, value in parts if code == "a")
        return
    main = field.trimmed(_HEADING_CODES)
    divisions = [value for code, value in parts if code in _DIVISIONS]
    named = (subheading_name(value) for code, value in parts if code == "x" and field.second_indicator == _MESH)
    yield Heading(main, subheadings=tuple(filter(None, named)))
    if divisions:
        yield Heading(" -- ".join(filter(None, [main, *divisions])))


def _languages(fixed: str, fields: list[_Field]) -> list[str]:
    """Those of the text, and not of its summary or its original. Older records run the codes together: engfre."""
    codes = " ".join([fixed[35:38], *(field.text("ad") for field in fields if field.tag == "041")])
    return [code for at, code in enumerate(re.findall("[a-z]{3}", codes)) if code != "und" or not at]


def _in_own_script(fields: list[_Field]) -> list[_Field]:
    """Each 880 as the field that it repeats, which its subfield 6 names."""
    return [field._replace(tag=field.text("6")[:3]) for field in fields if field.tag == "880"]


def _slot_values(fields: list[_Field]) -> Iterator[tuple[str, str]]:
    for field in fields:
        for slot, codes in _FILLED_BY.get(field.tag, ()):
            if value := field.text(codes) if slot in ("abstract", "urls") else field.trimmed(codes):
                if field.tag in _PERSONAL and (suffix := _SUFFIX.match(field.text("c"))):
                    value += f", {suffix[0]}"
                yield slot, corporate(value) if field.tag in _CORPORATE else value


def _record(leader: str, fields: list[_Field]) -> Record:
    tags: Tags = {"types": [_TYPES.get(leader[6:8], "")]}
    for slot, value in dict.fromkeys(_slot_values(fields)):
        tags.setdefault(slot, []).append(value)
    for field in fields:
        read = _READ_CODES.get(field.tag, "")
        if field.tag == "001":
            tags["label"] = [field.text()]
        elif not _SUBJECT.fullmatch(field.tag) and any(not code or code not in read for code, _ in field.subfields):
            tags.setdefault(field.tag, []).append(field.text())
    if "label" in tags and not tags.keys() & _SHOW_MARC:
        # Another format's label means nothing outside its file, so the record must show that this is a control number.
        tags["001"] = [*tags["label"]]
    repeated = _in_own_script(fields)
    # AUTHOR( ) finds these, and a citation does not name anyone twice.
    keys: Tags = {}
    for slot, value in _slot_values(repeated):
        if slot == "title":
            tags["original_title"] = [value, *tags.get("original_title", ())]
        elif slot == "authors" and tags.get(slot):
            keys.setdefault("AUTHOR", []).extend(names_in([value]))
        elif slot == "source" and tags.get(slot):
            tags.setdefault("source_abbreviations", []).append(value)
        elif slot in ("original_title", "abstract") or not tags.get(slot):
            tags.setdefault(slot, []).append(value)
    fixed = tags.get("008", [""])[0]
    if re.fullmatch("[12][0-9]{3}", fixed[7:11]):
        tags["year"] = [fixed[7:11]]
    tags["languages"] = _languages(fixed, fields)
    subjects = [each for field in fields + repeated if _SUBJECT.fullmatch(field.tag) for each in _subjects(field)]
    return assemble(tags, _TABLE, subjects=subjects, keys={name: tuple(values) for name, values in keys.items()})


def _check_structure(data: bytes) -> None:
    if not data.endswith(_END_OF_RECORD):
        raise DamagedRecordError("the file is cut off in this record")
    if not (data[:5].isdigit() and data[12:17].isdigit() and int(data[:5]) == len(data)):
        raise DamagedRecordError("its leader is wrong")
    base = int(data[12:17])
    for entry in (data[at : at + 12] for at in range(24, base - 1, 12)):
        end = base + int(entry[3:7]) + int(entry[7:]) if len(entry) == 12 and entry[3:].isdigit() else 0
        if data[end - 1 : end] != _END_OF_FIELD:
            raise DamagedRecordError("its directory is wrong")


def _is_utf8(data: bytes) -> bool:
    """Leaders lie, but MARC-8 with accents is next to never valid UTF-8."""
    try:
        data.decode()
    except UnicodeDecodeError:
        return False
    return data[9:10] == b"a" or not data.isascii() or b"\x1b" not in data


def _decode(data: bytes, encoding: str | None) -> tuple[Record, bool]:
    """A record, and whether all its characters were understood."""
    import pymarc

    _check_structure(data)
    logging.getLogger("pymarc").setLevel(logging.ERROR)
    coding = b"a" if _is_utf8(data) else b" "
    named = "latin_1" if encoding == "iso8859-1" else encoding
    try:
        # pymarc prints its complaints, and lets assorted built-in errors through.
        with warnings.catch_warnings(action="ignore"), redirect_stderr(io.StringIO()) as complaints:
            # To pymarc, iso8859-1 means MARC-8.
            marc = pymarc.Record(data[:9] + coding + data[10:], file_encoding=named or "iso8859-1")
    except (pymarc.PymarcException, ValueError, IndexError, TypeError) as error:
        raise DamagedRecordError(f"it cannot be decoded: {error}") from None
    fields = [
        _Field(f.tag, [("", f.data or "")])
        if f.control_field
        else _Field(f.tag, [(s.code, s.value) for s in f.subfields], f.indicator2)
        for f in marc.fields
    ]
    return _record(str(marc.leader), fields), not complaints.getvalue()


def _split(source: Input) -> Iterator[bytes]:
    held = b""
    for block in source.blocks():
        *whole, held = (held + block).split(_END_OF_RECORD)
        yield from (data.lstrip().removeprefix(codecs.BOM_UTF8) + _END_OF_RECORD for data in whole)
        if len(held) > limits.RECORD_BYTES:
            raise unbroken(source.name)
    if held.strip(b"\r\n \x1a\0"):
        yield held


def read_marc(source: Input) -> Iterator[Item]:
    garbled: list[str] = []
    for number, data in enumerate(_split(source), 1):
        try:
            record, understood = _decode(data, source.piece.options.encoding)
        except DamagedRecordError as damage:
            yield Rejected(f"{source.name}, record {number}", str(damage), data)
            continue
        yield record
        if not understood and len(garbled) < _GARBLED_SHOWN:
            garbled.append(str(number))
    if garbled:
        yield Notice(
            f"{source.name}: characters that are neither MARC-8 nor UTF-8 were read as spaces (first in record "
            f"{', '.join(garbled)}). If letters look wrong, build again with --encoding."
        )


def _xml_items(element: Element) -> Iterator[Item]:
    if element.find("{*}header") is not None:
        if element.find("{*}metadata") is not None:
            raise DamagedRecordError("its metadata are not MARC")
        return  # a harvest's notice of a deleted record
    fields = [
        _Field(
            part.get("tag", ""), [(s.get("code", ""), text_of(s)) for s in list(part) or [part]], part.get("ind2", " ")
        )
        for part in element
        if local_name(part) != "leader"
    ]
    yield _record(element.findtext("{*}leader", ""), fields)


def read_marcxml(source: Input) -> Iterator[Item]:
    return read_xml(source, "record", _xml_items)
