"""Tables that are no bibliography: their columns as functions, and their numbers."""

from pathlib import Path

import pytest
from hypothesis import given
from hypothesis import strategies as st

from tests.helpers import read_whole, write
from tests.sources.test_rows import workbook
from wise_shell.errors import SourceError
from wise_shell.model import numbers

CASES = Path(__file__).parent / "tables"
RECIPES = CASES / "recipes.csv"
# fmt: off
BY_SIZE = {
    "MINUTES(5-45)": 3, "MINUTES(<30)": 1, "MINUTES(<=30)": 2, "MINUTES(>45)": 1, "MINUTES(>=45)": 2, "MINUTES(45-)": 2,
    "MINUTES(>5 * <120)": 2, "MINUTES(30)": 1, "MINUTES(3)": 0, "MINUTES(1$)": 1, "PRICE(4.5)": 1, "PRICE(1.2 to 12)": 3,
}
NO_TABLES = {
    "prose": "It was late, and the lambs were in.\nShe shut the gate, and went home.\nNobody saw her, or said so.\n",
    "a letter": "Dear Ann,\nThank you, as ever\nYours,\nTom\n",
    "a log": "2024-03-05 10:00:01,123 INFO started\n2024-03-05 10:00:02,456 INFO stopped\n",
    "a log with bars": "INFO|server|started\nWARN|server|slow\nINFO|server|stopped\n",
    "a strategy": "1\tdement*.ti,ab.\t62001\n2\tsleep.ti,ab.\t150\n",
    "numbers": "1,2,3\n4,5,6\n",
    "a program": "a = f(x,y)\nb = f(y,z)\n",
}
# fmt: on


def functions(content):
    return list(read_whole(content, "t.csv")[0].functions)


def test_a_table_opens_with_no_definition(shell):
    lines = {"egg": 2, "CUISINE(thai)": 1, "TAGS(quick)": 2, "INGREDIENTS(rice)": 1, "TEXT(rice)": 3, "TEXT(120)": 1}
    done = shell(RECIPES, *lines, "TEXT(lime 30)", "/PRINT 2")
    assert done.counts == [*lines.values(), 0]
    assert "\nPad Thai\nCuisine: Thai\nIngredients: rice noodles, egg, peanuts, lime\nMinutes: 30\n" in done.out
    assert "each row is named by its Name" in done.err


def test_a_word_that_is_only_part_of_a_value_gets_advice(shell):
    done = shell(RECIPES, "NOTES(noodles)", "NOTES($noodles$)")
    assert done.counts == [0, 1]
    assert "NOTES($noodles$) would find 1." in done.err


@pytest.mark.parametrize("options", [(), ("--define", CASES / "recipes.toml")], ids=["plain", "defined"])
def test_numbers_are_searched_and_sorted_by_size(wise, shell, options):
    wise("build", "R", RECIPES, *options)
    assert shell("R", *BY_SIZE, "egg").counts == [*BY_SIZE.values(), 2]
    for command in ("/BROWSE MINUTES(30)", "/RANK MINUTES"):
        assert [line.split()[-1] for line in shell("R", command).out.splitlines() if "@" in line] == [
            "5",
            "30",
            "45",
            "120",
        ]
    printed = shell("R", "ALL()", "/PRINT BY price DESC").out.splitlines()
    names = ["Paella", "Pad Thai", "Dal", "Omelette"]
    assert [line for line in printed if line in names] == names


def test_negative_numbers_and_missing_ones(shell):
    path = write("t.csv", "Town,Low\nOslo,-12.5\nLeeds,-5\nRome,5\nLima,n/a\nBern,0\n")
    lines = {"LOW(<0)": 2, "LOW(-5)": 1, "LOW(-20--5)": 2, "LOW(-5-5)": 3, "LOW(>-99)": 4, "LOW(-0)": 1}
    assert shell(path, *lines).counts == list(lines.values())


@pytest.mark.parametrize(
    ("line", "said"),
    [
        ("AGE(<30)", 'such as "adult"'),
        ("AGE(5-45)", 'such as "adult"'),
        ("NAME(>=30)", "does not hold numbers"),
        ("<30", "does not hold numbers"),
        ("PRICE(<30)", "could be read in two ways"),
        ("SIZE < 30", "SIZE(< 30)"),
        ("SIZE(45-5)", "runs backwards"),
        ("SIZE(5 cm)", "holds numbers"),
    ],
)
def test_what_cannot_be_searched_by_size_is_refused(shell, line, said):
    path = write("t.csv", "Name;Age;Price;Size\nAnn;30;4,50;1\nTom;adult;1,234;2\n")
    assert said in shell(path, line, status=1).err


