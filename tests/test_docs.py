"""The manual is run.

A transcript shows all that its commands print, notes included, in order. A line of `...` stands for one or more lines that
are left out, and a long line may be folded at a space.
"""

import re
import shlex
import shutil
import sys

import pytest

from tests import picture, reference
from tests.helpers import EXAMPLES, write
from tests.reference import PAGES
from wise_shell import __all__ as public_names
from wise_shell.cli.main import wise as command_line

BLOCK = re.compile(r"(?ms)^```(\w*)(?: file=(\S+))?\n(.*?)^```$")
CUT = "..."
TEXTS = {page: page.read_text(encoding="utf-8") for page in PAGES}


def is_shown(shown, printed):
    """Whether the lines of a transcript are the text that was printed, but for marked cuts."""
    pattern = "".join(r"(?:.*\n)+?" if line == CUT else re.escape(line) + r"[\n ]" for line in shown)
    return bool(re.fullmatch(pattern, "".join(f"{line.rstrip()}\n" for line in printed.splitlines())))


@pytest.mark.parametrize(
    ("shown", "is_right"),
    [
        ("a b|c|d", True),
        ("a|b|c|d", True),
        ("a b|...|d", True),
        ("...|d", True),
        ("a b|d", False),
        ("c|d", False),
        ("a b|c", False),
        ("a b|c|...|d", False),
        ("a b|d|c", False),
    ],
)
def test_a_cut_must_be_marked(shown, is_right):
    assert is_shown(shown.split("|"), "a b\nc\nd\n") == is_right


@pytest.mark.parametrize("page", [page for page in PAGES if "```console" in TEXTS[page]], ids=lambda page: page.name)
def test_the_transcripts(page, wise, monkeypatch):
    shutil.copytree(EXAMPLES, "databases")
    # As on a screen, notes and results come in one stream.
    monkeypatch.setattr(sys, "stderr", sys.stdout)
    for kind, name, text in BLOCK.findall(TEXTS[page]):
        if name:
            write(name, text)
        elif kind == "python":
            exec(text, {})
        elif kind == "console":
            before, *calls = re.split(r"(?m)^\$ wise ?", text)
            assert not before
            for call in calls:
                arguments, *shown = call.splitlines()
                typed = "".join(f"{line[1:]}\n" for line in shown if line[:1] == ":")
                status = 3 if arguments.startswith(("lint ", "translate ")) else 0
                printed = wise(*shlex.split(arguments), stdin=typed, status=status).out
                assert is_shown(shown, printed), f"$ wise {arguments}\n{printed}"


def options(command):
    yield from (max(option.opts, key=len) for option in command.params if option.opts[0].startswith("-"))
    for name in command.list_commands(None) if hasattr(command, "list_commands") else ():
        yield from (name, *options(command.get_command(None, name)))


def test_every_option_and_public_name_is_documented():
    wanted = [*options(command_line), *(f"`{name}" for name in public_names if name != "__version__")]
    assert [name for name in wanted if name not in "".join(TEXTS.values())] == []


@pytest.mark.parametrize("page", PAGES, ids=lambda page: page.name)
def test_the_links_lead_somewhere(page):
    for name, anchor in re.findall(r"\]\(([\w/.-]*)(?:#([\w-]+))?\)", TEXTS[page]):
        headings = re.findall(r"(?m)^#+ (.*)", (page.parent / (name or page.name)).read_text(encoding="utf-8"))
        assert not anchor or anchor in [re.sub(r"[^\w -]", "", each.lower()).replace(" ", "-") for each in headings]


def test_the_readme_leads_to_every_page():
    readme, *others = PAGES
    assert [page.name for page in others if f"(docs/{page.name}" not in TEXTS[readme]] == []


def test_the_tables_that_are_made_from_the_code_are_current():
    assert {name for text in TEXTS.values() for _, name, _ in reference.PLACE.findall(text)} == set(reference.TABLES)
    assert [page.name for page, text in TEXTS.items() if text != reference.current(text)] == [], reference.__doc__


def test_the_picture_is_current(home):
    """If this fails, draw it again with `python -m tests.picture`."""
    published = picture.PICTURE.read_text(encoding="utf-8")
    with picture.viewing(str(home)) as terminal:
        terminal.until(lambda: picture.drawn(terminal.screen) == published)
