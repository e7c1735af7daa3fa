"""The index terms of a key that is not named as a date, and may hold dates all the same."""

from wise_shell.model.numbers import is_missing
from wise_shell.text.dates import read_date
from wise_shell.text.patterns import on_demand

# A date is its own term. These sort after them all, and each is spelled as one such value.
NO_DATE, OTHER_FORM = "x", "y"

_ISO = on_demand(
    r"""(?x) (?P<date> [12][0-9]{3} (?: -[0-9]{2} ){0,2} )
    (?: [T\ ] [0-9]{1,2} : [0-9:.]+ (?: \ ? (?: Z | UTC | [-+][0-9:]+ ) )? )?       # T09:30:00+01:00
    """
)
_OTHER_FORM = on_demand(
    r"""(?x)
      [0-9]{1,4} ([-/.]) [0-9]{1,2} \1 [0-9]{2,4} (?: \ .* )?                       # 5/3/24  05.03.2024 9:30
    | (?: [0-9]{1,2} [-\ ] )? [A-Za-z]{3,9} [-\ ] (?: [0-9]{1,2} ,?\ )? [0-9]{2,4}  # 5 March 2024  Mar 5, 2024
    """
)


def date_term(value: str) -> str:
    """`2024-03-05 09:30` is `2024-03-05`. A missing value has no term."""
    if is_missing(value := value.strip()):
        return ""
    if (found := _ISO.fullmatch(value)) and read_date(found["date"]) == found["date"]:
        return found["date"]
    is_spelled_date = _OTHER_FORM.fullmatch(value) and (value[0].isdigit() or "-" in read_date(value))
    return OTHER_FORM if is_spelled_date else NO_DATE
