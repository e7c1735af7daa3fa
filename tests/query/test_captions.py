"""Labels, captions and limits in prose: none is searched for, or dropped, unsaid."""

import pytest

from tests.query.test_printed import read
from wise_shell import QueryError, Session
from wise_shell.query import script
from wise_shell.query.registry import DIALECTS


@pytest.mark.parametrize(
    ("dialect", "line", "message"),
    [
        ("pubmed", "Together: #1 AND #2", "No operator joins 'Together:'"),
        ("pubmed", "Together: 1 AND 2", "looks like a label"),
        ("pubmed", "Trees: (oak[ti] OR ash[ti])", "looks like a label"),
        ("pubmed", 'Tree terms: "oak"[ti] OR "ash"[ti]', "looks like a label"),
        ("pubmed", "B2: oak OR ash", "looks like a label"),
        ("pubmed", "A: oak[ti] OR ash[ti]", "looks like a label"),
        ("ovid", "Together: 1 and 2", "looks like a label"),
        ("ovid", "Both trees - 1 and 2", "looks like a label"),
        ("embase", "Together:#1 AND #2", "looks like a label"),
        ("ovid", "B: oak.ti.", "looks like a label"),
        ("wos", "A: TS=oak", "looks like a label"),
        ("scopus", "Trees: (TITLE(oak))", "looks like a label"),
        ("pubmed", "A AND B", "name of a search"),
        ("ebsco", "(A OR B) NOT C", "name of a search"),
        ("pubmed", "oak Limits: English[la]", "not PubMed's syntax"),
        ("ebsco", "TI oak Limits: English", "not EBSCOhost's syntax"),
        ("pubmed", "oak (n=12) OR ash", "not PubMed's syntax"),
    ],
)
def test_a_label_is_refused(shelf, dialect, line, message):
    session = Session(shelf, dialect)
    session.search("oak")
    session.search("ash")
    with pytest.raises(QueryError, match=message):
        session.search(line)


@pytest.mark.parametrize(
    ("dialect", "line", "is_said"),
    [
        ("pubmed", "Trees: oak[ti]", True),
        ("pubmed", "A. oak[ti]", True),
        ("wos", "Trees: TS=oak", True),
        ("pubmed", "Together 1 AND 2", True),
        ("wos", "TOPIC: (oak)", False),
        ("ovid", "Otter: or oak", False),
        ("cochrane", "MeSH descriptor: [Neoplasms] explode all trees", False),
    ],
)
def test_what_may_be_a_label_is_said(shelf, dialect, line, is_said):
    assert any("If it is a label" in note for note in Session(shelf, dialect).search(line).notes) == is_said


@pytest.mark.parametrize(
    ("dialect", "line"),
    [
        ("pubmed", "P53: guardian of the genome[ti]"),
        ("pubmed", 'Stroke: "time is brain"'),
        ("pubmed", "Vitamin D: (a review)"),
        ("pubmed", "Cancer statistics: 2019 and 2020"),
        ("pubmed", "Influenza - 1918 and 2009"),
        ("pubmed", "N = 1 trials[ti]"),
        ("pubmed", "Nuclei near N=20"),
        ("pubmed", "Otters of age = 3[tiab]"),
        ("pubmed", "Limits: what we know[ti]"),
        ("wise", "TITLE(Filters: a review)"),
        ("pubmed", "hepatitis A AND B"),
        ("ovid", "(B or T) and 1"),
        ("ovid", "interleukin - 6 or 1"),
        ("ovid", "T1: weighted"),
    ],
)
def test_a_title_or_a_term_that_is_like_a_label_runs(shelf, dialect, line):
    session = Session(shelf, dialect)
    session.search("oak")
    assert session.search(line).number == 2


def test_letters_that_may_name_searches_are_said(shelf):
    assert "name of a search" in Session(shelf, "pubmed").search("A OR B").notes[0]


def test_a_word_before_a_set_is_still_joined_with_and_in_pubmed(shelf):
    session = Session(shelf, "pubmed")
    session.search("oak")
    found = session.search("oak #1")
    assert (found.ordinals, "so AND was used" in " ".join(found.notes)) == (session.search("oak AND #1").ordinals, True)


LIMIT = "This line looks like"


