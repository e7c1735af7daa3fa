"""The docs are run. A transcript may leave lines out, but each that it shows must appear, in order."""

import re
import shlex
import shutil

import pytest

from tests import reference
from tests.helpers import EXAMPLES, ROOT, write
from wise_shell import __all__ as public_names
from wise_shell.cli.main import wise as command_line
from wise_shell.orders import desk
from wise_shell.shell.commands import COMMANDS

PAGES = [ROOT / "README.md", *sorted((ROOT / "docs").glob("*.md"))]
BLOCK = re.compile(r"(?ms)^```(\w*)(?: file=(\S+))?\n(.*?)^```$")


def follows(wanted, lines):
    remaining = iter(lines)
    return [line for line in wanted if not any(other.split() == line.split() for other in remaining)]


@pytest.mark.parametrize(
    "page", [page for page in PAGES if "```console" in page.read_text()], ids=lambda page: page.name
)
def test_the_transcripts(page, wise):
    shutil.copytree(EXAMPLES, "databases")
    for kind, name, text in BLOCK.findall(page.read_text()):
        if name:
            write(name, text)
        elif kind == "python":
            exec(text, {})
        for call in re.split(r"(?m)^\$ wise ?", text)[1:] if kind == "console" else ():
            arguments, *shown = call.splitlines()
            typed = "".join(f"{line[1:]}\n" for line in shown if line[:1] == ":")
            done = wise(
                *shlex.split(arguments), stdin=typed, status=3 if arguments.startswith(("lint ", "translate ")) else 0
            )
            results = [line for line in shown if line and line not in done.err.splitlines()]
            assert not follows(results, done.out.splitlines()), done.out + done.err


def options(command):
    yield from (max(option.opts, key=len) for option in command.params if option.opts[0].startswith("-"))
    for name in command.list_commands(None) if hasattr(command, "list_commands") else ():
        yield from (name, *options(command.get_command(None, name)))


def test_every_command_option_and_public_name_is_documented():
    text = {page.name: page.read_text() for page in PAGES}
    wanted = {
        "commands.md": [f"`/{name}" for name in COMMANDS.commands],
        "orders.md": [f"`/{name}" for name in desk.COMMANDS.commands],
        "library.md": [f"`{name}" for name in public_names if name != "__version__"],
    }
    assert [name for page, names in wanted.items() for name in names if name not in text[page]] == []
    assert [name for name in options(command_line) if name not in "".join(text.values())] == []


@pytest.mark.parametrize("page", PAGES, ids=lambda page: page.name)
def test_the_links_lead_somewhere(page):
    for name, anchor in re.findall(r"\]\(([\w/.-]+)(?:#([\w-]+))?\)", page.read_text()):
        headings = re.findall(r"(?m)^#+ (.*)", (page.parent / name).read_text())
        assert not anchor or anchor in [re.sub(r"[^\w -]", "", each.lower()).replace(" ", "-") for each in headings]


@pytest.mark.parametrize("name", reference.PAGES)
def test_a_page_that_is_made_from_the_code_is_up_to_date(name):
    assert (ROOT / "docs" / name).read_text(encoding="utf-8") == reference.PAGES[name](), reference.__doc__
