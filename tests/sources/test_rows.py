"""Splitting delimited text and spreadsheets into rows, and containing the damage in broken ones."""

import csv
import io
import zipfile
from datetime import date, datetime

import openpyxl
import pytest

from tests.helpers import write
from wise_shell import limits
from wise_shell.errors import SourceError
from wise_shell.sources.containers import rows
from wise_shell.sources.inputs import Input, Piece
from wise_shell.sources.items import ReadOptions

TOO_WIDE = "it has more cells than the header"
UNREADABLE = "its quotation marks do not balance, or the file is cut off"
UNBALANCED = "its quotation marks do not balance"
CUT_OFF = "the file is cut off in this row"


def opened(content, member=""):
    return Input(Piece(write("table", content), ReadOptions(), member))


def shown(found):
    """A sound row as its line and its cells joined by slashes; a damaged one as its line, damage and text."""
    return [(row.line, row.damage, row.raw) if row.damage else (row.line, "/".join(row.cells)) for row in found]


def body(text, delimiter=",", header="abc"):
    """The rows of a text that follows a header with one letter for each column."""
    first, *rest = shown(rows.text_rows(opened(f"{delimiter.join(header)}\n{text}"), 1, delimiter))
    assert first == (1, "/".join(header))
    return rest


def table(names, cases):
    """Parametrize by a dictionary whose keys name the cases."""
    return pytest.mark.parametrize(names, list(cases.values()), ids=list(cases))


# fmt: off
COMMAS = {
    "cells are trimmed": ('1 , "2,x",3\n', [(2, "1/2,x/3")]),
    "empty rows are counted but not given": ("\n,,\n1,2,3\n", [(4, "1/2/3")]),
    "a row may be short": ("1\n2,3\n4,5,6\n", [(2, "1"), (3, "2/3"), (4, "4/5/6")]),
    "a cell may hold line ends of any kind": ('1,"x\r\ny\rz",3\r\n4,5,6', [(2, "1/x\ny\nz/3"), (5, "4/5/6")]),
    "a short row may hold a line end": ('1,"x\ny"\n', [(2, "1/x\ny")]),
    "a full row may start with a line that looks full": ('1,2,"x\ny"\n', [(2, "1/2/x\ny")]),
    "surplus empty cells do no harm": ("1,2,3,,\n4,5,6,7\n", [(2, "1/2/3//"), (3, TOO_WIDE, "4,5,6,7\n")]),
    "a surplus cell damages only its row": ("1,2,3,,5\n4,5,6\n", [(2, TOO_WIDE, "1,2,3,,5\n"), (3, "4/5/6")]),
    "undoubled quotation marks are read loosely": ('1, "a "b" c",3\n', [(2, '1/a b" c"/3')]),
    "a loose row may not be short": ('1,"a "b" c"\n', [(2, UNREADABLE, '1,"a "b" c"\n')]),
    "a loose row may not be wide": ('1,"a "b" c",3,4\n', [(2, UNREADABLE, '1,"a "b" c",3,4\n')]),
    "a loose row may have surplus empty cells": ('1,"a "b" c",3,\n', [(2, '1/a b" c"/3/')]),
    "an open quotation gives back the rows it swallowed": ('1,2,"x\n4,5,6\n7,8,9\n', [(2, UNREADABLE, '1,2,"x\n'), (3, "4/5/6"), (4, "7/8/9")]),
    "rows may be given back twice": ('1,2,"x\n4,5,"y\n7,8,9\n', [(2, UNREADABLE, '1,2,"x\n'), (3, UNREADABLE, '4,5,"y\n'), (4, "7/8/9")]),
    "a quotation closed by a later row gives it back": ('1,2,"x\n4",5,6\n', [(2, TOO_WIDE, '1,2,"x\n'), (3, '4"/5/6')]),
    "short lines after a broken row belong to it": ('1,"x\nmore\n\nyet,more\n4,5,6\n7\n', [(2, UNREADABLE, '1,"x\nmore\n\nyet,more\n'), (6, "4/5/6"), (7, "7")]),
    "a short broken line with an odd quotation mark belongs to the broken row": ('1,2,3,4\n"x\n', [(2, TOO_WIDE, '1,2,3,4\n"x\n')]),
    "a short broken line with paired quotation marks is a row": ('1,2,3,4\n"x"y\n', [(2, TOO_WIDE, "1,2,3,4\n"), (3, UNREADABLE, '"x"y\n')]),
    "a file may end inside a quotation": ('1,2,3\n4,"x', [(2, "1/2/3"), (3, UNREADABLE, '4,"x')]),
}
TABS = {
    "a title may start with a quotation": ('"Why" we ask\t2\t3\r\n', [(2, '"Why" we ask/2/3')]),
    "a whole quoted cell is unquoted in a loose row": ('"a" b\t"c ""d"""\t""\r\n', [(2, '"a" b/c "d"/')]),
    "a quotation need not be closed": ('1\t"x\t3\n4\t5\t6\n', [(2, '1/"x/3'), (3, "4/5/6")]),
    "a quotation that leaves the row short is not believed": ('1\t"x\t3\n4\t5\t6"\n', [(2, '1/"x/3'), (3, '4/5/6"')]),
    "a quoted tab in a short row of one line is believed": ('1\t"x\ty"\n', [(2, "1/x\ty")]),
    "a quotation that fills the row is believed": ('1\t"x\t3\n4"\t5\n', [(2, "1/x\t3\n4/5")]),
    "a swallowing row may be too wide": ('1\t"x\t3\t4\n5"\n', [(2, UNBALANCED, '1\t"x\t3\t4\n5"\n')]),
}
LAST_LINES = {
    "two cells short of nine": (9, "1,2,3,4,5,6,7", [(2, CUT_OFF, "1,2,3,4,5,6,7")]),
    "with an empty cell": (9, "1,,3", [(2, CUT_OFF, "1,,3")]),
    "one cell short of nine": (9, "1,2,3,4,5,6,7,8", [(2, "1/2/3/4/5/6/7/8")]),
    "short of eight": (8, "1,2", [(2, "1/2")]),
    "ended by a line feed": (9, "1,2\n", [(2, "1/2")]),
    "ended by a carriage return": (9, "1,2\r", [(2, "1/2")]),
    "empty": (9, ",,", []),
    "already damaged": (9, '1,"x', [(2, UNREADABLE, '1,"x')]),
    "after a broken row": (9, '1,"x\nmore', [(2, UNREADABLE, '1,"x\nmore')]),
}
# fmt: on


