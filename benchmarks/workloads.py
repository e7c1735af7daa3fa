"""Each group of measurements. Ratios are WISE's cost over the other's, so lower is better."""

import shutil
import subprocess
import sys
from functools import partial
from pathlib import Path
from statistics import median

from benchmarks import corpus, queries
from benchmarks.engines import PEERS, Engine, Wise, action_line, timed
from benchmarks.measure import BIN, REPEATS, Cost, durations, megabytes, process, report, seconds, wise
from wise_shell import Session, open_database
from wise_shell.disk.catalog import Catalog
from wise_shell.shell import commands  # noqa: F401 (importing them registers them)
from wise_shell.shell.commands import COMMANDS
from wise_shell.shell.completion import search_choices
from wise_shell.shell.state import Shell
from wise_shell.terminal.console import Console
from wise_shell.terminal.results import Result

MAIN = "MAIN"
_READ = 100_000


def milliseconds(**times: float) -> str:
    return durations(times)


def _source(folder: Path, size: int) -> Path:
    path = folder / f"{size}.jsonl"
    return path if path.exists() else corpus.write_jsonl(path, size)


def build(folder: Path, size: int, peers: list[str]) -> None:
    source = _source(folder, size)
    times = {"WISE": wise("build", MAIN, source, "--replace").seconds}
    sizes = {"WISE": megabytes(Catalog().require(MAIN).parent)}
    for name in peers:
        shutil.rmtree(folder / name, ignore_errors=True)
        (folder / name).mkdir()
        times[name] = process(sys.executable, "-m", "benchmarks.engines", name, source, folder / name).seconds
        sizes[name] = megabytes(folder / name)
    ratios = [each["WISE"] / each["tantivy"] if "tantivy" in peers else None for each in (times, sizes)]
    report("build, against tantivy", milliseconds(**times), ratios[0], 1.25)
    report("size, against tantivy", ", ".join(f"{name} {mb:.0f} MB" for name, mb in sizes.items()), ratios[1], 1.2)
    shutil.copytree(Catalog().require(MAIN).parent, copy := Catalog().folder / "db-COPY")
    subprocess.run(["sync"], check=True)
    update = wise("build", "COPY", "-U", corpus.write_jsonl(folder / "more.jsonl", 1000, size + 1)).seconds
    shutil.rmtree(copy)
    report("adding 1,000 records, against the build", milliseconds(WISE=update), update / times["WISE"], 0.02)


def _compare(engines: dict[str, Engine], lines: list[queries.Line], timed_from: int) -> dict[str, float]:
    runs = {name: [timed(engine, lines) for _ in range(REPEATS + 1)][1:] for name, engine in engines.items()}
    counts = {name: done[0][0] for name, done in runs.items()}
    for name, theirs in counts.items():
        # Tantivy's slop is not defined as a number of words between, so from there on it need not agree.
        loose = [name == "tantivy" and isinstance(line, queries.Near) for line in lines]
        for at, line in enumerate(lines):
            loose[at] |= isinstance(line, queries.Sets) and any(loose[number - 1] for number in line.numbers)
            if theirs[at] != counts["WISE"][at] and not loose[at]:
                raise SystemExit(f"{name} finds {theirs[at]} and WISE {counts['WISE'][at]} for {action_line(line)}")
    return {name: median(sum(times[timed_from:]) for _, times in done) for name, done in runs.items()}


def search(folder: Path, size: int, peers: list[str]) -> None:
    engines: dict[str, Engine] = {"WISE": Wise(MAIN)} | {name: PEERS[name](folder / name) for name in peers}

    def row(work: str, times: dict[str, float], rivals: list[str], limit: float) -> None:
        best = min((times[name] for name in rivals if name in times), default=None)
        against = "the faster peer" if len(rivals) > 1 else rivals[0]
        report(f"{work}, against {against}", milliseconds(**times), best and times["WISE"] / best, limit)

    row("30-line review", _compare(engines, queries.review(), 0), list(PEERS), 0.2)
    for kind, searches in queries.single().items():
        each = [_compare(engines, lines, -1) for lines in searches]
        mean = {name: sum(times[name] for times in each) / len(each) for name in engines}
        row(kind, mean, ["tantivy"] if kind in ("phrase", "proximity") else list(PEERS), 1)


def _first_page(shell: Shell, line: str) -> None:
    command, argument = COMMANDS.find(line)
    for result in command.handler(shell, argument):
        if isinstance(result, Result):
            list(zip(range(24), result.lines, strict=False))


