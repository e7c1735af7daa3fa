"""From a line's syntax tree to what it asks for. This is binding, as far as that goes without a database."""

import re
from collections.abc import Callable, Mapping, Sequence

from wise_shell.errors import QueryError
from wise_shell.model import fields
from wise_shell.model.fields import KeyField, TextField
from wise_shell.query import codes, description, headings, ordering, periods, syntax
from wise_shell.query.contexts import FieldContext
from wise_shell.query.description import Dialect, Limits, Meaning
from wise_shell.query.readings import Readings
from wise_shell.query.syntax import Node, Question, Quoting, SearchTerm
from wise_shell.query.translate import sought
from wise_shell.query.translate.sought import InFields, Sought, WholeValue
from wise_shell.text.folding import WILDCARD, one_line


def _combined(first: Sought, following: list[tuple[str, Sought]]) -> Sought:
    kept, subtracted = ordering.kept_and_subtracted(first, following)
    return sought.any_of(kept) if following[0][0] == "OR" else sought.all_of(kept, subtracted)


class Resolver:
    """`sets` are the earlier lines, by number, and `keys` the functions of the database, if there is one."""

    def __init__(
        self,
        dialect: Dialect,
        sets: Mapping[int, Sought],
        answer: Callable[[Question], bool],
        keys: Mapping[str, KeyField],
    ) -> None:
        self._dialect, self._sets, self._keys = dialect, sets, keys
        self._readings = Readings(answer, lambda _: None)

    def resolved(self, root: Node) -> Sought:
        return self._node(root, FieldContext.unfielded(self._dialect))

    def _node(self, node: Node, field: FieldContext) -> Sought:
        match node := self._readings.chosen(node):
            case SearchTerm():
                return self._side_by_side([node], field)
            case syntax.SideBySide(_, operands):
                return self._side_by_side(operands, field)
            case syntax.SetName():
                return self._set(node.number, node.span, field)
            case syntax.SetList(_, operator, ranges):
                numbers = (number for first, last in ranges for number in range(first.number, last.number + 1))
                listed = [self._set(number, node.span, field) for number in numbers]
                return sought.any_of(listed) if operator == "OR" else sought.all_of(listed)
            case syntax.Numeral(_, as_set, as_word):
                return self._node(as_set if field.numerals_are_sets else as_word, field)
            case syntax.Chain():
                return self._chain(node, field)
            case syntax.Bracketed(_, inner):
                return self._node(inner, field)
            case syntax.Fielded():
                return self._node(node.operand, field.inside(node, self._meanings, self._sets.__contains__))
            case syntax.SubjectTerm():
                return self._heading(node)
            case syntax.Proximity():
                return self._proximity(node, field)
            case syntax.AnyOrder(_, term, between):
                return InFields(frozenset(field.text_fields), sought.Scattered(self._wording(term, field), between))
            case syntax.WithForms(_, forms, operand):
                return self._node(operand, field.with_forms(forms))
            case syntax.Repeated(_, times, operand):
                words = self._words(self._node(operand, field), operand.span)
                return InFields(words.fields, words.match, times)
            case syntax.Period() if isinstance(dated := field.meanings[0], description.Dated):
                return sought.Dates(dated.field, *periods.ends_in(dated.field, node))
            case syntax.Limited(_, operand, limit):
                return sought.all_of([self._node(operand, field), self._node(limit, field)])
            case syntax.NamedLimit(span, name):
                return self._limit(name, self._dialect.limits, span.text)
            case syntax.DateLimit(span, code, period):
                if isinstance(meant := self._dialect.fields.get(code), description.Dated):
                    return sought.Dates(meant.field, *periods.ends_in(meant.field, period))
                return sought.Unsayable(span.text)
            case syntax.WithoutDuplicates(_, name):
                self._set(name.number, name.span, field)
                return sought.OnePerWork(name.number)
            case syntax.KnownFile(span):
                return sought.InOwnWords(span.text)
            case syntax.AllRecords():
                return sought.EveryRecord()
        return sought.Unsayable(node.span.text)

    def _meanings(self, name: syntax.FieldName) -> tuple[Meaning, ...]:
        return codes.meanings_of(name, self._dialect, self._keys)

    def _wording(self, term: SearchTerm, field: FieldContext) -> sought.Wording:
        return sought.Wording(term.pattern, field.forms_of(term, self._dialect))

    def _side_by_side(self, operands: Sequence[Node], field: FieldContext) -> Sought:
        parts: list[Sought] = []
        for operand in operands:
            if not isinstance(operand, SearchTerm):
                parts.append(self._node(operand, field))
            elif not codes.is_mapped(operand, field.codes, self._dialect):
                parts.append(self._term(operand, field))
            elif parts and isinstance(run := parts[-1], sought.MappedWords):
                parts[-1] = sought.MappedWords(f"{run.text} {operand.pattern}")
            else:
                parts.append(sought.MappedWords(operand.pattern))
        return sought.all_of(parts)

    def _term(self, term: SearchTerm, field: FieldContext) -> Sought:
        options = [found for meaning in field.meanings if (found := self._value(meaning, term))]
        if chosen := frozenset(field.text_fields):
            options.insert(0, InFields(chosen, self._wording(term, field)))
        return sought.any_of(options) if options else sought.Unsayable(f"{term.span.text} in {','.join(field.codes)}")

    def _value(self, meaning: Meaning, term: SearchTerm) -> Sought | None:
        value, rules = codes.value_of(term, meaning), self._dialect.headings
        match meaning:
            case description.Whole(field, is_pmid=True):
                return WholeValue(field, value, is_pmid=True)
            case description.Whole(field) | description.Assigned(field):
                return WholeValue(field, value)
            case description.Exploded(field):
                return WholeValue(field, value, exploded=True)
            case description.Person(field):
                return WholeValue(field, value, no_further_initials=codes.has_exact_initials(meaning, term))
            case description.Subject():
                return self._heading(headings.subject_term(term, meaning))
            case description.DrugAction():
                return sought.DrugsWith(value)
            case description.Dated(field):
                return sought.Dates(field, *periods.ends_in(field, term))
            case description.Subheading() if WILDCARD.search(value):
                return WholeValue(fields.SUBHEADING, value)
            case description.Subheading(explode):
                name = headings.subheading_names(value, rules, explode=False, column=term.span.column)[0]
                return WholeValue(fields.SUBHEADING, value if len(value) == 2 else name, exploded=explode)
            case description.LongNumber(field, digits) if term.quoting is Quoting.BARE and re.fullmatch(
                f"[0-9]{{{digits},}}", value
            ):
                return WholeValue(field, value)
            case description.Filter(limits):
                return self._limit(value, limits, term.span.text)
        return None

    def _heading(self, heading: syntax.SubjectTerm) -> Sought:
        rules, column, under = self._dialect.headings, heading.span.column, list[str]()
        for written in heading.subheadings:
            names = headings.subheading_names(written, rules, explode=heading.explode_subheadings, column=column)
            # A code that MeSH and Emtree share is written as that code again.
            under += names if heading.explode_subheadings else names[:1]
        mapping, name = headings.mapping_of(heading.name, rules)
        return sought.SubjectHeading(name, heading.explode, heading.major, tuple(under), mapping, rules.finds_types)

    def _limit(self, name: str, limits: Limits, written: str) -> Sought:
        if not (defined := codes.defined_limit(name, limits, self._dialect)):
            return sought.Unsayable(one_line(written))
        meaning = Resolver(defined.dialect, {}, lambda _: False, fields.KEY_FUNCTIONS).resolved(defined.root)
        return sought.DefinedBy(defined.definition, meaning, one_line(written))

    def _set(self, number: int, span: syntax.Span, field: FieldContext) -> Sought:
        """In a field, a set keeps the records that have its words there."""
        if number not in self._sets:
            raise QueryError(f"There is no set {number} before this line.", span.column)
        if not field.codes:
            return sought.SetNumber(number)
        return sought.Conjunction(
            (sought.SetNumber(number), self._moved(self._sets[number], frozenset(field.text_fields), span))
        )

    def _moved(self, found: Sought, chosen: frozenset[TextField], span: syntax.Span) -> Sought:
        match found:
            case InFields(_, words, times) if chosen:
                return InFields(chosen, words, times)
            case sought.SetNumber(number):
                return self._moved(self._sets[number], chosen, span)
            case sought.Disjunction(operands):
                return sought.Disjunction(tuple([self._moved(each, chosen, span) for each in operands]))
            case sought.Conjunction(operands, without):
                return sought.Conjunction(tuple([self._moved(each, chosen, span) for each in operands]), without)
        raise QueryError("This set is not made of words, so a suffix cannot apply.", span.column)

    def _chain(self, chain: syntax.Chain, field: FieldContext) -> Sought:
        order = self._dialect.order
        run = ordering.with_proximity_ranked(self._readings.run(chain), order)
        return ordering.grouped([self._node(member, field) for member in run.operands], run.names, order, _combined)

    def _words(self, found: Sought, span: syntax.Span) -> InFields:
        match found:
            case InFields(times=1):
                return found
            case sought.SetNumber(number):
                return self._words(self._sets[number], span)
            case sought.Conjunction((sought.SetNumber(), moved), ()):
                return self._words(moved, span)
            case sought.Disjunction(operands):
                options = [self._words(each, span) for each in operands]
                if len({option.fields for option in options}) == 1:
                    return InFields(options[0].fields, sought.Alternatives(tuple(option.match for option in options)))
        raise QueryError("Only words, phrases, or-groups and proximities can stand here.", span.column)

    def _proximity(self, proximity: syntax.Proximity, field: FieldContext) -> Sought:
        field = field.for_proximity(self._dialect)
        first, *others = [self._words(self._node(operand, field), operand.span) for operand in proximity.operands]
        match = first.match
        for distance, other in zip(proximity.distances, others, strict=True):
            match = sought.Nearby(match, other.match, distance.between, distance.ordered)
        if not (shared := first.fields.intersection(*(other.fields for other in others))):
            raise QueryError(
                "These operands are in different fields, so they can never be near.", proximity.span.column
            )
        return InFields(shared, match)
