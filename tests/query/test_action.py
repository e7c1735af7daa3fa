"""The ACTION language. A case of several lines is judged by its last."""

import pytest

from tests.helpers import ids, jsonl, open_records, paper
from tests.query.library import check_finds, check_notes, check_refusal, last_set
from wise_shell import QueryError, Session, WiseError

# Keywords and names that look like syntax.
PAPERS = [
    paper(1, "Self-concept in Łódź", keywords=("Self Concept", "Research and Development", "C++"), year=1970),
    paper(2, "Women and reading", keywords=("Research", "COVID-19", "C"), year=1975, authors=("Smith, Kathleen",)),
    paper(3, "A woman reads", keywords=("Development", "Regression (Statistics)", "1984"), authors=("Smith K",)),
    paper(4, "Teaching 中文", keywords=("Teachers", "Grade 8", "Research"), year=2016, authors=("Kate Smithson",)),
    paper(5, "The end", abstract="Start here", keywords=("Teaching", "Adults (30 to 45)"), authors=("Képes, G.",)),
    paper(6, "Why pay $5", keywords=("Title (Law)", "Poly(A)", "Who Pays?", "C#"), types=("Reports - Research",)),
    paper(7, "Whys", keywords=("Reading Research", "Who Payst", "Input/"), source="Mind (London (UK))"),
    paper(8, keywords=("ALL", "9/11", "Use - Law and Order and Crime"), types=("Guides: Teaching and Learning",)),
]
SETS = "Research\nTeach$\n"

FINDS = [
    ("self-concept", "1"),
    ("“Self\u00a0Concept”", "1"),
    ("Concept", ""),
    ("Research and Development", "1"),
    ("Research * Development", ""),
    ("Reading Research", "7"),
    ("Reading*Research", ""),
    ('C + "Research and Development"', "1 2"),
    ("KEYWORD(Research and Development)", "1"),
    ("Regression (Statistics) + Adults (30 to 45)", "3 5"),
    ("Title (Law) + C", "2 6"),
    ("Poly(A) + C", "2 6"),
    ("Who Pays? + C", "2 6"),
    ("Input/", "7"),
    ("GRADE 8", "4"),
    ('C + "9 11"', "2 8"),
    ("Use Law and Order and Crime", "8"),
    ('"1984"', "3"),
    ("C++", "1"),
    ("C++ + C#", "1 6"),
    ("C", "2"),
    ("COVID-19", "2"),
    ("COVID-19 + Teachers", "2 4"),
    # Wildcards.
    ("TEACH$", "4 5"),
    ("teach* or C", "2 4 5"),
    ("(teach*)*Research", "4"),
    ("teach*Research", ""),
    ("TITLE(wom?n)", "2 3"),
    ("TITLE(why?)", "7"),
    ('TITLE("why?")', "6"),
    ('TITLE("pay $5")', "6"),
    ('TITLE("$5")', "6"),
    ('TITLE("wom?n read*")', "3"),
    # Operators.
    ("C + Teachers * Grade 8", "2 4"),
    ("(C + Teachers) * Grade 8", "4"),
    ("C + Research - C", "2 4"),
    ("Research - C", "4"),
    ("Research -(C)", "4"),
    ('Research-"C"', "4"),
    ("Research - C * Teachers", "4"),
    ("Research - C - Teachers", ""),
    ("Research AND NOT C", "4"),
    ("ALL() not Research and Teaching", "5"),
    ("ALL()", "1 2 3 4 5 6 7 8"),
    ("ALL () - Research", "1 3 5 6 7 8"),
    # Sets.
    (SETS + "1*2", "4"),
    (SETS + "1+2", "2 4 5"),
    (SETS + "1-2", "2"),
    (SETS + "(1)-(2)", "2"),
    (SETS + "1 - 2", "2"),
    (SETS + "1+2\n3-1-2", ""),
    (SETS + "1 or 2 not 1", "2 4 5"),
    (SETS + "1-YEAR(2016)", "2"),
    # Keys.
    ("AUTHOR(SMITH)", "2 3"),
    ("author (smith)", "2 3"),
    ("C * AUTHOR (SMITH)", "2"),
    ("AUTHOR(SMITH, K)", "2 3"),
    ("AUTHOR(SMITH, KATH)", "2"),
    ("AUTHOR(Kathleen Smith)", "2"),
    ('AUTHOR("=Smith, K")', "3"),
    ("AUTHOR(kepes)", "5"),
    ("AUTHOR(smith$ NOT smith + kepes)", "4 5"),
    ("TYPE(Reports - Research)", "6"),
    ("TYPE(Guides - Teaching and Learning)", "8"),
    ("SOURCE(Mind (London (UK)))", "7"),
    ("YEAR(1975)", "2"),
    ("YEAR(1970-1975)", "1 2"),
    ("YEAR(1971-1974)", ""),
    ("YEAR(2015-)", "4"),
    ("YEAR(-1974)", "1"),
    ("YEAR(1970 + 2016)", "1 4"),
    ("ID(3)", "3"),
    ("ORIGIN(records.jsonl) * ADDED(2020-01-)", "1 2 3 4 5 6 7 8"),
    ("ADDED(-2020-01-31)", ""),
    # Words.
    ("TITLE(lodz)", "1"),
    ("TİTLE(lodz)", "1"),
    ("TITLE(文)", "4"),
    ('TITLE("women and reading")', "2"),
    ("TITLE(read$ NEAR/1 women)", "2"),
    ("TITLE(read$ PRE/1 women)", ""),
    ("TEXT(end NEAR/99 start)", ""),
    ("TEXT(teachers NEAR/99 grade)", ""),
]

