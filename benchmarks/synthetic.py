"""The groups that use the synthetic corpus at the run's size, beside SQLite FTS5 and tantivy."""

import shutil
import sys
from collections.abc import Sequence
from contextlib import closing
from pathlib import Path

from benchmarks import corpus, queries
from benchmarks.bench import Bench, made, versions
from benchmarks.commands import first_page, new_shell
from benchmarks.engines import Engine, Wise, action_line, mean_times
from benchmarks.measure import Cost, duration, durations, megabytes, once, process, progress, report, settle_disk, wise
from wise_shell import Session, open_database

MAIN = "MAIN"
_PEERS = ("FTS5", "tantivy")
_ADDED = 1000
_PROFILES = 500
_MOST_READ = 100_000


def source(bench: Bench, count: int, first: int = 1) -> Path:
    path = bench.folder / f"synthetic-{first}-to-{first + count - 1}.jsonl"
    made(path, corpus.SEED, lambda: corpus.write_jsonl(path, corpus.records(count, first)))
    return path


def database(bench: Bench) -> Cost:
    """Have the database MAIN. Gives what building it cost."""
    return bench.database(MAIN, source(bench, bench.size))


def _peer_folder(bench: Bench, name: str) -> Path:
    return bench.folder / f"peers-{bench.size}" / name


def _peer(bench: Bench, name: str) -> Cost:
    """Have a peer's index. Gives what building it cost."""
    records, folder = source(bench, bench.size), _peer_folder(bench, name)

    def build_it() -> Cost:
        progress(f"Building {name}'s index.")
        folder.mkdir(parents=True)
        settle_disk()
        return process(sys.executable, "-m", "benchmarks.peers", name, records, folder)

    return made(folder, versions(records), build_it, Cost)


def build(bench: Bench) -> None:
    """Building, size and updating, on synthetic records."""
    costs, sizes = {"WISE": database(bench)}, {"WISE": megabytes(bench.database_folder(MAIN))}
    for name in _PEERS if bench.with_peers else ():
        costs[name], sizes[name] = _peer(bench, name), megabytes(_peer_folder(bench, name))
    slower = costs["WISE"].seconds / costs["tantivy"].seconds if bench.with_peers else None
    larger = sizes["WISE"] / sizes["tantivy"] if bench.with_peers else None
    report(f"**{bench.size:,} synthetic records**", "")
    report("build, against tantivy", ", ".join(f"{name} {cost}" for name, cost in costs.items()), slower, 1.25)
    report("size, against tantivy", ", ".join(f"{name} {size:.0f} MB" for name, size in sizes.items()), larger, 1.2)
    added = source(bench, _ADDED, bench.size + 1)
    bench.copy_database(MAIN, "COPY")
    update = wise("build", "COPY", "-U", added)
    shutil.rmtree(bench.database_folder("COPY"))
    report(
        f"adding {_ADDED:,} records, against the build", f"WISE {update}", update.seconds / costs["WISE"].seconds, 0.02
    )


def check_counts(lines: Sequence[queries.Line], counts: dict[str, list[int]]) -> None:
    """Tantivy's slop is not a number of words between, so it need not agree on a proximity, or on what uses one."""
    uses_slop: list[bool] = []
    for at, line in enumerate(lines):
        inherits = isinstance(line, queries.Sets) and any(uses_slop[number - 1] for number in line.numbers)
        uses_slop.append(inherits or isinstance(line, queries.Near))
        found = {name: theirs[at] for name, theirs in counts.items() if not (name == "tantivy" and uses_slop[at])}
        if len(set(found.values())) > 1:
            raise SystemExit(f"The counts differ for {action_line(line)}: {found}")


def _open_peers(bench: Bench) -> dict[str, Engine]:
    from benchmarks.peers import PEERS

    for name in _PEERS:
        _peer(bench, name)
    return {name: PEERS[name](_peer_folder(bench, name)) for name in _PEERS}


def search(bench: Bench) -> None:
    """A review, and each kind of line, on synthetic records."""
    database(bench)
    peers = _open_peers(bench) if bench.with_peers else {}
    settle_disk()
    with closing(Wise(MAIN)) as fresh, closing(Wise(MAIN, kept_open=True)) as kept:
        for kind, work in queries.works().items():
            times = mean_times({"WISE": fresh, "kept open": kept} | peers, work, check_counts)
            rivals = ("tantivy",) if kind in ("phrase", "proximity") else _PEERS
            against = "the faster peer" if len(rivals) > 1 else rivals[0]
            ratio = times["WISE"] / min(map(times.get, rivals)) if peers else None
            report(f"{kind}, against {against}", durations(times), ratio, 1)
    if peers:
        report("sets", "FTS5 keeps them in temporary tables. Tantivy's Python API cannot, so it runs their lines again")


def _ranking_and_wildcards() -> None:
    with open_database(MAIN) as opened:
        shell = new_shell(opened)
        found = len(shell.session.search(f"TEXT({corpus.stem(20)})"))
        for key in ("KEYWORD", "AUTHOR"):
            report(f"/RANK {key} on {found:,} records", duration(first_page(shell, f"/RANK {key}")))
        for line in ("TEXT(b$)", "TEXT($ing)"):
            report(f"`{line}`", duration(once(lambda line=line: Session(opened).search(line))))


def _alerts(bench: Bench) -> None:
    profiles = bench.folder / "profiles"
    profiles.mkdir(exist_ok=True)
    for number in range(_PROFILES):
        lines = (queries.Keyword(corpus.heading(100 + number)), queries.Prefix(corpus.stem(100 + number)))
        (profiles / f"{number}.wise").write_text("\n".join([f"/DATABASE {MAIN}", *map(action_line, lines), "1*2"]))
    for history in bench.home.glob("sdi.sqlite*"):
        history.unlink()
    report(f"{_PROFILES} SDI profiles", f"first {wise('sdi', profiles)}, again {wise('sdi', profiles)}")


def _reading(bench: Bench) -> None:
    count = min(bench.size, _MOST_READ)
    xml, ris = bench.folder / f"synthetic-{count}.xml", bench.folder / f"synthetic-{count}.ris"
    made(xml, corpus.SEED, lambda: corpus.write_pubmed_xml(xml, count))

    def build_from(name: str, path: Path) -> None:
        rate = count / wise("build", "READ", path, "--replace").seconds
        report(f"build from one file of {name}", f"{rate:,.0f} records a second")

    build_from("synthetic PubMed XML", xml)
    made(ris, versions(xml), lambda: wise("READ", "--yes", "-e", "ALL()", "-e", f"/EXPORT 1 {ris}"))
    build_from("synthetic RIS", ris)
    report(f"/DEDUP of {count:,} records", str(wise("READ", "-e", "ALL()", "-e", "/DEDUP 1")))


def other(bench: Bench) -> None:
    """/RANK, broad wildcards, SDI, reading and /DEDUP, on synthetic records."""
    database(bench)
    _ranking_and_wildcards()
    _alerts(bench)
    _reading(bench)
