"""Reading a term as a subject heading, and the names that its subheadings have in records."""

import re

from wise_shell.errors import QueryError
from wise_shell.model import subheadings
from wise_shell.query.description import Dialect, HeadingRules, Subject
from wise_shell.query.syntax import Quoting, SearchTerm, SubjectTerm
from wise_shell.text.folding import keyword_term

# Before a heading in the ACTION language: try its other spellings and word orders too; or not even its entry terms.
LOOSELY = "~"
EXACTLY = "="


def mapping_of(name: SearchTerm, rules: HeadingRules) -> tuple[str, str]:
    """One of those marks or nothing, by how a heading was written; and the heading."""
    if rules.maps_unless_quoted:
        return LOOSELY if name.quoting is Quoting.BARE else EXACTLY, name.pattern
    is_marked = name.pattern.startswith((LOOSELY, EXACTLY))
    return (name.pattern[0], name.pattern[1:]) if is_marked else ("", name.pattern)


def exploded_search(name: str, dialect: Dialect) -> str:
    """For advice: `exp Asthma/`, or just the name on a platform that has no headings."""
    if dialect.database_keys:
        # Unlike HEADING_TREE( ), it also finds keywords that are not marked as headings.
        return f'EXPLODE("{name}")'
    return dialect.writing.heading(name, True, False, ())[0] if dialect.writing.heading else name


def is_subheading(text: str) -> bool:
    return bool(subheadings.subheading_name(text) or subheadings.emtree_name(text) or subheadings.cinahl_name(text))


def subject_term(term: SearchTerm, meaning: Subject) -> SubjectTerm:
    """`Asthma+/DT/TH` and `Asthma/dt, th` have subheadings, but the slash of `HIV/AIDS` is spelling."""
    name, *parts = term.pattern.split("/")
    written: list[str] = []
    while parts and all(map(is_subheading, listed := re.split(r"\s*,\s*", parts[-1].strip()))):
        written, parts = listed + written, parts[:-1]
    name = "/".join([name, *parts]).strip()
    has_plus = meaning.plus and name.endswith("+")
    name = name.removesuffix("+") if has_plus else name
    if not keyword_term(name):
        raise QueryError("A heading is missing here.", term.span.column)
    named = SearchTerm(term.span, name, term.quoting)
    return SubjectTerm(term.span, named, meaning.explode or has_plus, meaning.major, tuple(written))


def subheading_names(text: str, rules: HeadingRules, *, explode: bool, column: int) -> tuple[str, ...]:
    """The full name of a subheading or its code, in each vocabulary; exploded, then also those of its family."""
    in_mesh, in_emtree = subheadings.subheading_name(text), subheadings.emtree_name(text) if rules.emtree else None
    in_cinahl = subheadings.cinahl_name(text) if rules.cinahl else None
    if not (in_mesh or in_emtree or in_cinahl):
        vocabulary = "MeSH or Emtree" if rules.emtree else "MeSH"
        raise QueryError(f"'{text.strip()}' is not a {vocabulary} subheading or its two-letter code.", column)
    family = subheadings.exploded(in_mesh) if in_mesh and explode else (in_mesh,)
    return tuple(dict.fromkeys(name for name in (*family, in_emtree, in_cinahl) if name))
