"""/ORDER: from a search result to purchase requests."""

import re
from contextlib import closing

from wise_shell.errors import UsageError
from wise_shell.instruments.sorting import need_records
from wise_shell.shell.state import Shell
from wise_shell.terminal.registry import command, one_of
from wise_shell.terminal.results import Note, Output, status

_FORM = "[set] [VENDOR n] [DEPARTMENT n] [AGAIN]"
_MANY = 50
# A word, and any code after it:  VENDOR 2    dept=3    AGAIN
_OPTION = re.compile(r"(?P<word>[^\s=]+) (?: [\s=]+ (?P<code>[0-9]{1,9}) \b )?", re.VERBOSE)


def _options(text: str) -> tuple[dict[str, int], bool]:
    """The codes of the vendor and the department that are given, and whether AGAIN is."""
    codes, again = {}, False
    for word, code in _OPTION.findall(text):
        option = one_of("DEPARTMENT" if word.upper() == "DEPT" else word, ("VENDOR", "DEPARTMENT", "AGAIN"))
        if option == "AGAIN" and not code:
            again = True
        elif option in ("VENDOR", "DEPARTMENT") and int(code or 0):
            codes[option.lower()] = int(code)
        else:
            raise UsageError(f"The form is /ORDER {_FORM}.")
    return codes, again


@command("ORDER", _FORM)
def order(shell: Shell, argument: str) -> Output:
    """Turn a set's records into purchase requests, for wise orders.

    A record that is already requested, on order or received is named and left out, unless AGAIN is given.
    """
    from wise_shell.orders.book import Book
    from wise_shell.orders.forms import item_name
    from wise_shell.orders.requesting import request_records

    found, rest = shell.leading_set(argument)
    codes, again = _options(rest)
    need_records(shell.database)
    if len(found) > _MANY and shell.console.interactive and not shell.console.confirm(f"Request {len(found)} items?"):
        return
    with closing(Book()) as book:
        added, repeated = request_records(book, found, shell.database.name, codes, again=again)
    for record, item in repeated:
        state = "received" if item["received"] else "on order" if item["ordered"] else "requested"
        yield Note(f"{record.id} is already {state} ({item_name(item)}): {record.title}")
    if again or not repeated:
        yield status(f"{len(added)} REQUESTS ADDED", requests=len(added), left_out=0)
        return
    yield status(f"{len(added)} REQUESTS ADDED, {len(repeated)} LEFT OUT", requests=len(added), left_out=len(repeated))
    yield Note("Add AGAIN to request further copies.")
