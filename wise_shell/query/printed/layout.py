"""What all the lines of a history say together: how they are numbered, and whether they have counts of hits."""

import re
from collections.abc import Sequence
from enum import Enum, auto
from typing import NamedTuple

from wise_shell.query.printed import captions, hit_counts, shapes
from wise_shell.query.printed.hit_counts import Sureness
from wise_shell.text.patterns import on_demand

_LINES_OF_BANNER = 15
# Fewer searches than this could all end in a number by chance.
_SEVERAL = 3
_YEARS = range(1900, 2100)
_UNIT = on_demand(r"(?i)(?:years|months|results|records|hits|articles|studies|references|citations|duplicates)\b")


class Numbering(NamedTuple):
    """The number of the first label. `direction` is 1 if the labels rise, and -1 if the newest is first."""

    start: int
    direction: int


def _combines_sets(label: re.Match[str]) -> bool:
    return shapes.is_only_sets(re.sub(r"\s[0-9,]+$", "", label.string[label.end() :]))


def _direction(labels: Sequence[re.Match[str]]) -> int:
    """1 or -1, or else 0 if the numbers after the first do not show that they are labels."""
    start, *later = (int(label["number"]) for label in labels)
    if neighbour := next((number - start for number in later if abs(number - start) == 1), 0):
        return neighbour
    # Labels may have been lost. If the rest rise, and some line combines sets or there are several, they are labels.
    rise = start == 1 and later == sorted(later)
    return 1 if rise and later and (len(later) > 1 or any(map(_combines_sets, labels))) else 0


def numbering(lines: Sequence[str]) -> Numbering | None:
    """`5 alpha reductase` may open a strategy too, so one bare number proves nothing unless it is 1."""
    found = enumerate(map(shapes.LABEL.match, lines))
    labels = {at: label for at, label in found if label and not (at and shapes.awaits_more(lines[at - 1]))}
    if not labels:
        return None
    at, first = next(iter(labels.items()))
    if at > _LINES_OF_BANNER or not all(map(captions.is_prose, lines[:at])):
        return None
    start, *later = (int(label["number"]) for label in labels.values())
    if direction := _direction([*labels.values()]):
        return Numbering(start, direction)
    is_alone = first.end() == len(lines[at])
    has_a_search = not is_alone or at + 1 < len(lines)
    is_punctuated = bool(first["mark"] or first["stop"]) and has_a_search
    is_sole_search = start == 1 and len(lines) == 1 and has_a_search
    if (is_punctuated and (at == 0 or start == 1)) or is_sole_search:
        return Numbering(start, -1 if later and later[0] < start else 1)
    return None


def false_labels(lines: Sequence[str]) -> set[str]:
    """The lines that start with a year, an age or a count, as `2020 onwards` and `245 results` do.

    Such a number has neither a mark nor a stop, and does not run on from the label above it or to the one below.
    """
    labels = [label for label in map(shapes.LABEL.match, lines) if label]
    numbers = [int(label["number"]) for label in labels]
    found = set()
    for at, (label, number) in enumerate(zip(labels, numbers, strict=True)):
        runs_on = any(abs(number - other) == 1 for other in numbers[max(at - 1, 0) : at + 2])
        rest = label.string[label.end() :]
        if at and rest and not (runs_on or label["mark"] or label["stop"]):
            is_quantity = _UNIT.match(rest) and captions.is_prose(rest)
            if number in _YEARS or is_quantity:
                found.add(label.string)
    return found


def without_label(line: str) -> str:
    label = shapes.LABEL.match(line)
    return line[label.end() :] if label else line


class Counts(Enum):
    """Whether the numbers at the ends of the searches are counts of hits."""

    ABSENT = auto()
    # Most searches end in a number, but each could be a term.
    DOUBTFUL = auto()
    SHOWN = auto()


def _searches(lines: Sequence[str], *, is_numbered: bool) -> int:
    """About how many there are. A large number alone on a line is a count, and no label."""
    if not is_numbered:
        return sum(not shapes.cannot_start(line) and not shapes.awaits_more(line) for line in lines)
    labels = filter(None, map(shapes.LABEL.match, lines))
    numbers = ((int(label["number"]), label.end() < len(label.string)) for label in labels)
    return len({number for number, has_search in numbers if has_search or number <= len(lines)})


def counts(lines: Sequence[str], *, is_numbered: bool) -> Counts:
    """They are shown if most searches end in a number, two of which are hardly terms; or if all do, and one is."""
    trailing = map(hit_counts.trailing, map(without_label, lines) if is_numbered else lines)
    # A count that stands apart says nothing of the numbers that do not.
    sureness = [count.sureness for count in trailing if count and not count.is_apart]
    if is_numbered:
        sureness += [Sureness.LIKELY for hits in map(hit_counts.alone, lines) if (hits or 0) > len(lines)]
    searches, likely = _searches(lines, is_numbered=is_numbered), sum(each >= Sureness.LIKELY for each in sureness)
    if 2 * len(sureness) <= searches:
        return Counts.ABSENT
    if likely >= 2 or (likely and is_numbered and len(sureness) >= searches >= _SEVERAL):
        return Counts.SHOWN
    return Counts.DOUBTFUL if len(sureness) >= _SEVERAL else Counts.ABSENT
