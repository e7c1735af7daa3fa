"""What follows from passing over a limit: the set is too large, so one that subtracts it is too small."""

from collections.abc import Callable

from wise_shell.search import plan

SUBTRACTED = "This line subtracts a search in which a limit was passed over, so its count may be too low."

# Whether the set with some number depends on a limit that was passed over.
IsLoose = Callable[[int], bool]


def _is_loose(query: plan.Query, is_loose_set: IsLoose) -> bool:
    """Whether a plan depends on a limit that was passed over, in its own line or in a set that it uses."""
    return any(
        isinstance(part, plan.PassedOver) or (isinstance(part, plan.SetReference) and is_loose_set(part.number))
        for part in plan.walk(query)
    )


def subtracts_loosely(query: plan.Query, is_loose_set: IsLoose) -> bool:
    """True of `4 not 5`, where 5 is `limit 4 to` something that was passed over."""
    subtracted = (each for part in plan.walk(query) if isinstance(part, plan.And) for each in part.without)
    return any(_is_loose(each, is_loose_set) for each in subtracted)
