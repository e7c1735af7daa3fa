import re
from pathlib import Path

import pytest
from msgspec.structs import replace

from tests.helpers import jsonl, paper, write
from wise_shell import open_database
from wise_shell.errors import UsageError
from wise_shell.query.dialects.action.completion import Slot, what_fits
from wise_shell.shell.commands import COMMANDS
from wise_shell.shell.completion import search_choices
from wise_shell.shell.state import Shell
from wise_shell.shell.topics import TOPICS
from wise_shell.terminal.console import Console
from wise_shell.terminal.registry import Registry

PAPERS = [
    paper(1, "Zebras", keywords=("Cats",), year=1990, authors=("Young, A",)),
    paper(2, "Apes", keywords=("Cats", "Dogs"), year=1970, authors=("Old, B",), abstract="All about apes."),
    paper(3, "Moles", keywords=("Dogs", "Cats and Dogs"), year=1980),
]


@pytest.fixture(autouse=True)
def pets(wise):
    wise("build", "P", jsonl("p.jsonl", PAPERS))


def test_the_sample_is_there_at_once(wise):
    assert all(wise(stdin="HIGHER EDUCATION\nINSTRUCTIONAL MATERIALS\n1*2\n").counts)


@pytest.mark.parametrize(
    ("command", "shown"),
    [
        ("/PRINT NUMBERS BY YEAR", "2\n3\n1\n"),
        ("/pr 1 2-3 num by title", "3\n1\n"),
        ("/PRINT 1 NUMBERS BY AUTHOR", "2\n1\n3\n"),
        ("/PRINT 1 1", "1\nYoung, A\nZebras\n1990\n\n"),
    ],
)
def test_print(shell, command, shown):
    assert shell("P", "ALL()", command).out.endswith(f":{command}\n{shown}")


def test_the_first_bad_line_stops_a_script_and_is_placed(wise):
    done = wise("P", "-f", write("s.wise", "# A comment\nCats\n\n1 * * 2\nDogs\n"), status=1)
    assert (done.counts, done.err.startswith("s.wise:4:5: ")) == ([2], True)
    assert wise("P", stdin="Cats\n/S\n", status=1).err.startswith("stdin:2:1: /S could be /SETS or ")


@pytest.mark.parametrize("line", ["/SETS 1", "/SAVED mine"])
def test_a_stray_argument_is_refused(shell, line):
    assert "takes nothing after it" in shell("P", "Cats", line, status=1).err


def test_a_listing_is_of_one_set(shell):
    assert "The form is /LIST" in shell("P", "Cats", "Dogs", "/LIST KWIC 1 2", status=1).err


def test_a_later_command_takes_no_abbreviation_from_a_released_one():
    later = [replace(COMMANDS.commands["SETS"], name=name) for name in ("TERMS", "TRANSLATE", "LINT", "SAME")]
    grown = Registry([*later, *COMMANDS.commands.values()], COMMANDS.senior)
    assert [grown.find(line)[0].name for line in ("/T", "/LI", "/LIN", "/TE")] == ["THESAURUS", "LIST", "LINT", "TERMS"]
    with pytest.raises(UsageError, match="/SA could be /SAME or /SAVE or /SAVED"):
        grown.find("/SA")


def test_lines_and_files_run_in_the_order_given(wise):
    assert wise("P", "-e", "Cats", "-f", write("s.wise", "Dogs\n"), "-e", "1*2").counts == [2, 2, 1]


@pytest.mark.parametrize(
    ("arguments", "status", "message"),
    [
        (("--nonsense",), 2, "No such option"),
        (("biuld", "X", "p.jsonl"), 2, "Did you mean build"),
        (("build", "p.jsonl", "p.jsonl"), 2, "name comes first"),
        (("build", "X", "absent.ris"), 1, "absent.ris: No such file"),
        (("P", "-e", "ALL()", "-e", "/WHY \udcff"), 1, "No record in P has"),
        (("SAMPEL",), 1, "Did you mean SAMPLE"),
        (("P", "-f", "absent.wise"), 1, "absent.wise: No such file"),
    ],
)
def test_a_wrong_command_line_gets_a_sentence(wise, arguments, status, message):
    assert message in wise(*arguments, status=status).err


@pytest.mark.parametrize(
    ("name", "topic"), [("orders", ""), *(("P", topic) for topic in ("", "COMMANDS", "FUNCTIONS", *TOPICS))]
)
def test_help_fits_a_terminal(shell, name, topic):
    assert [line for line in shell(name, f"/HELP {topic}").out.splitlines() if len(line) > 80] == []


