"""Terms that keep the signs which tell a column's values apart: `<5` from `>5`, and `A-` from `A`."""

from wise_shell.model.numbers import CURRENCIES
from wise_shell.text.folding import WORD_CHARACTER, fold, plain_typography
from wise_shell.text.patterns import on_demand

_IN_ASCII = str.maketrans({"≤": "<=", "⩽": "<=", "≥": ">=", "⩾": ">=", "≠": "<>", "±": "+-", "≈": "~"})
_JOINING_HYPHEN = on_demand(
    rf"""(?x) (?<={WORD_CHARACTER})
    (?: -                   # well-known  5-9
      | --+ (?![0-9])       # sheep--diseases, but not -9--5
      | \s+ -+ \s+          # Leeds - north
    ) (?={WORD_CHARACTER})"""
)
_DECIMAL_COMMA = on_demand(r"(?<=[0-9]),(?=[0-9])")
_PART = on_demand(
    rf"""(?x) {WORD_CHARACTER}+
    | [-+<>=%*]
    | (?<={WORD_CHARACTER}) \#          # C#
    | (?<![^\W\d]) \. (?=[0-9])         # 1.5  .5, but not no.5
    | ~ (?=\ ?[0-9])                    # ~5
    | (?<=[0-9]) / (?=[0-9])            # 1/2
    | ^ \( (?= [0-9.\ ]+ \) $ )         # (12.00), an accountant's negative
    """
)
_CURRENCY = on_demand(
    rf"""(?x)
      [{CURRENCIES}] (?= \s? -? [0-9] )     # £5
    | (?<=[0-9]) [{CURRENCIES}]             # 5€
    | (?<=[0-9]\ ) [{CURRENCIES}]           # 5 €
    """
)
_SIGN = on_demand(f"[-+<>=%*#./(~{CURRENCIES}]")


def signed_term(value: str) -> str:
    """`≤3 cm` is `< = 3 cm`, `ER+/PR-` is `er + pr -`, and `Well-known` is `well known`.

    The currency of an amount comes last, wherever it was written: `£5` is `5 £`.
    """
    text = _JOINING_HYPHEN.sub(" ", fold(plain_typography(value).translate(_IN_ASCII)))
    parts = _PART.findall(_DECIMAL_COMMA.sub(".", text))
    return " ".join([*parts, *_CURRENCY.findall(value)[:1]])


def unsigned(term: str) -> str:
    """Such a term less its signs."""
    return " ".join(_SIGN.sub("", term).split())
