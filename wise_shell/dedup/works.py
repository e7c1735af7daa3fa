"""A record reduced to what tells one work from another."""

import re
from collections.abc import Sequence
from functools import lru_cache
from typing import NamedTuple

from wise_shell.dedup.citations import conference_words, issue_and_pages_of, source_words, volume_of
from wise_shell.dedup.garbling import ungarbled
from wise_shell.dedup.notices import NoticeKind, notice_kinds, without_cited_paper
from wise_shell.model.records import Record
from wise_shell.text.folding import fold, words
from wise_shell.text.greek import spelled_out
from wise_shell.text.names import parse_name

# A note that a database has added to the end of a title.
_ADDED_NOTE = re.compile(
    r"""
    (?<=\S) [\s.]*                                      # some of the title must come before it
    (?:
        \[ [^\[\]]* (?:\[ [^\[\]]* \] [^\[\]]*)* \]     # [Chinese], [45 refs], [see [both] notes]
      | \( (?:structured|provisional)[ ]abstract \)     # (Structured abstract)
    )
    [\s.]*$
    """,
    re.IGNORECASE | re.VERBOSE,
)
# A note is looked for in this many characters at the end, so that a huge title does not stall the search.
_NOTE_WITHIN = 600
# A note that tells one work from another, and so stays in the title.
_TELLING_NOTE = re.compile(
    r"""
    \[\s*
    (?:
        part|pt                                             # [Part 2]
      | correction|erratum|corrigendum|retraction|reply     # [Erratum]
      | [ivx0-9]+\s*\]                                      # [II], [2]
    )
    (?!\w*[ ](?:appears|in)\b)                              # but not [Erratum appears in Pain 2011]
    """,
    re.IGNORECASE | re.VERBOSE,
)
_ROMAN = ("i", "ii", "iii", "iv", "v", "vi", "vii", "viii", "ix", "x")
_SPELLED = ("one", "two", "three", "four", "five", "six", "seven", "eight", "nine", "ten")
_AS_DIGITS = {word: str(number) for style in (_ROMAN, _SPELLED) for number, word in enumerate(style, 1)}
_GREEK = str.maketrans({"α": " alpha ", "β": " beta ", "γ": " gamma ", "δ": " delta ", "κ": " kappa ", "μ": " mu "})

_TIMES = "\N{MULTIPLICATION SIGN}"
# In `15 x 15`, `15×15` and `15 times 15`. Some databases drop the sign, and an x alone would be taken for ten.
_TIMES_BETWEEN_NUMBERS = re.compile(rf"(?<=[0-9]) ?(?:[xX{_TIMES}]|times) ?(?=[0-9])")

_NOBODY = {"anonymous", "anon", "na", "unknown", "noauthorshipindicated"}
_AUTHORS_COMPARED = 12
# Names that were run together yield given names as well as family names.
_NAME_PARTS_COMPARED = 2 * _AUTHORS_COMPARED
# EndNote separates authors by carriage returns, and a table made from it may have lost them.
_RUN_TOGETHER = re.compile(
    r"""
      [A-Z]\.[A-Z][a-z]                 # Smith K.Jones A.
    | [A-Z]\.[A-Z]{3}                   # SMITH K.JONES A.
    | [ ].*[a-z]{3}[A-Z][a-z]+[ ]       # Smith AnnaJones Al, but not Ann MacLeod Smith
    """,
    re.VERBOSE,
)
_NAME_PART = re.compile(
    r"""
      [A-Z][^\W\dA-Z]+                  # Smith, Müller
    | [A-Z]{3,}(?=[A-Z]\.|\b)           # SMITH, but not the initials KA
    """,
    re.VERBOSE,
)

_COMPARED = (
    *("title", "original_title", "authors", "editors", "year", "types"),
    *("source", "volume", "issue", "pages", "doi", "pmid"),
)

_MEETING = re.compile("conference|meeting|proceedings|congress|symposium", re.IGNORECASE)
# A first page as high as this is taken for an article's number, which says nothing of its length.
_BEYOND_PAGES = 10_000
_COCHRANE_PREFIX = "cd"


