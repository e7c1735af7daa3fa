"""The journals from which searches are resumed."""

import re
import time
from collections.abc import Iterable
from contextlib import suppress
from pathlib import Path

from wise_shell.disk.files import data_directory
from wise_shell.index.database import Database
from wise_shell.query import registry
from wise_shell.search import saved
from wise_shell.search.session import SearchSet

# So many of a database's searches at the prompt, and as many of its scripted ones.
_KEPT = 20
_SCRIPTED = ".script.wise"
_IN_FORCE = "# The dialect in force is now "


def _is_scripted(path: Path) -> bool:
    return path.name.endswith(_SCRIPTED)


def last_dialect(journal: Path) -> str:
    """The dialect in force when a search ended. Format 1 does not say, so there it is that of the last set."""
    text = saved.read_strategy(journal).text
    names = re.findall(rf"(?m)^{_IN_FORCE}(\w+)", text) or re.findall(r"(?m)^/DIALECT (\w+)", text)
    return registry.named(names[-1]).name if names else registry.NATIVE.name


class Journal:
    """One file for each search of a database, so that shells side by side do not overwrite each other."""

    def __init__(self, database: Database, *, scripted: bool) -> None:
        self._database, self._scripted = database, scripted
        self._folder = data_directory() / "journals" / f"db-{saved.escaped(database.name)[:200]}"
        self._path = self._folder / f"{time.time_ns()}{_SCRIPTED if scripted else '.wise'}"
        self._last: SearchSet | None = None
        # The dialect that the file says is in force, if it says so.
        self._dialect = ""

    def earlier(self) -> list[Path]:
        """The other journals of this database, the latest first. At the prompt, those of scripts come last."""
        others = set(self._folder.glob("*.wise")) - {self._path}
        latest_first = sorted(others, key=lambda path: (path.stat().st_mtime_ns, path.name), reverse=True)
        return latest_first if self._scripted else sorted(latest_first, key=_is_scripted)

    def _prune(self) -> None:
        alike = [path for path in self.earlier() if _is_scripted(path) == self._scripted]
        for old in alike[_KEPT - 1 :]:
            with suppress(OSError):
                old.unlink()

    def record(self, sets: dict[int, SearchSet], *, rewrite: bool = False) -> None:
        """Note the last set, or all of them again."""
        last = next(reversed(sets.values()), None)
        if last is None:
            self._path.unlink(missing_ok=True)
        elif rewrite or not self._path.exists():
            self._folder.mkdir(parents=True, exist_ok=True)
            saved.save(self._path, saved.strategy_text(self._database, sets.values()))
            self._dialect = ""
            self._prune()
        else:
            self._append(saved.set_lines([last], self._last))
        self._last = last

    def record_dialect(self, name: str) -> None:
        """Note the dialect that lines are typed in. That of the last set may be another, as after /FIND or /RUN."""
        if name != self._dialect and self._path.exists():
            self._append([f"{_IN_FORCE}{name}.\n"])
            self._dialect = name

    def _append(self, lines: Iterable[str]) -> None:
        with self._path.open("a", encoding="utf-8", errors="replace", newline="") as journal:
            journal.writelines(lines)
