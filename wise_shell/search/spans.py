"""Finding where a phrase or a proximity starts, from the positions of its words.

`(cat$ NEAR/3 dog) PRE/5 bite` is answered in two steps, neither of which lists pairs of positions. So time and memory
follow the number of words, and not the distance.

1. **Narrowing.** The rarest part is read whole. Of the others, only the words near enough to it are kept, so most of
   a frequent word's list is never unpacked.
2. **Sweeping**, from right to left. The starts of `bite` say where the bracket may end. That gives the `dog`s that may
   end it, and then the `cat$`s before those; and likewise the other way round, since NEAR has no order.

Each NEAR within another doubles the sweeps. So past a few, the occurrences are listed after all (`occurrences.py`).
"""

from collections import Counter
from collections.abc import Callable, Iterator, Sequence
from itertools import chain
from typing import Protocol

import numpy as np

from wise_shell.index.packed import Values
from wise_shell.index.places import NOWHERE, Places, Reach, distinct, united, within
from wise_shell.index.terms import matching
from wise_shell.search.occurrences import Occurrences, gathered, joined
from wise_shell.search.plan import Either, Match, Near, Phrase, Window, single_words

# Gives the places of the words that fit any of some patterns.
Finder = Callable[[tuple[str, ...]], Places]
_MOST_SWEEPS = 16


class _Matcher(Protocol):
    """A match, in one field of one run."""

    # It has about so many occurrences at most, and none if this is 0. The longest has so many words.
    count: int
    width: int
    # How many times a sweep would come to some word of it.
    sweeps: int

    def narrow(self, reach: Reach | None) -> None:
        """Read the words. Only occurrences that are wholly within reach, if one is given, need be kept."""

    def starts(self, ending: Reach | None) -> Values:
        """Where the occurrences start whose last word is within reach, or where all do."""

    def occurrences(self) -> Occurrences: ...


class _Words:
    """Words side by side, each of which may be any of several."""

    def __init__(self, words: Sequence[tuple[str, ...]], find: Finder) -> None:
        self.width, self.sweeps, self._starts = len(words), 1, NOWHERE
        self._places: list[tuple[int, Places]] = []
        # Long words tend to be rare, and one that is absent saves looking for the rest.
        for offset in sorted(range(len(words)), key=lambda offset: -len(words[offset][0])):
            self._places.append((offset, places := find(words[offset])))
            if not places.count:
                break
        self._places.sort(key=lambda pair: pair[1].count)
        self.count = self._places[0][1].count

    def narrow(self, reach: Reach | None) -> None:
        (known, rarest), *others = self._places
        found = rarest.within(reach)
        for offset, places in others:
            if not len(found):
                return
            found, known = places.within(Reach(found, offset - known, offset - known)), offset
        self._starts = found - known if known else found

    def starts(self, ending: Reach | None) -> Values:
        return self._starts if ending is None else within(self._starts, ending.moved(1 - self.width))

    def occurrences(self) -> Occurrences:
        return Occurrences(starts := distinct(self._starts), starts + (self.width - 1))


class _AnyOf:
    def __init__(self, options: Sequence[_Matcher]) -> None:
        self._options = [option for option in options if option.count]
        self.count = sum(option.count for option in self._options)
        self.width = max((option.width for option in self._options), default=0)
        self.sweeps = max((option.sweeps for option in self._options), default=1)

    def narrow(self, reach: Reach | None) -> None:
        for option in self._options:
            option.narrow(reach)

    def starts(self, ending: Reach | None) -> Values:
        return united([option.starts(ending) for option in self._options])

    def occurrences(self) -> Occurrences:
        return gathered(option.occurrences() for option in self._options)


