"""From one line to its outline."""

from collections.abc import Callable, Mapping, Sequence
from itertools import islice
from typing import NamedTuple

from wise_shell.errors import QueryError
from wise_shell.model import fields
from wise_shell.query import codes, headings, lines, ordering, periods, syntax
from wise_shell.query.description import Dated, Exploded, Meaning, Subject, Whole
from wise_shell.query.guessing import guessed
from wise_shell.query.lint.outline import (
    AllOf,
    AnyOf,
    Element,
    OperatorRun,
    Restriction,
    Reworked,
    Search,
    Sought,
    SoughtHeading,
    Together,
    UseOfSet,
)
from wise_shell.query.readings import Readings
from wise_shell.query.syntax import Asks, Forms, Node, Question, SearchTerm, Span, SubjectTerm

_HEADING_FIELDS = (fields.HEADING, fields.KEYWORD, fields.MAJOR)


class Knowledge(NamedTuple):
    """What is known of the database that a strategy is meant for. Without one, its `keys` may be any."""

    answer: Callable[[Question], bool] = guessed
    keys: Mapping[str, fields.KeyField] | None = None


class _Under(NamedTuple):
    codes: tuple[str, ...]
    meanings: tuple[Meaning, ...]
    forms: Forms = Forms.NONE
    numerals_are_sets: bool = False


