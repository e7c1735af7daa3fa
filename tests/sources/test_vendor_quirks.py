"""What Scopus and others put in unexpected places, or write wrongly."""

import pytest

from tests.helpers import open_records, read, read_whole
from wise_shell import Session
from wise_shell.sources.identity import identified

LINK = "https://www.scopus.com/inward/record.uri?eid=2-s2.0-85000000001"


def one(content):
    (record,) = read_whole(content)
    return identified(record).record


def ris(kind, *lines):
    return one(f"TY  - {kind}\nTI  - Shade\n" + "".join(f"{line[:2]}  - {line[3:]}\n" for line in lines) + "ER  - \n")


def bibtex(kind, *fields):
    return f"@{kind}{{Orlen2019,\ntitle={{Shade}},\n" + "".join(f"{field},\n" for field in fields) + "}\n\n"


@pytest.mark.parametrize(
    ("kind", "sign"), [("CONF", "PY 2019"), ("SER", "DB Scopus"), ("JOUR", "DB Scopus"), ("JOUR", f"UR {LINK}")]
)
def test_the_title_of_proceedings_is_the_source(kind, sign):
    record = ris(kind, "C3 Proceedings on Upland Farming", "J2 Proc. Upl. Farm.", sign)
    assert (record.source, record.source_abbreviations) == ("Proceedings on Upland Farming", ("Proc. Upl. Farm.",))


ENDNOTE_XML = (
    '<xml><records><record><ref-type name="{kind}">10</ref-type><titles><title>Shade</title></titles>'
    "<custom3><style>{title}</style></custom3><remote-database-name>{database}</remote-database-name>"
    "</record></records></xml>"
)


@pytest.mark.parametrize("entry", [ENDNOTE_XML, "%0 {kind}\n%T Shade\n%3 {title}\n%~ {database}\n"])
@pytest.mark.parametrize(
    ("kind", "database", "source"),
    [("Conference Proceedings", "", "Upland Papers"), ("Serial", "Scopus", "Upland Papers"), ("Book", "", "")],
)
def test_endnotes_title_of_proceedings_is_the_source(entry, kind, database, source):
    assert one(entry.format(kind=kind, title="Upland Papers", database=database)).source == source


@pytest.mark.parametrize(
    "content",
    [
        "PT J\nTI Shade\nC1 Hill Acad\nC3 Hill Academy; Wool &amp;\n   Fleece Trust; Hill Academy\nUT WOS:01\nER\n",
        "PT\tAU\tTI\tC1\tC3\tUT\nJ\tOrlen, M\tShade\tHill Acad\tHill Academy; Wool & Fleece Trust\tWOS:01\n",
        "TY  - CPAPER\nTI  - Shade\nAD  - Hill Acad\nC3  - Hill Academy\nC3  - Wool & Fleece Trust\nAN  - WOS:01\n"
        "ER  -\n",
        "Article Title,Addresses,Affiliations,UT (Unique WOS ID)\n"
        "Shade,Hill Acad,Hill Academy; Wool & Fleece Trust,WOS:01\n",
        bibtex(
            "article",
            "Affiliation = {Hill Acad}",
            r"Affiliations = {Hill Academy; Wool \& Fleece Trust}",
            "Unique-ID = {WOS:01}",
        ),
    ],
)
def test_web_of_sciences_organisations_are_affiliations(content):
    record = one(content)
    assert (sorted(record.affiliations), record.source) == (["Hill Acad", "Hill Academy", "Wool & Fleece Trust"], "")


def test_an_organisation_is_found_by_its_name_and_not_by_its_words():
    names = ["Hill Academy of Sciences", "Hill Academy of Medical Sciences", "Hill Academy; Society of Sciences"]
    records = read_whole("".join(f"PT J\nTI Shade\nC3 {name}\nUT WOS:0{at}\nER\n" for at, name in enumerate(names)))
    with open_records(records) as database:
        assert [each.id for each in Session(database, "wos").search("OG=(Hill Academy of Sciences)")] == ["WOS:00"]


def test_web_of_sciences_conference_is_no_issue():
    assert ris("JOUR", "CP 24th Forum on Shade", "AN WOS:01").issue == ""
    assert ris("JOUR", "CP 4").issue == "4"


def test_other_uses_of_c3_are_not_the_source():
    assert ris("CONF", "C3 PUBMED 90000001", "JA Upl Farm").source == "Upl Farm"
    assert ris("JOUR", "C3 second round", "J2 Upl Farm").source == "Upl Farm"
    assert ris("CONF", "C3 Fifth Meeting", "T2 Upland Farming", "DB Scopus").source == "Upland Farming"


