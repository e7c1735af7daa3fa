"""wise sdi and wise orders"""

from typing import Any

import click

from wise_shell.cli import completion, options, paths
from wise_shell.terminal.console import Console, at_terminal


@click.command()
@click.argument(
    "profiles",
    nargs=-1,
    required=True,
    metavar="PROFILE...",
    callback=paths.expanded,
    shell_complete=completion.profiles,
)
@click.option(
    "--database", metavar="NAME", shell_complete=completion.databases, help="Search this, whatever the profiles name."
)
@click.option("--format", "form", default="text", metavar="F", help="text, ris, bib, csv, xlsx, jsonl, json or html.")
@click.option("--output-dir", type=options.PATH, metavar="DIR", help="Write one dated file per profile.")
@click.option("--dry-run", is_flag=True, help="Show what is new, and change nothing.")
@click.option("--catch-up", is_flag=True, help="Mark every match as seen, without output.")
@click.option("--reset", is_flag=True, help="Forget what has been reported.")
@click.option("--every-copy", is_flag=True, help="Send each new record, even of a work that was reported.")
@click.option("--moved-from", type=options.PATH, metavar="OLD", help="Take over the memory of the profile at OLD.")
def sdi(profiles: tuple[str, ...], form: str, **given: Any) -> int:
    """Report what is new for profiles: files, folders or saved searches."""
    from wise_shell.output.exports import format_named
    from wise_shell.sdi.alerts import Settings, run_alerts

    return 1 if run_alerts(profiles, Settings(extension=format_named(form), **given)) else 0


@click.command()
@options.lines
@options.yes
@options.as_json
def orders(lines: tuple[str, ...], yes: bool, as_json: bool) -> None:
    """Keep purchase requests, orders, vendors and departments."""
    from wise_shell.orders.desk import run_desk

    run_desk(Console(as_json, yes, interactive=at_terminal() and not lines), lines)
