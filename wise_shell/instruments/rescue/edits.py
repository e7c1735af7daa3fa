"""Writing a term into a line, in that line's dialect, and running the strategy to see what it does."""

import re
from collections.abc import Iterator, Mapping
from typing import NamedTuple

from pyroaring import BitMap

from wise_shell.errors import QueryError
from wise_shell.instruments.phrases import TITLE_AND_ABSTRACT, Words
from wise_shell.instruments.rescue.gaps import Gap
from wise_shell.model import fields
from wise_shell.query import codes, lines, syntax
from wise_shell.query.description import Dialect
from wise_shell.query.dialects.action.keywords import quoted
from wise_shell.query.registry import DIALECTS, NATIVE
from wise_shell.search.preambles import Preamble
from wise_shell.search.precedents import Precedents
from wise_shell.search.scope import Scope
from wise_shell.search.session import SearchSet, Session

# A word that may be an operator other than OR:  and  NOT  adj3  NEAR/2  W/3  N5
_NARROWING = re.compile(r"\b(?:and|not|adj|near|next|pre|[nwp]/?[0-9])", re.IGNORECASE)
# One pair of brackets round the whole, with any pairs inside it:  (a OR TITLE(b))
_BRACKETED = re.compile(r"\((?:[^()]|\([^()]*\))*\)")


class NewTerm(NamedTuple):
    """Words to look for in titles and abstracts, or else a whole keyword."""

    words: Words = ()
    keyword: str = ""

    @property
    def label(self) -> str:
        return self.keyword or " ".join(self.words)


class Edit(NamedTuple):
    number: int
    line: str
    dialect: str


def _codes(dialect: Dialect) -> list[str]:
    """The narrowest code that covers titles and abstracts, or else a code for each."""
    searched = {code: {*codes.text_fields(dialect.meanings(code))} for code in dialect.fields}
    narrow = sorted(
        (code for code in searched if searched[code] <= {*fields.OWN_WORDS}), key=lambda c: len(searched[c])
    )
    both = [code for code in narrow if searched[code] >= {*TITLE_AND_ABSTRACT}]
    return both[:1] or [next(code for code in narrow if field in searched[code]) for field in TITLE_AND_ABSTRACT]


def _fielded(code: str, text: str, dialect: Dialect) -> str:
    """`TI(x)`, `TI x`, `TI=x`, `x.ti.`, `x[ti]` or `x:ti`."""
    form = dialect.field_form.format(code)
    if form.endswith("( )"):
        return f"{form[:-2]}{text})"
    return form + text if form.startswith(code) else text + form


def written(term: NewTerm, dialect: Dialect) -> str:
    """A term as a dialect spells it. In quotes, no word is an operator."""
    if term.keyword:
        return quoted(term.keyword)
    if dialect is NATIVE:
        return f"TITLE,ABSTRACT({quoted(term.label)})"
    return " OR ".join(_fielded(code, f'"{term.label}"', dialect) for code in _codes(dialect))


def _is_within_field(found: SearchSet, gap: Gap) -> bool:
    """As each group of `TITLE((a OR b) AND (c OR d))` is."""
    root = lines.parse(lines.prepared(found.line), DIALECTS[found.dialect], Scope(found.database, {}).answer_now).root
    inner = (node.operand.span for node in syntax.walk(root) if isinstance(node, syntax.Fielded))
    return any(span.start <= gap.span.start and gap.span.end <= span.end for span in inner)


def _widenings(found: SearchSet, gap: Gap, term: NewTerm) -> Iterator[str]:
    """Ways to write a gap with a term added, the plainest first."""
    dialect, old = DIALECTS[found.dialect], found.line[gap.span.start : gap.span.end]
    if not _is_within_field(found, gap):
        new = written(term, dialect)
    elif term.words:
        new = quoted(term.label) if dialect is NATIVE else f'"{term.label}"'
    else:
        return
    # With any other operator in it, the dialect's order might bind the new term to just a part.
    if not _NARROWING.search(old):
        if old.strip() == found.line.strip():
            yield f"{old} OR {new}"
        elif _BRACKETED.fullmatch(old):
            yield f"{old[:-1]} OR {new})"
        yield f"({old} OR {new})"
    yield f"(({old}) OR {new})"


class Trial:
    """A copy of a session, in which gaps are widened."""

    def __init__(self, session: Session) -> None:
        self._original = session
        self._session = session.copy()
        self._session.preamble, self._session.precedents = Preamble(), Precedents()
        self.edits: dict[int, Edit] = {}

    def _widen(self, gap: Gap, term: NewTerm) -> bool:
        """Takes the first way of writing that the dialect accepts, and that loses no record."""
        found, span = self._session[gap.number], gap.span
        for text in _widenings(self._original[gap.number], gap, term):
            line = found.line[: span.start] + text + found.line[span.end :]
            attempt = self._session.copy()
            try:
                attempt.edit(gap.number, line, dialect=found.dialect)
            except QueryError:
                continue
            if found.ordinals <= attempt[gap.number].ordinals:
                self._session, self.edits[gap.number] = attempt, Edit(gap.number, line.strip(), found.dialect)
                return True
        return False

    def records(self, terms: Mapping[Gap, NewTerm], number: int) -> BitMap | None:
        """What a set finds once each gap has its term, if they can all be written. A line is changed from its end."""
        in_order = sorted(terms, key=lambda gap: (gap.number, -gap.span.start))
        return self._session[number].ordinals if all(self._widen(gap, terms[gap]) for gap in in_order) else None
