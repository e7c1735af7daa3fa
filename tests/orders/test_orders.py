from contextlib import closing
from datetime import date, timedelta
from pathlib import Path

import pytest

from tests.helpers import finish, killed_at, start, write
from wise_shell.orders.book import Book
from wise_shell.orders.forms import ORDERS, REQUESTS, FieldError, read_money


@pytest.fixture
def orders(shell):
    def run(*lines, status=0, options=("--yes",)):
        return shell("orders", *lines, status=status, options=options)

    write("vendors.txt", "Acme Books$\n1 High Street$\nOxford*\nZenith & <Sons>*\n")
    write("departments.txt", "Botany\nArt, Design and Film\n")
    run("/IMPORT VENDORS vendors.txt", "/IMPORT DEPARTMENTS departments.txt", "/CORRECT DEPARTMENT 1 allocation=100")
    run(
        "/ADD REQUEST entry=Jones, Arthur C. title=Alpine gardens series=Flora lc=QK45 .J6 price=0.10 vendor=1 dept=1",
        '/ADD REQUEST entry=Jones, Beth title="=x y=z" price=0.20 vendor=acme department=1',
        "/ADD REQUEST entry=Adams, Ann title=Ferns vendor=2",
    )
    return run


def held(file):
    with closing(Book()) as book:
        return book.rows(file)


def cards(price="  12.50", ordered="", number=""):
    return (
        f"{'Z699 .S6':20}{'Spigai, Frances':48}{price}19681\n{'On-line acquisitions':60}2002011568{ordered:6} 3 2\n"
        f"{'Reports':40}{'Oregon State':28}0001{number:5}  3\n"
    )


@pytest.mark.parametrize(
    ("text", "count"), [("Jones", 2), ("jones, a", 1), ("TITLE garden", 1), ("SERIES flo", 1), ("LC QK 45", 1)]
)
def test_find_says_how_many_match(orders, text, count):
    assert orders(f"/FIND {text}").out.splitlines()[1].startswith(f"{count} RECORD")


def test_a_miss_repeats_what_was_typed_and_each_end_has_a_message(orders):
    done = orders("/FIND Jnoes", "/FIND Jones, A", "/BACK", "/BACK", "/NEXT", "/NEXT", "/NEXT")
    marks = [line for line in done.out.splitlines() if line[0] not in " :1"]
    assert marks == [
        *("NO RECORD FOUND FOR Jnoes", "REQUEST 1", "REQUEST 3", "BEGINNING OF FILE: REQUESTS"),
        *("REQUEST 1", "REQUEST 2", "END OF FILE: REQUESTS"),
    ]


def test_a_purchase_is_printed_moved_and_can_be_printed_again(orders):
    assert [row["waiting"] for row in orders("/STATUS", options=["--json"]).objects] == [2, 1]
    printed = orders("/PURCHASE 1").out.partition("PURCHASE ORDER")[2]
    assert all(text in printed for text in ("1 High Street\nOxford", "For: Botany", "ORDER 2", " 0.30\n"))
    assert orders("/PRINT 2").out.endswith(printed)
    assert ([row["order_number"] for row in held(ORDERS)], len(held(REQUESTS))) == ([1, 2], 1)
    orders("/PURCHASE zenith TO po.html")
    assert "Zenith &amp; &lt;Sons&gt;" in Path("po.html").read_text()


def test_what_is_in_use_stays_and_codes_are_never_reused(orders):
    assert "still in use" in orders("/DELETE VENDOR 2", status=1).err
    assert "--yes" in orders("/DELETE REQUEST 3", status=1, options=()).err
    assert "VENDOR 3 ADDED" in orders("/DELETE REQUEST 3", "/DELETE VENDOR 2", "/ADD VENDOR name=Third").out


