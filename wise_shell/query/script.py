"""A file of lines: a script, a profile or a published strategy. It is read into steps, which run in order."""

import re
from collections.abc import Collection, Iterator, Sequence
from itertools import takewhile
from typing import NamedTuple

from wise_shell.errors import QueryError
from wise_shell.query import detection, lines, syntax
from wise_shell.query.description import Dialect, Mark
from wise_shell.query.printed import history, tables
from wise_shell.query.registry import DIALECTS, NATIVE, VENDORS
from wise_shell.query.steps import Step, is_command, is_comment
from wise_shell.query.syntax import Asks
from wise_shell.text.folding import plain_typography
from wise_shell.text.patterns import on_demand

# /DIALECT, or any abbreviation of it down to /DI.
_DIALECT_COMMAND = on_demand(rf"\s*/DI(?:A[A-Z]*)?\s+({'|'.join(DIALECTS)})\s*$", re.IGNORECASE)
# `# 1 otter`, which is a comment in ACTION mode.
_SPACED_LABEL = on_demand(r"\s*# [0-9]+\s")
# The name in `SPECIES(`.
_CALL = on_demand(r"\b(\w+)\s*\(")
_OPERATOR_WORD = on_demand(r"(?i)\b(?:AND|OR|NOT)\b")
_QUOTED = on_demand('"[^"]*"')

_Lines = Sequence[tuple[int, str]]


def _steps(stretch: _Lines, dialect: Dialect) -> list[Step]:
    if dialect.history:
        return history.read_history(stretch, dialect.history)
    return [Step.at(number, line.rstrip()) for number, line in stretch if not is_comment(line)]


def read_steps(text: str, dialect: Dialect) -> Iterator[Step]:
    """The steps of a text that starts in a dialect, and may change it with /DIALECT."""
    # The lines since the dialect last changed, with their numbers in the file.
    stretch: list[tuple[int, str]] = []
    for number, line in tables.numbered_lines(text):
        if change := _DIALECT_COMMAND.match(line):
            yield from _steps(stretch, dialect)
            yield Step.at(number, line.rstrip())
            stretch, dialect = [], DIALECTS[change[1].lower()]
        else:
            stretch.append((number, line))
    yield from _steps(stretch, dialect)


def has_steps(text: str, dialect: Dialect) -> bool:
    """Whether a file has anything but comments and debris. What WISE takes for comments may be a history's labels."""
    return any(read_steps(text, dialect)) or any(read_steps(text, VENDORS[0]))


def _can_read(search: str, dialect: Dialect, own_keys: Collection[str]) -> bool:
    """Whether a dialect's parser accepts a search, and the dialect has its codes."""

    def answer(question: syntax.Question) -> bool:
        return question.asks in (Asks.FUNCTION, Asks.OWN_KEY) and question.text in own_keys

    try:
        with lines.within_depth():
            nodes = syntax.walk(lines.parse(lines.prepared(search), dialect, answer).root, answer)
    except QueryError:
        return False
    codes = {name.code for node in nodes if isinstance(node, syntax.Fielded) for name in node.names}
    return all(code in dialect.fields or (dialect.database_keys and code in own_keys) for code in codes)


def _lines_refused(opening: _Lines, dialect: Dialect, own_keys: Collection[str]) -> int:
    """How many of a file's lines are in searches that a dialect cannot read."""
    searches = (step for step in _steps(opening, dialect) if not is_command(step.text))
    return sum(len(step.origins) for step in searches if step.fault or not _can_read(step.text, dialect, own_keys))


class Detected(NamedTuple):
    """The dialects that fit a file best. If it has no field codes it `is_plain`, and could be any platform's."""

    dialects: list[Dialect]
    is_plain: bool = False
    is_numbered: bool = False


def detect(text: str, own_keys: Collection[str] = ()) -> Detected:
    """The dialects that a file may start in, by the marks in its searches before any /DIALECT.

    Where it has the marks of several, their parsers are tried. `own_keys` are the functions of the open database.
    """
    opening = list(takewhile(lambda line: not _DIALECT_COMMAND.match(line[1]), tables.numbered_lines(text)))
    searches = [plain_typography(line) for _, line in opening if not (is_comment(line) or is_command(line))]
    searches = searches or [plain_typography(line) for _, line in opening if _SPACED_LABEL.match(line)]
    marks: dict[str, list[Mark]] = {}
    for line in searches:
        for name, found in detection.marks_by_dialect(line).items():
            marks.setdefault(name, []).extend(found)
    if all(mark.is_set for found in marks.values() for mark in found):
        is_numbered = history.is_numbered(opening)
        has_operator = any(_OPERATOR_WORD.search(_QUOTED.sub('"x"', line)) for line in searches)
        is_plain = bool(marks) or is_numbered or has_operator
        return Detected([DIALECTS[name] for name in marks], is_plain, is_numbered)
    if any(name.upper() in own_keys for line in searches for name in _CALL.findall(line)):
        marks.setdefault(NATIVE.name, [])
    refused = {name: _lines_refused(opening, DIALECTS[name], own_keys) if len(marks) > 1 else 0 for name in marks}
    if refused.get(NATIVE.name) == 0:
        return Detected([NATIVE])
    scores = {name: (-refused[name], detection.weight(found)) for name, found in marks.items()}
    return Detected([DIALECTS[name] for name in DIALECTS if scores.get(name) == max(scores.values())])
