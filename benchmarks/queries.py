"""The searches, in a form that each engine can translate."""

from typing import NamedTuple

from benchmarks.corpus import heading, phrases, stem


class Keyword(NamedTuple):
    value: str


class Prefix(NamedTuple):
    """Text searches cover the title and the abstract."""

    stem: str


class Phrase(NamedTuple):
    words: tuple[str, ...]


class Near(NamedTuple):
    """Any ending of one of the left stems, at most `between` words from any ending of one of the right."""

    left: tuple[str, ...]
    right: tuple[str, ...]
    between: int


class Sets(NamedTuple):
    """Earlier lines, counted from 1, joined by AND, OR or NOT."""

    operator: str
    numbers: tuple[int, ...]


Line = Keyword | Prefix | Phrase | Near | Sets


class Work(NamedTuple):
    """Some searches of one kind. The clock starts at a line of each: by default, the last."""

    searches: list[list[Line]]
    timed_from: int = -1


def _phrase(rank: int, length: int) -> Phrase:
    return Phrase(tuple(stem(word) for word in phrases()[rank, :length].tolist()))


def _near(rank: int, width: int, between: int) -> Near:
    stems = tuple(stem(rank + 37 * step) for step in range(2 * width))
    return Near(stems[::2], stems[1::2], between)


def _review() -> list[Line]:
    """Three concepts, each of headings, truncations, phrases and proximities, and then their combination."""
    lines: list[Line] = []
    for concept in range(3):
        lines += [Keyword(heading(rank + 11 * concept)) for rank in (20, 150)]
        lines += [Prefix(stem(rank + 53 * concept)) for rank in (200, 900)]
        lines += [_phrase(10 + concept, 2), _phrase(60 + concept, 3), _near(100 + 150 * concept, 3, 2)]
        lines.append(Sets("OR", tuple(range(len(lines) - 6, len(lines) + 1))))
    lines += [Sets("AND", (8, 16)), Sets("AND", (25, 24)), Keyword(heading(3)), Keyword(heading(0))]
    return [*lines, Sets("NOT", (27, 28)), Sets("NOT", (26, 29))]


def _single() -> dict[str, list[list[Line]]]:
    """For each kind, several searches of frequent to rare terms. Only the last line of each is timed."""
    return {
        "keyword": [[Keyword(heading(rank))] for rank in (0, 10, 100, 1000, 10_000)],
        "truncation": [[Prefix(stem(rank))] for rank in (40, 100, 300, 1000, 5000)],
        "set combination": [
            [Keyword(heading(rank)), Prefix(stem(100 + rank)), Sets(operator, (1, 2))]
            for rank, operator in ((0, "AND"), (10, "OR"), (30, "NOT"), (100, "AND"), (1000, "OR"))
        ],
        "phrase": [[_phrase(rank, length)] for rank in (0, 3, 30, 300, 3000) for length in (2, 3)],
        "proximity": [[_near(rank, 4, 2)] for rank in (40, 300, 2000)],
    }


def works() -> dict[str, Work]:
    return {"30-line review": Work([_review()], 0)} | {kind: Work(searches) for kind, searches in _single().items()}
