"""Translating a search with its database at hand, and running the translation to see what it finds."""

from collections.abc import Collection, Iterable
from functools import partial
from typing import NamedTuple

from pyroaring import BitMap

from wise_shell.errors import QueryError, WiseError
from wise_shell.index.database import Database
from wise_shell.index.terms import matching
from wise_shell.model import fields
from wise_shell.model.fields import TextField
from wise_shell.query.description import Dialect
from wise_shell.query.registry import DIALECTS
from wise_shell.query.translate.strategy import TranslatedSet, Translation
from wise_shell.search.precedents import Precedents
from wise_shell.search.scope import Scope
from wise_shell.search.session import SearchSet, Session
from wise_shell.search.subjects import entries_for, names_a_type
from wise_shell.text.folding import keyword_term


class DatabaseAtHand:
    """What a database can tell a translator."""

    def __init__(self, database: Database) -> None:
        self._database = database

    def words(self, pattern: str, fields: Collection[TextField]) -> list[str]:
        return [entry.term for entry in self._database.entries(fields, matching(pattern))]

    def is_type(self, name: str) -> bool:
        database = self._database
        entries = entries_for(database, keyword_term(name), loosely=False) if database.thesaurus.name else []
        return names_a_type(database, name, entries)

    def headings(self, name: str, *, explode: bool, loosely: bool) -> list[str]:
        database = self._database
        entries = entries_for(database, keyword_term(name), loosely=loosely) if database.thesaurus.name else []
        own = {keyword_term(entry.name): entry.name for entry in entries}
        narrower = [term for entry in entries if explode for term in database.thesaurus.explode(entry)]
        spell = partial(database.spelling, fields.HEADING)
        in_use = (spell(term) for term in (keyword_term(name), *narrower) if term not in own)
        return [*own.values(), *dict.fromkeys(filter(None, in_use))]


class Compared(NamedTuple):
    """A set, its translation, and the records that the translation finds."""

    original: SearchSet
    translated: TranslatedSet
    ordinals: BitMap

    @property
    def gained(self) -> BitMap:
        return self.ordinals - self.original.ordinals

    @property
    def lost(self) -> BitMap:
        return self.original.ordinals - self.ordinals


def translation_of(
    session: Session, sets: Iterable[SearchSet], target: Dialect, *, at_hand: bool = True
) -> Translation:
    """Each line is read as it was when its set was made. Unless the records are `at_hand`, they list no words."""
    database = session.database
    translation = Translation(target, DatabaseAtHand(database) if at_hand else None, database.functions)
    for found in sets:
        scope = Scope(database, session.sets, 0, Precedents(found.answers))
        translation.add(found.line, DIALECTS[found.dialect], found.number, remark=found.name, answer=scope.answer)
    return translation


def compared(session: Session, translation: Translation, target: Dialect) -> list[Compared]:
    """Run a translation of some of a session's sets on its database."""
    trial, found = Session(session.database, target.name), []
    # An Emtree heading needs no thesaurus to run, so nor should the heading that it has become.
    trial.lenient = True
    for each in translation.sets:
        original = session[each.number]
        try:
            *_, last = [trial.search(line) for line in each.lines]
        except QueryError as error:
            raise WiseError(f"The translation of set {each.number} cannot be run: {error}") from None
        found.append(Compared(original, each, last.ordinals))
    return found
