"""Strategies from published reviews, and the exports that their vendors returned."""

import csv
import re

import pytest

from tests.query.library import session_of, with_mesh
from wise_shell import Session, WiseError, open_database
from wise_shell.query.registry import DIALECTS

UNMATCHED = "never closed|closes none"
# Every strategy that is refused, and why. All the others run.
REFUSED = {
    "appendices/ovid": {
        "embase-osanto2024": "can stand beside adj",
        "embase-t2d-remission": UNMATCHED,
        "medline-polyglot-example-5": "<RCT Filter>",
        "psycinfo-kulchycki2024": "methodology codes",
    },
    "appendices/pubmed": dict.fromkeys(
        ("blackwater", "iifo", "jacobsen2018", "metapsy-ptsd-mdmactr", "scheepers2020"), UNMATCHED
    )
    | {"nmn-nr": "limit Clinical Trial or RCT"},
    "appendices/ebsco": {
        "blackwater-cinahl": UNMATCHED,
        "blackwater-medline": "has no number",
        "metapsy-suicide": UNMATCHED,
    },
    "appendices/cochrane": {
        "faluyi2010": "Ovid's syntax",
        "iifo": UNMATCHED,
        "mcguinness2019": "NEAR2",
        "nmn-nr": "'Limit' is Ovid's",
        "soong2025": UNMATCHED,
    },
    "appendices/embase": {"blackwater": UNMATCHED, "sore-throat-2011": "does not fit"},
    "appendices/scopus": {"ecto-a": "subject areas", "ecto-c": "subject areas", "nmn-nr": "Limit:"},
    "appendices/wos": {"nmn-nr": "Refined by", "remimazolam": "does not fit"},
    "appendices/proquest": {"srws-rct-filter-dialog": "OR needs a term"},
    "strategies/ovid": {
        "CD007868": "no set 26",
        "CD009263": "PubMed's syntax",
        "CD011134": "maximizes",
        "CD012521": "does not fit",
        "CD012930": "no set 18",
    },
    "strategies/pubmed": {"CD007394": UNMATCHED, "CD009020": "references = 1551", "CD011912": "does not fit"},
}
# Where WISE finds fewer than the manifest's `reachable`. That figure needs the entry terms that mtrees lacks, and
# PubMed's related words.
FEWER = {"phobia-pubmed": 34}


def run(database, dialect, text):
    return [*session_of(database, dialect, text).sets.values()][-1]


@pytest.mark.parametrize("folder", REFUSED)
def test_a_strategy_runs_unedited_or_is_refused_for_its_own_fault(corpus, medline, folder):
    refused = {}
    for path in sorted((corpus / folder).glob("*.txt")):
        try:
            run(medline, folder.partition("/")[2], path.read_text(encoding="utf-8"))
        except WiseError as error:
            refused[path.stem] = str(error)
    assert refused.keys() == REFUSED[folder].keys()
    assert [name for name, why in REFUSED[folder].items() if not re.search(why, refused[name])] == []


@pytest.mark.parametrize("share", range(3))
def test_a_strategy_finds_what_its_vendor_returned(corpus, share):
    with (corpus / "pairs/MANIFEST.tsv").open(encoding="utf-8") as table:
        pairs = list(csv.DictReader(table, delimiter="\t"))[share::3]
    for pair in pairs:
        folder = corpus / "pairs" / pair["name"]
        # The export lacks the fields that these refinements need.
        text = re.sub(r"AND\s+\( LIMIT-TO.*", "", (folder / "strategy.txt").read_text(encoding="utf-8"))
        export, has_headings = next(folder.glob("export.*")), DIALECTS[pair["dialect"]].writing.heading
        with with_mesh(corpus, export) if has_headings else open_database(export) as database:
            found = len(run(database, pair["dialect"], text))
        assert found >= FEWER.get(pair["name"], int(pair["reachable"])), pair["name"]


def scanned(path):
    """Each record of a MEDLINE file as its values by tag, read without WISE."""
    for block in re.split(r"\n(?=PMID- )", path.read_text(encoding="utf-8")):
        record = {}
        for tag, value in re.findall(r"(?m)^([A-Z]{2,4}) *- (.*)", re.sub(r"\s*\n {6}", " ", block)):
            record.setdefault(tag, []).append(value.strip())
        yield record


def has(pattern, *tags):
    return lambda record: any(re.search(pattern, value, re.IGNORECASE) for tag in tags for value in record.get(tag, ()))


@pytest.mark.parametrize(
    ("line", "test"),
    [
        ("blue light[tiab]", has(r"\bblue\W+light\b", "TI", "AB", "OT", "OAB")),
        ("photo*[ti]", has(r"\bphoto", "TI")),
        ("dermatology[ad]", has(r"\bdermatology\b", "AD")),
        ("humans[mh:noexp]", has(r"^\*?Humans$", "MH")),
        ("acne vulgaris/drug therapy[mh:noexp]", has(r"^\*?Acne Vulgaris/(.*/)?\*?drug therapy", "MH")),
        ("acne vulgaris[majr:noexp]", has(r"^(\*Acne Vulgaris|Acne Vulgaris/.*\*)", "MH")),
        ("review[pt:noexp]", has(r"^Review$", "PT")),
        ("medline[sb]", has(r"^MEDLINE$", "STAT")),
        ("hasabstract", has(".", "AB", "OAB")),
        ("haskeyword", has(".", "OT")),
        ("hascommentin", has(".", "CIN")),
        ("england[pl]", has("^England$", "PL")),
        ("2015:2019[crdt]", has("^201[5-9]", "CRDT")),
        ("2015:2019[mhda]", has("^201[5-9]", "MHDA")),
        ("gold m[1au]", lambda record: record.get("AU", [""])[0].startswith("Gold M")),
    ],
)
def test_a_pubmed_count_agrees_with_a_scan_of_the_file(corpus, medline, line, test):
    wanted = {
        record["PMID"][0] for record in scanned(corpus / "medline/blue-light.nbib") if "PMID" in record and test(record)
    }
    assert wanted
    assert {record.id for record in Session(medline, "pubmed").search(line)} == wanted
