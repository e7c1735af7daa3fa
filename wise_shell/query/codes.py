"""What a line's field codes and limits mean, by its dialect's description."""

import re
from collections.abc import Mapping, Sequence
from typing import NamedTuple

from wise_shell.errors import QueryError, suggestion
from wise_shell.model.fields import KeyField, TextField
from wise_shell.query import detection, lines
from wise_shell.query.description import Dated, Dialect, LimitDefinition, Limits, Meaning, Person, Whole, Words
from wise_shell.query.registry import NATIVE
from wise_shell.query.syntax import FieldName, Node, Quoting, SearchTerm
from wise_shell.text.folding import WILDCARD

# Smith J   Smith, J.A.
_ENDS_IN_INITIALS = re.compile(r"\w[ ,]+[^\W\d]\.?[^\W\d]?\.?$")


def meaning_of_key(key: KeyField) -> Meaning:
    return Dated(key) if key.dated else Whole(key)


def meanings_of(name: FieldName, dialect: Dialect, keys: Mapping[str, KeyField]) -> tuple[Meaning, ...]:
    """`keys` are the database's functions. Where a dialect can name them, they win over its own codes."""
    own_keys = keys if dialect.database_keys else {}
    if name.code in own_keys:
        return (meaning_of_key(own_keys[name.code]),)
    if name.code in dialect.fields:
        return dialect.meanings(name.code)
    detection.refuse_foreign(name.span.line, dialect, at=name.span.column)
    known = [*own_keys, *dialect.fields]
    if dialect.unknown_field:
        raise QueryError(dialect.unknown_field(name, known), name.span.column)
    remedy = suggestion(name.code, known) or f" Remove it, or use one of: {' '.join(known)}."
    written = dialect.field_form.format(name.code).strip()
    raise QueryError(
        f"WISE has no counterpart for the {dialect.title} field {written.rstrip('.')}.{remedy}", name.span.column
    )


def text_fields(meanings: Sequence[Meaning]) -> tuple[TextField, ...]:
    if len(meanings) == 1 and isinstance(only := meanings[0], Words):
        return only.fields
    return tuple(dict.fromkeys(field for each in meanings if isinstance(each, Words) for field in each.fields))


def is_mapped(node: Node, codes: Sequence[str], dialect: Dialect) -> bool:
    """Whether a term under some codes is a plain word that the platform maps to headings."""
    if not (dialect.maps_terms and isinstance(node, SearchTerm)):
        return False
    if any(code not in dialect.maps_terms for code in codes or [""]):
        return False
    return node.quoting is Quoting.BARE and not WILDCARD.search(node.pattern) and not node.pattern.isdigit()


def value_of(term: SearchTerm, meaning: Meaning) -> str:
    """`1234567[pmc]` is PMC1234567, and no PMID."""
    return meaning.prefix + term.pattern if isinstance(meaning, Whole) and term.pattern.isdigit() else term.pattern


def has_exact_initials(meaning: Person, term: SearchTerm) -> bool:
    return term.quoting in meaning.exact and bool(_ENDS_IN_INITIALS.search(term.pattern))


class DefinedLimit(NamedTuple):
    root: Node
    dialect: Dialect
    definition: LimitDefinition


def defined_limit(name: str, limits: Limits, dialect: Dialect) -> DefinedLimit | None:
    """The search that a limit stands for, if WISE can honour it."""
    if not (definition := limits(name)):
        return None
    written_in = dialect if definition.is_own else NATIVE
    return DefinedLimit(lines.parse(definition.line, written_in).root, written_in, definition)
