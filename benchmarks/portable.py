"""A line's plan in a form that needs nothing of WISE's, for Lucene and for the scan.

Headings are exploded, authors' names are spelled out, and each field is searched by a part of its own.
"""

from __future__ import annotations

from collections.abc import Iterator, Mapping, Sequence

import msgspec

from benchmarks.rows import KEY_FIELDS, day
from wise_shell.index.terms import authors_named
from wise_shell.model import fields
from wise_shell.search import plan


class NotPortableError(Exception):
    """The message names what the line has that this form lacks."""


class _Node(msgspec.Struct, frozen=True, tag_field="kind"):
    pass


class Phrase(_Node, frozen=True, tag="phrase"):
    words: tuple[str, ...]


class Either(_Node, frozen=True, tag="either"):
    options: tuple[Match, ...]


class Near(_Node, frozen=True, tag="near"):
    """Two matches that do not overlap, with from `least` to `most` words between them."""

    left: Match
    right: Match
    least: int
    most: int
    ordered: bool


Match = Phrase | Either | Near


class Terms(_Node, frozen=True, tag="terms"):
    """Any of some single words of a text field, or whole values of a key field. They may have wildcards."""

    field: str
    patterns: tuple[str, ...]


class Words(_Node, frozen=True, tag="words"):
    field: str
    match: Match


class Days(_Node, frozen=True, tag="days"):
    """Both ends count, and are YYYYMMDD."""

    field: str
    first: int
    last: int


class EarlierSet(_Node, frozen=True, tag="set"):
    number: int


class Everything(_Node, frozen=True, tag="everything"):
    pass


class AnyOf(_Node, frozen=True, tag="any"):
    operands: tuple[Part, ...]


class AllOf(_Node, frozen=True, tag="all"):
    operands: tuple[Part, ...]
    without: tuple[Part, ...] = ()


Leaf = Terms | Words | Days
Part = Leaf | EarlierSet | Everything | AnyOf | AllOf
# The fields that some record has, each with its terms if they are people's names.
Held = Mapping[str, Sequence[str]]


def leaves(part: Part) -> Iterator[Leaf]:
    """The parts that search a field."""
    if isinstance(part, Leaf):
        yield part
    for operand in (*getattr(part, "operands", ()), *getattr(part, "without", ())):
        yield from leaves(operand)


def _options(match: plan.Match) -> Iterator[Match]:
    """The alternatives of a match, none of which is itself an Either."""
    match match:
        case plan.Phrase():
            yield Phrase(match.words)
        case plan.Either():
            for option in match.options:
                yield from _options(option)
        case plan.Near():
            yield Near(_side(match.left), _side(match.right), match.at_least, match.between, match.ordered)
        case _:
            raise NotPortableError("several words in any order")


def _side(match: plan.Match) -> Match:
    options = tuple(dict.fromkeys(_options(match)))
    return options[0] if len(options) == 1 else Either(options)


def _text(query: plan.Text, held: Held) -> Iterator[Leaf]:
    if query.times > 1:
        raise NotPortableError("a word's frequency")
    single_words, others = [], []
    for option in dict.fromkeys(_options(query.match)):
        if isinstance(option, Phrase) and len(option.words) == 1:
            single_words += option.words
        else:
            others.append(option)
    for name in (field.name for field in query.fields if field.name in held):
        if single_words:
            yield Terms(name, tuple(sorted(single_words)))
        yield from (Words(name, option) for option in others)


def _name(field: fields.KeyField) -> str:
    if field not in KEY_FIELDS:
        raise NotPortableError(f"the field '{field.name}'")
    return field.name


def _key_terms(query: plan.Key, held: Held) -> tuple[str, ...]:
    if query.field.term is not fields.AUTHOR.term:
        return (query.field.term(query.value),)
    readings = authors_named(query.value)
    return tuple(name for name in held.get(query.field.name, ()) if any(each.accepts(name) for each in readings))


def _heading_terms(query: plan.Indexed) -> tuple[str, ...]:
    if not query.subheadings:
        return query.terms
    pairs = (fields.qualified(term, subheading) for term in query.terms for subheading in query.subheadings)
    return tuple(sorted(map(query.searched_field.term, pairs)))


def portable(query: plan.Query, held: Held) -> Part:
    def each(queries: Sequence[plan.Query]) -> tuple[Part, ...]:
        return tuple(portable(operand, held) for operand in queries)

    match query:
        case plan.SetReference():
            return EarlierSet(query.number)
        case plan.Everything():
            return Everything()
        case plan.And():
            return AllOf(each(query.operands), each(query.without))
        case plan.Or():
            parts = [inner for part in each(query.operands) for inner in _alternatives(part)]
            return AnyOf(tuple(dict.fromkeys(parts)))
        case plan.Text():
            return AnyOf(tuple(_text(query, held)))
        case plan.Key():
            return Terms(_name(query.field), _key_terms(query, held))
        case plan.Indexed():
            return Terms(_name(query.searched_field), _heading_terms(query))
        case plan.Between():
            return Days(_name(query.field), day(query.low, "00000000"), day(query.high, "99999999"))
    raise NotPortableError("a list of studies, or the removal of duplicates")


def _alternatives(part: Part) -> tuple[Part, ...]:
    return part.operands if isinstance(part, AnyOf) else (part,)
