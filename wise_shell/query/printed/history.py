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

from wise_shell.query import detection
from wise_shell.query.description import History
from wise_shell.query.printed import captions, debris, hit_counts, shapes
from wise_shell.query.printed.debris import PrintedLine
from wise_shell.query.printed.hit_counts import Sureness
from wise_shell.query.steps import Step, is_command, is_comment
from wise_shell.text.folding import plain_typography
from wise_shell.text.listing import some_of
from wise_shell.text.patterns import on_demand

_UNNUMBERED = "This line has no number and does not continue the one above. Number it, or start it with '# '."
_NO_SEARCH = "This number has no search after it. Add the search, or remove the number."
_BLOCKS = "The blocks that a lone AND, OR or NOT parts were each put in brackets."
# PubMed's history puts this before each query.
_SEARCH_WORD = on_demand(r"Search:?\s+", re.IGNORECASE)
_SEARCH_SYNTAX = on_demand(r"""["*$]|\b(?:AND|OR|NOT)\b""")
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
_FIRST_LABEL = on_demand(r"1\s+(?!(?i:and|or|not)\b)[^\W\d]")
# A line that is shorter than this was not wrapped for lack of room.
_FULL_LINE = 40
_LINES_OF_BANNER = 15


def own_label(line: str, next_number: int) -> int:
    """How much of a single line is the number of the set that it will make."""
    label = shapes.LABEL.match(plain_typography(line))
    return label.end() if label and int(label["number"]) == next_number and line[label.end() :].strip() else 0


def _is_prose(text: str) -> bool:
    """Whether a line could be a banner or a caption."""
    has_syntax = _SEARCH_SYNTAX.search(text) or shapes.is_only_sets(text) or shapes.cannot_start(text)
    has_suffix = shapes.is_closed(text) and not text.endswith(")")
    return not has_syntax and not has_suffix and not detection.marks_by_dialect(text)


def _numbering(searches: Sequence[str]) -> tuple[int, int] | None:
    """The number of a history's first label, and 1 or -1 as they rise or fall.

    `5 alpha reductase` may open a strategy too, so one bare number proves nothing unless it is 1.
    """
    found = enumerate(map(shapes.LABEL.match, searches))
    labels = [(at, label) for at, label in found if label and not (at and shapes.awaits_more(searches[at - 1]))]
    if not labels or labels[0][0] > _LINES_OF_BANNER or not all(map(_is_prose, searches[: labels[0][0]])):
        return None
    (at, first), later = labels[0], [int(label["number"]) for _, label in labels[1:]]
    start = int(first["number"])
    step = next((number - start for number in later if abs(number - start) == 1), 0)
    # Labels may have been lost. If the rest rise, and some line combines sets or there are several, they are labels.
    combines = any(shapes.is_only_sets(re.sub(r"\s[0-9,]+$", "", label.string[label.end() :])) for _, label in labels)
    if not step and start == 1 and later and later == sorted(later) and (combines or len(later) > 1):
        step = 1
    is_alone = first.end() == len(searches[at])
    is_punctuated = bool(first["mark"] or first["stop"]) and not (is_alone and at + 1 == len(searches))
    if step or (not at and is_punctuated) or (start == 1 and (is_punctuated or (len(searches) == 1 and not is_alone))):
        return start, step or (-1 if later and later[0] < start else 1)
    return None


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


def _in_blocks(pieces: list[PrintedLine], style: History) -> list[PrintedLine] | None:
    """Paragraphs with a lone operator between them are each one operand. Nothing, if that changes nothing."""
    blocks: list[list[PrintedLine]] = [[]]
    operators: list[PrintedLine] = []

    def nesting(block: list[PrintedLine]) -> shapes.Nesting:
        return shapes.nesting(" ".join(piece.text for piece in block), single_quotes=style.single_quotes)

    for piece in pieces:
        if shapes.is_lone_operator(piece.text) and blocks[-1] and not nesting(blocks[-1]).is_open:
            operators.append(piece)
            blocks.append([])
        else:
            blocks[-1].append(piece)
    between = {operator.text.upper() for operator in operators}
    mixed = [block for block in blocks if operators and len(nesting(block).operators | between) > len(between)]
    for block in mixed:
        block[0] = block[0]._replace(text=f"({block[0].text}", column=block[0].column - 1)
        block[-1] = block[-1]._replace(text=f"{block[-1].text})")
    joined = [
        piece for block, after in zip(blocks, [*operators, None], strict=True) for piece in (*block, after) if piece
    ]
    return joined if mixed else None


