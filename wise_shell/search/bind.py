"""Binding: from a line's syntax tree to its plan, in one database and after some sets.

Here readings are chosen, field codes become fields, headings meet the thesaurus and operators are grouped. Whatever
differs between dialects is read from their descriptions.
"""

from collections.abc import Iterator, Sequence
from itertools import groupby
from typing import NamedTuple

import msgspec
from msgspec.structs import replace

from wise_shell.errors import QueryError
from wise_shell.model import fields
from wise_shell.query import codes, detection, lines, ordering, syntax, word_rules
from wise_shell.query.contexts import FieldContext, terms_under
from wise_shell.query.description import (
    Absent,
    Assigned,
    Dated,
    Dialect,
    Filter,
    Limits,
    Meaning,
    Subject,
    Uncertainty,
    Whole,
    Words,
)
from wise_shell.query.dialects.action.keywords import ONLY_SETS, OPERATOR_WORD
from wise_shell.query.readings import Readings
from wise_shell.query.registry import NATIVE
from wise_shell.query.syntax import Asks, Node, Question, Span
from wise_shell.search import leniency, meanings, phrases, plan, rewording, subjects
from wise_shell.search.scope import Scope
from wise_shell.search.term_mapping import TermMapper
from wise_shell.text.folding import one_line, words


class Binding(NamedTuple):
    query: plan.Query
    notes: tuple[str, ...] = ()
    # The numbers in the line that turned out to be sets, and the sets that it needs.
    set_names: tuple[syntax.SetName, ...] = ()
    sets_used: frozenset[int] = frozenset()
    # What else the line may mean on its platform, each with a note that has a place for the {count}.
    otherwise: tuple[tuple[plan.Query, str], ...] = ()
    # The limits that were passed over.
    passed_over: tuple[str, ...] = ()
    # Whether any was, in this line or in a set that it depends on.
    is_loose: bool = False


def bind(typed: str, dialect: Dialect, scope: Scope) -> Binding:
    line, scope.typed = lines.prepared(typed), typed
    if dialect is NATIVE and _is_one_keyword(line, scope):
        return _one_keyword(line)
    with lines.within_depth():
        parsed = lines.parse(line, dialect, scope.answer_now)
        binder = _Binder(dialect, scope, parsed.notes)
        binding = binder.bind(parsed.root)
        if not binder.doubts:
            return binding
        others = _otherwise(parsed.root, dialect, scope, binder.doubts)
        return binding._replace(otherwise=tuple((other, note) for other, note in others if other != binding.query))


def _otherwise(
    root: Node, dialect: Dialect, scope: Scope, doubts: set[Uncertainty]
) -> Iterator[tuple[plan.Query, str]]:
    for doubt in (each for each in dialect.doubts if each in doubts):
        other = msgspec.structs.replace(dialect, **{doubt.attribute: doubt.value})
        try:
            yield _Binder(other, scope).bind(root).query, doubt.note
        except QueryError:
            continue


def _is_one_keyword(line: str, scope: Scope) -> bool:
    """Whether a line is, whole, a keyword of the database. Such a line need not fit the grammar."""
    if ONLY_SETS.fullmatch(line) or lines.is_dedup(line) or not scope.answer(Question(Asks.SPELLING, line)):
        return False
    # Punctuation is ignored in keywords, but `Humans/` is still another dialect's.
    stored = scope.database.spelling(fields.KEYWORD, line) or ""
    if line.strip().casefold() == stored.casefold():
        return True
    return detection.marks_by_dialect(line).keys() <= {NATIVE.name, *detection.marks_by_dialect(stored)}


def _one_keyword(line: str) -> Binding:
    operator = OPERATOR_WORD.search(line)
    notes = (f"This line is a keyword of the database, so it was not split at {operator[0]}.",) if operator else ()
    return Binding(plan.Key(fields.KEYWORD, line.strip(), span=Span(line, 0, len(line))), notes)


def _combined(first: plan.Query, following: list[tuple[str, plan.Query]]) -> plan.Query:
    """A limit that is passed over takes nothing away, and nor does any choice that it is part of."""
    last = following[-1][1]
    span = first.span.to(last.span) if first.span and last.span else None
    kept, subtracted = ordering.kept_and_subtracted(first, following)
    without = tuple(each for each in subtracted if not isinstance(each, plan.PassedOver))
    are_passed_over = [isinstance(operand, plan.PassedOver) for operand in kept]
    if following[0][0] == "OR":
        return plan.PassedOver(span=span) if any(are_passed_over) else plan.Or(tuple(kept), span=span)
    if all(are_passed_over) and not without:
        return plan.PassedOver(span=span)
    return plan.And(tuple(kept), without, span=span)


