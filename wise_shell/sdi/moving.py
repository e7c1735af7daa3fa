"""Letting a profile keep its memory when its file is moved or renamed."""

import os
from collections.abc import Iterable
from pathlib import Path

from wise_shell.errors import UsageError
from wise_shell.sdi.state import AlertMemory, profile_name, profile_path
from wise_shell.search.saved import saved_path


def _named(memory: AlertMemory, old: Path) -> str:
    """The name under which the user's old path, or old saved search, is remembered."""
    for name in (profile_name(old), profile_name(saved_path(str(old)))):
        if memory.last_run(name):
            return name
    raise UsageError(f"No profile is remembered at {old}. Give --moved-from the path that the profile last ran under.")


def _vanished(names: Iterable[str]) -> list[str]:
    """Those of some profiles whose files are no longer there."""
    return [name for name in names if not os.path.exists(profile_path(name))]


def follow_move(memory: AlertMemory, path: Path, digest: str, moved_from: Path | None) -> str:
    """Hand a moved profile its memory. The result is what the user should be told, if anything.

    Unless the user says where it was, a profile has moved if it is new and just one with the same lines has vanished.
    """
    name = profile_name(path)
    if moved_from:
        old = _named(memory, moved_from)
    elif memory.last_run(name):
        return ""
    else:
        known = memory.digests()
        namesakes = _vanished(other for other in known if other.rpartition("/")[2] == path.name)
        alike = _vanished(other for other, its_digest in known.items() if its_digest == digest)
        alike = [other for other in alike if other in namesakes] or alike
        if len(alike) != 1:
            return _offer([*alike, *namesakes])
        (old,) = alike
    if old == name:
        return ""
    memory.move(old, name)
    return f"it keeps the memory that it had at {profile_path(old)}. To start afresh, use --reset."


def _offer(candidates: list[str]) -> str:
    if not candidates:
        return ""
    return f"it starts afresh. If it used to be {profile_path(candidates[0])}, --moved-from gives it that memory too."
