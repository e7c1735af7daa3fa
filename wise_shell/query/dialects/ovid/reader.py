"""Ovid's syntax: from what grammar/ovid.lark matched to the syntax tree."""

import re
from collections.abc import Iterator, Sequence
from functools import partial

from wise_shell.errors import QueryError
from wise_shell.query import syntax
from wise_shell.query.description import Dialect, Mark
from wise_shell.query.dialects import clauses, reading
from wise_shell.query.dialects.grammars import occurrences, parsed
from wise_shell.query.dialects.ovid import DIALECT
from wise_shell.query.dialects.ovid.limits import limit
from wise_shell.query.dialects.parsing import Rule, Token, rules, tokens
from wise_shell.query.headings import is_subheading
from wise_shell.query.periods import period
from wise_shell.query.syntax import Asks, Node, Question, Span
from wise_shell.text.folding import ANY, ONE, OPTIONAL, keyword_term

# What may open a heading:  exp   *   exp *   *exp
_HEADING_MARKS = re.compile(
    r'(?P<star>\*?)\s*(?P<exp>exp(?:lode)?\s+|exp(?=["*]))?\s*(?P<later_star>\*?)\s*', re.IGNORECASE
)
# exp Asthma   *Asthma   explode Asthma/, which without a slash is words
_OPENS_HEADING = re.compile(r"exp\s|explode\s(?=.*/)|\*", re.IGNORECASE)
_SET = re.compile("#?[0-9]+")
# cat$2   cat*2
_LIMITED_TRUNCATION = re.compile(r"[$*]([0-9]{1,2})(?!\w)")
# cat$   cat*   cat:
_TRUNCATION = re.compile(r"[$*]|:(?<=\w:)(?!\w)")
# adj 3, with a term and no operator after it.
_LOOSE_DISTANCE = re.compile(
    r"\badj\s+/?\s*(?P<number>[0-9]{1,2})(?=\s+(?!(?:and|or|not|adj[0-9]*)\b)[^\s).])", re.IGNORECASE
)
# The closing quotation mark of "heart attack"*
_QUOTE_BEFORE_TRUNCATION = re.compile(r'(?<=\w)"(?=[$*][0-9]*(?!\S))')
# Other platforms' operators, and Ovid's own commands:  near/3  freq=2  yr=2020  ..dedup
_UNHONOURED = re.compile(r"(?:near|next|freq=?|adj)/?[0-9]+|.*=.*|\.\..*", re.IGNORECASE)
# 1-5, without the or/ before it
_BARE_RANGE = re.compile(r"#?[0-9]{1,2}\s*-\s*#?[0-9]{1,2}")
_LOST_SUFFIX = re.compile(
    r"""
      (?<=[\s.,;]) [a-z]{2} (?: \.?[,;] [a-z]{2} )+ [.,;]* $         # cats ti,ab.   cats.ti;ab.   cats.ti,ab..
    | (?<=[\s,]) (?:ti|ab|tw|mp) \. $ | (?<=\.\s) (?:ti|ab|tw|mp) $  # cats ti.   cats,ti.   cats. ti
    """,
    re.VERBOSE,
)
_BROKEN_COMMAND = re.compile(
    r"""
      (?: \#?[0-9]+ \s+ )? limit \s+ to \s .*                # limit to humans
    | limit \s+ \#?[0-9]{1,3} \s+ [a-z].*                    # limit 1 humans
    | (?: remove\ duplicates | dedup\w* ) \s+ \#?[0-9]+      # dedup 1
    """,
    re.IGNORECASE | re.VERBOSE,
)
_REMARK = re.compile(r"\[[^\]]*\]")
# A suffix with something hard against it, such as a hit count:  cats.ti,ab.(12)  (cats).ti.*2
_CROWDED_SUFFIX = re.compile(r"\.[a-z]{2}(?:,[a-z]{2})+\.|(?<=\))\.[a-z]{2}\b", re.IGNORECASE)
# The M of M.Ed., but not the D of vitamin D.ti.
_ABBREVIATED = re.compile(r"(?<![\w-])(?<!\w )[^\W\d]$")
# What may follow a suffix: the end, a symbol, a count or an operator.
_AFTER_A_UNIT = re.compile(r"\s*(?:$|[^\w\s]|[0-9]|(?:and|or|not|adj[0-9]*|use)\b)", re.IGNORECASE)
# Web addresses end in the others.
_TELLING_CODES = DIALECT.fields.keys() - {"ca", "de", "in", "id", "no", "es", "is", "ai", "si", "so", "cl", "gr", "il"}
# .ti,ab.   /dt, th   or a set or a bracket with a space after it
_END_OF_A_SEARCH = re.compile(r"(?:\.[a-z,]{2,}\.?|/[a-z, ]*|[0-9)]\s)\s*$", re.IGNORECASE)
# With a slash and a space after it, as in `NEAR/ 3`, one of these is still no heading.
_OTHERS_PROXIMITIES = ("NEAR", "NEXT", "PRE", "N", "P", "W")
_LAST_WORD = re.compile(r"(?:\w+|\))$")
# Enough characters for the last word before a place.
_LOOK_BEHIND = 28
# The most operands that are looked at together, in case they are one heading.
_LONGEST_HEADING = 4


