"""Laying some searches out as a journal's appendix might, with numbers, counts and wrapped lines."""

import re
from random import Random

_LABELS = ("{}. ", "{} ", "#{} ", "{}\t", "{}) ", "#{}\t", "{}.\n", "#{}: ", "{}     ")
_COUNTS = ("", "", "", "\t{}", " ({})", "    {:,}", " {}", "\n{:,}", " (n = {:,})")
_BANNERS = ("", "", "Database: Otters <1946 to May 2020>\nSearch Strategy:\n", "Appendix 1\n\n")
# Before or after an operator, where a break cannot be taken for the end of a search.
_BREAKS = re.compile(r"(?i)(?<= and) |(?<= or) | (?=(?:and|or) )")


def printed(searches: list[str], chance: Random) -> str:
    label, count, wrapping = chance.choice(_LABELS), chance.choice(_COUNTS), chance.choice((0, 0, 0.4))
    entries = []
    for number, search in enumerate(searches, 1):
        wrapped = _BREAKS.sub(lambda _: "\n" if chance.random() < wrapping else " ", search)
        entries.append(label.format(number) + wrapped + count.format(chance.choice((0, 3, 45, 1987, 234567))))
    return chance.choice(_BANNERS) + chance.choice(("\n", "\n", "\n\n")).join(entries) + "\n"
