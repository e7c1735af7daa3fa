"""/DEDUP, /DUPLICATES, /SOURCES and /REPORT: the work of a review."""

from collections.abc import Iterator, Sequence
from typing import TYPE_CHECKING

from pyroaring import BitMap

from wise_shell.errors import UsageError
from wise_shell.index.database import Database
from wise_shell.model.records import Record
from wise_shell.output.compact import named
from wise_shell.query.registry import NATIVE
from wise_shell.shell.state import Shell
from wise_shell.terminal.console import USUAL_WIDTH
from wise_shell.terminal.registry import command, one_of, path_argument
from wise_shell.terminal.results import Note, Output, Result, status, table
from wise_shell.text.folding import one_line
from wise_shell.text.listing import counted

if TYPE_CHECKING:
    from wise_shell.dedup.doubts import Doubt
    from wise_shell.instruments.sources import Overlap


@command("DEDUP", "[set]", unattended=True)
def dedup(shell: Shell, argument: str) -> Output:
    """Make a set with one record for each work.

    The fullest record is kept. Where there is doubt, both are. /DUPLICATES shows what would be joined.
    """
    before = shell.set_named(argument)
    yield from shell.deduplicate(argument)
    removed = len(before) - len(shell.set_named(""))
    yield Result([f"{removed} DUPLICATES REMOVED"])


def _groups(database: Database, ordinals: BitMap) -> Result:
    from wise_shell.dedup.sets import duplicate_groups

    groups = duplicate_groups(database, ordinals)

    def lines() -> Iterator[str]:
        for number, group in enumerate(groups, 1):
            yield f"GROUP {number}: same {'; '.join(group.reasons)}"
            for place, record in enumerate(database.records(group.members)):
                yield f"  {'DROP' if place else 'KEEP'} {named(record)}"
                particulars = (record.source, record.volume, record.pages, record.doi, record.label)
                if where := ", ".join(filter(None, particulars)):
                    yield f"       {where}"
        yield f"{len(groups)} GROUPS, {sum(len(group.members) - 1 for group in groups)} DUPLICATES"

    listed = ((group, [record.id for record in database.records(group.members)]) for group in groups)
    return Result(lines(), ({"keep": ids[0], "drop": ids[1:], "reasons": group.reasons} for group, ids in listed))


def _doubtful(database: Database, doubts: Sequence["Doubt"], width: int) -> Result:
    from wise_shell.output.provenance import source_files
    from wise_shell.output.side_by_side import differing_fields, side_by_side
    from wise_shell.search.deciding import typed_name

    def pairs() -> Iterator[tuple["Doubt", list[Record], list[str]]]:
        for doubt in doubts:
            records = list(database.records(doubt[:2]))
            yield doubt, records, [typed_name(database, one_line(record.identity)) for record in records]

    def lines() -> Iterator[str]:
        ordinals = sorted({at for doubt in doubts for at in doubt[:2]})
        files = dict(zip(ordinals, map("; ".join, source_files(database, ordinals)), strict=True))
        for number, (doubt, records, names) in enumerate(pairs(), 1):
            yield f"PAIR {number}: {doubt.why_apart}"
            yield from side_by_side(records, names, [files[at] for at in doubt[:2]], width)
            yield ""
        yield counted(len(doubts), "doubtful pair").upper()

    data = (
        {"ids": names, "why_apart": doubt.why_apart, "differences": differing_fields(*records)}
        for doubt, records, names in pairs()
    )
    return Result(lines(), data)


@command("DUPLICATES", "[set] [DOUBTFUL]")
def duplicates(shell: Shell, argument: str) -> Output:
    """Show the groups that /DEDUP joins, and why.

    With DOUBTFUL, it shows the pairs that are alike but were left apart, side by side and the likeliest
    first. /SAME and /APART settle them. For a set that /DEDUP made, the groups and pairs are those of the set
    that it was made from.
    """
    from wise_shell.dedup.doubts import doubtful_pairs
    from wise_shell.search.plan import Deduplicated

    others = [word for word in argument.split() if not one_of(word, ["DOUBTFUL"])]
    wants_doubtful = len(others) < len(argument.split())
    if any(word.isalpha() for word in others):
        raise UsageError(f"'{argument[:40]}' does not fit here. The form is /DUPLICATES [set] [DOUBTFUL].")
    found, database = shell.set_named(" ".join(others)), shell.database
    query = found.query
    ordinals = shell.session.evaluate(query.operand) if isinstance(query, Deduplicated) else found.ordinals
    if not wants_doubtful:
        yield _groups(database, ordinals)
    doubts = doubtful_pairs(database, ordinals)
    if wants_doubtful:
        yield _doubtful(database, doubts, shell.console.width)
    if doubts and wants_doubtful:
        yield Note("/SAME id id joins a pair, and /APART id id takes it off this list.")
    elif doubts:
        yield Note(f"Left apart: {counted(len(doubts), 'doubtful pair')}. See /DUPLICATES {found.number} DOUBTFUL.")


