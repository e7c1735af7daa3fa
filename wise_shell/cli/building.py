"""wise build, wise read and wise merge"""

from collections.abc import Sequence
from pathlib import Path
from typing import Any

import click

from wise_shell.building.options import BuildOptions
from wise_shell.cli import completion, options, paths
from wise_shell.index.tally import Tally
from wise_shell.shell.progress import ConsoleReporter, sources_table
from wise_shell.terminal.console import Console
from wise_shell.terminal.results import Result


def announce(reels: Sequence[Path]) -> None:
    """As in 1976, say on which reel of the output each tape file ended."""
    from wise_shell.tapes.reels import scan

    console = Console()
    for number, path in enumerate(reels, 1):
        console.say(f"REEL # {number} IS {path}")
        for file in scan(path):
            if not file.continued:
                console.say(f"EOF RECORD WRITTEN ON TAPE REEL # {number}")


def _conclude(tally: Tally, reporter: ConsoleReporter) -> int:
    reporter.console.say(str(tally))
    if reporter.read:
        reporter.console.note("\n".join(sources_table(reporter.read)))
    return 0 if tally.is_complete else options.REJECTED


@click.command()
@click.argument("name", shell_complete=completion.own_databases)
@click.argument("inputs", nargs=-1, callback=paths.expanded, type=options.PATH, metavar="INPUT...")
@click.option("-U", "--update", is_flag=True, help="Add to the database, replacing records by identity.")
@options.replace
@click.option("--delete", type=options.PATH, metavar="FILE", help="With -U: citation numbers to remove.")
@click.option("--restore", type=options.PATH, metavar="FILE", help="With -U: deleted citation numbers to let back in.")
@click.option("--again", is_flag=True, help="With -U: read even the files that were read before.")
@options.define
@options.thesaurus
@options.no_ai
@click.option("--tape", type=options.PATH, metavar="OUT.tap", help="Write to tape instead of the catalog.")
@options.reel_size
@options.encoding
@options.rejects
@options.jobs
@options.scheduler
def build(name: str, inputs: tuple[Path, ...], update: bool, replace: bool, **given: Any) -> int:
    """Make or update a database from exports, folders or tapes."""
    from wise_shell.building.commands import TapeOutput, build_database, build_tape

    tape, reel_bytes = given.pop("tape"), given.pop("reel_bytes")
    if update and replace:
        raise click.UsageError("Give -U or --replace, not both.")
    if not inputs and not (update and (given["thesaurus"] or given["delete"] or given["definition"])):
        raise click.UsageError("Give a name, and then at least one file: wise build NAME FILE...")
    if Path(name).is_file() and Path(name).suffix:
        raise click.UsageError(f"{name} is a file. The database's name comes first: wise build NAME FILE...")
    if reel_bytes and not tape:
        raise click.UsageError("--reel-size needs --tape.")
    reels: list[Path] = []
    with ConsoleReporter(Console()) as reporter:
        chosen = BuildOptions(**given)
        if tape:
            tally, reels = build_tape(name, inputs, TapeOutput(tape, reel_bytes, replace), update, chosen, reporter)
        else:
            tally = build_database(name, inputs, update=update, replace=replace, options=chosen, reporter=reporter)
    reporter.console.show([Result(reporter.listed)])
    announce(reels)
    return _conclude(tally, reporter)


@click.command()
@click.argument("sources", nargs=-1, callback=paths.expanded, required=True, type=options.PATH, metavar="SOURCE...")
@click.option("--keyword-tape", required=True, type=options.PATH, metavar="K.tap", help="The sorted keywords.")
@click.option("--ai-tape", type=options.PATH, metavar="A.tap", help="The additional information.")
@options.define
@options.reel_size
@options.replace
@options.encoding
@options.rejects
@options.jobs
@options.scheduler
def read(sources: tuple[Path, ...], keyword_tape: Path, ai_tape: Path | None, **given: Any) -> int:
    """Read exports onto a KEYWORD tape and an AI tape."""
    from wise_shell.building.commands import TapeOutput, read_to_tapes

    output = TapeOutput(keyword_tape, given.pop("reel_bytes"), given.pop("replace"))
    with ConsoleReporter(Console()) as reporter:
        tally, reels = read_to_tapes(sources, output, ai_tape, BuildOptions(**given), reporter)
    announce(reels)
    return _conclude(tally, reporter)


@click.command()
@click.argument("tapes", nargs=-1, callback=paths.expanded, required=True, type=options.PATH, metavar="K.tap...")
@click.option("--output", "-o", required=True, type=options.PATH, metavar="MERGED.tap", help="The tape to write.")
@options.reel_size
@options.replace
@options.jobs
def merge(tapes: tuple[Path, ...], output: Path, reel_bytes: int | None, replace: bool, jobs: int) -> None:
    """Merge KEYWORD tapes into one."""
    from wise_shell.building.commands import TapeOutput, merge_tapes

    with ConsoleReporter(Console()) as reporter:
        count, reels = merge_tapes(tapes, TapeOutput(output, reel_bytes, replace), BuildOptions(jobs=jobs), reporter)
    announce(reels)
    Console().say(f"MERGED {count} RECORDS")
