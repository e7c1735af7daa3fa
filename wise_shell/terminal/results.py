"""What a command hands back for the caller to show."""

from collections.abc import Iterable, Iterator, Mapping, Sequence

from msgspec import Struct

from wise_shell.text.folding import is_figure, printable
from wise_shell.text.widths import columns, padded, padded_before

Data = Mapping[str, object]


class Result(Struct, frozen=True):
    """The same thing as lines for people and as objects for --json. Only one of the two is ever read.

    Lines are made safe for the terminal when shown, unless they are `styled`, and so safe already.
    """

    lines: Iterable[str]
    data: Iterable[Data] = ()
    styled: bool = False


class Note(Struct, frozen=True):
    text: str


Output = Iterable[Result | Note]


def status(line: str, **data: object) -> Result:
    return Result([line], [data])


def table(rows: Sequence[Sequence[object]], heading: Sequence[str] = ()) -> Iterator[str]:
    """Aligned columns: numbers to the right, text to the left."""
    cells = [[printable(str(cell)) for cell in row] for row in ([heading, *rows] if heading else rows)]
    widths = [max(map(columns, column)) for column in zip(*cells, strict=True)]
    numeric = [any(is_figure(row[at]) for row in rows) for at in range(len(widths))]
    for row in cells:
        aligned = zip(row, widths, numeric, strict=True)
        yield "  ".join((padded_before if right else padded)(cell, width) for cell, width, right in aligned).rstrip()


def tabulated(heading: Sequence[str], rows: Sequence[Sequence[object]]) -> Result:
    names = [name.lower().replace(" ", "_") for name in heading]
    return Result(table(rows, heading), (dict(zip(names, row, strict=True)) for row in rows))
