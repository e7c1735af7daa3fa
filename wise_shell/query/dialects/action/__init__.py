"""ACTION mode, WISE's own language."""

from collections.abc import Sequence

from wise_shell.errors import suggestion
from wise_shell.model import fields
from wise_shell.query.description import (
    OR_LAST,
    Assigned,
    Dated,
    Dialect,
    DrugAction,
    Exploded,
    HeadingRules,
    Meaning,
    Person,
    Subheading,
    Subject,
    Whole,
    Words,
    Writing,
)
from wise_shell.query.syntax import FieldName, Forms
from wise_shell.text.folding import ANY, ONE, OPTIONAL
from wise_shell.text.patterns import on_demand

# The functions that are not keys, with their help.
OTHER_FUNCTIONS = {
    "TITLE": "words and phrases in the title",
    "ABSTRACT": "words and phrases in the abstract",
    "TEXT": "words and phrases in the title, abstract or keywords",
    "EXPLODE": "a thesaurus term and all narrower terms",
    "ALL": "every record: ALL()",
}
# These give way to a database's own key of the same name, and need their bracket hard against them.
FINER_FUNCTIONS: dict[str, tuple[Meaning, str]] = {
    "WORDS": (Words(fields.ALL_WORDS), "words in any field"),
    "FIND_WORDS": (Words(fields.FIND_WORDS), "TEXT, authors and source: where /FIND looks"),
    "OWN_WORDS": (Words(fields.OWN_WORDS), "words in the titles, abstracts or authors' keywords"),
    "TEXT_WORDS": (Words(fields.TEXT_WORDS), "those, or words that indexers added"),
    "MULTIPURPOSE": (Words(fields.MULTIPURPOSE), "TEXT, subheadings, substances and original title"),
    "MAPPED": (Words(fields.ALL_WORDS), "words as PubMed maps them to headings"),
    "COLUMNS": (Words((fields.COLUMN_WORDS,)), "words in the columns of a table"),
    "HEADING_WORDS": (Words((fields.HEADING_WORDS,)), "words in subject headings"),
    "AUTHOR_KEYWORD_WORDS": (Words((fields.AUTHOR_KEYWORD_WORDS,)), "words in the authors' keywords"),
    "SUBHEADING_WORDS": (Words((fields.SUBHEADING_WORDS,)), "words in subheadings"),
    "SUBSTANCE_WORDS": (Words((fields.SUBSTANCE_WORDS,)), "words in substances and registry numbers"),
    "TYPE_WORDS": (Words((fields.TYPE_WORDS,)), "words in publication types"),
    "AUTHOR_WORDS": (Words((fields.AUTHOR_WORDS,)), "words in the names of authors and editors"),
    "SOURCE_WORDS": (Words((fields.SOURCE_WORDS,)), "words in the journal or other source"),
    "AFFILIATION": (Words((fields.AFFILIATION_WORDS,)), "words in the authors' addresses"),
    "ORIGINAL_TITLE": (Words((fields.ORIGINAL_TITLE,)), "words in the untranslated title"),
    "OTHER_ABSTRACT": (Words((fields.OTHER_ABSTRACT,)), "words in a second abstract"),
    "BOOK_TITLE": (Words((fields.BOOK_TITLE,)), "words in the title of a book"),
    "COLLECTION_TITLE": (Words((fields.COLLECTION_TITLE,)), "words in the title of a series"),
    "CORPORATE_AUTHOR": (Words((fields.CORPORATE_WORDS,)), "words in the name of a group"),
    "PUBLISHER": (Words((fields.PUBLISHER_WORDS,)), "words in the publisher's name"),
    "GRANT": (Words((fields.GRANT_WORDS,)), "words in grants"),
    "CONFLICTS": (Words((fields.CONFLICT_WORDS,)), "words in the conflict of interest statement"),
    "DATABANK": (Words((fields.SECONDARY_WORDS,)), "a trial's or a sequence's number"),
    "IDENTIFIERS": (Words((fields.IDENTIFIER_WORDS,)), "an ORCID, or the publisher's number for the article"),
    "NOTES": (Words((fields.NOTE_WORDS,)), "words in notes of comments and corrections"),
    "HEADING": (Subject(), "a subject heading: HEADING(asthma/dt,th)"),
    "HEADING_TREE": (Subject(explode=True), "the same, or any narrower heading"),
    "MAJOR_HEADING": (Subject(major=True), "as HEADING, as a major topic"),
    "MAJOR_TREE": (Subject(explode=True, major=True), "as HEADING_TREE, as a major topic"),
    "INDEXED": (Assigned(fields.HEADING), "a heading as written, without the thesaurus"),
    "SUBHEADING": (Subheading(explode=False, wildcards=True), "a subheading, under any heading"),
    "SUBHEADING_TREE": (Subheading(explode=True, wildcards=True), "the same, or any of its family"),
    "TYPE_TREE": (Exploded(fields.TYPE, if_known=True), "a publication type, or any narrower one"),
    "AUTHOR_KEYWORD": (Whole(fields.AUTHOR_KEYWORD), "one of the authors' keywords, whole"),
    "SUBSTANCE": (Whole(fields.SUBSTANCE), "a substance, whole"),
    "DRUG_ACTION": (DrugAction(), "the drugs that have a pharmacological action"),
    "REGISTRY": (Whole(fields.REGISTRY), "a CAS, EC or UNII number"),
    "NAME": (Person(fields.AUTHOR), "as AUTHOR, with the name in either order"),
    "FIRST_AUTHOR": (Person(fields.FIRST_AUTHOR), "the first author"),
    "LAST_AUTHOR": (Person(fields.LAST_AUTHOR), "the last author"),
    "EDITOR": (Person(fields.EDITOR), "an editor"),
    "INVESTIGATOR": (Person(fields.INVESTIGATOR), "a collaborator"),
    "PERSON": (Person(fields.PERSON), "a person whom the work is about"),
    "PMID": (Whole(fields.PUBMED_ID), "a PMID"),
    "ISSN": (Whole(fields.STANDARD_NUMBER), "an ISSN or ISBN"),
    "VOLUME": (Whole(fields.VOLUME), "a volume"),
    "ISSUE": (Whole(fields.ISSUE), "an issue"),
    "PAGE": (Whole(fields.FIRST_PAGE), "a first page"),
    "JOURNAL_ID": (Whole(fields.JOURNAL_ID), "NLM's number for a journal"),
    "PLACE": (Whole(fields.PLACE), "a country of publication"),
    "STATUS": (Whole(fields.STATUS), "MEDLINE, In-Process, Publisher and so on"),
    "HAS": (Assigned(fields.PROPERTY), "HAS(abstract), HAS(retraction in), HAS(from scopus)"),
    "PUBDATE": (Dated(fields.PUBLISHED), "the date in print or online: PUBDATE(2020-03-)"),
    "PRINTDATE": (Dated(fields.PRINTED), "the date in print"),
    "ONLINEDATE": (Dated(fields.ELECTRONIC), "the date online"),
    "ENTRYDATE": (Dated(fields.ENTREZ), "PubMed's entry date"),
    "CREATEDATE": (Dated(fields.CREATED), "the date when PubMed's record was made"),
    "COMPLETEDATE": (Dated(fields.COMPLETED), "the date when it was completed"),
    "MESHDATE": (Dated(fields.INDEXED), "the date when it was indexed"),
    "REVISEDATE": (Dated(fields.REVISED), "the date when it was last revised"),
}
# So does this one, whose argument is no term.
FILE_FUNCTIONS = {"KNOWN": "the studies in a list or an export: KNOWN(screened.ris)"}
# Inside a function of words, these ask for other forms too:  TEXT(PLURALS(child study))
FORMS = {
    "PLURALS": Forms.PLURALS,
    "POSSESSIVES": Forms.POSSESSIVES,
    "INFLECTIONS": Forms.INFLECTIONS,
    "SPELLINGS": Forms.SPELLINGS,
    "GREEK": Forms.GREEK,
}
_FIELDS: dict[str, Meaning] = {
    **{name: Words(searched) for name, searched in fields.TEXT_FUNCTIONS.items()},
    "EXPLODE": Exploded(fields.KEYWORD),
    **{name: meaning for name, (meaning, _) in FINER_FUNCTIONS.items()},
}
# What KNOWN( ) holds, if it is not quoted. Its brackets may be two deep:  KNOWN(old (2024 (b))/cats.ti.ris)
FILE_NAME = r"""(?<=\bKNOWN\()(?:[^()"]|\((?:[^()"]|\([^()"]*\))*\))+(?=\))"""
WORD_FUNCTIONS = frozenset(name for name, meaning in _FIELDS.items() if isinstance(meaning, Words))
# What would be syntax in a heading, of this language or another:  Drugs (Generic)   St. John   Salt and Pepper
_NEEDS_QUOTES = on_demand(r"(?i)[()+./:]|#[0-9]|\b(?:and|or|not|adj[0-9]*|near|next|[nw][0-9]+)\b")


