"""/LINT"""

from msgspec.structs import replace

from wise_shell.query.registry import DIALECTS
from wise_shell.query.steps import Step
from wise_shell.search import saved
from wise_shell.shell.state import Shell
from wise_shell.terminal.registry import command, path_argument
from wise_shell.terminal.results import Output


@command("LINT", "[name-or-file]", lambda _: list(saved.saved_searches()))
def lint(shell: Shell, argument: str) -> Output:
    """Review the search for likely mistakes.

    It looks for missing brackets, unused sets, needless terms, faulty wildcards and risky NOTs; and, in the records,
    for misspellings, missing variants and headings that are unknown or not exploded. Each finding has its set and
    column, the reason and the remedy. A saved search or a file is reviewed without making any set.
    """
    from wise_shell.instruments.lint.review import findings, knowledge_of
    from wise_shell.query.lint.strategy import Strategy
    from wise_shell.shell.linting import listed, review_file, thesaurus_notes

    if argument:
        path = saved.find_strategy(str(path_argument(argument)))
        found, notes = review_file(path, shell.dialect, shell.database, shell.registry, detect=True)
        return [*notes, listed(found, f"{path}:")]
    shell.set_named("")
    strategy = Strategy(knowledge_of(shell.database))
    for number, made in shell.session.sets.items():
        strategy.add_search(replace(Step.at(number, made.line), number=number), DIALECTS[made.dialect])
    found = findings(strategy, shell.database, shell.session)
    return [*thesaurus_notes(shell.database, shell.dialect), listed(found, "SET ")]
