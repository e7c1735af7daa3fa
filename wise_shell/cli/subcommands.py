"""The subcommands of `wise`, each of which is loaded only when it is wanted."""

from importlib import import_module

import click

# Each subcommand, and the module here that has a function of that name.
SUBCOMMANDS = {
    "search": "search",
    "build": "building",
    "read": "building",
    "merge": "building",
    "catalog": "catalog",
    "lint": "linting",
    "translate": "translating",
    "sdi": "unattended",
    "orders": "unattended",
}


def subcommand(name: str) -> click.Command:
    found: click.Command = getattr(import_module(f"wise_shell.cli.{SUBCOMMANDS[name]}"), name)
    return found
