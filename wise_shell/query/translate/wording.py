"""Writing words, phrases and proximities."""

import re
from collections.abc import Sequence
from functools import partial, reduce
from itertools import pairwise, product
from math import prod

from wise_shell import limits
from wise_shell.errors import QueryError
from wise_shell.query.description import Dialect
from wise_shell.query.registry import NATIVE
from wise_shell.query.syntax import Forms, Quoting
from wise_shell.query.translate import sought, spelling
from wise_shell.query.translate.expressions import EVERYTHING, NOTHING, Atom, Composer, Expression, Joined
from wise_shell.query.translate.field_choice import chosen_codes, only_with_the_text
from wise_shell.query.translate.losses import Drift, Losses, RecordsAtHand
from wise_shell.query.translate.sought import Alternatives, InFields, Nearby, Scattered, Wording, WordMatch
from wise_shell.query.word_rules import forms_of
from wise_shell.text.folding import ANY, ONE, OPTIONAL, WILDCARD, words

_MOST_PHRASES = 64
# What some platform would take for an operator, a code or a set, if it were not quoted.
_RESERVED = re.compile(
    r"""
    \b (?: and | or | not | near | next | pre | same | use | exp | explode | limit | from | remove | adj | search
         | [a-z]{1,6}[0-9]+ | [0-9]+ | (?-i:[A-Z]{2}) | has\w+ | limiters | filters? | pubyear
       ) \b
    """,
    re.IGNORECASE | re.VERBOSE,
)
# In ACTION mode's quotes, the ? of "Who Reads?" and the $ of "$100" are no wildcards.
_PUNCTUATION_IN_QUOTES = re.compile(f"{ONE}(?:{OPTIONAL}|$)|(?<!\\w){ANY}[0-9]")
_WORD = re.compile(rf"(?:[^\W_]|{WILDCARD.pattern})+")
_ONE_WORD = re.compile(
    r"""
      \w+ ['`] \w+                  # Crohn's
    | [0-9]+ [.,] [0-9]+            # 0.5
    | [0-9]+ - \w+ | \w+ - [0-9]+   # 5-HT, IL-6
    """,
    re.VERBOSE,
)


def is_reserved(text: str) -> bool:
    return bool(_RESERVED.search(text))


def _has_letters(pattern: str) -> bool:
    return bool(words(WILDCARD.sub("", pattern)))


def _as_typed(pattern: str) -> list[str]:
    """A phrase's words in the user's own case and accents, if that is safe."""
    typed, folded = _WORD.findall(pattern), words(pattern)
    return typed if [words(word) for word in typed] == [[word] for word in folded] else folded


def _punctuated(patterns: Sequence[str], original: str, apostrophe: str) -> list[str]:
    """Join a phrase's words again where a platform may not take a space for the mark: Crohn's, 0.5, 50-78-2."""
    marks = _WORD.split(original)[1:-1]
    if len(marks) != len(patterns) - 1:
        return list(patterns)
    pieces = [patterns[0]]
    for (left, right), mark in zip(pairwise(patterns), marks, strict=True):
        if WILDCARD.search(left + right) or not _ONE_WORD.fullmatch(left + mark + right):
            pieces.append(right)
        else:
            pieces[-1] += (apostrophe if mark in "'`" else mark) + right
    return pieces


