import msgspec
import pytest

from tests.helpers import jsonl
from wise_shell import Record
from wise_shell.dedup.comparing import compare
from wise_shell.dedup.decisions import Decisions
from wise_shell.dedup.grouping import groups
from wise_shell.model.records import find_doi

TITLE = "Aspirin for the prevention of stroke in older adults"
PAPER = Record(
    title=TITLE, authors=("Smith, Kathleen", "Jones, Al"), year=2010, source="Journal of Neurology",
    volume="12", issue="3", pages="1297-1306", types=("Journal Article",),
)  # fmt: skip
NOWHERE = {"volume": "", "issue": "", "pages": ""}


def version(**changes):
    return msgspec.structs.replace(PAPER, **changes)


def works(*records):
    found = groups(compare(enumerate(records)), Decisions(), {})
    return len(records) - sum(len(group.members) - 1 for group in found)


@pytest.mark.parametrize(
    "changes",
    [
        {"title": TITLE.upper() + ". [Review] [40 refs]", "authors": ("Smith K", "Jones A"), "pages": "1297-306"},
        {"title": TITLE.replace("prevention", "preventoin"), "source": "J Neurol"},
        {"title": "[Aspirina para prevenir el ictus]"},
        {"pages": "Suppl-306"},
        {"year": 2009},
        {"pages": "2010"},
        {"title": f"{TITLE}: a review", "authors": ("Smith K.Jones A.",)},
        {"source": "Zeitschrift für Nervenheilkunde", "volume": ""},
        {"source": "Journal of Neurology.12 (3) (no pagination)", "volume": "", "pages": ""},
        NOWHERE,
    ],
)
def test_one_work(changes):
    assert works(PAPER, version(**changes)) == 1


@pytest.mark.parametrize(
    ("first", "second"),
    [
        ({"doi": "10.1000/s01(02)3"}, {"doi": "10.1000/S01%2802%293"}),
        ({"issue": "Suppl 1", "pages": "S42"}, {"volume": "1", "issue": "", "pages": "S42"}),
        ({"issue": "Suppl 2", "pages": "S42"}, {"volume": "2)", "issue": "", "pages": "S-42"}),
        ({"issue": "1321", "pages": "23-27"}, {"issue": "1322", "pages": "23-7"}),
        ({"issue": "1321"}, {"issue": "1322", "pages": ""}),
        ({"pages": "e12345"}, {"issue": "e12345", "pages": ""}),
    ],
)
def test_one_work_as_two_databases_cite_it(first, second):
    second = second | {"doi": find_doi(second.get("doi", ""))}
    assert works(version(**first), version(**second)) == 1


@pytest.mark.parametrize(
    ("first", "second"),
    [
        ({"doi": "10.1000/x"}, {"doi": "10.1000/x", "source": "Stroke", "volume": "40", "pages": "480"}),
        ({}, {"source": "Neurology. Conference: Annual Meeting", "issue": "16", "pages": ""}),
        ({"volume": "1)", "pages": "S-647"}, {"volume": "1)", "source": "Stroke", "pages": "S344"}),
        ({"title": f"{TITLE}. Part I"}, {"title": f"{TITLE}. Part II"}),
        ({"title": f"{TITLE}. Part I", "doi": "10.1000/x"}, {"title": f"{TITLE}. Part II", "doi": "10.1000/x"}),
        ({"title": f"{TITLE} [part 1]", **NOWHERE}, {"title": f"{TITLE} [part 2]", **NOWHERE}),
        ({}, {"title": f"Erratum: {TITLE}"}),
        ({}, {"title": f"{TITLE} [Erratum]", **NOWHERE}),
        ({}, {"title": f"{TITLE} (vol 12, pg 1297, 2010)", **NOWHERE}),
        ({"doi": "10.1000/x"}, {"title": f"Correction to: {TITLE}", "doi": "10.1000/x"}),
        ({}, {"title": f"{TITLE}: Reply"}),
        ({}, {"issue": "Suppl 1", "pages": "S42"}),
        ({}, {"source": "Stroke Congress", **NOWHERE}),
        ({}, {"types": ("Conference Abstract",), **NOWHERE}),
        (NOWHERE, {"title": TITLE.replace("older", "younger"), **NOWHERE}),
        ({"title": f"{TITLE} with hypertension", **NOWHERE}, {"title": f"{TITLE} with hypotension", **NOWHERE}),
        ({"title": f"{TITLE}: men", "pages": "S9"}, {"title": f"{TITLE}: women", "pages": "S9"}),
        ({"doi": "10.1000/x"}, {"doi": "10.1000/y"}),
        ({"pmid": "1"}, {"pmid": "2"}),
        ({"doi": "10.1000/s", "pages": "S1"}, {"doi": "10.1000/s", "pages": "S2", "title": "Statins after bypass"}),
        ({"pages": ""}, {"issue": "4", "pages": ""}),
        ({"title": "Ask the doctor", "pages": "12-14"}, {"title": "Ask the doctor", "pages": "12-14", "issue": "4"}),
        ({"title": "Editorial", "pages": "1"}, {"title": "Editorial", "pages": "1", "issue": "4"}),
        ({"title": "Introduction", **NOWHERE}, {"title": "Introduction", **NOWHERE}),
        ({"title": "Guest editors' introduction to the special issue", **NOWHERE},) * 2,
    ],
)
def test_two_works(first, second):
    assert works(version(**first), version(**second)) == 2


def test_a_sparse_record_does_not_join_two_works():
    assert works(version(doi="10.1000/x"), version(**NOWHERE), version(doi="10.1000/y")) == 2


def test_the_fullest_record_is_kept_and_the_reason_is_shown(shell):
    records = [version(id="thin", doi="10.1000/X"), version(id="full", doi="10.1000/x", abstract="It helps.")]
    done = shell(jsonl("d.jsonl", records), "ALL()", "/DEDUP 1", "/PRINT NUMBERS", "/DUPLICATES")
    assert "1 DUPLICATES REMOVED\n:/PRINT NUMBERS\nfull\n" in done.out
    assert "GROUP 1: same DOI\n  KEEP full" in done.out


@pytest.mark.parametrize(
    ("authors", "count"),
    [
        (["Orlen, Edward", "Orlen, Mary Ann"], 2),
        (["Orlen E", "Orlen MA"], 2),
        (["Orlen, Edward", "Orlen, Emma"], 2),
        (["Brask, I; Tell, O; Orlen, E", "Brask, I; Tell, O; Orlen, M"], 2),
        (["Orlen, Edward", "Orlen", "Orlen, Mary Ann"], 2),
        (["Orlen, Edward", "Orlen EJ", "Orlen, Edward John", "Orlen"], 1),
        (["Orlen, E; Orlen, M", "Orlen, Mary"], 1),
        (["Orlen, Edward A.", "Orlen, Edward B."], 2),
        (["Orlen EA", "Orlen EB"], 2),
        (["Brask, I; Orlen, Edward A.", "Brask, I; Orlen EB"], 2),
        (["Orlen, Wei-Zhu", "Orlen, Weizhu", "Orlen WZ"], 1),
        (["Brask, Ivo; Tell, Oda; Orlen, Geoffrey", "Brask, Ivo; Tell, Oda; Orlen, Geoff"], 1),
        (["Brask, Ivo; Tell, Oda; Orlen, Steven", "Brask, Ivo; Tell, Oda; Orlen, Stephen"], 1),
    ],
)
def test_given_names_count_where_only_title_and_year_agree(authors, count):
    assert works(*(version(authors=tuple(names.split("; ")), source="", **NOWHERE) for names in authors)) == count
