from pathlib import Path

import pytest

from tests.helpers import jsonl, paper, write

TITLES = ["otter pups", "otters", "hip pain", "hips are painful", "hip, and then much later some pain"]


@pytest.fixture
def records():
    return jsonl("records.jsonl", [paper(number, title) for number, title in enumerate(TITLES, 1)])


def test_an_exact_translation_is_only_its_text(wise):
    write("s.txt", "1. oak*.ti. (3,454)\n2. elm*.ab. (12)\n4. 1 or 2 (3,460)\n5. 4 not 2 (99)\n")
    assert wise("translate", "s.txt", "--to", "WOS").out == "TI=(oak*)\nAB=(elm*)\n#1 OR #2\n#3 NOT #2\n"


def test_a_loss_has_its_line_in_the_file_and_status_3(wise):
    write("s.txt", "Database: MEDLINE\n\n1. oaks*.ti.\n2. (hear* adj3 attac*).ti.\n")
    done = wise("translate", "s.txt", "--to", "pubmed", status=3)
    assert "s.txt:4: PubMed has no proximity with truncation" in done.err
    first, second = wise("translate", "s.txt", "--to", "pubmed", "--json", status=3).objects
    assert (first["translation"], first["losses"]) == (["oaks*[ti]"], [])
    assert (second["line"], second["set"], second["may_gain"], second["may_lose"]) == (4, 2, True, False)


def test_a_saved_search_keeps_its_names_gaps_and_dialects(wise, shell, records):
    lines = ["TITLE(otter)", "TITLE(x)", "/DIALECT pubmed", "pain[ti]", "#1 OR #3", "/DROP 2", "/NAME 3 Sore"]
    shell(records, *lines, "/DEDUP 4", "/SAVE s.wise")
    assert wise("translate", "s.wise", "--to", "ovid").out.splitlines() == [
        "otter.ti.",
        "pain.ti. [Sore]",
        "1 or 2",
        "remove duplicates from 3",
    ]


def test_what_wise_notes_of_a_file_is_no_remark(wise, shell, records):
    write("seen.txt", "otter pups\n")
    shell(records, "TITLE(otter) - KNOWN(seen.txt)", "/SAVE s.wise")
    assert "SHA-256" in Path("s.wise").read_text()
    assert wise("translate", "s.wise", "--to", "ovid", status=3).out == "otter.ti.\n"


def test_a_comment_becomes_a_remark(wise):
    write("s.txt", "# The [animal]\nTITLE(otter)\n/PRINT 1\n")
    assert wise("translate", "s.txt", "--to", "ovid").out == "otter.ti. [The animal]\n"


@pytest.mark.parametrize(
    ("text", "message"),
    [
        ("oak.ti.\n(elm or ash.ti.\n", "s.txt:2:"),
        ("oak.ti.\nelm.zz.\n", "s.txt:2:"),
        ("TITLE(oak)\n/KEEP 1 3\n", "s.txt:2:1: /KEEP needs a database"),
        ("TITLE(oak)\n/DATABASE OTHER\nTITLE(elm)\n", "A second search starts here"),
        ("TITLE(oak)\n/KEPE 1 3\n", "s.txt:2:1: /KEPE is not a command"),
        ("# nothing\n", "has no search in it"),
        ("1. oak\n2. elm\n3. 1 or 2\n", "its platform cannot be told"),
    ],
)
def test_nothing_is_written_for_a_file_that_is_refused(wise, text, message):
    write("s.txt", text)
    done = wise("translate", "s.txt", "--to", "scopus", status=1)
    assert (done.out, message in done.err) == ("", True), done


def test_from_names_the_syntax(wise):
    write("s.txt", "(oak* NEAR/3 elm*):ti\n(oak? OR ash):ti\n")
    assert "Cochrane" in wise("translate", "s.txt", "--to", "ovid", status=1).err
    assert "(oak# or ash).ti." in wise("translate", "s.txt", "--to", "ovid", "--from", "embase").out


def test_the_records_that_are_gained_and_lost_become_sets(shell, records):
    lines = ["TITLE(otter)", "TITLE(o$ + hip$)", "2 - 1", "/TRANSLATE scopus", "@1", "/PRINT NUMBERS", "@2"]
    found = shell(records, *lines, options=["--json"]).objects
    rows = [(each["entries"], each["new_entries"], each["gained_at"], each["lost_at"]) for each in found[3:6]]
    assert rows == [(1, 2, "@1", None), (5, 5, None, None), (4, 3, None, "@2")]
    assert found[6]["line"] == found[-1]["line"] == "ID(2)"


def test_with_records_at_hand_a_truncation_is_listed(shell, records):
    done = shell(records, "TITLE(otter)", "TITLE(hip$ NEAR/2 pain$)", "/TRANSLATE pubmed 2 TO p.txt")
    phrases = ["hip pain", "hip painful", "hips pain", "hips painful"]
    assert Path("p.txt").read_text() == " OR ".join(f'"{each}"[ti:~2]' for each in phrases) + "\n"
    assert done.out.splitlines()[-1].split() == ["2", "2", "1", "2", "0", "0"]
    assert "Set 2: PubMed cannot truncate hip$ and pain$ here" in done.err


@pytest.mark.parametrize(
    ("argument", "message"), [("", "The dialect is missing"), ("lycos", "not a dialect"), ("ovid 7", "no set 7")]
)
def test_a_wrong_argument(shell, records, argument, message):
    assert message in shell(records, "TITLE(otter)", f"/TRANSLATE {argument}", status=1).err
