"""Which newly read record succeeds which unconfirmed one."""

from collections import defaultdict
from collections.abc import Callable, Iterable, Iterator, Sequence
from dataclasses import dataclass, field
from enum import IntEnum
from functools import partial

from wise_shell.building.succession import likeness
from wise_shell.building.succession.likeness import Sketch
from wise_shell.model.identity import scheme_of
from wise_shell.model.records import CONTENT, Record

# Of two records from one file, the overlap that they need with the same title, and with another.
_OVERLAP_WITH_TITLE = 0.5
_OVERLAP_WITHOUT_TITLE = 0.8
# A record is compared with those that have its rarest words, until there are this many.
_CANDIDATES = 20


@dataclass(eq=False)
class Party:
    """A record on either side of a succession. Its text is read only when it is needed."""

    identity: str
    # The checksums of the files that it came from. For one that 1.0.0 deleted, they are not known.
    files: frozenset[str]
    record: Callable[[], Record]
    # Its living copies in the store, if it has any.
    ordinals: list[int] = field(default_factory=list)
    # False if it may not be from all of those files: format 1 knew only their names, and two have one name.
    is_sure_of_files: bool = True
    # False if only the words of its index are known, which are too little to know it in another file.
    has_text: bool = True


class _Strength(IntEnum):
    """How strong the evidence is that a new record is an old one."""

    TOO_WEAK = 0
    SAME_TEXT = 1
    PERHAPS_SAME_FILE = 2
    SAME_FILE = 3


_Evidence = Callable[[Party, Party, Sketch, Sketch], _Strength]


def _by_title(old_files: frozenset[str], old: Party, new: Party, was: Sketch, now: Sketch) -> _Strength:
    """For two records with one title."""
    if old.is_sure_of_files and old.files & new.files:
        return _Strength.SAME_FILE if likeness.overlap(was, now) >= _OVERLAP_WITH_TITLE else _Strength.TOO_WEAK
    may_share_a_file = not new.files.isdisjoint(old.files or old_files)
    if may_share_a_file and not likeness.conflict(was, now) and likeness.overlap(was, now) >= likeness.NEARLY_ALL:
        return _Strength.PERHAPS_SAME_FILE
    is_comparable = scheme_of(old.identity) == CONTENT and old.has_text and new.has_text
    return _Strength.SAME_TEXT if is_comparable and likeness.is_reread(was, now) else _Strength.TOO_WEAK


def _by_content(old: Party, new: Party, was: Sketch, now: Sketch) -> _Strength:
    # A part of a record may have had a page number or a year that the whole keeps elsewhere.
    is_part = all(fact <= now.words for fact in was.facts)
    is_possible = old.files & new.files and (is_part or not likeness.conflict(was, now))
    is_alike = is_possible and likeness.overlap(was, now) >= _OVERLAP_WITHOUT_TITLE
    return _Strength.SAME_TEXT if is_alike else _Strength.TOO_WEAK


def _candidate_finder(sketches: Sequence[Sketch]) -> Callable[[Sketch], Iterable[int]]:
    """Gives the places of the sketches to compare with one: all of a few, or those with its rarest words."""
    if len(sketches) <= _CANDIDATES:
        return lambda _: range(len(sketches))
    having: defaultdict[str, list[int]] = defaultdict(list)
    for place, sketch in enumerate(sketches):
        for word in sketch.words:
            having[word].append(place)

    def candidates_for(sought: Sketch) -> set[int]:
        candidates: set[int] = set()
        for word in sorted(filter(having.__contains__, sought.words), key=lambda word: (len(having[word]), word)):
            candidates.update(having[word])
            if len(candidates) >= _CANDIDATES:
                break
        return candidates

    return candidates_for


def _ranked(olds: Sequence[Party], news: Sequence[Party], evidence: _Evidence) -> Iterator[tuple[Party, Party]]:
    """The pairs for which there is evidence: the strongest first, then the most alike, then in order."""
    sketches = [likeness.sketch(new.record()) for new in news]
    candidates_for = _candidate_finder(sketches)
    found = []
    for old_place, old in enumerate(olds):
        was = likeness.sketch(old.record())
        for place in candidates_for(was):
            if strength := evidence(old, news[place], was, sketches[place]):
                found.append((-strength, likeness.distance(was, sketches[place]), old_place, place))
    return ((olds[old_place], news[place]) for *_, old_place, place in sorted(found))


def _grouped(parties: Sequence[Party]) -> dict[str, list[Party]]:
    groups: dict[str, list[Party]] = {}
    for party in parties:
        groups.setdefault(likeness.title_of(party.record()), []).append(party)
    return groups


def by_title(olds: Sequence[Party], newcomers: Sequence[Party], old_files: frozenset[str]) -> dict[Party, Party]:
    """The successors of some old records, one to one. `old_files` are those that 1.0.0 read."""
    if not olds:
        return {}
    successors: dict[Party, Party] = {}
    taken: set[Party] = set()
    titled = _grouped(olds)
    for title, news in _grouped(newcomers).items():
        if title not in titled:
            continue
        for old, new in _ranked(titled[title], news, partial(_by_title, old_files)):
            if old not in successors and new not in taken:
                successors[old] = new
                taken.add(new)
    return successors


def by_content(leftovers: Sequence[Party], read: Sequence[Party]) -> dict[Party, Party]:
    """For old records whose file has been read again, and has no such title: the record there that has their text.

    1.0.0 misread the title, or made several records of one. So several may have the same successor.
    """
    files = {file for old in leftovers for file in old.files}
    successors: dict[Party, Party] = {}
    for old, new in _ranked(leftovers, [new for new in read if not files.isdisjoint(new.files)], _by_content):
        successors.setdefault(old, new)
    return successors
