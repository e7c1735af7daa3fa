"""/EDIT, /SAVE, /SAVED, /RUN and /RESUME: working with a strategy as a whole."""

from datetime import datetime
from itertools import starmap

from wise_shell.errors import QueryError, UsageError
from wise_shell.query.description import Dialect
from wise_shell.query.lines import is_dedup
from wise_shell.query.registry import NATIVE
from wise_shell.query.registry import named as dialect_named
from wise_shell.query.steps import is_command
from wise_shell.search import saved
from wise_shell.search.journal import last_dialect
from wise_shell.shell.commands.finding import find, line_for
from wise_shell.shell.state import Shell, change_line
from wise_shell.terminal.registry import command, path_argument, refuse_argument
from wise_shell.terminal.results import Note, Output, Result, status, table


def _saved_names(shell: Shell) -> list[str]:
    return list(saved.saved_searches())


def _as_search(shell: Shell, line: str) -> tuple[str, Dialect]:
    """A set's new line, and its dialect. Without its slash, a command would be taken for a keyword."""
    if not is_command(line) or is_dedup(line):
        return shell.listed.expanded(line, shell.dialect)
    named, argument = shell.registry.find(line)
    name, _, rest = argument.partition(" ")
    if named.name == "DIALECT" and rest.strip() and not is_command(rest):
        return shell.listed.expanded(rest.strip(), dialect_named(name))
    if named is not find:
        raise UsageError(f"/{named.name} cannot be a set's new line. Give a search, /FIND words or /DEDUP set.")
    return line_for(shell, argument), NATIVE


@command("EDIT", "set new-line", unattended=True)
def edit(shell: Shell, argument: str) -> Output:
    """Change a set, and remake those that depend on it.

    The new line is read in the present dialect, unless it starts with /DIALECT name or is /FIND words. It
    may use only earlier sets. If it or any later line fails, nothing changes. At the prompt, /EDIT with a
    set alone offers its line for editing.
    """
    word, _, line = argument.partition(" ")
    if shell.offset:
        raise UsageError("/EDIT cannot be renumbered. Change the line in the file itself.")
    old = shell.set_named(word)
    if not line.strip() and word and shell.console.interactive and old.dialect == shell.session.dialect:
        line = shell.console.ask(f"SET {old.number}: ", old.line)
    if not (line := line.strip()):
        raise UsageError("The new line is missing. The form is /EDIT set new-line.")
    try:
        line, dialect = _as_search(shell, line)
        changes = shell.session.edit(old.number, line, dialect=dialect.name)
    except QueryError as error:
        error.line = line
        raise
    yield from shell.keep_journal(rewrite=True)
    yield from starmap(change_line, changes)
    edited = shell.session[old.number]
    yield from map(Note, (*edited.notes, *edited.hints()))


@command("SAVE", "name", _saved_names)
def save(shell: Shell, argument: str) -> Output:
    """Keep this search, to /RUN again or use as a standing alert.

    It is a plain file that you may edit. A name with a folder, or ending in .wise or .txt, is written
    there. Any other goes to your data directory.
    """
    last = shell.set_named("")
    name = argument.strip('"')
    if not name:
        raise UsageError("A name is missing. The form is /SAVE name.")
    path = saved.saved_path(name)
    if shell.console.may_write(path):
        saved.save(path, saved.strategy_text(shell.database, shell.session.sets.values()))
        count = len(shell.session.sets)
        yield status(f"{count} SETS SAVED IN {path}", sets=count, file=str(path))
        if last.unknown and not last:
            yield Note(f"An alert would watch the last set, {last.number}, which finds nothing. /UNDO removes it.")


@command("SAVED")
def saved_command(shell: Shell, argument: str) -> Output:
    """List the saved searches."""
    refuse_argument("SAVED", argument)
    found = saved.saved_searches()
    if not found:
        return [Note("No search has been saved yet. /SAVE name keeps this one.")]
    rows = [(name, f"{datetime.fromtimestamp(path.stat().st_mtime):%Y-%m-%d %H:%M}") for name, path in found.items()]
    data = ({"name": name, "saved": when, "file": str(found[name])} for name, when in rows)
    return [
        Result(table(rows, ("NAME", "SAVED")), data),
        Note(f"They are files in {saved.searches_folder()}"),
    ]


@command("RUN", "name-or-file", _saved_names, unattended=True)
def run(shell: Shell, argument: str) -> Output:
    """Run a saved search, or a file in any dialect, on this database.

    Its sets are renumbered to follow those that are already there. The first bad line stops it.
    """
    path = saved.find_strategy(str(path_argument(argument)))
    with shell.renumbering():
        shell.run_file(path)
    return ()


@command("RESUME", "[n]")
def resume(shell: Shell, argument: str) -> Output:
    """Restore this database's last search, after /QUIT or a crash.

    The lines are run again, so counts follow any update. /RESUME 2 restores the search before that one. At the prompt
    you go on in the dialect that you were using, and in a script in that of the last set.
    """
    earlier = shell.journal.earlier() if shell.journal else []
    if not earlier:
        raise UsageError(f"There is no earlier search of {shell.database.name} to resume.")
    if argument not in ("", *map(str, range(1, len(earlier) + 1))):
        raise UsageError(f"/RESUME takes a number from 1 to {len(earlier)}, counting back from the latest search.")
    journal = earlier[int(argument or 1) - 1]
    shell.session.dialect = last_dialect(journal)
    with shell.renumbering():
        shell.run_file(journal)
        last_shown = shell.session.dialect
    if not shell.console.interactive:
        # A script goes on in the dialect of the last set, as it did in 1.0.0.
        shell.session.dialect = last_shown
    if last_shown == shell.session.dialect:
        return ()
    return [Note(f"The dialect is {shell.session.dialect.upper()} again, as it was when that search ended.")]
