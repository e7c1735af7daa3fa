"""The reader for every dialect whose grammar follows grammar/platform.lark.

The dialect's Notation says what the terminals mean.
"""

import re
from collections.abc import Iterator, Sequence
from itertools import pairwise

from wise_shell.errors import QueryError
from wise_shell.query import syntax
from wise_shell.query.description import Dialect, Mark, Notation, Words
from wise_shell.query.dialects import clauses, reading, stray_words
from wise_shell.query.dialects.grammars import occurrences, parsed
from wise_shell.query.dialects.parsing import Rule, Token, named, rules, tokens
from wise_shell.query.syntax import Node, Quoting, Span
from wise_shell.text.folding import ANY, OPTIONAL, WILDCARD, words

# In a line of nothing else, such as `1 AND 2`, a short number is a set even without its mark.
_ONLY_SETS = re.compile(r"(?:[\s()]|[#S]?[0-9]{1,3}\b|\[S[0-9]+\]|AND|OR|NOT)*+", re.IGNORECASE)
_OPERATOR = re.compile(r"AND|OR|NOT|(?:NEAR|NEXT|PRE|[WNP])/[0-9]+", re.IGNORECASE)
# An operator that is a word of a name:  SO=(RIVERS "AND" LAKES)
_QUOTED_OPERATOR = re.compile(r'"(AND|OR|NOT|NEAR|SAME)"', re.IGNORECASE)
# ProQuest's  comput[*7]
_LIMITED_TRUNCATION = re.compile(r"\[\*([0-9]{1,2})\]")
# A tag, a suffix or a function. Beside one, the MH of `MH susceptibility` is an abbreviation.
_OTHER_CODE = re.compile(r"\[|\.[a-z]{2}\b|\w\(")
# N2 is no proximity in  T1 N2 M0   H3 N2 virus   stage N2 disease
_CODE_OR_STAGE = re.compile(
    r"(?:\b(?:[cpy]{0,2}T[0-4][a-d]?|H[0-9]{1,2})|(?i:\b(?:stage|clinical|pathologic(?:al)?)))$"
)
_ENDS_IN_A_SET = re.compile(r"#[0-9]+\s*$")
# Enough characters for the last word before a place.
_LOOK_BEHIND = 20
_TERMS = ("word", "quoted")
_WHOLE_SEARCHES = ("set", "prefixed", "suffixed", "clause")
_QUOTATIONS = {'"': Quoting.QUOTED, "'": Quoting.QUOTED, "{": Quoting.BRACED}
# Before a plain word, other codes could be words themselves:  AB testing   DE novo
_TELLING_ANYWHERE = ("TI", "TX", "MH")
# In another dialect, N95 between two words is likelier a word than a proximity.
_FARTHEST_TELLING = 50


def _notation(dialect: Dialect) -> Notation:
    assert dialect.notation, "a dialect that names this reader has one"
    return dialect.notation


def _codes(written: str, dialect: Dialect) -> list[str]:
    """The codes in `:ti,ab`, `TS =` or `(Topic)`, as the dialect's table spells them."""
    name = " ".join(re.findall("[a-z]+", written.lower())).removeprefix("in ")
    if name in (names := _notation(dialect).field_names):
        return re.findall(r"\w+", names[name])
    spelled = {code.lower(): code for code in dialect.fields}
    return [spelled.get(code.lower(), code) for code in re.split(r"\s*,\s*", written.strip(" =:"))]


def read(line: str, dialect: Dialect) -> syntax.Line:
    on_distances = stray_words.check_distances(line, dialect)
    reader = _PlatformReader(line, dialect)
    root = reader.node(parsed(dialect, line), by_word=True)
    return syntax.Line(root, tuple(reader.punctuation), (*on_distances, *reader.notes))


def _is_telling_prefix(prefix: Span, dialect: Dialect) -> bool:
    """`TS=`, `tiab(`, `TITLE-ABS (` and `DE "` are syntax, but `Key (Music)` and `AB testing` are words."""
    text, rest = prefix.text, prefix.line[prefix.end :]
    if any(code not in dialect.fields for code in _codes(text, dialect)):
        return False
    if text.endswith(("=", ":")) or rest.startswith("("):
        return True
    stands_out = text.isupper() and (not prefix.line.isupper() or "-" in text)
    tells_alone = text in _TELLING_ANYWHERE and not _OTHER_CODE.search(prefix.line)
    return stands_out and (rest.lstrip().startswith(("(", '"')) or tells_alone)


