"""The studies in a plain list, as people write one: DOIs, PMIDs, ERIC numbers, titles or references."""

import re
from typing import NamedTuple

from wise_shell.model.records import find_doi
from wise_shell.query.steps import is_comment

_HEADER = re.compile(r"(?:doi|pmid|pubmed[ _]?id|id|title)s?", re.IGNORECASE)
_BULLET = re.compile(r"[-*•]\s+")
_PLACE = re.compile(r"\[?([0-9]{1,5})(?:[.)\]]\s+|\t)")  # `1. `  `[1] `, or a first column
# What parts the numbers on one line:  `123, 456`  `123 OR 456`  `10.1000/a; 10.1000/b`.
# A DOI may have a comma or semicolon inside.
_BETWEEN_NUMBERS = re.compile(r"\s+(?:OR|or)\s+|[,;]?\s+|[,;](?=10\.[0-9]{4,9}/|[0-9,;\s]*$)")
_NAMED_PMID = re.compile(
    r"""
    (?: \bPMID:?\s* | pubmed\.ncbi\.nlm\.nih\.gov/ ) ([0-9]{1,9})\b     # PMID: 123
    | \b([0-9]{1,9}) \s* \[(?:pmid|uid)\]                               # 123[pmid]
    | (?:^|(?<=[\t,])) ([0-9]{7,9}) (?=[\t,]|$)                         # a cell, too long for a page number
    """,
    re.IGNORECASE | re.VERBOSE,
)
# A tab, or the comma of `A title,2015`.
_BETWEEN_CELLS = re.compile(r"\t|,(?=[0-9]{4,}$)")
_YEAR = re.compile(r"(?:19|20)[0-9]{2}")
_AROUND = '"“”,; \t'


class ListedStudy(NamedTuple):
    """One study, with the identifiers that its text holds, the surest first."""

    given: str
    numbers: tuple[str, ...] = ()

    @property
    def title(self) -> str:
        """In a row of a table, the longest cell."""
        return max(_BETWEEN_CELLS.split(self.given), key=len).strip(_AROUND)


def _unmarked(lines: list[str]) -> list[str]:
    """A title may begin `2. Diagnosis`, so numbers are taken off only if they count the lines."""
    places = [_PLACE.match(line) for line in lines]
    count_the_lines = all(place and int(place[1]) == number for number, place in enumerate(places, 1))
    if count_the_lines and len(lines) > 1:
        return [_PLACE.sub("", line, count=1) for line in lines]
    return [line[bullet.end() :] if (bullet := _BULLET.match(line)) else line for line in lines]


def _entries(line: str) -> list[ListedStudy]:
    """A line is one study, unless it has several PMIDs or several DOIs."""
    parts = [part for part in _BETWEEN_NUMBERS.split(line) if part]
    if parts and all(part.isdigit() for part in parts):
        # In `25690162  2015`, the year is no PMID.
        numbers = [part for part in parts if not _YEAR.fullmatch(part)] or parts
        return [ListedStudy(number, (number,)) for number in numbers]
    dois = {find_doi(part).casefold(): part for part in parts if find_doi(part)}
    pmids = list(dict.fromkeys("".join(groups) for groups in _NAMED_PMID.findall(line)))
    if several := next((each for each in (list(dois.values()), pmids) if len(each) > 1), None):
        return [ListedStudy(each, (find_doi(each) or each,)) for each in several]
    return [ListedStudy(line, (*pmids, *dois))] if line else []


def listed_entries(text: str) -> list[ListedStudy]:
    lines = (line.strip() for line in re.split("[\r\n]", text) if not is_comment(line))
    studies = [line for line in lines if not _HEADER.fullmatch(line.strip(_AROUND))]
    return [entry for line in _unmarked(studies) for entry in _entries(line.strip(_AROUND))]