def test_a_line_of_a_list_of_prices_finds_its_records(shell):
    path = write("t.csv", 'Tool,Price\nSaw,$4.50\nAwl,$14.50\nVice,"$1,200"\n')
    assert shell(path, "/BROWSE PRICE()", "@1", "@3", "PRICE(<$15)", "PRICE($4-$15)").counts == [1, 1, 2, 2]


def test_a_value_may_be_spelled_like_a_range_or_a_comparison(shell):
    path = write("t.csv", "Name,Age\nAnn,5-9\nTom,<5\nIda,70\n")
    assert shell(path, "AGE(5-9)", 'AGE("<5")').counts == [1, 1]


def test_an_update_that_brings_a_word_ends_searching_by_size(wise, shell):
    wise("build", "T", write("a.csv", "Name,Age\nAnn,30\nIda,7\n"))
    wise("build", "T", "-U", write("b.csv", "Name,Age\nTom,adult\n"))
    assert "adult" in shell("T", "AGE(<30)", status=1).err


@pytest.mark.parametrize(
    ("text", "number"),
    [("$1,234.50", 1234.5), ("1.234,5", 1234.5), ("4,50", 4.5), ("12 %", 12), ("−3", -3), ("1.2E+02", 120)]
    + [(code, None) for code in ("007", "1234567890123456", "5-9", "1.2.3", "12E4", "inf")],
)
def test_what_is_a_number(text, number):
    assert numbers.read_number(text) == number


@given(st.floats(allow_nan=False), st.floats(allow_nan=False))
def test_terms_sort_as_their_numbers_do(first, second):
    assert (numbers.term_of(first) < numbers.term_of(second)) == (first < second)


def test_a_function_has_a_safe_name_of_its_own():
    header = "Name,Prep time (min),Größe,2020,Origin,Text,Price $,Price £,,Candidate,Due date,Type"
    assert functions(f"{header}\nAnn,1,2,3,Peru,x,4,5,6,yes,2020-03-04,Tool\n") == [
        *("NAME", "PREP_TIME_MIN", "GROSSE", "COLUMN_2020", "ORIGIN_COLUMN", "TEXT_COLUMN", "PRICE", "PRICE_2"),
        *("COLUMN_9", "CANDIDATE_COLUMN", "DUE_DATE"),
    ]


def test_a_column_named_like_a_built_in_function_fills_it(shell):
    path = write("t.csv", "ID,Tool,Type,Year,Origin\n7,Saw,Hand tool,1999,Peru\n8,Saw,Hand tool,2005,Peru\n")
    done = shell(path, "ID(7)", "TYPE(hand tool)", "YEAR(2000-)", "ORIGIN_COLUMN(peru)", "TEXT(hand)", "TITLE(saw)")
    assert done.counts == [1, 2, 1, 2, 2, 2]
    assert "ORIGIN_COLUMN( ) [for Origin]" in done.err


def test_years_can_be_compared_too(shell):
    path = write("t.csv", "Tool,Year\nSaw,1999\nAwl,2000\nVice,2001\nFile,2002\n")
    assert shell(path, "YEAR(<2000)", "YEAR(<=2000)", "YEAR(>2000)", "YEAR(>=2000)").counts == [1, 2, 2, 3]


def test_a_table_with_titles_has_functions_too_but_remarks_on_papers_are_not_their_text(shell):
    films = write("films.csv", "Title,Director,Pages\nAlien,Ridley Scott,117\nUp,Pete Docter,96\n")
    assert shell(films, "DIRECTOR(ridley scott)", "PAGES(<100)", "TEXT(scott)").counts == [1, 1, 1]
    papers = write("papers.csv", "Title,Abstract,Reason\nTea,It is hot.,animal study\n")
    assert shell(papers, "REASON(animal study)", "TEXT(animal)").counts == [1, 0]