# These are on the records of library.py.
LIBRARY_FINDS = [
    ("sea otter", "keyword heading"),
    ("TITLE(otter)", "ti"),
    ("ABSTRACT(otter)", "ab"),
    ("TEXT(otter)", "ti ab keyword heading"),
    ("SOURCE(sea otter)", "source"),
    ("SOURCE(Bone)", "bone"),
    ("SOURCE(Bone and Joint Journal)", "bone-and"),
    ("TYPE(sea otter)", "type"),
    ("LANGUAGE(fr)", "fre both"),
    ("MAJOR(Neoplasms)", "top-major"),
    ("ID(31234567)", "pmid accession"),
    ("DOI(https://doi.org/10.1000/ABC.1)", "pmid"),
    ("Lung Neoplasms", "lung"),
    ("EXPLODE(Lung Neoplasms)", "lung leaf"),
    ("EXPLODE(Cancers)", "top top-major unpaired lung leaf not-a-heading"),
    ("EXPLODE(Sensitivity and Specificity)", "roc"),
    ("EXPLODE(Lung Neoplasms + Quality)", "lung leaf outcome"),
    ("EXPLODE(Lung * Neoplasms)", ""),
    ("TITLE(cat?)", "cats"),
    ("TITLE(cat$ - cats + cut)", "cat catty cattle cut"),
    ("TITLE(cut OR cat$ AND cats)", "cut cats"),
    ("TITLE(2)", "numbers"),
    ("TITLE(limit organ notes adjust android)", "prefixes"),
    ("TITLE(android organ)", ""),
    ("TITLE(red fox)", "f0"),
    ("TITLE(x x fox)", "f2 f3"),
    ("TEXT(red * fox) - TEXT(red NEAR/99 fox)", "two-fields two-values"),
    ("TITLE(red NEAR/0 fox)", "f0 b0"),
    ("TITLE(red near/1 fox)", "f0 f1 b0 b1"),
    ("TITLE(red PRE/0 fox)", "f0"),
    ("TITLE(red PRE/2 fox)", "f0 f1 f2"),
    ("TITLE(red x NEAR/1 fox)", "f1 f2"),
    ("TITLE((red + sea) PRE/0 (fox + ott$))", "f0 ti"),
    ("TITLE((red x + sea) PRE/0 (fox + otter))", "f1 ti"),
    ("TITLE(oak NEAR/0 ash NEAR/0 elm)", "w0"),
    ("TITLE((red PRE/0 x x) PRE/0 fox)", "f2"),
    ("TITLE(north NEAR/98 south)", ""),
    ("TITLE(north NEAR/99 south)", "far99"),
]

