"""The search shell's commands."""

from wise_shell.shell.state import Shell
from wise_shell.terminal.registry import Registry, Unloaded

# The commands of release 1.0.0.
_SENIOR = """
HELP SETS DATABASE DIALECT QUIT BROWSE RANK SUGGEST THESAURUS PRINT EXPORT LIST EXTRACT DEDUP DUPLICATES CHECK WHY
REPORT EDIT SAVE SAVED RUN RESUME ORDER
"""

# In the order of /HELP: a module here, and commands that it declares.
_LISTED = (
    ("finding", "FIND"),
    ("viewing", "VIEW"),
    ("printing", "PRINT KEEP EXPORT"),
    ("basic", "HELP SETS DATABASE DIALECT QUIT"),
    ("browsing", "BROWSE RANK SUGGEST THESAURUS"),
    ("listing", "LIST EXTRACT"),
    ("reviewing", "DEDUP DUPLICATES"),
    ("checking", "CHECK WHY TERMS"),
    ("reviewing", "REPORT"),
    ("deciding", "SAME APART"),
    ("reviewing", "SOURCES"),
    ("tidying", "UNDO DROP NAME"),
    ("strategies", "EDIT SAVE SAVED RUN RESUME"),
    ("linting", "LINT"),
    ("translating", "TRANSLATE"),
    ("ordering", "ORDER"),
)

COMMANDS: Registry[Shell] = Registry(
    [Unloaded(name, f"{__name__}.{module}") for module, names in _LISTED for name in names.split()],
    senior=_SENIOR.split(),
)
