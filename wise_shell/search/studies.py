"""The studies that a file names, and their records in a database. KNOWN( ), /CHECK, /TERMS and /SUGGEST share this."""

import re
from collections.abc import Hashable, Iterator
from contextlib import suppress
from pathlib import Path
from typing import NamedTuple

from msgspec.structs import replace
from pyroaring import BitMap

from wise_shell.errors import SourceError
from wise_shell.index.database import Database, union
from wise_shell.index.identities import copies
from wise_shell.model import fields
from wise_shell.model.identity import number_of
from wise_shell.model.records import LOCAL, PMID, Record, find_doi
from wise_shell.search.same_work import WorkFinder
from wise_shell.search.study_lists import ListedStudy, listed_entries
from wise_shell.sources.assembly import native_id
from wise_shell.sources.identity import identified
from wise_shell.sources.items import Notice, Rejected
from wise_shell.sources.readers.tables.headers import SLOT_OF, header_key
from wise_shell.sources.reading import read_source
from wise_shell.text.decoding import read_text
from wise_shell.text.folding import one_line, words
from wise_shell.text.listing import some_of

# What stands for a title in a review's own table:  Smith 2004   Smith & Jones (2004a)   Smith et al.
_AUTHOR_AND_YEAR = re.compile(r"(?:\S+\s+){1,3}(?:et al\.?|(?:et al\.?,?\s+)?\(?(?:19|20)[0-9]{2}[a-z]?\)?)")
_WORDS_OF_LABEL = 4
_NUMBER_OF_STUDY = re.compile(r"(?:PMID:?\s*|E[DJ])?[0-9]{5,9}", re.IGNORECASE)
_LONGEST_SHOWN = 60


class Study(NamedTuple):
    """A study as the user gave it, and every copy of it in the database."""

    given: str
    ordinals: BitMap


class Studies(NamedTuple):
    """A file's studies, and what its user should know of how they were read and matched."""

    listed: list[Study]
    notes: list[str]

    @property
    def ordinals(self) -> BitMap:
        return union(study.ordinals for study in self.listed)

    @property
    def absent(self) -> list[str]:
        return [study.given for study in self.listed if not study.ordinals]

    def notes_with_absent(self, path: Path, database: Database) -> list[str]:
        if not (absent := self.absent):
            return self.notes
        share = f"{len(absent)} of the {len(self.listed)} studies in {path}"
        verb = "matches" if len(absent) == 1 else "match"
        return [*self.notes, f"{share} {verb} no record of {database.name}: {_some(absent)}. /CHECK lists them."]


class _Sought(NamedTuple):
    """The records that have a study's own number. If there are none, its `record` is matched."""

    given: str
    numbered: BitMap
    record: Record
    # What tells it from the other studies that match no record.
    key: Hashable


def _some(givens: list[str]) -> str:
    cut = [each if len(each) <= _LONGEST_SHOWN else f"{each[:_LONGEST_SHOWN]}..." for each in givens]
    return some_of([f'"{each}"' for each in cut], most=3)


def numbered(database: Database, number: str) -> BitMap:
    """The records with a citation number, PMID or DOI."""
    if doi := find_doi(number):
        return database.lookup(fields.DOI, doi)
    if (pmid := native_id(number, PMID)) and (found := database.lookup(fields.PUBMED_ID, pmid)):
        return found
    found = database.lookup(fields.ID, re.sub(r"(?i).*eric\.ed\.gov/\?id=", "", number))
    cited = zip(found, database.identities(found), strict=True)
    # A file's own label 12 is not PMID 12.
    return BitMap(at for at, identity in cited if not pmid or number_of(identity) == number)


def _of_entry(database: Database, entry: ListedStudy) -> _Sought:
    found = (numbered(database, number) for number in (*entry.numbers, entry.given))
    key = entry.numbers[0] if entry.numbers else entry.given.casefold()
    return _Sought(entry.given, next(filter(None, found), BitMap()), Record(title=entry.title), key)


def _listed(database: Database, path: Path) -> tuple[list[_Sought], list[str]]:
    text, notice = read_text(path)
    if "\0" in text or text.lstrip().startswith(("%PDF", "<")):
        raise SourceError(f"{path} is neither an export nor a list of DOIs, PMIDs, ERIC numbers or titles.")
    return [_of_entry(database, entry) for entry in listed_entries(text)], [notice] if notice else []


