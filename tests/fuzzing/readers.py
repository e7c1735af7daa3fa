"""Targets for the readers: one for each format, and others for spreadsheets, joined files, decks and thesauri.

Whatever is read must be fit to index and to compare. And where only one record in the middle of an export was changed,
the others must be read as before, and its title must be read too, unless something is reported.
"""

import csv
import io
import zipfile
from functools import partial
from pathlib import Path
from xml.sax.saxutils import escape

from tests.fuzzing.engine import Target, WrongAnswerError, corpus_files
from tests.fuzzing.exports import PLAIN_TITLES, READERS, TITLE, Export
from tests.helpers import EXAMPLES
from wise_shell import Record
from wise_shell.dedup.works import work_of
from wise_shell.index.invert import Inverter
from wise_shell.model.definition import Definition
from wise_shell.model.records import SectionLayout, decode_record, encode_record
from wise_shell.sources.decks.selist import numbered_entries
from wise_shell.sources.identity import identified
from wise_shell.sources.items import Notice, ReadOptions, Rejected, WorkingFile
from wise_shell.sources.reading import read_source
from wise_shell.sources.thesauri import read_thesaurus

_LONGEST = 60_000
_OF_A_REAL_FILE = 4000
_WORDS = [
    *(b"\n", b"\n\n", b"\r\n", b'""', b"<!--", b"-->", b"&#0;", b"&amp;", b"<a>", b"\\ud800", b"\\u0000", b"null", b"[]"),
    *(b"{}", b"true", b"1e999", b"***", b"Title", b"Total", b"NA", b"ER  - ", b"TY  - JOUR\n", b"\xff\xfe", b"\x1d"),
]  # fmt: skip
_THESAURI = {
    "mesh-text": b"*NEWRECORD\nRECTYPE = D\nMH = Sheep\nENTRY = Ovis|T015|NON\nMN = B01.1\nFX = Wool\nMS = Ruminants.\n\n"
    b"*NEWRECORD\nMH = Lambs\nPRINT ENTRY = Lamb\nMN = B01.1.2\nPA = Sheep\nUI = D000002\n",
    "mesh-trees": b"Sheep;B01\nLambs;B01.100\nWool;A17.100.200\n",
    "mesh-xml": b"<DescriptorRecordSet><DescriptorRecord><DescriptorName><String>Sheep</String></DescriptorName>"
    b"<TreeNumberList><TreeNumber>B01</TreeNumber></TreeNumberList></DescriptorRecord></DescriptorRecordSet>",
    "table": b'term,relation,term\nSheep,NT,Lambs\n"Ovis, tame",USE,Sheep\nSheep,SN,Ruminants\n',
}
_WORKBOOK = {
    "_rels/.rels": '<Relationships><Relationship Id="r" Type="http://schemas.openxmlformats.org/officeDocument/2006/'
    'relationships/officeDocument" Target="xl/workbook.xml"/></Relationships>',
    "xl/workbook.xml": '<workbook xmlns:r="r"><sheets><sheet name="One" sheetId="1" r:id="a"/></sheets></workbook>',
    "xl/_rels/workbook.xml.rels": '<Relationships><Relationship Id="a" Type="http://schemas.openxmlformats.org/'
    'officeDocument/2006/relationships/worksheet" Target="worksheets/sheet1.xml"/></Relationships>',
}


def _saved(name, data):
    path = Path(name)
    # Writing over a file is slow.
    path.unlink(missing_ok=True)
    path.write_bytes(data)
    return path


def _check_use(records):
    inverter = Inverter(Definition())
    for record in records:
        try:
            known = identified(record).record
            encoded = encode_record(known)
        except UnicodeEncodeError:
            # A build rejects such a record.
            continue
        if decode_record(encoded) != known:
            raise WrongAnswerError("a record is stored as it was read", known)
        work_of(known)
        inverter.add(known)
    list(inverter.chunks())


def _records(items):
    return [item for item in items if isinstance(item, Record)]


def _reports_a_loss(item):
    """A note that lists a table's functions does not."""
    return isinstance(item, Rejected) or (isinstance(item, Notice) and "( )" not in item.text)


def _cells(record):
    """How a table's cells are split is judged from all of its rows, so only the cells themselves must stay."""
    return record.extra if record.display else (record.title, identified(record).record.identity)


def _keeps_its_ends(changed, original):
    """Without its first line and its last, some of a record may rightly be read as its neighbour's."""
    lines = original.splitlines(keepends=True)
    return changed.startswith(lines[0]) and changed.endswith(b"\n" + lines[-1])