class WordWriter:
    def __init__(self, target: Dialect, losses: Losses, records: RecordsAtHand | None) -> None:
        self._target, self._writing, self._losses, self._records = target, target.writing, losses, records
        self._compose, self._speller = Composer(target.writing), spelling.Speller(target, losses)
        # For the fields that are being written.
        self._lister: spelling.Lister = None
        self._codes: tuple[str, ...] = ()

    def written(self, wanted: InFields) -> Expression:
        writing, compose = self._writing, self._compose
        if wanted.times > 1 and not writing.frequency and self._losses.is_subtracting:
            reason = f"{self._target.title} cannot ask how often a word occurs, so that part was not subtracted."
            self._losses.add(reason, Drift.LOSES)
            return NOTHING
        if isinstance(wanted.match, Wording) and self._target is not NATIVE and not _has_letters(wanted.match.pattern):
            self._losses.add("{} is only wildcards, so every record was asked for.", Drift.GAINS, wanted.match.pattern)
            return EVERYTHING
        phrases = [wording.pattern for wording in sought.wordings(wanted.match)]
        if self._losses.is_subtracting and only_with_the_text(self._target, wanted.fields):
            for phrase in phrases:
                reason = f"{self._target.title} would look for {{}} in abstracts too, so that part was not subtracted."
                self._losses.add(reason, Drift.LOSES, phrase)
            return NOTHING
        self._codes = chosen_codes(self._target, wanted.fields, phrases, self._losses)
        self._lister = partial(self._records.words, fields=wanted.fields) if self._records else None
        inner = self._match(wanted.match)
        if wanted.times > 1 and not writing.frequency:
            self._losses.add(f"{self._target.title} cannot ask how often a word occurs.", Drift.GAINS)
        elif wanted.times > 1 and "({term})" in writing.frequency:
            inner = Atom(writing.frequency.format(term=compose.text(inner), times=wanted.times))
        if not writing.near and not isinstance(wanted.match, Wording):
            return inner
        found = self._in_fields(inner)
        if wanted.times > 1 and writing.frequency.startswith("{term}"):
            return Atom(writing.frequency.format(term=compose.text(found), times=wanted.times))
        return found

    def _in_fields(self, inner: Expression) -> Expression:
        separator, compose = self._writing.code_separator, self._compose
        if separator:
            return compose.coded(separator.join(self._codes), inner)
        return compose.any_of(compose.coded(code, inner) for code in self._codes)

    def _match(self, match: WordMatch) -> Expression:
        """Where there is no proximity operator, all but a plain phrase comes with its codes."""
        has_operator = bool(self._writing.near)
        match match:
            case Wording():
                return self._phrase(match)
            case Alternatives(options):
                return self._compose.any_of(map(self._match if has_operator else self._with_codes, options))
            case Nearby() if has_operator:
                return self._near(self._match(match.left), self._match(match.right), match.between, match.ordered)
            case Scattered(wording, between) if has_operator:
                return self._scattered(wording, between)
        return self._without_operator(match)

    def _with_codes(self, match: WordMatch) -> Expression:
        return self._in_fields(self._phrase(match)) if isinstance(match, Wording) else self._match(match)

    def _quoting(self, typed: list[str], forms: Forms) -> Quoting:
        """The plainest way to write a phrase whose forms differ least from those that are wanted."""
        writing, text = self._writing, " ".join(typed)
        may_be_bare = (len(typed) == 1 or writing.bare_phrases) and not is_reserved(text)
        ways = [Quoting.BARE, Quoting.QUOTED] if may_be_bare else [Quoting.QUOTED]
        if writing.braces and self._losses.is_subtracting and not WILDCARD.search(text):
            ways.append(Quoting.BRACED)

        def cost(way: Quoting) -> tuple[bool, ...]:
            added = self._target.forms.get(way, Forms.NONE)
            pairs = [(set(forms_of(word, forms)), set(forms_of(word, added))) for word in words(text)]
            return any(theirs - ours for ours, theirs in pairs), any(ours - theirs for ours, theirs in pairs)

        return min(ways, key=cost)

    def _with_forms(self, typed: str, forms: Forms, added: Forms) -> list[str]:
        """The patterns that, with the forms that the target adds, stand for a word and the forms that are wanted."""
        word, title = words(typed)[0], self._target.title
        ours, theirs = forms_of(word, forms), forms_of(word, added)
        if set(theirs) - set(ours):
            self._losses.add(f"{title} adds plurals or other forms of {{}}.", Drift.GAINS, typed)
        if not (lacking := [form for form in ours if form not in theirs]):
            return [typed]
        if set(ours) == set(forms_of(word, forms & Forms.GREEK)):
            return [typed, *lacking]
        if self._lister:
            reason = f"{title} does not add the other forms of {{}}, so those that these records have were listed."
            self._losses.add(reason, Drift.LOSES, typed)
            return [typed, *filter(self._lister, lacking)]
        if self._losses.is_subtracting:
            self._losses.add(f"{title} does not add the plurals or other forms of {{}}.", Drift.LOSES, typed)
            return [typed]
        reason = f"{title} does not add the plurals or other forms of {{}}, so they were truncated or spelled out."
        self._losses.add(reason, Drift.GAINS, typed)
        return spelling.covering(ours)

    def _quoted(self, patterns: Sequence[str], quoting: Quoting) -> Expression:
        writing, text = self._writing, spelling.in_wildcards_of(self._writing, " ".join(patterns))
        notation = self._target.notation
        if notation and not notation.wildcards_in_phrases and any(map(WILDCARD.search, patterns)):
            if len(patterns) == 1:
                return Atom(text)
            bare = {word for word in patterns if _WORD.fullmatch(word) and not is_reserved(word)}
            each = (self._quoted([word], Quoting.BARE if word in bare else Quoting.QUOTED) for word in patterns)
            return Joined(writing.adjacent, tuple(each))
        is_plain = not any(map(WILDCARD.search, patterns))
        would_be_mapped = is_plain and any(code in self._target.maps_terms for code in self._codes)
        # The words that were listed for a wildcard may be any.
        has_operator = not {"and", "or", "not"}.isdisjoint(patterns)
        if quoting is Quoting.BARE and not would_be_mapped and not has_operator:
            return Atom(text)
        return Atom(f"{{{text}}}" if quoting is Quoting.BRACED else f"{writing.quote}{text}{writing.quote}")

    def _asking_for(self, forms: Forms, wording: str, inner: Expression) -> Expression:
        """In WISE, `PLURALS( )` and its like say exactly which forms are wanted."""
        each = words(wording)
        matters = [
            form for form in forms if any(forms_of(word, forms) != forms_of(word, forms & ~form) for word in each)
        ]
        matters += [Forms.POSSESSIVES] if Forms.POSSESSIVES in forms and len(each) > 1 else []
        names = ",".join(self._writing.form_names[form] for form in matters)
        return Atom(f"{names}({self._compose.text(inner)})") if names else inner

    def _own_phrase(self, typed: list[str], original: str) -> Expression:
        """In ACTION mode. A phrase is written word by word where that alone keeps its wildcards."""
        choices = [self._speller.patterns(word, None) for word in typed]
        is_quoted = is_reserved(" ".join(typed))
        loses_wildcards = is_quoted and any(_PUNCTUATION_IN_QUOTES.search(word) for each in choices for word in each)
        if not loses_wildcards and prod(map(len, choices)) <= _MOST_PHRASES:
            phrases = (_punctuated(patterns, original, self._writing.apostrophe) for patterns in product(*choices))
            quoting = Quoting.QUOTED if is_quoted else Quoting.BARE
            return self._compose.any_of(self._quoted(pieces, quoting) for pieces in phrases)

        def alone(word: str) -> Expression:
            needs_quotes = is_reserved(word) and not WILDCARD.search(word)
            return self._quoted([word], Quoting.QUOTED if needs_quotes else Quoting.BARE)

        return self._side_by_side([self._compose.any_of(map(alone, each)) for each in choices])

    def _side_by_side(self, each: list[Expression]) -> Expression:
        return reduce(partial(self._near, between=0, ordered=True), each)

    def _phrase(self, wording: Wording) -> Expression:
        writing, typed = self._writing, _as_typed(wording.pattern)
        if writing.form_names:
            return self._asking_for(wording.forms, wording.pattern, self._own_phrase(typed, wording.pattern))
        typed = self._without_open_ends(typed)
        if ANY in typed[1:-1]:
            return self._with_gap(typed, wording.forms)
        quoting = self._quoting(typed, wording.forms)
        added = self._target.forms.get(quoting, Forms.NONE)
        if len(typed) > 1 and (possessives := (wording.forms ^ added) & Forms.POSSESSIVES):
            verb, drift = ("also finds", Drift.GAINS) if possessives & added else ("does not find", Drift.LOSES)
            self._losses.add(f"{self._target.title} {verb} possessives inside {{}}.", drift, " ".join(typed))
        choices = [self._choices(word, wording.forms, added, at) for at, word in enumerate(typed)]
        if prod(map(len, choices)) > _MOST_PHRASES and len(typed) > 1:
            each = [self._compose.any_of(self._quoted([word], quoting) for word in one) for one in choices]
            if writing.near:
                return self._side_by_side(each)
            self._losses.add("{} has too many forms to list, so its words were ANDed.", Drift.GAINS, " ".join(typed))
            return self._compose.all_of(each)
        phrases = (_punctuated(patterns, wording.pattern, writing.apostrophe) for patterns in product(*choices))
        return self._compose.any_of(self._quoted(pieces, quoting) for pieces in phrases)

    def _without_open_ends(self, typed: list[str]) -> list[str]:
        """A phrase's words, but for any at either end that are only wildcards."""
        lettered = [at for at, word in enumerate(typed) if _has_letters(word)]
        if not lettered:
            raise QueryError(f"{self._target.title} has no term that is only wildcards. Remove it, or add letters.")
        kept = typed[lettered[0] : lettered[-1] + 1]
        if kept != typed:
            self._losses.add("The lone wildcard at an end of {} was left out.", Drift.EITHER, " ".join(typed))
        return kept

    def _choices(self, typed: str, forms: Forms, added: Forms, place: int) -> list[str]:
        """A stem is as long as all of the phrase that comes before its wildcard."""
        found = []
        for pattern in self._with_forms(typed, forms, added):
            spelled = self._speller.patterns(pattern, self._lister, has_stem=place > 0)
            if any(len(forms_of(each.lower(), added)) > 1 for each in spelled if each != pattern):
                self._losses.add(f"{self._target.title} adds plurals or other forms of {{}}.", Drift.GAINS, pattern)
            found += spelled
        return found

    def _with_gap(self, typed: list[str], forms: Forms) -> Expression:
        at = typed.index(ANY, 1)
        after = next(each for each in range(at, len(typed)) if typed[each] != ANY)
        self._losses.add(f"{self._target.title} cannot ask for exactly one word between.", Drift.GAINS)
        left, right = (Wording(" ".join(part), forms) for part in (typed[:at], typed[after:]))
        if self._writing.near:
            return self._near(self._phrase(left), self._phrase(right), after - at, ordered=True)
        return self._compose.all_of([self._phrase(left), self._phrase(right)])

    def _near(self, left: Expression, right: Expression, between: int, ordered: bool) -> Expression:
        writing = self._writing
        number = min(between, limits.PROXIMITY) + writing.distance_offset
        if ordered and not between and writing.adjacent:
            operator = writing.adjacent
        elif ordered and writing.before:
            operator = writing.before.format(number)
        else:
            operator = writing.near.format(number)
            if ordered:
                self._losses.add(f"{self._target.title}'s {operator} finds its words in either order.", Drift.GAINS)
        return Joined(operator, (left, right))

    def _scattered(self, wording: Wording, between: int) -> Expression:
        typed = _as_typed(wording.pattern)
        if len(typed) > 2 and self._writing.window:
            window = self._writing.window.format(
                words=self._compose.text(self._quoted(typed, Quoting.QUOTED)), between=between
            )
            return self._asking_for(wording.forms & ~Forms.POSSESSIVES, wording.pattern, Atom(window))
        each = [self._phrase(Wording(word, wording.forms)) for word in typed]
        if len(typed) > 2:
            self._losses.add("Each two words of {} were put near each other.", Drift.GAINS, " ".join(typed))
        return self._compose.all_of(
            self._near(*pair, between + len(typed) - 2, ordered=False) for pair in pairwise(each)
        )

    def _windows(self, match: WordMatch, truncations: bool) -> list[tuple[list[str], int]] | None:
        """Each choice of words for a match, with how many others may lie among them; unless there are too many."""
        match match:
            case Wording(pattern, forms) | Scattered(Wording(pattern, forms)):
                added = self._target.forms.get(Quoting.QUOTED, Forms.NONE)
                choices = [self._choices(word, forms, added, at) for at, word in enumerate(_as_typed(pattern))]
                if not truncations:
                    choices = [self._untruncated(each) for each in choices]
                between = match.between if isinstance(match, Scattered) else 0
                return (
                    [(list(each), between) for each in product(*choices)]
                    if 0 < prod(map(len, choices)) <= _MOST_PHRASES
                    else None
                )
            case Alternatives(options):
                found = [self._windows(option, truncations) for option in options]
                return [window for each in found for window in each or ()] if all(found) else None
        left, right = self._windows(match.left, truncations), self._windows(match.right, truncations)
        if not (left and right) or len(left) * len(right) > _MOST_PHRASES:
            return None
        return [(first + second, among + match.between + others) for first, among in left for second, others in right]

    def _untruncated(self, patterns: list[str]) -> list[str]:
        listed = [self._speller.listed(each, self._lister) if WILDCARD.search(each) else [each] for each in patterns]
        return [word for each in listed for word in each] if all(listed) else []

    def _without_operator(self, match: Nearby | Scattered) -> Expression:
        """PubMed has only windows of whole words, in a few fields."""
        writing, compose, title = self._writing, self._compose, self._target.title
        parts = list(_proximities(match))
        is_phrase = all(isinstance(part, Nearby) and part.ordered and not part.between for part in parts)
        has_window = all(code in writing.window_codes for code in self._codes)
        with self._losses.tentatively() as keep:
            windows = self._windows(match, truncations=is_phrase) if is_phrase or has_window else None
            if windows and all(len(each) + between <= limits.PROXIMITY + 2 for each, between in windows):
                keep()
                quoted = [(self._quoted(each, Quoting.QUOTED), between) for each, between in windows]
                if is_phrase:
                    return self._in_fields(compose.any_of(phrase for phrase, _ in quoted))
                has_order = any(isinstance(part, Nearby) and part.ordered for part in parts)
                is_pair = all(len(each) == 2 for each, _ in windows) and not has_order
                if not (is_pair or isinstance(match, Scattered)):
                    self._losses.add(f"{title}'s proximity takes all of its words in any order.", Drift.GAINS)
                return compose.any_of(
                    Atom(writing.window.format(words=compose.text(phrase), code=code, between=between))
                    for phrase, between in quoted
                    for code in self._codes
                )
        why = "with truncation, or for so many words" if has_window else "in these fields"
        self._losses.add(f"{title} has no proximity {why}, so AND was used.", Drift.GAINS)
        if isinstance(match, Nearby):
            return compose.all_of(map(self._with_codes, (match.left, match.right)))
        return compose.all_of(
            self._with_codes(Wording(word, match.wording.forms)) for word in _as_typed(match.wording.pattern)
        )


def _proximities(match: WordMatch) -> list[Nearby | Scattered]:
    match match:
        case Nearby(left, right):
            return [match, *_proximities(left), *_proximities(right)]
        case Alternatives(options):
            return [each for option in options for each in _proximities(option)]
    return [match] if isinstance(match, Scattered) else []
