"""The benchmarks' command line, and the list of their groups."""

import os
import shutil
import tempfile
import traceback
from collections.abc import Callable, Sequence
from functools import partial
from pathlib import Path

import click

from benchmarks import commands, growth, memory, nested, published, real, synthetic, whole_process, xml_builds
from benchmarks.bench import Bench, SkippedError
from benchmarks.measure import duration, once, progress

GROUPS: dict[str, Callable[[Bench], None]] = {
    "real": real.describe,
    "ovid": published.ovid,
    "heaviest": published.heaviest,
    "commands": commands.on_real_records,
    "process": whole_process.beside_litecli,
    "xml": xml_builds.from_pubmed_files,
    "nested": nested.wide_proximity,
    "build": synthetic.build,
    "search": synthetic.search,
    "other": synthetic.other,
    "growth": growth.five_times,
    "memory": memory.life_cycle,
}
_FILE = click.Path(exists=True, dir_okay=False, resolve_path=True, path_type=Path)
_FOLDER = click.Path(exists=True, file_okay=False, resolve_path=True, path_type=Path)
_LISTING = "\b\nGroups:\n" + "\n".join(f"  {name:9} {group.__doc__}" for name, group in GROUPS.items())


def run_groups(bench: Bench, names: Sequence[str]) -> None:
    """One group's failure does not cost the others their turn, but it is the run's."""
    print(f"| Work, at a size of {bench.size:,} | Measured | Ratio | Target |\n|---|---|--:|---|", flush=True)
    skipped, failed = [], []
    for name in names:
        try:
            taken = once(partial(GROUPS[name], bench))
            progress(f"The group {name} took {duration(taken)}.")
        except SkippedError as reason:
            skipped.append(f"Skipped {name}: {reason}.")
        except (Exception, SystemExit) as error:
            traceback.print_exc()
            failed.append(f"FAILED {name}: {error}")
    if skipped or failed:
        print("", *skipped, *failed, sep="\n")
    if failed:
        raise SystemExit(1)


@click.command(epilog=_LISTING)
@click.argument("groups", nargs=-1, type=click.Choice(list(GROUPS)), metavar="[GROUP]...")
@click.option("--size", type=click.IntRange(10_000), default=100_000, help="Records in each database.")
@click.option(
    "--folder",
    type=click.Path(file_okay=False, resolve_path=True, path_type=Path),
    help="Keep corpora, indexes and each line's results here, and use them again.",
)
@click.option("--rebuild", is_flag=True, help="Build WISE's databases again, and keep the rest of the folder.")
@click.option("--pubmed", type=_FILE, multiple=True, help="A PubMed .xml.gz file. May be repeated.")
@click.option("--thesaurus", type=_FILE, help="MeSH, for explosions.")
@click.option("--ovid", type=_FOLDER, multiple=True, help="A folder of Ovid strategies. May be repeated.")
@click.option("--wos", type=_FOLDER, multiple=True, help="The same for Web of Science.")
@click.option("--scopus", type=_FOLDER, multiple=True, help="The same for Scopus.")
@click.option("--repeats", type=click.IntRange(1), default=3, help="Timed runs of each strategy.")
@click.option("--no-peers", is_flag=True, help="Measure WISE alone.")
def main(
    groups: tuple[str, ...],
    size: int,
    folder: Path | None,
    rebuild: bool,
    pubmed: tuple[Path, ...],
    thesaurus: Path | None,
    repeats: int,
    no_peers: bool,
    **strategies: tuple[Path, ...],
) -> None:
    """Run some groups of measurements, or all. A ratio is WISE's cost over the other's, so lower is better."""
    with tempfile.TemporaryDirectory() as scratch:
        bench = Bench(folder or Path(scratch), size, repeats, not no_peers, pubmed, thesaurus, strategies)
        if rebuild and bench.home.exists():
            shutil.rmtree(bench.home)
        bench.home.mkdir(parents=True, exist_ok=True)
        os.environ["WISE_HOME"] = str(bench.home)
        run_groups(bench, groups or list(GROUPS))
