"""The search shell: a session, and everything else that its commands share."""

import re
from collections.abc import Callable, Iterable, Iterator
from contextlib import contextmanager, suppress
from pathlib import Path
from typing import TYPE_CHECKING

from pyroaring import BitMap

from wise_shell.errors import QueryError, UsageError, WiseError
from wise_shell.index.database import Database
from wise_shell.query import script
from wise_shell.query.description import Dialect
from wise_shell.query.printed.history import own_label
from wise_shell.query.registry import DIALECTS
from wise_shell.query.steps import Step, is_command, is_comment
from wise_shell.search import saved
from wise_shell.search.choosing import ChosenDialect, chosen_dialect
from wise_shell.search.journal import Journal
from wise_shell.search.preambles import Preamble
from wise_shell.search.precedents import Precedents
from wise_shell.search.session import SearchSet, Session
from wise_shell.shell.as_written import steps_as_written
from wise_shell.shell.listed import Listed
from wise_shell.terminal.console import Console
from wise_shell.terminal.registry import Registry
from wise_shell.terminal.results import Note, Output, Result
from wise_shell.terminal.running import Quit, located

if TYPE_CHECKING:
    from wise_shell.instruments.sorting import Sorting

_DEEPEST_RUN = 10


def set_line(found: SearchSet) -> Result:
    data = {"set": found.number, "entries": len(found), "line": found.line, "dialect": found.dialect}
    named = {"name": found.name} if found.name else {}
    return Result([f"SET {found.number} {len(found):>6} ENTRIES"], [data | {"notes": found.notes} | named])


def change_line(old: SearchSet, new: SearchSet) -> Result:
    data = {"set": new.number, "entries": len(new), "was": len(old), "line": new.line}
    return Result([f"SET {new.number} {len(new):>6} ENTRIES, WAS {len(old)}"], [data])


