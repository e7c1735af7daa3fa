"""What describes a dialect. Its parser, binding, detection, colouring and /HELP all read one Dialect."""

from __future__ import annotations

from collections.abc import Callable, Iterator, Mapping, Sequence
from enum import Enum, auto
from importlib import import_module
from typing import Protocol, cast

from msgspec import Struct

from wise_shell.model.fields import KeyField, TextField
from wise_shell.query.syntax import FieldName, Forms, Line, Node, Quoting, Span


class Words(Struct, frozen=True):
    """A term is words or a phrase in any of some text fields."""

    fields: tuple[TextField, ...]
    note: str = ""


class Whole(Struct, frozen=True):
    """A term is one whole value of a key field."""

    field: KeyField
    note: str = ""
    # What the platform's own numbers start with, where a searcher may leave it out: the PMC of PMC1234567.
    prefix: str = ""
    # Whether an accession number under this code is usually a PMID.
    is_pmid: bool = False


class Person(Struct, frozen=True):
    """A term is a name, in either order. Quoted in one of some ways, its initials are all that the name may have."""

    field: KeyField
    exact: tuple[Quoting, ...] = ()


class Dated(Struct, frozen=True):
    """A term is a date or a period."""

    field: KeyField


class Exploded(Struct, frozen=True):
    """A term is a thesaurus term, with all that are narrower. With `if_known`, any other term is a whole value."""

    field: KeyField
    if_known: bool = False


class Subject(Struct, frozen=True):
    """A term is a subject heading, with any subheadings after a slash. With `plus`, a + after it explodes it."""

    explode: bool = False
    major: bool = False
    plus: bool = False
    note: str = ""


class DrugAction(Struct, frozen=True):
    """A term is a pharmacological action, and stands for the drugs that have it."""


class Assigned(Struct, frozen=True):
    """A term is one that indexers assign and that the dialect spells, so it is not looked for in the thesaurus."""

    field: KeyField


class Subheading(Struct, frozen=True):
    """A term is a subheading's name or code, under any heading."""

    explode: bool
    wildcards: bool = False


class LongNumber(Struct, frozen=True):
    """A term that is an unquoted number of at least `digits` digits is an identifier."""

    field: KeyField
    digits: int


class LimitDefinition(Struct, frozen=True):
    """What a limit stands for: a line in the ACTION language, or with `is_own` in the limit's own dialect."""

    line: str
    note: str = ""
    is_own: bool = False
    # Of the limits that are ticked in a platform's side bar, those of one group are alternatives.
    group: str = ""


# A limit's definition, given its name; or nothing, if WISE cannot honour it.
Limits = Callable[[str], LimitDefinition | None]


class Filter(Struct, frozen=True):
    """A term is the name of a limit."""

    limits: Limits
    what: str = "a named limit"


class Absent(Struct, frozen=True):
    """The platform searches something that no export holds, such as `cited references`."""

    what: str


# How the terms under a field code are searched.
Meaning = (
    Words
    | Whole
    | Person
    | Dated
    | Exploded
    | Subject
    | DrugAction
    | Assigned
    | Subheading
    | LongNumber
    | Filter
    | Absent
)

# The ranks of operators, loosest first. Within a rank they apply from left to right. Proximity binds tightest,
# unless NEAR has a rank.
Order = tuple[tuple[str, ...], ...]
LEFT_TO_RIGHT: Order = (("AND", "OR", "NOT"),)
OR_LAST: Order = (("OR",), ("AND", "NOT"))
NOT_FIRST: Order = (("OR",), ("AND",), ("NOT",))


class Uncertainty(Struct, frozen=True):
    """Another value that the dialect's `order`, `stop_words` or `slack` may have on the platform.

    Where it would give another set, the user is told. The note has a place for that set's {count}.
    """

    attribute: str
    value: Order | frozenset[str] | int
    note: str


class HeadingRules(Struct, frozen=True, kw_only=True):
    # The platform's vocabulary, if users are unlikely to have it. Without a thesaurus, explosion is then no error.
    licensed: str = ""
    # Whether a heading also finds the publication type of that name.
    finds_types: bool = False
    # Whether a heading is also tried in other spellings and word orders, while one in quotes is not even an entry term.
    maps_unless_quoted: bool = False
    # Whether a subheading may be Emtree's as well as MeSH's.
    emtree: bool = False
    # And CINAHL's.
    cinahl: bool = False


