"""What /PRINT FULL highlights."""

import re

import pytest

from tests.helpers import jsonl, open_records, paper, write
from wise_shell import Session, open_database
from wise_shell.output.citation import citation_lines, wrapped
from wise_shell.output.highlight import Highlighter
from wise_shell.search.wanted import wanted_terms
from wise_shell.shell.commands import COMMANDS
from wise_shell.shell.state import Shell
from wise_shell.terminal.console import Console

RECORD = paper(
    1,
    "Red foxes; the red fox in Łódź",
    abstract="A fox is red; Cafe\u0301 owners in Straße 5 feed the ﬁne fox-cubs.",
    authors=("Smith, Kathleen", "Smithson, Kate", "Képes, G.", "Fox, Red"),
    keywords=("Foxes", "Arctic Foxes", "Wolves", "Mammals", "City life"),
    major=("Wolves",),
    author_keywords=("City life",),
    types=("Journal Article", "Review"),
    languages=("eng", "fre"),
    source="Fox Studies",
    year=2001,
)
THESAURUS = "Canids\tBT\tMammals\nFoxes\tBT\tCanids\nArctic Foxes\tBT\tFoxes\nWolves\tBT\tCanids\n"
MARK = re.compile(r"\x1b\[1;33m(.*?)\x1b\[0m")

# Lines, and every line of the display that has a mark, with its marks in < >.
CASES = [
    # Words, phrases and truncation, in the fields that were searched.
    ("TITLE(fox)", ["Red foxes; the red <fox> in Łódź"]),
    ("TITLE(red)", ["<Red> foxes; the <red> fox in Łódź"]),
    ("TITLE(red fox)", ["Red foxes; the <red fox> in Łódź"]),
    ("TITLE(foxes the)", ["Red <foxes; the> red fox in Łódź"]),
    ("TITLE(fox$)", ["Red <foxes>; the red <fox> in Łódź"]),
    ("TITLE(f?x + the)", ["Red foxes; <the> red <fox> in Łódź"]),
    ("TITLE(the red + red fox)", ["Red foxes; <the red fox> in Łódź"]),
    ("ABSTRACT(fox cubs)", ["A fox is red; Cafe\u0301 owners in Straße 5 feed the ﬁne <fox-cubs>."]),
    ("ABSTRACT(red cafe owners)", ["A fox is <red; Cafe\u0301 owners> in Straße 5 feed the ﬁne fox-cubs."]),
    (
        "TEXT(foxes + life)",
        ["Red <foxes>; the red fox in Łódź", "<Foxes>; Arctic <Foxes>; Wolves; Mammals; City <life>"],
    ),
    ("ALL() + TEXT(wolves mammals)", []),
    # Accents and other folded letters.
    ("TITLE(lodz)", ["Red foxes; the red fox in <Łódź>"]),
    ("ABSTRACT(strasse + fine + owners)", ["A fox is red; Cafe\u0301 <owners> in <Straße> 5 feed the <ﬁne> fox-cubs."]),
    # A proximity is marked from end to end, and only where it holds.
    ("TITLE(the PRE/1 fox)", ["Red foxes; <the red fox> in Łódź"]),
    ("TITLE(lodz NEAR/2 red)", ["Red foxes; the <red fox in Łódź>"]),
    ("ALL() + TITLE(lodz NEAR/1 red)", []),
    ("ALL() + TITLE(lodz PRE/2 red)", []),
    ("/DIALECT ovid\n(red adj2 fox).ab.", ["A <fox is red>; Cafe\u0301 owners in Straße 5 feed the ﬁne fox-cubs."]),
    ('/DIALECT pubmed\n"lodz in fox"[ti:~0]', ["Red foxes; the red <fox in Łódź>"]),
    ('/DIALECT pubmed\n"lodz in fox"[ti:~1]', ["Red foxes; the red <fox in Łódź>"]),
    ('/DIALECT pubmed\n"the foxes red"[ti:~5]', ["<Red foxes; the red> fox in Łódź"]),
    (
        '/DIALECT pubmed\n"owners red cafe"[tiab:~4]',
        ["A fox is <red; Cafe\u0301 owners> in Straße 5 feed the ﬁne fox-cubs."],
    ),
    # Keywords are marked whole.
    ("foxes", ["<Foxes>; Arctic Foxes; Wolves; Mammals; City life"]),
    ("arctic$ + city life", ["Foxes; <Arctic Foxes>; Wolves; Mammals; <City life>"]),
    ("MAJOR(wolves)", ["Foxes; Arctic Foxes; <Wolves>; Mammals; City life"]),
    ("EXPLODE(foxes)", ["<Foxes>; <Arctic Foxes>; Wolves; Mammals; City life"]),
    ("EXPLODE(canids)", ["<Foxes>; <Arctic Foxes>; <Wolves>; Mammals; City life"]),
    ("/DIALECT ovid\nMammals/ or city life.kw.", ["Foxes; Arctic Foxes; Wolves; <Mammals>; <City life>"]),
    ("/DIALECT ovid\narctic.hw.", ["Foxes; <Arctic> Foxes; Wolves; Mammals; City life"]),
    ("/DIALECT ovid\ncity.kf.", ["Foxes; Arctic Foxes; Wolves; Mammals; <City> life"]),
    ("/DIALECT pubmed\nfoxes[mh]", ["<Foxes>; <Arctic Foxes>; Wolves; Mammals; City life"]),
    # Other keys.
    ("AUTHOR(smith, k)", ["<Smith, Kathleen>; Smithson, Kate; Képes, G.; Fox, Red"]),
    ("AUTHOR(smith$ + kepes)", ["<Smith, Kathleen>; <Smithson, Kate>; <Képes, G.>; Fox, Red"]),
    ("ALL() + AUTHOR(smith, j)", []),
    ("ALL() + TYPE(foxes)", []),
    ("TYPE(review) * LANGUAGE(french)", ["Journal Article; <Review>", "eng; <fre>"]),
    ("SOURCE(fox studies) * YEAR(2000-)", ["<2001>", "<Fox Studies>"]),
    # Sets are followed, and what is subtracted is not marked.
    ("TITLE(lodz)\nTITLE(red)\nTITLE(the)\n1*3\n4+1", ["Red foxes; <the> red fox in <Łódź>"]),
    ("TITLE(lodz)\n/DEDUP 1", ["Red foxes; the red fox in <Łódź>"]),
    ("TITLE(lodz) - (TITLE(red) * Badgers)", ["Red foxes; the red fox in <Łódź>"]),
    ("Foxes\nWolves\n1 + (ALL() - 2)", ["<Foxes>; Arctic Foxes; Wolves; Mammals; City life"]),
]


