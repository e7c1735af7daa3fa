"""Each way in which other tools have lost records, and each format's fields."""

import gzip
import io
import json
import zipfile
from pathlib import Path

import openpyxl
import pymarc
import pytest

from tests.helpers import read, read_whole, stored, write
from wise_shell import limits
from wise_shell.errors import SourceError
from wise_shell.model.records import Heading
from wise_shell.sources.inputs import Input
from wise_shell.sources.items import ReadOptions
from wise_shell.sources.reading import read_input, split_source

RIS = "TY  - JOUR\nID  - 1\nTI  - Café society\nAU  - Smith, K.\nPY  - 1974/03/01/\nKW  - Cafés\nER  - \n\n"
MEDLINE = """PMID- 12
TI  - Diet in kidney
      failure.
FAU - Smith, Kathleen
AU  - Smith K
DP  - 1999 Jan-Feb
MH  - *Kidney Failure, Chronic/diet therapy/*nursing
AID - 10.1000/abc [doi]
"""
CSV = 'Title,Authors,Year,Keywords\nCafé society,"Smith, K.; Jones, A.",1974,Cafés; Tea\nSecond,,1980,\n'


def article(number, title, more=""):
    return (
        f"<PubmedArticle><MedlineCitation><PMID>{number}</PMID><Article><ArticleTitle>{title}</ArticleTitle>{more}"
        "</Article></MedlineCitation></PubmedArticle>\n"
    )


def pubmed(*parts, prologue=""):
    return f'<?xml version="1.0"?>{prologue}\n<PubmedArticleSet>\n{"".join(parts)}</PubmedArticleSet>'


def marc(title):
    record = pymarc.Record(force_utf8=True)
    record.add_field(pymarc.Field("245", pymarc.Indicators("0", "0"), [pymarc.Subfield("a", title)]))
    return record.as_marc()


def titles(content, name="export"):
    return [record.title for record in read_whole(content, name)]


def test_ris_survives_a_mark_counters_links_and_a_missing_end():
    text = f"\ufeff{RIS}2.\nLink to the Ovid Full Text: http://x\n\nTY  - JOUR\nTI  - Last\nAB  - One.\nAB  - Two.\nKW  - a b\nc d\n"
    first, last = read_whole(text)
    assert (first.title, first.authors, first.year, first.keywords) == (
        "Café society",
        ("Smith, K.",),
        1974,
        ("Cafés",),
    )
    assert (last.abstract, last.keywords) == ("One. Two.", ("a b", "c d"))


def test_a_preamble_is_passed_over_and_an_unknown_tag_is_kept():
    (record,) = read_whole("Provider: X\nContent: text/plain\n\n" + RIS.replace("KW ", "ZZ "))
    assert record.extra["ZZ"] == ("Cafés",)


@pytest.mark.parametrize("gap", ["", "\n"])
def test_ovids_line_after_the_end_belongs_to_the_record(gap):
    text = "".join(
        f"{n}.\nTY  - JOUR\nT1  - Paper {n}\nER  -\n{gap}NL  - J {n}\n\nLink to the Ovid Full Text\n\n"
        for n in range(40)
    )
    pieces = split_source(write("ovid.ris", text), ReadOptions(), 100)
    assert len(pieces) > 10
    found = [item for piece in pieces for item in read_input(Input(piece))]
    assert [(record.title, record.extra) for record in found] == [
        (f"Paper {n}", {"NL": (f"J {n}",)}) for n in range(40)
    ]


def test_the_remains_of_a_record_are_not_added_to_the_one_before():
    first, remains = read_whole("TY  - JOUR\nTI  - One\nER  -\nKW  - Tea\nTY  - JOUR\nTI  - Two\nER  -\n")[:2]
    assert (first.keywords, remains.keywords) == ((), ("Tea",))


EMBASE = (
    "Title,Author Names,Source,Emtree Medical Index Terms (Major Focus),Emtree Drug Index Terms\n"
    'Wheeze,"Ames-Bell L., Cole E.B.",Lung (Basel) (2018) 45:4 SUPPL. 1 (769-785). Date of Publication: 1 Dec 2018,'
    '"asthma (congenital disorder, drug therapy)","salbutamol (oral drug administration), parathyrin (1-34)"\n'
)


