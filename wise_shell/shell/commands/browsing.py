"""/BROWSE, /RANK, /SUGGEST and /THESAURUS: finding terms to search for."""

import re
from collections.abc import Iterator, Sequence
from math import ceil

from wise_shell.errors import UsageError
from wise_shell.index.database import Entry
from wise_shell.instruments import browse
from wise_shell.instruments.browse import Index
from wise_shell.model import fields
from wise_shell.model.term import Term
from wise_shell.search import plan
from wise_shell.search.session import SearchSet
from wise_shell.search.subjects import exploded, need_thesaurus
from wise_shell.shell.commands.checking import studies_named
from wise_shell.shell.listed import Listed
from wise_shell.shell.state import Shell
from wise_shell.terminal.registry import command
from wise_shell.terminal.results import Note, Output, Result
from wise_shell.text.folding import plain_typography
from wise_shell.text.widths import wrap

_PAGE = 15
_BEFORE = 3
_RANKED = 20
_BAR = 20
_RANK_FORM = re.compile(
    r"""
    (?: (?!TOP\b) (?P<key>[a-z]\w*) (?:\(\s*\))? )?         # AUTHOR, or AUTHOR( )
    (?: (?:^|\s+) (?P<set>\#?[0-9]+) )?                     # 3
    (?: (?:^|\s+) TOP \s+ (?P<top>[1-9][0-9]{0,8}) )?       # TOP 10
    """,
    re.IGNORECASE | re.VERBOSE,
)


def _numbered(shell: Shell, listed: Sequence[tuple[Index, Entry]], columns: Sequence[str] = ()) -> Result:
    """Lines that @n can name. `columns` stand between each count and its term."""
    shell.listed = Listed([index.search_for(entry, shell.database) for index, entry in listed])
    lines, data = [], []
    for number, ((_, entry), search) in enumerate(zip(listed, shell.listed.terms, strict=True), 1):
        between = columns[number - 1] if columns else ""
        lines.append(f"{f'@{number}':>4} {entry.records:>7}  {between}{entry.label}")
        data.append({"number": number, "term": entry.label, "entries": entry.records, "search": search})
    return Result(lines, data)


def _page(shell: Shell, index: Index, entries: list[Entry]) -> Output:
    if not entries:
        return [Note("There are no terms there.")]

    def turn(forward: bool) -> Output:
        step, start = (browse.following, entries[-1].term + "\0") if forward else (browse.preceding, entries[0].term)
        more = step(shell.database, index, start, _PAGE)
        if not more:
            return [Note(f"That is the {'end' if forward else 'start'} of the index.")]
        return _page(shell, index, more)

    shell.browse_on = turn
    return [_numbered(shell, [(index, entry) for entry in entries])]


@command("BROWSE", "[term | function(term) | + | -]", unattended=True)
def browse_command(shell: Shell, argument: str) -> Output:
    """List the index around a term, with counts.

    /BROWSE AUTHOR(SMI) lists another index. /BROWSE alone, or with +, goes on, and /BROWSE - goes back.
    With a wildcard, as in /BROWSE TITLE(educat$), it lists every term that matches.

    In the next search, @3+@5 and @3..7 stand for the terms on those lines.
    """
    if argument in ("", "+", "-") and shell.browse_on:
        return shell.browse_on(argument != "-")
    index, value = browse.read_target(shell.database, argument)
    if (matches := browse.matches(shell.database, index, value)) is not None:
        return _page(shell, index, list(matches))
    start = browse.start_of(index, value)
    before = browse.preceding(shell.database, index, start, _BEFORE)
    return _page(shell, index, before + browse.following(shell.database, index, start, _PAGE - len(before)))


def _keys(shell: Shell) -> list[str]:
    return [*shell.database.functions, "TITLE", "ABSTRACT"]


@command("RANK", "key [set] [TOP n]", _keys, unattended=True)
def rank_command(shell: Shell, argument: str) -> Output:
    """List the most frequent values of a key in a set.

    The key is KEYWORD, AUTHOR, SOURCE or any other function. YEAR gives a histogram in year order. Without
    a set, the last one, or else the whole database. @n names a line, as after /BROWSE.
    """
    from wise_shell.instruments.rank import ranked

    if not (parts := _RANK_FORM.fullmatch(argument)):
        raise UsageError("The form is /RANK key [set] [TOP n], as in /RANK AUTHOR 3 TOP 10.")
    index = browse.index_named(shell.database, parts["key"] or "KEYWORD")
    ordinals = shell.set_or_all(parts["set"] or "")
    usual = None if fields.YEAR in index.fields else _RANKED
    entries, distinct = ranked(shell.database, index, ordinals, int(parts["top"]) if parts["top"] else usual)
    if not entries:
        return [Note(f"No record there has any {index.fields[0].name}.")]
    most = max(entry.records for entry in entries)
    bars = [f"{'#' * ceil(_BAR * entry.records / most):<{_BAR}}  " for entry in entries]
    more = [Note(f"These are {len(entries)} of {distinct}. Add TOP n for more.")] if distinct > len(entries) else []
    return [_numbered(shell, [(index, entry) for entry in entries], bars), *more]


