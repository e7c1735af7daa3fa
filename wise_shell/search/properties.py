"""The plan for HAS( ), whose values are WISE's own words and so cannot be guessed."""

from collections.abc import Callable

from wise_shell.errors import QueryError, suggestion
from wise_shell.index.database import Database
from wise_shell.index.terms import matching
from wise_shell.model import fields, properties
from wise_shell.model.records import PMID
from wise_shell.query.syntax import SearchTerm
from wise_shell.search import plan
from wise_shell.text.folding import ANY, WILDCARD
from wise_shell.text.listing import some_of

# A record is `from` the scheme of its accession number, which is not always its producer's name.
_SYNONYMS = {"from pubmed": f"from {PMID}", "from web of science": "from wos"}
_MOST_NAMED = 20


def searched(term: SearchTerm, database: Database, note: Callable[[str], None]) -> plan.Indexed:
    """A property that no record could have is refused. One that takes a value may be absent, with a note."""
    typed = fields.PROPERTY.term(term.pattern)
    name = _SYNONYMS.get(typed, typed)
    kind = next((kind for kind in properties.WITH_VALUES if name.startswith(f"{kind} ")), None)
    if not (kind or name in properties.NAMES or WILDCARD.search(name)):
        hint = (
            suggestion(name, properties.NAMES) or " Write, say, HAS(abstract), HAS(retraction in) or HAS(from scopus)."
        )
        raise QueryError(f"{term.span.text[:40]} is no property of a record.{hint}", term.span.column)
    if kind and not database.lookup(fields.PROPERTY, name):
        present = [f"HAS({entry.term})" for entry in database.entries([fields.PROPERTY], matching(f"{kind} {ANY}"))]
        others = f" {database.name} has {some_of(present, _MOST_NAMED)}." if present else ""
        note(f"No record has the property {term.span.text[:40]}.{others}")
    return plan.Indexed(fields.PROPERTY, term.pattern, (name,))