def test_claims_statements_and_statistics(orders):
    past = date.today() - timedelta(40)
    orders("/PURCHASE 1", *(f"/ADD ORDER title={t} vendor=2 dept=1 price=10 ordered={past}" for t in "AB"))
    orders(f"/RECEIVE 3 paid=11.05 date={past + timedelta(9)}")
    claim, funds, *_, vendor = orders("/CLAIMS", "/STATEMENT Botany", "/STATISTICS 2 YEAR", options=["--json"]).objects
    assert claim["order"] == 4
    # Midnight may have passed.
    assert 40 <= claim["days"] <= (date.today() - past).days
    assert (funds["committed"], funds["spent"], funds["available"]) == ("10.30", "11.05", "78.65")
    assert (vendor["orders"], vendor["received"], vendor["mean_days"]) == (2, 1, "9.0")
    assert "received" in orders("/RECEIVE 3", status=1).err


def test_a_period_may_follow_by_and_a_vendor_may_end_in_it(orders):
    orders("/ADD VENDOR name=Hob Books", "/ADD VENDOR name=HOBBY", "/ADD ORDER title=A vendor=4 ordered=2020-05-06")
    lines = [f"/STATISTICS {each}" for each in ("HOBBY YEAR", "hobby by quarter", "BY MONTH", "")]
    periods = [row["period"] for row in orders(*lines, options=["--json"]).objects]
    assert periods == ["2020", "2020-Q2", "2020-05", "2020-05"]


def test_every_change_is_logged_with_its_old_value(orders):
    started = date.today()
    log = orders("/CORRECT REQUEST 1 price=5", "/DELETE REQUEST 3", "/LOG 2").out.partition(":/LOG")[2]
    assert str(started) in log or str(date.today()) in log
    assert all(text in log for text in ("Price: 0.10 -> 5.00", "Title: Ferns"))


def test_the_three_cards(orders):
    write("r.txt", cards() + cards(ordered="020168", number="00700"))
    orders("/IMPORT REQUESTS r.txt")
    (order,) = held(ORDERS)
    assert [
        order[name] for name in ("price", "volumes", "department", "requested", "ordered", "edition", "order_number")
    ] == [*(1250, 2, 2, "1968-01-15", "1968-02-01", "3", 700)]
    assert "ORDER 701" in orders("/PURCHASE 2").out


@pytest.mark.parametrize(
    ("text", "line"),
    [
        (cards() + cards(price="  12.5x"), 4),
        (cards() + cards(price="0001250"), 4),
        (cards(ordered="023068"), 2),
        (cards(number="00009") * 2, 4),
        ("Title,Vendor\nGood,1\nBad,9\n", 3),
        ("Title,Requested\nAmbiguous,03/04/2026\n", 2),
        ("Title,Note,Notes\nFerns,Rush,Paperback only\n", 1),
        ("Title,Price,Price\nFerns,10,12\n", 1),
        ("Title,Colour\nOdd,red\n", 1),
    ],
)
def test_a_bad_line_refuses_a_whole_import(orders, text, line):
    write("r.txt", text)
    assert f"r.txt:{line}:" in orders("/IMPORT REQUESTS r.txt", status=1).err
    assert len(held(REQUESTS)) == 3


def test_exports_can_be_imported_into_another_book(orders, monkeypatch, tmp_path):
    names = ("VENDORS", "DEPARTMENTS", "REQUESTS", "ORDERS", "RECEIVED")
    orders("/PURCHASE 1", "/RECEIVE 1", *(f"/EXPORT {name} {name}.csv" for name in names))
    assert "'=x y=z" in Path("ORDERS.csv").read_text()
    monkeypatch.setenv("WISE_HOME", str(tmp_path / "other"))
    orders(*(f"/{verb} {name} {name}{end}.csv" for name in names for verb, end in (("IMPORT", ""), ("EXPORT", "2"))))
    for name in set(names) - {"REQUESTS"}:
        assert Path(f"{name}2.csv").read_text() == Path(f"{name}.csv").read_text()


@pytest.mark.parametrize("text", ["-5", "1.005", "1e3", "NaN", "12,5,0", "$", "1,234,50", "0,500"])
def test_what_is_not_an_amount(text):
    with pytest.raises(FieldError):
        read_money(text)


