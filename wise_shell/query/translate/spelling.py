"""One word in the target's wildcards, and with the forms that the target does not add by itself."""

import re
from collections.abc import Callable, Sequence
from itertools import product
from math import prod
from string import ascii_lowercase

from wise_shell.query.description import Dialect, Writing
from wise_shell.query.registry import NATIVE
from wise_shell.query.translate.losses import Drift, Losses
from wise_shell.text.folding import ANY, ONE, OPTIONAL, WILDCARD, literal_prefix, written

# The words that fit a pattern in the records at hand, if there are any such records.
Lister = Callable[[str], list[str]] | None

_RUN = re.compile(f"({OPTIONAL}+)")
# Where ACTION mode would take a ~ for punctuation: at the start of a word, as in ~edema, or before a digit.
_RUN_THAT_IS_PUNCTUATION = re.compile(rf"((?<!\w)(?<!{WILDCARD.pattern}){OPTIONAL}+|{OPTIONAL}+(?=[0-9]))")
_MOST_SPELLED = 4
_MOST_LISTED = 200
_SHORTEST_STEM = 4
# No word goes on for longer than this after its stem.
_LONGEST_ENDING = 20


def covering(forms: Sequence[str]) -> list[str]:
    """Few patterns for some forms of a word: `otter*` for otter and otters, but `study` and `studies`."""
    found, left = [], sorted(forms, key=len)
    while left:
        stem = min((left[0], left[0].removesuffix("e")), key=lambda stem: -sum(form.startswith(stem) for form in left))
        covered = [form for form in left if form.startswith(stem)]
        is_truncated = len(covered) > 1 and len(stem) >= _SHORTEST_STEM
        found.append(stem + ANY if is_truncated else left[0])
        left = [form for form in left if form not in covered] if is_truncated else left[1:]
    return found


def _spellings(word: str, runs: re.Pattern[str], most: int) -> list[str]:
    """A word with each of some runs of OPTIONAL as every number of ONE that it allows; unless there are too many."""
    pieces = runs.split(word)
    choices = [[ONE * n for n in range(len(piece) + 1)] if at % 2 else [piece] for at, piece in enumerate(pieces)]
    return [*filter(None, map("".join, product(*choices)))] if prod(map(len, choices)) <= most else []


def in_wildcards_of(writing: Writing, pattern: str) -> str:
    """For a pattern that has only wildcards that the dialect can write."""

    def run_of_optional(run: re.Match[str]) -> str:
        if run[0] in writing.wildcards:
            return writing.wildcards[run[0]]
        ends_word = not re.match(r"\w", run.string[run.end() :])
        is_counted = ends_word or OPTIONAL not in writing.wildcards
        return writing.limited_truncation.format(len(run[0])) if is_counted else run[0]

    if writing.limited_truncation:
        if ANY not in writing.wildcards:
            pattern = pattern.replace(ANY, OPTIONAL * _LONGEST_ENDING)
        pattern = _RUN.sub(run_of_optional, pattern)
    single = {ord(wildcard): mark for wildcard, mark in writing.wildcards.items() if len(wildcard) == 1}
    return written(pattern.translate(single))


class Speller:
    def __init__(self, target: Dialect, losses: Losses) -> None:
        self._title, self._writing, self._losses = target.title, target.writing, losses
        self._is_own = target is NATIVE
        self._fewest_letters = target.notation.shortest_stem if target.notation else 0

    def _has(self, wildcard: str) -> bool:
        return wildcard in self._writing.wildcards or (wildcard != ONE and bool(self._writing.limited_truncation))

    def patterns(self, word: str, lister: Lister, *, has_stem: bool = False) -> list[str]:
        """Patterns in the target's wildcards that together stand for a word. One that follows others `has_stem`."""
        if not WILDCARD.search(word):
            return [word]
        if self._is_own:
            return self._in_own_wildcards(word)
        is_too_short = len(literal_prefix(word)) < min(self._writing.shortest_prefix, 1 if has_stem else _SHORTEST_STEM)
        is_too_short |= len(WILDCARD.sub("", word)) < self._fewest_letters
        ends_wrongly = word.endswith(ONE) and not self._writing.may_end_in_one
        if not is_too_short and not ends_wrongly and all(map(self._has, WILDCARD.findall(word))):
            return [word]
        if not is_too_short and (spelled := self._spelled_out(word)):
            return spelled
        if (is_too_short or self._losses.is_subtracting) and (listed := self.listed(word, lister)):
            return listed
        if is_too_short:
            return self._without_truncation(word)
        wider = OPTIONAL if self._has(OPTIONAL) else ANY
        self._losses.add(f"{self._title} lacks the wildcard in {{}}, so a wider one was used.", Drift.GAINS, word)
        return [re.sub(f"{ANY}+", ANY, re.sub(f"[{ONE}{OPTIONAL}]", wider, word))]

    def _in_own_wildcards(self, word: str) -> list[str]:
        """`~edema` is `edema` or `?edema`."""
        if spelled := _spellings(word, _RUN_THAT_IS_PUNCTUATION, _MOST_LISTED):
            return spelled
        self._losses.add("{} has too many spellings to list, so a wider wildcard was used.", Drift.GAINS, word)
        return [_RUN.sub(ANY, word)]

    def _spelled_out(self, word: str) -> list[str]:
        """`colo~r` is `color` or `colo?r`."""
        if not self._has(ONE) or not self._writing.may_end_in_one or self._has(OPTIONAL):
            return []
        return _spellings(word, _RUN, _MOST_SPELLED)

    def listed(self, word: str, lister: Lister) -> list[str]:
        """The words of the records at hand, for a truncation that the target cannot make here."""
        found = lister(word) if lister else []
        if not 0 < len(found) <= _MOST_LISTED:
            return []
        reason = f"{self._title} cannot truncate {{}} here, so the words that these records have were listed."
        self._losses.add(reason, Drift.LOSES, word)
        return found

    def _without_truncation(self, word: str) -> list[str]:
        if len(wildcards := WILDCARD.findall(word)) == 1 and wildcards != [ANY]:
            return [WILDCARD.sub(letter, word) for letter in ([""] if OPTIONAL in word else []) + list(ascii_lowercase)]
        reason = f"{self._title} cannot truncate so early in {{}}. /TRANSLATE can list the words that records have."
        self._losses.add(reason, Drift.LOSES, word)
        bare = WILDCARD.sub("", word) or "a"
        return [bare, f"{bare}s"] if word.endswith((ANY, OPTIONAL)) else [bare]
