"""Mending a BibTeX entry that has a stray brace within a value, as Scopus leaves in some abstracts."""

import re

from wise_shell.text.patterns import on_demand

_ENTRY = on_demand(
    r"""(?sx)
    (?P<head> \s* @\w+ \{ [^{}\n]* , [ \t]* )   # @ARTICLE{Orlen2019,
    (?P<fields> \n .* )
    (?P<end> \n [ \t]* \} \s* )                 # the closing brace, on a line of its own
    """
)
_BEFORE_FIELD = on_demand(r"(?=\n[ \t]*\w[\w -]*=[ \t]*[{\"0-9])")
_FIELD = on_demand(r"(?s)(?P<start>[^={}]*=\s*\{)(?P<value>.*)(?P<end>\},?\s*)")
# `}, year={`: a second field on the line, so that there is no telling where the first should end.
_ANOTHER_FIELD = on_demand(r",\s*[\w-]+\s*=\s*[{\"]")


def _balanced(value: str) -> str:
    """`a} {b} {c` becomes `a {b} c`."""
    opened: list[int] = []
    unopened = []
    for found in re.finditer(r"\\.|[{}]", value):
        if found[0] == "{":
            opened.append(found.start())
        elif found[0] == "}" and opened:
            opened.pop()
        elif found[0] == "}":
            unopened.append(found.start())
    strays = {*opened, *unopened}
    return "".join(character for place, character in enumerate(value) if place not in strays)


def _mended_field(field: str) -> str:
    found = _FIELD.fullmatch(field)
    if not found or _ANOTHER_FIELD.search(found["value"]):
        return field
    return found["start"] + _balanced(found["value"]) + found["end"]


def without_stray_braces(entry: str) -> str:
    """An entry whose fields each start a line, less the braces that have no partner within their value.

    It is empty if the entry is laid out otherwise, has no such brace, or would still not balance.
    """
    found = _ENTRY.fullmatch(entry)
    if not found:
        return ""
    fields = list(map(_mended_field, _BEFORE_FIELD.split(found["fields"])))
    mended = found["head"] + "".join(fields) + found["end"]
    return mended if mended != entry and all(_balanced(field) == field for field in fields) else ""
