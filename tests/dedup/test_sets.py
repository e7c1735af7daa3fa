"""Which records of a set are compared, and how matching pairs become groups."""

import msgspec
import pytest
from pyroaring import BitMap

from wise_shell import Record
from wise_shell.dedup import comparing, grouping, sets
from wise_shell.dedup.comparing import compare
from wise_shell.dedup.decisions import Decisions
from wise_shell.dedup.matching import reason
from wise_shell.dedup.sets import duplicate_groups, without_duplicates
from wise_shell.dedup.works import work_of
from wise_shell.errors import QueryError

TITLE = "Aspirin for the prevention of stroke in older adults"
IN_PRESS = Record(title=TITLE, authors=("Smith, K", "Jones, A"), year=2010, source="Journal of Neurology")
PLACE = {"volume": "12", "pages": "210-219"}
# It matches TITLE, but neither starts nor ends as TITLE does.
RESPELLED = f"The {TITLE}".replace("adults", "adultes")
REVERSED = ("Jones, A", "Smith, K")


def version(**changes):
    return msgspec.structs.replace(IN_PRESS, **changes)


def groups(*records):
    return grouping.groups(compare(enumerate(records)), Decisions(), {})


def members(*records):
    return [sorted(group.members) for group in groups(*records)]


def slips(*places):
    """A title of three words of 30 letters, with a wrong letter at each of some places."""
    letters = list("a" * 30 + " " + "b" * 30 + " " + "c" * 30)
    for place in places:
        letters[place] = "z"
    return "".join(letters)


@pytest.mark.parametrize(
    ("both", "second", "compared"),
    [
        pytest.param({}, {}, False, id="no key"),
        pytest.param({"pmid": "1"}, {}, True, id="a PMID"),
        pytest.param({"doi": "10.1000/x"}, {}, True, id="a DOI"),
        pytest.param({"title": slips()}, {"title": slips(24, -1)}, True, id="the first 24 letters"),
        pytest.param({"title": slips()}, {"title": slips(23, -1)}, False, id="the first 23 letters"),
        pytest.param({"title": slips()}, {"title": slips(0, -25)}, True, id="the last 24 letters"),
        pytest.param({"title": slips()}, {"title": slips(0, -24)}, False, id="the last 23 letters"),
        pytest.param(PLACE, {"authors": REVERSED}, True, id="a volume and page"),
        pytest.param({"volume": "12"}, {"authors": REVERSED}, False, id="a volume alone"),
        pytest.param({"pages": "210"}, {"authors": REVERSED}, False, id="a page alone"),
        pytest.param({"pages": "210"}, {"authors": ("Smith, K",)}, True, id="a first author and page"),
        pytest.param({"volume": "12"}, {"authors": ("Smith, K",)}, True, id="a first author, year and volume"),
        pytest.param({"volume": "12"}, {"year": 2011}, False, id="a first author and volume in two years"),
    ],
)  # fmt: skip
def test_matching_records_are_compared_only_if_they_share_a_key(both, second, compared):
    records = version(**both), version(**both | {"title": RESPELLED} | second)
    assert reason(*map(work_of, records))
    assert members(*records) == ([[0, 1]] if compared else [])


@pytest.mark.parametrize(("between", "expected"), [(11, [[0, 1]]), (12, [])])
def test_a_record_is_compared_with_the_next_twelve_by_title(between, expected):
    others = [version(title=f"Bypass {n}", doi="10.1000/x") for n in range(between)]
    assert members(version(title=RESPELLED, doi="10.1000/x"), version(doi="10.1000/x"), *others) == expected


@pytest.mark.parametrize(
    "others",
    [
        pytest.param([version(authors=("Zhu",), pmid=str(n)) for n in range(1, 13)], id="first author"),
        pytest.param([version(year=1990, pmid=str(n)) for n in range(1, 13)], id="year"),
    ],
)
def test_equal_titles_are_ordered_so_that_copies_meet(others):
    assert members(IN_PRESS, *others, version(source="J Neurol")) == [[0, 13]]


def test_equal_titles_are_not_ordered_by_later_authors():
    others = [version(authors=("Smith, K", "Khan, B"), year=1990, pmid=str(n)) for n in range(1, 13)]
    assert members(IN_PRESS, *others, version(authors=("Smith, K", "Lee, C", "Jones, A"))) == [[0, 13]]


def test_equal_records_are_one_work_however_many():
    assert groups(*[IN_PRESS] * 30) == [(list(range(30)), ["title, authors, year and source"])]


def test_equal_records_take_one_place_among_the_twelve():
    others = [version(title="Bypass surgery", doi="10.1000/x")] * 12
    assert [0, 1] in members(version(title=RESPELLED, doi="10.1000/x"), version(doi="10.1000/x"), *others)


