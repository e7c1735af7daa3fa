"""A search history as it is printed or pasted: numbered, wrapped, and with debris round it.

    Database: MEDLINE            a header, which is passed over
    1. exp Neoplasms/            a label, and the search that makes set 1
    2                            a label alone,
    (wound* or                   and its search, which is still open
    injur*).ti.    3,454         and so goes on here, up to its count of hits
    1 and 2   210                a search that has lost its label

Nothing is dropped or guessed without evidence from the layout, and the steps' notes say what was.
"""

import re
from collections.abc import Sequence

from msgspec import Struct, field

from wise_shell.query.description import History
from wise_shell.query.printed import blocks, captions, debris, hit_counts, layout, shapes
from wise_shell.query.printed.debris import PrintedLine
from wise_shell.query.printed.hit_counts import Sureness
from wise_shell.query.steps import Step, is_command, is_comment
from wise_shell.text.folding import plain_typography
from wise_shell.text.listing import some_of
from wise_shell.text.patterns import on_demand

_UNNUMBERED = "This line has no number and does not continue the one above. Number it, or start it with '# '."
_NO_SEARCH = "This number has no search after it. Add the search, or remove the number."
_OWN_NUMBER = "This line starts with its own number and an operator. If it is a caption, remove the operator."
_DOUBTFUL_COUNTS = (
    "The numbers at the ends of the searches were searched for. If they are counts of hits, put a tab before each."
)
# PubMed's history puts this before each query.
_SEARCH_WORD = on_demand(r"Search:?\s+", re.IGNORECASE)
# The words of `Search 1 AND Search 2`.
_NAMED_SET = on_demand(r"\b(?:Search|Set|Line) (?=#?[0-9])", re.IGNORECASE)
# Population: children[tiab]
_ROLE = on_demand(
    r"(?:Population|Participants|Intervention|Exposure|Comparator|Comparison|Outcomes?|Study design"
    r"|(?:Concept|Block) [0-9A-Z]):\s+(?=\S)"
)
# PubMed (searched 4 March 2021)
_DATABASE = on_demand(
    r"(?:Ovid |APA )?(?:PubMed|MEDLINE|Medline|Embase|EMBASE|CINAHL|Scopus|Web of Science|Psyc(?:INFO|Info)|CENTRAL"
    r"|Cochrane (?:Library|CENTRAL))(?:\s*$|\s*[(:,-]|\s(?i:via|search|on)\b)"
)
# `1 otter`, but not `1 and otter`.
_FIRST_LABEL = on_demand(r"1\s+(?!(?i:and|or|not)\b)[^\W\d]")
# #4 NOT exclusions
_NUMBER_AND_OPERATOR = on_demand(r"[#S]?(?P<number>[0-9]{1,4})\s+(?i:and|or|not)\b")
# A line that is shorter than this was not wrapped for lack of room.
_FULL_LINE = 40


def own_label(line: str, next_number: int) -> int:
    """How much of a single line is the number of the set that it will make."""
    label = shapes.LABEL.match(plain_typography(line))
    return label.end() if label and int(label["number"]) == next_number and line[label.end() :].strip() else 0


def _is_marked(label: re.Match[str]) -> bool:
    return bool(label["mark"] or label["stop"])


class _Search(Struct):
    """The pieces of one search, each with its place in the file."""

    line: int
    label: int | None
    pieces: list[PrintedLine] = field(default_factory=list)
    hits: int | None = None
    # Whether its count followed its end, so that nothing more belongs to it.
    is_counted: bool = False
    notes: list[str] = field(default_factory=list)
    fault: str = ""

    @property
    def text(self) -> str:
        return " ".join(piece.text for piece in self.pieces)


def _step(search: _Search, style: History) -> Step:
    step = Step(number=search.label, published=search.hits, fault=search.fault)
    in_blocks = blocks.bracketed(search.pieces, style)
    for piece in in_blocks or search.pieces or [PrintedLine(search.line, "")]:
        step.extend(piece.text.replace("\t", " "), piece.number, piece.column)
    step.fault = step.fault or (_NO_SEARCH if is_comment(step.text) else "")
    step.note = "\n".join([*search.notes, *([blocks.NOTE] if in_blocks else [])])
    return step


