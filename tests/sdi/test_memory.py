"""What a profile remembers: the works that it has reported, and what its lines meant."""

from pathlib import Path

import pytest

from tests import vendors
from tests.helpers import jsonl, paper, unpack_fixture, write

PROFILE = "/DATABASE D\nTITLE(river)\n"


def alerted(wise, profile="p.wise", *options):
    return [each["id"] for each in wise("sdi", profile, "--format", "jsonl", *options).objects]


@pytest.fixture
def otters(wise):
    """The profile has reported PubMed's record of one work."""
    wise("build", "D", write("a.nbib", vendors.medline([0])))
    write("p.wise", PROFILE)
    assert alerted(wise) == [vendors.pmid(0)]


@pytest.mark.parametrize("option", ["-U", "--replace"])
def test_a_second_vendors_copy_is_sent_only_with_every_copy(wise, otters, option):
    wise("build", "D", option, write("b.ris", vendors.scopus([0, 1])))
    done = wise("sdi", "p.wise", "--format", "jsonl")
    assert ([each["id"] for each in done.objects], "1 record left out" in done.err) == ([vendors.eid(1)], True)
    assert alerted(wise, "p.wise", "--every-copy") == [vendors.eid(0)]
    assert alerted(wise, "p.wise", "--every-copy") == []


def test_in_doubt_a_record_is_sent(wise, otters):
    wise("build", "D", "-U", write("b.ris", vendors.scopus([0]).replace("Counting", "Erratum: Counting")))
    assert alerted(wise) == [vendors.eid(0)]


def test_a_moved_profile_keeps_its_memory_and_a_copy_starts_afresh(wise, otters):
    Path("p.wise").rename("moved.wise")
    assert alerted(wise, "moved.wise") == []
    assert alerted(wise, write("copy.wise", PROFILE)) == [vendors.pmid(0)]


def test_a_profile_that_was_moved_and_edited_is_told_where_it_was(wise, otters):
    Path("p.wise").unlink()
    write("new/p.wise", PROFILE + "1 * Rivers\n")
    assert "--moved-from" in wise("sdi", "new/p.wise", "--dry-run").err
    assert "No profile is remembered" in wise("sdi", "new/p.wise", "--moved-from", "q.wise", status=1).err
    assert alerted(wise, "new/p.wise", "--moved-from", "p.wise") == []


def test_an_html_alert_shows_its_search_and_links_to_each_record(wise):
    wise("build", "D", write("b.ris", vendors.scopus([0])), jsonl("c.jsonl", [paper(7, "A <river>")]))
    page = wise("sdi", write("p.wise", PROFILE + "1 - Eels\n"), "--format", "html").out
    for part in ("TITLE(river)", "1 - Eels", 'href="https://doi.org/10.5555/river.0"', "pubmed.ncbi.nlm.nih.gov/7"):
        assert part in page


TWO, ONE = ("Teaching", "Learning"), ("Teaching and Learning",)


@pytest.mark.parametrize(("first", "later"), [(TWO, ONE), (ONE, TWO)])
def test_a_saved_search_and_a_profile_keep_their_meaning(wise, shell, first, later):
    wise("build", "D", jsonl("a.jsonl", [paper(1, keywords=first)]))
    shell("D", "Teaching AND Learning", "/SAVE saved")
    assert alerted(wise, write("p.wise", "/DATABASE D\nTeaching AND Learning\n")) == ["1"]
    wise("build", "D", "--replace", jsonl("b.jsonl", [paper(2, keywords=later)]))
    assert (shell("D", "/RUN saved").counts, alerted(wise)) == ([0], [])
    wise("build", "D", "-U", jsonl("c.jsonl", [paper(3, keywords=first)]))
    assert alerted(wise) == alerted(wise, "saved") == ["3"]


@pytest.mark.parametrize("option", ["-U", "--replace"])
def test_a_search_that_the_release_saved_keeps_its_meaning(wise, shell, monkeypatch, option):
    unpack_fixture("format-1-exports.zip", monkeypatch)
    new = jsonl("new.jsonl", [paper(1, keywords=("Moss and Roofs",)), paper(2, keywords=("Moss", "Roofs"))])
    wise("build", "DOUBLED", option, "exports/scopus.ris", new)
    assert shell("DOUBLED", "/RUN operator").counts == [2]
    assert alerted(wise, "operator") == ["2"]


def test_a_dry_run_tells_of_copies_that_are_the_only_new_records(wise, otters):
    wise("build", "D", "-U", write("b.ris", vendors.scopus([0])))
    said = wise("sdi", "p.wise", "--dry-run").err
    assert "1 record left out, as copies" in said
    assert "nothing new" not in said
    assert wise("sdi", "p.wise").out == ""
