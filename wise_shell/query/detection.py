"""Telling whose syntax a line holds.

Almost any line parses in every dialect, since `cats.ti.` could be a keyword. So a line counts as a dialect's only if
it has one of that dialect's marks: a terminal of its grammar that could hardly be an ordinary word.
"""

import re
from collections.abc import Callable, Iterable, Iterator, Sequence

from wise_shell.errors import QueryError
from wise_shell.query import syntax
from wise_shell.query.description import Dialect, Mark, Words
from wise_shell.query.registry import DIALECTS, NATIVE, VENDORS
from wise_shell.query.syntax import Question, Quoting, Span
from wise_shell.text.patterns import on_demand

Answer = Callable[[Question], bool]

# Where several dialects have marks in a line, the first of these is named.
_TRIED = (NATIVE, *VENDORS)

_VERBATIM = re.compile("|".join(['"[^"]*"', *(each.verbatim for each in _TRIED if each.verbatim)]), re.IGNORECASE)
# What looks like an operator, a field or a limit, whichever platform may have it.
_UNKNOWN_SYNTAX = on_demand(
    r"""
    (?<![\w/-]) (?: (?:o?near|next|adj|pre|within|prox|[nwp]) / [0-9]+         # WITHIN/3
                  | (?:o?near|next|adj|within|prox) [0-9]+                     # NEAR3
                  | (?P<heading> limits? | filters? | refined\ by | (?-i:Field|Sort\ by) ) \s*: (?=\s)
                  | \#[0-9]+ \s*-\s* \#[0-9]+                                  # a range of sets
                ) (?![\w/-])
    """,
    re.IGNORECASE | re.VERBOSE,
)
_NEVER_A_VENDORS_WORD = on_demand(
    r"""
    (?<![\w<>=]) (?![<>]=\s*[0-9]{4})                       # an equals sign, but for that in YR(>=2010)
    (?: (?P<quantity> (?<!\() (?:[A-Za-z]|pH) ) | \S{0,30} ) \s* = \s* \S*
    | (?<!\S) < [A-Za-z][^<>]+ > (?!\S)                     # a place left for something:  <RCT filter>
    """,
    re.VERBOSE,
)
_RESERVED = "|".join(word for each in _TRIED for word in each.reserved_words)
# Text without any of these is plain words in every dialect, so no other grammar need be loaded.
_ODD = re.compile(
    rf"""
    [^\w\s()\-,'"&$?*+]         # a symbol that is neither ordinary spelling nor a wildcard:  cats.ti.  cats[mh]
    | \w\(                      # a word hard against a bracket:  TITLE(
    | [0-9)] \s* [*+]           # what could combine sets:  1*2
    | \b (?:{_RESERVED} | (?:o?near|next|within|prox)[0-9])
    """,
    re.IGNORECASE | re.VERBOSE,
)
_OPENING = re.compile(r'\s*[("]')
_LONGEST_SHOWN = 30
# What any other mark weighs, beside the 1 of a set's.
_TELLING = 3


def _masked(line: str) -> str:
    """A line with letters in place of what its quotations hold. Every character keeps its column."""

    def mask(found: re.Match[str]) -> str:
        text = found[0]
        return f'"{"x" * (len(text) - 2)}"' if text[0] == '"' else "x" * len(text)

    return _VERBATIM.sub(mask, line)


def marks_by_dialect(line: str) -> dict[str, list[Mark]]:
    """The marks of each dialect that has any in a line, by the dialect's name."""
    masked = _masked(line)
    if not _ODD.search(masked):
        return {}
    return {dialect.name: found for dialect in _TRIED if (found := list(dialect.reader.marks(masked, dialect)))}


def _is_bare(term: syntax.SearchTerm) -> bool:
    """In Ovid's `"heart" attack` only a part is quoted."""
    text = term.span.text
    return (term.quoting is Quoting.BARE and not text.startswith('"')) or (text.startswith('"') and '"' in text[1:-1])


def _worded(parsed: syntax.Line, answer: Answer | None) -> Iterator[Span]:
    """The stretches that a parser took for unquoted words, or passed over."""
    spans = [*parsed.passed_over]
    for node in syntax.walk(parsed.root, answer):
        if isinstance(node, syntax.Fault) or (isinstance(node, syntax.SearchTerm) and _is_bare(node)):
            spans.append(node.span)
    run: Span | None = None
    for span in sorted(spans, key=lambda span: span.start):
        if run and not span.line[run.end : span.start].strip():
            run = run.to(max(run, span, key=lambda each: each.end))
            continue
        if run:
            yield run
        run = span
    if run:
        yield run


