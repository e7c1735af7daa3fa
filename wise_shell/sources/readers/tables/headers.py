"""What a table's headers mean, and telling a row of them from a row of data."""

import re
from collections.abc import Collection, Sequence
from functools import lru_cache

from wise_shell.errors import SourceError
from wise_shell.model.definition import Definition

# For each slot of `assemble`, the headers that fill it, best first, in the form that `header_key` gives.
Slots = dict[str, str]

USUAL: Slots = {
    "title": "title articletitle documenttitle primarytitle itemtitle papertitle studytitle brieftitle ti t1 "
    "displayname",
    "authors": "authorfullnames authors author authornames authorshipsauthordisplayname creator creators "
    "contributors firstauthors au groupauthors",
    "editors": "editors editor bookeditors",
    "year": "year publicationyear publishedyear pubyear yearpublished yearofpublication py",
    "published": "publicationdate datepublished date pubdate coverdate published dateofpublication publisheddate",
    "source": "sourcetitle journal journaltitle publicationtitle journalbook journalname secondarytitle "
    "primarylocationsourcedisplayname pubtitle source booktitle anthologytitle publication venue",
    "source_abbreviations": "journalabbreviation abbreviatedsourcetitle journalisoabbreviation",
    "abstract": "abstract abstractnote ab summary description",
    "mesh": "meshterms meshheadings mesh",
    "keywords": "keywords keyword subjects subject subjectterms descriptors indexkeywords keywordsplus manualtags "
    "automatictags keywordsdisplayname ieeeterms emtreedrugindexterms emtreemedicalindexterms kw "
    "inspeccontrolledterms subjectheadings indexedkeywords indexterms controlledterms",
    "major": "major emtreedrugindextermsmajorfocus emtreemedicalindextermsmajorfocus",
    "author_keywords": "authorkeywords authorskeywords authorsuppliedkeywords",
    "doi": "doi itemdoi digitalobjectidentifier",
    "pmid": "pmid pubmedid medlinepmid idspmid",
    "types": "type types itemtype documenttype publicationtype doctype entrytype contenttype referencetype "
    "doctypes publicationtypes",
    "languages": "language languages languageoforiginaldocument articlelanguage",
    "volume": "volume bibliovolume journalvolume",
    "issue": "issue issuenumber biblioissue journalissue number",
    "pages": "pages pagination",
    "first_page": "pagestart startpage firstpage bibliofirstpage",
    "last_page": "pageend endpage lastpage bibliolastpage",
    "publisher": "publisher",
    "issn": "issn issns eissn isbn isbns",
    "urls": "url urls link plink externalurl",
    "label": "id key recordid recnumber citationkey",
    "other_ids": "accessionnumber eid centralid lensid pmcid pui utuniquewosid",
    "original_title": "originaltitle",
    "affiliations": "affiliations authoraddresses addresses authoraffiliations authorsaffiliations",
}
SLOT_OF = {header: slot for slot, headers in USUAL.items() for header in headers.split()}

# The tags of RIS and MEDLINE that mean one thing in both. They count only in a table whose titles are under a tag.
TITLE_TAGS = frozenset({"ti", "t1"})
TAGS: Slots = {
    "authors": "fau a1",
    "year": "yr y1",
    "published": "dp",
    "source": "jt jf t2 jo so",
    "source_abbreviations": "ta ja j2",
    "abstract": "n2",
    "mesh": "mh",
    "author_keywords": "ot de",
    "doi": "do di",
    "types": "pt",
    "languages": "la",
    "volume": "vl vi",
    "issue": "ip",
    "pages": "pg",
    "first_page": "sp",
    "last_page": "ep",
    "publisher": "pb",
    "issn": "sn",
    "urls": "ur",
}

# These fill no slot in most tables, but are how some vendors' headers start, or are most of what they have.
_ALSO_KNOWN = {"nctnumber", "studyurl", "briefsummary", "conditions", "rank", "orn", "vn", "pt", "longdbname"}
_KNOWN = SLOT_OF.keys() | _ALSO_KNOWN

# With this many known headers, one of them for titles, a row is taken for a header wherever it stands.
CONVINCING = 2
LONGEST_HEADER = 60


@lru_cache(maxsize=4096)
def header_key(header: str) -> str:
    """One spelling for a header: `Author(s)`, `AUTHORS` and `authors` are all `authors`."""
    return re.sub(r"[\W_]", "", header.casefold())


def could_be_header(cell: str) -> bool:
    return len(cell) <= LONGEST_HEADER and any(map(str.isalpha, cell))


def is_known(cell: str) -> bool:
    return could_be_header(cell) and header_key(cell) in _KNOWN


def defined_keys(definition: Definition) -> set[str]:
    return {header_key(header) for header in definition.columns.values()}


def header_score(cells: Sequence[str], defined: Collection[str]) -> int:
    """How many of a row's cells are known or `defined` headers, up to CONVINCING. It is 0 without one for titles."""
    keys = set(map(header_key, cells))
    if keys.isdisjoint(defined) and "title" not in map(SLOT_OF.get, keys):
        return 0
    return min(sum(key in _KNOWN or key in defined for key in keys), CONVINCING)


def no_title_column(name: str, headers: Sequence[str]) -> SourceError:
    """The refusal of a file whose first lines have several cells, but which is not evidently a table."""
    return SourceError(
        f"{name} is not an export in any format that WISE reads, nor a table with a row of headers and then "
        f'rows of as many cells. It starts "{", ".join(header.strip() for header in headers)[:LONGEST_HEADER]}". '
        "Export the records again as RIS or CSV. If it is a table, head its column of titles Title."
    )