def read(line: str, dialect: Dialect) -> syntax.Line:
    # After a whole search a remark may say anything, but hard against a word it may be another platform's tag.
    found = occurrences(dialect, "REMARK", line) if "[" in line else ()
    remarks = tuple(span for span in found if "=" not in span.text and not _follows_a_search(span))
    root = _OvidReader(line).node(parsed(dialect, line), in_field=False)
    return syntax.Line(root, remarks, tuple(_loose_distances(line)))


def _loose_distances(line: str) -> Iterator[str]:
    """`hip adj 3 pain` is no mistake to Ovid, since `type adj 2 diabetes` is none."""
    for found in _LOOSE_DISTANCE.finditer(line):
        number = found["number"]
        yield f"In {found[0]} the {number} is a word, as it is to Ovid. For a distance, write adj{number}."


def _follows_a_search(remark: Span) -> bool:
    return bool(_END_OF_A_SEARCH.search(remark.line, max(remark.start - _LOOK_BEHIND, 0), remark.start))


def _is_telling_suffix(suffix: Span) -> bool:
    """`cats.ti.`, `(cats).zz.` and `cats.yy,zz.` have suffixes, but `St.Jo.`, `M.Ed.` and `ids.in Leeds` are words."""
    line, codes = suffix.line, suffix.text.lower().replace(",", ".").split(".")
    if line.endswith(")", 0, suffix.start) or "," in suffix.text.rstrip(",.") or "_" in suffix.text:
        return True
    is_abbreviation = _ABBREVIATED.search(line, max(suffix.start - 3, 0), suffix.start) or suffix.text.istitle()
    return not is_abbreviation and bool(_AFTER_A_UNIT.match(line, suffix.end)) and not _TELLING_CODES.isdisjoint(codes)


def _heading_marks(line: str) -> Iterator[Span]:
    """`exp Asthma/therapy`, `Asthma/` and `Asthma/dt [Drug Therapy]` are headings, but `HIV/TB` is a word."""
    if _OPENS_HEADING.match(line.lstrip()) and "/" in (unremarked := line.partition("[")[0]):
        yield Span(line, 0, unremarked.rindex("/") + 1)
    for slash in occurrences(DIALECT, "SLASH", line):
        if not (word := _LAST_WORD.search(line, max(slash.start - _LOOK_BEHIND, 0), slash.start)):
            continue
        if word[0].upper() in _OTHERS_PROXIMITIES:
            continue
        if slash.text == "/":
            yield Span(line, word.start(), slash.end)
        elif line.startswith(" [", slash.end):
            yield Span(line, word.start(), slash.end + len(" ["))


