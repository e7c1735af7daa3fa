"""The field codes, headings, values and words that could complete a line in a vendor's dialect.

All comes from the dialect's description. Its codes stand either after a term, as in `cat.ti.` and `cat[ti]`, or before
it, as in `TI=cat` and `TITLE(cat)`. Only in the second case is the field known while the term is being typed.
"""

import re
from collections.abc import Iterator
from typing import NamedTuple

from wise_shell.index.database import Database
from wise_shell.model import fields
from wise_shell.query.codes import text_fields
from wise_shell.query.description import Absent, Dialect, Exploded, Person, Subject, Whole
from wise_shell.shell.completion import values_starting, word_choices
from wise_shell.shell.meanings import in_words
from wise_shell.terminal.completion import Choice
from wise_shell.text.folding import plain_typography

# What parts a line into terms. A quotation is passed over whole, and may still be open.
_PIECE = re.compile(
    r"""
      (?P<quotation> "[^"]*"? | (?<!\w) '[^']*'? )                  # "heart attack"   'heart att
    | (?P<bracket> [()] )
    | \b (?: AND | OR | NOT | (?:ADJ|[NW])[0-9]+ | ADJ | NEXT | [A-Z]+/[0-9]+ ) \s     # or   adj3   N5   NEAR/2
    """,
    re.IGNORECASE | re.VERBOSE,
)
_LAST_WORD = re.compile(r"[^\W_]*$")
_QUOTES = "\"'"
# Stands for a heading's name, to learn what a dialect writes round it.
_NAME = "Xyz"


class _TypedTerm(NamedTuple):
    """The term that ends a line, and the code of the field that it is in, if one stands before it."""

    text: str
    code: str
    is_in_quotation: bool


def _split_code(text: str, dialect: Dialect) -> tuple[str, str]:
    """`TI=cat` is ("TI", "cat"), and so is `TI cat` where a space follows a code. `cat` is ("", "cat")."""
    sign = r"\s*=\s*" if dialect.field_form.endswith("=") else r"\s+"
    parts = None if dialect.field_form.endswith(")") else re.fullmatch(rf"(\w+){sign}(.*)", text)
    if parts and parts[1].upper() in dialect.fields:
        return parts[1].upper(), parts[2]
    return "", text


def _last_term(line: str, dialect: Dialect) -> _TypedTerm:
    # For the line and each bracket that is still open, the code that applies there.
    codes, start, is_in_quotation = [""], 0, False
    for piece in _PIECE.finditer(line):
        if quotation := piece["quotation"]:
            is_in_quotation = quotation.count(quotation[0]) == 1
            continue
        if piece["bracket"] == "(":
            code = line[start : piece.start()].strip(" =").upper()
            codes.append(code if code in dialect.fields else codes[-1])
        elif piece["bracket"] and len(codes) > 1:
            codes.pop()
        start = piece.end()
    code, text = _split_code(line[start:].lstrip(), dialect)
    return _TypedTerm(text, code or codes[-1], is_in_quotation)


def _usable_codes(dialect: Dialect) -> dict[str, str]:
    """Each code that can find something, with what it searches."""
    usable = (code for code in dialect.fields if not isinstance(dialect.meanings(code)[0], Absent))
    return {code: in_words(dialect.meanings(code)) for code in usable}


def _heading_tags(dialect: Dialect) -> Iterator[tuple[str, str]]:
    """PubMed's [mh] and [majr] are written as codes are, though they are not among its fields."""
    tag = re.escape(f'{_NAME}"{dialect.field_form}').replace(re.escape("{}"), "(.+)")
    for major in (False, True):
        for explode in (True, False):
            if found := re.search(tag, _heading(dialect, _NAME, explode=explode, major=major)):
                yield found[1], in_words([Subject(explode, major)])


def _codes_after(line: str, dialect: Dialect) -> Iterator[Choice]:
    """For a line that ends as `cat.t`, `cat.ti,a`, `cat[` or `'cat'/e` does."""
    opening, closing = dialect.field_form.split("{}")
    codes = _usable_codes(dialect) | dict(_heading_tags(dialect))
    separator = re.escape(dialect.writing.code_separator)
    # What precedes a code:  .   .ti,ab,   [
    before = re.escape(opening) + (rf"(?:\w+{separator})*" if separator else "")
    is_closed = closing and re.search(rf"{before}\w+{re.escape(closing)}$", line)
    # A code that starts with a slash needs nothing before it.
    typed = re.search(rf"(?:{before}|(?=/))(?P<start>[\w:/]*)$", line)
    if not typed or is_closed:
        return
    start = typed["start"].lower()
    for code, meaning in codes.items():
        if code.startswith(start) and code.startswith("/") == start.startswith("/"):
            yield Choice(code + closing, len(start), meaning)


def _codes_before(term: _TypedTerm, dialect: Dialect) -> Iterator[Choice]:
    for code, meaning in _usable_codes(dialect).items():
        if code.startswith(term.text.upper()):
            yield Choice(dialect.field_form.format(code).removesuffix(" )"), len(term.text), meaning)


def _heading(dialect: Dialect, name: str, *, explode: bool, major: bool = False) -> str:
    """Nothing, for a platform that has no headings."""
    return dialect.writing.heading(name, explode, major, ())[0] if dialect.writing.heading else ""


def _headings(database: Database, term: _TypedTerm, dialect: Dialect) -> Iterator[Choice]:
    """Each is written whole, in place of the term. It is exploded if the term starts so, as `exp cat` does."""
    plain, exploded = (
        _heading(dialect, _NAME, explode=explode).partition(_NAME)[0].rstrip(_QUOTES).lower()
        for explode in (False, True)
    )
    opening = max((each for each in ("", plain, exploded) if term.text.lower().startswith(each)), key=len)
    explode = opening not in ("", plain)
    if dialect.writing.heading and (start := term.text[len(opening) :].lstrip(_QUOTES)):
        for entry in values_starting(database, fields.HEADING, start):
            remark = "exploded" if explode else str(entry.records)
            yield Choice(_heading(dialect, entry.label, explode=explode), len(term.text), remark)


def _values(database: Database, term: _TypedTerm, dialect: Dialect) -> Iterator[Choice]:
    match dialect.meanings(term.code)[0]:
        case Whole(field) | Exploded(field) | Person(field):
            searched = field
        case Subject(major=major):
            searched = fields.MAJOR if major else fields.HEADING
        case _:
            return
    for entry in values_starting(database, searched, term.text.lstrip(_QUOTES)):
        value = entry.label.replace('"', " ")
        yield Choice(f'"{value}"', len(term.text), str(entry.records))


def vendor_choices(database: Database, line: str, dialect: Dialect) -> list[Choice]:
    term = _last_term(line := plain_typography(line), dialect)
    last_word = "".join(_LAST_WORD.findall(line)[:1])
    if term.code:
        words = word_choices(database, text_fields(dialect.meanings(term.code)), last_word)
        return [*_values(database, term, dialect), *words]
    stand_before = dialect.field_form.startswith("{}")
    if not (stand_before or term.is_in_quotation) and (codes := list(_codes_after(line, dialect))):
        return codes
    return [
        *(_codes_before(term, dialect) if stand_before else ()),
        *_headings(database, term, dialect),
        *word_choices(database, fields.TEXT_FUNCTIONS["TEXT"], last_word),
    ]
