"""The core of the XML formats.

Each record is cut out of the stream and parsed alone. So damage costs one record, memory stays constant,
and no document type is ever seen: no entity is expanded and nothing is fetched.
"""

import re
from collections.abc import Callable, Iterable, Iterator
from html.entities import html5
from xml.etree.ElementTree import Element, ParseError, fromstring

from wise_shell.sources.assembly import DamagedRecordError
from wise_shell.sources.inputs import Input, TextWindow
from wise_shell.sources.items import Item
from wise_shell.sources.strays import Strays

Build = Callable[[Element], Iterable[Item]]

# The `dc` of <dc:title>, or of an attribute dc:lang="en".
_PREFIX = re.compile(r"[<\s]([A-Za-z][\w.-]*):[A-Za-z][\w.-]*[\s=/>]")
# An entity such as &eacute;, which only a document type defines.
_NAMED = re.compile(r"&(\w+;)")
_FORBIDDEN = re.compile(r"[\x01-\x08\x0b\x0c\x0e-\x1f]")
_COMMENT_END = re.compile("-->")
# Between records there are a harvest's or a search's own elements, but no titles and no text outside an element.
_UNREAD_CONTENT = re.compile(
    r"""(?x)
      < (?: \w+: )? (?: \w* [Tt]itle | atl ) (?: \s [^<>]* )? > \s* [^<\s]
    | < (?: str \s+ name="title" | (?: \w+: )? subfield \s [^<>]* ) > \s* [^<\s]     # ERIC's API, and MARC
    | (?: \A | </ [\w:.-]+ > ) \s* [^<\s\x1a]
    """
)
_PROLOGUE = re.compile(r"(?s)<!DOCTYPE[^\[>]*(?:\[.*?\])?\s*>")
FIRST_ELEMENT = re.compile(r"<(?![?!])([\w:.-]+)")
# The last closing tag of a document, and any comment after it.
_ROOT_END = re.compile(r"(?s)</[\w:.-]+>\s*(<!--.*)?$")
# OAI-PMH and SRU wrap each record in another element of the same name: <record><header/><metadata><record>.
# These are what stands just before the inner record, and just after it, with room for a <collection> round it.
_WRAPPER_START = re.compile(r"<(?:\w+:)?(?:metadata|recordData)(?:\s[^<>]*)?>\s*(?:<[^/<>][^<>]*>\s*)?\Z")
_WRAPPER_END = re.compile(r"\s*(?:</(?:\w+:)?collection>\s*)?</(?:\w+:)?(?:metadata|recordData)>")
_CUT_OFF = "the file is cut off here"


def text_of(element: Element | None) -> str:
    """All the text in an element, through any italics or MathML."""
    if element is None:
        return ""
    return "".join(element.itertext()) if len(element) else element.text or ""


def texts(element: Element, path: str) -> list[str]:
    return list(map(text_of, element.findall(path)))


def local_name(element: Element) -> str:
    return element.tag.rpartition("}")[2]


def _numeric(entity: re.Match[str]) -> str:
    return "".join(f"&#{ord(character)};" for character in html5.get(entity[1], "")) or entity[0]


def _parse(fragment: str) -> Element:
    try:
        return fromstring(fragment)
    except ParseError:
        return _parse_mended(fragment)


def _parse_mended(fragment: str) -> Element:
    # Prefixes are declared on the root, which the fragment lacks.
    declared = " ".join(f'xmlns:{p}="{p}"' for p in set(_PREFIX.findall(fragment)) - {"xml", "xmlns"})
    try:
        return fromstring(f"<w {declared}>{_NAMED.sub(_numeric, _FORBIDDEN.sub(' ', fragment))}</w>")[0]
    except ParseError as error:
        raise DamagedRecordError(f"its XML is broken: {str(error).partition(':')[0]}") from None


def _between_records(strays: Strays, line: int, text: str) -> Iterator[Item]:
    if not text.isspace() and _UNREAD_CONTENT.search(_PROLOGUE.sub("", text)):
        yield from strays.take(line, text)


class _RecordTags:
    """Finds the tags of the elements that are records. In each match, group 1 is the slash of a closing tag."""

    def __init__(self, names: str) -> None:
        prefix, name = r"(?:\w++:)?+", rf"(?:{names})(?:\s[^<>]*)?>"
        self.or_comment = re.compile(rf"<(?:!--|(/?){prefix}{name})")
        self._any = re.compile(rf"<(/?){prefix}{name}")
        self._bare, self._prefixed = re.compile(rf"<(/?){name}"), re.compile(f":{name}")

    def after(self, opening: re.Match[str], window: TextWindow) -> re.Match[str] | None:
        """The next tag after the one at the window's place."""
        # Trying for a prefix at every tag takes longer than these two searches together.
        while ":" not in opening[0]:
            bare = self._bare.search(window.text, window.at + 1)
            if self._prefixed.search(window.text, window.at, bare.start() if bare else len(window.text)):
                break
            if bare or not window.extend():
                return bare
        return window.search(self._any, 1)


def _built(source: Input, line: int, fragment: str, build: Build) -> Iterator[Item]:
    try:
        yield from build(_parse(fragment))
    except DamagedRecordError as damage:
        yield source.rejected(line, str(damage), fragment)
    except RecursionError:
        yield source.rejected(line, "its elements are nested too deeply", fragment)


def _has_root(source: Input, tags: _RecordTags) -> bool:
    """Whether the records stand within an element, whose closing tag must then end the export."""
    first = FIRST_ELEMENT.search(source.head_text)
    return source.piece.is_continued or bool(first and not tags.or_comment.match(source.head_text, first.start()))


def read_xml(source: Input, names: str, build: Build) -> Iterator[Item]:
    """Build items from each element whose name fits the regular expression `names`."""
    tags, window, strays, has_records = _RecordTags(names), TextWindow(source), Strays(source), False
    while found := window.search(tags.or_comment):
        line, before = window.line(), window.take(found.start())
        if found[1]:
            stray = before + window.take(found.end())
            if not _WRAPPER_END.match(before):
                yield source.rejected(line, "its opening tag is missing", stray)
            continue
        yield from _between_records(strays, line, before)
        if found[0].endswith("/>"):
            window.take(found.end())
            continue
        line, is_comment = window.line(), found[0] == "<!--"
        if not (end := window.search(_COMMENT_END) if is_comment else tags.after(found, window)):
            yield source.rejected(line, _CUT_OFF, window.take(None))
            return
        has_records |= not is_comment
        if is_comment:
            window.take(end.end())
        elif end[1]:
            yield from _built(source, line, window.take(end.end()), build)
        elif not _WRAPPER_START.search(unclosed := window.take(end.start())):
            yield source.rejected(line, "its closing tag is missing", unclosed)
    line, rest = window.line(), window.take(None)
    if source.is_at_an_end and has_records and _has_root(source, tags) and not _ROOT_END.search(rest):
        yield source.rejected(line, _CUT_OFF, rest)
    else:
        yield from _between_records(strays, line, rest)
    yield from strays.notices()
