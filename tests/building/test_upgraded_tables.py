"""Tables that 1.0.0 stored keep every row, and their deletions.

fixtures/format-1-tables.zip is 1.0.0's, and permanent.

    STOCK       types.csv, descriptions.csv and sources.csv, each with two rows that differ only in their IDs
    THINNED     tools.csv by tools.toml, less number 2, whose text can still be read
    PURGED      the same, less numbers 2, 3 and 4, of which nothing is left
"""

from pathlib import Path

import pytest

from tests.helpers import stored, unpack_fixture, write


@pytest.fixture(autouse=True)
def released(monkeypatch):
    unpack_fixture("format-1-tables.zip", monkeypatch)


def test_rows_that_differ_only_in_their_ids_stay_two(wise):
    assert sorted(record.label for record in stored("STOCK").values()) == list("111222")
    wise("build", "STOCK", "-U", "types.csv", "descriptions.csv", "sources.csv")
    assert sorted(record.label for record in stored("STOCK").values()) == list("111222")


@pytest.mark.parametrize(("name", "staying"), [("THINNED", "13456"), ("PURGED", "156")])
def test_a_deleted_row_stays_out_of_a_longer_table(wise, name, staying):
    wise("build", name, "-U", "tools.csv")
    done = wise("build", name, "-U", write("longer.csv", Path("tools.csv").read_text() + "6,Drill\n"))
    assert sorted(stored(name)) == list(staying)
    assert "Left out, as deleted before" in done.err


@pytest.mark.parametrize(("name", "is_warned"), [("THINNED", False), ("PURGED", True)])
def test_the_upgrade_warns_where_deletions_have_left_no_trace(shell, name, is_warned):
    assert ("kept no list of deletions" in shell(name, "ALL()").err) == is_warned