def _with_pmid(record: Record) -> Record:
    """A table without titles is read as no bibliography, so its column of PMIDs may be just a column."""
    cells = (cell for tag, values in record.extra.items() if SLOT_OF.get(header_key(tag)) == "pmid" for cell in values)
    return record if record.pmid else replace(record, pmid=native_id(next(cells, ""), PMID))


def _has_only_a_label(record: Record) -> bool:
    """Whether its title is what a table calls the study, and so says nothing against its DOI."""
    is_another_column = (record.title,) in record.extra.values() and len(record.title.split()) <= _WORDS_OF_LABEL
    return is_another_column or bool(_AUTHOR_AND_YEAR.fullmatch(record.title) and not record.source)


def _of_record(database: Database, record: Record, stored: BitMap) -> _Sought:
    record, given = _with_pmid(record), record.title or record.doi or record.id
    if (number := record.pmid or record.doi) and _has_only_a_label(record):
        given = given if number in given else f"{given} ({number})"
        found = (numbered(database, each) for each in (record.pmid, record.doi) if each)
        stored = stored or next(filter(None, found), BitMap())
    key = record.pmid or (record.doi.casefold(), tuple(words(given)), record.authors[:1], record.year)
    return _Sought(given, stored, record, key)


def _exported(database: Database, records: list[Record]) -> Iterator[_Sought]:
    records = [identified(record).record for record in records]
    # An owner's own numbering means something only within its database.
    identities = ["" if record.scheme == LOCAL else one_line(record.identity) for record in records]
    stored = copies(database.store, database.contents.runs, sorted(set(identities) - {""}))
    for record, identity in zip(records, identities, strict=True):
        yield _of_record(database, record, database.living(BitMap(stored.get(identity, ()))))


def _as_list(records: list[Record]) -> str:
    """The text of a table whose first row, which was taken for its header, is a study. Otherwise nothing."""
    if not records or (records[0].title,) not in records[0].extra.values():
        return ""
    first = [column.tag for column in records[0].columns]
    worded = [cell for cell in first if not cell.isdigit()]
    is_title = len(worded) == 1 and len(worded[0].split()) > _WORDS_OF_LABEL
    if not is_title and not any(find_doi(cell) or _NUMBER_OF_STUDY.fullmatch(cell) for cell in first):
        return ""
    rows = [first, *([cell for tag in first for cell in record.extra.get(tag, ())] for record in records)]
    return "\n".join(map("\t".join, rows))


def _read(database: Database, path: Path) -> tuple[list[_Sought], list[str]]:
    """The studies in an export or a list, and what its reader had to say."""
    try:
        items = list(read_source(path))
    except SourceError:
        return _listed(database, path)
    for item in items:
        if isinstance(item, Rejected):
            raise SourceError(f"{item.place}: this study cannot be read, because {item.reason}. Mend or remove it.")
    records = [item for item in items if isinstance(item, Record)]
    if text := _as_list(records):
        # A text file is read afresh, since a table's reader may pass over the rows above its supposed header.
        with suppress(SourceError):
            return _listed(database, path)
        return [_of_entry(database, entry) for entry in listed_entries(text)], []
    return list(_exported(database, records)), [item.text for item in items if isinstance(item, Notice)]


def known_studies(database: Database, path: Path) -> Studies:
    """A study that is given twice counts once."""
    sought, notes = _read(database, path)
    if not sought:
        raise SourceError(f"{path} names no study. List DOIs, PMIDs, ERIC numbers or titles, one to a line.")
    finder = WorkFinder(database)
    matched = iter(finder.matches([each.record for each in sought if not each.numbered]))
    found = [each.numbered or next(matched) for each in sought]
    works = finder.works_of(union(found))
    distinct: dict[object, Study] = {}
    doubtful: dict[str, None] = {}
    for each, ordinals in zip(sought, found, strict=True):
        study = Study(each.given, BitMap(member for at in ordinals for member in works[at]))
        distinct.setdefault(tuple(study.ordinals) or each.key, study)
        if len({works[at] for at in ordinals}) > 1 and finder.are_different_works(ordinals):
            doubtful[each.given] = None
    if doubtful:
        notes.append(
            f"In {path}, {_some(list(doubtful))} could be any of several works, and all of those were taken. "
            "A PMID or a fuller record would tell them apart."
        )
    return Studies(list(distinct.values()), notes)
