import pytest
from hypothesis import given
from hypothesis import strategies as st

from wise_shell.output.citation import wrapped
from wise_shell.terminal.results import table
from wise_shell.text.widths import columns, first_columns, last_columns


@pytest.mark.parametrize(("text", "width"), [("Müller…", 7), ("日本", 4), ("e\u0301", 1), ("👩‍🔬", 2), ("Ｒ a", 4)])
def test_columns(text, width):
    assert columns(text) == width


def test_a_wide_character_is_not_cut_in_half():
    assert (first_columns("日本語", 5), last_columns("日本語", 5), last_columns("ab", 0)) == ("日本 ", " 本語", "")


def test_a_table_is_aligned_by_columns():
    assert list(table([("日本語", 1), ("Oak", 22)])) == ["日本語   1", "Oak     22"]


@given(
    st.lists(
        st.sampled_from(["a", "long-word" * 4, " ", "日本語", "。", "e\u0301", "\xa0", "\u3000", "λ", "👩‍🔬"]),
        max_size=40,
    )
)
def test_wrapping_a_record_loses_nothing_and_fits(parts):
    text = "".join(parts)
    lines = wrapped([("", text)], "brief", 30)
    assert "".join("".join(lines).split()) == "".join(text.split())
    assert all(columns(line) <= 30 for line in lines)
