"""Going through a file's searches and commands without running them, as wise lint and wise translate do."""

from collections.abc import Iterator
from typing import NamedTuple

from wise_shell.errors import UsageError
from wise_shell.query import registry, script
from wise_shell.query.description import Dialect
from wise_shell.query.steps import Step, is_command
from wise_shell.shell.state import Shell
from wise_shell.terminal.registry import Registry

MAKING_A_SET = ("FIND", "KEEP", "DEDUP")
# What these do to the sets cannot be told from their lines.
CHANGING_SETS = ("RUN", "RESUME", "UNDO", "DROP", "EDIT", "EXTRACT")


class UnrunStep(NamedTuple):
    """A step, and the dialect in force at it. It is a search unless it has a `command` or a `refusal`."""

    step: Step
    dialect: Dialect
    # The command's full name, however it was abbreviated.
    command: str = ""
    argument: str = ""
    # Why a line that starts with / cannot be understood.
    refusal: str = ""

    @property
    def changes_database(self) -> bool:
        return self.command == "DATABASE" and bool(self.argument)


def unrun_steps(text: str, dialect: Dialect, commands: Registry[Shell]) -> Iterator[UnrunStep]:
    """The steps up to any /QUIT. Each /DIALECT is followed, and is not among them."""
    for step in script.read_steps(text, dialect):
        if not is_command(step.text):
            yield UnrunStep(step, dialect)
            continue
        try:
            command, argument = commands.find(step.text)
            if command.name == "DIALECT" and argument:
                dialect = registry.named(argument)
        except UsageError as error:
            yield UnrunStep(step, dialect, refusal=str(error))
            continue
        if command.name == "QUIT":
            return
        if command.name != "DIALECT":
            yield UnrunStep(step, dialect, command.name, argument)