class _Pair:
    def __init__(self, near: Near, left: _Matcher, right: _Matcher) -> None:
        self.count, self.width = min(left.count, right.count), left.width + near.between + right.width
        self._near = near
        self._orders = [(left, right)] if near.ordered else [(left, right), (right, left)]
        self.sweeps = len(self._orders) * max(left.sweeps, right.sweeps)
        self._all_starts: Values | None = None
        self._occurrences: Occurrences | None = None

    def narrow(self, reach: Reach | None) -> None:
        rarer, other = sorted(self._orders[0], key=lambda part: part.count)
        rarer.narrow(reach)
        if len(anchors := rarer.starts(None)):
            around = Reach(anchors, 1 - self.width, self.width - 1)
            other.narrow(around if around.is_sparse() else reach)
        else:
            self._orders = []

    def starts(self, ending: Reach | None) -> Values:
        if ending is not None:
            return self._starts(ending)
        if self._all_starts is None:
            self._all_starts = self._starts(None)
        return self._all_starts

    def _starts(self, ending: Reach | None) -> Values:
        if self._occurrences is not None or self.sweeps > _MOST_SWEEPS:
            return self.occurrences().starts_of(ending)
        found = []
        for first, second in self._orders:
            if len(following := second.starts(ending)):
                found.append(first.starts(Reach(following, -self._near.between - 1, -self._near.at_least - 1)))
        return distinct(united(found))

    def occurrences(self) -> Occurrences:
        if self._occurrences is None:
            pairs = (joined(first.occurrences(), second.occurrences(), self._near) for first, second in self._orders)
            self._occurrences = gathered(chain.from_iterable(pairs))
            # The sides are asked no more, and what they hold can go.
            self._orders = []
        return self._occurrences


class _AnyOrder:
    """The shortest stretch that holds the words, from each word that starts a match."""

    def __init__(self, window: Window, find: Finder) -> None:
        self._needed = Counter(window.words)
        forms = {word: (word, *(form for of, form in window.other_forms if of == word)) for word in self._needed}
        self._places = sorted(((word, find(forms[word])) for word in forms), key=lambda pair: pair[1].count)
        self.count, self.width = self._places[0][1].count, len(window.words) + window.between
        self.sweeps, self._occurrences = 1, gathered(())

    def narrow(self, reach: Reach | None) -> None:
        around = Reach(self._places[0][1].within(reach), 1 - self.width, self.width - 1)
        places = {word: distinct(each.within(around)) for word, each in self._places}
        starts = ends = distinct(united(list(places.values())))
        for word, positions in places.items():
            last_needed = positions.searchsorted(starts) + self._needed[word] - 1
            held = last_needed < positions.searchsorted(starts + self.width)
            starts, ends = starts[held], np.maximum(ends[held], positions[last_needed[held]])
        self._occurrences = gathered([(starts, ends)])

    def starts(self, ending: Reach | None) -> Values:
        return self._occurrences.starts_of(ending)

    def occurrences(self) -> Occurrences:
        return self._occurrences


_NOTHING = _AnyOf(())


def _matcher(match: Match, find: Finder) -> _Matcher:
    match match:
        case Phrase(words):
            return _Words([(word,) for word in words], find)
        case Either(options):
            single = tuple(word for option in options for word in single_words(option))
            parts = [_matcher(option, find) for option in options if not single_words(option)]
            return _AnyOf([*parts, _Words([single], find)] if single else parts)
        case Near(left, right):
            return _Pair(match, first, _matcher(right, find)) if (first := _matcher(left, find)).count else _NOTHING
        case Window():
            return _AnyOrder(match, find)


def _narrowed(match: Match, find: Finder) -> _Matcher:
    if not (part := _matcher(match, find)).count:
        return _NOTHING
    part.narrow(None)
    return part


def starts(match: Match, find: Finder) -> Values:
    """Where each occurrence of a match starts, in order. A position may stand twice."""
    return _narrowed(match, find).starts(None)


def stretches(match: Match, words: Sequence[str]) -> Iterator[tuple[int, int]]:
    """For each of a text's words that ends a match: the indexes of the first word of the longest such, and its own."""
    fitting: set[int] = set()

    def find(patterns: tuple[str, ...]) -> Places:
        tests = [matching(pattern).accepts for pattern in patterns]
        found = [at for at, word in enumerate(words, 1) if any(accepts(word) for accepts in tests)]
        fitting.update(found)
        return Places.at(found)

    if not len((part := _narrowed(match, find)).starts(None)):
        return
    for last in sorted(fitting):
        if len(firsts := part.starts(Reach(np.array([last], np.uint32), 0, 0))):
            yield int(firsts[0]) - 1, last - 1
