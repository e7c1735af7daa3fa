"""/STATUS, /PURCHASE, /PRINT and /RECEIVE."""

from collections import Counter
from collections.abc import Sequence
from pathlib import Path

from wise_shell.disk.files import write_text
from wise_shell.errors import EXPECTED, UsageError, WiseError, describe
from wise_shell.orders import documents
from wise_shell.orders.forms import RECEIVED, REQUESTS, VENDORS, BookRow, read_number
from wise_shell.orders.funds import overspending
from wise_shell.orders.state import Desk, split_settings
from wise_shell.output import html
from wise_shell.terminal.registry import command, split_destination
from wise_shell.terminal.results import Note, Output, Result, status, tabulated


@command("STATUS", "[vendor]")
def status_command(desk: Desk, argument: str) -> Output:
    """Count the requests that are waiting for each vendor."""
    waiting = Counter(item["vendor"] for item in desk.book.rows(REQUESTS))
    if argument:
        vendors = [desk.coded(VENDORS, argument)]
    else:
        vendors = [vendor for vendor in desk.book.rows(VENDORS) if waiting[vendor["code"]]]
    rows = [(str(vendor["code"]), vendor["name"], waiting[vendor["code"]]) for vendor in vendors]
    if waiting[None] and not argument:
        rows.append(("", "(no vendor yet)", waiting[None]))
    return [tabulated(("VENDOR", "NAME", "WAITING"), rows) if rows else Note("No request is waiting.")]


def _printed(desk: Desk, items: Sequence[BookRow], path: Path | None) -> Output:
    order = documents.purchase_order(desk.book, items)
    # These are for the clerk, and so are not on the page that goes to the vendor.
    notes = list(overspending(desk.book, items))
    if not order.library:
        notes.append(Note("The purchase order names no library. Give yours with /LIBRARY name=... line2=..."))
    if not path:
        return [Result(documents.as_text(order), [order._asdict()]), *notes]
    as_page = html.is_page(path)
    write_text(path, documents.as_html(order) if as_page else (f"{line}\n" for line in documents.as_text(order)))
    return [status(f"PURCHASE ORDER WRITTEN TO {path}", file=str(path)), *notes]


@command("PURCHASE", "vendor [TO file]")
def purchase(desk: Desk, argument: str) -> Output:
    """Order all the requests that are waiting for a vendor.

    Each gets an order number and moves to the outstanding orders, and the purchase order is printed. A file
    that ends in .html gets a page to print.
    """
    name, path = split_destination(argument)
    if not name:
        raise UsageError("Say which vendor. /STATUS shows those that have requests waiting.")
    vendor = desk.coded(VENDORS, name)
    if path and not path.parent.is_dir():
        raise WiseError(f"The folder {path.parent} does not exist. Make it first.")
    if path and not desk.console.may_write(path):
        return
    if not (items := desk.book.purchase(vendor["code"])):
        yield Note(f"No request is waiting for {vendor['name']}.")
        return
    numbers = [item["order_number"] for item in items]
    yield status(f"{len(items)} ORDERS PLACED WITH VENDOR {vendor['code']}", orders=numbers)
    try:
        yield from _printed(desk, items, path)
    except EXPECTED as error:
        raise WiseError(f"{describe(error)} The orders stand: print them with /PRINT {numbers[0]}.") from None


@command("PRINT", "order-number [TO file]")
def print_command(desk: Desk, argument: str) -> Output:
    """Print again the purchase order that holds an order."""
    number, path = split_destination(argument)
    if not number:
        raise UsageError("Say which order, by its number.")
    _, order, _ = desk.target(f"ORDER {number}")
    batch = desk.book.items("batch", order["batch"]) or [order]
    if path and not desk.console.may_write(path):
        return ()
    return _printed(desk, [item for item in batch if item["vendor"] == order["vendor"]], path)


@command("RECEIVE", "order-number ... [paid=amount] [date=day]")
def receive(desk: Desk, argument: str) -> Output:
    """Record that orders have arrived.

    By default today, and at the price that was ordered.
    """
    lead, typed = split_settings(argument)
    numbers = [read_number(word) for word in lead.replace(",", " ").split()]
    values = RECEIVED.parse(
        {{"date": "received", "price": "paid"}.get(name, name): text for name, text in typed.items()}
    )
    if not numbers or values.keys() - {"received", "paid"} or ("paid" in values and len(numbers) > 1):
        raise UsageError("The form is /RECEIVE order-number ... [paid=amount] [date=day]. An amount is for one order.")
    with desk.book.changing():
        orders = [desk.book.receive(number, values.get("received"), values.get("paid")) for number in numbers]
    received = [status(f"ORDER {number} RECEIVED", received=number) for number in numbers]
    return [*received, *overspending(desk.book, orders)]
