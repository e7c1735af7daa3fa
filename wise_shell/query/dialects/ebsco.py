"""EBSCOhost: CINAHL, MEDLINE, PsycInfo, ERIC and its other databases."""

import re
from collections.abc import Sequence

from wise_shell.model import fields, vendor_facts
from wise_shell.query import filters
from wise_shell.query.description import (
    LEFT_TO_RIGHT,
    OR_LAST,
    Absent,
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
    Subject,
    Uncertainty,
    Whole,
    Words,
    Writing,
)
from wise_shell.query.dialects import clauses, platforms
from wise_shell.query.periods import period
from wise_shell.query.syntax import Forms, Limited, NamedLimit, Node, Quoting, Span
from wise_shell.text.folding import ANY, ONE, OPTIONAL
from wise_shell.text.patterns import on_demand

_HELP = """\
  (MH "Asthma+/DT") OR DE "Asthma"   + explodes; MM is a major heading
  TI (colo#r N3 vision*)             Nn and Wn are at most n words between
  S1 AND S2                          AND comes before OR; plurals are added"""

_STOP_WORDS = (
    "and are as at be because been but by for however if not of on or so the there was were whatever whether would"
)
# Each limiter follows a dash or a semicolon, and may have a name:  Limiters - Human; Language: English, French
_LIMITER = on_demand(
    r"""
    (?: Limiters \s*[-:] | ; | (?=Narrow\ by) ) \s*
    (?: (?P<side_bar>Narrow\ by\ )? (?P<name> [A-Za-z ]+ ) : \s* -? \s* )?
    (?P<value> .+? ) \s* (?= ; | $ | Narrow\ by | Limiters\s*[-:] )
    """,
    re.VERBOSE,
)
_DATES = on_demand(r"(?i)(?:published date|publication (?:date|year)|date of publication|date published|year)")
# PsycInfo's limiters by name, and the property that has their values.
_STATED = {
    "methodology": vendor_facts.METHODOLOGY,
    **dict.fromkeys(("population", "population group", "gender"), vendor_facts.POPULATION),
}
# Its ages are unlike CINAHL's and MEDLINE's:  Adulthood (18 yrs & older)   Infancy (2-23 mo)
_PSYCINFO_AGE = on_demand(r"(?i)[\w ]+\([^()]*\b(?:yrs|mo)\b[^()]*\)")


def _limit(name: str) -> LimitDefinition | None:
    """`methodology: clinical trial` asks what PsycInfo states. A record that states none is judged as usual."""
    kind, _, value = name.partition(": ")
    if _PSYCINFO_AGE.fullmatch(name):
        kind, value = vendor_facts.AGE_GROUP, name
    elif kind not in _STATED.values():
        return filters.common(name)
    stated, usual = f'HAS("{kind} {filters.plain(value)}")', filters.common(value)
    note = f"The {kind} was read from PsycInfo's own statement of it. Records without one were "
    if not usual:
        return LimitDefinition(stated, note + "left out, so the count may be too low.")
    return LimitDefinition(
        f'{stated} + (({usual.line}) - HAS("{kind} $"))', note + "judged by their types and headings."
    )


def _limiter(span: Span, name: str) -> Node:
    if _DATES.fullmatch(name):
        return clauses.in_field(span, "DT", period(span, span.text))
    # Ages are named with commas of their own:  Child, Preschool: 2-5 years, Child: 6-12 years
    # So are some types:  Clinical Trial, Phase I, Review
    ages, others = r"[^\s,].*?(?:years|months?|over|All \w+|\))(?=,|$)", r"[^\s,][^,]*(?:, Phase [IV]+)?"
    pattern = ages if "Age" in name else others
    values = [clauses.part(span, found) for found in re.finditer(pattern, span.text)] or [span]
    lead = f"{kind}: " if (kind := _STATED.get(name.strip().lower())) else ""
    return clauses.any_of(span, [NamedLimit(value, lead + value.text) for value in values])


def _limited(search: Node, span: Span) -> Node:
    """Values that were ticked under one heading of the side bar are printed apart, and any of them will do."""
    groups: dict[object, list[Node]] = {}
    for found in _LIMITER.finditer(span.text):
        name = found["name"] or ""
        group = name if found["side_bar"] else found.start()
        groups.setdefault(group, []).append(_limiter(clauses.part(span, found, "value"), name))
    limits = [clauses.any_of(span, group) for group in groups.values()] or [NamedLimit(span, span.text)]
    return Limited(search.span.to(span), search, clauses.all_of(span, limits))


_DEFAULT = Words(
    (*fields.TEXT_FUNCTIONS["TEXT"], fields.AUTHOR_WORDS, fields.SOURCE_WORDS),
    "EBSCOhost's databases differ in where they look for words without a code. WISE looked in the title, abstract, "
    "subjects, keywords, authors and source.",
)


