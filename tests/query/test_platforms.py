"""Every dialect's rules, on records that tell each rule from its neighbours."""

import pytest

from tests.helpers import paper
from tests.query.library import check_finds, check_refusal, last_set
from tests.query.platform_cases import CASES
from wise_shell import Definition, QueryError, Record, Session
from wise_shell.query import syntax
from wise_shell.query.description import Absent, Filter, LongNumber, Words
from wise_shell.query.lines import parse
from wise_shell.query.registry import DIALECTS, NATIVE, VENDORS


@pytest.mark.parametrize(("dialect", "lines", "expected"), CASES)
def test_a_line_finds(shelf, dialect, lines, expected):
    check_finds(Session(shelf, dialect), lines, expected)


@pytest.mark.parametrize(
    ("dialect", "line", "note"),
    [
        ("scopus", "TITLE(oak OR ash AND elm)", "The new one, with OR last, finds 5."),
        ("scopus", "TITLE(oak OR ash PRE/0 elm)", "The new one, with OR last, finds 5."),
        ("ebsco", "TI (oak OR ash AND elm)", "From left to right, this finds 3."),
        ("ebsco", 'TI "risk of falls"', "This would then find 2."),
        ("ebsco", "TX otter", "An export has no full text"),
        ("scopus", "ALL(otter)", "An export has no cited references"),
        ("wos", "OG=(Otter Institute)", "unified names of organisations"),
        ("wos", "CU=Jordan", "not the country alone"),
        ("wos", "GP=otter", "all authors' names"),
        ("wos", "KP=otter", "not Keywords Plus alone"),
        ("scopus", "AFFILCITY(otter)", "not the city alone"),
        ("embase", "otter:ca", "not the country alone"),
        ("ebsco", "MJ Neoplasms", "not for words in one"),
        ("proquest", "MESH(otter)", "not MeSH alone"),
        ("ovid", "otter.rx.", "not one kind alone"),
        ("ovid", "risk of falls.ti.", "This would then find 2."),
        ("ovid", "otter.ti,tn.", "An export has no trade names"),
        ("ovid", "otter.ti. (3,454)", "The 3,454 at the end was taken for a count"),
        ("cochrane", "red NEAR/3 fox", "n words between and not n-1, this finds 6."),
        ("cochrane", "red fox:ti", "covers only the last word"),
        ("cochrane", "tumo$", "$ is no wildcard in Cochrane"),
        ("embase", "'river otter'/exp", "searched as written and not exploded"),
        ("embase", "'neoplasms'/exp", "may not be Emtree's"),
        ("pubmed", "oak*[ti]", "PubMed needs 4 characters before a wildcard"),
        (
            "pubmed",
            "child rearing",
            '"child rearing"[MeSH Terms] OR (("child"[All Fields] OR "children"[All Fields]) AND',
        ),
        ("pubmed", "otter", "entry terms, which mtrees.bin lacks"),
    ],
)
def test_what_could_make_a_count_differ_is_said(shelf, dialect, line, note):
    assert note in "\n".join(Session(shelf, dialect).search(line).notes)


@pytest.mark.parametrize(
    ("dialect", "line"),
    [
        ("scopus", "TITLE((oak OR ash) AND elm)"),
        ("scopus", "TITLE(heron OR oak AND NOT otter)"),
        ("ovid", "risk of otter.ti."),
        ("wos", "AD=otter"),
    ],
)
def test_a_doubt_that_changes_nothing_is_not_mentioned(shelf, dialect, line):
    assert Session(shelf, dialect).search(line).notes == ()


