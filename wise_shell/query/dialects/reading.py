"""What the dialects' readers share: spans, numbers, and readings that may turn out not to be wanted."""

import re
from collections.abc import Callable, Iterator

from wise_shell import limits
from wise_shell.errors import QueryError
from wise_shell.query.description import Dialect
from wise_shell.query.syntax import (
    AnyOrder,
    Fault,
    Node,
    Quoting,
    SearchTerm,
    SetName,
    Span,
)
from wise_shell.text.folding import WILDCARD, words

_LONGEST_NUMBER = 9
_QUOTINGS = {'"': Quoting.QUOTED, "{": Quoting.BRACED}
# cancer$   wom?n   randomi#ed
_FOREIGN_WILDCARD = re.compile(r"(?<=[^\W\d])(?:\$|[?#](?=[^\W\d]))")


def is_number(digits: str) -> bool:
    return digits.isascii() and digits.isdigit() and len(digits) <= _LONGEST_NUMBER


def whole_number(digits: str, column: int) -> int:
    if not is_number(digits):
        raise QueryError(f"Expected a number of at most {_LONGEST_NUMBER} digits, not '{digits[:40]}'.", column)
    return int(digits)


def set_name(span: Span, marks: str = "") -> SetName:
    return SetName(span, whole_number(span.text.lstrip(f"{marks}{marks.lower()} "), span.column))


def words_between(count: int, column: int) -> int:
    if count > limits.PROXIMITY:
        raise QueryError(f"The limit of a proximity is {limits.PROXIMITY} words between. Use AND.", column)
    return count


def worded(span: Span, pattern: str) -> SearchTerm:
    """A term that has at least one word."""
    if not words(pattern):
        raise QueryError("There is no letter or digit to search for here.", span.column)
    return SearchTerm(span, pattern, _QUOTINGS.get(span.text[:1], Quoting.BARE))


def attempted(span: Span, read: Callable[[], Node]) -> Node:
    """One of several readings. If it makes no sense, that matters only should it be chosen."""
    try:
        return read()
    except QueryError as error:
        return Fault(span, str(error), error.column)


def wildcard_notes(span: Span, dialect: Dialect, wildcards: str) -> Iterator[str]:
    """Of another platform's wildcards in a term. A platform passes over them, as it does any punctuation."""
    for found in _FOREIGN_WILDCARD.finditer(span.text):
        if found[0] not in wildcards:
            yield f"{found[0]} is no wildcard in {dialect.title}, so in {span.text} it was taken for a space."


def any_order(span: Span, term: SearchTerm, between: int) -> AnyOrder:
    column, count = term.span.column, len(words(term.pattern))
    if count < 2 or WILDCARD.search(term.pattern):
        raise QueryError("This proximity needs two or more words, without wildcards.", column)
    if count + words_between(between, column) > limits.PROXIMITY + 2:
        raise QueryError(f"A proximity may span at most {limits.PROXIMITY + 2} words. Use AND.", column)
    return AnyOrder(span, term, between)
