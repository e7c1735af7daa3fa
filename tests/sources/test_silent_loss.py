"""Inputs that once lost a record, or some of one, without a word, or that were refused although they are sound."""

import json

import pytest

from tests.fuzzing.exports import PLAIN_TITLES, READERS, TITLE
from tests.helpers import read, read_whole
from wise_shell.sources.identity import identified

ALL_TITLES = [*PLAIN_TITLES[:2], TITLE, *PLAIN_TITLES[2:]]


def titles(records):
    return [record.title for record in records]


def with_middle_changed(name, old, new):
    export = READERS[name]
    assert old in export.middle
    return read(export.before + export.middle.replace(old, new, 1) + export.after, export.name)


@pytest.mark.parametrize(
    ("name", "old", "new"),
    [
        ("ebsco-xml", b"</rec>", b""),
        ("ebsco-xml", b'<rec resultID="9">', b""),
        ("eric-bulk", b"<record>", b""),
        ("marc-harvest", READERS["marcxml"].middle, b"<dc><title>Hedgerow shade</title></dc>"),
        ("endnote-xml", b"<dates>", b"<a>" * 20_000 + b"</a>" * 20_000 + b"<dates>"),
    ],
    ids=["no closing tag", "no opening tag", "no opening tag round metadata", "another schema", "deeply nested"],
)
def test_a_damaged_xml_record_is_rejected_alone(name, old, new):
    records, (reject,) = with_middle_changed(name, old, new)
    assert (titles(records), TITLE.encode() in reject.raw) == ([*PLAIN_TITLES], True)


def test_a_comment_that_never_ends_is_reported():
    export = READERS["ebsco-xml"]
    records, (reject,) = read(export.middle + b"<!--" + export.middle)
    assert (titles(records), TITLE.encode() in reject.raw) == ([TITLE], True)


def test_the_wrappers_of_a_harvest_are_no_damage():
    harvest = READERS["marc-harvest"].whole
    assert titles(read_whole(harvest)) == ALL_TITLES
    assert titles(read_whole(harvest.replace(b"metadata>", b"zs:recordData>"))) == ALL_TITLES


def test_a_page_with_a_record_to_each_line_is_no_json_lines():
    assert len(read_whole(READERS["crossref"].whole)) == len(ALL_TITLES)


def test_a_broken_work_in_crossrefs_page_costs_only_itself():
    works = [{"DOI": f"10.5555/uf.{at}", "title": [title]} for at, title in enumerate(ALL_TITLES)]
    page = json.dumps({"status": "ok", "message-type": "work-list", "message": {"facets": {}, "items": works}})
    records, (reject,) = read(page.replace(f'"{TITLE}"', TITLE))
    assert (titles(records), TITLE.encode() in reject.raw) == ([*PLAIN_TITLES], True)


def test_fields_by_row_that_have_one_value_each_are_no_table_of_two_columns():
    export = READERS["embase-by-row"].whole
    for saved in (export, export.replace(b'"SEARCH QUERY"', b"My search")):
        assert titles(read_whole(saved, "export.csv")) == ALL_TITLES


def test_a_first_record_by_row_without_its_title_is_no_caption():
    records, (reject,) = read(READERS["embase-by-row"].whole.replace(b'"TITLE"', b'"Title."', 1), "export.csv")
    assert (titles(records), b"Wool yield" in reject.raw) == (ALL_TITLES[1:], True)


def test_stars_beside_a_name_are_no_rule():
    records = read_whole("Stars,Name\n***,Hill Inn\n---,---\n**,Wool Inn\n-----\n****,Lamb Inn\n", "inns.csv")
    assert titles(records) == ["Hill Inn", "Wool Inn", "Lamb Inn"]


def test_rows_that_differ_in_more_than_the_number_of_their_year_are_two():
    records = read_whole("Title,Year\nAtlas,2019\nAtlas,2019.0\nAtlas,2019-2020\nAtlas,Spring 2019\n", "maps.csv")
    first, *others = (identified(record).record.id for record in records)
    assert ([each == first for each in others], len(set(others))) == ([True, False, False], 3)


@pytest.mark.parametrize("headers", ["Ti,Au,La", "t1,t2,pt"])
def test_grades_under_headers_like_tags_are_no_titles(headers):
    records = read_whole(f"Sample,{headers}\nOak,low,2,3\nElm,low,1,4\nAsh,high,2,4\n", "soil.csv")
    assert titles(records) == ["Oak", "Elm", "Ash"]


@pytest.mark.parametrize("title", ["Scans in MCI/AD  - a review", "Both T1/T2  - weighted", "At 1.5T1  - a trial"])
def test_an_abbreviation_before_a_dash_is_no_glued_tag(title):
    assert titles(read_whole(f"TY  - JOUR\nTI  - {title}\nER  - \n")) == [title.replace("  ", " ")]


def test_a_full_stop_in_one_of_econlits_keywords_does_not_end_them():
    note = "Accession Number: 1; Keywords: St. Ives: Fairs; Wool; Update Code: 20190501"
    (record,) = read_whole(f"TY  - JOUR\nTI  - Shade\nN1  - {note}\nER  - \n")
    assert record.author_keywords == ("St. Ives: Fairs", "Wool")


def test_a_list_that_has_a_title_of_its_own_is_not_one_record():
    items = [{"type": "book", "title": title} for title in PLAIN_TITLES]
    assert titles(read_whole(json.dumps({"title": "My shelf", "items": items}))) == [*PLAIN_TITLES]


def test_a_line_of_json_that_looks_like_a_header():
    assert read(',\n{"d":\ntitle')[1]


@pytest.mark.parametrize("field", ["year = 2019", "month = may", 'note = "a"', "note = {a {b}}", "note = {a}"])
def test_a_missing_comma_in_bibtex_does_not_hide_the_next_field(field):
    sound = '@book{b, title = "If p = 1", note = {as {in} x = 2}, url = http://example.org/?id=1}\n'
    records, (reject,) = read(f"@book{{a,\n author = {{Orlen, M}},\n {field}\n title = {{Shade}}\n}}\n{sound}")
    assert (titles(records), "a comma is missing" in reject.reason) == (["If p = 1"], True)


@pytest.mark.parametrize(("name", "element"), [("eric-xml", b"doc>"), ("marcxml", b"record>")])
def test_an_xml_record_that_has_lost_both_of_its_tags_is_rejected(name, element):
    middle = READERS[name].middle
    records, (reject,) = with_middle_changed(name, middle, middle.replace(element, b"x>"))
    assert (titles(records), TITLE.encode() in reject.raw) == ([*PLAIN_TITLES], True)
