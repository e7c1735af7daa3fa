"""Which stretches of a displayed record made it match."""

import re
from collections import defaultdict
from collections.abc import Iterable, Iterator
from functools import partial
from operator import methodcaller

from wise_shell.index.database import Field, selectors
from wise_shell.index.terms import Selector, dates_between, matching
from wise_shell.model import fields
from wise_shell.model.records import Record
from wise_shell.output import citation
from wise_shell.search import plan
from wise_shell.text.folding import word_spans

# The fields that are shown under each label. Any other field is marked wherever one of its values is shown whole.
_LABELS: dict[str, tuple[Field, ...]] = {
    citation.TITLE: (fields.TITLE,),
    citation.ABSTRACT: (fields.ABSTRACT,),
    citation.KEYWORDS: (
        *(fields.HEADING_WORDS, fields.AUTHOR_KEYWORD_WORDS),
        *(fields.KEYWORD, fields.HEADING, fields.MAJOR, fields.AUTHOR_KEYWORD),
    ),
    citation.YEAR: (fields.YEAR,),
    "Type": (fields.TYPE,),
    "Language": (fields.LANGUAGE,),
}
_LABELLED = {field for shown in _LABELS.values() for field in shown}
# What may stand on either side of a whole value:  `Notes: VALUE`,  `Smith, K; VALUE`,  `VALUE, 12(3)`
_BEFORE_A_VALUE, _AFTER_A_VALUE = r"(?:^|(?<=[:;,|])\s*)", r"(?=\s*(?:$|[;,|]))"


def _word_marks(matches: Iterable[plan.Match], text: str) -> Iterator[citation.Stretch]:
    from wise_shell.search.spans import stretches

    places = word_spans(text)
    words = [word for word, _, _ in places]
    for match in matches:
        yield from ((places[first][1], places[last][2]) for first, last in stretches(match, words))


class Highlighter:
    """Marks where some parts of a strategy match a record."""

    def __init__(self, wanted: Iterable[plan.Query]) -> None:
        self._matches: defaultdict[fields.TextField, list[plan.Match]] = defaultdict(list)
        self._selectors: defaultdict[fields.KeyField, list[Selector]] = defaultdict(list)
        for query in wanted:
            if isinstance(query, plan.Text):
                for field in query.fields:
                    self._matches[field].append(query.match)
            elif isinstance(query, plan.Key):
                self._selectors[query.field] += selectors(query.field, query.value)
            elif isinstance(query, plan.Indexed):
                self._selectors[query.field] += map(matching, query.terms)
            elif isinstance(query, plan.Between):
                self._selectors[query.field].append(dates_between(query.low, query.high))

    def _in_value(self, field: Field, value: str) -> Iterator[citation.Stretch]:
        if isinstance(field, fields.TextField):
            yield from _word_marks(self._matches[field], value)
        elif any(map(methodcaller("accepts", field.term(value)), self._selectors[field])):
            yield 0, len(value)

    def _placed_values(self, record: Record, label: str, text: str) -> Iterator[tuple[Field, str, int]]:
        """The values of the wanted fields that a displayed text holds, each with where it starts."""
        wanted: list[Field] = [*self._matches, *self._selectors]
        if label in _LABELS:
            start = 0
            for value in [text] if label in (citation.TITLE, citation.ABSTRACT) else text.split("; "):
                yield from ((field, value, start) for field in wanted if field in _LABELS[label])
                start += len(value) + len("; ")
            return
        for field in (each for each in wanted if not label or each not in _LABELLED):
            for value in (each for each in field.values(record) if each and each in text):
                shown = re.finditer(f"{_BEFORE_A_VALUE}({re.escape(value)}){_AFTER_A_VALUE}", text)
                yield from ((field, value, each.start(1)) for each in shown)

    def marks(self, record: Record, label: str, text: str) -> list[citation.Stretch]:
        return [
            (start + first, start + last)
            for field, value, start in self._placed_values(record, label, text)
            for first, last in self._in_value(field, value)
        ]

    def of(self, record: Record) -> citation.Mark:
        return partial(self.marks, record)
