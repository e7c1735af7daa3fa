"""The numbered lines that @3 and @3..7 stand for."""

import re
from collections.abc import Iterator, Sequence
from typing import TYPE_CHECKING

from wise_shell.errors import QueryError, UsageError
from wise_shell.query.description import Dialect
from wise_shell.query.dialects.action import FILE_NAME
from wise_shell.query.registry import NATIVE
from wise_shell.text.patterns import on_demand

if TYPE_CHECKING:
    from wise_shell.search.offers import Offer

_NAMED = on_demand(
    rf"""
    "[^"]*" | (?i:{FILE_NAME})                                          # a quotation or a file's name is left alone
    | (?<![\w@]) @(?P<first>[0-9]{{1,9}}) (?: \.\.@?(?P<last>[0-9]{{1,9}}) )? (?!\w)
    """,
    re.VERBOSE,
)
# Listed lines alone, or as alternatives:  @3    @3..7    @3+@5    @1 or @2..4
_ONLY_LISTED = on_demand(
    r"""
    \s* @[0-9.@]+
    (?: \s* (?:\+|OR) \s* @[0-9.@]+ )* \s*
    """,
    re.IGNORECASE | re.VERBOSE,
)


class Listed:
    """Offers are numbered after the terms of the last list, so that a line that fails does not spoil that list."""

    def __init__(self, terms: Sequence[str] = ()) -> None:
        self.terms = terms
        self.offers: Sequence[Offer] = ()

    def numbered_offers(self) -> Iterator[tuple[int, "Offer"]]:
        return enumerate(self.offers, len(self.terms) + 1)

    def offer_named(self, line: str) -> "Offer | None":
        """The offer that a line is, whole."""
        return next((offer for number, offer in self.numbered_offers() if line.strip() == f"@{number}"), None)

    def _operand(self, number: int, column: int) -> str:
        if number <= len(self.terms):
            return self.terms[number - 1]
        guess, entries = self.offers[number - len(self.terms) - 1]
        if entries is None or guess.dialect != NATIVE.name:
            raise QueryError(f"@{number} cannot be part of a line. Type it alone.", column)
        return f"({guess.line})"

    def _expanded(self, line: str) -> str:
        """A search with each @3 or @3..7 replaced by what was listed under those numbers."""
        count = len(self.terms) + len(self.offers)

        def replaced(named: re.Match[str]) -> str:
            if not named["first"]:
                return named[0]
            first, last, column = int(named["first"]), int(named["last"] or named["first"]), named.start() + 1
            if not 1 <= first <= last <= count:
                span = f"The last list has lines 1 to {count}." if count else "/BROWSE makes a list."
                raise QueryError(f"There is no line {named[0]}. {span}", column)
            chosen = " + ".join(self._operand(number, column) for number in range(first, last + 1))
            return chosen if first == last or named[0] == line.strip() else f"({chosen})"

        return _NAMED.sub(replaced, line) if "@" in line else line

    def expanded(self, line: str, dialect: Dialect) -> tuple[str, Dialect]:
        """A line without its @s, and the dialect that it is then in.

        What was listed is in WISE's own language. It cannot be part of a vendor's line, where @3 is the word 3.
        """
        if dialect is NATIVE or ("@" in line and _ONLY_LISTED.fullmatch(line)):
            return self._expanded(line), NATIVE
        self.refuse_within(line, f"a line in {dialect.title}'s syntax")
        return line, dialect

    def refuse_within(self, text: str, place: str) -> None:
        """For a text in which @3 cannot be expanded. While nothing is listed, it may well be meant as it stands."""
        for named in _NAMED.finditer(text) if self.terms or self.offers else ():
            if named["first"]:
                raise UsageError(f"{named[0]} cannot be part of {place}. Type it alone, and then use its set.")
