"""What is left of a record without the things that differ between two exports of it."""

import re
from functools import lru_cache

from msgspec.structs import replace

from wise_shell.model.records import Record
from wise_shell.sources.producers.clues import LINK_KEYS, tag_key
from wise_shell.sources.producers.description import Producer
from wise_shell.sources.producers.links import without_account
from wise_shell.text.patterns import on_demand

# The keys of tags that change whoever wrote them.
_CHANGING_KEY = on_demand(
    r"""(?x)
      (?:export|access|download|retriev) (?:ed|al)? (?:date|on)       # Export Date, Retrieved on
    | date (?:of)? (?:export|access|download|retriev) (?:ed|al)?      # Date Accessed, Date of export
    | accessed | urldate | querydate | %\[                            # CSL, BibLaTeX, Publish or Perish, EndNote
    | citedby (?:count)? | timescited.* | numcitations                # Cited by, Times Cited, All Databases
    | (?:article|patent)? citations? count | citing (?:works|patents) count
    | .* usagecount .*                                                # 180 Day Usage Count
    """
)
# Tags that change only if their value is of this form, since they have other uses too.
_CHANGING_IF = {
    "y2": re.compile(r"[0-9]{4}/[0-9]{2}/[0-9]{2}(?:/.*)?"),  # RIS's date of access
    "citations": re.compile("[0-9]+"),
    "cites": re.compile("[0-9]+"),
}
_NOTE_KEYS = {"n1", "m1", "note", "notes", "annote", "extra", "%z"}
# The same in a note, where reference managers keep them too: `Export Date: 05 March 2024; Cited By: 3; `.
_CHANGING_REMARK = on_demand(
    r"""(?ix) \b
    (?: (?: Export | Query ) \ date: \s* (?: [0-9]{1,2}\ \w+\ [0-9]{4} | [0-9][0-9: -]+[0-9] )
      | Cited\ By (?: \ \(since\ [0-9]{4}\) )? \s* :? \s* [0-9]+ (?= \s* (?: [;<\r\n] | $ | Export ) )   # Scopus
      | (?: Total\ )? Times\ Cited [a-z ,]{0,40} : \s* [0-9]+             # Web of Science
      | Last\ updated \ -\ [0-9]{4}-[0-9]{2}-[0-9]{2}                     # ProQuest
      | ^ [0-9]+ \ cites: \ \S+                                           # Publish or Perish
      | [0-9]+ \ citations \ \( [^()]+ \) \ \[ [0-9-]{10} \]              # Zotero: 3 citations (Crossref) [2024-03-05]
    ) [;\s]*
    """
)
# A note with none of these has no such remark, and they are found much faster.
_REMARK_WORDS = (" date:", "cited", "last updated", " cites:", " citations (")
# The years or days that one of Ovid's segments covers: `Embase <1974 to 2024 March 04>`.
COVERAGE = on_demand(r" ?<[^<>]*[0-9]{4}[^<>]*>")


def _lasting_note(note: str) -> str:
    lowered = note.lower()
    if not any(word in lowered for word in _REMARK_WORDS):
        return note
    rest, removed = _CHANGING_REMARK.subn("", note)
    return rest.strip("; \r\n") if removed else note


def _lasting_value(key: str, value: str) -> str:
    """What lasts of one value of a tag, which may be nothing."""
    if key in _NOTE_KEYS:
        return _lasting_note(value)
    if key in LINK_KEYS:
        return without_account(value)
    if key == "db":
        return COVERAGE.sub("", value)
    return "" if key in _CHANGING_IF and _CHANGING_IF[key].fullmatch(value) else value


@lru_cache(maxsize=4096)
def _always_changes(key: str, producer: Producer) -> bool:
    return key in producer.changing.split() or bool(_CHANGING_KEY.fullmatch(key))


def _unmatched(values: tuple[str, ...], pattern: re.Pattern[str] | None) -> tuple[str, ...]:
    return tuple(value for value in values if not pattern.fullmatch(value)) if pattern else values


def lasting_part(record: Record, producer: Producer) -> Record:
    """A record less its label and whatever changes. If it has neither, it is equal to the record given."""
    extra = {}
    for tag, values in record.extra.items():
        key = tag_key(tag)
        # CSL's `id` is left over where there is a citation key.
        is_second_label = tag == "id" and record.label
        if is_second_label or _always_changes(key, producer):
            continue
        parts = [_lasting_value(key, value) for value in _unmatched(values, producer.changing_value)]
        if kept := tuple(filter(None, parts)):
            extra[tag] = kept
    return replace(
        record,
        label=record.label if producer.label_lasts else "",
        extra=extra,
        columns=(),
        urls=tuple(map(without_account, record.urls)),
        other_ids=_unmatched(record.other_ids, producer.changing_value),
    )
