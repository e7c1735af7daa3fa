"""What a run was given, and the folder in which it keeps what takes long to make."""

import hashlib
import shutil
from collections.abc import Callable
from dataclasses import dataclass, field
from pathlib import Path
from typing import TypeVar

import msgspec

from benchmarks.measure import Cost, wise

Result = TypeVar("Result")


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
        inputs = [versions(each) if isinstance(each, Path) else each for each in arguments]
        return made(self.database_folder(name), inputs, lambda: wise("build", name, *arguments), Cost)

    def need_pubmed(self) -> None:
        if not self.pubmed:
            raise SkippedError("no PubMed files were given (PUBMED, or --pubmed)")
