"""From a file's lines to those that may hold searches: without comments and debris, and one to each label."""

import re
from collections.abc import Iterator, Sequence
from typing import NamedTuple

from wise_shell.query.description import History
from wise_shell.query.printed import shapes
from wise_shell.query.steps import is_command, is_comment
from wise_shell.text.folding import one_line, plain_typography
from wise_shell.text.patterns import on_demand

_FLAGS = re.IGNORECASE | re.VERBOSE
_HEADS = r"""(?: \# | No\.? | ID | Set | Search(?:es|\ number|\ terms|\ strategy|\ history|\ options|\ ID\#?)? | Query
               | Results(?:\ from\ .*)? | Hits | Type | Actions | Annotations | Date | Time | Details | Items\ found
               | Limiters/Expanders | Last\ Run\ Via | Add\ to\ builder )"""
_HEADER = on_demand(
    rf"""
    \s* (?: Database(?:s|\(s\))?: | Search\ Strategy: | (?:Search\ date|Date\ searched|Searched\ on)\b
          | [^()"]* < [0-9]{{4}} [^<>]* \ to\ [^<>]* > \s*$             # Embase <1974 to 2020 May 1>
          | [-=_*.]{{5,}} \s*$                                          # a rule
          | ``` [a-z]* \s*$                                             # Markdown's fence
          | {_HEADS} (?: \s+ {_HEADS} )+ \s*$                           # the heads of a table's columns
          | (?:Search(?:\ number)?|ID) \s+ (?:Query|Search) \b
        )
    """,
    _FLAGS,
)
# In a history without numbers, these could be searches.
_ONE_HEAD = on_demand(
    rf"\s* (?: {_HEADS} | Advanced | Display | More | Edit | View\ (?:Results|Details).* ) \s*", _FLAGS
)
_FOOTER = on_demand(
    r"\s* (?: © | \(c\)\ [0-9]{4} | Copyright\ (?:©|[0-9]{4}) | Downloaded\ from | Page\ [0-9]+(?:\ of\ [0-9]+)?\s*$ )",
    _FLAGS,
)
# [ti]   .ti,ab.
_FIELD_SUFFIX = on_demand(r"(?:\[[\w/ ]+\]|\.[a-z]{2}(?:,[a-z]{2})*\.)$")
# A spreadsheet's mark of text, before a bracket.
_TEXT_MARK = on_demand(r"^(\s*)'(?=\()")
_SPACED_SET = on_demand(r"\s*# [0-9]")
# The 1,204 of `1,204 TS=otter`, but not the 12 of `12 AND 13`.
_LEADING_COUNT = on_demand(r"(?P<hits>[0-9]{1,3}(?:,[0-9]{3})+|[0-9]{1,10})\s+(?!\s|(?i:and|or|not)\b)")
# No number before one of these could be a term:  #2   TS=   (TOPIC:
_AFTER_NO_TERM = on_demand(r"\(*(?:#[0-9]|[A-Z]{2,}\s*[=:])")
# How many searches must be found on one line, unless their labels have stops.
_LEAST_FLATTENED = 3


class PrintedLine(NamedTuple):
    """`text` starts at `column` of line `number` of the file, and is in plain typography but for its tabs."""

    number: int
    text: str
    column: int = 1
    follows_blank: bool = False