def _heading(name: str, explode: bool, major: bool, codes: Sequence[str]) -> list[str]:
    parts = [name + ("+" if explode else ""), *map(str.upper, codes)]
    return [f'({"MM" if major else "MH"} "{"/".join(parts)}")']


def _period(code: str, low: str, high: str) -> str:
    return f"{code} {'-'.join(platforms.compact_dates(low, high))}"


DIALECT = platforms.platform(
    "ebsco",
    title="EBSCOhost",
    help=_HELP,
    fields={
        "TI": platforms.TITLE,
        "AB": platforms.ABSTRACT,
        "XB": platforms.TITLE_OR_ABSTRACT,
        "TX": platforms.every_field("full text"),
        "KW": platforms.AUTHOR_KEYWORDS,
        "SU": platforms.KEYWORDS,
        "MW": Words((fields.HEADING_WORDS, fields.SUBHEADING_WORDS)),
        "MA": platforms.in_any_headings("MeSH"),
        "AF": platforms.AFFILIATIONS,
        "SO": platforms.SOURCE_WORDS,
        "PB": Words((fields.PUBLISHER_WORDS,)),
        "CA": Words((fields.CORPORATE_WORDS,)),
        "MH": Subject(plus=True),
        "DE": Subject(plus=True),
        "MM": Subject(major=True, plus=True),
        "MJ": Subject(
            major=True,
            plus=True,
            note="WISE searched for a whole major heading, and not for words in one, so the count may be too low.",
        ),
        "ZU": Subject(),
        "ZW": Whole(fields.AUTHOR_KEYWORD),
        "SH": Subheading(explode=False),
        "AU": Person(fields.AUTHOR),
        "JN": Whole(fields.SOURCE),
        "PT": Whole(fields.TYPE),
        "ZT": Whole(fields.TYPE),
        "LA": Whole(fields.LANGUAGE),
        "AN": Whole(fields.ID),
        "PM": Whole(fields.PUBMED_ID),
        "DO": Whole(fields.DOI),
        "IS": Whole(fields.STANDARD_NUMBER),
        "IB": Whole(fields.STANDARD_NUMBER),
        "PY": Dated(fields.YEAR),
        "DT": Dated(fields.PUBLISHED),
        "AG": Filter(_limit),
        "ZG": Filter(_limit),
        "EM": Absent("dates of entry to EBSCOhost"),
        "MR": Absent("methodology codes that WISE indexes by word"),
        "PO": Absent("population codes that WISE indexes by word"),
        "RV": Absent("marks of peer review"),
        "FT": Absent("marks of full text"),
    },
    unfielded=(_DEFAULT,),
    field_form="{} ",
    limits=_limit,
    headings=HeadingRules(licensed="EBSCOhost", emtree=True, cinahl=True),
    forms={Quoting.BARE: Forms.PLURALS | Forms.POSSESSIVES},
    order=OR_LAST,
    doubts=(
        Uncertainty(
            "order", LEFT_TO_RIGHT, "Guides to EBSCOhost disagree on its order. From left to right, this finds {count}."
        ),
        Uncertainty(
            "stop_words",
            frozenset(_STOP_WORDS.split()),
            "On EBSCOhost a stop word such as of stands for any word, even in quotes. This would then find {count}.",
        ),
    ),
    proximity="Nn or Wn",
    set_marks="S",
    reserved_words=(r"[NW][0-9]+\s", r"S[0-9]+\b", r"(?-i:TI|TX|MH)\s", r"(?-i:[A-Z]{2})\s*[(\"]", "Limiters"),
    history=History(
        # Search modes - Boolean/Phrase, up to the next cell, the count or the limiters.
        debris=r"""\(?\b(?:Expanders|Search\ modes|Interface|Search\ Screen|Database)\s+-\s[^\t]*?
                   (?=\t|$|\s+[0-9][0-9,]*\s*$|\s(?:Limiters|Narrow\ by))""",
        link="Display",
        limit_lines=r"Limiters\s*[-:]|Narrow\ by",
    ),
    notation=Notation(
        proximities={"N": Nearness(ordered=False), "W": Nearness(ordered=True)},
        wildcards={"*": ANY, "?": ONE, "#": OPTIONAL},
        drops_final_question_mark=True,
        leading_wildcards=False,
        words_between=5,
        trailer=_limited,
    ),
    writing=Writing(
        set_form="S{}",
        everything="PY 1000-3000",
        fielded="{code} {term}",
        word_codes=("TI", "AB", "SU", "KW", "MW", "AF", "SO", "TX"),
        wildcards={ANY: "*", ONE: "?", OPTIONAL: "#"},
        shortest_prefix=1,
        may_end_in_one=False,
        truncates_initials=True,
        near="N{}",
        before="W{}",
        heading=_heading,
        vocabulary="the database's own thesaurus",
        identifier_codes={Identifier.HOSTED: "AN", Identifier.ISBN: "IB"},
        period=_period,
    ),
)
