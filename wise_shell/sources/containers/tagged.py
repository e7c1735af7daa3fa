"""The core of every format that is lines of tags and values.

Producers repeat the type line, put it late, and leave out it, the closing line or the blank line between records.
So the lines are first cut wherever a record could start. Then the drafts that cannot be two records are joined
again: first within each paragraph, and then across blank lines.
"""

import re
from collections.abc import Callable, Iterator, Mapping
from dataclasses import dataclass, field

from wise_shell import limits
from wise_shell.model.records import Record
from wise_shell.sources.assembly import DamagedRecordError, Tags
from wise_shell.sources.displays import find_display
from wise_shell.sources.inputs import Input, as_exported, unbroken
from wise_shell.sources.items import Item, Notice
from wise_shell.sources.strays import CLUTTER, Strays


@dataclass(frozen=True)
class TagRules:
    """`line` captures a tag and its value. A continued value keeps its line breaks."""

    line: re.Pattern[str]
    build: Callable[[Tags], Record]
    # The tag that usually starts a record.
    opener: str
    titles: frozenset[str]
    years: frozenset[str]
    # A second one of these is always another record's.
    once: frozenset[str] = frozenset()
    # Besides the title and year, a second one of these shows that a second opener starts another record.
    single: frozenset[str] = frozenset()
    closer: str = ""
    # A line without a tag that always stands before a record.
    heading: re.Pattern[str] | None = None
    # Tags whose paragraphs may be the last thing in a record.
    prose: frozenset[str] = frozenset()
    # Tags of the file, and not of a record.
    ignored: frozenset[str] = frozenset()
    # Tags that say something of a work. Any others that stand alone after a closer belong to the record before.
    known: frozenset[str] = frozenset()
    # Each of these tags also leaves an empty value in another, to mark its place among that one's values.
    placed_among: Mapping[str, str] = field(default_factory=dict)


@dataclass(slots=True)
class _Draft:
    # The number of its first line.
    start: int
    after_blank: bool = False
    # Whether it is known to be no part of the record before.
    is_new: bool = False
    # The lines before its first tag.
    lead: list[str] = field(default_factory=list)
    # A value that starts with a line break continues the one before.
    tags: Tags = field(default_factory=dict)
    last_tag: str = ""
    # Its lines after the lead.
    raw: list[str] = field(default_factory=list)
    closed: bool = False

    def continue_with(self, lines: list[str]) -> None:
        self.tags[self.last_tag] += ["\n" + line.strip() for line in lines if not CLUTTER.fullmatch(line)]
        self.raw += lines

    def absorb(self, following: "_Draft") -> None:
        self.continue_with(following.lead)
        for tag, values in following.tags.items():
            self.tags.setdefault(tag, []).extend(values)
        self.last_tag = following.last_tag or self.last_tag
        self.raw += following.raw
        self.closed |= following.closed


def _with_last_title_apart(draft: _Draft, rules: TagRules, last_line: int) -> Iterator[_Draft]:
    """A title that stands just before an opener may be the next record's, as the AIS eLibrary puts it."""
    tag = draft.last_tag
    if tag not in rules.titles or rules.years.isdisjoint(draft.tags) or draft.tags[tag][-1].startswith("\n"):
        yield draft
        return
    title = _Draft(last_line, tags={tag: [draft.tags[tag].pop()]}, last_tag=tag, raw=[draft.raw.pop()])
    draft.tags = {name: values for name, values in draft.tags.items() if values}
    draft.last_tag = next(reversed(draft.tags))
    yield from (draft, title)


def _cut(source: Input, rules: TagRules) -> Iterator[_Draft]:
    """Drafts that end at each blank line and closer, and before each opener and heading."""
    draft, size = _Draft(1), 0
    values: list[str] = []
    match, heading = rules.line.match, rules.heading
    special = {rules.opener, rules.closer, *rules.once, *rules.ignored, *rules.placed_among}
    for number, line in enumerate(source.lines(), 1):
        size += len(line)
        if size > limits.UNBROKEN_BYTES:
            raise unbroken(source.name)
        tagged = match(line) or (None if line.isascii() else match(as_exported(line[:20])))
        if tagged and tagged[1] in special:
            tag = tagged[1]
            if tag in rules.ignored:
                yield draft
                draft = _Draft(number + 1, is_new=True)
                continue
            if tag == rules.closer:
                draft.raw.append(line)
                draft.closed = True
                yield draft
                # A file without a last line break may have had another joined to it.
                line = line[tagged.end() :].lstrip()
                draft, size, tagged = _Draft(number if line else number + 1), 0, match(line)
                if not line:
                    continue
            elif tag in rules.placed_among:
                draft.tags.setdefault(rules.placed_among[tag], []).append("")
            elif draft.tags and (tag == rules.opener or tag in draft.tags):
                yield from _with_last_title_apart(draft, rules, number - 1)
                draft, size = _Draft(number), 0
        if tagged:
            draft.last_tag = tag = tagged[1]
            values = draft.tags.setdefault(tag, [])
            values.append(line[tagged.end() :].strip())
            draft.raw.append(line)
        elif heading and heading.fullmatch(line):
            yield draft
            draft, size = _Draft(number + 1, is_new=True), 0
        elif not draft.tags:
            draft.lead.append(line)
            draft.after_blank |= line.isspace()
        elif line.isspace():
            yield draft
            draft, size = _Draft(number, after_blank=True, lead=[line]), 0
        else:
            values.append("\n" + line.strip())
            draft.raw.append(line)
    yield draft


