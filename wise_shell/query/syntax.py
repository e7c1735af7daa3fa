"""The syntax tree: what a line says, in no one vendor's terms and without a database.

Every node has the span that it was typed in. A field is still the name that was written, a set is still a number,
and a limit that WISE cannot honour is a node like any other. Ovid's `(cat$ or 1).ti. not exp Dogs/` is

    Chain
        Fielded(ti)
            Bracketed(Chain(SearchTerm(cat$), or, Numeral(1)))
        not
        SubjectTerm(Dogs, explode)

Where only a database can tell what was meant, the tree holds both readings and the Question that decides.
`wise_shell.search.bind` turns this tree into a plan.
"""

from __future__ import annotations

from collections.abc import Callable, Iterator
from enum import Enum, Flag, StrEnum, auto

from msgspec import Struct


class Span(Struct, frozen=True):
    """`line[start:end]`"""

    line: str
    start: int
    end: int

    @property
    def text(self) -> str:
        return self.line[self.start : self.end]

    @property
    def column(self) -> int:
        """Where it starts, counting from 1 as messages do."""
        return self.start + 1

    def to(self, last: Span) -> Span:
        """From the start of this span to the end of a later one."""
        return Span(self.line, self.start, last.end)

    def overlaps(self, other: Span) -> bool:
        return self.start < other.end and other.start < self.end


class Typed(Struct, frozen=True):
    """Anything that stands in a line."""

    span: Span


class Quoting(Enum):
    """Some platforms have two kinds of quotation, of which only the loose one finds plurals."""

    BARE = auto()
    QUOTED = auto()
    BRACED = auto()


class SearchTerm(Typed, frozen=True):
    """A word, a phrase or a value. `pattern` has no quotes, and has the wildcards of `wise_shell.text.folding`."""

    pattern: str
    quoting: Quoting = Quoting.BARE


class Forms(Flag):
    """The other forms of a word that are found with it."""

    NONE = 0
    PLURALS = auto()
    POSSESSIVES = auto()
    INFLECTIONS = auto()
    SPELLINGS = auto()
    GREEK = auto()


class WithForms(Typed, frozen=True):
    """Words whose other forms were asked for."""

    forms: Forms
    operand: Node


class Repeated(Typed, frozen=True):
    """Words that must occur at least so many times in one field."""

    times: int
    operand: Node


class SubjectTerm(Typed, frozen=True):
    """A subject heading. Its subheadings are as written: `dt`, or `drug therapy`."""

    name: SearchTerm
    explode: bool = False
    major: bool = False
    subheadings: tuple[str, ...] = ()
    explode_subheadings: bool = False


class Period(Typed, frozen=True):
    """The dates from one to another, each a year with any month and day. A blank end is open."""

    low: str
    high: str


class SetName(Typed, frozen=True):
    """A set, with whatever mark stands before its number."""

    number: int

    @property
    def digits(self) -> Span:
        mark = self.span.text.rstrip("0123456789")
        return Span(self.span.line, self.span.start + len(mark), self.span.end)


class SetList(Typed, frozen=True):
    """`or/1-3,7`: one operator over sets. Each range is its first and last set."""

    operator: str
    ranges: tuple[tuple[SetName, SetName], ...]


class Numeral(Typed, frozen=True):
    """A number within a field. It is a set if everything else there is one too, and otherwise a word."""

    as_set: SetName
    as_word: SearchTerm


class AllRecords(Typed, frozen=True):
    pass


class KnownFile(Typed, frozen=True):
    """The records of the studies in a file. No vendor's platform can say this. `name` is without any quotes."""

    name: Span


class FieldName(Typed, frozen=True):
    """`code` is the spelling that the dialect's table of fields uses, if it has the field."""

    code: str


class Fielded(Typed, frozen=True):
    """Something to look for in any of some fields. Within it, another Fielded has the last word."""

    names: tuple[FieldName, ...]
    operand: Node


class Bracketed(Typed, frozen=True):
    inner: Node


class Operator(Typed, frozen=True):
    """AND, OR or NOT, however it was spelled. One that terms side by side imply has an empty span."""

    name: str
    # One that joins the parts of a clause or a limit is not written either.
    is_written: bool = True


class Chain(Typed, frozen=True):
    """Operands with an operator between each two. The dialect's order of operators groups them."""

    operands: tuple[Node, ...]
    operators: tuple[Operator, ...]
    joins: tuple[Join, ...] = ()
    cautions: tuple[Caution, ...] = ()


