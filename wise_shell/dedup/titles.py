"""Comparing the titles of two works, and judging how much a title says."""

import re
from difflib import SequenceMatcher
from enum import Enum, auto

from rapidfuzz import fuzz
from rapidfuzz.distance import Levenshtein

from wise_shell.dedup.works import Work
from wise_shell.text.folding import words
from wise_shell.text.stop_words import is_significant

# A title with fewer letters, such as "Editorial" or "Book reviews", says little.
DISTINCTIVE_LETTERS = 25
_DISTINCTIVE_WORDS = 2
# The words that head a journal's regular features. Their plurals count too.
_ROUTINE_WORDS = frozenset(
    words(
        "abstract announcement annual author book brief case column comment commentary correspondence desk editor "
        "editorial foreword guest introduction issue letter meeting message new note obituary page preface "
        "president presidential reply report research response review section special update"
    )
)

# How alike two titles must be to be related: as wholes, or the shorter and some stretch of the longer.
_RELATED_PERCENT = 75
_CONTAINED_PERCENT = 95
# Adding or dropping one of these does not change a title.
_SMALL_WORDS = frozenset(words("a an the of and in on for to s"))
# The fewest letters in which one slip, and two slips, are put down to spelling.
_ONE_SLIP_LETTERS = 5
_TWO_SLIPS_LETTERS = 9
# Two slips must come after this many letters, or hypertension would be a spelling of hypotension.
_STEM_LETTERS = 5

_DIGITS = re.compile("[0-9]+")
# Gives the "2" of `part 2`, and the "first" of `chapter first`.
_NAMED_PART = re.compile(r"\b(?:part|pt|volume|vol|chapter) (\w+)")
_LABEL = re.compile(
    r"""
      [0-9]+                    # type 2, covid19
    | \b[a-d]\b(?![ ]\w{3})     # group a, but not the article of `a study`
    """,
    re.VERBOSE,
)


class TitleMatch(Enum):
    """How a title compares with another. The examples are against `Tumour growth in older adults`."""

    # One of the works has no title.
    MISSING = auto()
    # Only spelling, spacing and small words differ: `Tumor growth in the older adults`.
    SAME = auto()
    # One only adds words to the other: `Tumour growth in older adults: a review`.
    EXTENDED = auto()
    # Each has words that the other lacks: `Tumour growth in younger adults`.
    REWORDED = auto()
    UNRELATED = auto()


def telling_words(work: Work) -> list[str]:
    """The title's words that say something of its subject. `Letters on gout` has only "gout"."""
    return [
        word for word in work.title.split() if is_significant(word) and word.removesuffix("s") not in _ROUTINE_WORDS
    ]


def has_distinctive_title(work: Work) -> bool:
    """Whether the title has two telling words, or one very long one."""
    telling = telling_words(work)
    return len(telling) >= _DISTINCTIVE_WORDS or len("".join(telling)) >= DISTINCTIVE_LETTERS


def _have_same_letters(a: Work, b: Work) -> bool:
    return a.letters == b.letters or a.spelling == b.spelling


def compare_titles(a: Work, b: Work) -> TitleMatch:
    if not a.letters or not b.letters:
        return TitleMatch.MISSING
    if _have_same_letters(a, b):
        return TitleMatch.SAME
    if not _are_related(a.letters, b.letters):
        return TitleMatch.UNRELATED
    changes = _word_changes(a.title.split(), b.title.split())
    if not changes:
        return TitleMatch.SAME
    a_has_own_words = any(in_a for in_a, _ in changes)
    b_has_own_words = any(in_b for _, in_b in changes)
    return TitleMatch.REWORDED if a_has_own_words and b_has_own_words else TitleMatch.EXTENDED


def _are_related(first: str, second: str) -> bool:
    shorter, longer = sorted((first, second), key=len)
    if fuzz.ratio(shorter, longer) >= _RELATED_PERCENT:
        return True
    return len(shorter) >= DISTINCTIVE_LETTERS and fuzz.partial_ratio(shorter, longer) >= _CONTAINED_PERCENT


def _word_changes(first: list[str], second: list[str]) -> list[tuple[str, str]]:
    """The stretches in which two titles differ by more than spelling, without their spaces and small words.

    `tumour in older adults` and `tumor in younger adults a review` give ("older", "younger") and ("", "review").
    """
    changes = []
    alignment = SequenceMatcher(a=first, b=second, autojunk=False).get_opcodes()
    for operation, first_start, first_stop, second_start, second_stop in alignment:
        if operation == "equal":
            continue
        in_first = _closed_up(first[first_start:first_stop])
        in_second = _closed_up(second[second_start:second_stop])
        if in_first != in_second and not _is_respelling(in_first, in_second):
            changes.append((in_first, in_second))
    return changes


def _closed_up(stretch: list[str]) -> str:
    return "".join(word for word in stretch if word not in _SMALL_WORDS)


def _are_opposites(first: str, second: str) -> bool:
    """`microvascular` and `macrovascular`, or `typical` and `atypical`; but not `etiology` and `aetiology`."""
    shorter, longer = sorted((first, second), key=len)
    is_negated = longer == f"a{shorter}" and not shorter.startswith("e")
    return is_negated or {first[:5], second[:5]} == {"micro", "macro"}


def _is_respelling(first: str, second: str) -> bool:
    """`tumour` and `tumor`, or `paralysis` and `paralyzes`; but not `rats` and `cats`, or `covid18` and `covid19`."""
    if min(len(first), len(second)) < _ONE_SLIP_LETTERS or _DIGITS.findall(first) != _DIGITS.findall(second):
        return False
    if _are_opposites(first, second):
        return False
    is_long = min(len(first), len(second)) >= _TWO_SLIPS_LETTERS
    has_long_stem = is_long and first[:_STEM_LETTERS] == second[:_STEM_LETTERS]
    slips_allowed = 2 if has_long_stem else 1
    return Levenshtein.distance(first, second) <= slips_allowed


def parts_differ(a: Work, b: Work) -> bool:
    """Whether the titles name different things: part I and part II, type 1 and type 2, group A and group B.

    One title may have labels that the other lacks, as long as it has all of the other's.
    """
    if _have_same_letters(a, b):
        return False
    a_parts, b_parts = _NAMED_PART.findall(a.title), _NAMED_PART.findall(b.title)
    if a_parts and b_parts and a_parts != b_parts:
        return True
    fewer, more = sorted((_LABEL.findall(a.title), _LABEL.findall(b.title)), key=len)
    return any(label not in more for label in fewer)
