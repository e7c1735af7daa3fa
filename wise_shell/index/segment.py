"""A segment: a bounded batch of records, inverted into a scratch store of its own."""

from collections import Counter, defaultdict
from pathlib import Path

from pyroaring import BitMap

from wise_shell import limits
from wise_shell.index import ledgers
from wise_shell.index.arrivals import LATER_VERSION, SOURCE_FILE, Arrivals
from wise_shell.index.blocks import write_blocks
from wise_shell.index.chunks import Chunk, flags, page_rows, to_bitmap
from wise_shell.index.contents import RULES, Contents, Run
from wise_shell.index.invert import Inverter
from wise_shell.index.merge import wordless_span
from wise_shell.index.packing import write_bitmap
from wise_shell.index.pages import ENDS, IDENTITY, POSITIONS
from wise_shell.index.store import Store
from wise_shell.model import fields
from wise_shell.model.definition import Definition
from wise_shell.model.records import PMID, VERSION_TAG, Deletion, Record, encode_record
from wise_shell.text.folding import one_line

_RUN = 1

# How a record arrived: fields of `arrivals`, each with its value.
Marks = tuple[tuple[fields.KeyField, str], ...]
# For each source file, by its key: how many of its records have each field.
FieldCounts = defaultdict[str, Counter[str]]


def no_field_counts() -> FieldCounts:
    return defaultdict(Counter)


class Segment:
    """Records and deletions, gathered in order."""

    def __init__(self, definition: Definition, has_ai: bool) -> None:
        self.contents = Contents(definition=definition, has_ai=has_ai, rules=RULES)
        self.identities: list[str] = []
        self.arrivals = Arrivals()
        self.bytes = 0
        self._encoded: list[bytes] = []
        self._inverter = Inverter(definition)
        self._former_numbers: dict[str, str] = {}
        # Where each stretch of records with the same marks starts.
        self._stretches: list[tuple[int, Marks]] = []

    def add(self, record: Record, marks: Marks = (), former_number: str = "") -> None:
        """Take a record that has its identity, or raise ValueError with the reason why it cannot be stored."""
        encoded = encode_record(record)
        if len(encoded) > limits.RECORD_BYTES:
            raise ValueError(f"it is larger than the limit of {limits.RECORD_BYTES // limits.MEGABYTE} MB")
        if record.scheme == PMID and (version := record.extra.get(VERSION_TAG, ("",))[0]).isdecimal():
            marks = (*marks, (LATER_VERSION, version))
        if not self._stretches or self._stretches[-1][1] is not marks:
            self._stretches.append((len(self.identities), marks))
        if former_number:
            self._former_numbers[former_number] = one_line(record.identity)
        self.identities.append(record.identity)
        self._encoded.append(encoded)
        self.bytes += len(encoded)
        self._inverter.add(record)

    def delete(self, deletion: Deletion) -> None:
        numbered = self.contents.definition.numbered(Record(id=deletion.id, scheme=deletion.scheme))
        self.contents.deletions.append((one_line(numbered.identity), len(self.identities)))
        self.contents.deleted_versions.setdefault(one_line(numbered.identity), []).append(deletion.version)

    def write(self, path: Path, counts: FieldCounts | None = None) -> None:
        """`counts` is told which fields the records of each source file have."""
        contents, records = self.contents, self.identities
        contents.size = len(records)
        contents.alive = write_bitmap(BitMap(range(len(records))))
        contents.functions = self._inverter.functions()
        stops = [start for start, _ in self._stretches[1:]] + [len(records)]
        for (start, marks), stop in zip(self._stretches, stops, strict=False):
            for field, value in marks:
                self.arrivals.mark(field, value, BitMap(range(start, stop)))
        with Store.create(path, contents) as store:
            if records:
                write_blocks(store, records, self._encoded)
                self._encoded.clear()
                spans = self._invert(store, no_field_counts() if counts is None else counts)
                contents.runs = [Run(_RUN, 0, len(records), len(records), spans, draft=True)]
            ledgers.FORMER_NUMBERS.add(store, self._former_numbers)
            self.arrivals.write(store)
            store.commit()

    def _count(self, name: str, postings: Chunk, counts: FieldCounts) -> None:
        having = to_bitmap(flags(postings.values, len(self.identities)).nonzero()[0])
        for source, ordinals in self.arrivals.terms(SOURCE_FILE):
            if count := having.intersection_cardinality(ordinals):
                counts[source][name] += count

    def _invert(self, store: Store, counts: FieldCounts) -> dict[str, int]:
        """Write the index. The result is how many positions each text field takes up."""
        spans = {}
        for name, chunk in self._inverter.chunks():
            if name.endswith(ENDS):
                spans[name.removesuffix(ENDS)] = span = int(chunk.values[-1]) + 1
                if span == wordless_span(len(chunk.values)):
                    continue
            elif name != IDENTITY and not name.endswith(POSITIONS):
                self._count(name, chunk, counts)
            store.add_pages(_RUN, name, page_rows(name, chunk, draft=True))
        return spans
