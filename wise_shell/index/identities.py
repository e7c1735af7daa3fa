"""Finding the copies of a record in the index, by its identity or its citation number."""

from collections.abc import Collection, Iterable, Sequence
from urllib.parse import quote, unquote

from pyroaring import BitMap

from wise_shell.index import ledgers
from wise_shell.index.contents import FIRST_RULES, Run
from wise_shell.index.pages import IDENTITY
from wise_shell.index.store import Store
from wise_shell.index.terms import EXACT
from wise_shell.model.identity import is_content_number, number_of, scheme_of
from wise_shell.model.records import CONTENT
from wise_shell.text.folding import one_line


def copies(store: Store, runs: Sequence[Run], identities: list[str]) -> dict[str, list[int]]:
    """The ordinals, living or not, of some sorted identities. Each page is read at most once."""
    found: dict[str, list[int]] = {}
    for run in runs:
        for page, at in store.places(run.number, IDENTITY, identities):
            found.setdefault(page.terms[at], []).extend(page.postings(at, at + 1))
    return found


def ordinals_of(store: Store, identities: Iterable[str]) -> BitMap:
    """Every copy, living or not, of some records."""
    found = copies(store, store.contents.runs, sorted(set(identities)))
    return BitMap(ordinal for ordinals in found.values() for ordinal in ordinals)


def exact_name(identity: str) -> str:
    """What ID( ) takes for one record alone, as in `=pmid:12`. Anything that could be syntax is percent-encoded."""
    return EXACT + quote(one_line(identity), safe=":/")


def exactly_named(store: Store, value: str) -> BitMap:
    """Every copy of the record that has an `exact_name`."""
    return ordinals_of(store, [unquote(value.removeprefix(EXACT))])


def renumbered(store: Store, identities: Collection[str]) -> dict[str, str]:
    """For those of some identities that format 1 gave and that have changed, what they are now."""
    numbers = {number_of(identity) for identity in identities if scheme_of(identity) == CONTENT}
    by_content = {f"{CONTENT}:{number}": now for number, now in ledgers.present_identities(store, numbers).items()}
    return by_content | ledgers.SUCCESSORS.look_up(store, identities)


def formerly_numbered(store: Store, number: str) -> BitMap:
    """Every copy of the record to which format 1 gave a citation number, if it now has another."""
    if not (is_content_number(number := number.strip().upper()) or ledgers.SUCCESSORS.is_in(store)):
        return BitMap()
    return ordinals_of(store, ledgers.present_identities(store, {number}).values())


def unupgraded(store: Store) -> dict[str, list[str]]:
    """For each identity, those under which the record may still be in a store that had no text to upgrade."""
    formers: dict[str, list[str]] = {}
    if store.contents.rules == FIRST_RULES:
        for number, identity in ledgers.FORMER_NUMBERS.read(store).items():
            if identity != f"{CONTENT}:{number}":
                formers.setdefault(identity, []).append(f"{CONTENT}:{number}")
    return formers
