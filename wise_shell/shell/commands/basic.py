"""/HELP, /SETS, /DATABASE, /DIALECT and /QUIT."""

from wise_shell.errors import UsageError
from wise_shell.model.fields import KEY_FUNCTIONS
from wise_shell.output.describe import describe_database
from wise_shell.query import registry
from wise_shell.query.dialects.action import FILE_FUNCTIONS, FINER_FUNCTIONS, OTHER_FUNCTIONS
from wise_shell.search import opening
from wise_shell.shell import topics
from wise_shell.shell.state import Shell, set_line
from wise_shell.terminal.registry import command, one_of, path_argument, refuse_argument
from wise_shell.terminal.results import Note, Output, Result, status, table
from wise_shell.terminal.running import Quit

_TOPICS = ("COMMANDS", "FUNCTIONS", *topics.TOPICS)
# The topics of release 1.0.0, which keep their abbreviations. Its two vendors' dialects are listed first.
_SENIOR_TOPICS = ("FUNCTIONS", "SEARCHING", "KEYS", "NEWS", *(each.name.upper() for each in registry.VENDORS[:2]))
_OFFERED = ", ".join(topic for topic in _TOPICS if topic.lower() not in registry.DIALECTS)


def _subjects(shell: Shell) -> list[str]:
    return [*_TOPICS, *shell.registry.names]


@command("HELP", "[topic]", _subjects)
def help_command(shell: Shell, argument: str) -> Output:
    """Explain a command or a topic."""
    word = argument.upper().strip("/() ")
    if word in shell.database.functions or word in OTHER_FUNCTIONS | FILE_FUNCTIONS:
        word = "FUNCTIONS"
    elif word in FINER_FUNCTIONS and word not in shell.registry.names:
        word = "FIELDS"
    topic = one_of(word, _subjects(shell), (*_SENIOR_TOPICS, *shell.registry.senior))
    if not word:
        own = [f"{name}( )" for name in shell.database.functions if name not in KEY_FUNCTIONS]
        lines = topics.first_screen(shell.registry)
        lines += [f"This database also has {', '.join(own)}."] if own else []
        lines.append(f"/HELP takes a command, or {_OFFERED}.")
    elif topic == "COMMANDS":
        lines = topics.commands(shell.registry)
    elif topic == "FUNCTIONS":
        lines = [*topics.functions(shell.database)]
    elif topic in topics.TOPICS:
        lines = topics.TOPICS[topic].split("\n")
    elif topic:
        return [shell.registry.named(topic).explained(shell.console.width)]
    else:
        raise UsageError(f"There is no help on {argument}. Give a command, or {_OFFERED}.")
    return [Result(lines, [{"help": "\n".join(lines)}])]


@command("SETS")
def sets(shell: Shell, argument: str) -> Output:
    """List the sets, with their counts and lines."""
    refuse_argument("SETS", argument)
    made = list(shell.session.sets.values())
    if not made:
        return [Note("No set has been made yet.")]
    lines = table([(found.number, len(found), found.named_line) for found in made], ("SET", "ENTRIES", "LINE"))
    return [Result(lines, (data for found in made for data in set_line(found).data))]


@command("DATABASE", "[name]", lambda _: list(opening.available()), unattended=True)
def database(shell: Shell, argument: str) -> Output:
    """Describe this database, or change to another.

    The name may also be the path of an export. Sets belong to one database, so changing starts again at
    set 1. Back in the first database, /RESUME restores them.
    """
    if not argument:
        lines, data = describe_database(shell.database)
        yield Result(lines, [data])
        return
    name = str(path_argument(argument))
    if name.upper().removesuffix(".") != shell.database.name.upper() and name != str(shell.database.source):
        if shell.unattended:
            return
        if shell.is_running:
            yield Note(f"This strategy was written for {name}, and is being run on {shell.database.name}.")
            return
        had_sets = bool(shell.session.sets)
        shell.switch(shell.opener(name))
        if had_sets:
            yield Note("The sets belong to the database that you left. There, /RESUME restores them.")
    now = shell.database
    yield status(f"DATABASE {now.name} {len(now):>6} RECORDS", database=now.name, records=len(now))


@command(
    "DIALECT",
    f"[{'|'.join(registry.DIALECTS).upper()}]",
    unattended=True,
    more_help="For a platform's syntax, give /HELP its name: "
    + ", ".join(f"{each.name.upper()} ({each.title})" for each in registry.VENDORS)
    + ".",
)
def dialect(shell: Shell, argument: str) -> Output:
    """Type the next lines as on Ovid, PubMed or another platform.

    Sets made in one dialect can be combined in another.
    """
    if argument:
        shell.session.dialect = registry.named(argument).name
        yield from shell.keep_journal(only_dialect=True)
    yield status(f"DIALECT {shell.session.dialect.upper()}", dialect=shell.session.dialect)


@command("QUIT", unattended=True)
def quit_command(shell: Shell, argument: str) -> Output:
    """End the search. /RESUME restores it next time."""
    raise Quit
