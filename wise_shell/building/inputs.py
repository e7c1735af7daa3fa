"""Sorting a build's inputs into tapes and source files, and checking that they belong together."""

import os
from collections.abc import Iterator, Sequence
from pathlib import Path
from typing import NamedTuple

from wise_shell.building.options import Reporter
from wise_shell.errors import DefinitionError, SourceError, TapeError
from wise_shell.index.contents import Reading
from wise_shell.index.store import Store
from wise_shell.index.verify import check_records
from wise_shell.model.definition import Definition
from wise_shell.sources.clutter import is_clutter
from wise_shell.tapes import frames
from wise_shell.tapes.reels import Tape, TapePart, is_tape, mount


class SourceFile(NamedTuple):
    path: Path
    # One that was only found in a folder may prove to be no export without stopping the build.
    in_folder: bool


def _files(paths: Sequence[Path]) -> Iterator[SourceFile]:
    for path in paths:
        if not path.is_dir():
            yield SourceFile(path, in_folder=False)
            continue
        inside = [p for p in path.rglob("*") if not p.is_dir() and not is_clutter(p.relative_to(path))]
        # The order decides which copy of a record stays, and Windows would sort paths without regard to case.
        inside.sort(key=lambda each: each.parts)
        if not inside:
            raise SourceError(f"The folder {path} holds no files. Put your exports in it.")
        yield from (SourceFile(each, in_folder=True) for each in inside)


def sort_inputs(paths: Sequence[Path]) -> list[Tape | SourceFile]:
    """Tapes and source files, in the order given. A tape stands where its first-named reel does."""
    files = list(_files(paths))
    tapes = mount([file.path for file in files if os.access(file.path, os.R_OK) and is_tape(file.path)])
    tape_of = {file.path: tape for tape in tapes for file in tape.files}
    ordered: list[Tape | SourceFile] = []
    for file in files:
        if file.path not in tape_of:
            ordered.append(file)
        elif tape_of[file.path] not in ordered:
            ordered.append(tape_of[file.path])
    return ordered


def agreed_definition(given: Definition | None, stored: Definition | None, tapes: Sequence[Tape]) -> Definition:
    """Records are indexed as they are read, so every input must have been read with the same keys."""
    named = [
        ("the database", stored),
        ("--define", given),
        *((str(t.path), t.header.definition) for t in tapes),
    ]
    (first_name, first), *others = [(name, d) for name, d in named if d is not None] or [("", Definition())]
    for name, other in others:
        if (other.main, other.auxiliary) != (first.main, first.auxiliary):
            raise DefinitionError(
                f"{name} and {first_name} define different main or auxiliary keys. "
                "Read all the sources again with one definition."
            )
    return given or first


class TapeLoader:
    """Copies tapes into scratch stores, joining each KEYWORD tape with its AI tapes."""

    def __init__(self, tapes: Sequence[Tape], has_ai: bool, scratch: Path, reporter: Reporter) -> None:
        self._has_ai, self._scratch = has_ai, scratch
        self._ai = {tape.header.reading: tape for tape in tapes if tape.header.kind == "AI"}
        self._readings: dict[str, Path] = {}
        parts: tuple[TapePart, ...] = ("retrieval", "ai") if has_ai else ("retrieval",)
        total = sum(tape.size(part) for tape in tapes for part in parts)
        self._advance = reporter.stage("LOAD", total) if tapes else lambda _: None

    def load(self, tape: Tape) -> Path:
        path = self._scratch / f"tape-{len(self._readings)}-{id(tape)}"
        with frames.blaming(tape), frames.read_retrieval(tape, path, self._advance) as store:
            for reading in store.contents.readings:
                self._claim(reading, tape)
                if self._has_ai:
                    self._join_ai(reading, tape, store)
            if self._has_ai and tape.header.kind == "DATABASE":
                if not tape.header.has_ai:
                    raise TapeError(f"{tape.path} has no additional information. Build with --no-ai.")
                frames.read_ai(tape, store, 0, self._advance)
            store.contents.has_ai = self._has_ai
            check_records(store, thorough=False)
            store.commit()
        return path

    def _claim(self, reading: Reading, tape: Tape) -> None:
        if reading.token in self._readings:
            raise TapeError(
                f"{tape.path} repeats records that {self._readings[reading.token]} holds, "
                "since one was merged from the other. Give only one of them."
            )
        self._readings[reading.token] = tape.path

    def _join_ai(self, reading: Reading, tape: Tape, store: Store) -> None:
        if not (ai_tape := self._ai.get(reading.token)):
            needed = f"the AI tape {reading.ai_tape}" if reading.ai_tape else "an AI tape, but none was written"
            strays = self._strays(store.contents.readings)
            stray = f" {strays[0].path} belongs to another." if strays else ""
            raise TapeError(f"{tape.path} needs {needed}.{stray} Give it too, or build with --no-ai.")
        with frames.blaming(ai_tape):
            frames.read_ai(ai_tape, store, reading.first, self._advance)

    def _strays(self, more: Sequence[Reading] = ()) -> list[Tape]:
        """The AI tapes that belong to no reading so far, nor to some `more`."""
        wanted = {*self._readings, *(reading.token for reading in more)}
        return [tape for token, tape in self._ai.items() if token not in wanted]

    def finish(self) -> None:
        if strays := self._strays():
            raise TapeError(f"The AI tape {strays[0].path} belongs to none of the KEYWORD tapes given. Leave it out.")
