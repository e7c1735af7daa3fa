"""wise translate"""

from pathlib import Path

import click

from wise_shell.cli import options
from wise_shell.query.registry import DIALECTS
from wise_shell.shell.commands import COMMANDS
from wise_shell.terminal.console import Console
from wise_shell.terminal.results import Note, Result

_HAS_LOSSES = 3


@click.command()
@click.argument("file", type=options.PATH)
@click.option("--to", "target", type=options.DIALECT, required=True, help="The syntax to write.")
@click.option("--from", "--dialect", "source", type=options.DIALECT, help="The file's syntax, if it cannot be told.")
@options.as_json
def translate(file: Path, target: str, source: str | None, as_json: bool) -> int:
    """Write a strategy for another platform. Exit status 3 if that is not exact."""
    from wise_shell.shell.translating import translated_file

    translation, places, notes = translated_file(file, DIALECTS.get(source or ""), DIALECTS[target], COMMANDS)
    losses = [Note(f"{file}:{line}: {loss}") for line, each in places for loss in each.losses]
    data = ({"line": line, **each.data()} for line, each in places)
    Console(as_json).show([*map(Note, notes), Result(translation.text.splitlines(), data), *losses])
    return _HAS_LOSSES if any(each.drift for each in translation.sets) else 0
