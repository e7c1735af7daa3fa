"""What Tab offers at the prompt, in each dialect."""

import pytest

from tests.helpers import open_records, paper, write
from wise_shell.query.registry import VENDORS
from wise_shell.shell.action_mode import ActionMode
from wise_shell.shell.commands import COMMANDS
from wise_shell.shell.state import Shell
from wise_shell.terminal.console import SilentConsole

PAPERS = [
    paper(1, "Heart valves", keywords=("Heart Diseases",), authors=("Hearn, K",), affiliations=("Oslo",)),
    paper(2, "Hearing", abstract="A heart.", keywords=("Heart Diseases", "Wounds and Injuries", "Crohn's Disease")),
]


@pytest.fixture(scope="module")
def clinic(tmp_path_factory):
    thesaurus = write(tmp_path_factory.mktemp("tab") / "t.tsv", "Heart Diseases\tNT\tAngina\n")
    with open_records(PAPERS, thesaurus=thesaurus) as database:
        yield database


def shell_in(database, dialect):
    shell = Shell(database, SilentConsole(), None, COMMANDS, unattended=True)
    shell.session.dialect = dialect
    return shell


def completed(shell, line):
    """Each line that Tab could make, with its remark."""
    return {line[: len(line) - each.replaces] + each.text: each.remark for each in ActionMode(shell).choices(line)}


@pytest.mark.parametrize(
    ("dialect", "line", "lines"),
    [
        ("wise", "TITLE,AFFILIATION(os", ["TITLE,AFFILIATION(oslo"]),
        ("wise", "AFFILIATION(hear", []),
        ("ovid", "heart.t", ["heart.ti.", "heart.tw."]),
        ("ovid", "(a or b).ti,k", ["(a or b).ti,kf.", "(a or b).ti,kw."]),
        ("ovid", "heart.ti.", []),
        ("ovid", "1 or Heart D", ["1 or Heart Diseases/", "1 or Heart disease", "1 or Heart diseases"]),
        ("ovid", "exp heart-", ["exp Heart Diseases/"]),
        ("ovid", "a adj3 val", ["a adj3 valves"]),
        ("ovid", "/EDIT 1 heart.tw", ["/EDIT 1 heart.tw."]),
        ("ovid", "/BROWSE wou", ['/BROWSE "Wounds and Injuries"']),
        ("pubmed", "heart[ti", ["heart[tiab]", "heart[ti]"]),
        ("pubmed", "heart[ma", ["heart[majr]", "heart[majr:noexp]"]),
        ("pubmed", '"wounds and ', ['"Wounds and Injuries"[mh:noexp]']),
        ("cochrane", "heart:ti,ab,k", ["heart:ti,ab,kw"]),
        ("cochrane", "[mh heart-", ['[mh "Heart Diseases"]']),
        ("cochrane", "[mh ^heart-", ['[mh ^"Heart Diseases"]']),
        ("embase", "'heart'/e", ["'heart'/exp", "'heart'/exp/mj"]),
        ("embase", "'a:t", []),
        ("ebsco", "S1 AND x", ["S1 AND XB "]),
        ("ebsco", "AU hea", ['AU "Hearn, K"']),
        ("ebsco", '(MH "hea', ['(MH "Heart Diseases"']),
        ("scopus", "title-abs-k", ["TITLE-ABS-KEY(", "TITLE-ABS-KEY-AUTH("]),
        ("scopus", "TITLE(x) AND ABS((a OR hea", ["TITLE(x) AND ABS((a OR heart"]),
        ("wos", "TI=hea", ["TI=hearing", "TI=heart"]),
        ("wos", "TI=(a) OR t", ["TI=(a) OR TS=", "TI=(a) OR TI="]),
        ("proquest", "AF(os", ["AF(oslo"]),
    ],
)
def test_what_is_offered(clinic, dialect, line, lines):
    assert list(completed(shell_in(clinic, dialect), line)) == lines


@pytest.mark.parametrize("dialect", [each.name for each in VENDORS if each.writing.heading])
def test_an_offered_heading_finds_the_count_beside_it(clinic, dialect):
    shell = shell_in(clinic, dialect)
    offered = [next(iter(completed(shell, line).items())) for line in ("heart d", "woun", "crohn")]
    assert [(len(shell.session.search(line)), count) for line, count in offered] == [(2, "2"), (1, "1"), (1, "1")]
