"""Strategies as they are printed and exported, and telling whose they are."""

from pathlib import Path

import openpyxl
import pytest

from tests.helpers import write
from wise_shell.query import script
from wise_shell.query.registry import DIALECTS


def read(dialect, text):
    """Each step as its label, its search and its published count, or as its fault."""
    steps = script.read_steps(text, DIALECTS[dialect])
    return " | ".join(
        step.fault[:20] or " ".join(f"{step.number} {step.text} {step.published}".replace("None", "-").split())
        for step in steps
    )


LAYOUTS = [
    # Labels.
    ("pubmed", "#1\na[ti]\n#2\nb[ti]\n#3\n#1 AND #2", "1 a[ti] - | 2 b[ti] - | 3 #1 AND #2 -"),
    ("ovid", "1\n\na.ti.\n2\nb.ti.", "1 a.ti. - | 2 b.ti. -"),
    ("ovid", "# 1 a.ti.\n# 2 b.ti.\n# 3 #1 OR #2", "1 a.ti. - | 2 b.ti. - | 3 #1 OR #2 -"),
    ("ovid", "# 1 is the population\na.ti.\nb.ti.", "- a.ti. - | - b.ti. -"),
    ("pubmed", "a[ti]\nb[ti]\n# 1 AND # 2", "- a[ti] - | - b[ti] - | - #1 AND # 2 -"),
    ("ebsco", "S1 TI a\nS2 TI b\nS3 S1 AND S2", "1 TI a - | 2 TI b - | 3 S1 AND S2 -"),
    ("pubmed", "#1 Search a[ti]\n#2 Search #1 AND b[ti]", "1 a[ti] - | 2 #1 AND b[ti] -"),
    ("pubmed", "#1 search strategy[ti]\n#2 b[ti]", "1 search strategy[ti] - | 2 b[ti] -"),
    ("embase", "#3 #1 AND #2\n#2 b:ti\n#1 a:ti", "1 a:ti - | 2 b:ti - | 3 #1 AND #2 -"),
    ("ovid", "/DATABASE X\n2 b.ti.\n1 a.ti.\n/PRINT", "- /DATABASE X - | 1 a.ti. - | 2 b.ti. - | - /PRINT -"),
    ("ovid", "1 a.ti. 10\nb.ti. 20\n3 1 or 2 30", "1 a.ti. 10 | 2 b.ti. 20 | 3 1 or 2 30"),
    ("ovid", "1 a.ti.\nb.ti.\n2 c.ti.", "1 a.ti. - | This line has no num | 2 c.ti. -"),
    ("ovid", "1 a.ti.\nb.ti.\n4 c.ti.\n5 d.ti.", "1 a.ti. - | This line has no num | 4 c.ti. - | 5 d.ti. -"),
    ("pubmed", "(1) a[ti]\n(2) b[ti]", "1 a[ti] - | 2 b[ti] -"),
    ("pubmed", "#1 = a[ti]\n#2 = b[ti]", "1 a[ti] - | 2 b[ti] -"),
    ("pubmed", "#1 a[ti]\n#2 # 1 AND b[ti]", "1 a[ti] - | 2 #1 AND b[ti] -"),
    ("pubmed", "#1 a[ti]\n#2 # to do", "1 a[ti] - | This number has no s"),
    ("pubmed", "Search 1: a[ti]\nSearch 2: b\nSearch 3: Search 1 OR Search 2", "1 a[ti] - | 2 b - | 3 1 OR 2 -"),
    ("ovid", "1 (a or type\n2 diabetes).ti.\n2 b.ti.", "1 (a or type 2 diabetes).ti. - | 2 b.ti. -"),
    ("pubmed", "```\nPopulation: a[ti]\nAND\nOutcome: b[ti]\n```", "- a[ti] AND b[ti] -"),
    # Counts, which need evidence.
    ("pubmed", "#1 a[ti] = 12\n#2 b[ti] - 7\n#3 grade - 3", "1 a[ti] 12 | 2 b[ti] 7 | 3 grade - 3 -"),
    ("pubmed", "#2 Search: b Sort by: Most Recent 7 09:15:02\n#1 Search: a 12 09:14:40", "1 a 12 | 2 b 7"),
    ("pubmed", "PubMed (searched in May)\na[ti]\nResults: 45", "- a[ti] 45"),
    ("scopus", "2 TITLE(b) 7 document results\n1 TITLE(a) 1,204 document results", "1 TITLE(a) 1204 | 2 TITLE(b) 7"),
    ("embase", "........\n#2.  b:ti  7  2 May 2020\n  OR c:ti\n#1.  a  12  2 May 2020", "1 a 12 | 2 b:ti OR c:ti 7"),
    ("wos", "# 2 1,204 #1 AND TS=b\n# 1 12 TS=a", "1 TS=a 12 | 2 #1 AND TS=b 1204"),
    ("wos", "# 2\n1,204\nTS=b\n# 1\n812\nTS=a", "1 TS=a 812 | 2 TS=b 1204"),
    ("ovid", "1 5 alpha.ti.\n2 5 HT.ti.", "1 5 alpha.ti. - | 2 5 HT.ti. -"),
    ("ovid", "1 otter 12\n2 b.ti. 7\n3 1 or mink 15", "1 otter 12 | 2 b.ti. 7 | 3 1 or mink 15"),
    ("ebsco", "S1 TI a Display\nS2 TI b Display", "1 TI a - | 2 TI b -"),
    ("ebsco", "S1 TI a Display\nS2 TI b 7\nS3 S1 OR S2 Display", "1 TI a - | 2 TI b 7 - | 3 S1 OR S2 -"),
    ("ebsco", "S1\tTI a\tDisplay", "1 TI a -"),
    ("ebsco", "S1 TI Visual Display\nS2 TI b", "1 TI Visual Display - | 2 TI b -"),
    ("ovid", "1.\na.ti.\n1,987\n2.\nb.ti.\n3\n3.\nc.ti.\n45", "1 a.ti. 1987 | 2 b.ti. 3 | 3 c.ti. 45"),
    ("ovid", "covid  19", "- covid 19 -"),
    ("ebsco", "S2\nTI b\nView Results (7)\nEdit\nS1\n(TI a) Display", "1 (TI a) - | 2 TI b 7"),
    (
        "pubmed",
        "#1 a[ti]      3,857,356\n#2 covid 19\n#3 #1 OR #2     45",
        "1 a[ti] 3857356 | 2 covid 19 - | 3 #1 OR #2 45",
    ),
    ("pubmed", "1 a[ti] 12\n2 cancer 1234\n3 1 AND 2 7", "1 a[ti] 12 | 2 cancer 1234 | 3 1 AND 2 7"),
    ("pubmed", "1 covid 19\n2 sars cov 2\n3 1 OR 2", "1 covid 19 - | 2 sars cov 2 - | 3 1 OR 2 -"),
    ("pubmed", "a[ti] 1990\nb[ti]", "- a[ti] 1990 - | - b[ti] -"),
    ("pubmed", "a[ti] (1990)", "- a[ti] (1990) -"),
    ("ovid", "1 a.ti. (12)\n2 b (n = 3,454)", "1 a.ti. 12 | 2 b 3454"),
    ("ovid", "1\ta.ti.\t1 234\tAdvanced\n2\tb\t5\tAdvanced", "1 a.ti. 1234 | 2 b 5"),
    (
        "ovid",
        "1 a.ti. 10\n2 b.ti. 20\n3 remove duplicates from 2\n4 1 or 3",
        "1 a.ti. 10 | 2 b.ti. 20 | 3 remove duplicates from 2 - | 4 1 or 3 -",
    ),
    (
        "scopus",
        "1 TITLE(a) 10\n2 TITLE(b) 20\n3 #1 AND PUBYEAR > 2000",
        "1 TITLE(a) 10 | 2 TITLE(b) 20 | 3 #1 AND PUBYEAR > 2000 -",
    ),
    ("ebsco", "1 TX (a OR\n858\nb)\n2 TX c\n1,946\n3 1 AND 2 35", "1 TX (a OR b) 858 | 2 TX c 1946 | 3 1 AND 2 35"),
    # Banners, captions and footers.
    ("ovid", "Embase <1974 to 2020 May 1>\n# Searches Results\nAppendix 2\n1 a.ti.\n2 b.ti.", "1 a.ti. - | 2 b.ti. -"),
    ("ovid", "Population\n1 a.ti.\n2 b\n\nIntervention terms\n3 c.ti.", "1 a.ti. - | 2 b - | 3 c.ti. -"),
    ("ovid", "Population:\na.ti.", "- a.ti. -"),
    ("ovid", "1 (a or\n\n© 2024 A Press\nPage 3 of 9\nb).ti.\n2 c.ti.", "1 (a or b).ti. - | 2 c.ti. -"),
    (
        "ebsco",
        "TI a\nExpanders - Apply equivalent subjects\nLimiters - Human\nSearch modes - Boolean/Phrase",
        "- TI a Limiters - Human -",
    ),
    ("wos", "#2 TS=b\nIndexes=SSCI Timespan=All years\n#1 TS=a", "1 TS=a - | 2 TS=b Timespan=All years -"),
    ("pubmed", "'(a[ti])", "- (a[ti]) -"),
    # Wrapped and flattened lines.
    ("ovid", "a\nb\nor / 1 - 2", "- a - | - b - | - or / 1 - 2 -"),
    ("ovid", "1 a\n2 b\n3 or / 1, 2", "1 a - | 2 b - | 3 or / 1, 2 -"),
    ("wos", "TS=\n(\na\nNEAR/5\n(b OR c)\n)", "- TS= ( a NEAR/5 (b OR c) ) -"),
    ("pubmed", '"heart\nattack"\n[tiab]', '- "heart attack" [tiab] -'),
    ("embase", "'heart\nattack'\n/exp\n[humans]/lim", "- 'heart attack'/exp - | - [humans]/lim -"),
    ("pubmed", "a OR b\n\nAND\n\nc OR d\nAND\ne", "- (a OR b) AND (c OR d) AND e -"),
    ("pubmed", "a OR b\nAND c", "- a OR b AND c -"),
    ("ovid", "1. a.ti. 2. type 2.ti. 3. 1 or 2", "1 a.ti. - | 2 type 2.ti. - | 3 1 or 2 -"),
    ("ovid", "1 a.ti. 2 exp b/ 3 1 or 2", "1 a.ti. - | 2 exp b/ - | 3 1 or 2 -"),
    ("cochrane", "#1: a; #2: b; #3: #1 AND #2", "1 a - | 2 b - | 3 #1 AND #2 -"),
    ("ovid", "1 type 2 diabetes or type 3 collagen", "1 type 2 diabetes or type 3 collagen -"),
    # Exported histories.
    ("pubmed", "No.,Query,Hits\n1,a[ti],5\n,b[ti],6\n3,c[ti],7\n```", "1 a[ti] 5 | 2 b[ti] 6 | 3 c[ti] 7"),
    ("pubmed", 'No.\tQuery\n1\t"""a b""[ti]"\n2\t"c d"', '1 "a b"[ti] - | 2 "c d" -'),
    ("wos", "- WOS.SCI: 1900 to 2020\n1: TS=a\t\tDate Run: Fri May 1 2020 09:00:00\t\tResults: 12", "1 TS=a 12"),
    ("proquest", "Set#: S1\nSearched for: ti(a)\nDatabases: ERIC\nResults: 12°", "1 ti(a) 12"),
    ("proquest", "Set#\tSearched for\tDatabases\tResults\nS1\tti(a)\tERIC\t12*", "1 ti(a) 12"),
    ("pubmed", "Search\tAdd to builder\tQuery\tItems found\n#1\tAdd\ta[ti]\t12", "1 a[ti] 12"),
    ("pubmed", "/DATABASE X\n| # | Query | Hits |\n|--|:-|--:|\n| 1 | `a[ti]` | 12 |", "- /DATABASE X - | 1 a[ti] 12"),
    (
        "pubmed",
        'Search number,Query,Sort By,Filters,Search Details,Results,Time\n2,#1 AND b,,Humans,x,"1,204",9:01\n1,"""a b""[ti]",,,x,7,9:00\n',
        '1 "a b"[ti] 7 | 2 #1 AND b Filters: Humans 1204',
    ),
    (
        "ebsco",
        "#\tQuery\tLimiters/Expanders\tLast Run Via\tResults\nS2\tS1\tLimiters - Human Search modes - Proximity\tInterface - X\t3\nS1\tTI a\t\t\t9",
        "1 TI a 9 | 2 S1 Limiters - Human 3",
    ),
]


