"""The numbers of PRISMA 2020's identification: what was identified, what was removed, and what is left to screen.

The records that were *identified* are those that /DEDUP was given on the way to the final set, or that set itself.
If they are the whole database, the exports were the search, so each file counts with all that it held. Otherwise a
file counts with its records among them. Either way, a record that several files had counts in each, and then among the
duplicates.
"""

from typing import NamedTuple

from pyroaring import BitMap

from wise_shell.index.database import Database, union
from wise_shell.index.ledgers import TOMBSTONES
from wise_shell.instruments.removals import removals
from wise_shell.instruments.sources import Contributor, files_of
from wise_shell.search.session import SearchSet, Session
from wise_shell.sources.producers.tools import TOOLS
from wise_shell.sources.producers.trials import CLINICAL_TRIALS


class FileCount(NamedTuple):
    file: str
    # Empty unless it has just one, and that is a database, not a program such as EndNote.
    producer: str
    records: int

    @property
    def is_register(self) -> bool:
        return self.producer == CLINICAL_TRIALS.name


class Flow(NamedTuple):
    """All that was identified, less the duplicates and the rest that were removed, is what is screened."""

    identified: list[FileCount]
    # How many records were removed for each cause. A cause that removed none is left out.
    duplicates: dict[str, int]
    others: dict[str, int]
    screened: int
    is_whole_database: bool
    is_deduplicated: bool

    @property
    def total(self) -> int:
        return sum(each.records for each in self.identified)


def _producer(file: Contributor) -> str:
    names = file.source.producers
    return names[0] if len(names) == 1 and all(tool.name != names[0] for tool in TOOLS) else ""


def _held(file: Contributor) -> int:
    """A file that was read again in another way may have left more records than it now has."""
    return max(file.source.records, len(file.ordinals))


def _lost_in_loading(database: Database, files: list[Contributor]) -> tuple[int, dict[str, int]]:
    """Of the copies that the files held and that no record answers for: the repeats, and the rest by their cause."""
    lost = sum(_held(file) - len(file.ordinals) for file in files)
    stones = TOMBSTONES.read(database.store).values()
    deleted = min(lost, sum(stone.by_user for stone in stones))
    causes = {"Could not be read": sum(file.source.rejected for file in files), "Deleted": deleted}
    # A source may delete a record that the database never had, and format 1 kept no trace of a deletion.
    is_first_format = database.store.version == 1 or any(file.source.may_lack_records for file in files)
    if is_first_format or not all(stone.by_user for stone in stones):
        return 0, causes | {"Deleted or repeated in loading": lost - deleted}
    return lost - deleted, causes


def _without_zeros(causes: dict[str, int]) -> dict[str, int]:
    return {cause: count for cause, count in causes.items() if count}


def flow_of(session: Session, final: SearchSet) -> Flow:
    database, steps = session.database, removals(session, final)
    files = files_of(database)
    searched = union([final.ordinals, *(step.before for step in steps)])
    is_whole = searched == database.alive
    dropped = union([BitMap(), *(step.before - step.after for step in steps)]) - final.ordinals

    among = [file.ordinals & searched for file in files]
    counts = [_held(file) + file.source.rejected for file in files] if is_whole else list(map(len, among))
    identified = [FileCount(file.name, _producer(file), count) for file, count in zip(files, counts, strict=True)]
    with_a_file = union([BitMap(), *among])
    if fileless := len(searched - with_a_file):
        identified.append(FileCount("No file is known", "", fileless))
    repeats, others = _lost_in_loading(database, files) if is_whole else (0, {})
    duplicates = {
        "The same record again": repeats + sum(map(len, among)) - len(with_a_file),
        "Another record of the same work": len(dropped),
    }
    others["Left out by later lines"] = len(searched - dropped - final.ordinals)
    return Flow(identified, _without_zeros(duplicates), _without_zeros(others), len(final), is_whole, bool(steps))
