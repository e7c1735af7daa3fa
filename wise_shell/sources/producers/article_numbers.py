"""An article's number, which stands for its pages in a journal that has none."""

from wise_shell.sources.producers.clues import Clues, Place

# `093903`, `e1234` or `06FB02`. Not a PMCID, which EndNote has in a book's C7, nor Scopus's EID.
_NUMBER = r"^(?!PMC|2-s2\.0-)(?=\S*[0-9])\S{1,30}$"
# RIS and EndNote XML; Scopus's CSV and BibTeX; Web of Science, ACM and others; BibLaTeX.
_ARTICLE_NUMBER = Place("c7 custom7 art.no. artno artnumber articlenumber articleno eid", _NUMBER)
# PubMed's `LID - 4828` or `LID - e1234`. A DOI there is marked `[doi]`.
_LOCATION = Place("lid", r"^(?=\S*[0-9])[\w.-]{1,30}$")
# `e1234 [pii]`, but not the publisher's `S0000-0000(20)30001-1 [pii]`.
_NUMBER_AS_PII = Place("lid", r"^([A-Za-z]{0,4}[0-9]{1,10}) \[pii\]$")


def pubmed_pages(clues: Clues) -> str:
    """For a record without pages. Until it has a volume, its publisher's number may be only the manuscript's."""
    numbers = _LOCATION.find(clues) or (_NUMBER_AS_PII.find(clues) if clues.record.volume else [])
    return next(iter(numbers), "")


def pages_of(clues: Clues) -> str:
    """A record's pages, or else its article number."""
    return clues.record.pages or next(iter(_ARTICLE_NUMBER.find(clues)), "")