def _is_telling_proximity(operator: Span) -> bool:
    """`NEAR/3`, and `N3` or `NEAR` between two operands; but not the near of `near death`."""
    before, text = operator.line[: operator.start].rstrip(), operator.text
    if "/" in text:
        return True
    if not before or re.search(r"(?i)(?:\(|\b(?:and|or|not))$", before[-_LOOK_BEHIND:]):
        return False
    if text.startswith("N") and len(text) == 2 and _CODE_OR_STAGE.search(before[-_LOOK_BEHIND:]):
        return False
    digits = re.sub(r"\D", "", text)
    if digits:
        return reading.is_number(digits) and int(digits) <= _FARTHEST_TELLING
    return text.isupper() and not operator.line.isupper()


def _is_telling_name(name: Span) -> bool:
    """`(Topic)` and `in All Text` are syntax, but `Sentences (Language)` could be a keyword."""
    return name.text == "(Topic)" or len(name.text.removeprefix("in ").split()) > 1


def marks(line: str, dialect: Dialect) -> Iterator[Mark]:
    def found(terminal: str) -> Iterator[Span]:
        return occurrences(dialect, terminal, line)

    yield from (Mark(span) for span in found("PREFIX") if _is_telling_prefix(span, dialect))
    yield from (Mark(span) for span in found("SUFFIX") if dialect.fields.keys() >= set(_codes(span.text, dialect)))
    yield from map(Mark, filter(_is_telling_proximity, found("NEAR")))
    yield from map(Mark, (*found("CLAUSE"), *found("TRAILER")))
    yield from map(Mark, filter(_is_telling_name, found("FIELD_NAME")))
    sets = list(found("SET"))
    if dialect.set_marks == "#" or (len(sets) > 1 and _ONLY_SETS.fullmatch(line)):
        yield from (Mark(span, is_set=True) for span in sets)


