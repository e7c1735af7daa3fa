"""From one line as it was typed to its syntax tree, in any dialect."""

import re
import sys
from collections.abc import Iterable, Iterator
from contextlib import contextmanager

from wise_shell import limits
from wise_shell.errors import QueryError
from wise_shell.query import detection, labels, remarks, slips
from wise_shell.query.description import Dialect
from wise_shell.query.known_lines import known_line
from wise_shell.query.printed import hit_counts
from wise_shell.query.registry import NATIVE
from wise_shell.query.syntax import Line, SetName, Span, WithoutDuplicates
from wise_shell.text.folding import ANY, ONE, OPTIONAL, plain_typography
from wise_shell.text.patterns import on_demand

# Bytes that were not text, the characters that stand for wildcards inside WISE, and line breaks.
_UNSEARCHABLE = on_demand(f"[\ud800-\udfff{ANY}{ONE}{OPTIONAL}\r\n]")
_DEDUP = re.compile(r"\s*/DEDUP\s+([0-9]{1,9})\s*", re.IGNORECASE)
# Enough for a query at the limit of 200 brackets, with several levels of the tree to each.
_RECURSION = 4000


def allow_depth() -> None:
    """Let Python recurse as deeply as a line may nest."""
    sys.setrecursionlimit(max(sys.getrecursionlimit(), _RECURSION))


def _too_deep(column: int) -> QueryError:
    return QueryError(
        f"The line nests deeper than the limit of {limits.BRACKET_DEPTH} brackets. Make a set of the inner part first.",
        column,
    )


@contextmanager
def within_depth() -> Iterator[None]:
    """Refuse a line that nests too deeply for Python, as thousands of alternating operators do without brackets."""
    try:
        yield
    except RecursionError:
        raise _too_deep(0) from None


def _check_size(line: str) -> None:
    if len(line.encode(errors="replace")) > limits.LINE_BYTES:
        raise QueryError("The line is longer than the limit of 1 MB. Split it into several sets.")
    if line.count("(") <= limits.BRACKET_DEPTH:
        return
    depth = 0
    for column, character in enumerate(line, 1):
        if character == "(":
            depth += 1
        elif character == ")" and depth:
            depth -= 1
        if depth > limits.BRACKET_DEPTH:
            raise _too_deep(column)


def prepared(typed: str) -> str:
    """A line within the limits, in plain typography. Every character keeps its column, and a tab stays."""
    _check_size(typed)
    if typed.isascii() and typed.isprintable():
        return typed
    return "\t".join(_UNSEARCHABLE.sub(" ", plain_typography(part)) for part in typed.split("\t"))


def checked_number(number: int | None, next_number: int) -> int:
    """The number of the set that a line makes. It may skip ahead, but not go back."""
    if number is not None and number < next_number:
        raise QueryError(f"This line is numbered {number}, but the next set is {next_number}.")
    return next_number if number is None else number


def is_dedup(line: str) -> bool:
    """`/DEDUP 3` is the one command that makes a set, and so is a line of every dialect."""
    return bool(_DEDUP.fullmatch(line))


def _read(line: str, dialect: Dialect, answer: detection.Answer) -> Line:
    try:
        parsed = dialect.reader.read(line, dialect)
    except QueryError:
        detection.refuse_foreign(line, dialect)
        raise
    detection.check_words(line, dialect, parsed, answer)
    if not dialect.history:
        return parsed
    notes = [*remarks.check(line, parsed), *labels.check(line, parsed), *slips.check_sets(line, dialect, parsed)]
    return Line(parsed.root, parsed.passed_over, (*notes, *parsed.notes)) if notes else parsed


def parse(line: str, dialect: Dialect, answer: detection.Answer = lambda _: False) -> Line:
    """The syntax tree of a prepared line. One with another dialect's syntax is refused as that.

    `answer` says what a database has, since its own keys and keywords may look like another dialect's syntax.
    """
    if command := _DEDUP.fullmatch(line):
        named = SetName(Span(line, *command.span(1)), int(command[1]))
        return Line(WithoutDuplicates(Span(line, 0, len(line)), named))
    line, count = hit_counts.of_lone_line(line, dialect.history) if dialect.history else (line, None)
    line = line.replace("\t", " ")
    root = None if dialect is NATIVE else known_line(line)
    parsed = Line(root) if root else _read(line, dialect, answer)
    if count is None:
        return parsed
    note = f"The {count:,} at the end was taken for a count of hits, and passed over."
    return Line(parsed.root, parsed.passed_over, (note, *parsed.notes))


def renumbered(typed: str, names: Iterable[SetName], offset: int) -> str:
    """A line with `offset` added to some of its set numbers."""
    pieces, done = [], 0
    for name in sorted(set(names), key=lambda name: name.span.start):
        pieces += [typed[done : name.digits.start], str(name.number + offset)]
        done = name.digits.end
    return "".join(pieces) + typed[done:]