@pytest.mark.parametrize(
    ("dialect", "lines", "message"),
    [
        ("wise", "^TS=(kite)", "Web of Science's syntax"),
        ("wise", "TEXT(a ^N3 b)", "EBSCOhost's syntax"),
        ("wise", "TITLE(a ^W/3 b)", "Scopus's syntax"),
        ("wise", "^TITLE-ABS-KEY(kite)", "Scopus's syntax"),
        ("wise", "^tiab(kite)", "ProQuest's syntax"),
        ("wise", "'kite'^/exp", "Embase.com's syntax"),
        ("wise", "^[mh kite]", "Cochrane's syntax"),
        ("wise", '^MH "kite+"', "EBSCOhost's syntax"),
        ("wise", "TEXT(a ^WITHIN/3 b)", "is not WISE's syntax"),
        ("ovid", "otters ^N3 swam", "EBSCOhost's syntax"),
        ("ovid", "otters ^NEAR swam", "syntax, and this line is read as Ovid's"),
        ("ovid", "otters^:ti,ab", "Cochrane's or Embase.com's syntax"),
        ("ovid", "otters^[ad]", "PubMed's syntax"),
        ("ovid", "otters^.ti_ab.", "no counterpart for the Ovid field .ti_ab"),
        ("ovid", "otter.ti.\nfrom 1 ^keep 1-5", "no counterpart for the Ovid limit keep 1-5"),
        ("ovid", "otter.ti.\n1 ^use xyz", "no counterpart for the Ovid limit use xyz"),
        ("ovid", "otter ^use medall", "between these words and use"),
        ("pubmed", "otter[ti]\n^limit 1 to humans", "Ovid's syntax"),
        ("pubmed", "otter[ti]\n^remove duplicates from 1", "Ovid's syntax"),
        ("pubmed", "otter[ti]\noak[ti]\n^1 + 2", "WISE's syntax"),
        ("pubmed", "otters ^adj3 swam", "Ovid's syntax"),
        ("pubmed", "otter[ti] AND ^free full text[sb]", "no counterpart for the PubMed limit free full text"),
        ("ebsco", "TI (a ^NEAR/3 b)", "syntax, and this line is read as EBSCOhost's"),
        ("ebsco", '^ZZ "a"', "no counterpart for the EBSCOhost field ZZ"),
        ("ebsco", "TI a Limiters - ^Peer Reviewed", "no counterpart for the EBSCOhost limit Peer Reviewed"),
        ("cochrane", "a ^adj b", "Ovid's syntax"),
        ("cochrane", "a ^NEAR2 b", "is not Cochrane's syntax"),
        ("cochrane", "a^:zz", "no counterpart for the Cochrane field :zz"),
        ("cochrane", "a ^with Cochrane Library publication date from Jan 2010 to Dec 2020", "--lenient"),
        ("embase", "a ^NEAR/0 b", "needs a number of at least 1"),
        ("embase", "a AND ^[1-1-2020]/sd", "no counterpart for the Embase.com limit [1-1-2020]/sd"),
        ("embase", "^OR a", "OR needs a term on each side"),
        ("scopus", "REF(^otter)", "An export has no cited references"),
        ("scopus", "^NOSUCH(otter)", "no counterpart for the Scopus field NOSUCH"),
        ("scopus", "TITLE(^(a AND b) W/3 c)", "can stand beside W/n or PRE/n"),
        ("wos", "^ZZ=(a)", "no counterpart for the Web of Science field ZZ="),
        ("wos", "TS=(a ^W/3 b)", "Scopus's syntax"),
        ("cochrane", "otter:ti\n#1 ^in Other Reviews", "No operator joins 'in'"),
        ("cochrane", "(otter)^ti,ab", "looks like a field code"),
        ("cochrane", "^MeSH descriptor Neoplasms", "needs explode all trees"),
        ("ebsco", "^ti (otter OR oak)", "looks like a field code"),
        ("ebsco", "^S1-S3", "no counterpart for S1-S3"),
        ("embase", "'otter'^/ex", "no counterpart for /ex"),
        ("scopus", "^TITLE-ABS-KEY otter", "looks like a field code"),
        ("scopus", "TITLE(oak ^ANDNOT ash)", "no counterpart for ANDNOT"),
        ("scopus", "(TITLE(oak)) ^View Less", "No operator joins 'View'"),
        ("wos", "TS=oak\n^120 #1 AND TS=ash", "No operator joins '120'"),
        ("wos", "TS=oak ^Timespan: 2010-01-01 to 2011-01-01 (Index Date)", "no counterpart for the Web of Science"),
        ("ovid", "otter.ti. and ^<RCT filter>", "is not Ovid's syntax"),
        ("ovid", "otter ^ti,ab.", "A suffix is written"),
        ("ovid", "otter.ti.\n1 or ^2-3", "or/2-3"),
        ("pubmed", "otter[ti]\n#1 ^limited to English", "No operator joins"),
        ("pubmed", "^#1-#3", "is not PubMed's syntax"),
        ("pubmed", "otter ^(Title/Abstract)", "square brackets"),
        ("proquest", "ft(^otter)", "An export has no full text"),
    ],
)
def test_nothing_falls_through_to_words(shelf, dialect, lines, message):
    check_refusal(Session(shelf, dialect), lines, message)


