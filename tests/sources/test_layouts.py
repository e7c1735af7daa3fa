"""Tables as people lay them out: percentages, merged cells, headers of several rows, footers and sheets."""

import io

import openpyxl
import pytest

from tests.helpers import read, read_whole, write
from tests.sources.test_rows import workbook, zipped

STOCK = "Item,Shelf,Count,Price\nBolt,A,5,1.5\nNut,B,7,2.5\nNail,A,9,3.5\n"
ITEMS = ["Bolt", "Nut", "Nail"]


def sheet(grid, merged=(), formats=()):
    book, data = openpyxl.Workbook(), io.BytesIO()
    for row in grid:
        book.active.append(row)
    for area in merged:
        book.active.merge_cells(area)
    for cell, number_format in formats:
        book.active[cell].number_format = number_format
    book.save(data)
    return data.getvalue()


def cells(content, name="t.xlsx"):
    return [{header: value for header, (value,) in record.extra.items()} for record in read_whole(content, name)]


def test_a_percentage_is_read_as_one(shell):
    grid = [[], ["Name", "Rate"], ["Ann", 0.07], ["Bob", 0.2525], ["Cy", 1], ["Di", 3]]
    content = sheet(grid, formats=[("B3", "0%"), ("B4", "0.0%;[Red]-0.0%"), ("B5", "0.00%"), ("B6", '0"%"')])
    assert [row["Rate"] for row in cells(content)] == ["7%", "25.25%", "100%", "3"]
    done = shell(write("t.xlsx", content), "RATE(>10%)", "RATE(>0.1)")
    assert done.counts == [2, 4]
    assert (done.err.count("holds percentages"), "% sign" in done.err) == (1, False)


def test_a_percentage_sought_among_fractions_gets_a_note(shell):
    assert "No value of RATE has a % sign" in shell(write("t.csv", "Name,Rate\nAnn,0.05\nBob,0.25\n"), "RATE(>10%)").err


def test_percentages_and_merged_cells_in_an_ods_file():
    def text(value, more=""):
        return f'<table:table-cell office:value-type="string" {more}><text:p>{value}</text:p></table:table-cell>'

    rates = '<table:table-cell office:value-type="percentage" office:value="0.05" table:number-columns-repeated="2"/>'
    rows = [
        "".join(map(text, ("Region", "Item", "Low", "High"))),
        text("North", 'table:number-rows-spanned="2"') + text("Bolt"),
        "<table:covered-table-cell/>" + text("Nut") + rates,
    ]
    spaces = (
        f'xmlns:{name}="urn:oasis:names:tc:opendocument:xmlns:{name}:1.0"' for name in ("office", "table", "text")
    )
    content = (
        f'<office:document-content {" ".join(spaces)}><office:body><office:spreadsheet><table:table table:name="S">'
        '<table:table-row table:number-rows-repeated="2"><table:table-cell/></table:table-row>'
        + "".join(f"<table:table-row>{row}</table:table-row>" for row in rows)
        + "</table:table></office:spreadsheet></office:body></office:document-content>"
    )
    kind = "application/vnd.oasis.opendocument.spreadsheet"
    book = zipped({"mimetype": kind, "META-INF/manifest.xml": "<manifest/>", "content.xml": content})
    assert cells(book, "t.ods")[1] == {"Region": "North", "Item": "Nut", "Low": "5%", "High": "5%"}


def test_a_merged_cell_counts_wherever_it_shows():
    grid = [
        ["Stock"],
        ["Region", "Item", "May", "June"],
        ["North", "Bolt", 1, 2],
        [None, "Nut", 3],
        ["Total", None, 4, 5],
    ]
    assert cells(sheet(grid, ["A1:D1", "A3:A4", "C4:D4", "A5:B5"]))[1:] == [
        {"Region": "North", "Item": "Nut", "May": "3", "June": "3"}
    ]


