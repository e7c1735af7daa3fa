"""Running a dialect's Lark grammar over a line.

Each grammar is kept ready compiled in grammar/tables/, which `make tables` writes. One that has changed since then is
compiled when it is needed.
"""

import re
from collections.abc import Iterator
from contextlib import suppress
from functools import cache
from importlib import import_module
from pathlib import Path
from zlib import crc32

import msgspec

from wise_shell.errors import QueryError
from wise_shell.query.description import Dialect, Words
from wise_shell.query.dialects.parsing import END, MisfitError, Parse, Parser, Rule, Tables, Token
from wise_shell.query.syntax import Span

_FOLDER = Path(import_module("wise_shell.grammar").__path__[0])
PARTS = _FOLDER / "parts.lark"


def grammar_text(dialect: Dialect) -> str:
    """A dialect's files of grammar/, with _FIELD_CODE for any of its codes and _WORD_CODE for those of words."""
    texts = [(_FOLDER / f"{name}.lark").read_text(encoding="utf-8") for name in dialect.grammar]
    codes = sorted((code for code in dialect.fields if "/" not in code), key=len, reverse=True)
    for_words = [code for code in codes if isinstance(dialect.meanings(code)[0], Words)]
    for terminal, listed in (("_FIELD_CODE", codes), ("_WORD_CODE", for_words)):
        texts.append(f"{terminal}: /({'|'.join(map(re.escape, listed))})/i")
    if names := sorted(dialect.notation.field_names if dialect.notation else (), key=len, reverse=True):
        texts.append(f"_FIELD_NAME: /({'|'.join(names).replace(' ', ',? ')})/i")
    return "\n".join(texts)


def checksum(dialect: Dialect) -> int:
    return crc32((grammar_text(dialect) + PARTS.read_text(encoding="utf-8")).encode())


def tables_path(dialect: Dialect) -> Path:
    return _FOLDER / "tables" / f"{dialect.name}.json"


def compiled(dialect: Dialect) -> Tables:
    from wise_shell.query.dialects.compiling import lark_parser, tables_of

    return tables_of(lark_parser(grammar_text(dialect), PARTS), checksum(dialect))


def kept_tables(dialect: Dialect) -> Tables | None:
    """Nothing, unless they can be read and were made from the grammar as it is now."""
    try:
        kept = msgspec.json.decode(tables_path(dialect).read_bytes(), type=Tables)
    except (OSError, msgspec.DecodeError):
        return None
    return kept if kept.checksum == checksum(dialect) else None


_PARSERS: dict[str, Parser] = {}


def _parser(dialect: Dialect) -> Parser:
    if dialect.name not in _PARSERS:
        _PARSERS[dialect.name] = Parser(kept_tables(dialect) or compiled(dialect))
    return _PARSERS[dialect.name]


def parsed(dialect: Dialect, line: str) -> Rule:
    """Parse a line, or say where it goes wrong and what would fit there."""
    parse = Parse(_parser(dialect), line)
    try:
        return parse.whole()
    except MisfitError as error:
        raise _pointed(error, parse.accepted(), line, dialect) from None


def _last_unclosed(line: str) -> int:
    """The column of a bracket that is still open at the end of a line, or 0."""
    opened: list[int] = []
    for found in re.finditer(r'"[^"]*"|[()]', line):
        if found[0] == "(":
            opened.append(found.end())
        elif found[0] == ")":
            del opened[-1:]
    return opened[-1] if opened else 0


def _pointed(error: MisfitError, accepted: set[str], line: str, dialect: Dialect) -> QueryError:
    fits = list(dict.fromkeys(said for terminal, said in dialect.wording.items() if terminal in accepted))
    expected = " or ".join(filter(None, [", ".join(fits[:-1]), *fits[-1:]]))
    start = error.start
    if start == len(line):
        if "CLOSE" in accepted and (opened := _last_unclosed(line)):
            return QueryError("This bracket is never closed. Add a ) where its terms end.", opened)
        return QueryError(f"The line ends too soon. Expected {expected}.", len(line.rstrip()) + 1)
    if not error.found and line[start] == '"':
        return QueryError('This quotation mark is never closed. Add a " after the term.', start + 1)
    if line[start] == ")" and END in accepted:
        return QueryError("This bracket closes none. Remove it, or add a ( where its terms begin.", start + 1)
    found = error.found.strip() if error.found else line[start]
    return QueryError(f"'{found[:40]}' does not fit here. Expected {expected}.", start + 1)


def leading_tokens(dialect: Dialect, line: str) -> tuple[list[Token], set[str]]:
    """The tokens up to the first that does not fit, and the terminals that could follow them."""
    parse = Parse(_parser(dialect), line)
    found: list[Token] = []
    with suppress(MisfitError):
        for token in parse.read():
            found.append(token)
    return found, parse.accepted()


@cache
def _anywhere(pattern: str) -> re.Pattern[str]:
    # No terminal starts in the middle of a word, nor at the apostrophe of `Crohn's`.
    return re.compile(rf"(?:(?<!\w)|(?!'?\w))(?:{pattern})")


def occurrences(dialect: Dialect, terminal: str, line: str) -> Iterator[Span]:
    """Wherever a terminal of a grammar stands in a line, which need not be in that dialect."""
    if pattern := _parser(dialect).tables.patterns.get(terminal):
        for found in _anywhere(pattern).finditer(line):
            yield Span(line, *found.span())
