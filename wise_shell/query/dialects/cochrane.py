"""The Cochrane Library's Search Manager."""

import re
from collections.abc import Sequence

from wise_shell.errors import QueryError
from wise_shell.model import fields
from wise_shell.model.subheadings import subheading_name
from wise_shell.model.vendor_facts import ACCESSION, CENTRAL_SOURCES
from wise_shell.query import filters
from wise_shell.query.description import (
    LEFT_TO_RIGHT,
    NOT_FIRST,
    Dated,
    Filter,
    HeadingRules,
    History,
    Identifier,
    LimitDefinition,
    Nearness,
    Notation,
    Person,
    Subheading,
    Uncertainty,
    Whole,
    Words,
    Writing,
)
from wise_shell.query.dialects import clauses, platforms
from wise_shell.query.periods import period
from wise_shell.query.syntax import Forms, Limited, NamedLimit, Node, SearchTerm, Span, SubjectTerm, WithForms
from wise_shell.text.folding import ANY, OPTIONAL, words, written
from wise_shell.text.patterns import on_demand

_HELP = """\
  MeSH descriptor: [Asthma] explode all trees
  [mh Asthma] OR [mh ^Cough/DT]      exploded; alone, with a subheading
  (wheez* NEAR/3 child*):ti,ab,kw    NEXT is side by side, in order
  {OR #1-#4}                         NOT comes first, then AND, then OR"""

# MeSH descriptor: [Asthma] explode all trees
_DESCRIPTOR = on_demand(
    r"""
    MeSH\ descriptor:? \s* \[? (?P<name> .*? ) \]? ,? \s*
    (?P<how> explode\ all(?:\ trees)? | this\ term\ only | [0-9]+\ tree\(s\)\ exploded )
    """,
    re.IGNORECASE | re.VERBOSE,
)
# with qualifier(s): [drug therapy - DT, surgery - SU]   WITH QUALIFIERS DT,SU
_QUALIFIERS = on_demand(r"with\squalifiers?(?:\(s\))?:?\s*\[?(?P<listed>[^\]]*)", re.IGNORECASE)
# [mh ^"Heart Failure"/DT,TH [mj]]
_SHORT_HEADING = on_demand(
    r"""
    \[mh \s+ (?P<alone>\^?) \s* (?P<name> .*? )
    (?: \s* (?P<major>\[mj\]) )? (?: \s* / (?P<codes> [A-Z]{2} (?:\s*,\s*[A-Z]{2})* ) )?
    (?: \s* (?P<also>\[mj\]) )? \s* \]
    """,
    re.IGNORECASE | re.VERBOSE,
)
# from 2010 to 2020   between Jan 2010 and Dec 2020   from 2010-2020   from inception to 2020   from 2010
_YEARS = on_demand(
    r"""
    (?:from|between) \s+ (?: (?:[a-z]{3,9}\ )? (?P<low>[0-9]{4}) | inception )
    (?: \s* (?:to|and|until|-) \s* (?: (?:[a-z]{3,9}\ )? (?P<high>[0-9]{4}) | present | current | date | now ) )? \.? $
    """,
    re.IGNORECASE | re.VERBOSE,
)
_FILES = {"trials": "CENTRAL", "cochranereviews": "the Cochrane Database of Systematic Reviews"}


def _heading(span: Span, name: str, codes: list[str], *, explode: bool, major: bool = False) -> Node:
    if words(name):
        return SubjectTerm(span, SearchTerm(span, name.strip(' "')), explode, major, tuple(codes))
    if not codes:
        raise QueryError("A heading is missing here.", span.column)
    return clauses.in_field(span, "qualifier", clauses.any_of(span, [SearchTerm(span, code) for code in codes]))


def _clause(span: Span) -> Node:
    text = span.text
    if text.startswith("{"):
        return clauses.set_list(span, words(text)[0].upper())
    if short := _SHORT_HEADING.fullmatch(text):
        codes, major = re.findall(r"\w+", short["codes"] or ""), bool(short["major"] or short["also"])
        return _heading(span, short["name"], codes, explode=not short["alone"], major=major)
    qualifiers = _QUALIFIERS.search(text)
    codes = [each.rpartition(" - ")[2].strip() for each in qualifiers["listed"].split(",")] if qualifiers else []
    if not (descriptor := _DESCRIPTOR.search(text)):
        if not codes:
            raise QueryError("This heading needs explode all trees, or this term only, after it.", span.column)
        return _heading(span, "", codes, explode=False)
    if descriptor["how"][0].isdigit():
        raise QueryError(
            "This does not say which of the heading's trees were exploded. Explode all or none.", span.column
        )
    return _heading(span, descriptor["name"], codes, explode=descriptor["how"].lower().startswith("explode"))


