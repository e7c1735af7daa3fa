"""Publishers' sites, library catalogues and other producers. Only IEEE and Crossref give an accession number."""

from wise_shell.sources.producers.clues import Clues, Place, Sign, sole, together, without
from wise_shell.sources.producers.description import KeywordKind, Producer, always

_LINKED_ARTICLE = Place(".links", r"[?&]arnumber=([0-9]+)")
_NUMERIC_KEY = Place(".label", "^[1-9][0-9]{5,7}$")
# Its BibTeX has the article's number as the key, no link, and nothing that the reader does not know.
_IEEE_BIBTEX = together(
    _NUMERIC_KEY,
    Place(".doi", r"^10\.1109/"),
    Sign(lambda clues: not (clues.record.extra or clues.record.urls or clues.record.pmid)),
)


def _ieee_number(clues: Clues) -> str:
    return clues.record.label if _IEEE_BIBTEX.holds(clues) else sole(_LINKED_ARTICLE.find(clues))


IEEE = Producer(
    "IEEE Xplore",
    signs=(
        Place("dateaddedtoxplore"),
        together(Place("documentidentifier"), Place("pdflink", "arnumber=")),
        _IEEE_BIBTEX,
    ),
    scheme="ieee",
    prefix="IEEE:",
    number=_ieee_number,
)


# Its reader says so in `source`. Zotero's entries may say `Crossref` there.
CROSSREF = Producer(
    "Crossref",
    signs=(Place("source", "^Crossref API$"),),
    scheme="crossref",
    prefix="CROSSREF:",
    number=lambda clues: clues.record.doi.lower(),
)


def _has_only_springers_columns(clues: Clues) -> bool:
    record = clues.record
    return not (record.abstract or record.pages) and record.extra.keys() <= {"book series title"}


WITHOUT_NUMBERS = (
    # MARC. The number in 001 is one library's own, so two libraries may share it. 005 is when it was last saved.
    Producer("Library catalogue", signs=(Place("008 005 040 245 001"),), changing="005", label_lasts=True),
    Producer(
        "Publish or Perish",
        signs=(Place("gsrank"),),
        changing="gsrank ecc citesperyear citesperauthor age citesurl relatedurl",
    ),
    Producer(
        "SpringerLink",
        signs=(together(Place(".links", r"link[.-]springer[.-]com"), Sign(_has_only_springers_columns)),),
    ),
    Producer(
        "ScienceDirect",
        signs=(together(Place(".label", "^[A-Z]+[0-9]{4}"), Place(".links", "sciencedirect.*/pii/")),),
        keywords=always(KeywordKind.AUTHORS),
    ),
    Producer(
        "ACM Digital Library",
        signs=(together(Place(".publisher", "^Association for Computing Machinery$"), without(Place("cy db dp"))),),
        keywords=always(KeywordKind.AUTHORS),
    ),
    Producer("AIS eLibrary", signs=(Place(".links", r"^https?://aisel\.aisnet\.org/"),)),
    Producer("Epistemonikos", signs=(Place("db", "(?i)^Epistemonikos$"),)),
)