class History(Struct, frozen=True):
    """How a platform's strategies are laid out in print, besides the numbers and counts that all have."""

    # Whether a block may open with a caption, as in `2. Population: children`.
    captions: bool = False
    # Whether terms side by side are all wanted. If so, a number after a search may be a term.
    implies_and: bool = True
    # Whether a phrase may be in single quotes.
    single_quotes: bool = False
    # A regular expression for the platform's own debris, which is taken off the end of a line or is all of it.
    debris: str = ""
    # A word that is debris at the end of a line, if the layout shows that it is no term.
    link: str = ""
    # Whether a colon at the end of a word truncates it, so that `random:` is no caption.
    colon_truncates: bool = False
    # A regular expression for a line that limits the search above it.
    limit_lines: str = ""


class Mark(Struct, frozen=True):
    """A piece of a line that is a dialect's own syntax. Several platforms may share the mark of a set."""

    span: Span
    is_set: bool = False


class Nearness(Struct, frozen=True):
    """A proximity operator. The most words between its operands are its number plus `offset`."""

    ordered: bool
    offset: int = 0
    # The number, where none is written.
    default: int | None = None


class Notation(Struct, frozen=True, kw_only=True):
    """What the terminals of a platform's grammar mean."""

    # The operators in capitals, without their numbers.
    proximities: Mapping[str, Nearness]
    # Each wildcard, in those of `wise_shell.text.folding`.
    wildcards: Mapping[str, str]
    # The codes for each name that the platform's search form gives a field, in lower case.
    field_names: Mapping[str, str] = {}
    # If words side by side must be near each other, how many may lie between. Otherwise all are just wanted.
    words_between: int | None = None
    # The codes of words in which those side by side are one name, and so a phrase.
    name_codes: tuple[str, ...] = ()
    # Whether the platform honours a wildcard in a quoted phrase.
    wildcards_in_phrases: bool = True
    drops_final_question_mark: bool = False
    # Whether it takes a wildcard at the start of a word, and how many characters a truncated word must have.
    leading_wildcards: bool = True
    shortest_stem: int = 0
    # The tree for a CLAUSE, which is an operand with a syntax of its own, such as `[mh Asthma]`.
    clause: Callable[[Span], Node] | None = None
    # The tree for a search with the TRAILER that follows it, such as `Limiters - English Language`.
    trailer: Callable[[Node, Span], Node] | None = None


class Identifier(Enum):
    """Kinds of number that WISE keeps in one field, and platforms in several."""

    PMID = auto()
    PMCID = auto()
    SCOPUS = auto()
    WEB_OF_SCIENCE = auto()
    COCHRANE = auto()
    # PsycInfo's and ERIC's, which are the same on each platform that has the database.
    HOSTED = auto()
    ISBN = auto()


def _plain_period(code: str, low: str, high: str) -> str:
    return f"{code}({low if low == high else f'{low}-{high}'})"


class Writing(Struct, frozen=True, kw_only=True):
    """How a searcher writes for a platform. Braces are for `str.format`, and an empty text is what it lacks."""

    # AND, OR and NOT.
    operators: tuple[str, str, str] = ("AND", "OR", "NOT")
    set_form: str = "#{}"
    set_list: str = ""
    deduplication: str = ""
    remark: str = ""
    # A search for every record; or if it has none, for every year.
    everything: str
    has_every_record: bool = False

    # With {code} and {term}.
    fielded: str
    codes_cover_brackets: bool = True
    code_separator: str = ""
    # The codes of words that are in common use, best first. An empty one is a term without a code.
    word_codes: tuple[str, ...]
    quote: str = '"'
    apostrophe: str = "'"
    braces: bool = False
    bare_phrases: bool = False
    # The functions that ask for each kind of form.
    form_names: Mapping[Forms, str] = {}
    mapped: str = ""

    # How each wildcard of `wise_shell.text.folding`, or a run of them, is written; and at most so many characters.
    wildcards: Mapping[str, str]
    limited_truncation: str = ""
    # How many characters must stand before a wildcard.
    shortest_prefix: int = 0
    may_end_in_one: bool = True

    # Proximity in either order, in order, and side by side. The number is the words between, plus `distance_offset`.
    near: str = ""
    before: str = ""
    adjacent: str = ""
    distance_offset: int = 0
    # With {words}, {between} and perhaps the {code}, which must then be one of `window_codes`.
    window: str = ""
    window_codes: tuple[str, ...] = ()
    # With {term} and {times}.
    frequency: str = ""

    # The operands for a name, whether exploded, whether major, and the codes of its subheadings.
    heading: Callable[[str, bool, bool, Sequence[str]], list[str]] | None = None
    vocabulary: str = ""
    # Where there are no headings, the code under which their words are sought.
    heading_code: str = ""
    # Whether its records carry any thesaurus's terms.
    has_index_terms: bool = True
    has_subheading: Callable[[str], object] = bool
    explodes_subheadings: bool = False
    # The codes that take a subheading alone, and the one that takes any document type.
    subheading_codes: tuple[str, ...] = ()
    type_code: str = ""
    # The document types of other platforms that this one is known to lack, by `filters.squashed`.
    lacks_types: frozenset[str] = frozenset()
    # The code for each kind of number that it has. A PMID or an ISBN needs none, if its field's first code takes it.
    identifier_codes: Mapping[Identifier, str] = {}
    drug_action: str = ""
    # Codes that are read but never written, since their meaning differs between the platform's databases.
    unwritten_codes: tuple[str, ...] = ()
    # Whether a journal is found by its abbreviation too; and whether further initials need a truncation.
    finds_abbreviations: bool = False
    truncates_initials: bool = False

    # The operand for a code and two ISO dates, of which an open end is empty.
    period: Callable[[str, str, str], str] | None = _plain_period
    # The text for each limit that the platform really has, by a name that `Dialect.limits` knows.
    limits: Mapping[str, str] = {}
    # Where limits are a line of their own: with the set and the limits; and the limit for a period.
    limit_line: str = ""
    limits_combine: bool = False
    limit_language: Callable[[str], str] | None = None
    limit_period: Callable[[str, str, str], str] = _plain_period


