"""An export for each reader, in which a record with many fields stands between plain ones."""

import json
from typing import NamedTuple

import pymarc

from tests.sources.samples import EXPORTS

TITLE = "Hedgerow shade"
_BEFORE, _AFTER = ("Wool yield", "Lamb growth"), ("Upland drains", "Winter feed")
PLAIN_TITLES = (*_BEFORE, *_AFTER)


class Export(NamedTuple):
    """A file in three parts. `patterns` match real files of the same kind in the corpus."""

    before: bytes
    middle: bytes
    after: bytes
    patterns: tuple[str, ...] = ()
    name: str = "export"

    @property
    def whole(self):
        return self.before + self.middle + self.after


def _export(head, plain, middle, tail="", *patterns, name="export"):
    """`plain` is a record with TITLE! where its title goes, and #! for a digit of its own."""
    first, second, third, fourth = (
        plain.replace("TITLE!", title).replace("#!", str(at)) for at, title in enumerate(PLAIN_TITLES, 1)
    )
    return Export((head + first + second).encode(), middle.encode(), (third + fourth + tail).encode(), patterns, name)


def _table(header, plain, middle, *patterns):
    return _export(header + "\n", plain + "\n", middle + "\n", "", *patterns, name="export.csv")


def _json(head, plain, middle, tail, *patterns):
    export = _export(head, json.dumps(plain) + ",\n", json.dumps(middle, indent=1) + ",\n", "", *patterns)
    return export._replace(after=export.after.removesuffix(b",\n") + tail.encode())


def _marc():
    record = pymarc.Record(force_utf8=True, leader="00000nam a2200000 a 4500")
    record.add_field(pymarc.Field("001", data="ocm01"), pymarc.Field("008", data=f"{'190101s2019':35}eng d"))
    for line in (
        *("020 a9780000000002", "041 aengfre", "100 aOrlen, M.,|cJr.", f"245 a{TITLE} :|bé /|cby M. Orlen."),
        *("650 aSheep|xdiet therapy|zWales.", "710 aHill Flock Trust", "880 6245-01|aТень", "856 uhttp://example.org"),
    ):
        subfields = [pymarc.Subfield(part[0], part[1:]) for part in line[4:].split("|")]
        record.add_field(pymarc.Field(line[:3], pymarc.Indicators("0", "2"), subfields))
    return Export(EXPORTS["marc"](*_BEFORE), record.as_marc(), EXPORTS["marc"](*_AFTER), ("marc/*",))


_CSL = {
    "id": "orlen2019",
    "type": "article-journal",
    "title": TITLE,
    "author": [{"family": "Brask", "given": "Ivo", "non-dropping-particle": "van"}, {"literal": "Hill Flock Trust"}],
    "issued": {"date-parts": [[2019, 5, 4]]},
    "keyword": "sheep, Asthma/drug therapy",
    "page": "10-19",
    "language": "en; fr",
}
_CROSSREF = _CSL | {
    "DOI": "10.5555/uf.9",
    "title": [TITLE],
    "subtitle": ["a trial"],
    "author": [{"family": "Orlen", "given": "M", "affiliation": [{"name": "Hill Academy"}]}],
    "container-title": ["Series", "Upland Farming"],
    "published-online": {"date-parts": [[2018, 12]]},
    "abstract": "<jats:title>Abstract</jats:title><jats:p>CO<jats:sub>2</jats:sub> &amp; lambs</jats:p>",
}
_OPENALEX = {
    "id": "https://openalex.org/W9",
    "title": TITLE,
    "publication_year": 2019,
    "ids": {"pmid": "https://pubmed.ncbi.nlm.nih.gov/90000009"},
    "authorships": [{"author": {"display_name": "Maya Orlen"}, "institutions": [{"display_name": "Hill Academy"}]}],
    "primary_location": {"source": {"display_name": "Upland Farming", "issn": ["1234-5679"]}},
    "abstract_inverted_index": {"Lambs": [0], "grew": [1]},
    "mesh": [{"descriptor_name": "Sheep", "qualifier_name": "growth", "is_major_topic": True}],
    "biblio": {"volume": "4", "first_page": "10"},
}
_OWN = {
    "id": "90000009",
    "scheme": "pmid",
    "title": TITLE,
    "authors": ["Orlen, M"],
    "year": 2019,
    "keywords": ["Sheep"],
    "headings": [{"name": "Sheep", "major": True, "subheadings": ["growth"]}],
    "dates": {"published": "2019-05-04"},
    "keys": {"SHELF": ["B17"]},
    "columns": [{"tag": "pen", "function": "PEN", "separator": ";"}],
    "extra": {"pen": ["1; 2"], "VERSION": ["2"]},
}
_OVID_LINK = "http://ovidsp.ovid.com/ovidweb.cgi?T=JS&D=emed20&AN=2019000009"
_MARCXML = (
    '<record><leader>00000nam a2200000 a 4500</leader><controlfield tag="001">9</controlfield>\n'
    f'<datafield tag="245"><subfield code="a">{TITLE}</subfield></datafield>\n'
    '<datafield tag="650" ind2="2"><subfield code="a">Sheep</subfield><subfield code="x">genetics</subfield>'
    "</datafield></record>\n"
)
_PLAIN_MARCXML = '<record><datafield tag="245"><subfield code="a">TITLE!</subfield></datafield></record>\n'
_HARVESTED = "<record><header><identifier>oai:1</identifier></header><metadata>\n{}</metadata></record>\n"

