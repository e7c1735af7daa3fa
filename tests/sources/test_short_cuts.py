"""Where reading takes a quick way for the usual case, the unusual one is still read rightly."""

import gzip

import pytest

from tests.helpers import read, read_whole
from wise_shell.sources import inputs
from wise_shell.sources.assembly import clean
from wise_shell.sources.authors import names_in
from wise_shell.text.decoding import Decoder


def article(number, prefix="", closed=True):
    citation = f"<MedlineCitation><PMID>{number}</PMID><ArticleTitle>{'Wool ' * 40}</ArticleTitle></MedlineCitation>"
    return f"<{prefix}PubmedArticle>{citation}" + (f"</{prefix}PubmedArticle>\n" if closed else "")


def document(*articles):
    return f"<PubmedArticleSet>\n{''.join(articles)}</PubmedArticleSet>\n".encode()


def test_a_compressed_document_is_unpacked_again_only_if_something_follows_it(monkeypatch):
    offsets, seek = [], gzip.GzipFile.seek
    monkeypatch.setattr(gzip.GzipFile, "seek", lambda file, offset: (offsets.append(offset), seek(file, offset)))
    assert len(read_whole(gzip.compress(document(article(1))))) == 1
    assert not any(offsets)
    assert len(read_whole(gzip.compress(document(article(1)) + b"TY  - JOUR\nTI  - Wool\nER  - \n"))) == 2
    assert any(offsets)


@pytest.mark.parametrize("block", [50, 1 << 18])
def test_a_record_that_is_not_closed_ends_at_the_next_one_even_if_that_has_a_prefix(monkeypatch, block):
    monkeypatch.setattr(inputs, "_next_size", lambda done: block)
    monkeypatch.setattr(inputs, "SEAM_CONTEXT", 16)
    records, rejects = read(document(article(1, closed=False), article(2, "n:"), article(3)))
    assert [record.id for record in records] == ["2", "3"]
    assert [each.reason for each in rejects] == ["its closing tag is missing"]


@pytest.mark.parametrize("character", "\v\f\x1c\x1e\x85\u2028\u2029")
def test_only_cr_and_lf_end_a_line(character):
    (record,) = read_whole(f"TY  - JOUR\nTI  - Wool{character}AU  - Orlen, M\nER  - \n")
    assert (record.title, record.authors) == ("Wool AU - Orlen, M", ())


def test_a_stray_byte_does_not_spoil_a_character_that_spans_two_blocks():
    data = "é".encode() + b" \xe8 " + "ñ".encode()
    for cut in range(len(data)):
        decoder = Decoder("export", "utf-8")
        assert decoder.decode(data[:cut]) + decoder.decode(data[cut:], final=True) == "é è ñ"
        assert "Windows-1252" in decoder.notice


@pytest.mark.parametrize("space", ["  ", "\t", "\xa0", "\u2009", " \n "])
def test_any_white_space_in_a_value_becomes_one_space(space):
    assert clean(f" Hill{space}flocks ") == "Hill flocks"


@pytest.mark.parametrize(
    ("value", "names"),
    [
        ("van der Brask, Ivo K", ["van der Brask, Ivo K"]),
        ("Li, Na", ["Li, Na"]),
        ("Li, Na et al", ["Li, Na"]),
        ("van Brask, Ivo and others", ["van Brask, Ivo"]),
        ("Orlen MT, Brask I", ["Orlen MT", "Brask I"]),
    ],
)
def test_two_parts_with_a_comma_are_not_always_one_name(value, names):
    assert list(names_in([value])) == names
