"""The WISE line that finds the records that have all of some plain words."""

import re
from collections.abc import Sequence

from wise_shell.index.database import Database
from wise_shell.index.terms import matching
from wise_shell.model import fields
from wise_shell.query.dialects.action.keywords import OPERATOR_WORD
from wise_shell.text.folding import ANY, ONE, WILDCARD, plain_typography, words, written
from wise_shell.text.word_forms import plural_forms

# The title, abstract, keywords, authors and source. WORDS( ) would look in addresses, types and grants too.
FUNCTION = "FIND_WORDS"
_QUOTATION = re.compile(r'"([^"]*)"')
# `teach*` and `teach$` truncate, and `wom?n` has a wildcard. In `$100` and `why?` they are punctuation.
_TRUNCATION = re.compile(r"(?<=[^\W_])[*$](?![^\W_])")
_ONE_LETTER = re.compile(r"(?<=[^\W_])\?(?=[^\W_])")
# Bare, these would be taken for another platform's operators:  adj  adj2  near3
_PROXIMITY = re.compile(r"adj[0-9]*|(?:o?near|next|within|prox|[nw])[0-9]+")
_JOINER = re.compile(
    r"""
      (?<=[^\W_]) [-'] (?=[^\W_])                # co-author  O'Neil
    | (?<=[0-9]) [./:] (?=[0-9])                 # 3.5  9/11  1:1
    | (?<=[0-9]) , (?=[0-9]{3} (?![0-9]))        # 10,000
    """,
    re.VERBOSE,
)
_YEAR = re.compile(r"[12][0-9]{3}")


def _unquoted_terms(text: str) -> list[str]:
    """Words that a hyphen or an apostrophe joins stay together, and so does a number: `K-12 3.5` has two terms."""
    terms: list[str] = []
    for piece in _JOINER.split(text):
        found = words(piece)
        if terms and found:
            terms[-1] += " " + found.pop(0)
        terms += found
    return terms


def terms_of(text: str) -> list[str]:
    """Each folded word once, and each quotation as a phrase: `"middle school" bull*` has two terms."""
    patterned = _ONE_LETTER.sub(ONE, _TRUNCATION.sub(ANY, WILDCARD.sub(" ", plain_typography(text))))
    terms = []
    for at, part in enumerate(_QUOTATION.split(patterned)):
        is_quoted = at % 2
        terms += [" ".join(words(part))] if is_quoted else _unquoted_terms(part)
    return list(dict.fromkeys(filter(None, terms)))


def typed(term: str) -> str:
    """A term as /FIND, and a function of words, take it."""
    stem = written(term).rstrip("$")
    needs_quotes = " " in term or OPERATOR_WORD.fullmatch(stem) or _PROXIMITY.fullmatch(stem)
    return f'"{written(term)}"' if needs_quotes else written(term)


def is_present(database: Database, word: str) -> bool:
    return any(database.postings(field, [matching(word)]) for field in fields.FIND_WORDS)


def forms(database: Database, term: str) -> list[str]:
    """The singular and plural forms of a word that some record has; or else the term itself."""
    if " " in term or WILDCARD.search(term):
        return [term]
    return [form for form in plural_forms(term) if is_present(database, form)] or [term]


def _all_of(choices: Sequence[Sequence[str]]) -> str:
    """`a * (b + c)`, from the forms that each word may take."""
    either = [" + ".join(map(typed, each)) for each in choices]
    if len(choices) == 1:
        return either[0]
    return " * ".join(f"({text})" if len(each) > 1 else text for text, each in zip(either, choices, strict=True))


def all_words_line(database: Database, terms: Sequence[str], function: str = FUNCTION) -> str:
    """For `bullying schools` and TITLE, `TITLE(bullying * (schools + school))`. Usually a year may be the year."""
    years = [term for term in terms if _YEAR.fullmatch(term) and function == FUNCTION]
    choices: dict[frozenset[str], list[str]] = {}
    for each in (forms(database, term) for term in terms if term not in years):
        choices.setdefault(frozenset(each), each)
    parts = [f"{function}({_all_of(list(choices.values()))})"] if choices else []
    return " * ".join([*parts, *(f"({function}({year}) + YEAR({year}))" for year in years)])