LAYOUTS = {
    "a caption": "My tools\n\nTool,Shelf,Kind\nSaw,Top,a\nAwl,Low,b\n",
    "a row that groups the headers": "What,,Where,,\nTool,Kind,Shelf,Room,Box\nSaw,a,Top,1,2\nAwl,b,Low,1,3\n",
    "a total": "Tool,Price\nSaw,4\nAwl,3\nTotal,7\n",
    "a value that says Title": "Tool,Kind,Shelf\nSaw,Title,Top\nAwl,b,Low\n",
    "two joined": "Tool,Kind,Shelf\nSaw,a,TopTool,Kind,Shelf\nAwl,b,Low\n",
    "two joined, in another order": "Tool,Kind,Shelf\nSaw,a,Top\nTool,Shelf,Kind\nAwl,Low,b\n",
    "one column": "Tool\nSaw\nAwl\n",
    "numbers first": "No\tTool\n1\tSaw\n2\tAwl\n",
    "a workbook": workbook(Key=[["Code", "Means"], ["a", "sharp"]], A=[["Tool", "Kind"], ["Saw", "a"], ["Awl", "b"]]),
}


@pytest.mark.parametrize("content", LAYOUTS.values(), ids=LAYOUTS)
def test_the_rows_of_a_table_without_titles(content):
    assert [record.title for record in read_whole(content, "t.csv")] == ["Saw", "Awl"]


@pytest.mark.parametrize("name", ["x.txt", "x.csv"])
@pytest.mark.parametrize("content", NO_TABLES.values(), ids=NO_TABLES)
def test_what_is_no_table_is_refused(content, name):
    with pytest.raises(SourceError, match="not an export in any format"):
        read_whole(content, name)


def test_in_a_folder_such_a_table_is_reported_and_not_counted(wise):
    write("exports/a.csv", "Title,Year\nTea,2019\n")
    write("exports/log.csv", "Database,Hits\nEmbase,20\n")
    done = wise("build", "F", "exports", status=3)
    assert "READ 1 RECORDS" in done.out
    assert "log.csv is a table with no title column" in done.err


ROW_NAMES = {
    "from R": '"","Use"\n"Saw","cuts wood"\n"Awl","makes holes"\n"Vice","grips"\n',
    "numbers": ",x\nSaw,4\nAwl,3\nVice,9\n",
    "tabs under a caption": "My tools\n\tUse\nSaw\tcuts\nAwl\tbores\nVice\tgrips\n",
    "a column with no name": ",0\nSaw,cuts\nAwl,bores\nVice,grips\n",
    "years": ",2019,2020\nSaw,new,worn\nAwl,good,lost\nVice,old,sold\n",
    "a value like the header": ",Saw\n1,Saw\n2,Awl\n3,Vice\n",
    "a workbook": workbook(A=[["", "Use"], ["Saw", "cuts"], ["Awl", "bores"], ["Vice", "grips"]]),
}


@pytest.mark.parametrize("content", ROW_NAMES.values(), ids=ROW_NAMES)
def test_the_first_column_needs_no_header(content):
    assert [record.title for record in read_whole(content, "t.csv")] == ["Saw", "Awl", "Vice"]


def test_a_row_does_not_stand_in_for_a_header_that_is_in_doubt():
    with pytest.raises(SourceError, match="not an export in any format"):
        read_whole(",10:30\nSaw,cuts\nAwl,bores\nVice,grips\n", "t.csv")


@pytest.mark.parametrize("first", ["Name", "Title"])
def test_headers_that_only_look_like_tags_are_functions(shell, first):
    times = write("times.csv", f"{first},t1,t2,Ti,ta,dp\nOak,3,12,0.5,6,0\nElm,4,7,0.25,8,1\n")
    assert shell(times, "T1(3)", "T2(>5)", "TI(<0.3)", "TEXT(12)", "TITLE(oak)").counts == [1, 2, 1, 1, 1]
    arms = write("arms.csv", f"{first},t1,t2\nOak,lime,ash\nElm,lime,dung\n")
    assert shell(arms, "T1(lime)", "T2(dung)", "TITLE(oak)").counts == [2, 1, 1]


@pytest.mark.parametrize(
    "content",
    ["T1,T2\nOn hill sheep,Farm\n", "T1,T2,PY\nSheep,Farm,2019\n", "TI,SO\nSheep,Farm\n", "TY,T1,T2\nBOOK,1984,Farm\n"],
)
def test_tags_over_titles_are_still_tags(content):
    assert [record.source for record in read_whole(content, "t.csv")] == ["Farm"]


