"""/LIST and /EXTRACT: the printed listings of ACCESS and SELIST."""

import re
from collections.abc import Iterable, Iterator
from itertools import chain
from pathlib import Path

from pyroaring import BitMap

from wise_shell.disk.files import write_text
from wise_shell.errors import UsageError
from wise_shell.index.database import Database
from wise_shell.instruments.sorting import need_records
from wise_shell.model import fields
from wise_shell.model.records import SectionLayout
from wise_shell.query.registry import NATIVE
from wise_shell.query.steps import Step
from wise_shell.shell.state import Shell
from wise_shell.terminal.registry import command, one_of, path_argument, split_destination
from wise_shell.terminal.results import Output, Result, status
from wise_shell.terminal.running import located
from wise_shell.text.folding import ANY, printable

_KINDS = ("ACCESSION", "CATEGORY", "KWIC", "SECTIONS")
_FORM = "ACCESSION|CATEGORY|KWIC|SECTIONS [set] [BY key] [TO file]"
_LIST_FORM = re.compile(
    r"""
    (?P<kind>[a-z]+)                                # CATEGORY
    (?: \s+ (?P<set>\#?[0-9]+) )?                   # 3
    (?: \s+ (?:BY\s+)? (?P<key>[a-z]\w*) )?         # BY AUTHOR
    (?: \s+ (?P<late_set>\#?[0-9]+) )?              # the set may come last instead
    """,
    re.IGNORECASE | re.VERBOSE,
)


def _width(shell: Shell, path: Path | None) -> int:
    from wise_shell.output.listings import PRINTER

    return PRINTER if path else min(shell.console.width or PRINTER, PRINTER)


def _deliver(title: str, lines: Iterable[str], path: Path | None) -> Output:
    from wise_shell.output import html

    lines = (printable(line).rstrip() for line in lines)
    if not path:
        shown = chain([title], lines)
        return [Result(shown, ({"line": line} for line in shown))]
    if html.is_page(path):
        escaped = (f"{html.text(line)}\n" for line in lines)
        write_text(path, html.page(title, chain(["<pre>\n"], escaped, ["</pre>\n"])))
    else:
        write_text(path, (f"{line}\n" for line in chain([printable(title)], lines)))
    return [status(f"LISTING WRITTEN TO {path}", file=str(path))]


def _sections(database: Database, ordinals: BitMap, width: int) -> Iterator[str]:
    from wise_shell.output import sections
    from wise_shell.sources.decks.selist import numbered_entries

    layout, left = database.contents.layout, ordinals
    if layout.order:
        own = ordinals & database.lookup(database.functions["SECTION"], ANY)
        entries, left = numbered_entries(database.records(own)), ordinals - own
        yield from sections.sectioned(layout, entries, width, complete=ordinals == database.alive)
    groups: dict[str, BitMap] = {}
    for ordinal, record in zip(left, database.records(left), strict=True):
        groups.setdefault("".join(record.types[:1]).upper(), BitMap()).add(ordinal)
    ordered = ((name or "No type", database.records(groups[name])) for name in sorted(groups, key=lambda n: (not n, n)))
    yield from sections.by_type(ordered, database.definition.display, width)


def _categories(database: Database, ordinals: BitMap, key: str, width: int) -> Iterator[str]:
    from wise_shell.instruments.browse import index_named
    from wise_shell.output import listings

    records, key = database.records(ordinals), key.upper()
    if key in ("", "CATEGORY") and "CATEGORY" in database.contents.functions:
        return listings.category(records, listings.own_categories, str, width)
    usual = "CATEGORY" if "CATEGORY" in database.functions else "KEYWORD"
    name = index_named(database, key or usual).fields[0].name
    held = {field.name: field for field in fields.key_fields(database.definition, database.contents.functions)}
    if name not in held or name in (fields.ADDED.name, fields.ORIGIN.name):
        raise UsageError(f"Records cannot be grouped by {key}. Give a key that they hold, such as AUTHOR or YEAR.")
    return listings.category(records, held[name].values, held[name].term, width)


@command("LIST", _FORM)
def list_command(shell: Shell, argument: str) -> Output:
    """Print a catalog, such as a keyword-in-context index.

    Without a set, the last one, or else the whole database. CATEGORY groups by an ACCESS deck's categories,
    or by keyword, or BY any key. KWIC uses marked words, or else the significant words of the title. A file
    gets 132 columns, as HTML if it ends in .html.
    """
    from wise_shell.output import listings

    rest, path = split_destination(argument)
    parts = _LIST_FORM.fullmatch(rest)
    kind = one_of(parts["kind"], _KINDS) if parts else None
    if not (parts and kind) or (parts["key"] and kind != "CATEGORY") or (parts["set"] and parts["late_set"]):
        raise UsageError(f"The form is /LIST {_FORM}.")
    database, width = shell.database, _width(shell, path)
    need_records(database)
    ordinals = shell.set_or_all(parts["set"] or parts["late_set"] or "")
    if path and not shell.console.may_write(path):
        return ()
    if kind == "ACCESSION":
        lines = listings.accession(database.records(ordinals), database.definition.display, width)
    elif kind == "CATEGORY":
        lines = _categories(database, ordinals, parts["key"] or "", width)
    elif kind == "KWIC":
        lines = listings.kwic(database.records(ordinals), width)
    else:
        lines = _sections(database, ordinals, width)
    return _deliver(f"{kind} LISTING OF {database.name}: {len(ordinals)} ENTRIES", lines, path)


@command("EXTRACT", "file [TO file]", unattended=True)
def extract(shell: Shell, argument: str) -> Output:
    """Run SELIST's extract cards, making a set and a listing of each.

    Columns 1-2 hold the key, 5-8 and 11-14 the dates (YYMM, or 9999 for all), 17-19 the origin, 22-24 the
    entry type or subject, and 27-29 the report type. Key 99 selects by date, 00 by origin and type, 11 by
    a list of entry numbers, 22 by process date and 33 by subject.
    """
    from wise_shell.output.sections import sectioned
    from wise_shell.sources.decks.extract import read_extracts
    from wise_shell.sources.decks.selist import COMPLETE, numbered_entries
    from wise_shell.sources.inputs import Input, Piece
    from wise_shell.sources.items import ReadOptions

    database, (name, path) = shell.database, split_destination(argument)
    layout = database.contents.layout
    if not layout.order:
        raise UsageError(f"{database.name} was not built from a SELIST master file, so extract cards do not fit it.")
    need_records(shell.database)
    source = Input(Piece(path_argument(name), ReadOptions()))
    extracts = read_extracts(source, numbered_entries(database.records(database.alive)), database.definition.prefix)
    if path and not shell.console.may_write(path):
        return
    printed: list[str] = []
    for card, line, heading, with_sections in extracts:
        with located(source.name, Step.at(card.line, line)):
            yield from (each for each in shell.search(line, dialect=NATIVE.name) if isinstance(each, Result))
        entries = numbered_entries(shell.set_named(""))
        shown = layout if with_sections else SectionLayout({}, layout.order)
        lines = [*heading, *sectioned(shown, entries, _width(shell, path), complete=heading == (COMPLETE,)), ""]
        if path:
            printed += lines
        else:
            yield from _deliver(lines[0], lines[1:], None)
    if path:
        yield from _deliver(f"EXTRACTS FROM {database.name}", ["", *printed], path)
