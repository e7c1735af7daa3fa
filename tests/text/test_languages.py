import pytest

from tests.language_table import language_table
from wise_shell.text.languages import LANGUAGE_TABLE, known_language


def test_the_table_is_what_the_library_gives():
    assert LANGUAGE_TABLE.read_text(encoding="utf-8") == language_table(), "run: python -m tests.tables"


@pytest.mark.parametrize(
    ("name", "values"),
    [
        ("German", ["ger", "deu", "de", "GERMAN", " de-AT "]),
        ("French", ["fre", "fra", "fr_CA"]),
        ("Chinese", ["chi", "zho", "zh-Hant"]),
        ("Greek", ["gre", "el", "Greek, Modern", "Greek, Modern (1453-)"]),
        ("Ancient Greek", ["grc", "Greek, Ancient (to 1453)"]),
        ("Norwegian", ["nor", "nob", "nn", "Norwegian Bokmål"]),
        ("Croatian", ["hrv", "scr"]),
        ("Irish", ["ga", "gle"]),
        ("Multilingual", ["mul", "Multiple languages"]),
        ("Scottish Gaelic", ["gla", "gd"]),
        ("Zulu", ["zul", "zu"]),
        (None, ["", "NA", "n/a", "n.d.", "male", "not", "non-English", "English, French"]),
    ],
)
def test_codes_and_names_of_one_language(name, values):
    assert {known_language(value) for value in values} == {name}


def test_the_name_that_is_indexed_finds_its_own_language():
    names = [line.split("\t")[0] for line in LANGUAGE_TABLE.read_text(encoding="utf-8").splitlines()]
    assert {name: known_language(name) for name in names if known_language(name) != name} == {}
