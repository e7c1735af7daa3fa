import json
import os
from datetime import date
from pathlib import Path
from types import SimpleNamespace

import pytest

from tests.helpers import EXAMPLES, finish, jsonl, killed_at, paper, start, write
from wise_shell.index import blocks
from wise_shell.sdi import alerts, news, profiles

PROFILE = '# Cats, but no café\n/DATABASE D\n"Cats"\n\nCafé\n1-2\n'
ALERT = ("sdi", "cats.wise", "--format", "jsonl")


@pytest.fixture(autouse=True)
def cats(wise):
    wise("build", "D", jsonl("d.jsonl", [paper(1, keywords=("Cats",)), paper(2), paper(3, keywords=("Café",))]))
    write("cats.wise", PROFILE)


def reported(done):
    return [json.loads(line)["id"] for line in done.out.splitlines()]


def test_a_record_is_reported_once_from_when_it_starts_to_match(wise):
    assert reported(wise(*ALERT)) == ["1"]
    assert wise(*ALERT)[1:] == ("", "")
    wise("build", "D", "-U", jsonl("new.jsonl", [paper(n, "Corrected", keywords=("Cats",)) for n in (1, 2)]))
    assert reported(wise(*ALERT)) == ["2"]
    wise("build", "D", "--replace", "d.jsonl", "new.jsonl")
    assert reported(wise(*ALERT)) == []


@pytest.mark.parametrize(("most_in_hand", "readings"), [(2, 1), (1, 3)])
def test_a_new_record_is_read_once_unless_there_are_too_many_to_keep(wise, monkeypatch, most_in_hand, readings):
    decoded, original = [], blocks.decode_record
    monkeypatch.setattr(blocks, "decode_record", lambda line: decoded.append(line) or original(line))
    monkeypatch.setattr(news, "_MOST_IN_HAND", most_in_hand)
    write("cats.wise", "/DATABASE D\nCats + Café\n")
    assert reported(wise(*ALERT)) == ["1", "3"]
    assert len(decoded) == 2 * readings
    assert reported(wise(*ALERT)) == []
    assert len(decoded) == 2 * readings


def test_dry_run_catch_up_and_reset(wise, home):
    assert reported(wise(*ALERT, "--dry-run")) == reported(wise(*ALERT, "--dry-run")) == ["1"]
    assert not (home / "sdi.sqlite").exists()
    assert wise(*ALERT, "--catch-up").out == wise(*ALERT).out == ""
    wise(*ALERT, "--reset")
    assert reported(wise(*ALERT)) == ["1"]


def test_dated_files_overwrite_nothing(wise, monkeypatch):
    monkeypatch.setattr(alerts, "date", SimpleNamespace(today=lambda: date(2026, 3, 4)))
    for _ in range(2):
        wise("sdi", "cats.wise", "--format", "ris", "--output-dir", "out")
        wise("sdi", "cats.wise", "--reset")
    assert sorted(os.listdir("out")) == ["cats-2026-03-04-2.ris", "cats-2026-03-04.ris"]


def test_a_broken_profile_does_not_stop_the_rest_and_each_database_opens_once(wise, monkeypatch):
    opened, original = [], profiles.open_database
    monkeypatch.setattr(profiles, "open_database", lambda name, **_: opened.append(name) or original(name))
    for name, text in {
        "a": "/DATABASE D\nCats *\n",
        "b": PROFILE,
        "c": "Cats\n",
        "d": "/DATABASE d\ncats[tw]\n",
    }.items():
        write(f"all/{name}.wise", text)
    done = wise("sdi", "all", "--format", "jsonl", status=1)
    assert (reported(done), opened) == (["1", "1"], ["D"])
    assert "a.wise:2:7" in done.err
    assert "c.wise must name one database" in done.err


@pytest.mark.parametrize("encoding", ["utf-8-sig", "utf-16", "cp1252"])
def test_how_a_profile_was_saved_makes_no_difference(wise, encoding):
    write("cats.wise", PROFILE.replace("\n", "\r\n").replace('"Cats"', "“Cats” + Café").encode(encoding))
    assert reported(wise(*ALERT)) == ["1"]


def test_colour_codes_are_refused_since_they_would_make_a_remark_a_set(wise):
    write("cats.wise", PROFILE.replace("# Cats", "\x1b[32m# Cats\x1b[0m"))
    assert "cats.wise:1 has a terminal's colour codes" in wise(*ALERT, status=1).err


def test_a_list_that_was_passed_over_does_not_leave_an_earlier_one_in_its_place(wise):
    write("cats.wise", "/DATABASE D\nCats\n/RANK KEYWORD\n/TRANSLATE scopus\n@1\n")
    assert "There is no line @1" in wise(*ALERT, status=1).err


def test_a_closed_pipe_or_a_crash_loses_nothing(wise):
    reading, writing = os.pipe()
    os.close(reading)
    assert finish(start(*ALERT, stdout=writing))[::2] == (1, "")
    os.close(writing)
    assert killed_at("os:replace", 1, *ALERT, "--output-dir", "out").status == -9
    assert not list(Path("out").glob("cats*"))
    assert reported(wise(*ALERT)) == ["1"]


def test_overlapping_runs_send_an_alert_once():
    assert [number for run in [start(*ALERT) for _ in range(4)] for number in reported(finish(run))] == ["1"]


def test_a_saved_search_and_the_example_are_profiles(wise, shell):
    shell("D", "Cats", "/PRINT", "/SAVE mine")
    assert wise("sdi", "mine").out.startswith("SDI PROFILE mine: 1 NEW RECORDS IN D")
    assert "NEW RECORDS IN SAMPLE" in wise("sdi", EXAMPLES / "sample-alert.wise").out
