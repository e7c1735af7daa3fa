"""The words of a database's titles, abstracts and keywords, and which of them a misspelt word was meant to be."""

import re
from bisect import bisect_left
from collections.abc import Iterable
from functools import cache, cached_property

from rapidfuzz import process
from rapidfuzz.distance import OSA

from wise_shell.index.database import Database
from wise_shell.index.terms import Selector, matching
from wise_shell.model import fields
from wise_shell.query.syntax import Forms
from wise_shell.query.word_rules import forms_of
from wise_shell.text.folding import ANY, LAST, words

_FIELDS = fields.TEXT_FUNCTIONS["TEXT"]
# A shorter word is one letter away from too many others.
_SHORTEST = 6
# A rare word is no likelier than the one that was typed. It must be in so many records, or in this share of them:
# after a usual slip, and after any other, which more often leads from one real word to another.
_COMMON, _VERY_COMMON = (10, 0.01), (100, 0.03)
_VOWEL_OR_DOUBLE = re.compile(r"[aeiouy]|(.)(?=\1)")


def is_slip(typed: str, meant: str) -> bool:
    """Whether one word looks like a mistyping of another, and not like a word of its own.

    One letter is dropped, added or changed, or two are exchanged. But `bulimic` is no slip for `bulimia`,
    nor `tumour` for `tumor`, nor `hypotension` for `hypertension`.
    """
    if len(meant) < _SHORTEST or not (typed + meant).isalpha() or typed[0] != meant[0]:
        return False
    is_form = meant in forms_of(typed, Forms.INFLECTIONS | Forms.SPELLINGS)
    shorter, longer = sorted((typed, meant), key=len)
    is_other_ending = longer[:-1] in (shorter, shorter[:-1])
    return OSA.distance(typed, meant) == 1 and not is_form and not is_other_ending


def _is_usual(typed: str, meant: str) -> bool:
    """Whether a slip drops a letter, exchanges two, doubles one or changes a vowel."""
    has_same_consonants = _VOWEL_OR_DOUBLE.sub("", typed) == _VOWEL_OR_DOUBLE.sub("", meant)
    return len(typed) < len(meant) or sorted(typed) == sorted(meant) or has_same_consonants


def is_mistyped(typed: str, meant: str, forms: Forms = Forms.NONE) -> bool:
    """Whether two names differ in just one word, by a slip or by one of some forms."""
    ours, theirs = words(typed), words(meant)
    differing = [(our, their) for our, their in zip(ours, theirs, strict=False) if our != their]
    if len(ours) != len(theirs) or len(differing) != 1:
        return False
    ((our, their),) = differing
    return is_slip(our, their) or their in forms_of(our, forms)


class Vocabulary:
    def __init__(self, database: Database) -> None:
        self._database = database
        self.starting = cache(self._starting)
        self.records = cache(self._records)

    def _starting(self, prefix: str) -> list[str]:
        database, selector = self._database, Selector(prefix, prefix + LAST)
        runs = ((field, run) for field in _FIELDS for run in database.runs(field))
        slices = (each for field, run in runs for each in selector.slices(database.store, run, field.name))
        return sorted({word for page, start, stop in slices for word in page.terms[start:stop]})

    def _records(self, pattern: str) -> int:
        return len(self._database.postings_in_any(_FIELDS, [matching(pattern)]))

    def is_anywhere(self, pattern: str) -> bool:
        """Whether some record has a word, in any field at all."""
        return any(self._database.postings(field, [matching(pattern)]) for field in fields.ALL_WORDS)

    @cached_property
    def _thesaurus_words(self) -> list[str]:
        names = (name for term in self._database.thesaurus.terms() for name in (term.name, *term.used_for))
        return sorted({word for name in names for word in words(name)})

    def is_in_thesaurus(self, typed: str, *, is_stem: bool) -> bool:
        """Whether a word is a real one, though no record may have it."""
        known = self._thesaurus_words
        following = "".join(known[(at := bisect_left(known, typed)) : at + 1])
        return following.startswith(typed) if is_stem else following in forms_of(typed, Forms.PLURALS)

    def meant(self, typed: str, *, is_stem: bool) -> str | None:
        """The commonest word, or start of words, for which one may be a slip."""
        known: Iterable[str] = self.starting(typed[0])
        if is_stem:
            known = {word[:length] for word in known for length in range(len(typed) - 1, len(typed) + 2)}
        near = process.extract(typed, list(known), scorer=OSA.distance, score_cutoff=1, limit=None)
        ending = ANY if is_stem else ""
        slips = {word: self.records(word + ending) for word, _, _ in sorted(near) if is_slip(typed, word)}
        for word in sorted(slips, key=slips.__getitem__, reverse=True):
            records, share = _COMMON if _is_usual(typed, word) else _VERY_COMMON
            if slips[word] and slips[word] >= min(records, share * len(self._database)):
                # The end of a real word, as in `allo geneic`, is searched for on purpose.
                return None if self.records(ANY + typed + ending) else word
        return None
