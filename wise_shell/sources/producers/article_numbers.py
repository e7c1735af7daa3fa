"""An article's number, which stands for its pages in a journal that has none."""

from wise_shell.sources.producers.clues import Clues, Place

# `093903`, `e1234` or `06FB02`. Not a PMCID, which EndNote has in a book's C7, nor Scopus's EID.
_NUMBER = r"^(?!PMC|2-s2\.0-)(?=\S*[0-9])\S{1,30}$"
# RIS and EndNote XML; Scopus's CSV and BibTeX; Web of Science, ACM and others; BibLaTeX.
_ARTICLE_NUMBER = Place("c7 custom7 art.no. artno artnumber articlenumber articleno eid", _NUMBER)


def pages_of(clues: Clues) -> str:
    """A record's pages, or else its article number."""
    return clues.record.pages or next(iter(_ARTICLE_NUMBER.find(clues)), "")