class _HistoryReader:
    def __init__(self, lines: Sequence[PrintedLine], style: History) -> None:
        self._style, self._limit_line = style, re.compile(rf"\s*(?:{style.limit_lines or '(?!)'})", re.VERBOSE)
        texts = [line.text for line in lines if not is_command(line.text)]
        numbering = layout.numbering(texts)
        self.is_numbered = numbering is not None
        self._expected, self.direction = numbering or (0, 1)
        self.counts = layout.counts(texts, is_numbered=self.is_numbered)
        self._has_counts = self.counts is layout.Counts.SHOWN
        bodies = [layout.without_label(text) for text in texts] if self.is_numbered else texts
        after_word = [body[found.end() :] for body in bodies if (found := _SEARCH_WORD.match(body))]
        self._has_search_word = len(after_word) == len(bodies) > 1 or any(rest[:1] in '#("' for rest in after_word)
        self._false_labels = layout.false_labels(texts)
        labels = (shapes.LABEL.match(text) for text in texts if text not in self._false_labels)
        self._labels_left = [int(label["number"]) for label in labels if label]
        self.entries: list[_Search | Step] = []
        self._notes: list[str] = []
        self._caption_names: set[str] = set()
        self._has_numbered_captions = False

    def _last(self) -> _Search | None:
        return self.entries[-1] if self.entries and isinstance(self.entries[-1], _Search) else None

    def _is_unfinished(self, search: _Search) -> bool:
        text = search.text
        return (
            not text
            or shapes.awaits_more(text)
            or shapes.nesting(text, single_quotes=self._style.single_quotes).is_open
        )

    def _label(self, text: str, following: str, *, is_continued: bool) -> re.Match[str] | None:
        """In the middle of a search, or alone on its line, a number is a label only if it is the next one."""
        if not (label := shapes.LABEL.match(text) if self.is_numbered else None) or text in self._false_labels:
            return None
        number, last = int(label["number"]), self._last()
        is_next = number == self._expected
        if label.end() < len(text):
            # `type` above `2 diabetes)`, where the real line 2 is still to come.
            is_term = last and self._labels_left.count(number) > 1 and shapes.nesting(last.text).is_open
            return label if (is_next and not is_term) or not is_continued else None
        # A count of 3 above line 3.
        below = shapes.LABEL.match(following)
        is_barer = below and _is_marked(below) and not _is_marked(label)
        is_repeated = below and int(below["number"]) == number and (is_barer or below.end() < len(following))
        awaits_search = last and not last.pieces
        could_be_label = is_next or (label["mark"] and not is_continued)
        return label if could_be_label and following and not (is_repeated or awaits_search) else None

    def _lone_count(self, last: _Search, text: str, following: str) -> int | None:
        """The count that is all of a line. It follows its search, or stands between that and its label."""
        if not last.pieces and (last.hits is not None or not following or shapes.LABEL.match(following)):
            return None
        # In a numbered history, a number alone with a comma in it is no search.
        is_evident = self._has_counts or hit_counts.is_named_count(text) or (self.is_numbered and "," in text)
        return hit_counts.alone(text) if is_evident else None

    def _is_wrapped(self, last: _Search, line: PrintedLine) -> bool:
        """Whether a numbered search that could be whole goes on, as in `exp stem` above `cell transplantation/`."""
        if not self.is_numbered or last.is_counted or line.follows_blank or shapes.is_closed(last.text):
            return False
        is_full = last.pieces[-1].column + len(last.pieces[-1].text) > _FULL_LINE
        # Where AND may be left out, two short lines could as well be two searches.
        could_end_it = line.text[0].isspace() or not self._style.implies_and
        return is_full or (could_end_it and not captions.is_prose(line.text))

    def _is_caption(self, text: str, following: str) -> bool:
        """For a line without a label."""
        if not captions.is_prose(text):
            return False
        if not self.is_numbered:
            is_banner = not self._last() and _DATABASE.match(text) and following and not captions.is_prose(following)
            is_truncated = self._style.colon_truncates and text[0].islower()
            return bool(is_banner) or (text.endswith(":") and not is_truncated)
        # Plain words may be a search that has lost its label, but only if a number is missing.
        is_missing = self._labels_left and self._expected not in self._labels_left
        return not is_missing or shapes.is_only_sets(following)

    def _is_numbered_caption(self, text: str, following: str) -> bool:
        """`2. Population: children` or `#1 Otters`, with its search below it."""
        is_its_own = shapes.LABEL.match(following) or is_command(following)
        if not following or is_its_own or shapes.cannot_start(following) or not captions.is_prose(text):
            return False
        return (self._style.captions and ": " in text and "(" not in text) or self._heads_a_search(text, following)

    def _heads_a_search(self, text: str, following: str) -> bool:
        """Whether a whole search is below some words, and no number is left for that search to have."""
        if not text[:1].isupper() or shapes.awaits_more(text) or shapes.nesting(text).is_open:
            return False
        if hit_counts.alone(following) is not None:
            return False
        own_number = str(self._expected - self.direction)
        if shapes.is_only_sets(following) and own_number in re.findall("[0-9]+", following):
            return False
        is_surely_one = self._has_numbered_captions or captions.starts_with_an_operator(text)
        has_no_room = self._labels_left[0] == self._expected if self._labels_left else is_surely_one
        return has_no_room and self._starts_afresh(following, text)

    def _starts_afresh(self, following: str, text: str) -> bool:
        """Whether a line starts a search, and is neither a caption nor the rest of a phrase that was wrapped."""
        is_short = len(text) < _FULL_LINE
        if captions.is_prose(following):
            is_lower = is_short and following[0].islower()
            return is_lower and (self._has_numbered_captions or bool(shapes.nesting(following).operators))
        if captions.opens_a_search(following) or captions.starts_with_an_operator(text):
            return True
        if not is_short or following[0].isspace():
            return False
        # Where AND must be written, `Heart` above `attack.ti.` is as likely to be one phrase.
        return self._style.implies_and or self._has_numbered_captions or captions.is_repeated_in(text, following)

    def _caption(self, line: PrintedLine, text: str) -> str:
        """Remember a caption, and return the note of it."""
        self._caption_names.add(captions.name(text))
        return captions.note(line.number, text)

    def _pass_over(self, line: PrintedLine) -> None:
        """A line of prose is a caption, unless the count would be wrong without it."""
        text = line.text.strip()
        if captions.is_limit(text, is_last=self.is_numbered and not self._labels_left):
            self.entries.append(refused := Step.at(line.number, text))
            refused.fault = captions.UNREAD_LIMIT
        else:
            self._notes.append(self._caption(line, text))

    def _start(self, line: PrintedLine, label: int | None) -> _Search:
        self.entries.append(search := _Search(line.number, label, notes=self._notes))
        self._expected = (self._expected if label is None else label) + self.direction
        self._notes = []
        return search

    def _with_plain_sets(self, text: str) -> str:
        """`Search 1 AND Search 2` with bare numbers; and `# 1 AND # 2` without the gap that would make it a comment."""
        bare = _NAMED_SET.sub(lambda found: " " * len(found[0]), text)
        if self.is_numbered and shapes.is_only_sets(bare):
            text = bare
        return re.sub("^# (?=[0-9])", "#", text.lstrip())

    def _append(self, search: _Search, line: PrintedLine, start: int, following: str) -> None:
        text = line.text[start:]
        if not search.pieces and (word := _SEARCH_WORD.match(text)) and (self._has_search_word or ":" in word[0]):
            start, text = start + word.end(), text[word.end() :]
        if (not search.pieces or shapes.is_lone_operator(search.pieces[-1].text)) and (role := _ROLE.match(text)):
            search.notes.append(f"On line {line.number}, {role[0].strip()} was taken as a caption.")
            self._caption_names.add(captions.name(role[0]))
            start, text = start + role.end(), text[role.end() :]
        if not search.pieces and (spelled := self._with_plain_sets(text)):
            start, text = start + len(text) - len(spelled), spelled
        if not text:
            return
        search.pieces.append(line._replace(text=text, column=line.column + start))
        self._take_count(search, following)

    def _take_count(self, search: _Search, following: str) -> None:
        """Take the number off the end of a search's last piece, if it is a count of hits."""
        piece = search.pieces[-1]
        if not (count := hit_counts.trailing(piece.text)):
            return
        search.pieces[-1] = piece._replace(text=count.search)
        goes_on = self._is_unfinished(search) or shapes.cannot_start(following)
        is_surplus = search.label is not None and shapes.is_only_sets(search.text)
        has_evidence = self._has_counts or is_surplus or hit_counts.is_sure(count, self._style)
        if count.sureness is Sureness.CERTAIN or (has_evidence and (count.sureness > Sureness.POSSIBLE or not goes_on)):
            search.hits, search.is_counted = count.hits, not goes_on
        else:
            search.pieces[-1] = piece

    def _note_joining(self, last: _Search, line: PrintedLine) -> None:
        """For a line that is joined to a search which could have been whole, where either may be a caption."""
        if line.text[0].isupper() and captions.is_prose(line.text):
            last.notes.append(f"Line {line.number} was joined to the one above. If it is a caption, remove it.")
        elif last.text[0].isupper() and len(last.text) < _FULL_LINE and captions.is_prose(last.text):
            last.notes.append(f"Line {line.number} was joined to the one above. If that is a caption, remove it.")

    def add(self, line: PrintedLine, following: str) -> None:
        text, last = line.text, self._last()
        if is_command(text) and not (last and shapes.cannot_start(text)):
            self.entries.append(Step.at(line.number, text))
            return
        # Telling whether a search is unfinished reads all of it, and it may have thousands of lines.
        goes_on = shapes.cannot_start(text) or self._limit_line.match(text)
        is_continued = bool(last and (goes_on or self._is_unfinished(last)))
        label, indent = self._label(text, following, is_continued=is_continued), len(text) - len(text.lstrip())
        if label:
            self._labels_left = self._labels_left[self._labels_left.index(int(label["number"])) + 1 :]
            search = self._start(line, int(label["number"]))
            if self._is_numbered_caption(text[label.end() :], following):
                search.notes.append(self._caption(line, text[label.end() :]))
                self._has_numbered_captions = True
            else:
                self._append(search, line, label.end(), following)
        elif last and (hits := self._lone_count(last, text, following)) is not None:
            last.hits, last.is_counted = hits, not self._is_unfinished(last)
        elif self.is_numbered and debris.is_column_head(line) and not (last and last.pieces and is_continued):
            return
        elif last and (is_continued or self._is_wrapped(last, line)):
            if not is_continued:
                self._note_joining(last, line)
            self._append(last, line, indent, following)
        elif self._is_caption(text.strip(), following):
            self._pass_over(line)
        else:
            self._append(self._start(line, None), line, indent, following)

    def finish(self) -> list[_Search]:
        """The searches, in the order in which they run."""
        searches = [entry for entry in self.entries if isinstance(entry, _Search)]
        if searches:
            searches[-1].notes += self._notes
        for search in searches:
            search.fault = captions.combining_fault(search.text, self._caption_names)
        _number_by_place(searches, self.direction)
        return searches[:: self.direction]


