"""How a translation differs from its original, and what records can tell a translator."""

from collections.abc import Callable, Collection, Iterator
from contextlib import contextmanager
from enum import Flag, auto
from typing import NamedTuple, Protocol

from wise_shell.model.fields import TextField
from wise_shell.text.listing import some_of


class Drift(Flag):
    NONE = 0
    GAINS = auto()
    LOSES = auto()
    EITHER = GAINS | LOSES

    def subtracted(self) -> "Drift":
        """To subtract more is to find fewer."""
        return self if self in (Drift.NONE, Drift.EITHER) else ~self


_EFFECTS = {
    Drift.NONE: "",
    Drift.GAINS: "The translation is broader.",
    Drift.LOSES: "That could not be made good, so the translation may be narrower.",
    Drift.EITHER: "The translation may be broader or narrower.",
}


class Loss(NamedTuple):
    """One with no drift is a caution: the translation is exact, provided that the original is in order."""

    reason: str
    drift: Drift

    def __str__(self) -> str:
        return f"{self.reason} {_EFFECTS[self.drift]}".rstrip()


class Losses:
    """Those of one line. What is written `while_subtracting` counts the other way round.

    `as_typed` gives a pattern the wildcards of the original.
    """

    def __init__(self, as_typed: Callable[[str], str]) -> None:
        self._as_typed = as_typed
        self.is_subtracting = False
        self.drift = Drift.NONE
        self._subjects: dict[Loss, dict[str, None]] = {}

    def inherit(self, drift: Drift) -> Drift:
        """Take on the drift of a part. The result is what that does to the line."""
        effect = drift.subtracted() if self.is_subtracting else drift
        self.drift |= effect
        return effect

    def add(self, reason: str, drift: Drift, subject: str = "") -> None:
        """The subjects of one reason are listed together, at its {}."""
        self._subjects.setdefault(Loss(reason, self.inherit(drift)), {})[self._as_typed(subject)] = None

    def listed(self) -> list[Loss]:
        return [
            Loss(loss.reason.replace("{}", some_of(list(subjects))), loss.drift)
            for loss, subjects in self._subjects.items()
        ]

    @contextmanager
    def tentatively(self) -> Iterator[Callable[[], None]]:
        """The losses that are added within `with tentatively() as keep` are forgotten, unless `keep()` is called."""
        before = self.drift, {loss: dict(subjects) for loss, subjects in self._subjects.items()}
        is_kept = False

        def keep() -> None:
            nonlocal is_kept
            is_kept = True

        yield keep
        if not is_kept:
            self.drift, self._subjects = before

    @contextmanager
    def while_subtracting(self) -> Iterator[None]:
        self.is_subtracting = not self.is_subtracting
        try:
            yield
        finally:
            self.is_subtracting = not self.is_subtracting


class RecordsAtHand(Protocol):
    def words(self, pattern: str, fields: Collection[TextField]) -> list[str]:
        """The words of some fields that fit a folded pattern."""

    def is_type(self, name: str) -> bool:
        """Whether a heading is a publication type."""

    def headings(self, name: str, *, explode: bool, loosely: bool) -> list[str]:
        """The thesaurus's own name for a heading, if it has one; exploded, then the narrower ones that are in use."""