def marks(line: str, dialect: Dialect) -> Iterator[Mark]:
    def found(terminal: str) -> Iterator[Span]:
        return occurrences(dialect, terminal, line)

    spans = [
        *_heading_marks(line),
        *filter(_is_telling_suffix, found("SUFFIX")),
        *(Span(line, *suffix.span()) for suffix in _CROWDED_SUFFIX.finditer(line)),
        *(span for span in found("ADJACENT") if span.end < len(line)),
        *(span for span in found("REMARK") if span.text.lower().startswith("[mp=")),
        *found("FREQUENCY"),
        *(span for span in found("USE") if limit(_uses(span)[0])),
        *(
            span
            for span in (*found("LIMIT"), *found("REMOVE"), *found("KEEP"))
            if not line[: span.start].strip("0123456789#.): ")
        ),
        *(span for span in found("SETS") if " " not in span.text),
    ]
    return map(Mark, sorted(spans, key=lambda span: span.start))


def _uses(span: Span) -> list[str]:
    """`use medall,cctr` as the names of two limits."""
    return [f"use {code}" for code in re.findall(r"\w+", span.text.lower())[1:]]


def _pattern(text: str) -> str:
    """`$2` is at most two characters; `$`, `*` and a final `:` any number; `#` one; `?` none or one."""
    text = _LIMITED_TRUNCATION.sub(lambda limited: OPTIONAL * int(limited[1]), text)
    return _TRUNCATION.sub(ANY, text).replace("#", ONE).replace("?", OPTIONAL)


def _opening_marks(text: str) -> re.Match[str]:
    found = _HEADING_MARKS.match(text)
    assert found, "every part of the pattern is optional"
    return found


def _words(span: Span, text: str) -> syntax.SearchTerm:
    return reading.worded(span, _pattern(_QUOTE_BEFORE_TRUNCATION.sub("", text).replace('"', " ")).strip())


def _refuse_misspelled(term: Span) -> None:
    """For a term without a suffix."""
    if _BARE_RANGE.fullmatch(term.text):
        raise QueryError(f"Sets are combined as in or/{term.text}. To search for it, quote it.", term.column)
    if _BROKEN_COMMAND.fullmatch(term.text):
        raise QueryError(
            "Write limit 1 to humans, or remove duplicates from 1. To search for these words, quote them.", term.column
        )
    if (codes := _LOST_SUFFIX.search(term.text)) and DIALECT.fields.keys() >= set(re.findall(r"\w+", codes[0])):
        raise QueryError("A suffix is written as in .ti,ab. To search for this, quote it.", term.column + codes.start())


def _subject(span: Span, name_span: Span, text: str, subheadings: Sequence[str]) -> syntax.SubjectTerm:
    """`text` is what stands before the slash."""
    opening = _opening_marks(text)
    name = text[opening.end() :].replace('"', "").strip()
    if not keyword_term(name):
        raise QueryError("A heading is missing before the slash.", span.column)
    return syntax.SubjectTerm(
        span,
        syntax.SearchTerm(name_span, _pattern(name)),
        explode=bool(opening["exp"]),
        major=bool(opening["star"] or opening["later_star"]),
        subheadings=tuple(subheadings),
    )


