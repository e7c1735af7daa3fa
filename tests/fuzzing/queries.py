"""Targets for the languages: the lines of each dialect, files of them, translation and the linter.

What a target chooses at random, it chooses by its input, so that a saved input fails again.
"""

from contextlib import suppress
from functools import cache, partial
from itertools import takewhile
from random import Random

from tests.fuzzing import oracles, samples
from tests.fuzzing.engine import Target, WrongAnswerError, as_bytes
from tests.fuzzing.printing import printed
from tests.helpers import open_records, write
from tests.query import library, shelf
from wise_shell import QueryError, Session, WiseError
from wise_shell.query import script
from wise_shell.query.registry import DIALECTS, NATIVE, VENDORS
from wise_shell.query.steps import is_command, is_comment
from wise_shell.query.translate.strategy import Translation
from wise_shell.search.choosing import chosen_dialect
from wise_shell.shell.commands import COMMANDS
from wise_shell.shell.linting import review_file

_LONGEST_LINES = 20_000
# Each is run several times over.
_MOST_LINES = 200
_LONGEST_FILE = 5_000


@cache
def _database():
    records = {record.id: record for record in (*library.RECORDS, *shelf.RECORDS)}
    # The translator takes subheadings and types to have only their real words.
    del records["subheading"], records["type"]
    return open_records(records.values(), thesaurus=write("mtrees.bin", shelf.THESAURUS))


def _is_a_search(line):
    return not (is_command(line) or is_comment(line) or "@" in line)


def _searched(dialect, text):
    """A session that has run some lines, up to the first that is refused or that the shell would not search for."""
    session = Session(_database(), dialect.name)
    for line in takewhile(_is_a_search, text.split("\n")[:_MOST_LINES]):
        try:
            session.search(line).hints()
        except QueryError as error:
            oracles.points_into_the_line(error, line)
            break
    return session


def _check_lines(dialect, text):
    oracles.parses_as_lark_does(text.rpartition("\n")[2], dialect)
    session = _searched(dialect, text)
    if session.sets:
        oracles.renumbers_to_the_same_sets(session)
        oracles.translates_as_it_reports(session, NATIVE, at_hand=True)
    return len(session.sets) > text.count("\n")


def _lines(dialect):
    return Target(partial(_check_lines, dialect), samples.lines_of(dialect), samples.WORDS, _LONGEST_LINES)


def _of_any_dialect(check, dialects=(NATIVE, *VENDORS)):
    """A target whose input is a dialect's name, and below it some lines."""

    def check_named(text):
        name, _, rest = text.partition("\n")
        return name in DIALECTS and check(DIALECTS[name], rest, Random(as_bytes(text)))

    seeds = [f"{dialect.name}\n{lines}" for dialect in dialects for lines in samples.lines_of(dialect)]
    return Target(check_named, seeds, samples.WORDS, _LONGEST_LINES)


def _check_translation(source, text, chance):
    target = chance.choice([*DIALECTS.values()])
    with suppress(WiseError):
        without_database = Translation(target)
        for number, line in enumerate(text.split("\n"), 1):
            without_database.add(line, source, number)
    session = _searched(source, text)
    if session.sets:
        # Only a thesaurus can tell what PubMed maps an unquoted heading to.
        oracles.translates_as_it_reports(session, target, at_hand=bool(source.maps_terms) or chance.random() < 0.5)
    return len(session.sets) > text.count("\n")


def _run_file(dialect, text):
    """Its searches. Commands are left out, since they may write files."""
    session = Session(_database(), dialect.name)
    for step in script.read_steps(text, dialect):
        if step.fault:
            raise QueryError(step.fault)
        if not is_command(step.text):
            session.search(step.text, number=step.number)
    return session


def _check_printed(dialect, text, chance):
    """Searches that are printed with numbers and counts give the sets that they gave as typed, or are refused.

    Or a note says that the counts were taken for terms.
    """
    typed = _searched(dialect, f"otter\nfox\n{text}\n{dialect.writing.set_form.format(1)} OR oak")
    searches = [found.line for found in typed.sets.values()]
    if len(searches) < len(text.split("\n")) + 3:
        return False
    page = printed(searches, chance)
    if "were searched for" in next(script.read_steps(page, dialect)).note:
        return True
    read = _run_file(dialect, page)
    if [each.ordinals for each in read.sets.values()] != [each.ordinals for each in typed.sets.values()]:
        raise WrongAnswerError("a printed history gives the sets that were typed", page)
    return True


def _check_file(text):
    line_count = text.count("\n") + 1
    for dialect in DIALECTS.values():
        for step in script.read_steps(text, dialect):
            if not 1 <= int(step.place(len(step.text)).partition(":")[0]) <= line_count:
                raise WrongAnswerError("a step's place is in its file", step)
    return _run_file(chosen_dialect("strategy", text, _database(), NATIVE).dialect, text).sets


def _check_lint(text):
    """With its database at hand, the linter finds no fault of syntax in a file that runs."""
    path = write("strategy.txt", as_bytes(text))
    dialect = chosen_dialect("strategy", text, _database(), NATIVE).dialect
    review_file(path, dialect, None, COMMANDS, detect=False)
    findings, _ = review_file(path, dialect, _database(), COMMANDS, detect=False)
    refusals = [finding for finding in findings if finding.rule in ("syntax", "missing-set")]
    is_only_searches = text.replace("\n", "").isprintable() and not any(map(is_command, text.split("\n")))
    if refusals and is_only_searches and _run_file(dialect, text).sets:
        raise WrongAnswerError("the linter refuses no file that runs", refusals)
    return not refusals


def _files(check):
    return Target(check, samples.strategies(), samples.WORDS, _LONGEST_FILE)


TARGETS = {
    **{name: partial(_lines, dialect) for name, dialect in DIALECTS.items()},
    "files": partial(_files, _check_file),
    "printed": partial(_of_any_dialect, _check_printed, VENDORS),
    "translation": partial(_of_any_dialect, _check_translation),
    "lint": partial(_files, _check_lint),
}