class LineReader:
    """`made` has the searches above, by the numbers of their sets. `faults` are those that leave the rest readable."""

    def __init__(self, search: Search, made: Mapping[int, Search], knowledge: Knowledge) -> None:
        self._search, self._dialect, self._made, self._knowledge = search, search.dialect, made, knowledge
        self._readings = Readings(knowledge.answer, lambda _: None)
        self.faults: list[QueryError] = []

    def read(self) -> None:
        """Give the search its outline, or raise a QueryError."""
        line, dialect = lines.prepared(self._search.step.text), self._dialect
        under = _Under((), dialect.unfielded)
        if self._is_one_keyword(line):
            self._search.root = self._term(SearchTerm(Span(line, 0, len(line)), line.strip()), under)
            return
        with lines.within_depth():
            parsed = lines.parse(line, dialect, self._knowledge.answer)
            self._search.root, self._search.notes = self._element(parsed.root, under), parsed.notes

    def _is_one_keyword(self, line: str) -> bool:
        """A line that is a keyword of the database need not fit the grammar."""
        could_be = self._dialect.database_keys and self._knowledge.keys and any(map(str.isalpha, line))
        return bool(could_be) and self._knowledge.answer(Question(Asks.SPELLING, line))

    def _element(self, node: Node, under: _Under) -> Element:
        node, search = self._readings.chosen(node), self._search
        match node:
            case SearchTerm():
                return self._term(node, under)
            case SubjectTerm():
                return self._heading(node)
            case syntax.Chain():
                return self._chain(node, under)
            case syntax.Bracketed(_, inner):
                return self._element(inner, under)
            case syntax.Fielded():
                return self._element(node.operand, self._under(node, under))
            case syntax.WithForms(_, forms, operand):
                return self._element(operand, under._replace(forms=under.forms | forms))
            case syntax.Numeral(_, as_set, as_word):
                return self._element(as_set if under.numerals_are_sets else as_word, under)
            case syntax.SetName(span, number):
                return self._set(span, number, under)
            case syntax.SetList():
                return self._set_list(node, under)
            case syntax.SideBySide() | syntax.Limited():
                return AllOf(node.span, search, self._each(syntax.parts(node), under))
            case syntax.Proximity() | syntax.AnyOrder():
                return Together(node.span, search, self._each(syntax.parts(node), under))
            case syntax.Repeated() | syntax.WithoutDuplicates():
                return Reworked(node.span, search, self._each(syntax.parts(node), under))
            case syntax.NamedLimit(span, name):
                return Restriction(span, search, name)
            case syntax.Period():
                periods.iso_ends(node)
        return Restriction(node.span, search)

    def _each(self, nodes: Sequence[Node], under: _Under) -> list[Element]:
        return [self._element(node, under) for node in nodes]

    def _term(self, term: SearchTerm, under: _Under) -> Element:
        match under.meanings:
            case [Subject() as meaning]:
                return self._heading(headings.subject_term(term, meaning))
            case [Whole(field) | Exploded(field) as meaning] if field.name in (each.name for each in _HEADING_FIELDS):
                heading = SubjectTerm(term.span, term, isinstance(meaning, Exploded), major=field is fields.MAJOR)
                return SoughtHeading(term.span, self._search, heading, is_keyword=field is not fields.HEADING)
        is_mapped = codes.is_mapped(term, under.codes, self._dialect)
        forms = under.forms | self._dialect.forms.get(term.quoting, Forms.NONE)
        return Sought(term.span, self._search, term, under.codes, under.meanings, forms, is_mapped)

    def _heading(self, heading: SubjectTerm) -> Element:
        for each in heading.subheadings:
            try:
                headings.subheading_names(each, self._dialect.headings, explode=False, column=heading.span.column)
            except QueryError as error:
                self.faults.append(QueryError(f"{error} Correct it, or remove it.", error.column))
        return SoughtHeading(heading.span, self._search, heading)

    def _meanings(self, name: syntax.FieldName) -> tuple[Meaning, ...]:
        dialect, keys = self._dialect, self._knowledge.keys
        if dialect.database_keys and (key := (keys or fields.KEY_FUNCTIONS).get(name.code)):
            return (Dated(key) if key.dated else Whole(key),)
        if dialect.database_keys and keys is None and name.code not in dialect.fields:
            return (Whole(fields.auxiliary_field(name.code)),)
        try:
            return codes.meanings_of(name, dialect, [*keys] if keys and dialect.database_keys else [])
        except QueryError as error:
            self.faults.append(error)
            return ()

    def _under(self, fielded: syntax.Fielded, outer: _Under) -> _Under:
        """`(1 or 2).ti.` names two sets, but in `(1 or one).ti.` the 1 is a word."""
        meanings = tuple(meaning for name in fielded.names for meaning in self._meanings(name))
        terms = [node for node in syntax.walk(fielded.operand) if isinstance(node, SearchTerm | syntax.Numeral)]
        are_sets = all(isinstance(term, syntax.Numeral) and term.as_set.number in self._made for term in terms)
        named = tuple(name.code for name in fielded.names)
        return _Under(named, meanings, outer.forms, are_sets and bool(codes.text_fields(meanings)))

    def _set(self, span: Span, number: int, under: _Under) -> Element:
        use = UseOfSet(span, self._search, number, self._made.get(number))
        return Reworked(span, self._search, [use]) if under.codes else use

    def _set_list(self, listed: syntax.SetList, under: _Under) -> Element:
        members = []
        for first, last in listed.ranges:
            # A range may be of any length, so one of its missing sets stands for all.
            numbers = range(first.number, last.number + 1)
            missing = islice((number for number in reversed(numbers) if number not in self._made), 1)
            named = sorted([*(number for number in self._made if number in numbers), *missing])
            members += [self._set(first.span.to(last.span), number, under) for number in named]
        return (AnyOf if listed.operator == "OR" else AllOf)(listed.span, self._search, members)

    def _chain(self, chain: syntax.Chain, under: _Under) -> Element:
        links, order = list(self._readings.links(chain)), self._dialect.order
        run = OperatorRun([operand for _, operand in links], [operator for operator, _ in links if operator])
        self._search.runs.append(run)
        operands, operators = ordering.with_proximity_ranked(run.operands, run.operators, order)
        return ordering.grouped(self._each(operands, under), [each.name for each in operators], order, self._combined)

    def _combined(self, first: Element, following: list[tuple[str, Element]]) -> Element:
        span = first.span.to(following[-1][1].span)
        kept = [first, *(each for operator, each in following if operator != "NOT")]
        if following[0][0] == "OR":
            return AnyOf(span, self._search, kept)
        return AllOf(span, self._search, kept, [each for operator, each in following if operator == "NOT"])
