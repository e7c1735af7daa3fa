"""PubMed's syntax: from what grammar/pubmed.lark matched to the syntax tree."""

import re
from collections.abc import Iterator, Sequence
from functools import partial
from typing import NamedTuple

from wise_shell.errors import QueryError
from wise_shell.model.subheadings import subheading_name
from wise_shell.query import syntax
from wise_shell.query.description import Dated, Dialect, Mark
from wise_shell.query.dialects import clauses, reading, stray_words
from wise_shell.query.dialects.grammars import occurrences, parsed
from wise_shell.query.dialects.parsing import Rule, Token, named, rules, tokens
from wise_shell.query.dialects.pubmed import DIALECT, EXPLODING_TAGS, HEADING_TAGS, PROXIMITY_TAGS, TAGS
from wise_shell.query.dialects.pubmed.limits import is_defined_word
from wise_shell.query.periods import period
from wise_shell.query.syntax import Asks, Node, Question, Quoting, Span
from wise_shell.text.folding import ANY, WILDCARD, one_line, words

# In a line of nothing else, such as `1 AND 2`, a short number is a set even without its #.
_ONLY_NUMBERS = re.compile(r"(?:[0-9#\s()]|AND|OR|NOT)*+", re.IGNORECASE)
_LONGEST_BARE_SET = 3
# The most words, operators among them, that are looked at before a tag in case they are one value.
_LONGEST_HEADING = 11
_SHORTEST_STEM = 4
_SYMBOLS = {"|": "OR", "&": "AND"}
# PubMed's history puts this before each query.
_SEARCH = re.compile(r"^\s*Search(?::|\s(?=\s*[#(]))", re.IGNORECASE)
_ONLY_PMIDS = re.compile(r"\s*[0-9]{5,9}(?:,?\s+[0-9]{5,9})+\s*")
_ISSN = re.compile(r"[0-9]{4}-[0-9]{3}[0-9Xx]")
# Identifiers that need no tag.
_KNOWN_BY_FORM = {"pmc": re.compile("(?i)PMC[0-9]+"), "doi": re.compile(r"10\.[0-9]{4,9}/\S+")}
# One of a list, without any full stop after it.
_FILTER = re.compile(r"[^\s,;][^,;]*(?<![\s.])")
# from 2010 - 2020   in the last 5 years   Publication date from 2010/01/01 to 2020/12/31
_FILTERED_DATES = re.compile(
    r"(?:(?:publication date )?from|(?:published )?in the(?= last))\s+(?P<dates>.+)", re.IGNORECASE
)
# cats (Title/Abstract)   cats{tiab}   Quotations are matched so as to pass over them.
_MISBRACKETED_TAG = re.compile(
    r'"[^"]*"|[({](?P<name>tiab|title/abstract|mesh terms?|mesh|majr|all fields|text word)[)}](?!\s*\[)', re.IGNORECASE
)
# The end of a word or a quotation, but not of an operator.
_FOLLOWS_A_TERM = re.compile(r'[\w"*](?<!\bAND)(?<!\bOR)(?<!\bNOT)$', re.IGNORECASE)
# #3 limited to English   #1 to #4
_REMARK = re.compile(r"(?:limit(?:s|ed)?|restricted|filtered) (?:to|by)\b|(?:to|through)$", re.IGNORECASE)
# The rest of  2010[dp]-2020[dp]  or  "2010"[dp] to "2020"[dp]
_RANGE_GOES_ON = re.compile(r'\s*(?:-|to\b)\s*"?[0-9]{4}', re.IGNORECASE)
_SET_MARK = re.compile(r"(?<![\w#])#[0-9]+")


class _Tag(NamedTuple):
    """`[MeSH Terms:noexp]` has the code `mh` and the option `noexp`."""

    span: Span
    code: str
    option: str


def read(line: str, dialect: Dialect) -> syntax.Line:
    line = _SEARCH.sub(lambda found: " " * len(found[0]), line)
    for found in _MISBRACKETED_TAG.finditer(line):
        if found["name"] and _FOLLOWS_A_TERM.search(line[: found.start()].rstrip()[-len(" NOT") :]):
            raise QueryError(f"A tag needs square brackets: [{found['name']}].", found.start() + 1)
    rule, reader = parsed(dialect, line), _PubMedReader(line)
    untagged = (token for each in named(rule, "words") for token in tokens(each))
    punctuation = tuple(Span(line, token.start, token.end) for token in untagged if not words(token))
    root = reader.pmids(rule) if _ONLY_PMIDS.fullmatch(line) else reader.node(rule)
    terms = (node for node in syntax.walk(root) if isinstance(node, syntax.SearchTerm))
    return syntax.Line(root, punctuation, tuple(note for term in terms for note in _wildcard_notes(term)))