class Work(NamedTuple):
    """Text is folded. Whatever the record does not say is empty, or 0."""

    title: str
    # The title's words without spaces, which databases place differently.
    letters: str
    # The same with numerals as they were written, since spacing decides what is one: `Fe1-xPt` or `Fe 1-x Pt`.
    spelling: str
    translated: bool
    notices: frozenset[NoticeKind]
    # The family names of the authors, or failing them the editors.
    families: tuple[str, ...]
    # The given names of each: "wei zhu", or "w z". There are none if the names were run together.
    givens: tuple[str, ...]
    year: int
    source: tuple[str, ...]
    # The meeting whose abstracts the source printed, if it names one.
    conference: tuple[str, ...]
    volume: str
    issue: str
    first_page: int
    last_page: int
    # What stands before the page number, such as the S of a supplement.
    page_prefix: str
    # Whether it is from a conference. None if the record has no publication type.
    meeting: bool | None
    doi: str
    pmid: str

    @property
    def is_brief(self) -> bool:
        """Whether it takes up one or two pages, as a meeting's abstract would."""
        has_page = 0 < self.first_page < _BEYOND_PAGES and self.page_prefix != _COCHRANE_PREFIX
        return has_page and self.last_page <= self.first_page + 1


class Fullness(NamedTuple):
    """How much a record says. Of some duplicates, the one for which this is greatest is kept."""

    has_abstract: bool
    filled_fields: int
    # The characters of the abstract, plus the number of keywords and authors.
    length: int


def _tidied(title: str) -> str:
    """`Rest & 2 x 2 diets. [Review]` is `Rest  and  2 2 diets`."""
    return _TIMES_BETWEEN_NUMBERS.sub(" ", _without_added_notes(ungarbled(title)).replace("&", " and "))


def _compared_words(tidied: str) -> list[str]:
    """`TNFα Type II` is tnf, alpha, type, 2."""
    return [_AS_DIGITS.get(word, word) for word in words(fold(tidied).translate(_GREEK))]


def _spelling(tidied: str) -> str:
    """`Type II ω-3 × diet` is `typeiiomega3xdiet`."""
    return spelled_out("".join(words(tidied.replace(_TIMES, "x"))))


def _without_added_notes(title: str) -> str:
    while (note := _ADDED_NOTE.search(title[-_NOTE_WITHIN:])) and not _TELLING_NOTE.search(note[0]):
        title = title.removesuffix(note[0])
    return title


def _is_translated(record: Record) -> bool:
    """MEDLINE puts a translated title in brackets, and Embase ends it with the language: `Gout. [German]`."""
    return bool(record.original_title) or record.title.startswith("[") or record.title.rstrip(". ").endswith("]")


@lru_cache(maxsize=1 << 16)
def _family_and_given(name: str) -> tuple[str, str]:
    """`van Dijk, Anna-Lena` is ("vandijk", "anna lena")."""
    parsed = parse_name(ungarbled(name))
    return "".join(words(parsed.family)), " ".join(words(parsed.given))


def _families_and_givens(names: Sequence[str]) -> tuple[tuple[str, ...], tuple[str, ...]]:
    if len(names) == 1 and _RUN_TOGETHER.search(names[0]):
        parts = map(fold, _NAME_PART.findall(names[0])[:_NAME_PARTS_COMPARED])
        return tuple(part for part in parts if part not in _NOBODY), ()
    people = [name for name in map(_family_and_given, names[:_AUTHORS_COMPARED]) if name[0] and name[0] not in _NOBODY]
    return tuple(family for family, _ in people), tuple(given for _, given in people)


def work_of(record: Record) -> Work:
    """What is compared of a record."""
    title = record.title or record.original_title
    tidied = _tidied(without_cited_paper(title))
    compared_words = _compared_words(tidied)
    letters, spelling = "".join(compared_words), _spelling(tidied)
    families, givens = _families_and_givens(record.authors or record.editors)
    types = " ".join(record.types)
    issue, pages = issue_and_pages_of(record)
    return Work(
        title=" ".join(compared_words),
        letters=letters,
        # For most titles the two are equal, and can share their memory.
        spelling=letters if spelling == letters else spelling,
        translated=_is_translated(record),
        notices=notice_kinds(title, record.types),
        families=families,
        givens=givens,
        year=record.year or 0,
        source=source_words(record.source),
        conference=conference_words(record.source),
        volume=volume_of(record),
        issue=issue,
        first_page=pages.first,
        last_page=pages.last,
        page_prefix=pages.prefix,
        meeting=bool(_MEETING.search(types)) if types else None,
        doi=record.doi.casefold(),
        pmid=record.pmid,
    )


def as_compared(record: Record) -> Record:
    """A record with only what `work_of` looks at."""
    return Record(**{name: getattr(record, name) for name in _COMPARED})


def fullness(record: Record) -> Fullness:
    description = (record.title, record.authors, record.keywords, record.headings)
    citation = (record.year, record.source, record.volume, record.issue, record.pages, record.doi, record.pmid)
    return Fullness(
        has_abstract=bool(record.abstract),
        filled_fields=len([field for field in description + citation if field]),
        length=len(record.abstract) + len(record.keywords) + len(record.authors),
    )
