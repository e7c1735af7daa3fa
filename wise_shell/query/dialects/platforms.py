"""What the descriptions of the platforms that share grammar/platform.lark have in common."""

from typing import Any

from wise_shell.model import fields
from wise_shell.query.description import Dialect, Words

TITLE = Words((fields.TITLE,))
ABSTRACT = Words((fields.ABSTRACT,))
TITLE_OR_ABSTRACT = Words((fields.TITLE, fields.ABSTRACT))
TOPIC = Words(fields.TEXT_FUNCTIONS["TEXT"])
KEYWORDS = Words((fields.HEADING_WORDS, fields.AUTHOR_KEYWORD_WORDS))
AUTHOR_KEYWORDS = Words((fields.AUTHOR_KEYWORD_WORDS,))
HEADING_WORDS = Words((fields.HEADING_WORDS,))
AFFILIATIONS = Words((fields.AFFILIATION_WORDS,))
SOURCE_WORDS = Words((fields.SOURCE_WORDS,))


def every_field(besides: str) -> Words:
    """All that an export has, where the platform searches more."""
    return Words(fields.ALL_WORDS, f"An export has no {besides}, so only its other fields were searched.")


def in_addresses(part: str) -> Words:
    """The words of whole addresses, where the platform searches one part of them."""
    return Words(
        AFFILIATIONS.fields,
        f"WISE searched whole addresses, and not the {part} alone. The count is too high if the words stand in "
        "another part, and too low if an address abbreviates or omits them.",
    )


def in_any_headings(vocabulary: str) -> Words:
    """The words of all headings, where the platform searches those of one vocabulary."""
    return Words(
        HEADING_WORDS.fields,
        f"WISE searched all subject headings, and not {vocabulary} alone, so other databases' records may be found.",
    )


def compact_dates(low: str, high: str) -> tuple[str, str]:
    """The ends of a period without hyphens, and with far years for those that are open."""
    return low.replace("-", "") or "1000", high.replace("-", "") or "3000"


def platform(name: str, *, set_marks: str, **description: Any) -> Dialect:
    return Dialect(
        name=name,
        reader_module="wise_shell.query.dialects.platform_reader",
        grammar=("platform", name),
        set_marks=set_marks,
        wording={
            "WORD": "a word",
            "SET": f"a set such as {set_marks}1",
            "OPEN": "an opening bracket",
            "OPERATOR": "AND, OR or NOT",
            "CLOSE": "a closing bracket",
            "$END": "the end of the line",
        },
        colours={
            "operator": ("OPERATOR", "NEAR"),
            "function": ("PREFIX", "SUFFIX", "FIELD_NAME", "CLAUSE", "TRAILER"),
            "set": ("SET",),
            "quoted": ("QUOTED",),
        },
        **description,
    )
