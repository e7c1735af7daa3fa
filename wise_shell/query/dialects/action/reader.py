"""The ACTION language: from what grammar/action.lark matched to the syntax tree."""

import re
from collections.abc import Iterator, Sequence
from contextlib import suppress
from functools import reduce
from itertools import pairwise
from operator import or_

from wise_shell.errors import QueryError
from wise_shell.model import fields
from wise_shell.model.numbers import as_range_of_years
from wise_shell.query import syntax
from wise_shell.query.description import Dialect, Mark
from wise_shell.query.dialects import reading
from wise_shell.query.dialects.action import DIALECT, FINER_FUNCTIONS, FORMS, OTHER_FUNCTIONS, known
from wise_shell.query.dialects.action.keywords import OPERATOR_WORD, quoted, symbols
from wise_shell.query.dialects.grammars import occurrences, parsed
from wise_shell.query.dialects.parsing import Rule, Token, pieces, rules, tokens
from wise_shell.query.periods import iso_ends
from wise_shell.query.syntax import Asks, Fault, Node, Question, SearchTerm, Span, TwoReadings
from wise_shell.text.folding import ANY, ONE, OPTIONAL, WILDCARD, fold, words

# Every database has these. Whether any other name is a function depends on its auxiliary keys.
_USUAL_FUNCTIONS = {*fields.KEY_FUNCTIONS, *OTHER_FUNCTIONS}
# Those that no other dialect's line is likely to have before a bracket.
_TELLING_FUNCTIONS = {*OTHER_FUNCTIONS, *(name for name in FINER_FUNCTIONS if "_" in name), "HEADING", "AUTHOR", "YEAR"}

# A $ anywhere, or a * at the end of a word.
_TRUNCATION = re.compile(r"\$|(?<=[^\s*])\*(?=[\s)]|$)")
# A ~ after a letter is none or one character, as in colo~r. Before a number it is spelling.
_OPTIONAL = re.compile(rf"(?<=\w|{WILDCARD.pattern})~+(?![0-9~])")
# Stands for the function that a rule is in, when that is any of the finer functions of words.
_ANY_WORDS = "WORDS( )"
# In quotes, the ? of "Who Reads?" and the $ of "$100 Laptop" are spelling.
_SPELLING_IN_QUOTES = re.compile(r"\?+(?![\w$?])|(?<!\w)\$(?=\d)")
# What the grammar took for a keyword with a qualifier, and may be a function:  AUTHOR (SMITH)  1-AUTHOR (SMITH)
_SPACED_CALL = re.compile(r"(?:^|[*+-])\s*+(?P<name>\w+)(?P<gap>\s+)\((?P<inside>[^()]*)")
# 2020   2020-3   2020/03/01; and two of those, of which either may be left out:  2015-
_DATE = r"[0-9]{4}(?:[-/][0-9]{1,2}(?![0-9])){0,2}"
_RANGE = re.compile(rf"({_DATE})?\s*-\s*({_DATE})?")
# The most operands that are looked at together, in case they spell one keyword.
_LONGEST_KEYWORD = 4


def read(line: str, dialect: Dialect) -> syntax.Line:
    try:
        rule = parsed(dialect, line)
    except QueryError as error:
        # `AFFILIATION(Leeds (UK))` is no search for words, but is sound if the database has that key.
        if call := next(occurrences(dialect, "WORD_FUNCTIONS", line), None):
            with suppress(QueryError):
                as_key = _ActionReader(line).node(parsed(dialect, _with_keys(line)), "KEYWORD")
                refused = Fault(call, str(error), error.column)
                return syntax.Line(TwoReadings(as_key.span, _is_own_key(call), as_key, refused))
        raise
    return syntax.Line(_ActionReader(line).node(rule, "KEYWORD"))


def _is_own_key(call: Span) -> Question:
    return Question(Asks.OWN_KEY, call.text[:-1].upper())


def _with_keys(line: str) -> str:
    """A line in which the finer functions of words look to the grammar like keys. Every character keeps its column."""
    for call in (*occurrences(DIALECT, "WORD_FUNCTIONS", line), *occurrences(DIALECT, "KNOWN_CALL", line)):
        line = f"{line[: call.start]}X{line[call.start + 1 :]}"
    return line


def marks(line: str, dialect: Dialect) -> Iterator[Mark]:
    yield from map(Mark, occurrences(dialect, "WORD_FUNCTIONS", line))
    yield from map(Mark, occurrences(dialect, "KNOWN_CALL", line))
    calls = occurrences(DIALECT, "FUNCTION", line)
    yield from (Mark(span) for span in calls if span.text[:-1].upper() in _TELLING_FUNCTIONS)
    yield from (Mark(span) for span in occurrences(DIALECT, "NEAR", line) if re.search("/[0-9]", span.text))
    only_sets = not line.strip("0123456789 ()*+-")
    if only_sets and {"*", "+"} & set(line.strip()[1:-1]):
        yield Mark(Span(line, 0, len(line)))


