"""Making a decision on two records: naming them, checking it, keeping it, and remaking the sets that it bears on."""

import time
from collections.abc import Callable, Sequence
from typing import NamedTuple

from pyroaring import BitMap

from wise_shell.dedup.decisions import APART, SAME, Decisions, decisions_of, with_present_identities
from wise_shell.disk.catalog import Catalog, file_name
from wise_shell.disk.platforms import is_writable
from wise_shell.errors import UsageError
from wise_shell.index import identities
from wise_shell.index.connections import FORMAT_VERSION
from wise_shell.index.database import Database
from wise_shell.index.ledgers import DECISIONS, Decision
from wise_shell.index.store import Store
from wise_shell.model import fields
from wise_shell.model.identity import number_of
from wise_shell.model.records import find_doi
from wise_shell.search import plan
from wise_shell.search.session import SearchSet, Session
from wise_shell.text.folding import one_line
from wise_shell.text.listing import some_of


class Decided(NamedTuple):
    # Each set that was made again, as it was and as it is.
    remade: list[tuple[SearchSet, SearchSet]]
    # Why the decision will end with the session, if it will.
    why_not_kept: str


def typed_name(database: Database, identity: str) -> str:
    """What to type for a record: its citation number, unless that would also name another."""
    number = number_of(identity)
    others = set(_identities(database, number)) - {identity}
    return identities.exact_name(identity) if others or not number.isprintable() or " " in number else number


def _identities(database: Database, name: str) -> list[str]:
    """A record's own citation number outranks another's label, PMID or DOI."""

    def of(ordinals: BitMap) -> list[str]:
        return list(map(one_line, database.identities(ordinals)))

    found = of(database.lookup(fields.ID, name))
    if own := [identity for identity in found if number_of(identity).casefold() == name.casefold()]:
        return own
    doi = find_doi(name)
    return found or of(database.lookup(fields.DOI, doi) if doi else database.lookup(fields.PUBMED_ID, name))


def identity_named(database: Database, name: str) -> str:
    """The identity of the one record that has a citation number, label, PMID or DOI."""
    found = _identities(database, name)
    if not found:
        raise UsageError(f"No record in {database.name} has the citation number, PMID or DOI {name[:80]}.")
    if len(found) > 1:
        choices = some_of([typed_name(database, identity) for identity in found])
        raise UsageError(f"{name[:80]} names {len(found)} records. Give one of them: {choices}.")
    return found[0]


def decision_named(database: Database, names: Sequence[str]) -> Decision:
    """The decision on two records, which need no longer be in the database."""
    decisions = decisions_of(database)

    def meant_by(name: str) -> set[str]:
        listed = {each for each in decisions.identities if typed_name(database, each).casefold() == name.casefold()}
        return listed or set(_identities(database, name))

    one, other = map(meant_by, names)
    for each in decisions.standing:
        if (each.first in one and each.second in other) or (each.first in other and each.second in one):
            return each
    raise UsageError(f"No decision was made on {names[0][:80]} and {names[1][:80]}. /SAME alone lists the decisions.")


def as_typed(database: Database, decision: Decision) -> str:
    """The line that makes a decision: `/SAME 90000001 90000002`."""
    return f"/{decision.verdict.upper()} {typed_name(database, decision.first)} {typed_name(database, decision.second)}"


def _refuse_contradiction(database: Database, decisions: Decisions, proposed: Decision) -> None:
    if against := decisions.against(proposed):
        lines = some_of([as_typed(database, each) for each in against], 10)
        raise UsageError(
            f"That contradicts {lines}. Take one of those back first, by putting UNDO after /{SAME.upper()} or "
            f"/{APART.upper()}."
        )


def _why_not_kept(database: Database) -> str:
    path = database.store.path
    if database.temporary:
        return "is a temporary database"
    if path.parent != Catalog().folder / file_name(database.name):
        return "is a standard database"
    if not (is_writable(path) and is_writable(path.parent)) and path.exists():
        return "is read-only"
    return "" if database.store.version == FORMAT_VERSION else "has not been upgraded"


def _keep(database: Database, decision: Decision, notify: Callable[[str], None]) -> None:
    """Write to the database as it is now. Since it was opened it may have been rebuilt, or decided on elsewhere."""
    catalog = Catalog()
    with catalog.writing(database.name, notify), Store.update(catalog.require(database.name)) as store:
        kept = DECISIONS.read(store)
        *history, present = with_present_identities(store, [*kept.values(), decision])
        _refuse_contradiction(database, Decisions(history), present)
        decision = decision._replace(made=max([decision.made, *(each.made + 1 for each in history)]))
        DECISIONS.write(store, kept | {f"{decision.made} {decision.first} {decision.second}": decision})
        store.commit()


def _compares_works(found: SearchSet) -> bool:
    return any(isinstance(part, plan.Deduplicated | plan.Known) for part in plan.walk(found.query))


def decide(session: Session, first: str, second: str, verdict: str, notify: Callable[[str], None]) -> Decided:
    """Decide on two records, given by identity. If anything fails, nothing changes."""
    database = session.database
    # The latest decision counts, whatever a clock says.
    made = max([time.time_ns(), *(each.made + 1 for each in database.decisions)])
    decision = Decision(first, second, verdict, made)
    _refuse_contradiction(database, decisions_of(database), decision)
    why_not_kept = _why_not_kept(database)
    database.decisions.append(decision)
    try:
        remade = session.remade(_compares_works)
        if not why_not_kept:
            _keep(database, decision, notify)
    except BaseException:
        database.decisions.pop()
        raise
    changes = [(session[found.number], found) for found in remade]
    session.replace_for_good(remade)
    return Decided(changes, why_not_kept)
