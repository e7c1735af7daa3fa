"""wise catalog"""

from pathlib import Path

import click

from wise_shell.cli import completion, options, paths
from wise_shell.cli.building import announce
from wise_shell.disk.catalog import Catalog, database_name
from wise_shell.errors import EXPECTED, describe
from wise_shell.index.database import Database
from wise_shell.output.describe import describe_database, describe_reel, size_text
from wise_shell.search import opening
from wise_shell.terminal.console import Console, at_terminal
from wise_shell.terminal.results import Result, tabulated


def _is_reel(name: str) -> bool:
    return Path(name).is_file() and name.upper() not in opening.available()


def _verify(database: Database) -> None:
    from wise_shell.index.verify import verify as check

    with database:
        check(database.store)
        Console().say(f"{database.name} VERIFIED: {len(database)} RECORDS, OK")


@click.group(invoke_without_command=True, subcommand_metavar="[COMMAND] [ARGS]...")
@click.pass_context
def catalog(context: click.Context) -> None:
    """List, show, verify, dump, rename or delete databases."""
    if not context.invoked_subcommand:
        context.invoke(list_databases)


@catalog.command("list")
@options.as_json
def list_databases(as_json: bool) -> None:
    """List the databases."""
    console = Console(as_json)
    rows: list[tuple[str, int, str, str, str]] = []
    for name, standard in opening.available().items():
        try:
            with opening.open_cataloged(name) as database:
                size, updated = size_text(database.store.path.stat().st_size), database.contents.updated
                rows.append((name, len(database), size, updated[:10], "standard" if standard else "non-standard"))
        except EXPECTED as error:
            console.note(f"{name}: {describe(error)}")
    console.show([tabulated(("DATABASE", "RECORDS", "SIZE", "UPDATED", "KIND"), rows)])


@catalog.command()
@click.argument("name", metavar="NAME-OR-REEL", shell_complete=completion.databases_or_files)
@options.as_json
def show(name: str, as_json: bool) -> None:
    """Describe a database or a reel of tape."""
    from wise_shell.tapes.reels import scan

    if _is_reel(name):
        lines, data = describe_reel(scan(Path(name)))
    else:
        with opening.open_cataloged(name) as database:
            lines, data = describe_database(database)
    Console(as_json).show([Result(lines, [data])])


@catalog.command()
@click.argument(
    "names",
    nargs=-1,
    required=True,
    metavar="NAME-OR-REELS...",
    callback=paths.expanded,
    shell_complete=completion.databases_or_files,
)
def verify(names: tuple[str, ...]) -> None:
    """Check every page and record of a database, or of the reels of a tape."""
    reels = [Path(name) for name in names if _is_reel(name)]
    for name in names:
        if Path(name) not in reels:
            _verify(opening.open_cataloged(name))
    if reels:
        _verify(opening.open_reels(reels))


@catalog.command()
@click.argument("name", shell_complete=completion.databases)
@click.option("--tape", required=True, type=options.PATH, metavar="OUT.tap", help="The tape to write.")
@options.reel_size
@options.replace
def dump(name: str, tape: Path, reel_bytes: int | None, replace: bool) -> None:
    """Write a database to tape."""
    from wise_shell.tapes.writing import check_output, write_tapes

    check_output(tape, replace)
    with opening.open_cataloged(name) as database:
        announce(write_tapes(database.store, database.name, [("DATABASE", tape)], reel_bytes))
        Console().say(f"{len(database)} RECORDS DUMPED")


@catalog.command()
@click.argument("old", shell_complete=completion.own_databases)
@click.argument("new")
def rename(old: str, new: str) -> None:
    """Give a database another name."""
    console, old, new = Console(), database_name(old), database_name(new)
    Catalog().rename(old, new, console.note)
    console.say(f"{old} RENAMED TO {new}")


@catalog.command()
@click.argument("name", shell_complete=completion.own_databases)
@options.yes
def delete(name: str, yes: bool) -> None:
    """Remove a database from the catalog. Its tapes and sources stay."""
    console, name = Console(yes=yes, interactive=at_terminal()), database_name(name)
    Catalog().require(name)
    if not console.interactive or console.confirm(f"Delete {name}?"):
        Catalog().delete(name, console.note)
        console.say(f"{name} DELETED")
