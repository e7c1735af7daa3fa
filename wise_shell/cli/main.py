"""The `wise` command: choosing a subcommand, and turning whatever goes wrong into a sentence and a status."""

import gc
import io
import os
import signal
import sys
from collections.abc import Sequence
from typing import Any

import click

from wise_shell.cli import completion
from wise_shell.cli.subcommands import SUBCOMMANDS, subcommand
from wise_shell.errors import UsageError, describe
from wise_shell.terminal.console import Console
from wise_shell.version import VERSION

_INTERRUPTED = 130
# With Python's usual threshold, importing numpy alone sets off dozens of searches for garbage.
_OBJECTS_BEFORE_COLLECTING = 50_000


class _Wise(click.Group):
    """Anything that does not start with a subcommand is a search. Only the subcommand that is given is loaded."""

    def parse_args(self, ctx: click.Context, args: list[str]) -> list[str]:
        is_completing_first_word = ctx.resilient_parsing and not args
        if not is_completing_first_word and (not args or args[0] not in (*SUBCOMMANDS, "-h", "--help", "--version")):
            args = ["search", *args]
        return super().parse_args(ctx, args)

    def shell_complete(self, ctx: click.Context, incomplete: str) -> list[Any]:
        """The first word is a subcommand, or the start of a search."""
        own = super().shell_complete(ctx, incomplete)
        if incomplete.startswith("-"):
            return subcommand("search").shell_complete(click.Context(self, help_option_names=[]), incomplete) + own
        return completion.databases_or_files(ctx, None, incomplete) + own

    def list_commands(self, ctx: click.Context) -> list[str]:
        return list(SUBCOMMANDS)

    def get_command(self, ctx: click.Context, cmd_name: str) -> click.Command | None:
        return subcommand(cmd_name) if cmd_name in SUBCOMMANDS else None

    def format_options(self, ctx: click.Context, formatter: click.HelpFormatter) -> None:
        subcommand("search").format_options(ctx, formatter)
        self.format_commands(ctx, formatter)


@click.group(
    cls=_Wise,
    options_metavar="[OPTIONS] [DATABASE] |",
    context_settings={"help_option_names": ["-h", "--help"], "max_content_width": 100},
)
@click.version_option(VERSION, message="WISE %(version)s")
def wise() -> None:
    """Search bibliographic records in numbered sets, with exact counts.

    \b
      wise                        open the last database, or SAMPLE
      wise export.ris             search a file
      wise build NAME FILE...     make a database, and then: wise NAME
    """


def run(arguments: Sequence[str]) -> int:
    """Run a command line, and give its exit status."""
    try:
        if instruction := os.environ.get(completion.VARIABLE):
            return completion.complete(wise, instruction)
        with wise.make_context("wise", list(arguments)) as context:
            status = int(wise.invoke(context) or 0)
        sys.stdout.flush()
    except click.exceptions.Exit as done:
        return done.exit_code
    except click.ClickException as error:
        error.show()
        return error.exit_code
    except (KeyboardInterrupt, EOFError):
        Console().note("\nInterrupted.")
        return _INTERRUPTED
    except BrokenPipeError:
        return 1
    except Exception as error:
        Console().note(describe(error))
        return 2 if isinstance(error, UsageError) else 1
    return status


def _terminate(number: int, _: object) -> None:
    """Leave by way of every `finally`, so that scratch files go."""
    sys.exit(128 + number)


def _load(arguments: Sequence[str]) -> None:
    """Import the subcommand. What that makes lasts to the end, so the garbage collector need never go through it."""
    gc.disable()
    subcommand(arguments[0] if arguments and arguments[0] in SUBCOMMANDS else "search")
    gc.freeze()
    gc.set_threshold(_OBJECTS_BEFORE_COLLECTING)
    gc.enable()


def main() -> None:
    sys.stdin = sys.stdin or io.TextIOWrapper(io.BytesIO(), encoding="utf-8")
    for stream in (sys.stdout, sys.stderr):
        if isinstance(stream, io.TextIOWrapper):
            stream.reconfigure(errors="backslashreplace", encoding=None if stream.isatty() else "utf-8")
    # `platform.machine` would start a program, or ask WMI, on Windows.
    machine = os.uname().machine if hasattr(os, "uname") else os.environ.get("PROCESSOR_ARCHITECTURE")
    if machine in ("x86_64", "AMD64") and "NPY_ENABLE_CPU_FEATURES" not in os.environ:
        # On AMD's processors numpy's AVX-512 sort is several times slower than its AVX2 sort.
        os.environ.setdefault("NPY_DISABLE_CPU_FEATURES", "X86_V4 AVX512_ICL AVX512_SPR")
    # WISE does no linear algebra, for which importing numpy would start a thread on every core.
    os.environ.setdefault("OPENBLAS_NUM_THREADS", "1")
    # Windows never sends SIGTERM. It sends SIGBREAK, for Ctrl-Break.
    signal.signal(getattr(signal, "SIGBREAK", signal.SIGTERM), _terminate)
    _load(sys.argv[1:])
    status = run(sys.argv[1:])
    try:
        sys.stdout.flush()
    except OSError:
        # Python would flush again on its way out, and report the same failure as a traceback.
        os.dup2(os.open(os.devnull, os.O_WRONLY), sys.stdout.fileno())
        status = status or 1
    if not status:
        # Spare Python its last search for garbage. After a failure that may find a scratch file to remove.
        gc.freeze()
    sys.exit(status)
