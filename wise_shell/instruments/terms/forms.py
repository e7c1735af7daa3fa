"""The words and values that a truncation or an automatic form stood for, with the records that each found."""

from collections import defaultdict
from collections.abc import Callable, Iterator

from msgspec.structs import replace
from pyroaring import BitMap

from wise_shell.index.database import Database, Field, selectors
from wise_shell.index.terms import Selector, matching
from wise_shell.instruments.terms.typed import TypedTerm, alternatives, is_or_group
from wise_shell.instruments.terms.variants import found_by
from wise_shell.search import plan
from wise_shell.search.plan import single_words
from wise_shell.text.folding import WILDCARD

# A form, and the match that has it in place of the word that was typed.
Spelled = Iterator[tuple[str, plan.Match]]


def _spellings(match: plan.Match, expanded: Callable[[str], list[str]]) -> Spelled:
    """An or-group is passed over, since its operands are terms with forms of their own."""
    match match:
        case plan.Phrase(words):
            for at, word in enumerate(words):
                for form in expanded(word) if WILDCARD.search(word) else ():
                    yield form, plan.Phrase((*words[:at], form, *words[at + 1 :]))
        case plan.Either(options) if not is_or_group(match):
            for option in options:
                if isinstance(option, plan.Phrase) and not WILDCARD.search("".join(option.words)):
                    yield "'".join(option.words), option
                else:
                    yield from _spellings(option, expanded)
        case plan.Near(left, right):
            yield from ((form, replace(match, left=part)) for form, part in _spellings(left, expanded))
            yield from ((form, replace(match, right=part)) for form, part in _spellings(right, expanded))
        case plan.Window(words, _, other_forms):
            for word in dict(other_forms):
                rest = tuple(pair for pair in other_forms if pair[0] != word)
                for form in (word, *(other for of, other in other_forms if of == word)):
                    yield form, replace(match, words=tuple(form if w == word else w for w in words), other_forms=rest)


def _postings(database: Database, field: Field, selector: Selector) -> Iterator[tuple[str, BitMap]]:
    for run in database.runs(field):
        for page, start, stop in selector.slices(database.store, run, field.name):
            yield from ((page.terms[at], page.postings(at, at + 1)) for at in range(start, stop))


def _of_words(database: Database, text: plan.Text, option: plan.Match | None) -> Iterator[tuple[str, BitMap]]:
    if not option and text.times == 1 and not is_or_group(text.match) and (patterns := single_words(text.match)):
        for pattern in patterns if len(patterns) > 1 or WILDCARD.search(patterns[0]) else ():
            yield from (each for field in text.fields for each in _postings(database, field, matching(pattern)))
        return

    def expanded(pattern: str) -> list[str]:
        return [entry.term for entry in database.entries(text.fields, matching(pattern))]

    around = (
        next(each.around for each in alternatives(text.match) if each.part is option) if option else lambda part: part
    )
    spelled = list(_spellings(option or text.match, expanded))
    found = found_by(database, text, [around(match) for _, match in spelled])
    yield from zip((form for form, _ in spelled), found, strict=True)


def _of_values(database: Database, query: plan.Key | plan.Indexed) -> Iterator[tuple[str, BitMap]]:
    if not WILDCARD.search(query.value):
        return
    field = query.field
    for selector in selectors(field, query.value):
        for entry in database.entries([field], selector):
            yield entry.label, database.postings(field, [matching(entry.term)])


def forms_of_term(database: Database, term: TypedTerm, found: BitMap) -> list[tuple[str, int]]:
    """The forms that found any of a term's records, the commonest first. In a phrase, they count within the phrase."""
    by_form: defaultdict[str, BitMap] = defaultdict(BitMap)
    for part in plan.walk(term.query) if found else ():
        if isinstance(part, plan.Text):
            forms = _of_words(database, part, term.option)
        elif isinstance(part, plan.Key | plan.Indexed):
            forms = _of_values(database, part)
        else:
            continue
        for form, records in forms:
            by_form[form] |= records
    counts = ((form, records.intersection_cardinality(found)) for form, records in by_form.items())
    return sorted((each for each in counts if each[1]), key=lambda each: (-each[1], each[0]))
