"""Turning what readers yield into segments."""

from collections import Counter, defaultdict
from collections.abc import Iterable
from dataclasses import dataclass, field
from functools import cached_property
from pathlib import Path, PurePosixPath
from uuid import uuid4

import msgspec

from wise_shell.building.options import Sizes
from wise_shell.index.arrivals import PARTIAL, SOURCE_FILE
from wise_shell.index.contents import Source, source_key
from wise_shell.index.segment import FieldCounts, Marks, Segment, no_field_counts
from wise_shell.model.definition import Definition
from wise_shell.model.fields import ORIGIN
from wise_shell.model.records import LOCAL, Deletion, Record, SectionLayout
from wise_shell.sources.identity import identified
from wise_shell.sources.items import Checked, Item, Notice, Rejected
from wise_shell.text.folding import printable


def origin_of(name: str) -> str:
    return printable(PurePosixPath(name.replace("\\", "/")).name)


@dataclass(frozen=True)
class Provenance:
    """The file that some records are read from, and how much a copy in it says of its record."""

    name: str
    sha256: str = ""
    # The schemes of the records that it gives whole.
    whole_for: tuple[str, ...] = (LOCAL,)
    # The fields and tags that any other copy says even if they are empty.
    columns: tuple[str, ...] = ()

    @property
    def key(self) -> str:
        return source_key(origin_of(self.name), self.sha256)

    @cached_property
    def _whole(self) -> Marks:
        origin = (ORIGIN, origin_of(self.name))
        return (origin, (SOURCE_FILE, self.key)) if self.sha256 else (origin,)

    @cached_property
    def _partial(self) -> Marks:
        return (*self._whole, (PARTIAL, msgspec.json.encode(self.columns).decode()))

    def marks(self, record: Record) -> Marks:
        return self._whole if record.scheme in self.whole_for else self._partial


@dataclass(frozen=True)
class Target:
    """How and where segments are written."""

    definition: Definition
    has_ai: bool
    scratch: Path
    sizes: Sizes

    def new_segment(self) -> Segment:
        return Segment(self.definition, self.has_ai)

    def is_full(self, segment: Segment) -> bool:
        return len(segment.identities) >= self.sizes.segment_records or segment.bytes >= self.sizes.segment_bytes


@dataclass
class Outcome:
    """What reading some pieces made."""

    segments: list[Path] = field(default_factory=list)
    # These are by the name of a piece's file.
    records: Counter[str] = field(default_factory=Counter)
    rejected: list[tuple[str, Rejected]] = field(default_factory=list)
    # Why a file that was found in a folder could not be read to its end.
    failures: dict[str, str] = field(default_factory=dict)
    # These are by a source's key.
    fields: FieldCounts = field(default_factory=no_field_counts)
    producers: defaultdict[str, Counter[str]] = field(default_factory=no_field_counts)
    notices: list[str] = field(default_factory=list)
    # The checksum of a file, and the identity of a record that it deletes.
    deletions: list[tuple[str, str]] = field(default_factory=list)
    # For records that are upgraded, the entries of the ledger of titles.
    titles: dict[str, int] = field(default_factory=dict)
    checked: list[Checked] = field(default_factory=list)

    def write(self, segment: Segment, scratch: Path) -> None:
        # A cluster may run a task twice, so names are never reused.
        self.segments.append(scratch / uuid4().hex)
        segment.write(self.segments[-1], self.fields)


def _add(segment: Segment, record: Record, provenance: Provenance) -> str:
    """The result is the record's producer. A ValueError says why the record cannot be stored."""
    try:
        record, producer, former_number = identified(record)
        segment.add(segment.contents.definition.numbered(record), provenance.marks(record), former_number)
    except UnicodeEncodeError:
        raise ValueError("it holds half of a Unicode character") from None
    return producer


def write_segments(items: Iterable[tuple[Provenance, Item]], target: Target) -> Outcome:
    outcome, segment = Outcome(), target.new_segment()
    producers: Counter[tuple[Provenance, str]] = Counter()
    for provenance, item in items:
        name = provenance.name
        if isinstance(item, Record):
            try:
                producers[provenance, _add(segment, item, provenance)] += 1
            except ValueError as reason:
                place = f"{name}, record {outcome.records[name] + 1}"
                outcome.rejected.append((name, Rejected(place, str(reason), repr(item).encode(errors="replace"))))
                continue
            outcome.records[name] += 1
            if target.is_full(segment):
                outcome.write(segment, target.scratch)
                segment = target.new_segment()
        elif isinstance(item, Deletion):
            outcome.deletions.append((provenance.sha256, item.identity))
            segment.delete(item)
        elif isinstance(item, SectionLayout):
            segment.contents.layout = item.over(segment.contents.layout)
        elif isinstance(item, Checked):
            outcome.checked.append(item)
        elif isinstance(item, Notice):
            outcome.notices.append(item.text)
        else:
            outcome.rejected.append((name, item))
    if segment.identities or segment.contents.deletions or segment.contents.layout != SectionLayout():
        outcome.write(segment, target.scratch)
    for (provenance, producer), count in producers.items():
        outcome.producers[provenance.key][producer] += count
    return outcome


class SourceFacts:
    """Gathers from many outcomes who produced each source file, and which fields it has."""

    def __init__(self) -> None:
        self._fields, self._producers = no_field_counts(), no_field_counts()

    def take(self, outcome: Outcome) -> None:
        for gathered, found in ((self._fields, outcome.fields), (self._producers, outcome.producers)):
            for key, counts in found.items():
                gathered[key] += counts

    def described(self, source: Source) -> Source:
        producers = tuple(name for name, _ in self._producers[source.key].most_common() if name)
        return msgspec.structs.replace(source, producers=producers, fields=dict(self._fields[source.key]))
