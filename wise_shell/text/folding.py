"""The matching rules: folding, words, keywords and wildcards."""

import re
import unicodedata
from functools import lru_cache

# Each dialect spells its wildcards differently, so parsers rewrite them to these Unicode
# noncharacters, which folding treats as letters.
ANY = "\ufdd0"
ONE = "\ufdd1"
OPTIONAL = "\ufdd2"
WILDCARD = re.compile(f"[{ANY}{ONE}{OPTIONAL}]")

# Sorts after every term, so `prefix + LAST` bounds the terms that start with `prefix`.
LAST = "\U0010ffff"

# The combining marks of Latin, Greek and Cyrillic, then characters that are invisible in a word.
_IGNORED = re.compile(
    "[\u0300-\u036f\u0483-\u0489\u1ab0-\u1aff\u1dc0-\u1dff\u20d0-\u20ff\ufe20-\ufe2f"
    "\u00ad\u200d\u2060\ufe00-\ufe0f\U000e0100-\U000e01ef]"
)
# Apostrophes that Unicode classes as letters, and signs that would decompose into letters.
_SEPARATORS = "ʹʺʻʼʽʾʿ™℠"
_SPELLED = {"æ": "ae", "œ": "oe", "ð": "d", "þ": "th", "ı": "i", "ȷ": "j"}
# Letters such as ł and ø have no decomposition, but their names give the base letter.
_STROKED = re.compile(r"((?:LATIN|CYRILLIC) SMALL LETTER \w+) WITH ")
_FRACTION_SLASH = "\u2044"
_NON_ASCII = re.compile(r"[^\x00-\x7f]+")
# All of ASCII but its letters and digits. In folded text, any other character is part of a word.
_ASCII_SIGNS = r"\x00-/:-@\[-`{-\x7f"
_ASCII_SEPARATOR = re.compile(f"[{_ASCII_SIGNS}]+")
WORD_CHARACTER = f"[^{_ASCII_SIGNS}]"
# A word, with any + or # that ends it:  c++  c#  cd4+, but not the + of a+b
_KEYWORD_PART = re.compile(f"{WORD_CHARACTER}+(?:[+#]++(?!{WORD_CHARACTER}))?")
# Control characters, line separators, marks that change the direction of writing, and halves of characters.
_CONTROL = re.compile("[\x00-\x1f\x7f-\x9f\u2028\u2029\u202a-\u202e\u2066-\u2069\ud800-\udfff]")
_TYPOGRAPHY = str.maketrans(
    dict.fromkeys("“”„‟«»″＂", '"')
    | dict.fromkeys("‘’‚‛", "'")
    | dict.fromkeys("‐‑‒–—−", "-")
    | dict.fromkeys("\t\u00a0\u2002\u2003\u2007\u2009\u200a\u200b\u202f\u3000\ufeff", " ")
)


def _fold_letter(letter: str) -> str:
    if letter.isascii() or WILDCARD.match(letter):
        return letter
    if unicodedata.category(letter)[0] not in "LNM" or letter in _SEPARATORS:
        return " "
    name = unicodedata.name(letter, "")
    if name.startswith(("CJK UNIFIED", "CJK COMPATIBILITY IDEOGRAPH")):
        return f" {letter} "
    if stroked := _STROKED.match(name):
        try:
            return unicodedata.lookup(stroked[1])
        except KeyError:
            return letter
    return _SPELLED.get(letter, letter)


class _Foldings(dict[int, str]):
    """A `str.translate` table that works out each character when it is first met."""

    def __missing__(self, code: int) -> str:
        character = chr(code)
        plain = unicodedata.normalize("NFKD", unicodedata.normalize("NFKD", character).casefold())
        folded = "".join(map(_fold_letter, _IGNORED.sub("", plain)))
        if character in _SEPARATORS:
            folded = " "
        elif _FRACTION_SLASH in plain or (unicodedata.category(character) == "So" and folded.strip()):
            # 1½ is not 11 2, and a symbol that is spelled with letters, such as №, is a word of its own.
            folded = f" {folded} "
        self[code] = folded
        return folded


_FOLDINGS = _Foldings()


@lru_cache(maxsize=1 << 10)
def fold_run(run: str) -> str:
    """`fold`, for some characters of which none is ASCII."""
    return unicodedata.normalize("NFC", run.translate(_FOLDINGS)).lower()


def fold(text: str) -> str:
    """Drop case, diacritics and compatibility forms.

    In the result only ASCII punctuation and spaces separate words: every other character is a letter.
    """
    if text.isascii():
        return text.lower()
    return _NON_ASCII.sub(lambda run: fold_run(run[0]), text).lower()


def words(text: str) -> list[str]:
    """The folded words of a text."""
    folded = fold(text)
    return [folded] if folded.isalnum() else _ASCII_SEPARATOR.sub(" ", folded).split()


def word_spans(text: str) -> list[tuple[str, int, int]]:
    """Each of `words(text)`, with where it starts and ends in the original."""
    pieces = [fold(character) for character in text]
    owners = [index for index, piece in enumerate(pieces) for _ in piece]
    return [
        (unicodedata.normalize("NFC", word[0]), owners[word.start()], owners[word.end() - 1] + 1)
        for word in re.finditer(f"{WORD_CHARACTER}+", "".join(pieces))
    ]


def keyword_term(text: str) -> str:
    """The form in which equal keywords are the same string: their words, with a trailing + or # kept."""
    if text.isascii() and text.replace(" ", "").isalnum():
        return " ".join(text.lower().split())
    return " ".join(_KEYWORD_PART.findall(fold(text)))


def written(pattern: str) -> str:
    """A pattern with its wildcards spelled as in the ACTION language, for messages."""
    return pattern.translate({ord(ANY): "$", ord(ONE): "?", ord(OPTIONAL): "~"})


def literal_prefix(pattern: str) -> str:
    """The part of a pattern before its first wildcard."""
    return WILDCARD.split(pattern, maxsplit=1)[0]


@lru_cache(maxsize=1024)
def pattern_regex(pattern: str) -> re.Pattern[str]:
    """A regular expression whose `fullmatch` accepts the terms that a pattern stands for.

    `wom?n$s$hip` gives `wom[^ ]n(?>.*?s).*hip`. Each inner part takes the place at which it ends soonest and is not
    tried elsewhere, which loses no match and keeps many wildcards from backtracking for ever.
    """

    def fixed(part: str) -> str:
        escaped = re.escape(part).replace(ONE, "[^ ]")
        return re.sub(f"{OPTIONAL}+", lambda run: f"[^ ]{{0,{len(run[0])}}}?", escaped)

    first, *rest = pattern.split(ANY)
    if not rest:
        return re.compile(fixed(first))
    inner = "".join(f"(?>.*?{fixed(part)})" for part in rest[:-1] if part)
    return re.compile(f"{fixed(first)}{inner}.*{fixed(rest[-1])}")


def plain_typography(line: str) -> str:
    """Replace curly quotes, dashes and special spaces by plain ones, keeping every column in place."""
    return line.translate(_TYPOGRAPHY)


def one_line(text: str) -> str:
    """Collapse all white space to single spaces."""
    return " ".join(text.split())


def printable(text: str) -> str:
    """Make one line of a user's text safe for a terminal: control characters cannot act."""
    return _CONTROL.sub(lambda control: " " if control[0].isspace() else "\ufffd", text)


def is_figure(cell: object) -> bool:
    """Whether a cell of a table is a count or an amount, and so is aligned to the right."""
    return isinstance(cell, int) or bool(re.fullmatch(r"-?[0-9]+\.[0-9]{1,2}", str(cell)))