@pytest.mark.parametrize(("dialect", "text", "expected"), LAYOUTS)
def test_a_layout(dialect, text, expected):
    assert read(dialect, text) == expected


@pytest.mark.parametrize(
    ("text", "expected"),
    [
        ('TI a N3 b\nMH "c+"\nS1 OR S2', "ebsco"),
        ("[mh a]\n(b NEAR/3 c):ti,ab\n#1 OR #2", "cochrane"),
        ("'a'/exp\n(b NEAR/3 c):ti,ab\n#1 OR #2", "embase"),
        ("TITLE-ABS-KEY(a)", "scopus"),
        ("TITLE(a W/3 b)", "scopus"),
        ("TS=(a NEAR/3 b)", "wos"),
        ("a OR b (Topic) and c (Title)", "wos"),
        ("TOPIC: (a)", "wos"),
        ("a in Title Abstract Keyword", "cochrane"),
        ("tiab(a NEAR/3 b)", "proquest"),
        ("S1\nMAINSUBJECT.EXACT.EXPLODE(a)\nS2\nti(b)", "proquest"),
        ("acne\nlight\n#1 AND #2\nlimit 3 to english language", "ovid"),
        ("TITLE(a NEAR/3 b)", "wise"),
        ("a\nb\n1 + 2\n#1 AND #2", "wise"),
        ("AU(smith) AND SU(cats)", "wise"),
        ("(a NEAR/3 b):ti,ab", "cochrane embase"),
    ],
)
def test_the_dialect_is_detected(text, expected):
    assert [dialect.name for dialect in script.detect(text, ["AU", "SU"]).dialects] == expected.split()


