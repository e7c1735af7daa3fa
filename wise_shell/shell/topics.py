"""The help pages that are not about one command."""

from collections.abc import Iterator
from typing import Any

from wise_shell.index.database import Database
from wise_shell.query.dialects.action import FILE_FUNCTIONS, FINER_FUNCTIONS, FORMS, OTHER_FUNCTIONS
from wise_shell.query.registry import VENDORS
from wise_shell.terminal.registry import Registry
from wise_shell.terminal.results import table
from wise_shell.version import VERSION

_INTRODUCTION = """\
Each search that you type makes a numbered set. Later lines combine sets.
  /FIND college textbooks   plain words       1*2   in both sets
  HIGHER EDUCATION          a whole keyword   1+2   in either
  AUTHOR(DEWEY, J)          an author         1-2   in the first only
"""

TOPICS = {
    "SEARCHING": """\
  SELF CONCEPT          a keyword, whole. A bare number is a set: "1984"
  a*b  a+b  a - b  ( )  and, or, and-not; or AND, OR, NOT. + binds loosest
  1-2  COVID-19         between set numbers a hyphen subtracts; else it spells
  TEACH$  WOM?N  COLO~R any ending; one character; none or one
  YEAR(1970-1975)       a year, author or other field: see /HELP FUNCTIONS
  TITLE(read$ + writ$)  words and phrases; also ABSTRACT( ) and TEXT( )
  TEXT(a NEAR/2 b)      at most 2 words between, in either order
  TEXT(a PRE/2 b)       the same, in this order. /HELP FIELDS has more
  @3+@5  @3..7          lines of the last /BROWSE, /RANK, /SUGGEST or offer
  # text                a comment

Case, accents and punctuation are ignored. Nothing is stemmed or left out.
Put a keyword in quotes if it holds an operator: "Research and Development".""",
    "FIELDS": "\n".join(
        [
            *table([(f"  {name}( )", text) for name, (_, text) in FINER_FUNCTIONS.items()]),
            "",
            "Functions of words may be listed: TITLE,AFFILIATION(oslo). Inside them:",
            f"  {', '.join(f'{name}( )' for name in FORMS)}",
            "  WINDOW/3(a b c)   in any order, with at most 3 other words among them",
            "  TIMES/2(a)        at least twice in one field",
        ]
    ),
    "KEYS": """\
  Tab      complete a command, function, field code, keyword or word
  Up       the previous line       Ctrl-R   search this database's history
  Ctrl-C   abandon a line or a search; the sets stay
  Ctrl-D   quit""",
    **{
        each.name.upper(): f"After /DIALECT {each.name}:\n\n{each.help}\n\n/RUN file runs a whole published strategy."
        for each in VENDORS
    },
    "NEWS": f"""\
This is WISE {VERSION}.

- /FIND takes plain words, and /VIEW reads and marks what was found.
- /UNDO, /DROP and /NAME tidy a search.
- /RUN runs the strategies of {len(VENDORS)} platforms as they were published.
- /LINT reviews a strategy, and /TRANSLATE writes it for another platform.
- /DEDUP, /CHECK and /REPORT take a review from exports to its appendix.
- /SAVE keeps a search, and wise sdi turns it into a standing alert.
- /ORDER turns records into purchase requests, for wise orders.

Keywords, 1*2, /HELP and /QUIT are as in WISE SEARCH of 1976. The rest is new.""",
}


def first_screen(registry: Registry[Any]) -> list[str]:
    """How to start, and the names of the other commands. With /HELP's last lines it must fit 24 rows."""
    (_, first), *others = registry.by_task().items()
    named = table([(f"  {task}", " ".join(f"/{name}" for name in names)) for task, names in others])
    return [*_INTRODUCTION.split("\n"), *registry.overview(first), "", *named, ""]


def commands(registry: Registry[Any]) -> list[str]:
    """Every command with its summary, by task."""
    summaries = dict(zip(registry.names, registry.overview(), strict=True))
    lines = []
    for task, names in registry.by_task().items():
        lines += ["", task, *(summaries[name] for name in names)]
    return lines[1:]


def function_helps(database: Database) -> dict[str, str]:
    """What each function searches, in order of name. A database's own key replaces a file's function of its name."""
    helps = FILE_FUNCTIONS | {name: field.help for name, field in database.functions.items()} | OTHER_FUNCTIONS
    return dict(sorted(helps.items()))


def functions(database: Database) -> Iterator[str]:
    return table([(f"  {name}( )", text) for name, text in function_helps(database).items()])
