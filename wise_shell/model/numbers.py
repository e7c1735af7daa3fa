"""Numbers as tables have them, and the index terms that sort as they do."""

import math
import re
import struct

from wise_shell.text.patterns import on_demand

# A leading zero marks a code such as 007, and so do more digits than a float keeps.
NUMBER = r"""
    [-+−]? [$€£¥]? [-−]?
    (?: [1-9][0-9]{0,2} (?: ,[0-9]{3} )+ (?: \.[0-9]+ )?            # 1,234.50
      | [1-9][0-9]{0,2} (?: \.[0-9]{3} )+ ,[0-9]+                   # 1.234,50
      | [1-9][0-9]{0,2} (?: [\ \xa0\u202f'][0-9]{3} )+ (?: [.,][0-9]+ )?    # 1 234,50
      | (?: 0 | [1-9][0-9]{0,14} ) (?: [.,][0-9]+ (?: [eE][-+]?[0-9]{1,3} )? | [eE][-+][0-9]{1,3} )?
      | \.[0-9]+
    ) (?: \s? [%$€£¥] )?
"""
_NUMBER = on_demand(NUMBER, re.VERBOSE)
_THOUSANDS_BY_COMMAS = re.compile(r"-?[1-9][0-9]{0,2}(?:,[0-9]{3})+(?:\.[0-9]+)?")  # 1,234,567.5
# 1,234 and 1.234 each mean one thing in London and another in Berlin.
_TWO_WAYS = re.compile(r"-?[1-9][0-9]{0,2}[.,][0-9]{3}")
# What a person writes in a column of numbers for one that is not known.
_MISSING = frozenset({"na", "n/a", "#n/a", "nan", "null", "none", "-", "--", "–", "—", "?", "."})

# The terms of numbers lie between these two.
LOWEST, HIGHEST = "n", "o"
# The term of any other value. It is spelled as one such.
NO_NUMBER = "x"
CURRENCIES = "$€£¥"
# What the stop or comma in a number is.
DECIMAL_POINT, DECIMAL_COMMA, TWO_WAYS = "point", "comma", "either"


def _bare(text: str) -> str:
    return re.sub(r"[\s'%$€£¥]|^\+", "", text).replace("−", "-")


def _has_decimal_comma(bare: str) -> bool:
    return "," in bare and not _THOUSANDS_BY_COMMAS.fullmatch(bare)


def read_number(text: str) -> float | None:
    """The value of `-3`, `4.50`, `4,50`, `$1,234` or `12%`. Anything else is None."""
    if not _NUMBER.fullmatch(text.strip()) or (bare := _bare(text)).startswith("--"):
        return None
    number = float(bare.replace(".", "").replace(",", ".") if _has_decimal_comma(bare) else bare.replace(",", ""))
    return number if math.isfinite(number) else None


def is_missing(text: str) -> bool:
    return text.strip().lower() in _MISSING


def term_of(number: float) -> str:
    """A term that sorts among others as the number does.

    A float's bits sort rightly once the sign bit of a positive one is set, and all of a negative one's are flipped.
    """
    # Adding 0 makes -0 equal to 0.
    (bits,) = struct.unpack(">Q", struct.pack(">d", number + 0.0))
    sign = 1 << 63
    sortable = bits ^ (2 * sign - 1) if bits & sign else bits | sign
    return f"{LOWEST}{sortable:016x}"


def index_term(value: str) -> str:
    """A missing value has none."""
    if is_missing(value):
        return ""
    number = read_number(value)
    return NO_NUMBER if number is None else term_of(number)


def notation_term(value: str) -> str:
    """What a number's spelling shows of how its key is to be read: `comma:€` for `4,50 €`, and nothing for `4`."""
    if value.isdigit() or read_number(value) is None:
        return ""
    if _has_decimal_comma(bare := _bare(value)):
        mark = DECIMAL_COMMA
    elif _TWO_WAYS.fullmatch(bare):
        mark = TWO_WAYS
    else:
        mark = DECIMAL_POINT if "." in bare else ""
    unit = next((sign for sign in CURRENCIES + "%" if sign in value), "")
    return f"{mark}:{unit}"


def as_range_of_years(typed: str) -> str:
    """`<2000` is `-1999`, and `>=2000` is `2000-`. Any other text is left as it is."""
    if not (found := re.fullmatch(r"\s*([<>])(=?)\s*([0-9]{4})\s*", typed)):
        return typed
    sign, or_equal, year = found.groups()
    step = 0 if or_equal else 1
    return f"-{int(year) - step:04}" if sign == "<" else f"{int(year) + step:04}-"


_RANGE = on_demand(
    rf"""
      (?P<comparison> [<>]=? | [=≤≥] )? \s* (?P<bound> {NUMBER} )                       # 30   <30   >=-2.5
    | (?P<low> {NUMBER} ) \s* (?: - | \.\. | (?i:to) ) \s* (?P<high> {NUMBER} )?        # 5-45   -10--5   30-
    """,
    re.VERBOSE,
)


def terms_between(typed: str) -> tuple[str, str] | None:
    """The first term that a number, a comparison or a range stands for, and the first after those. Else None."""
    if not (found := _RANGE.fullmatch(typed.strip())):
        return None
    ends = [read_number(found[end]) for end in ("bound", "low", "high") if found[end]]
    terms = [term_of(end) for end in ends if end is not None]
    if len(terms) < len(ends):
        return None
    first, after = terms[0], terms[-1] + "\0"
    match found["comparison"]:
        case "<":
            return LOWEST, first
        case "<=" | "≤":
            return LOWEST, after
        case ">":
            return after, HIGHEST
        case ">=" | "≥":
            return first, HIGHEST
    return first, HIGHEST if found["low"] and not found["high"] else after
