import random

import pytest

from wise_shell.errors import DamageError
from wise_shell.index.contents import Contents
from wise_shell.index.pages import StoredPage
from wise_shell.index.store import Store


def test_small_and_large_pages_come_back_as_they_went_in(tmp_path):
    rows = [
        StoredPage(f"w{size:07}", b"", b"", b"", random.Random(size).randbytes(size))
        for size in (9, 65535, 65536, 3000000)
    ]
    with Store.create(tmp_path / "store", Contents()) as store:
        store.add_pages(1, "title", rows)
        store.commit()
    with Store.read(tmp_path / "store") as store:
        assert list(store.rows(1, "title")) == rows


@pytest.mark.parametrize("size", [9, 70_000])
def test_a_page_whose_data_is_gone_is_damage(tmp_path, size):
    with Store.create(tmp_path / "store", Contents()) as store:
        store.add_pages(1, "title", [StoredPage("w", b"", b"", b"", bytes(size))])
        store.sql.execute("DELETE FROM lists")
        with pytest.raises(DamageError):
            list(store.rows(1, "title"))


def test_a_dropped_run_leaves_no_data(tmp_path):
    with Store.create(tmp_path / "store", Contents()) as store:
        for run in (1, 2):
            store.add_pages(run, "title", [StoredPage("w", b"", b"", b"", bytes([run]))])
        store.drop_run(1)
        assert store.sql.execute("SELECT data FROM lists").fetchall() == [(b"\2",)]