@table(("text", "expected"), COMMAS)
def test_commas(text, expected):
    assert body(text) == expected


@table(("text", "expected"), TABS)
def test_tabs(text, expected):
    assert body(text, "\t") == expected


@table(("width", "text", "expected"), LAST_LINES)
def test_a_short_last_line_is_cut_off_only_in_a_wide_table(width, text, expected):
    assert body(text, header="abcdefghi"[:width]) == expected


@table(
    ("cell", "expected"),
    {
        "a formula for text": ('="007"', "007"),
        "a formula that does more": ('="0"&"7"', '="0"&"7"'),
        "a formula inside a text": ('x="7"', 'x="7"'),
        "an apostrophe before an equals sign": ("'=1", "=1"),
        "an apostrophe before a plus": ("'+1", "+1"),
        "an apostrophe before a minus": ("'-1", "-1"),
        "an apostrophe before an at sign": ("'@1", "@1"),
        "an apostrophe before a tab": ("'\t1", "\t1"),
        "only one apostrophe goes": ("''=1", "'=1"),
        "an apostrophe before a word": ("'Tis", "'Tis"),
        "an apostrophe inside a text": ("5'-end", "5'-end"),
    },
)
def test_a_guard_against_formulas_is_removed(cell, expected):
    assert body(f"{cell}\n") == [(2, expected)]


def test_lines_before_the_header_are_passed_over():
    found = list(rows.text_rows(opened('My "search\n\na;b\r\n1;"x\ny"\r\n'), 3, ";"))
    assert found == [(3, ["a", "b"], "a;b\r\n", "", ""), (4, ["1", "x\ny"], '1;"x\ny"\r\n', "", "")]


def test_a_header_may_hold_a_line_end():
    assert shown(rows.text_rows(opened('"a\nx",b\n1,2\n'), 1, ",")) == [(1, "a\nx/b"), (3, "1/2")]


@table(
    ("text", "expected"),
    {
        "one column": ("a\n1,2\n", [(1, "a"), (2, TOO_WIDE, "1,2\n")]),
        "a header with an empty cell": (",b\n1,2,3\n", [(1, "/b"), (2, TOO_WIDE, "1,2,3\n")]),
        "an empty row first": (",\na,b,c\n", [(2, "a/b/c")]),
        "a damaged row first": ('"x\na,b,c\n', [(1, UNREADABLE, '"x\n'), (2, "a/b/c")]),
    },
)
def test_the_first_sound_row_sets_the_width(text, expected):
    assert shown(rows.text_rows(opened(text), 1, ",")) == expected


