"""Terms that keep the signs which tell a column's values apart: `<5` from `>5`, and `A-` from `A`."""

import re

from wise_shell.text.folding import fold, plain_typography
from wise_shell.text.patterns import on_demand

_IN_ASCII = str.maketrans({"≤": "<=", "⩽": "<=", "≥": ">=", "⩾": ">=", "≠": "<>", "±": "+-"})
# In folded text, anything but ASCII's punctuation and spaces.
_LETTER = r"[^\x00-/:-@\[-`{-\x7f]"
_JOINING_HYPHEN = on_demand(
    rf"""(?x) (?<={_LETTER})
    (?: -                   # well-known  5-9
      | --+ (?![0-9])       # sheep--diseases, but not -9--5
      | \s+ -+ \s+          # Leeds - north
    ) (?={_LETTER})"""
)
_DECIMAL_COMMA = on_demand(r"(?<=[0-9]),(?=[0-9])")
_PART = on_demand(
    rf"""(?x) {_LETTER}+
    | [-+<>=%*]
    | (?<={_LETTER}) \#                 # C#
    | (?<![^\W\d]) \. (?=[0-9])         # 1.5  .5, but not no.5
    """
)
_SIGN = re.compile(r"[-+<>=%*#.]")


def signed_term(value: str) -> str:
    """`≤3 cm` is `< = 3 cm`, `ER+/PR-` is `er + pr -`, and `Well-known` is `well known`."""
    text = _JOINING_HYPHEN.sub(" ", fold(plain_typography(value).translate(_IN_ASCII)))
    return " ".join(_PART.findall(_DECIMAL_COMMA.sub(".", text)))


def unsigned(term: str) -> str:
    """Such a term less its signs."""
    return " ".join(_SIGN.sub("", term).split())
