"""Reading a store of format 1 as if it were of today's, to upgrade it or where it cannot be upgraded.

There a frequent term had a page to itself, with no `terms` or `counts` and a Roaring bitmap for data. On other pages
the counts and the values were each split into four byte planes and compressed. Positions were kept as differences.
"""

import sqlite3
import zlib
from typing import TYPE_CHECKING

from wise_shell.errors import DamageError
from wise_shell.index.packing import expand, read_bitmap, unpack
from wise_shell.index.pages import Page, StoredPage, bitmap_row, holds_positions
from wise_shell.model.term import Term

if TYPE_CHECKING:
    from wise_shell.index.packed import Values

# Temporary views and tables take the place of those of the same name in the file.
_AS_TODAY = (
    "PRAGMA temp_store = MEMORY",
    "CREATE TEMP VIEW citations AS SELECT *, first AS echo FROM main.citations",
    "CREATE TEMP VIEW records AS SELECT *, first AS echo FROM main.records",
    "CREATE TEMP TABLE ledgers (kind, number, data)",
)
_FIRST_PAGE = """
SELECT checksum, (SELECT max(last) FROM pages WHERE run = page.run AND field = page.field AND last < page.last),
       last, terms, counts, labels, data
FROM pages AS page WHERE run = ? AND field = ? AND last >= ? ORDER BY last LIMIT 1
"""


def adapt(sql: sqlite3.Connection) -> dict[int, dict[str, str]]:
    """Give a connection today's tables of blocks. The result is the last term of each field in each run."""
    for statement in _AS_TODAY:
        sql.execute(statement)
    ends: dict[int, dict[str, str]] = {}
    for run, field, last in sql.execute("SELECT run, field, max(last) FROM pages GROUP BY run, field"):
        ends.setdefault(run, {})[field] = last
    return ends


def _from_planes(packed: bytes) -> "Values":
    import numpy as np

    planes = np.frombuffer(expand(packed), np.uint8)
    if len(planes) % 4:
        raise DamageError("a page holds part of a number")
    return np.frombuffer(planes.reshape(4, -1).T.tobytes(), "<u4").astype(np.uint32)


def converted(field: str, old: StoredPage) -> StoredPage:
    """A page of format 1, as it is stored today."""
    import numpy as np

    from wise_shell.index.chunks import Chunk, checked, one_page, to_values

    if old.terms:
        terms, counts, values = Page.of(old).terms, _from_planes(old.table), _from_planes(old.data)
        if holds_positions(field):
            values = np.cumsum(values, dtype=np.uint32)
    elif holds_positions(field):
        terms, values = [old.last], to_values(read_bitmap(old.data))
        counts = np.array([len(values)])
    else:
        return bitmap_row(old.last, None, read_bitmap(old.data))._replace(labels=old.labels)
    chunk = checked(field, Chunk(terms, None, counts.astype(np.int64), values))
    return one_page(field, chunk)._replace(labels=old.labels)


def page_from(sql: sqlite3.Connection, run: int, field: str, start: str) -> tuple[str | None, StoredPage]:
    """The first page with a term from `start` on, and the last term before that page."""
    found = sql.execute(_FIRST_PAGE, (run, field, start)).fetchone()
    if not found:
        raise DamageError(f"a page of the {field} index is missing")
    checksum, previous, last, *parts = found
    try:
        total = zlib.crc32(last.encode())
        for part in parts:
            total = zlib.crc32(part, total)
    except (TypeError, AttributeError):
        total = None
    if total != checksum:
        raise DamageError(f"a page of the {field} index has the wrong checksum")
    return previous, converted(field, StoredPage(last, *parts))


def thesaurus_terms(sql: sqlite3.Connection) -> list[Term]:
    return [unpack(entry, Term) for (entry,) in sql.execute("SELECT entry FROM thesaurus")]
