"""SELIST's extract cards, as lines of the ACTION language."""

import re
from collections.abc import Collection, Iterator
from typing import NamedTuple

from wise_shell.errors import SourceError
from wise_shell.sources.assembly import DamagedRecordError
from wise_shell.sources.containers.cards import Card, read_cards
from wise_shell.sources.decks.selist import COMPLETE, iso, subject_code, year_and_month
from wise_shell.sources.inputs import Input

_ANY_DATE = "9999"
_SELECTIVE = ("THIS SELECTIVE LISTING WAS PREPARED ACCORDING TO THE", "FOLLOWING EXTRACT INFORMATION", "")


class Extract(NamedTuple):
    card: Card
    line: str
    heading: tuple[str, ...]
    sections: bool = True


def _choice(card: Card, column: int, name: str, *choices: str) -> str:
    if (value := card.columns(column, column + 2).upper()) not in choices:
        raise DamagedRecordError(f"columns {column}-{column + 2} need the {name}: {', '.join(filter(None, choices))}")
    return value


def _dates(function: str, first: str, last: str, *, unknown_months: bool) -> list[str]:
    """The cards compare YYMM as numbers, so month 00 comes just before January.

    With `unknown_months`, month 00 of the first year counts too, wherever the range starts.
    """
    if first == _ANY_DATE:
        return []
    (low_year, low_month), (high_year, high_month) = low, high = year_and_month(first), year_and_month(last)
    if low > high:
        raise DamagedRecordError(f"the range {first} to {last} runs backward")
    if function != "DATE":
        return [f"{function}({iso(*low)}-{iso(*high) if high_month else iso(high_year - 1, 12)})"]
    if not high_month:
        earlier = [f"DATE({iso(*low)}-{high_year - 1})"] if low_year < high_year else []
        line = " + ".join([*earlier, f"YEAR({high_year})*MONTH(00)"])
    else:
        line = f"DATE({iso(*low)}-{iso(*high)})"
    # DATE( ) takes a year alone to be its January.
    if unknown_months and low_month > 1:
        line += f" + YEAR({low_year})*MONTH(00)"
    elif not unknown_months and low_month == 1:
        line = f"({line}) - (YEAR({low_year})*MONTH(00))"
    return [f"({line})" if " " in line else line]


def _numbers(card: Card, count: str, cards: Iterator[Card], entries: Collection[int]) -> list[int]:
    """The entry numbers on the cards that follow, twenty to each: FORMAT (20I4)."""
    if not re.fullmatch("[0-9]+", count) or not int(count):
        raise DamagedRecordError("columns 11-14 need the number of entries that are listed")
    found: list[int] = []
    while len(found) < int(count) and (listed := next(cards, None)) and re.fullmatch("(?: *[0-9]{4})+", listed.text):
        found += map(int, re.findall("[0-9]{4}", listed.text))
    if len(found) != int(count):
        raise DamagedRecordError(f"it announces {int(count)} entry numbers, and {len(found)} follow")
    if missing := [number for number in found if number not in entries]:
        raise DamagedRecordError(f"there is no entry {missing[0]}")
    return found


def _types(card: Card) -> tuple[list[str], list[str]]:
    """The terms that a card's entry type and report type ask for, and the heading's lines that name them."""
    kind = _choice(card, 22, "entry type", "ART", "PRE", "REP", "ALL")
    takes_reports = kind in ("REP", "ALL")
    report_types = ("GEN", "LIM", "ALL") if takes_reports else ("GEN", "LIM", "ALL", "")
    report = _choice(card, 27, "report type", *report_types)
    terms = [] if kind == "ALL" else [f"TYPE({kind})"]
    if takes_reports and report != "ALL":
        terms.append(f"REPORTTYPE({report})" if kind == "REP" else f"(TYPE(ART + PRE) + REPORTTYPE({report}))")
    return terms, [f"TYPE OF ENTRY IS {kind}", f"REPORT TYPE IS {report}".rstrip()]


def _extract(card: Card, cards: Iterator[Card], entries: Collection[int], prefix: str) -> Extract:
    """A card of a key, two dates and three codes: FORMAT (I2,2I6,3(2X,A3))."""
    key, first, last = card.columns(1, 2).zfill(2), card.columns(3, 8), card.columns(9, 14)
    dated = f"INCLUSIVE DATES ARE{first:>6}  TO{last:>6}"
    if key == "11":
        line = f"ID({' + '.join(f'{prefix}{number}' for number in _numbers(card, last, cards, entries))})"
        return Extract(card, line, (*_SELECTIVE, f"A LIST OF {int(last)} ENTRY NUMBERS"), sections=False)
    heading: tuple[str, ...]
    if key == "99":
        terms = _dates("DATE", first, last, unknown_months=True)
        heading = (
            ("THE FOLLOWING IS A LISTING OF ALL ITEMS", f"DATED FROM{first:>6}  TO{last:>6}") if terms else (COMPLETE,)
        )
    elif key == "22":
        terms = _dates("PROCESSDATE", first, last, unknown_months=False)
        heading = (f"THE FOLLOWING ENTRIES WERE MADE BETWEEN{first:>6} AND{last:>6}",)
    elif key in ("00", "33"):
        origin = _choice(card, 17, "origin", "INT", "EXT", "ALL")
        if key == "00":
            terms, told = _types(card)
        elif (subject := subject_code(card.columns(22, 24).upper())).isalnum():
            terms, told = [f'SUBJECT("{subject}")'], [f"SUBJECT CATEGORY IS {subject}"]
        else:
            raise DamagedRecordError("columns 22-24 need the subject category")
        if origin != "ALL":
            terms.append(f"ORIGINATOR({origin})")
        terms += _dates("DATE", first, last, unknown_months=key == "00")
        heading = (*_SELECTIVE, dated, f"ORIGINATOR IS {origin}", *told)
    else:
        raise DamagedRecordError("columns 1-2 need the key: 99, 00, 11, 22 or 33")
    return Extract(card, " * ".join(terms) or "ALL()", heading)


def read_extracts(source: Input, entries: Collection[int], prefix: str) -> list[Extract]:
    """Every card is checked before any is run. A card whose dates are 0 ends the deck."""
    cards, found = (card for card in read_cards(source) if card.text), []
    for card in cards:
        if not card.columns(3, 14).strip("0 ") and not card.columns(15, 80):
            if stray := next(cards, None):
                raise SourceError(
                    f"{source.place(stray.line)}: this card follows the one that ends the deck. Move it up."
                )
            break
        try:
            found.append(_extract(card, cards, entries, prefix))
        except DamagedRecordError as reason:
            raise SourceError(
                f"{source.place(card.line)}: this extract card cannot be run, because {reason}."
            ) from None
    if not found:
        raise SourceError(f"{source.name} holds no extract cards. /HELP EXTRACT shows their columns.")
    return found
