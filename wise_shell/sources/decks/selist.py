"""SELIST's master file, as RELIST read it: code cards, and then six-card information sets."""

import re
from collections.abc import Iterable, Iterator
from typing import NamedTuple

from wise_shell.errors import SourceError
from wise_shell.model.records import LOCAL, Record, SectionLayout
from wise_shell.sources.assembly import DamagedRecordError
from wise_shell.sources.containers.cards import Card, punched, read_cards
from wise_shell.sources.inputs import Input
from wise_shell.sources.items import Item
from wise_shell.text.dates import full_year
from wise_shell.text.folding import one_line
from wise_shell.text.patterns import on_demand

SIGNATURE = on_demand(r"(?im)\A(?:.*\n){0,8}?[0-9]{4}  (?:INT|EXT)  (?:ART|PRE|REP)  [ A-Z]{7}[0-9]{4}")
END = 9999
COMPLETE = "THE FOLLOWING IS A COMPLETE LISTING OF ALL ITEMS FOR ALL DATES"
# The tag under which a record keeps its code card.
CODE_CARD = "code card"
SUBJECTS = {
    "MOD": "Atmospheric Modeling",
    "TRB": "Atmospheric Turbulence",
    "ENB": "Energy Balance",
    "SPH": "Soil Physics",
    "CBR": "Meteorological Effects on CBR Defense",
    "ART": "Meteorological Effects on Artillery",
    "AMB": "Meteorological Effects on Air Mobility",
    "TRF": "Meteorological Effects on Trafficability",
    "EMP": "Meteorological Effects on Electromagnetic Propagation",
    "INT": "Meteorological Effects on Intelligence",
    "EQP": "Meteorological Equipment",
}
_TEXT_CARDS = 5
# FORMAT (I4,3(2X,A3),2(4X,I4),5(2X,A3))
_CODE = on_demand(r"(.{4})  (.{3})  (.{3})  (.{3}) {4}(.{4}) {4}(.{4})((?:  .{3}){5})")


class InformationSet(NamedTuple):
    number: int
    cards: list[Card]

    @property
    def text(self) -> tuple[str, ...]:
        return tuple(card.text for card in self.cards[1:] if card.text)


def is_heading(number: int) -> bool:
    return number % 1000 == 0


def number_on(card: Card) -> int | None:
    return int(card.text) if re.fullmatch("[0-9]{4}", card.text) else None


def entry_of(code: Card) -> int:
    return int(digits) if re.fullmatch("[0-9]{4}", digits := code.columns(24, 27)) else 0


def year_and_month(written: str) -> tuple[int, int]:
    """Month 0 is an unknown month."""
    if not re.fullmatch("[0-9]{2}(?:0[0-9]|1[0-2])", written):
        raise DamagedRecordError(f"'{written}' is not a year and month, such as 6805")
    return full_year(written[:2]), int(written[2:])


def iso(year: int, month: int) -> str:
    return f"{year}-{month:02}" if month else str(year)


def subject_code(written: str) -> str:
    """MGD is accepted as a spelling of MOD."""
    return "MOD" if written == "MGD" else written


def entry_record(code: Card, text: tuple[str, ...]) -> Record:
    if not (parts := _CODE.fullmatch(code.text[:72].rstrip().upper().ljust(60))) or not entry_of(code):
        raise DamagedRecordError("its fields are not in columns 1, 7, 12, 17, 24, 32, 38, 43, 48, 53 and 58")
    date, origin, kind, report, number, processed, subjects = map(str.strip, parts.groups())
    if origin not in ("INT", "EXT") or kind not in ("ART", "PRE", "REP"):
        raise DamagedRecordError("it needs INT or EXT in columns 7-9, and ART, PRE or REP in columns 12-14")
    if report not in (("GEN", "LIM") if kind == "REP" else ("",)):
        raise DamagedRecordError("columns 17-19 must hold GEN or LIM for a report, and nothing otherwise")
    if not 1000 < int(number) < 9000 or is_heading(int(number)):
        raise DamagedRecordError(f"{number} is not an entry number, such as 1001")
    year, month = year_and_month(date)
    codes = tuple(dict.fromkeys(map(subject_code, subjects.split())))
    keys = {
        "DATE": (iso(year, month),),
        "MONTH": (f"{month:02}",),
        "ORIGINATOR": (origin,),
        "REPORTTYPE": (report,) if report else (),
        "PROCESSDATE": (iso(*year_and_month(processed)),) if processed.strip("0") else (),
        "SUBJECT": codes,
        "SECTION": (number[0],),
    }
    return Record(
        id=number,
        scheme=LOCAL,
        title=one_line(" ".join(text)),
        year=year,
        keywords=tuple(SUBJECTS.get(code, code) for code in codes),
        types=(kind,),
        keys=keys,
        display=text,
        extra={CODE_CARD: (parts[0].rstrip(),)},
    )


