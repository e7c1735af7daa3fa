"""Rules on headings: one that the thesaurus lacks or has replaced, and one that is not exploded."""

from collections.abc import Iterator
from functools import partial

from msgspec.structs import replace
from pyroaring import BitMap
from rapidfuzz import process
from rapidfuzz.distance import OSA

from wise_shell.index.database import Database
from wise_shell.instruments.lint.spelling import mistyped_value
from wise_shell.instruments.lint.trial import TrialRun
from wise_shell.instruments.lint.vocabulary import is_mistyped
from wise_shell.model import fields
from wise_shell.model.term import Term
from wise_shell.query.headings import exploded_search
from wise_shell.query.lint.findings import Finding, finding_on
from wise_shell.query.lint.outline import SoughtHeading
from wise_shell.query.syntax import Quoting
from wise_shell.search import plan
from wise_shell.search.subjects import entries_for
from wise_shell.text.folding import WILDCARD, keyword_term, one_line
from wise_shell.text.listing import counted, some_of

# A strategy is taken to be in another vocabulary, such as Emtree, if the thesaurus lacks more than this many of its
# headings, and more than this share.
_MOST_STRANGERS, _SHARE_OF_STRANGERS = 2, 0.25
# Filters name these on their own, by design: MeSH's check tags, and a heading of the Cochrane filter for trials.
_MEANT_ALONE = frozenset(("humans", "animals", "clinical trials as topic"))
_LOOK_IT_UP = "Unless it is newer than that thesaurus, look up the heading that is used for it."


def _headings(trial: TrialRun) -> list[SoughtHeading]:
    found = (each for each in trial.strategy.elements if isinstance(each, SoughtHeading))
    return [each for each in found if not WILDCARD.search(each.heading.name.pattern)]


def _name(element: SoughtHeading) -> str:
    return one_line(element.heading.name.pattern)


def _is_mapped(element: SoughtHeading) -> bool:
    """Whether the platform itself leads from an entry term or another spelling to the heading."""
    return element.search.dialect.headings.maps_unless_quoted and element.heading.name.quoting is Quoting.BARE


def _entries(database: Database, element: SoughtHeading) -> list[Term]:
    return entries_for(database, keyword_term(_name(element)), loosely=_is_mapped(element))


def _is_in_use(database: Database, element: SoughtHeading) -> bool:
    chosen = (fields.KEYWORD,) if element.is_keyword else (fields.HEADING, fields.TYPE)
    return any(database.spelling(field, _name(element)) is not None for field in chosen)


class _HeadingJudge:
    """A database's thesaurus, as a judge of one strategy's headings."""

    def __init__(self, database: Database, headings: list[SoughtHeading]) -> None:
        self._database = database
        terms = list(database.thesaurus.terms())
        self._names = {keyword_term(term.name): term.name for term in terms}
        self.strangers = [each for each in headings if not _entries(database, each) and not _is_in_use(database, each)]
        lacked, named = ({keyword_term(_name(each)) for each in some} for some in (self.strangers, headings))
        # No licensed vocabulary comes with MeSH's tree numbers.
        is_licensed = any(each.search.dialect.headings.licensed for each in headings) and any(t.trees for t in terms)
        most = 0 if is_licensed else _MOST_STRANGERS
        self.is_the_strategys = bool(terms) and len(lacked) <= max(most, _SHARE_OF_STRANGERS * len(named))

    def nearest(self, name: str) -> str | None:
        """The heading that a name is another form or order of, is a slip for, or else is most of."""
        term = keyword_term(name)
        if entries := entries_for(self._database, term, loosely=True):
            return entries[0].name
        near = process.extract(term, list(self._names), scorer=OSA.distance, score_cutoff=1)
        slips = [each for each, _, _ in near if is_mistyped(term, each)]
        ending_so = [each for each in self._names if " " in term and each.endswith(f" {term}")]
        return self._names[found[0]] if len(found := slips or ending_so) == 1 else None


def _replaced(database: Database, element: SoughtHeading) -> Iterator[Finding]:
    name = _name(element)
    if not _is_mapped(element) and not database.thesaurus.entry(name) and (used := database.thesaurus.preferred(name)):
        names = some_of([f'"{entry.name}"' for entry in used])
        remedy = "Search for both, since some records keep the old one." if _is_in_use(database, element) else ""
        reason = f'{database.thesaurus.name} uses {names} in place of "{name}".'
        yield finding_on(element, "replaced-heading", f"{reason} {remedy or 'Search for that instead.'}")


def unknown_headings(trial: TrialRun) -> Iterator[Finding]:
    """Where there is no thesaurus, or the strategy is in another, only what looks like a slip is reported."""
    database = trial.database
    if not (headings := _headings(trial)):
        return
    thesaurus = _HeadingJudge(database, headings)
    searched = {keyword_term(_name(element)) for element in headings}
    for element in headings if thesaurus.is_the_strategys else ():
        if not searched.issuperset(keyword_term(entry.name) for entry in _entries(database, element)):
            yield from _replaced(database, element)
    # A line that repeats a heading gets one finding, at the first.
    for element in {(each.search, _name(each)): each for each in reversed(thesaurus.strangers)}.values():
        name = _name(element)
        nearest = thesaurus.nearest(name)
        is_checked = bool(database.thesaurus.name) and not element.is_keyword
        if not is_checked and (slip := mistyped_value(database, element, plan.Key(fields.KEYWORD, name))):
            yield slip
        elif thesaurus.is_the_strategys or (nearest and is_mistyped(name, nearest)):
            remedy = f'If you mean "{nearest}", write that.' if nearest else _LOOK_IT_UP
            reason = f'"{name}" is not a heading in {database.thesaurus.name}, and no record in {database.name} has it.'
            yield finding_on(element, "unknown-heading", f"{reason} {remedy}")


def _with_terms(terms: tuple[str, ...], leaf: plan.Query) -> plan.Query | None:
    if isinstance(leaf, plan.Key):
        return plan.Indexed(leaf.field, leaf.value, terms)
    return replace(leaf, terms=terms) if isinstance(leaf, plan.Indexed) else None


def unexploded_headings(trial: TrialRun) -> Iterator[Finding]:
    """A searcher who lists some of a heading's narrower terms has seen the rest, and left them out."""
    database, headings = trial.database, _headings(trial)
    searched = {keyword_term(_name(element)) for element in headings}
    for element in headings:
        dialect, name = element.search.dialect, keyword_term(_name(element))
        could_explode = dialect.writing.heading and not element.heading.explode
        if not could_explode or element not in trial.strategy.wanted or name in _MEANT_ALONE:
            continue
        for entry in _entries(database, element)[:1]:
            narrower = tuple(each for each in database.thesaurus.explode(entry) if each != keyword_term(entry.name))
            if not narrower or not searched.isdisjoint(narrower):
                continue
            gained, number = trial.gain(element, partial(_with_terms, narrower))
            if gained:
                yield finding_on(
                    element,
                    "unexploded-heading",
                    f'"{entry.name}" is not exploded. Narrower terms, such as {_commonest(trial, narrower, gained)}, '
                    f"would add {counted(len(gained), 'record')} to set {number}. "
                    f"If you want them, explode it: {exploded_search(entry.name, dialect)}",
                )


def _commonest(trial: TrialRun, terms: tuple[str, ...], records: BitMap) -> str:
    database = trial.database
    term = max(terms, key=lambda each: len(records & database.lookup(fields.KEYWORD, each)))
    return f'"{entry.name if (entry := database.thesaurus.entry(term)) else term}"'
