"""Declaring commands. A prompt lists its own in one Registry, which feeds dispatch, help and completion."""

import re
from collections.abc import Callable, Collection, Iterable, Iterator, Sequence
from importlib import import_module
from inspect import cleandoc
from pathlib import Path
from typing import Any, Generic, NamedTuple, TypeVar

from msgspec import Struct

from wise_shell.disk.platforms import typed_path
from wise_shell.errors import UsageError, suggestion
from wise_shell.terminal.results import Output, Result, table
from wise_shell.text.folding import plain_typography
from wise_shell.text.patterns import on_demand
from wise_shell.text.widths import wrap

State = TypeVar("State")
Handler = Callable[[State, str], Output]

# An error repeats no more of a line than this.
_LONGEST_NAME = 64
_WITH_DESTINATION = on_demand(
    r"""
    (?P<rest> (?: "[^"]*" | [^"] )*? )      # a TO in quotes is passed over:  "back to school.txt" TO out.txt
    (?:^|\s+) TO (?:\s+|$) (?P<file>.*)
    """,
    re.IGNORECASE | re.VERBOSE,
)


class Command(Struct, Generic[State], frozen=True):
    """The handler's docstring is its help, and the first line of that its summary."""

    name: str
    arguments: str
    handler: Handler[State]
    # What Tab offers after the name, besides the capitalised words in `arguments`.
    choices: Callable[[State], Sequence[str]] | None = None
    # Whether it bears on which sets are made. An SDI profile's other commands only show or write, and are passed over.
    unattended: bool = False
    # The end of its help, where that has to be worked out.
    more_help: str = ""

    @property
    def usage(self) -> str:
        return f"/{self.name} {self.arguments}".rstrip()

    @property
    def help(self) -> str:
        return f"{cleandoc(self.handler.__doc__ or '')} {self.more_help}".rstrip()

    @property
    def summary(self) -> str:
        return self.help.partition("\n")[0].rstrip()

    def words(self, state: State) -> list[str]:
        return [*re.findall(r"\b[A-Z]{2,}\b", self.arguments), *(self.choices(state) if self.choices else ())]

    def explained(self, width: int) -> Result:
        paragraphs = ("\n".join(wrap(" ".join(p.split()), min(width or 80, 100))) for p in self.help.split("\n\n"))
        lines = [self.usage, "", *"\n\n".join(paragraphs).split("\n")]
        return Result(lines, [{"command": self.usage, "help": self.help}])


def command(
    name: str,
    arguments: str = "",
    choices: Callable[[Any], Sequence[str]] | None = None,
    *,
    unattended: bool = False,
    more_help: str = "",
) -> Callable[[Handler[State]], Command[State]]:
    """Make a Command of a function. It takes effect once it is listed in a Registry."""
    return lambda handler: Command(name, arguments, handler, choices, unattended, more_help)


class Unloaded(NamedTuple):
    """The name of a command, and of the module that declares it, which is imported when the command is wanted."""

    name: str
    module: str
    # The heading that /HELP puts it under.
    task: str

    def load(self) -> Command[Any]:
        declared = vars(import_module(self.module)).values()
        return next(each for each in declared if isinstance(each, Command) and each.name == self.name)


class Registry(Generic[State]):
    """The commands of one prompt, in the order in which /HELP shows them.

    The `senior` names were released first, so they keep their abbreviations whatever commands are added.
    """

    def __init__(self, commands: Iterable[Command[State] | Unloaded], senior: Collection[str] = ()) -> None:
        self._listed = {each.name: each for each in commands}
        self.names = list(self._listed)
        self.senior = senior

    def named(self, name: str) -> Command[State]:
        listed = self._listed[name]
        return listed.load() if isinstance(listed, Unloaded) else listed

    @property
    def commands(self) -> dict[str, Command[State]]:
        return {name: self.named(name) for name in self.names}

    def find(self, line: str) -> tuple[Command[State], str]:
        """The command that a line names or abbreviates, and the rest of the line."""
        parts = re.match(r"\s*/?(?P<name>\S*)", plain_typography(line)[:_LONGEST_NAME])
        assert parts
        name = parts["name"].upper()
        fitting = _fitting(name, self.names, self.senior)
        if len(fitting) == 1:
            return self.named(fitting[0]), line[parts.end() :].strip()
        if fitting and name:
            raise UsageError(f"/{name} could be {' or '.join('/' + known for known in fitting)}. Type more of it.")
        hint = suggestion(f"/{name}", [f"/{known}" for known in self.names]) or " /HELP lists the commands."
        raise UsageError(f"/{name} is not a command.{hint}")

    def takes_file(self, line: str) -> bool:
        return bool(re.match(r"\s*/\S+ ", line)) and "file" in self.find(line)[0].arguments

    def by_task(self) -> dict[str, list[str]]:
        """The names of the commands that were listed with a task. This loads none of them."""
        tasks: dict[str, list[str]] = {}
        for each in self._listed.values():
            if isinstance(each, Unloaded):
                tasks.setdefault(each.task, []).append(each.name)
        return tasks

    def overview(self, names: Sequence[str] = ()) -> Iterator[str]:
        """A line for each of some commands, or of all."""
        return table([(f"  /{name}", self.named(name).summary) for name in names or self.names])


def _fitting(word: str, choices: Sequence[str], senior: Collection[str]) -> list[str]:
    """The choices that a word could mean. T is THESAURUS, if that is senior and TERMS is not."""
    if word in choices:
        return [word]
    fitting = [choice for choice in choices if choice.startswith(word)]
    seniors = [choice for choice in fitting if choice in senior]
    return seniors if len(seniors) == 1 else fitting


def one_of(word: str, choices: Sequence[str], senior: Collection[str] = ()) -> str | None:
    """The choice that a word spells or abbreviates, in any case."""
    fitting = _fitting(word.upper(), choices, senior) if word else []
    return fitting[0] if len(fitting) == 1 else None


def refuse_argument(name: str, argument: str) -> None:
    if argument:
        raise UsageError(f"/{name} takes nothing after it. Leave out '{argument[:40]}'.")


def path_argument(text: str) -> Path:
    if not (name := re.sub(r'^["“\'](.*)["”\']$', r"\1", text.strip())) or "\0" in name:
        raise UsageError("The name of a file is missing. /HELP with the command's name shows its form.")
    return typed_path(name)


def split_destination(argument: str) -> tuple[str, Path | None]:
    """An argument without the `TO file` that may end it, and that file."""
    parts = _WITH_DESTINATION.fullmatch(argument)
    return (parts["rest"], path_argument(parts["file"])) if parts else (argument, None)
