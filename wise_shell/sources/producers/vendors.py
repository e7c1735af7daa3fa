"""Scopus, Web of Science, Embase.com, Lens and Dimensions: their accession numbers need no database's name."""

import re
from collections.abc import Iterator

from wise_shell.model.records import find_doi
from wise_shell.sources.assembly import clean
from wise_shell.sources.producers.clues import Clues, Place, agreed, sole, together, without
from wise_shell.sources.producers.description import KeywordKind, Producer, always
from wise_shell.sources.producers.links import parameter

_EID = Place(".ids", r"^2-s2\.0-([0-9]+)$")
_LINKED_EID = Place(
    ".links",
    r"""(?x)
    (?: [?&] eid=2-s2\.0-                       # www.scopus.com/inward/record.uri?eid=2-s2.0-85000000001
      | scopus [^/]* /pages/publications/       # www.scopus.com/pages/publications/85000000001
      | scopus \S* [?&] scp=                    # www.scopus.com/inward/record.uri?scp=85000000001
    ) ([0-9]+)
    """,
)


def _links_to_another_doi(clues: Clues) -> bool:
    """Such a link was copied from another record. A DOI in a link may have been cut short at an & or a #."""
    linked = [find_doi(parameter(link, "doi")).lower() for link in clues.values(".links") if "eid=" in link]
    own = clues.record.doi.lower()
    return bool(own and linked) and not own.startswith(tuple(linked))


def _scopus_number(clues: Clues) -> str:
    """CSV has the EID in a column. RIS and BibTeX have it only in the link, at times without leading zeros."""
    found = _EID.find(clues)
    if not found and not _links_to_another_doi(clues):
        found = _LINKED_EID.find(clues)
    return sole(f"2-s2.0-{digits.zfill(10)}" for digits in found)


SCOPUS = Producer(
    "Scopus",
    signs=(Place("db source", "^Scopus$"), _EID, together(Place("author(s)id authorswithaffiliations"), _LINKED_EID)),
    scheme="scopus",
    number=_scopus_number,
    changing="openaccess",
)

# A number says which of the platform's databases it is from. ISI is what older BibTeX exports call WOS.
_UT = Place(
    ".ids ut ut(uniqueid)",
    r"""(?x) ^
    (?: WOS | ISI | MEDLINE | BCI | BIOSIS | BIOABS | ZOOREC | CABI | CCC | CSCD | DIIDW | DRCI | FSTA | INSPEC
      | KJD | PPRN | PQDT | RSCI | SCIELO | GRANTS )
    : [\w.:-]+ $""",
)


def _organisations(clues: Clues) -> Iterator[str]:
    """RIS has their unified names in C3."""
    return (name.strip() for value in clues.values("c3") for name in clean(value).split(";"))


WEB_OF_SCIENCE = Producer(
    "Web of Science",
    signs=(
        together(_UT, Place("we pi pa timescited ut(uniqueid)")),
        Place("n1", "^Times Cited in "),
        # Beside nothing else of Web of Science's, a count in ID is a reference manager's.
        together(_UT, without(Place(".label", "^[0-9]+$"))),
    ),
    scheme="wos",
    number=lambda clues: re.sub("^ISI:", "WOS:", sole(_UT.find(clues))),
    affiliations=_organisations,
    changing="da oa",
)

_PUI = Place("u2 .ids", "^L[0-9]{5,}$")
# www.embase.com/search/results?subaction=viewrecord&id=L600000001, or www.embase.com/records?id=L600000001
_LINKED_PUI = Place(".links", r"(?:subaction=viewrecord|embase[^/]*/records)\S*[?&]id=(L[0-9]+)")
_LEADING_AUTHORS = re.compile(r"^\([^()]*\)")


def _embase_affiliations(clues: Clues) -> Iterator[str]:
    """RIS has them in M1, after their authors: `(Reed A.; Orlen M.) PLACE`."""
    return (" ".join(_LEADING_AUTHORS.sub("", value).split()) for value in clues.values("m1"))


EMBASE = Producer(
    "Embase.com",
    signs=(
        Place("u2", "^L[0-9]{5,}$"),
        Place("embaselink fullrecordentrydate aip/ipentrydate"),
        together(_PUI, without(Place(".label db"))),
    ),
    scheme="embase",
    prefix="EMBASE:",
    number=agreed(_PUI, _LINKED_PUI),
    pmid=agreed(Place("c5", "^[1-9][0-9]{0,8}$")),
    affiliations=_embase_affiliations,
    keywords=always(KeywordKind.HEADINGS),
    changing="lk openurllink copyright u3 u4 fullrecordentrydate aip/ipentrydate",
)

# 000-000-000-000-00X
_LENS_ID = r"((?:[0-9]{3}-){4}[0-9]{2}[0-9X])"
_STATED_LENS_ID = Place(".ids .label", rf"^(?:lens\.org/)?{_LENS_ID}$")
LENS = Producer(
    "Lens",
    signs=(_STATED_LENS_ID,),
    scheme="lens",
    prefix="LENS:",
    number=agreed(_STATED_LENS_ID, Place(".links", rf"lens[.-]org\S*/{_LENS_ID}")),
)

_DIMENSIONS_ID = Place(".ids publicationid", r"^pub\.[0-9]{10}$")
DIMENSIONS = Producer(
    "Dimensions",
    signs=(_DIMENSIONS_ID,),
    scheme="dimensions",
    prefix="DIMENSIONS:",
    number=agreed(_DIMENSIONS_ID, Place(".links", r"dimensions[.-]ai\S*/publication/(pub\.[0-9]+)")),
)
