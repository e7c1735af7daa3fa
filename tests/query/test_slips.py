"""Slips that would be searched for as words, and give a plausible count. Each is refused, or said."""

import pytest

from tests.query.library import check_finds, last_set
from wise_shell import QueryError, Session
from wise_shell.query.dialects.grammars import occurrences
from wise_shell.query.registry import DIALECTS


@pytest.fixture
def search(shelf):
    """Runs a line after two sets."""
    return lambda dialect, line: last_set(Session(shelf, dialect), f"oak\nash\n{line}")


@pytest.mark.parametrize(
    ("dialect", "line", "message"),
    [
        ("pubmed", "#1 OR #2.", "looks like sets"),
        ("pubmed", "#1, #2", "looks like sets"),
        ("pubmed", "#1OR #2", "looks like sets"),
        ("pubmed", "OR/#1-#2", "looks like sets"),
        ("ovid", "1 or 2.", "looks like sets"),
        ("ovid", "1 through 2", "looks like sets"),
        ("ebsco", "S1 OR S2.", "looks like sets"),
        ("ebsco", "S1OR S2", "looks like sets"),
        ("ovid", "otter.ti,ab..", "A suffix is written"),
        ("ovid", "otter.ti.,ab.", "A suffix is written"),
        ("ovid", "otter ti.", "A suffix is written"),
        ("ovid", "limit to humans", "Write limit 1 to"),
        ("ovid", "limit 1 humans", "Write limit 1 to"),
        ("ovid", "dedup 1", "remove duplicates from"),
        ("wos", "TS=(otter AND/OR fox)", "no counterpart for AND/OR"),
        ("ovid", "1or 2", "looks like sets"),
        ("ovid", "1 0r 2", "looks like sets"),
        ("ovid", "1, 2", "looks like sets"),
        ("ovid", "or1-2", "looks like sets"),
        ("ebsco", "S1, S2", "looks like sets"),
        ("ebsco", "S1 OR S 2", "looks like sets"),
        ("cochrane", "#1, #2", "is no operator"),
        ("embase", "(red near 3 fox):ti", "as in NEAR/3"),
        ("proquest", "TI(red N 3 fox)", "as in N"),
        ("cochrane", "(red near /3 fox):ti", "as in NEAR/3"),
        ("scopus", "TITLE(red W/ 3 fox)", "as in W/3"),
        ("scopus", "TITLE(red W/n fox)", "as in W/3"),
        ("ebsco", "TI (red N 3 fox)", "as in N3"),
        ("wos", "PY=2009-11", "whole years"),
        ("ovid", 'limit 1 to yr="2009-12"', "whole years"),
        ("embase", "[2009-11]/py", "whole years"),
        ("pubmed", "2009[dp]-2010[dp]", "with a colon"),
        ("pubmed", '"2009"[pdat] to "2010"[pdat]', "with a colon"),
        ("cochrane", "#1 with Publication Year from 2009 to 20x0", "no counterpart"),
    ],
)
def test_a_slip_is_refused(search, dialect, line, message):
    with pytest.raises(QueryError, match=message):
        search(dialect, line)


@pytest.mark.parametrize(
    ("dialect", "line", "note"),
    [
        ("ovid", "(red adj 3 fox).ti.", "write adj3"),
        ("wos", "TS=(red NEAR 3 fox)", "write NEAR/3"),
        ("cochrane", "(type NEXT 2 diabetes):ti,ab,kw", "the 2 is a word"),
        ("cochrane", "phase next 3 trial*", "write NEXT/3"),
        ("proquest", "TI(type PRE 2 diabetes)", "write PRE/2"),
        ("ovid", "1 or 2 1 or 2", "put an operator"),
        ("ovid", "line 1 or line 2", "For the set, write 1"),
        ("wos", "TS=(otter | fox)", "| is no operator"),
        ("scopus", "TITLE('red fox')", "Single quotes make no phrase"),
        ("pubmed", "2 AND otter[ti]", "write #2"),
        ("ebsco", "(1 OR 2) AND TI otter", "write S1"),
        ("wos", 'TI="red fo"*', "put it inside"),
    ],
)
def test_what_may_be_a_slip_is_said(search, dialect, line, note):
    assert note in " ".join(search(dialect, line).notes)


@pytest.mark.parametrize(
    ("dialect", "line"),
    [
        ("ovid", "(type adj 2).ti. or 1,25 or (1 2).ti."),
        ("cochrane", "(type NEXT 2 NEXT diabetes):ti OR type 2 diabetes"),
        ("ebsco", 'TI (omega n 3 acids OR "type N 3 cells" OR N 3 acids)'),
        ("pubmed", "type 2 diabetes OR 2[vi]"),
        ("pubmed", "Otters, parts 1, 2."),
        ("ovid", "limit of detection or monoclonal Ab."),
    ],
)
def test_a_number_that_is_a_word_passes(search, dialect, line):
    assert not [note for note in search(dialect, line).notes if "write" in note]


@pytest.mark.parametrize(
    ("dialect", "line", "expected"),
    [
        ("cochrane", "sample with Publication Year from 2009-2010", "y2009 y2010"),
        ("cochrane", "sample with Publication Year from Jan 2009 until Dec 2010", "y2009 y2010"),
        ("cochrane", "sample with Publication Year from 2010 to present", "y2010 y2011"),
        ("ebsco", "sample AND PY 20090101-20101231", "y2009 y2010"),
        ("ovid", '"red fo"*.ti.', "f0"),
    ],
)
def test_what_can_mean_only_one_thing_is_read_so(shelf, dialect, line, expected):
    check_finds(Session(shelf, dialect), line, expected)


def test_a_number_too_long_to_be_a_distance_is_a_word(search):
    assert not search("pubmed", f"red w{'9' * 5000} fox")


def test_an_apostrophe_opens_no_quotation_when_marks_are_sought():
    """Each would be followed to the end of the line, which took seconds on a long one."""
    found = occurrences(DIALECTS["embase"], "QUOTED", "Crohn's and Graves' or 'otter'")
    assert [span.text for span in found] == ["'otter'"]
