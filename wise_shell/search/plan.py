"""The plan: what a line searches for in one database. Every dialect's lines are bound to it.

Values and words hold the wildcards of `wise_shell.text.folding`.
"""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from dataclasses import field as attribute
from typing import TypeVar

from pyroaring import BitMap

from wise_shell.model.fields import MAJOR, MAJOR_QUALIFIED, QUALIFIED, KeyField, TextField
from wise_shell.query.syntax import Span
from wise_shell.search.preambles import FileRead


@dataclass(frozen=True, kw_only=True)
class _Reusable:
    """`origin` is where these words were typed, if they were taken from there into a proximity or another field."""

    origin: Span | None = attribute(default=None, compare=False, repr=False)


@dataclass(frozen=True)
class Phrase(_Reusable):
    """Folded words, side by side. One word is a phrase too."""

    words: tuple[str, ...]


@dataclass(frozen=True)
class Either(_Reusable):
    """Any of several matches, as an operand of Near."""

    options: tuple[Match, ...]


@dataclass(frozen=True)
class Near(_Reusable):
    """Two matches that do not overlap, with from `at_least` to `between` words between them."""

    left: Match
    right: Match
    between: int
    ordered: bool = False
    at_least: int = 0


@dataclass(frozen=True)
class Window(_Reusable):
    """Folded words without wildcards, in any order, with at most `between` other words among them."""

    words: tuple[str, ...]
    between: int
    # Each pair is one of the words, and another form that serves for it.
    other_forms: tuple[tuple[str, str], ...] = ()


Match = Phrase | Either | Near | Window


def single_words(match: Match) -> list[str]:
    """The words of a match that is one word or any of several; otherwise nothing."""
    if isinstance(match, Either):
        options = [single_words(option) for option in match.options]
        return [word for option in options for word in option] if all(options) else []
    return list(match.words) if isinstance(match, Phrase) and len(match.words) == 1 else []


@dataclass(frozen=True, kw_only=True)
class _Planned(_Reusable):
    """`span` is where this part was typed. One that binding has added, such as a family's subheading, has none."""

    span: Span | None = attribute(default=None, compare=False, repr=False)


@dataclass(frozen=True)
class Text(_Planned):
    """Records with a match inside one value of any of some text fields, so many `times` in that field."""

    fields: tuple[TextField, ...]
    match: Match
    times: int = 1


@dataclass(frozen=True)
class Key(_Planned):
    """Records with a whole value, given as typed, in a key field."""

    field: KeyField
    value: str


@dataclass(frozen=True)
class Indexed(_Planned):
    """Records indexed with any of `terms`, which are what the thesaurus makes of `value`, and `note` says so.

    With `subheadings`, which are full names, the term must carry one of them.
    """

    field: KeyField
    value: str
    terms: tuple[str, ...]
    subheadings: tuple[str, ...] = ()
    note: str = ""

    @property
    def searched_field(self) -> KeyField:
        """Headings with their subheadings have an index of their own."""
        if not self.subheadings:
            return self.field
        return MAJOR_QUALIFIED if self.field is MAJOR else QUALIFIED


@dataclass(frozen=True)
class Between(_Planned):
    """Records with a date in a range. The ends are YYYY, YYYY-MM or YYYY-MM-DD and count; "" is open."""

    field: KeyField
    low: str
    high: str


@dataclass(frozen=True)
class Known(_Planned):
    """The records of the studies in a file, as it was when the line was bound."""

    file: FileRead
    ordinals: BitMap = attribute(compare=False, repr=False)
    notes: tuple[str, ...] = ()


@dataclass(frozen=True)
class SetReference(_Planned):
    """The records of an earlier set."""

    number: int


@dataclass(frozen=True)
class Everything(_Planned):
    """Every record."""


class PassedOver(Everything):
    """A limit that cannot be honoured, and that the user would rather do without."""


@dataclass(frozen=True)
class And(_Planned):
    """Records in all of `operands` and none of `without`."""

    operands: tuple[Query, ...]
    without: tuple[Query, ...] = ()


class Narrowed(And):
    """A set put in a field. The operands are the set, and its own words in that field."""


@dataclass(frozen=True)
class Or(_Planned):
    """Records in any of `operands`."""

    operands: tuple[Query, ...]


@dataclass(frozen=True)
class Deduplicated(_Planned):
    """One record per work."""

    operand: Query


Query = Text | Key | Indexed | Between | Known | SetReference | Everything | And | Or | Deduplicated


_Part = TypeVar("_Part", bound=_Reusable)


def _with(part: _Part, **changes: Span | None) -> _Part:
    """As `dataclasses.replace`, which takes several times as long, and binding does this to every part of a line."""
    copy = object.__new__(type(part))
    vars(copy).update(vars(part), **changes)
    return copy


def placed(query: Query, span: Span) -> Query:
    return _with(query, span=span)


def taken_from(match: Match, origin: Span | None) -> Match:
    return _with(match, origin=origin)


def any_of(operands: Sequence[Query]) -> Query:
    return operands[0] if len(operands) == 1 else Or(tuple(operands))


def all_of(operands: Sequence[Query]) -> Query:
    return operands[0] if len(operands) == 1 else And(tuple(operands))


def children(query: Query) -> tuple[Query, ...]:
    match query:
        case And(operands, without):
            return operands + without
        case Or(operands):
            return operands
        case Deduplicated(operand):
            return (operand,)
    return ()


def walk(query: Query) -> Iterator[Query]:
    """A query and every query inside it, left to right."""
    pending = [query]
    while pending:
        yield (node := pending.pop())
        pending.extend(reversed(children(node)))