def _with_text(rows: Sequence[tuple[Sequence[int], list[str]]], heading: Sequence[str], width: int) -> Iterator[str]:
    """A table of counts, and a last column whose paragraphs are wrapped to the room that is left."""
    from wise_shell.output.citation import NARROWEST, wrapped

    top, *figures = table([counts for counts, _ in rows], heading[:-1])
    yield f"{top}  {heading[-1]}"
    room = max(width - len(top) - 2, NARROWEST)
    for counts, (_, paragraphs) in zip(figures, rows, strict=True):
        first, *rest = wrapped([("", text) for text in paragraphs], "brief", room)
        yield f"{counts}  {first}"
        yield from (f"{'':{len(top)}}  {line}" for line in rest)


def _source_lines(overlap: "Overlap", width: int) -> Iterator[str]:
    from wise_shell.index.coverage import CHIEF_FIELDS

    rows = []
    for file, records, works, unique in overlap.shares:
        chief = [heading.lower() for heading, name in CHIEF_FIELDS.items() if name in (file.source.fields or ())]
        described = [f"{file.name} ({', '.join(file.source.producers)})" if file.source.producers else file.name]
        described += [f"has {', '.join(chief)}"] if chief else []
        rows.append(((records, len(works), unique), described))
    yield from _with_text(rows, ("RECORDS", "WORKS", "UNIQUE", "SOURCE"), width)
    if shared := [((count,), [f"{a.file.name} and {b.file.name}"]) for a, b, count in overlap.pairs() if count]:
        yield ""
        yield from _with_text(shared, ("WORKS", "IN BOTH"), width)
    alone = sum(share.unique for share in overlap.shares)
    yield f"{counted(overlap.works, 'work').upper()}, {alone} IN ONE SOURCE ONLY"


@command("SOURCES", "[set]")
def sources(shell: Shell, argument: str) -> Output:
    """Show what each source file contributes to a set.

    For each file: its producer, its records in the set, the works that those are, the works that only it has,
    and its chief fields. Then the works that each two files share. Copies that /DEDUP removed still count for
    the works of their files. While there is no set, it is of the whole database.
    """
    from wise_shell.instruments.sources import overlap_of

    session = shell.session
    found = shell.set_named(argument) if argument or session.sets else session.tried("ALL()", NATIVE.name)
    overlap = overlap_of(session, found)
    data = (
        {
            "source": file.name,
            "producer": ", ".join(file.source.producers),
            "records": records,
            "works": len(works),
            "unique": unique,
            "fields": file.fields,
            "overlap": {o.file.name: len(works & o.works) for o in overlap.shares if o.file is not file},
        }
        for file, records, works, unique in overlap.shares
    )
    yield Result(_source_lines(overlap, shell.console.width or USUAL_WIDTH), data)
    if overlap.removed:
        yield Note(f"Works and overlaps count the {counted(overlap.removed, 'duplicate')} that /DEDUP removed.")
    if not shell.database.contents.has_ai:
        yield Note(f"{shell.database.name} has no additional information, so each record counts as a work.")


@command("REPORT", "file")
def report(shell: Shell, argument: str) -> Output:
    """Write the search appendix that PRISMA-S asks for.

    The file ends in .md, .html or .csv. It names each source file with its platform, database, count and
    checksum, and gives each line with its count and notes, the duplicates removed, and the numbers of the
    PRISMA 2020 flow diagram for the last set. The .html draws that diagram, the years and the sources' overlap.
    """
    from wise_shell.disk.files import write_text
    from wise_shell.instruments.report import sections
    from wise_shell.instruments.report_files import WRITERS

    path = path_argument(argument)
    shell.set_named("")
    if path.suffix.lower() not in WRITERS:
        raise UsageError(f"The extension of {path} names no format. Use {', '.join(WRITERS)}.")
    if shell.console.may_write(path):
        write_text(path, WRITERS[path.suffix.lower()]("Search report", sections(shell.session)))
        yield status(f"REPORT WRITTEN TO {path}", file=str(path))
