"""The listings of SELIST: numbered entries under the headings of their sections."""

from collections.abc import Collection, Iterable, Iterator, Mapping, Sequence

from wise_shell.model.records import Record, SectionLayout
from wise_shell.output import citation
from wise_shell.output.listings import PRINTER
from wise_shell.sources.decks.selist import CODE_CARD, COMPLETE
from wise_shell.text.widths import padded, wrap

# In columns: an entry's text, the gap before its name, and the margin that holds its place.
_TEXT, _NARROWEST_TEXT = 80, 20
_GAP, _NARROWEST_GAP = 20, 2
_MARGIN = 5


def _entry(place: int, name: str, texts: Sequence[str], width: int) -> Iterator[str]:
    """FORMAT (/F4.0,1X,16A5,20X,I4,/(5X,16A5)), drawn in on a narrow screen."""
    spare = width - _MARGIN - len(name)
    room = max(min(_TEXT, spare - _NARROWEST_GAP), _NARROWEST_TEXT)
    first, *rest = [line for text in texts for line in wrap(text, room)] or [""]
    gap = max(min(_GAP, spare - room), _NARROWEST_GAP)
    yield from ("", f"{f'{place}.':>4} {padded(first, room)}{'':<{gap}}{name}", *(f"     {line}" for line in rest))


def _heading(texts: Iterable[str], width: int) -> Iterator[str]:
    yield ""
    for text in texts:
        yield from wrap(text, width, initial_indent=" " * 10, subsequent_indent=" " * 10)


def sectioned(
    layout: SectionLayout, entries: Mapping[int, Record], width: int, *, complete: bool, new: Collection[int] = ()
) -> Iterator[str]:
    """A complete listing numbers each section from 1. A selection numbers on, and stops at its last entry."""
    last, place = max(entries, default=0), 0
    headings = [number for number, text in layout.headings.items() if text and (complete or number < last)]
    for number in layout.arranged([*headings, *entries]):
        if number in entries:
            place += 1
            name = f"{number}     NEW" if number in new else str(number)
            yield from _entry(place, name, entries[number].display, width)
        else:
            yield from _heading(layout.headings[number], width)
            place = 0 if complete else place


def by_type(groups: Iterable[tuple[str, Iterable[Record]]], display: Sequence[str], width: int) -> Iterator[str]:
    """The same layout for records that have no sections of their own."""
    place = 0
    for name, records in groups:
        yield from _heading([name.upper()], width)
        for record in records:
            place += 1
            yield from _entry(place, record.id, citation.brief_texts(record, display), width)


def check_listing(layout: SectionLayout, entries: Mapping[int, Record], new: Collection[int]) -> Iterator[str]:
    """What UPDATE printed: every code card, and then every entry."""
    yield from (COMPLETE, "")
    for number in layout.arranged(entries):
        card = entries[number].extra[CODE_CARD][0]
        yield f"{card:<70}NEW" if number in new else card
    yield from sectioned(layout, entries, PRINTER, complete=True, new=new)
