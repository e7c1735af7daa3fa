"""Numbered sets over one database. Nothing here prints."""

from collections.abc import Callable, Collection, Iterable, Iterator, Mapping
from copy import copy
from dataclasses import dataclass, field, replace

from pyroaring import BitMap

from wise_shell.errors import QueryError, UsageError
from wise_shell.index.database import Database
from wise_shell.model.records import Record
from wise_shell.query import lines, registry
from wise_shell.search import plan
from wise_shell.search.bind import Binding, bind
from wise_shell.search.evaluate import Evaluator
from wise_shell.search.known_files import KnownFiles, files_read
from wise_shell.search.preambles import FileRead, Preamble
from wise_shell.search.precedents import NO_PRECEDENTS, Answers, Precedents
from wise_shell.search.scope import Scope, no_such_set
from wise_shell.text.listing import some_of


@dataclass(frozen=True, eq=False)
class SearchSet:
    """The result of one line. Its length is the count; iterating gives the Records."""

    number: int
    line: str
    dialect: str
    notes: tuple[str, ...]
    parsed: Binding = field(repr=False)
    ordinals: BitMap = field(repr=False)
    unknown: tuple[plan.Key, ...] = field(repr=False)
    database: Database = field(repr=False)
    # What decided between the readings of the line.
    answers: Answers = field(repr=False, default_factory=dict)
    # A name or remark that its user gave it.
    name: str = ""
    # The count that was printed beside its line.
    published: int | None = None

    @property
    def named_line(self) -> str:
        return f"{self.line}  # {self.name}" if self.name else self.line

    @property
    def query(self) -> plan.Query:
        return self.parsed.query

    @property
    def is_loose(self) -> bool:
        """Whether it depends on a limit that was passed over, so that its count may be wrong."""
        return self.parsed.is_loose

    @property
    def files(self) -> tuple[FileRead, ...]:
        """Those that its line read with KNOWN( )."""
        return files_read(self.query)

    def __len__(self) -> int:
        return len(self.ordinals)

    def __iter__(self) -> Iterator[Record]:
        return self.database.records(self.ordinals)

    def hints(self) -> list[str]:
        """Advice on each keyword of the line that no record has."""
        if not self.unknown:
            return []
        from wise_shell.search.hints import hints

        return hints(self.database, self.unknown)


# Some set numbers, each with the set that it now stands for, if any.
Change = Mapping[int, SearchSet | None]


def _evaluator(database: Database, sets: Mapping[int, SearchSet]) -> Evaluator:
    return Evaluator(database, lambda number: sets[number].ordinals)


def _made(scope: Scope, sets: Mapping[int, SearchSet], number: int, line: str, dialect: str) -> SearchSet:
    """The set that a line makes, after some others."""
    database = scope.database
    binding = bind(line, registry.named(dialect), scope)
    evaluator = _evaluator(database, sets)
    with lines.within_depth():
        ordinals = evaluator.run_line(binding.query)
        others = [(_evaluator(database, sets).run(query), note) for query, note in binding.otherwise]
    doubts = (note.format(count=len(other)) for other, note in others if other != ordinals)
    database.store.check_unchanged()
    kept = (
        f"{database.name} now has {text} as one term, but this line keeps the meaning that it was written with."
        for text in dict.fromkeys(scope.kept_apart)
    )
    notes = (*kept, *binding.notes, *doubts, *evaluator.notes)
    return SearchSet(number, line, dialect, notes, binding, ordinals, tuple(evaluator.unknown), database, scope.answers)