class _OvidReader:
    """`in_field` says whether a rule stands under a suffix."""

    def __init__(self, line: str) -> None:
        self._line = line

    def _span(self, piece: Rule | Token) -> Span:
        return Span(self._line, piece.start, piece.end)

    def _set(self, piece: Rule | Token) -> syntax.SetName:
        return reading.set_name(self._span(piece), DIALECT.set_marks)

    def _operators(self, chain: Rule) -> tuple[syntax.Operator, ...]:
        return tuple(syntax.Operator(self._span(token), token.upper()) for token in tokens(chain))

    def node(self, rule: Rule, in_field: bool) -> Node:
        span = self._span(rule)
        match rule.name:
            case "chain":
                return self._chain(rule, in_field)
            case "group":
                return syntax.Bracketed(span, self.node(rules(rule)[0], in_field))
            case "suffixed":
                return self._fielded(span, tokens(rule)[0], self.node(rules(rule)[0], in_field=True))
            case "heading":
                return self._heading_or_words(rule) if in_field else self._heading(self._span(rules(rule)[0]), rule)
            case "sets":
                return clauses.set_list(span, span.text.partition("/")[0].strip().upper())
            case "limit":
                return syntax.Limited(span, self._set(tokens(rule)[1]), self._limit(rules(rule)[0]))
            case "used":
                used = self._span(tokens(rule)[0])
                databases = clauses.any_of(used, [syntax.NamedLimit(used, name) for name in _uses(used)])
                return syntax.Limited(span, self.node(rules(rule)[0], in_field), databases)
            case "repeated":
                times = reading.whole_number(tokens(rule)[0].partition("=")[2].strip(), span.column)
                return syntax.Repeated(span, max(times, 1), self.node(rules(rule)[0], in_field))
            case "keep":
                return self._kept(span)
            case "deduplicate":
                return syntax.WithoutDuplicates(span, self._set(tokens(rule)[1]))
            case "proximity":
                return self._proximity(rule, in_field)
        return self._term(rule, in_field)

    def _fielded(self, span: Span, suffix: Token, operand: Node) -> syntax.Fielded:
        names = (syntax.FieldName(self._span(suffix), code) for code in re.findall("[a-z_]+", suffix.lower()))
        return syntax.Fielded(span, tuple(names), operand)

    def _limit(self, rule: Rule) -> Node:
        span = self._span(rule)
        match rule.name:
            case "restrictions":
                return syntax.Chain(span, tuple([self._limit(each) for each in rules(rule)]), self._operators(rule))
            case "group":
                return syntax.Bracketed(span, self._limit(rules(rule)[0]))
            case "dates":
                return self._date_limit(span)
        return syntax.NamedLimit(span, span.text.strip('"'))

    def _kept(self, span: Span) -> syntax.Limited:
        """`from 7 keep 1-20` picks records by their places in Ovid's own order, which no export has."""
        found = re.search(r"(?P<set>[0-9]+)\s+(?P<keep>.*)", span.text)
        assert found, "the terminal has a number"
        keep = clauses.part(span, found, "keep")
        return syntax.Limited(span, reading.set_name(clauses.part(span, found, "set")), syntax.NamedLimit(keep, "keep"))

    def _date_limit(self, span: Span) -> syntax.DateLimit:
        """`yr="2010 -Current"`, `ed=20190101-20191231` or `yr=2010`"""
        code, _, dates = (part.strip(' "') for part in span.text.lower().partition("="))
        if not dates.partition("-")[0].strip():
            raise QueryError(f"This limit needs dates, as in {code}=2010-2020.", span.column)
        return syntax.DateLimit(span, code, period(span, dates))

    def _chain(self, rule: Rule, in_field: bool) -> Node:
        members = rules(rule)
        if len(members) == 1:
            return self.node(members[0], in_field)
        firsts = range(len(members)) if any(member.name == "heading" for member in members) else ()
        joins = tuple(filter(None, (self._join(members, first, in_field) for first in firsts)))
        joined = {at for join in joins for at in range(join.first, join.last + 1)}
        operands = [
            reading.attempted(self._span(member), partial(self.node, member, in_field))
            if at in joined
            else self.node(member, in_field)
            for at, member in enumerate(members)
        ]
        return syntax.Chain(self._span(rule), tuple(operands), self._operators(rule), joins)

    def _join(self, members: Sequence[Rule], first: int, in_field: bool) -> syntax.Join | None:
        """`Wounds and Injuries/` is one heading if the database knows it, or if exp or a star opens it."""
        last = first
        while last < min(first + _LONGEST_HEADING, len(members)) - 1 and self._is_words(members[last], in_field):
            last += 1
        if last == first or members[last].name != "heading":
            return None
        ending = self._span(rules(members[last])[0])
        name = self._span(members[first]).to(ending)
        if '"' in name.text:
            return None
        heading = reading.attempted(name, partial(self._heading, name, members[last]))
        if _opening_marks(name.text)[0] and not _opening_marks(ending.text)[0]:
            return syntax.Join(first, last, heading, question=None)
        looks_like_one = last == first + 1 and " and " in name.text.lower()
        note = f'{name.text}/ was split at its operator. For one heading, write "{name.text}"/.'
        return syntax.Join(first, last, heading, Question(Asks.HEADING, name.text), note if looks_like_one else "")

    def _is_words(self, rule: Rule, in_field: bool) -> bool:
        return rule.name == "term" and (in_field or not _SET.fullmatch(self._span(rule).text))

    def _heading(self, name: Span, rule: Rule) -> syntax.SubjectTerm:
        """The heading that a rule's slash ends. Its name may start before the rule does."""
        (slash,) = tokens(rule)
        return _subject(name.to(self._span(slash)), name, name.text, re.findall(r"\w+", slash))

    def _heading_or_words(self, rule: Rule) -> Node:
        """Under a suffix, `mg/kg` is words unless the database has the heading `mg`."""
        span, name, (slash,) = self._span(rule), self._span(rules(rule)[0]), tokens(rule)
        if slash == "/" or _OPENS_HEADING.match(name.text):
            return self._heading(name, rule)
        return syntax.TwoReadings(
            span,
            Question(Asks.HEADING, name.text),
            if_yes=reading.attempted(span, partial(self._heading, name, rule)),
            if_no=_words(span, name.text + slash),
            note_if_no=f"{name.text}{slash} stands under a suffix, so it was read as words and not as a heading.",
        )

    def _term(self, rule: Rule, in_field: bool) -> Node:
        span = self._span(rule)
        if _SET.fullmatch(span.text) and not in_field:
            return self._set(rule)
        if reading.is_number(span.text.removeprefix(DIALECT.set_marks)):
            return syntax.Numeral(span, self._set(rule), _words(span, span.text))
        text = self._checked_text(rule)
        if not in_field:
            _refuse_misspelled(span)
        if not in_field and not text.startswith('"'):
            heading, slash, written = text.rpartition("/")
            if slash and is_subheading(written):
                return _subject(span, span, heading, [written])
            if _OPENS_HEADING.match(text):
                raise QueryError("A heading needs a slash after it, as in exp Neoplasms/.", span.end + 1)
        return _words(span, text)

    def _checked_text(self, term: Rule) -> str:
        """A term's text without its remarks. Nothing in it may be syntax."""
        parts = tokens(term)
        for token in parts:
            column = token.start + 1
            if token.type == "QUALIFIER" or token.upper() in ("AND", "OR", "NOT"):
                raise QueryError(f"'{token}' does not fit here. Check the operators around it.", column)
            if token.type == "WORD" and _UNHONOURED.fullmatch(token):
                raise QueryError(f"WISE has no counterpart for {token}. To search for it, quote it.", column)
        if len(parts) > 2 and parts[-2].lower() == "use" and limit(f"use {parts[-1]}"):
            raise QueryError("Put a suffix or brackets between these words and use.", parts[-2].start + 1)
        return _REMARK.sub(" ", self._span(term).text) if len(parts) > 1 else str(parts[0])

    def _proximity(self, rule: Rule, in_field: bool) -> Node:
        span, members = self._span(rule), rules(rule)
        # A suffix after the last operand covers the whole proximity.
        if members[-1].name == "suffixed":
            (covered,), (suffix,) = rules(members[-1]), tokens(members[-1])
            inner = self._proximity(Rule.of("proximity", [*rule.children[:-1], covered]), in_field=True)
            return self._fielded(span, suffix, inner)
        operands = tuple([self.node(member, in_field) for member in members])
        return syntax.Proximity(span, operands, tuple(map(self._distance, tokens(rule))))

    def _distance(self, operator: Token) -> syntax.Distance:
        """`adj` is side by side in order. `adjN` is either order, with at most N-1 words between."""
        span, digits = self._span(operator), operator[len("adj") :]
        if not digits:
            return syntax.Distance(span, between=0, ordered=True)
        if not (distance := reading.whole_number(digits, span.column)):
            raise QueryError("adj0 means nothing. adj1 is side by side, in either order.", span.column)
        return syntax.Distance(span, reading.words_between(distance - 1, span.column), ordered=False)
