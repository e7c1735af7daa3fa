"""Reviewing a file, whose commands are read but never run, and showing the findings."""

from collections.abc import Iterator, Sequence
from pathlib import Path

from wise_shell.errors import WiseError
from wise_shell.index.database import Database
from wise_shell.instruments.lint.review import findings, knowledge_of
from wise_shell.query import script
from wise_shell.query.description import Dialect
from wise_shell.query.lint.findings import Finding
from wise_shell.query.lint.reading import Knowledge
from wise_shell.query.lint.strategy import Strategy
from wise_shell.search import choosing, saved
from wise_shell.search.preambles import Preamble, preambles
from wise_shell.shell.state import Shell
from wise_shell.shell.unrun import CHANGING_SETS, MAKING_A_SET, UnrunStep, unrun_steps
from wise_shell.terminal.registry import Registry
from wise_shell.terminal.results import Note, Result
from wise_shell.text.listing import counted


def _read_command(strategy: Strategy, read: UnrunStep) -> None:
    """A command uses the sets that it names, and may use the last."""
    if read.command != "NAME":
        strategy.note_sets_named(f"{read.argument} {strategy.last_number}")
    if read.command in MAKING_A_SET:
        strategy.add_set(read.step, read.dialect)
    elif read.command in CHANGING_SETS:
        strategy.is_numbering_known = False


def _strategies(text: str, dialect: Dialect, knowledge: Knowledge, commands: Registry[Shell]) -> Iterator[Strategy]:
    """A text has several if it changes its database, since the sets then start again."""
    strategy, said_above = Strategy(knowledge), preambles(text)
    for read in unrun_steps(text, dialect, commands):
        step = read.step
        if step.number is None and (preamble := said_above.get(step.origins[0].line)):
            step.number = preamble.number
        if read.refusal:
            strategy.add_fault(step, read.refusal)
        elif read.changes_database:
            yield strategy
            strategy = Strategy(knowledge)
        elif read.command:
            _read_command(strategy, read)
        else:
            strategy.add_search(step, read.dialect)
    yield strategy


def thesaurus_notes(database: Database | None, dialect: Dialect) -> list[Note]:
    if database is None or database.thesaurus.name or not dialect.writing.heading:
        return []
    return [Note(f"{database.name} has no thesaurus, so any headings were checked only for their spelling.")]


def review_file(
    path: Path, dialect: Dialect, database: Database | None, commands: Registry[Shell], *, detect: bool
) -> tuple[list[Finding], list[Note]]:
    """Where two dialects fit a file, either will do if they give the same findings."""
    text, notice = saved.read_strategy(path)
    if not script.has_steps(text, dialect):
        raise WiseError(f"{path} has no search in it. Lines that start with '# ' are comments.")
    knowledge, remarks = knowledge_of(database), preambles(text)

    def said_above(line: int) -> Preamble:
        return remarks.get(line, Preamble())._replace(folder=path.parent)

    def review(read_as: Dialect) -> list[Finding]:
        strategies = _strategies(text, read_as, knowledge, commands)
        return [finding for strategy in strategies for finding in findings(strategy, database, None, said_above)]

    def outcome(read_as: Dialect) -> object:
        return [(finding.line, finding.column, finding.rule) for finding in review(read_as)]

    chosen = choosing.ChosenDialect(dialect)
    if detect:
        chosen = choosing.dialect_by_outcome(str(path), text, knowledge.keys or (), dialect, outcome, "findings")
    notes = [Note(each) for each in (notice, chosen.note, chosen.advice) if each]
    return review(chosen.dialect), notes + thesaurus_notes(database, chosen.dialect)


def listed(found: Sequence[Finding], place: str) -> Result:
    """`place` is what stands before each line's number."""
    lines = [f"{place}{each.line}:{each.column}: {each.rule}: {each.message}" for each in found]
    total = counted(len(found), "finding").upper() if found else "NO FINDINGS"
    return Result([*lines, total], [each._asdict() for each in found])
