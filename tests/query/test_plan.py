"""When two plans are the same."""

import pytest
from pyroaring import BitMap

from wise_shell.model.fields import TITLE
from wise_shell.query.syntax import Span
from wise_shell.search import plan

HERE = Span("cat", 0, 3)
CAT = plan.Text((TITLE,), plan.Phrase(("cat",)))


@pytest.mark.parametrize(
    ("one", "other"),
    [
        (CAT, plan.Text((TITLE,), plan.Phrase(("cat",), origin=HERE), span=HERE, origin=HERE)),
        (plan.Everything(), plan.Everything(span=HERE)),
        (plan.Known("a.ris", BitMap([1])), plan.Known("a.ris", BitMap([2]))),
    ],
)
def test_plans_that_search_for_the_same_are_equal(one, other):
    assert (one == other, one != other, len({one, other})) == (True, False, 1)


@pytest.mark.parametrize(
    ("one", "other"),
    [
        (CAT, plan.Text((TITLE,), plan.Phrase(("cats",)))),
        (CAT, plan.Text((TITLE,), plan.Phrase(("cat",)), times=2)),
        (plan.And((CAT,)), plan.Narrowed((CAT,))),
        (plan.Everything(), plan.PassedOver()),
        (plan.Known("a.ris", BitMap()), plan.Known("b.ris", BitMap())),
    ],
)
def test_any_other_difference_tells_plans_apart(one, other):
    assert (one == other, one != other, len({one, other})) == (False, True, 2)
