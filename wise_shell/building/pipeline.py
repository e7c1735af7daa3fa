"""The one path from inputs to a store, which BUILD, READ, MERGE and loading all take."""

from collections.abc import Iterable, Iterator, Sequence
from contextlib import ExitStack, contextmanager
from itertools import groupby
from operator import attrgetter
from pathlib import Path
from typing import NamedTuple
from uuid import uuid4

from wise_shell.building import workers
from wise_shell.building.inputs import SourceFile, TapeLoader, agreed_definition, sort_inputs
from wise_shell.building.options import BuildOptions, Reporter
from wise_shell.building.read import Reader, weight
from wise_shell.building.reindexing import by_present_rules
from wise_shell.building.replacing import Replaced
from wise_shell.building.segments import Target
from wise_shell.building.succession import absentees, step
from wise_shell.building.succession.rereading import Unasked
from wise_shell.building.succession.stock import Stock
from wise_shell.building.survey import Survey
from wise_shell.errors import DatabaseError, SourceError
from wise_shell.index import blocks, ledgers
from wise_shell.index.contents import FIRST_RULES, RULES, Contents, Source
from wise_shell.index.store import Store
from wise_shell.index.tally import Tally
from wise_shell.index.thesaurus import write_thesaurus
from wise_shell.index.writer import Writer
from wise_shell.model.definition import Definition
from wise_shell.model.fields import COLUMN_WORDS
from wise_shell.sources.decks.selist import numbered_entries
from wise_shell.sources.items import ReadOptions, WorkingFile
from wise_shell.sources.thesauri import read_thesaurus
from wise_shell.tapes.reels import Tape
from wise_shell.text.decoding import read_text
from wise_shell.text.listing import counted, some_of

Inputs = Sequence[Tape | SourceFile]

_PIECES_FOR_A_JOB, _MOST_PIECES = 5, 16

# The settings of a definition that change what a file's records are.
_reading_settings = attrgetter("columns", "separator", "prefix", "citation_base")


class Absorbed(NamedTuple):
    """Inputs that are in a store, but whose copies have yet to be settled."""

    writer: Writer
    # The keys of the files that had been read before.
    known_sources: set[str]
    unasked: Unasked
    sources: list[Source]
    rejected: int
    unread_files: int


def _tapes(inputs: Inputs) -> list[Tape]:
    return [each for each in inputs if isinstance(each, Tape)]


@contextmanager
def new_store(inputs: Inputs, options: BuildOptions, scratch: Path) -> Iterator[Store]:
    bare = [tape for tape in _tapes(inputs) if tape.header.kind == "DATABASE" and not tape.header.has_ai]
    are_all_bare = bool(bare) and len(bare) == len(inputs)
    has_ai = not (options.no_ai or are_all_bare)
    definition = agreed_definition(options.definition, None, _tapes(inputs))
    with Store.create(scratch / uuid4().hex, Contents(definition=definition, has_ai=has_ai, rules=RULES)) as store:
        yield store


def _survey(store: Store, inputs: Inputs, definition: Definition, options: BuildOptions, reporter: Reporter) -> Survey:
    contents, working = store.contents, None
    if contents.layout.order and contents.has_ai and len(inputs) == 1:
        working = WorkingFile(contents.layout, numbered_entries(blocks.records(store, store.alive())))
    settings, earlier_settings = map(_reading_settings, (definition, contents.definition))
    reads_differently = bool(contents.sources) and settings != earlier_settings
    again = options.again or reads_differently or options.restore is not None
    return Survey(contents.sources, ReadOptions(definition, options.encoding, working), reporter, again=again)


