"""What Embase packs into one cell of a table: a whole citation, or an Emtree term with its subheadings."""

import re

from wise_shell.model.subheadings import in_emtree
from wise_shell.sources.assembly import split_values

# Journal (2014) 3:2 SUPPL. 1 (152-160). Date of Publication: 25 Aug 2014
_CITATION = re.compile(
    r"""(?x) (?P<source> .*? ) \ ? \( (?P<year> [12][0-9]{3} ) \)        # Journal (2014)
    (?: \  (?P<volume> [0-9][^\s:(.]* ) )? (?: : (?P<issue> [^\s(.]+ ) )?   # 3:2
    (?: [^(]* \( (?P<pages> [^()]* ) \) )?                                  # SUPPL. 1 (152-160)
    """
)
# Journal (2020) 10:1 Article Number: e1234. Date of Publication: 1 Dec 2020
_ARTICLE_NUMBER = re.compile(r"Article Number: (\S+?)\.?(?: |$)")
# A comma outside brackets. One with no space after it is part of a chemical's name.
_BETWEEN_TERMS = r", (?![^()]*\))"


def citation_parts(text: str) -> dict[str, str]:
    """The slots that a Source cell fills, if it is Embase's."""
    citation, marked, published = text.partition("Date of Publication:")
    found = _CITATION.match(citation) if marked else None
    parts = (found.groupdict() if found else {}) | {"published": published}
    if found and not found["pages"] and (number := _ARTICLE_NUMBER.search(citation)):
        parts["pages"] = number[1]
    return {slot: value for slot, value in parts.items() if value}


def emtree_terms(cell: str) -> list[str]:
    """The headings in a cell such as `adult, asthma (drug therapy, etiology), 2,4 dinitrophenol`."""
    return [_emtree_heading(term) for term in split_values([cell], _BETWEEN_TERMS)]


def _emtree_heading(text: str) -> str:
    """`asthma (drug therapy, etiology)` as a heading with subheadings. Other brackets are part of the term."""
    name, _, linked = text.strip().removesuffix(")").rpartition(" (")
    return f"{name} [{linked}]" if name and all(map(in_emtree, linked.split(", "))) else text