def test_embase_packs_the_citation_and_the_subheadings_into_cells():
    (record,) = read_whole(EMBASE)
    assert record.authors == ("Ames-Bell L.", "Cole E.B.")
    assert (record.source, record.year, record.dates) == ("Lung (Basel)", 2018, {"published": "2018-12-01"})
    assert (record.volume, record.issue, record.pages) == ("45", "4", "769-785")
    assert record.keywords == ("salbutamol", "parathyrin (1-34)", "asthma")
    assert record.headings[-1] == Heading("asthma", True, ("congenital disorder", "drug therapy"))


@pytest.mark.parametrize("name", ["out.ris", "out.bib", "out.csv", "out.json"])
def test_emtree_subheadings_survive_an_export(wise, name):
    wise(write("embase.csv", EMBASE), "-e", "ALL()", "-e", f"/EXPORT 1 {name}")
    assert read_whole(Path(name))[0].keywords == ("salbutamol", "parathyrin (1-34)", "asthma")


def test_a_cell_may_hold_a_list_as_pandas_writes_it():
    (record,) = read_whole("""title,authors,keywords\nTea,"['Smith, K', ""O'Neil, P""]","['Ethics, Research']"\n""")
    assert (record.authors, record.keywords) == (("Smith, K", "O'Neil, P"), ("Ethics, Research",))


def test_a_file_named_ris_may_be_medline_or_enw():
    (record,) = read_whole(MEDLINE, "x.ris")
    assert (record.id, record.title, record.year, record.doi) == ("12", "Diet in kidney failure.", 1999, "10.1000/abc")
    assert record.headings == (Heading("Kidney Failure, Chronic", True, ("diet therapy", "nursing"), ("nursing",)),)
    assert record.keywords == record.major == ("Kidney Failure, Chronic",)
    assert titles("%0 Journal Article\n%T Tagged\n%A Smith, K\n%D 2001\n", "y.ris") == ["Tagged"]


def test_erics_nbib_has_its_number_in_oid():
    (record,) = read_whole("OWN - ERIC\nTI  - Schools\nOT  - Higher Education\nOID - EJ123456\nDP  - 2001\n")
    assert (record.id, record.keywords) == ("EJ123456", ("Higher Education",))


def test_eric_json_is_unescaped_and_and_others_is_no_author():
    document = {"id": "ED098271", "title": "R&amp;D &quot;now&quot;", "author": ["Smith, K.", "And Others"]}
    (record,) = read_whole(json.dumps({"response": {"numFound": 1, "docs": [document]}}))
    assert (record.id, record.title, record.authors) == ("ED098271", 'R&D "now"', ("Smith, K.",))


def test_eric_bulk_xml():
    (record,) = read_whole(
        '<records xmlns:dc="http://purl.org/dc/elements/1.1/" xmlns:eric="http://www.eric.ed.gov"><record><metadata>'
        '<dc:title>Schools</dc:title><dc:subject weight="MAJOR">Reading</dc:subject><dc:subject>Tests</dc:subject>'
        '<dc:identifier scheme="eric_accno">ED400001</dc:identifier><dc:date>1998-01-00</dc:date>'
        "<eric:keywords>Ohio</eric:keywords></metadata></record></records>"
    )
    assert (record.id, record.year, record.major) == ("ED400001", 1998, ("Reading",))
    assert set(record.keywords) == {"Reading", "Tests", "Ohio"}


def test_pubmed_xml_keeps_text_around_markup_and_books_among_articles():
    abstract = '<Abstract><AbstractText Label="AIM">One.</AbstractText><AbstractText Label="END">Two.</AbstractText></Abstract>'
    math = '<mml:math xmlns:mml="http://www.w3.org/1998/Math/MathML"><mml:mi>x</mml:mi></mml:math>'
    book = "<PubmedBookArticle><BookDocument><PMID>2</PMID><Book><BookTitle>A book</BookTitle></Book></BookDocument></PubmedBookArticle>"
    first, second = read_whole(pubmed(article(1, f"Of <i>E. coli</i> and {math} too", abstract), book))
    assert (first.title, second.title) == ("Of E. coli and x too", "A book")
    assert "One." in first.abstract
    assert "Two." in first.abstract


