"""Where Windows and macOS treat files otherwise than Linux does."""

import os
import re
import sys
import time
from collections.abc import Callable
from contextlib import suppress
from pathlib import Path, PurePath
from urllib.parse import quote

from wise_shell.errors import InUseError, WiseError

# On macOS SQLite's commits, like fsync, otherwise stop at the drive's cache. Elsewhere this does nothing.
FULL_SYNC = "PRAGMA fullfsync = ON"
# Seconds to wait before each further try, on Windows, of a file that is in use.
_PAUSES = (0.01, 0.05, 0.2, 0.5, 1)
_DEVICE = r"(?i)(CON|PRN|AUX|NUL|(COM|LPT)[1-9¹²³]) *(\.|$)"  # `nul`, `Con.ris`, `COM1.tar.gz`
_FORBIDDEN_ON_WINDOWS = '<>:"|?*'


def on_windows() -> bool:
    return sys.platform == "win32"


def sqlite_uri(path: PurePath, options: str) -> str:
    r"""The whole path is escaped, so that SQLite hands it on unchanged.

    `Path.as_uri` would make a host of the server in `\\server\share`, and SQLite refuses a URI with a host.
    """
    return f"file:{quote(os.fsencode(path), safe='')}?{options}"


def flush_to_disk(descriptor: int) -> None:
    """Return only when what was written would outlast a power cut."""
    if sys.platform == "darwin":
        import fcntl

        # Network and FAT volumes refuse this, and fsync is the best that they have.
        with suppress(OSError):
            fcntl.fcntl(descriptor, fcntl.F_FULLFSYNC)
            return
    os.fsync(descriptor)


def is_writable(path: Path) -> bool:
    """On Windows `os.access` knows nothing of permissions, and calls every folder writable. So there it is tried."""
    if not on_windows():
        return os.access(path, os.W_OK)
    try:
        if path.is_dir():
            probe = path / f".wise-probe-{os.urandom(4).hex()}"
            probe.mkdir()
            with suppress(OSError):
                probe.rmdir()
        else:
            path.open("rb+").close()
    except OSError:
        return False
    return True


def is_device(name: str) -> bool:
    """Whether this system takes a file's name for that of a device."""
    return on_windows() and bool(re.match(_DEVICE, name))


def check_file_name(path: Path) -> None:
    """Refuse a name that Windows would take for a device, for a stream of another file, or not at all."""
    if is_device(path.name):
        raise WiseError(f"Windows keeps the name {path.name} for a device. Choose another name.")
    if on_windows() and set(path.name) & set(_FORBIDDEN_ON_WINDOWS):
        raise WiseError(f"Windows allows no file named {path.name}. Leave out {' '.join(_FORBIDDEN_ON_WINDOWS)}")


def when_free(move: Callable[[], object], name: object) -> None:
    """Rename or replace something. Windows refuses while any program has it open, as a virus scanner briefly may."""
    for pause in (*_PAUSES, None):
        try:
            move()
            return
        except PermissionError:
            if not on_windows():
                raise
            if pause is None:
                raise InUseError(
                    f"{name} is open in another program, or is read-only. Close it and try again."
                ) from None
            time.sleep(pause)


def typed_path(name: str) -> Path:
    r"""A path that no shell has read. `~` is the home folder, and macOS writes a dragged file as `my\ refs.ris`."""
    if not on_windows() and "\\ " in name and not os.path.lexists(name):
        name = re.sub(r"\\(.)", r"\1", name)
    return Path(name).expanduser() if name.startswith(("~/", "~\\")) else Path(name)
