"""The shape of the package. import-linter checks its layers, as `make check` runs it."""

import ast
import subprocess
import sys
from collections import Counter

import pytest

from tests.helpers import ROOT, write
from wise_shell.orders import desk
from wise_shell.query.registry import VENDORS
from wise_shell.shell.commands import COMMANDS

PACKAGE = ROOT / "wise_shell"


def top_level(*folders):
    for folder in folders:
        for path in (PACKAGE / folder).rglob("*.py"):
            yield from ast.parse(path.read_text(encoding="utf-8")).body


def test_no_two_classes_have_one_name():
    names = Counter(node.name for node in top_level(".") if isinstance(node, ast.ClassDef))
    assert [name for name, count in names.items() if count > 1] == []


@pytest.mark.parametrize(("folder", "registry"), [("shell", COMMANDS), ("orders", desk.COMMANDS)])
def test_every_command_that_is_declared_is_listed(folder, registry):
    calls = (call for node in top_level(folder) for call in getattr(node, "decorator_list", ()))
    declared = [call.args[0].value for call in calls if ast.unparse(call).startswith("command(")]
    assert sorted(declared) == sorted(registry.commands)


@pytest.mark.parametrize("dialect", VENDORS, ids=lambda dialect: dialect.name)
def test_a_dialect_is_named_only_in_its_own_folder(dialect):
    own = PACKAGE / "query/dialects" / dialect.name
    naming = [
        path.name
        for path in PACKAGE.rglob("*.py")
        # Producers have the names of their platforms too.
        if own not in (*path.parents, path.with_suffix(""))
        and not {"sources", "output"} & {*path.relative_to(PACKAGE).parts}
        and path != PACKAGE / "model/vendor_facts.py"
        for node in ast.walk(ast.parse(path.read_text(encoding="utf-8")))
        if isinstance(node, ast.Constant) and node.value in (dialect.name, dialect.name.upper())
    ]
    assert naming == []


def loaded_by(*arguments):
    """The modules that a search of SAMPLE loads, WISE's own without `wise_shell.`"""
    script = "import sys; from wise_shell.cli.main import run; assert not run(sys.argv[1:]); print(*sys.modules)"
    done = subprocess.run([sys.executable, "-c", script, *arguments], capture_output=True, text=True, check=True)
    assert "ENTRIES" in done.stdout
    return {name.removeprefix("wise_shell.") for name in done.stdout.split()}


NEVER_FOR_A_SEARCH = {
    *("lark", "prompt_toolkit", "rich", "rapidfuzz", "pymarc", "openpyxl", "wcwidth", "iso639"),
    *("sources", "tapes", "dedup", "instruments", "orders", "sdi", "query.lint", "query.translate"),
    *("cli.building", "cli.catalog", "building.pipeline", "shell.loading", "shell.advice"),
}


def test_a_search_loads_only_what_its_lines_need(wise):
    wise("SAMPLE", "-e", "ALL()")

    def optional(*arguments):
        loaded = loaded_by(*arguments)
        assert not loaded & NEVER_FOR_A_SEARCH
        return {name for name in loaded if name.endswith("reader") or name.startswith("shell.commands.")}

    assert "numpy" not in loaded_by("-e", "Textbooks")
    assert optional("-e", "Textbooks") == set()
    assert optional("-e", "TEXT(higher education)", "-e", "/UNDO") == {
        "query.dialects.action.reader",
        "shell.commands.tidying",
    }
    assert optional("--dialect", "ovid", "-e", "reading.ti,ab.") == {"query.dialects.ovid.reader"}
    # Every dialect is asked whether a file is its own.
    assert not loaded_by("-f", str(write("s.txt", "1. reading.ti.\n2. Textbooks/\n3. 1 or 2\n"))) & NEVER_FOR_A_SEARCH
