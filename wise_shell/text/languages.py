"""Language codes, so that `ger`, `deu`, `de` and `German` are one language.

languages.tsv is ISO 639-2 as the library iso639-lang has it, and `python -m tests.tables` writes it. The library is not
asked at run time: it is slow to load, and a name that it changed would miss what was indexed under the old one.
"""

from functools import cache, lru_cache
from pathlib import Path

# A line for each language: the name that is indexed, and then each `spelling` of its codes and names.
LANGUAGE_TABLE = Path(__file__).with_name("languages.tsv")
_LONGEST_SUBTAG = len("Hant")


def spelling(written: str) -> str:
    """`Greek, Modern (1453-)` is looked up as `greekmodern`."""
    return "".join(filter(str.isalpha, written.lower()))


@cache
def _names() -> dict[str, str]:
    rows = (line.split("\t") for line in LANGUAGE_TABLE.read_text(encoding="utf-8").splitlines())
    return {each: name for name, *spellings in rows for each in spellings}


@lru_cache(maxsize=256)
def known_language(value: str) -> str | None:
    """The English name for a language's name, code or tag (`en-GB`), if it is in the table."""
    value = value.strip().lower()
    # A code is only ever written whole: `n.d.` and `e n` are none.
    if len(name := spelling(value)) > len("eng") and name in _names():
        return _names()[name]
    code, _, subtag = value.replace("_", "-").partition("-")
    return _names().get(code) if len(subtag) <= _LONGEST_SUBTAG else None