def marks(line: str, dialect: Dialect) -> Iterator[Mark]:
    yield from (Mark(span) for span in occurrences(dialect, "TAG", line) if _is_telling(span))
    yield from (Mark(Span(line, *found.span()), is_set=True) for found in _SET_MARK.finditer(line))


def _is_telling(tag: Span) -> bool:
    """`[mh]` and `[MeSH: noexp]` are tags. `[mh Asthma]`, `[Abstract only]` and `[book]/lim` are not."""
    name = one_line(tag.text[1:-1].lower().partition(":")[0])
    return name in TAGS and not tag.line.startswith("/", tag.end)


def _is_too_short(text: str) -> bool:
    return "*" in text and len(text.partition("*")[0].strip()) < _SHORTEST_STEM


def _term(span: Span) -> syntax.SearchTerm:
    text = span.text.strip('"')
    return reading.worded(span, text.replace("*", " " if _is_too_short(text) else ANY).strip())


def _pmid(span: Span) -> syntax.SearchTerm:
    return syntax.SearchTerm(span, span.text.rstrip(","))


def _wildcard_notes(term: syntax.SearchTerm) -> Iterator[str]:
    if _is_too_short(term.span.text.strip('"')):
        yield f"PubMed needs {_SHORTEST_STEM} characters before a wildcard, so in {term.span.text} it was passed over."
    yield from reading.wildcard_notes(term.span, DIALECT, "*")


def _filters(span: Span) -> Node:
    """`Filters: Clinical Trial, Phase I, Humans, from 2010/1/1 - 2020`. Some names have a comma of their own."""
    pieces = [clauses.part(span, found) for found in _FILTER.finditer(span.text, span.text.index(":") + 1)]
    limits: list[Node] = []
    while pieces:
        width = 2 if len(pieces) > 1 and DIALECT.limits(pieces[0].to(pieces[1]).text) else 1
        name, pieces = pieces[0].to(pieces[width - 1]), pieces[width:]
        if dates := _FILTERED_DATES.fullmatch(name.text):
            limits.append(clauses.in_field(name, "dp", period(name, dates["dates"])))
        else:
            limits.append(syntax.NamedLimit(name, name.text))
    if not limits:
        raise QueryError("No filter is named here.", span.column)
    return clauses.ticked(span, limits, DIALECT.limits)


def _subject(span: Span, term: syntax.SearchTerm, tag: _Tag) -> Node:
    """In `Asthma/therapy[mh]` a subheading follows the slash, but `HIV/AIDS` may be a thesaurus term, whole."""

    def heading(name: str, *subheadings: str) -> syntax.SubjectTerm:
        # PubMed does not explode a truncated heading.
        explode = tag.option != "noexp" and not WILDCARD.search(name)
        whole = syntax.SearchTerm(term.span, name, term.quoting)
        return syntax.SubjectTerm(span, whole, explode, tag.code == "majr", subheadings, explode_subheadings=explode)

    name, slash, written = term.pattern.rpartition("/")
    if not slash:
        return heading(term.pattern)
    qualified = heading(name, written) if written else heading(name)
    if subheading_name(written):
        return qualified
    return syntax.TwoReadings(span, Question(Asks.THESAURUS, term.pattern), heading(term.pattern), qualified)


def _tagged(value: Span, tag: _Tag) -> Node:
    span = value.to(tag.span)
    term = _term(value)
    if tag.code in HEADING_TAGS:
        return _subject(span, term, tag)
    code, operand = _field_and_operand(value, term, tag)
    return syntax.Fielded(span, (syntax.FieldName(tag.span, code),), operand)


def _field_and_operand(value: Span, term: syntax.SearchTerm, tag: _Tag) -> tuple[str, Node]:
    if isinstance(DIALECT.fields.get(tag.code), Dated):
        return tag.code, period(value, term.pattern.replace('"', ""))
    if tag.code == "ta" and _ISSN.fullmatch(term.pattern):
        return "is", term
    if tag.code == "all" and term.quoting is Quoting.BARE:
        # They are mapped like words without a tag.
        each = [_term(clauses.part(value, word)) for word in re.finditer(r"\S+", value.text) if words(word[0])]
        return tag.code, syntax.SideBySide(value, tuple(each)) if len(each) > 1 and "*" not in value.text else term
    if tag.code in PROXIMITY_TAGS and tag.option:
        return tag.code, reading.any_order(value, term, int(tag.option[1:]))
    return f"{tag.code}:noexp" if tag.code in EXPLODING_TAGS and tag.option else tag.code, term


