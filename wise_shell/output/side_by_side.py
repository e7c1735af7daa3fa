"""Two records in two columns, with their differences marked."""

from collections.abc import Iterator, Sequence
from difflib import SequenceMatcher
from itertools import zip_longest

from wise_shell.model.records import Record
from wise_shell.output.interchange import safe_line
from wise_shell.text.folding import words
from wise_shell.text.pages import whole_pages
from wise_shell.text.widths import padded, wrap

_MARGIN = len("! authors  ")
_GAP = " | "
_USUAL_WIDTH, _NARROWEST_COLUMN = 100, 20
_MOST_AUTHORS = 12


def _compared(record: Record) -> dict[str, str]:
    names = record.authors or record.editors
    more = [f"and {len(names) - _MOST_AUTHORS} more"] if len(names) > _MOST_AUTHORS else []
    shown = {
        "title": record.title,
        "authors": "; ".join([*names[:_MOST_AUTHORS], *more]),
        "year": str(record.year or ""),
        "source": record.source,
        "volume": record.volume,
        "issue": record.issue,
        "pages": whole_pages(record.pages),
        "types": "; ".join(record.types),
        "doi": record.doi,
        "pmid": record.pmid,
    }
    return {name: safe_line(text) for name, text in shown.items()}


def differing_fields(first: Record, second: Record) -> list[str]:
    """The fields that differ by more than case and punctuation."""
    ours, theirs = _compared(first), _compared(second)
    return [name for name in ours if words(ours[name]) != words(theirs[name])]


def marked(first: str, second: str) -> tuple[str, str]:
    """Two texts, with braces round the words that only one has: `in {older} adults` and `in {younger} adults`."""
    left, right = first.split(), second.split()
    a, b = (["".join(words(word)) for word in side] for side in (left, right))
    shown: tuple[list[str], list[str]] = [], []
    for operation, *ends in SequenceMatcher(a=a, b=b, autojunk=False).get_opcodes():
        for pieces, stretch in zip(shown, (left[ends[0] : ends[1]], right[ends[2] : ends[3]]), strict=True):
            if text := " ".join(stretch):
                pieces.append(text if operation == "equal" else f"{{{text}}}")
    return " ".join(shown[0]), " ".join(shown[1])


def side_by_side(records: Sequence[Record], names: Sequence[str], files: Sequence[str], width: int) -> Iterator[str]:
    """Each argument has a value for each record. A line that starts with ! has a difference."""
    column = max(((width or _USUAL_WIDTH) - _MARGIN - len(_GAP)) // 2, _NARROWEST_COLUMN)

    def row(label: str, texts: Sequence[str]) -> Iterator[str]:
        cells = zip_longest(*(wrap(text, column, break_on_hyphens=False) for text in texts), fillvalue="")
        for at, (left, right) in enumerate(cells):
            yield f"{'' if at else label:<{_MARGIN}}{padded(left, column)}{_GAP}{right}".rstrip()

    ours, theirs = map(_compared, records)
    differing = differing_fields(*records)
    yield from row("  id", names)
    for name in ours:
        texts = ours[name], theirs[name]
        yield from row(f"! {name}", marked(*texts)) if name in differing else row(f"  {name}", texts)
    yield from row("  file", list(map(safe_line, files)))
