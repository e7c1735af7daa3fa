"""Embase.com, which is Elsevier's own platform. Embase on Ovid is searched in Ovid's syntax."""

import re
from collections.abc import Sequence

from wise_shell.model import fields
from wise_shell.model.subheadings import emtree_name
from wise_shell.model.vendor_facts import MEDLINE_ONLY
from wise_shell.query import filters
from wise_shell.query.description import (
    LEFT_TO_RIGHT,
    Absent,
    Dated,
    HeadingRules,
    History,
    Identifier,
    LimitDefinition,
    Nearness,
    Notation,
    Person,
    Subheading,
    Subject,
    Whole,
    Words,
    Writing,
)
from wise_shell.query.dialects import clauses, platforms
from wise_shell.query.periods import period
from wise_shell.query.syntax import NamedLimit, Node, SearchTerm, Span, SubjectTerm
from wise_shell.text.folding import ANY, ONE, OPTIONAL

_HELP = """\
  'asthma'/exp OR 'wheezing'/de      /mj is a major heading
  (colo$r NEAR/3 vision*):ti,ab,kw   at most n-1 words between, as with NEXT/n
  #1 AND [2010-2020]/py              strictly from left to right"""

_WILDCARDS = {"*": ANY, "?": ONE, "$": OPTIONAL}
_ALL = Words(fields.ALL_WORDS)
# The subheadings of a disease. The others are a drug's.
_OF_DISEASES = ("cn", "co", "di", "dm", "dr", "dt", "ep", "et", "pc", "rh", "rt", "si", "su", "th")
_IN_EMBASE = (
    "Only the records that were exported from Embase were kept, less those that Embase.com's RIS marks as MEDLINE's "
    "alone. Records without that mark, as in its CSV, were all kept, so the count may be too high."
)


def _clause(span: Span) -> Node:
    if span.text.startswith("["):
        name, _, code = span.text[1:].rpartition("]/")
        if code.lower() == "py":
            return clauses.in_field(span, "py", period(span, name.replace("<1966-", "-")))
        return NamedLimit(span, name if code.lower() == "lim" else span.text)
    is_quoted = span.text[0] in "'\""
    name, _, suffixes = span.text[1:].rpartition(span.text[0]) if is_quoted else span.text.partition("/")
    suffixes = suffixes.lower()
    under = tuple(emtree_name(code) or code for code in re.findall("d[dmv]_([a-z]{2})", suffixes))
    return SubjectTerm(
        span, SearchTerm(span, name.translate(str.maketrans(_WILDCARDS))), "exp" in suffixes, "mj" in suffixes, under
    )


def _limit(name: str) -> LimitDefinition | None:
    match filters.squashed(name):
        case "embase":
            exported = filters.from_database("Embase")
            return LimitDefinition(f"{exported.line} - HAS({MEDLINE_ONLY})", _IN_EMBASE, group=exported.group)
        case "medline":
            return LimitDefinition("HAS(pmid)", "[medline]/lim was taken as the records that have a PMID.")
        case "animals":
            return LimitDefinition(
                "INDEXED(animal$ + nonhuman)", "[animals]/lim was taken as the headings that say so."
            )
    return filters.common(name)


def _heading(name: str, explode: bool, major: bool, codes: Sequence[str]) -> list[str]:
    suffix = ("/exp" if explode else "") + ("/mj" if major else "")
    under = "/" + ",".join(f"{'dm' if code in _OF_DISEASES else 'dd'}_{code}" for code in codes) if codes else ""
    return [f"'{name}'{suffix + under or '/de'}"]


DIALECT = platforms.platform(
    "embase",
    title="Embase.com",
    help=_HELP,
    fields={
        "ti": platforms.TITLE,
        "ab": platforms.ABSTRACT,
        "kw": platforms.AUTHOR_KEYWORDS,
        "de": platforms.HEADING_WORDS,
        "tt": Words((fields.ORIGINAL_TITLE,)),
        "oa": Words((fields.OTHER_ABSTRACT,)),
        "ad": platforms.AFFILIATIONS,
        "ff": platforms.in_addresses("organisation"),
        "ca": platforms.in_addresses("country"),
        "jt": platforms.SOURCE_WORDS,
        "ta": platforms.SOURCE_WORDS,
        "rn": Words((fields.SUBSTANCE_WORDS,)),
        "it": Words((fields.TYPE_WORDS,)),
        "au": Person(fields.AUTHOR),
        "la": Whole(fields.LANGUAGE),
        "ui": Whole(fields.PUBMED_ID),
        "an": Whole(fields.ID),
        "do": Whole(fields.DOI),
        **dict.fromkeys(("is", "ib"), Whole(fields.STANDARD_NUMBER)),
        "py": Dated(fields.YEAR),
        "lnk": Subheading(explode=False),
        **dict.fromkeys(("tn", "dn"), Absent("trade names that WISE indexes")),
        **dict.fromkeys(("mn", "df"), Absent("manufacturers that WISE indexes")),
        "ok": Absent("keywords in their original language"),
        "/de": Subject(),
        "/exp": Subject(explode=True),
        "/mj": Subject(major=True),
        "/de/mj": Subject(major=True),
        "/exp/mj": Subject(explode=True, major=True),
        "/mj/exp": Subject(explode=True, major=True),
        "/br": (_ALL, Subject(explode=True)),
        "/syn": (
            Words(fields.ALL_WORDS, "WISE does not have Emtree's synonyms, which /syn adds."),
            Subject(explode=True),
        ),
        "/it": Whole(fields.TYPE),
        "/jt": Whole(fields.SOURCE),
        "/lnk": Subheading(explode=False),
        "/py": Dated(fields.YEAR),
    },
    unfielded=(_ALL,),
    field_form=":{}",
    limits=_limit,
    headings=HeadingRules(licensed="Emtree", finds_types=True, emtree=True),
    order=LEFT_TO_RIGHT,
    proximity="NEAR or NEXT",
    set_marks="#",
    history=History(single_quotes=True),
    notation=Notation(
        proximities={"NEAR": Nearness(ordered=False, offset=-1), "NEXT": Nearness(ordered=True, offset=-1)},
        wildcards=_WILDCARDS,
        clause=_clause,
    ),
    writing=Writing(
        everything="[1000-3000]/py",
        fielded="{term}:{code}",
        code_separator=",",
        word_codes=("ti", "ab", "kw", "de", "rn", "tt", "ad", "jt", "it", ""),
        quote="'",
        apostrophe="`",
        wildcards={ANY: "*", ONE: "?", OPTIONAL: "$"},
        shortest_prefix=1,
        near="NEAR/{}",
        before="NEXT/{}",
        distance_offset=1,
        heading=_heading,
        vocabulary="Emtree",
        has_subheading=emtree_name,
        subheading_codes=("lnk",),
        identifier_codes={Identifier.ISBN: "ib"},
        period=lambda _, low, high: f"[{low or 1000}-{high or 3000}]/py",
        limits={name: f"[{name}]/lim" for name in ("humans", "male", "female", "english", "abstracts", "aged")},
    ),
)
