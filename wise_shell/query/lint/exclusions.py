"""The rule on a NOT that may throw out relevant records.

A record about both children and adults is lost to `NOT child*`. These are safe, and are not reported:

    NOT (animals NOT humans)      what is subtracted is narrowed in its turn, by NOT or by AND
    NOT editorial.pt.             a kind of document, a date, a language or anything else that is no subject
    5 NOT 3                       where 5 draws on 3: what one search adds to another
"""

import re
from collections.abc import Iterator

from wise_shell.model import fields
from wise_shell.query.headings import exploded_search
from wise_shell.query.lint.findings import Finding, finding_on, set_mark, shown
from wise_shell.query.lint.outline import (
    AllOf,
    AnyOf,
    Element,
    Restriction,
    Reworked,
    Search,
    Sought,
    SoughtHeading,
    Together,
    UseOfSet,
    behind,
)
from wise_shell.query.lint.strategy import Strategy
from wise_shell.text.folding import words
from wise_shell.text.listing import some_of

_SUBJECT_FIELDS = {fields.TITLE, fields.ABSTRACT, fields.HEADING_WORDS, fields.AUTHOR_KEYWORD_WORDS}
_KIND_OF_DOCUMENT = re.compile(
    r"""
    (?: (?:systematic|literature|narrative|scoping)\ )? review | meta\ ?analys[ie]s
    | comment(?:ary)? | editorial | letter | note | news | errat(?:um|a) | retract(?:ed|ion) | protocol
    | conference\ (?:abstract|paper|review) | case\ (?:report|stud(?:y|ies)|series)
    """,
    re.VERBOSE,
)
_ANIMALS = re.compile(r"\b(?:animal|non ?human|rats?\b|mice\b|mouse\b)")
_HUMANS = re.compile(r"\bhuman")


def _name(element: Element) -> str:
    """The folded words of a term, a heading or a limit, without wildcards."""
    match element:
        case Sought(term=term):
            text = term.pattern
        case SoughtHeading(heading=heading):
            text = heading.name.pattern
        case Restriction(name=text):
            pass
        case _:
            return ""
    return " ".join(re.findall(r"\w+", " ".join(words(text))))


def _is_subject(element: Element) -> bool:
    name = _name(element)
    if _KIND_OF_DOCUMENT.fullmatch(name.removesuffix("s")) or _KIND_OF_DOCUMENT.fullmatch(name):
        return False
    if isinstance(element, Sought) and element.fields:
        return not _SUBJECT_FIELDS.isdisjoint(element.fields)
    return isinstance(element, SoughtHeading | Together) or bool(_ANIMALS.match(name))


def _bare_subjects(subtracted: Element, drawn_on: set[Search]) -> Iterator[Element]:
    """The subjects of which a mention is enough to lose a record."""
    pending, seen = [subtracted], set(drawn_on)
    while pending:
        match element := pending.pop():
            case AnyOf(members=members) | Reworked(members=members):
                pending += reversed(members)
            case UseOfSet(made_by=Search(root=Element() as root) as search) if search not in seen:
                seen.add(search)
                pending.append(root)
            case AllOf(members=[_, Restriction() as limit], without=[]) if _is_subject(limit):
                yield limit
            case _ if _is_subject(element):
                yield element


def _advice(subjects: list[Element], search: Search) -> str:
    if any(_ANIMALS.search(_name(each)) for each in subjects):
        animals, humans = (exploded_search(name, search.dialect) for name in ("Animals", "Humans"))
        return f"Subtract only the animal studies that are not also human ones: NOT ({animals} NOT {humans})."
    last = set_mark(search, search.number)
    return f"Read some of the records that it takes from set {last}, or leave it out and exclude them in screening."


def risky_exclusions(strategy: Strategy) -> Iterator[Finding]:
    for group in strategy.elements:
        if not isinstance(group, AllOf) or not group.without or group not in strategy.wanted:
            continue
        kept = [each for member in group.members for each in behind(member)]
        drawn_on = {each.made_by for each in kept if isinstance(each, UseOfSet) and each.made_by}
        is_of_animals = any(_ANIMALS.search(_name(each)) for each in kept)
        for subtracted in group.without:
            subjects = list(_bare_subjects(subtracted, drawn_on))
            if subjects and not (is_of_animals and any(_HUMANS.search(_name(each)) for each in subjects)):
                names = some_of(list(dict.fromkeys(shown(each.span) for each in subjects)), 3)
                yield finding_on(
                    subtracted,
                    "risky-not",
                    f"NOT drops every record that has {'any of ' if subjects[1:] else ''}{names}, even one that is "
                    f"also about your subject. {_advice(subjects, group.search)}",
                )
