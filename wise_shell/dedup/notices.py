"""Recognising a record that is about another work, such as an erratum, and may repeat that work's title."""

import re
from collections.abc import Sequence
from enum import Enum, auto

from wise_shell.text.folding import words


class NoticeKind(Enum):
    CORRECTION = auto()
    RETRACTION = auto()
    REPLY = auto()
    COMMENT = auto()
    # A protocol, an addendum or a review of a book.
    COMPANION = auto()


# These are matched as whole words against the result of `_outline`, such as `gout : authors reply`.
# Words that also have an everyday sense count only at the start or as the last clause: `Correction of squint`,
# `Clot retraction` and `Dose response` are papers.
_PHRASES = {
    NoticeKind.CORRECTION: (
        "errat(?:um|a)",
        "corrigend(?:um|a)",
        "^(?:author |publisher )?corrections?(?= to| for|$| :)",  # Publisher correction: Gout
        "(?<=: )correction$",  # Gout [Correction]
    ),
    NoticeKind.RETRACTION: (
        "^retraction",
        "retraction (?:of|note|notice)",
        "expression of concern",
    ),
    NoticeKind.REPLY: (
        "reply",
        "replies",
        "rejoinder",
        "^response(?= to| :)",  # Response to Smith
        "authors? (?:s )?respon[sd]e?s?",  # The author's response; Authors respond
        "(?<=: )response$",  # Gout - response
    ),
    # `Re: Gout`, `Comment: Gout` and `Discussion: Gout` are left to be told from `Gout` as any longer title is.
    NoticeKind.COMMENT: (
        "^comments? (?:on|to)",
        "^commentary",
        "(?<=: )comment(?:ary)?$",  # Gout. Commentary
        "^letter",
        "^editorial comment",
        "^discussion of",
    ),
    NoticeKind.COMPANION: (
        "protocol",
        "^addendum",
        "^review of",
        "book review",
    ),
}
# Each kind is a group of that name.
_ANY_PHRASE = "|".join(f"(?P<{kind.name}>{'|'.join(phrases)})" for kind, phrases in _PHRASES.items())
_NOTICE = re.compile(rf"\b(?:{_ANY_PHRASE})\b")

# A correction may be marked only by citing the paper.
_CITES_CORRECTED_PAPER = re.compile(
    r"""
    (?:
        \(vol\.?[ ][0-9]+,[ ]p[gp]\.?[ ]                    # Web of Science: Gout (vol 12, pg 34, 2010)
      | \([^()]{3,200}[ ]\((?:19|20)[0-9]{2}\)[ ][0-9]+     # Embase: Gout (Pain (2010) 12 (34-36))
    )
    .*
    """,
    re.IGNORECASE | re.VERBOSE,
)
# The paper's own record may point to a notice: `Gout [Erratum appears in Pain 2011]`.
_POINTER_TO_NOTICE = re.compile(
    r"""
    \[ (?:published[ ])?
    (?:erratum|correction|retraction|comment)\w*
    [ ] (?:appears|in)\b
    .*                      # the rest of the title
    """,
    re.IGNORECASE | re.VERBOSE,
)
# What starts a new clause: `Gout: reply`, `Gout [Reply]`, `Gout. Reply`, `Gout - reply`, `Gout--reply`.
_CLAUSE_BREAK = re.compile(r"[:\[]|\. | - |--")
# Stands for a colon while `words` drops the punctuation.
_COLON_WORD = "0colon0"


def _outline(title: str) -> str:
    """A title's folded words, with a colon between clauses: `Gout. [Author's reply]` is `gout : : author s reply`."""
    marked = _CLAUSE_BREAK.sub(f" {_COLON_WORD} ", title)
    return " ".join(words(marked)).replace(_COLON_WORD, ":").strip(": ")


def without_cited_paper(title: str) -> str:
    """A correction's title less its citation of the paper, which each database writes in its own way."""
    return _CITES_CORRECTED_PAPER.sub("", title) or title


def notice_kinds(title: str, types: Sequence[str]) -> frozenset[NoticeKind]:
    """The kinds of notice that a record's title and publication types say it is. An ordinary paper has none."""
    outline = _outline(_POINTER_TO_NOTICE.sub("", title))
    kinds = {NoticeKind[match.lastgroup] for match in _NOTICE.finditer(outline) if match.lastgroup}
    all_types = " ".join(types).lower()
    if _CITES_CORRECTED_PAPER.search(title) or "erratum" in all_types or all_types == "correction":
        kinds.add(NoticeKind.CORRECTION)
    return frozenset(kinds)
