"""Headings that an export has joined to their subheadings: EBSCO's `Asthma Drug Therapy In Infancy and Childhood`.

Nothing in such a subject says where its heading ends, and `Health Education` is a heading itself. So records keep the
subject as it was exported, a search for a heading also finds the subjects that could be it, and a note names them.
"""

from collections.abc import Iterator

from wise_shell.index.database import Database, union
from wise_shell.index.terms import matching
from wise_shell.model import fields, subheadings, vendor_facts
from wise_shell.model.properties import FROM
from wise_shell.search import plan
from wise_shell.text.folding import ANY, keyword_term, pattern_regex
from wise_shell.text.listing import counted, some_of

# CINAHL may put one of these, or a place, after a heading and its subheading.
_STAGES_OF_LIFE = frozenset(
    f"in {stage}"
    for stage in ("utero", "infancy and childhood", "adolescence", "adulthood", "middle age", "old age", "pregnancy")
)
# Common headings that look like another heading with a subheading.
_WHOLE = """
art therapy; child psychology; community health nursing; dance therapy; diet therapy; emergency nursing; family history;
family nursing; family therapy; health education; music therapy; pet therapy; play therapy; postoperative complications;
pregnancy complications; rehabilitation nursing; sex education; speech therapy
"""
_WHOLE_HEADINGS = frozenset(map(keyword_term, _WHOLE.split(";")))
_LONGEST_PART = 6


def _subheading(text: str) -> str | None:
    """By its full name only."""
    return (subheadings.subheading_name(text) or subheadings.cinahl_name(text)) if len(text) > 2 else None


def _readings(subject: str) -> Iterator[tuple[str, tuple[str, ...]]]:
    """Each heading that a subject could start with, and its subheading if it has one.

    `asthma drug therapy peru` gives `asthma drug therapy`, `asthma drug` with therapy, and `asthma` with drug therapy.
    """
    # Loaded here, since few databases have such records.
    from wise_shell.text.places import PLACES

    parts = subject.split()
    for at in range(max(len(parts) - _LONGEST_PART, 1), len(parts)):
        heading, ending = " ".join(parts[:at]), " ".join(parts[at:])
        if name := _subheading(ending):
            # A subject has one subheading, which comes first.
            yield heading, (name,)
        elif ending in _STAGES_OF_LIFE or ending in PLACES:
            yield heading, ()
            yield from _readings(heading)


def _subjects(database: Database, pattern: str, under: tuple[str, ...]) -> Iterator[str]:
    """The subjects that could be a heading with more after it. With `under`, one of those subheadings must follow."""

    def is_whole(text: str) -> bool:
        return text in _WHOLE_HEADINGS or bool(database.thesaurus.name and database.thesaurus.entry(text))

    for entry in database.entries([fields.HEADING], matching(f"{pattern} {ANY}")):
        fits = pattern_regex(pattern).fullmatch
        for heading, named in _readings(entry.term):
            is_wanted = fits(heading) and (not under or not set(named).isdisjoint(under))
            if is_wanted and not is_whole(entry.term) and not (named and is_whole(f"{heading} {named[0]}")):
                yield entry.term
                break


def _may_find(database: Database, exact: plan.Query) -> bool:
    """Not if it asks for subheadings and no record sets any off. Running it would only say that nothing was found."""
    if isinstance(exact, plan.Or):
        return any(_may_find(database, each) for each in exact.operands)
    return not isinstance(exact, plan.Indexed) or database.has_field(exact.searched_field)


def widened(database: Database, exact: plan.Query, terms: tuple[str, ...], under: tuple[str, ...]) -> plan.Query:
    """A search for some headings, and for the subjects that could be one of them with subheadings.

    EBSCOhost's older exports set subheadings off, but CINAHL's own are still only in the whole subject.
    """
    kinds = [vendor_facts.JOINED_SUBHEADINGS]
    if any(map(subheadings.cinahl_name, under)):
        kinds += [keyword_term(f"{FROM} {scheme}") for scheme in vendor_facts.WITH_SUBHEADINGS]
    if not (joining := union(database.lookup(fields.PROPERTY, kind) for kind in kinds)):
        return exact
    possible = dict.fromkeys(subject for term in terms for subject in _subjects(database, term, under))
    records = {subject: database.lookup(fields.HEADING, subject) & joining for subject in possible}
    if not (found := tuple(subject for subject in possible if records[subject])):
        return exact
    spelled = [f'"{database.spelling(fields.KEYWORD, subject) or subject}"' for subject in found]
    note = (
        f"EBSCO joins subheadings to their heading, so {some_of(spelled)} counted too, in "
        f"{counted(len(union(records.values())), 'record')}. If one is a heading in itself, the count may be too high."
    )
    joined = plan.Indexed(fields.HEADING, found[0], found, note=note)
    as_joined = plan.And((joined, plan.Indexed(fields.PROPERTY, kinds[0], tuple(kinds))))
    return plan.Or((exact, as_joined)) if _may_find(database, exact) else as_joined
