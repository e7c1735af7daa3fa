"""Syntax that a platform's grammar took for words, because it is misspelled or WISE has no counterpart for it."""

import re
from collections.abc import Sequence

from wise_shell.errors import QueryError
from wise_shell.query.description import Dialect
from wise_shell.query.syntax import Span
from wise_shell.text.patterns import on_demand

_NO_WORD = re.compile(
    r"""
    AND-?NOT | AND/OR | LNK | (?:ORIG-)?LOAD-DATE | CENTRAL:TARGET   # operators and fields that WISE lacks
    | (?i: (?:(?:and|or)/)? S[0-9]+ - S[0-9]+ )         # a range of sets
    | [/:] [A-Za-z]{2,4} (?:[/,:].*)?                   # a suffix that is not known:  /ex
    | .+ / (?:exp|mj) [,/:] .*                          # or that runs on:  asthma/exp,de
    """,
    re.VERBOSE,
)
_LOOSE_DISTANCE = on_demand(
    r"""
      "[^"]*" | (?<!\w) '[^']*'                 # a quotation, which is matched so as to pass over it
    | (?<=\S\s) (?<!\bAND\s) (?<!\bOR\s) (?<!\bNOT\s) (?P<name> NEAR | NEXT | PRE | [NWP] )
      (?: (?: \s+/\s* | /\s+ ) [0-9]+ | /n      # NEAR /3   NEAR/ 3   W/n
        | \s+ (?P<number> [0-9]{1,2} )          # NEAR 3 fox, but not NEAR 3 OR
          (?= \s+ (?!(?:AND|OR|NOT|NEAR|NEXT|PRE)\b) [^\s)] )
      ) (?=\s)
    """,
    re.IGNORECASE | re.VERBOSE,
)
# Before a plain word, any other code could be a word itself:  ab initio
_NEVER_WORDS = ("ti", "tx", "mh", "pubyear")


def _is_code(word: Span, dialect: Dialect) -> bool:
    """Whether a word outside any field is a code that has lost its punctuation, or has the wrong one."""
    known, text = {code.lower() for code in dialect.fields}, word.text.lower()
    codes = re.split("[,;/]", text.strip(",;:#."))
    if not known.issuperset(codes):
        return False
    if len(codes) > 1 or "-" in text or text[0] in ",;" or text[-1] in ":#":
        return True
    following = word.line[word.end :].lstrip()
    is_operator_next = re.match(r"(?i)$|\)|(?:and|or|not)\b", following)
    stands_before = not dialect.field_form.startswith(":")
    return stands_before and not is_operator_next and (following[0] in '("' or text in _NEVER_WORDS)


def check(each: Sequence[Span], dialect: Dialect, *, in_field: bool) -> None:
    """Refuse any of some unquoted words that is syntax."""
    for word in each:
        if _NO_WORD.fullmatch(word.text) and not (in_field and word.text[1:2].isdigit()):
            raise QueryError(f"WISE has no counterpart for {word.text[:40]}. To search for it, quote it.", word.column)
        if not in_field and _is_code(word, dialect):
            example = dialect.field_form.format(next(iter(dialect.fields))).strip()
            raise QueryError(
                f"{word.text[:40]} looks like a field code, which {dialect.title} writes as in {example}. "
                "To search for it, quote it.",
                word.column,
            )


def check_distances(line: str, dialect: Dialect) -> list[str]:
    """Refuse a proximity whose distance has come apart from it, and would be searched for.

    Where the operator needs no distance, as in `type NEXT 2 diabetes`, the line is sound, and a note is returned.
    """
    notes = []
    operators = dialect.notation.proximities if dialect.notation else {}
    for found in _LOOSE_DISTANCE.finditer(line):
        name = found["name"] or ""
        # In lower case, a letter is likelier the n of `omega n 3 acids`.
        if name.upper() not in operators or (len(name) == 1 and name.islower()):
            continue
        number = found["number"]
        if not number or operators[name.upper()].default is None:
            raise QueryError(
                f"A distance is written as in {dialect.writing.near.format(3)}, with no space. "
                "To search for the number, quote it.",
                found.start("name") + 1,
            )
        notes.append(f"In {found[0]} the {number} is a word. For a distance, write {name.upper()}/{number}.")
    return notes


def unjoined(word: Span) -> QueryError:
    return QueryError(
        f"No operator joins '{word.text[:40]}' to the search beside it. If it is a remark or a count, remove it. "
        "If it is a term, add AND.",
        word.column,
    )