@pytest.mark.parametrize(
    "line",
    [
        "N95 respirator",
        "fitted N95 masks",
        "near death",
        "next generation",
        "AB testing",
        "drug use disorder",
        "HIV/AIDS",
        "pT1 N0 M0",
        "stage N2 disease",
        "MeSH descriptor",
    ],
)
@pytest.mark.parametrize("dialect", ["ovid", "pubmed", "embase", "scopus"])
def test_words_that_look_like_syntax_are_words(shelf, dialect, line):
    assert len(Session(shelf, dialect).search(line)) == 0


@pytest.mark.parametrize(
    ("dialect", "lines", "expected"),
    [
        ("ovid", 'sample.ti.\nlimit 1 to (english and "full text")', "english"),
        ("ovid", 'otter.ti.\nlimit 1 to (english or "full text")', "ti"),
        ("pubmed", "otter[ti] NOT ffrft[Filter]", "ti"),
        ("pubmed", "otter[ti] NOT (ffrft[Filter] AND loall[sb])", "ti"),
        ("scopus", 'TITLE(otter) AND EXCLUDE(SUBJAREA, "PSYC")', "ti"),
    ],
)
def test_lenient_passes_over_a_limit_and_takes_nothing_away(shelf, dialect, lines, expected):
    with pytest.raises(QueryError, match="--lenient"):
        last_set(Session(shelf, dialect), lines)
    session = Session(shelf, dialect)
    session.lenient = True
    found = last_set(session, lines)
    assert [record.id for record in found] == expected.split()
    assert "passed over" in found.notes[-1]


@pytest.mark.parametrize(
    ("dialect", "lines", "is_too_low"),
    [
        ("ovid", "otter.ti.\nlimit 1 to full text\n1 not 2", True),
        ("ovid", "otter.ti.\nlimit 1 to full text\n2 or oak.ti.\n1 not 3", True),
        ("pubmed", "otter[ti] NOT (otter[ti] AND loprovfoo[sb])", True),
        ("pubmed", "otter[ti]\nloprovfoo[sb]\n#1 NOT #2", True),
        ("pubmed", "otter[ti] NOT loprovfoo[sb]", False),
        ("ovid", "otter.ti.\nlimit 1 to full text\n2 not oak.ti.", False),
    ],
)
def test_a_line_that_subtracts_a_passed_over_limit_says_that_it_may_be_too_low(shelf, dialect, lines, is_too_low):
    session = Session(shelf, dialect)
    session.lenient = True
    found = last_set(session, lines)
    assert (len(found) == 0, any("too low" in note for note in found.notes)) == (is_too_low, is_too_low)


def test_a_licensed_heading_needs_no_thesaurus_but_mesh_does(database):
    from_embase = database([Record(id="L1", scheme="embase", title="A", keywords=("asthma",))])
    for dialect, line in (("embase", "'asthma'/exp"), ("ebsco", 'MH "asthma+"'), ("ovid", "exp asthma/")):
        found = Session(from_embase, dialect).search(line)
        assert (len(found), "not exploded" in found.notes[0]) == (1, True)
    with pytest.raises(QueryError, match="has no thesaurus"):
        Session(database([paper(1, keywords=("Asthma",))]), "ovid").search("exp asthma/")