class _PlatformReader:
    """`by_word` says whether a rule stands in a field of words. In any other, words side by side are one value."""

    def __init__(self, line: str, dialect: Dialect) -> None:
        self._line, self._dialect, self._notation = line, dialect, _notation(dialect)
        self._only_sets = bool(_ONLY_SETS.fullmatch(line))
        self._depth_in_fields = self._depth_in_proximities = 0
        self.punctuation: list[Span] = []
        self.notes: list[str] = []

    def _span(self, piece: Rule | Token) -> Span:
        return Span(self._line, piece.start, piece.end)

    def node(self, rule: Rule, by_word: bool) -> Node:
        span, notation = self._span(rule), self._notation
        match rule.name:
            case "chain":
                return self._chain(rule, by_word)
            case "group":
                return syntax.Bracketed(span, self.node(rules(rule)[0], by_word))
            case "proximity":
                return self._proximity(rule, by_word)
            case "rows":
                each = [Rule.of("sequence", [child]) if isinstance(child, Rule) else child for child in rule.children]
                return self._chain(Rule.of("chain", each), by_word)
            case "prefixed" | "suffixed" | "row":
                return self._fielded(span, tokens(rule)[0], rules(rule)[0])
            case "clause" if notation.clause:
                return notation.clause(span)
            case "trailed" if notation.trailer:
                return notation.trailer(self.node(rules(rule)[0], by_word), self._span(tokens(rule)[0]))
            case "set" if span.text[0] in "#[" or not self._depth_in_fields:
                return reading.set_name(Span(self._line, span.start, span.end - span.text.endswith("]")), "#[S")
            case "quoted":
                return self._quoted(span)
        return self._words(span, by_word)

    def _fielded(self, span: Span, code: Token, operand: Rule) -> Node:
        dialect, codes = self._dialect, _codes(code, self._dialect)
        if not codes:
            return syntax.Bracketed(span, self.node(operand, by_word=True))
        by_word = all(isinstance(dialect.meanings(each)[0], Words) for each in codes if each in dialect.fields)
        by_word &= not any(each in self._notation.name_codes for each in codes)
        self._depth_in_fields += 1
        inner = self.node(operand, by_word)
        self._depth_in_fields -= 1
        return syntax.Fielded(span, tuple(syntax.FieldName(self._span(code), each) for each in codes), inner)

    def _pattern(self, span: Span, text: str) -> str:
        if text.replace(" ", "").isalnum():
            return text.strip()
        wildcards = self._notation.wildcards
        self.notes += reading.wildcard_notes(span, self._dialect, "".join(wildcards))
        # Markdown leaves a backslash before an asterisk.
        text = _LIMITED_TRUNCATION.sub(lambda found: OPTIONAL * int(found[1]), text.replace("\\*", "*"))
        if self._notation.drops_final_question_mark:
            text = re.sub(r"\?+(?!\S)", "", text)
        return text.translate(str.maketrans(dict(wildcards))).strip()

    def _quoted(self, span: Span) -> syntax.SearchTerm:
        text, quoting = span.text[1:-1], _QUOTATIONS[span.text[0]]
        if span.text.startswith('"{') and text.endswith("}"):
            # ProQuest's phrase that keeps its variants.
            text, quoting = text[1:-1], Quoting.BARE
        pattern = text if quoting is Quoting.BRACED else self._pattern(span, text)
        if WILDCARD.search(pattern) and len(text.split()) > 1 and not self._notation.wildcards_in_phrases:
            self.notes.append(f"{self._dialect.title} takes no wildcards in a quoted phrase, but WISE honoured them.")
        return syntax.SearchTerm(span, reading.worded(span, pattern).pattern, quoting)

    def _words(self, span: Span, by_word: bool) -> Node:
        """One word; or several, where the grammar or the field takes them together."""
        if self._only_sets:
            return reading.set_name(span, "#S")
        each = [clauses.part(span, word) for word in re.finditer(r"\S+", span.text)]
        if _OPERATOR.fullmatch(each[0].text):
            raise QueryError(f"{each[0].text} needs a term on each side.", span.column)
        if by_word:
            stray_words.check(each, self._dialect, in_field=bool(self._depth_in_fields))
        terms = [syntax.SearchTerm(word, self._pattern(word, _QUOTED_OPERATOR.sub(r"\1", word.text))) for word in each]
        between, has_gap = self._notation.words_between, any(term.pattern == ANY for term in terms)
        kept = [term for term in terms if words(term.pattern)]
        if not by_word or has_gap or between is None or len(kept) < 2:
            return reading.worded(span, " ".join(term.pattern for term in terms))
        self.notes.append(f"Words side by side were found with up to {between} others between. A phrase needs quotes.")
        return syntax.Proximity(span, tuple(kept), (syntax.Distance(span, between, ordered=False),) * (len(kept) - 1))

    def _proximity(self, rule: Rule, by_word: bool) -> Node:
        """A code before the first operand, or after the last, covers them all unless another has its own."""
        span, members = self._span(rule), rules(rule)
        coded = [member for member in members if member.name in ("prefixed", "suffixed")]
        if len(coded) == 1 and coded[0] is (members[0] if coded[0].name == "prefixed" else members[-1]):
            children = [rules(child)[0] if child is coded[0] else child for child in rule.children]
            return self._fielded(span, tokens(coded[0])[0], Rule.of("proximity", children))
        self._depth_in_proximities += 1
        operands = tuple([self.node(member, by_word) for member in members])
        self._depth_in_proximities -= 1
        return syntax.Proximity(span, operands, tuple(map(self._distance, tokens(rule))))

    def _distance(self, operator: Token) -> syntax.Distance:
        span, digits = self._span(operator), re.sub(r"\D", "", operator)
        nearness = self._notation.proximities[operator.upper().rstrip("/0123456789")]
        number = reading.whole_number(digits, span.column) if digits else nearness.default
        if number is None or number + nearness.offset < 0:
            raise QueryError(f"{operator} needs a number of at least {-nearness.offset}.", span.column)
        return syntax.Distance(span, reading.words_between(number + nearness.offset, span.column), nearness.ordered)

    def _is_word(self, member: Rule) -> bool:
        return member.name == "word" or bool(_QUOTED_OPERATOR.fullmatch(self._span(member).text))

    def _side_by_side(self, members: Sequence[Rule], by_word: bool) -> Iterator[Node]:
        """`TS=heart attack` has one code for both words. Stray punctuation is passed over."""
        first, *others = members
        if not others:
            yield self.node(first, by_word)
            return
        are_words = all(member.name == "word" for member in others)
        are_terms = all(member.name in _TERMS for member in others)
        # A value may have brackets of its own, as many DOIs do.
        is_value = not by_word and all(self._is_word(member) or member.name == "group" for member in others)
        if (is_value and self._is_word(first)) or (first.name == "word" and are_words and self._depth_in_proximities):
            together = self._span(first).to(self._span(others[-1]))
            if by_word:
                self.notes.append(f"AND cannot stand beside a proximity, so {together.text} was taken for a phrase.")
            yield self._words(together, by_word=False)
        elif are_terms and first.name == "prefixed" and rules(first)[0].name in _TERMS:
            covered = Rule.of("chain", [Rule.of("sequence", [rules(first)[0], *others])])
            yield self._fielded(self._span(first).to(self._span(others[-1])), tokens(first)[0], covered)
        else:
            stray = [each for each in members if each.name == "word" and not words(self._span(each).text)]
            stray = stray if len(stray) < len(members) else []
            self._pass_over([self._span(each) for each in stray])
            kept = [each for each in members if not any(each is other for other in stray)]
            nodes = [self.node(each, by_word) for each in kept]
            for before, after in pairwise(kept):
                self._check_neighbours(before, after)
            yield from nodes

    def _pass_over(self, punctuation: list[Span]) -> None:
        """But not the comma of `#1, #2`, and not unsaid the asterisk of `"heart attack"*`."""
        self.punctuation += punctuation
        for span in punctuation:
            before, after = self._line[: span.start], self._line[span.end :]
            if _ENDS_IN_A_SET.search(before[-_LOOK_BEHIND:]) and after.lstrip().startswith("#"):
                raise QueryError(f"'{span.text[:40]}' is no operator. Write AND, OR or NOT here.", span.column)
            if span.text in ("|", "+"):
                self.notes.append(f"{span.text} is no operator in {self._dialect.title}, so AND was used.")
            if span.text[0] in self._notation.wildcards and before.endswith(tuple("\"'}")):
                self.notes.append(f"The {span.text[0]} after a quotation was passed over. To truncate, put it inside.")

    def _check_neighbours(self, before: Rule, after: Rule) -> None:
        """Words that only a space parts from a set or a whole search are a remark or a limit, and no terms."""
        if before.name == "word" and self._line[before.start] == "'":
            self.notes.append(f"Single quotes make no phrase in {self._dialect.title}. Use double ones.")
        if self._depth_in_fields or self._only_sets:
            return
        if after.name == "word" and named(before, *_WHOLE_SEARCHES):
            raise stray_words.unjoined(self._span(after))
        if before.name == "word" and after.name == "set":
            raise stray_words.unjoined(self._span(before))
        if before.name == "word" and after.name == "suffixed" and rules(after)[0].name == "word":
            self.notes.append(f"In {self._span(before).to(self._span(after)).text} the code covers only the last word.")

    def _chain(self, rule: Rule, by_word: bool) -> Node:
        operands: list[Node] = []
        operators: list[syntax.Operator] = []
        for sequence, after in zip(rules(rule), [*tokens(rule), None], strict=True):
            first, *others = self._side_by_side(rules(sequence), by_word)
            operands += (first, *others)
            operators += (syntax.Operator(Span(self._line, each.span.start, each.span.start), "AND") for each in others)
            if after:
                name = after.upper().split()[-1]
                operators.append(syntax.Operator(self._span(after), "AND" if name == "SAME" else name))
        return syntax.Chain(self._span(rule), tuple(operands), tuple(operators)) if operators else operands[0]
