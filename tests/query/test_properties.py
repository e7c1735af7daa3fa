"""HAS( ), whose values are WISE's own words."""

import pytest

from wise_shell import QueryError, Record, Session


@pytest.fixture
def session(database):
    records = [Record(id="1", scheme=scheme, title="Otters", abstract="Wet") for scheme in ("pmid", "wos", "scopus")]
    return Session(database(records))


@pytest.mark.parametrize("producer", ["PubMed", "pmid", "Web of Science", "scopus", "sco$"])
def test_a_producer_goes_by_its_name_or_its_scheme(session, producer):
    found = session.search(f"HAS(from {producer})")
    assert (len(found), found.notes) == (1, ())


def test_a_producer_that_is_absent_is_answered_with_those_that_are_there(session):
    found = session.search("HAS(from cinahl)")
    assert len(found) == 0
    assert found.notes[0].endswith("has HAS(from pmid), HAS(from scopus) and HAS(from wos).")


@pytest.mark.parametrize(("typed", "said"), [("abstracts", "Did you mean abstract"), ("nonsense", "HAS.from scopus")])
def test_what_is_no_property_is_refused(session, typed, said):
    with pytest.raises(QueryError, match=said):
        session.search(f"HAS({typed})")