def _piece_bytes(files: Iterable[SourceFile], options: BuildOptions) -> int:
    """Small enough pieces to keep every process busy to the end. Smaller ones would only leave more to merge."""
    total = sum(file.path.stat().st_size for file in files if file.path.exists())
    wanted = _MOST_PIECES if options.scheduler else min(_PIECES_FOR_A_JOB * options.jobs, _MOST_PIECES)
    least = max(options.sizes.parallel_bytes // 2, 1)
    return min(options.sizes.piece_bytes, max(least, total // wanted))


def _unasked(survey: Survey, reader: Reader) -> Unasked:
    deleted = frozenset(identity for _, identity in reader.deletions)
    as_asked = {identity for file, identity in reader.deletions if file not in survey.unasked}
    return Unasked(frozenset(survey.unasked), deleted - as_asked)


def absorb(store: Store, inputs: Inputs, options: BuildOptions, scratch: Path, reporter: Reporter) -> Absorbed:
    """Append the inputs to a store."""
    contents, sizes = store.contents, options.sizes
    definition = agreed_definition(options.definition, contents.definition, _tapes(inputs))
    survey = _survey(store, inputs, definition, options, reporter)
    contents.definition = definition
    terms = read_thesaurus(options.thesaurus) if options.thesaurus else []
    files = {place: each for place, each in enumerate(inputs) if isinstance(each, SourceFile)}
    piece_bytes = _piece_bytes(files.values(), options)
    pieces = {
        place: survey.pieces(file._replace(path=file.path.absolute()) if options.scheduler else file, piece_bytes)
        for place, file in files.items()
    }
    survey.finish()
    work = sum(weight(piece) for split in pieces.values() for piece in split)
    work += sum(tape.size("retrieval") for tape in _tapes(inputs))
    with ExitStack() as stack:
        local = stack.enter_context(workers.local_workers(options.jobs if work >= sizes.parallel_bytes else 1))
        remote = stack.enter_context(workers.cluster_workers(options.scheduler)) if options.scheduler else local
        target = Target(definition, contents.has_ai, scratch.absolute(), sizes)
        reader = Reader(target, options, reporter, remote)
        loader = TapeLoader(_tapes(inputs), contents.has_ai, scratch, reporter)

        def stores() -> Iterator[Path]:
            for _, group in groupby(range(len(inputs)), files.__contains__):
                places = list(group)
                for tape in _tapes([inputs[place] for place in places]):
                    if tape.header.kind != "AI":
                        yield from by_present_rules(loader.load(tape), target, reporter, local)
                yield from reader.segments([piece for place in places for piece in pieces.get(place, ())], piece_bytes)
            loader.finish()
            reporter.stage("MERGE", 0)

        writer = Writer(store, scratch, sizes.run_records, local)
        writer.absorb(stores())
    contents.list_sources(reader.sources)
    if options.thesaurus:
        write_thesaurus(store, options.thesaurus.name, terms)
        reporter.note(f"The thesaurus is now {options.thesaurus.name}, with {len(terms)} terms.")
    unread_files = survey.unread_files + reader.unread_files
    return Absorbed(writer, survey.known_keys, _unasked(survey, reader), reader.sources, reader.rejected, unread_files)


def _citation_numbers(path: Path | None) -> list[str]:
    lines = read_text(path).text.split("\n") if path else []
    return list(filter(None, dict.fromkeys(line.strip().strip('"') for line in lines if not line.startswith("# "))))


def add(
    store: Store,
    inputs: Inputs,
    options: BuildOptions,
    scratch: Path,
    reporter: Reporter,
    replaced: Replaced | None = None,
) -> Tally:
    """Append the inputs to a store, and settle which copy of each record stays."""
    contents = store.contents
    if options.no_ai and contents.has_ai:
        raise DatabaseError(
            "This database has additional information, so an update must bring its own. Leave out --no-ai."
        )
    to_delete, to_restore = _citation_numbers(options.delete), _citation_numbers(options.restore)
    size, updated = contents.size, contents.updated
    absorbed = absorb(store, inputs, options, scratch, reporter)
    writer = absorbed.writer
    restored, unknown = writer.deletions.restore(to_restore)
    if unknown:
        reporter.note(f"{options.restore}: no deleted record has the citation number {some_of(unknown)}.")
    stock = Stock(writer, reporter.note)
    if replaced:
        absentees.follow(stock, replaced.first_readings, replaced.unconfirmed())
    step.prepare(stock, absorbed.unasked, restored)
    tally = writer.settle(absorbed.known_sources)
    stock.conclude(tally)
    if replaced:
        replaced.mark_upgraded(writer.arrivals)
    deleted, unknown = writer.deletions.delete(to_delete)
    if unknown:
        reporter.note(f"{options.delete}: no record has the citation number {some_of(unknown)}.")
    absentees.remember_deleted(stock)
    writer.finish()
    tally.deleted += deleted
    tally.rejected, tally.unread_files = absorbed.rejected, absorbed.unread_files
    has_changed = contents.size != size or tally.deleted or options.thesaurus
    if updated and not has_changed:
        contents.updated = updated
    _tell(store, absorbed.sources, tally, reporter)
    reporter.sources(absorbed.sources)
    return tally


def _tell(store: Store, read: Sequence[Source], tally: Tally, reporter: Reporter) -> None:
    if tally.repeated:
        is_own_table = any(COLUMN_WORDS.name in (source.fields or ()) for source in read)
        remedy = " To keep each row of a table, add a column that numbers the rows." if is_own_table else ""
        reporter.note(f"Kept once, as repeats within one file: {counted(tally.repeated, 'record')}.{remedy}")
    if tally.kept_deleted:
        reporter.note(
            f"Left out, as deleted before: {counted(len(tally.kept_deleted), 'record')} "
            f"({some_of(list(dict.fromkeys(tally.kept_deleted)))}). "
            "To have one back, list its citation number in a file and add --restore FILE."
        )
    unidentified = [source.name for source in store.contents.sources if source.fields is None]
    if unidentified and tally.added and store.contents.rules == FIRST_RULES and ledgers.FORMER_NUMBERS.is_in(store):
        reporter.note(
            f"WISE 1.0 kept only the keywords of {some_of(unidentified)}, so a later export of the same records "
            "cannot be recognised. Give those files to wise build -U once more, and it will be."
        )


def refuse_nothing(store: Store, name: str, inputs: Inputs) -> None:
    if not store.contents.size and not _tapes(inputs):
        raise SourceError(f"The input holds no record that can be read, so {name} was not made.")


def build_file(
    name: str,
    paths: Sequence[Path],
    options: BuildOptions,
    scratch: Path,
    reporter: Reporter,
    *,
    shared: bool = True,
    replaces: Path | None = None,
) -> tuple[Path, Tally]:
    """A finished database file in the scratch folder. `replaces` is the file of one that it is to replace."""
    inputs = sort_inputs(paths)
    with new_store(inputs, options, scratch) as store:
        tally = add(store, inputs, options, scratch, reporter, Replaced(replaces, store) if replaces else None)
        refuse_nothing(store, name, inputs)
        store.commit(shared=shared)
    return store.path, tally