def _share(first: _Draft, second: _Draft, tags: frozenset[str]) -> bool:
    return not first.tags.keys().isdisjoint(tags.intersection(second.tags))


def _both_titled(first: _Draft, second: _Draft, rules: TagRules) -> bool:
    return not (rules.titles.isdisjoint(first.tags) or rules.titles.isdisjoint(second.tags))


def _within_paragraphs(drafts: Iterator[_Draft], rules: TagRules) -> Iterator[_Draft]:
    """An opener in the middle of a record does not start another."""
    held, is_remains = next(drafts), False
    one_to_a_record = rules.once | rules.years | rules.single
    for draft in drafts:
        adjoins = not (draft.after_blank or draft.is_new)
        is_open = held.tags and not (held.closed or is_remains)
        if adjoins and is_open and not (_both_titled(held, draft, rules) or _share(held, draft, one_to_a_record)):
            held.absorb(draft)
            continue
        # Where records start with the opener, what lies hard between a closer and an opener is not the next one's.
        lacks_usual_opener = next(iter(held.tags), "") == rules.opener and rules.opener not in draft.tags
        is_remains = adjoins and held.closed and lacks_usual_opener
        yield held
        held = draft
    yield held


def _goes_on(record: _Draft, draft: _Draft, rules: TagRules) -> bool:
    """Whether a later paragraph is more of a record."""
    if draft.is_new or not record.tags or rules.opener in draft.tags:
        return False
    if record.closed:
        return bool(draft.tags and rules.known and not draft.closed and rules.known.isdisjoint(draft.tags))
    # A lone line is no record in a format with a closer, whose files are at times double-spaced.
    could_be_a_record = len(draft.tags) > 1 or not rules.closer
    is_another_work = could_be_a_record and (_both_titled(record, draft, rules) or _share(record, draft, rules.years))
    return bool(draft.tags or draft.closed) and not is_another_work and not _share(record, draft, rules.once)


def _across_paragraphs(drafts: Iterator[_Draft], rules: TagRules) -> Iterator[_Draft]:
    held = next(drafts)
    for draft in drafts:
        if _goes_on(held, draft, rules):
            if held.closed:
                yield _Draft(draft.start, lead=draft.lead)
                draft.lead = []
            held.absorb(draft)
            continue
        if held.last_tag in rules.prose and not held.closed and not find_display("".join(draft.lead)):
            held.continue_with(draft.lead)
            draft.start, draft.lead = draft.start + len(draft.lead), []
        yield held
        held = draft
    yield held


def _joined(values: list[str]) -> list[str]:
    """Join each continuation to the value before it. No value may hold a zero."""
    return "\0".join(values).replace("\0\n", "\n").split("\0")


def _is_repeated(tags: Tags, names: frozenset[str]) -> bool:
    return any(name in tags and len(tags[name]) > 1 for name in names)


def _item(source: Input, rules: TagRules, draft: _Draft) -> Item:
    raw = "".join(draft.raw)
    try:
        if "\0" in raw:
            raise DamagedRecordError("it holds binary data")
        tags = {tag: _joined(values) if len(values) > 1 else values for tag, values in draft.tags.items()}
        if _is_repeated(tags, rules.titles) and _is_repeated(tags, rules.years):
            raise DamagedRecordError("it has two titles and two dates, so the lines between two records are missing")
        if not rules.closer and tags.get("ER") == [""]:
            raise DamagedRecordError("a RIS record without a TY line is joined to it")
        return rules.build(tags)
    except DamagedRecordError as damage:
        return source.rejected(draft.start + len(draft.lead), str(damage), raw)


def _last_items(source: Input, rules: TagRules, last: _Draft, *, lacks_ending: bool) -> Iterator[Item]:
    line = last.start + len(last.lead)
    may_be_cut_off = source.is_at_an_end and not last.closed
    if may_be_cut_off and lacks_ending and not last.raw[-1].endswith(("\n", "\r")):
        yield source.rejected(line, "the file is cut off in this record", "".join(last.raw))
        return
    yield _item(source, rules, last)
    if may_be_cut_off and rules.closer:
        yield Notice(
            f"{source.place(line)}: the last record has no {rules.closer} line, so the file may "
            "be cut off. Compare the count with your export's."
        )


def read_tagged(source: Input, rules: TagRules, ending: str = "") -> Iterator[Item]:
    """Read records. `ending` is a tag that the producer puts in every whole record, if it has no closer."""
    strays, held, is_usual = Strays(source), None, False
    for draft in _across_paragraphs(_within_paragraphs(_cut(source, rules), rules), rules):
        if held and draft.tags:
            is_usual = ending in held.tags
            yield _item(source, rules, held)
        if not all(map(CLUTTER.fullmatch, draft.lead)):
            yield from strays.take(draft.start, "".join(draft.lead))
        held = draft if draft.tags else held
    if held:
        yield from _last_items(source, rules, held, lacks_ending=is_usual and ending not in held.tags)
    yield from strays.notices()