def _spaced_labels(lines: Sequence[tuple[int, str]]) -> bool:
    """`# 1 asthma` is a comment, unless most lines are like it and their numbers run on."""
    labels = [
        int(label["number"]) for _, line in lines if _SPACED_SET.match(line) and (label := shapes.LABEL.match(line))
    ]
    others = sum(not (is_comment(line) or is_command(line)) for _, line in lines)
    return len(labels) > max(1, others // 3) and abs(labels[0] - labels[1]) == 1


def _plain(typed: str) -> str:
    return _TEXT_MARK.sub(r"\1 ", "\t".join(map(plain_typography, typed.split("\t")))).rstrip()


def _link_pattern(lines: Sequence[tuple[int, str]], link: str) -> str:
    """A regular expression for a link such as `Display`, if it ends each search or is anywhere set off from one."""
    texts = [line.rstrip() for _, line in lines]
    # After a bracket, a quotation, a number, a tab or a wide gap.
    is_set_off = re.compile(rf"""(?:[)"0-9]\s|\t|\s\s){link}$""").search
    have_it = [text.endswith(f" {link}") for text in texts if shapes.LABEL.match(text)]
    is_evident = (len(have_it) > 1 and all(have_it)) or any(map(is_set_off, texts))
    return rf"(?<=\s){link}$" if is_evident else ""


def _is_in_lower_case(text: str) -> bool:
    """A page's heads and footers have capitals or symbols, so `search results` and `page 3` are searches."""
    return text.islower() and text.replace(" ", "").isalnum()


def _is_header(text: str) -> bool:
    return bool(_HEADER.match(text)) and not _is_in_lower_case(text)


def _is_footer(text: str) -> bool:
    """`Copyright 2020 law[ti]` is none."""
    return bool(_FOOTER.match(text)) and not _is_in_lower_case(text) and not _FIELD_SUFFIX.search(text)


def printed_lines(lines: Sequence[tuple[int, str]], style: History, passed_over: list[str]) -> Iterator[PrintedLine]:
    """`passed_over` is given the debris that the user should hear of."""
    patterns = filter(None, (style.debris, style.link and _link_pattern(lines, style.link)))
    debris, has_spaced_labels = re.compile("|".join(patterns) or "(?!)", re.VERBOSE), _spaced_labels(lines)
    follows_blank = False

    def blank(found: re.Match[str]) -> str:
        passed_over.append(one_line(found[0]))
        return " " * len(found[0])

    for number, typed in lines:
        text = _plain(typed)
        if _SPACED_SET.match(text) and (has_spaced_labels or shapes.is_only_sets(text)):
            text = text.replace("# ", " #", 1)
        if is_command(text) and not shapes.cannot_start(text):
            yield PrintedLine(number, typed.rstrip())
        elif _is_footer(text):
            passed_over.append(one_line(text))
            continue
        elif is_comment(text) or _is_header(text) or not (text := debris.sub(blank, text).rstrip()):
            follows_blank = True
            continue
        else:
            yield PrintedLine(number, text, follows_blank=follows_blank)
        follows_blank = False


def is_column_head(line: PrintedLine) -> bool:
    return bool(_ONE_HEAD.fullmatch(line.text))


def with_counts_last(lines: Sequence[PrintedLine]) -> list[PrintedLine]:
    """Web of Science prints each count before its search:  # 3   120   #2 AND #1"""
    labels = {at: label for at, line in enumerate(lines) if (label := shapes.LABEL.match(line.text))}
    counts = {at: found for at, label in labels.items() if (found := _LEADING_COUNT.match(label.string, label.end()))}
    is_evident = any(_AFTER_NO_TERM.match(found.string, found.end()) for found in counts.values())
    if len(counts) < max(len(labels), 2) or not is_evident:
        return list(lines)
    moved = list(lines)
    for at, found in counts.items():
        text, gap = lines[at].text, " " * len(found[0])
        moved[at] = lines[at]._replace(text=f"{text[: found.start()]}{gap}{text[found.end() :]}\t{found['hits']}")
    return moved


def _next_label(text: str, start: int, first: re.Match[str], number: int) -> int | None:
    """Where a label starts in the rest of a line. It is written as the first one is, after a whole search."""
    written = rf"(?<=[\s;]){re.escape(first['mark'] or '')}{number}{re.escape(first['stop'] or '')}\s"
    for found in re.compile(written).finditer(text, start):
        before = text[start : found.start()].rstrip("; ")
        is_whole = before and not shapes.awaits_more(before) and not shapes.nesting(before).is_open
        is_plain = (
            first["stop"] or shapes.is_closed(re.sub(r"\s+\(?[0-9,]+\)?$", "", before)) or shapes.is_closed(before)
        )
        if is_whole and is_plain and shapes.LABEL.match(text, found.start()):
            return found.start()
    return None


def unflattened(lines: Sequence[PrintedLine]) -> list[PrintedLine]:
    """`#1: cats; #2: dogs; #3: #1 AND #2` as three lines."""
    labels = {at: label for at, line in enumerate(lines) if (label := shapes.LABEL.match(line.text))}
    first = next(iter(labels.values()), None)
    if not first or int(first["number"]) != 1:
        return list(lines)
    at_starts, last = {int(label["number"]) for label in labels.values()}, 1
    found: list[PrintedLine] = []
    for at, line in enumerate(lines):
        start, after = 0, labels[at].end() if at in labels else 0
        if at in labels and int(labels[at]["number"]) == last + 1:
            last += 1
        while last + 1 not in at_starts and (cut := _next_label(line.text, after, first, last + 1)):
            found.append(line._replace(text=line.text[start:cut].rstrip("; "), column=start + 1))
            label = shapes.LABEL.match(line.text, cut)
            start, after, last = cut, label.end() if label else cut, last + 1
        found.append(line._replace(text=line.text[start:], column=start + 1))
    return found if last >= _LEAST_FLATTENED or first["stop"] else list(lines)