def _odd(masked: str, spans: Iterable[Span]) -> Iterator[Span]:
    for span in spans:
        # A code stands before its bracket or its quotation.
        following = _OPENING.match(masked, span.end)
        if _ODD.search(masked, span.start, following.end() if following else span.end):
            yield span


def check_words(line: str, dialect: Dialect, parsed: syntax.Line, answer: Answer) -> None:
    """Refuse a line if anything that its parser took for words is syntax, of another dialect or of none."""
    masked = _masked(line)
    # Most lines have nothing odd in any reading, and so no question need be asked.
    if not any(_odd(masked, _worded(parsed, None))) or not (odd := list(_odd(masked, _worded(parsed, answer)))):
        return
    _refuse_marks(line, dialect, odd)
    for span in odd:
        if found := next(_unknown_syntax(masked, span, dialect, parsed), None):
            shown = line[found.start() : found.end()][:_LONGEST_SHOWN]
            topic = "SEARCHING" if dialect is NATIVE else dialect.name.upper()
            raise QueryError(
                f"'{shown}' is not {_possessive([dialect])} syntax: see /HELP {topic}. To search for it, quote it.",
                found.start() + 1,
            )


def _is_enclosed_text(span: Span, dialect: Dialect, parsed: syntax.Line) -> bool:
    """Whether a code of words follows a stretch or closes round it, so that it is no remark after the search."""
    for node in syntax.walk(parsed.root):
        if isinstance(node, syntax.Fielded) and node.span.start <= span.start and span.end < node.span.end:
            codes = [name.code for name in node.names]
            return all(code in dialect.fields and isinstance(dialect.meanings(code)[0], Words) for code in codes)
    return False


def _unknown_syntax(masked: str, span: Span, dialect: Dialect, parsed: syntax.Line) -> Iterator[re.Match[str]]:
    """A title may have what a remark has: `Limits: what we know[ti]`, `N = 1 trials`."""
    for found in _UNKNOWN_SYNTAX.finditer(masked, span.start, span.end + 1):
        if not (found["heading"] and _is_enclosed_text(span, dialect, parsed)):
            yield found
    for found in _NEVER_A_VENDORS_WORD.finditer(masked, span.start, span.end) if dialect.history else ():
        # A platform with a Notation has codes before an equals sign, or may be mistaken for one that has.
        is_text = "=" in found[0] and not dialect.notation
        if not (is_text and (found["quantity"] or _is_enclosed_text(span, dialect, parsed))):
            yield found


def refuse_foreign(line: str, dialect: Dialect, at: int | None = None) -> None:
    """For a line that is refused anyway: say so if it has another dialect's mark, anywhere or `at` a column."""
    _refuse_marks(line, dialect, [Span(line, 0, len(line)) if at is None else Span(line, at - 1, at)])


def _possessive(dialects: Sequence[Dialect]) -> str:
    *others, last = (f"{dialect.title}'s" for dialect in dialects)
    return f"{', '.join(others)} or {last}" if others else last


def _parses(line: str, dialect: Dialect) -> bool:
    try:
        dialect.reader.read(line, dialect)
    except QueryError:
        return False
    return True


def _refuse_marks(line: str, dialect: Dialect, within: Sequence[Span]) -> None:
    """Raise a QueryError for another dialect's mark in some stretches, where the line's own dialect sees none."""
    found = marks_by_dialect(line)
    own = found.pop(dialect.name, [])

    def is_foreign(mark: Mark) -> bool:
        is_shared = mark.is_set and mark.span.text[0] in dialect.set_marks
        is_own = any(mark.span.overlaps(each.span) for each in own)
        return not is_shared and not is_own and any(map(mark.span.overlaps, within))

    foreign = {name: first for name, marks in found.items() if (first := next(filter(is_foreign, marks), None))}
    if not foreign:
        return
    # The likeliest have the most marks in the line, and can parse it.
    likeliness = {name: (_parses(line, DIALECTS[name]), weight(found[name])) for name in foreign}
    owners = [DIALECTS[name] for name in foreign if likeliness[name] == max(likeliness.values())]
    span = foreign[owners[0].name].span
    raise QueryError(
        f"'{line[span.start : span.end].strip()[:_LONGEST_SHOWN]}' is {_possessive(owners)} syntax, and this line is "
        f"read as {_possessive([dialect])}. Type /DIALECT {owners[0].name} first, or put the term in quotes.",
        span.column,
    )


def weight(marks: Sequence[Mark]) -> int:
    """A set's mark says little, since most platforms share it."""
    return sum(1 if mark.is_set else _TELLING for mark in marks)
