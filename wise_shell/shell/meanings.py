"""What a dialect's field code searches, in a few words. Tab shows them, and so does the manual's table of codes."""

from collections.abc import Sequence

from wise_shell.model import fields
from wise_shell.query import description


def _words(searched: Sequence[fields.TextField]) -> str:
    if set(searched) == set(fields.ALL_WORDS):
        return "words in any field"
    names = (field.name.removesuffix(" words") for field in searched if field is not fields.COLUMN_WORDS)
    return f"words in: {', '.join(names)}"


def _heading(meaning: description.Subject) -> str:
    kind = "major heading" if meaning.major else "heading"
    if meaning.explode:
        return f"{kind}, exploded"
    return f"{kind}, exploded by +" if meaning.plus else kind


def _said(meaning: description.Meaning) -> str:
    match meaning:
        case description.Words(searched):
            return _words(searched)
        case description.Whole(field) | description.Assigned(field):
            return f"{field.name}, whole"
        case description.Exploded(field):
            return f"{field.name}, exploded"
        case description.Person(field) | description.Dated(field) | description.LongNumber(field):
            return field.name
        case description.Subject():
            return _heading(meaning)
        case description.Subheading(explode):
            return "subheading, with its family" if explode else "subheading"
        case description.DrugAction():
            return "the drugs that have an action"
        case description.Filter(what=what):
            return what
        case description.Absent(what):
            return f"nothing: an export has no {what}"


def in_words(meanings: Sequence[description.Meaning]) -> str:
    return "; or ".join(map(_said, meanings))
