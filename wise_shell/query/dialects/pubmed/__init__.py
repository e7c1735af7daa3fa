"""PubMed's search syntax and field tags."""

from collections.abc import Sequence

from wise_shell.errors import suggestion
from wise_shell.model import fields
from wise_shell.query.description import (
    LEFT_TO_RIGHT,
    Assigned,
    Dated,
    Dialect,
    DrugAction,
    Exploded,
    Filter,
    HeadingRules,
    History,
    LongNumber,
    Meaning,
    Person,
    Subheading,
    Whole,
    Words,
)
from wise_shell.query.dialects.pubmed.limits import limit
from wise_shell.query.dialects.pubmed.writing import WRITING
from wise_shell.query.syntax import FieldName, Forms, Quoting

_HELP = """\
  asthma/therapy[mh]             exploded, unless [mh:noexp]
  wheez*[tiab] OR "a b"[tiab:~2] strictly from left to right
  #1 AND 2010:2020[dp]           words without a tag are mapped to headings"""

# Each short tag, and its other spellings.
_SPELLINGS = {
    "tiab": "title/abstract",
    "ti": "title",
    "ab": "abstract",
    "tw": "text word; text words; word",
    "all": "all fields",
    "ot": "other term; keyword",
    "tt": "transliterated title",
    "mh": "mesh; mesh terms; mesh term",
    "majr": "mesh major topic",
    "sh": "subheading; mesh subheading; mesh subheadings",
    "pt": "publication type; ptyp",
    "pa": "pharmacological action; pharmacologic action",
    "au": "author; auth; author name",
    "fau": "full author name; author - full",
    "1au": "author - first; first author; first author name",
    "lastau": "author - last; last author; last author name",
    "cn": "author - corporate; corporate author",
    "auid": "author - identifier; author identifier",
    "ed": "editor",
    "ir": "investigator",
    "fir": "investigator - full; full investigator name",
    "ps": "subject - personal name; personal name as subject",
    "ad": "affiliation; affl; affil",
    "ta": "journal; jour",
    "is": "issn; isbn",
    "jid": "nlm unique id",
    "book": "book",
    "vi": "volume",
    "ip": "issue",
    "pg": "pagination; page",
    "pl": "place of publication",
    "pubn": "publisher",
    "la": "language; lang",
    "nm": "supplementary concept; substance name",
    "rn": "ec/rn number",
    "gr": "grants and funding; grant number",
    "cois": "conflict of interest statements; conflict of interest statement; coi",
    "si": "secondary source id",
    "dp": "pdat; publication date; date - publication",
    "epdat": "electronic publication date",
    "ppdat": "print publication date",
    "edat": "entry date; entrez date; date - entry; date - entrez",
    "crdt": "create date; date - create",
    "dcom": "completion date; date - completion",
    "mhda": "mesh date; date - mesh",
    "lr": "modification date; date - modification",
    "pmid": "uid",
    "pmc": "pmcid",
    "doi": "doi",
    "aid": "article identifier; publisher id; lid; location id",
    "sb": "filter; subset",
}
TAGS = {name: tag for tag, names in _SPELLINGS.items() for name in (tag, *names.split("; "))}

# These make a heading, and not a search in a field.
HEADING_TAGS = ("mh", "majr")
EXPLODING_TAGS = (*HEADING_TAGS, "sh", "pt")
PROXIMITY_TAGS = ("tiab", "ti", "ad")

