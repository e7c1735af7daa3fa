"""Measuring, padding and wrapping text by the columns that it takes in a terminal: `日本` takes four.

wcwidth does the measuring. It is slow to import, so it is not asked about text that plainly takes a column a character.
"""

from typing import Any

from wise_shell.text.patterns import on_demand

# Anything but Latin letters, dashes, quotation marks and the ellipsis.
_MAY_BE_WIDE_OR_NOTHING = on_demand("[^\0-\u02ff\u2010-\u2027]")


def _is_plain(text: str) -> bool:
    return text.isascii() or not _MAY_BE_WIDE_OR_NOTHING.search(text)


def columns(text: str) -> int:
    if _is_plain(text):
        return len(text)
    import wcwidth

    return wcwidth.width(text, control_codes="ignore")


def padded(text: str, room: int) -> str:
    """`str.ljust`, by columns."""
    return text + " " * (room - columns(text))


def padded_before(text: str, room: int) -> str:
    """`str.rjust`, by columns."""
    return " " * (room - columns(text)) + text


def first_columns(text: str, room: int) -> str:
    """The start of a text, cut or padded to fill some columns."""
    text = text[:room]
    while columns(text) > room:
        text = text[:-1]
    return padded(text, room)


def last_columns(text: str, room: int) -> str:
    """The end of a text, cut or padded to fill some columns."""
    text = text[max(len(text) - room, 0) :]
    while columns(text) > room:
        text = text[1:]
    return padded_before(text, room)


def wrap(text: str, room: int, **options: Any) -> list[str]:
    """`textwrap.wrap`, with its options, by columns."""
    if _is_plain(text):
        import textwrap

        return textwrap.wrap(text, room, **options)
    import wcwidth

    return wcwidth.wrap(text, room, **options)
