"""READ: from source files to segments, as independent tasks."""

from collections import Counter
from collections.abc import Iterator, Sequence
from dataclasses import replace
from datetime import date, datetime
from pathlib import Path
from uuid import uuid4

from wise_shell.building.options import BuildOptions, Reporter
from wise_shell.building.segments import Outcome, Provenance, SourceFacts, Target, origin_of, write_segments
from wise_shell.disk.files import data_directory
from wise_shell.errors import SourceError
from wise_shell.index.contents import RULES, Source
from wise_shell.index.writer import Mapper
from wise_shell.sources.formats import FORMATS
from wise_shell.sources.inputs import Input, Piece
from wise_shell.sources.items import Item, Rejected
from wise_shell.sources.reading import read_input
from wise_shell.text.folding import printable

_REJECTS_SHOWN = 20
# How much larger the records of a compressed file are taken to be.
_EXPANSION = 5


def _items(piece: Piece) -> Iterator[tuple[Provenance, Item]]:
    source = Input(piece)
    provenance = Provenance(piece.name, piece.sha256, FORMATS[piece.format].whole_for)
    for item in read_input(source):
        if source.columns is not provenance.columns:
            provenance = replace(provenance, columns=source.columns)
        yield provenance, item


def read_task(task: tuple[list[Piece], Target]) -> Outcome:
    pieces, target = task
    failures: dict[str, str] = {}

    def all_items() -> Iterator[tuple[Provenance, Item]]:
        for piece in pieces:
            try:
                yield from _items(piece)
            except SourceError as error:
                if not piece.in_folder:
                    raise
                failures[piece.name] = str(error)

    return replace(write_segments(all_items(), target), failures=failures)


def weight(piece: Piece) -> int:
    return piece.size * (_EXPANSION if piece.member or piece.path.suffix == ".gz" else 1)


def _batches(pieces: Sequence[Piece], size: int) -> list[list[Piece]]:
    batches: list[list[Piece]] = []
    held = size
    for piece in pieces:
        if held + weight(piece) > size:
            batches.append([])
            held = 0
        batches[-1].append(piece)
        held += weight(piece)
    return batches


class _Books:
    """What some READ tasks have found so far, by the name of each file."""

    def __init__(self) -> None:
        self.records, self.rejected = Counter[str](), Counter[str]()
        self.failures: dict[str, str] = {}
        self.facts = SourceFacts()
        self.told: set[str] = set()
        # Whether there were deletions or an update deck, which need no records.
        self.has_changes = False

    def enter(self, outcome: Outcome) -> None:
        self.records += outcome.records
        self.rejected.update(name for name, _ in outcome.rejected)
        self.failures |= outcome.failures
        self.facts.take(outcome)
        self.has_changes |= bool(outcome.deletions or outcome.checked)


class Reader:
    """Runs the READ tasks of one build, and tells the user what they met."""

    def __init__(self, target: Target, options: BuildOptions, reporter: Reporter, mapper: Mapper) -> None:
        self._target, self._reporter, self._map = target, reporter, mapper
        stamp = f"{datetime.now():%Y%m%d-%H%M%S}-{uuid4().hex[:4]}"
        self._rejects = options.rejects or data_directory() / "rejects" / stamp
        self.sources: list[Source] = []
        self.deletions: list[tuple[str, str]] = []
        self.rejected = 0
        self.unread_files = 0

    def segments(self, pieces: Sequence[Piece], piece_bytes: int) -> Iterator[Path]:
        if not pieces:
            return
        advance = self._reporter.stage("READ", sum(piece.size for piece in pieces))
        batches = _batches(pieces, piece_bytes)
        books = _Books()
        for batch, outcome in zip(batches, self._map(read_task, [(b, self._target) for b in batches]), strict=True):
            self._report(outcome, books.told)
            books.enter(outcome)
            self.deletions += outcome.deletions
            advance(sum(piece.size for piece in batch))
            if not all(map(Path.exists, outcome.segments)):
                raise SourceError("The workers and this process must see the data directory at the same path.")
            yield from outcome.segments
        self._list_sources(pieces, books)

    def _report(self, outcome: Outcome, told: set[str]) -> None:
        for notice in outcome.notices:
            if notice not in told:
                told.add(notice)
                self._reporter.note(notice)
        for name, item in outcome.rejected:
            self._save(name, item)
        for checked in outcome.checked:
            self._reporter.checked(checked)

    def _list_sources(self, pieces: Sequence[Piece], books: _Books) -> None:
        # A file that failed is not listed as read, nor the rest of its archive, so that it is tried and reported again.
        unfinished = {piece.sha256 for piece in pieces if piece.name in books.failures}
        for name, piece in {piece.name: piece for piece in pieces}.items():
            records, rejected = books.records[name], books.rejected[name]
            if name in books.failures:
                self.unread_files += 1
                kept = f" The {records} records before that were read." if records else ""
                self._reporter.note(books.failures[name] + kept)
                continue
            if piece.sha256 not in unfinished:
                today, encoding = date.today().isoformat(), piece.options.encoding or ""
                source = Source(origin_of(name), piece.sha256, records, rejected, today, encoding=encoding, rules=RULES)
                self.sources.append(books.facts.described(source))
            if rejected:
                self._reporter.note(f"{name}: {rejected} rejected, saved in {self._rejects_of(name)}")
            elif not (records or books.has_changes):
                self._reporter.note(f"{name} holds no records.")

    def _rejects_of(self, name: str) -> Path:
        return self._rejects / f"{origin_of(name)[:200]}.rejects"

    def _save(self, name: str, item: Rejected) -> None:
        self.rejected += 1
        message = f"{item.place}: rejected, because {item.reason}."
        log = self._rejects / "reasons.txt"
        if self.rejected <= _REJECTS_SHOWN:
            self._reporter.note(message)
        elif self.rejected == _REJECTS_SHOWN + 1:
            self._reporter.note(f"Further rejected records are listed in {log}")
        self._rejects.mkdir(parents=True, exist_ok=True)
        with self._rejects_of(name).open("ab") as saved, log.open("a", encoding="utf-8") as reasons:
            saved.write(item.raw)
            reasons.write(printable(message) + "\n")