@pytest.mark.parametrize(
    ("head", "merged", "headers"),
    [
        ("Item,2023,,2024,/,Qty,Price,Qty,Price", "A1:A2 B1:C1 D1:E1", "2023 Qty,2023 Price,2024 Qty,2024 Price"),
        ("Item,2023,,2024,/,Qty,Price,Qty,Price", "", "2023 Qty,2023 Price,2024 Qty,2024 Price"),
        (",In,,Out,/Item,2023,2024,2023,2024", "B1:C1 D1:E1", "In 2023,In 2024,Out 2023,Out 2024"),
        ("Item,Sold,,,/,In,,Out,/,A,B,A,B", "A1:A3 B1:E1 B2:C2 D2:E2", "Sold In A,Sold In B,Sold Out A,Sold Out B"),
        ("Item,Mass,Length,Width,Price/,g,mm,-,EUR", "", "Mass,Length,Width,Price"),
        ("counted,by,,the,porter/Item,Mass,Length,Width,Price", None, "Mass,Length,Width,Price"),
    ],
)
def test_a_header_of_several_rows(head, merged, headers):
    grid = [[cell or None for cell in row.split(",")] for row in head.split("/")]
    records, rejects = read(sheet([*grid, *([item, 1, 2, 3, 4] for item in ITEMS)], (merged or "").split()), "t.xlsx")
    assert ([record.title for record in records], len(rejects)) == (ITEMS, merged is None)
    assert list(records[0].extra) == ["Item", *headers.split(",")]


def test_a_record_under_a_merged_header_is_no_header():
    grid = [["Name", None, "Town"], ["Ann", "Orlen", "Leeds"], ["Ivo", "Brask", "York"]]
    assert len(cells(sheet(grid, ["A1:B1"]))) == 2


@pytest.mark.parametrize(
    ("ending", "more", "rejected"),
    [
        ("Source: the ledger\n* Estimated figure\n", [], 0),
        ("Total,,21,7.5\nNotes:\nAsk first\n", [], 1),
        ("\nAsk first\n", [], 1),
        ("Ask,,,\n,the porter,,\n,,first,please\n", [], 3),
        ("All of these were counted in May\n", [], 1),
        ("Screw,,,\n", ["Screw"], 0),
        ("Screw,B,,\n\nAsk first\n", ["Screw"], 1),
        ("Note: pads,,,\nScrew,B,1,1\n", ["Note: pads", "Screw"], 0),
    ],
)
def test_a_footer_is_no_record(ending, more, rejected):
    records, rejects = read(sheet(line.split(",") for line in (STOCK + ending).split("\n")), "t.xlsx")
    assert ([record.title for record in records], len(rejects)) == (ITEMS + more, rejected)


def test_under_titles_only_a_plain_remark_is_a_footer():
    table = "Title,Author,Year\nWool,Orlen M,2001\nDyes,Brask I,2002\n\nVats\nSource: the catalogue\n"
    assert [record.title for record in read_whole(table, "t.csv")] == ["Wool", "Dyes", "Vats"]


@pytest.mark.parametrize(
    ("table", "first"),
    [
        ("Name;Preis, netto\nBolt;1,5\nNut;2,5\n", {"Name": "Bolt", "Preis, netto": "1,5"}),
        ("Name,Ort;Preis,netto\nA,B;1,5\nC,D;2,5\n", {"Name,Ort": "A,B", "Preis,netto": "1,5"}),
        ("Name, title\tFee\nAnn, Dr\t1\nIvo, Mr\t2\n", {"Name, title": "Ann, Dr", "Fee": "1"}),
        ('Name,"Tags;more"\nBolt,"a;b"\nNut,"c;d"\n', {"Name": "Bolt", "Tags;more": "a;b"}),
        ("Name,Tags (a;b)\nBolt,a;b\nNut,c;d\n", {"Name": "Bolt", "Tags (a;b)": "a;b"}),
    ],
)
def test_where_two_delimiters_would_make_a_table(table, first):
    assert cells(table, "t.csv")[0] == first


def test_the_first_table_of_a_workbook_is_read(shell):
    cover = [["Made by", "Stores"], ["Version", "two"]]
    staff = [["Name", "Room", "Floor", "Desk"], *([name, 1, 2, 3] for name in ("Ann", "Bob", "Cy", "Di", "Ed"))]
    content = workbook(Front=cover, Stock=[line.split(",") for line in STOCK.split()], Staff=staff)
    done = shell(write("t.xlsx", content), "ALL()")
    assert done.counts == [3]
    assert "Staff was not read, since the records seem to be in Stock. To search it, save it as CSV" in done.err


def test_a_damaged_theme_does_not_cost_the_values():
    content = bytearray(sheet([["Name", "Rate"], ["Ann", 0.5]], formats=[("B2", "0%")]))
    start = content.index(name := b"xl/theme/theme1.xml") + len(name)
    content[start : start + 8] = b"\xff" * 8
    assert cells(bytes(content)) == [{"Name": "Ann", "Rate": "0.5"}]
