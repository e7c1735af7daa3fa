"""Web of Science's advanced search."""

import re

from wise_shell.model import fields
from wise_shell.query import filters
from wise_shell.query.description import (
    NOT_FIRST,
    Absent,
    Dated,
    Filter,
    History,
    Identifier,
    Nearness,
    Notation,
    Person,
    Whole,
    Words,
    Writing,
)
from wise_shell.query.dialects import clauses, platforms
from wise_shell.query.periods import period
from wise_shell.query.syntax import Forms, Limited, NamedLimit, Node, Quoting, SearchTerm, Span
from wise_shell.text.folding import ANY, ONE, OPTIONAL
from wise_shell.text.patterns import on_demand

_HELP = """\
  TS=(colo$r NEAR/3 vision*)     NEAR/n is at most n words between; NEAR is 15
  #1 AND TI="exact phrase"       unquoted words find their inflections
  #2 AND PY=(2010-2020)          NOT comes first, then AND, then OR"""

_FIELD_NAMES = {
    name: code
    for code, names in {
        "TS": "topic",
        "TI": "title",
        "AB": "abstract",
        "ALL": "all fields",
        "AK": "author keywords",
        "KP": "keyword plus; keywords plus",
        "AU": "author",
        "AD": "address",
        "OG": "affiliation",
        "SO": "publication name",
        "PY": "year published",
        "DOP": "publication date",
        "LA": "language",
        "DT": "document type; document types",
        "DO": "doi",
    }.items()
    for name in names.split("; ")
}
# The code that searches what a refinement names.
_FACETS = {"languages": "LA", "document types": "DT", "publication years": "PY", "publication titles": "SO"}
# and Article or Review Article (Document Types)   and German (Exclude - Languages)
_REFINEMENT = on_demand(r"(?P<operator>and|not)\s+(?P<values>.+?)\s*\((?P<exclude>Exclude - )?(?P<facet>[^()]+)\)")
# Refined by: LANGUAGES: ( ENGLISH ) AND [excluding] DOCUMENT TYPES: ( LETTER OR NOTE )
_OLDER_REFINEMENT = on_demand(
    r"\s*(?:AND\s+)?(?P<exclude>\[excluding\])?\s*(?P<facet>[A-Z /]+?)\s*[:=]\s*\(\s*(?P<values>[^()]+?)\s*\)\.?",
    re.IGNORECASE,
)


def _refinement(span: Span, found: re.Match[str], *, excludes: bool) -> Node:
    if not (code := _FACETS.get(found["facet"].lower())):
        return NamedLimit(span, span.text)
    values = [SearchTerm(span, value, Quoting.QUOTED) for value in re.split(r"(?i)\s+or\s+", found["values"])]
    chosen = clauses.in_field(span, code, clauses.any_of(span, values))
    return clauses.none_of(span, [chosen]) if excludes else chosen


def _limit(span: Span) -> Node | None:
    text = span.text
    if found := _REFINEMENT.fullmatch(text):
        return _refinement(span, found, excludes=bool(found["exclude"]) or found["operator"] == "not")
    rest = re.split("[:=]", text, maxsplit=1)[1].strip(" .")
    if text.lower().startswith("timespan"):
        dates, _, kind = rest.partition("(")
        if kind and not kind.lower().startswith("publication"):
            return NamedLimit(span, text)
        return None if rest.lower() == "all years" else clauses.in_field(span, "DOP", period(span, dates))
    if _OLDER_REFINEMENT.sub("", rest):
        return NamedLimit(span, text)
    each = _OLDER_REFINEMENT.finditer(rest)
    return clauses.all_of(
        span, [_refinement(span, one, excludes=bool(one["exclude"])) for one in each] or [NamedLimit(span, text)]
    )


def _refined(search: Node, span: Span) -> Node:
    return Limited(search.span.to(span), search, limit) if (limit := _limit(span)) else search


_ALL = Words(fields.ALL_WORDS)
_ADDRESS_PARTS = {
    "OO": "organisation",
    "SG": "suborganisation",
    "SA": "street",
    "CI": "city",
    "PS": "province or state",
    "CU": "country",
    "ZP": "postal code",
}


