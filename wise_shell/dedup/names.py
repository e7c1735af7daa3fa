"""Comparing the names in two works: those of their authors, and of their sources."""

from collections.abc import Callable
from functools import lru_cache
from itertools import zip_longest

from rapidfuzz import fuzz

from wise_shell.dedup.works import Work

# A family name with fewer letters must be spelled exactly: Lee is not Leek.
_INEXACT_FAMILY_LETTERS = 4
_SAME_FAMILY_PERCENT = 80
# Given names of so few letters may be initials: `Jrr`.
_MOST_INITIALS = 3
_SAME_SOURCE_PERCENT = 90
_FEWEST_INITIALS = 3
_FEWEST_MEETING_WORDS = 5


def both_signed(a: Work, b: Work) -> bool:
    return bool(a.families and b.families)


def shared_authors(a: Work, b: Work) -> float:
    """The share, from 0 to 1, of the shorter list of authors that is in the longer. It is 0 if either has none."""
    if not both_signed(a, b):
        return 0
    fewer, more = (a, b) if len(a.families) <= len(b.families) else (b, a)
    if _are_all_swapped(fewer, more):
        return 1
    people = zip_longest(fewer.families, fewer.givens, fillvalue="")
    return sum(_is_among(family, given, more) for family, given in people) / len(fewer.families)


def _are_all_swapped(a: Work, b: Work) -> bool:
    """`Wei, Z` may be `Zhang, W` by chance, but not if each of several names is changed round so, in order."""
    people = zip(a.families, a.givens, b.families, b.givens, strict=False)
    return min(len(a.givens), len(b.givens)) > 1 and all(
        (family[0], given[:1]) == (other_given[:1], other_family[0])
        for family, given, other_family, other_given in people
    )


def _is_among(family: str, given: str, work: Work) -> bool:
    if family in work.families or any(_is_variant(family, other) for other in work.families):
        return True
    return any(_are_swapped((family, given), other) for other in zip(work.families, work.givens, strict=False))


def _are_swapped(first: tuple[str, str], second: tuple[str, str]) -> bool:
    """Whether one of two names, each a family and a given name, is the other with its parts changed round.

    `Wei, Zhang` and `Wei, Z` are both `Zhang, Wei`. One part must be there in full in both.
    """
    (family, given), (other_family, other_given) = first, second
    if not (given and other_given):
        return False
    given, other_given = _closed_up(given), _closed_up(other_given)
    return (family == other_given and other_family.startswith(given)) or (
        other_family == given and family.startswith(other_given)
    )


def _closed_up(given: str) -> str:
    return given.replace(" ", "")


def _is_variant(first: str, second: str) -> bool:
    """Whether two family names may be one person's: `meyer` and `meier`, or `ruiz` and `ruizcastellanos`."""
    if min(len(first), len(second)) < _INEXACT_FAMILY_LETTERS:
        return False
    return first in second or second in first or fuzz.ratio(first, second) >= _SAME_FAMILY_PERCENT


def given_names_differ(a: Work, b: Work) -> bool:
    """Whether a family name in both works is plainly not one person's: `Orlen, Edward` and `Orlen, Mary Ann`.

    Where the works share another family name too, initials are enough, so that `Steven` may be `Stephen`.
    """
    fit = _initials_fit if len(set(a.families) & set(b.families)) > 1 else _givens_fit
    return _has_only_namesakes(a, b, fit) and _has_only_namesakes(b, a, fit)


def _has_only_namesakes(a: Work, b: Work, fit: Callable[[str, str], bool]) -> bool:
    """Whether some author of `a` has a family name that `b` has too, but only with other given names."""
    others = list(zip(b.families, b.givens, strict=False))
    for family, given in zip(a.families, a.givens, strict=False):
        theirs = [other_given for other, other_given in others if family == other or _is_variant(family, other)]
        if theirs and not any(fit(given, other_given) for other_given in theirs):
            return True
    return False


def _initials_fit(first: str, second: str) -> bool:
    """`john a` fits `j`, `james a`, `j b a` and none at all, but not `john b`."""
    fewer, more = sorted(("".join(name[0] for name in given.split()) for given in (first, second)), key=len)
    return not fewer or _abbreviates(fewer, more)


def _givens_fit(first: str, second: str) -> bool:
    """`edward` fits `e`, `e j`, `edward john` and none at all, but neither `m` nor `emma`."""
    if not _initials_fit(first, second):
        return False
    shorter, longer = sorted((_closed_up(first), _closed_up(second)), key=len)
    if len(shorter) <= _MOST_INITIALS:
        return True
    return _abbreviates(shorter, longer) or (shorter[0] == longer[0] and _is_variant(shorter, longer))


def sources_agree(a: Work, b: Work) -> bool:
    """Whether both works name a source, and it may be the same one."""
    return bool(a.source and b.source) and _may_share_source(a, b)


def sources_differ(a: Work, b: Work) -> bool:
    """Whether both works name a source, and it cannot be the same one."""
    return bool(a.source and b.source) and not _may_share_source(a, b)


def _may_share_source(a: Work, b: Work) -> bool:
    """An abstract is cited under the journal that printed it, or under its meeting."""
    if _sources_fit(a.source, b.source):
        return True
    return any(_names_meeting(one.source, other.conference) for one, other in ((a, b), (b, a)))


def _names_meeting(source: tuple[str, ...], conference: tuple[str, ...]) -> bool:
    """Either may go on, with a place or a date. The first few words, as in `12th Annual Meeting`, name nothing."""
    shared = min(len(source), len(conference))
    return shared >= _FEWEST_MEETING_WORDS and source[:shared] == conference[:shared]


@lru_cache(maxsize=1 << 16)
def _sources_fit(first: tuple[str, ...], second: tuple[str, ...]) -> bool:
    """`J Am Med Assoc`, `JAMA` and `Journal of the American Medical Association` all fit one another."""
    shorter, longer = sorted((first, second), key=lambda name: (len(name), len("".join(name))))
    return (
        _fit_word_by_word(shorter, longer)
        or _is_initials(shorter[0], longer)
        or fuzz.ratio("".join(shorter), "".join(longer)) >= _SAME_SOURCE_PERCENT
    )


def _fit_word_by_word(shorter: tuple[str, ...], longer: tuple[str, ...]) -> bool:
    """Either name may abbreviate each word, and the longer may go on: `J Neurology` fits `Journal Neurol Sci`."""
    pairs = zip(shorter, longer, strict=False)
    return all(_abbreviates(one, other) or _abbreviates(other, one) for one, other in pairs)


def _abbreviates(short: str, full: str) -> bool:
    """Whether `short` starts as `full` does and takes its letters from it in order, as `natl` does from `national`."""
    remaining = iter(full)
    # Each `in` uses up the letters as far as the one that it finds.
    return short[0] == full[0] and all(letter in remaining for letter in short)


def _is_initials(word: str, name: tuple[str, ...]) -> bool:
    """`bmj` is the initials of `british medical journal`, whatever words follow those."""
    initials = "".join(part[0] for part in name)
    return len(word) >= _FEWEST_INITIALS and initials.startswith(word)
