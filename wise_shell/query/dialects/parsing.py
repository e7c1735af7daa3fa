"""Following a grammar's LALR tables over a line.

Lark makes the tables, and its own parser gives the same trees. This one is here because importing Lark and building
a grammar take longer than all the rest of a search, and its parser is several times slower.
"""

from __future__ import annotations

import re
from collections.abc import Callable, Iterator, Sequence

from msgspec import Struct

END = "$END"


class Token(str):
    """The text that a terminal matched, at `line[start:end]`."""

    __slots__ = ("end", "start", "type")
    type: str
    start: int
    end: int


class Rule(Struct, eq=False):
    """What a rule of the grammar matched, at `line[start:end]`. A reader turns these into the syntax tree."""

    name: str
    children: list[Rule | Token]
    start: int
    end: int

    @classmethod
    def of(cls, name: str, children: Sequence[Rule | Token]) -> Rule:
        return cls(name, [*children], children[0].start, children[-1].end)


def rules(rule: Rule) -> list[Rule]:
    return [child for child in rule.children if type(child) is Rule]


def tokens(rule: Rule) -> list[Token]:
    return [child for child in rule.children if type(child) is Token]


def named(rule: Rule, *names: str) -> list[Rule]:
    """The rules with any of some names, at any depth."""
    return [piece for piece in pieces(rule) if isinstance(piece, Rule) and piece.name in names]


def pieces(rule: Rule) -> Iterator[Rule | Token]:
    """A rule and everything inside it, left to right."""
    pending: list[Rule | Token] = [rule]
    while pending:
        yield (piece := pending.pop())
        if isinstance(piece, Rule):
            pending += reversed(piece.children)


class Production(Struct, array_like=True):
    """The last `length` symbols are one `symbol`. Their pieces become a Rule with a `name`, if there is one."""

    symbol: str
    length: int
    name: str
    # Written with a ? in the grammar: one piece alone stands for itself.
    only_if_several: bool


class State(Struct, array_like=True):
    """`terminals` may come next, and are tried in order.

    `moves` gives the state after a terminal or a rule, and `reductions` the production that ends before a terminal.
    """

    terminals: list[str]
    moves: dict[str, int]
    reductions: dict[str, int]


class Tables(Struct):
    """A grammar, compiled. Parsing starts in state 0."""

    # Of the text that they were made from.
    checksum: int
    # The regular expression for each terminal.
    patterns: dict[str, str]
    ignored: list[str]
    # Those that are tried, in order, to say what stands at a place where nothing fits.
    any_terminal: list[str]
    productions: list[Production]
    states: list[State]
    final_state: int


class MisfitError(Exception):
    """Parsing stopped at `start`, where `found` stands. That is empty if it is no terminal at all, or is the end."""

    def __init__(self, start: int, found: str) -> None:
        self.start, self.found = start, found


_Matcher = tuple[str, Callable[[str, int], re.Match[str] | None]]


class Parser:
    """Some tables, with their regular expressions. Compiling those is slow, so each waits until a line needs it."""

    def __init__(self, tables: Tables) -> None:
        self.tables = tables
        self._matchers: dict[int | None, list[_Matcher]] = {}

    def match(self, line: str, at: int, state: int | None = None) -> tuple[str, int]:
        """The terminal that stands at a place, and its end: one of those that a state expects, or else of any."""
        if state not in self._matchers:
            tried = self.tables.any_terminal if state is None else self.tables.states[state].terminals
            self._matchers[state] = [(each, re.compile(self.tables.patterns[each]).match) for each in tried]
        for terminal, matcher in self._matchers[state]:
            if found := matcher(line, at):
                return terminal, found.end()
        return "", at


class Parse:
    """One line on its way through a parser."""

    def __init__(self, parser: Parser, line: str) -> None:
        self._parser, self._tables, self._line = parser, parser.tables, line
        # What has been matched. For each symbol so far: the state after it, and the index of its first piece.
        self._pieces: list[Rule | Token] = []
        self._states, self._firsts = [0], [0]

    def whole(self) -> Rule:
        """What the rule `start` holds, or a MisfitError."""
        for _ in self.read():
            pass
        if not self._reduce_before(END):
            raise MisfitError(len(self._line), "")
        (only,) = rules(self._pieces[0])  # type: ignore[arg-type]
        return only

    def read(self) -> Iterator[Token]:
        """Take each token of the line, after giving it. A MisfitError at the first that does not fit."""
        line, tables, states, at = self._line, self._tables, self._states, 0
        while at < len(line):
            terminal, end = self._parser.match(line, at, states[-1])
            if not terminal:
                raise MisfitError(at, line[at : self._parser.match(line, at)[1]])
            if terminal not in tables.ignored:
                token = Token(line[at:end])
                token.type, token.start, token.end = terminal, at, end
                yield token
                if not self._reduce_before(terminal):
                    raise MisfitError(at, token)
                states.append(tables.states[states[-1]].moves[terminal])
                self._firsts.append(len(self._pieces))
                if terminal[0] != "_":
                    self._pieces.append(token)
            at = end

    def accepted(self) -> set[str]:
        """The terminals that could come next."""
        state = self._tables.states[self._states[-1]]
        return {each for each in (*state.terminals, END) if self._copy()._reduce_before(each)}

    def _copy(self) -> Parse:
        other = Parse(self._parser, self._line)
        other._pieces, other._states, other._firsts = [*self._pieces], [*self._states], [*self._firsts]
        return other

    def _reduce_before(self, terminal: str) -> bool:
        """Finish every rule that must end before a terminal, and say whether the terminal then fits."""
        tables, matched, states, firsts = self._tables, self._pieces, self._states, self._firsts
        state = tables.states[states[-1]]
        while terminal in state.reductions:
            production = tables.productions[state.reductions[terminal]]
            if (extra := production.length - 1) > 0:
                del states[-extra:], firsts[-extra:]
            first = firsts[-1]
            if production.name and not (production.only_if_several and first == len(matched) - 1):
                matched[first:] = [Rule(production.name, matched[first:], matched[first].start, matched[-1].end)]
            states[-1] = tables.states[states[-2]].moves[production.symbol]
            state = tables.states[states[-1]]
        return states[-1] == tables.final_state if terminal == END else terminal in state.moves
