"""Ovid's command syntax, with the field codes of MEDLINE, Embase, PsycInfo and CENTRAL."""

from collections.abc import Sequence

from wise_shell.model import fields
from wise_shell.query.description import (
    LEFT_TO_RIGHT,
    OR_LAST,
    Absent,
    Assigned,
    Dated,
    Dialect,
    HeadingRules,
    History,
    LongNumber,
    Meaning,
    Person,
    Subheading,
    Uncertainty,
    Whole,
    Words,
)
from wise_shell.query.dialects.ovid.limits import limit
from wise_shell.query.dialects.ovid.writing import WRITING
from wise_shell.query.syntax import FieldName, Forms, Quoting

_HELP = """\
  exp *Neoplasms/di, pa          exploded, major, with subheadings
  (tumo?r$ adj3 grow*).ti,ab.    adjN is at most N-1 words between
  or/1-5                         limit 6 to (english language and yr="2010-")"""

_ALWAYS = (Quoting.BARE, Quoting.QUOTED)
_MULTIPURPOSE = (Words(fields.MULTIPURPOSE), LongNumber(fields.PUBMED_ID, digits=5))
_SUPPLEMENTARY = Words((fields.SUBSTANCE_WORDS,))
_ANY_CONCEPT = Words(
    _SUPPLEMENTARY.fields,
    "WISE searched all substances and supplementary concepts, and not one kind alone, so the count may be too high.",
)
_ANY_OF_A_GRANT = Words(
    (fields.GRANT_WORDS,), "WISE searched all that is said of a grant, and not one part, so the count may be too high."
)
_FIELDS: dict[str, Meaning | tuple[Meaning, ...]] = {
    "ti": Words((fields.TITLE,)),
    "ab": Words((fields.ABSTRACT,)),
    "tw": Words((fields.TITLE, fields.ABSTRACT)),
    "mp": _MULTIPURPOSE,
    "af": (Words(fields.ALL_WORDS), LongNumber(fields.PUBMED_ID, digits=5)),
    "ot": Words((fields.ORIGINAL_TITLE,)),
    "oa": Words((fields.OTHER_ABSTRACT,)),
    "bt": Words((fields.BOOK_TITLE,)),
    "cl": Words((fields.COLLECTION_TITLE,)),
    "kf": Words((fields.AUTHOR_KEYWORD_WORDS,)),
    "id": Words((fields.AUTHOR_KEYWORD_WORDS,)),
    "hw": Words((fields.HEADING_WORDS,)),
    "fx": Words((fields.SUBHEADING_WORDS,)),
    **dict.fromkeys(("nm", "rn"), _SUPPLEMENTARY),
    **dict.fromkeys(("ox", "px", "rx"), _ANY_CONCEPT),
    "in": Words((fields.AFFILIATION_WORDS,)),
    "ad": Words((fields.AFFILIATION_WORDS,)),
    **dict.fromkeys(("jw", "jx", "nw"), Words((fields.SOURCE_WORDS,))),
    "so": Words(
        (fields.SOURCE_WORDS,),
        "WISE searched the source's name, and not its volume, pages or date, so the count may be too low.",
    ),
    "pb": Words((fields.PUBLISHER_WORDS,)),
    "ca": Words((fields.CORPORATE_WORDS,)),
    "ax": Words((fields.AUTHOR_WORDS,)),
    "gi": Words((fields.GRANT_WORDS,)),
    **dict.fromkeys(("gr", "no"), _ANY_OF_A_GRANT),
    "ci": Words((fields.CONFLICT_WORDS,)),
    "cm": Words((fields.NOTE_WORDS,), "WISE searched all notes, and not comments alone, so the count may be too high."),
    "si": Words((fields.SECONDARY_WORDS,)),
    "ai": Words((fields.IDENTIFIER_WORDS,)),
    "kw": Whole(fields.AUTHOR_KEYWORD),
    "sh": Whole(fields.HEADING),
    "de": Whole(fields.HEADING),
    "pt": Whole(fields.TYPE),
    "au": Person(fields.AUTHOR, exact=_ALWAYS),
    "fa": Person(fields.AUTHOR),
    "pa": Person(fields.FIRST_AUTHOR, exact=_ALWAYS),
    "ir": Person(fields.INVESTIGATOR, exact=_ALWAYS),
    "pn": Person(fields.PERSON, exact=_ALWAYS),
    **dict.fromkeys(("jn", "ja", "nj"), Whole(fields.SOURCE)),
    "jc": Whole(fields.JOURNAL_ID),
    "lg": Whole(fields.LANGUAGE),
    "la": Whole(fields.LANGUAGE),
    "ui": Whole(fields.ID, is_pmid=True),
    "an": Whole(fields.ID),
    "pm": Whole(fields.PUBMED_ID),
    "do": Whole(fields.DOI),
    **dict.fromkeys(("is", "es", "il", "ib"), Whole(fields.STANDARD_NUMBER)),
    "vo": Whole(fields.VOLUME),
    "ip": Whole(fields.ISSUE),
    "pg": Whole(fields.FIRST_PAGE),
    "cp": Whole(fields.PLACE),
    "st": Whole(fields.STATUS),
    "yr": Dated(fields.YEAR),
    "dp": Dated(fields.PRINTED),
    "ep": Dated(fields.ELECTRONIC),
    "ed": Dated(fields.COMPLETED),
    "ez": Dated(fields.ENTREZ),
    "dt": Dated(fields.CREATED),
    "da": Dated(fields.INDEXED),
    "rd": Dated(fields.REVISED),
    "fs": Subheading(explode=False, wildcards=True),
    "xs": Subheading(explode=True, wildcards=True),
    # What the filters in Ovid's side bar write into a history.
    "sa_suba": Assigned(fields.HEADING),
    "sa_pubt": Whole(fields.TYPE),
    "sa_jour": Whole(fields.SOURCE),
    "sa_year": Dated(fields.YEAR),
    "sa_auth": Person(fields.AUTHOR, exact=_ALWAYS),
    "sy": Absent("synonyms of headings"),
    "dq": Absent("candidate terms apart from its headings"),
    "dj": Absent("candidate terms apart from its headings"),
    **dict.fromkeys(("tn", "dv"), Absent("trade names that WISE indexes")),
    **dict.fromkeys(("mf", "dm"), Absent("manufacturers that WISE indexes")),
    "tc": Absent("table of contents"),
    "tm": Absent("tests and measures"),
    "md": Absent("methodology codes"),
    "po": Absent("population codes"),
    "ag": Absent("age group codes"),
    "cc": Absent("classification codes"),
    "tx": Absent("full text"),
    "sb": Absent("journal subsets"),
    **dict.fromkeys(("em", "dc", "dd", "up"), Absent("dates of entry to Ovid")),
}
# Ovid is said to pass over these as it runs a search, and to keep their places.
_STOP_WORDS = frozenset({"and", "as", "for", "from", "is", "of", "that", "the", "this", "to", "was", "were"})


