"""/VIEW, through a pseudo-terminal, and the reader behind it."""

import pytest

from tests.helpers import jsonl, paper, write
from wise_shell import Session, open_database
from wise_shell.instruments.sorting import Sorting
from wise_shell.shell.view.drawing import Drawing
from wise_shell.shell.view.reader import SetReader
from wise_shell.text.widths import columns

DOWN, RIGHT, END, PAGE_DOWN = "\x1b[B", "\x1b[C", "\x1b[F", "\x1b[6~"
PAPERS = [
    paper(101, "Sleepy cats", abstract="Words. " * 400 + "Finis.", authors=("Young, Ann",), year=1990),
    paper(102, "Cats \x1b]0;title\x07\x1b[2J \x9b5m\u202e", abstract="A cat\x01, and\x08 cats.", authors=("B\x1b[5m",)),
    paper(103, "猫の研究 cats " + "猫" * 60, year=2020),
    *(paper(n, f"Paper {n} on {'zebras' if n % 10 == 0 else 'mice'} and cats", year=n + 1860) for n in range(104, 141)),
]


@pytest.fixture
def viewing(terminal, wise):
    wise("build", "P", jsonl("p.jsonl", PAPERS))

    def start(argument="", **variables):
        opened = terminal("P", **variables)
        opened.shows("next set 1")
        opened.type("TEXT(cats)\r", "next set 2")
        opened.type(f"/VIEW {argument}\r", "q finish")
        return opened

    return start


def test_reading_marking_sorting_and_searching(viewing, shell):
    wise = viewing()
    wise.shows(">  1  1990  Young          Sleepy cats")
    wise.until(lambda: set(wise.styled(lambda cell: cell.fg == "brown")) == {"cats", "Cats"})
    wise.type("\r", "↑↓ scroll")
    wise.type(PAGE_DOWN * 3, "Finis.")
    wise.type(RIGHT, "2 of 40 ── 102")
    wise.type("\r" + DOWN + " ", "1 marked")
    wise.type("/zebr\r", "Found in 4 records")
    wise.type("n ", " *20 ")
    wise.type("N  ", " *21 ")
    wise.shows("2 marked")
    wise.type("99\r", "The positions here are 1 to 40.")
    wise.type(END, "40 of 40")
    wise.type("ssj ", "BY YEAR DESC | 3 marked")
    wise.shows(" * 2  2000")
    wise.type("?", "a number, Enter")
    wise.type("qq", "next set 3")
    wise.type("/SETS\r", "3  ID(103 + 121 + 140)")
    assert not any(code in wise.sent for code in ("\x1b]0;", "\x1b[5m", "\x9b", "\u202e", "\x01"))
    assert shell("P", "/RESUME").counts == [40, 3]


def test_without_colour_and_through_resizes(viewing):
    wise = viewing("BY RELEVANCE", NO_COLOR="1")
    wise.shows("1 of 40 ── 102")
    wise.until(lambda: set(wise.styled(lambda cell: cell.underscore)) == {"cats", "Cats"})
    assert not wise.colours()
    wise.resize(4, 12)
    wise.until(lambda: wise.rows[-1] == " ↑↓ move  S…")
    wise.resize(40, 120)
    wise.until(lambda: wise.rows[-1].endswith("q finish"))
    wise.shows("\n  14 ")
    wise.type("\x03", "next set 2")
    assert "marked in set" not in wise.sent


def test_a_script_is_told_to_print(shell, wise):
    wise("build", "P", jsonl("p.jsonl", PAPERS))
    assert "Use /PRINT" in shell("P", "ALL()", "/VIEW", status=1).err


@pytest.fixture
def reader(database):
    session = Session(database(PAPERS))
    return SetReader(session, session.search("ALL()"))


def test_only_the_records_on_the_screen_are_read(reader):
    reader.go_to(30)
    Drawing(reader).rows(80, 24)
    assert reader.record.cache_info().currsize == 8


@pytest.mark.parametrize(("width", "height"), [(1, 1), (5, 3), (30, 8), (80, 24), (200, 70)])
def test_every_size_is_filled_and_the_list_stays_within_it(reader, width, height):
    rows = Drawing(reader).rows(width, height)
    assert len(rows) == height
    if width >= 80:
        assert {columns("".join(text for _, text in row)) for row in rows[:9]} == {width}


@pytest.mark.parametrize("sorting", [Sorting(), Sorting("TITLE")])
def test_hits_are_visited_in_either_direction_and_round_the_end(reader, sorting):
    list(reader.sort(sorting))
    reader.seek("zebras")
    visited = []
    for step in (1, 1, 1, 1, -1, -1):
        reader.next_hit(step)
        visited.append(reader.record(reader.ordinal_at(reader.place)).id)
    assert visited == ["120", "130", "140", "110", "140", "130"]


def test_a_sort_that_is_given_up_leaves_the_old_order(reader):
    reader.go_to(5)
    next(reader.sort(Sorting("TITLE")))
    assert (reader.sorting, reader.place) == (Sorting(), 5)


def test_the_orders_of_a_table_are_those_that_it_has():
    with open_database(write("dishes.csv", "Name,Cuisine,Minutes\nDal,Indian,45\nToast,Any,5\n")) as table:
        session = Session(table)
        reader, orders = SetReader(session, session.search("ALL()")), []
        for _ in range(5):
            reader.wanted_sorting = reader.next_sorting()
            orders.append(str(reader.wanted_sorting))
    assert orders == ["BY TITLE", "BY MINUTES", "BY MINUTES DESC", "as added", "BY TITLE"]
