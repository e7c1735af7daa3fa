"""Finding a database by name or path: the user's own, the site's, SAMPLE, or an export opened on the spot."""

import os
import sqlite3
from collections.abc import Callable, Sequence
from contextlib import ExitStack, suppress
from pathlib import Path
from typing import NamedTuple

from wise_shell.building.options import BuildOptions, Reporter
from wise_shell.disk.catalog import Catalog, database_name
from wise_shell.disk.files import data_directory, publish, replacing, workspace
from wise_shell.disk.platforms import is_writable
from wise_shell.errors import DatabaseError, UsageError, WiseError, describe, suggestion
from wise_shell.index.connections import FORMAT_VERSION
from wise_shell.index.database import Database
from wise_shell.version import VERSION

SAMPLE = "SAMPLE"
_SAMPLE_FILES = ("sample.tsv", "sample.toml", "sample-thesaurus.tsv")


def available() -> dict[str, bool]:
    """Every database's name, and whether it is a standard one."""
    return dict.fromkeys([SAMPLE, *Catalog.site().names()], True) | dict.fromkeys(Catalog().names(), False)


def temporary_database(name: str, build: Callable[[Path], Path]) -> Database:
    """Open what `build` makes in a scratch folder, which lasts until the database is closed."""
    import tempfile

    with ExitStack() as stack:
        database = Database(build(stack.enter_context(workspace(Path(tempfile.gettempdir())))), name, temporary=True)
        database.resources.push(stack.pop_all())
    return database


def open_file(path: Path, options: BuildOptions, reporter: Reporter) -> Database:
    from wise_shell.building.pipeline import build_file

    def build(scratch: Path) -> Path:
        built, tally = build_file(path.name, [path], options, scratch, reporter)
        reporter.tally(tally)
        return built

    database = temporary_database(path.name, build)
    database.source = path.absolute()
    return database


def _sample() -> Database:
    """SAMPLE is built when first used, and again when its text or WISE changes."""
    from hashlib import sha256
    from importlib.resources import files

    records, definition, thesaurus = (Path(str(files("wise_shell.databases") / name)) for name in _SAMPLE_FILES)
    stamp = sha256(
        b"".join([f"{VERSION}/{FORMAT_VERSION}".encode(), *(p.read_bytes() for p in (records, definition, thesaurus))])
    )
    path = data_directory() / "standard" / f"sample-{stamp.hexdigest()[:12]}.wise"

    def build(scratch: Path) -> Path:
        from wise_shell.building.pipeline import build_file
        from wise_shell.model.definition import load_definition

        options = BuildOptions(definition=load_definition(definition), thesaurus=thesaurus)
        return build_file(SAMPLE, [records], options, scratch, Reporter(), shared=False)[0]

    if not path.exists():
        try:
            path.parent.mkdir(parents=True, exist_ok=True)
            with workspace(path.parent) as scratch:
                publish(build(scratch), path)
        except (OSError, WiseError):
            database = temporary_database(SAMPLE, build)
            database.temporary = False
            return database
        for old in set(path.parent.glob("sample-*")) - {path}:
            with suppress(OSError):
                old.unlink()
    return Database(path, SAMPLE)


class Upgrader(NamedTuple):
    """How one of the user's databases is upgraded, should it have an earlier format."""

    options: BuildOptions
    reporter: Reporter

    def upgraded(self, database: Database) -> Database:
        """One that cannot be upgraded is searched as it is."""
        if database.store.version == FORMAT_VERSION or not is_writable(database.store.path.parent):
            return database
        from wise_shell.building.upgrading import upgrade

        catalog, name = Catalog(), database.name
        database.close()
        try:
            with catalog.writing(name, self.reporter.note) as scratch:
                upgrade(catalog, name, self.options, scratch, self.reporter)
        except (OSError, sqlite3.OperationalError) as error:
            self.reporter.note(f"{name} could not be upgraded, and is searched as it is. {describe(error)}")
        return Database(catalog.require(name), name)


def _by_name(name: str, own_only: bool, upgrader: Upgrader | None = None) -> Database | None:
    if path := Catalog().path(name):
        database = Database(path, name)
        return upgrader.upgraded(database) if upgrader else database
    if not own_only and (path := Catalog.site().path(name)):
        return Database(path, name)
    if name == SAMPLE and not own_only:
        return _sample()
    # The qualifier may be left out, or added, when that leaves no doubt.
    known = Catalog().names() if own_only else available()
    alike = [other for other in known if other == name.partition("*")[2] or name == other.partition("*")[2]]
    return _by_name(alike[0], own_only, upgrader) if len(alike) == 1 else None


def open_database(
    name: str | os.PathLike[str],
    *,
    own_only: bool = False,
    options: BuildOptions | None = None,
    reporter: Reporter | None = None,
) -> Database:
    """Open a database by name; or, as a temporary database, an export, a folder of them or a tape."""
    options, reporter = options or BuildOptions(), reporter or Reporter()
    if isinstance(name, str):
        with suppress(UsageError):
            if found := _by_name(database_name(name), own_only, Upgrader(options, reporter)):
                return found
    if name and os.path.exists(name):
        return open_file(Path(name), options, reporter)
    hint = suggestion(str(name), available()) or " wise catalog list shows your databases, and wise build makes one."
    if own_only:
        raise DatabaseError(
            f"There is no non-standard database or file named {name}.{hint} To load it from tape, add --tape REEL."
        )
    raise DatabaseError(f"There is no database or file named {name}.{hint}")


def open_cataloged(name: str) -> Database:
    """Open a database by name, and never a file. It is left in the format that it has."""
    name = database_name(name)
    return _by_name(name, own_only=False) or Database(Catalog().require(name), name)


def open_reels(reels: Sequence[Path]) -> Database:
    """Load tapes as a temporary database, with whatever additional information they hold."""
    from wise_shell.building.pipeline import build_file
    from wise_shell.tapes.reels import mount

    name = str(reels[0])
    options = BuildOptions(no_ai=not any(tape.header.has_ai for tape in mount(reels)))
    return temporary_database(name, lambda scratch: build_file(name, reels, options, scratch, Reporter())[0])


def last_used() -> str:
    with suppress(OSError, UsageError, UnicodeError):
        name = database_name((data_directory() / "last-database").read_text(encoding="utf-8"))
        if Catalog().path(name) or Catalog.site().path(name):
            return name
    return SAMPLE


def remember(database: Database) -> None:
    if not database.temporary and database.name != last_used():
        with suppress(OSError, WiseError), replacing(data_directory() / "last-database") as draft:
            draft.write_text(database.name, encoding="utf-8")