@command("SUGGEST", "[set] [file]", unattended=True)
def suggest(shell: Shell, argument: str) -> Output:
    """List terms that mark a set out, or would add known studies.

    They are the keywords, title words and phrases most over-represented in the set against the database,
    less those that you have searched for. Each line has the count in the set, then in the database. @n
    names a line, as after /BROWSE.

    With a file of known studies, as for /CHECK, it offers terms that would bring in those that the set
    misses. Each comes with the studies and the other records that it would add, the set's new count, and
    the /EDIT that adds it where they are lost. @n runs that.
    """
    found, name = shell.leading_set(argument)
    if not name:
        return _marking_terms(shell, found)
    from wise_shell.shell.rescuing import rescue_offers

    studies, notes = studies_named(shell, name)
    return [*rescue_offers(shell, found.number, studies), *map(Note, notes)]


def _marking_terms(shell: Shell, found: SearchSet) -> Output:
    from wise_shell.instruments.phrases import TITLE_AND_ABSTRACT, marking_phrases
    from wise_shell.instruments.rank import suggestions

    searched = [part for each in shell.session.sets.values() for part in plan.walk(each.query)]
    rows = [
        (each.index_of, each.entry, each.overall, each.index_of.fields[0].name.removesuffix("s"))
        for each in suggestions(shell.database, found.ordinals, searched, _RANKED // 2)
    ]
    for words, inside, overall in marking_phrases(shell.session, found.ordinals, searched, _RANKED // 2):
        text = " ".join(words)
        rows.append((Index("TITLE,ABSTRACT", TITLE_AND_ABSTRACT), Entry(text, text, inside), overall, "phrase"))
    if not rows:
        return [Note(f"No new term is more frequent in set {found.number} than in the whole database.")]
    columns = [f"of {overall:<7} {kind:<11} " for _, _, overall, kind in rows]
    return [_numbered(shell, [(index, entry) for index, entry, _, _ in rows], columns)]


def _term_tree(shell: Shell, term: Term) -> Iterator[str]:
    def counted(name: str) -> str:
        found = len(shell.database.lookup(fields.KEYWORD, name))
        entry = shell.database.thesaurus.entry(name)
        if not (entry and entry.narrower):
            return f"{name} ({found})"
        narrower = shell.session.evaluate(exploded(shell.database, fields.KEYWORD, name))
        return f"{name} ({found}, exploded {len(narrower)})"

    yield counted(term.name)
    yield from wrap(term.note, (shell.console.width or 1 << 20) - 1, initial_indent="|  ", subsequent_indent="|  ")
    relations = {
        "BROADER": term.broader,
        "NARROWER": term.narrower,
        "RELATED": term.related,
        "USED FOR": term.used_for,
    }
    present = [(label, names) for label, names in relations.items() if names]
    for place, (label, names) in enumerate(present, 1):
        yield f"+- {label}"
        stem = " " if place == len(present) else "|"
        yield from (f"{stem}  +- {name if label == 'USED FOR' else counted(name)}" for name in names)


@command("THESAURUS", "term")
def thesaurus_command(shell: Shell, argument: str) -> Output:
    """Show a term's scope note and relatives, with counts.

    EXPLODE(term) searches for a term and all that are narrower.
    """
    import msgspec

    need_thesaurus(shell.database)
    thesaurus, value = shell.database.thesaurus, plain_typography(argument).strip('" ')
    if not fields.KEYWORD.term(value):
        raise UsageError("A term is missing. The form is /THESAURUS term.")
    entry = thesaurus.entry(value)
    if not (terms := [entry] if entry else thesaurus.preferred(value)):
        near = "; ".join(thesaurus.nearest(value))
        raise UsageError(f'"{value}" is not in the thesaurus. ' + (f"Nearest: {near}." if near else "Try /BROWSE."))
    for term in terms:
        use = [] if entry else [f"FOR {value} USE"]
        entries = len(shell.database.lookup(fields.KEYWORD, term.name))
        yield Result([*use, *_term_tree(shell, term)], [msgspec.structs.asdict(term) | {"entries": entries}])
