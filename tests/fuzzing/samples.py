"""Lines and strategies to start from: those that the tests have, and the corpus's if it is at hand."""

import ast
from functools import cache

from tests.fuzzing.engine import corpus_files
from tests.helpers import ROOT
from tests.query.platform_cases import FINDS
from wise_shell.query import script
from wise_shell.query.description import Dialect
from wise_shell.query.steps import is_command

# The dialects whose lines have a file of tests to themselves.
_OWN_TESTS = {"wise": "test_action.py", "ovid": "test_ovid.py", "pubmed": "test_pubmed.py"}
_LONGEST_LINE = 300

_WORDS = """
    AND OR NOT and or not NEAR NEAR/2 NEXT PRE/1 W/3 N2 W1 adj adj3 SAME exp limit to #1 #2 S1 S2 1 2 or/1-2
    otter red fox oak ash elm study tumo* colo?r Neoplasms 2010 humans english -- Search: Filters: [ti] .ti.
"""
WORDS = _WORDS.split()


@cache
def _strings_in(pattern: str) -> list[str]:
    """The string constants of some files of tests."""
    trees = (ast.parse(path.read_text(encoding="utf-8")) for path in sorted((ROOT / "tests").glob(pattern)))
    constants = (node.value for tree in trees for node in ast.walk(tree) if isinstance(node, ast.Constant))
    return [each for each in dict.fromkeys(constants) if isinstance(each, str)]


def _published(name: str) -> list[str]:
    paths = corpus_files(f"strategies/{name}/*.txt", f"appendices/{name}/*.txt")
    return [path.read_text(encoding="utf-8") for path in paths]


def lines_of(dialect: Dialect) -> list[str]:
    """Searches of a line or a few. Some are other strings of the tests, which the dialect will refuse."""
    own = [lines for lines, _ in FINDS.get(dialect.name, ())]
    if dialect.name in _OWN_TESTS:
        own += _strings_in(f"query/{_OWN_TESTS[dialect.name]}")
    steps = (step for text in _published(dialect.name) for step in script.read_steps(text, dialect))
    published = [step.text for step in steps if len(step.text) <= _LONGEST_LINE and not is_command(step.text)]
    # The tests' lines find records, so that a wrong answer shows. They are kept to half of the whole.
    return own * max(1, len(published) // len(own)) + published


def strategies() -> list[str]:
    own = [each for pattern in ("query/test_*.py", "lint/test_*.py") for each in _strings_in(pattern) if "\n" in each]
    return own + _published("*")
