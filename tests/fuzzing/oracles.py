"""Ways to tell a wrong answer from a right one, by reaching it twice. Each raises WrongAnswerError."""

from functools import cache

from tests.fuzzing.engine import WrongAnswerError
from tests.query.test_parsing import by_lark, by_tables
from tests.query.test_translation_proved import check_translation
from wise_shell import QueryError, Session, WiseError
from wise_shell.instruments.translation import translation_of
from wise_shell.query import lines
from wise_shell.query.dialects import compiling, grammars
from wise_shell.query.registry import DIALECTS

# More than the small numbers in most lines, so that an old number names no set by chance.
_SETS_BEFORE = 7


@cache
def _parsers(name):
    dialect = DIALECTS[name]
    return grammars.kept_tables(dialect), compiling.lark_parser(grammars.grammar_text(dialect), grammars.PARTS)


def parses_as_lark_does(typed, dialect):
    line, (tables, parser) = lines.prepared(typed), _parsers(dialect.name)
    ours, larks = by_tables(tables, line), by_lark(parser, line)
    if ours != larks:
        raise WrongAnswerError("the tables parse as Lark does", ours, larks)


def points_into_the_line(error, line):
    # Just after a line's end is where something is missing.
    if not 0 <= error.column <= len(line) + 1:
        raise WrongAnswerError("a refusal's column is in its line", error.column, str(error))


def translates_as_it_reports(session, target, *, at_hand):
    """A translation may be refused. If it is not, it must run, and differ only in the direction that it reports."""
    translation = translation_of(session, session.sets.values(), target, at_hand=at_hand)
    route = f"{session.dialect} to {target.name}"
    try:
        check_translation(session, target, at_hand=at_hand)
    except AssertionError as error:
        raise WrongAnswerError(f"a translation finds what it reports, {route}", str(error)) from None
    except WiseError as error:
        # PubMed tells HIV/AIDS from a heading with a subheading by its thesaurus, which is larger than ours.
        if "is not a MeSH subheading" in str(error) or "nests deeper" in str(error):
            return
        raise WrongAnswerError(f"a translation runs, {route}", translation.text, str(error)) from None


def renumbers_to_the_same_sets(session):
    """As /RUN does, when some sets are there already. It may refuse a number that would change its meaning."""
    later = Session(session.database, session.dialect)
    for _ in range(_SETS_BEFORE):
        later.search("TITLE(sample)", dialect="wise")
    for found in session.sets.values():
        try:
            again = later.search_after(_SETS_BEFORE, found.line, found.number, found.dialect)
        except QueryError as error:
            if "one of your earlier sets" in str(error):
                return
            raise WrongAnswerError("a renumbered line runs", found.line, str(error)) from None
        if again.ordinals != found.ordinals:
            raise WrongAnswerError("a renumbered line keeps its set", found.line, again.line)