ALMOST_ALIKE = {
    "an ID": "ID,Title,Room\n7,Atlas,Hall\n8,Atlas,Hall\n",
    "an ID and no column of its own": "ID,Title,Type\n7,Atlas,Map\n8,Atlas,Map\n",
    "an id and no titles": "id,Tool,Type\n7,Saw,Hand\n8,Saw,Hand\n",
    "what changes in an export": "Tool,Type,Accessed\nSaw,Hand,May\nSaw,Hand,June\n",
    "the same beside titles": "Title,Type,Accessed\nAtlas,Map,May\nAtlas,Map,June\n",
}


@pytest.mark.parametrize("content", ALMOST_ALIKE.values(), ids=ALMOST_ALIKE)
def test_rows_that_differ_in_any_cell_are_two_records(shell, content):
    repeated = content.splitlines(keepends=True)[-1]
    assert shell(write("t.csv", content + repeated), "ALL()").counts == [2]


def test_a_bibliography_may_be_numbered_again(shell):
    assert shell(write("t.csv", "ID,Title,Journal\n7,Sheep,Farm\n8,Sheep,Farm\n"), "ALL()").counts == [1]


SIGNED = "Name,Span,Grade,Low\nOak,<=2m,B-,-7\nElm,>2m,B,7\nAsh,>2m,B+,1.5\nYew,≤2m,B*,1-5\nFir,north-east,+,none yet\n"


def test_a_sign_is_part_of_a_value(shell):
    lines = {'SPAN(">2m")': 2, 'SPAN("<=2m")': 2, "SPAN(2m)": 0, 'SPAN("<2m")': 0, "SPAN(north east)": 1}
    lines |= {'GRADE("B-")': 1, "GRADE(B)": 1, 'GRADE("B+")': 1, 'GRADE("B*")': 1, 'GRADE("+")': 1, "GRADE(B$)": 4}
    lines |= {'GRADE("B-" + "B+")': 2, 'SPAN(">$")': 2, "LOW(-7)": 1, "LOW(7)": 1, "LOW(1.5)": 1, "LOW(1-5)": 1}
    assert dict(zip(lines, shell(write("t.csv", SIGNED), *lines).counts, strict=True)) == lines


def test_values_that_differ_in_a_sign_are_ranked_apart(shell):
    lines = [f"@{number}" for number in range(1, 6)]
    assert shell(write("t.csv", SIGNED), "/RANK GRADE", *lines).counts == [1] * 5


def test_a_defined_key_is_still_found_without_its_signs(wise, shell):
    definition = write("d.toml", '[auxiliary]\nLIFE = ["life"]\n')
    wise("build", "D", write("t.csv", "Title,Life\nOak,sown-\nElm,<old\nAsh,old\n"), "--define", definition)
    done = shell("D", "LIFE(sown)", "LIFE(old)", 'LIFE("<old")')
    assert done.counts == [1, 1, 1]
    assert done.err.count("were ignored") == 1


SOWN = "Name,Sown\nOak,2021-11-30\nElm,2022-03-05 09:30:00\nAsh,2022-03-06\nYew,2023-01\nFir,n/a\n"


def test_a_column_of_dates_is_searched_by_period_whatever_its_header(shell):
    periods = {"2022-2023": 3, "2022": 2, "2022-03-05": 1, "2021-12-01-2022-03-05": 1, "2022-03-06-": 2, "-2022": 3}
    periods |= {
        "<2022": 1,
        ">2022-03-05": 2,
        ">=2022": 3,
        "2021 + 2023": 2,
        "2019": 0,
        "2022$": 2,
        '"2022-03-05 09:30:00"': 1,
    }
    done = shell(write("t.csv", SOWN), *(f"SOWN({period})" for period in periods))
    assert dict(zip(periods, done.counts, strict=True)) == periods


@pytest.mark.parametrize("other", ["spring", "5/3/22"])
def test_a_period_is_refused_where_some_values_are_no_such_dates(shell, other):
    done = shell(write("t.csv", f"{SOWN}Box,{other}\n"), "SOWN(2022-03-06)", "SOWN(2022-2023)", status=1)
    assert done.counts == [1]
    assert f'such as "{other}"' in done.err