class _Reader:
    def __init__(self, export):
        self._export = export
        items = self._read(export.whole)
        records = _records(items)
        assert not any(map(_reports_a_loss, items)), items
        self._others = [record for record in records if TITLE not in record.title]
        self._title_line = next(line for line in export.middle.splitlines(keepends=True) if TITLE.encode() in line)

    def _read(self, data):
        return list(read_source(_saved(self._export.name, data)))

    def __call__(self, data):
        before, after = self._export.before, self._export.after
        items = self._read(data)
        records = _records(items)
        _check_use(record for record in records if record not in self._others)
        if not (data.startswith(before) and data[len(before) :].endswith(after)):
            return False
        if not any(map(_reports_a_loss, items)):
            self._check_nothing_lost(data[len(before) : len(data) - len(after)], records)
        return True

    def _check_nothing_lost(self, middle, records):
        if _keeps_its_ends(middle, self._export.middle) or self._export.name != "export":
            kept = _cells if self._export.name != "export" else lambda record: record
            if middle.endswith(b"\n") and any(kept(other) not in map(kept, records) for other in self._others):
                raise WrongAnswerError("the other records are unchanged", records)
        said = repr(records)
        if any(other.title not in said for other in self._others):
            raise WrongAnswerError("the other records are read", records)
        if self._title_line in middle.splitlines(keepends=True) and TITLE not in said:
            raise WrongAnswerError("the changed record is read", records)


def _target(export):
    real = [path.read_bytes()[:_OF_A_REAL_FILE] for path in corpus_files(*export.patterns) if path.is_file()]
    # Half of the mutants at least are made from the export that has an oracle.
    return Target(_Reader(export), [export.whole] * max(len(real), 1) + real, _WORDS, _LONGEST)


def _sheet_rows(text):
    def cell(column, row, value):
        content = f"><v>{value}</v>" if value.isdigit() else f' t="inlineStr"><is><t>{escape(value)}</t></is>'
        return f'<c r="{chr(ord("A") + column)}{row}"{content}</c>'

    rows = enumerate(csv.reader(io.StringIO(text.decode())), 1)
    lines = (f'<row r="{at}">{"".join(cell(n, at, value) for n, value in enumerate(row))}</row>\n' for at, row in rows)
    return "".join(lines).encode()


def _workbook(sheet):
    packed = io.BytesIO()
    with zipfile.ZipFile(packed, "w") as archive:
        for name, content in (*_WORKBOOK.items(), ("xl/worksheets/sheet1.xml", sheet)):
            archive.writestr(name, content)
    return packed.getvalue()


def _spreadsheet(name):
    """What is changed is the XML of the sheet. A row's number there may put it over another, so there is no oracle."""
    sheet = b"<worksheet><sheetData>%b</sheetData></worksheet>" % _sheet_rows(READERS[name].whole)

    def check(data):
        records = _records(read_source(_saved("export.xlsx", _workbook(data))))
        _check_use(records)
        return records

    return Target(check, [sheet], _WORDS, _LONGEST)


def _retitled(export, change):
    """An export with titles that tell its records from another's."""
    data = export.whole
    for title in (*PLAIN_TITLES, TITLE):
        data = data.replace(title.encode(), change(title).encode())
    return data


def _joined():
    """Each export, between two of other formats. A table is read only at the start of a file, and a deck only alone."""
    names = [name for name, export in READERS.items() if export.name == "export" and name != "access"]
    firsts = [READERS[name] for name in (*names[5:], *names[:4], "scopus-csv")]
    checks = {}
    for at, (first, name) in enumerate(zip(firsts, names, strict=True)):
        export, last = READERS[name], READERS[names[at - 4]]
        before, after = _retitled(first, str.upper) + export.before, export.after + _retitled(last, str.lower)
        checks[before] = Export(before, export.middle, after)
    readers = {before: _Reader(export) for before, export in checks.items()}

    def check(data):
        return next((readers[each] for each in readers if data.startswith(each)), readers[before])(data)

    return Target(check, [export.whole for export in checks.values()], _WORDS, _LONGEST)


def _selist():
    master = EXAMPLES / "selist-master.deck"
    items = list(read_source(master))
    layout = next(item for item in items if isinstance(item, SectionLayout))
    options = ReadOptions(working_file=WorkingFile(layout, numbered_entries(_records(items))))

    def check(data):
        records = _records(read_source(_saved("deck", data), options))
        _check_use(records)
        return records

    return Target(check, [master.read_bytes(), (EXAMPLES / "selist-update.deck").read_bytes()], [b"9999\n"], _LONGEST)


def _thesauri(*names):
    return Target(lambda data: read_thesaurus(_saved("terms", data)), [*map(_THESAURI.get, names)], _WORDS, _LONGEST)


TARGETS = {
    **{f"read-{name}": partial(_target, export) for name, export in READERS.items()},
    "read-ovid-xlsx": partial(_spreadsheet, "ovid-table"),
    "read-any-xlsx": partial(_spreadsheet, "any-table"),
    "read-joined": _joined,
    "read-selist": _selist,
    "read-mesh-text": partial(_thesauri, "mesh-text"),
    "read-thesauri": partial(_thesauri, "mesh-trees", "mesh-xml", "table"),
}
