"""Values of a column that are easily taken for one another."""

import pytest

from tests.helpers import write

SECTIONS = "Title,Section\nScope,1.1\nFees,1.10\nEnd,2\n"


def counts(shell, content, lines):
    return dict(zip(lines, shell(write("t.csv", content), *lines).counts, strict=True))


def test_quotes_ask_for_one_spelling_of_a_number(shell):
    lines = {"SECTION(1.10)": 2, 'SECTION("1.10")': 1, 'SECTION("1.1")': 1, "SECTION(=1.10)": 2, 'SECTION("2.0")': 1}
    assert counts(shell, SECTIONS, lines) == lines
    assert "includes 1 record with that number spelled otherwise" in shell("t.csv", "SECTION(1.10)").err


def test_a_defined_key_finds_the_spelling_as_it_always_did(wise, shell):
    wise("build", "D", write("t.csv", SECTIONS), "--define", write("d.toml", '[auxiliary]\nSECTION = "Section"\n'))
    done = shell("D", "SECTION(1.10)", "SECTION(=1.10)", "SECTION(2)")
    assert done.counts == [1, 2, 1]
    assert done.err.count("leaves out 1 record") == 1


def test_fractions_brackets_and_currencies_tell_values_apart(shell):
    table = "Name,Amount,Size,Fee\nAnn,(12.00),1/2,£5\nBob,12.00,1-2,$5\nCy,none yet,3,5 €\nDi,7,4,15\n"
    lines = {'AMOUNT("12.00")': 1, 'AMOUNT("(12.00)")': 1, 'SIZE("1/2")': 1, 'SIZE("1-2")': 1}
    lines |= {'FEE("£5")': 1, 'FEE("$5")': 1, 'FEE("€5")': 1, "FEE(5)": 3, "FEE($5)": 4, "FEE(15)": 1}
    assert counts(shell, table, lines) == lines


@pytest.mark.parametrize(
    ("table", "said"),
    [
        ("Name,Sum\nAnn,£5\nBob,$2000\n", "different currencies"),
        ("Name,Sum\nAnn,50%\nBob,0.75\n", "a fraction or a percentage"),
        ("Name;Price;Sum\nBolt;4,50;1.200\nNut;0,99;950\n", 'beside "4,50", its value "1.200"'),
    ],
)
def test_amounts_that_cannot_be_compared_are_not(shell, table, said):
    assert said in shell(write("t.csv", table), "SUM(>1000)", status=1).err


@pytest.mark.parametrize(("other", "is_doubtful"), [("950", True), ("0.5", False)])
def test_a_stop_that_could_part_thousands_is_noted(shell, other, is_doubtful):
    done = shell(write("t.csv", f"Name,Sum\nBolt,1.200\nNut,{other}\n"), "SUM(1-2)")
    assert (done.counts, "taken for a decimal point" in done.err) == ([1], is_doubtful)


def test_find_keeps_a_number_whole(shell):
    table = "Title,Form\nPill 3.5 mg,a\nPill 5 mg for 3 days,b\n"
    lines = {"/FIND 3.5": 1, "/FIND 3 5": 2, "/FIND 3,5": 2}
    assert counts(shell, table, lines) == lines


def test_rows_that_repeat_are_told_how_to_stay(shell):
    assert "add a column that numbers the rows" in shell(write("t.csv", "Name,Age\nAnn,3\nAnn,3\n"), "ALL()").err


@pytest.mark.parametrize("command", ["/RANK PRICE", "/BROWSE PRICE()"])
def test_a_list_of_numbers_has_each_once_and_finds_all_its_spellings(wise, shell, command):
    table = write("t.csv", "Title;Price\nBolt;4,5\nNut;4,50\nPin;7 €\n")
    wise("build", "D", table, "--define", write("d.toml", '[auxiliary]\nPRICE = "Price"\n'))
    done = shell("D", command, "@1", "@2")
    assert (done.counts, "@3" in done.out) == ([2, 1], False)


def test_a_column_is_one_field_however_many_indexes_it_has(wise, shell):
    wise("build", "D", write("a.csv", "Title,Price\nBolt,4.50\n"), write("b.csv", "Title,Colour\nNut,red\n"))
    assert "b.csv has no PRICE, so 1 record" in shell("D", "PRICE(>1)").err
    listed = wise("D", "--json", "-e", "/SOURCES").objects[0]["fields"]
    assert [name for name in listed if "price" in name] == ["price"]


def test_an_amount_in_another_currency_than_the_columns_is_refused(shell):
    table = write("t.csv", "Name,Fee\nAnn,$5\nBob,$7\n")
    assert shell(table, 'FEE("$5")', "FEE(<$6)", "FEE(5)").counts == [1, 1, 1]
    assert "none in £" in shell(table, 'FEE("£5")', status=1).err


def test_a_comma_that_could_be_a_decimal_one_is_noted(shell):
    assert "taken for thousands" in shell(write("t.csv", "Name;Kg\nBolt;1,250\nNut;12\n"), "KG(>10)").err


def test_a_slash_may_be_left_out_and_a_tilde_counts(shell):
    lines = {"OPEN(24 7 shop)": 1, "DOSE(5)": 1, 'DOSE("~5")': 1}
    assert counts(shell, "Name,Open,Dose\nAnn,24/7 shop,~5\nBob,days,5\n", lines) == lines


def test_a_year_that_is_matched_as_spelled_among_dates_says_so(shell):
    done = shell(write("t.csv", "Name,Sown\nOak,2021-11-30\nElm,2021\nAsh,spring\n"), "SOWN(2021)")
    assert (done.counts, "not as a period" in done.err) == ([1], True)
