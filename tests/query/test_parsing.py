"""The kept tables, and the parser that follows them, against Lark itself."""

import random

import lark
import msgspec
import pytest

from tests.query.platform_cases import CASES
from wise_shell.errors import QueryError
from wise_shell.query.dialects import compiling, grammars
from wise_shell.query.dialects.parsing import MisfitError, Parse, Parser, Rule
from wise_shell.query.registry import DIALECTS, NATIVE

LINES = [
    *(case[1] for case in CASES),
    "TITLE(cat$ NEAR/2 (dog + PLURALS(fox)) - owl) * YEAR(2010-) + Type (Art) - 1 + ALL()",
    'exp *Wounds and Injuries/di or (cat adj2 "dog").ti,ab./freq=2 [mp=title] not or/1-3',
    'limit 6 to (humans and yr="2010 -Current")',
    '(cats[ti] OR big dogs) "2010"[dp] : "2020"[dp] NOT #1 Filters: Humans',
]


def with_slips(lines):
    chance = random.Random(1)
    for line in lines:
        at = chance.randrange(len(line))
        yield from (line, line[:at], line[:at] + chance.choice('()"[]:/.-{') + line[at:])


def shape(piece):
    if isinstance(piece, Rule):
        return piece.name, [shape(child) for child in piece.children]
    if isinstance(piece, lark.Tree):
        return piece.data, [shape(child) for child in piece.children]
    return piece.type, str(piece), piece.start_pos if isinstance(piece, lark.Token) else piece.start


def by_lark(parser, line):
    try:
        return shape(parser.parse(line).children[0])
    except lark.UnexpectedCharacters as error:
        return error.pos_in_stream, "", error.interactive_parser.accepts()
    except lark.UnexpectedToken as error:
        start = len(line) if error.token.type == "$END" else error.pos_in_stream
        return start, str(error.token), error.interactive_parser.accepts()


def by_tables(tables, line):
    parse = Parse(Parser(tables), line)
    try:
        return shape(parse.whole())
    except MisfitError as error:
        return error.start, error.found, parse.accepted()


@pytest.mark.parametrize("dialect", DIALECTS.values(), ids=DIALECTS)
def test_the_kept_tables_parse_and_refuse_as_lark_does(dialect):
    tables = grammars.kept_tables(dialect)
    assert tables, "The grammar or its field codes have changed. Run: make tables"
    # Being strict, it refuses a grammar that has conflicts.
    parser = compiling.lark_parser(grammars.grammar_text(dialect), grammars.PARTS, strict=True)
    for line in with_slips(LINES):
        assert by_tables(tables, line) == by_lark(parser, line), line


def test_a_grammar_that_has_changed_is_compiled_again():
    changed = msgspec.structs.replace(NATIVE, fields={"SHELF": NATIVE.fields["AFFILIATION"]})
    assert grammars.kept_tables(changed) is None
    assert Parse(Parser(grammars.compiled(changed)), "SHELF(oak)").whole().name == "word_functions"


@pytest.mark.parametrize("kept", [None, b'{"checksum": 1'])
def test_tables_that_are_missing_or_damaged_are_done_without(kept, tmp_path, monkeypatch):
    monkeypatch.setattr(grammars, "tables_path", lambda _: tmp_path / "tables.json")
    monkeypatch.setattr(grammars, "_PARSERS", {})
    if kept:
        (tmp_path / "tables.json").write_bytes(kept)
    assert grammars.parsed(NATIVE, "TITLE(cat)").name == "text_function"
    with pytest.raises(QueryError, match="never closed"):
        grammars.parsed(NATIVE, "TITLE(cat")


@pytest.mark.parametrize(
    ("text", "why"),
    [
        ('start: "(" WORD\nWORD: /x/', "terminals need names"),
        ("start: WORD*\nWORD: /x/", "may not match nothing"),
        ('start: WORD | IF\nIF: "if"\nWORD: /[a-z]+/', "Give one of them a priority"),
    ],
)
def test_a_grammar_is_refused_if_tables_cannot_say_what_it_means(text, why):
    with pytest.raises(lark.GrammarError, match=why):
        compiling.tables_of(compiling.lark_parser(text, grammars.PARTS), checksum=0)
