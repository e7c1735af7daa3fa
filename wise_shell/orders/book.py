"""The order book: its SQLite file, and the rules that every change keeps."""

import getpass
import json
import sqlite3
from contextlib import AbstractContextManager
from datetime import date, datetime
from typing import Any

from wise_shell.disk.files import data_directory
from wise_shell.disk.sqlite_files import StoredFormat, open_stored, transaction
from wise_shell.errors import WiseError
from wise_shell.orders.forms import (
    CODED,
    LIBRARY,
    ORDERS,
    RECEIVED,
    REQUESTS,
    VENDORS,
    BookRow,
    FieldError,
    File,
    file_of,
    item_name,
    standing,
)
from wise_shell.text.folding import keyword_term

_SCHEMA = (
    """CREATE TABLE vendors (code INTEGER PRIMARY KEY, name TEXT NOT NULL,
       line2 TEXT, line3 TEXT, line4 TEXT, line5 TEXT)""",
    "CREATE TABLE departments (code INTEGER PRIMARY KEY, name TEXT NOT NULL, allocation INTEGER)",
    # `citation` is the identity of the record that /ORDER took; `batch` is shared by one purchase order.
    """CREATE TABLE items (number INTEGER PRIMARY KEY, main_entry TEXT, title TEXT, edition TEXT, series TEXT,
       publisher TEXT, published TEXT, volumes INTEGER, lc_class TEXT, isbn TEXT, doi TEXT, price INTEGER,
       vendor INTEGER, department INTEGER, requested TEXT, note TEXT, order_number INTEGER UNIQUE,
       ordered TEXT, received TEXT, paid INTEGER, citation TEXT, batch INTEGER)""",
    "CREATE TABLE counters (name TEXT PRIMARY KEY, last INTEGER NOT NULL)",
    "CREATE TABLE log (time TEXT, user TEXT, action TEXT, subject TEXT, old TEXT, new TEXT)",
)
_LIBRARY = (
    """CREATE TABLE library (code INTEGER PRIMARY KEY, name TEXT NOT NULL,
       line2 TEXT, line3 TEXT, line4 TEXT, line5 TEXT)""",
)
_FORMAT = StoredFormat(b"WORD", [_SCHEMA, _LIBRARY])


def _user() -> str:
    try:
        return getpass.getuser()
    except (OSError, KeyError, ImportError):
        return ""


def _primary(file: File) -> str:
    return "number" if file.holds_items else "code"


def shelf_key(row: BookRow) -> tuple[str, str, int]:
    """Files are kept alphabetically, by main entry or by name."""
    if "code" in row:
        return keyword_term(row["name"]), "", row["code"]
    return keyword_term(row["main_entry"] or row["title"]), keyword_term(row["title"] or ""), row["number"]


