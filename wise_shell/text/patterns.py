"""Regular expressions that cost nothing until they are used."""

import re
from typing import cast


class _Uncompiled:
    def __init__(self, pattern: str, flags: int) -> None:
        self.pattern, self._flags = pattern, flags

    def __getattr__(self, name: str) -> object:
        """Python asks this only for what is not yet an attribute, so each method is fetched once."""
        found = getattr(re.compile(self.pattern, self._flags), name)
        setattr(self, name, found)
        return found


def on_demand(pattern: str, flags: int = 0) -> re.Pattern[str]:
    """As `re.compile`, for a module that every search loads: a long expression takes milliseconds to compile.

    Call the result's own methods. The functions of `re` do not take it.
    """
    return cast(re.Pattern[str], _Uncompiled(pattern, flags))
