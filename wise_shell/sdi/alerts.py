"""Selective dissemination of information: telling each profile's owner what is new."""

import os
import re
import sys
from collections.abc import Iterator, Sequence
from contextlib import closing, contextmanager, nullcontext
from dataclasses import dataclass
from datetime import date
from hashlib import sha256
from itertools import chain, count
from pathlib import Path

from wise_shell.disk.files import data_directory, is_a_file, locked, publish, workspace
from wise_shell.disk.platforms import flush_to_disk
from wise_shell.errors import EXPECTED, UsageError, WiseError, describe
from wise_shell.instruments.removals import removed_copies
from wise_shell.output.exports import FOR_BARE_NUMBERS, FORMATS, Export
from wise_shell.sdi.moving import follow_move
from wise_shell.sdi.news import News
from wise_shell.sdi.profiles import Databases, Ran, profile_paths, run_profile
from wise_shell.sdi.state import AlertMemory, LastRun, digest_of, profile_name
from wise_shell.search.saved import read_strategy
from wise_shell.terminal.console import Console
from wise_shell.text.listing import counted

# One document of these formats cannot be followed by another.
_WHOLE_FILES = ("csv", "xlsx", "json", "html")
# What changes in a note as a database grows.
_CHANGING = re.compile(
    r"""
      [0-9]+ (?:[ ]records?)?                           # a count:  12 records
    | ^ .* [ ]ha(?:s|ve) (?=[ ]no[ ] .* [ ]judged)      # the files, in `a.ris and b.ris have no ... judged`
    """,
    re.VERBOSE,
)


@dataclass(frozen=True, kw_only=True)
class Settings:
    database: str | None = None
    extension: str = "txt"
    output_dir: Path | None = None
    dry_run: bool = False
    catch_up: bool = False
    reset: bool = False
    every_copy: bool = False
    moved_from: Path | None = None


def _gist(note: str, path: Path) -> str:
    """What stays the same in a note from night to night: not its numbers, nor the files that it lists."""
    return sha256(_CHANGING.sub("", note.replace(str(path), "")).encode(errors="replace")).hexdigest()[:16]


def _lock(name: str) -> Path:
    return data_directory() / "locks" / f"sdi-{sha256(name.encode()).hexdigest()[:24]}"


def _write_file(export: Export, folder: Path, stem: str, extension: str) -> Path:
    folder.mkdir(parents=True, exist_ok=True)
    with workspace(folder) as scratch:
        with (scratch / "draft").open("wb") as stream:
            FORMATS[extension](export, stream)
        # Two profiles may share a stem, so the choice of a free name is locked.
        with locked(_lock(str(folder.resolve()))):
            endings = chain([""], (f"-{number}" for number in count(2)))
            names = (f"{stem}-{date.today()}{ending}.{extension}" for ending in endings)
            path = next(folder / name for name in names if not os.path.lexists(folder / name))
            publish(scratch / "draft", path)
    return path


def _write_out(export: Export, extension: str) -> None:
    FORMATS[extension](export, sys.stdout.buffer)
    if extension == "txt":
        sys.stdout.buffer.write(b"\n")
    sys.stdout.buffer.flush()
    if is_a_file(sys.stdout):
        flush_to_disk(sys.stdout.fileno())