def test_where_two_dialects_fit_it_matters_only_if_their_sets_differ(wise):
    assert wise("SAMPLE", "-f", write("same.txt", "(higher NEAR/2 education):ti,ab")).counts
    assert "--dialect" in wise("SAMPLE", "-f", write("unlike.txt", "textbooks:kw"), status=1).err
    assert wise("SAMPLE", "-f", "unlike.txt", "--dialect", "cochrane").counts == [10]


def test_a_script_with_no_codes_gets_a_note_on_choosing_its_dialect(wise):
    assert "--dialect" in wise("SAMPLE", "-f", write("a.txt", '"higher educat*" OR colleg* OR campus')).err
    assert "--dialect" in wise("SAMPLE", "-f", write("b.txt", "1 college\n2 campus\n3 1 OR 2"), status=1).err
    assert wise("SAMPLE", "-f", write("c.txt", "Textbooks OR Libraries OR Higher Education")).err == ""


@pytest.mark.parametrize("text", ["", "# only a remark\n"])
def test_a_file_that_makes_no_set_is_an_error(wise, text):
    assert "has no search" in wise("SAMPLE", "-f", write("s.txt", text), status=1).err


def test_a_table_whose_row_has_too_many_cells_is_refused(wise):
    assert "Line 2" in wise("SAMPLE", "-f", write("h.csv", "No.,Query,Results\n1,a:ti,ab,5"), status=1).err


