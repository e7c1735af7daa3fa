"""Tables as people lay them out: percentages, merged cells, headers of several rows, footers and sheets."""

import io

import openpyxl
import pytest

from tests.helpers import read, read_whole, write
from tests.sources.test_rows import workbook, zipped
from tests.sources.test_tables import notices

STOCK = "Item,Shelf,Count,Price\nBolt,A,5,1.5\nNut,B,7,2.5\nNail,A,9,3.5\n"
ITEMS = ["Bolt", "Nut", "Nail"]
BOOKS = "Title,Author,Year,Publisher\nWool,Orlen M,2001,Fell\nDyes,Brask I,2002,Fell\n"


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


def test_a_merged_cell_counts_in_each_row_of_its_first_column():
    grid = [
        ["Stock"],
        ["Region", "Item", "May", "June"],
        ["North", "Bolt", 1, 2],
        [None, "Nut", 3],
        ["Total", None, 4, 5],
    ]
    assert cells(sheet(grid, ["A1:D1", "A3:A4", "C4:D4", "A5:B5"]))[1:] == [
        {"Region": "North", "Item": "Nut", "May": "3"}
    ]


def test_a_title_merged_across_is_no_author():
    grid = [["Title", "Author", "Year"], ["Annual report", None, 2002]]
    (record,) = read_whole(sheet(grid, ["A2:B2"]), "t.xlsx")
    assert (record.title, record.authors) == ("Annual report", ())


@pytest.mark.parametrize(
    ("head", "merged", "headers"),
    [
        ("Item,2023,,2024,/,Qty,Price,Qty,Price", "A1:A2 B1:C1 D1:E1", "2023 Qty,2023 Price,2024 Qty,2024 Price"),
        ("Item,Sold,,,/,In,,Out,/,A,B,A,B", "A1:A3 B1:E1 B2:C2 D2:E2", "Sold In A,Sold In B,Sold Out A,Sold Out B"),
        ("Stock list,,,March 2024,/Item,Mass,Length,Width,Price", "A1:C1 D1:E1", "Mass,Length,Width,Price"),
        ("counted,by,,the,porter/Item,Mass,Length,Width,Price", None, "Mass,Length,Width,Price"),
    ],
)
def test_a_header_of_several_rows(head, merged, headers):
    grid = [[cell or None for cell in row.split(",")] for row in head.split("/")]
    records, rejects = read(sheet([*grid, *([item, 1, 2, 3, 4] for item in ITEMS)], (merged or "").split()), "t.xlsx")
    assert ([record.title for record in records], len(rejects)) == (ITEMS, merged is None)
    assert list(records[0].extra) == ["Item", *headers.split(",")]


@pytest.mark.parametrize("town", ["Leeds", None])
def test_a_record_under_a_merged_header_is_no_header(town):
    grid = [["Name", None, "Town"], ["Ann", "Orlen", town], ["Ivo", "Brask", "York"]]
    assert [row["Name"] for row in cells(sheet(grid, ["A1:B1"]))] == ["Ann", "Ivo"]


def test_words_over_numbers_are_a_record_with_a_note():
    table = "Sample,Lead,Zinc,Site\n,ND,<5,\nA,3,4,x\nB,4,5,y\n"
    assert [row["Lead"] for row in cells(table, "t.csv")] == ["ND", "3", "4"]
    assert any(':2: "ND <5" was read as a record' in notice for notice in notices(table))


@pytest.mark.parametrize("table", [STOCK, BOOKS], ids=["plain", "titled"])
@pytest.mark.parametrize(
    ("ending", "kept", "noted"),
    [
        ("\nSource: the ledger,,,\n* Estimated figure\n", 0, 0),
        ("\nTotal,,21,7.5\n\nLast updated in May\n", 0, 0),
        ("Page 1 of 3\n", 0, 0),
        ("Source: A History of Rivers\n", 1, 1),
        ("Printed at Venice in 1490\n", 1, 1),
        ("\nNotes:,,,\nAsk first\n", 1, 1),
        ("\nUpdated guidelines for asthma 2020\n", 1, 1),
        ("\n(R) Isomers of ketamine\n", 1, 1),
        ("\n*Cy Young\n", 1, 1),
        ("Ask,,,\nthe,porter,,\n", 2, 2),
        ("Updated guidelines for asthma 2020,Reed A,,\n", 1, 0),
        ("\nSource: A History of Rivers,,2020,\n", 1, 0),
        ("Buy new chairs for the hall,Cy,,\n", 1, 0),
        (",Reed A,,Fell\n", 1, 0),
        ("\nNote: pads,,,\nScrew,B,1,1\n", 2, 0),
        ("\nScrew,B,1,1\n\nNote: pads\n", 2, 1),
    ],
)
def test_a_last_row_is_a_record_unless_it_is_plainly_a_footer(table, ending, kept, noted):
    assert len(read_whole(table + ending)) == table.count("\n") - 1 + kept
    assert sum("was read as a record" in notice for notice in notices(table + ending)) == noted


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


@pytest.mark.parametrize(
    ("length", "count", "left", "chosen"), [(3, 40, "Regions", "Staff"), (30, 30, "Staff", "Regions")]
)
def test_the_first_table_of_a_workbook_is_read_unless_it_is_small(shell, length, count, left, chosen):
    first = [["Region", "Count", "Share"], *([f"Region {at}", at, 1] for at in range(length))]
    staff = [["Name", "Room", "Floor", "Desk"], *([f"Clerk {at}", 1, 2, 3] for at in range(40))]
    done = shell(write("t.xlsx", workbook(Regions=first, Staff=staff)), "ALL()")
    assert done.counts == [count]
    assert f"{left} was not read, since the records seem to be in {chosen}. To search it, save it as CSV" in done.err


@pytest.mark.parametrize(
    "table",
    ["Author,Title,Year\nOrlen M,,\nBrask I,Dyes,2002\n", "Title,Author,Year\nWool,,\nTitle,Author,Year\nDyes,,1\n"],
)
def test_a_row_with_only_a_name_or_a_title_is_a_record_with_a_note(table):
    assert len(read_whole(table)) == 2
    assert sum("was read as a record" in notice for notice in notices(table)) == 1
