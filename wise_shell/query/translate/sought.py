"""What a line asks for, with its dialect's codes, order and limits settled, but nothing that needs a database."""

from __future__ import annotations

from collections.abc import Iterator, Sequence

from msgspec import Struct

from wise_shell.model.fields import HEADING, KeyField, TextField
from wise_shell.query.description import LimitDefinition
from wise_shell.query.syntax import Forms


class Wording(Struct, frozen=True):
    """A word or a phrase as it was typed, with the wildcards of `wise_shell.text.folding`."""

    pattern: str
    forms: Forms = Forms.NONE


class Alternatives(Struct, frozen=True):
    options: tuple[WordMatch, ...]


class Nearby(Struct, frozen=True):
    left: WordMatch
    right: WordMatch
    between: int
    ordered: bool


class Scattered(Struct, frozen=True):
    """A phrase's words in any order, with at most `between` others among them."""

    wording: Wording
    between: int


WordMatch = Wording | Alternatives | Nearby | Scattered


class InFields(Struct, frozen=True):
    fields: frozenset[TextField]
    match: WordMatch
    times: int = 1


class MappedWords(Struct, frozen=True):
    """Words that the platform maps to headings."""

    text: str


class WholeValue(Struct, frozen=True):
    """A value of a key field. A name may have `no_further_initials`, and any other value may be `exploded`."""

    field: KeyField
    value: str
    exploded: bool = False
    no_further_initials: bool = False
    # Whether it was sought under a code whose accession numbers are usually PMIDs.
    is_pmid: bool = False


class SubjectHeading(Struct, frozen=True):
    """`subheadings` are full names. `mapping` is one of the marks in `wise_shell.query.headings`, or nothing."""

    name: str
    explode: bool
    major: bool
    subheadings: tuple[str, ...] = ()
    mapping: str = ""
    finds_types: bool = False


class DrugsWith(Struct, frozen=True):
    action: str


class Dates(Struct, frozen=True):
    """The ends are YYYY, YYYY-MM or YYYY-MM-DD, and an open one is empty."""

    field: KeyField
    low: str
    high: str


class DefinedBy(Struct, frozen=True):
    """A named limit, what it stands for, and how it was typed."""

    definition: LimitDefinition
    meaning: Sought
    text: str


class Unsayable(Struct, frozen=True):
    """What only its own platform or database can search for."""

    text: str


class InOwnWords(Struct, frozen=True):
    """What only WISE can search for, as it was typed."""

    text: str


class SetNumber(Struct, frozen=True):
    number: int


class EveryRecord(Struct, frozen=True):
    pass


class Conjunction(Struct, frozen=True):
    operands: tuple[Sought, ...]
    without: tuple[Sought, ...] = ()


class Disjunction(Struct, frozen=True):
    operands: tuple[Sought, ...]


class OnePerWork(Struct, frozen=True):
    number: int


Sought = (
    InFields
    | MappedWords
    | WholeValue
    | SubjectHeading
    | DrugsWith
    | Dates
    | DefinedBy
    | Unsayable
    | InOwnWords
    | SetNumber
    | EveryRecord
    | Conjunction
    | Disjunction
    | OnePerWork
)


def any_of(operands: Sequence[Sought]) -> Sought:
    return operands[0] if len(operands) == 1 else Disjunction(tuple(operands))


def all_of(operands: Sequence[Sought], without: Sequence[Sought] = ()) -> Sought:
    """`a AND (b NOT c)` is `a AND b NOT c`."""
    kept: list[Sought] = []
    subtracted: list[Sought] = []
    for operand in operands:
        kept += operand.operands if isinstance(operand, Conjunction) else [operand]
        subtracted += operand.without if isinstance(operand, Conjunction) else []
    subtracted += without
    return kept[0] if len(kept) == 1 and not subtracted else Conjunction(tuple(kept), tuple(subtracted))


def needs_headings(wanted: Sought) -> bool:
    match wanted:
        case Conjunction(operands, without):
            return any(map(needs_headings, operands + without))
        case Disjunction(operands):
            return all(map(needs_headings, operands))
        case WholeValue(field):
            return field is HEADING
    return isinstance(wanted, SubjectHeading)


def wordings(match: WordMatch) -> Iterator[Wording]:
    match match:
        case Wording():
            yield match
        case Alternatives(options):
            for option in options:
                yield from wordings(option)
        case Nearby(left, right):
            yield from (*wordings(left), *wordings(right))
        case Scattered(wording):
            yield wording
