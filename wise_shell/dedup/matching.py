"""Deciding whether two records are one work.

`difference` looks for anything that shows them to be different works, and `reason` for evidence that they are one.
A pair with neither stays apart, because a wrong merge loses a study.
"""

from enum import StrEnum

from wise_shell.dedup.names import both_signed, given_names_differ, shared_authors, sources_agree, sources_differ
from wise_shell.dedup.places import (
    agree,
    differ,
    issues_differ,
    pages_differ,
    realigned,
    same_end,
    same_issue,
    same_place,
    same_range,
    volumes_differ,
)
from wise_shell.dedup.titles import (
    DISTINCTIVE_LETTERS,
    TitleMatch,
    compare_titles,
    has_distinctive_title,
    parts_differ,
)
from wise_shell.dedup.works import Work

# A paper may be online in one year and in print in the next.
_MOST_YEARS_APART = 1
# A journal that reaches this page is taken to number its pages through the volume, not afresh in each issue.
_CONTINUOUS_PAGE = 100
# The same title in the same place needs no author in common if it has this many letters.
_UNMISTAKABLE_LETTERS = 50

# Shares of the shorter list of authors. The weaker a rule's other evidence, the more it asks for.
_HALF_THE_AUTHORS = 0.5
_MOST_AUTHORS = 0.6
_NEARLY_ALL_AUTHORS = 0.75


class Reason(StrEnum):
    """What two records of one work were found to share, in the words that /DUPLICATES shows. NONE is false."""

    NONE = ""
    DECISION = "work, by your decision"
    PMID = "PMID"
    DOI = "DOI"
    TITLE_AND_PLACE = "title, volume and page"
    SIMILAR_TITLE_AND_PLACE = "similar title, authors, volume and page"
    PAGE_RANGE = "authors, year, volume and page range"
    TITLE_AND_VOLUME_OR_PAGE = "title, authors and volume or page"
    TITLE_AND_SOURCE = "title, authors, year and source"
    TITLE_AND_YEAR = "title, authors and year"


class Difference(StrEnum):
    """What shows two records to be different works, in the words that /DUPLICATES shows. NONE is false."""

    NONE = ""
    PMID = "the PMIDs differ"
    DOI = "the DOIs differ"
    NOTICE = "only one is a correction, reply, comment or the like"
    PART = "a number or part in the title differs"
    VOLUME = "the volumes differ"
    PAGES = "the pages differ"
    YEAR = "the years differ"
    ISSUE = "the issues differ"
    SOURCE = "the sources differ"
    MEETING = "only one is from a conference"
    GIVEN_NAMES = "the authors' given names differ"


def conflict(a: Work, b: Work) -> bool:
    """Whether anything shows two records to be different works."""
    return bool(difference(a, b))


def difference(a: Work, b: Work) -> Difference:
    """The first thing that shows two records to be different works."""
    if agree(a.pmid, b.pmid):
        return Difference.NONE
    if differ(a.pmid, b.pmid):
        return Difference.PMID
    if a.notices != b.notices:
        return Difference.NOTICE
    if differ(a.doi, b.doi):
        return Difference.DOI
    a, b = realigned(a, b), realigned(b, a)
    found = _difference_despite_doi(a, b) if agree(a.doi, b.doi) else _difference_in_citation(a, b)
    return found or (Difference.PART if parts_differ(a, b) else Difference.NONE)


def _difference_despite_doi(a: Work, b: Work) -> Difference:
    """A meeting's abstracts may all have their supplement's DOI, and an abstract may be given the later paper's."""
    is_elsewhere = (differ(a.volume, b.volume) or pages_differ(a, b)) and sources_differ(a, b)
    return Difference.SOURCE if is_elsewhere else Difference.NONE


def _difference_in_citation(a: Work, b: Work) -> Difference:
    if volumes_differ(a, b):
        return Difference.VOLUME
    if pages_differ(a, b):
        return Difference.PAGES
    if _years_apart(a, b):
        return Difference.YEAR
    if same_place(a, b):
        return Difference.ISSUE if _are_instalments(a, b) else Difference.NONE
    return _difference_without_place(a, b)


def _years_apart(a: Work, b: Work) -> bool:
    return differ(a.year, b.year) and abs(a.year - b.year) > _MOST_YEARS_APART


def _are_instalments(a: Work, b: Work) -> bool:
    """Whether works in the same place are a regular column, which may be on the same page of every issue."""
    page_may_recur = a.year != b.year or a.first_page < _CONTINUOUS_PAGE
    return page_may_recur and issues_differ(a, b)


def _difference_without_place(a: Work, b: Work) -> Difference:
    """The weaker signs of difference, which a shared identifier or place would outweigh."""
    if issues_differ(a, b) and not agree(a.first_page, b.first_page):
        return Difference.ISSUE
    if sources_differ(a, b) and not same_issue(a, b):
        return Difference.SOURCE
    has_citation = a.source or b.source or agree(a.volume, b.volume) or agree(a.first_page, b.first_page)
    if not has_citation and given_names_differ(a, b):
        return Difference.GIVEN_NAMES
    both_have_types = a.meeting is not None and b.meeting is not None
    return Difference.MEETING if both_have_types and a.meeting != b.meeting else Difference.NONE