_IN_QUOTES = (Quoting.QUOTED,)
_ALL = (Words(fields.ALL_WORDS), LongNumber(fields.PUBMED_ID, digits=5))
_FIELDS: dict[str, Meaning | tuple[Meaning, ...]] = {
    "tiab": Words(fields.OWN_WORDS),
    "ti": Words((fields.TITLE, fields.COLLECTION_TITLE)),
    "ab": Words((fields.ABSTRACT,)),
    "ot": Words((fields.AUTHOR_KEYWORD_WORDS,)),
    "tt": Words((fields.ORIGINAL_TITLE,)),
    "tw": Words(fields.TEXT_WORDS),
    "all": _ALL,
    "ad": Words((fields.AFFILIATION_WORDS,)),
    "cn": Words((fields.CORPORATE_WORDS,)),
    "book": Words((fields.BOOK_TITLE,)),
    "pubn": Words((fields.PUBLISHER_WORDS,)),
    "gr": Words((fields.GRANT_WORDS,)),
    "cois": Words((fields.CONFLICT_WORDS,)),
    "si": Words((fields.SECONDARY_WORDS,)),
    "auid": Words((fields.IDENTIFIER_WORDS,)),
    "aid": (Words((fields.IDENTIFIER_WORDS,)), Assigned(fields.DOI)),
    "sh": Subheading(explode=True),
    "sh:noexp": Subheading(explode=False),
    "pt": Exploded(fields.TYPE, if_known=True),
    "pt:noexp": Whole(fields.TYPE),
    "au": Person(fields.AUTHOR, exact=_IN_QUOTES),
    "fau": Person(fields.AUTHOR),
    "1au": Person(fields.FIRST_AUTHOR, exact=_IN_QUOTES),
    "lastau": Person(fields.LAST_AUTHOR, exact=_IN_QUOTES),
    "ed": Person(fields.EDITOR, exact=_IN_QUOTES),
    "ir": Person(fields.INVESTIGATOR, exact=_IN_QUOTES),
    "fir": Person(fields.INVESTIGATOR),
    "ps": Person(fields.PERSON, exact=_IN_QUOTES),
    "ta": Whole(fields.SOURCE),
    "is": Whole(fields.STANDARD_NUMBER),
    "jid": Whole(fields.JOURNAL_ID),
    "vi": Whole(fields.VOLUME),
    "ip": Whole(fields.ISSUE),
    "pg": Whole(fields.FIRST_PAGE),
    "pl": Whole(fields.PLACE),
    "la": Whole(fields.LANGUAGE),
    "nm": Whole(fields.SUBSTANCE),
    "rn": Whole(fields.REGISTRY),
    "pmid": Whole(fields.PUBMED_ID),
    "pmc": Whole(fields.ID, prefix="PMC"),
    "doi": Whole(fields.DOI),
    "dp": Dated(fields.PUBLISHED),
    "epdat": Dated(fields.ELECTRONIC),
    "ppdat": Dated(fields.PRINTED),
    "edat": Dated(fields.ENTREZ),
    "crdt": Dated(fields.CREATED),
    "dcom": Dated(fields.COMPLETED),
    "mhda": Dated(fields.INDEXED),
    "lr": Dated(fields.REVISED),
    "sb": Filter(limit),
    "pa": DrugAction(),
}


def _unknown_tag(name: FieldName, _: Sequence[str]) -> str:
    hint = suggestion(name.code, TAGS) or f" Remove it, or use one of: {' '.join(_SPELLINGS)}."
    return f"WISE has no counterpart for the PubMed tag {name.span.text}.{hint}"


DIALECT = Dialect(
    name="pubmed",
    title="PubMed",
    reader_module=f"{__name__}.reader",
    grammar=("pubmed",),
    help=_HELP,
    fields=_FIELDS,
    unfielded=_ALL,
    maps_terms=("", "all"),
    field_form="[{}]",
    unknown_field=_unknown_tag,
    limits=limit,
    headings=HeadingRules(maps_unless_quoted=True),
    forms={Quoting.BARE: Forms.GREEK, Quoting.QUOTED: Forms.GREEK},
    order=LEFT_TO_RIGHT,
    capital_operators=True,
    notes_implied_operators=True,
    proximity=":~",
    set_marks="#",
    history=History(
        captions=True,
        debris=r"\bSort\ by:\s*(?:Most\ Recent|Best\ Match|Relevance|Pub(?:lication)?\ ?Date|(?:First\ |Last\ )?Author"
        r"|Journal|Title)|\bSchema:\ all\b",
        limit_lines=r"Filters?\b",
    ),
    writing=WRITING,
    wording={
        "WORD": "a word",
        "SET": "a set such as #1",
        "OPEN": "an opening bracket",
        "OPERATOR": "AND, OR or NOT",
        "TAG": "a tag such as [tiab]",
        "CLOSE": "a closing bracket",
        "$END": "the end of the line",
    },
    colours={
        "operator": ("OPERATOR",),
        "function": ("TAG", "FILTERS"),
        "set": ("SET",),
        "quoted": ("QUOTED", "QUOTED_PHRASE"),
    },
)
