"""wise lint"""

from contextlib import ExitStack
from pathlib import Path

import click

from wise_shell.building.options import BuildOptions
from wise_shell.cli import completion, options
from wise_shell.query import registry
from wise_shell.search import opening
from wise_shell.shell.commands import COMMANDS
from wise_shell.shell.progress import ConsoleReporter
from wise_shell.terminal.console import Console

_HAS_FINDINGS = 3


@click.command()
@click.argument("file", type=options.PATH)
@click.option(
    "--database",
    "name",
    metavar="NAME",
    shell_complete=completion.databases_or_files,
    help="Also check words and headings against this, or an export.",
)
@click.option("--dialect", type=options.DIALECT, help="The file's syntax.")
@options.as_json
def lint(file: Path, name: str | None, dialect: str | None, as_json: bool) -> int:
    """Review a strategy for likely mistakes. Exit status 3 if it has any."""
    from wise_shell.shell.linting import listed, review_file

    console, database = Console(as_json), None
    with ExitStack() as stack:
        if name is not None:
            with ConsoleReporter(console, bars=False) as reporter:
                opened = opening.open_database(name, options=BuildOptions(jobs=options.cores()), reporter=reporter)
            database = stack.enter_context(opened)
        read_as = registry.named(dialect or registry.NATIVE.name)
        found, notes = review_file(file, read_as, database, COMMANDS, detect=not dialect)
    console.show([*notes, listed(found, f"{file}:")])
    return _HAS_FINDINGS if found else 0
