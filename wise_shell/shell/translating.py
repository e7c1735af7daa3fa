"""Translating a file, whose commands are read but never run."""

from collections.abc import Iterator
from functools import partial
from pathlib import Path
from typing import NamedTuple

from wise_shell.errors import UsageError, WiseError
from wise_shell.query import registry
from wise_shell.query.description import Dialect
from wise_shell.query.lines import is_dedup
from wise_shell.query.steps import Step
from wise_shell.query.syntax import Question
from wise_shell.query.translate.strategy import TranslatedSet, Translation
from wise_shell.search import choosing, saved
from wise_shell.search.preambles import Preamble, is_preamble, preambles
from wise_shell.search.precedents import Answers, answers_above, decisive, remarked
from wise_shell.shell.state import Shell
from wise_shell.shell.unrun import CHANGING_SETS, MAKING_A_SET, unrun_steps
from wise_shell.terminal.registry import Registry
from wise_shell.terminal.running import located


class TranslatedFile(NamedTuple):
    """`places` has the line of the file on which each set starts. `notes` tell how the file was read."""

    translation: Translation
    places: list[tuple[int, TranslatedSet]]
    notes: list[str]


def _searches(name: str, text: str, dialect: Dialect, commands: Registry[Shell]) -> Iterator[tuple[Step, Dialect]]:
    """A file's searches, each with its dialect. A command that bears on its sets refuses it, unless it is /DEDUP."""
    has_searched = False
    for read in unrun_steps(text, dialect, commands):
        with located(name, read.step):
            if read.refusal:
                raise UsageError(read.refusal)
            if read.changes_database and has_searched:
                raise UsageError("A second search starts here. Give each a file of its own.")
            is_search = not read.command or is_dedup(read.step.text)
            if not is_search and read.command in (*MAKING_A_SET, *CHANGING_SETS):
                raise UsageError(f"/{read.command} needs a database. /RUN this file on one, and then use /TRANSLATE.")
        if is_search:
            has_searched = True
            yield read.step, registry.NATIVE if read.command else read.dialect


def _own_comments(text: str) -> dict[int, str]:
    """The comments that the file's author wrote, and not WISE, by line number."""
    answers = remarked(text)
    return {
        number: line.strip().removeprefix("# ")
        for number, line in enumerate(text.split("\n"), 1)
        if line.lstrip().startswith("# ") and number not in answers
        if not (is_preamble(line) or line.startswith("# WISE strategy, format"))
    }


def _remembered(answers: Answers, question: Question) -> bool | None:
    return answers.get(decisive(question) or question)


def _translated(name: str, text: str, source: Dialect, target: Dialect, commands: Registry[Shell]) -> TranslatedFile:
    result = TranslatedFile(Translation(target), [], [])
    said_above, answers, comments = preambles(text), remarked(text), _own_comments(text)
    last_line = 0
    for step, dialect in _searches(name, text, source, commands):
        line = step.origins[0].line
        preamble = said_above.get(line, Preamble())
        remarks = [*(said for number, said in comments.items() if last_line < number < line), preamble.name]
        with located(name, step):
            translated = result.translation.add(
                step.text,
                dialect,
                step.number or preamble.number or result.translation.next_number,
                remark="; ".join(filter(None, remarks)),
                answer=partial(_remembered, answers_above(answers, line)),
            )
        result.places.append((line, translated))
        if step.note:
            result.notes.append(f"{name}:{line}: {step.note}")
        last_line = step.origins[-1].line
    if not result.places:
        raise WiseError(f"{name} has no search in it. Lines that start with '# ' are comments.")
    return result


def translated_file(path: Path, source: Dialect | None, target: Dialect, commands: Registry[Shell]) -> TranslatedFile:
    """Where two dialects fit a file, either will do if they give the same translation."""
    text, notice = saved.read_strategy(path)

    def outcome(read_as: Dialect) -> str | None:
        try:
            return _translated(str(path), text, read_as, target, commands).translation.text
        except WiseError:
            return None

    chosen = choosing.ChosenDialect(source or registry.NATIVE)
    if not source:
        chosen = choosing.dialect_by_outcome(str(path), text, (), chosen.dialect, outcome, "translations")
    result = _translated(str(path), text, chosen.dialect, target, commands)
    result.notes[:0] = filter(None, (notice, chosen.note, chosen.advice))
    return result