class SideBySide(Typed, frozen=True):
    """Terms with nothing between them, all of which are wanted. A platform may look for headings among them."""

    operands: tuple[Node, ...]


class Distance(Typed, frozen=True):
    """A proximity operator, as the most words that may lie between its operands."""

    between: int
    ordered: bool


class Proximity(Typed, frozen=True):
    operands: tuple[Node, ...]
    distances: tuple[Distance, ...]


class AnyOrder(Typed, frozen=True):
    """The words of a term in any order, with at most `between` other words among them."""

    term: SearchTerm
    between: int


class NamedLimit(Typed, frozen=True):
    """A limit, filter or defined word, such as `english language` or `hasabstract`."""

    name: str


class DateLimit(Typed, frozen=True):
    code: str
    period: Period


class Limited(Typed, frozen=True):
    """The records of a set or a search that meet a limit, or a Chain of limits."""

    operand: Node
    limit: Node


class WithoutDuplicates(Typed, frozen=True):
    set: SetName


class Asks(StrEnum):
    """What a database is asked about a text."""

    FUNCTION = "is it one of its functions?"
    OWN_KEY = "is it one of its own auxiliary keys?"
    VALUE = "has some record this value, punctuation aside?"
    SPELLING = "has some record this value, with the same symbols that could be syntax?"
    THESAURUS = "is it a preferred or entry term of its thesaurus?"
    HEADING = "is it in its thesaurus, or some record's subject heading?"


class Question(Struct, frozen=True):
    """`function` names the key that a value is looked for in."""

    asks: Asks
    text: str
    function: str = "KEYWORD"


class TwoReadings(Typed, frozen=True):
    """`Type (Statistics)` is a keyword if the database has it, and otherwise a function."""

    question: Question
    if_yes: Node
    if_no: Node
    note_if_no: str = ""


class Join(Struct, frozen=True):
    """Operands `first` to `last` of a Chain may be one thing, as `Wounds and Injuries/` is.

    Without a question they certainly are. Of two joins that overlap, the one listed first is tried first.
    """

    first: int
    last: int
    reading: Node
    question: Question | None
    note_if_no: str = ""


class Caution(Struct, frozen=True):
    """A note to give if the answer is yes. It changes no reading."""

    question: Question
    note: str


class Fault(Typed, frozen=True):
    """A reading that makes no sense. The line is refused only if this reading is the one chosen."""

    message: str
    column: int


Node = (
    SearchTerm
    | SubjectTerm
    | Period
    | SetName
    | SetList
    | Numeral
    | AllRecords
    | KnownFile
    | Fielded
    | Bracketed
    | Chain
    | SideBySide
    | Proximity
    | AnyOrder
    | WithForms
    | Repeated
    | NamedLimit
    | DateLimit
    | Limited
    | WithoutDuplicates
    | TwoReadings
    | Fault
)


def parts(node: Node) -> tuple[Node, ...]:
    """The nodes directly inside one, in all of its readings."""
    match node:
        case SearchTerm() | SetName():
            return ()
        case Chain():
            return (*node.operands, *(join.reading for join in node.joins))
        case SideBySide() | Proximity():
            return node.operands
        case Fielded() | WithForms() | Repeated():
            return (node.operand,)
        case Bracketed():
            return (node.inner,)
        case SubjectTerm():
            return (node.name,)
        case AnyOrder():
            return (node.term,)
        case Limited():
            return (node.operand, node.limit)
        case WithoutDuplicates():
            return (node.set,)
        case TwoReadings():
            return (node.if_yes, node.if_no)
    return ()


def walk(node: Node, answer: Callable[[Question], bool] | None = None) -> Iterator[Node]:
    """A node and every node inside it, left to right. Given an `answer`, of TwoReadings only the one that holds."""
    pending = [node]
    while pending:
        yield (found := pending.pop())
        if answer and isinstance(found, TwoReadings):
            pending.append(found.if_yes if answer(found.question) else found.if_no)
        else:
            pending.extend(reversed(parts(found)))


class Line(Struct, frozen=True):
    """A parsed line. It has passed over its dialect's comments, and any stray punctuation."""

    root: Node
    passed_over: tuple[Span, ...] = ()
    notes: tuple[str, ...] = ()
