"""Limits and codes that rest on what only one vendor's export says."""

import pytest

from tests.helpers import write
from wise_shell import BuildOptions, Session, open_database


def entry(title, *lines):
    return f"TY  - JOUR\nTI  - {title}\n" + "".join(f"{line[:2]}  - {line[3:]}\n" for line in lines) + "ER  - \n\n"


def psycinfo(title, number, note, *lines):
    return entry(title, f"AN 2020-0000{number}-001", "DB psyh", "DP EBSCOhost", f"N1 {note}", *lines)


RIS = [
    entry("both", "U2 L600000001", "DB Embase", "DB Medline", "M3 Article"),
    entry("medline", "U2 L600000002", "DB Medline", "M3 Review"),
    entry("meeting", "U2 L600000003", "DB Embase", "M3 Conference Abstract"),
    entry("indexed", "AN CN-00000001", "C3 PUBMED 90000001,EMBASE 600000001", "M3 Journal article", "SP 91\u2010101"),
    entry("registered", "AN CN-00000002", "C3 CTgov NCT00000002", "M3 Trial registry record"),
    psycinfo(
        "trial",
        1,
        "Orlen, Maya. Release Date: 20200101. Document Type: Journal Article. Language: Welsh. Major Descriptor: Shade. "
        "Population: Human (10); Female (40). Age Group: Adulthood (18 yrs & older) (300); Thirties (30-39 yrs) (340). "
        "Methodology: Clinical Trial; Empirical Study. Page Count: 3.",
        "KW Shade",
    ),
    psycinfo(
        "survey",
        2,
        "Accession Number: 2020-00002-001. Release Date: 20200101. Document Type: Editorial. Population: Animal (20). "
        "Methodology: Empirical Study.",
        "KW Clinical Trial",
        "KW Humans",
    ),
    entry("older", "AN 100000009", "DB rzh", "DP EBSCOhost", "KW Fear -- Psychosocial Factors", "KW Sheep Education"),
]
CINAHL = """\
longDBName,shortDBName,an,title,subjects,plink
CINAHL Ultimate,cul,100000001,joined,Fear Psychosocial Factors ; Asthma Drug Therapy In Old Age ; Hospitals Peru,
CINAHL Ultimate,cul,100000002,whole,Fear of Falling ; Health Education ; Asthma ; Sheep Evaluation,
"""
CENTRAL = """\
CENTRAL ID,Title,PubMed ID,Embase ID,CTgov ID
CN-00000003,tabled,,EMBASE 600000003,
"""
PUBMED = "".join(
    f"PMID- 9000001{n}\nVI  - {volume}\nDP  - 2020\nTI  - {title}\nLID - 10.1000/{n} [doi]\nLID - {number}\n{more}\n"
    for n, (title, volume, number, more) in enumerate(
        [
            ("numbered", "2", "4828", "PMC - PMC7000001\n"),
            ("pii", "2", "e77 [pii]", ""),
            ("early", "", "e77 [pii]", ""),
            ("paged", "2", "4828", "PG  - 5-9\n"),
        ]
    )
)


@pytest.fixture(scope="module")
def exports(tmp_path_factory):
    folder = tmp_path_factory.mktemp("exports")
    for name, text in {"a.ris": "".join(RIS), "b.csv": CINAHL, "c.csv": CENTRAL, "d.nbib": PUBMED}.items():
        write(folder / name, text)
    with open_database(folder) as database:
        yield database


@pytest.mark.parametrize(
    ("dialect", "line", "titles"),
    [
        ("ebsco", 'MH "Fear"', "joined older"),
        ("ebsco", 'MH "Fear/PF"', "joined older"),
        ("ebsco", 'MH "Fear/EV"', ""),
        ("ebsco", 'MH "Asthma"', "joined whole"),
        ("ebsco", 'MH "Asthma/DT"', "joined"),
        ("ebsco", 'MH "Hospitals"', "joined"),
        ("ebsco", 'MH "Health"', ""),
        ("ebsco", 'MH "Sheep"', "whole"),
        ("ebsco", "SH EV", "whole"),
        ("wise", "HEADING(fear/pf)", "joined older"),
        ("ebsco", "AN 2020* Limiters - Methodology: CLINICAL TRIAL", "trial"),
        ("ebsco", "AN 2020* Narrow by Methodology: - empirical study", "survey trial"),
        ("ebsco", "AN 2020* Limiters - Population Group: Human", "trial"),
        ("ebsco", "AN 2020* Limiters - Population Group: Animal, Female", "survey trial"),
        ("ebsco", "AN 2020* Limiters - Age Groups: Infancy (2-23 mo), Thirties (30-39 yrs)", "trial"),
        ("ebsco", "PT Editorial", "survey"),
        ("ebsco", "LA Welsh AND MM Shade", "trial"),
        ("embase", "[embase]/lim", "both meeting"),
        ("embase", "article:it AND L6*:an", "both"),
        ("cochrane", "article:pt AND CN*:an", "indexed"),
        ("wise", "TYPE(Journal Article) * HAS(from embase)", "both medline meeting"),
        ("cochrane", "(pubmed or embase):an", "indexed tabled"),
        ("cochrane", "CN*:an NOT pubmed:an", "registered tabled"),
        ("cochrane", '"CT.gov":an AND NCT*:an', "registered"),
        ("cochrane", '600000003:an OR "PUBMED 90000001":an', "indexed tabled"),
        ("pubmed", "90000010[pmc]", ""),
        ("pubmed", "7000001[pmc]", "numbered"),
        ("wise", "PAGE(91)", "indexed"),
        ("wise", "PAGE(4828)", "numbered"),
        ("wise", "PAGE(e77)", "pii"),
    ],
)
def test_a_line_finds_what_the_export_states(exports, dialect, line, titles):
    assert sorted(record.title for record in Session(exports, dialect).search(line)) == titles.split()


def test_a_subject_that_was_taken_apart_is_named(exports):
    assert '"Sheep Evaluation" counted too' in " ".join(Session(exports, "ebsco").search('MH "Sheep"').notes)


def test_a_subheading_that_is_found_joined_is_not_said_to_find_nothing():
    with open_database(write("cinahl.csv", CINAHL)) as database:
        found = Session(database, "ebsco").search('MH "Asthma/DT"')
        assert [record.title for record in found] == ["joined"]
        assert "finds nothing" not in " ".join(found.notes)


def test_a_heading_of_the_thesaurus_is_not_taken_apart():
    options = BuildOptions(thesaurus=write("terms.tsv", "Sheep Evaluation\tBT\tFarming\nFear\tBT\tEmotions\n"))
    with open_database(write("cinahl.csv", CINAHL), options=options) as database:
        found = Session(database, "ebsco").search('MH "Sheep" OR MH "Emotions+"')
        assert [record.title for record in found] == ["joined"]


def test_any_dash_parts_the_pages(exports):
    assert [record.pages for record in Session(exports).search("ID(CN-00000001)")] == ["91-101"]
