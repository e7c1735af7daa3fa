"""Searches that someone may have meant by a line. Each is only a guess until `offers` has run it."""

import re
from collections.abc import Iterator, Sequence
from typing import NamedTuple

from wise_shell.index.database import Database
from wise_shell.model import fields
from wise_shell.model.records import find_doi
from wise_shell.query.dialects.action.keywords import ONLY_SETS, quoted
from wise_shell.query.registry import DIALECTS, NATIVE
from wise_shell.search import all_words, plan
from wise_shell.search.hints import as_part_of_a_value, nearest_values, nearest_word
from wise_shell.search.session import SearchSet
from wise_shell.text.folding import WILDCARD, written
from wise_shell.text.stop_words import is_significant

_MOST_SPELLINGS = 2
_MOST_AUTHORS = 3
_MOST_WORDS_TO_THIN = 8
_FLAGS = re.IGNORECASE | re.VERBOSE

_MARKED_SET = re.compile(r"(?<!\w) (?: \# | S | SET\s* ) ([0-9]{1,9}) \b", _FLAGS)  # #1  S1  set 1
_SET_NUMBERS = re.compile(r"[0-9]{1,9} (?: [\s,&|]+ [0-9]{1,9} )+", _FLAGS)  # 1 2   1,2   1 & 2
# What comes before a number:  PMID: 123   eric.ed.gov/?id=EJ123   pubmed.ncbi.nlm.nih.gov/123
_NUMBER_LABEL = re.compile(r"^ (?: PMID | ERIC | ID ) [\s:#]+ | \S* (?: \?id= | pubmed\S*/(?=[0-9]) )", _FLAGS)
_CITATION_NUMBER = re.compile(r"[\w.:-]* [0-9] [\w.:-]*", _FLAGS)  # EJ123   2-s2.0-85000   WOS:000123
_YEAR = r"[12][0-9]{3}"
_PERIOD = re.compile(
    rf"""
      (?P<first>{_YEAR}) (?: \s* (?P<dash>-|to) \s* (?P<last>{_YEAR})? )?   # 1999   1990-1995   1990 to 1995
    | (?:since|from) \s+ (?P<since>{_YEAR})
    """,
    _FLAGS,
)
_FIELD_PREFIX = re.compile(r"(?P<name>[a-z]{2,}) \s* [:=] \s* (?P<value>.+)", _FLAGS)  # author:smith   ti=cats
_COMPARISON = re.compile(r"(?P<name>\w+) \s* (?P<sign>[<>]=?|[≤≥]) \s* (?P<bound>\S+)", _FLAGS)  # minutes < 30
_CITED = re.compile(
    rf"""
    (?: by \s+ )? (?P<names> [^0-9()]+? ) (?: ,? \s+ et \s+ al\.? )?        # Smith and Jones   by Smith et al.
    (?: [\s,(]+ (?P<year>{_YEAR}) \)? )?                                    # 1999   (1999)
    """,
    _FLAGS,
)


class Guess(NamedTuple):
    line: str
    reason: str
    # A shorter way to type the line, if there is one.
    shorthand: str = ""
    dialect: str = NATIVE.name


def as_sets(text: str, dialect: str) -> Iterator[Guess]:
    """The line stays in its dialect, whose order of operators it may rely on."""
    if (plain := _MARKED_SET.sub(r"\1", text)) != text:
        mark = DIALECTS[dialect].set_marks[:1]
        marked = _MARKED_SET.sub(lambda number: mark + number[1], text)
        yield Guess(marked, f"set 1 is written {mark}1", dialect=dialect)
    if _SET_NUMBERS.fullmatch(plain):
        numbers = re.findall("[0-9]+", plain)
        yield Guess(" * ".join(numbers), "in all of those sets")
        yield Guess(" + ".join(numbers), "in any of those sets")


def as_identifiers(text: str) -> Iterator[Guess]:
    if doi := find_doi(text):
        yield Guess(f'DOI("{doi}")', "a DOI")
    numbers = re.split(r"[\s,;]+", _NUMBER_LABEL.sub("", text).strip("/ "))
    if all(map(_CITATION_NUMBER.fullmatch, numbers)):
        yield Guess(f"ID({' + '.join(numbers)})", "citation numbers" if numbers[1:] else "a citation number")


def as_years(text: str) -> Iterator[Guess]:
    if period := _PERIOD.fullmatch(text):
        rest = f"-{period['last'] or ''}" if period["dash"] or period["since"] else ""
        yield Guess(f"YEAR({period['first'] or period['since']}{rest})", "the year of publication")


def as_a_comparison(database: Database, text: str) -> Iterator[Guess]:
    if (parts := _COMPARISON.fullmatch(text)) and (name := parts["name"].upper()) in database.functions:
        yield Guess(f"{name}({parts['sign']}{parts['bound']})", "a comparison")


def names_only_sets(text: str) -> bool:
    return bool(ONLY_SETS.fullmatch(_MARKED_SET.sub(r"\1", text)))


