"""Tab in the user's own shell."""

import pytest

from tests.helpers import write


@pytest.fixture
def offered(wise, monkeypatch):
    """What bash is told when Tab ends a line. `file` leaves it to bash."""
    wise("build", "LAB*NOTES", write("a.ris", "TY  - JOUR\nTI  - Oaks\nKW  - trees\nER  - \n"))
    wise("LAB*NOTES", "-e", "trees", "-e", "/SAVE weekly")

    def ask(line):
        monkeypatch.setenv("_WISE_COMPLETE", "bash_complete")
        monkeypatch.setenv("COMP_WORDS", f"wise {line}")
        monkeypatch.setenv("COMP_CWORD", str(line.count(" ") + 1))
        return ["file" if each.startswith("file,") else each.removeprefix("plain,") for each in wise().out.split()]

    return ask


def test_what_tab_offers(offered):
    expected = {
        "l": ["file", "'LAB*NOTES'", "lint"],
        "--dia": ["--dialect"],
        "--he": ["--help"],
        "--json sa": ["file", "SAMPLE"],
        "SAMPLE --dialect ov": ["ovid"],
        "SAMPLE --define missing.toml --len": ["--lenient"],
        "catalog de": ["delete"],
        "catalog delete ": ["'LAB*NOTES'"],
        "catalog dump ": ["'LAB*NOTES'", "SAMPLE"],
        "build NEW ": ["file"],
        "sdi w": ["file", "weekly"],
    }
    assert {line: offered(line) for line in expected} == expected


def test_a_shell_gets_its_script_and_an_unknown_one_a_remedy(wise, monkeypatch):
    monkeypatch.setenv("_WISE_COMPLETE", "zsh_source")
    assert "#compdef wise" in wise().out
    monkeypatch.setenv("_WISE_COMPLETE", "tcsh_source")
    assert "bash_source" in wise(status=2).err
