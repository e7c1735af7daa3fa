"""What is taken from a record for comparing it."""

from string import ascii_lowercase

import pytest

from wise_shell import Record
from wise_shell.dedup.works import fullness, work_of
from wise_shell.model.records import Heading


def work(**fields):
    return work_of(Record(**fields))


def table(names, cases):
    """Parametrize by a dictionary whose keys name the cases."""
    return pytest.mark.parametrize(names, list(cases.values()), ids=list(cases))


@table(
    ("title", "expected"),
    {
        "case and punctuation go": ("Gout: Diet, Café.", "gout diet cafe"),
        "an ampersand is and": ("R&D", "r and d"),
        "roman numerals": ("I II III IV V VI VII VIII IX X XI", "1 2 3 4 5 6 7 8 9 10 xi"),
        "spelled numbers": ("one two three four five six seven eight nine ten eleven", "1 2 3 4 5 6 7 8 9 10 eleven"),
        "Greek letters": ("TNFα β γ δ κB μ", "tnf alpha beta gamma delta kappa b mu"),
        "added notes go": ("Gout. [Review] [45 refs]. ", "gout"),
        "a note may hold brackets": ("Gout [see [both] notes]", "gout"),
        "a structured abstract": ("Gout (Structured abstract)", "gout"),
        "a provisional abstract": ("Gout (Provisional abstract)", "gout"),
        "other parentheses stay": ("Gout (abstract)", "gout abstract"),
        "inner brackets stay": ("Gout [acute] diets", "gout acute diets"),
        "a translated title stays": ("[Gout]. [Chinese]", "gout"),
        "a title of one letter loses its note": ("Q [Chinese]", "q"),
        "a part stays": ("Gout [ Part 2]", "gout part 2"),
        "a numeral stays": ("Gout [II ]", "gout 2"),
        "a number stays": ("Gout [12]", "gout 12"),
        "a note that stays protects those before it": ("Gout [Chinese] [2]", "gout chinese 2"),
        "news that an erratum appears goes": ("Gout [Erratum appears in Pain 2011]", "gout"),
        "news of a retraction goes": ("Gout [Retraction in Pain 2011]", "gout"),
        "a note of 599 characters goes": (f"Gout[{'n' * 597}]", "gout"),
        "a note of 600 characters stays": (f"Gout[{'n' * 598}]", f"gout {'n' * 598}"),
    },
)
def test_title_words(title, expected):
    assert work(title=title).title == expected


@pytest.mark.parametrize("word", ["pt", "correction", "erratum", "corrigendum", "retraction", "reply"])
def test_a_note_that_tells_works_apart_stays(word):
    assert work(title=f"Gout [{word}]").title == f"gout {word}"


def test_the_original_title_stands_in_for_a_missing_one():
    assert work(original_title="Die Gicht")[:2] == ("die gicht", "diegicht")
    assert work(title="Gout", original_title="Die Gicht").title == "gout"


@table(
    ("fields", "translated"),
    {
        "a plain title": ({"title": "Gout [acute] diets"}, False),
        "an opening bracket": ({"title": "[Gout] (author's transl)"}, True),
        "a closing bracket": ({"title": "Gout. [German]. "}, True),
        "an original title": ({"title": "Gout", "original_title": "Gicht"}, True),
    },
)
def test_translated(fields, translated):
    assert work(**fields).translated is translated


# The first title of each list stands for its kind of notice.
# fmt: off
NOTICES = [
    ["Erratum: Gout", "Gout errata", "Gout corrigendum", "Corrigenda", "Correction to Gout", "Corrections for Gout", "Correction", "Correction: Gout", "Author correction: Gout", "Publisher correction: Gout", "Gout: correction", "Gout [Correction]", "Gout. Correction", "Gout - correction", "Gout--correction", "[Correction]", "Gout (vol 12, pg 34, 2010)", "Gout (Vol. 12, pp. 34)"],
    ["Retraction: Gout", "Gout, retraction of", "Gout retraction note", "Gout retraction notice", "Gout: expression of concern"],
    ["Gout: reply", "Gout replies", "A rejoinder", "Response to Gout", "Response: Gout", "Gout: the author's response", "Authors respond", "The author responds", "Gout: response"],
    ["Comment on Gout", "Comments to Gout", "Commentary on Gout", "Gout: comment", "Gout: commentary", "Letter about Gout", "Editorial comment", "Discussion of Gout"],
    ["Gout: a study protocol", "Addendum to Gout", "Review of Gout", "Gout (book review)"],
]
NOT_NOTICES = [
    "Correction of squint", "Squint correction", "Squint correction for children", "Gout: correction of diet", "Clot retraction", "Response rates", "Dose response", "Dose response to aspirin", "Gout: response rates", "Re-entry", "Centre: Gout", "In re: Gout", "Comment writing", "A comment on Gout", "Public comment", "Gout: comment writing", "A commentary", "Letters", "A letter", "An editorial comment", "Discussion groups", "A discussion of Gout", "Protocols", "Nonprotocol care", "An addendum", "A review of Gout", "Gout (vol 12)", "Gout [Erratum appears in Pain]", "Gout [Published erratum appears in Pain]", "Gout [Correction in: Erratum]", "Gout [Retraction in Pain: reply]", "Gout [Comments in Pain: reply]",
]
# fmt: on