class Shell:
    """`opener` finds a database by name. An unattended shell keeps no journal and closes no database."""

    def __init__(
        self,
        database: Database,
        console: Console,
        opener: Callable[[str], Database],
        registry: "Registry[Shell]",
        *,
        unattended: bool = False,
    ) -> None:
        self.console, self.opener, self.registry, self.unattended = console, opener, registry, unattended
        self.session = Session(database)
        self.journal = None if unattended else Journal(database, scripted=not console.interactive)
        # The numbered lines of the last /BROWSE, /RANK or /SUGGEST, as searches, and how to go on browsing.
        self.listed = Listed()
        self.browse_on: Callable[[bool], Output] | None = None
        # The order in which each set was last on the screen.
        self.shown_orders: dict[int, Sorting] = {}
        # While /RUN runs a file: what is added to the file's set numbers.
        self.offset = 0
        # For each file that is being run, the outermost first: the dialect that comes back when it ends.
        self._outer_dialects: list[str] = []

    @property
    def database(self) -> Database:
        return self.session.database

    @property
    def dialect(self) -> Dialect:
        return DIALECTS[self.session.dialect]

    @property
    def is_running(self) -> bool:
        """Whether the line in hand comes from /RUN, /RESUME or a pasted strategy."""
        return bool(self._outer_dialects)

    @property
    def is_at_prompt(self) -> bool:
        """Whether the line in hand was typed at a terminal, and not read from a file."""
        return self.console.interactive and not self.is_running

    @property
    def makes_offers(self) -> bool:
        """Not within a strategy that is run whole, where an empty set is often meant."""
        is_in_strategy = self.is_running or self.unattended or bool(self.dialect.history)
        return self.is_at_prompt or not is_in_strategy

    def close(self) -> None:
        self.database.close()

    def switch(self, database: Database) -> None:
        old = self.database
        precedents, lenient = self.session.precedents, self.session.lenient
        self.session = Session(database, self.session.dialect)
        self.session.lenient = lenient
        # The records of one database say nothing of another's.
        self.session.precedents = precedents if database is old else Precedents(precedents.answers)
        self.listed, self.browse_on, self.shown_orders = Listed(), None, {}
        if not self.unattended:
            self.journal = Journal(database, scripted=not self.console.interactive)
            old.close()

    def number_of(self, word: str) -> int:
        if not re.fullmatch("#?[0-9]{1,9}", word):
            raise UsageError(f"'{word[:40]}' is not a set number. /SETS lists the sets.")
        return int(word.lstrip("#")) + self.offset

    def set_named(self, word: str) -> SearchSet:
        """The set with a number as typed; the last set if there is none."""
        if not word and not self.session.sets:
            raise UsageError("No set has been made yet. Type a keyword, or ALL() for every record.")
        return self.session[self.number_of(word) if word else self.session.next_number - 1]

    def set_or_all(self, word: str) -> BitMap:
        """The whole database stands in while there is no set."""
        return self.set_named(word).ordinals if word or self.session.sets else self.database.alive

    def leading_set(self, argument: str) -> tuple[SearchSet, str]:
        """The set that an argument may start with, and the rest."""
        parts = re.match(r"(#?[0-9]+)(?:\s+|$)", argument)
        return self.set_named(parts[1] if parts else ""), argument[parts.end() if parts else 0 :]

    def keep_journal(self, *, rewrite: bool = False, only_dialect: bool = False) -> Output:
        """Note the last set for /RESUME, or all the sets again, and the dialect that the user is typing in."""
        if not self.journal:
            return
        try:
            if not only_dialect:
                self.journal.record(self.session.sets, rewrite=rewrite)
            self.journal.record_dialect(self._outer_dialects[0] if self.is_running else self.session.dialect)
        except (OSError, WiseError):
            self.journal = None
            if self.console.interactive:
                yield Note("The data directory cannot be written to, so /RESUME will not have this search.")

    def make_set(self, line: str, number: int | None, dialect: str = "") -> SearchSet:
        """A line that comes with its `dialect` was written by WISE, and has no @ to expand."""
        line, read_as = (line, DIALECTS[dialect]) if dialect else self.listed.expanded(line, self.dialect)
        try:
            found = self.session.search_after(self.offset, line.rstrip(), number, read_as.name)
        except QueryError as error:
            error.line = line
            raise
        self.shown_orders.pop(found.number, None)
        return found

    def announced(self, found: SearchSet) -> Output:
        yield from self.keep_journal()
        yield set_line(found)
        yield from map(Note, found.notes)

    def search(self, line: str, number: int | None = None, dialect: str = "") -> Output:
        found = self.make_set(line, number, dialect)
        yield from self.announced(found)
        yield from map(Note, found.hints())

    def _search_with_advice(self, line: str, number: int | None) -> Output:
        try:
            found = self.make_set(line, number)
        except QueryError as error:
            from wise_shell.shell.advice import advise_on_refusal

            advise_on_refusal(self, line, error)
            raise
        if found:
            yield from self.announced(found)
            yield from map(Note, found.hints())
        else:
            from wise_shell.shell.advice import advised

            yield from advised(self, found)

    def _entered(self, line: str, number: int | None) -> Output:
        """Run a line that is no command: a search, or the number of an offer."""
        if not (offer := self.listed.offer_named(line)):
            return self._search_with_advice(line, number) if self.makes_offers else self.search(line, number)
        self.console.say(offer.guess.line)
        if offer.entries is not None:
            return self.search(offer.guess.line, dialect=offer.guess.dialect)
        command, argument = self.registry.find(offer.guess.line)
        return command.handler(self, argument)

    def _enter(self, line: str, number: int | None = None) -> None:
        self.console.show(self._entered(line, number))

    def deduplicate(self, word: str) -> Output:
        return self.search(f"/DEDUP {self.set_named(word).number - self.offset}")

    def execute(self, line: str) -> None:
        """Run one line as typed."""
        if is_command(line):
            command, argument = self.registry.find(line)
            self.console.show(command.handler(self, argument))
        elif not is_comment(line):
            label = own_label(line, self.session.next_number) if self.dialect.history else 0
            if line[:label].strip().isdigit():
                self.console.note(
                    f"The {line[:label].strip()} was taken as the line's number. To search for it, quote it."
                )
            self._enter(line[label:])

    def run_command_of_a_file(self, line: str) -> None:
        """An unattended shell passes over the commands that only show or write."""
        command, _ = self.registry.find(line)
        if command.unattended or not self.unattended:
            self.execute(line)
        elif command.name == "TRANSLATE":
            # It would have made a list, so a later @1 must not mean the list before that.
            self.listed = Listed()

    def run_steps(self, name: str, steps: Iterable[Step], *, echo: bool = True) -> None:
        """The first bad line stops the run, since later set numbers would shift."""
        for step in steps:
            if echo and step.text.strip():
                self.console.say(f":{step.text}")
            if step.note:
                self.console.note(step.note)
            with located(name, step):
                if is_command(step.text):
                    self.run_command_of_a_file(step.text)
                elif not is_comment(step.text):
                    self._enter(step.text, step.number)

    def run_text(self, name: str, text: str, *, detect: bool, echo: bool = True, folder: Path | None = None) -> None:
        chosen = chosen_dialect(name, text, self.database, self.dialect) if detect else ChosenDialect(self.dialect)
        self.session.dialect = chosen.dialect.name
        if chosen.note:
            self.console.note(chosen.note)
        before = self.session.next_number
        outer = self.session.precedents
        went_well = False
        try:
            self.run_steps(name, steps_as_written(self, text, outer, folder), echo=echo)
            went_well = not any(found.unknown for found in self.session.sets.values() if found.number >= before)
        except Quit:
            went_well = True
            raise
        finally:
            if chosen.advice and not went_well:
                self.console.note(chosen.advice)
            self.session.precedents, self.session.preamble = outer, Preamble()
        if self.dialect.history and (unused := [n for n in self.session.unused() if n >= before]):
            self.console.note(f"The last line never uses set {', '.join(map(str, unused))}.")

    def run_file(self, path: Path, *, detect: bool = True, echo: bool = True) -> None:
        text, notice = saved.read_strategy(path)
        if notice:
            self.console.note(notice)
        if not script.has_steps(text, self.dialect):
            raise WiseError(f"{path} has no search or command in it. Lines that start with '# ' are comments.")
        self.run_text(str(path), text, detect=detect, echo=echo, folder=path.parent)

    @contextmanager
    def renumbering(self, offset: int | None = None) -> Iterator[None]:
        """Within this a strategy runs, until any /QUIT. Its set 1 is the next set, or the one after `offset`."""
        if len(self._outer_dialects) >= _DEEPEST_RUN:
            raise UsageError(f"/RUN is nested more than {_DEEPEST_RUN} deep. Check that no file runs itself.")
        outer = self.offset
        self.offset = self.session.next_number - 1 if offset is None else offset
        self._outer_dialects.append(self.session.dialect)
        try:
            with suppress(Quit):
                yield
        finally:
            self.offset, self.session.dialect = outer, self._outer_dialects.pop()
