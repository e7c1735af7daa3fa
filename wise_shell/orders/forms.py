"""The order book's files, their fields, and how each field is typed and shown."""

import re
from collections.abc import Callable, Mapping
from dataclasses import dataclass
from typing import Any

from wise_shell.errors import WiseError, suggestion
from wise_shell.text.dates import read_date
from wise_shell.text.folding import one_line, printable

BookRow = dict[str, Any]

# A point groups thousands only before a decimal comma, since 1.234 could be either.
_MONEY = re.compile(
    r"""
    [$£€]? [ ]?
    (?P<units>
        [1-9][0-9]{0,2} (?: (?P<group> [,\s] | \.(?=.*,) ) [0-9]{3} ){1,3}     # 1,234   1 234   1.234 before ,50
      | [0-9]{0,12}                                                             # 1234, or nothing before .50
    )
    (?: (?P<point>[.,]) (?P<cents>[0-9]{1,2}) )?                                # .50   ,5
    """,
    re.VERBOSE,
)


class FieldError(WiseError):
    """A value that does not fit its field."""


def read_money(text: str) -> int:
    """Money is held in cents."""
    parts = _MONEY.fullmatch(text)
    if not parts or not (parts["units"] or parts["cents"]) or (parts["group"] and parts["group"] == parts["point"]):
        raise FieldError(f"'{text}' is not an amount such as 12.50")
    return int(re.sub("[^0-9]", "", parts["units"]) or 0) * 100 + int((parts["cents"] or "").ljust(2, "0"))


def money(cents: int) -> str:
    units, hundredths = divmod(abs(cents), 100)
    return f"{'-' if cents < 0 else ''}{units}.{hundredths:02}"


def read_day(text: str) -> str:
    if len(day := read_date(text)) < len("2026-03-31"):
        raise FieldError(f"'{text}' is not a whole, unambiguous date such as 2026-03-31")
    return day


def read_number(text: str) -> int:
    if not re.fullmatch("[0-9]{1,12}", digits := text.removesuffix(".0")) or not int(digits):
        raise FieldError(f"'{text}' is not a whole number above 0")
    return int(digits)


def _text(text: str) -> str:
    return printable(one_line(text))


def _closed_up(name: str) -> str:
    return re.sub(r"[\W_]", "", name.lower())


@dataclass(frozen=True)
class FormField:
    name: str
    label: str
    read: Callable[[str], Any] = _text
    # Other names for it, in a command or a table's header.
    aliases: str = ""

    def parse(self, text: str) -> Any:
        try:
            return self.read(text.strip()) if text.strip() else None
        except FieldError as error:
            raise FieldError(f"{self.label}: {error}.") from None

    def shown(self, value: Any) -> str:
        return "" if value is None else money(value) if self.read is read_money else str(value)


@dataclass(frozen=True)
class File:
    """`key` is the column by which a user names one row; `noun` names one in a message."""

    name: str
    table: str
    key: FormField
    fields: tuple[FormField, ...]
    condition: str = "1"

    @property
    def noun(self) -> str:
        return self.name.lower().removesuffix("s")

    @property
    def holds_items(self) -> bool:
        """Whether it is of requests or orders, which share one table. The rows of any other have a code and a name."""
        return self.table == "items"

    def known(self, name: str) -> FormField | None:
        """The field that a name, a label or an alias stands for: `Main entry`, `main_entry` or `author`."""
        for field in (*self.fields, self.key):
            if _closed_up(name) in (_closed_up(field.name), _closed_up(field.label), *field.aliases.split()):
                return field
        return None

    def field(self, name: str) -> FormField:
        if not (field := self.known(name)):
            names = [each.name for each in self.fields]
            hint = suggestion(name, names) or f" Use {', '.join(names)}."
            raise FieldError(f"{name} is not a field here.{hint}")
        return field

    def parse(self, typed: Mapping[str, str]) -> BookRow:
        return {(field := self.field(name)).name: field.parse(text) for name, text in typed.items()}

    def shown(self, row: BookRow) -> dict[str, str]:
        return {field.name: field.shown(row[field.name]) for field in (self.key, *self.fields)}


_ORDER_NUMBER = FormField("order_number", "Order number", read_number, "order orderno")
_ITEM = (
    FormField("main_entry", "Main entry", aliases="entry author authors"),
    FormField("title", "Title"),
    FormField("edition", "Edition"),
    FormField("series", "Series"),
    FormField("publisher", "Publisher"),
    FormField("published", "Publication date", aliases="year"),
    FormField("volumes", "Volumes", read_number, "numberofvolumes"),
    FormField("lc_class", "LC class", aliases="lc lcclassnumber lcclassificationnumber lcnumber"),
    FormField("isbn", "ISBN"),
    FormField("doi", "DOI"),
    FormField("price", "Price", read_money),
    FormField("vendor", "Vendor", read_number, "vendorcode"),
    FormField("department", "Department", read_number, "departmentcode dept"),
    FormField("requested", "Date of request", read_day, "requestdate"),
    FormField("note", "Note", aliases="notes"),
)
_ORDERED = FormField("ordered", "Date of order", read_day, "orderdate")
_CODE = FormField("code", "Code", read_number)
ADDRESS = ("name", "line2", "line3", "line4", "line5")

# A request and an order are one row, which has a date of order once it is purchased.
REQUESTS = File(
    "REQUESTS", "items", FormField("number", "Request", read_number), (*_ITEM, _ORDER_NUMBER), "ordered IS NULL"
)
ORDERS = File("ORDERS", "items", _ORDER_NUMBER, (*_ITEM, _ORDERED), "ordered IS NOT NULL AND received IS NULL")
RECEIVED = File(
    "RECEIVED",
    "items",
    _ORDER_NUMBER,
    (*ORDERS.fields, FormField("received", "Date received", read_day), FormField("paid", "Paid", read_money)),
    "received IS NOT NULL",
)
VENDORS = File(
    "VENDORS",
    "vendors",
    _CODE,
    (
        FormField("name", "Name", aliases="vendor line1"),
        *(FormField(f"line{n}", f"Line {n}", aliases=f"address{n}") for n in range(2, 6)),
    ),
)
# It has one row, the library that orders, and so is not among FILES.
LIBRARY = File("LIBRARY", "library", _CODE, (FormField("name", "Name", aliases="library line1"), *VENDORS.fields[1:]))
DEPARTMENTS = File(
    "DEPARTMENTS",
    "departments",
    _CODE,
    (FormField("name", "Name", aliases="department"), FormField("allocation", "Allocation", read_money, "budget")),
)
# The fields of an item that hold the code of a row in another file.
CODED = {"vendor": VENDORS, "department": DEPARTMENTS}
ITEM_FILES = (REQUESTS, ORDERS, RECEIVED)
FILES = {file.name: file for file in (*ITEM_FILES, VENDORS, DEPARTMENTS)}


def file_of(item: BookRow) -> File:
    return RECEIVED if item["received"] else ORDERS if item["ordered"] else REQUESTS


def item_name(item: BookRow) -> str:
    """`request 4` or `order 17`"""
    return f"order {item['order_number']}" if item["ordered"] else f"request {item['number']}"


def standing(item: BookRow) -> str:
    """`request 4`, `order 17` or `order 17, received`"""
    return f"{item_name(item)}, received" if item["received"] else item_name(item)


def described(item: BookRow) -> str:
    return ". ".join(filter(None, ((item["main_entry"] or "").rstrip("."), item["title"])))