@pytest.mark.parametrize(("copies", "more"), [(1, []), (2, ["DOI"])])
def test_the_reason_for_equal_records_comes_last(copies, more):
    (group,) = groups(IN_PRESS, *[version(doi="10.1000/x")] * copies)
    assert group.reasons == ["title, authors, year and source", *more]


def test_the_earliest_of_equally_full_records_comes_first():
    abbreviated = version(source="J Neurol")
    assert groups(IN_PRESS, abbreviated, IN_PRESS, abbreviated)[0].members == [0, 1, 2, 3]


def test_equal_records_that_say_too_little_stay_apart():
    assert groups(*[version(title="Editorial")] * 3) == []


def test_a_chain_of_matches_is_one_group_with_each_reason_once():
    found = groups(
        version(pmid="1", title=""),
        version(pmid="1", doi="10.1000/x"),
        version(doi="10.1000/x", source="J Neurol"),
        version(doi="10.1000/x", source="J Neur"),
    )
    assert [(sorted(group.members), group.reasons) for group in found] == [([0, 1, 2, 3], ["PMID", "DOI"])]


def test_a_match_within_a_group_adds_no_reason():
    (group,) = groups(version(pmid="1"), version(pmid="1", doi="10.1000/x"), version(doi="10.1000/x"))
    assert group.reasons == ["PMID", "DOI"]


def test_unsigned_records_are_compared():
    assert members(version(**PLACE), version(authors=(), **PLACE)) == [[0, 1]]


def test_two_groups_join_with_all_their_members_and_reasons():
    (group,) = groups(
        version(pmid="1"),
        version(pmid="1", title=""),
        version(doi="10.1000/x"),
        version(doi="10.1000/x", title=""),
    )
    assert sorted(group.members) == [0, 1, 2, 3]
    assert sorted(group.reasons) == ["DOI", "PMID", "title, authors, year and source"]


@pytest.mark.parametrize(
    ("shared", "weaker", "stronger"),
    [
        pytest.param({"pmid": "1", "doi": "10.1000/x"}, {"doi": "10.1000/x", "year": 2011}, {"pmid": "1", "year": 2009}, id="a PMID before a DOI"),
        pytest.param({"doi": "10.1000/x", **PLACE}, {"year": 2011, **PLACE}, {"doi": "10.1000/x", "year": 2009}, id="a DOI before a page"),
        pytest.param(PLACE, {"year": 2011, "volume": "12"}, {"year": 2009, **PLACE}, id="a page before a volume"),
        pytest.param(PLACE, {"year": 2011, "volume": "12"}, {"year": 2009, "title": f"{TITLE} today", **PLACE}, id="a similar title and page before a volume"),
        pytest.param(PLACE, {"volume": "12", "pmid": "1"}, {"pmid": "2", "title": TITLE.replace("older", "younger"), **PLACE}, id="a range before a volume"),
    ],
)  # fmt: skip
def test_a_record_that_matches_two_works_joins_the_surer(shared, weaker, stronger):
    assert members(version(**shared), version(**weaker), version(**stronger)) == [[0, 2]]


def test_between_equal_matches_the_earlier_record_wins():
    assert members(IN_PRESS, *(version(pmid=str(n)) for n in range(1, 9))) == [[0, 1]]


def test_groups_are_in_the_order_of_their_earliest_records_and_start_with_the_fullest():
    other = version(title="Statins after bypass surgery")
    found = groups(
        version(source="J Neurol", authors=("Smyth, K",)), other, other, version(abstract="It helps."), IN_PRESS
    )
    assert [group.members for group in found] == [[3, 4, 0], [1, 2]]


def test_only_the_set_is_searched_and_the_fullest_of_each_group_is_kept(database):
    records = [version(abstract="The longest."), IN_PRESS, version(abstract="Short."), IN_PRESS, version(year=1990)]
    numbered = [msgspec.structs.replace(record, id=str(n), scheme="local") for n, record in enumerate(records)]
    assert without_duplicates(database(numbered), BitMap([1, 2, 3, 4])) == BitMap([2, 4])


def test_a_database_without_records_to_compare_is_refused(database):
    with pytest.raises(QueryError, match="has no additional information"):
        duplicate_groups(database([IN_PRESS], no_ai=True), BitMap())


def test_repeats_reduces_each_record_to_its_work_once(monkeypatch):
    reduced = []
    for module in (sets, comparing):
        monkeypatch.setattr(module, "work_of", lambda record: reduced.append(record) or work_of(record))
    assert sets.repeats({0: version(**PLACE), 1: version(title="Otters")}, [IN_PRESS], Decisions()) == {0}
    assert len(reduced) == 3