def _unknown_field(name: FieldName, known: Sequence[str]) -> str:
    usual = [code for code in known if len(code) == 2 and not isinstance(_FIELDS[code], Absent)]
    return f"WISE has no counterpart for the Ovid field .{name.code}. Remove it, or use one of: {' '.join(usual)}."


DIALECT = Dialect(
    name="ovid",
    title="Ovid",
    reader_module=f"{__name__}.reader",
    grammar=("ovid",),
    help=_HELP,
    fields=_FIELDS,
    unfielded=_MULTIPURPOSE,
    field_form=".{}.",
    unknown_field=_unknown_field,
    limits=limit,
    headings=HeadingRules(finds_types=True, emtree=True),
    forms=dict.fromkeys(_ALWAYS, Forms.GREEK),
    order=LEFT_TO_RIGHT,
    doubts=(
        Uncertainty(
            "order", OR_LAST, "Ovid's order of operators is unconfirmed. With OR applied last, this finds {count}."
        ),
        Uncertainty(
            "stop_words",
            _STOP_WORDS,
            "Ovid may let a stop word such as of stand for any word in a phrase. This would then find {count}.",
        ),
    ),
    proximity="adj",
    proximity_codes={"kw": "kf", "sh": "hw", "de": "hw", "jn": "jw", "fs": "fx"},
    set_marks="#",
    reserved_words=(
        r"adj[0-9]*\b",
        r"limit\s+[0-9]",
        r"remove\s+duplicates",
        r"from\s+[0-9]+\s+keep",
        r"use\s+(?:med|em|oem|pp|ps|cc)",
    ),
    history=History(implies_and=False, colon_truncates=True),
    writing=WRITING,
    wording={
        "WORD": "a word or set number",
        "OPEN": "an opening bracket",
        "OPERATOR": "an operator (and, or, not, adj)",
        "SUFFIX": "a suffix such as .ti,ab.",
        "TO": "the word to",
        "CLOSE": "a closing bracket",
        "$END": "the end of the line",
    },
    colours={
        "operator": ("OPERATOR", "ADJACENT", "LIMIT", "TO", "REMOVE", "USE", "KEEP"),
        "function": ("SUFFIX", "SLASH", "FREQUENCY"),
        "set": ("SETS",),
        "quoted": ("QUOTED",),
    },
)
