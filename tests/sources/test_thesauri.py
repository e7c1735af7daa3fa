import zipfile

import pytest

from tests.helpers import jsonl, paper, write

TABLE = "Pets,NT,Cats\nKittens,BT,Cats\nFelines,USE,Cats\nCats,SN,Small and furry.\n"
TREES = "Pets;A01\nCats;A01.1\nKittens;A01.1.5\nStones;A02\n"
MESH = "<DescriptorRecordSet>{}</DescriptorRecordSet>".format(
    "".join(
        f"<DescriptorRecord><DescriptorName><String>{name}</String></DescriptorName>"
        f"<TreeNumberList><TreeNumber>{number}</TreeNumber></TreeNumberList></DescriptorRecord>"
        for name, number in (line.split(";") for line in TREES.split())
    )
)
ERIC = "<Nstein><Terms>{}</Terms></Nstein>".format(
    "".join(
        f'<Term><Name>{name}</Name><Relationships><Relationship type="NT"><Is>{below}</Is></Relationship></Relationships></Term>'
        for name, below in (("Pets", "Cats"), ("Cats", "Kittens"))
    )
)


@pytest.fixture(autouse=True)
def pets(wise):
    words = ("Pets", "Cats", "Kittens", "Stones")
    wise("build", "P", jsonl("p.jsonl", [paper(n, keywords=(word,)) for n, word in enumerate(words, 1)]))


@pytest.mark.parametrize("content", [TABLE, TREES, MESH, ERIC])
def test_a_thesaurus_is_added_alone_and_travels_on_tape(wise, shell, content):
    wise("build", "P", "-U", "--thesaurus", write("thesaurus", content))
    wise("catalog", "dump", "P", "--tape", "p.tap")
    assert shell("p.tap", "EXPLODE(pets)", "EXPLODE(cats)").counts == [3, 2]


def test_an_entry_is_shown_as_a_tree_and_an_entry_term_leads_to_it(wise, shell):
    wise("build", "P", "-U", "--thesaurus", write("thesaurus", TABLE))
    done = shell("P", "/THESAURUS felines", "Felines")
    assert "Cats (1, exploded 2)\n|  Small and furry.\n+- BROADER\n|  +- Pets (1, exploded 3)\n" in done.out
    assert 'use "Cats" (1)' in done.err


def test_every_thesaurus_in_an_archive_is_read(wise, shell):
    with zipfile.ZipFile("terms.zip", "w") as archive:
        for name, content in {
            "terms.txt": "Free to use.",
            "a.csv": "Pets,NT,Cats\n",
            "b.csv": "Cats,NT,Kittens\n",
        }.items():
            archive.writestr(name, content)
    wise("build", "P", "-U", "--thesaurus", "terms.zip")
    assert shell("P", "EXPLODE(pets)").counts == [3]


def test_a_damaged_thesaurus_is_refused_by_line(wise):
    assert "thesaurus:5" in wise("build", "P", "-U", "--thesaurus", write("thesaurus", TREES + "oops\n"), status=1).err


MESH_IN_ASCII = """\
*NEWRECORD
RECTYPE = D
MH = Myocardial Infarction
PRINT ENTRY = Heart Attack|T047|NON|EQV|NLM (2000)|990101|abcdef
ENTRY = Infarct, Myocardial
MN = C14.280
MS = Death of heart muscle.
UI = D000001

*NEWRECORD
MH = Shock, Cardiogenic
MN = C14.280.750

*NEWRECORD
MH = Aspirin
PA = Analgesics
MN = D02.455
"""


def test_mesh_in_ascii_gives_entry_terms_trees_and_drug_actions(wise):
    records = [paper(1, keywords=("Shock, Cardiogenic",)), paper(2, substances=("Aspirin",)), paper(3, "heart")]
    wise("build", "D", jsonl("r.jsonl", records), "--thesaurus", write("d2025.bin", MESH_IN_ASCII))
    done = wise("D", "--dialect", "pubmed", "-e", "heart attacks", "-e", '"heart attacks"', "-e", "analgesics[pa]")
    assert done.counts == [1, 0, 1]
    assert '"myocardial infarction"[MeSH Terms]' in done.err
    cut = write("cut.bin", MESH_IN_ASCII + "MN")
    assert "cut.bin:18" in wise("build", "D", "-U", "--thesaurus", cut, status=1).err
