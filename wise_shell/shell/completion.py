"""The keywords, values, words and functions that could complete a line in WISE's own language."""

from collections.abc import Iterator, Sequence
from itertools import islice

from wise_shell.index.database import Database, Entry
from wise_shell.index.terms import Selector
from wise_shell.model import fields
from wise_shell.query.codes import text_fields
from wise_shell.query.dialects.action.completion import what_fits
from wise_shell.query.dialects.action.keywords import quoted
from wise_shell.query.registry import NATIVE
from wise_shell.shell.topics import function_helps
from wise_shell.terminal.completion import Choice
from wise_shell.text.folding import LAST, words

_MOST = 50


def word_choices(database: Database, searched: Sequence[fields.TextField], fragment: str) -> Iterator[Choice]:
    """The words that start with a fragment, each with its count. All the words of a field would be of no use."""
    if prefix := "".join(words(fragment)[-1:]):
        for entry in islice(database.entries(searched, Selector(prefix, prefix + LAST)), _MOST):
            yield Choice(entry.term, len(fragment), str(entry.records))


def values_starting(database: Database, field: fields.KeyField, fragment: str) -> Iterator[Entry]:
    prefix = fields.typed_prefix(field, fragment)
    entries = islice(database.entries([field], Selector(prefix, prefix + LAST)), _MOST)
    if field is not fields.HEADING:
        return entries
    # The index keeps a heading's spelling only among the keywords.
    return (entry._replace(label=database.spelling(fields.KEYWORD, entry.term) or entry.label) for entry in entries)


def search_choices(database: Database, line: str) -> Iterator[Choice]:
    if not (slot := what_fits(line)):
        return
    size = len(slot.fragment)
    if slot.kind == "word":
        # Functions of words may be listed, as in TITLE,ABSTRACT( ).
        named = [name for name in map(str.strip, slot.function.split(",")) if name in NATIVE.fields]
        searched = text_fields([meaning for name in named for meaning in NATIVE.meanings(name)])
        yield from word_choices(database, searched, slot.fragment)
        return
    if slot.kind == "keyword":
        for name, text in function_helps(database).items():
            if name.startswith(slot.fragment.upper()):
                yield Choice("ALL()" if name == "ALL" else f"{name}(", size, text.partition(":")[0])
    field = fields.KEYWORD if slot.function in ("", "EXPLODE") else database.functions.get(slot.function)
    if not field:
        return
    for entry in values_starting(database, field, slot.fragment):
        yield Choice(entry.label if field.dated else quoted(entry.label), size, str(entry.records))
