"""Turning records into purchase requests."""

import re
from collections.abc import Iterable, Iterator

from wise_shell.model.records import LOCAL, Record
from wise_shell.orders.book import Book
from wise_shell.orders.forms import REQUESTS, BookRow
from wise_shell.text.folding import keyword_term, words


def _tagged(record: Record, *tags: str) -> str:
    return next((value for tag in tags for value in record.values(tag)), "")


def _request(record: Record, database: str) -> BookRow:
    place = ", ".join(filter(None, (record.source, record.volume, record.issue, record.pages)))
    typed = {
        "main_entry": "".join((record.authors or record.editors)[:1]).removesuffix(","),
        "title": record.title or " ".join(record.display) or record.id,
        "edition": _tagged(record, "edition", "ET", "250"),
        "series": _tagged(record, "series", "T3", "490", "440"),
        "publisher": record.publisher,
        "published": str(record.year or ""),
        "lc_class": _tagged(record, "050", "call number", "call-number", "CN"),
        "isbn": "".join(record.isbn[:1]),
        "doi": record.doi,
        "note": f"In: {place}" if record.source else "",
    }
    # An owner's own numbering means something only within its database.
    citation = f"{database}/{record.identity}" if record.scheme == LOCAL else record.identity
    return REQUESTS.parse(typed) | {"citation": citation}


def _marks(item: BookRow) -> Iterator[tuple[str, ...]]:
    """What two requests for one thing may share. Chapters share their book's ISBN, so it needs the title."""
    title, family = keyword_term(item["title"] or ""), "".join(words(item["main_entry"] or "")[:1])
    marks = (
        ("citation", item["citation"]),
        ("doi", (item["doi"] or "").lower()),
        ("isbn", re.sub(r"\W", "", item["isbn"] or ""), title),
        ("title", title, f"{family}/{item['published'] or ''}"),
    )
    return (mark for mark in marks if all(mark))


def request_records(
    book: Book, records: Iterable[Record], database: str, codes: BookRow, *, again: bool
) -> tuple[list[BookRow], list[tuple[Record, BookRow]]]:
    """The requests made, and each record that was already in the book with what it is there."""
    added, repeated = [], []
    with book.changing():
        for name, code in codes.items():
            book.check_value(name, code)
        known = {mark: item for item in book.all_items() for mark in _marks(item)}
        for record in records:
            request = _request(record, database) | codes
            undated = _marks(request | {"published": ""})
            if earlier := next((known[mark] for mark in (*_marks(request), *undated) if mark in known), None):
                repeated.append((record, earlier))
            if again or not earlier:
                added.append(book.add(REQUESTS, request))
                known |= dict.fromkeys(_marks(request), added[-1])
    return added, repeated