@pytest.mark.parametrize(
    ("dialect", "text", "expected"),
    [
        ("wos", "#1 TS=(a)\nPublication Years = 2019", f"1 TS=(a) - | {LIMIT}"),
        ("wos", "#1 TS=(a)\nLanguage: Welsh\n#2 TS=(b)", f"1 TS=(a) - | {LIMIT} | 2 TS=(b) -"),
        ("ovid", "1 a.ti.\n2 b.ti.\nRestricted to adults", f"1 a.ti. - | 2 b.ti. - | {LIMIT}"),
        ("pubmed", "#1 a[ti]\n#2 b[ti]\nEnglish only", f"1 a[ti] - | 2 b[ti] - | {LIMIT}"),
        ("ovid", "1 a.ti.\n2 b.ti.\nLanguage: any", "1 a.ti. - | 2 b.ti. -"),
        ("ovid", "1 a.ti.\nTrials filter\n2 b.ti.", "1 a.ti. - | 2 b.ti. -"),
        (
            "pubmed",
            "Population: a[ti]\nOutcome: b[ti]\nPopulation AND Outcome",
            "- a[ti] - | - b[ti] - | Population is the ca",
        ),
        (
            "wos",
            "#1 Otters\nTS=(a\nOR b)\n\n#2 Rivers, lakes / other fresh waters of the north\nTS=c\n#3 Both\n#1 AND #2",
            "1 TS=(a OR b) - | 2 TS=c - | 3 #1 AND #2 -",
        ),
        ("cochrane", "#1 Otters\n(a):ti\n#2 b", "1 (a):ti - | 2 b -"),
        ("pubmed", "#1 Otters\n(n = 12)\n#2 Voles\n(n = 7)", "1 Otters 12 | 2 Voles 7"),
        (
            "pubmed",
            "#1 Otters\notter OR mink\n#2 Rivers\nriver\n#3 #1 AND #2",
            "1 otter OR mink - | 2 river - | 3 #1 AND #2 -",
        ),
        ("ovid", "1 Sea otters\notter*.tw.\n2 Water\nriver or lake", "1 otter*.tw. - | 2 river or lake -"),
        ("ovid", "1 Heart\nattack.ti.\n2 b.ti.", "1 Heart attack.ti. - | 2 b.ti. -"),
        ("pubmed", "#1 a[ti]\n#2 NOT -- exclusions\n#1 NOT b[pt]", "1 a[ti] - | 2 #1 NOT b[pt] -"),
        ("pubmed", "#1 a[ti]\nNOT -- exclusions\n#2 #1 NOT b[pt]", "1 a[ti] - | 2 #1 NOT b[pt] -"),
        ("pubmed", "#1 a[ti]\n#2 NOT exclusions", "1 a[ti] - | This line starts wit"),
        # Searches that are like captions, heads and footers.
        ("ovid", "random:\nPopulation:\nb.ti.", "- random: - | - b.ti. -"),
        (
            "pubmed",
            "no results\npage 3\nCopyright 2020 law[ti]",
            "- no results - | - page 3 - | - Copyright 2020 law[ti] -",
        ),
        # A number is missing, so the words are a search.
        ("wos", "#1 TS=a\n#2 Otters\nTS=b\n#4 TS=c", "1 TS=a - | 2 Otters - | 3 TS=b - | 4 TS=c -"),
        ("pubmed", "#1 a[ti]\n#2 Otters\n#1 AND #2", "1 a[ti] - | 2 Otters - | 3 #1 AND #2 -"),
    ],
)
def test_prose_in_a_history(dialect, text, expected):
    assert read(dialect, text) == expected


def test_a_caption_that_may_be_a_limit_says_so():
    *_, step = script.read_steps("1 a.ti.\nHumans only\n2 b.ti.", DIALECTS["ovid"])
    assert "it was not applied" in step.note


def test_words_that_may_be_a_caption_and_were_joined_to_the_search_below_are_said():
    step, _ = script.read_steps("1 Mustelids\notter.ti.\n2 b.ti.", DIALECTS["ovid"])
    assert "If that is a caption" in step.note


@pytest.mark.parametrize(
    ("dialect", "line"),
    [
        ("proquest", "Additional limits - Language: English"),
        ("proquest", "Narrowed by: Source type: Scholarly Journals OR Books"),
        ("scopus", "Limited to: English"),
        ("cochrane", "Language: English"),
        ("pubmed", "2020 onwards"),
        ("ovid", "2015 to present"),
        ("embase", "Last 5 years"),
        ("pubmed", "#1 AND #2 (final)"),
        ("pubmed", "#1 AND #2 final search"),
        ("pubmed", "#1 OR #2 (all concepts combined)"),
        ("wos", "#1 AND #2 (Final results)"),
        ("ebsco", "S1 AND S2 (total)"),
    ],
)
def test_a_limit_or_a_remark_in_prose_is_refused(shelf, dialect, line):
    session = Session(shelf, dialect)
    session.search("oak")
    session.search("ash")
    with pytest.raises(QueryError, match=r"looks like a (limit|remark)"):
        session.search(line)


@pytest.mark.parametrize(
    ("line", "is_said"),
    [
        ("#1 AND #2 (total knee)", True),
        ("oak[ti] (final)", True),
        ("#1 AND (final)", False),
        ("Language: Origins of speech", False),
        ("oak (final)", False),
        ("Language: A review[ti]", False),
        ('"2020 onwards"', False),
    ],
)
def test_words_that_may_be_terms_are_searched_for(shelf, line, is_said):
    session = Session(shelf, "pubmed")
    session.search("oak")
    session.search("ash")
    assert any("If it is a remark" in note for note in session.search(line).notes) == is_said


@pytest.mark.parametrize(
    ("last", "step"),
    [
        ("2020 onwards", "This line looks like"),
        ("18 years and over", "This line looks like"),
        ("Narrowed by: Books\n#3 elm[ti]", "This line looks like | 3 elm[ti] -"),
        ("2019 elm[ti]", "This line has no num"),
        ("7 elm", "7 elm -"),
        ("3 years", "3 years -"),
    ],
)
def test_a_year_or_an_age_is_no_label(last, step):
    assert read("pubmed", f"#1 oak[ti]\n#2 ash[ti]\n{last}") == f"1 oak[ti] - | 2 ash[ti] - | {step}"


def test_a_colon_that_truncates_states_no_limit(shelf):
    assert len(Session(shelf, "ovid").search("Restriction: or oak")) > 0


def test_the_shortest_abbreviation_changes_the_dialect():
    assert read("wise", "oak\n/DI ovid\n2. ash.ti.").endswith("| 2 ash.ti. -")
