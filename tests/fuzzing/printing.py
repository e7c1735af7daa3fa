"""Laying some searches out as a journal's appendix might, with numbers, counts and wrapped lines."""

import re
from random import Random

_LABELS = ("{}. ", "{} ", "#{} ", "{}\t", "{}) ", "#{}\t", "{}.\n", "#{}: ", "{}     ")
_COUNTS = ("", "", "", "\t{}", " ({})", "    {:,}", " {}", "\n{:,}", " (n = {:,})")
_BANNERS = ("", "", "Database: Otters <1946 to May 2020>\nSearch Strategy:\n", "Appendix 1\n\n")
# After each operator, or before it. One that is alone on its line would part two blocks, and bracket each.
_BREAKS = (re.compile(r"(?i)(?<= and) |(?<= or) "), re.compile(r"(?i) (?=(?:and|or) )"))


def printed(searches: list[str], chance: Random) -> str:
    label, count, wrapping = chance.choice(_LABELS), chance.choice(_COUNTS), chance.choice((0, 0, 0.4))
    breaks, entries = chance.choice(_BREAKS), []
    for number, search in enumerate(searches, 1):
        wrapped = breaks.sub(lambda _: "\n" if chance.random() < wrapping else " ", search)
        entries.append(label.format(number) + wrapped + count.format(chance.choice((0, 3, 45, 1987, 234567))))
    return chance.choice(_BANNERS) + chance.choice(("\n", "\n", "\n\n")).join(entries) + "\n"
