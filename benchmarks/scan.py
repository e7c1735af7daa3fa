"""A plain scan of the records, which settles a count that WISE and Lucene differ on. It shares no code with either."""

import re
from collections.abc import Mapping, Sequence
from functools import cache

from benchmarks.portable import AllOf, AnyOf, Days, EarlierSet, Either, Match, Near, Part, Phrase, Terms, Words
from benchmarks.rows import Row
from wise_shell.text.folding import ANY, ONE, OPTIONAL

# The first word of a match, and the word after its last.
Span = tuple[int, int]


def _expression(pattern: str, truncation: str) -> str:
    wildcards = {ANY: truncation, ONE: "[^ ]", OPTIONAL: "[^ ]?"}
    return "".join(wildcards.get(character) or re.escape(character) for character in pattern)


@cache
def _phrase_finder(words: tuple[str, ...]) -> re.Pattern[str]:
    """Matches the space before each occurrence, in a text with a space at each end. So occurrences may overlap."""
    return re.compile(" (?=" + "".join(f"(?=[^ ]){_expression(word, '[^ ]*')} " for word in words) + ")")


@cache
def _longest_literal(words: tuple[str, ...]) -> str:
    """Some text that every occurrence of a phrase has."""
    return max(re.split(f"[{ANY}{ONE}{OPTIONAL}]", f" {' '.join(words)} "), key=len)


def _pairs(firsts: set[Span], seconds: set[Span], near: Near) -> set[Span]:
    return {(start, stop) for start, end in firsts for begin, stop in seconds if near.least <= begin - end <= near.most}


def occurrences(match: Match, text: str) -> set[Span]:
    """Every occurrence in one value, which has a space at each end."""
    if isinstance(match, Phrase):
        if _longest_literal(match.words) not in text:
            return set()
        starts = (text.count(" ", 0, found.start()) for found in _phrase_finder(match.words).finditer(text))
        return {(start, start + len(match.words)) for start in starts}
    if isinstance(match, Either):
        return {span for option in match.options for span in occurrences(option, text)}
    left, right = occurrences(match.left, text), occurrences(match.right, text)
    return _pairs(left, right, match) | (set() if match.ordered else _pairs(right, left, match))


class Scan:
    def __init__(self, rows: Sequence[Row]) -> None:
        self._rows = rows
        # For each text field, its values by record.
        self._texts: dict[str, dict[int, list[str]]] = {}
        for number, row in enumerate(rows):
            for field, values in row.texts.items():
                self._texts.setdefault(field, {})[number] = [f" {value} " for value in values]
        self._all_text = cache(lambda field: [(n, "".join(values)) for n, values in self._texts[field].items()])
        self._containing = cache(lambda field, literal: {n for n, text in self._all_text(field) if literal in text})
        self._leaf = cache(self._scan_field)

    def records(self, part: Part, lines: Mapping[int, Part]) -> set[int]:
        """The numbers of the rows that a part finds. `lines` are those of its strategy, by set number."""

        @cache
        def found(part: Part) -> set[int]:
            match part:
                case EarlierSet(number):
                    return found(lines[number])
                case AnyOf(operands):
                    return set().union(*map(found, operands))
                case AllOf(operands, without):
                    return set.intersection(*map(found, operands)).difference(*map(found, without))
                case Terms() | Words() | Days():
                    return self._leaf(part)
            return set(range(len(self._rows)))

        return found(part)

    def _scan_field(self, part: Terms | Words | Days) -> set[int]:
        field, rows = part.field, enumerate(self._rows)
        if isinstance(part, Days):
            return {n for n, row in rows if any(part.first <= day <= part.last for day in row.days.get(field, ()))}
        if isinstance(part, Words):
            return self._matching(field, part.match)
        if field in self._texts:
            return set().union(*(self._matching(field, Phrase((word,))) for word in part.patterns))
        fits = cache(re.compile("|".join(_expression(pattern, ".*") for pattern in part.patterns)).fullmatch)
        return {n for n, row in rows if any(map(fits, row.keys.get(field, ())))}

    def _matching(self, field: str, match: Match) -> set[int]:
        if field not in self._texts:
            return set()
        texts = self._texts[field]
        return {n for n in self._possible(field, match) if any(occurrences(match, text) for text in texts[n])}

    def _possible(self, field: str, match: Match) -> set[int]:
        """The records that have the letters that a match needs, wherever they are."""
        if isinstance(match, Phrase):
            return self._containing(field, _longest_literal(match.words))
        if isinstance(match, Either):
            return set().union(*(self._possible(field, option) for option in match.options))
        return self._possible(field, match.left) & self._possible(field, match.right)
