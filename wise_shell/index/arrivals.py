"""How each record arrived: from which files, on which day, and whether as a whole copy.

Each mark is a field and a term, with a bitmap of the records that have it. Users search two: ORIGIN and ADDED.
"""

from collections.abc import Iterable, Iterator
from typing import Self

from pyroaring import BitMap

from wise_shell.index.pages import Page, bitmap_row
from wise_shell.index.store import ARRIVALS, Store
from wise_shell.model.fields import ADDED, KeyField
from wise_shell.text.folding import one_line

# The term is a Source's key.
SOURCE_FILE = KeyField("#source", lambda _: (), str)
# A copy that may leave things unsaid. The term is a JSON list of the fields that it does say, even if they are empty.
PARTIAL = KeyField("#partial", lambda _: (), str)
SAYS_NOTHING_IS_EMPTY = "[]"
# A later version of a PMID. The term is its number.
LATER_VERSION = KeyField("#version", lambda _: (), str)
# The records that were there when the database was upgraded. The term is the format that it had.
UPGRADED_FROM = KeyField("#upgraded", lambda _: (), str)
# The records of format 1 that no later reader has read, and whose identities may therefore change.
UNCONFIRMED = KeyField("#unconfirmed", lambda _: (), str)


def marked(store: Store, field: KeyField, term: str) -> BitMap:
    """The records that have one mark in a store."""
    for page, start, stop in store.slices(ARRIVALS, field.name, term, term + "\0"):
        return page.postings(start, stop)
    return BitMap()


class Arrivals:
    def __init__(self) -> None:
        # By field name and term: the term's spelling, and the records.
        self._marks: dict[tuple[str, str], tuple[str, BitMap]] = {}

    def _add(self, name: str, term: str, label: str, ordinals: BitMap) -> None:
        self._marks.setdefault((name, term), (label, BitMap()))[1].update(ordinals)

    def mark(self, field: KeyField, value: str, ordinals: BitMap) -> None:
        if term := field.term(value):
            self._add(field.name, term, one_line(value), ordinals)

    def terms(self, field: KeyField) -> Iterator[tuple[str, BitMap]]:
        return ((term, ordinals) for (name, term), (_, ordinals) in self._marks.items() if name == field.name)

    def with_any(self, field: KeyField, terms: Iterable[str] | None = None) -> BitMap:
        """The records with any of some terms, or with any term at all."""
        keys = [(field.name, term) for term in (dict(self.terms(field)) if terms is None else terms)]
        return BitMap().union(*(self._marks[key][1] for key in keys if key in self._marks))

    def terms_of(self, field: KeyField, ordinals: BitMap) -> dict[int, tuple[str, ...]]:
        found: dict[int, tuple[str, ...]] = {}
        for term, having in self.terms(field):
            alone = (term,)
            for ordinal in having & ordinals:
                found[ordinal] = found.get(ordinal, ()) + alone
        return found

    def unmark(self, field: KeyField, ordinals: BitMap) -> None:
        for _, having in self.terms(field):
            having -= ordinals

    def take(self, store: Store, offset: int) -> None:
        """Add a store's marks, for records whose ordinals grow by `offset`."""
        for name in store.fields(ARRIVALS):
            for page in map(Page.of, store.rows(ARRIVALS, name)):
                self._add(name, page.terms[0], page.labels[0], page.postings(0, 1).shift(offset))

    def renumbered(self, ordinals: BitMap) -> Self:
        """The marks of some records, when those are numbered from 0."""
        moved = type(self)()
        for (name, term), (label, having) in self._marks.items():
            if among := having & ordinals:
                moved._add(name, term, label, BitMap([ordinals.rank(each) - 1 for each in among]))
        return moved

    def date_the_rest(self, ordinals: BitMap, today: str) -> None:
        self.mark(ADDED, today, ordinals - self.with_any(ADDED))

    def inherit(self, heirs: dict[int, int], but: Iterable[KeyField] = ()) -> None:
        """The copy that stays takes the marks of those that go, and of their dates only the earliest."""
        gone, staying = BitMap(heirs), BitMap(heirs.values())
        dated, left_out = BitMap(), {field.name for field in but}
        for (name, _), (_, having) in sorted(self._marks.items(), key=lambda item: item[0]):
            if name in left_out:
                continue
            having.update(BitMap([heirs[ordinal] for ordinal in having & gone]))
            if name == ADDED.name:
                having -= dated
                dated |= having & staying

    def write(self, store: Store) -> None:
        alive = store.alive()
        store.drop_run(ARRIVALS)
        for (name, term), (label, having) in sorted(self._marks.items(), key=lambda item: item[0]):
            if living := having & alive:
                store.add_pages(ARRIVALS, name, [bitmap_row(term, label, living)])
