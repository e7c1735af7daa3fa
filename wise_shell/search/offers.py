"""What to offer for a line that finds nothing, or is refused. Every offer has been run, so its count is exact."""

import re
from collections.abc import Iterable, Iterator, Sequence
from itertools import islice
from typing import NamedTuple

from wise_shell.errors import WiseError
from wise_shell.query import detection
from wise_shell.query.dialects.action.keywords import ONLY_SETS
from wise_shell.query.registry import DIALECTS, NATIVE
from wise_shell.search import all_words, guesses
from wise_shell.search.guesses import Guess
from wise_shell.search.session import SearchSet, Session
from wise_shell.text.folding import one_line, plain_typography

_MOST_OFFERS = 5
_MOST_OF_A_GROUP = 3
# A longer line is a strategy, and no slip.
_LONGEST_LINE = 300
_MOST_UNKNOWN = 3
# Of the groups that `guesses.as_words` gives, the first so many leave out no main word.
_GROUPS_WITH_EVERY_WORD = 2
# A function, a field tag, or an operator between spaces.
_HAS_SYNTAX = re.compile(r"\w\( | \[ | \s[*+]\s", re.VERBOSE)


class Offer(NamedTuple):
    """A search has its number of `entries`. A command has none."""

    guess: Guess
    entries: int | None = None


class _Trials:
    """Runs guesses after the sets of a session, and keeps those that work and find something new."""

    def __init__(self, session: Session) -> None:
        self._session = session
        self._tried: set[tuple[str, str]] = set()
        self.kept: list[tuple[Guess, SearchSet]] = []

    def _found(self, guess: Guess) -> SearchSet | None:
        try:
            return self._session.tried(guess.line, guess.dialect)
        except WiseError:
            return None

    def run(self, some: Iterable[Guess], *, may_be_empty: bool = False) -> bool:
        """Whether any of them works. Of many, those that find fewest are kept."""
        fresh = [guess for guess in some if (guess.line, guess.dialect) not in self._tried]
        self._tried.update((guess.line, guess.dialect) for guess in fresh)
        results = ((guess, self._found(guess)) for guess in fresh)
        working = [
            (guess, found)
            for guess, found in results
            if found is not None and (found or (may_be_empty and not found.unknown))
        ]
        if len(working) > _MOST_OF_A_GROUP:
            working = sorted(working, key=lambda pair: len(pair[1]))[:_MOST_OF_A_GROUP]
        for guess, found in working:
            if all(found.ordinals != other.ordinals for _, other in self.kept):
                self.kept.append((guess, found))
        return bool(working)

    def run_words(self, terms: Sequence[str], groups: int | None = None) -> bool:
        """Try ever looser searches, or only the first few groups of them. The loosest are a last resort."""
        looser = guesses.as_words(self._session.database, terms)
        if groups is None and self.kept:
            groups = _GROUPS_WITH_EVERY_WORD
        return any(map(self.run, islice(looser, groups)))

    def offers(self) -> list[Offer]:
        return [Offer(guess, len(found)) for guess, found in self.kept[:_MOST_OFFERS]]


def _in_other_dialects(text: str, dialect: str) -> Iterator[Guess]:
    marked = detection.marks_by_dialect(text)
    if dialect in marked:
        return
    for name in marked:
        yield Guess(text, f"in {DIALECTS[name].title}'s syntax", dialect=name)


def _is_words(text: str) -> bool:
    return not (guesses.names_only_sets(text) or _HAS_SYNTAX.search(text))


def _run_as_plain_text(trials: _Trials, session: Session, text: str) -> bool:
    """Whether the text turns out to be something so definite that its words are not worth a search."""
    if any(trials.run(each) for each in (guesses.as_years(text), guesses.as_identifiers(text))):
        return True
    if trials.run(guesses.as_a_comparison(session.database, text), may_be_empty=True):
        return True
    if trials.run(guesses.as_a_field(session.database, text)):
        return True
    if _is_words(text):
        trials.run([*guesses.as_authors(text), *guesses.as_a_source(text)])
    return False


def offers_for_refused(session: Session, typed: str) -> list[Offer]:
    text, trials = one_line(plain_typography(typed)), _Trials(session)
    is_settled = (
        len(text) > _LONGEST_LINE
        or trials.run(guesses.as_sets(text, session.dialect), may_be_empty=True)
        or trials.run(_in_other_dialects(text, session.dialect))
        or _run_as_plain_text(trials, session, text)
    )
    if not is_settled and _is_words(text):
        trials.run_words(all_words.terms_of(text))
    return trials.offers()


def offers_for_empty(session: Session, found: SearchSet) -> list[Offer]:
    """`session` is as it was before the empty set was made."""
    text, trials = one_line(plain_typography(found.line)).strip('"'), _Trials(session)
    may_name_sets = found.unknown or not (ONLY_SETS.fullmatch(text) or _HAS_SYNTAX.search(text))
    is_settled = (
        len(text) > _LONGEST_LINE
        or (may_name_sets and trials.run(guesses.as_sets(text, found.dialect), may_be_empty=True))
        or (not found.parsed.sets_used and _run_as_plain_text(trials, session, text))
    )
    if is_settled:
        return trials.offers()
    terms = list(dict.fromkeys(guesses.words_of(found.query) or ()))
    has_words = trials.run_words(terms, groups=1)
    if found.dialect == NATIVE.name and 0 < len(found.unknown) <= _MOST_UNKNOWN:
        trials.run([] if terms else guesses.with_words_for_keywords(found))
        trials.run(guesses.respelled(found))
    if not has_words:
        trials.run_words(terms)
    return trials.offers()


def offers_for_words(session: Session, typed: str) -> list[Offer]:
    """For a /FIND that finds nothing."""
    text, trials = one_line(plain_typography(typed)), _Trials(session)
    if len(text) <= _LONGEST_LINE and not _run_as_plain_text(trials, session, text):
        trials.run_words(all_words.terms_of(text))
    return trials.offers()
