"""A database, open for searching."""

from collections.abc import Callable, Iterable, Iterator, Mapping, Sequence
from contextlib import ExitStack
from functools import cache, cached_property, partial
from heapq import merge
from itertools import chain, groupby, repeat
from operator import itemgetter
from pathlib import Path
from typing import TYPE_CHECKING, NamedTuple, Self

from pyroaring import BitMap

from wise_shell.index import blocks, coverage, identities, ledgers, terms
from wise_shell.index.pages import Page, Postings
from wise_shell.index.store import ARRIVALS, Store
from wise_shell.index.terms import Selector, Slices
from wise_shell.index.thesaurus import Thesaurus
from wise_shell.model import fields, numbers
from wise_shell.model.fields import KeyField, TextField
from wise_shell.model.properties import MIXED_KEYWORDS
from wise_shell.model.records import Record
from wise_shell.text.folding import LAST
from wise_shell.text.names import name_term

if TYPE_CHECKING:
    from wise_shell.index.positions import Positions

Field = KeyField | TextField

_OF_ARRIVAL = (fields.ADDED.name, fields.ORIGIN.name)
# A term, the run that it is in, and its page and place there.
_Listed = tuple[str, int, Page, int]
_TERM = itemgetter(0)
# Gives some terms of a run and a field, as `Store.slices` does.
_Slicer = Callable[[int, str], Slices]


class Entry(NamedTuple):
    """A line of an index: a term, its spelling, and how many records have it."""

    term: str
    label: str
    records: int


def union(bitmaps: Iterable[BitMap]) -> BitMap:
    """A single bitmap is given back itself, and not a copy."""
    found = list(bitmaps)
    if not found:
        return BitMap()
    return found[0] if len(found) == 1 else BitMap.union(*found)


def selectors(field: KeyField, value: str) -> list[Selector]:
    """The terms that a typed value, with any wildcards, stands for."""
    if field.numeric:
        return [Selector(*ends)] if (ends := numbers.terms_between(value)) else []
    return terms.authors_named(value) if field.term is name_term else [terms.matching(field.term(value))]


