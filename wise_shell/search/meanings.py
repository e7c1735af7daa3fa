"""The plan for one term, under a meaning by which it is a whole value."""

from collections.abc import Callable

from wise_shell.errors import QueryError
from wise_shell.index.terms import INITIALS
from wise_shell.model import fields
from wise_shell.model.fields import KeyField
from wise_shell.query import codes, headings, periods
from wise_shell.query.description import (
    Assigned,
    Dated,
    DrugAction,
    Exploded,
    HeadingRules,
    LongNumber,
    Meaning,
    Person,
    Subheading,
    Subject,
    Whole,
)
from wise_shell.query.syntax import Period, Quoting, SearchTerm
from wise_shell.search import dated_columns, joined_headings, numbers, plan, properties, signs, subjects
from wise_shell.search.scope import Scope
from wise_shell.text.folding import ANY, WILDCARD

Note = Callable[[str], None]

NOTHING_TO_FIND = "There is no letter or digit to search for here."
_MOST_FAMILY_WORDS = 20


def during(field: KeyField, period: Period) -> plan.Between:
    return plan.Between(field, *periods.ends_in(field, period))


def _person(meaning: Person, term: SearchTerm, scope: Scope, note: Note) -> plan.Query:
    """`wong julia s` has no comma, so its family name may end at any word."""
    field, name = meaning.field, term.pattern
    if codes.has_exact_initials(meaning, term):
        if more := len(scope.database.lookup(field, name) - scope.database.lookup(field, INITIALS + name)):
            note(f"{name} stands for just these initials. With a wildcard after them it finds {more} more.")
        return plan.Key(field, INITIALS + name)
    parts = name.split()
    inverted = [f"{' '.join(parts[:at])}, {' '.join(parts[at:])}" for at in range(1, len(parts))[:_MOST_FAMILY_WORDS]]
    others = [each for each in inverted if "," not in name and scope.database.lookup(field, each)]
    known = [name] if scope.database.lookup(field, name) or not others else []
    return plan.any_of([plan.Key(field, each) for each in (*known, *others)])


def whole_value(meaning: Meaning, term: SearchTerm, scope: Scope, rules: HeadingRules, note: Note) -> plan.Query | None:
    """Nothing, if the meaning does not apply to the term."""
    value, column = codes.value_of(term, meaning), term.span.column
    match meaning:
        case Whole(field) if by_date := dated_columns.searched(field, term, scope.database, note):
            return by_date
        case Whole(field) if by_size := numbers.searched(field, term, scope.database, note):
            return by_size
        case Whole(field) if signed := signs.searched(field, term, scope.database, note):
            return signed
        case Whole(field) | Exploded(field) | Person(field) | Assigned(field) if not field.term(value):
            raise QueryError(NOTHING_TO_FIND, column)
        case Exploded(field, if_known) if not if_known or scope.in_thesaurus(value):
            return subjects.exploded(scope.database, field, value, column)
        case Whole(field) | Exploded(field):
            return plan.Key(field, value)
        case Person():
            return _person(meaning, term, scope, note)
        case Subject():
            heading = headings.subject_term(term, meaning)
            return subjects.subject(scope.database, heading, rules, lenient=scope.lenient)
        case DrugAction():
            return subjects.drugs_with_action(scope.database, value)
        case Assigned(fields.PROPERTY):
            return properties.searched(term, scope.database, note)
        case Assigned(field):
            return subjects.as_assigned(field, value)
        case Dated(field):
            return plan.Between(field, *periods.ends_in(field, term))
        case Subheading(wildcards=True) if WILDCARD.search(value):
            return plan.Key(fields.SUBHEADING, value)
        case Subheading(explode):
            names = headings.subheading_names(value, rules, explode=explode, column=column)
            exact = plan.any_of([subjects.as_assigned(fields.SUBHEADING, name) for name in names])
            return joined_headings.widened(scope.database, exact, (ANY,), names)
        case LongNumber(field, digits) if term.quoting is Quoting.BARE and value.isdigit() and len(value) >= digits:
            return subjects.as_assigned(field, value)
    return None
