"""Telling which records /EXPORT is to write from the name of its file, which may have spaces and no quotes."""

import re
from dataclasses import replace
from pathlib import Path

from wise_shell.errors import UsageError
from wise_shell.search.session import SearchSet
from wise_shell.shell.selection import BY, PRINT_STYLES, STYLE, Selection, read_selection
from wise_shell.shell.state import Shell
from wise_shell.terminal.registry import path_argument
from wise_shell.terminal.results import Note

FORM = f"[set] [positions] {STYLE} {BY} file"

# A name in quotes, or one that runs to its last extension, or else all that is left.
_FILE_AND_AFTER = r"""
    (?P<file> ["“'] .* ["”'] | .* \.[A-Za-z][\w-]* (?=\s|$) | .* )
    (?P<after> .* )
"""
_FILE_FIRST = re.compile(_FILE_AND_AFTER, re.VERBOSE | re.DOTALL)
# `1-3 BY YEAR my results.ris`,  `"1-3 notes.txt"`,  `out.ris BY RELEVANCE`
_AROUND_A_FILE = re.compile(
    r"""
    (?P<before> (?:
        (?: (?![0-9]{4}-[0-9]{2}-[0-9]{2}) [0-9,-] [0-9,;:.\u2013-]*    # meant for positions, unless it is a date
            (?i: \s+ (?:to|and) (?= \s+ [0-9]+ \s ) )?                  # and so is `1 to 3`
          | (?i: BY \s+ \S+ (?: \s+ (?:DESC|DES|DE|D) (?=\s) )? )
          | NUMBERS | BRIEF | FULL | DESC | RELEVANCE                   # in capitals, these start no file's name
          | (?i: (?:NUMBERS|BRIEF|FULL) (?= \s+ (?:TO\s|BY\s+\S+\s|["“']) ) )    # brief to x.txt
        ) [\s,]* \s
    )* )
    (?P<to> TO \s+ | (?<=\s) to \s+ )?
    """
    + _FILE_AND_AFTER,
    re.VERBOSE | re.DOTALL,
)
# Numbers that follow a word, and so end the options:  BRIEF 2020    BY YEAR 2019-2020
_NUMBERS_AFTER_A_WORD = re.compile(r".* [A-Za-z] \s+ (?P<numbers> [^A-Za-z]+ )", re.VERBOSE)
_YEAR = "(?:19[0-9]{2}|20[0-3][0-9])"
# 2019-2020,  1990 to 1995
_YEARS = re.compile(rf"{_YEAR} \s* (?:[\u2013-]|to) \s* {_YEAR}", re.VERBOSE)
_START_OF_A_NAME = re.compile(
    rf"""
      {_YEAR} (?: [.\u2013-][0-9]{{1,2}} | (?: \s+ [0-9]{{1,2}} ){{2}} )?   # 2020   2020-21   2020 12 24
    | [0-9]{{1,4}} (?: [.-][0-9]{{1,4}} ){{2}}                              # 24-12-2020
    | 0[0-9]*                                                               # 01
    | [0-9]+ (?: \.[0-9]* )                                                 # 1.   1.2
    | [0-9]* \s* (?<![0-9]) -                                               # 1 -
    """,
    re.VERBOSE,
)


def _starts_the_name(start: str, rest: str, found: SearchSet) -> bool:
    """Whether the numbers before the rest of an unquoted name are part of that name, as `2020` is in `2020 all.ris`."""
    if _START_OF_A_NAME.fullmatch(start):
        return True
    if _YEARS.fullmatch(start):
        if int(start[:4]) <= len(found):
            raise UsageError(f"'{start}' could be positions or years. For positions, put TO before the file's name.")
        return True
    if re.match(rf"{_YEAR},?\s", start):
        return int(start[:4]) > len(found)
    is_one_number = re.fullmatch("[0-9]{1,18}", start)
    return bool(is_one_number) and (int(start) > len(found) or " " in rest)


def _selection(shell: Shell, found: SearchSet, options: str) -> Selection:
    return read_selection(shell, found, options, f"/EXPORT {FORM}", PRINT_STYLES)


def _noted(selection: Selection, text: str) -> Selection:
    return replace(selection, notes=[Note(text), *selection.notes])


def _as_one_name(shell: Shell, found: SearchSet, text: str, start: str) -> tuple[Selection, Path]:
    """For a `start` that looks like options, and is not."""
    parts = _FILE_FIRST.fullmatch(text)
    assert parts
    note = f"'{start}' was taken as part of the file's name. To pick records, put TO before the name."
    return _noted(_selection(shell, found, parts["after"]), note), path_argument(parts["file"])


def _read(shell: Shell, found: SearchSet, text: str) -> tuple[Selection, Path]:
    parts = _AROUND_A_FILE.fullmatch(text)
    assert parts
    start, name = parts["before"].strip(), parts["file"]
    is_marked_off = bool(parts["to"]) or name.startswith(tuple("\"“'"))
    may_be_name = bool(start) and not is_marked_off
    if may_be_name and _starts_the_name(start, name, found):
        return _as_one_name(shell, found, text, start)
    late = _NUMBERS_AFTER_A_WORD.fullmatch(start)
    if may_be_name and late and " to " not in start and _starts_the_name(late["numbers"], name, found):
        raise UsageError(
            f"'{late['numbers']}' could be positions or not. For positions, put TO before the file's name."
        )
    try:
        selection = _selection(shell, found, f"{start} {parts['after']}")
    except UsageError:
        # `by hand search.ris` names no order.
        if may_be_name and re.fullmatch(r"[Bb]y\s+\S+", start):
            return _as_one_name(shell, found, text, start)
        raise
    if may_be_name and start.isdecimal():
        selection = _noted(selection, f"{start} was taken as a position. A name that starts so needs quotes.")
    if not is_marked_off and (word := name.partition(" ")[0]).upper() in PRINT_STYLES:
        note = f"'{word}' was taken as part of the file's name. For that style, write {word.upper()} in capitals."
        selection = _noted(selection, note)
    return selection, path_argument(name)


def selection_and_file(shell: Shell, argument: str) -> tuple[Selection, Path]:
    found, rest = shell.leading_set(argument)
    try:
        return _read(shell, found, rest)
    except UsageError as error:
        raise UsageError(f"{error} If that is part of the file's name, put the name in quotes.") from None
