"""The search shell's commands."""

from wise_shell.shell.state import Shell
from wise_shell.terminal.registry import Registry, Unloaded

# The commands of release 1.0.0.
_SENIOR = """
HELP SETS DATABASE DIALECT QUIT BROWSE RANK SUGGEST THESAURUS PRINT EXPORT LIST EXTRACT DEDUP DUPLICATES CHECK WHY
REPORT EDIT SAVE SAVED RUN RESUME ORDER
"""

# In the order of /HELP: a task, and its commands by the module here that declares them.
# The first task is the newcomer's, whose commands /HELP explains on its one screen.
_LISTED = {
    "Find and read": {
        "finding": "FIND",
        "viewing": "VIEW",
        "printing": "PRINT EXPORT",
        "tidying": "UNDO",
        "basic": "SETS QUIT",
    },
    "Pick and change": {"printing": "KEEP", "strategies": "EDIT", "tidying": "DROP NAME"},
    "Find terms": {"browsing": "BROWSE RANK SUGGEST THESAURUS"},
    "Test a search": {"checking": "CHECK WHY TERMS", "linting": "LINT"},
    "Report a review": {"reviewing": "DEDUP DUPLICATES SOURCES REPORT", "deciding": "SAME APART"},
    "Reuse a search": {"strategies": "SAVE SAVED RUN RESUME", "basic": "DIALECT", "translating": "TRANSLATE"},
    "Other tasks": {"basic": "DATABASE HELP", "listing": "LIST EXTRACT", "ordering": "ORDER"},
}

COMMANDS: Registry[Shell] = Registry(
    [
        Unloaded(name, f"{__name__}.{module}", task)
        for task, modules in _LISTED.items()
        for module, names in modules.items()
        for name in names.split()
    ],
    senior=_SENIOR.split(),
)