def reason(a: Work, b: Work) -> Reason:
    """The strongest evidence that two records are one work. It is NONE if they conflict, or there is too little."""
    if conflict(a, b):
        return Reason.NONE
    a, b = realigned(a, b), realigned(b, a)
    titles, authors = compare_titles(a, b), shared_authors(a, b)
    if agree(a.pmid, b.pmid):
        is_borne_out = titles is not TitleMatch.UNRELATED or authors >= _HALF_THE_AUTHORS
        return Reason.PMID if is_borne_out else Reason.NONE
    if agree(a.doi, b.doi) and _doi_is_borne_out(a, b, titles, authors):
        return Reason.DOI
    if same_place(a, b) and (found := _reason_in_same_place(a, b, titles, authors)):
        return found
    if titles is TitleMatch.SAME:
        return _reason_with_same_title(a, b, authors)
    if titles is TitleMatch.EXTENDED and same_end(a, b) and authors >= _NEARLY_ALL_AUTHORS:
        return Reason.SIMILAR_TITLE_AND_PLACE
    return Reason.NONE


def _doi_is_borne_out(a: Work, b: Work, titles: TitleMatch, authors: float) -> bool:
    """The same title is enough, unless it is short and the authors are all different. Other titles need authors."""
    if titles is TitleMatch.SAME:
        by_different_people = both_signed(a, b) and authors == 0
        return len(a.letters) >= DISTINCTIVE_LETTERS or not by_different_people
    if titles is TitleMatch.EXTENDED and not both_signed(a, b):
        return same_place(a, b) and not (a.is_brief or b.is_brief)
    difference_is_explained = titles in (TitleMatch.EXTENDED, TitleMatch.MISSING) or a.translated or b.translated
    return difference_is_explained and authors >= _NEARLY_ALL_AUTHORS


def _reason_in_same_place(a: Work, b: Work, titles: TitleMatch, authors: float) -> Reason:
    """The evidence for works that start on the same page. The less alike the titles, the more else must agree."""
    unsigned = not both_signed(a, b)
    if titles is TitleMatch.SAME:
        is_unmistakable = len(a.letters) >= _UNMISTAKABLE_LETTERS
        if authors >= _HALF_THE_AUTHORS or is_unmistakable or (unsigned and sources_agree(a, b)):
            return Reason.TITLE_AND_PLACE
    same_authors = authors >= _NEARLY_ALL_AUTHORS
    if titles is TitleMatch.EXTENDED and (same_authors or (unsigned and same_range(a, b))):
        return Reason.SIMILAR_TITLE_AND_PLACE
    if same_authors and same_range(a, b) and a.year == b.year:
        may_be_translation = (a.translated or b.translated) and sources_agree(a, b)
        if titles is TitleMatch.REWORDED or may_be_translation:
            return Reason.PAGE_RANGE
    return Reason.NONE


def _reason_with_same_title(a: Work, b: Work, authors: float) -> Reason:
    """The evidence for works with the same title, when no identifier or place has joined them."""
    # A title such as "Editorial" counts only within one issue, and with an author in common.
    title_counts = has_distinctive_title(a) or (same_issue(a, b) and authors > 0)
    if not title_counts:
        return Reason.NONE

    same_source = sources_agree(a, b)
    same_volume_or_page = agree(a.volume, b.volume) or agree(a.first_page, b.first_page)
    # Where a record names no author, the source and a volume or page stand in for them.
    if both_signed(a, b):
        authorship_fits = authors >= _MOST_AUTHORS
    else:
        authorship_fits = same_source and (same_volume_or_page or _has_lost_its_authors(a, b))
    if not authorship_fits:
        return Reason.NONE

    if differ(a.year, b.year):
        return Reason.TITLE_AND_VOLUME_OR_PAGE if same_volume_or_page and same_source else Reason.NONE
    if same_volume_or_page:
        return Reason.TITLE_AND_VOLUME_OR_PAGE
    if same_source:
        return Reason.NONE if _may_be_abstract_and_paper(a, b) else Reason.TITLE_AND_SOURCE
    neither_has_source = not a.source and not b.source
    return Reason.TITLE_AND_YEAR if neither_has_source and agree(a.year, b.year) else Reason.NONE


def _has_lost_its_authors(a: Work, b: Work) -> bool:
    """Whether one is a signed paper with a long title, and the other is of its year and only fails to name anyone."""
    return bool(a.families or b.families) and agree(a.year, b.year) and len(a.letters) >= _UNMISTAKABLE_LETTERS


def _may_be_abstract_and_paper(a: Work, b: Work) -> bool:
    """An abstract in a journal's supplement may have the title of a paper that is still in press there.

    A number in common rules that out, whether each record gives it as the volume or as the issue. So does
    a source that names a meeting, in the record that would be the paper.
    """
    if all(work.is_brief or work.conference for work in (a, b)) and (a.conference or b.conference):
        return False
    share_a_number = any(agree(ours, theirs) for ours in (a.volume, a.issue) for theirs in (b.volume, b.issue))
    return (a.is_brief or b.is_brief) and not share_a_number
