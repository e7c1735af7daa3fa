"""Rules on terms that add nothing: one that is repeated, and one that a truncation covers."""

import re
from collections import defaultdict
from collections.abc import Hashable, Iterator, Sequence
from itertools import islice, product

from wise_shell.model.fields import TITLE
from wise_shell.query.description import LongNumber, Words
from wise_shell.query.lint.findings import Finding, finding_on, set_mark, shown
from wise_shell.query.lint.outline import AllOf, Element, Search, Sought, SoughtHeading, UseOfSet
from wise_shell.query.lint.strategy import Strategy
from wise_shell.query.syntax import Forms
from wise_shell.query.word_rules import forms_of
from wise_shell.text.folding import ANY, ONE, OPTIONAL, WILDCARD, keyword_term, pattern_regex, words
from wise_shell.text.listing import some_of

# What each wildcard is tried as. No word has an underscore, so only another wildcard matches it.
_FILLINGS = {ANY: ("", "_" * 100), ONE: ("_",), OPTIONAL: ("", "_")}
_MOST_FILLINGS = 256


def _looks_no_further(term: Sought, other: Sought) -> bool:
    """Whether a term is looked for only where another is.

    Two codes that WISE searches alike, such as two kinds of substance, may differ on the platform. Those for the
    title and abstract do not.
    """
    if term.search.dialect is not other.search.dialect:
        return False
    if term.codes == other.codes or (term.codes and {*term.codes} <= {*other.codes}):
        return True
    if not term.fields or not all(isinstance(each, Words | LongNumber) for each in term.meanings):
        return False
    narrow, wide = {*term.fields}, {*other.fields}
    return narrow < wide or (narrow == wide and TITLE in narrow)


def _spelling(element: Element) -> Hashable:
    """What two repeats have in common. `follow-up` and `follow up` are none, since platforms differ on hyphens."""
    match element:
        case Sought():
            return tuple(element.term.pattern.casefold().split())
        case SoughtHeading(heading=heading):
            return keyword_term(heading.name.pattern), heading.subheadings, heading.major, element.is_keyword
        case UseOfSet() if element.made_by:
            return element.made_by
    return element


def _repeats(element: Element, other: Element) -> bool:
    """For two of one spelling: whether the other finds all that the first does."""
    if isinstance(element, Sought) and isinstance(other, Sought):
        is_read_alike = element.is_mapped == other.is_mapped and element.forms in other.forms
        return is_read_alike and _looks_no_further(element, other)
    if isinstance(element, SoughtHeading) and isinstance(other, SoughtHeading):
        return other.heading.explode or not element.heading.explode
    return True


def _repeated(members: Sequence[Element], *, only_equal: bool = False) -> dict[Element, Element]:
    """Each member that is needless, with the one that makes it so. Of two equals, the first stays."""
    alike: dict[Hashable, list[Element]] = defaultdict(list)
    for member in members:
        alike[_spelling(member)].append(member)
    found: dict[Element, Element] = {}
    for group in alike.values():
        for member in reversed(group):
            others = (other for other in group if other is not member and other not in found)
            fitting = (each for each in others if _repeats(member, each) and (not only_equal or _repeats(each, member)))
            if other := next(fitting, None):
                found[member] = other
    return found


def _instances(word: str, forms: Forms) -> Iterator[str]:
    """What a word finds: its forms, or with wildcards its shortest and longest matches."""
    if not WILDCARD.search(word):
        yield from forms_of(word, forms)
        return
    choices = [_FILLINGS.get(part, (part,)) for part in re.split(f"({WILDCARD.pattern})", word)]
    yield "".join(choice[-1] for choice in choices)
    yield from map("".join, islice(product(*choices), _MOST_FILLINGS))


def _covers(truncated: Sought, term: Sought) -> bool:
    """For two with as many words. `study*` does not cover a `study` to which the platform adds studies."""

    def covers_word(wide: str, word: str) -> bool:
        patterns = [pattern_regex(form) for form in forms_of(wide, truncated.forms)]
        return all(any(pattern.fullmatch(each) for pattern in patterns) for each in _instances(word, term.forms))

    pairs = zip(words(truncated.term.pattern), words(term.term.pattern), strict=True)
    return all(covers_word(*pair) for pair in pairs) and _looks_no_further(term, truncated)


def _covered(members: Sequence[Element]) -> dict[Element, Element]:
    """Each term that a wildcard in another makes needless, with that other."""
    # As with repeats, a hyphen is not taken for a space.
    by_length: dict[tuple[int, int], list[Sought]] = defaultdict(list)
    for member in members:
        if isinstance(member, Sought) and member.fields and not member.is_mapped:
            by_length[len(words(member.term.pattern)), len(member.term.pattern.split())].append(member)
    found: dict[Element, Element] = {}
    for terms in by_length.values():
        folded = {term: " ".join(words(term.term.pattern)) for term in terms}
        # The shortest is tried first, since it is the likeliest to be kept.
        truncations = sorted((each for each in terms if WILDCARD.search(folded[each])), key=lambda t: len(folded[t]))
        for truncated in truncations:
            if truncated in found:
                continue
            start = re.split(f"{WILDCARD.pattern}| ", folded[truncated])[0]
            for term in terms:
                is_other = folded[term] != folded[truncated] and term not in found
                if is_other and folded[term].startswith(start) and _covers(truncated, term):
                    found[term] = truncated
    return found


def _where(other: Element, search: Search) -> str:
    return "" if other.search is search else f" in set {other.search.number}"


def _repeat_findings(repeated: dict[Element, Element], operator: str) -> Iterator[Finding]:
    """The repeats of one line make one finding."""
    by_line: dict[Search, list[Element]] = defaultdict(list)
    for element in sorted(repeated, key=lambda each: each.span.start):
        by_line[element.search].append(element)
    for search, (first, *others) in by_line.items():
        names = [
            f"set {set_mark(search, each.number)}" if isinstance(each, UseOfSet) else shown(each.span)
            for each in (first, *others)
        ]
        where = "" if others else _where(repeated[first], search)
        yield finding_on(
            first,
            "repeated-term",
            f"This {operator} group already searches for {some_of(list(dict.fromkeys(names)))}{where}. "
            f"Remove the {'repeats' if others else 'repeat'}, or check whether something else was meant.",
        )


def _cover_findings(covered: dict[Element, Element]) -> Iterator[Finding]:
    """The terms of a line that one truncation covers make one finding."""
    by_truncation: dict[tuple[Search, Element], list[Element]] = defaultdict(list)
    for term in sorted(covered, key=lambda each: each.span.start):
        by_truncation[term.search, covered[term]].append(term)
    for (search, truncated), terms in by_truncation.items():
        yield finding_on(
            terms[0],
            "covered-term",
            f"{shown(truncated.span)}{_where(truncated, search)} already finds all that "
            f"{some_of([shown(term.span) for term in terms])} can. Remove {'them' if terms[1:] else 'that term'}, "
            "or narrow the truncation if it is wider than you meant.",
        )


def needless_terms(strategy: Strategy) -> Iterator[Finding]:
    for members in strategy.alternatives:
        repeated = _repeated(members)
        yield from _repeat_findings(repeated, "OR")
        yield from _cover_findings(_covered([each for each in members if each not in repeated]))
    for element in strategy.elements:
        if isinstance(element, AllOf):
            # In a longer run, a word may recur as part of two unquoted phrases.
            written = [each for each in element.members if len(element.members) == 2 or not isinstance(each, Sought)]
            yield from _repeat_findings(_repeated(written, only_equal=True), "AND")