def test_delete_citation_acts_on_update(wise):
    wise("build", "P", write("a.xml", pubmed(article(1, "One"), article(2, "Two"))))
    done = wise("build", "P", "-U", write("b.xml", pubmed("<DeleteCitation><PMID>1</PMID></DeleteCitation>")))
    assert done.out.endswith("; 1 DELETED\n")
    assert list(stored("P")) == ["2"]


@pytest.mark.parametrize("entity", ['<!ENTITY e SYSTEM "secret.txt">', '<!ENTITY a "secret"><!ENTITY e "&a;&a;">'])
def test_xml_entities_are_never_expanded(wise, entity):
    write("secret.txt", "secret")
    text = pubmed(article(1, "A &e; title"), article(2, "Two"), prologue=f"<!DOCTYPE PubmedArticleSet [{entity}]>")
    done = wise(write("e.xml", text), "-e", "TITLE(secret$)", status=None)
    assert done.status in (1, 3)
    assert done.counts in ([], [0])


def test_bibtex_with_its_traps():
    records, rejects = read(
        """@string{j = "Journal"}
@article{k, title = {50% of R&D}, author = {K{\\'e}pes, G. and {\\L}ukasz Nowak}, month = apr, year = 1999, journal = j # " of X"}
@article{k, title = {Same key}}
@article{bad, title = {Unbalanced {, year = 2000}
@inproceedings{c, title = {Child}, crossref = {p}}
@proceedings{p, title = {Parent}, year = 2005}
"""
    )
    found = {record.title: record for record in records}
    assert list(found) == ["50% of R&D", "Same key", "Child", "Parent"]
    assert found["50% of R&D"].authors == ("Képes, G.", "Łukasz Nowak")
    assert (found["50% of R&D"].source, found["Child"].year) == ("Journal of X", 2005)
    assert [reject.place for reject in rejects] == ["export:4"]


def test_a_remark_between_bibtex_fields_hides_neither():
    (record,) = read_whole("@book{k,\n title = {One}, check this\n author = {Smith, K}\n}\n")
    assert (record.title, record.authors) == ("One", ("Smith, K",))


@pytest.mark.parametrize(
    "date", ["2004", "2004.0", "2,004", "2 004", "2004-03-25", "25/03/2004", "Mar 25, 2004", "25-Mar-04"]
)
def test_any_usual_spelling_of_a_date_gives_its_year(date):
    assert read_whole(f'Title,Year\nOne,"{date}"\n')[0].year == 2004


def test_marc_loses_only_the_record_with_a_bad_leader():
    records, rejects = read(marc("One") + b"x" * 24 + marc("Two")[24:] + marc("Three"))
    assert {"One", "Three"} <= {record.title for record in records}
    assert len(records) + len(rejects) == 3


def test_marc_records_with_only_a_number_and_a_title_stay_two(wise):
    records = [pymarc.Record(marc("Annual report")) for _ in range(2)]
    for number, record in enumerate(records):
        record.leader.type_of_record, record.leader.bibliographic_level = "a", "m"
        record.add_ordered_field(pymarc.Field("001", data=f"b{number}"))
    wise("build", "A", write("bare.mrc", b"".join(record.as_marc() for record in records)))
    assert sorted(record.label for record in stored("A").values()) == ["b0", "b1"]


def test_marc_that_claims_marc8_over_utf8():
    data = marc("Łódź")
    assert titles(data[:9] + b" " + data[10:]) == ["Łódź"]


def test_marc_in_a_national_encoding_is_noticed_and_can_be_named(wise):
    data = marc("xxxxx").replace(b"xxxxx", "Химия".encode("cp1251"))
    path = write("russian.mrc", data[:9] + b" " + data[10:])
    assert "--encoding" in wise("build", "A", path).err
    assert "--encoding" not in wise("build", "B", path, "--encoding", "cp1251").err
    assert [record.title for record in stored("B").values()] == ["Химия"]


