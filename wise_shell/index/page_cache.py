"""The pages that look-ups have read, kept so that the next look-up on one of them reads nothing."""

from bisect import bisect_left, insort
from operator import itemgetter

from wise_shell.index.pages import Page

_MOST_BYTES = 64 << 20
# About what a page's terms take as strings.
_HEAD_BYTES = 16 << 10

# A page, after its last term and that of the page before it, if there is one.
Placed = tuple[str, str | None, Page]
_LAST = itemgetter(0)


class PageCache:
    """When it is full it starts again: a page is cheap to read, and keeping an order of use would cost more."""

    def __init__(self) -> None:
        self._pages: dict[tuple[int, str], list[Placed]] = {}
        self._bytes = 0

    def find(self, run: int, field: str, term: str) -> Placed | None:
        """The page on which a term would be."""
        pages = self._pages.get((run, field), ())
        if (at := bisect_left(pages, term, key=_LAST)) < len(pages):
            last, previous, _ = placed = pages[at]
            if term <= last and (previous is None or previous < term):
                return placed
        return None

    def keep(self, run: int, field: str, placed: Placed) -> None:
        self.grow(_HEAD_BYTES)
        insort(self._pages.setdefault((run, field), []), placed, key=_LAST)

    def grow(self, size: int) -> None:
        self._bytes += size
        if self._bytes > _MOST_BYTES:
            self.clear()

    def clear(self) -> None:
        self._pages, self._bytes = {}, 0