READERS = {
    "ris": _export(
        "",
        "TY  - JOUR\nTI  - TITLE!\nPY  - 2019\nER  - \n\n",
        f"TY  - CONF\nTI  - {TITLE}\nAU  - Orlen, M.T., Jr.\nA2  - Brask I [Ed]\nPY  - 2019/05/04\nC3  - Papers\n"
        "AB  - CO<sub>2</sub> &amp; $\\alpha$\ngrew.\nKW  - *Asthma/dt [Drug Therapy]\nSP  - 10\nC7  - e12\n"
        "N1  - Accession Number: 0900001; Keywords: Hedges; Language: French\nDB  - Scopus\nM3  - Review\n"
        f"DO  - 10.5555/uf.9\nUR  - https://www.scopus.com/r?eid=2-s2.0-85000000009\nL2  - {_OVID_LINK}\nER  - \n\n",
        "",
        *("ris/*", "vendors/*.ris"),
    ),
    "medline": _export(
        "",
        "PMID- 9000000#!\nOWN - NLM\nDP  - 2019\nTI  - TITLE!\nSO  - Upl Farm.\n\n",
        f"PMID- 90000009\nOWN - NLM\nDP  - 2019 May-Jun\nTI  - {TITLE}\nAB  - Lambs\n      grew.\nFAU - Orlen, Maya\n"
        "AU  - Orlen M\nCN  - Hill Flock Trust\nMH  - *Sheep/growth/*genetics\nRN  - 50-78-2 (Aspirin)\n"
        "AID - 10.5555/uf.9 [doi]\nEDAT- 2019/05/04 06:00\nPG  - 10-9\nSO  - Upl Farm. 2019.\n\n",
        "",
        *("medline/*", "eric-nbib/*"),
    ),
    "wos": _export(
        "FN Clarivate\nVR 1.0\n",
        "PT J\nTI TITLE!\nPY 2019\nUT WOS:0#!\nER\n\n",
        f"PT J\nAU Orlen, M\n   Brask, I\nCA Hill Flock Trust\nTI {TITLE}\nDT Article; Early Access\nDE sheep; wool\n"
        "C1 [Orlen, M] Hill Acad.\nC3 Hill Academy; Wool\n   Trust\nPD MAY 4\nPY 2019\nAR e12\nUT WOS:09\nER\n\n",
        "EF\n",
        "wos/*",
    ),
    "enw": _export(
        "",
        "%0 Book\n%T TITLE!\n%D 2019\n\n",
        f"%0 Conference Proceedings\n%T {TITLE}\n%A Orlen, M\n%D 2019\n%3 Papers\n%K sheep, wool\n%P 10-19\n"
        "%R 10.5555/uf.9\n%X Lambs\n\ngrew.\n%8 May 4\n\n",
        "",
        "enw/*",
    ),
    "bibtex": _export(
        '@string{uf = "Upland Farming"}\n',
        "@book{k#!,\n  title = {TITLE!},\n  year = 2019\n}\n\n",
        f'@article{{k9,\n  title = {{{TITLE}}},\n  author = {{M{{\\"u}}ller, A. and {{Hill Trust}} and A. {{Roca Vidal}}}},\n'
        '  journal = uf # " Notes",\n  abstract = {CO$_2$ \\textit{fell} 5\\%},\n  keywords = {sheep; wool},\n'
        "  crossref = {k1},\n  doi = {10.5555/uf\\_9},\n  month = may,\n  year = 2019\n}\n\n",
        "",
        "bibtex/*",
    ),
    "ovid-text": _export(
        "Database: Embase <1974 to 2024>\n\n",
        "<#!. >\nVN  - Ovid Technologies\nUI  - 60000000#!\nTI  - TITLE!\nYR  - 2019\n\n",
        f"<9. >\nVN  - Ovid Technologies\nDB  - Ovid MEDLINE(R)\nUI  - 90000009\nTI  - {TITLE}\nAU  - Orlen M\n"
        "FA  - Orlen, Maya [Author]\nSO  - Upland Farming. 4(2):10-9, 2019 May 04.\nAS  - Upl Farm. 4(2):10-9, 2019.\n"
        "MH  - *Asthma/dt [Drug Therapy]\nRN  - 0 (Aspirin)\nIN  - Orlen, Maya. Hill Academy\nID  - 10.5555/uf.9 [doi]\n"
        "XL  - http://example.org/r?sid=OVID:medline&volume=4&pages=10\n\n",
        "",
        "vendors/*.ovd",
    ),
    "ovid-labels": _export(
        "",
        "<#!>\nUnique Identifier\n  9000000#!\nTitle\n  TITLE!\nYear of Publication\n  2019\n\n",
        f"<9>\nUnique Identifier\n  90000009\nTitle\n  {TITLE}\nDatabase\n  Journals@Ovid\nAuthors\n  Orlen, Maya MD;"
        "  Brask I.\nSource\n  Upland Farming August 2019;4(2):10-19\nSubject Headings\n  Sheep/\n  Wool.\n\n",
    ),
    "cochrane": _export(
        "",
        "Record ##! of 5\nID: CN-9000000#!\nTI: TITLE!\nYR: 2019\n\n",
        f"Record #9 of 5\nID: CN-90000009\nAU: Van Orlen Maya T\nAU: Brask I\nTI: {TITLE}\nSO: Upland Farming\n"
        "YR: 2019\nXR: PUBMED 90000009\nKY: Humans[checkword]; *Diet [methods] [standards]\nAB: Lambs\nAIM: grew.\n"
        "DOI: 10.1002/14651858.CD900009.pub2\nUS: https://example.org/central/CN-90000009/full\n\n",
        "",
        "vendors/cochrane.txt",
    ),
    "pubmed-xml": _export(
        '<?xml version="1.0"?>\n<PubmedArticleSet>\n',
        "<PubmedArticle><MedlineCitation><PMID>9000000#!</PMID><ArticleTitle>TITLE!</ArticleTitle></MedlineCitation>"
        "</PubmedArticle>\n",
        '<PubmedArticle>\n<MedlineCitation Status="MEDLINE">\n<PMID Version="2">90000009</PMID>\n'
        f"<PubDate><Year>2019</Year><Month>5</Month></PubDate>\n<ArticleTitle>{TITLE}</ArticleTitle>\n"
        '<Abstract><AbstractText Label="AIM">CO<sub>2</sub></AbstractText></Abstract>\n<AuthorList><Author>'
        "<LastName>Orlen</LastName><ForeName>M</ForeName></Author></AuthorList>\n<MeshHeading><DescriptorName>Sheep"
        '</DescriptorName><QualifierName MajorTopicYN="Y">genetics</QualifierName></MeshHeading>\n</MedlineCitation>\n'
        '<ArticleId IdType="doi">10.5555/uf.9</ArticleId>\n</PubmedArticle>\n',
        "<DeleteCitation><PMID>8</PMID></DeleteCitation></PubmedArticleSet>\n",
        "pubmed-xml/*.xml",
    ),
    "endnote-xml": _export(
        "<xml><records>",
        "<record><titles><title>TITLE!</title></titles></record>",
        '<record><rec-number>9</rec-number><ref-type name="Conference Paper">47</ref-type><contributors><authors>'
        f"<author><style>Orlen, M</style></author></authors></contributors><titles><title>{TITLE}</title></titles>"
        "<keywords><keyword>sheep&#13;wool</keyword></keywords><dates><year>2019</year><pub-dates><date>May</date>"
        "</pub-dates></dates><custom3>Papers</custom3></record>",
        "</records></xml>\n",
        "endnote-xml/*",
    ),
    "ebsco-xml": _export(
        "<records>\n",
        '<rec><header shortDbName="aph" uiTerm="9000#!"><atl>TITLE!</atl></header></rec>\n',
        '<rec resultID="9">\n<header shortDbName="psyh" longDbName="APA PsycInfo" uiTerm="2019-00009-001">\n'
        '<bkinfo><btl>Farms</btl><aug><au>Brask, I</au></aug></bkinfo>\n<dt year="2019" month="05" day="04">May</dt>\n'
        f'<ui type="pmid">NLM90000009</ui><ppf>10</ppf><ppct>9</ppct>\n<tig><atl>{TITLE}</atl></tig>\n<au>Orlen, M</au>'
        '<su><subj type="major">Sheep</subj></su><ab>Lambs <i>grew</i>.</ab>\n</header>\n</rec>\n',
        "</records>\n",
        "vendors/ebsco*.xml",
    ),
    "eric-xml": _export(
        '<response><result name="response" numFound="5">\n',
        '<doc><str name="id">EJ90000#!</str><str name="title">TITLE!</str></doc>\n',
        f'<doc>\n<str name="id">EJ900009</str>\n<str name="title">{TITLE}</str>\n<arr name="author"><str>Orlen, M</str>'
        '</arr>\n<int name="publicationdateyear">2019</int>\n</doc>\n',
        "</result></response>\n",
        "eric-api-xml/*",
    ),
    "eric-bulk": _export(
        '<records xmlns:dc="http://eric.ed.gov/dc">\n',
        '<record><metadata><dc:identifier scheme="eric_accno">EJ90000#!</dc:identifier><dc:title>TITLE!</dc:title>'
        "</metadata></record>\n",
        f'<record>\n<metadata>\n<dc:identifier scheme="eric_accno">EJ900009</dc:identifier>\n<dc:title>{TITLE}</dc:title>'
        '\n<dc:subject weight="MAJOR">Sheep</dc:subject>\n<dc:date>2019</dc:date>\n</metadata>\n</record>\n',
        "</records>\n",
    ),
    "marcxml": _export(
        '<collection xmlns="http://www.loc.gov/MARC21/slim">', _PLAIN_MARCXML, _MARCXML, "</collection>\n", "marcxml/*"
    ),
    "marc-harvest": _export(
        '<OAI-PMH xmlns:m="http://www.loc.gov/MARC21/slim"><ListRecords>',
        _HARVESTED.format(_PLAIN_MARCXML),
        _HARVESTED.format(_MARCXML),
        "</ListRecords></OAI-PMH>\n",
    ),
    "marc": _marc(),
    "csl": _json("[", {"id": "k#!", "type": "book", "title": "TITLE!"}, _CSL, "]\n", "csl-json/*"),
    "crossref": _json(
        '{"status": "ok", "message": {"total-results": 5, "items": [',
        {"DOI": "10.5555/uf.#!", "title": ["TITLE!"]},
        _CROSSREF,
        "]}}\n",
        "vendors/crossref.json",
    ),
    "openalex": _json(
        '{"meta": {"count": 5}, "results": [', {"id": "https://openalex.org/W#!", "title": "TITLE!"}, _OPENALEX, "]}\n"
    ),
    "eric-json": _json(
        '{"response": {"numFound": 5, "docs": [',
        {"id": "EJ90000#!", "title": "TITLE!", "subject": ["Sheep"]},
        {"id": "EJ900009", "title": TITLE, "author": ["Orlen, M"], "publicationdateyear": 2019, "issn": ["ISSN-1"]},
        "]}}\n",
    ),
    "json-lines": _export("", '{"id": "A#!", "title": "TITLE!", "authors": []}\n', json.dumps(_OWN) + "\n"),
    "scopus-csv": _table(
        "Authors,Title,Year,Source title,Art. No.,Abstract,Author Keywords,Document Type,EID",
        "Orlen M.,TITLE!,2019,Upland Farming,,,,Article,2-s2.0-8500000000#!",
        f'"Orlen M., Brask I.",{TITLE},2019,Upland Farming,e12,"Lambs ""grew"",\nfast.",sheep; wool,Review,2-s2.0-85',
        *("csv/*", "tsv/*", "eric-csv/*", "vendors/*.csv"),
    ),
    "ovid-table": _table(
        "ORN,VN,DB,UI,TI,AU,SO,MH,IN,DO",
        "#!,Ovid Technologies,Embase,60000000#!,TITLE!,Orlen M.,,,,",
        f'9,Ovid Technologies,Embase <1974 to 2024>,2019000009,{TITLE},"Orlen M.\n\nBrask I.","Upland Farming. 4 (2) '
        '(pp 10-19), 2019. Date of Publication: May 2019.","*asthma / *side effect\nsheep",(Orlen) Hill,10.5555/uf.9',
        "pairs/*ovid*/export.csv",
    ),
    "embase-by-row": _export(
        '"SEARCH QUERY","sheep"\n\n',
        '"TITLE","TITLE!"\n"AUTHOR NAMES","Orlen M."\n"PUI","L60000000#!"\n\n',
        f'"TITLE","{TITLE}"\n"AUTHOR NAMES","Orlen M.","Brask I."\n"SOURCE","Upl Farm (2019) 4:2 (10-19). Date of '
        'Publication: 4 May 2019"\n"EMTREE MEDICAL INDEX TERMS (MAJOR FOCUS)","asthma (drug therapy)","sheep"\n'
        '"ABSTRACT","Lambs\ngrew."\n"MEDLINE PMID","90000009"\n"PUI","L600000009"\n\n',
        "",
        "vendors/embase-by-row.csv",
        name="export.csv",
    ),
    "trials": _table(
        "NCT Number,Study Title,Study URL,Brief Summary,Conditions,Interventions,Sponsor,Other IDs,Start Date",
        "NCT9999990#!,TITLE!,,,Asthma,,Hill Trust,,2019-05",
        f'NCT99999909,{TITLE},https://example.org/9,"Lambs,\n\n* grew",Asthma|Gout,DRUG: Aspirin|OTHER: Shade,Hill,'
        '9|A,"May 4, 2019"',
        "vendors/ctg.csv",
    ),
    "any-table": _table(
        "Name,Kind,Foods,Price,Sown,Year,Author",
        'TITLE!,field,"hay, oats",#!.50,2024-03-0#!,2019,Orlen M',
        f'{TITLE},hedge,"hay, clover","$1,234",2024-03,2020,"Brask, Ivo; Quill E"',
    ),
    "access": _export(
        "*LIB\n*CATEGORY NAMES\nA Farming\n*END CATEGORY NAMES\n*ACCESSION ENTRIES\n",
        "B#! TITLE!\n",
        f"{'B9 $Orlen, M. ' + TITLE:77}A\n+1945. On @sheep.\n",
        "*END ACCESSION ENTRIES\n",
    ),
}
