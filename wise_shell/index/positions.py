"""Where words stand in a text field, and which record a position belongs to.

Within a run, a text field is one stream of positions, which count from 1. A gap follows each value.

    record 0: "cats purr"      record 1: no title      record 2: "dogs"
    positions  1    2          -                        203
    it ends at 102             202                      303
"""

from collections.abc import Iterable

import numpy as np
from pyroaring import BitMap

from wise_shell.index.chunks import read_positions, to_bitmap
from wise_shell.index.contents import Run
from wise_shell.index.merge import stored_ends
from wise_shell.index.packed import Ascending, Values, ranks
from wise_shell.index.pages import POSITIONS
from wise_shell.index.places import Places, distinct
from wise_shell.index.store import Store
from wise_shell.index.terms import matching
from wise_shell.model.fields import TextField


class Positions:
    def __init__(self, store: Store) -> None:
        self._store = store
        self._ends: dict[tuple[int, str], Ascending] = {}

    def of_words(self, run: Run, field: TextField, patterns: Iterable[str]) -> Places:
        """The places of the words that fit any of some patterns."""
        name, store = field.name + POSITIONS, self._store
        slices = [each for pattern in patterns for each in matching(pattern).slices(store, run.number, name)]

        def read() -> list[tuple[Ascending, bool]]:
            found = []
            for page, start, stop in slices:
                lists = page.lists(start, stop)
                found += [(read_positions(*each), len(lists) == stop - start) for each in lists]
            return found

        return Places(sum(page.count(start, stop) for page, start, stop in slices), read)

    def ends(self, run: Run, field: TextField) -> Ascending:
        if (key := (run.number, field.name)) not in self._ends:
            self._ends[key] = stored_ends(self._store, run, field.name)
        return self._ends[key]

    def owners(self, run: Run, field: TextField, positions: Values, times: int = 1) -> BitMap:
        """The ordinals of the records that hold some ascending positions, at least so many different ones."""
        if not len(positions):
            return BitMap()
        records = ranks(self.ends(run, field), positions if times == 1 else distinct(positions))
        if times > 1:
            records, counts = np.unique(records, return_counts=True)
            records = records[counts >= times]
        return to_bitmap(records + run.first)
