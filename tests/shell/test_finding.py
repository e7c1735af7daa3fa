"""/FIND, what is offered for a line that finds nothing, and pasted strategies."""

import re
from pathlib import Path

import pytest

from tests.helpers import jsonl, paper, write
from wise_shell import open_database
from wise_shell.shell.commands import COMMANDS
from wise_shell.shell.pasting import run_paste
from wise_shell.shell.state import Shell
from wise_shell.terminal.console import Console
from wise_shell.terminal.running import ScriptError, explain

PAPERS = [
    paper(1, "Bullying in schools", authors=("Smith, Kate",), year=1999, keywords=("Bullying",), doi="10.1000/a(1)b"),
    paper(2, "A school study", abstract="Bullying in the yard, and more.", year=2001, keywords=("Playgrounds",)),
    paper(3, "Children of 1999", authors=("Jones, B", "Smith, J"), year=2005, source="Yard Quarterly"),
    paper(4, "The child in Łódź", keywords=("School Libraries",), affiliations=("Smith College",), year=1999),
    paper(90000005, "Print media", publisher="Yard Press", types=("Study",)),
]


@pytest.fixture(autouse=True)
def built(wise):
    wise("build", "P", jsonl("p.jsonl", PAPERS))


@pytest.mark.parametrize(
    ("words", "found"),
    [
        ("bullying in schools", "1 2"),
        ("Studies", "2"),
        ("child", "3 4"),
        ("library LODZ", "4"),
        ("1999", "1 3 4"),
        ("smith", "1 3"),
        ("kate smith, 1999?", "1"),
        ("yards", "2 3"),
        ("yard and bullying", "2"),
        ('"in schools" bull*', "1"),
        ("ch?ld$ (1999)", "3 4"),
        ("in-school* bullying", "1"),
        ("schools-bullying", ""),
        ("not near/2 or*", ""),
        ("school adj2 yard adj near3 n3 study", ""),
    ],
)
def test_find_wants_every_word_and_shows_a_line_that_does_the_same(shell, words, found):
    done = shell("P", "/DIALECT ovid", f"/FIND {words}", "/SAVE found", "/PRINT NUMBERS")
    line, _, _, _, _, *numbers = done.out.splitlines()[3:]
    assert numbers == found.split()
    assert shell("P", line).counts == shell("P", "/RUN found").counts == [len(numbers)]
    assert line in shell("P", "/RUN found", "/SETS").out.splitlines()[-1]


def test_find_spells_out_only_the_forms_that_records_have(shell):
    assert re.search(r"\(bullying \* \(school \+ schools\) \* study\)", shell("P", "/FIND bullying school studies").out)
    assert "words are missing" in shell("P", "/FIND ?!", status=1).err


def test_a_set_can_be_edited_to_plain_words_but_to_no_other_command(shell):
    assert "3 ENTRIES, WAS 1" in shell("P", "Bullying", "/DIALECT ovid", "/EDIT 1 /FIND school").out
    assert "cannot be a set's new line" in shell("P", "Bullying", "ALL()", "/EDIT 2 /KEEP 1 1", status=1).err


@pytest.fixture
def prompt(capfd):
    """A shell as if at a terminal, with two sets. Typing a line gives the offers that follow it."""
    with open_database("P") as database:
        shell = Shell(database, Console(interactive=True), open_database, COMMANDS)

        def enter(line):
            capfd.readouterr()
            try:
                shell.execute(line)
                said = capfd.readouterr().err
            except Exception as error:
                said = explain(error, line)
            return re.findall(r"(?m)^ +@[0-9]+ +([0-9]*)  (\S.*?)  +\([^()]*\)$", said)

        enter("Bullying"), enter("YEAR(1999)")
        shell.enter = enter
        yield shell


@pytest.mark.parametrize(
    ("line", "count", "offered"),
    [
        ("bullying in schools", "2", "/FIND bullying in schools"),
        ("what is bullying?", "2", "/FIND bullying"),
        ("bulying shcool studys", "1", "/FIND bullying school study"),
        ("bullying unicorns yard", "1", "/FIND bullying yard"),
        ('"in schools" bullying', "1", '/FIND "in schools" bullying'),
        ("bullying AND yard", "1", "/FIND bullying yard"),
        ("TITLE(schools bullying)", "2", "/FIND schools bullying"),
        ("print media", "1", "/FIND print media"),
        ("/FIND bulying", "2", "/FIND bullying"),
        ("Playground", "1", "/FIND playground"),
        ("Playgrunds + Nothing", "1", "Playgrounds + Nothing"),
        ("Smith", "2", "AUTHOR(Smith)"),
        ("smith 1999", "1", "AUTHOR(smith) * YEAR(1999)"),
        ("Jones & Smith (2005)", "1", "AUTHOR(Jones) * AUTHOR(Smith) * YEAR(2005)"),
        ("author:jones", "1", "AUTHOR(jones)"),
        ("AUTHOR(Smyth, Kate)", "1", "AUTHOR(Smith, Kate)"),
        ("90000005", "1", "ID(90000005)"),
        ("PMID: 90000005", "1", "ID(90000005)"),
        ("https://doi.org/10.1000/a(1)b", "1", 'DOI("10.1000/a(1)b")'),
        ("1999-2001", "3", "YEAR(1999-2001)"),
        ("S1 AND s2", "1", "1 AND 2"),
        ("#1 not #2", "0", "1 not 2"),
        ("#2", "2", "2"),
        ("school.ti.", "1", "school.ti."),
        ("print 1", "", "/PRINT 1"),
        ("export 1 out.ris", "", "/EXPORT 1 out.ris"),
        ("drop 1", "", "/DROP 1"),
        ("keep", "", "/HELP KEEP"),
        ("print 9", "", "/HELP PRINT"),
        ("print 1999", "3", "/FIND 1999"),
        ("find yards", "2", "/FIND yards"),
        ("year > 2001", "1", "YEAR(>2001)"),
    ],
)
def test_what_was_probably_meant_is_offered_and_every_offer_works(prompt, line, count, offered):
    offers = prompt.enter(line)
    assert (count, offered) in offers
    assert not Path("out.ris").exists()
    assert {1, 2} <= prompt.session.sets.keys()
    for number, (entries, _) in enumerate(offers, 1):
        prompt.execute(f"@{number}")
        assert not entries or len(prompt.set_named("")) == int(entries)