def _step(search: _Search, style: History) -> Step:
    step = Step(number=search.label, published=search.hits, fault=search.fault)
    blocks = _in_blocks(search.pieces, style)
    for piece in blocks or search.pieces or [PrintedLine(search.line, "")]:
        step.extend(piece.text.replace("\t", " "), piece.number, piece.column)
    step.fault = step.fault or (_NO_SEARCH if is_comment(step.text) else "")
    step.note = "\n".join([*search.notes, *([_BLOCKS] if blocks else [])])
    return step


class _HistoryReader:
    def __init__(self, lines: Sequence[PrintedLine], style: History) -> None:
        self._style, self._limit_line = style, re.compile(rf"\s*(?:{style.limit_lines or '(?!)'})", re.VERBOSE)
        texts = [line.text for line in lines if not is_command(line.text)]
        numbering = _numbering(texts)
        self.is_numbered = numbering is not None
        self._expected, self.direction = numbering or (0, 1)
        bodies = [self._body(text) for text in texts]
        self._has_counts = self._shows_counts(texts, bodies)
        after_word = [body[found.end() :] for body in bodies if (found := _SEARCH_WORD.match(body))]
        self._has_search_word = len(after_word) == len(bodies) > 1 or any(rest[:1] in '#("' for rest in after_word)
        self._labels_left = [int(label["number"]) for label in map(shapes.LABEL.match, texts) if label]
        self.entries: list[_Search | Step] = []
        self._notes: list[str] = []
        self._caption_names: set[str] = set()
        self._has_numbered_captions = False

    def _body(self, text: str) -> str:
        label = shapes.LABEL.match(text) if self.is_numbered else None
        return text[label.end() :] if label else text

    def _shows_counts(self, texts: Sequence[str], bodies: Sequence[str]) -> bool:
        """Whether most searches are followed by a number, and at least two by one that is hardly a term."""
        # A count that stands apart says nothing of the numbers that do not.
        sureness = [count.sureness for count in map(hit_counts.trailing, bodies) if count and not count.is_apart]
        if not self.is_numbered:
            searches = sum(not shapes.cannot_start(text) and not shapes.awaits_more(text) for text in texts)
        else:
            numbers = [
                (int(label["number"]), not body)
                for text, body in zip(texts, bodies, strict=True)
                if (label := shapes.LABEL.match(text))
            ]
            searches = len({number for number, is_alone in numbers if not is_alone or number <= len(texts)})
            alone = (hits for hits in map(hit_counts.alone, texts) if hits is not None)
            sureness += [Sureness.LIKELY for hits in alone if hits > len(texts)]
        return sum(each >= Sureness.LIKELY for each in sureness) >= 2 and 2 * len(sureness) > searches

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
        if not (label := shapes.LABEL.match(text) if self.is_numbered else None):
            return None
        number, last = int(label["number"]), self._last()
        is_next = number == self._expected
        if label.end() < len(text):
            # `type` above `2 diabetes)`, where the real line 2 is still to come.
            is_term = last and self._labels_left.count(number) > 1 and shapes.nesting(last.text).is_open
            return label if (is_next and not is_term) or not is_continued else None
        next_label = shapes.LABEL.match(following)
        is_repeated = next_label and next_label.end() < len(following) and int(next_label["number"]) == number
        awaits_search = last and not last.pieces
        return (
            label
            if (is_next or (label["mark"] and not is_continued)) and following and not is_repeated and not awaits_search
            else None
        )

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
        return is_full or (could_end_it and not _is_prose(line.text))

    def _is_caption(self, text: str, following: str, *, is_labelled: bool) -> bool:
        if is_labelled:
            # `2. Population: children`, with its query below it.
            is_its_own = shapes.LABEL.match(following) or is_command(following)
            has_query = following and not is_its_own and not shapes.cannot_start(following)
            if not has_query or not _is_prose(text):
                return False
            return (self._style.captions and ": " in text and "(" not in text) or self._heads_a_search(text, following)
        if not self.is_numbered:
            is_banner = not self._last() and _DATABASE.match(text) and following and not _is_prose(following)
            return bool(text.endswith(":") or is_banner) and _is_prose(text)
        # Plain words may be a search that has lost its label, but only if a number is missing.
        is_missing = self._labels_left and self._expected not in self._labels_left
        return _is_prose(text) and not (is_missing and not shapes.is_only_sets(following))

    def _heads_a_search(self, text: str, following: str) -> bool:
        """`#1 Otters` is a caption if a whole search is below it, and no number is left for that search to have."""
        if not text[:1].isupper() or shapes.awaits_more(text) or shapes.nesting(text).is_open:
            return False
        if _is_prose(following) or hit_counts.alone(following) is not None:
            return False
        has_no_room = self._labels_left[0] == self._expected if self._labels_left else self._has_numbered_captions
        names_this_set = shapes.is_only_sets(following) and str(self._expected - self.direction) in re.findall(
            "[0-9]+", following
        )
        return has_no_room and captions.opens_a_search(following) and not names_this_set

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
        search.pieces.append(piece := line._replace(text=text, column=line.column + start))
        if not (count := hit_counts.trailing(text)):
            return
        search.pieces[-1] = piece._replace(text=count.search)
        goes_on = self._is_unfinished(search) or shapes.cannot_start(following)
        is_surplus = search.label is not None and shapes.is_only_sets(search.text)
        has_evidence = self._has_counts or is_surplus or hit_counts.is_sure(count, self._style)
        if count.sureness is Sureness.CERTAIN or (has_evidence and (count.sureness > Sureness.POSSIBLE or not goes_on)):
            search.hits, search.is_counted = count.hits, not goes_on
        else:
            search.pieces[-1] = piece

    def add(self, line: PrintedLine, following: str) -> None:
        text, last = line.text, self._last()
        if is_command(text) and not (last and shapes.cannot_start(text)):
            self.entries.append(Step.at(line.number, text))
            return
        is_open = bool(last and self._is_unfinished(last))
        is_continued = bool(last and (is_open or shapes.cannot_start(text) or self._limit_line.match(text)))
        label, indent = self._label(text, following, is_continued=is_continued), len(text) - len(text.lstrip())
        if label:
            self._labels_left = self._labels_left[self._labels_left.index(int(label["number"])) + 1 :]
            search = self._start(line, int(label["number"]))
            if self._is_caption(text[label.end() :], following, is_labelled=True):
                search.notes.append(self._caption(line, text[label.end() :]))
                self._has_numbered_captions = True
            else:
                self._append(search, line, label.end(), following)
        elif last and (hits := self._lone_count(last, text, following)) is not None:
            last.hits, last.is_counted = hits, not is_open
        elif self.is_numbered and debris.is_column_head(line) and not (last and is_open and last.pieces):
            return
        elif last and (is_continued or self._is_wrapped(last, line)):
            if not is_continued and text[0].isupper() and _is_prose(text):
                last.notes.append(f"Line {line.number} was joined to the one above. If it is a caption, remove it.")
            self._append(last, line, indent, following)
        elif self._is_caption(text.strip(), following, is_labelled=False):
            self._pass_over(line)
        else:
            self._append(self._start(line, None), line, indent, following)

    def finish(self) -> None:
        """A search without a label is numbered by its place, if that leaves no doubt."""
        searches = [entry for entry in self.entries if isinstance(entry, _Search)]
        if searches:
            searches[-1].notes += self._notes
        for search in searches:
            search.fault = captions.combining_fault(search.text, self._caption_names)
        labelled = [(at, search.label) for at, search in enumerate(searches) if search.label is not None]
        for (at, label), (next_at, next_label) in zip(labelled, [*labelled[1:], (len(searches), None)], strict=False):
            for offset, search in enumerate(searches[at + 1 : next_at], 1):
                if next_label is None:
                    follows_count = searches[at + offset - 1].is_counted
                    fits = (
                        follows_count or bool(re.match(r"(?i)limit\s", search.text)) or shapes.is_only_sets(search.text)
                    )
                else:
                    fits = next_label - label == (next_at - at) * self.direction
                if fits:
                    search.label = label + offset * self.direction
                    search.notes.append(f"Line {search.line} has no number, and was taken as set {search.label}.")
                else:
                    search.fault = _UNNUMBERED


