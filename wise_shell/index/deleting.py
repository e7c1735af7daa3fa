"""Deleting records by their citation numbers, and letting them come back."""

from collections.abc import Sequence
from itertools import chain

from pyroaring import BitMap

from wise_shell.index import blocks, identities, ledgers
from wise_shell.index.ledgers import Tombstone
from wise_shell.index.store import Store
from wise_shell.model.fields import ID
from wise_shell.model.identity import number_of
from wise_shell.text.folding import one_line


def _number_of(identity: str) -> str:
    return ID.term(number_of(identity))


class Deletions:
    """Changes `alive` and `tombstones` in place. A number that a record used to have serves as well as its own."""

    def __init__(self, store: Store, alive: BitMap, tombstones: dict[str, Tombstone]) -> None:
        self._store, self._alive, self._tombstones = store, alive, tombstones

    def delete(self, numbers: Sequence[str]) -> tuple[int, list[str]]:
        """Gives how many records went, and the numbers that no record has, living or deleted."""
        deleted, unknown = 0, []
        renumbered, buried = self._renumbered(numbers), self._buried(numbers)
        for number in numbers:
            doomed = self._living(number, renumbered.get(number.upper(), ""))
            if not doomed and number not in buried:
                unknown.append(number)
            deleted += len(doomed)
            self._alive -= BitMap(doomed)
            for identity in (*doomed.values(), *buried.get(number, ())):
                self._tombstones[identity] = Tombstone(self._store.contents.size, by_user=True)
        return deleted, unknown

    def restore(self, numbers: Sequence[str]) -> tuple[set[str], list[str]]:
        """Let deleted records be read again. Gives their identities, and the numbers that no deleted record has."""
        buried = self._buried(numbers)
        restored = set(chain.from_iterable(buried.values()))
        for identity in restored:
            del self._tombstones[identity]
        return restored, [number for number in numbers if number not in buried]

    def _renumbered(self, numbers: Sequence[str]) -> dict[str, str]:
        return ledgers.present_identities(self._store, {number.upper() for number in numbers})

    def _buried(self, numbers: Sequence[str]) -> dict[str, list[str]]:
        """For those of some numbers that deleted records have, the records' identities."""
        if not numbers:
            return {}
        by_number: dict[str, list[str]] = {}
        for identity in self._tombstones:
            by_number.setdefault(_number_of(identity), []).append(identity)
        for former, identity in self._renumbered(numbers).items():
            if identity in self._tombstones:
                by_number.setdefault(ID.term(former), []).append(identity)
        return {number: by_number[ID.term(number)] for number in numbers if ID.term(number) in by_number}

    def _living(self, number: str, renumbered: str) -> dict[int, str]:
        """The identities of the records with a number, by ordinal. ID( ) also finds labels, but this must not."""
        store, term = self._store, ID.term(number)
        found = identities.ordinals_of(store, [renumbered] if renumbered else [])
        for run in store.contents.runs:
            for page, start, stop in store.slices(run.number, ID.name, term, term + "\0"):
                found |= page.postings(start, stop)
        found &= self._alive
        cited = list(zip(found, (one_line(identity) for identity, _ in blocks.citations(store, found)), strict=True))
        owners = {at: identity for at, identity in cited if _number_of(identity) == term}
        return owners or {at: identity for at, identity in cited if identity == renumbered}
