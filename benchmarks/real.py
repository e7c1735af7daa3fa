"""Real PubMed records, repeated with new PMIDs to reach a size."""

from collections.abc import Iterator
from math import ceil
from pathlib import Path
from typing import NamedTuple

import msgspec

from benchmarks.bench import Bench, SkippedError, made, versions
from benchmarks.corpus import write_jsonl
from benchmarks.measure import Cost, megabytes, progress, report
from wise_shell import Record, Session, open_database

REAL = "REAL"
_ONCE = "ONCE"


class Copies(NamedTuple):
    """`path` holds `distinct` records, which a database has so many `times` over."""

    path: Path
    distinct: int
    times: int

    @property
    def total(self) -> int:
        return self.distinct * self.times

    def __str__(self) -> str:
        repeated = f", each {self.times} times with new PMIDs: {self.total:,} in all" if self.times > 1 else ""
        return f"{self.distinct:,} real PubMed records{repeated}"


def read_records(path: Path) -> Iterator[Record]:
    with path.open("rb") as lines:
        yield from map(msgspec.json.Decoder(Record).decode, lines)


def once_over(bench: Bench) -> str:
    """The name of a database of the PubMed files as they are."""
    bench.need_pubmed()
    bench.database(_ONCE, *bench.pubmed)
    return _ONCE


def copies(bench: Bench) -> Copies:
    """The whole number of copies that comes nearest to the size. For less than one, an even sample of the records."""
    bench.need_pubmed()
    every, chosen = bench.folder / "pubmed.jsonl", bench.folder / f"pubmed-for-{bench.size}.jsonl"

    def write_every() -> int:
        progress("Reading the PubMed files.")
        with open_database(once_over(bench)) as database:
            write_jsonl(every, Session(database).search("ALL()"))
            return len(database)

    def write_chosen() -> int:
        lines = every.read_bytes().splitlines(keepends=True)[:: ceil(available / bench.size)]
        chosen.write_bytes(b"".join(lines))
        return len(lines)

    available = made(every, versions(*bench.pubmed), write_every, int)
    distinct = made(chosen, versions(every), write_chosen, int)
    return Copies(chosen, distinct, round(bench.size / distinct))


def write_copies(source: Path, numbers: range, target: Path) -> None:
    """Write a file's records once for each number, which goes before their PMIDs. So all must be of one length."""

    def renumbered(record: Record, number: int) -> Record:
        return msgspec.structs.replace(record, id=f"{number}{record.id}", pmid=record.pmid and f"{number}{record.pmid}")

    write_jsonl(target, (renumbered(record, number) for number in numbers for record in read_records(source)))


def database(bench: Bench) -> tuple[Copies, Cost]:
    """Have the database REAL, at the run's size. Gives what it holds, and what building it cost."""
    bench.need_pubmed()
    if not bench.thesaurus:
        raise SkippedError("no MeSH file was given as THESAURUS (--thesaurus)")
    held, source = copies(bench), bench.folder / f"pubmed-copies-{bench.size}.jsonl"
    first = 10 ** len(str(held.times))
    made(source, versions(held.path), lambda: write_copies(held.path, range(first, first + held.times), source))
    cost = bench.database(REAL, source, "--thesaurus", bench.thesaurus)
    with open_database(REAL) as opened:
        if len(opened) != held.total:
            raise SystemExit(f"{REAL} has {len(opened):,} records, and should have {held.total:,}.")
    return held, cost


def describe(bench: Bench) -> None:
    """The real database's size, and the time that it took to build."""
    held, cost = database(bench)
    size = megabytes(bench.database_folder(REAL))
    report(f"build from JSON Lines of {held}", f"{cost}, with {cost.megabytes:.0f} MB of memory")
    report("size of that database", f"{size:,.0f} MB")
