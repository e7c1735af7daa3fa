"""Loading a non-standard database from tape, with the dialogue of 1976."""

import sys
from dataclasses import dataclass, replace
from pathlib import Path

from wise_shell.building.options import BuildOptions
from wise_shell.disk.catalog import Catalog, database_name
from wise_shell.errors import DatabaseError, TapeError, WiseError
from wise_shell.index.database import Database
from wise_shell.output.describe import size_text
from wise_shell.search.opening import open_database, temporary_database
from wise_shell.shell.progress import ConsoleReporter
from wise_shell.terminal.console import Console, yes_or_no


@dataclass(frozen=True)
class Request:
    """Without a name, the database keeps the one on its tape."""

    name: str
    reels: list[Path]
    temporary: bool
    replace: bool


def _agreed(console: Console, question: str, *, declined: bool = False) -> bool:
    """An option that has `declined` a question outranks --yes."""
    if declined or console.yes:
        answer: bool | None = not declined
    elif sys.stdin.isatty():
        while (answer := yes_or_no(console.ask(f"{question} "))) is None:
            console.note("Answer YES or NO.")
        return answer
    else:
        _, line = next(console.piped, (0, ""))
        answer = yes_or_no(line)
    if answer is None:
        raise WiseError(f"{question} The input has no YES or NO for this. Pipe the answers in, or add --yes.")
    console.say(f"{question} {'YES' if answer else 'NO'}")
    return answer


def load(request: Request, options: BuildOptions, reporter: ConsoleReporter) -> Database | None:
    """Nothing, if the user will not pay."""
    from wise_shell.building.commands import build_database
    from wise_shell.building.pipeline import build_file
    from wise_shell.tapes.reels import mount

    console, tapes = reporter.console, mount(request.reels)
    if sum(tape.header.kind == "DATABASE" for tape in tapes) > 1:
        raise TapeError(
            f"{tapes[0].path} and {tapes[1].path} are reels of different tapes. Give the reels of one, "
            "or join the tapes with wise build."
        )
    name = database_name(request.name or tapes[0].header.name)
    has_ai = any(tape.header.has_ai for tape in tapes)
    keywords, ai = (sum(tape.size(part) for tape in tapes) for part in ("retrieval", "ai"))
    if not console.yes:
        more = f", and {size_text(ai)} more with the additional information" if ai and has_ai else ""
        console.note(f"The price is disk space: about {size_text(keywords)}{more}.")
    if not _agreed(console, "DO YOU WANT TO PAY TO LOAD THE DATABASE?"):
        return None
    wanted = _agreed(console, "DO YOU ALSO WANT TO LOAD THE ADDITIONAL INFORMATION?", declined=options.no_ai)
    kept = _agreed(console, "DO YOU WANT TO CATALOG THE DATABASE?", declined=request.temporary)
    if wanted and not has_ai and tapes[0].header.kind == "DATABASE":
        console.note(f"{tapes[0].path} has no additional information, so only its keywords are loaded.")
        wanted = False
    if kept and Catalog().path(name) and not request.replace:
        raise DatabaseError(
            f"{name} is already in your catalog. Open it without --tape, load under another name, or add --replace."
        )
    options = replace(options, no_ai=not wanted)
    console.say("PARDON ME WHILE I COLLECT MY MEMORY")
    with reporter:
        if kept:
            build_database(name, request.reels, replace=request.replace, options=options, reporter=reporter)
            database = open_database(name, own_only=True)
        else:
            database = temporary_database(
                name, lambda scratch: build_file(name, request.reels, options, scratch, reporter)[0]
            )
    console.say("DATABASE LOADED")
    return database