@pytest.mark.parametrize("text", ["1234.5", "$1,234.50", "1.234,50", "1\u00a0234,50"])
def test_the_usual_spellings_of_an_amount(text):
    assert read_money(text) == 123450


def test_an_import_says_when_it_assumes_an_encoding(orders):
    write("r.csv", "Title,Vendor\nCafé,1.0\n".encode("cp1252"))
    assert "Windows-1252" in orders("/IMPORT REQUESTS r.csv").err
    assert "Café" in [row["title"] for row in held(REQUESTS)]


def test_order_makes_requests_and_warns_of_repeats(orders, shell):
    assert "2 REQUESTS ADDED" in shell("SAMPLE", "AUTHOR(Bush)", "/ORDER 1 VENDOR 2 DEPARTMENT 1").out
    orders("/PURCHASE 2", "/RECEIVE 2")
    done = shell("SAMPLE", "AUTHOR(Bush + Otlet)", "/ORDER 1")
    assert all(text in done.out + done.err for text in ("already received", "already on order", "1 REQUESTS ADDED"))
    assert "no vendor 9" in shell("SAMPLE", "ALL()", "/ORDER 1 VENDOR 9", status=1).err


def test_clerks_at_once_share_no_number_and_order_nothing_twice(orders):
    lines = [part for _ in range(10) for part in ("-e", "/ADD REQUEST title=X vendor=1", "-e", "/PURCHASE 1")]
    done = [finish(clerk) for clerk in [start("orders", "--json", *lines) for _ in range(3)]]
    assert sorted(number for clerk in done for each in clerk.objects for number in each.get("orders", ())) == [
        *range(1, 33)
    ]


def test_a_kill_during_a_purchase_loses_nothing(orders):
    assert killed_at("wise_shell.orders.book:Book._log", 2, "orders", "-e", "/PURCHASE 1").status == -9
    assert (len(held(REQUESTS)), len(held(ORDERS))) == (3, 0)
    assert killed_at("wise_shell.orders.documents:as_text", 1, "orders", "-e", "/PURCHASE 1").status == -9
    assert "Alpine gardens" in orders("/PRINT 1").out


@pytest.mark.parametrize(
    ("text", "found"),
    [("Jones, A. C.", True), ("jones ac", True), ("A. C. Jones", True), ("Jones, A. B.", False), ("Jones, C.", False)],
)
def test_initials_find_given_names(orders, text, found):
    answer = orders(f"/FIND {text}").out
    assert ("1 RECORD MATCHES" in answer and "Jones, Arthur C." in answer) if found else "NO RECORD FOUND" in answer


def test_a_purchase_order_names_the_library(orders):
    assert "/LIBRARY" in orders("/PURCHASE 1").err
    assert "needs a name" in orders("/LIBRARY line2=2 Hill Road", status=1).err
    orders("/LIBRARY name=Hill & Dale Library line2=2 Hill Road line3=Old Town", "/LIBRARY line3= line4=Llanwren")
    done = orders("/PRINT 1", "/PRINT 1 TO order.html")
    assert "Oxford\n\nORDERED BY\nHill & Dale Library\n2 Hill Road\nLlanwren\n\n" in done.out
    assert "Hill &amp; Dale Library<br>2 Hill Road<br>Llanwren" in Path("order.html").read_text()
    assert done.err == ""


def test_an_overspent_department_is_warned_of_and_the_vendor_is_not_told(orders):
    orders("/CORRECT DEPARTMENT 1 allocation=0.30", "/ADD REQUEST title=Only asked for price=50 vendor=2 dept=1")
    assert "overspent" not in orders("/PURCHASE 1").err
    assert "Botany, is overspent by 0.01" in orders("/RECEIVE 1 paid=0.11").err
    done = orders("/PURCHASE 2")
    assert "overspent by 50.01" in done.err and "overspent" not in done.out
    assert "overspent by 51.01" in orders("/ADD ORDER title=Rush price=1 vendor=1 dept=1").err
    assert "overspent" not in orders("/ADD ORDER title=No allocation price=1 vendor=1 dept=2").err
