"""Rules on words: one that finds nothing where a near spelling does, and other forms that would add records."""

import re
from collections.abc import Iterator
from functools import partial

from msgspec.structs import replace
from pyroaring import BitMap

from wise_shell.index.database import Database
from wise_shell.instruments.lint.trial import TrialRun
from wise_shell.instruments.lint.vocabulary import Vocabulary, is_mistyped
from wise_shell.query.description import Exploded, Whole
from wise_shell.query.lint.findings import Finding, finding_on, shown
from wise_shell.query.lint.outline import Element, Sought
from wise_shell.query.syntax import Forms
from wise_shell.query.word_rules import forms_of
from wise_shell.search import plan
from wise_shell.search.hints import nearest_values
from wise_shell.text.folding import ANY, OPTIONAL, WILDCARD, word_spans, words
from wise_shell.text.listing import counted, some_of
from wise_shell.text.word_forms import plural_forms, spelling_forms

# A word, and any truncation after it.
_WORD = re.compile(f"(?P<stem>[a-z]+)(?P<ending>{ANY}|{OPTIONAL}*)")
# The Cochrane filter for trials has just these forms of its words, and is valid only as it stands.
_TRIAL_FILTER = frozenset(("randomized", "placebo", "randomly", "trial", "groups"))
_MOST_LONGER_WORDS = 5
_LONGEST_ABBREVIATION = 4


def _terms(trial: TrialRun) -> list[Sought]:
    return [each for each in trial.strategy.elements if isinstance(each, Sought) and each.fields]


def _respelled(term: Sought, word: str, other: str) -> str:
    """A term as it was typed, with another word in place of one. Its quotes and wildcards stay."""
    text = term.span.text
    for found, start, end in reversed(word_spans(text)):
        if found == word:
            return f"{text[:start]}{other}{text[end:]}"
    return other


def misspellings(trial: TrialRun, vocabulary: Vocabulary) -> Iterator[Finding]:
    """A searcher who has both spellings is after the records' own mistakes."""
    terms = _terms(trial)
    searched = {WILDCARD.sub("", word) for term in terms for word in words(term.term.pattern)}
    for term in terms:
        for word in filter(None, map(_WORD.fullmatch, words(term.term.pattern))):
            stem, is_stem = word["stem"], word["ending"] not in ("", OPTIONAL)
            forms = (word[0], *forms_of(stem + ANY if is_stem else stem, Forms.INFLECTIONS | Forms.SPELLINGS))
            if any(map(vocabulary.is_anywhere, forms)) or vocabulary.is_in_thesaurus(stem, is_stem=is_stem):
                continue
            if (meant := vocabulary.meant(stem, is_stem=is_stem)) and meant not in searched:
                have = counted(vocabulary.records(meant + ANY if is_stem else meant), "record")
                what = "a word that starts with " if is_stem else ""
                yield finding_on(
                    term,
                    "misspelling",
                    f"No record in {trial.database.name} has {what}{stem}, but {meant} is in {have}. "
                    f"If that was meant, write {_respelled(term, stem, meant)}.",
                )


def mistyped_value(database: Database, element: Element, key: plan.Key) -> Finding | None:
    """For a whole value that no record has."""
    for near in nearest_values(database, key):
        if is_mistyped(key.value, near.label, Forms.PLURALS | Forms.SPELLINGS):
            message = (
                f'No record in {database.name} has the {key.field.name} "{key.value}", but "{near.label}" is in '
                f"{counted(near.records, 'record')}. If that was meant, write it so."
            )
            return finding_on(element, "misspelling", message)
    return None


def misspelt_values(trial: TrialRun) -> Iterator[Finding]:
    """Such as a publication type, a language or a journal."""
    database, terms = trial.database, [each for each in trial.strategy.elements if isinstance(each, Sought)]
    for term in terms:
        match term.meanings:
            case [Whole(field) | Exploded(field)] if field.spelled and not WILDCARD.search(value := term.term.pattern):
                if words(value) and not database.lookup(field, value):
                    yield from filter(None, [mistyped_value(database, term, plan.Key(field, value))])


def _with_word(match: plan.Match, word: str, other: str) -> plan.Match:
    match match:
        case plan.Phrase(found) | plan.Window(found):
            return replace(match, words=tuple(other if each == word else each for each in found))
        case plan.Either(options):
            return plan.Either(tuple(_with_word(option, word, other) for option in options))
    return replace(match, left=_with_word(match.left, word, other), right=_with_word(match.right, word, other))


