"""Lucene 8, as Debian's liblucene8-java has it, run by the programs in java/."""

import shutil
import subprocess
from collections import Counter
from collections.abc import Mapping, Sequence
from pathlib import Path

import msgspec

from benchmarks.bench import SkippedError, digest, made, versions
from benchmarks.measure import Run, progress
from benchmarks.portable import Days, Leaf, Part, Phrase, Terms, leaves

_JAR_FOLDER = Path("/usr/share/java")
_JARS = ("lucene-core-8*.jar", "lucene-queries-8*.jar", "lucene-analyzers-common-8*.jar", "gson.jar")
_SOURCES = Path(__file__).with_name("java")
# This collector costs a single thread the least.
_OPTIONS = ("-Xms2g", "-Xmx4g", "-XX:+UseParallelGC")

# A strategy's lines in order, by set number.
Lines = Mapping[int, Part]


def need_java() -> list[Path]:
    """Gives the libraries."""
    jars = [max(_JAR_FOLDER.glob(pattern), default=None) for pattern in _JARS]
    if not (shutil.which("java") and shutil.which("javac") and all(jars)):
        raise SkippedError(
            "Lucene needs a JDK of 17 or later, liblucene8-java and libgoogle-gson-java. --no-peers times WISE alone"
        )
    return jars


def _usual_way(leaf: Leaf) -> str:
    """The query that Lucene's manual offers for a part, by its name in Ways.java."""
    if isinstance(leaf, Terms | Days):
        return "term and prefix queries" if isinstance(leaf, Terms) else "point range"
    return "phrase queries" if isinstance(leaf.match, Phrase) else "intervals"


class Lucene:
    """An index of a file of rows, so many times over. It is kept in a folder, with the queries chosen for it."""

    def __init__(self, folder: Path, rows: Path, copies: int) -> None:
        folder.mkdir(exist_ok=True)
        classes, self._index, self._job = folder / "classes", folder / "index", folder / "job.json"
        self._class_path = ":".join(map(str, [classes, *need_java()]))
        sources = sorted(_SOURCES.glob("*.java"))
        program = digest([source.read_text(encoding="utf-8") for source in sources])
        self._choices = self._index / f"choices-{program}.json"

        def compile_sources() -> None:
            subprocess.run(["javac", "-cp", self._class_path, "-d", classes, *sources], check=True)

        def index() -> None:
            progress("Building Lucene's index.")
            self._java("Indexer", rows, copies, self._index)

        made(classes, program, compile_sources)
        made(self._index, [versions(rows), copies, (_SOURCES / "Indexer.java").read_text(encoding="utf-8")], index)

    def _java(self, *arguments: object) -> bytes:
        command = ["java", *_OPTIONS, "-cp", self._class_path, *map(str, arguments)]
        return subprocess.run(command, check=True, stdout=subprocess.PIPE).stdout

    def _ask(self, program: str, job: object) -> bytes:
        self._job.write_bytes(msgspec.json.encode(job))
        return self._java(program, self._index, self._job)

    def choose(self, strategies: Sequence[Lines]) -> dict[Leaf, str]:
        """The quickest way to search for each part. Each is tried only once for an index."""
        names = {leaf: digest(leaf) for lines in strategies for part in lines.values() for leaf in leaves(part)}
        known = msgspec.json.decode(self._choices.read_bytes()) if self._choices.exists() else {}
        if untried := [leaf for leaf, name in names.items() if name not in known]:
            progress(f"Finding Lucene's quickest query for each of {len(untried):,} parts of lines.")
            known |= zip(map(names.get, untried), msgspec.json.decode(self._ask("Chooser", untried)), strict=True)
            self._choices.write_bytes(msgspec.json.encode(known))
        return {leaf: known[name] for leaf, name in names.items()}

    def ways_used(self, strategies: Sequence[Lines]) -> dict[str, int]:
        return dict(Counter(self.choose(strategies).values()).most_common())

    def passes(
        self, strategies: Sequence[Lines], warm_ups: int, repeats: int, *, tuned: bool = True
    ) -> list[list[Run]]:
        """For each timed pass, a run of each strategy: with the quickest query for each part, or else the usual one."""
        ways = {leaf: way if tuned else _usual_way(leaf) for leaf, way in self.choose(strategies).items()}
        job = {
            "strategies": [[{"number": n, "part": part} for n, part in lines.items()] for lines in strategies],
            "choices": [{"part": leaf, "way": way} for leaf, way in ways.items()],
            "warmUps": warm_ups,
            "repeats": repeats,
        }
        progress("Timing Lucene.")
        return [[Run(**run) for run in runs] for runs in msgspec.json.decode(self._ask("Timer", job))]
