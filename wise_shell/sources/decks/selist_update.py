"""SELIST's UPDATE deck, which corrects, inserts and deletes in both decks of a working file."""

import re
from collections.abc import Callable, Iterator
from itertools import islice
from typing import Generic, TypeVar

from wise_shell.errors import SourceError
from wise_shell.model.records import LOCAL, Deletion, Record, SectionLayout
from wise_shell.sources.assembly import DamagedRecordError
from wise_shell.sources.containers.cards import Card, read_cards
from wise_shell.sources.decks.selist import CODE_CARD, END, entry_of, entry_record, is_heading, number_on
from wise_shell.sources.inputs import Input
from wise_shell.sources.items import Checked, Item, WorkingFile

# An entry number, and room for two counts: `1002   1`.
_CHANGE = re.compile("[0-9]{4}[ 0-9]{0,8}")
SIGNATURE = re.compile(
    rf"""(?mx) \A \s* ^ {_CHANGE.pattern} \ * \n
    (?: (?s: .* ) ^ 9999 \ * $                  # sooner or later, the card that ends a half
      | [0-9]{{4}} \ \  [A-Z]{{3}} \ \ )        # or at once a code card: `7002  INT  `
    """
)
_DELETE = 99

Content = TypeVar("Content")


class _Pass(Generic[Content]):
    """One deck of the working file, going by in order while the update's cards change it."""

    def __init__(
        self,
        source: Input,
        cards: Iterator[Card],
        old: dict[int, Content],
        read: Callable[[Card], tuple[int, Content]],
    ) -> None:
        self._source, self._cards, self._read = source, cards, read
        self._old, self._ahead = old, dict(old)
        self.new: dict[int, Content] = {}
        self.inserted: set[int] = set()
        # The card of the update that last touched each entry.
        self.touched: dict[int, Card] = {}

    def _next(self) -> Card:
        if not (card := next((card for card in self._cards if card.text), None)):
            raise SourceError(
                f"{self._source.name} is cut off: each half of an update ends with a 9999 card. Nothing was changed."
            )
        return card

    def _advance(self, to: int | None) -> None:
        for number in list(self._ahead):
            self.new[number] = self._ahead.pop(number)
            if number == to:
                return

    def _take(self) -> int:
        number, content = self._read(card := self._next())
        if number in self.new or number in self._ahead:
            raise refusal(self._source, card, f"entry {number} is already in the file")
        self.new[number], self.touched[number] = content, card
        return number

    def run(self) -> None:
        while (card := self._next()).text.strip() != str(END):
            has_broken_count = " " in card.columns(5, 8) or " " in card.columns(9, 12)
            if has_broken_count or not _CHANGE.fullmatch(card.text):
                raise refusal(self._source, card, "an entry number in columns 1-4 was expected, or 9999")
            number, inserts, more = (int(card.columns(at, at + 3) or 0) for at in (1, 5, 9))
            if number not in self._old:
                raise refusal(self._source, card, f"there is no entry {number}")
            if number not in self._ahead:
                raise refusal(self._source, card, f"entry {number} is out of sequence; follow the order of the file")
            if inserts and more:
                raise refusal(self._source, card, "a count belongs in columns 5-8 or in columns 9-12, not in both")
            self._advance(number)
            if inserts in (0, _DELETE):
                del self.new[number]
                self.touched[number] = card
            if not inserts:
                self._take()
            for _ in range(0 if inserts == _DELETE else inserts or more):
                self.inserted.add(self._take())
        self._advance(None)


def refusal(source: Input, card: Card, reason: str) -> SourceError:
    return SourceError(f"{source.place(card.line)}: {reason}. Nothing was changed.")


def _passes(source: Input, working: WorkingFile) -> tuple[_Pass[Card | None], _Pass[tuple[str, ...]]]:
    cards = read_cards(source)

    def code(card: Card) -> tuple[int, Card | None]:
        try:
            entry_record(card, ())
        except DamagedRecordError as reason:
            raise refusal(source, card, f"this is not a code card, because {reason}") from None
        return entry_of(card), card

    def information(card: Card) -> tuple[int, tuple[str, ...]]:
        if (number := number_on(card)) is None or number == END:
            raise refusal(source, card, "an information set was expected: an entry number, and then five cards")
        return number, tuple(each.text for each in islice(cards, 5) if each.text)

    layout, entries = working
    numbers = layout.arranged([*(number for number, text in layout.headings.items() if text), *entries])
    # A heading has no code card, but naming it lets a code card be inserted at the start of its section.
    old_codes = {n: Card(0, entries[n].extra[CODE_CARD][0]) if n in entries else None for n in numbers}
    old_sets = {n: entries[n].display if n in entries else layout.headings[n] for n in numbers}
    passes = _Pass(source, cards, old_codes, code), _Pass(source, cards, old_sets, information)
    for each in passes:
        each.run()
    if stray := next((card for card in cards if card.text), None):
        raise refusal(source, stray, "this card follows the last 9999 card")
    return passes


def read_update(source: Input) -> Iterator[Item]:
    if not (working := source.piece.options.working_file):
        raise SourceError(
            f"{source.name} is a SELIST update deck. Give it alone, with -U, to a database built from a master file."
        )
    codes, sets = _passes(source, working)
    touched = codes.touched | sets.touched
    entries: dict[int, Record] = {}
    for number in dict.fromkeys([*sets.new, *codes.new]):
        code, text = codes.new.get(number), sets.new.get(number)
        if code and text is not None:
            entries[number] = entry_record(code, text)
        elif not is_heading(number):
            lacking = "an information set" if code else "a code card"
            raise refusal(source, touched[number], f"entry {number} would be left without {lacking}; change both decks")
    yield from (Deletion(str(number), LOCAL) for number in working.entries if number not in entries)
    yield from (record for number, record in entries.items() if number in touched)
    headings = dict.fromkeys(working.layout.headings, ()) | {n: text for n, text in sets.new.items() if is_heading(n)}
    yield (layout := SectionLayout(headings, list(entries)))
    yield Checked(WorkingFile(layout, entries), frozenset(codes.inserted | sets.inserted))
