"""BUILD, READ, MERGE and dump, as the library and the command line offer them."""

import os
from collections.abc import Iterable, Sequence
from contextlib import ExitStack
from dataclasses import dataclass
from dataclasses import replace as changed
from pathlib import Path
from uuid import uuid4

from wise_shell.building.inputs import SourceFile, sort_inputs
from wise_shell.building.options import BuildOptions, Reporter
from wise_shell.building.pipeline import absorb, add, build_file, new_store, refuse_nothing
from wise_shell.building.upgrading import upgrade
from wise_shell.disk.catalog import Catalog, database_name
from wise_shell.disk.files import workspace
from wise_shell.errors import DatabaseError, TapeError, UsageError
from wise_shell.index.contents import Reading
from wise_shell.index.store import Store
from wise_shell.index.tally import Tally
from wise_shell.index.writer import Writer
from wise_shell.tapes.reels import Tape, TapeKind
from wise_shell.tapes.writing import check_output, write_tapes


@dataclass(frozen=True)
class TapeOutput:
    path: Path
    reel_bytes: int | None = None
    overwrite: bool = False


def build_database(
    name: str,
    inputs: Iterable[str | os.PathLike[str]],
    *,
    update: bool = False,
    replace: bool = False,
    options: BuildOptions | None = None,
    reporter: Reporter | None = None,
) -> Tally:
    """Build a database in the catalog from exports, folders of them and tapes; or update one."""
    name, catalog = database_name(name), Catalog()
    paths = [Path(each) for each in inputs]
    options, reporter = options or BuildOptions(), reporter or Reporter()
    with catalog.writing(name, reporter.note) as scratch:
        if update:
            upgrade(catalog, name, options, scratch, reporter)
            with Store.update(catalog.require(name)) as store:
                tally = add(store, sort_inputs(paths), options, scratch, reporter)
                store.commit()
            return tally
        if catalog.path(name) and not replace:
            raise DatabaseError(f"{name} is already in your catalog. Add -U to update it, or --replace to start again.")
        built, tally = build_file(name, paths, options, scratch, reporter, replaces=catalog.path(name))
        catalog.install(name, built)
        return tally


def _old_tape(name: str, inputs: list[Tape | SourceFile], output: Path, scratch: Path) -> Tape:
    """What an update to tape starts from: a database tape among the inputs, else the output, else the catalog."""
    for index, each in enumerate(inputs):
        if isinstance(each, Tape) and each.header.kind == "DATABASE":
            del inputs[index]
            return each
    if not output.exists():
        with Store.read(Catalog().require(name)) as store:
            (output,) = write_tapes(store, name, [("DATABASE", scratch / "old.tap")])
    (old,) = sort_inputs([output])
    if not isinstance(old, Tape) or old.header.kind != "DATABASE":
        raise TapeError(f"{output} is not a database tape, so it cannot be updated. Give another name.")
    return old


def build_tape(
    name: str,
    paths: Sequence[Path],
    output: TapeOutput,
    update: bool,
    options: BuildOptions,
    reporter: Reporter,
) -> tuple[Tally, list[Path]]:
    name = database_name(name)
    check_output(output.path, output.overwrite or update)
    with ExitStack() as stack:
        # The lock keeps two updates of one tape from both starting with the old one.
        stack.enter_context(Catalog().writing(name, reporter.note))
        scratch = stack.enter_context(workspace(output.path.parent))
        inputs = sort_inputs(paths)
        base = [_old_tape(name, inputs, output.path, scratch)] if update else []
        store = stack.enter_context(new_store(base or inputs, options, scratch))
        if base:
            add(store, base, changed(options, delete=None, restore=None, thesaurus=None), scratch, reporter)
        tally = add(store, inputs, options, scratch, reporter)
        refuse_nothing(store, name, [*base, *inputs])
        reporter.stage("WRITE", 0)
        return tally, write_tapes(store, name, [("DATABASE", output.path)], output.reel_bytes)


def write_reading(writer: Writer, keyword: TapeOutput, ai: Path | None) -> list[Path]:
    """Write what was read as a KEYWORD tape and its AI tape."""
    writer.keep_unsettled()
    contents = writer.store.contents
    contents.readings = [Reading(uuid4().hex, 0, contents.size, ai.name if ai else "")]
    outputs: list[tuple[TapeKind, Path]] = [("KEYWORD", keyword.path)]
    if ai:
        outputs.append(("AI", ai))
    return write_tapes(writer.store, contents.definition.name, outputs, keyword.reel_bytes)


def check_reading_outputs(keyword: TapeOutput, ai: Path | None) -> None:
    if ai and ai.resolve() == keyword.path.resolve():
        raise UsageError("The KEYWORD tape and the AI tape need different names.")
    for path in filter(None, (keyword.path, ai)):
        check_output(path, keyword.overwrite)


def read_to_tapes(
    paths: Sequence[Path], keyword: TapeOutput, ai: Path | None, options: BuildOptions, reporter: Reporter
) -> tuple[Tally, list[Path]]:
    """In the tally every record counts as added: BUILD settles the copies."""
    check_reading_outputs(keyword, ai)
    inputs, options = sort_inputs(paths), changed(options, no_ai=ai is None)
    if tape := next((each for each in inputs if isinstance(each, Tape)), None):
        raise TapeError(f"{tape.path} is already a tape. Give it to wise merge or wise build.")
    with workspace(keyword.path.parent) as scratch, new_store(inputs, options, scratch) as store:
        absorbed = absorb(store, inputs, options, scratch, reporter)
        if not store.contents.deletions:
            refuse_nothing(store, str(keyword.path), inputs)
        tally = Tally(added=store.contents.size, rejected=absorbed.rejected, unread_files=absorbed.unread_files)
        reporter.sources(absorbed.sources)
        return tally, write_reading(absorbed.writer, keyword, ai)


def merge_tapes(
    paths: Sequence[Path], output: TapeOutput, options: BuildOptions, reporter: Reporter
) -> tuple[int, list[Path]]:
    check_output(output.path, output.overwrite)
    inputs, options = sort_inputs(paths), changed(options, no_ai=True)
    for each in inputs:
        if not isinstance(each, Tape) or each.header.kind != "KEYWORD":
            each.path.stat()
            raise TapeError(f"{each.path} is not a KEYWORD tape. Merge only what wise read or wise merge wrote as one.")
    with workspace(output.path.parent) as scratch, new_store(inputs, options, scratch) as store:
        absorb(store, inputs, options, scratch, reporter).writer.keep_unsettled()
        name = store.contents.definition.name
        return store.contents.size, write_tapes(store, name, [("KEYWORD", output.path)], output.reel_bytes)
