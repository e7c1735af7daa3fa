"""The thesaurus as a database stores it: three sorted lists, on pages that have no data.

entries    asthma               with the whole Term, as JSON, for its label
synonyms   bronchial asthma<TAB>asthma
trees      C08.127.108<TAB>asthma
"""

from collections.abc import Iterable, Iterator, Sequence
from functools import cached_property

import msgspec

from wise_shell.errors import DamageError
from wise_shell.index import first_format
from wise_shell.index.contents import Contents
from wise_shell.index.pages import StoredPage, pack_lines
from wise_shell.index.store import THESAURUS, Store
from wise_shell.index.terms import matching
from wise_shell.model.term import Term
from wise_shell.text.folding import LAST, keyword_term, one_line

_ENTRIES, _SYNONYMS, _TREES = "thesaurus", "synonyms", "trees"
_ENTRIES_ON_A_PAGE, _PAIRS_ON_A_PAGE = 32, 128
_DECODER = msgspec.json.Decoder(Term)


def _rows(terms: Sequence[str], labels: Sequence[str], size: int) -> Iterator[StoredPage]:
    for start in range(0, len(terms), size):
        held = terms[start : start + size]
        yield StoredPage(held[-1], pack_lines(held), b"", pack_lines(labels[start : start + size]), b"")


def write_thesaurus(store: Store, name: str, terms: Iterable[Term]) -> None:
    """Replace a store's thesaurus."""
    keyed = [(keyword_term(term.name), term) for term in terms]
    entries = {key: msgspec.json.encode(term).decode() for key, term in keyed}
    synonyms = {f"{keyword_term(synonym)}\t{key}" for key, term in keyed for synonym in term.used_for}
    trees = {f"{one_line(number)}\t{key}" for key, term in keyed for number in term.trees}
    store.drop_run(THESAURUS)
    store.contents.thesaurus = name
    keys = sorted(entries)
    store.add_pages(THESAURUS, _ENTRIES, _rows(keys, [entries[key] for key in keys], _ENTRIES_ON_A_PAGE))
    for field, pairs in ((_SYNONYMS, synonyms), (_TREES, trees)):
        store.add_pages(THESAURUS, field, _rows(sorted(pairs), (), _PAIRS_ON_A_PAGE))


def copy_thesaurus(source: Store, target: Store) -> None:
    write_thesaurus(target, source.contents.thesaurus, Thesaurus(source).terms())


def _decoded(entry: str) -> Term:
    try:
        return _DECODER.decode(entry)
    except msgspec.DecodeError as error:
        raise DamageError(f"its thesaurus cannot be read: {error}") from None


class Thesaurus:
    def __init__(self, store: Store) -> None:
        self._given = store
        self.name = store.contents.thesaurus

    @cached_property
    def _store(self) -> Store:
        """Format 1 kept the thesaurus in tables."""
        if self._given.version > 1:
            return self._given
        store = Store.create(self._given.path, Contents(), in_memory=True)
        write_thesaurus(store, self.name, first_format.thesaurus_terms(self._given.sql))
        return store

    def _between(self, field: str, low: str = "", high: str = LAST) -> Iterator[str]:
        for page, start, stop in self._store.slices(THESAURUS, field, low, high):
            yield from page.terms[start:stop]

    def _paired(self, field: str, start: str) -> list[str]:
        """The preferred terms of the pairs that start in some way."""
        return [pair.partition("\t")[2] for pair in self._between(field, start, start + LAST)]

    def check(self) -> None:
        for field in (_SYNONYMS, _TREES):
            self._paired(field, "")
        list(self.terms())

    def __len__(self) -> int:
        return sum(1 for _ in self._between(_ENTRIES))

    def has_entry_terms(self) -> bool:
        return self._store.has_field(THESAURUS, _SYNONYMS)

    def terms(self) -> Iterable[Term]:
        pages = self._store.slices(THESAURUS, _ENTRIES, "", LAST)
        return (_decoded(entry) for page, _, _ in pages for entry in page.labels)

    def entry(self, value: str) -> Term | None:
        """The entry of a preferred term."""
        for page, at in self._store.places(THESAURUS, _ENTRIES, [keyword_term(value)]):
            return _decoded(page.labels[at])
        return None

    def matching(self, pattern: str) -> list[Term]:
        slices = matching(pattern).slices(self._store, THESAURUS, _ENTRIES)
        return [_decoded(entry) for page, start, stop in slices for entry in page.labels[start:stop]]

    def preferred(self, value: str) -> list[Term]:
        """The terms that are used in place of an entry term."""
        return [term for name in self._paired(_SYNONYMS, f"{keyword_term(value)}\t") if (term := self.entry(name))]

    def explode(self, term: Term) -> list[str]:
        """A term and all narrower ones, in the form in which they are indexed."""
        found = {keyword_term(term.name)}
        for number in term.trees:
            found.update(self._paired(_TREES, f"{one_line(number)}."))
        pending = [] if term.trees else list(term.narrower)
        while pending:
            name = keyword_term(pending.pop())
            if name not in found:
                found.add(name)
                pending += entry.narrower if (entry := self.entry(name)) else ()
        return sorted(found)

    def nearest(self, value: str) -> list[str]:
        """The few preferred terms that are most like a text."""
        from rapidfuzz import process

        near = process.extract(keyword_term(value), list(self._between(_ENTRIES)), score_cutoff=80)
        return [entry.name for term, _, _ in near if (entry := self.entry(term))]