@pytest.mark.parametrize("line", ["S3", "#7", "export 1 absent/x.ris", "1 * * 2", "xyzzy", "name xyzzy"])
def test_nothing_is_offered_that_would_be_refused_or_find_nothing(prompt, line):
    assert [offer for offer in prompt.enter(line) if "/FIND" not in offer[1]] == []


@pytest.mark.parametrize(("dialect", "offered"), [("ovid", "#1 or #2 and #2"), ("pubmed", "#1 OR #2 AND #2")])
def test_sets_are_offered_in_the_present_dialect(prompt, dialect, offered):
    prompt.enter(f"/DIALECT {dialect}")
    assert prompt.enter(re.sub("#?([12])", r"S\1", offered)) == [("2", offered)]


def test_a_missing_set_is_not_sought_as_a_word(prompt):
    prompt.enter("/DIALECT pubmed")
    assert prompt.enter("#1999") == []


def test_a_command_without_its_slash_makes_a_set_only_in_a_script(prompt, shell):
    prompt.enter("sets")
    assert list(prompt.session.sets) == [1, 2]
    assert shell("P", "quit", "Bullying", "1+2").counts == [0, 1, 1]


def test_offers_leave_the_last_list_as_it_was_and_can_be_combined(prompt, shell):
    for line in ("/RANK YEAR 2", "jones 2005", "@2 + @1"):
        prompt.enter(line)
    assert (prompt.set_named("").line, len(prompt.set_named(""))) == ("(AUTHOR(jones) * YEAR(2005)) + YEAR(1999)", 3)
    assert "There is no line @4" in shell("P", "/RANK YEAR", "smith 1999", "@4", status=1).err
    assert "cannot be part of a line" in shell("P", "Bullying", "sets", "@1 * 1", status=1).err


def test_a_strategy_that_is_run_gets_no_offers(shell):
    assert "@1" not in shell("P", f"/RUN {write('s.wise', 'smith 1999')}").err


@pytest.mark.parametrize(
    ("pasted", "made"),
    [
        ("1. school.ti.\n2. child$.ti.\n3. 1 or 2", [("school.ti.", 1), ("child$.ti.", 2), ("3 or 4", 3)]),
        ("#1 child[ti]\n#2 #1 AND lodz[ti]", [("child[ti]", None), ("#3 AND lodz[ti]", 1)]),
        ("Playgrounds\nYEAR(2005)\n1+2\n/QUIT", [("Playgrounds", 1), ("YEAR(2005)", 1), ("3+4", 2)]),
        ("3. school.ti.\n4. 1 or 3", [("school.ti.", 1), ("1 or 3", 2)]),
        ("Playgrounds\n1+3", [("Playgrounds", 1), ("1+3", 2)]),
        ("/KEEP 2 1\n/KEEP 2 2", [("ID(1)", 1), ("ID(4)", 1)]),
        ("Playgrounds\n/EXPORT 3 out.ris", [("Playgrounds", 1)]),
        ("Playgrounds\n/DUPLICATES 3", [("Playgrounds", 1)]),
    ],
)
def test_a_paste_is_detected_and_renumbered_unless_it_carries_on_the_search(prompt, pasted, made):
    run_paste(prompt, pasted)
    new = list(prompt.session.sets.values())[2:]
    assert [(found.line, count and len(found)) for found, (_, count) in zip(new, made, strict=True)] == made
    assert prompt.session.dialect == "wise"


def test_pasted_finds_are_a_strategy_too(prompt):
    run_paste(prompt, "/FIND yard\n/FIND media\n/KEEP 2 1")
    assert prompt.set_named("").line == "ID(90000005)"


@pytest.mark.parametrize(
    ("pasted", "last"),
    [
        ("Playgrounds\nYEAR(2005)\n1+2\n/EDIT 1 ALL()", "3+4"),
        ("Playgrounds\nYEAR(2005)\n1+2\n/KEEP 2 2", "3+4"),
        ("1+2\nTITLE(", "1+2"),
    ],
)
def test_a_bad_last_line_does_not_change_how_the_others_are_numbered(prompt, pasted, last):
    with pytest.raises(ScriptError):
        run_paste(prompt, pasted)
    assert prompt.set_named("").line == last


def test_a_published_strategy_never_borrows_an_earlier_set(prompt):
    with pytest.raises(ScriptError, match=r"paste:2:.* no set 2"):
        run_paste(prompt, "1. school.ti.\n2. 1 or 2")


def test_the_hint_for_part_of_a_cell_is_a_line_that_finds_as_many(shell):
    table = write("dishes.csv", "Name,Notes\nDal,Salt and lime last\nTea,No salt\nRice,More lime\n")
    done = shell(table, 'NOTES("salt and lime")', "@1")
    assert 'NOTES("$salt and lime$") would find 1.' in done.err
    assert done.counts == [0, 1]