def test_help_is_one_screen_that_names_every_command(shell):
    screen = shell("P", "/HELP").out
    # The line that was typed is among them. The next prompt and its status bar need two more.
    assert len(screen.splitlines()) <= 24 - 2
    assert set(re.findall(r"/([A-Z]+)", screen)) == set(COMMANDS.names)
    listed = shell("P", "/HELP COMMANDS").out
    assert re.findall(r"(?m)^  /([A-Z]+)  +\w", listed) == COMMANDS.names
    assert "\nFind terms\n  /BROWSE " in listed


def test_json_is_one_object_per_result(shell):
    made, record = shell("P", "Cats*Dogs", "/PRINT", options=["--json"]).objects
    assert (made["set"], made["entries"], record["id"], record["keywords"]) == (1, 1, "2", ["Cats", "Dogs"])


def test_changing_database_starts_again_at_set_1(shell):
    assert ":ALL()\nSET 1    160 ENTRIES" in shell("P", "Cats", "/DATABASE sample", "ALL()").out


def test_a_saved_search_is_renumbered_when_run(shell):
    shell("P", "Cats", "/DIALECT ovid", "Dogs/", "and/1-2", "/SAVE my pets")
    done = shell("P", "YEAR(1990)", "/RUN my pets", "/SETS", "/SAVED")
    assert done.counts == [1, 2, 2, 1]
    assert "and/2-3" in done.out
    assert "my pets" in done.out.splitlines()[-1]


def test_resume_restores_the_last_search(shell):
    shell("P", "Cats", "Dogs", "1-2", "/EDIT 2 Nothing")
    assert shell("P", "/RESUME", "3*YEAR(1970)").counts == [2, 0, 2, 1]


@pytest.mark.parametrize(
    ("lines", "dialect"),
    [
        (["/DIALECT ovid", "Cats/", "/FIND apes"], "ovid"),
        (["/DIALECT scopus", "TITLE(apes)", "/KEEP 1 1", "/NAME kept"], "scopus"),
        (["Cats", "/RUN ovid.txt"], "wise"),
        (["/DIALECT ovid", "Cats/", "/DIALECT pubmed"], "pubmed"),
        (["Cats", "/DIALECT ovid", "Dogs/", "/UNDO"], "ovid"),
    ],
)
def test_resume_restores_the_dialect_that_was_in_force(shell, lines, dialect):
    write("ovid.txt", "1. apes.ti.\n")
    listed = shell("P", *lines, "/SETS").out.partition(":/SETS")[2]
    # The second time resumes the search that the first time made.
    for _ in range(2):
        with open_database("P") as database:
            at_prompt = Shell(database, Console(interactive=True), open_database, COMMANDS)
            for line in ("/DIALECT wos", "/RESUME"):
                at_prompt.execute(line)
            assert at_prompt.session.dialect == dialect
    assert shell("P", "/RESUME", "/SETS").out.endswith(f":/SETS{listed}")


def test_a_script_resumes_in_the_dialect_of_the_last_set(shell):
    write("ovid.txt", "1. apes.ti.\n")
    shell("P", "Cats", "/RUN ovid.txt")
    assert shell("P", "/RESUME", "moles.ti.").counts == [2, 1, 1]


def test_edit_remakes_what_depends_on_a_set(shell):
    done = shell("P", "Cats", "Dogs", "1*2", "/EDIT 1 ALL()")
    assert done.out.endswith("SET 1      3 ENTRIES, WAS 2\nSET 3      2 ENTRIES, WAS 1\n")
    assert "no set 2" in shell("P", "Cats", "Dogs", "/EDIT 1 2", status=1).err


def test_an_export_asks_before_it_overwrites(shell):
    write("out.ris", "precious")
    assert "--yes" in shell("P", "Cats", "/EXPORT 1 out.ris", status=1).err
    assert Path("out.ris").read_text() == "precious"
    shell("P", "Cats", "/EXPORT 1 out.ris", options=["--yes"])
    assert Path("out.ris").read_text().count("TY  - ") == 2


@pytest.mark.parametrize(
    ("line", "slot"),
    [
        ("1 * HIGHER ED", Slot("keyword", "", "HIGHER ED")),
        ("AUTHOR(SMITH + JO", Slot("value", "AUTHOR", "JO")),
        ("TITLE(a NEAR/2 (b + read", Slot("word", "TITLE", "read")),
        ("YEAR(1970)", None),
    ],
)
def test_what_fits_at_the_cursor(line, slot):
    assert what_fits(line) == slot


def test_keywords_are_offered_with_counts_and_quoted_when_need_be():
    with open_database("P") as database:
        assert [(each.text, each.remark) for each in search_choices(database, "1+ca")] == [
            ("Cats", "2"),
            ('"Cats and Dogs"', "1"),
        ]