@pytest.mark.parametrize(
    ("code", "entry", "stated", "types"),
    [
        ("CONF", "CONFERENCE", "Conference Review", ("Conference Review",)),
        ("CONF", "CONFERENCE", "Conference review", ("Conference review",)),
        ("CONF", "CONFERENCE", "Editorial", ("Editorial",)),
        ("CONF", "CONFERENCE", "Conference Paper", ("Conference Paper",)),
        ("BOOK", "BOOK", "Book Chapter", ("Book Section", "Book Chapter")),
        ("JOUR", "ARTICLE", "Book Chapter", ("Book Section", "Book Chapter")),
        ("JOUR", "ARTICLE", "Data Paper", ("Data Paper",)),
        ("JOUR", "ARTICLE", "Article", ("Journal Article", "Article")),
    ],
)
def test_a_vendors_document_type_overrules_the_entry_type(code, entry, stated, types):
    assert ris(code, f"M3 {stated}", "DB Scopus").types == types
    assert ris(code, f"M3 {stated}", "DB Scopus", "ST Shade").types == types
    assert one(bibtex(entry, f"document_type={{{stated}}}", "source={Scopus}")).types == types


def test_an_unknown_producers_types_all_stay():
    assert ris("BOOK", "M3 Review").types == ("Book", "Review")


@pytest.mark.parametrize(
    "content",
    [
        "TY  - JOUR\nTI  - Shade\nC7  - 041203\nSP  - \nER  - \n",
        bibtex("article", "art_number={041203}"),
        bibtex("article", "Article-Number = {041203}"),
        bibtex("article", "articleno = {041203}"),
        bibtex("article", "eid = {041203}"),
        "Title,Source title,Art. No.,Page start,EID\nShade,Upland Farming,041203,,2-s2.0-85000000001\n",
        "Title,Source,PUI\nShade,Upl Farm (2019) 4:2 Article Number: 041203. Date of Publication: 2019,L600000001\n",
        "Article Title,Authors,Article Number,UT (Unique WOS ID)\nShade,Orlen M,041203,WOS:000900000000001\n",
    ],
)
def test_an_article_number_stands_for_pages(content):
    assert one(content).pages == "041203"


def test_what_does_not_stand_for_pages():
    assert ris("JOUR", "C7 041203", "SP 10", "EP 19").pages == "10-19"
    assert ris("BOOK", "C7 PMC9000001").pages == ""
    assert one("Article number,Title,Authors,Year\n1,Shade,Orlen M,2019\n").pages == ""


@pytest.mark.parametrize("before", ["Llanwren, UK", "Llanwren;\nwww.example.org/", "Llanwren     "])
def test_a_link_glued_to_the_line_before(before):
    record = ris("JOUR", "DB Scopus", f"N1 References: {before}UR  - {LINK}")
    assert (record.id, record.extra["N1"]) == ("2-s2.0-85000000001", (f"References: {before.strip()}",))


def test_other_glued_tags_and_text_that_is_like_them():
    record = ris("JOUR", "AB Lambs grew.KW  - sheepPY  - 2019")
    assert (record.abstract, record.keywords, record.year) == ("Lambs grew.", ("sheep",), 2019)
    assert ris("JOUR", "AB In JAPAN  - and (AD  - a disease)").abstract == "In JAPAN - and (AD - a disease)"


def test_no_tag_is_glued_in_what_wise_wrote():
    assert ris("JOUR", "AB Lambs grew.KW  - sheep", "C8 WISE pmid 00000000").abstract == "Lambs grew.KW - sheep"


@pytest.mark.parametrize("after", ["", "; Geographic Descriptors: U.K.; Update Code: 20190501"])
def test_econlits_keywords(after):
    record = ris("JOUR", f"N1 Accession Number: 0900001; Keywords: Hedges;  Wool Prices{after}", "KW Farms Q12")
    assert record.author_keywords == ("Hedges", "Wool Prices")
    assert set(record.keywords) == {"Farms Q12", "Hedges", "Wool Prices"}


@pytest.mark.parametrize("abstract", ["Lambs of }7 kg grew.", "Lambs {of {7 kg grew.", "Lambs {of} 7 kg} grew."])
@pytest.mark.parametrize("after", [(), ("year={2019}", "funding_text 1={None}")])
def test_a_stray_brace_in_a_bibtex_value(abstract, after):
    first, second = read_whole(bibtex("ARTICLE", f"abstract={{{abstract}}}", *after) + bibtex("BOOK", "year={2020}"))
    assert (first.abstract, first.year, second.year) == ("Lambs of 7 kg grew.", 2019 if after else None, 2020)


@pytest.mark.parametrize("field", ["abstract={Lambs grew", "abstract={Lambs {grew}, year={2019}"])
def test_a_bibtex_value_without_an_evident_end_is_rejected(field):
    records, rejected = read(bibtex("ARTICLE", field, "volume={4}") + bibtex("BOOK", "year={2020}"))
    assert ([record.year for record in records], len(rejected)) == ([2020], 1)
