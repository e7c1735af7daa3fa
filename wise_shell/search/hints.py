"""What to tell someone whose keyword is not in the database."""

from collections.abc import Iterable, Iterator, Sequence
from contextlib import suppress

from wise_shell.errors import QueryError
from wise_shell.index.database import Database, Entry
from wise_shell.index.terms import Selector, matching
from wise_shell.model import fields
from wise_shell.query.dialects.action.keywords import quoted
from wise_shell.search.plan import Key
from wise_shell.search.session import Session
from wise_shell.text.folding import LAST, WILDCARD, written

_MOST_HINTS = 3
_MOST_NAMED = 10
_MOST_NEAREST = 3
_LIKE_A_VALUE, _LIKE_A_WORD = 70, 82


def _closest(term: str, vocabulary: Iterable[Sequence[str]], least: int) -> list[str]:
    """The terms most like one, best first. `least` is a percentage of likeness."""
    from rapidfuzz import fuzz, process

    scored: dict[str, float] = {}
    for terms in vocabulary:
        for near, score, _ in process.extract(term, terms, scorer=fuzz.ratio, score_cutoff=least):
            scored[near] = score
    return sorted(scored, key=lambda near: (-scored[near], near))[: 3 * _MOST_NEAREST]


def nearest_values(database: Database, key: Key) -> list[Entry]:
    term = WILDCARD.sub("", key.field.term(key.value))
    best = _closest(term, (page.terms for page in database.pages(key.field)), _LIKE_A_VALUE)
    return [entry for near in best for entry in database.entries([key.field], matching(near))][:_MOST_NEAREST]


def nearest_word(database: Database, word: str) -> str | None:
    """The commonest of the words in titles that start as a word does, and are much like it."""
    same_initial = Selector(word[0], word[0] + LAST)
    runs = database.runs(fields.TITLE)
    slices = (each for run in runs for each in same_initial.slices(database.store, run, fields.TITLE.name))
    best = _closest(word, (page.terms[start:stop] for page, start, stop in slices), _LIKE_A_WORD)[:_MOST_NEAREST]
    return max(best, key=lambda near: len(database.postings(fields.TITLE, [matching(near)])), default=None)


def not_found(key: Key) -> str:
    return f'No record has the {key.field.name} "{written(key.value)}".'


def as_part_of_a_value(key: Key) -> str:
    """`$rice$`, for an auxiliary key, which may be a table's column of sentences."""
    if key.field.name != key.field.function or WILDCARD.search(key.value):
        return ""
    return f"${key.value}$" if quoted(key.value) == key.value else f'"${key.value}$"'


def _would_find(database: Database, line: str) -> str:
    """A line with its count; or nothing, if it finds nothing or would be refused."""
    with suppress(QueryError):
        if found := Session(database).search(line):
            return f"{line} would find {len(found)}."
    return ""


def _hint(database: Database, key: Key) -> Iterator[str]:
    yield not_found(key)
    if key.field.spelled and (nearest := nearest_values(database, key)):
        listed = ", ".join(f'"{entry.label}" ({entry.records})' for entry in nearest)
        yield f"Nearest: {listed}."
    if (part := as_part_of_a_value(key)) and (within := _would_find(database, f"{key.field.function}({part})")):
        yield f"It matches a whole value. {within}"
    if key.field.name != fields.KEYWORD.name:
        return
    for term in database.thesaurus.preferred(key.value):
        yield f'The thesaurus says to use "{term.name}" ({len(database.lookup(key.field, term.name))}).'
    if in_text := _would_find(database, f'TEXT("{written(key.value)}")'):
        yield in_text


def hints(database: Database, unknown: Sequence[Key]) -> list[str]:
    found = [" ".join(_hint(database, key)) for key in unknown[:_MOST_HINTS]]
    if rest := [written(key.value) for key in unknown[_MOST_HINTS:]]:
        more = f" and {len(rest) - _MOST_NAMED} more" if len(rest) > _MOST_NAMED else ""
        found.append(f"Also not found: {'; '.join(rest[:_MOST_NAMED])}{more}.")
    return found
