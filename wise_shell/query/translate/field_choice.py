"""Choosing the target's codes for words that are sought in some fields."""

from collections.abc import Iterable
from functools import cache
from itertools import combinations
from typing import NamedTuple

from wise_shell.model import fields, subheadings
from wise_shell.model.fields import TextField
from wise_shell.query import codes, filters
from wise_shell.query.description import Dialect
from wise_shell.query.registry import DIALECTS, NATIVE
from wise_shell.query.translate.losses import Drift, Losses
from wise_shell.text.folding import pattern_regex, words

# Only MEDLINE's records and WISE's own tables have these, so another platform loses nothing by lacking them.
_PECULIAR = frozenset({fields.OTHER_ABSTRACT, fields.COLLECTION_TITLE, fields.COLUMN_WORDS, fields.FORMER_WORDS})
# Beside other fields, these are not worth a search of every field.
_SLIGHT = frozenset({fields.ORIGINAL_TITLE, fields.NOTE_WORDS, fields.SECONDARY_WORDS, fields.CORPORATE_WORDS})
# Nor are these, on a platform that has no code for them.
_INDEXERS = frozenset({fields.SUBSTANCE_WORDS, fields.SUBHEADING_WORDS})
_NOT_OF_THE_TOPIC = frozenset(
    {fields.SOURCE_WORDS, fields.BOOK_TITLE, fields.PUBLISHER_WORDS, fields.TYPE_WORDS, fields.IDENTIFIER_WORDS}
    | {fields.AUTHOR_WORDS, fields.CORPORATE_WORDS, fields.AFFILIATION_WORDS, fields.GRANT_WORDS, fields.CONFLICT_WORDS}
)
# These have so few words that most terms cannot be in them.
_VOCABULARIES = {
    fields.SUBHEADING_WORDS: frozenset(words(" ".join(subheadings.ALL_NAMES))),
    fields.TYPE_WORDS: frozenset(
        words(" ".join([*filters.TYPES.values(), "research support non u s gov t p h n i extramural intramural"]))
    ),
}
_MOST_CODES = 5
# Where codes cannot be listed together, the words are repeated under each.
_MOST_REPEATS = 3
_MANY_FIELDS = 6


class FieldChoice(NamedTuple):
    codes: tuple[str, ...]
    searched: frozenset[TextField]


def _searched(target: Dialect, code: str) -> frozenset[TextField]:
    return frozenset(codes.text_fields(target.meanings(code) if code else target.unfielded))


@cache
def _best(name: str, wanted: frozenset[TextField], ignored: frozenset[TextField], narrower: bool) -> FieldChoice:
    """The fewest codes that miss least, then add least; or if `narrower`, that add least first."""
    target = DIALECTS[name]
    useful = {
        code: searched - ignored for code in target.writing.word_codes if (searched := _searched(target, code)) & wanted
    }
    most = _MOST_CODES if target.writing.code_separator else _MOST_REPEATS
    chosen = (each for size in range(1, most + 1) for each in combinations(useful, size) if size == 1 or "" not in each)
    particular = (each for each in useful.values() if not each >= {fields.TITLE, fields.AFFILIATION_WORDS})
    optional = _SLIGHT | _INDEXERS.difference(*particular)
    if wanted <= optional:
        optional = frozenset()
    # Where each code needs all the words again, one code that adds these is better than three that do not.
    tolerated = frozenset() if narrower or target.writing.code_separator else _INDEXERS

    def cost(choice: tuple[str, ...]) -> tuple[int, ...]:
        searched = frozenset().union(*map(useful.__getitem__, choice))
        missed, added = len(wanted - searched - optional), len(searched - wanted - tolerated)
        is_exact = searched == wanted and len(choice) <= 2
        return (*((added, missed) if narrower else (missed, added)), not is_exact, len(choice), len(wanted - searched))

    best = min(chosen, key=cost)
    return FieldChoice(best, frozenset().union(*map(useful.__getitem__, best)))


def _exactly(wanted: frozenset[TextField]) -> tuple[str, ...]:
    """WISE has a function for each field, and some for several. The widest that fit are taken first."""
    chosen, left = [], wanted - {fields.FORMER_WORDS}
    for code in sorted(NATIVE.writing.word_codes, key=lambda code: -len(_searched(NATIVE, code))):
        searched = _searched(NATIVE, code) - {fields.FORMER_WORDS}
        if searched <= wanted and searched & left:
            chosen.append(code)
            left -= searched
    return tuple(chosen)


def _named(some: Iterable[TextField]) -> str:
    names = [field.name.removesuffix(" words") for field in fields.ALL_WORDS if field in set(some)]
    return "every other field" if len(names) >= _MANY_FIELDS else ", ".join(names)


def only_with_the_text(target: Dialect, wanted: frozenset[TextField]) -> bool:
    """Whether some fields that describe a work, such as its journal, can be searched only along with its abstract."""
    if target is NATIVE or not wanted <= _NOT_OF_THE_TOPIC:
        return False
    return fields.ABSTRACT in _best(target.name, wanted, frozenset(), True).searched


def chosen_codes(
    target: Dialect, wanted: frozenset[TextField], phrases: Iterable[str], losses: Losses
) -> tuple[str, ...]:
    """For some phrases, of which any may be sought."""
    if target is NATIVE:
        return _exactly(wanted)
    each = [[pattern_regex(word).fullmatch for word in words(phrase)] for phrase in phrases]
    ignored = _PECULIAR | {
        field
        for field, known in _VOCABULARIES.items()
        if not any(all(any(map(fits, known)) for fits in phrase) for phrase in each)
    }
    if not wanted - ignored:
        ignored = frozenset()
    wanted -= ignored
    choice = _best(target.name, wanted, ignored, losses.is_subtracting)
    separator = target.writing.code_separator
    together = [separator.join(choice.codes)] if separator else choice.codes
    shown = (
        " with ".join(target.field_form.format(code).strip() for code in together if code) or "A term without a code"
    )
    if added := choice.searched - wanted:
        losses.add(f"{shown} also searches: {_named(added)}.", Drift.GAINS)
    if missed := wanted - choice.searched:
        losses.add(f"{shown} does not search: {_named(missed)}.", Drift.LOSES)
    return choice.codes
