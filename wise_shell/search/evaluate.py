"""The one evaluator: from a plan to a bitmap of record ordinals."""

from collections.abc import Callable, Iterator, Sequence
from functools import partial
from typing import TYPE_CHECKING

from pyroaring import BitMap

from wise_shell.index.contents import Run
from wise_shell.index.database import Database, union
from wise_shell.index.terms import dates_between, matching
from wise_shell.model import fields
from wise_shell.model.fields import KeyField, TextField
from wise_shell.search import mixed_keywords, plan, unjudged
from wise_shell.text.folding import WILDCARD

if TYPE_CHECKING:
    from wise_shell.index.packed import Values
    from wise_shell.index.places import Places

_FIELDS_NAMED = 3
# How many positions a line keeps of the words that it has read.
_MOST_POSITIONS = 16_000_000
_NO_SETS: dict[int, BitMap] = {}


class Evaluator:
    """Evaluates one line, and gathers what its user should be told."""

    def __init__(self, database: Database, set_of: Callable[[int], BitMap] = _NO_SETS.__getitem__) -> None:
        self._database = database
        self._set_of = set_of
        self._notes: dict[str, None] = {}
        # Values that no record has, in fields that others do have.
        self.unknown: list[plan.Key] = []
        # What each operand found, by its `id`.
        self._found: dict[int, BitMap] = {}
        self._read: dict[tuple[int, str, tuple[str, ...]], Places] = {}
        self._positions_read = 0

    @property
    def notes(self) -> tuple[str, ...]:
        return tuple(self._notes)

    def run_line(self, query: plan.Query) -> BitMap:
        """As `run`, with notes on the records that could not be judged."""
        found = self.run(query)
        if self._database.has_unlike_sources:
            self._notes |= dict.fromkeys(unjudged.notes(query, self._database, lambda part: self._found[id(part)]))
        if mixed := self._database.with_mixed_keywords:
            quietly = Evaluator(self._database, self._set_of).run
            self._notes |= dict.fromkeys(mixed_keywords.notes(query, found, mixed, quietly))
        return found

    def run(self, query: plan.Query) -> BitMap:
        """The result may be shared with a set or the database, so it must not be changed in place."""
        match query:
            case plan.And(operands, without):
                found, *others = sorted([self.run(operand) for operand in operands], key=len)
                for other in others:
                    found = found & other
                for operand in without:
                    found = found - self.run(operand)
                return found
            case plan.Or(operands):
                return union([self.run(operand) for operand in operands])
        self._found[id(query)] = found = self._operand(query)
        return found

    def _operand(self, query: plan.Query) -> BitMap:
        match query:
            case plan.SetReference(number):
                return self._set_of(number)
            case plan.Key(field, value):
                found = self._database.lookup(field, value)
                if not found and self._check_presence(field) and not field.numeric:
                    self.unknown.append(query)
                return found
            case plan.Text(chosen, match, times):
                found = self._text(list(filter(self._database.has_field, chosen)), match, times)
                if not found:
                    self._check_presence(*chosen)
                return found
            case plan.Indexed():
                return self._indexed(query)
            case plan.Between(field, low, high):
                self._check_presence(field)
                return self._database.postings(field, [dates_between(low, high)])
            case plan.Known(_, ordinals):
                return ordinals
            case plan.Deduplicated(operand):
                from wise_shell.dedup.sets import without_duplicates

                return without_duplicates(self._database, self.run(operand))
        return self._database.alive

    def _check_presence(self, *chosen: KeyField | TextField) -> bool:
        """Whether any record has any of some fields. If none does, a note says so."""
        if any(map(self._database.has_field, chosen)):
            return True
        names = " or ".join(field.name for field in chosen[:_FIELDS_NAMED])
        self._notes[f"No record in {self._database.name} has any {names}, so that part finds nothing."] = None
        return False

    def _text(self, chosen: Sequence[TextField], match: plan.Match, times: int = 1) -> BitMap:
        database = self._database
        if times == 1 and (words := plan.single_words(match)):
            return database.postings_in_any(chosen, list(map(matching, words)))
        if times == 1 and isinstance(match, plan.Either):
            return union([self._text(chosen, option) for option in match.options])
        found = [database.positions.owners(*each, times) for each in self.starts(chosen, match)]
        return database.living(union(found))

    def starts(self, chosen: Sequence[TextField], match: plan.Match) -> Iterator[tuple[Run, TextField, "Values"]]:
        """Each run and field that has a match, with the positions at which it starts there. Dead records count too."""
        from wise_shell.search import spans

        for run in self._database.contents.runs:
            for field in chosen:
                if len(starts := spans.starts(match, partial(self._places, run, field))):
                    yield run, field, starts

    def _places(self, run: Run, field: TextField, patterns: tuple[str, ...]) -> "Places":
        """A long line often repeats a word, beside one term after another."""
        if (key := (run.number, field.name, patterns)) not in self._read:
            if self._positions_read > _MOST_POSITIONS:
                self._read, self._positions_read = {}, 0
            self._read[key] = self._database.positions.of_words(run, field, patterns)
            self._positions_read += self._read[key].count
        return self._read[key]

    def _indexed(self, query: plan.Indexed) -> BitMap:
        if query.note:
            self._notes[query.note] = None
        field, terms = query.searched_field, list(query.terms)
        if query.subheadings:
            terms = [field.term(fields.qualified(term, sub)) for term in terms for sub in query.subheadings]
        self._check_presence(field)
        if WILDCARD.search("".join(terms)):
            return self._database.postings(field, map(matching, terms))
        return self._database.postings_of(field, terms)
