"""What Tab offers in bash, zsh and fish. click writes each shell's script, which calls `wise` with VARIABLE set."""

import os
from collections.abc import Iterable
from typing import TYPE_CHECKING

import click

if TYPE_CHECKING:
    from click.shell_completion import CompletionItem

VARIABLE = "_WISE_COMPLETE"
SHELLS = ("bash", "zsh", "fish")


def _offered(names: Iterable[str], typed: str) -> list["CompletionItem"]:
    """The names that start with what was typed, in any case."""
    import shlex

    from click.shell_completion import CompletionItem

    fitting = sorted(name for name in names if name.upper().startswith(typed.upper()))
    # bash inserts a word as it is given, so `LAB*NOTES` needs quotes. The others add their own.
    is_bash = os.environ.get(VARIABLE, "").startswith("bash")
    return [CompletionItem(shlex.quote(name) if is_bash else name) for name in fitting]


def _files(typed: str) -> list["CompletionItem"]:
    """Has the shell offer files. This comes first in a list, since bash's script forgets whatever preceded it."""
    from click.shell_completion import CompletionItem

    return [CompletionItem(typed, type="file")]


def databases(_: click.Context, __: object, typed: str) -> list["CompletionItem"]:
    from wise_shell.search.opening import available

    return _offered(available(), typed)


def own_databases(_: click.Context, __: object, typed: str) -> list["CompletionItem"]:
    from wise_shell.disk.catalog import Catalog

    return _offered(Catalog().names(), typed)


def databases_or_files(context: click.Context, _: object, typed: str) -> list["CompletionItem"]:
    return _files(typed) + databases(context, None, typed)


def profiles(_: click.Context, __: object, typed: str) -> list["CompletionItem"]:
    from wise_shell.search.saved import saved_searches

    return _files(typed) + _offered(saved_searches(), typed)


def complete(command: click.Command, instruction: str) -> int:
    """Print a shell's script for `bash_source`, or its choices for `bash_complete`."""
    from click.shell_completion import shell_complete

    if instruction not in [f"{shell}_{step}" for shell in SHELLS for step in ("source", "complete")]:
        raise click.UsageError(f"Set {VARIABLE} to bash_source, zsh_source or fish_source, or unset it.")
    return shell_complete(command, {}, "wise", VARIABLE, instruction)
