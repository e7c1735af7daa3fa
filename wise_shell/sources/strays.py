"""Text that belongs to no record. It is known clutter, or it is reported."""

import re
from collections.abc import Iterator

from wise_shell.sources.displays import find_display
from wise_shell.sources.inputs import Input
from wise_shell.sources.items import Notice, Rejected

# The lines that exports put before and between their records.
CLUTTER = re.compile(
    r"""(?ix) [ \t]*+ (?:
      [0-9]+ \.? | < [0-9]+ \.? \ ? > | Record \ \#? [0-9]+ (?: \ of \ [0-9]+ )?      # a record's number
    | (?: Provider | Content | Context | Database | Tagformat | DBvendor ) \ ? : .*   # what RIS may start with
    | Link \ to \ .* | https?:// \S+                                                  # Ovid's links
    | Scopus | Export \ date: .* | Exported \ (?: from | on ) \b .*
    | [-=*_]{3,} | \x1a
    )? \s*"""
)
# Ovid puts the search before the records, if it is asked to.
_SEARCH_HISTORY = re.compile(r"(?ms)^Search Strategy:.*?(?:^\*{5,}|\Z)")
# Text of no more than this is taken for a remark. More could be a record.
_REMARK_LINES, _REMARK_LENGTH = 3, 300
_TITLE_PAGE_LINES, _TITLE_PAGE_LENGTH = 12, 600
_PART_OF_A_RECORD = re.compile(
    r"""(?mx)
      ^ \s* (?: [A-Z][A-Z0-9]{1,3} \ {0,3} -\  | %[0-9A-Z] \  )     # a tag: `TI  - `, `%T `
    | ^ \s* [<{@] \W? \w                                            # XML, JSON or BibTeX
    | \b 10\.[0-9]{4,9} /                                           # a DOI
    | \0                                                            # binary data
    """
)
_SHOWN = 60
_SEARCHED_FOR_DISPLAY = 1 << 16


class Strays:
    """Takes the stretches of one export that its reader could not place."""

    def __init__(self, source: Input) -> None:
        self._source = source
        self._first_remark = ""
        self._remark_lines = 0

    def take(self, line: int, text: str, *, is_comment: bool = False) -> Iterator[Rejected]:
        """Reject text that could hold a record. In a format that allows comments, few do."""
        plain = re.sub(r"\r+\n?", "\n", text)
        lines = _SEARCH_HISTORY.sub(lambda history: "\n" * history[0].count("\n"), plain).split("\n")
        unknown = [(at, each.strip()) for at, each in enumerate(lines, line) if not CLUTTER.fullmatch(each)]
        if not unknown:
            return
        start, first = unknown[0]
        rest = "\n".join(each for _, each in unknown)
        most_lines, longest = (_TITLE_PAGE_LINES, _TITLE_PAGE_LENGTH) if line == 1 else (_REMARK_LINES, _REMARK_LENGTH)
        is_short = len(unknown) <= most_lines and len(rest) <= longest
        if display := find_display(plain[:_SEARCHED_FOR_DISPLAY]):
            yield self._source.rejected(start, f"it is {display[1].advice.removesuffix('.')}", text)
        elif not (is_short or is_comment) or _PART_OF_A_RECORD.search(rest):
            yield self._source.rejected(start, "this text is no record in any format that WISE reads", text)
        else:
            self._first_remark = self._first_remark or f"{self._source.place(start)}: '{first[:_SHOWN]}'"
            self._remark_lines += len(unknown)

    def notices(self) -> Iterator[Notice]:
        """One notice for all the remarks."""
        if self._remark_lines == 1:
            yield Notice(f"{self._first_remark} is part of no record, so it was passed over.")
        elif self._remark_lines:
            yield Notice(
                f"{self._first_remark} is the first of {self._remark_lines} lines that are part of no record, "
                "so they were passed over."
            )
