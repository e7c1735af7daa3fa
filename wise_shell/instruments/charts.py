"""The report's charts: records by year, and the overlap of sources."""

from collections.abc import Iterator, Mapping
from heapq import nlargest

from wise_shell.instruments.sources import Overlap, Share
from wise_shell.output import svg
from wise_shell.output.shortening import shortened

_WIDTH = 760
_AXIS_WIDTH, _TOP, _PLOT_HEIGHT, _WIDEST_BAR = 56, 20, 150, 60
# Earlier records share one bar, so that a mistyped year does not flatten the chart.
_MOST_YEARS = 60
# The room that a year's label needs, and a digit.
_YEAR_WIDTH, _DIGIT_WIDTH = 40, 7

MOST_FILES_DRAWN = 10
_NAMES_WIDTH, _CELL_WIDTH, _CELL_HEIGHT = 250, 46, 28
_NAME_CHARACTERS = 28


def _year_parts(bars: list[tuple[str, int]]) -> Iterator[str]:
    step, highest = min((_WIDTH - _AXIS_WIDTH - _YEAR_WIDTH / 2) / len(bars), _WIDEST_BAR), max(n for _, n in bars)
    floor, end = _TOP + _PLOT_HEIGHT, _AXIS_WIDTH + step * len(bars)
    labelled_every = next(every for every in (1, 2, 5) if every * step >= _YEAR_WIDTH)
    has_room_for_counts = step >= _DIGIT_WIDTH * len(str(highest)) + 2
    for y, count in ((_TOP, highest), (floor, 0)):
        yield svg.path(f"M{_AXIS_WIDTH} {y}H{end:.1f}", stroke="currentColor", stroke_opacity=0.3)
        yield svg.text(_AXIS_WIDTH - 6, y + 4, f"{count:,}", text_anchor="end", font_size=11)
    for at, (label, count) in enumerate(bars):
        x, height = _AXIS_WIDTH + at * step, max(_PLOT_HEIGHT * count / highest, 1)
        if count:
            yield svg.rectangle(x + step * 0.1, floor - height, step * 0.8, height, fill=svg.INK)
        if count and has_room_for_counts:
            yield svg.text(x + step / 2, floor - height - 4, count, text_anchor="middle", font_size=11)
        if at % labelled_every == 0:
            yield svg.text(x + step / 2, floor + 16, label, text_anchor="middle", font_size=11)


def year_chart(counts: Mapping[int, int]) -> str:
    """`counts` has the records of each year, and is not empty."""
    last = max(counts)
    first = max(min(counts), last - _MOST_YEARS + 1)
    bars = [(str(year), counts.get(year, 0)) for year in range(first, last + 1)]
    if first > min(counts):
        bars[0] = (f"≤{first}", sum(count for year, count in counts.items() if year <= first))
    said = f"Records by year, from {min(counts)} to {last}"
    return svg.drawing(_WIDTH, _TOP + _PLOT_HEIGHT + 24, said, _year_parts(bars))


def _cell(column: int, row: int, count: int, of: int, ink: str) -> Iterator[str]:
    x, y = _NAMES_WIDTH + column * _CELL_WIDTH, row * _CELL_HEIGHT
    yield svg.rectangle(x, y, _CELL_WIDTH - 2, _CELL_HEIGHT - 2, fill=ink, fill_opacity=0.06 + 0.5 * count / of)
    yield svg.text(x + _CELL_WIDTH // 2 - 1, y + 17, count, text_anchor="middle", font_size=11)


def _overlap_parts(shares: list[Share]) -> Iterator[str]:
    for at, heading in enumerate([*range(1, len(shares) + 1), "Only"]):
        yield svg.text(_NAMES_WIDTH + (at + 0.5) * _CELL_WIDTH - 1, 19, heading, text_anchor="middle")
    for row, share in enumerate(shares, 1):
        yield svg.text(0, row * _CELL_HEIGHT + 17, f"{row}. {shortened(share.file.name, _NAME_CHARACTERS)}")
        for column, other in enumerate(shares):
            yield from _cell(column, row, len(share.works & other.works), len(share.works), svg.INK)
        yield from _cell(len(shares), row, share.unique, len(share.works), "#e08a00")


def overlap_chart(overlap: Overlap) -> str:
    """A grid of the works that each two files share. Of many files, it has those with most works."""
    largest = nlargest(MOST_FILES_DRAWN, overlap.shares, key=lambda share: len(share.works))
    names = {share.file.name for share in largest if share.works}
    shares = [share for share in overlap.shares if share.file.name in names]
    said = "The works that each two source files share, and those that only one has"
    return svg.drawing(_WIDTH, (len(shares) + 1) * _CELL_HEIGHT, said, _overlap_parts(shares))