class _Run:
    def __init__(self, settings: Settings, state: AlertMemory, databases: Databases) -> None:
        self._settings, self._state, self._databases = settings, state, databases
        self.console = Console()
        self.failures = 0

    @contextmanager
    def surviving(self, name: str) -> Iterator[None]:
        """One broken profile does not stop the rest."""
        try:
            yield
        except BrokenPipeError:
            raise
        except EXPECTED as error:
            self.failures += 1
            message = describe(error)
            self.console.note(message if name in message else f"{name}: {message}")

    def _send(self, path: Path, ran: Ran, news: News) -> None:
        settings, database, ordinals = self._settings, ran.sets[-1].database, news.ordinals
        if not database.contents.has_ai and settings.extension not in FOR_BARE_NUMBERS:
            raise WiseError(f"{database.name} has citation numbers only. Use --format text or jsonl.")
        title = f"SDI PROFILE {path.stem}: {len(ordinals)} NEW RECORDS IN {database.name}, {date.today()}"
        search = [(found.number, found.named_line, len(found)) for found in ran.sets]
        copies = removed_copies(ran.session, ran.sets[-1])
        export = Export(database, ordinals, title, search, copies, in_hand=news.in_hand)
        if not settings.output_dir:
            _write_out(export, settings.extension)
        elif settings.dry_run:
            self.console.say(f"{len(ordinals)} NEW RECORDS FOR {path}")
        else:
            written = _write_file(export, settings.output_dir, path.stem, settings.extension)
            self.console.say(f"{len(ordinals)} NEW RECORDS WRITTEN TO {written}")

    def _say(self, path: Path, note: str) -> None:
        self.console.note(note if str(path) in note else f"{path}: {note}")

    def profile(self, path: Path) -> None:
        settings, state, name = self._settings, self._state, profile_name(path)
        with nullcontext() if settings.dry_run else locked(_lock(name)):
            if settings.reset:
                state.forget(name)
                if not (settings.catch_up or settings.dry_run):
                    self._say(path, "forgotten. Its next run reports every match.")
                    return
            digest = digest_of(read_strategy(path).text)
            if not settings.reset and (note := follow_move(state, path, digest, settings.moved_from)):
                self._say(path, note)
            self._alert(path, digest)

    def _alert(self, path: Path, digest: str) -> None:
        settings, state, name = self._settings, self._state, profile_name(path)
        watched = settings.dry_run or sys.stderr.isatty()
        last_run = state.last_run(name)
        ran = run_profile(path, self._databases, settings.database, last_run)
        # The same notes every night would fill a mailbox, and so would their counts as they grow.
        gists = {_gist(note, path): note for note in ran.notes}
        for gist, note in gists.items():
            if watched or not last_run or gist not in last_run.notes:
                self._say(path, note)
        news = News(ran.sets[-1], state, name, every_copy=settings.every_copy)
        if news.ordinals and not settings.catch_up:
            self._send(path, ran, news)
        elif watched and (settings.catch_up or not news.copies):
            marked = len(news.ordinals | news.copies)
            self._say(path, f"{marked} marked as seen." if marked else "nothing new.")
        if news.copies and not settings.catch_up and (watched or news.ordinals):
            left_out = counted(len(news.copies), "record")
            self._say(path, f"{left_out} left out, as copies of works that are reported. --every-copy sends them.")
        if not settings.dry_run:
            this_run = LastRun(digest, ran.answers, tuple(gists))
            state.remember(name, this_run, news.seen(all_sent=settings.catch_up), news.to_cite())


def run_alerts(names: Sequence[str], settings: Settings) -> int:
    """Run profiles, and give the number that failed."""
    with closing(AlertMemory(trial=settings.dry_run)) as state, Databases() as databases:
        run = _Run(settings, state, databases)
        paths: dict[Path, Path] = {}
        for name in names:
            with run.surviving(name):
                paths |= {path.resolve(): path for path in profile_paths(name)}
        if settings.moved_from and len(paths) > 1:
            raise UsageError("--moved-from needs one profile, at its new place.")
        streamed = not (settings.output_dir or settings.catch_up or settings.reset)
        if streamed and settings.extension in _WHOLE_FILES and len(paths) > 1:
            raise UsageError(f"Each profile needs a .{settings.extension} file of its own. Add --output-dir.")
        if streamed and settings.extension == "xlsx" and sys.stdout.isatty():
            raise UsageError("A spreadsheet cannot be shown on a terminal. Add --output-dir.")
        for path in paths.values():
            with run.surviving(str(path)):
                run.profile(path)
    return run.failures