NOTES = [
    ("Research and Development", ["not split at and"]),
    ("C + Research and Development", ['type "Research and Development"']),
    ("C + Research * Development", []),
    ("C + Reading * Research", []),
    ("C and Research", []),
    ("C + Use Law and Order and Crime", ['type "Use Law and Order and Crime"']),
    ("Self Concept", []),
    ("TEXT(Research and Development)", []),
    ("DOI(10.1000/x)", ["has any doi"]),
]

# The ^ stands before the column that is pointed at.
REFUSALS = [
    ("C *^", "ends too soon"),
    ("C * ^* C", "'*' does not fit here. Expected a set number, a word, a function or an opening bracket."),
    ("^(C + Research", "never closed"),
    ('C + ^"Research', "never closed"),
    ("C + ^7", "no set 7. No set has been made yet."),
    (SETS + "^1984", 'The last set before this line is 2. To search for the number itself, write "1984"'),
    (SETS + "^1 2", "missing between these set numbers"),
    ("^NOT C", "needs something before it"),
    ("^NOT(C)", "needs something before it"),
    ("C ^AUTHOR(SMITH)", "missing before AUTHOR"),
    ("Research ^-C", "could subtract or be spelling"),
    ("Research^- C", "could subtract or be spelling"),
    ("C + ^&", "no letter or digit"),
    ("TITLE(^&)", "no letter or digit"),
    ("^AUTOR(SMITH)", "Did you mean AUTHOR"),
    ("ALL(^C)", "takes nothing"),
    ("AUTHOR(^)", "needs a value"),
    ("YEAR(^1975-1970)", "ends before it starts"),
    ("YEAR(^1975/03)", "whole years"),
    ("YEAR(^75)", "is not a date"),
    ("a ^NEAR/2 b", "inside TEXT"),
    ("TITLE(a ^NEAR/x b)", "Expected a number"),
    ("TITLE(a ^NEAR/100 b)", "99 words between"),
    ("TITLE((a ^* b) NEAR/2 c)", "Move this operator outside"),
    ("^exp Neoplasms/", "/DIALECT ovid"),
    ("^Research/", "/DIALECT ovid"),
    ("asthma^[mh]", "/DIALECT pubmed"),
    (SETS + "^#1 AND #2", "/DIALECT pubmed"),
    ("EXPLODE(^Research)", "--thesaurus FILE"),
]


@pytest.fixture(scope="module")
def papers(tmp_path_factory):
    with pytest.MonkeyPatch.context() as patch:
        patch.setenv("WISE_HOME", str(tmp_path_factory.mktemp("home")))
        opened = open_records(PAPERS)
    with opened:
        yield opened


@pytest.fixture
def session(papers):
    return Session(papers)


@pytest.mark.parametrize(("lines", "expected"), FINDS)
def test_a_line_finds(session, lines, expected):
    check_finds(session, lines, expected)


@pytest.mark.parametrize(("lines", "expected"), LIBRARY_FINDS)
def test_a_function_searches_its_own_fields(library, lines, expected):
    check_finds(Session(library), lines, expected)


@pytest.mark.parametrize(("lines", "expected"), NOTES)
def test_a_line_has_its_notes_and_no_others(session, lines, expected):
    check_notes(session, lines, expected)


@pytest.mark.parametrize(("lines", "message"), REFUSALS)
def test_a_bad_line_is_pointed_at_and_makes_no_set(session, lines, message):
    check_refusal(session, lines, message)


def test_an_unknown_keyword_makes_an_empty_set_with_hints(session):
    assert '"Teachers" (1)' in session.search("Teachrs").hints()[0]
    assert 'TEXT("women") would find 1' in session.search("women").hints()[0]
    assert [len(found) for found in session.sets.values()] == [0, 0]
    assert session.search("Teachers").hints() == []
    assert 'Nearest: "Teaching" (1), "Teachers" (1).' in session.search("Teachins").hints()[0]
    assert session.search("TYPE(women)").hints() == ['No record has the type "women".']