def read_history(lines: Sequence[tuple[int, str]], style: History) -> list[Step]:
    """The steps of some lines, each given with its number in the file."""
    passed_over: list[str] = []
    printed = debris.unflattened(debris.with_counts_last(list(debris.printed_lines(lines, style, passed_over))))
    reader = _HistoryReader(printed, style)
    for at, line in enumerate(printed, 1):
        reader.add(line, following=printed[at].text if at < len(printed) else "")
    reader.finish()
    searches = [entry for entry in reader.entries if isinstance(entry, _Search)][:: reader.direction]
    if searches and any(search.hits is not None for search in searches):
        searches[0].notes.insert(0, "The numbers after the searches were taken for their published counts.")
    if searches and not reader.is_numbered and _FIRST_LABEL.match(searches[0].text):
        searches[0].notes.append(f"The 1 on line {searches[0].line} was taken for a word, as no line follows it as 2.")
    if searches and passed_over:
        searches[0].notes.insert(0, f"Passed over: {some_of(list(dict.fromkeys(passed_over)))}")
    in_order = iter(searches)
    return [_step(next(in_order), style) if isinstance(entry, _Search) else entry for entry in reader.entries]


def is_numbered(lines: Sequence[tuple[int, str]]) -> bool:
    """Whether some lines are a history whose labels run on from 1."""
    return [step.number for step in read_history(lines, History()) if not is_command(step.text)][:3] == [1, 2, 3]