def _trailed(search: Node, span: Span) -> Node:
    whole, text = search.span.to(span), span.text.strip(" ,-")
    if text.startswith("("):
        return WithForms(whole, Forms.INFLECTIONS | Forms.SPELLINGS, search)
    if text.startswith("in "):
        named = re.sub(r"\s*\([^()]*\)", "", text.removeprefix("in "))
        files = [NamedLimit(span, name) for name in re.split(r",\s*|\s+and\s+", named)]
        return Limited(whole, search, clauses.any_of(span, files))
    # The date when a record entered the Library is in no export.
    is_of_publication = text.startswith("from") or "year" in text.lower().split()[:3]
    if not is_of_publication or not (dates := _YEARS.search(text)):
        return Limited(whole, search, NamedLimit(span, text))
    years = "-".join(dates[end] or "" for end in ("low", "high"))
    return Limited(whole, search, clauses.in_field(span, "year", period(span, years)))


def _limit(name: str) -> LimitDefinition | None:
    key = filters.squashed(name)
    return filters.from_database(_FILES[key]) if key in _FILES else None


def _accession_number(value: str) -> LimitDefinition:
    """A record's own number, its source in CENTRAL, its number there, or both: `pubmed`, `"EMBASE 600000001"`."""
    safe = written(re.sub(r'["$?~]', " ", value))
    safe = re.sub(r"(?i)^(?:ct|clinicaltrials)[. ]?gov\b", "ctgov", safe)
    in_central = f'HAS("{ACCESSION} {safe}")'
    if safe.lower().startswith(CENTRAL_SOURCES):
        return LimitDefinition(in_central, "Only CENTRAL's own exports say where it took a record from.")
    return LimitDefinition(f'ID("{safe}") + {in_central}')


def _written_heading(name: str, explode: bool, major: bool, codes: Sequence[str]) -> list[str]:
    under = "/" + ",".join(codes).upper() if codes else ""
    return [f'[mh {"" if explode else "^"}"{name}"{" [mj]" if major else ""}{under}]']


def _limit_period(_: str, low: str, high: str) -> str:
    return f"with Publication Year from {low or 1000} to {high or 3000}"


DIALECT = platforms.platform(
    "cochrane",
    title="Cochrane",
    help=_HELP,
    fields={
        "ti": platforms.TITLE,
        "ab": platforms.ABSTRACT,
        "kw": Words((fields.HEADING_WORDS, fields.SUBHEADING_WORDS, fields.AUTHOR_KEYWORD_WORDS)),
        "so": platforms.SOURCE_WORDS,
        "pt": Words((fields.TYPE_WORDS,)),
        "au": Person(fields.AUTHOR),
        "la": Whole(fields.LANGUAGE),
        "an": Filter(_accession_number, "id, whole; or a record's source in CENTRAL, or its number there"),
        "doi": Whole(fields.DOI),
        # These two are written only in clauses.
        "qualifier": Subheading(explode=False),
        "year": Dated(fields.YEAR),
    },
    unfielded=(platforms.every_field("full text"),),
    field_form=":{}",
    limits=_limit,
    headings=HeadingRules(finds_types=True),
    order=NOT_FIRST,
    doubts=(
        Uncertainty(
            "order",
            LEFT_TO_RIGHT,
            "The Cochrane Library's order is unconfirmed. From left to right, this finds {count}.",
        ),
        Uncertainty(
            "slack", 1, "Guides disagree on NEAR/n. If it allows n words between and not n-1, this finds {count}."
        ),
    ),
    proximity="NEAR or NEXT",
    set_marks="#",
    reserved_words=(r"(?-i:NEAR|NEXT)\b", r"MeSH\s+descriptor", r"in\ (?-i:Title,?\ Abstract|Record\ Title|All\ Text)"),
    history=History(debris=r"^\s*(?:Search\ Name|Date\ Run|Last\ Saved|Comment|Description):.*"),
    notation=Notation(
        proximities={"NEAR": Nearness(False, offset=-1, default=6), "NEXT": Nearness(True, offset=-1, default=1)},
        wildcards={"*": ANY, "?": OPTIONAL},
        field_names={
            "title abstract keyword": "ti,ab,kw",
            "title abstract keywords": "ti,ab,kw",
            "title abstract or keywords": "ti,ab,kw",
            "record title": "ti",
            "abstract": "ab",
            "keyword": "kw",
            "keywords": "kw",
            "all text": "",
        },
        wildcards_in_phrases=False,
        clause=_clause,
        trailer=_trailed,
    ),
    writing=Writing(
        set_list="{{OR {}}}",
        everything="*",
        has_every_record=True,
        fielded="{term}:{code}",
        code_separator=",",
        word_codes=("ti", "ab", "kw", "so", "pt", ""),
        wildcards={ANY: "*", OPTIONAL: "?"},
        near="NEAR/{}",
        adjacent="NEXT",
        distance_offset=1,
        heading=_written_heading,
        vocabulary="MeSH",
        has_subheading=subheading_name,
        identifier_codes={Identifier.COCHRANE: "an", Identifier.PMID: "an"},
        period=None,
        limit_line="#{} {}",
        limit_period=_limit_period,
    ),
)