@pytest.mark.parametrize(
    "content",
    [
        "FN Clarivate\nVR 1.0\nPT J\nAU Smith, K\nTI A\n   title\nPY 2001\nUT WOS:000000000000001\nER\n\nEF\n",
        "PT\tAU\tTI\tPY\nJ\tSmith, K\tA title\t2001\n",
        '[{"id": "x", "type": "book", "title": "A title", "author": [{"family": "Smith", "given": "K"}], "issued": {"date-parts": [[2001]]}}]',
        '{"id": "https://openalex.org/W1", "title": "A title", "publication_year": 2001, "authorships": [{"author": {"display_name": "Smith, K"}}]}\n',
        "<xml><records><record><ref-type name='Book'>6</ref-type><contributors><authors><author>Smith, K</author></authors></contributors>"
        "<titles><title><style>A title</style></title></titles><dates><year>2001</year></dates></record></records></xml>",
    ],
)
def test_other_formats_give_the_same_core_fields(content):
    assert [(r.title, r.authors, r.year) for r in read_whole(content)] == [("A title", ("Smith, K",), 2001)]


def zipped(data):
    with zipfile.ZipFile(buffer := io.BytesIO(), "w", zipfile.ZIP_DEFLATED) as archive:
        archive.writestr("inside.txt", data)
    return buffer.getvalue()


@pytest.mark.parametrize("text", [RIS, CSV])
@pytest.mark.parametrize(
    "saved",
    [
        lambda text: text.encode("utf-16"),
        lambda text: text.encode("cp1252"),
        lambda text: text.replace("\n", "\r\n").encode("utf-8-sig"),
        lambda text: text.replace("\n", "\r"),
        lambda text: gzip.compress(text.encode()),
        zipped,
    ],
)
def test_how_a_file_was_saved_makes_no_difference(text, saved):
    assert read_whole(saved(text)) == read_whole(text)


def test_nor_does_how_a_table_was_laid_out():
    untidy = 'My search\n\n TITLE ;authors;YEAR ;keywords\n;;;\nCafé society;"Smith, K.; Jones, A.";1974;"Cafés; Tea"\nSecond;;1980;\n'
    book = openpyxl.Workbook()
    for row in (
        ["Title", "Authors", "Year", "Keywords"],
        ["Café society", "Smith, K.; Jones, A.", 1974, "Cafés; Tea"],
        ["Second", None, 1980],
    ):
        book.active.append(row)
    book.save(buffer := io.BytesIO())
    assert read_whole(untidy) == read_whole(buffer.getvalue()) == read_whole(CSV)


def test_local_numbers_replace_nothing_and_a_second_load_adds_nothing(wise):
    files = [write(f"{n}.ris", RIS.replace("Café society", f"Title {n}")) for n in (1, 2)]
    assert "2 ADDED" in wise("build", "R", *files).out
    assert "0 ADDED, 0 REPLACED, 2 UNCHANGED" in wise("build", "R", "-U", "--again", *files).out


def test_a_damaged_record_is_reported_saved_and_counted(wise, tmp_path):
    broken = article(2, "Two").replace("</ArticleTitle>", "")
    source = write("p.xml", pubmed(article(1, "One"), broken, article(3, "Three")))
    done = wise("build", "P", source, "--rejects", "rejects", status=3)
    assert done.out == "READ 3 RECORDS: 2 ADDED, 0 REPLACED, 0 UNCHANGED, 1 REJECTED\n"
    assert "p.xml:4" in done.err
    assert broken.strip() in (tmp_path / "rejects/p.xml.rejects").read_text()


@pytest.mark.parametrize(
    ("content", "message"),
    [
        ("", "is empty"),
        (b"%PDF-1.7\n\x00\x01", "is a PDF"),
        ("<!DOCTYPE html><html>Sign in</html>", "login page"),
        ("Name,Shelf\nx,1,2\ny\n", "nor a table with a row of headers"),
        pytest.param(zipped(RIS)[:60], "cut off", id="zip"),
    ],
)
def test_a_file_that_is_no_export_is_named_as_such(content, message):
    with pytest.raises(SourceError, match=message):
        read(content)