def _nothing_before(operator: str, span: Span) -> Fault:
    message = f"{operator} needs something before it, as in ALL() NOT 1. If it is a word, put the term in quotes."
    return Fault(span, message, span.column)


def _if_function(name: str, span: Span, then: Node, otherwise: Node) -> Node:
    if name.upper() in _USUAL_FUNCTIONS:
        return then
    return TwoReadings(span, Question(Asks.FUNCTION, name.upper()), then, otherwise)


def _if_called(call: re.Match[str], span: Span, then: Node, otherwise: Node) -> Node:
    """`AUTHOR (SMITH)` is a function, unless the database has it as a keyword with a qualifier."""
    if words(call["inside"]):
        then = TwoReadings(span, Question(Asks.VALUE, f"{call['name']} ({call['inside']})"), otherwise, then)
    return _if_function(call["name"], span, then, otherwise)


def _key_of(function: str) -> str:
    return "KEYWORD" if function == "EXPLODE" else function


def _is_dated(function: str) -> bool:
    return fields.auxiliary_field(function).dated


class _ActionReader:
    """`function` is the one that a rule stands in. Outside any, that is KEYWORD."""

    def __init__(self, line: str) -> None:
        self._line = line

    def _span(self, piece: Rule | Token) -> Span:
        return Span(self._line, piece.start, piece.end)

    def node(self, rule: Rule, function: str) -> Node:
        span = self._span(rule)
        match rule.name:
            case "chain" | "text_chain" | "value_chain":
                return self._chain(rule, function)
            case "group":
                return syntax.Bracketed(span, self.node(rules(rule)[0], function))
            case "set":
                return reading.set_name(span)
            case "text_function":
                opening = tokens(rule)[0]
                name = fold(opening[:-1]).strip().upper()
                return self._fielded(rule, name, self.node(rules(rule)[0], name))
            case "word_functions":
                return self._word_functions(rule)
            case "known":
                return self._unless_taken(
                    span, Span(self._line, span.start, span.start + len(known.NAME) + 1), known.known_file(span)
                )
            case "modified":
                return self._modified(rule, function)
            case "key_function":
                return self._key_function(rule)
            case "proximity":
                return self._proximity(rule, function)
            case "stray_proximity":
                raise QueryError(
                    "Proximity works on words, not keywords. Put it inside TEXT( ), TITLE( ) or ABSTRACT( ).",
                    self._span(tokens(rule)[0]).column,
                )
            case "keyword":
                return self._keyword_or_call(rule)
        return self._term(rule, function)

    def _chain(self, rule: Rule, function: str) -> syntax.Chain:
        members = rules(rule)
        operands = [self.node(member, function) for member in members]
        operators = []
        for at, token in enumerate(tokens(rule)):
            operators.append(syntax.Operator(self._span(token), "NOT" if token.type == "MINUS" else token.type))
            if token.type == "MINUS":
                operands[at + 1] = self._subtracted(members[at], operators[-1].span, members[at + 1], operands[at + 1])
        cautions = () if function in (*fields.TEXT_FUNCTIONS, _ANY_WORDS) else tuple(self._split_values(rule, function))
        return syntax.Chain(self._span(rule), tuple(operands), tuple(operators), cautions=cautions)

    def _subtracted(self, before: Rule, hyphen: Span, after: Rule, operand: Node) -> Node:
        """The operand after a hyphen, unless the hyphen may be spelling, as in `pre- school`."""
        sides = self._line[hyphen.start - 1] + self._line[hyphen.end]
        if not {before.name, after.name} <= {"keyword", "phrase"} or sides.isspace() or set(sides) & set('()"'):
            return operand
        message = "This hyphen could subtract or be spelling. Put spaces on both sides, or on neither."
        reading_of: Node = Fault(operand.span, message, hyphen.column)
        for call in filter(None, map(self._spaced_call, (before, after))):
            reading_of = _if_called(call, operand.span, operand, reading_of)
        return reading_of

    def _split_values(self, chain: Rule, function: str) -> Iterator[syntax.Caution]:
        """A caution for each stretch, such as `Research and Development`, that may be one value."""
        members, operators = rules(chain), tokens(chain)
        for first in range(len(members)):
            for last in range(first + 1, min(first + _LONGEST_KEYWORD, len(members))):
                are_terms = {members[last - 1].name, members[last].name} <= {"keyword", "value"}
                if not (are_terms and operators[last - 1].isalpha()):
                    break
                text = self._span(members[first]).to(self._span(members[last])).text
                note = f"{text} was split at its operator. For the one term, type {quoted(text)}."
                yield syntax.Caution(Question(Asks.SPELLING, text, _key_of(function)), note)

    def _proximity(self, rule: Rule, function: str) -> syntax.Proximity:
        operands = tuple([self.node(member, function) for member in rules(rule)])
        for operand in operands:
            self._refuse_intersection(operand)
        distances = []
        for operator in tokens(rule):
            name, _, digits = operator.upper().partition("/")
            span = self._span(operator)
            between = reading.words_between(reading.whole_number(digits, span.column), span.column)
            distances.append(syntax.Distance(span, between, ordered=name == "PRE"))
        return syntax.Proximity(self._span(rule), operands, tuple(distances))

    def _refuse_intersection(self, operand: Node) -> None:
        chains = (node for node in syntax.walk(operand) if isinstance(node, syntax.Chain))
        operators = (operator for chain in chains for operator in chain.operators)
        if operator := next((each for each in operators if each.name != "OR"), None):
            raise QueryError(
                "Only words, phrases, or-groups and proximities can stand beside NEAR or PRE. "
                "Move this operator outside.",
                operator.span.column,
            )

    def _spaced_call(self, rule: Rule) -> re.Match[str] | None:
        has_qualifier = any(token.type == "QUALIFIER" for token in tokens(rule))
        return _SPACED_CALL.search(self._span(rule).text) if has_qualifier else None

    def _keyword_or_call(self, rule: Rule) -> Node:
        span, keyword = self._span(rule), known.unless_miswritten(self._term(rule, "KEYWORD"))
        if not (call := self._spaced_call(rule)):
            return keyword
        called = reading.attempted(span, lambda: self._closed_up(span, call))
        return _if_called(call, span, called, keyword)

    def _closed_up(self, span: Span, call: re.Match[str]) -> Node:
        """A span, parsed as if the gap before its bracket came after it."""
        gap_start, gap_end = call.span("gap")
        text = f"{span.text[:gap_start]}({call['gap']}{span.text[gap_end + 1 :]}"
        rule = self._reparsed(span, _with_keys(text))
        for piece in pieces(rule):
            if piece.end == span.start + gap_start + 1:
                piece.end = span.start + gap_end + 1
        # Still a keyword, it is the one that it was: `Anti-Type (Art)`.
        return self._term(rule, "KEYWORD") if rule.name == "keyword" else self.node(rule, "KEYWORD")

    def _fielded(self, rule: Rule, name: str, operand: Node) -> syntax.Fielded:
        return syntax.Fielded(self._span(rule), (syntax.FieldName(self._span(tokens(rule)[0]), name),), operand)

    def _reparsed(self, span: Span, text: str) -> Rule:
        """The rule for a text that stands in for a span, column for column."""
        try:
            rule = parsed(DIALECT, text)
        except QueryError as error:
            raise QueryError(str(error), span.start + error.column) from None
        for piece in pieces(rule):
            piece.start, piece.end = span.start + piece.start, span.start + piece.end
        return rule

    def _word_functions(self, rule: Rule) -> Node:
        span, opening = self._span(rule), self._span(tokens(rule)[0])
        names = tuple(syntax.FieldName(opening, name) for name in opening.text[:-1].upper().split(","))
        found: Node = syntax.Fielded(span, names, self.node(rules(rule)[0], _ANY_WORDS))
        return found if len(names) > 1 else self._unless_taken(span, opening, found)

    def _unless_taken(self, span: Span, opening: Span, found: Node) -> Node:
        """`Notes(Music)` is a keyword if the database has it, and a key if it has one of that name."""
        found = TwoReadings(span, Question(Asks.SPELLING, span.text), SearchTerm(span, span.text), found)
        as_key = reading.attempted(span, lambda: self._key_function(self._reparsed(span, "X" + span.text[1:])))
        return TwoReadings(span, _is_own_key(opening), as_key, found)

    def _modified(self, rule: Rule, function: str) -> Node:
        span, operand = self._span(rule), self.node(rules(rule)[0], function)
        name, _, digits = tokens(rule)[0][:-1].upper().partition("/")
        if not digits:
            return syntax.WithForms(span, reduce(or_, (FORMS[each] for each in name.split(","))), operand)
        number = reading.whole_number(digits, span.column)
        if name == "TIMES":
            return syntax.Repeated(span, max(number, 1), operand)
        if not isinstance(operand, SearchTerm):
            raise QueryError("WINDOW takes just words, as in WINDOW/3(hip pain chronic).", operand.span.column)
        return reading.any_order(span, operand, number)

    def _key_function(self, rule: Rule) -> Node:
        """`Poly(ethylene)` is a keyword, if the database has that and no function POLY."""
        span, written = self._span(rule), self._span(tokens(rule)[0]).text[:-1]
        name = written.strip().upper()
        if name == "ALL":
            if rules(rule):
                raise QueryError("ALL() takes nothing between its brackets.", self._span(rules(rule)[0]).column)
            return syntax.AllRecords(span)
        call = self._fielded(rule, name, reading.attempted(span, lambda: self._argument(rule, name)))
        if written != written.strip():
            missing = "An operator (* + -) is missing before this bracket."
            return _if_function(name, span, call, Fault(span, missing, span.column + len(written)))
        unknown = _nothing_before(name, span) if OPERATOR_WORD.fullmatch(name) else call
        # A keyword `Heading Soccer` is not what HEADING(soccer) means.
        asks = Asks.SPELLING if name in FINER_FUNCTIONS else Asks.VALUE
        keyword = TwoReadings(span, Question(asks, span.text), SearchTerm(span, span.text), unknown)
        return _if_function(name, span, call, keyword)

    def _argument(self, call: Rule, function: str) -> Node:
        """`SOURCE(Science and Society)` is one value, if the database has it."""
        if not rules(call):
            raise QueryError(f"{function}( ) needs a value between its brackets.", self._span(tokens(call)[1]).column)
        (rule,) = rules(call)
        if rule.name == "value" or _is_dated(function):
            return self.node(rule, function)
        span = self._span(rule)
        whole, split = SearchTerm(span, span.text), self.node(rule, function)
        argument = TwoReadings(span, Question(Asks.SPELLING, span.text, _key_of(function)), whole, split)
        if function == "EXPLODE" and not symbols(span.text):
            return TwoReadings(span, Question(Asks.THESAURUS, span.text), whole, argument)
        return argument

    def _term(self, rule: Rule, function: str) -> Node:
        span, parts = self._span(rule), tokens(rule)
        is_quoted = parts[0].type == "QUOTED"
        text = span.text[1:-1] if is_quoted else span.text
        pattern = _SPELLING_IN_QUOTES.sub(" ", text) if is_quoted else text
        pattern = _TRUNCATION.sub(ANY, pattern).replace("?", ONE)
        pattern = _OPTIONAL.sub(lambda run: OPTIONAL * len(run[0]), pattern)
        term: Node = SearchTerm(span, pattern)
        if function not in (*fields.TEXT_FUNCTIONS, _ANY_WORDS):
            term = self._value(span, text, pattern, function)
        return term if is_quoted or rule.name == "value" else self._with_operators_checked(term, parts)

    def _value(self, span: Span, text: str, pattern: str, function: str) -> Node:
        if _is_dated(function):
            return reading.attempted(span, lambda: self._period(span, pattern, function))
        if _key_of(function) == "KEYWORD" and re.fullmatch(r"\d+(\s+\d+)+", span.text):
            return Fault(span, "An operator (* + -) is missing between these set numbers.", span.column)
        if not re.search("[$?*~]", text):
            return SearchTerm(span, pattern)
        # The ? of `Who Reads?` is no wildcard, if the database has that value.
        is_spelling = Question(Asks.SPELLING, text, _key_of(function))
        return TwoReadings(span, is_spelling, SearchTerm(span, text), SearchTerm(span, pattern))

    def _period(self, span: Span, text: str, function: str) -> syntax.Period:
        if not text.strip():
            raise QueryError("There is no letter or digit to search for here.", span.column)
        ends = _RANGE.fullmatch(as_range_of_years(text).strip())
        low, high = (ends[1] or "", ends[2] or "") if ends and any(ends.groups()) else (text, text)
        period = syntax.Period(span, low, high)
        if function == fields.YEAR.function and any("-" in end for end in iso_ends(period)):
            raise QueryError("YEAR takes whole years, as in YEAR(1970-1975).", span.column)
        return period

    def _with_operators_checked(self, term: Node, parts: Sequence[Token]) -> Node:
        """An unquoted term may neither start with an operator nor run on into a function."""
        if OPERATOR_WORD.fullmatch(parts[0]) or re.match("(?i)(?:NEAR|PRE)/", parts[0]):
            return _nothing_before(parts[0], term.span)
        for word, following in reversed(list(pairwise(parts))):
            if following.type == "QUALIFIER" and word.end == following.start:
                missing = f"An operator (* + -) is missing before {word}( )."
                term = _if_function(word, term.span, Fault(term.span, missing, self._span(word).column), term)
        return term
