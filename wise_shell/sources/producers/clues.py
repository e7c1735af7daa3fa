"""Looking for things in a record, by tags that have one spelling in every container."""

import re
from collections.abc import Callable, Collection, Iterable
from functools import lru_cache

from wise_shell.model.records import Record
from wise_shell.sources.producers.links import decoded
from wise_shell.text.patterns import on_demand

# Tags and columns, besides a Record's `urls`, that hold links to the record itself.
LINK_KEYS = ("l2", "documenturl", "embaselink", "pdflink", "linkattachments")


@lru_cache(maxsize=4096)
def tag_key(tag: str) -> str:
    """One spelling for a tag in every container: `Cited by`, `cited_by` and `Cited-By` are all `citedby`."""
    return re.sub(r"[\s_-]", "", tag.lower())


class Clues:
    """A record's values by `tag_key`. Its own fields are `.label`, `.ids`, `.doi`, `.publisher` and `.links`."""

    def __init__(self, record: Record) -> None:
        self.record = record
        self.tags: dict[str, tuple[str, ...]] = {}
        for tag, values in record.extra.items():
            key = tag_key(tag)
            self.tags[key] = self.tags[key] + values if key in self.tags else values
        for key, value in ((".label", record.label), (".doi", record.doi), (".publisher", record.publisher)):
            if value:
                self.tags[key] = (value,)
        if record.other_ids:
            self.tags[".ids"] = record.other_ids
        if links := (*record.urls, *self.values(*LINK_KEYS)):
            self.tags[".links"] = tuple(map(decoded, links))
        # The records of one file have few different sets of keys, so what depends on these alone is cached.
        self.keys = tuple(self.tags)

    def values(self, *keys: str) -> list[str]:
        found: list[str] = []
        for key in keys:
            if key in self.tags:
                found += self.tags[key]
        return found


class Sign:
    """Something in a record that shows its producer.

    Each of `needs` is some keys, as in `"st %!"`. The sign is not looked for in a record that has none of them.
    """

    def __init__(self, holds: Callable[[Clues], object], *needs: str) -> None:
        self.holds = holds
        self.needs = needs

    def may_hold(self, keys: Collection[str]) -> bool:
        return all(any(key in keys for key in need.split()) for need in self.needs)


class Place(Sign):
    """Some keys, and a pattern to search their values for. As a sign, it holds if anything is found.

    `Place("u2 .ids", "^L([0-9]+)$")` finds `["600000001"]` in a record whose U2 is L600000001.
    """

    def __init__(self, keys: str, pattern: str = "(?s).+") -> None:
        super().__init__(self.find, keys)
        self._keys = keys.split()
        self._pattern = on_demand(pattern)

    def find(self, clues: Clues) -> list[str]:
        found = []
        for key in self._keys:
            for value in clues.tags.get(key, ()):
                found += self._pattern.findall(value)
        return found


def together(*signs: Sign) -> Sign:
    def all_hold(clues: Clues) -> bool:
        for sign in signs:  # noqa: SIM110 - a generator would cost more than most signs do
            if not sign.holds(clues):
                return False
        return True

    return Sign(all_hold, *(need for sign in signs for need in sign.needs))


def without(sign: Sign) -> Sign:
    return Sign(lambda clues: not sign.holds(clues))


def sole(values: Iterable[str]) -> str:
    """The value that they all are. If they disagree there is doubt, and so nothing."""
    distinct = set(values)
    return distinct.pop() if len(distinct) == 1 else ""


def agreed(*places: Place) -> Callable[[Clues], str]:
    """Finds the one value that these places hold."""
    return lambda clues: sole(value for place in places for value in place.find(clues))