def _period(code: str, low: str, high: str) -> str:
    ends = (low or "1000", high or "3000")
    return f"{code}=({low if low == high else ('-' if code == 'PY' else '/').join(ends)})"


DIALECT = platforms.platform(
    "wos",
    title="Web of Science",
    help=_HELP,
    fields={
        "TS": platforms.TOPIC,
        "TI": platforms.TITLE,
        "AB": platforms.ABSTRACT,
        "AK": platforms.AUTHOR_KEYWORDS,
        "KP": platforms.in_any_headings("Keywords Plus"),
        "ALL": _ALL,
        "AD": platforms.AFFILIATIONS,
        "OG": Words(
            platforms.AFFILIATIONS.fields,
            "WISE searched addresses and the unified names of organisations. Only Web of Science's newer exports have "
            "those, so the count may be too low; or too high, if a longer name has the same words. Addresses "
            "abbreviate: try AD= with Univ, Acad or Inst.",
        ),
        **{code: platforms.in_addresses(part) for code, part in _ADDRESS_PARTS.items()},
        "GP": Words(
            (fields.CORPORATE_WORDS, fields.AUTHOR_WORDS),
            "WISE searched all authors' names, since many exports do not mark groups, so the count may be too high.",
        ),
        "PUBL": Words((fields.PUBLISHER_WORDS,)),
        "AU": Person(fields.AUTHOR),
        "ED": Person(fields.EDITOR),
        "SO": Whole(fields.SOURCE),
        "LA": Whole(fields.LANGUAGE),
        "DO": Whole(fields.DOI),
        "UT": Whole(fields.ID, prefix="WOS:"),
        "PMID": Whole(fields.PUBMED_ID),
        "IS": Whole(fields.STANDARD_NUMBER),
        "PY": Dated(fields.YEAR),
        "DOP": Dated(fields.PUBLISHED),
        "DT": Filter(filters.document_type),
        **dict.fromkeys(("WC", "SU"), Absent("subject categories that WISE indexes")),
        **dict.fromkeys(("FO", "FG", "FT", "FD"), Absent("funding details that WISE indexes")),
        "AI": Absent("author identifiers that WISE indexes"),
        "CF": Absent("conference details that WISE indexes"),
        "LD": Absent("index dates"),
    },
    unfielded=(Words(fields.ALL_WORDS, "Words without a tag were searched in all fields, as with ALL=."),),
    field_form="{}=",
    forms={Quoting.BARE: Forms.INFLECTIONS | Forms.SPELLINGS},
    order=NOT_FIRST,
    proximity="NEAR",
    set_marks="#",
    reserved_words=(r"(?-i:Topic|All\ Fields)\)",),
    history=History(
        debris=r"\b(?:Indexes|Databases|Editions|Search\ language)\s*[=:]\s*[^\t]*?"
        r"(?=\t|$|\s+(?:Timespan|Search\ language))"
        r"|\bDate\ Run:[^\t]*?(?=\t|$|\s+Results:)|^\s*-\ WOS\.[A-Z]+:.*",
        limit_lines=r"Refined\ by|Timespan",
    ),
    notation=Notation(
        proximities={"NEAR": Nearness(ordered=False, default=15)},
        wildcards={"*": ANY, "?": ONE, "$": OPTIONAL},
        field_names=_FIELD_NAMES,
        name_codes=("OG",),
        shortest_stem=3,
        trailer=_refined,
    ),
    writing=Writing(
        everything="PY=(1000-3000)",
        fielded="{code}=({term})",
        word_codes=("TS", "TI", "AB", "AK", "KP", "AD", "ALL"),
        wildcards={ANY: "*", ONE: "?", OPTIONAL: "$"},
        near="NEAR/{}",
        limits={name: f"DT=({name})" for name in ("Article", "Review", "Letter", "Editorial Material", "Book Chapter")},
        heading_code="TS",
        has_index_terms=False,
        truncates_initials=True,
        type_code="DT",
        identifier_codes={Identifier.WEB_OF_SCIENCE: "UT"},
        period=_period,
    ),
)
