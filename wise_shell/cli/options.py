"""Options that several subcommands share."""

import os
import re
from pathlib import Path

import click

from wise_shell.cli.paths import ArgumentPath
from wise_shell.model.definition import load_definition
from wise_shell.query.registry import DIALECTS
from wise_shell.text.decoding import check_encoding
from wise_shell.text.patterns import on_demand

PATH = ArgumentPath(path_type=Path, readable=False)
DIALECT = click.Choice(list(DIALECTS), case_sensitive=False)
REJECTED = 3
# 500000   40M   1.5 GB   2GiB
_SIZE = on_demand(r"(?P<number> [0-9]{1,15} (?:\.[0-9]+)? ) [ ]? (?P<unit>[KMGT]?) I?B?", re.VERBOSE)
_UNITS = {"": 1, "K": 1 << 10, "M": 1 << 20, "G": 1 << 30, "T": 1 << 40}


def _size(_: click.Context, __: click.Parameter, text: str | None) -> int | None:
    if text is None:
        return None
    parts = _SIZE.fullmatch(text.upper())
    if not parts or not (size := int(float(parts["number"]) * _UNITS[parts["unit"]])):
        raise click.BadParameter("give a size such as 500000, 40M or 2G.")
    return size


def cores() -> int:
    return len(os.sched_getaffinity(0)) if hasattr(os, "sched_getaffinity") else os.cpu_count() or 1


define = click.option(
    "--define",
    "definition",
    type=PATH,
    metavar="FILE.toml",
    callback=lambda _, __, path: path and load_definition(path),
    help="A definition: prefix, keys, display, a table's columns.",
)
encoding = click.option(
    "--encoding",
    metavar="NAME",
    callback=lambda _, __, name: name and check_encoding(name),
    help="The sources' encoding, if it is not UTF-8 or Windows-1252.",
)
thesaurus = click.option("--thesaurus", type=PATH, metavar="FILE", help="MeSH, ERIC's thesaurus or a table.")
jobs = click.option(
    "--jobs",
    type=click.IntRange(1, 256),
    default=cores,
    metavar="N",
    help="Processes; by default one per core.",
)
scheduler = click.option("--scheduler", metavar="ADDRESS", help="Read the sources on this Dask cluster.")
rejects = click.option("--rejects", type=PATH, metavar="DIR", help="Where to save rejected records.")
reel_size = click.option(
    "--reel-size", "reel_bytes", callback=_size, metavar="SIZE", help="Start a new reel after, say, 40M."
)
replace = click.option("--replace", is_flag=True, help="Overwrite what is there.")
no_ai = click.option("--no-ai", is_flag=True, help="Keywords only, without the additional information.")
yes = click.option("--yes", "-y", is_flag=True, help="Answer every question with YES.")
as_json = click.option("--json", "as_json", is_flag=True, help="Print one JSON object per result.")
lines = click.option("-e", "lines", multiple=True, metavar="LINE", help="Run this line. May be repeated.")