def test_a_databases_own_key_wins_over_a_function_of_that_name(database):
    keys = {"AFFILIATION": ("Leeds (UK)",), "SUBJECT": ("TRB",), "HAS": ("wings",)}
    records = [paper(1, keys=keys), paper(2, affiliations=("Leeds UK",), keywords=("Notes(Music)",))]
    session = Session(database(records, definition=Definition()))
    lines = (
        "AFFILIATION(Leeds UK)",
        "AFFILIATION(Leeds (UK))",
        "SUBJECT (trb)",
        "HAS(wings)",
        "Notes(Music) + Nothing",
    )
    assert [[record.id for record in session.search(line)] for line in lines] == [["1"]] * 4 + [["2"]]


def test_a_line_says_what_depends_on_keywords_that_an_export_does_not_sort(database):
    records = [paper(1, keywords=("Asthma",), keywords_mixed=True), paper(2, keywords=("Asthma",))]
    session = Session(database(records), "ovid")
    said = {line: " ".join(session.search(line).notes) for line in ("asthma.ti,ab,kf.", "Asthma/", "asthma.mp.")}
    assert "this set would gain 1 record." in said["asthma.ti,ab,kf."]
    assert "this set would lose 1 record." in said["Asthma/"]
    assert said["asthma.mp."] == ""


@pytest.mark.parametrize("dialect", VENDORS, ids=lambda dialect: dialect.name)
def test_action_mode_has_every_field_that_a_vendor_has(dialect):
    def searched(meaning):
        return meaning.fields if isinstance(meaning, Words) else [getattr(meaning, "field", type(meaning))]

    from wise_shell.model import fields

    own = {each for code in NATIVE.fields for each in searched(NATIVE.fields[code])} | {*fields.KEY_FUNCTIONS.values()}
    theirs = (meaning for code in dialect.fields for meaning in dialect.meanings(code))
    wanted = {
        each
        for meaning in theirs
        if not isinstance(meaning, Absent | Filter | LongNumber)
        for each in searched(meaning)
    }
    assert wanted <= own


@pytest.mark.parametrize(
    ("dialect", "line"),
    [
        ("wos", 'SO=(RIVERS "AND" LAKES)'),
        ("wos", 'SO=(PONDS "OR" POOLS OR RIVERS "and" LAKES)'),
        ("ebsco", 'JN Rivers "and" Lakes'),
    ],
)
def test_a_quoted_operator_is_a_word_of_a_name(dialect, line):
    root = parse(line, DIALECTS[dialect]).root
    terms = [node.pattern.lower() for node in syntax.walk(root) if isinstance(node, syntax.SearchTerm)]
    assert terms[-1] == "rivers and lakes"


def test_a_very_deep_line_runs_after_earlier_sets(shelf):
    session = Session(shelf, "ebsco")
    first = session.search("TI otter")
    assert session.search_after(1, f"TI (otter OR {'a N2 ' * 1500}b)", None, "ebsco").ordinals == first.ordinals


@pytest.mark.parametrize(
    ("dialect", "line"), [("ebsco", "AU Vole" + " e" * 200), ("pubmed", "no-elm" * 200)], ids=["name", "heading"]
)
def test_a_term_of_hundreds_of_words_is_not_tried_in_every_order(shelf, dialect, line, monkeypatch):
    tried = []
    for owner, name in ((shelf, "lookup"), (shelf.thesaurus, "entry")):
        look_up = getattr(owner, name)
        monkeypatch.setattr(owner, name, lambda *arguments, look_up=look_up: tried.append(1) or look_up(*arguments))
    assert (len(Session(shelf, dialect).search(line)), len(tried) < 100) == (0, True)