class Database:
    """Keeps the state that it opened, whatever updates follow. Use `open_database` to get one."""

    def __init__(self, path: Path, name: str, *, temporary: bool = False) -> None:
        self.name = name
        self.temporary = temporary
        # The export or tape that a temporary database was made from.
        self.source: Path | None = None
        self.resources = ExitStack()
        self.store = Store.read(path)
        self.contents = self.store.contents
        self.definition = self.contents.definition
        self.thesaurus = Thesaurus(self.store)
        self.alive = self.store.alive()
        self.blind_spot = cache(partial(coverage.blind_spot, self.store))
        self._has_dead = len(self.alive) < self.contents.size
        self._runs = [run.number for run in self.contents.runs]
        # The runs whose pages list no dead record, so that the count on a page is right.
        self._clean_runs = {
            run.number
            for run in self.contents.runs
            if self.alive.range_cardinality(run.first, run.first + run.size) == run.held
        }
        self._indexed = {field for run in (ARRIVALS, *self._runs) for field in self.store.fields(run)}

    def close(self) -> None:
        self.store.close()
        self.resources.close()

    def __enter__(self) -> Self:
        return self

    def __exit__(self, *_: object) -> None:
        self.close()

    def __bool__(self) -> bool:
        return True

    def __len__(self) -> int:
        return len(self.alive)

    @cached_property
    def functions(self) -> Mapping[str, KeyField]:
        """The key fields by function name."""
        own = sorted({*self.contents.functions, *self.definition.auxiliary})
        return fields.KEY_FUNCTIONS | {name: fields.auxiliary_field(name) for name in own}

    @cached_property
    def has_unlike_sources(self) -> bool:
        """Whether some file has a field that another lacks."""
        return len({frozenset(source.fields) for source in self.contents.sources if source.fields}) > 1

    @cached_property
    def with_mixed_keywords(self) -> BitMap:
        """The records whose source does not tell headings from authors' keywords."""
        return self.lookup(fields.PROPERTY, MIXED_KEYWORDS)

    @cached_property
    def decisions(self) -> list[ledgers.Decision]:
        """Those that it had when it was opened. A shell adds its own."""
        return list(ledgers.DECISIONS.read(self.store).values())

    @cached_property
    def positions(self) -> "Positions":
        from wise_shell.index.positions import Positions

        return Positions(self.store)

    def runs(self, field: Field) -> list[int]:
        return [ARRIVALS] if field.name in _OF_ARRIVAL else self._runs

    def has_field(self, field: Field) -> bool:
        return field.name in self._indexed

    def living(self, ordinals: BitMap) -> BitMap:
        return ordinals & self.alive if self._has_dead else ordinals

    def _slices(self, field: Field, chosen: Iterable[Selector]) -> Slices:
        for selector in chosen:
            for run in self.runs(field):
                yield from selector.slices(self.store, run, field.name)

    def postings(self, field: Field, chosen: Iterable[Selector]) -> BitMap:
        """The records that have any of some terms."""
        return self.postings_in_any([field], list(chosen))

    def postings_in_any(self, searched: Iterable[Field], chosen: Sequence[Selector]) -> BitMap:
        found, store = Postings(), self.store
        for field in searched:
            for run in self.runs(field):
                for selector in chosen:
                    for page, start, stop in selector.slices(store, run, field.name):
                        page.gather(start, stop, found)
        return self.living(found.united())

    def postings_of(self, field: KeyField, whole_terms: Iterable[str]) -> BitMap:
        """The records that have any of many terms, none of which has a wildcard."""
        found, in_order = Postings(), sorted(whole_terms)
        for run in self.runs(field):
            for page, at in self.store.places(run, field.name, in_order):
                page.gather(at, at + 1, found)
        return self.living(found.united())

    def lookup(self, field: KeyField, value: str) -> BitMap:
        if field.name == fields.ID.name and value.startswith(terms.EXACT):
            return self.living(identities.exactly_named(self.store, value))
        found = self.postings(field, selectors(field, value))
        if field.name == fields.ID.name and not found:
            return self.living(identities.formerly_numbered(self.store, value))
        return found

    def spelling(self, field: KeyField, value: str) -> str | None:
        """How some record spells a whole value, if any has it."""
        for page, start, stop in self._slices(field, [terms.matching(field.term(value))]):
            if self.living(page.postings(start, stop)):
                return page.labels[start]
        return None

    def _records_at(self, places: Sequence[_Listed], *, is_one_field: bool) -> int:
        """How many records have a term. A record is in one run, so the counts of a field's runs add up."""
        count, found = 0, Postings()
        for _, run, page, at in places:
            if is_one_field and run in self._clean_runs:
                count += page.table[at]
            else:
                page.gather(at, at + 1, found)
        return count + len(self.living(found.united())) if found.plain or found.bitmaps else count

    def _entries(self, chosen: Iterable[Field], slices: _Slicer, step: int) -> Iterator[Entry]:
        def listed(field: Field, run: int) -> Iterator[_Listed]:
            return chain.from_iterable(
                zip(page.terms[start:stop][::step], repeat(run), repeat(page), range(start, stop)[::step])
                for page, start, stop in slices(run, field.name)
            )

        present = list(filter(self.has_field, chosen))
        streams = [listed(field, run) for field in present for run in self.runs(field)]
        for term, group in groupby(merge(*streams, key=_TERM, reverse=step < 0), _TERM):
            _, _, page, at = (places := list(group))[0]
            if count := self._records_at(places, is_one_field=len(present) == 1):
                yield Entry(term, page.labels[at], count)

    def entries(self, chosen: Iterable[Field], selector: Selector) -> Iterator[Entry]:
        """Some terms of one or more fields, in order."""
        return self._entries(chosen, partial(selector.slices, self.store), 1)

    def entries_before(self, chosen: Iterable[Field], term: str) -> Iterator[Entry]:
        """The terms that sort before one, nearest first."""
        return self._entries(chosen, partial(self.store.slices_before, high=term), -1)

    def pages(self, field: Field) -> Iterator[Page]:
        return (page for page, _, _ in self._slices(field, [Selector("", LAST)]))

    def records(self, ordinals: Iterable[int]) -> Iterator[Record]:
        return blocks.records(self.store, ordinals)

    def identities(self, ordinals: Iterable[int]) -> Iterator[str]:
        return (identity for identity, _ in blocks.citations(self.store, ordinals))
