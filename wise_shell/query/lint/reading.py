"""From one line to its outline."""

from collections.abc import Callable, Mapping, Sequence
from itertools import islice
from typing import NamedTuple

from wise_shell.errors import QueryError
from wise_shell.model import fields
from wise_shell.query import codes, headings, lines, ordering, periods, syntax
from wise_shell.query.contexts import FieldContext
from wise_shell.query.description import Exploded, Meaning, Subject, Whole
from wise_shell.query.guessing import guessed
from wise_shell.query.lint.outline import (
    AllOf,
    AnyOf,
    Element,
    Restriction,
    Reworked,
    Search,
    Sought,
    SoughtHeading,
    Together,
    UseOfSet,
)
from wise_shell.query.readings import Readings
from wise_shell.query.syntax import Asks, Node, Question, SearchTerm, Span, SubjectTerm

_HEADING_FIELDS = (fields.HEADING, fields.KEYWORD, fields.MAJOR)


class Knowledge(NamedTuple):
    """What is known of the database that a strategy is meant for. Without one, its `keys` may be any."""

    answer: Callable[[Question], bool] = guessed
    keys: Mapping[str, fields.KeyField] | None = None


class LineReader:
    """`made` has the searches above, by the numbers of their sets. `faults` are those that leave the rest readable."""

    def __init__(self, search: Search, made: Mapping[int, Search], knowledge: Knowledge) -> None:
        self._search, self._dialect, self._made, self._knowledge = search, search.dialect, made, knowledge
        self._readings = Readings(knowledge.answer, lambda _: None)
        self.faults: list[QueryError] = []

    def read(self) -> None:
        """Give the search its outline, or raise a QueryError."""
        line, dialect = lines.prepared(self._search.step.text), self._dialect
        under = FieldContext.unfielded(dialect)
        if self._is_one_keyword(line):
            self._search.root = self._term(SearchTerm(Span(line, 0, len(line)), line.strip()), under)
            return
        with lines.within_depth():
            parsed = lines.parse(line, dialect, self._knowledge.answer)
            self._search.root = self._element(parsed.root, under)

    def _is_one_keyword(self, line: str) -> bool:
        """A line that is a keyword of the database need not fit the grammar."""
        could_be = self._dialect.database_keys and self._knowledge.keys and any(map(str.isalpha, line))
        return bool(could_be) and self._knowledge.answer(Question(Asks.SPELLING, line))

    def _element(self, node: Node, under: FieldContext) -> Element:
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
                return self._element(node.operand, under.inside(node, self._meanings, self._made.__contains__))
            case syntax.WithForms(_, forms, operand):
                return self._element(operand, under.with_forms(forms))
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

    def _each(self, nodes: Sequence[Node], under: FieldContext) -> list[Element]:
        return [self._element(node, under) for node in nodes]

    def _term(self, term: SearchTerm, under: FieldContext) -> Element:
        match under.meanings:
            case [Subject() as meaning]:
                return self._heading(headings.subject_term(term, meaning))
            case [Whole(field) | Exploded(field) as meaning] if field.name in (each.name for each in _HEADING_FIELDS):
                heading = SubjectTerm(term.span, term, isinstance(meaning, Exploded), major=field is fields.MAJOR)
                return SoughtHeading(term.span, self._search, heading, is_keyword=field is not fields.HEADING)
        is_mapped = codes.is_mapped(term, under.codes, self._dialect)
        forms = under.forms_of(term, self._dialect)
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
        if dialect.database_keys and keys is None and name.code not in (*dialect.fields, *fields.KEY_FUNCTIONS):
            return (Whole(fields.auxiliary_field(name.code)),)
        try:
            return codes.meanings_of(name, dialect, keys or fields.KEY_FUNCTIONS)
        except QueryError as error:
            self.faults.append(error)
            return ()

    def _set(self, span: Span, number: int, under: FieldContext) -> Element:
        use = UseOfSet(span, self._search, number, self._made.get(number))
        return Reworked(span, self._search, [use]) if under.codes else use

    def _set_list(self, listed: syntax.SetList, under: FieldContext) -> Element:
        members = []
        for first, last in listed.ranges:
            # A range may be of any length, so one of its missing sets stands for all.
            numbers = range(first.number, last.number + 1)
            missing = islice((number for number in reversed(numbers) if number not in self._made), 1)
            named = sorted([*(number for number in self._made if number in numbers), *missing])
            members += [self._set(first.span.to(last.span), number, under) for number in named]
        return (AnyOf if listed.operator == "OR" else AllOf)(listed.span, self._search, members)

    def _chain(self, chain: syntax.Chain, under: FieldContext) -> Element:
        written, order = self._readings.run(chain), self._dialect.order
        self._search.runs.append(written)
        run = ordering.with_proximity_ranked(written, order)
        return ordering.grouped(self._each(run.operands, under), run.names, order, self._combined)

    def _combined(self, first: Element, following: list[tuple[str, Element]]) -> Element:
        span = first.span.to(following[-1][1].span)
        kept, subtracted = ordering.kept_and_subtracted(first, following)
        if following[0][0] == "OR":
            return AnyOf(span, self._search, kept)
        return AllOf(span, self._search, kept, subtracted)
