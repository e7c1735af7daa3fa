"""What the console of Windows needs that a Unix terminal does not."""

import sys
from collections.abc import Iterable
from functools import cache

_STANDARD_OUTPUT = -11
_ENABLE_VIRTUAL_TERMINAL_PROCESSING = 4
_MORE = "Space for more, q to stop"


@cache
def reads_escapes() -> bool:
    """Ask the console to act on escape sequences, which the classic one otherwise prints, and say whether it will."""
    if sys.platform != "win32":
        return True
    import ctypes

    kernel, mode = ctypes.WinDLL("kernel32"), ctypes.c_ulong()
    kernel.GetStdHandle.restype = ctypes.c_void_p
    handle = ctypes.c_void_p(kernel.GetStdHandle(_STANDARD_OUTPUT))
    return bool(
        kernel.GetConsoleMode(handle, ctypes.byref(mode))
        and kernel.SetConsoleMode(handle, mode.value | _ENABLE_VIRTUAL_TERMINAL_PROCESSING)
    )


def page(lines: Iterable[str], room: int) -> None:
    """Show `room` lines at a time. Windows' own pager garbles UTF-8, and is given nothing until all is written."""
    import click

    for shown, line in enumerate(lines):
        if shown and shown % room == 0:
            print(_MORE, end="", flush=True)
            key = click.getchar()
            print("\r" + " " * len(_MORE), end="\r")
            if key.lower() in ("q", "\x1b"):
                return
        sys.stdout.write(line)