@pytest.mark.parametrize(("example", "title"), [(kind[0], title) for kind in NOTICES for title in kind])
def test_a_title_that_marks_a_notice(example, title):
    assert len(work(title=title).notices) == 1
    assert work(title=title).notices == work(title=example).notices


@pytest.mark.parametrize("title", NOT_NOTICES)
def test_a_title_that_marks_no_notice(title):
    assert not work(title=title).notices


@pytest.mark.parametrize("title", ["Re: Gout", "Comment: Gout", "Discussion: Gout"])
def test_a_comment_marked_only_by_a_word_and_a_colon_is_missed(title):
    assert not work(title=title).notices


def test_the_kinds_of_notice_differ_and_add_up():
    assert len({work(title=kind[0]).notices for kind in NOTICES}) == len(NOTICES)
    assert len(work(title="Erratum: Gout: reply").notices) == 2
    assert len(work(title="Gout: reply", types=("Erratum",)).notices) == 2


def test_a_type_that_marks_a_correction():
    correction = work(title="Erratum").notices
    assert work(types=("Article", "Published Erratum")).notices == correction
    assert work(types=("Correction",)).notices == correction
    assert not work(types=("Article", "Correction")).notices


@table(
    ("authors", "expected"),
    {
        "family names are folded and closed up": (("van Dijk, A", "Müller K"), "vandijk muller"),
        "nobody": (("Anonymous", "Anon", "N/A", "Unknown", "No authorship indicated,", "?"), ""),
        "run together after initials": (("Smith K.Jones A.",), "smith jones"),
        "run together in capitals": (("SMITH KA.LEE A.",), "smith lee"),
        "run together after given names": (("Smith AnnaJones Al",), "smith anna jones al"),
        "initials are not names run together": (("Van Dijk, K.AB.",), "vandijk"),
        "a capital after two small letters starts no name": (("Ann MacLeod Smith",), "smith"),
        "only a lone name can be run together": (("Smith, K.Jones", "Wu, A"), "smith wu"),
    },
)
def test_families(authors, expected):
    assert work(authors=authors).families == tuple(expected.split())


def test_editors_stand_in_for_missing_authors():
    assert work(editors=("Wu, A",)).families == ("wu",)
    assert work(authors=("Li, A",), editors=("Wu, A",)).families == ("li",)


def test_twelve_authors_count_or_twenty_four_names_that_were_run_together():
    names = [f"Name{letter}" for letter in ascii_lowercase]
    folded = tuple(map(str.lower, names))
    assert work(authors=tuple(names)).families == folded[:12]
    assert work(authors=(" A.".join(names),)).families == folded[:24]


@pytest.mark.parametrize(
    "source",
    [
        "Pain : a quarterly",
        "Pain = Douleur",
        "Pain. Conference: Spring",
        "Pain.8",
        "Pain. 8",
        "Pain (London)",
        "Pain: official journal",
        "Pain: the official journal",
        "Pain: an official journal",
        "Pain of the and for in de la du des et d l für und on a an s",
    ],
)
def test_a_source_loses_its_subtitle_and_minor_words(source):
    assert work(source=source).source == ("pain",)


def test_a_source_keeps_its_section():
    assert work(source="Pain: Clinical. Series B").source == ("pain", "clinical", "series", "b")


