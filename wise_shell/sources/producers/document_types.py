"""A vendor's own document type, which overrules the entry type that RIS or BibTeX made it choose.

Scopus exports a Conference Review as `TY  - CONF`, and a Book Chapter as `@BOOK` or `@ARTICLE`.
"""

from wise_shell.sources.producers.clues import Clues, Place
from wise_shell.sources.producers.description import Producer
from wise_shell.sources.producers.own import WISE
from wise_shell.sources.producers.vendors import EMBASE, SCOPUS, WEB_OF_SCIENCE

_ARTICLE, _BOOK, _SECTION, _PAPER = "Journal Article", "Book", "Book Section", "Conference Paper"
# EndNote's name for CONF, and RIS's code for a part of a series, are entry types too.
_ENTRY_TYPES = {_ARTICLE, _BOOK, _SECTION, _PAPER, "Conference Proceedings", "SER", "Serial"}
# For each document type, the entry types that are true of it as well.
_AGREEING: dict[str, tuple[str, ...]] = {
    **dict.fromkeys(("Article", "Article in Press", "Review", "Letter", "Editorial", "Note", "Erratum"), (_ARTICLE,)),
    **dict.fromkeys(("Conference Paper", "Proceedings Paper"), (_ARTICLE, _PAPER, "Conference Proceedings")),
    **dict.fromkeys(("Conference Abstract", "Meeting Abstract"), (_ARTICLE,)),
    **dict.fromkeys(("Book Chapter", "Chapter"), (_SECTION,)),
    **dict.fromkeys(("Conference Review", "Data Paper", "Short Survey", "Retracted", "Tombstone", "Report"), ()),
    **dict.fromkeys(("Business Article", "Abstract Report", "Editorial Material", "Book Review", "Correction"), ()),
    **dict.fromkeys(("News Item", "Biographical-Item", "Retraction", "Reprint", "Preprint"), ()),
    "Book": (_BOOK,),
}
# Scopus now writes `Conference paper`.
_AGREEING_BY_FOLDED = {name.lower(): agreeing for name, agreeing in _AGREEING.items()}
# A reference manager keeps the name of the database.
_FROM_A_VENDOR = Place("db source remotedatabasename %~", "^(?:Scopus|Embase)$")


def document_types(clues: Clues, producer: Producer) -> tuple[str, ...]:
    """A record's types, without an entry type that its vendor's document type belies."""
    types = clues.record.types
    if len(types) < 2 or types[0] not in _ENTRY_TYPES or producer is WISE:
        return types
    if producer not in (SCOPUS, WEB_OF_SCIENCE, EMBASE) and not _FROM_A_VENDOR.holds(clues):
        return types
    entry_type, stated = types[0], types[1:]
    known = [_AGREEING_BY_FOLDED[name] for name in map(str.lower, stated) if name in _AGREEING_BY_FOLDED]
    if not known or any(entry_type in agreeing for agreeing in known):
        return types
    # Exports know a chapter by this name.
    return (_SECTION, *stated) if (_SECTION,) in known else stated