def test_a_header_may_be_read_loosely():
    assert shown(rows.text_rows(opened('"a" x,b\n1,2\n'), 1, ",")) == [(1, "a x/b"), (2, "1/2")]


def known(cells):
    return len({"title", "year"} & set(cells))


@table(
    ("head", "expected"),
    {
        "commas": ('x, "title"', (1, ",")),
        "tabs": ("x\ttitle", (1, "\t")),
        "semicolons": ("x;title", (1, ";")),
        "bars": ("x|title", (1, "|")),
        "no known header": ("x,y\n1,2", None),
        "nothing": ("", None),
        "the best line wins": ("title\n\ntitle;year", (3, ";")),
        "the earlier line wins a tie": ("x|title\ntitle,x", (1, "|")),
        "a comma wins a tie": ("title", (1, ",")),
        "line 40 is looked at": ("\n" * 39 + "title", (40, ",")),
        "line 41 is not": ("\n" * 40 + "title", None),
        "a line that cannot be split is passed over": ("x\ry\ntitle", (2, ",")),
    },
)
def test_find_header(head, expected):
    assert rows.find_header(head, known) == expected


def test_a_cell_may_be_longer_than_the_csv_module_allows_by_default():
    default = 131_072
    csv.field_size_limit(default)
    assert rows.find_header(f"title,{'x' * (default + 1)}", known) == (1, ",")


def test_the_first_row_is_the_widest_of_five_lines():
    assert rows.first_row("x\na,b\n\n\nc;d;e\n1,2,3,4") == ["c", "d", "e"]


def zipped(members):
    data = io.BytesIO()
    with zipfile.ZipFile(data, "w", zipfile.ZIP_DEFLATED) as archive:
        for name, content in members.items():
            archive.writestr(name, content)
    return data.getvalue()


def workbook(**sheets):
    book, data = openpyxl.Workbook(), io.BytesIO()
    for name, grid in sheets.items():
        sheet = book.create_sheet(name)
        for row in grid:
            sheet.append(row)
    book.save(data)
    return data.getvalue()


@table(
    ("content", "member", "expected"),
    {
        "xls": (b"\xd0\xcf\x11\xe0 and more", "", True),
        "xlsx": (zipped({"xl/styles.xml": "", "xl/workbook.xml": ""}), "", True),
        "ods": (zipped({"content.xml": ""}), "", True),
        "another archive": (zipped({"xl/export.ris": ""}), "", False),
        "xlsx in an archive": (zipped({"inner": zipped({"xl/workbook.xml": ""})}), "inner", True),
        "text in an archive": (zipped({"inner": "text", "content.xml": ""}), "inner", False),
        "xlsx that is cut off": (zipped({"xl/workbook.xml": ""})[:50], "", True),
        "text that starts with PK": (b"PK,title", "", False),
        "text that mentions xl/": (b"title,xl/", "", False),
    },
)
def test_is_spreadsheet(content, member, expected):
    assert rows.is_spreadsheet(opened(content, member)) is expected


def test_sheets_give_their_filled_rows_as_text():
    grid = [[], [None, " title ", "'=1"], [], [2010.0, 1.5, date(2010, 3, 4)], [datetime(2010, 3, 4, 5, 6)]]
    found = {
        sheet.name: sheet.rows for sheet in rows.sheets(opened(workbook(Empty=[], First=grid, Second=[["x", "y"]])))
    }
    assert list(found) == ["First", "Second"]
    assert shown(found["First"]) == [(2, "/title/=1"), (4, "2010/1.5/2010-03-04"), (5, "2010-03-04 05:06:00//")]
    assert found["Second"] == [(1, ["x", "y"], "x\ty\n", "", "")]


@pytest.mark.parametrize(
    "content",
    [b"\xd0\xcf\x11\xe0 and no more", zipped({"xl/workbook.xml": ""}).replace(b"PK\x01\x02", b"lost")],
    ids=["xls", "xlsx"],
)
def test_a_damaged_spreadsheet_is_refused(content):
    with pytest.raises(SourceError, match=r"not a spreadsheet that can be read .* Save it as CSV") as refusal:
        list(rows.sheets(opened(content)))
    assert "not a zip file" not in str(refusal.value)


def test_a_spreadsheet_that_expands_too_far_is_refused(monkeypatch):
    monkeypatch.setattr(limits, "ARCHIVE_FREE_BYTES", 0)
    with pytest.raises(SourceError, match="expands to more than the limit"):
        list(rows.sheets(opened(zipped({"xl/workbook.xml": " " * 1_000_000}))))
