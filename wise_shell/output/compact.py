"""A record in a few lines, for a list on a terminal or in a file."""

import re
from collections.abc import Sequence

from wise_shell.model.records import Record
from wise_shell.output import citation
from wise_shell.text.folding import printable

_AUTHORS_SHOWN = 3
_HAS_ADDRESS = re.compile(
    r"""
    \b(?: Tel | Phone | Fax | e-?mail | Web\ ?site | Available\ from | P\.?\ ?O\.?\ Box )\b
    | https?://
    | \b[0-9]{5}\b      # a postal code
    """,
    re.IGNORECASE | re.VERBOSE,
)
# Where a publisher's name ends:  `SAGE Publications|. 2455 Teller Road`,  `H. W. Wilson Co|., 950 University Avenue`
_END_OF_NAME = re.compile(
    r"""
    (?<!\b[A-Z]) (?<!\bSt) (?<!\bDept) (?<!\bUniv) \. \s    # a full stop that ends no initial or short form
    | [,;] (?=[^,;]*[0-9])                                  # a comma before a street or a box
    | [.,;]? \s* \(? \b(?: Tel | Phone | Fax | e-?mail | Web\ ?site | Available\ from | https? ) :
    """,
    re.VERBOSE,
)


def publisher_name(publisher: str) -> str:
    """A publisher without the address and telephone numbers that ERIC adds."""
    if not _HAS_ADDRESS.search(publisher):
        return publisher
    return _END_OF_NAME.split(publisher, maxsplit=1)[0].strip(" .,;")


def some_authors(names: Sequence[str], most: int) -> str:
    return "; ".join([*names[:most], "et al."] if names[most:] else names)


def summary(record: Record, display: Sequence[str] = ()) -> tuple[citation.Pair, list[citation.Pair]]:
    """What heads a record, and its other particulars. A database's own choice of fields is kept."""
    if record.display or display:
        first, *others = citation.citation_lines(record, "brief", display)[1:] or [("", "(nothing to show)")]
        return first, others
    names = record.authors or [f"{editor} (ed.)" for editor in record.editors]
    particulars = [
        (citation.AUTHORS, some_authors(names, _AUTHORS_SHOWN)),
        (citation.YEAR, "".join(record.values("year"))),
        (citation.SOURCE, citation.place(record) if record.source else publisher_name(record.publisher)),
    ]
    return (citation.TITLE, record.title or "(no title)"), [pair for pair in particulars if pair[1]]


def entry(
    record: Record,
    display: Sequence[str],
    lead: str,
    width: int,
    bold: tuple[str, str] = ("", ""),
    after: Sequence[str] = (),
) -> list[str]:
    """Terminal-safe lines that hang from a `lead` such as `3 of 52`.

    `bold` starts and ends that style. The lines that come `after` the record's are not wrapped.
    """
    (_, heading), particulars = summary(record, display)
    details = " / ".join([*(text for _, text in particulars), record.id])
    margin = len(lead) + 2
    room = max(width - margin, citation.NARROWEST) if width else 0
    on, off = bold
    lines = [on + line + off for line in citation.plain_lines(heading, room)]
    lines += [*citation.plain_lines(details, room), *map(printable, after)]
    return [f"{'' if at else lead:<{margin}}{line}" for at, line in enumerate(lines)]


def named(record: Record) -> str:
    """A record in one line: `EJ123  Reading at Home (Smith, K, 1975)`."""
    about = ", ".join(filter(None, (*record.authors[:1], str(record.year or ""))))
    return f"{record.id}  {record.title}" + (f" ({about})" if about else "")
