"""What a database's thesaurus makes of a heading."""

from collections.abc import Iterator
from itertools import islice, product

from msgspec.structs import replace

from wise_shell.errors import QueryError
from wise_shell.index.database import Database
from wise_shell.model import fields
from wise_shell.model.fields import KeyField
from wise_shell.model.term import Term
from wise_shell.query import headings
from wise_shell.query.description import HeadingRules
from wise_shell.query.syntax import Forms, SubjectTerm
from wise_shell.query.word_rules import forms_of
from wise_shell.search import joined_headings, plan
from wise_shell.text.folding import WILDCARD, keyword_term, written
from wise_shell.text.listing import counted

LOOSE_FORMS = Forms.PLURALS | Forms.SPELLINGS | Forms.GREEK
_MOST_SPELLINGS = 200
# A longer term is tried only as it is.
_MOST_WORDS_TURNED = 20
# MeSH keeps its publication types in this tree.
_TYPES_TREE = "V"
# Records from these are indexed with MeSH, which anyone may download.
_INDEXED_WITH_MESH = ("from pmid", "from ovid medline", "from ebsco medline", "from cochrane central")
_INDEXED_OTHERWISE = (
    "from embase",
    "from ovid embase",
    "from ovid psycinfo",
    "from ebsco psycinfo",
    "from ebsco cinahl",
)


def need_thesaurus(database: Database, column: int = 0) -> None:
    if not database.thesaurus.name:
        raise QueryError(
            f"{database.name} has no thesaurus, so it cannot tell which terms are narrower. Add one with: "
            f"wise build {database.name} -U --thesaurus FILE",
            column,
        )


def as_assigned(field: KeyField, value: str) -> plan.Indexed:
    """The records indexed with just this term."""
    return plan.Indexed(field, value, (field.term(value),))


def _spellings(term: str) -> Iterator[str]:
    """`social phobias` is also tried as `social phobia` and as `phobia social`, since MeSH inverts many names."""
    if len(parts := term.split()) > _MOST_WORDS_TURNED:
        yield term
        return
    for found in islice(product(*(forms_of(word, LOOSE_FORMS) for word in parts)), _MOST_SPELLINGS):
        yield from (" ".join(found[turn:] + found[:turn]) for turn in range(len(found)))


def entries_for(database: Database, term: str, *, loosely: bool) -> list[Term]:
    """The entry of a preferred term, or those for which an entry term stands."""
    thesaurus = database.thesaurus
    for spelling in _spellings(term) if loosely else [term]:
        if found := [entry] if (entry := thesaurus.entry(spelling)) else thesaurus.preferred(spelling):
            return found
    return []


def is_publication_type(entry: Term) -> bool:
    return any(number.startswith(_TYPES_TREE) for number in entry.trees)


def names_a_type(database: Database, value: str, entries: list[Term]) -> bool:
    """By its entries in the thesaurus, or if it has none by the records."""
    return any(map(is_publication_type, entries)) if entries else database.spelling(fields.TYPE, value) is not None


def indexed_with(
    database: Database, field: KeyField, value: str, entries: list[Term], *, explode: bool
) -> plan.Indexed:
    terms = {keyword_term(value)}
    for each in entries:
        terms.update(database.thesaurus.explode(each) if explode else [keyword_term(each.name)])
    return plan.Indexed(field, value, tuple(sorted(terms)))


def _looked_up(database: Database, value: str, *, explode: bool, loosely: bool) -> tuple[list[Term], str]:
    """The entries for a heading, and what the user should know of them."""
    term = keyword_term(value)
    if WILDCARD.search(term):
        return database.thesaurus.matching(term) if explode else [], ""
    if not (entries := entries_for(database, term, loosely=loosely)):
        unexploded = " and not exploded" if explode else ""
        return [], f'"{written(value)}" is not in the thesaurus, so it was searched as written{unexploded}.'
    if keyword_term(entries[0].name) == term:
        return entries, ""
    names = " and ".join(f'"{entry.name}"' for entry in entries)
    return entries, f'The thesaurus uses {names} for "{value}", so that was searched too.'


def exploded(database: Database, field: KeyField, value: str, column: int = 0) -> plan.Indexed:
    """The records indexed with a term or any narrower one, or likewise with the term that it is an entry term of."""
    need_thesaurus(database, column)
    entries, note = _looked_up(database, value, explode=True, loosely=False)
    return replace(indexed_with(database, field, value, entries, explode=True), note=note)


def drugs_with_action(database: Database, action: str) -> plan.Query:
    """The records that name an action, or a drug that has it, as a heading or a substance."""
    entries = entries_for(database, keyword_term(action), loosely=True) if database.thesaurus.name else []
    drugs = [drug for entry in entries for drug in entry.drugs]
    note = f'"{action}" was searched with its {counted(len(drugs), "drug")}. PubMed adds supplementary concepts.'
    if not drugs:
        note = (
            f'Only records that name "{action}" itself were found. PubMed searches every drug with that action, '
            "for which WISE needs MeSH's descriptor file as its thesaurus."
        )
    terms = tuple(sorted(set(map(keyword_term, (action, *drugs)))))
    return plan.Or(tuple(plan.Indexed(field, action, terms, note=note) for field in (fields.HEADING, fields.SUBSTANCE)))


def _has_records_from(database: Database, origins: tuple[str, ...]) -> bool:
    return any(database.lookup(fields.PROPERTY, origin) for origin in origins)


def _unexploded(database: Database, rules: HeadingRules, column: int, *, lenient: bool) -> str:
    """Why a database without a thesaurus may do without explosion. Otherwise, a QueryError."""
    has_mesh = _has_records_from(database, _INDEXED_WITH_MESH)
    is_licensed = not has_mesh and _has_records_from(database, _INDEXED_OTHERWISE)
    if not (rules.licensed or is_licensed or lenient):
        need_thesaurus(database, column)
    return f"{database.name} has no thesaurus, so headings were searched as written and not exploded."


def subject(database: Database, heading: SubjectTerm, rules: HeadingRules, *, lenient: bool) -> plan.Query:
    column, explode = heading.span.column, heading.explode
    mapping, value = headings.mapping_of(heading.name, rules)
    under = tuple(
        name
        for each in heading.subheadings
        for name in headings.subheading_names(each, rules, explode=heading.explode_subheadings, column=column)
    )
    entries: list[Term] = []
    if database.thesaurus.name:
        entries, note = _looked_up(database, value, explode=explode, loosely=bool(mapping))
        if entries and note and mapping == headings.EXACTLY:
            entries, note = [], f'"{value}" is no heading, and in quotes it is not mapped to "{entries[0].name}".'
        if entries and explode and rules.licensed and not note:
            used = database.thesaurus.name
            note = f"Headings were exploded by {used}, whose narrower terms may not be {rules.licensed}'s."
    else:
        note = _unexploded(database, rules, column, lenient=lenient) if explode else ""
    field = fields.MAJOR if heading.major else fields.HEADING
    found = replace(indexed_with(database, field, value, entries, explode=explode), subheadings=under, note=note)
    if heading.major:
        return found
    if rules.finds_types and not under and names_a_type(database, value, entries):
        return plan.Or((found, plan.Indexed(fields.TYPE, value, found.terms)))
    return joined_headings.widened(database, found, found.terms, under)