class Session:
    """A search in progress. `dialect` is the name of the one that its lines are in."""

    def __init__(self, database: Database, dialect: str = registry.NATIVE.name) -> None:
        self.database = database
        self.dialect = registry.named(dialect).name
        self.sets: dict[int, SearchSet] = {}
        # For the lines that follow, if they were written earlier.
        self.precedents = NO_PRECEDENTS
        self.preamble = Preamble()
        # Whether a limit that cannot be honoured is passed over, with a note.
        self.lenient = False
        # For each change to the sets, the change that takes it back.
        self._reversals: list[Change] = []
        lines.allow_depth()

    @property
    def next_number(self) -> int:
        return next(reversed(self.sets), 0) + 1

    def __getitem__(self, number: int) -> SearchSet:
        if number not in self.sets:
            raise no_such_set(number, self.sets)
        return self.sets[number]

    def _apply(self, change: Change) -> None:
        last = self.next_number - 1
        fills_gap = any(number < last and number not in self.sets for number in change)
        for number, found in change.items():
            if found is None:
                del self.sets[number]
            else:
                self.sets[number] = found
        if fills_gap:
            self.sets = dict(sorted(self.sets.items()))

    def _change(self, change: Change) -> None:
        self._reversals.append({number: self.sets.get(number) for number in sorted(change)})
        self._apply(change)

    def _add(self, found: SearchSet) -> SearchSet:
        self._change({found.number: replace(found, name=self.preamble.name, published=self.preamble.published)})
        return self.sets[found.number]

    def _scope(self, sets: Mapping[int, SearchSet], offset: int = 0, files: tuple[FileRead, ...] = ()) -> Scope:
        lenient = self.lenient or self.preamble.lenient
        known = KnownFiles(files + self.preamble.files, self.preamble.folder)
        return Scope(self.database, sets, offset, self.precedents, lenient=lenient, files=known)

    def search(self, line: str, *, number: int | None = None, dialect: str | None = None) -> SearchSet:
        """Make the next set, or set `number`, which may skip ahead. A QueryError leaves no set."""
        number = lines.checked_number(number, self.next_number)
        chosen = registry.named(dialect or self.dialect).name
        return self._add(_made(self._scope(self.sets), self.sets, number, line, chosen))

    def search_after(self, offset: int, line: str, number: int | None, dialect: str) -> SearchSet:
        """Run a line of a strategy whose set 1 is set `offset + 1` here. The set keeps the line renumbered."""
        number = self.preamble.number if number is None else number
        if not offset:
            return self.search(line, number=number, dialect=dialect)
        number = lines.checked_number(number, self.next_number - offset) + offset
        meant = bind(line, registry.named(dialect), self._scope(self.sets, offset))
        renumbered = lines.renumbered(line, meant.set_names, offset)
        found = _made(self._scope(self.sets), self.sets, number, renumbered, dialect)
        if [name.number - offset for name in found.parsed.set_names] != [name.number for name in meant.set_names]:
            raise QueryError("A number here would be read as one of your earlier sets. Put it in quotes.")
        return self._add(found)

    def edit(self, number: int, line: str, *, dialect: str | None = None) -> list[tuple[SearchSet, SearchSet]]:
        """Redefine a set and remake those that depend on it, all or nothing. Gives each old and new set."""
        changes = {number: self[number]}
        remade: dict[int, SearchSet] = {}
        for old in self.sets.values():
            if old.number == number:
                remade[number] = _made(
                    self._scope(remade, files=old.files), remade, number, line, dialect or self.dialect
                )
            elif old.parsed.sets_used & changes.keys():
                changes[old.number] = old
                remade[old.number] = self._made_again(old, remade, KnownFiles(earlier=old.query))
            else:
                remade[old.number] = old
        self._change({changed: replace(remade[changed], name=old.name) for changed, old in changes.items()})
        return [(old, self.sets[changed]) for changed, old in changes.items()]

    def remade(self, is_stale: Callable[[SearchSet], bool]) -> list[SearchSet]:
        """Some sets, and those that depend on them, as their lines would make them now. Nothing is changed."""
        sets: dict[int, SearchSet] = {}
        fresh: dict[int, SearchSet] = {}
        for number, old in self.sets.items():
            if is_stale(old) or old.parsed.sets_used & fresh.keys():
                new = self._made_again(old, sets, KnownFiles(old.files))
                fresh[number] = replace(new, name=old.name, published=old.published)
            sets[number] = fresh.get(number, old)
        return list(fresh.values())

    def replace_for_good(self, remade: Iterable[SearchSet]) -> None:
        """Earlier changes can no longer be undone, since that could bring back a set that is out of date."""
        self._apply({found.number: found for found in remade})
        self._reversals.clear()

    def _made_again(self, old: SearchSet, sets: Mapping[int, SearchSet], files: KnownFiles) -> SearchSet:
        lenient = bool(old.parsed.passed_over)
        as_before = Scope(self.database, sets, 0, Precedents(old.answers), lenient=lenient, files=files)
        return _made(as_before, sets, old.number, old.line, old.dialect)

    def rename(self, number: int, name: str) -> None:
        self._change({number: replace(self[number], name=name)})

    def drop(self, numbers: Collection[int]) -> Change:
        """Remove some sets, unless any other needs one. The rest keep their numbers."""
        change: Change = {self[number].number: None for number in numbers}
        staying = [found for found in self.sets.values() if found.number not in change]
        if needed := [number for found in staying for number in found.parsed.sets_used if number in change]:
            users = [str(found.number) for found in staying if min(needed) in found.parsed.sets_used]
            raise UsageError(
                f"Set {min(needed)} is used by set {some_of(users)}, so nothing was dropped. "
                "Drop them together, or /EDIT what uses it."
            )
        self._change(change)
        return change

    def undo(self, after: int = 0) -> Change:
        """Take back the last change, provided that it was to sets numbered `after` some other."""
        if not self._reversals or any(number <= after for number in self._reversals[-1]):
            raise UsageError("There is nothing to undo.")
        self._apply(change := self._reversals.pop())
        return change

    def copy(self) -> "Session":
        """A session with the same sets, whose changes are its own."""
        other = copy(self)
        other.sets, other._reversals = dict(self.sets), list(self._reversals)
        return other

    def tried(self, line: str, dialect: str) -> SearchSet:
        """The set that a line would make. It is not kept."""
        return _made(self._scope(self.sets), self.sets, self.next_number, line, dialect)

    def evaluate(self, query: plan.Query) -> BitMap:
        """The ordinals that a query finds, without making a set."""
        return _evaluator(self.database, self.sets).run(query)

    def unused(self, by: int | None = None) -> list[int]:
        """The sets that one does not depend on: by default, the last."""
        needed = {by or self.next_number - 1}
        for found in reversed(self.sets.values()):
            if found.number in needed:
                needed |= found.parsed.sets_used
        return [number for number in self.sets if number not in needed]