def test_an_entry_term_is_hinted_at_and_not_searched(library):
    found = Session(library).search("Cancers")
    assert not found
    assert 'The thesaurus says to use "Neoplasms" (4).' in found.hints()[0]


def test_five_thousand_terms_work_and_their_hints_are_cut_short(session):
    found = session.search(" + ".join([*(f"word{n}" for n in range(5000)), "C"]))
    assert ids(found) == [2]
    assert found.hints()[3:] == [f"Also not found: {'; '.join(f'word{n}' for n in range(3, 13))} and 4987 more."]


@pytest.mark.parametrize(
    ("dialect", "term"), [("wise", "TITLE(women)"), ("ovid", "women.ti."), ("pubmed", "women[ti]")]
)
def test_the_limits_on_a_line_hold_exactly(papers, dialect, term):
    search = Session(papers, dialect).search
    depth = 200 - term.count("(")
    deepest = f"({term} OR " * depth + term + ")" * depth
    assert ids(search(f"({term}) AND {deepest}")) == [2]
    with pytest.raises(QueryError, match="200 brackets") as caught:
        search("(" * 201 + term + ")" * 201)
    assert caught.value.column == 201
    assert ids(search(term.ljust(2**20))) == [2]
    # The limit is in bytes, of which a no-break space has two.
    with pytest.raises(QueryError, match="1 MB"):
        search(term.ljust(2**20 - 1) + "\u00a0")


def test_a_phrase_does_not_find_a_record_that_was_replaced(wise, shell):
    wise("build", "P", jsonl("old.jsonl", [paper(1, "Red fox"), *(paper(n) for n in range(2, 30))]))
    wise("build", "P", "-U", jsonl("new.jsonl", [paper(1, "Grey fox")]))
    assert shell("P", "TITLE(red fox)", "TITLE(red NEAR/1 fox)", "TITLE(grey fox)").counts == [0, 0, 1]


def test_a_set_may_skip_numbers_and_have_a_dialect_of_its_own(session):
    assert session.search("women.ti.", number=5, dialect="OVID").dialect == "ovid"
    assert session.search("5 + TITLE(end)").number == 6
    with pytest.raises(QueryError, match="numbered 6, but the next set is 7"):
        session.search("C", number=6)
    with pytest.raises(QueryError, match="no set 4"):
        session[4]
    with pytest.raises(WiseError, match="not a dialect"):
        session.search("C", dialect="sql")


def test_an_edit_remakes_what_depends_on_it_or_changes_nothing(session):
    last_set(session, "TITLE(women)\nTeachers\nALL() - 1")
    session.search("3 not end.ti.", dialect="ovid")
    changes = session.edit(1, "TITLE(wom?n + why$)")
    assert [(new.number, len(old), len(new)) for old, new in changes] == [(1, 1, 4), (3, 7, 4), (4, 6, 3)]
    session.search("1.ti.", dialect="ovid")
    for number, line in [(1, "Teachers"), (2, "3"), (2, "2")]:
        with pytest.raises(QueryError):
            session.edit(number, line)
    assert [len(found) for found in session.sets.values()] == [4, 1, 4, 3, 4]


def test_lines_of_the_last_list_stand_for_their_terms(shell):
    records = [paper(n, keywords=(keyword,), year=2000 + n) for n, keyword in enumerate(("Ash", "Elm", "Oak"), 1)]
    trees = jsonl("trees.jsonl", records)
    typed = ["@2", "@1+@3", "@2..3", "@1..@2 * YEAR(2002)", '"@1"', "@4"]
    done = shell(trees, "/BROWSE Ash", *typed, status=1, options=["--json"])
    made = [(each["line"], each["entries"]) for each in done.objects if "line" in each]
    assert made == [("Elm", 1), ("Ash+Oak", 2), ("Elm + Oak", 2), ("(Ash + Elm) * YEAR(2002)", 1), ('"@1"', 0)]
    assert "There is no line @4. The last list has lines 1 to 3." in done.err
    for line in ("@0", "@2..1"):
        assert f"There is no line {line}" in shell(trees, "/BROWSE Ash", line, status=1).err
