"""The match for a term's words, when each may have several forms."""

from collections.abc import Sequence

from wise_shell.query.syntax import Forms
from wise_shell.query.word_rules import forms_of
from wise_shell.search import plan
from wise_shell.text.folding import ANY


def _word(word: str, forms: Forms, *, is_last: bool) -> plan.Match:
    """`patient's` is indexed as two words, which matters only where another must follow."""
    options = [plan.Phrase((form,)) for form in forms_of(word, forms)]
    if not is_last and Forms.POSSESSIVES in forms:
        options += [plan.Phrase((*option.words, "s")) for option in options]
    return options[0] if len(options) == 1 else plan.Either(tuple(options))


def phrase(words: Sequence[str], forms: Forms = Forms.NONE) -> plan.Match:
    """Words side by side. One inside the phrase that is only a wildcard is a gap, and is not looked up."""
    last = len(words) - 1
    match, gap = _word(words[0], forms, is_last=not last), 0
    for at, word in enumerate(words[1:], 1):
        if word == ANY and at < last:
            gap += 1
            continue
        following = _word(word, forms, is_last=at == last)
        if not gap and isinstance(match, plan.Phrase) and isinstance(following, plan.Phrase):
            match = plan.Phrase(match.words + following.words)
        else:
            match = plan.Near(match, following, between=gap, ordered=True, at_least=gap)
        gap = 0
    return match


def in_any_order(words: Sequence[str], between: int, forms: Forms) -> plan.Match:
    if len(words) == 2:
        return plan.Near(phrase(words[:1], forms), phrase(words[1:], forms), between)
    others = tuple((word, form) for word in words for form in forms_of(word, forms)[1:])
    return plan.Window(tuple(words), between, others)
