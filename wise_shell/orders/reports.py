"""/CLAIMS, /STATEMENT, /STATISTICS and /LOG."""

import re
from collections import defaultdict
from collections.abc import Iterator, Sequence
from datetime import date
from operator import itemgetter
from statistics import fmean

from wise_shell.errors import UsageError
from wise_shell.orders import forms
from wise_shell.orders.forms import (
    DEPARTMENTS,
    ORDERS,
    VENDORS,
    BookRow,
    described,
    money,
    standing,
)
from wise_shell.orders.funds import cost_of, funds_of
from wise_shell.orders.state import Desk, split_settings
from wise_shell.terminal.registry import command
from wise_shell.terminal.results import Note, Output, Result, tabulated

_CLAIM_DAYS = 30
_LOG_ENTRIES = 20
# YEAR    by year    Acme Books YEAR    Acme Books BY YEAR
_WITH_PERIOD = re.compile(
    r"(?: (?P<vendor>.+?) \s+ )?? (?: BY \s+ )? (?P<period>MONTH|QUARTER|YEAR)", re.IGNORECASE | re.VERBOSE
)


def _days(first: str, last: str) -> int:
    return (date.fromisoformat(last) - date.fromisoformat(first)).days


def _count(argument: str, default: int) -> int:
    return 0 if argument == "0" else forms.read_number(argument) if argument else default


@command("CLAIMS", "[days]")
def claims(desk: Desk, argument: str) -> Output:
    """List the orders still out after 30 days, or some other number."""
    most, today = _count(argument, _CLAIM_DAYS), date.today().isoformat()
    names = {vendor["code"]: vendor["name"] for vendor in desk.book.rows(VENDORS)}
    rows = [
        (order["order_number"], order["ordered"], days, names[order["vendor"]], described(order))
        for order in sorted(desk.book.rows(ORDERS), key=lambda order: (order["vendor"], order["ordered"]))
        if (days := _days(order["ordered"], today)) >= most
    ]
    return [
        tabulated(("ORDER", "ORDERED", "DAYS", "VENDOR", "ITEM"), rows)
        if rows
        else Note(f"No order has been out for {most} days.")
    ]


def _funds(department: BookRow, items: Sequence[BookRow]) -> tuple[object, ...]:
    funds = funds_of(department, items)
    amounts = (funds.allocation, funds.committed, funds.spent, funds.available, funds.requested)
    return department["code"], department["name"], *("" if cents is None else money(cents) for cents in amounts)


def _items_since(desk: Desk, department: BookRow, since: str) -> list[BookRow]:
    """A department's requests and orders, less those that were received before a day."""
    items = desk.book.items("department", department["code"])
    return [item for item in items if not item["received"] or item["received"] >= since]


@command("STATEMENT", "[department] [since=day]")
def statement(desk: Desk, argument: str) -> Output:
    """Show funds committed and spent against allocations.

    With a department, its requests and orders too. Waiting requests commit nothing. With since=, what was
    received before that day is left out, as for a new financial year.
    """
    name, typed = split_settings(argument)
    since = forms.read_day(typed.pop("since")) if "since" in typed else ""
    if typed:
        raise UsageError("The form is /STATEMENT [department] [since=day].")
    departments = [desk.coded(DEPARTMENTS, name)] if name else desk.book.rows(DEPARTMENTS)
    if not departments:
        yield Note("There are no departments.")
        return
    held = [_items_since(desk, department, since) for department in departments]
    heading = ("CODE", "DEPARTMENT", "ALLOCATION", "COMMITTED", "SPENT", "AVAILABLE", "REQUESTED")
    yield tabulated(heading, [_funds(department, items) for department, items in zip(departments, held, strict=True)])
    if name and held[0]:
        yield Result([""])
        rows = [
            (standing(item).upper(), "" if (cost := cost_of(item)) is None else money(cost), described(item))
            for item in held[0]
        ]
        yield tabulated(("STATUS", "AMOUNT", "ITEM"), rows)
    if unpriced := sum(cost_of(item) is None for items in held for item in items):
        yield Note(f"The amounts leave out {unpriced} without a price.")


def _period_of(day: str, period: str) -> str:
    """`2026-05`, `2026-Q2` or `2026`"""
    year, month, _ = day.split("-")
    return {"MONTH": f"{year}-{month}", "QUARTER": f"{year}-Q{(int(month) + 2) // 3}", "YEAR": year}[period]


def _by_period(items: Sequence[BookRow], period: str) -> dict[str, list[BookRow]]:
    """The orders among some items, by when they were placed. If that gives several groups, a last has them all."""
    orders = sorted((item for item in items if item["ordered"]), key=itemgetter("ordered"))
    groups: dict[str, list[BookRow]] = defaultdict(list)
    for order in orders:
        groups[_period_of(order["ordered"], period)].append(order)
    return groups | {"all": orders} if len(groups) > 1 else groups


@command("STATISTICS", "[vendor] [MONTH|QUARTER|YEAR]")
def statistics(desk: Desk, argument: str) -> Output:
    """Count vendors' orders by period, with the mean days to arrive."""
    parts = _WITH_PERIOD.fullmatch(argument)
    name, period = (parts["vendor"] or "", parts["period"].upper()) if parts else (argument, "MONTH")
    rows = []
    for vendor in [desk.coded(VENDORS, name)] if name else desk.book.rows(VENDORS):
        for label, orders in _by_period(desk.book.items("vendor", vendor["code"]), period).items():
            waits = [_days(order["ordered"], order["received"]) for order in orders if order["received"]]
            mean = f"{fmean(waits):.1f}" if waits else ""
            rows.append((vendor["code"], vendor["name"], label, len(orders), len(waits), mean))
    heading = ("VENDOR", "NAME", "PERIOD", "ORDERS", "RECEIVED", "MEAN DAYS")
    return [tabulated(heading, rows) if rows else Note("No order has been placed.")]


def _log_lines(entries: Sequence[BookRow]) -> Iterator[str]:
    fields = {field.name: field for file in forms.FILES.values() for field in file.fields}
    for entry in entries:
        yield f"{entry['time']}  {entry['user']}  {entry['action']} {entry['subject']}"
        for name in (name for name in entry["old"] | entry["new"] if name in fields):
            values = (fields[name].shown(entry[side].get(name)) or "(none)" for side in ("old", "new") if entry[side])
            yield f"    {fields[name].label}: {' -> '.join(values)}"


@command("LOG", "[n]")
def log(desk: Desk, argument: str) -> Output:
    """Show the last 20 changes, or n, with their times and old values."""
    entries = desk.book.log(_count(argument, _LOG_ENTRIES))
    return [Result(_log_lines(entries), entries) if entries else Note("Nothing has been changed yet.")]
