"""What a run was given, and the folder in which it keeps what takes long to make."""

import hashlib
import shutil
from collections.abc import Callable, Sequence
from dataclasses import dataclass, field
from pathlib import Path

import msgspec

from benchmarks.measure import Cost, Result, progress, settle_disk, wise


class SkippedError(Exception):
    """A group lacks something that it needs. The message says what."""


def digest(value: object) -> str:
    """A short name for anything that can be written as JSON."""
    return hashlib.sha256(msgspec.json.encode(value, enc_hook=str)).hexdigest()[:20]


def versions(*paths: Path) -> list[object]:
    """What changes when one of some files does."""
    return [(path.name, path.stat().st_size, path.stat().st_mtime_ns) for path in paths]


def made(path: Path, inputs: object, make: Callable[[], Result], kind: type[Result] = object) -> Result:
    """Make a file or folder, unless that was done to the end from the same inputs. Gives what `make` gave then."""
    receipt = path.with_name(f"{path.name}.made")
    if path.exists() and receipt.exists():
        earlier, result = msgspec.json.decode(receipt.read_bytes())
        if earlier == digest(inputs):
            return msgspec.convert(result, kind)
    receipt.unlink(missing_ok=True)
    if path.is_dir():
        shutil.rmtree(path)
    result = make()
    receipt.write_bytes(msgspec.json.encode([digest(inputs), result], enc_hook=str))
    return result


@dataclass(frozen=True)
class Bench:
    folder: Path
    size: int
    repeats: int = 3
    with_peers: bool = True
    pubmed: tuple[Path, ...] = ()
    thesaurus: Path | None = None
    # The folders of published strategies, by dialect.
    strategies: dict[str, tuple[Path, ...]] = field(default_factory=dict)

    @property
    def home(self) -> Path:
        """WISE's data directory. All that depends on the layout of its index is in here."""
        return self.folder / "home"

    def database_folder(self, name: str) -> Path:
        return self.home / "catalog" / f"db-{name}"

    def database(self, name: str, *arguments: Path | str) -> Cost:
        """Have a database as `wise build` makes it from some arguments. Gives what that cost, now or earlier."""

        def build() -> Cost:
            progress(f"Building {name}.")
            settle_disk()
            return wise("build", name, *arguments)

        inputs = [versions(each) if isinstance(each, Path) else each for each in arguments]
        return made(self.database_folder(name), inputs, build, Cost)

    def copy_database(self, name: str, new_name: str) -> None:
        shutil.rmtree(self.database_folder(new_name), ignore_errors=True)
        shutil.copytree(self.database_folder(name), self.database_folder(new_name))
        settle_disk()

    def strategy_files(self, dialect: str) -> list[Path]:
        """The longest come first."""
        paths = [path for folder in self.strategies.get(dialect, ()) for path in sorted(folder.glob("*.txt"))]
        return sorted(paths, key=lambda path: -path.stat().st_size)

    def need_strategies(self, dialects: Sequence[str]) -> None:
        if not any(map(self.strategy_files, dialects)):
            names = " or ".join(f"{dialect.upper()} (--{dialect})" for dialect in dialects)
            raise SkippedError(f"no folder of strategies in .txt files was given as {names}")

    def need_pubmed(self) -> None:
        if not self.pubmed:
            raise SkippedError("no PubMed files were given as PUBMED (--pubmed)")
