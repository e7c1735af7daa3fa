"""The core of the JSON formats: objects from an array, from pages of results, or one to a line."""

import json
import re
from collections.abc import Callable, Generator, Iterator
from typing import Any

import msgspec

from wise_shell.model.records import Record
from wise_shell.sources.assembly import DamagedRecordError, Tags
from wise_shell.sources.inputs import Input, TextWindow
from wise_shell.sources.items import Item, Notice
from wise_shell.sources.strays import CLUTTER

Object = dict[str, Any]
Build = Callable[[Object], Record]

# The members of a page of results that hold its records, that hold those, and that say how many the search found.
_RESULTS = ("docs", "results", "items")
_WRAPPERS = ("response", "message")
_TOTALS = ("numFound", "total-results", "count")
# A page that starts so is read a record at a time. Any other is decoded whole.
_PAGE = re.compile(
    r"""(?x) \{ \s*
    (?: " (?: response | responseHeader | meta | docs | results | items | numFound ) "
      | "status" \s*:\s* "ok" \s*,\s* "message-type" \s*:\s* "work-list"            # Crossref
    )"""
)
_MEMBER = re.compile(r'"(?P<name>[^"\n]*)"\s*:\s*(?=\S)|(?P<end>\})')
_BROKEN = "the file is cut off or broken here"
_NEXT = re.compile(r"[^\s,]")
_FIRST_KEY = re.compile(r'\{\s*("[^"\n]*")')
# An error this near the end of the window may be only a word or an escape that is not yet whole.
_LONGEST_TOKEN = 16
_DECODER = json.JSONDecoder(strict=False)


def flattened(found: Object) -> Tags:
    """Each member as a list of texts. Anything nested is kept as JSON."""
    return {
        name: [
            value if isinstance(value, str) else json.dumps(value, ensure_ascii=False)
            for value in (values if isinstance(values, list) else [values])
            if value not in (None, {}, [])
        ]
        for name, values in found.items()
    }


def is_json_lines(head: str) -> bool:
    """Whether a text has an object to each line. The first may be cut off, but may not be the start of a list."""
    first, _, rest = head.lstrip().partition("\n")
    first = first.rstrip()
    is_page = _PAGE.match(first) or first.endswith(("[", "},"))
    return first.startswith("{") and not is_page and (first.endswith("}") or rest.startswith("{"))


def _decoded(line: str) -> list[object]:
    """The values on a line, of which there are several where files without a last line break were joined."""
    try:
        return [msgspec.json.decode(line)]
    except ValueError:
        # This one is slower, but lets control characters and NaN pass.
        values, at = [], 0
        while start := _NEXT.search(line, at):
            value, at = _DECODER.raw_decode(line, start.start())
            values.append(value)
        return values


def _value(window: TextWindow) -> tuple[object, int] | None:
    """The value at the window's place, and its end."""
    while True:
        try:
            return _DECODER.raw_decode(window.text, window.at)
        except json.JSONDecodeError as error:
            unfinished = error.pos > len(window.text) - _LONGEST_TOKEN or error.msg.startswith("Unterminated")
            if not (unfinished and window.extend()):
                return None
        except (ValueError, RecursionError):
            return None


def _lists_works(value: object) -> bool:
    return isinstance(value, list) and any(isinstance(each, dict) and "title" in each for each in value)


