"""What one line can see: a database, and the sets before it."""

from collections.abc import Callable, Iterable, Mapping
from typing import Protocol

from wise_shell.errors import QueryError
from wise_shell.index.database import Database
from wise_shell.index.terms import matching
from wise_shell.model import fields
from wise_shell.query.dialects.action import OTHER_FUNCTIONS
from wise_shell.query.dialects.action.keywords import spells
from wise_shell.query.syntax import Asks, Question, Span
from wise_shell.search import plan
from wise_shell.search.known_files import KnownFiles
from wise_shell.search.precedents import NO_PRECEDENTS, Precedents, decisive


class EarlierSet(Protocol):
    @property
    def query(self) -> plan.Query: ...

    @property
    def is_loose(self) -> bool: ...


class NoSuchSetError(QueryError):
    """A line or a command names a set that is not there."""


def no_such_set(number: int, numbers: Iterable[int], column: int = 0) -> QueryError:
    last = max(numbers, default=0)
    if 0 < number < last:
        made = "It was dropped, or its number was skipped."
    else:
        made = f"The last set before this line is {last}." if last > 0 else "No set has been made yet."
    remedy = f' To search for the number itself, write "{number}".' if column else ""
    return NoSuchSetError(f"There is no set {number}. {made}{remedy}", column)


class Scope:
    """With an `offset`, the line's set 1 is set `offset + 1`, and it cannot see those before."""

    def __init__(
        self,
        database: Database,
        sets: Mapping[int, EarlierSet],
        offset: int = 0,
        precedents: Precedents = NO_PRECEDENTS,
        *,
        lenient: bool = False,
        files: KnownFiles | None = None,
    ) -> None:
        self._files = files or KnownFiles()
        # The line before its typography was made plain, since a file's name may have a dash or a curly apostrophe.
        self.typed = ""
        # Whether a limit that cannot be honoured is passed over.
        self.lenient = lenient
        self.database, self._sets, self._offset, self._precedents = database, sets, offset, precedents
        # The answers that decided how the line was read, and the texts that only a precedent kept from being one term.
        self.answers: dict[Question, bool] = {}
        self.kept_apart: list[str] = []

    def has_set(self, written: int) -> bool:
        return written > 0 and written + self._offset in self._sets

    def number_of(self, written: int, column: int) -> int:
        """The set that a number in the line stands for."""
        if not self.has_set(written):
            raise no_such_set(written, (number - self._offset for number in self._sets), column)
        return written + self._offset

    def query_of(self, number: int) -> plan.Query:
        return self._sets[number].query

    def is_loose(self, number: int) -> bool:
        """Whether a set depends on a limit that was passed over."""
        return self._sets[number].is_loose

    def known(self, name: Span, note: Callable[[str], None]) -> plan.Known:
        """The records of the studies in a file that the line names."""
        return self._files.known(self.typed[name.start : name.end], name.column, self.database, note)

    def answer(self, question: Question) -> bool:
        """As it was answered when the line was written, if that is known, and otherwise as it is now."""
        now = self.answer_now(question)
        if not (remembered := decisive(question)):
            return now
        then = self._precedents.answer(remembered)
        if then is None:
            then = now and self._was_there(question)
        if now and not then:
            self.kept_apart.append(remembered.text)
        self.answers[remembered] = then
        return then

    def _was_there(self, question: Question) -> bool:
        """For a question whose answer is yes: whether it is so of the records that the precedents know."""
        records, database = self._precedents.records, self.database
        if records is None or question.asks in (Asks.FUNCTION, Asks.OWN_KEY, Asks.THESAURUS):
            return True
        if question.asks is Asks.HEADING:
            return self.in_thesaurus(question.text) or records.intersect(database.lookup(fields.HEADING, question.text))
        field = database.functions[question.function]
        return records.intersect(database.postings(field, [matching(field.term(question.text))]))

    def answer_now(self, question: Question) -> bool:
        database, text = self.database, question.text
        match question.asks:
            case Asks.FUNCTION:
                return text in database.functions or text in OTHER_FUNCTIONS
            case Asks.OWN_KEY:
                return text in database.functions
            case Asks.THESAURUS:
                return self.in_thesaurus(text)
            case Asks.HEADING:
                return self.in_thesaurus(text) or database.spelling(fields.HEADING, text) is not None
        field = database.functions.get(question.function)
        if field is None or (stored := database.spelling(field, text)) is None:
            return False
        return question.asks is Asks.VALUE or spells(text, stored, in_function=field is not fields.KEYWORD)

    def in_thesaurus(self, value: str) -> bool:
        thesaurus = self.database.thesaurus
        return bool(thesaurus.entry(value) or thesaurus.preferred(value))
