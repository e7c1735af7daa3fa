"""Scopus's advanced search."""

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
    LimitDefinition,
    Nearness,
    Notation,
    Person,
    Uncertainty,
    Whole,
    Words,
    Writing,
)
from wise_shell.query.dialects import clauses, platforms
from wise_shell.query.periods import period
from wise_shell.query.syntax import Forms, Limited, Node, Quoting, SearchTerm, Span
from wise_shell.text.folding import ANY, ONE
from wise_shell.text.patterns import on_demand

_HELP = """\
  TITLE-ABS-KEY("heart attack" W/3 risk*)   at most n words between; also PRE/n
  #1 AND NOT {exact phrase}                 OR comes first; plurals are added
  #2 AND PUBYEAR > 2009 AND LIMIT-TO(LANGUAGE, "English")"""

_LOOSE = Forms.PLURALS | Forms.POSSESSIVES | Forms.SPELLINGS | Forms.GREEK
_DOCUMENT_TYPES = {
    "ar": "article",
    "ip": "article in press",
    "bk": "book",
    "ch": "book chapter",
    "cp": "conference paper",
    "cr": "conference review",
    "dp": "data paper",
    "ed": "editorial",
    "er": "erratum",
    "le": "letter",
    "no": "note",
    "re": "review",
    "sh": "short survey",
}
_SOURCE_TYPES = {"j": "ALL() - TYPE(Book$ + Conference$)", "p": "TYPE(Conference$)", "b": "TYPE(Book$)"}
_SIGNS = {"AFT": ">", "BEF": "<", "IS": "", "=": ""}
_YEAR = on_demand(r"(?i)PUBYEAR\s*(?P<sign>[<>=]|[A-Z]+)\s*(?P<year>[0-9]+)")
_REFINEMENT = on_demand(r"""\(\s*(?P<code>[A-Za-z-]+)\s*,\s*(?P<value>"[^"]*"|[^()"]*?)\s*\)""")
_TICKED = on_demand(rf"(?:LIMIT-TO|EXCLUDE)\s*{_REFINEMENT.pattern}", re.IGNORECASE)


def _document_type(name: str) -> LimitDefinition | None:
    return filters.document_type(_DOCUMENT_TYPES.get(name.lower(), name))


def _source_type(name: str) -> LimitDefinition | None:
    line = _SOURCE_TYPES.get(name.lower())
    return LimitDefinition(line, "An export has no source types, so they were told by document type.") if line else None


def _clause(span: Span) -> Node:
    if year := _YEAR.fullmatch(span.text):
        sign = _SIGNS.get(year["sign"].upper(), year["sign"])
        return clauses.in_field(span, "PUBYEAR", period(span, sign + year["year"]))
    refinements = [
        clauses.in_field(
            span,
            found["code"].upper(),
            SearchTerm(span, found["value"].strip('"'), Quoting.BRACED),
        )
        for found in _REFINEMENT.finditer(span.text)
    ]
    return refinements[0] if span.text.upper().startswith("LIMIT") else clauses.none_of(span, refinements)


def _refined(search: Node, span: Span) -> Node:
    """What was ticked in the side bar narrows the whole search, even one that ends in AND NOT."""
    each = [_clause(clauses.part(span, found)) for found in _TICKED.finditer(span.text)]
    ticked = clauses.all_of(span, each) if "EXCLUDE" in span.text.upper() else clauses.any_of(span, each)
    return Limited(search.span.to(span), search, ticked)


_INDEXING = (fields.HEADING_WORDS, fields.AUTHOR_KEYWORD_WORDS, fields.SUBSTANCE_WORDS)
_ALL = platforms.every_field("cited references")


def _period(code: str, low: str, high: str) -> str:
    if low == high:
        return f"{code} = {low}"
    ends = [f"{code} {sign} {int(year) + step:04}" for year, sign, step in ((low, ">", -1), (high, "<", 1)) if year]
    return f"({' AND '.join(ends)})" if len(ends) > 1 else ends[0]