class _Binder:
    """A limit's definition, which `is_defining`, reads alike in every database, and its values need not be there."""

    def __init__(self, dialect: Dialect, scope: Scope, notes: Sequence[str] = (), *, is_defining: bool = False) -> None:
        self._dialect, self._scope, self._is_defining = dialect, scope, is_defining
        self._readings = Readings((lambda _: False) if is_defining else scope.answer, self._note)
        self._notes = dict.fromkeys(notes)
        self._set_names: list[syntax.SetName] = []
        self._sets_used: set[int] = set()
        self._passed_over: list[str] = []
        # Those of the dialect's doubts that touch this line.
        self.doubts: set[Uncertainty] = set()

    def bind(self, root: Node) -> Binding:
        query = self._query(root, FieldContext.unfielded(self._dialect))
        used, passed_over = frozenset(self._sets_used), tuple(self._passed_over)
        is_loose = bool(passed_over) or any(map(self._scope.is_loose, used))
        if is_loose and leniency.subtracts_loosely(query, self._scope.is_loose):
            self._note(leniency.SUBTRACTED)
        notes, set_names = tuple(self._notes), tuple(self._set_names)
        return Binding(query, notes, set_names, used, passed_over=passed_over, is_loose=is_loose)

    def _note(self, text: str) -> None:
        if text:
            self._notes[text] = None

    def _query(self, node: Node, within: FieldContext) -> plan.Query:
        node = self._readings.chosen(node)
        return replace(self._unplaced(node, within), span=node.span)

    def _unplaced(self, node: Node, within: FieldContext) -> plan.Query:
        match node:
            case syntax.SearchTerm():
                return self._side_by_side([node], within) if self._maps(node, within) else self._term(node, within)
            case syntax.SetName():
                self._set_names.append(node)
                return self._set(node.number, node.span, within)
            case syntax.Chain():
                return self._chain(node, within)
            case syntax.Fielded():
                return self._query(node.operand, self._within(node, within))
            case syntax.Bracketed(_, inner):
                return self._query(inner, within)
            case syntax.SubjectTerm():
                scope = self._scope
                return subjects.subject(scope.database, node, self._dialect.headings, lenient=scope.lenient)
            case syntax.Numeral(_, as_set, as_word):
                return self._query(as_set if within.numerals_are_sets else as_word, within)
            case syntax.SetList():
                return self._set_list(node, within)
            case syntax.SideBySide(_, operands):
                return self._side_by_side(operands, within)
            case syntax.Proximity():
                return self._proximity(node, within)
            case syntax.AnyOrder(_, term, between):
                match = phrases.in_any_order(words(term.pattern), between, within.forms_of(term, self._dialect))
                return plan.Text(within.text_fields, match)
            case syntax.WithForms(_, forms, operand):
                return self._query(operand, within.with_forms(forms))
            case syntax.Repeated(_, times, operand):
                return replace(self._as_words(operand, within, "be counted"), times=times)
            case syntax.Period() if isinstance(dated := within.meanings[0], Dated):
                return meanings.during(dated.field, node)
            case syntax.Limited(_, operand, limit):
                return plan.And((self._query(operand, within), self._query(limit, within)))
            case syntax.NamedLimit(span, name):
                return self._limit(name, self._dialect.limits, span)
            case syntax.DateLimit():
                return self._date_limit(node)
            case syntax.WithoutDuplicates(_, name):
                return plan.Deduplicated(self._query(name, within))
            case syntax.KnownFile():
                return self._scope.known(node.name, self._note)
            case syntax.AllRecords():
                return plan.Everything()
        raise QueryError(f"'{node.span.text[:40]}' does not fit the field that it stands in.", node.span.column)

    def _words(self, term: syntax.SearchTerm, within: FieldContext) -> plan.Match:
        if not (found := words(term.pattern)):
            raise QueryError(meanings.NOTHING_TO_FIND, term.span.column)
        if len(found) > 1:
            for doubt in self._dialect.doubts:
                if isinstance(doubt.value, frozenset) and not doubt.value.isdisjoint(found):
                    self.doubts.add(doubt)
            found = word_rules.without_stop_words(found, self._dialect.stop_words)
        return phrases.phrase(found, within.forms_of(term, self._dialect))

    def _term(self, term: syntax.SearchTerm, within: FieldContext) -> plan.Query:
        """The records that have a term under any of the meanings."""
        options: list[plan.Query] = []
        absent: list[str] = []
        if chosen := within.text_fields:
            options.append(plan.Text(chosen, self._words(term, within)))
        for meaning in within.meanings:
            if isinstance(meaning, Whole | Subject):
                self._note(meaning.note)
            if isinstance(meaning, Whole):
                meaning = Assigned(meaning.field) if self._is_defining else meaning
            if isinstance(meaning, Words):
                self._note(meaning.note)
            elif isinstance(meaning, Absent):
                absent.append(meaning.what)
            elif isinstance(meaning, Filter):
                options.append(self._limit(term.pattern, meaning.limits, term.span))
            elif found := meanings.whole_value(meaning, term, self._scope, self._dialect.headings, self._note):
                options.append(found)
        lacking = " or ".join(absent)
        if not options:
            return self._unhonoured(term.span.text, term.span, f"An export has no {lacking}, so WISE cannot search for")
        if lacking:
            self._note(f"An export has no {lacking}, so only the other fields were searched.")
        return plan.any_of(options)

    def _maps(self, node: Node, within: FieldContext) -> bool:
        return codes.is_mapped(node, within.codes, self._dialect)

    def _side_by_side(self, operands: Sequence[Node], within: FieldContext) -> plan.Query:
        parts: list[plan.Query] = []
        for are_mapped, run in groupby(operands, lambda operand: self._maps(operand, within)):
            if not are_mapped:
                parts += [self._query(operand, within) for operand in run]
                continue
            terms = [operand for operand in run if isinstance(operand, syntax.SearchTerm)]
            mapped = TermMapper(self._scope.database, self._note).mapped(terms)
            parts.append(replace(mapped, span=terms[0].span.to(terms[-1].span)))
        return plan.all_of(parts)

    def _meanings(self, name: syntax.FieldName) -> tuple[Meaning, ...]:
        keys = fields.KEY_FUNCTIONS if self._is_defining else self._scope.database.functions
        return codes.meanings_of(name, self._dialect, keys)

    def _within(self, fielded: syntax.Fielded, outer: FieldContext) -> FieldContext:
        within = outer.inside(fielded, self._meanings, self._scope.has_set)
        if not within.numerals_are_sets:
            numbers = (term.as_set.number for term in terms_under(fielded) if isinstance(term, syntax.Numeral))
            if number := next(filter(self._scope.has_set, numbers), None):
                self._note(f"{number} stands among words under a suffix, so it is a word and not a set.")
        return within

    def _set(self, written: int, span: Span, within: FieldContext) -> plan.Query:
        """In a field, a set keeps the records that have its words there."""
        reference = plan.SetReference(self._scope.number_of(written, span.column), span=span)
        self._sets_used.add(reference.number)
        if not within.codes:
            return reference
        try:
            if not (chosen := within.text_fields):
                raise rewording.NotWordsError
            moved = rewording.in_fields(reference, chosen, self._scope)
        except rewording.NotWordsError:
            raise QueryError(f"Set {written} is not made of words, so a suffix cannot apply.", span.column) from None
        return plan.Narrowed((reference, moved), span=span)

    def _set_list(self, listed: syntax.SetList, within: FieldContext) -> plan.Query:
        operands = []
        for first, last in listed.ranges:
            self._set_names += (first, last)
            span = first.span.to(last.span)
            operands += [self._set(number, span, within) for number in range(first.number, last.number + 1)]
        return plan.Or(tuple(operands)) if listed.operator == "OR" else plan.And(tuple(operands))

    def _chain(self, chain: syntax.Chain, within: FieldContext) -> plan.Query:
        for caution in chain.cautions:
            if self._scope.answer_now(caution.question):
                self._note(caution.note)
        order, written = self._dialect.order, self._readings.run(chain)
        for operator in written.operators:
            self._note_spelling(operator)
        self._doubt_order(written.operands, written.operators)
        run = ordering.with_proximity_ranked(written, order)
        if ordering.mixes_and_with_or(run.names, order):
            self._note("AND and OR are mixed without brackets, so they were applied from left to right.")
        return ordering.grouped([self._query(member, within) for member in run.operands], run.names, order, _combined)

    def _doubt_order(self, members: Sequence[Node], written: Sequence[syntax.Operator]) -> None:
        """Take up each doubt on the order of operators, if the other order could group this chain differently."""
        order, operators = self._dialect.order, [operator.name for operator in written]
        for doubt in self._dialect.doubts:
            if isinstance(other := doubt.value, tuple):
                ranks_proximity = ("NEAR",) in order + other and "OR" in operators
                has_proximity = ranks_proximity and any(isinstance(each, syntax.Proximity) for each in members)
                if has_proximity or ordering.differ(operators, order, other):
                    self.doubts.add(doubt)

    def _note_spelling(self, operator: syntax.Operator) -> None:
        typed = operator.span.text
        if not typed and self._dialect.notes_implied_operators:
            self._note(f"No operator stands before column {operator.span.column}, so {operator.name} was used.")
        elif self._dialect.capital_operators and operator.is_written and typed.isalpha() and not typed.isupper():
            self._note(f"The lower-case {typed} was read as {operator.name}.")

    def _by_word(self, within: FieldContext) -> FieldContext:
        """The fields in which a proximity looks, where some were named that are indexed by whole value."""
        dialect = self._dialect
        if not (whole := [code for code in within.codes if code in dialect.proximity_codes]):
            return within
        named, used = (dialect.field_form.format(code) for code in (whole[0], dialect.proximity_codes[whole[0]]))
        self._note(
            f"{dialect.title} indexes {named} by whole value, where {dialect.proximity} is not defined. "
            f"WISE looked for the words within one value, as in {used}"
        )
        return within.for_proximity(dialect)

    def _as_words(self, operand: Node, within: FieldContext, purpose: str) -> plan.Text:
        try:
            return rewording.as_one_match(self._query(operand, within), self._scope)
        except rewording.NotWordsError:
            raise QueryError(
                "Only words, phrases, or-groups and proximities, all in fields that are indexed by word, can "
                f"{purpose}. Move and, not, headings and other fields outside it, and put a phrase in quotes.",
                operand.span.column,
            ) from None

    def _proximity(self, proximity: syntax.Proximity, within: FieldContext) -> plan.Query:
        within, purpose = self._by_word(within), f"stand beside {self._dialect.proximity}"
        first, *others = [self._as_words(operand, within, purpose) for operand in proximity.operands]
        if not (shared := tuple(field for field in first.fields if all(field in other.fields for other in others))):
            raise QueryError(
                f"The operands of {self._dialect.proximity} are in different fields, so they can never be near.",
                proximity.span.column,
            )
        match = first.match
        for distance, other in zip(proximity.distances, others, strict=True):
            slack = 0 if distance.ordered else self._dialect.slack
            match = plan.Near(match, other.match, distance.between + slack, distance.ordered)
        self.doubts.update(doubt for doubt in self._dialect.doubts if doubt.attribute == "slack")
        return plan.Text(shared, match)

    def _unhonoured(self, name: str, span: Span, why: str) -> plan.Query:
        name = one_line(name)
        if not self._scope.lenient:
            remedy = "Write it out as a search, remove it, or pass over it with --lenient."
            raise QueryError(f"{why} {name}. {remedy}", span.column)
        self._passed_over.append(name)
        self._note(f"{why} {name}, so that was passed over. The count may be too high.")
        return plan.PassedOver()

    def _limit(self, name: str, limits: Limits, span: Span) -> plan.Query:
        if not (defined := codes.defined_limit(name, limits, self._dialect)):
            return self._unhonoured(span.text, span, f"WISE has no counterpart for the {self._dialect.title} limit")
        self._note(defined.definition.note)
        try:
            return _Binder(defined.dialect, self._scope, is_defining=True).bind(defined.root).query
        except QueryError as error:
            raise QueryError(str(error), span.column) from None

    def _date_limit(self, limit: syntax.DateLimit) -> plan.Query:
        meant = self._dialect.meanings(limit.code)[0] if limit.code in self._dialect.fields else None
        if isinstance(meant, Dated):
            return meanings.during(meant.field, limit.period)
        return self._unhonoured(limit.span.text, limit.span, "An export does not have the date for the limit")