def _only(match: plan.Match, phrase: tuple[str, ...]) -> plan.Match:
    """A match with each list of alternatives cut down to a phrase, where it has that."""
    match match:
        case plan.Either(options) if plan.Phrase(phrase) in options:
            return plan.Phrase(phrase)
        case plan.Either(options):
            return plan.Either(tuple(_only(option, phrase) for option in options))
        case plan.Near(left, right):
            return replace(match, left=_only(left, phrase), right=_only(right, phrase))
    return match


def _varied(term: Sought, word: str, other: str, leaf: plan.Query) -> plan.Query | None:
    if not isinstance(leaf, plan.Text):
        return None
    return replace(leaf, match=_with_word(_only(leaf.match, tuple(words(term.term.pattern))), word, other))


def _other_forms(term: Sought, stem: str, ending: str, *, is_last: bool) -> list[str]:
    """The other spellings of a word or stem, and for the word that ends a term its singular or plural."""
    if ending:
        # randomis* is spelled as randomise is.
        whole = [form.removesuffix("e") for form in spelling_forms(stem + "e")] if stem[-1] in "sz" else []
        return [form for form in dict.fromkeys((*spelling_forms(stem), *whole)) if not form.startswith(stem)]
    # What looks like an abbreviation's plural or singular is often another word:  PET, pets
    is_abbreviation = len(stem) <= _LONGEST_ABBREVIATION and stem[:2].upper() in term.span.text
    numbers = plural_forms(stem) if is_last and not is_abbreviation else [stem]
    forms = [form for each in numbers for form in spelling_forms(each)]
    return [form for form in dict.fromkeys(forms) if form not in forms_of(stem, term.forms)]


def _stops_short(term: Sought, stem: str, ending: str, vocabulary: Vocabulary) -> bool:
    """Whether a wildcard was meant for any ending, and allows less.

    On one platform a plain * stops after five letters. On others the $ of `cognit$` is one letter, and finds nothing.
    """
    if ending == OPTIONAL:
        is_word = vocabulary.records(stem + ending) or vocabulary.is_in_thesaurus(stem, is_stem=False)
        return len(stem) > _LONGEST_ABBREVIATION and not is_word
    return ending.startswith(OPTIONAL) and bool(re.search(rf"(?i){stem}\*(?![0-9])", term.span.text))


def _variants(term: Sought, vocabulary: Vocabulary) -> Iterator[tuple[str, str, str]]:
    """Each word of a term's pattern, another that some record has, and the term as it would be typed with that."""
    found = words(term.term.pattern)
    for at, word in enumerate(map(_WORD.fullmatch, found), 1):
        if not word:
            continue
        stem, ending = word["stem"], word["ending"]
        for form in _other_forms(term, stem, ending, is_last=at == len(found)):
            if vocabulary.records(form + ending):
                yield word[0], form + ending, _respelled(term, stem, form)
        if _stops_short(term, stem, ending, vocabulary):
            longer = [each for each in vocabulary.starting(stem) if len(each) > len(word[0])]
            for form in sorted(longer, key=vocabulary.records, reverse=True)[:_MOST_LONGER_WORDS]:
                yield word[0], form, re.sub(f"{form}[*$?#]", form, _respelled(term, stem, form))


def missing_variants(trial: TrialRun, vocabulary: Vocabulary) -> Iterator[Finding]:
    terms = [term for term in _terms(trial) if term in trial.strategy.wanted and not term.is_mapped]
    has_filter = any(term.term.pattern.lower().startswith(("placebo", "randomly")) for term in terms)
    for term in terms:
        if has_filter and term.term.pattern.lower() in _TRIAL_FILTER:
            continue
        gained, number, typed = BitMap(), None, []
        for word, other, as_typed in _variants(term, vocabulary):
            records, number = trial.gain(term, partial(_varied, term, word, other))
            if records - gained:
                gained |= records
                typed.append(as_typed)
        if gained:
            yield finding_on(
                term,
                "missing-variant",
                f"{shown(term.span)} does not find {some_of(typed)}, which would add {counted(len(gained), 'record')} "
                f"to set {number}. Add {'them' if typed[1:] else 'it'} with OR.",
            )