class ReaderModule(Protocol):
    def read(self, line: str, dialect: Dialect) -> Line:
        """The syntax tree of a line, or a QueryError."""

    def marks(self, line: str, dialect: Dialect) -> Iterator[Mark]:
        """The pieces of any line that could hardly be anything but this dialect's syntax."""


class Dialect(Struct, frozen=True, kw_only=True):
    # As /DIALECT and saved searches spell it, and as people do.
    name: str
    title: str
    # The module that has `read` and `marks`, and the files of grammar/ that together are its grammar.
    reader_module: str
    grammar: tuple[str, ...]
    help: str = ""

    # For each code, how its terms are searched: in any of some ways.
    fields: Mapping[str, Meaning | tuple[Meaning, ...]]
    # Whether the database's own keys are fields too.
    database_keys: bool = False
    # What a term outside any field means.
    unfielded: tuple[Meaning, ...]
    # The codes under which plain words are mapped to headings, journals and authors. An empty one is no field.
    maps_terms: tuple[str, ...] = ()
    # How a code is written, as in ".{}."
    field_form: str
    # Why a field is refused, given the codes that would not be. By default, they are listed.
    unknown_field: Callable[[FieldName, Sequence[str]], str] | None = None
    limits: Limits = lambda _: None
    headings: HeadingRules = HeadingRules()

    # The forms that are found with a word that has no wildcard, by how it is quoted.
    forms: Mapping[Quoting, Forms] = {}
    # In a phrase, these stand for any word.
    stop_words: frozenset[str] = frozenset()

    order: Order
    doubts: tuple[Uncertainty, ...] = ()
    # Whether an operator in lower case deserves a note, and one that is only implied.
    capital_operators: bool = False
    notes_implied_operators: bool = False
    proximity: str
    # How many more words than a proximity says may lie between its operands, if it takes them in either order.
    slack: int = 0
    # For codes of whole values, the code whose words a proximity searches instead.
    proximity_codes: Mapping[str, str] = {}
    # What may stand before a set's number.
    set_marks: str = ""
    # Regular expressions for what is syntax here and would be ordinary words in another dialect.
    reserved_words: tuple[str, ...] = ()
    # A regular expression for stretches whose content is never any dialect's syntax.
    verbatim: str = ""
    # Without a History, each line of a file is one search, as typed.
    history: History | None = None
    # For a dialect that is read by the grammar which several platforms share.
    notation: Notation | None = None
    writing: Writing

    # The grammar's terminals in plain words, for errors; and the terminals of each colour at the prompt.
    wording: Mapping[str, str]
    colours: Mapping[str, tuple[str, ...]]

    @property
    def reader(self) -> ReaderModule:
        """Loaded on first use, since a bare keyword needs no parser."""
        return cast(ReaderModule, import_module(self.reader_module))

    def meanings(self, code: str) -> tuple[Meaning, ...]:
        found = self.fields[code]
        return found if isinstance(found, tuple) else (found,)
