"""/PRINT, /EXPORT and /KEEP: getting records out."""

from collections.abc import Iterable, Iterator

from wise_shell.errors import UsageError
from wise_shell.instruments.sorting import need_records
from wise_shell.model.records import Record
from wise_shell.output import citation, compact
from wise_shell.output.batches import records_in_order
from wise_shell.query.registry import NATIVE
from wise_shell.search.picking import line_finding
from wise_shell.search.wanted import wanted_terms
from wise_shell.shell import export_argument
from wise_shell.shell.repeats import without_repeats
from wise_shell.shell.selection import BY, PRINT_STYLES, STYLE, Selection, read_selection
from wise_shell.shell.state import Shell
from wise_shell.terminal.registry import command
from wise_shell.terminal.results import Note, Output, Result, status

_PRINT = f"[set] [positions] {STYLE} {BY}"
_KEEP = f"[set] positions {BY}"


def _displayed(shell: Shell, selection: Selection, records: Iterable[Record], style: str) -> Iterator[str]:
    """At a terminal each record has its position, by which /KEEP and /EXPORT can pick it."""
    console, display, total = shell.console, shell.database.definition.display, len(selection.found)
    on, off = console.emphasis
    highlighter = None
    if on and style == "full":
        from wise_shell.output.highlight import Highlighter

        highlighter = Highlighter(wanted_terms(shell.session, selection.found.number))
    for position, record in zip(selection.positions(), records, strict=True):
        lead = f"{position:>{len(str(total))}} of {total}" if console.interactive else ""
        if lead and style == "brief":
            yield from compact.entry(record, display, lead, console.width, console.bold)
            continue
        pairs = citation.citation_lines(record, style, display)
        if lead:
            pairs = [(citation.CITATION, f"{lead}  {record.id}"), *without_repeats(record, pairs[1:])]
        mark = highlighter.of(record) if highlighter else None
        yield from citation.wrapped(pairs, style, console.width, mark, on, off)
        if style != "numbers":
            yield ""


@command("PRINT", _PRINT)
def print_command(shell: Shell, argument: str) -> Output:
    """Show the records of a set.

    Without a set, the last one. Positions such as 1,3,5-9 or 11- pick records by their place. BRIEF, the
    default, shows the citation number, authors, title, year and source. FULL shows everything, and
    highlights what matched. Records come in the order in which they were added, unless BY is given.
    BY RELEVANCE puts first those that have most of the words that made the set.
    """
    found, rest = shell.leading_set(argument)
    selection = read_selection(shell, found, rest, f"/PRINT {_PRINT}", PRINT_STYLES)
    style = (selection.style or "BRIEF") if shell.database.contents.has_ai else "NUMBERS"
    if not found:
        return [Note(f"Set {found.number} is empty.")]
    records = records_in_order(shell.database, selection.ordinals(shell))
    shell.shown_orders[found.number] = selection.sorting
    data = ({"id": record.id} if style == "NUMBERS" else record.as_dict() for record in records)
    return [*selection.notes, Result(_displayed(shell, selection, records, style.lower()), data, styled=True)]


@command("EXPORT", export_argument.FORM)
def export(shell: Shell, argument: str) -> Output:
    """Write a set to a file, such as found.ris or found.xlsx.

    The extension chooses the format: .ris, .bib, .csv, .xlsx, .jsonl, .json (CSL), .txt or .html. Only
    .jsonl keeps every field. Positions and BY are as in /PRINT: /EXPORT 3 1-50 BY RELEVANCE best.ris.

    /EXPORT 3 BRIEF list.txt writes a reading list, with a link to each record, and so does list.html. FULL
    has every field. NUMBERS writes a .txt file of citation numbers alone.
    """
    from wise_shell.instruments.removals import removed_copies
    from wise_shell.output.exports import FOR_BARE_NUMBERS, STYLES, Export, format_of, write_export

    selection, path = export_argument.selection_and_file(shell, argument)
    found, database, extension = selection.found, shell.database, format_of(path)
    style = selection.style.lower()
    if style and style not in STYLES.get(extension, ()):
        having = " or ".join(f".{each}" for each, styles in STYLES.items() if style in styles)
        raise UsageError(f"{selection.style} is for a {having} file. Leave it out, or choose such a file.")
    if extension not in FOR_BARE_NUMBERS or style == "brief":
        need_records(database)
    yield from selection.notes
    if shell.console.may_write(path):
        ordinals = selection.ordinals(shell)
        count = len(ordinals)
        share = f"{count} of {len(found)}" if count < len(found) else count
        title = f"{database.name}, set {found.number}: {share} records for {found.line[:200]}"
        copies = {} if style in ("numbers", "brief") else removed_copies(shell.session, found)
        write_export(Export(database, ordinals, title, copies=copies, style=style), path)
        yield status(f"{count} RECORDS WRITTEN TO {path}", set=found.number, records=count, file=str(path))


@command("KEEP", _KEEP, unattended=True)
def keep(shell: Shell, argument: str) -> Output:
    """Make a set of the records that you pick from another.

    /KEEP 2 1,3,5-9 keeps those that /PRINT 2 numbers so. The new set's line lists their citation numbers,
    so it finds the same records when it is saved and run again, whatever becomes of set 2.
    """
    found, rest = shell.leading_set(argument)
    selection = read_selection(shell, found, rest, f"/KEEP {_KEEP}")
    if not selection.ranges:
        raise UsageError(f"Give the set and then the positions to keep, as in /KEEP {found.number} 1,3,5-9.")
    if not found:
        raise UsageError(f"Set {found.number} is empty, so it has nothing to keep.")
    yield from selection.notes
    yield from shell.search(line_finding(shell.database, selection.ordinals(shell)), dialect=NATIVE.name)
