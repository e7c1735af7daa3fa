"""The purchase order, as text or as a page to print."""

from collections.abc import Iterator, Sequence
from typing import NamedTuple

from wise_shell.orders.book import Book
from wise_shell.orders.forms import ADDRESS, DEPARTMENTS, VENDORS, BookRow, described, money
from wise_shell.output import html
from wise_shell.text.widths import wrap

_WIDTH = 76
# The fields that describe an item to its vendor, each with what stands before it.
_PARTICULARS = {
    "edition": "Edition ",
    "series": "Series: ",
    "publisher": "",
    "published": "",
    "volumes": "Volumes: ",
    "isbn": "ISBN ",
    "doi": "DOI ",
    "lc_class": "LC ",
    "note": "",
}


class PurchaseOrder(NamedTuple):
    date: str
    address: list[str]
    # Order number, what is ordered, department and price.
    lines: list[tuple[int, str, str, str]]
    total: str
    # The name and address of the library that orders, if they have been given.
    library: list[str]


def _particulars(item: BookRow) -> str:
    parts = [described(item), *(f"{label}{item[name]}" for name, label in _PARTICULARS.items() if item[name])]
    return " ".join(part if part[-1] in ".?!" else f"{part}." for part in parts)


def _address(row: BookRow | None) -> list[str]:
    return [row[line] for line in ADDRESS if row[line]] if row else []


def purchase_order(book: Book, items: Sequence[BookRow]) -> PurchaseOrder:
    vendor = book.get(VENDORS, items[0]["vendor"])
    names = {row["code"]: row["name"] for row in book.rows(DEPARTMENTS)}
    lines = [
        (
            item["order_number"],
            _particulars(item),
            names.get(item["department"], ""),
            "" if item["price"] is None else money(item["price"]),
        )
        for item in items
    ]
    total = money(sum(item["price"] or 0 for item in items))
    if unpriced := sum(item["price"] is None for item in items):
        total += f", and {unpriced} without a price"
    return PurchaseOrder(items[0]["ordered"], _address(vendor), lines, total, _address(book.library()))


def as_text(order: PurchaseOrder) -> Iterator[str]:
    yield from (f"PURCHASE ORDER{order.date:>{_WIDTH - 14}}", "", *order.address)
    if order.library:
        yield from ("", "ORDERED BY", *order.library)
    for number, particulars, department, price in order.lines:
        yield from ("", f"ORDER {number:<10}{price:>{_WIDTH - 16}}".rstrip())
        for text in filter(None, (particulars, department and f"For: {department}")):
            yield from wrap(text, _WIDTH - 12, initial_indent="  ", subsequent_indent="  ")
    yield from ("", f"TOTAL{order.total:>{_WIDTH - 5}}")


def _headed(heading: str, address: Sequence[str]) -> str:
    return f"<h2>{heading}</h2>\n<p>{'<br>'.join(map(html.text, address))}</p>\n" if address else ""


def as_html(order: PurchaseOrder) -> Iterator[str]:
    body = [
        f"<p>{order.date}</p>\n",
        _headed("Vendor", order.address),
        _headed("Ordered by", order.library),
        *html.table(("Order", "Item", "Department", "Price"), order.lines),
        f'<p class="number"><b>Total: {order.total}</b></p>\n',
    ]
    return html.page("Purchase order", body)