def _information_sets(cards: list[Card], expected: set[int]) -> Iterator[InformationSet]:
    """An editor may have dropped blank cards, so a set also ends where the next must begin."""
    last_line = {number_on(card): card.line for card in cards}
    current: InformationSet | None = None
    for card in cards:
        number = number_on(card)
        due = current is None or len(current.cards) > _TEXT_CARDS
        early = number in expected and last_line[number] == card.line
        if number is not None and (due or early):
            if current:
                yield current
            current = InformationSet(number, [card])
            expected.discard(number)
        elif current:
            current.cards.append(card)
        elif card.text:
            current = InformationSet(0, [card])
    if current:
        yield current


def _split(source: Input) -> tuple[list[Card], list[InformationSet]]:
    cards = list(read_cards(source))
    ends = [at for at, card in enumerate(cards) if card.text.startswith(str(END))]
    if len(ends) < 2:
        raise SourceError(
            f"{source.name} is cut off: the code cards and the information sets each end with a 9999 card."
        )
    if stray := next((card for card in cards[ends[-1] + 1 :] if card.text), None):
        raise SourceError(
            f"{source.place(stray.line)}: this card follows the last 9999 card. Move it up, or remove it."
        )
    codes = [card for card in cards[: ends[0]] if card.text]
    # A heading's number could also be a year that stands alone on a card, so only a section in use counts.
    expected = {number for code in codes for number in (entry_of(code), entry_of(code) // 1000 * 1000)}
    return codes, list(_information_sets(cards[ends[0] + 1 : ends[-1]], expected))


def read_master(source: Input) -> Iterator[Item]:
    code_cards, sets = _split(source)
    codes: dict[int, list[Card]] = {}
    for code in code_cards:
        codes.setdefault(entry_of(code), []).append(code)
    headings: dict[int, tuple[str, ...]] = {}
    order = []
    for each in sets:
        waiting = codes.get(each.number, [])
        code_card = waiting.pop(0) if waiting and each.number else None
        cards = [code_card, *each.cards] if code_card else each.cards
        blamed = each.cards[0]
        try:
            if not each.number or any(card.text for card in each.cards[1 + _TEXT_CARDS :]):
                raise DamagedRecordError("an information set is an entry number and then five cards")
            if each.number in headings or each.number in order:
                raise DamagedRecordError(f"entry number {each.number} is used twice")
            if is_heading(each.number):
                headings[each.number] = each.text
                continue
            if not code_card:
                raise DamagedRecordError(f"entry {each.number} has no code card")
            blamed = code_card
            yield entry_record(code_card, each.text)
            order.append(each.number)
        except DamagedRecordError as reason:
            yield source.rejected(blamed.line, str(reason), punched(cards))
    for code in sorted(code for left in codes.values() for code in left):
        yield source.rejected(
            code.line, "no information set has the entry number in its columns 24-27", punched([code])
        )
    yield SectionLayout(headings, order)


def numbered_entries(records: Iterable[Record]) -> dict[int, Record]:
    """Those of some records that came from SELIST's cards."""
    return {entry_of(Card(0, record.extra[CODE_CARD][0])): record for record in records if CODE_CARD in record.extra}
