"""The file that KNOWN( ) names."""

import re

from wise_shell.query.syntax import Asks, Fault, KnownFile, Node, Question, Span, TwoReadings
from wise_shell.text.patterns import on_demand

NAME = "KNOWN"
_ARGUMENT = on_demand(
    r"""
    \s* (?: " (?P<double>[^"]+) "           # KNOWN("odd) name.ris")
          | ' (?P<single>[^"]+) '
          | (?P<bare>[^"\s](?:[^"]*[^"\s])?)  # KNOWN(2024/in or out (final).ris)
        ) \s*
    """,
    re.VERBOSE,
)
# A call that the grammar took for part of a keyword:  KNOWN (seen.ris)   Cats KNOWN(seen.ris)   Cats-KNOWN(seen.ris)
MISWRITTEN = on_demand(rf"\b{NAME}\s*\([^()]*\.[a-z]{{2,6}}\s*\)", re.IGNORECASE)


def unless_miswritten(keyword: Node) -> Node:
    """As a keyword that no record has, `7 - KNOWN (seen.ris)` would subtract nothing."""
    span = keyword.span
    if span.text.startswith('"') or not (call := MISWRITTEN.search(span.line, span.start, span.end)):
        return keyword
    message = f"{NAME}( ) needs an operator before it and no space before its bracket, as in 1 - {NAME}(screened.ris)."
    return TwoReadings(span, Question(Asks.VALUE, span.text), keyword, Fault(span, message, call.start() + 1))


def known_file(call: Span) -> KnownFile | Fault:
    """For the whole of `KNOWN(...)`."""
    argument = _ARGUMENT.fullmatch(call.line, call.start + len(NAME) + 1, call.end - 1)
    if not argument or "\0" in argument[0]:
        return Fault(call, f"{NAME}( ) takes the name of one file, as in {NAME}(screened.ris).", call.column)
    return KnownFile(call, Span(call.line, *argument.span(argument.lastgroup or 0)))
