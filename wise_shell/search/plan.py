"""The plan: what a line searches for in one database. Every dialect's lines are bound to it.

Values and words hold the wildcards of `wise_shell.text.folding`.
"""

from __future__ import annotations

from collections.abc import Iterator, Sequence

from msgspec import Struct
from msgspec.structs import astuple
from pyroaring import BitMap

from wise_shell.model.fields import MAJOR, MAJOR_QUALIFIED, QUALIFIED, KeyField, TextField
from wise_shell.query.syntax import Span
from wise_shell.search.preambles import FileRead


class _Reusable(Struct, frozen=True, kw_only=True, eq=False):
    """Two parts are equal if they search for the same, wherever they were typed."""

    # Where these words were typed, if they have been taken from there into a proximity or another field.
    origin: Span | None = None

    def _sought(self) -> tuple[object, ...]:
        """The attributes that are given by position. Those given only by keyword are places."""
        return astuple(self)[: len(type(self).__match_args__)]

    def __eq__(self, other: object) -> bool:
        return type(other) is type(self) and self._sought() == other._sought()

    def __ne__(self, other: object) -> bool:
        return not self == other

    def __hash__(self) -> int:
        return hash(self._sought())

    def __repr__(self) -> str:
        return f"{type(self).__name__}({', '.join(map(repr, self._sought()))})"


class Phrase(_Reusable, frozen=True):
    """Folded words, side by side. One word is a phrase too."""

    words: tuple[str, ...]


class Either(_Reusable, frozen=True):
    """Any of several matches, as an operand of Near."""

    options: tuple[Match, ...]


class Near(_Reusable, frozen=True):
    """Two matches that do not overlap, with from `at_least` to `between` words between them."""

    left: Match
    right: Match
    between: int
    ordered: bool = False
    at_least: int = 0


class Window(_Reusable, frozen=True):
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


class _Planned(_Reusable, frozen=True, kw_only=True):
    """`span` is where this part was typed. One that binding has added, such as a family's subheading, has none."""

    span: Span | None = None


class Text(_Planned, frozen=True):
    """Records with a match inside one value of any of some text fields, so many `times` in that field."""

    fields: tuple[TextField, ...]
    match: Match
    times: int = 1


class Key(_Planned, frozen=True):
    """Records with a whole value, given as typed, in a key field."""

    field: KeyField
    value: str


class Indexed(_Planned, frozen=True):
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


class Between(_Planned, frozen=True):
    """Records with a date in a range. The ends are YYYY, YYYY-MM or YYYY-MM-DD and count; "" is open."""

    field: KeyField
    low: str
    high: str


class Known(_Planned, frozen=True):
    """The records of the studies in a file, as it was when the line was bound."""

    file: FileRead
    ordinals: BitMap
    notes: tuple[str, ...] = ()

    def _sought(self) -> tuple[object, ...]:
        return self.file, self.notes


class SetReference(_Planned, frozen=True):
    """The records of an earlier set."""

    number: int


class Everything(_Planned, frozen=True):
    """Every record."""


class PassedOver(Everything, frozen=True):
    """A limit that cannot be honoured, and that the user would rather do without."""


class And(_Planned, frozen=True):
    """Records in all of `operands` and none of `without`."""

    operands: tuple[Query, ...]
    without: tuple[Query, ...] = ()


class Narrowed(And, frozen=True):
    """A set put in a field. The operands are the set, and its own words in that field."""


class Or(_Planned, frozen=True):
    """Records in any of `operands`."""

    operands: tuple[Query, ...]


class Deduplicated(_Planned, frozen=True):
    """One record per work."""

    operand: Query


Query = Text | Key | Indexed | Between | Known | SetReference | Everything | And | Or | Deduplicated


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