@pytest.mark.parametrize(("head", "cell"), [("Limits", "English"), ("Field", "Title")])
@pytest.mark.parametrize("dialect", ["pubmed", "ovid", "wos"])
def test_a_column_that_narrows_a_search_is_not_passed_over(wise, dialect, head, cell):
    table = write("h.csv", f"No.,Query,{head},Results\n1,library,None,5\n2,textbooks,{cell},3")
    done = wise("SAMPLE", "--dialect", dialect, "-f", table, status=1)
    assert (len(done.counts), f"{head}:" in done.err) == (1, True)


def test_ovids_spreadsheet_runs_and_its_counts_are_reported_and_saved(wise):
    book = openpyxl.Workbook()
    rows = [
        ("Ovid MEDLINE(R) ALL",),
        ("#", "Query", "Results from 1 May"),
        (1, "textbook$.mp.", 3454),
        (2, 'limit 1 to "full text"', 9),
    ]
    for row in rows:
        book.active.append(row)
    book.save("history.xlsx")
    assert "--lenient" in wise("SAMPLE", "-f", "history.xlsx", status=1).err
    first, second = wise("SAMPLE", "--lenient", "-f", "history.xlsx", "-e", "/SAVE kept").counts
    wise("SAMPLE", "-e", "/RUN kept", "-e", "/REPORT r.md")
    report = Path("r.md").read_text()
    assert "| Records | Published count | Limits passed over |" in report
    assert f'| {second} | 9 | "full text" |' in report
    assert first == second > 0
    assert wise("sdi", "kept", "--format", "jsonl").objects


def test_a_profile_may_be_in_any_dialect(wise):
    profile = write("p.txt", "/DATABASE SAMPLE\n#1 TS=textbook\n#2 #1 AND PY=1990-2030")
    assert 0 < len(wise("sdi", profile, "--format", "jsonl").objects) < 10


@pytest.mark.parametrize(
    ("text", "is_noted"),
    [
        ("1 otter.ti.\n1 not seal.ti.", True),
        ("1 otter.ti.\n2 1 not seal.ti.", False),
        ("otter.ti.\n1 not x.ti.", False),
    ],
)
def test_a_first_number_that_is_taken_for_a_word_is_noted(text, is_noted):
    assert ("taken for a word" in next(script.read_steps(text, DIALECTS["ovid"])).note) == is_noted


@pytest.mark.parametrize(("last", "is_noted"), [("3 1 or vole 15", True), ("3 1 or 2", False)])
def test_numbers_that_end_every_search_and_could_be_terms_are_noted(last, is_noted):
    first = next(script.read_steps(f"1 otter 12\n2 mink 7\n{last}", DIALECTS["ovid"]))
    assert (first.text, "were searched for" in first.note) == ("otter 12", is_noted)