def as_a_field(database: Database, text: str) -> Iterator[Guess]:
    if not (parts := _FIELD_PREFIX.fullmatch(text)):
        return
    name, value = parts["name"].upper(), parts["value"]
    for function in (each for each in (*fields.TEXT_FUNCTIONS, *database.functions) if each.startswith(name)):
        if function in fields.TEXT_FUNCTIONS:
            yield Guess(all_words.all_words_line(database, all_words.terms_of(value), function), "in that field")
        else:
            yield Guess(f"{function}({value})", "in that field")


def as_authors(text: str) -> Iterator[Guess]:
    if not (cited := _CITED.fullmatch(text)):
        return
    names = re.split(r"(?i)\s*(?:\band\b|[&;])\s*", cited["names"])
    if len(names) <= _MOST_AUTHORS:
        authors = " * ".join(f"AUTHOR({quoted(name)})" for name in names)
        if cited["year"]:
            yield Guess(f"{authors} * YEAR({cited['year']})", "an author and a year")
        yield Guess(authors, "authors" if names[1:] else "an author")


def as_a_source(text: str) -> Iterator[Guess]:
    yield Guess(f"SOURCE({quoted(text)})", "a source")


def _replaced(line: str, replacements: Sequence[tuple[plan.Key, str]]) -> str:
    """A line with the value of each of some keys, and any quotes round it, replaced."""
    placed = [(key.span, written(key.value), new) for key, new in replacements if key.span]
    for span, value, new in sorted(placed, key=lambda each: -each[0].start):
        if old := re.search(f'"?{re.escape(value)}"?(?=[\\s)]*$)', span.text):
            line = line[: span.start + old.start()] + new + line[span.start + old.end() :]
    return line


def respelled(found: SearchSet) -> Iterator[Guess]:
    """The line with the values that no record has replaced: by the thesaurus's terms, as parts, or by the nearest."""
    database, unknown = found.database, found.unknown
    keywords = [key for key in unknown if key.field.name == fields.KEYWORD.name]
    preferred = [(key, quoted(term.name)) for key in keywords for term in database.thesaurus.preferred(key.value)[:1]]
    yield Guess(_replaced(found.line, preferred), "the thesaurus's term")
    parts = [(key, part) for key in unknown if (part := as_part_of_a_value(key))]
    yield Guess(_replaced(found.line, parts), "part of a value")
    nearest = [(key, near) for key in unknown if key.field.spelled and (near := nearest_values(database, key))]
    for rank in range(_MOST_SPELLINGS):
        chosen = [(key, quoted(near[min(rank, len(near) - 1)].label)) for key, near in nearest]
        yield Guess(_replaced(found.line, chosen), "a near spelling")


def with_words_for_keywords(found: SearchSet) -> Iterator[Guess]:
    """`Bullying - school` becomes `Bullying - TEXT(school + schools)`."""
    replacements = [
        (key, all_words.all_words_line(found.database, terms, "TEXT"))
        for key in found.unknown
        if key.field.name == fields.KEYWORD.name and (terms := all_words.terms_of(written(key.value)))
    ]
    yield Guess(_replaced(found.line, replacements), "words for keywords")


def words_of(query: plan.Query) -> list[str] | None:
    """The words of a plan that only wants several words and keywords at once."""
    if isinstance(query, plan.And) and not query.without:
        parts = [words_of(operand) for operand in query.operands]
        return None if None in parts else [word for part in parts for word in part or ()]
    if isinstance(query, plan.Text) and isinstance(query.match, plan.Phrase):
        return list(query.match.words)
    if isinstance(query, plan.Key) and query.field.name == fields.KEYWORD.name:
        return all_words.terms_of(written(query.value))
    return None


def _finding(database: Database, terms: Sequence[str], reason: str) -> Guess:
    typed = " ".join(map(all_words.typed, terms))
    shorthand = f"/FIND {typed}" if all_words.terms_of(typed) == list(terms) else ""
    return Guess(all_words.all_words_line(database, terms), reason, shorthand)


def _mended(database: Database, term: str) -> str:
    is_word = term.isalpha() and not WILDCARD.search(term)
    if not is_word or all_words.is_present(database, all_words.forms(database, term)[0]):
        return term
    return nearest_word(database, term) or term


def as_words(database: Database, terms: Sequence[str]) -> Iterator[list[Guess]]:
    """Ever looser searches for some words. A later group is wanted only if none before it finds anything."""
    if not terms:
        return
    main = [term for term in terms if is_significant(term) or term.isdigit()] or list(terms)
    yield [_finding(database, terms, "all the words"), _finding(database, main, "the main words")]
    main = [_mended(database, term) for term in main]
    yield [_finding(database, main, "near spellings")]
    if 1 < len(main) <= _MOST_WORDS_TO_THIN:
        yield [
            _finding(database, [*main[:at], *main[at + 1 :]], f"without {all_words.typed(term)}")
            for at, term in enumerate(main)
        ]
