"""The search appendix of a review, with what PRISMA-S and PRISMA 2020 ask for."""

from collections.abc import Iterator, Sequence
from datetime import date
from typing import NamedTuple

from wise_shell.index.database import Database
from wise_shell.instruments.charts import MOST_FILES_DRAWN, overlap_chart, year_chart
from wise_shell.instruments.decisions import listed_decisions
from wise_shell.instruments.flow import Flow, flow_of
from wise_shell.instruments.flow_diagram import flow_diagram
from wise_shell.instruments.platforms import NOT_STATED, origins
from wise_shell.instruments.rank import counts_within
from wise_shell.instruments.report_files import Section
from wise_shell.instruments.sources import files_of, overlap_of
from wise_shell.model import fields
from wise_shell.query.registry import DIALECTS
from wise_shell.search import plan
from wise_shell.search.session import SearchSet, Session
from wise_shell.version import VERSION

# The parts of the page, in order.
_SEARCH, _FLOW, _SOURCES, _STRATEGY, _DUPLICATES, _RESULTS, _CHECKSUMS = range(7)
# Records that /DEDUP has not compared are compared for the overlap of sources only if there are this many or fewer.
_MOST_COMPARED = 200_000


class _Deduplication(NamedTuple):
    set_number: int
    before: int
    removed: int
    after: int


def _strategy(sets: Sequence[SearchSet]) -> Section:
    """The last three columns are each there only if some set has something to put in it."""
    heading = ("Set", "Line", "Syntax", "Records", "Published count", "Limits passed over", "Name")
    rows = [
        (
            *(found.number, found.line, DIALECTS[found.dialect].title, len(found)),
            *("" if found.published is None else found.published, "; ".join(found.parsed.passed_over), found.name),
        )
        for found in sets
    ]
    kept = [at for at in range(len(heading)) if any(row[at] != "" for row in rows)]
    return Section(
        "Strategy", [heading[at] for at in kept], [[row[at] for at in kept] for row in rows], place=_STRATEGY
    )


def _facts(database: Database, final: SearchSet, removals: Sequence[_Deduplication]) -> Section:
    contents = database.contents
    read = sum(each.records for each in contents.sources)
    removed = ", ".join(f"{each.removed} at set {each.set_number}" for each in removals)
    facts = {
        "Database": database.name,
        "Records read from its files": read,
        "Of those, repeated, replaced or deleted": max(read - len(database), 0),
        "Records in the database": len(database),
        "Last updated": contents.updated[:10],
        "Thesaurus": contents.thesaurus or "none",
        "Date of search": date.today().isoformat(),
        "Software": f"WISE {VERSION}",
        "Final set": f"set {final.number}, {len(final)} records",
        "Duplicates removed": removed or "not checked",
    }
    return Section("Search", ("Item", "Value"), [(name, str(value)) for name, value in facts.items()], place=_SEARCH)


def _identification(flow: Flow, final: SearchSet) -> Section:
    rows = [
        *(("Identified", each.file, each.records) for each in flow.identified),
        ("Identified", "Total", flow.total),
        *(("Duplicates removed", cause, count) for cause, count in flow.duplicates.items()),
        *(("Removed for other reasons", cause, count) for cause, count in flow.others.items()),
        ("Screened", f"Set {final.number}", flow.screened),
    ]
    remark = (
        "Each file counts with every record that it held."
        if flow.is_whole_database
        else "Each file counts with those of its records that the strategy found."
    )
    remark += " A record that several files had counts in each, and its further copies among the duplicates."
    heading = ("Stage", "Item", "Records")
    return Section("Identification", heading, rows, remark, flow_diagram(flow), place=_FLOW)


def _information_sources(database: Database) -> Section:
    files = files_of(database)
    rows = [
        (file.name, *origin, ", ".join(file.source.producers) or NOT_STATED, file.source.records)
        for file, origin in zip(files, origins(database, files), strict=True)
    ]
    remark = ""
    if rejected := sum(file.source.rejected for file in files):
        remark = f"These are the records that were read. Those that could not be read are not among them: {rejected}."
    heading = ("File", "Platform", "Database", "Producer", "Records")
    return Section("Information sources", heading, rows, remark, place=_SOURCES)


def _decisions(database: Database) -> Section:
    rows = [
        (each.remark or ("one work" if each.verdict == "same" else "different works"), *each.records, each.date)
        for each in listed_decisions(database)
    ]
    remark = "The searcher made these decisions, which outrank the rules for duplicates."
    return Section("Decisions", ("Decision", "Record", "Other record", "Date"), rows, remark, place=_DUPLICATES)


def _years(database: Database, final: SearchSet) -> Section:
    counts = {int(year): count for year, count in counts_within(database, fields.YEAR, final.ordinals).items()}
    rows: list[tuple[str, int]] = [(str(year), count) for year, count in sorted(counts.items())]
    remark = f"The records of set {final.number}."
    if undated := len(final) - sum(counts.values()):
        rows.append(("none", undated))
        remark += f" Without a year: {undated}."
    drawing = year_chart(counts) if counts else ""
    return Section("Records by year", ("Year", "Records"), rows, remark, drawing, bool(drawing), _RESULTS)


def _overlap(session: Session, final: SearchSet, flow: Flow) -> Iterator[Section]:
    if len(flow.identified) == 1 or not final or (len(final) > _MOST_COMPARED and not flow.is_deduplicated):
        return
    overlap = overlap_of(session, final)
    rows = [(share.file.name, len(share.works), share.unique) for share in overlap.shares]
    remark = f"The works of set {final.number}. A work is in a file if any copy of it came from there."
    yield Section("Works by source", ("File", "Works", "Only in this file"), rows, remark, place=_RESULTS)
    pairs = [(a.file.name, b.file.name, count) for a, b, count in overlap.pairs()]
    is_all_drawn = sum(1 for share in overlap.shares if share.works) <= MOST_FILES_DRAWN
    yield Section(
        "Overlap of sources",
        ("File", "Other file", "Works in both"),
        pairs if is_all_drawn else [pair for pair in pairs if pair[2]],
        "The works that each two files share.",
        overlap_chart(overlap),
        is_all_drawn,
        _RESULTS,
    )


def sections(session: Session) -> list[Section]:
    """The last set is the search's result. Release 1.0.0 had the first five, so any other comes after them."""
    database, sets = session.database, list(session.sets.values())
    final, flow = sets[-1], flow_of(session, sets[-1])
    removals = [
        _Deduplication(found.number, before := len(session.evaluate(query.operand)), before - len(found), len(found))
        for found in sets
        if isinstance(query := found.query, plan.Deduplicated)
    ]
    files = [(each.name, each.records, each.rejected, each.date, each.sha256) for each in database.contents.sources]
    notes = [(found.number, note) for found in sets for note in found.notes]
    counts = ("Set", "Records before", "Duplicates removed", "Records after")
    made = [
        _facts(database, final, removals),
        Section("Source files", ("File", "Records", "Rejected", "Read on", "SHA-256"), files, place=_CHECKSUMS),
        _strategy(sets),
        Section("Deduplication", counts, removals, place=_DUPLICATES),
        Section("Notes", ("Set", "Note"), notes, place=_STRATEGY),
        _identification(flow, final),
        _information_sources(database),
        _decisions(database),
        _years(database, final),
        *_overlap(session, final, flow),
    ]
    return [section for section in made if section.rows]