def _one_value(text: str, code: str) -> Question | bool:
    """Whether words with operators among them are one value under a tag, or the question that would tell."""
    if code == "ta":
        return Question(Asks.VALUE, text, "SOURCE")
    if code in HEADING_TAGS:
        heading, _, written = text.rpartition("/")
        return Question(Asks.HEADING, heading if heading and subheading_name(written) else text)
    return code == "sh" and subheading_name(text) is not None


def _starts_of_values(
    members: Sequence[Rule], operators: Sequence[syntax.Operator], last: int
) -> list[tuple[int, int]]:
    """Where a value that ends in a tagged member may start, nearest first: a member, and a word of it."""
    starts: list[tuple[int, int]] = []
    room = _LONGEST_HEADING
    for first in reversed(range(last)):
        typed = operators[first].span.text
        if room <= 0 or members[first].name != "words" or typed.isupper() or typed == "|":
            break
        count = len(members[first].children)
        room -= 1 if typed else 0
        starts += [(first, at) for at in reversed(range(count))][:room]
        room -= count
    return starts


class _PubMedReader:
    def __init__(self, line: str) -> None:
        self._line = line
        self._only_numbers = bool(_ONLY_NUMBERS.fullmatch(line))

    def _span(self, piece: Rule | Token) -> Span:
        return Span(self._line, piece.start, piece.end)

    def node(self, rule: Rule) -> Node:
        span = self._span(rule)
        match rule.name:
            case "chain":
                return self._chain(rule)
            case "words":
                return self._untagged(rule)
            case "group":
                return syntax.Bracketed(span, self.node(rules(rule)[0]))
            case "set":
                return reading.set_name(span, DIALECT.set_marks)
            case "filtered":
                return syntax.Limited(span, self.node(rules(rule)[0]), _filters(self._span(tokens(rule)[0])))
            case "range":
                return self._range(rule)
            case "tagged_group":
                raise QueryError(
                    "PubMed does not apply a tag to a bracket. Put the tag after each term.",
                    self._span(tokens(rule)[0]).column,
                )
        value, written = tokens(rule)
        if re.match(r"(?:AND|OR|NOT)\b", value):
            raise QueryError(f"{value.split()[0]} needs a term on each side.", span.column)
        return _tagged(self._span(value), self._tag(written))

    def _tag(self, written: Token) -> _Tag:
        span = self._span(written)
        name, _, option = (one_line(part) for part in written[1:-1].lower().partition(":"))
        code, option = TAGS.get(name, name), option.replace(" ", "")
        fits = (code in EXPLODING_TAGS and option == "noexp") or (
            code in PROXIMITY_TAGS and re.fullmatch("~[0-9]{1,9}", option)
        )
        if option and name in TAGS and not fits:
            raise QueryError(
                f"{written} is not known. :noexp fits headings, and :~N fits [tiab], [ti] and [ad].", span.column
            )
        return _Tag(span, code, option)

    def _range(self, rule: Rule) -> syntax.Fielded:
        span = self._span(rule)
        match [self.node(end) for end in rules(rule)]:
            case [
                syntax.Fielded(_, (name,), syntax.Period(low=low)),
                syntax.Fielded(_, (other,), syntax.Period(high=high)),
            ] if name.code == other.code:
                return syntax.Fielded(span, (name,), syntax.Period(span, low, high))
        raise QueryError("A colon must stand between two dates with the same tag.", span.column)

    def _wanted(self, untagged: Sequence[Token]) -> list[Token]:
        """Stray punctuation after a word is passed over."""
        return [token for at, token in enumerate(untagged) if not at or words(token)]

    def _side_by_side(self, span: Span, operands: Sequence[Node]) -> Node:
        return operands[0] if len(operands) == 1 else syntax.SideBySide(span, tuple(operands))

    def _word(self, token: Token) -> Node:
        span = self._span(token)
        if self._only_numbers and len(token) <= _LONGEST_BARE_SET:
            return reading.set_name(span, DIALECT.set_marks)
        if token.upper() in ("AND", "OR", "NOT"):
            raise QueryError(f"{token} needs a term on each side.", span.column)
        if is_defined_word(token):
            return syntax.NamedLimit(span, str(token))
        term = _term(span)
        if code := next((code for code, form in _KNOWN_BY_FORM.items() if form.fullmatch(token)), None):
            return clauses.in_field(span, code, term)
        return term

    def _untagged(self, rule: Rule) -> Node:
        """`hypertension/drug therapy` needs no tag."""
        span = self._span(rule)
        name, _, written = span.text.strip('"').rpartition("/")
        as_words = self._side_by_side(span, [self._word(token) for token in self._wanted(tokens(rule))])
        if not (words(name) and subheading_name(written)) or '"' in name:
            return as_words
        heading = _subject(span, _term(span), _Tag(span, "mh", ""))
        return syntax.TwoReadings(span, Question(Asks.HEADING, name), heading, as_words)

    def pmids(self, rule: Rule) -> Node:
        """Numbers alone are PMIDs, and any of them will do."""
        spans = [self._span(token) for each in named(rule, "words") for token in tokens(each) if words(token)]
        return clauses.any_of(self._span(rule), [clauses.in_field(span, "pmid", _pmid(span)) for span in spans])

    def _chain(self, rule: Rule) -> Node:
        members: list[Rule] = []
        operators: list[syntax.Operator] = []
        for sequence, after in zip(rules(rule), [*tokens(rule), None], strict=True):
            first, *others = rules(sequence)
            members.append(first)
            for member in filter(None, map(self._without_leading_punctuation, others)):
                self._check_neighbours(members[-1], member)
                operators.append(self._implied_before(member))
                members.append(member)
            if after:
                operators.append(syntax.Operator(self._span(after), _SYMBOLS.get(after, after.upper())))
        if not operators:
            return self.node(members[0])
        joins = sorted(self._joins(members, operators), key=lambda join: join.first)
        joined = {at for join in joins for at in range(join.first, join.last + 1)}
        operands = [
            reading.attempted(self._span(member), partial(self.node, member)) if at in joined else self.node(member)
            for at, member in enumerate(members)
        ]
        return syntax.Chain(self._span(rule), tuple(operands), tuple(operators), tuple(joins))

    def _check_neighbours(self, before: Rule, after: Rule) -> None:
        """For two operands with no operator between them: a remark, a label or the end of a range is no term."""
        first, second = self._span(before), self._span(after)
        if before.name in ("set", "group") and _REMARK.match(second.text):
            raise stray_words.unjoined(second)
        if after.name == "set" and first.text.rstrip().endswith(":"):
            raise stray_words.unjoined(first)
        is_date = before.name == "tagged" and isinstance(DIALECT.fields.get(self._tag(tokens(before)[1]).code), Dated)
        if is_date and _RANGE_GOES_ON.match(self._line, before.end):
            raise QueryError("A range of dates is written with a colon, as in 2010:2020[dp].", before.end + 1)

    def _implied_before(self, member: Rule) -> syntax.Operator:
        """An AND that is not written. Its place is at the member's first term, inside any brackets."""
        span = self._span(member)
        start = span.end - len(span.text.lstrip("( "))
        return syntax.Operator(Span(self._line, start, start), "AND")

    def _without_leading_punctuation(self, member: Rule) -> Rule | None:
        """`cats[ti], OR dogs[ti]` has a comma that is no operand."""
        if member.name != "words":
            return member
        kept: list[Rule | Token] = [token for token in tokens(member) if words(token)]
        return Rule.of("words", kept) if kept else None

    def _joins(self, members: Sequence[Rule], operators: Sequence[syntax.Operator]) -> Iterator[syntax.Join]:
        """`Sensitivity and Specificity[mh]` is one value, if it is a known heading, subheading or journal.

        Such a value may start at any untagged word that only words and lower-case operators part from the tag.
        """
        for last, member in enumerate(members):
            if member.name != "tagged":
                continue
            for first, at in reversed(_starts_of_values(members, operators, last)):
                if join := self._join(members, first, at, last):
                    yield join

    def _join(self, members: Sequence[Rule], first: int, at: int, last: int) -> syntax.Join | None:
        untagged, (ending, written) = tokens(members[first]), tokens(members[last])
        value, tag = self._span(untagged[at]).to(self._span(ending)), self._tag(written)
        question = '"' not in value.text and _one_value(value.text, tag.code)
        if not question:
            return None
        span = self._span(untagged[0]).to(tag.span)

        def read_joined() -> Node:
            return self._side_by_side(span, [*map(self._word, self._wanted(untagged[:at])), _tagged(value, tag)])

        asked = question if isinstance(question, Question) else None
        return syntax.Join(first, last, reading.attempted(span, read_joined), asked)
