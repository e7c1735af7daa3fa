"""A strategy as its reviewers see it: the syntax trees with readings chosen, operators grouped and fields handed down.

Ovid's `(cat$ or dog).ti. not 1` is

    AllOf(AnyOf(Sought(cat$, ti), Sought(dog, ti)), without UseOfSet(the search that made set 1))

Unlike a plan, it needs no database, and each word of a proximity keeps its place in the line.
"""

from __future__ import annotations

from collections.abc import Iterator
from dataclasses import dataclass, field
from functools import cached_property

from wise_shell.model.fields import TextField
from wise_shell.query.codes import text_fields
from wise_shell.query.description import Dialect, Meaning
from wise_shell.query.ordering import OperatorRun
from wise_shell.query.steps import Step
from wise_shell.query.syntax import Forms, SearchTerm, Span, SubjectTerm


@dataclass(eq=False)
class Element:
    span: Span
    search: Search


@dataclass(eq=False)
class Sought(Element):
    """A word, phrase or value, with the codes that it stands under and the forms that the platform adds."""

    term: SearchTerm
    codes: tuple[str, ...]
    meanings: tuple[Meaning, ...]
    forms: Forms
    # Whether the platform maps it to headings and other words, as PubMed does words without a tag.
    is_mapped: bool = False

    @property
    def fields(self) -> tuple[TextField, ...]:
        """Where it is looked for word by word."""
        return text_fields(self.meanings)


@dataclass(eq=False)
class SoughtHeading(Element):
    heading: SubjectTerm
    # Whether it may as well be an author's keyword, as in ACTION mode.
    is_keyword: bool = False


@dataclass(eq=False)
class UseOfSet(Element):
    """`made_by` is nothing if no line above has made the set."""

    number: int
    made_by: Search | None


@dataclass(eq=False)
class Restriction(Element):
    """A limit or a period."""

    name: str = ""


@dataclass(eq=False)
class AnyOf(Element):
    members: list[Element]


@dataclass(eq=False)
class AllOf(Element):
    members: list[Element]
    without: list[Element] = field(default_factory=list)


@dataclass(eq=False)
class Together(Element):
    """Operands that must be near each other."""

    members: list[Element]


@dataclass(eq=False)
class Reworked(Element):
    """Something whose records are not just its operand's: a set put in a field, a frequency, or /DEDUP."""

    members: list[Element]


@dataclass(eq=False)
class Search:
    """One line. It has no `root` if it could not be read, or if a command made its set."""

    step: Step
    dialect: Dialect
    number: int | None
    root: Element | None = None
    runs: list[OperatorRun] = field(default_factory=list)
    # Whether a command uses its set, or a line that could not be read may.
    is_used_unseen: bool = False

    @cached_property
    def elements(self) -> list[Element]:
        return list(within(self.root)) if self.root else []

    @property
    def names_sets(self) -> bool:
        return any(isinstance(element, UseOfSet) for element in self.elements)


def inside(element: Element) -> list[Element]:
    if isinstance(element, AllOf):
        return [*element.members, *element.without]
    return element.members if isinstance(element, AnyOf | Together | Reworked) else []


def within(element: Element) -> Iterator[Element]:
    """An element and all that are inside it, in its own line."""
    pending = [element]
    while pending:
        yield (found := pending.pop())
        pending.extend(reversed(inside(found)))


def behind(element: Element) -> Iterator[Element]:
    """An element and all that are inside it, and once each the lines whose sets those use."""
    pending, seen = [element], set()
    while pending:
        for found in within(pending.pop()):
            yield found
            if isinstance(found, UseOfSet) and found.made_by and found.made_by.root and found.made_by not in seen:
                seen.add(found.made_by)
                pending.append(found.made_by.root)
