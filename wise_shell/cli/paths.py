"""Paths on the command line. The shells of Windows leave `~` and wildcards to the program."""

import os
from pathlib import Path
from typing import Any

import click

from wise_shell.disk.platforms import on_windows


class ArgumentPath(click.Path):
    def convert(self, value: Any, param: click.Parameter | None, ctx: click.Context | None) -> Any:
        return super().convert(_with_home(str(value)), param, ctx)


def _with_home(name: str) -> str:
    return os.path.expanduser(name) if on_windows() and name.startswith(("~/", "~\\")) else name


def _matches(name: str) -> list[str]:
    """Only `*` and `?` are wildcards, since `refs [1].ris` is a usual name. A pattern that matches nothing stays."""
    import glob

    name = _with_home(name)
    return sorted(glob.glob(name.replace("[", "[[]")) if {"*", "?"} & set(name) else []) or [name]


def expanded(_: click.Context, __: click.Parameter, given: tuple[str | Path, ...]) -> tuple[str | Path, ...]:
    """The callback of a parameter that takes several files. click's own expansion would also change `-e "teach*"`."""
    if not on_windows():
        return given
    return tuple(type(each)(match) for each in given for match in _matches(str(each)))