DIALECT = platforms.platform(
    "scopus",
    title="Scopus",
    help=_HELP,
    fields={
        "TITLE-ABS-KEY": Words((fields.TITLE, fields.ABSTRACT, *_INDEXING)),
        "TITLE-ABS-KEY-AUTH": Words((fields.TITLE, fields.ABSTRACT, *_INDEXING, fields.AUTHOR_WORDS)),
        "TITLE-ABS": platforms.TITLE_OR_ABSTRACT,
        "TITLE": platforms.TITLE,
        "ABS": platforms.ABSTRACT,
        "KEY": Words(_INDEXING),
        "AUTHKEY": platforms.AUTHOR_KEYWORDS,
        "INDEXTERMS": platforms.HEADING_WORDS,
        "ALL": _ALL,
        **dict.fromkeys(("CHEM", "CHEMNAME", "CASREGNUMBER"), Words((fields.SUBSTANCE_WORDS,))),
        "AFFIL": platforms.AFFILIATIONS,
        "AFFILORG": platforms.in_addresses("organisation"),
        "AFFILCITY": platforms.in_addresses("city"),
        "AFFILCOUNTRY": platforms.in_addresses("country"),
        "SRCTITLE": platforms.SOURCE_WORDS,
        "PUBLISHER": Words((fields.PUBLISHER_WORDS,)),
        "AUTH": Words((fields.AUTHOR_WORDS,)),
        "AUTHOR-NAME": Person(fields.AUTHOR),
        "AUTHLASTNAME": Person(fields.AUTHOR),
        "FIRSTAUTH": Person(fields.FIRST_AUTHOR),
        "EDITOR": Person(fields.EDITOR),
        "EXACTKEYWORD": Whole(fields.KEYWORD),
        "EXACTSRCTITLE": Whole(fields.SOURCE),
        "LANGUAGE": Whole(fields.LANGUAGE),
        "DOI": Whole(fields.DOI),
        "PMID": Whole(fields.PUBMED_ID),
        "EID": Whole(fields.ID, prefix="2-s2.0-"),
        **dict.fromkeys(("ISSN", "EISSN", "ISBN"), Whole(fields.STANDARD_NUMBER)),
        "VOLUME": Whole(fields.VOLUME),
        "ISSUE": Whole(fields.ISSUE),
        "PAGEFIRST": Whole(fields.FIRST_PAGE),
        "PUBYEAR": Dated(fields.YEAR),
        "DOCTYPE": Filter(_document_type),
        "SRCTYPE": Filter(_source_type),
        "SUBJAREA": Absent("subject areas"),
        "PUBSTAGE": Absent("publication stages"),
        "OA": Absent("marks of open access"),
        "INDEX": Absent("note of which indexes have a record"),
        **dict.fromkeys(("REF", "REFTITLE", "REFAUTH"), Absent("cited references")),
        **dict.fromkeys(("AU-ID", "AF-ID", "SOURCE-ID"), Absent("Scopus numbers for authors, affiliations or sources")),
    },
    unfielded=(_ALL,),
    field_form="{}( )",
    limits=filters.common,
    forms={Quoting.BARE: _LOOSE, Quoting.QUOTED: _LOOSE},
    order=(("NOT",), ("AND",), ("NEAR",), ("OR",)),
    doubts=(
        Uncertainty(
            "order",
            NOT_FIRST,
            "Scopus changed its order of operators in 2025-26. This set follows the old one: OR, proximity, AND, "
            "AND NOT. The new one, with OR last, finds {count}. Brackets remove the doubt.",
        ),
    ),
    proximity="W/n or PRE/n",
    set_marks="#",
    reserved_words=("PUBYEAR", r"(?-i:[A-Z]{3})\s+\(", r"[A-Z]+-[A-Z]+\s+\("),
    history=History(),
    notation=Notation(
        proximities={"W": Nearness(ordered=False), "PRE": Nearness(ordered=True)},
        wildcards={"*": ANY, "?": ONE},
        clause=_clause,
        trailer=_refined,
    ),
    writing=Writing(
        operators=("AND", "OR", "AND NOT"),
        everything="PUBYEAR > 1000",
        fielded="{code}({term})",
        word_codes=(
            "TITLE-ABS-KEY",
            "TITLE-ABS",
            "TITLE",
            "ABS",
            "KEY",
            "AUTHKEY",
            "INDEXTERMS",
            "CHEM",
            "AFFIL",
            "SRCTITLE",
            "ALL",
        ),
        braces=True,
        wildcards={ANY: "*", ONE: "?"},
        near="W/{}",
        before="PRE/{}",
        limits={name: f"DOCTYPE({code})" for code, name in _DOCUMENT_TYPES.items()},
        heading_code="INDEXTERMS",
        type_code="DOCTYPE",
        identifier_codes={Identifier.SCOPUS: "EID", Identifier.ISBN: "ISBN"},
        period=_period,
    ),
)