@pytest.fixture(scope="module")
def foxes(tmp_path_factory):
    with open_records([RECORD], thesaurus=write(tmp_path_factory.mktemp("foxes") / "t.tsv", THESAURUS)) as database:
        yield database


@pytest.fixture
def printed(foxes, capsys, monkeypatch):
    """Runs lines as if at a terminal, and gives what it is sent."""
    for name, value in {"TERM": "xterm", "NO_COLOR": "", "LINES": "200"}.items():
        monkeypatch.setenv(name, value)

    def run(lines):
        shell = Shell(foxes, Console(interactive=True), open_database, COMMANDS)
        for line in lines.split("\n"):
            shell.execute(line)
        shown = capsys.readouterr().out
        assert "Fox Studies" in shown
        return shown

    return run


@pytest.mark.parametrize(("lines", "expected"), CASES)
def test_what_matched_is_marked(printed, lines, expected):
    shown = printed(f"{lines}\n/PRINT FULL").splitlines()
    assert [MARK.sub(r"<\1>", line).split(":", 1)[1].strip() for line in shown if MARK.search(line)] == expected


def test_the_marks_are_those_of_the_printed_set(printed):
    assert MARK.findall(printed("TITLE(lodz)\nTITLE(red)\n/PRINT 1 FULL")) == ["Łódź"]


def test_only_the_full_display_is_marked(printed):
    assert not MARK.search(printed("TITLE(lodz)\n/PRINT BRIEF"))


def test_a_script_gets_no_marks(shell):
    done = shell(jsonl("fox.jsonl", [RECORD]), "TITLE(lodz)", "/PRINT FULL")
    assert RECORD.title in done.out
    assert "\x1b" not in done.out


def test_the_cells_of_a_table_are_marked():
    table = write("tools.csv", "Name,Maker,Notes\nSaw,Oak,Cuts oak and elm\nAdze,Elm,Old\nAwl,Oak,Small\n")
    with open_database(table) as database:
        session = Session(database)
        found = session.search("MAKER(oak) * TEXT(elm)")
        (record,) = found
        mark = Highlighter(wanted_terms(session, 1)).of(record)
    lines = wrapped(citation_lines(record, "brief"), "brief", 0, mark, "<", ">")
    assert [line for line in lines if "<" in line] == ["Maker: <Oak>", "Notes: Cuts oak and <elm>"]
