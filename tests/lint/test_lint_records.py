"""The rules that need a database, and /LINT."""

import pytest

from tests.helpers import jsonl, open_records, paper, write
from wise_shell import Session
from wise_shell.query.headings import exploded_search
from wise_shell.query.registry import DIALECTS
from wise_shell.shell.commands import COMMANDS
from wise_shell.shell.linting import review_file

RECORDS = [
    paper(1, "A tumor in an otter", keywords=("Mustelids",), types=("Randomized Controlled Trial",)),
    paper(2, "A tumour in a badger", keywords=("Badgers",)),
    paper(3, "Tumors in otters", keywords=("Otters",)),
    paper(4, "Psychology of pets", keywords=("Otters", "Mustelids")),
    paper(5, "Psychotherapy for hypertension", keywords=("Rodents",)),
    paper(6, "A PET scan of a river otter"),
]
THESAURUS = (
    "Term\tRelation\tTerm\nMustelids\tNT\tOtters\nMustelids\tNT\tBadgers\nRodents\tNT\tVoles\nOtters\tUF\tLutrinae\n"
)


@pytest.fixture(scope="module")
def zoo(tmp_path_factory):
    with open_records(RECORDS, thesaurus=write(tmp_path_factory.mktemp("zoo") / "zoo.tsv", THESAURUS)) as database:
        yield database


def review(database, dialect, text):
    return review_file(write("s.txt", text), DIALECTS[dialect], database, COMMANDS, detect=False)[0]


FOUND = [
    ("misspelling", "ovid", "hypertenison.ti.", "write hypertension."),
    ("misspelling", "pubmed", '"for hypertesio*"[tiab]', 'write "for hypertensio*".'),
    ("misspelling", "ovid", "randomised controlled trial.pt.", '"Randomized Controlled Trial" is in 1 record'),
    ("misspelling", "wise", "Rodent", '"Rodents" is in 1 record'),
    ("missing-variant", "ovid", "tumor.ti.", "tumour and tumors, which would add 2 records to set 1"),
    (
        "missing-variant",
        "ovid",
        "1. tumor.ti.\n2. badger.ti.\n3. 1 or 2",
        "find tumors, which would add 1 record to set 3",
    ),
    ("missing-variant", "ovid", "(tumor* adj4 badger).ti.", "find tumour*, which would add 1 record"),
    ("missing-variant", "ebsco", "TI tumor", "find tumour, which would add 1 record"),
    ("missing-variant", "wos", 'TI="otter"', 'find "otters", which would add 1 record'),
    ("missing-variant", "proquest", "TI(psych*)", "find psychotherapy, which would add 1 record"),
    ("missing-variant", "wos", "TI=psychol$", "find psychology,"),
    ("unknown-heading", "ovid", "exp Mustelds/", 'If you mean "Mustelids"'),
    ("unknown-heading", "pubmed", "Unicorns[mh]", "not a heading in zoo.tsv"),
    ("replaced-heading", "ovid", "Lutrinae/", 'uses "Otters" in place of "Lutrinae"'),
    ("replaced-heading", "pubmed", '"Lutrinae"[mh]', 'uses "Otters"'),
    (
        "unexploded-heading",
        "ovid",
        "Mustelids/",
        "add 2 records to set 1. If you want them, explode it: exp Mustelids/",
    ),
    ("unexploded-heading", "cochrane", "[mh ^Mustelids] OR badger:ti", '"Otters", would add 1 record'),
    ("unexploded-heading", "wise", "Mustelids", 'EXPLODE("Mustelids")'),
    ("syntax", "wise", "SPECIES(vole)", "not a function"),
]


@pytest.mark.parametrize(("rule", "dialect", "text", "said"), FOUND)
def test_what_the_records_show(zoo, rule, dialect, text, said):
    (found,) = review(zoo, dialect, text)
    assert found.rule == rule
    assert said in found.message


SOUND = [
    ("ovid", "hypotension.ti."),
    ("ovid", "(hypertension or hypertenison).ti."),
    ("ovid", "(tumor or tumors or tumour).ti."),
    ("ovid", "(tumor and otter* and an).ti."),
    ("ovid", "PET.ti."),
    ("ovid", "otter*.ti. not (otter* and tumor).ti."),
    ("scopus", "TITLE(tumor)"),
    ("pubmed", "tumor"),
    ("pubmed", "Lutrinae[mh]"),
    ("ovid", "Rodents/"),
    ("ovid", "Mustelids/ or Otters/"),
    ("embase", "'mustelid'/exp OR 'weasel'/exp OR 'stoat'/exp"),
]


@pytest.mark.parametrize(("dialect", "text"), SOUND)
def test_what_would_change_nothing_is_no_finding(zoo, dialect, text):
    assert review(zoo, dialect, text) == []


@pytest.mark.parametrize("name", [name for name, each in DIALECTS.items() if each.writing.heading])
def test_the_advised_explosion_runs(zoo, name):
    assert len(Session(zoo, name).search(exploded_search("Mustelids", DIALECTS[name]))) == 4


def test_a_bad_line_is_reported_once_and_the_rest_meet_the_records(zoo):
    found = review(zoo, "ovid", "1. (badger.ti.\n2. badger.zz.\n3. tumor.ti.\n4. or/1-3")
    assert [(each.line, each.rule) for each in found] == [(1, "syntax"), (2, "syntax"), (3, "missing-variant")]


def test_the_present_search_is_reviewed_by_set(wise, shell):
    jsonl("zoo.jsonl", RECORDS)
    lines = ("Rodents", "Badgers", "TITLE(badger + tumor)", "/DROP 1", "/LINT", "/SETS")
    found = [each for each in shell("zoo.jsonl", *lines, options=["--json"]).objects if "rule" in each]
    assert [(each["line"], each["column"], each["rule"]) for each in found] == [
        (2, 1, "unused-set"),
        (3, 16, "missing-variant"),
    ]
    assert "No set has been made" in shell("zoo.jsonl", "/LINT", status=1).err


def test_a_file_is_reviewed_against_an_export_and_makes_no_set(wise, shell):
    jsonl("zoo.jsonl", RECORDS)
    write("s.txt", "tumor.ti.\n")
    done = wise("lint", "s.txt", "--database", "zoo.jsonl", status=3)
    assert "s.txt:1:1: missing-variant" in done.out
    assert "no thesaurus" in done.err
    assert "SET 1 " in shell("zoo.jsonl", "/LINT s.txt", "Rodents").out.partition("1 FINDING")[2]


def test_a_known_file_is_looked_for_beside_the_strategy(zoo):
    write("review/seen.txt", "2\n")
    strategy = write("review/s.txt", "TITLE(tumor) - KNOWN(seen.txt)\n")
    (found,) = review_file(strategy, DIALECTS["wise"], zoo, COMMANDS, detect=False)[0]
    assert "does not find tumors, which would add 1 record" in found.message