def test_a_file_that_is_cut_off_says_so():
    records, (reject,) = read(pubmed(article(1, "One"), article(2, "Two"))[:-60])
    assert (len(records), "cut off" in reject.reason) == (1, True)


def test_any_table_can_be_read_through_a_definition(wise, shell):
    definition = 'prefix = "T"\ndisplay = ["title", "Shelf"]\n[columns]\nid = "No"\ntitle = "Name"\n[auxiliary]\nshelf = "Shelf"\n'
    wise(
        "build",
        "T",
        write("t.csv", "No,Name,Shelf\n1,Hammer,Top\n2,Saw,Low\n"),
        "--define",
        write("t.toml", definition),
    )
    done = shell("T", "SHELF(top)", "/PRINT", "/HELP")
    assert "T1\nHammer\nTop\n" in done.out
    assert "SHELF( )" in done.out
    assert (
        "Did you mean prefix" in wise("build", "U", "t.csv", "--define", write("u.toml", 'prefx = "T"'), status=1).err
    )


@pytest.mark.parametrize(("extra", "rejected"), [(-1000, 0), (1000, 1)])
def test_the_limit_on_a_record(wise, extra, rejected):
    large = f"TY  - JOUR\nTI  - Large\nZZ  - {'x' * (limits.RECORD_BYTES + extra)}\nER  - \n"
    assert (
        f"{rejected} REJECTED" in wise("build", "L", write("l.ris", large + RIS), "--jobs", 1, status=3 * rejected).out
    )


def test_an_archives_directory_is_not_read_again_for_each_member(monkeypatch):
    with zipfile.ZipFile(path := Path("many.zip"), "w", zipfile.ZIP_DEFLATED) as archive:
        for number in range(30):
            archive.writestr(f"{number}.ris", RIS.replace("Café society", str(number)))
    opened, open_archive = [], zipfile.ZipFile
    monkeypatch.setattr(zipfile, "ZipFile", lambda file: opened.append(file) or open_archive(file))
    assert titles(path) == [str(number) for number in range(30)]
    assert len(opened) < 4


def test_the_limits_on_an_archive(monkeypatch):
    monkeypatch.setattr(limits, "ARCHIVE_FREE_BYTES", 200_000)
    monkeypatch.setattr(limits, "ARCHIVE_MEMBERS", 1)
    for pack in (zipped, gzip.compress):
        assert titles(pack(RIS.encode().ljust(200_000))) == ["Café society"]
        with pytest.raises(SourceError, match="limit of 200 times"):
            read(pack(RIS.encode().ljust(200_001)))
    with zipfile.ZipFile(path := write("two.zip", zipped(RIS)), "a") as archive:
        archive.writestr("second.txt", RIS)
    with pytest.raises(SourceError, match="files"):
        read(path)


@pytest.mark.parametrize(
    ("text", "exported", "retyped"),
    [
        (RIS, "  - ", "\xa0 - "),
        (RIS, "TI  - ", "TI\xa0\xa0-\xa0"),
        (RIS, "  - ", "  \u2013 "),
        (MEDLINE, "TI  - ", "TI\xa0 \u2013 "),
        (MEDLINE, "PMID- ", "PMID\u2011\xa0"),
        ("FN Web of Science\nVR 1.0\nPT J\nAU Smith, K\nTI Tea\nER\nEF\n", "TI ", "TI\xa0"),
    ],
)
def test_tags_survive_a_web_page_or_word_processor(text, exported, retyped):
    (record,) = read_whole(text)
    assert record.title
    assert read_whole(text.replace(exported, retyped)) == [record]


def test_a_wrapped_sentence_with_a_dash_is_no_tag():
    (record,) = read_whole("TY  - JOUR\nTI  - Trade in the\nUS \u2013 China dispute\nER  - \n")
    assert record.title == "Trade in the US \u2013 China dispute"


def test_text_that_only_ends_in_commas_is_not_taken_for_a_table():
    with pytest.raises(SourceError, match="not an export in any format"):
        read_whole('// a comment\n{\n "numFound": 3,\n "start": 0,\n')


def test_marc_with_padding_inside_a_subfield_is_read():
    assert titles(marc("Tea" + " " * 200 + "and cakes : / ")) == ["Tea and cakes"]
