"""Telling the tags TI and T1, which head titles, from a table's own `t1` (a first time) or `Ti` (titanium)."""

import re
from collections.abc import Sequence

from wise_shell.model.numbers import is_missing, read_number
from wise_shell.sources.readers.tables.cells import column_of
from wise_shell.sources.readers.tables.headers import SLOT_OF, TAGS, TITLE_TAGS, header_key

# Tags with a digit, such as T2 and Y1, are as likely to be numbered measurements.
_TELLING_TAGS = {"ty", "au", "py", "ab", "kw", *filter(str.isalpha, " ".join(TAGS.values()).split())}
_WORD = re.compile(r"[^\W\d_]{2}")
_WORDS_IN_A_TITLE = 3
# Titles of one word may repeat, but at least this share of them differ.
_DISTINCT_SHARE = 0.75


def _holds_titles(tag: str, keys: Sequence[str], sample: Sequence[Sequence[str]]) -> bool:
    column = [cell for cell in column_of(sample, keys.index(tag)) if not is_missing(cell)]
    others = _TELLING_TAGS.intersection(keys)
    if "ty" in others:
        return True
    are_figures = 2 * sum(read_number(cell) is not None or not _WORD.search(cell) for cell in column) > len(column)
    # Such as `low` and `high`, or `yes` and `no`.
    are_grades = len(set(column)) < _DISTINCT_SHARE * len(column) and not any(" " in cell for cell in column)
    if are_figures or (are_grades and others.isdisjoint(("py", "ab"))):
        return False
    is_wordy = 2 * sum(len(cell.split()) >= _WORDS_IN_A_TITLE for cell in column) > len(column)
    return tag == "ti" or bool(others) or is_wordy or {"a1", "y1"} <= set(keys)


def are_tags(headers: Sequence[str], sample: Sequence[Sequence[str]]) -> bool:
    """Whether a table has titles under a tag, so that its other headers are tags too."""
    keys = list(map(header_key, headers))
    return any(_holds_titles(tag, keys, sample) for tag in TITLE_TAGS.intersection(keys))


def has_titles(headers: Sequence[str], sample: Sequence[Sequence[str]]) -> bool:
    spelled_out = set(map(header_key, headers)) - TITLE_TAGS
    return "title" in map(SLOT_OF.get, spelled_out) or are_tags(headers, sample)
