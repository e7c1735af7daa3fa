"""/CHECK, /WHY and /TERMS: testing a strategy against studies that are known."""

import re
from collections.abc import Iterator, Sequence
from typing import TYPE_CHECKING

from wise_shell.errors import UsageError
from wise_shell.output.compact import named
from wise_shell.shell.state import Shell
from wise_shell.terminal.registry import command, path_argument
from wise_shell.terminal.results import Data, Note, Output, Result, table
from wise_shell.text.folding import one_line
from wise_shell.text.listing import counted

if TYPE_CHECKING:
    from wise_shell.instruments.terms.earnings import Earning
    from wise_shell.instruments.why import Branch
    from wise_shell.search.studies import Study

_FORMS_SHOWN = 12
# EJ123456 3. The number after a colon is no set:  PMID: 123
_WHY_FORM = re.compile(r"(?P<id>.+?) (?: (?<!:) \s+ (?P<set>\#?[0-9]+) )?", re.VERBOSE)


def studies_named(shell: Shell, name: str) -> tuple[list["Study"], list[str]]:
    """The studies in a file, if one is named, and the notes on them."""
    from wise_shell.search.studies import known_studies

    if not name:
        return [], []
    known = known_studies(shell.database, path := path_argument(name))
    return known.listed, known.notes_with_absent(path, shell.database)


@command("CHECK", "[set] file")
def check(shell: Shell, argument: str) -> Output:
    """Measure a set's recall of studies that you know.

    The file lists DOIs, PMIDs, ERIC numbers or titles, one to a line, or is any export. /WHY explains a
    study that is missed.
    """
    from wise_shell.search.studies import known_studies

    found, name = shell.leading_set(argument)
    known = known_studies(shell.database, path_argument(name))
    studies, absent = known.listed, known.absent
    lost = [study.ordinals.min() for study in studies if study.ordinals and not study.ordinals & found.ordinals]
    missed, present = list(shell.database.records(lost)), len(studies) - len(absent)
    hits = present - len(missed)
    lines = [f"{len(studies)} KNOWN STUDIES: {hits} FOUND, {len(missed)} MISSED, {len(absent)} NOT IN THE DATABASE"]
    lines += [f"RECALL {hits / present:.1%}: {hits} OF THE {present} IN THE DATABASE"] if present else []
    lines += [
        *(f"MISSED {named(record)}" for record in missed),
        *(f"NOT IN THE DATABASE {given}" for given in absent),
    ]
    data = {
        "set": found.number,
        "known": len(studies),
        "found": hits,
        "recall": hits / present if present else None,
    }
    return [
        Result(lines, [{**data, "missed": [record.id for record in missed], "absent": absent}]),
        *map(Note, known.notes),
    ]


def _branch_line(branch: "Branch") -> str:
    text = f"SET {branch.number}: {branch.text}" if branch.number else branch.text
    # A record passes `NOT x` by not matching x.
    passes, text = (not branch.passes, f"NOT {text}") if branch.subtracted else (branch.passes, text)
    return f"{'PASS' if passes else 'FAIL'}  {'|  ' * branch.depth}{text}"


@command("WHY", "id [set]")
def why(shell: Shell, argument: str) -> Output:
    """Show which lines a record passes, and which loses it.

    The id is a citation number, a PMID or a DOI.
    """
    from wise_shell.instruments.why import branches, losers
    from wise_shell.model import fields
    from wise_shell.search.studies import numbered

    if not (parts := _WHY_FORM.fullmatch(argument)):
        raise UsageError("A citation number is missing. The form is /WHY id [set].")
    found, session = shell.set_named(parts["set"] or ""), shell.session
    ordinals = numbered(shell.database, parts["id"]) or shell.database.lookup(fields.ID, parts["id"])
    if not ordinals:
        raise UsageError(f"No record in {shell.database.name} has the citation number, PMID or DOI {parts['id']}.")
    for ordinal, record in zip(ordinals, shell.database.records(ordinals), strict=True):
        walked, lost = list(branches(session, found.number, ordinal)), losers(session, found.number, ordinal)
        verdict = [f"LOST AT SET {number}: {session[number].line}" for number in lost]
        lines = [named(record), *map(_branch_line, walked), *(verdict or [f"FOUND BY SET {found.number}"])]
        data = {"id": record.id, "set": found.number, "found": not lost, "lost_at": lost}
        yield Result(lines, [{**data, "tree": [branch._asdict() for branch in walked]}])


def _term_data(earning: "Earning", *, with_studies: bool) -> Data:
    term, records, studies = earning.term, earning.records, earning.studies
    data: dict[str, object] = {"term": term.span.text.strip(), "entries": records.found, "unique": records.lost}
    data["excludes"] = records.gained
    if with_studies:
        data |= {"known": studies.found, "known_unique": studies.lost, "known_excluded": studies.gained}
        data["costly"] = earning.is_costly
    data |= {"set": term.number, "column": term.span.column}
    data["within"] = term.within.span.text if term.within else None
    return data | {"forms": [{"form": form, "entries": count} for form, count in earning.forms]}


def _term_lines(listed: Sequence["Earning"], *, with_studies: bool) -> Iterator[str]:
    """The terms stand last and are not padded, since one may be very long."""
    heading = ["SET", "ENTRIES", "UNIQUE", "EXCLUDES", *(("KNOWN", "ALONE", "BARS") if with_studies else ())]
    rows = [(each.term.number, *each.records, *(each.studies if with_studies else ())) for each in listed]
    top, *figures = table(rows, heading)
    yield f"{top}  TERM"
    for each, row in zip(listed, figures, strict=True):
        indent = "  " if each.term.within else ""
        yield f"{row}  {indent}{one_line(each.term.span.text)}{'  <- COSTLY' if each.is_costly else ''}"
        if each.forms:
            forms = [f"{form} {count}" for form, count in each.forms[:_FORMS_SHOWN]]
            more = [f"and {len(each.forms) - _FORMS_SHOWN} more"] if len(each.forms) > _FORMS_SHOWN else []
            yield f"{'':{len(row)}}  {indent}  = {', '.join(forms + more)}"


@command("TERMS", "[set] [file]")
def terms(shell: Shell, argument: str) -> Output:
    """Show what each term of a set finds and earns.

    UNIQUE is what the set would lose without the term, and EXCLUDES what it would gain, as for a term under
    AND or NOT. Below a term are the forms that its truncation or automatic plural stood for.

    With a file of known studies, as for /CHECK, KNOWN is how many of them the term finds, ALONE how many
    the set would lose without it, and BARS how many it would gain. A term is COSTLY if it alone brings many
    records, and no known study.
    """
    from wise_shell.instruments.terms.earnings import earnings

    found, name = shell.leading_set(argument)
    studies, notes = studies_named(shell, name)
    listed = list(earnings(shell.session, found.number, studies))
    data = (_term_data(each, with_studies=bool(name)) for each in listed)
    yield Result(_term_lines(listed, with_studies=bool(name)), data)
    yield from map(Note, notes)
    if costly := sum(each.is_costly for each in listed):
        yield Note(
            f"COSTLY marks {counted(costly, 'term')} without which set {found.number} would be smaller and lose no "
            "known study. Remove one at a time, since two terms may find the same study."
        )