class _JsonReader:
    """Finds the records of one export, and counts them against the total that its first page states."""

    def __init__(self, source: Input, build: Build) -> None:
        self._source, self._build = source, build
        self._count = 0
        self._total: int | None = None

    def _note_total(self, name: str, value: object) -> None:
        if name == "meta" and isinstance(value, dict):
            name, value = "count", value.get("count")
        if self._total is None and name in _TOTALS and isinstance(value, int):
            self._total = value

    def _contents(self, page: Object) -> list[object] | None:
        """What an object holds if it is a page of results, or an answer that wraps one record."""
        is_named = "title" in page or "id" in page or "DOI" in page
        if is_named and not any(_lists_works(page.get(name)) for name in _RESULTS):
            return None
        for name, value in page.items():
            self._note_total(name, value)
        inner = (page[name] for name in (*_RESULTS, *_WRAPPERS) if isinstance(page.get(name), list | dict))
        return next((value if isinstance(value, list) else [value] for value in inner), None)

    def _items(self, found: object, line: int, raw: str) -> Iterator[Item]:
        contents = self._contents(found) if isinstance(found, dict) else found
        if isinstance(contents, list):
            for inner in contents:
                yield from self._items(inner, line, "")
            return
        self._count += 1
        try:
            if not isinstance(found, dict):
                raise DamagedRecordError("it is not a JSON object")
            yield self._build(found)
        except DamagedRecordError as damage:
            yield self._source.rejected(line, str(damage), raw or json.dumps(found) + "\n")
        except (AttributeError, TypeError, KeyError, IndexError, ValueError, RecursionError):
            yield self._source.rejected(line, "a member has the wrong form", raw or json.dumps(found) + "\n")

    def _array(self, window: TextWindow) -> Generator[Item, None, bool]:
        """The items up to the bracket that closes an array. The result is whether there is such a bracket."""
        key = '"id"'
        window.at += 1
        while found := window.search(_NEXT):
            window.at = found.start()
            if found[0] == "]":
                window.at += 1
                return True
            line, decoded = window.line(), _value(window)
            # A value that a quotation mark follows has ended too soon, at a bracket in one of its texts.
            if decoded and found[0] in "{[" and not window.text.startswith('"', decoded[1]):
                raw = window.take(decoded[1])
                key = opening[1] if (opening := _FIRST_KEY.match(raw)) else key
                yield from self._items(decoded[0], line, raw + "\n")
                continue
            # Records of one file start alike, so the next one can be found past the damage.
            own = _FIRST_KEY.match(window.text, window.at)
            keys = "|".join(map(re.escape, (key, own[1] if own else key)))
            resume = window.search(re.compile(rf",\s*(?=\{{\s*(?:{keys}))"), 1)
            self._count += 1
            reason = "its JSON is broken" if resume else _BROKEN
            yield self._source.rejected(line, reason, window.take(resume.start() if resume else None) + "\n")
            if not resume:
                return False
        yield self._source.rejected(window.line(), "the file is cut off here", "")
        return False

    def _page(self, window: TextWindow) -> Iterator[Item]:
        """The items of a page, up to the brace that closes it."""
        depth, has_results, line = 1, False, window.line()
        window.at += 1
        while depth and (member := window.search(_MEMBER)):
            window.at = member.end()
            name, opens = member["name"], window.text[window.at : window.at + 1]
            if member["end"]:
                depth -= 1
            elif name in _WRAPPERS and opens == "{":
                depth += 1
            elif name in _RESULTS and opens == "[":
                has_results = True
                if not (yield from self._array(window)):
                    return
            elif decoded := _value(window):
                self._note_total(name, decoded[0])
                window.at = decoded[1]
            else:
                break
        if depth:
            yield self._source.rejected(window.line(), _BROKEN, window.take_rest())
        elif not has_results:
            yield self._source.rejected(line, "it is a page with no list of docs, results or items", "")

    def _shortfall(self) -> Iterator[Item]:
        if self._total and self._total > self._count > 0:
            yield Notice(f"{self._source.name} holds {self._count} of the {self._total} records that its search found.")

    def lines(self) -> Iterator[Item]:
        for number, line in enumerate(self._source.lines(), 1):
            try:
                values = _decoded(line)
            except (ValueError, RecursionError):
                if not CLUTTER.fullmatch(line):
                    yield self._source.rejected(number, "its JSON is broken or cut off", line)
            else:
                for value in values:
                    yield from self._items(value, number, line)
        yield from self._shortfall()

    def document(self) -> Iterator[Item]:
        window = TextWindow(self._source)
        while found := window.search(_NEXT):
            window.at = found.start()
            if found[0] == "{" and _PAGE.match(window.text, window.at):
                yield from self._page(window)
            elif found[0] == "[":
                yield from self._array(window)
            elif decoded := _value(window):
                yield from self._items(decoded[0], window.line(), window.take(decoded[1]))
            else:
                line = window.line()
                if not CLUTTER.fullmatch(rest := window.take_rest()):
                    yield self._source.rejected(line, _BROKEN, rest)
        yield from self._shortfall()


def read_lines(source: Input, build: Build) -> Iterator[Item]:
    return _JsonReader(source, build).lines()


def read_document(source: Input, build: Build) -> Iterator[Item]:
    return _JsonReader(source, build).document()
