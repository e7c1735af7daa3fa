"""Keeping a line's meaning when its database changes.

`Teaching AND Learning` is two keywords until some record has the keyword "Teaching and Learning". So a saved search
notes, in a remark above the line, how each such question was answered:

    # Not read as one KEYWORD: Teaching AND Learning
"""

from collections.abc import Iterator, Mapping
from types import MappingProxyType
from typing import NamedTuple

from pyroaring import BitMap

from wise_shell.query.dialects.action.keywords import quoted, symbols
from wise_shell.query.syntax import Asks, Question
from wise_shell.text.folding import one_line
from wise_shell.text.patterns import on_demand

Answers = Mapping[Question, bool]

_READ_AS = {
    Asks.FUNCTION: "a function",
    Asks.OWN_KEY: "a key of the database",
    Asks.VALUE: "a value of {}",
    Asks.SPELLING: "one {}",
    Asks.THESAURUS: "a thesaurus term",
    Asks.HEADING: "one heading",
}
_REMARKS = {
    asks: on_demand(rf"# (?P<read>Read|Not read) as {phrase.format('(?P<function>[A-Z0-9_]+)')}: (?P<text>.+)")
    for asks, phrase in _READ_AS.items()
}


def decisive(question: Question) -> Question | None:
    """A question in the form in which it is remembered; or nothing, if either answer gives the same search."""
    text = one_line(question.text)
    if question.asks is Asks.SPELLING and quoted(text) == text:
        return None
    return Question(question.asks, text, question.function)


def _is_usually_no(question: Question) -> bool:
    """Nearly every line with a symbol, such as `1 * TITLE(cats)`, is not one keyword. That is not worth a remark."""
    return question.asks is Asks.SPELLING and question.function == "KEYWORD" and bool(symbols(question.text))


class Precedents(NamedTuple):
    """What is known of how a line was read when it was written."""

    answers: Answers = MappingProxyType({})
    # Whether the line is in a file that has a remark for each answer but the usual ones.
    is_remarked: bool = False
    # For a line from before answers were kept: the records that the database had then.
    records: BitMap | None = None

    def answer(self, question: Question) -> bool | None:
        if question in self.answers:
            return self.answers[question]
        return False if self.is_remarked and _is_usually_no(question) else None

    def with_answers(self, answers: Answers) -> "Precedents":
        return self._replace(answers={**self.answers, **answers}) if answers else self


NO_PRECEDENTS = Precedents()


def remarks(answers: Answers, *, usual_too: bool = False) -> Iterator[str]:
    for question, is_yes in answers.items():
        if is_yes or usual_too or not _is_usually_no(question):
            phrase = _READ_AS[question.asks].format(question.function)
            yield f"# {'Read' if is_yes else 'Not read'} as {phrase}: {question.text}\n"


def remarked(text: str) -> dict[int, tuple[Question, bool]]:
    """The answers in a file's remarks, by line number."""
    found = {}
    for number, line in enumerate(text.split("\n"), 1):
        if not line.startswith("# "):
            continue
        for asks, pattern in _REMARKS.items():
            if remark := pattern.fullmatch(line.rstrip()):
                question = Question(asks, remark["text"], remark.groupdict().get("function", "KEYWORD"))
                found[number] = question, remark["read"] == "Read"
    return found


def answers_above(remarks: Mapping[int, tuple[Question, bool]], line: int) -> Answers:
    """What a file's remarks have said before one of its lines."""
    return dict(each for number, each in remarks.items() if number < line)