def _is_whole_by_itself(search: _Search, above: _Search) -> bool:
    return above.is_counted or bool(re.match(r"(?i)limit\s", search.text)) or shapes.is_only_sets(search.text)


def _number_by_place(searches: list[_Search], direction: int) -> None:
    """Number each search that has lost its label, if the labels round it leave no doubt. Otherwise it has a fault."""
    labelled = [(at, search.label) for at, search in enumerate(searches) if search.label is not None]
    for (at, label), (next_at, next_label) in zip(labelled, [*labelled[1:], (len(searches), None)], strict=False):
        for offset, search in enumerate(searches[at + 1 : next_at], 1):
            number = label + offset * direction
            if next_label is None:
                fits = _is_whole_by_itself(search, above=searches[at + offset - 1])
            else:
                fits = next_label - label == (next_at - at) * direction
            if (start := _NUMBER_AND_OPERATOR.match(search.text)) and int(start["number"]) == number:
                search.fault = _OWN_NUMBER
            elif fits:
                search.label = number
                search.notes.append(f"Line {search.line} has no number, and was taken as set {number}.")
            else:
                search.fault = _UNNUMBERED


def _note_layout(searches: list[_Search], reader: _HistoryReader, passed_over: list[str]) -> None:
    """What is true of the whole history is said at its first search."""
    first = searches[0]
    if any(search.hits is not None for search in searches):
        first.notes.insert(0, "The numbers after the searches were taken for their published counts.")
    if reader.counts is layout.Counts.DOUBTFUL and reader.is_numbered:
        first.notes.append(_DOUBTFUL_COUNTS)
    if not reader.is_numbered and _FIRST_LABEL.match(first.text):
        first.notes.append(f"The 1 on line {first.line} was taken for a word, as no line follows it as 2.")
    if passed_over:
        first.notes.insert(0, f"Passed over: {some_of(list(dict.fromkeys(passed_over)))}")


def read_history(lines: Sequence[tuple[int, str]], style: History) -> list[Step]:
    """The steps of some lines, each given with its number in the file."""
    passed_over: list[str] = []
    printed = debris.unflattened(debris.with_counts_last(list(debris.printed_lines(lines, style, passed_over))))
    reader = _HistoryReader(printed, style)
    for at, line in enumerate(printed, 1):
        reader.add(line, following=printed[at].text if at < len(printed) else "")
    if searches := reader.finish():
        _note_layout(searches, reader, passed_over)
    in_order = iter(searches)
    return [_step(next(in_order), style) if isinstance(entry, _Search) else entry for entry in reader.entries]


def is_numbered(lines: Sequence[tuple[int, str]]) -> bool:
    """Whether some lines are a history whose labels run on from 1."""
    return [step.number for step in read_history(lines, History()) if not is_command(step.text)][:3] == [1, 2, 3]
