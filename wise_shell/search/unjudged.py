"""The records that a line could not judge, because their files lack a field that it searches.

Each part of a line has the records that it surely finds, and those that it might find if their files had the field.
The two are carried up through AND, OR and NOT. So `limit 1 to english language` leaves unjudged only those records
without a language that are in set 1.
"""

from collections.abc import Callable, Iterator
from typing import NamedTuple

from pyroaring import BitMap

from wise_shell.index.coverage import BlindSpot
from wise_shell.index.database import Database, union
from wise_shell.model import fields
from wise_shell.search import plan
from wise_shell.text.listing import counted, some_of

_IN_WORDS = {
    fields.ABSTRACT.name: "abstracts",
    fields.HEADING.name: "subject headings",
    fields.HEADING_WORDS.name: "subject headings",
    fields.AUTHOR_KEYWORD_WORDS.name: "authors' keywords",
    fields.AUTHOR_KEYWORD.name: "authors' keywords",
    fields.KEYWORD.name: "keywords",
    fields.MAJOR.name: "major headings",
    fields.QUALIFIED.name: "subheadings",
    fields.MAJOR_QUALIFIED.name: "major subheadings",
    fields.TYPE.name: "publication type",
    fields.DOI.name: "DOI",
}


def _needed_fields(query: plan.Query) -> tuple[str, ...]:
    """The fields of which a file must have one, for a term to be judged on its records.

    Words that are sought in several fields are mostly found in the abstract, so that is needed in any case.
    """
    match query:
        case plan.Text(chosen):
            return (fields.ABSTRACT.name,) if fields.ABSTRACT in chosen else tuple(field.name for field in chosen)
        case plan.Key(fields.PROPERTY, value) | plan.Indexed(fields.PROPERTY, value):
            return (fields.ABSTRACT.name,) if value.casefold() == "abstract" else ()
        case plan.Indexed():
            return (query.searched_field.name,)
        case plan.Key(field) | plan.Between(field):
            return (fields.key_name(field.name),)
    return ()


class _Bounds(NamedTuple):
    surely: BitMap
    perhaps: BitMap


def _bounds(query: plan.Query, database: Database, found: Callable[[plan.Query], BitMap]) -> _Bounds:
    match query:
        case plan.Or(operands):
            parts = [_bounds(operand, database, found) for operand in operands]
            return _Bounds(union(part.surely for part in parts), union(part.perhaps for part in parts))
        case plan.And(operands, without):
            surely, perhaps = _bounds(operands[0], database, found)
            for part in (_bounds(operand, database, found) for operand in operands[1:]):
                surely, perhaps = surely & part.surely, perhaps & part.perhaps
            for part in (_bounds(operand, database, found) for operand in without):
                surely, perhaps = surely - part.perhaps, perhaps - part.surely
            return _Bounds(surely, perhaps)
    surely, spot = found(query), database.blind_spot(_needed_fields(query))
    return _Bounds(surely, surely | spot.ordinals if spot else surely)


def _note(names: tuple[str, ...], spot: BlindSpot, unjudged: BitMap, *, searched_elsewhere: bool) -> str:
    files = spot.names(unjudged)
    lack = f"{some_of(files)} {'has' if len(files) == 1 else 'have'} no"
    lacking = " or ".join(dict.fromkeys(_IN_WORDS.get(name, name) for name in names))
    judged = "could be judged only on other fields" if searched_elsewhere else "could not be judged"
    return f"{lack} {lacking}, so {counted(len(unjudged), 'record')} {judged}."


def notes(query: plan.Query, database: Database, found: Callable[[plan.Query], BitMap]) -> Iterator[str]:
    """`found` gives what each operand of the query found."""
    terms = [node for node in plan.walk(query) if _needed_fields(node)]
    spots = {names: spot for names in dict.fromkeys(map(_needed_fields, terms)) if (spot := database.blind_spot(names))}
    if not spots:
        return
    surely, perhaps = _bounds(query, database, found)
    for names, spot in spots.items():
        if unjudged := (perhaps - surely) & spot.ordinals:
            alike = [term for term in terms if _needed_fields(term) == names]
            elsewhere = all(isinstance(term, plan.Text) and len(term.fields) > len(names) for term in alike)
            yield _note(names, spot, unjudged, searched_elsewhere=elsewhere)
