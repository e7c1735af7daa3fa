"""What kind of thing fits at the end of a partly typed line."""

import re
from typing import Literal, NamedTuple

from wise_shell.query.dialects.action import DIALECT, WORD_FUNCTIONS
from wise_shell.query.dialects.grammars import leading_tokens
from wise_shell.text.folding import plain_typography

_PARTS_OF_A_TERM = {"WORD", "PIECE", "QUALIFIER", "VALUE_QUALIFIER"}


class Slot(NamedTuple):
    """`fragment` is what has been typed of the thing, up to the cursor."""

    kind: Literal["keyword", "value", "word"]
    function: str
    fragment: str


def what_fits(line: str) -> Slot | None:
    tokens, accepted = leading_tokens(DIALECT, plain_typography(line))
    # For each bracket that is still open, the function that it lies in.
    opened: list[str] = []
    for token in tokens:
        if token.type == "CLOSE":
            del opened[-1:]
        elif token.endswith("("):
            name = "" if token.type == "MODIFIER" else token[:-1].strip().upper()
            opened.append(name or "".join(opened[-1:]))
    start = end = tokens[-1].end if tokens else 0
    for token in reversed(tokens):
        if token.type not in _PARTS_OF_A_TERM:
            break
        start = token.start
    rest = plain_typography(line[end:]).strip()
    term_may_start = accepted & {"WORD", "PIECE"} and (not rest or rest.startswith('"'))
    if start == end and not term_may_start:
        return None
    function, fragment = "".join(opened[-1:]), line[start:].lstrip()
    if function.partition(",")[0] in WORD_FUNCTIONS:
        return Slot("word", function, re.split(r"[\W_]", fragment)[-1])
    return Slot("value" if function else "keyword", function, fragment)