class Book:
    def __init__(self) -> None:
        self._sql = open_stored(data_directory() / "orders.sqlite", _FORMAT)
        self._sql.row_factory = sqlite3.Row

    def close(self) -> None:
        self._sql.close()

    def changing(self) -> AbstractContextManager[None]:
        """Changes made within this happen together or not at all, and other clerks wait."""
        return transaction(self._sql)

    def _select(self, table: str, condition: str = "1", *values: object) -> list[BookRow]:
        return [dict(row) for row in self._sql.execute(f"SELECT * FROM {table} WHERE {condition}", values)]

    def rows(self, file: File) -> list[BookRow]:
        return sorted(self._select(file.table, file.condition), key=shelf_key)

    def all_items(self) -> list[BookRow]:
        """Requests and orders alike, in the order of their making."""
        return self._select("items", "1 ORDER BY number")

    def items(self, column: str, value: object) -> list[BookRow]:
        """Those of `all_items` that have a value in a column. None has the value None."""
        return self._select("items", f"{column} = ? ORDER BY number", value)

    def get(self, file: File, key: int) -> BookRow:
        rows = self._select(file.table, f"{file.key.name} = ?", key)
        if not rows:
            noun = "order" if file is RECEIVED else file.noun
            raise FieldError(f"There is no {noun} {key}. /LIST {file.name} shows them.")
        if file.holds_items and file_of(rows[0]) is not file:
            raise FieldError(
                f"{file.key.label} {key} is now {standing(rows[0])}, so it is not among the {file.name.lower()}."
            )
        return rows[0]

    def _next(self, counter: str, given: int | None = None) -> int:
        """Numbers are never reused. One that is `given` moves the counter past it."""
        (last,) = self._sql.execute("SELECT coalesce(max(last), 0) FROM counters WHERE name = ?", (counter,)).fetchone()
        number: int = given or last + 1
        if given and given <= last and counter != "orders":
            raise FieldError(f"Code {given} has been used already. Leave the code out, and one is assigned.")
        self._sql.execute("INSERT OR REPLACE INTO counters VALUES (?, ?)", (counter, max(last, number)))
        return number

    def _log(self, action: str, file: File, row: BookRow, old: BookRow, new: BookRow) -> None:
        subject = item_name(row) if file.holds_items else f"{file.noun} {row['code']}"
        entry = (datetime.now().astimezone().isoformat(timespec="seconds"), _user(), action, subject)
        self._sql.execute("INSERT INTO log VALUES (?, ?, ?, ?, ?, ?)", (*entry, json.dumps(old), json.dumps(new)))

    def log(self, most: int) -> list[BookRow]:
        entries = self._select("log", "1 ORDER BY rowid DESC LIMIT ?", most)[::-1]
        return [entry | {side: json.loads(entry[side]) for side in ("old", "new")} for entry in entries]

    def check_value(self, name: str, value: Any) -> None:
        if name in CODED and value:
            self.get(CODED[name], value)

    def _check(self, file: File, row: BookRow) -> None:
        if not file.holds_items:
            if not row.get("name"):
                raise FieldError(f"A {file.noun} needs a name.")
            return
        if not (row.get("main_entry") or row.get("title")):
            raise FieldError("A main entry or a title is needed.")
        for name in CODED:
            self.check_value(name, row.get(name))
        if file is not REQUESTS and not (row.get("vendor") and row.get("ordered")):
            raise FieldError("An order needs a vendor and a date of order.")
        if row.get("received") and row["received"] < row["ordered"]:
            raise FieldError(f"It cannot arrive on {row['received']}, before it was ordered on {row['ordered']}.")
        for other in self.items("order_number", row.get("order_number")):
            if other["number"] != row.get("number"):
                raise FieldError(f"Order number {other['order_number']} is in use. Leave it out, and one is assigned.")

    def add(self, file: File, values: BookRow) -> BookRow:
        row = {name: value for name, value in values.items() if value is not None and name != "number"}
        if file.holds_items:
            today = date.today().isoformat()
            dates = {"requested": row.get("ordered", today)}
            if file is not REQUESTS:
                dates["ordered"] = today
            row = dates | row
        with self.changing():
            self._check(file, row)
            if file.holds_items and (file is not REQUESTS or "order_number" in row):
                row["order_number"] = self._next("orders", row.get("order_number"))
            row[_primary(file)] = key = self._next(file.table, row.get("code"))
            self._sql.execute(
                f"INSERT INTO {file.table} ({', '.join(row)}) VALUES ({', '.join('?' * len(row))})",
                [*row.values()],
            )
            (stored,) = self._select(file.table, f"{_primary(file)} = ?", key)
            self._log("ADD", file, stored, {}, row)
        return stored

    def correct(self, file: File, key: int, values: BookRow, action: str = "CORRECT") -> BookRow:
        """Only the given fields change, so that another clerk's correction of others stays."""
        with self.changing():
            old = self.get(file, key)
            changes = {name: value for name, value in values.items() if value != old[name]}
            if file.key.name in changes:
                raise FieldError(f"The {file.key.label.lower()} is permanent, and cannot be corrected.")
            new = old | changes
            self._check(file, new)
            if changes.get("order_number"):
                self._next("orders", changes["order_number"])
            if changes:
                settings = ", ".join(f"{name} = ?" for name in changes)
                self._sql.execute(
                    f"UPDATE {file.table} SET {settings} WHERE {file.key.name} = ?", (*changes.values(), key)
                )
                self._log(action, file, old, {name: old[name] for name in changes}, changes)
        return new

    def library(self) -> BookRow | None:
        """The library that orders, once it has been named."""
        return next(iter(self._select(LIBRARY.table)), None)

    def set_library(self, values: BookRow) -> BookRow:
        with self.changing():
            old = self.library()
            return self.correct(LIBRARY, old["code"], values) if old else self.add(LIBRARY, values)

    def check_unused(self, file: File, row: BookRow) -> None:
        if not file.holds_items and (users := self.items(file.noun, row["code"])):
            raise WiseError(
                f"{file.noun.capitalize()} {row['code']} is still in use by {len(users)} of the requests and orders, "
                f"such as {standing(users[0])}. Correct or delete those first."
            )

    def delete(self, file: File, shown: BookRow) -> None:
        key = shown[file.key.name]
        with self.changing():
            if self.get(file, key) != shown:
                raise WiseError("Someone has changed it since it was shown. Look at it again.")
            self.check_unused(file, shown)
            self._sql.execute(f"DELETE FROM {file.table} WHERE {file.key.name} = ?", (key,))
            self._log("DELETE", file, shown, {name: value for name, value in shown.items() if value is not None}, {})

    def purchase(self, vendor: int) -> list[BookRow]:
        """Turn all of a vendor's requests into orders."""
        with self.changing():
            self.get(VENDORS, vendor)
            waiting = [item for item in self.items("vendor", vendor) if not item["ordered"]]
            placed = {
                "ordered": date.today().isoformat(),
                "batch": self._next("batches") if waiting else None,
            }
            return [
                self.correct(
                    REQUESTS,
                    item["number"],
                    placed | {"order_number": self._next("orders", item["order_number"])},
                    "PURCHASE",
                )
                for item in waiting
            ]

    def receive(self, order_number: int, day: str | None, paid: int | None) -> BookRow:
        with self.changing():
            order = self.get(ORDERS, order_number)
            values = {
                "received": day or date.today().isoformat(),
                "paid": order["price"] if paid is None else paid,
            }
            return self.correct(ORDERS, order_number, values, "RECEIVE")
