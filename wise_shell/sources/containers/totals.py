"""The row of totals that people put under a table."""

from collections.abc import Sequence

from wise_shell.text.patterns import on_demand

_LABEL = on_demand(
    r"""(?ix)
    (?: (?:grand\ |sub[- ]?)? totals? | sum )                       # Total, Grand total, Subtotal, SUM
    (?: \ (?:number\ of\ |no\.\ of\ )?
        (?: records | results | items | rows | titles | references | articles | studies | papers
          | count | cost | price | amount ) (?:\ found)?
    )? \ ?[:=]?                                                     # Total records:
    (?P<figure> \ ?\(? (?:n\ ?=\ ?)? [0-9][0-9,.]* (?:\ \w+s)? \)? )?   # Total: 25 records, Total (n = 25)
    """
)
# A spreadsheet's Subtotal command names each group: `Physics Total`.
_GROUP_LABEL = on_demand(r".+ (?:Total|Subtotal)")
_FIGURE = on_demand(
    r"""(?x)
      [-+(]? (?:[A-Z]{0,3}\ ?[$€£¥]?) \ ?-? [0-9][0-9.,'\s]* (?:[%$€£¥]|[A-Z]{3})? \)?    # 4, $1,283.75, 12,50 EUR
    | =(?i:SUM|SUBTOTAL|COUNTA?)\(.*                                                    # a formula, not worked out
    """
)
_YEAR = on_demand("(?:1[5-9]|20)[0-9]{2}")


def is_total(cells: Sequence[str], year: str = "") -> bool:
    """Whether a row has a label such as `Total`, and besides that only figures.

    `year` is its cell under a header for years. Years are not added up, so `Total,2019` is a work of that name.
    """
    filled = [cell for cell in cells if cell]
    if not filled or _YEAR.fullmatch(year) or not all(map(_FIGURE.fullmatch, filled[1:])):
        return False
    has_figures = len(filled) > 1
    if label := _LABEL.fullmatch(filled[0]):
        return has_figures or bool(label["figure"])
    return has_figures and len(filled) < len(cells) and bool(_GROUP_LABEL.fullmatch(filled[0]))


def passed_over(place: str) -> str:
    return f"{place}: this row holds totals, so it was passed over."
