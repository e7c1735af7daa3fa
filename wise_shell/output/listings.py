"""The listings of ACCESS, for any records: by accession, by category, and keyword in context."""

import re
import sqlite3
from collections.abc import Callable, Iterable, Iterator, Sequence
from contextlib import closing
from itertools import chain, groupby
from operator import itemgetter

from wise_shell.model.records import Record
from wise_shell.output import citation
from wise_shell.sources.decks.access import CARDS, CATEGORIES, MARK
from wise_shell.text.folding import fold, one_line, printable, word_spans
from wise_shell.text.stop_words import is_significant
from wise_shell.text.widths import first_columns, last_columns, padded, wrap

PRINTER = 132
_SORT_KEY = 67
# The columns for category codes, and for the margin with the longest title that a card can hold.
_CODES, _LONGEST_TITLE_LINE = 3, 85
# The columns that a keyword-in-context line leaves for the citation number.
_KWIC_NUMBER = 18
# The category of records that have none. It sorts after any other.
_NONE = "\U0010ffff"


def _sorted(rows: Iterable[tuple[str, str, str, str]]) -> Iterator[tuple[str, str, str, str]]:
    """Rows of three keys and a text, in order of the keys. They are sorted on disk, so a set may have any size."""
    with closing(sqlite3.connect("")) as scratch:
        scratch.execute("CREATE TABLE lines (a, b, c, d)")
        scratch.executemany("INSERT INTO lines VALUES (?, ?, ?, ?)", rows)
        yield from scratch.execute("SELECT * FROM lines ORDER BY a, b, c, rowid")


def _cards(record: Record, display: Sequence[str]) -> list[str]:
    if CARDS in record.extra:
        return [MARK.sub(" ", card.lstrip("@$")) for card in record.extra[CARDS]]
    return list(map(one_line, citation.brief_texts(record, display)))


def _beside(locator: str, texts: Sequence[str], width: int) -> str:
    margin = max(len(locator), 8) + 2
    lines = [line for text in texts for line in wrap(printable(text), max(width - margin, 20))]
    return padded(printable(locator), margin) + f"\n{'':<{margin}}".join(lines)


def _entry(record: Record, display: Sequence[str], width: int) -> str:
    """All its cards. The category codes stand to the right of the title, as they do on its card."""
    codes = "".join(named[0] for named in own_categories(record)) if CARDS in record.extra else ""
    if not codes:
        return _beside(record.id, _cards(record, display), width)
    room = width - _CODES - 1
    first, *rest = _beside(record.id, _cards(record, display), room).split("\n")
    return "\n".join([f"{padded(first, min(room, _LONGEST_TITLE_LINE))} {printable(codes)}", *rest])


def accession(records: Iterable[Record], display: Sequence[str], width: int) -> Iterator[str]:
    rows = ((record.id.casefold(), "", "", _entry(record, display, width)) for record in records)
    for *_, text in _sorted(rows):
        yield from ("", *text.split("\n"))


def own_categories(record: Record) -> Sequence[str]:
    return record.extra.get(CATEGORIES, ())


def _title_line(record: Record) -> tuple[str, str]:
    """What a category listing sorts a record by, and what it prints."""
    if cards := record.extra.get(CARDS):
        return fold(MARK.sub(" ", cards[0].partition("$")[2] or cards[0]).strip()), _cards(record, ())[0]
    first_author = [name.rstrip(".,") for name in record.authors[:1]]
    text = ". ".join(filter(None, (*first_author, record.title))) or " ".join(record.display)
    return fold(text), text


def category(
    records: Iterable[Record],
    values: Callable[[Record], Sequence[str]],
    term: Callable[[str], str],
    width: int,
) -> Iterator[str]:
    """Records that have no value come last."""

    def rows() -> Iterator[tuple[str, str, str, str]]:
        for record in records:
            key, text = _title_line(record)
            named = {term(value): value for value in values(record) if term(value)} or {_NONE: "(none)"}
            for group, name in named.items():
                yield group, key[:_SORT_KEY], record.id, f"{printable(name)}\n{_beside(record.id, [text], width)}"

    for _, group in groupby(_sorted(rows()), itemgetter(0)):
        for place, row in enumerate(group):
            name, *lines = row[3].split("\n")
            yield from lines if place else ("", *wrap(f"*****CATEGORY -- {name}", width), "", *lines)


def _keyword_places(record: Record) -> tuple[str, list[int]]:
    """A record's text, and where its keywords start: at the words that its cards mark, or else the title's."""
    marked = one_line(re.sub(r"\s*[@$]+\s*", " @", " ".join(record.extra.get(CARDS, ()))))
    if "@" in marked:
        return marked.replace("@", ""), [mark.start() - before for before, mark in enumerate(re.finditer("@", marked))]
    title = one_line(record.title or " ".join(record.display))
    return title, [start for word, start, _ in word_spans(title) if is_significant(word)] or [0]


def kwic(records: Iterable[Record], width: int) -> Iterator[str]:
    def rows() -> Iterator[tuple[str, str, str, str]]:
        for record in records:
            text, places = _keyword_places(record)
            left = (width - _KWIC_NUMBER - 2) // 2
            right = max(width - left - max(len(record.id), _KWIC_NUMBER) - 2, citation.NARROWEST)
            for at in places:
                line = f"{last_columns(text[:at], left)}{first_columns(text[at:], right)}  {record.id}"
                yield fold(text[at : at + _SORT_KEY]), record.id, "", printable(line)

    return chain([""], (row[3] for row in _sorted(rows())))