@table(
    ("pages", "expected"),
    {
        "none": ("", (0, 0, "")),
        "one page": ("7", (7, 0, "")),
        "a range": ("98-102", (98, 102, "")),
        "a shortened range": ("1297-306", (1297, 1306, "")),
        "a list is not a range": ("12, 15", (12, 0, "")),
        "only the first range counts": ("12-15, 18", (12, 15, "")),
        "an open range": ("12-", (12, 0, "")),
        "a prefix": ("S42-S44", (42, 44, "s")),
        "a supplement with a hyphen": ("S-647", (647, 0, "s")),
        "leading zeros": ("CD000123", (123, 0, "cd")),
        "zeros are not part of a shortened range": ("101-09", (101, 109, "")),
        "twelve digits count": ("1234567890123", (123456789012, 0, "")),
        "a date made by a spreadsheet": ("1-Aug", (0, 0, "")),
        "a month inside a word is no date": ("Summary 7", (7, 0, "")),
        "a word and a last page": ("Suppl-11", (0, 0, "")),
        "a word before a range": ("Suppl-11-14", (11, 14, "suppl")),
        "a count of pages": ("250 p.", (0, 0, "")),
        "a range before a count of pages": ("3-9 passim", (3, 9, "")),
        "the year": ("2010", (0, 0, "")),
    },
)
def test_pages(pages, expected):
    found = work(pages=pages, year=2010)
    assert (found.first_page, found.last_page, found.page_prefix) == expected


@table(
    ("fields", "expected"),
    {
        "nothing": ({}, ("", "", 0)),
        "the first numbers": ({"volume": "Vol. 012 (Pt 2)", "issue": "Suppl 03-4"}, ("12", "3", 0)),
        "eighteen digits count": ({"volume": "1" * 19}, ("1" * 18, "", 0)),
        "the remains of a supplement": ({"volume": "1)"}, ("", "", 0)),
        "an unclosed bracket": ({"volume": "55 (Suppl"}, ("55", "", 0)),
        "a volume in the source": ({"source": "Pain.08 (no pagination)"}, ("8", "", 0)),
        "a volume in the source after a space": ({"source": "Pain. 8 Suppl 12345 (2)"}, ("8", "", 0)),
        "a number far from the bracket": ({"source": "Pain. 8 Suppl 123456 (2)"}, ("", "", 0)),
        "a decimal in the source": ({"source": "Web 2.5 (London)"}, ("", "", 0)),
        "the record's own volume comes first": ({"source": "Pain.8 (2)", "volume": "9"}, ("9", "", 0)),
        "an article number as the issue": ({"issue": "e1234"}, ("", "", 1234)),
        "a Cochrane number as the issue": ({"issue": "CD001234"}, ("", "", 1234)),
        "three digits are an issue": ({"issue": "e123"}, ("", "123", 0)),
        "pages come before an article number": ({"issue": "e1234", "pages": "7"}, ("", "", 7)),
    },
)
def test_volume_issue_and_first_page(fields, expected):
    found = work(**fields)
    assert (found.volume, found.issue, found.first_page) == expected


@pytest.mark.parametrize("pages", ["1", "41-42", "S42", "9999"])
def test_brief(pages):
    assert work(pages=pages).is_brief


@pytest.mark.parametrize("pages", ["", "41-43", "10000", "CD000123"])
def test_not_brief(pages):
    assert not work(pages=pages).is_brief


@pytest.mark.parametrize("kind", ["Conference Paper", "Meeting Abstract", "inproceedings", "Congress", "Symposium"])
def test_a_type_that_marks_a_meeting(kind):
    assert work(types=("Article", kind)).meeting is True


def test_other_types_mark_no_meeting_and_no_type_says_nothing():
    assert (work(types=("Article",)).meeting, work().meeting) == (False, None)


def test_the_year_and_identifiers():
    found = work(doi="10.1000/AB", pmid="7")
    assert (found.year, found.doi, found.pmid) == (0, "10.1000/ab", "7")


FIELDS = {
    "title": "T", "authors": ("A",), "year": 2010, "source": "S", "keywords": ("K",), "doi": "10.1000/x", "pmid": "1",
    "volume": "1", "issue": "1", "pages": "1", "headings": (Heading("H"),),
}  # fmt: skip


def test_an_abstract_outweighs_every_field():
    assert fullness(Record(abstract="A")) > fullness(Record(**FIELDS))


@pytest.mark.parametrize("field", FIELDS)
def test_a_field_outweighs_length(field):
    assert fullness(Record(abstract="A", **{field: FIELDS[field]})) > fullness(Record(abstract="A longer one"))


@pytest.mark.parametrize("field", ["abstract", "keywords", "authors"])
def test_length_breaks_a_tie(field):
    short = FIELDS | {"abstract": "A"}
    assert fullness(Record(**short | {field: short[field] * 2})) > fullness(Record(**short))
