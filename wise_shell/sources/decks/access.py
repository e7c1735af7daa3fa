"""The deck of Stanford's ACCESS: a personal library, with marked keywords and categories."""

import re
from collections.abc import Iterator

from wise_shell.errors import SourceError
from wise_shell.model.records import LOCAL, Record
from wise_shell.sources.assembly import DamagedRecordError
from wise_shell.sources.containers.cards import COLUMNS, Card, punched, read_cards
from wise_shell.sources.inputs import Input
from wise_shell.sources.items import Item, Notice
from wise_shell.text.folding import keyword_term, one_line

SIGNATURE = re.compile(r"(?i)\A(?:\s|//.*\n)*+\*(?:LIB\b|CATEGORY +NAMES|ACCESSION +ENTRIES)")
# The tags under which a record keeps its cards' text, marks and all, and its categories as `code name`.
CARDS, CATEGORIES = "cards", "categories"
MARK = re.compile("[@$]")

_MARKED = re.compile(r"[@$]([^\s@$,;:()\[\]]+)")
_CONTROL = re.compile(r"(?i)\*(LIB\b|(?:END +)?(?:CATEGORY +NAMES|ACCESSION +ENTRIES)\b)(.*)")
_LOCATOR = 8
_TITLE_END = 77


def _entry(cards: list[Card], categories: dict[str, str] | None) -> Record:
    """`categories` is None under NOCAT."""
    first = cards[0].text
    locator = re.split(r"\s", first)[0]
    if first.startswith("+"):
        raise DamagedRecordError("it is a continuation card with no title card before it")
    if not locator:
        raise DamagedRecordError("a card must start in column 1, with a locator code or a +")
    if len(locator) > _LOCATOR:
        raise DamagedRecordError(f"its locator code {locator[:20]} is longer than {_LOCATOR} characters")
    known, codes = categories or {}, ""
    if categories is not None:
        first, codes = first[:_TITLE_END], first[_TITLE_END:].upper().replace(" ", "")
        if len(cards[0].text) > COLUMNS:
            raise DamagedRecordError("its title card is longer than 80 columns; put the rest on a + card")
        if unknown := [code for code in codes if code not in known]:
            raise DamagedRecordError(
                f"{unknown[0]} in columns 78-80 is not a category code, and titles end at column 77"
            )
    texts = (first[len(locator) :].strip(), *(card.text[1:] for card in cards[1:]))
    whole = " ".join(texts)
    if not (title := one_line(MARK.sub(" ", whole))):
        raise DamagedRecordError("it has no title")
    marked = (word.strip("\"'.?!-") for word in _MARKED.findall(whole))
    named = {code: known[code] for code in codes}
    return Record(
        id=locator,
        scheme=LOCAL,
        title=title,
        keywords=tuple(dict.fromkeys(filter(keyword_term, marked))),
        keys={} if categories is None else {"CATEGORY": (*named, *filter(None, named.values()))},
        extra={CARDS: texts} | ({CATEGORIES: tuple(map(" ".join, named.items()))} if named else {}),
    )


class _Deck:
    def __init__(self, source: Input) -> None:
        self._source = source
        self._categories: dict[str, str] | None = {}
        self._locators: dict[str, int] = {}
        self._held: list[Card] = []
        self._part = ""

    def _refusal(self, card: Card, message: str) -> SourceError:
        return SourceError(f"{self._source.place(card.line)}: {message}")

    def _flush(self) -> Iterator[Item]:
        cards, self._held = self._held, []
        if not cards:
            return
        try:
            record = _entry(cards, self._categories)
            if (line := self._locators.setdefault(record.id, cards[0].line)) != cards[0].line:
                raise DamagedRecordError(f"its locator code {record.id} is already used on line {line}")
            yield record
        except DamagedRecordError as reason:
            yield self._source.rejected(cards[0].line, str(reason), punched(cards))

    def _control(self, card: Card, name: str, rest: str) -> None:
        if name == "LIB":
            options = re.findall(r"\w+", rest.upper())
            if unknown := [option for option in options if option not in ("NOCAT", "NOLIST")]:
                raise self._refusal(card, f"{unknown[0]} is not an option of *LIB. Use NOCAT or NOLIST.")
            self._categories = None if "NOCAT" in options else {}
        elif name == "CATEGORY NAMES" and self._categories is None:
            raise self._refusal(card, "a deck with NOCAT has no category names. Remove one or the other.")
        self._part = name

    def _category(self, card: Card, categories: dict[str, str]) -> None:
        code = card.text[0].upper()
        if code.isspace() or code in categories:
            raise self._refusal(card, "a category card needs a code in column 1 that no other category has.")
        categories[code] = card.text[1:].strip()

    def items(self) -> Iterator[Item]:
        for card in read_cards(self._source):
            inside = self._part == "ACCESSION ENTRIES"
            if control := _CONTROL.match(card.text):
                yield from self._flush()
                self._control(card, one_line(control[1]).upper(), control[2])
            elif not card.text:
                continue
            elif inside:
                if not card.text.startswith("+"):
                    yield from self._flush()
                self._held.append(card)
            elif self._part == "CATEGORY NAMES" and self._categories is not None:
                self._category(card, self._categories)
            elif not card.text.startswith(("//", "/*")):
                raise self._refusal(card, "this card belongs between *ACCESSION ENTRIES and *END ACCESSION ENTRIES.")
        yield from self._flush()
        if self._part != "END ACCESSION ENTRIES":
            yield Notice(f"{self._source.name} does not end with *END ACCESSION ENTRIES. Check that it is not cut off.")


def read_access(source: Input) -> Iterator[Item]:
    return _Deck(source).items()
