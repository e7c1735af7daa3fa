"""ProQuest's command line, which Dialog shares."""

from collections.abc import Sequence

from wise_shell.model import fields
from wise_shell.query import filters
from wise_shell.query.description import (
    OR_LAST,
    Absent,
    Dated,
    Filter,
    HeadingRules,
    History,
    Identifier,
    Meaning,
    Nearness,
    Notation,
    Person,
    Subject,
    Uncertainty,
    Whole,
    Words,
    Writing,
)
from wise_shell.query.dialects import platforms
from wise_shell.query.syntax import Forms, Quoting
from wise_shell.text.folding import ONE, OPTIONAL

_HELP = """\
  tiab(child* NEAR/3 "sleep loss")     * adds at most 5 letters; [*9] nine
  MAINSUBJECT.EXACT.EXPLODE("Asthma")  unquoted words find their plurals
  S1 AND YR(2010-2020)                 AND comes first, then OR, then NOT"""

_LONGEST_ENDING = 5
# Each vocabulary is searched whole as NAME.EXACT( ), and exploded as NAME.EXACT.EXPLODE( ).
_VOCABULARIES = {"MAINSUBJECT": False, "SU": False, "MESH": False, "EMB": False} | dict.fromkeys(
    ("MJMAINSUBJECT", "MJSUB", "MJMESH", "MJEMB"), True
)
_HEADINGS: dict[str, Meaning] = {
    f"{name}{ending}": Subject(explode=ending.endswith("EXPLODE"), major=is_major)
    for name, is_major in _VOCABULARIES.items()
    for ending in (".EXACT", ".X", ".EXACT.EXACT", ".EXACT.EXPLODE", ".EXPLODE")
}
_ALL = platforms.every_field("full text")
_TYPE = Filter(filters.document_type)


def _heading(name: str, explode: bool, major: bool, _: Sequence[str]) -> list[str]:
    return [f'{"MJ" if major else ""}MAINSUBJECT.EXACT{".EXPLODE" if explode else ""}("{name}")']


DIALECT = platforms.platform(
    "proquest",
    title="ProQuest",
    help=_HELP,
    fields={
        "TI": platforms.TITLE,
        "TITLE": platforms.TITLE,
        **dict.fromkeys(("AB", "ABSTRACT", "SUMMARY"), platforms.ABSTRACT),
        "TIAB": platforms.TITLE_OR_ABSTRACT,
        "NOFT": Words(fields.ALL_WORDS),
        "ALL": Words(fields.ALL_WORDS),
        **dict.fromkeys(("SU", "SUBJECT"), platforms.KEYWORDS),
        "MAINSUBJECT": platforms.HEADING_WORDS,
        "MESH": platforms.in_any_headings("MeSH"),
        "EMB": platforms.in_any_headings("Emtree"),
        "IF": platforms.AUTHOR_KEYWORDS,
        "AF": platforms.AFFILIATIONS,
        "PUB": platforms.SOURCE_WORDS,
        "PB": Words((fields.PUBLISHER_WORDS,)),
        **_HEADINGS,
        "AU": Person(fields.AUTHOR),
        "AUTHOR": Person(fields.AUTHOR),
        "PUB.EXACT": Whole(fields.SOURCE),
        "LA": Whole(fields.LANGUAGE),
        "LA.EXACT": Whole(fields.LANGUAGE),
        "DOI": Whole(fields.DOI),
        "AN": Whole(fields.ID),
        **dict.fromkeys(("ISSN", "ISBN"), Whole(fields.STANDARD_NUMBER)),
        **dict.fromkeys(("DTYPE", "RTYPE", "DTYPE.EXACT", "RTYPE.EXACT", "AT.EXACT"), _TYPE),
        "YR": Dated(fields.YEAR),
        "PD": Dated(fields.PUBLISHED),
        "FT": Absent("full text"),
        "FULLTEXT": Absent("full text"),
        "PEER": Absent("marks of peer review"),
        "STYPE": Absent("source types"),
        "STYPE.EXACT": Absent("source types"),
    },
    unfielded=(_ALL,),
    field_form="{}( )",
    headings=HeadingRules(licensed="ProQuest", emtree=True),
    forms={Quoting.BARE: Forms.PLURALS | Forms.SPELLINGS},
    order=(("NOT",), ("OR",), ("AND",)),
    doubts=(
        Uncertainty("order", OR_LAST, "ProQuest's order is unconfirmed. If NOT comes before OR, this finds {count}."),
    ),
    proximity="NEAR or PRE",
    set_marks="S",
    history=History(debris=r"^\s*(?:Set\#:|Searched\ for:|These\ databases\ are\ searched\b.*)"),
    notation=Notation(
        proximities={
            "NEAR": Nearness(ordered=False, default=4),
            "PRE": Nearness(ordered=True, default=4),
            "N": Nearness(ordered=False),
            "P": Nearness(ordered=True),
        },
        wildcards={"*": OPTIONAL * _LONGEST_ENDING, "?": ONE},
    ),
    writing=Writing(
        set_form="S{}",
        everything="YR(1000-3000)",
        fielded="{code}({term})",
        code_separator=",",
        word_codes=("TI", "AB", "SU", "IF", "MAINSUBJECT", "AF", "PUB", "NOFT"),
        wildcards={ONE: "?", OPTIONAL * _LONGEST_ENDING: "*"},
        limited_truncation="[*{}]",
        shortest_prefix=1,
        near="NEAR/{}",
        before="PRE/{}",
        heading=_heading,
        vocabulary="the database's own thesaurus",
        has_subheading=lambda _: False,
        type_code="DTYPE",
        identifier_codes={Identifier.PMID: "AN", Identifier.HOSTED: "AN", Identifier.ISBN: "ISBN"},
        period=lambda code, low, high: f"{code}({'-'.join(platforms.compact_dates(low, high))})",
    ),
)
