"""Greek letters and their names, which MEDLINE's platforms take for each other: TNF-α is TNF-alpha."""

import re

from wise_shell.text.folding import WILDCARD, pattern_regex
from wise_shell.text.patterns import on_demand

_NAMES = dict(
    zip(
        "αβγδεζηθικλμνξοπρστυφχψω",
        re.findall(
            "[a-z]+",
            "alpha beta gamma delta epsilon zeta eta theta iota kappa lambda mu nu xi omicron pi rho sigma tau upsilon "
            "phi chi psi omega",
        ),
        strict=True,
    )
)
_LETTERS = {name: letter for letter, name in _NAMES.items()}
_SPELLED_OUT = str.maketrans(_NAMES)
_LONG = "|".join(name for name in _LETTERS if len(name) > 3)
_SHORT = "|".join(name for name in _LETTERS if len(name) <= 3)
# A long name anywhere in a word, as in nfkappab. A short one is part of too many words, such as pig and child.
_NAME = on_demand(f"{_LONG}|(?<![a-z])(?:{_SHORT})(?![a-z])")
_OPENINGS = {name[:length] for name in _LETTERS for length in range(len(name) + 1)}


def spelled_out(folded: str) -> str:
    """`tnfα` is `tnfalpha`."""
    return folded if folded.isascii() else folded.translate(_SPELLED_OUT)


def greek_forms(pattern: str) -> tuple[str, ...]:
    """A folded word, then the same with its Greek letters spelled out and with their names as letters."""
    spelled = spelled_out(pattern)
    found = [pattern, spelled, _NAME.sub(lambda name: _LETTERS[name[0]], spelled)]
    if (wildcard := WILDCARD.search(spelled)) and spelled[: wildcard.start()] in _OPENINGS:
        # alph* finds the word alpha, and so the letter.
        found += [letter for name, letter in _LETTERS.items() if pattern_regex(spelled).fullmatch(name)]
    return tuple(dict.fromkeys(found))