def _interactions(name: str) -> dict[str, float]:
    with open_database(name) as database:
        shell = Shell(database, Console(), open_database, COMMANDS, unattended=True)
        shell.session.search(corpus.heading(0))
        starts = [corpus.heading(rank)[:3] for rank in range(0, 50, 5)]
        return {
            "Tab": seconds(lambda: [list(search_choices(database, start)) for start in starts]) / len(starts),
            "/BROWSE": seconds(lambda: [_first_page(shell, f"/BROWSE {start}") for start in starts]) / len(starts),
            "first page of /PRINT": seconds(lambda: _first_page(shell, "/PRINT 1"), 25),
        }


def interact(folder: Path, size: int, peers: list[str]) -> None:
    wise("build", "SMALL", _source(folder, 10_000), "--replace")
    small = _interactions("SMALL")
    for work, large in _interactions(MAIN).items():
        report(f"{work}, against 10,000 records", milliseconds(WISE=large, small=small[work]), large / small[work], 2)
    lines = {
        "WISE": [BIN / "wise", MAIN, "-e", corpus.heading(0)],
        "litecli": [BIN / "litecli", "--liteclirc", folder / "liteclirc", "-e", "select 1", folder / "lite.db"],
    }
    times = {
        name: seconds(partial(subprocess.run, line, check=True, capture_output=True), 15)
        for name, line in lines.items()
    }
    report("whole process, against litecli", milliseconds(**times), times["WISE"] / times["litecli"], 1)


def _life_cycle(folder: Path, size: int) -> dict[str, Cost]:
    source, tapes = _source(folder, size), [folder / f"{name}.tap" for name in "kmd"]
    costs = {"build": wise("build", "M", source, "--replace")}
    wise("catalog", "dump", "M", "--tape", tapes[2])
    costs["load"] = wise("-N", "M", "--tape", tapes[2], "--yes", "--replace", "-e", "/QUIT")
    costs["export"] = wise("M", "-e", "ALL()", "-e", f"/EXPORT 1 {folder / 'all.ris'}")
    wise("read", source, "--keyword-tape", tapes[0])
    wise("read", _source(folder, 10_000), "--keyword-tape", folder / "more.tap", "--replace")
    costs["merge"] = wise("merge", tapes[0], folder / "more.tap", "--output", tapes[1])
    for path in (*tapes, folder / "all.ris"):
        path.unlink()
    wise("catalog", "delete", "M", "--yes")
    return costs


def memory(folder: Path, size: int, peers: list[str]) -> None:
    fewer = size * 3 // 10
    small = _life_cycle(folder, fewer)
    for work, cost in _life_cycle(folder, size).items():
        figures = f"{cost.megabytes:.0f} MB, and {small[work].megabytes:.0f} MB"
        report(f"memory of {work}, against {fewer:,} records", figures, cost.megabytes / small[work].megabytes, 1.3)


def other(folder: Path, size: int, peers: list[str]) -> None:
    with open_database(MAIN) as database:
        shell = Shell(database, Console(), open_database, COMMANDS, unattended=True)
        found = len(shell.session.search(f"TEXT({corpus.stem(20)})"))
        for key in ("KEYWORD", "AUTHOR"):
            report(
                f"/RANK {key} on {found:,} records",
                milliseconds(WISE=seconds(partial(_first_page, shell, f"/RANK {key}"), 1)),
            )
        for line in ("TEXT(b$)", "TEXT($ing)"):
            report(f"`{line}`", milliseconds(WISE=seconds(partial(Session(database).search, line), 1)))
    for number in range(500):
        lines = (queries.Keyword(corpus.heading(100 + number)), queries.Prefix(corpus.stem(100 + number)))
        (folder / "profiles").mkdir(exist_ok=True)
        (folder / f"profiles/{number}.wise").write_text(
            "\n".join([f"/DATABASE {MAIN}", *map(action_line, lines), "1*2"])
        )
    alerts = ("sdi", folder / "profiles")
    report("500 SDI profiles", milliseconds(first=wise(*alerts).seconds, again=wise(*alerts).seconds))
    count = min(size, _READ)
    wise("build", "R", corpus.write_pubmed_xml(folder / "read.xml", count), "--replace")
    wise("R", "--yes", "-e", "ALL()", "-e", f"/EXPORT 1 {folder / 'read.ris'}")
    for name, path in (("RIS", "read.ris"), ("PubMed XML", "read.xml")):
        rate = count / wise("build", "R", folder / path, "--replace").seconds
        report(f"build from one file of {name}", f"{rate:,.0f} records a second")
    report(f"/DEDUP of {count:,} records", milliseconds(WISE=wise("R", "-e", "ALL()", "-e", "/DEDUP 1").seconds))


GROUPS = {work.__name__: work for work in (build, search, interact, memory, other)}
