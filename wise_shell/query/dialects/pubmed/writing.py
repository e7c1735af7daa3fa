"""How a searcher writes for PubMed."""

from collections.abc import Sequence

from wise_shell.model.subheadings import subheading_name
from wise_shell.query.description import Identifier, Writing
from wise_shell.text.folding import ANY

_FILTERS = "humans male female allchild newborn allinfant preschoolchild adolescent alladult youngadult middleaged aged"
# Embase's, Scopus's and Web of Science's.
_OTHERS_TYPES = """
article articleinpress bookchapter chapter conferenceabstract conferencepaper conferencereview correction datapaper
earlyaccess editorialmaterial erratum meetingabstract note proceedingspaper shortsurvey
"""


def _heading(name: str, explode: bool, major: bool, codes: Sequence[str]) -> list[str]:
    tag = ("majr" if major else "mh") + ("" if explode else ":noexp")
    names = [f"{name}/{(subheading_name(code) or code).replace('&', 'and')}" for code in codes] or [name]
    return [f'"{each}"[{tag}]' for each in names]


def _period(code: str, low: str, high: str) -> str:
    dates = low if low == high else f"{low or '1000'}:{high or '3000'}"
    return f"{dates.replace('-', '/')}[{code}]"


WRITING = Writing(
    everything="all[sb]",
    has_every_record=True,
    fielded="{term}[{code}]",
    codes_cover_brackets=False,
    word_codes=("tiab", "ti", "tw", "ot", "tt", "ad", "cn", "book", "pubn", "gr", "cois", "si", "all"),
    mapped="({})",
    wildcards={ANY: "*"},
    shortest_prefix=4,
    window="{words}[{code}:~{between}]",
    window_codes=("tiab", "ti", "ad"),
    heading=_heading,
    vocabulary="MeSH",
    has_subheading=subheading_name,
    explodes_subheadings=True,
    subheading_codes=("sh", "sh:noexp"),
    lacks_types=frozenset(_OTHERS_TYPES.split()),
    identifier_codes={Identifier.PMCID: "pmc", Identifier.ISBN: "isbn"},
    drug_action='"{}"[pa]',
    finds_abbreviations=True,
    period=_period,
    limits={"hasabstract": "hasabstract", "animals": "animal[Filter]", "medline": "medline[sb]"}
    | {name: f"{name}[Filter]" for name in _FILTERS.split()},
)
