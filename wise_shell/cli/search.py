"""wise [search]"""

from contextlib import closing
from dataclasses import replace as changed
from itertools import groupby
from pathlib import Path
from typing import Any

import click

from wise_shell.building.options import BuildOptions
from wise_shell.cli import completion, options, paths
from wise_shell.cli.subcommands import SUBCOMMANDS
from wise_shell.errors import suggestion
from wise_shell.index.database import Database
from wise_shell.search import opening
from wise_shell.shell import starting
from wise_shell.shell.commands import COMMANDS
from wise_shell.shell.progress import ConsoleReporter
from wise_shell.shell.state import Shell
from wise_shell.terminal.console import Console, at_terminal


class _InOrder(click.Command):
    """Keeps the order in which -e and -f were given."""

    def parse_args(self, ctx: click.Context, args: list[str]) -> list[str]:
        given = self.make_parser(ctx).parse_args(list(args))[2]
        ctx.meta["scripts"] = [each.name for each in given if each.name in ("lines", "files")]
        return super().parse_args(ctx, args)


def _scripts(order: list[str], lines: tuple[str, ...], files: tuple[Path, ...]) -> list[str | Path]:
    next_line, next_file = iter(lines), iter(files)
    scripts: list[str | Path] = []
    for kind, group in groupby(order):
        if kind == "files":
            scripts += [next(next_file) for _ in group]
        else:
            scripts.append("\n".join([next(next_line) for _ in group]))
    return scripts


@click.command(cls=_InOrder)
@click.argument(
    "names", nargs=-1, metavar="[DATABASE]", callback=paths.expanded, shell_complete=completion.databases_or_files
)
@click.option("-N", "non_standard", is_flag=True, help="A database of your own: load it from --tape, or open it.")
@click.option(
    "--tape", "reels", multiple=True, callback=paths.expanded, type=options.PATH, metavar="REEL", help="A reel to load."
)
@options.lines
@click.option("-f", "files", multiple=True, type=options.PATH, metavar="FILE", help="Run this file of lines.")
@click.option("--dialect", type=options.DIALECT, help="The lines' syntax.")
@click.option("--lenient", is_flag=True, help="Pass over a limit that cannot be honoured, with a note.")
@options.as_json
@options.yes
@options.no_ai
@click.option("--temporary", is_flag=True, help="Keep what is loaded only until /QUIT.")
@options.replace
@options.define
@options.thesaurus
@options.encoding
@click.pass_context
def search(context: click.Context, /, names: tuple[str, ...], reels: tuple[Path, ...], **given: Any) -> int:
    """Search a database, or an export. This is what wise alone does."""
    if names[1:] and not reels:
        hint = suggestion(names[0], [name for name in SUBCOMMANDS if name != "search"])
        remedy = hint or " To search several files, join them first with: wise build NAME FILE..."
        raise click.UsageError(f"Give one database or file.{remedy}")
    if given["non_standard"] and not (names or reels):
        raise click.UsageError("-N needs the name of a database.")
    scripts = _scripts(context.meta["scripts"], given["lines"], given["files"])
    console = Console(given["as_json"], given["yes"], interactive=at_terminal() and not scripts)
    reporter = ConsoleReporter(console, bars=console.interactive)
    chosen = {name: given[name] for name in ("definition", "thesaurus", "encoding", "no_ai")}
    build_options = BuildOptions(**chosen, jobs=options.cores())
    greeted = bool(reels) or not scripts
    if greeted:
        console.say(starting.banner())
    with reporter:
        if reels:
            from wise_shell.shell import loading

            # A shell's wildcard after --tape leaves every reel but the first among the names.
            request = loading.Request(
                "".join(names[:1]), [*reels, *map(Path, names[1:])], given["temporary"], given["replace"]
            )
            database = loading.load(request, build_options, reporter)
        else:
            name = names[0] if names else opening.last_used()
            database = opening.open_database(
                name, own_only=given["non_standard"], options=build_options, reporter=reporter
            )
    if database:
        if not database.temporary and not reels and (given["thesaurus"] or given["definition"]):
            database.close()
            raise click.UsageError(f"To change {database.name}, use: wise build {database.name} -U")

        def opener(name: str) -> Database:
            with reporter:
                other = opening.open_database(name, options=changed(build_options, no_ai=False), reporter=reporter)
            opening.remember(other)
            return other

        opening.remember(database)
        with closing(Shell(database, console, opener, COMMANDS)) as shell:
            shell.session.lenient = given["lenient"]
            starting.search(shell, scripts, given["dialect"], greeted=greeted)
    if greeted:
        console.say("END SEARCH")
    return 0 if reporter.is_complete else options.REJECTED