def _heading(name: str, explode: bool, major: bool, codes: Sequence[str]) -> list[str]:
    function = next(code for code, meaning in _FIELDS.items() if meaning == Subject(explode, major))
    value = f"{name}/{','.join(codes)}" if codes else name
    return [f'{function}("{value}")' if _NEEDS_QUOTES.search(name) else f"{function}({value})"]


def _unknown_function(name: FieldName, known: Sequence[str]) -> str:
    if name.code in FILE_FUNCTIONS:
        return f"{name.code}( ) takes one file, with no space before the bracket. Put an odd name in quotes."
    usual = [each for each in (*known, *OTHER_FUNCTIONS, *FILE_FUNCTIONS) if each not in FINER_FUNCTIONS]
    hint = suggestion(name.code, usual) or suggestion(name.code, known) or " /HELP FUNCTIONS lists them."
    return f"{name.code} is not a function of this database.{hint}"


DIALECT = Dialect(
    name="wise",
    title="WISE",
    reader_module=f"{__name__}.reader",
    grammar=("action",),
    fields=_FIELDS,
    database_keys=True,
    unfielded=(Whole(fields.KEYWORD),),
    maps_terms=("MAPPED",),
    field_form="{}( )",
    unknown_field=_unknown_function,
    headings=HeadingRules(emtree=True, cinahl=True),
    order=OR_LAST,
    proximity="NEAR or PRE",
    verbatim=rf"\b(?:DOI|ID|ORIGIN)\([^)]*\)|{FILE_NAME}",
    writing=Writing(
        operators=("*", "+", "-"),
        set_form="{}",
        deduplication="/DEDUP {}",
        remark="# {remark}\n{line}",
        everything="ALL()",
        has_every_record=True,
        fielded="{code}({term})",
        code_separator=",",
        word_codes=tuple(name for name in _FIELDS if name in WORD_FUNCTIONS and name != "MAPPED"),
        bare_phrases=True,
        form_names={form: name for name, form in FORMS.items()},
        mapped="MAPPED({})",
        wildcards={ANY: "$", ONE: "?", OPTIONAL: "~"},
        near="NEAR/{}",
        before="PRE/{}",
        window="WINDOW/{between}({words})",
        frequency="TIMES/{times}({term})",
        heading=_heading,
        subheading_codes=("SUBHEADING", "SUBHEADING_TREE"),
        finds_abbreviations=True,
        drug_action='DRUG_ACTION("{}")',
    ),
    wording={
        "SET": "a set number",
        "WORD": "a word",
        "PIECE": "a value",
        "FUNCTION": "a function",
        "OPEN": "an opening bracket",
        "AND": "an operator (* + -)",
        "NEAR": "an operator (* + -)",
        "CLOSE": "a closing bracket",
        "$END": "the end of the line",
    },
    colours={
        "operator": ("OR", "AND", "NOT", "MINUS", "NEAR"),
        "function": ("FUNCTION", "TEXT_FUNCTION", "WORD_FUNCTIONS", "MODIFIER", "KNOWN_CALL"),
        "set": ("SET",),
        "quoted": ("QUOTED",),
    },
)
