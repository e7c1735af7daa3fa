"""Each rule for a pair of records, with a case on either side of it. Every record is PAPER with some changes."""

import msgspec
import pytest

from wise_shell import Record
from wise_shell.dedup.matching import conflict, reason
from wise_shell.dedup.works import work_of

TITLE = "Aspirin for the prevention of stroke in older adults"
PAPER = Record(
    title=TITLE, authors=("Smith, Kathleen", "Jones, Al"), year=2010, source="Journal of Neurology",
    volume="12", issue="3", pages="210-219", types=("Journal Article",),
)  # fmt: skip

# The outcomes: something keeps the records apart, nothing joins them, or the reason that joins them.
CONFLICT = "conflict"
UNPROVEN = ""
BY_PMID = "PMID"
BY_DOI = "DOI"
BY_PLACE = "title, volume and page"
BY_SIMILAR_TITLE = "similar title, authors, volume and page"
BY_RANGE = "authors, year, volume and page range"
BY_VOLUME_OR_PAGE = "title, authors and volume or page"
BY_SOURCE = "title, authors, year and source"
BY_YEAR = "title, authors and year"

DOI = "10.1000/x"
LONGER = f"{TITLE}: a cohort study"
REWORDED = TITLE.replace("older", "younger")
UNRELATED = "Statins after bypass surgery"
TRANSLATED = "[Aspirina contra el ictus]"
STRANGERS = ("Okafor, N", "Lindqvist, P")
NOWHERE = {"volume": "", "issue": "", "pages": ""}
FAMILIES = "Abbott Bianchi Castro Dvorak Eriksen Fujita Gupta Horvat Ivanov Jensen Kowalski Lemaire"


def pair(name, expected, first=(), second=(), **both):
    """A case: `first` and `second` are the changes to each record, and the keywords change both."""
    records = [msgspec.structs.replace(PAPER, **both | dict(changes)) for changes in (first, second)]
    return pytest.param(*records, expected, id=name)


def each(field, first, second):
    return {field: first}, {field: second}


def sharing(shared, of, **second):
    """Two lists of `of` authors, with `shared` in common. The keywords change the second record."""
    names = FAMILIES.split()[:of]
    return {"authors": tuple(names)}, {"authors": (*names[:shared], *["Zhu"] * (of - shared)), **second}


def letters(count):
    """A text of one word."""
    return ("abcdefghijklmnopqrstuvw" * 3)[:count]


def garbled(count, wrong):
    """`letters(count)` with some in the middle wrong, so that it is (count - wrong) / count alike."""
    return letters(count)[:6] + "z" * wrong + letters(count)[6 + wrong :]


def titles(name, expected, first, second, **both):
    return pair(name, expected, *each("title", first, second), **both)


def endings(name, expected, first, second, **both):
    return titles(name, expected, f"{TITLE} {first}", f"{TITLE} {second}", **both)


def sources(name, expected, first, second):
    return pair(name, expected, *each("source", first, second), **NOWHERE)


def families(name, expected, first, second):
    return pair(name, expected, *each("authors", (first,), (second,)))


def pages(name, expected, first, second, **both):
    return pair(name, expected, *each("pages", first, second), **both)


def issues(name, expected, first=(), second=(), **both):
    return pair(name, expected, {"issue": "3"} | dict(first), {"issue": "4"} | dict(second), **both)


def supplement(name, expected, first=(), second=(), **both):
    """One record cites volume 12, supplement 1. The other has the 1 as its volume."""
    first, second = {"issue": "Suppl 1"} | dict(first), {"volume": "1", "issue": ""} | dict(second)
    return pair(name, expected, first, second, **{"pages": "S42"} | both)


# fmt: off
PMIDS = [
    pair("two PMIDs conflict", CONFLICT, *each("pmid", "1", "2")),
    pair("a PMID in one record says nothing", BY_PLACE, {"pmid": "1"}),
    pair("a PMID outweighs every conflict", BY_PMID, {"doi": DOI}, {"doi": "10.1000/y", "year": 1990}, pmid="1"),
    titles("a reworded title bears a PMID out", BY_PMID, TITLE, REWORDED, pmid="1", authors=()),
    titles("a missing title does not tell against a PMID", BY_PMID, TITLE, "", pmid="1", authors=()),
    titles("an unrelated title tells against a PMID", UNPROVEN, TITLE, UNRELATED, pmid="1", authors=()),
    pair("half the authors bear a PMID out", BY_PMID, *sharing(1, 2, title=UNRELATED), pmid="1"),
    pair("under half the authors do not bear a PMID out", UNPROVEN, *sharing(5, 11, title=UNRELATED), pmid="1"),
]

DOIS = [
    pair("two DOIs conflict", CONFLICT, *each("doi", DOI, "10.1000/y")),
    pair("a DOI in one record says nothing", BY_PLACE, {"doi": DOI}),
    pair("a DOI outweighs the year, volume and pages", BY_DOI, {"year": 1990, "volume": "9", "pages": "7"}, doi=DOI),
    pair("a DOI outweighs the source", BY_DOI, {"source": "Stroke"}, doi=DOI),
    pair("a DOI does not outweigh the source and volume", CONFLICT, {"source": "Stroke", "volume": "9"}, doi=DOI),
    pair("a DOI does not outweigh the source and pages", CONFLICT, {"source": "Stroke", "pages": "7"}, doi=DOI),
    endings("a DOI does not outweigh a part", CONFLICT, "part 1", "part 2", doi=DOI),
    titles("a DOI does not outweigh a notice", CONFLICT, TITLE, f"Erratum: {TITLE}", doi=DOI),
    endings("a respelled title bears a DOI out", BY_DOI, "tumour", "tumor", doi=DOI, authors=()),
    endings("a sign for times is an x", BY_DOI, "15 x 15 nm(2)", "15 × 15nm 2", doi=DOI, authors=()),
    endings("a sign for times may be left out", BY_DOI, "tumour 15x15", "tumor 15 15", doi=DOI, authors=()),
    endings("a sign for times between words is an x", BY_DOI, "diet x age", "diet × age", doi=DOI, authors=(), pages=""),
    endings("spacing makes no numeral", BY_DOI, "Fe1-xPtx typeII", "Fe 1-x Pt x type II", doi=DOI, authors=()),
    endings("any Greek letter is its name", BY_DOI, "ω-3 and ε4", "omega-3 and epsilon 4", doi=DOI, authors=()),
    endings("micro is no spelling of macro", UNPROVEN, "microvascular", "macrovascular", pages="S42"),
    endings("a word is no spelling of its opposite", UNPROVEN, "typical", "atypical", pages="S42"),
    endings("ae is a spelling of e", BY_PLACE, "etiology", "aetiology", pages="S42"),
    endings("both words must be long for two slips", UNPROVEN, "Australia", "Austria", pages="S42"),
    endings("other sizes are other works", CONFLICT, "15 x 20", "15 × 25", doi=DOI),
    titles("a reworded title does not bear a DOI out", UNPROVEN, TITLE, REWORDED, doi=DOI, pages=""),
    titles("authors and a translated title bear a DOI out", BY_DOI, TITLE, TRANSLATED, doi=DOI),
    titles("authors and a longer title bear a DOI out", BY_DOI, TITLE, LONGER, doi=DOI),
    titles("authors and a missing title bear a DOI out", BY_DOI, TITLE, "", doi=DOI),
    pair("three quarters of the authors bear a DOI out", BY_DOI, *sharing(3, 4), doi=DOI, title=""),
    pair("under three quarters of the authors do not bear a DOI out", UNPROVEN, *sharing(8, 11), doi=DOI, title=""),
    pair("a title of 25 letters bears a DOI out against the authors", BY_DOI, {"authors": STRANGERS}, doi=DOI, title=letters(25)),
    pair("a title of 24 letters does not bear a DOI out against the authors", UNPROVEN, {"authors": STRANGERS}, doi=DOI, title=letters(24)),
    pair("a short title bears a DOI out if a record is unsigned", BY_DOI, {"authors": ()}, doi=DOI, title="Editorial"),
    pair("a short title bears a DOI out if any author is shared", BY_DOI, *sharing(1, 12), doi=DOI, title="Editorial"),
    titles("a DOI that is not borne out leaves the other rules", BY_RANGE, TITLE, REWORDED, doi=DOI),
]

YEARS_AND_KINDS = [
    pair("years may be one apart", BY_PLACE, {"year": 2011}),
    pair("years may not be two apart", CONFLICT, {"year": 2012}),
    pair("a missing year says nothing", BY_PLACE, {"year": None}),
    titles("a notice conflicts with its paper", CONFLICT, TITLE, f"{TITLE}: reply"),
    endings("two kinds of notice conflict", CONFLICT, ": reply", ": erratum"),
    pair("two copies of a notice are one work", BY_PLACE, title=f"{TITLE}: reply"),
    pair("a conference abstract conflicts with an article", CONFLICT, {"types": ("Conference Abstract",), "pages": ""}),
    pair("a conference abstract may be an article in the same place", BY_PLACE, {"types": ("Conference Abstract",)}),
    pair("a conference abstract may be a record of no type", BY_SOURCE, *each("types", ("Congress",), ()), **NOWHERE),
    pair("an article may be a record of no type", BY_SOURCE, {"types": ()}, **NOWHERE),
    pair("two conference abstracts may be one", BY_SOURCE, types=("Congress",), **NOWHERE),
]

VOLUMES = [
    pair("two volumes conflict", CONFLICT, {"volume": "13"}),
    supplement("a supplement's number may stand for the volume", BY_PLACE),
    supplement("a supplement's number must be the other's issue", CONFLICT, {"issue": "Suppl 2"}),
    supplement("a supplement's pages must have a prefix", CONFLICT, pages="42"),
    supplement("a supplement's prefixes must agree", CONFLICT, {"pages": "A42"}),
    supplement("a supplement's first pages must agree", CONFLICT, {"pages": "S41-S43"}),
    supplement("a supplement's years must agree", CONFLICT, {"year": 2011}),
    supplement("a supplement's titles must be equal", CONFLICT, {"title": LONGER}),
    supplement("a supplement's sources must agree", CONFLICT, {"source": ""}),
]

PAGES = [
    pages("two first pages conflict", CONFLICT, "210", "211"),
    pages("a page may be the last of the other's range", BY_VOLUME_OR_PAGE, "210-219", "219"),
    pages("a page may not follow the other's range", CONFLICT, "210-219", "220"),
    pages("a range may end with the one that holds it", BY_VOLUME_OR_PAGE, "210-219", "211-219"),
    pages("ranges that share three pages", BY_VOLUME_OR_PAGE, "210-219", "217-226"),
    pages("ranges that share two pages", CONFLICT, "210-219", "218-227"),
    pages("an overlap with a supplement", CONFLICT, "210-219", "S211-S220"),
    pages("an overlap with an article paged from one", CONFLICT, "1-19", "12-25"),
    pages("a range that runs backwards", BY_VOLUME_OR_PAGE, "2097-2108", "2297-2108"),
    pages("a backward range with another end", CONFLICT, "2097-2108", "2297-2109"),
    pages("a page of a supplement is not within a plain range", CONFLICT, "210-219", "S215"),
    pages("pages 1 to 3 may be article 1000", BY_VOLUME_OR_PAGE, "1-3", "1000"),
    pages("999 is not an article number", CONFLICT, "1-3", "999"),
    pages("pages 1 to 2 are not a numbered article", CONFLICT, "1-2", "1000"),
    pages("a numbered article does not start at page 2", CONFLICT, "2-9", "1000"),
    pages("a range is not an article number", CONFLICT, "1-9", "1000-1008"),
]

ISSUES = [
    issues("a paper's issues may differ at one page", BY_PLACE, pages="12"),
    issues("a paper has three telling words", BY_PLACE, pages="12", title="Aspirin prevents strokes"),
    issues("a column has two telling words", CONFLICT, pages="12", title="Aspirin and strokes"),
    issues("a column has a short title in either record", CONFLICT, *each("title", "Aspirin and strokes", "Aspirin and strokes today"), pages="12"),
    issues("a column is unsigned in either record", CONFLICT, {"authors": ()}, pages="12"),
    issues("issues of two years conflict at any page", CONFLICT, {"year": 2011}),
    issues("a missing year leaves a paper a paper", BY_PLACE, {"year": None}, pages="12"),
    issues("a column at page 99 recurs in each issue", CONFLICT, pages="99", title="Editorial"),
    issues("a column at page 100 does not recur", BY_PLACE, pages="100", title="Editorial"),
    issues("a column at page 100 recurs if a year is missing", CONFLICT, {"year": None}, pages="100", title="Editorial"),
    issues("a paper's issues conflict without a page", CONFLICT, {"pages": ""}),
    issues("53 can be an issue", CONFLICT, *each("issue", "53", "900"), pages=""),
    issues("54 is a running number", BY_VOLUME_OR_PAGE, *each("issue", "54", "900"), pages=""),
    issues("a column's running numbers conflict", CONFLICT, *each("issue", "54", "900"), pages="", title="Editorial"),
    issues("a first page outweighs issues in no known place", BY_VOLUME_OR_PAGE, {"year": None}, pages="12", volume="", source="", title="Aspirin and strokes"),
    pair("a missing issue says nothing", BY_PLACE, {"issue": ""}, pages="12", title="Editorial"),
]

SOURCES = [
    sources("two sources conflict", CONFLICT, "Stroke", "Brain"),
    sources("a source may be abbreviated", BY_SOURCE, "J Am Med Assoc", "Journal of the American Medical Association"),
    sources("each source may abbreviate some words", BY_SOURCE, "Int Neurology", "International Neurol"),
    sources("an abbreviation may drop inner letters", BY_SOURCE, "Natl Bull", "National Bulletin"),
    sources("an abbreviation keeps the first letter", CONFLICT, "Urol", "Neurology"),
    sources("an abbreviation keeps the order of letters", CONFLICT, "Nrue", "Neurology"),
    sources("every word must fit", CONFLICT, "J Neurol", "J Cardiol"),
    sources("a source may have further words", BY_SOURCE, "Stroke", "Stroke Research"),
    sources("three initials stand for a source", BY_SOURCE, "BMJ", "British Medical Journal"),
    sources("initials may stop short", BY_SOURCE, "BMJ Online", "British Medical Journal Clinical Edition"),
    sources("initials may be followed by as many words", BY_SOURCE, "BMJ Case Rep", "British Medical Journal"),
    sources("initials may be followed by longer words", BY_SOURCE, "BMJ International", "Br Med J"),
    sources("two initials do not stand for a source", CONFLICT, "MJ", "Medical Journal"),
    sources("other initials do not stand for a source", CONFLICT, "BDJ", "British Medical Journal"),
    sources("sources 90% alike fit", BY_SOURCE, letters(10), garbled(10, 1)),
    sources("sources 89% alike do not fit", CONFLICT, letters(19), garbled(19, 2)),
    sources("sources may be spaced differently", BY_SOURCE, "Neuro Oncology Today", "Neurooncology Today"),
    pair("a volume and page outweigh the source", BY_PLACE, {"source": "Stroke"}, pages="210", issue=""),
    pair("a volume and issue outweigh the source", BY_VOLUME_OR_PAGE, {"source": "Stroke"}, pages=""),
    pair("a volume does not outweigh the source", CONFLICT, {"source": "Stroke"}, pages="", issue=""),
    pair("an issue does not outweigh the source", CONFLICT, {"source": "Stroke"}, pages="", volume=""),
]

AUTHORS = [
    families("a family name of four letters may be part of another", BY_PLACE, "Ruiz, A", "Ruiz-Castellanos, A"),
    families("a family name of three letters must be equal", UNPROVEN, "Lee, A", "Leek, A"),
    families("equal short family names are the same", BY_PLACE, "Li, A", "Li B"),
    families("family names 80% alike are the same", BY_PLACE, "Meyer, A", "Meier, A"),
    families("family names 79% alike are not", UNPROVEN, letters(24), garbled(24, 5)),
    pair("the share is of the shorter list", BY_PLACE, {"authors": ("Zhu", "Wu", "Xu", "Yu", "Smyth")}, {"authors": ("Smith",)}),
    pair("the order of authors does not matter", BY_PLACE, {"authors": ("Jones A", "Smith K")}),
]

TITLES = [
    titles("titles 75% alike are related", BY_PMID, letters(20), garbled(20, 5), pmid="1", authors=()),
    titles("titles 74% alike are unrelated", UNPROVEN, letters(27), garbled(27, 7), pmid="1", authors=()),
    titles("25 letters may be part of a much longer title", BY_SIMILAR_TITLE, letters(25), f"{letters(25)} {TITLE}"),
    titles("24 letters may not be part of a much longer title", UNPROVEN, letters(24), f"{letters(24)} {TITLE}"),
    titles("a part of a title may be 95% alike", BY_RANGE, garbled(60, 3), f"{TITLE} {letters(60)} {TITLE}"),
    titles("a part of a title may not be 94% alike", UNPROVEN, garbled(54, 3), f"{TITLE} {letters(54)} {TITLE}"),
    endings("spaces do not matter", BY_PLACE, "follow up", "followup"),
    endings("spaces do not matter after a small word", BY_PLACE, "in vivo", "invivo"),
    titles("a very long title is compared word by word", BY_PLACE, f"Tumour {'rats ' * 200}tumour", f"Tumor {'rats ' * 200}tumor"),
    endings("spaces do not matter beside a respelling", BY_PLACE, "follow up of tumour", "followup of tumor"),
    endings("short words may be spaced differently beside a respelling", BY_PLACE, "e mail of tumour", "email of tumor"),
    *(endings(f"the word {word} does not matter", BY_PLACE, f"{word} Wales", "Wales") for word in ("a", "an", "the", "of", "and", "in", "on", "for", "to", "s")),
    endings("the word with matters", BY_SIMILAR_TITLE, "with Wales", "Wales"),
    endings("five letters may have a slip", BY_PLACE, "fibre", "fibra"),
    endings("four letters may not have a slip", BY_RANGE, "rats", "cats"),
    endings("the shorter spelling needs five letters", BY_RANGE, "rate", "irate"),
    endings("eight letters may not have two slips", BY_RANGE, "analysis", "analyzes"),
    endings("nine letters may have two slips", BY_PLACE, "paralysis", "paralyzes"),
    endings("nine letters may not have three slips", BY_RANGE, "paralysis", "paralyzed"),
    endings("two slips may follow the fifth letter", BY_PLACE, "prevention", "prevetnion"),
    endings("two slips may not touch the fifth letter", BY_RANGE, "prevention", "prevnetion"),
    endings("hypertension is not hypotension", BY_RANGE, "hypertension", "hypotension"),
    endings("an added digit is not a slip", BY_RANGE, "interleukin", "interleukin6"),
    endings("words added in two places make a longer title", BY_SIMILAR_TITLE, "north Wales", "rural north Wales today"),
    endings("words added to each title make a reworded one", BY_RANGE, "rural north Wales", "north Wales today"),
]

PARTS = [
    *(endings(f"the word after {word} tells works apart", CONFLICT, f"{word} first", f"{word} second") for word in ("part", "pt", "volume", "vol", "chapter")),
    endings("a word that only ends in part names no part", BY_RANGE, "apart first", "apart second"),
    endings("titles may name the same part", BY_PLACE, "part 1 tumour", "part 1 tumor"),
    endings("one title may omit the part", BY_SIMILAR_TITLE, "part 1", ""),
    endings("a part may be numbered in any style", BY_PLACE, "part II", "part two"),
    endings("two numbers conflict", CONFLICT, "type 1", "type 2"),
    endings("numbers are compared whole", CONFLICT, "day 12", "day 21"),
    endings("one title may add a number", BY_SIMILAR_TITLE, "type 2", "type 2 at 10 years"),
    endings("every number of the title with fewer must be in the other", CONFLICT, "type 2 at 5", "type 2 at 10 or 20"),
    endings("numbers may be spaced differently in equal titles", BY_PLACE, "n 1,000", "n 1000"),
    endings("the letters A to D tell works apart", CONFLICT, "group A", "group D"),
    endings("the letter E does not tell works apart", BY_RANGE, "group B", "group E"),
    endings("a letter before a word of two letters is a label", CONFLICT, "group B or so", "group C or so"),
    endings("a letter before a word of three letters is not a label", BY_RANGE, "group B men", "group C men"),
    endings("the last letter of a word is not a label", BY_RANGE, "lab", "lad"),
]

SAME_PLACE = [
    pair("a place is a page and a volume", BY_PLACE, pages="210", source=""),
    pair("a place is a page and a source", BY_PLACE, pages="210", volume=""),
    pair("a page alone is not a place", BY_VOLUME_OR_PAGE, {"source": ""}, pages="210", volume=""),
    pair("a range of three pages is a place", BY_PLACE, pages="2-4", volume="", source=""),
    pair("a range of two pages is not a place", BY_VOLUME_OR_PAGE, pages="2-3", volume="", source=""),
    pair("a range from page 1 is not a place", BY_VOLUME_OR_PAGE, pages="1-9", volume="", source=""),
    pages("ranges that end apart are not a place", BY_VOLUME_OR_PAGE, "2-8", "2-9", volume="", source=""),
    pair("two volumes are not one place, even with a DOI", UNPROVEN, {"volume": "13", "title": REWORDED}, doi=DOI),
    pair("a title and place need half the authors", BY_PLACE, *sharing(1, 2)),
    pair("a title and place fail with under half the authors", UNPROVEN, *sharing(5, 11)),
    pair("a title of 50 letters and a place need no authors", BY_PLACE, {"authors": STRANGERS}, title=letters(50)),
    pair("a title of 49 letters and a place need authors", UNPROVEN, {"authors": STRANGERS}, title=letters(49)),
    pair("an unsigned title and place are joined in one source", BY_PLACE, {"authors": ()}),
    pair("an unsigned title and place are not joined across sources", UNPROVEN, {"authors": (), "source": "Stroke"}),
    pair("an unsigned title and place need a source", UNPROVEN, {"authors": (), "source": ""}),
    pair("a longer title needs three quarters of the authors", BY_SIMILAR_TITLE, *sharing(3, 4, title=LONGER), pages="210"),
    pair("a longer title fails with fewer authors", UNPROVEN, *sharing(8, 11, title=LONGER)),
    titles("an unsigned longer title is joined by a range", BY_SIMILAR_TITLE, TITLE, LONGER, authors=()),
    titles("an unsigned longer title needs a range", UNPROVEN, TITLE, LONGER, authors=(), pages="210"),
    titles("a longer title needs a place", UNPROVEN, TITLE, LONGER, pages=""),
    titles("a reworded title is joined by a range", BY_RANGE, TITLE, REWORDED),
    titles("a reworded title needs a range", UNPROVEN, TITLE, REWORDED, pages="210-211"),
    pair("a reworded title needs the same year", UNPROVEN, {"title": REWORDED, "year": 2011}),
    pair("a reworded title needs three quarters of the authors", BY_RANGE, *sharing(3, 4, title=REWORDED)),
    pair("a reworded title fails with fewer authors", UNPROVEN, *sharing(8, 11, title=REWORDED)),
    titles("a translated title is joined by a range", BY_RANGE, TITLE, TRANSLATED),
    titles("a translated title needs a source", UNPROVEN, TITLE, TRANSLATED, source=""),
    titles("an unrelated title is not joined by a range", UNPROVEN, TITLE, UNRELATED),
    titles("a missing title is not joined by a range", UNPROVEN, TITLE, ""),
    titles("two missing titles are not the same title", UNPROVEN, "", ""),
]

ROUTINE = """
abstract announcement annual author book brief case column comment commentary correspondence desk editor editorial
foreword guest introduction issue letter meeting message new note obituary page preface president presidential reply
report research response review section special update reviews the
"""
SAME_TITLE = [
    pair("two telling words are distinctive", BY_SOURCE, title="Gout diets", **NOWHERE),
    *(pair(f"{word} is not a telling word", UNPROVEN, title=f"Gout {word}", **NOWHERE) for word in ROUTINE.split()),
    pair("one word of 25 letters is distinctive", BY_SOURCE, title=letters(25), **NOWHERE),
    pair("one word of 24 letters is not distinctive", UNPROVEN, title=letters(24), **NOWHERE),
    pair("a routine title is joined by volume, issue and authors", BY_VOLUME_OR_PAGE, title="Editorial", pages=""),
    pair("a routine title needs the volume", UNPROVEN, {"volume": ""}, title="Editorial", pages=""),
    pair("a routine title needs the issue", UNPROVEN, {"issue": ""}, title="Editorial", pages=""),
    pair("a routine title needs authors", UNPROVEN, {"authors": ()}, title="Editorial", pages=""),
    endings("a respelled title counts as the same", BY_SOURCE, "tumour", "tumor", **NOWHERE),
    pair("a title needs three fifths of the authors", BY_SOURCE, *sharing(3, 5), **NOWHERE),
    pair("a title fails with fewer authors", UNPROVEN, *sharing(7, 12), pages=""),
    pair("an unsigned title is joined by volume and source", BY_VOLUME_OR_PAGE, {"authors": ()}, pages=""),
    pair("an unsigned title needs a volume or page", UNPROVEN, {"authors": ()}, **NOWHERE),
    pair("an unsigned title needs a source", UNPROVEN, {"authors": (), "source": ""}, pages=""),
    pair("a volume and source outweigh a year", BY_VOLUME_OR_PAGE, {"year": 2011}, pages=""),
    pair("a volume does not outweigh a year", UNPROVEN, {"year": 2011, "source": ""}, pages=""),
    pair("a volume needs no year", BY_VOLUME_OR_PAGE, {"year": None, "source": ""}, pages=""),
    pair("a source does not outweigh a year", UNPROVEN, {"year": 2011}, **NOWHERE),
    pair("a source needs no year", BY_SOURCE, {"year": None}, **NOWHERE),
    pair("a paper may be one in press", BY_SOURCE, NOWHERE),
    pair("an abstract is not a paper in press", UNPROVEN, NOWHERE, {"pages": "S42"}),
    pair("missing issues are not a shared issue", UNPROVEN, NOWHERE, {"pages": "S42", "issue": ""}),
    pair("an abstract is joined by its issue", BY_SOURCE, NOWHERE | {"issue": "3"}, {"pages": "S42"}),
    pair("an abstract is joined by its volume given as an issue", BY_SOURCE, NOWHERE | {"issue": "12"}, {"pages": "S42", "issue": ""}),
    pair("a year joins records that have no source", BY_YEAR, source="", **NOWHERE),
    pair("a year does not join a record that has a source", UNPROVEN, {"source": ""}, **NOWHERE),
    pair("records without a source need a year", UNPROVEN, {"year": None}, source="", **NOWHERE),
]
# fmt: on


def outcome(first, second):
    a, b = work_of(first), work_of(second)
    if conflict(a, b):
        assert not reason(a, b)
        return CONFLICT
    return reason(a, b)


SHORT = "Aspirin against stroke"
LONG = f"{TITLE} who live alone"
MEETING = "Journal of Neurology. Conference: 23rd Congress of the Baltic Stroke Society, Riga"
BY_EMBASE = f"{TITLE} (Journal of Neurology (2009) 11 (54-58))"
GARBLED = [
    pair("given and family names swapped", BY_PLACE, {}, {"authors": ("Kathleen, Smith",)}),
    pair("swapped and then cut to an initial", BY_PLACE, {}, {"authors": ("Kathleen, S.",)}),
    pair("only a given name in common", UNPROVEN, {}, {"authors": ("Kathleen, B.",)}),
    pair("every name swapped, with initials", BY_PLACE, *each("authors", ("Zhang W", "Liu M"), ("Wei Z", "Ming L"))),
    pair("one name's initials fit by chance", UNPROVEN, *each("authors", ("Zhang W",), ("Wei Z",))),
    pair("only one of two fits so", UNPROVEN, *each("authors", ("Zhang W", "Liu M"), ("Wei Z", "Ming K"))),
    pair("a copy without authors or place", BY_SOURCE, {}, {"authors": (), **NOWHERE}, title=LONG),
    pair("the same, with a short title", UNPROVEN, {}, {"authors": (), **NOWHERE}, title=SHORT),
    pair("the same, in another year", UNPROVEN, {}, {"authors": (), "year": 2011, **NOWHERE}, title=LONG),
    pair("neither has authors", UNPROVEN, {}, NOWHERE, title=LONG, authors=()),
    pair("a DOI, a subtitle and no authors", BY_DOI, {}, {"title": LONGER, "authors": (), "pages": "210-218"}, doi=DOI),
    pair("the same, for abstracts", UNPROVEN, {}, {"title": LONGER, "authors": ()}, doi=DOI, pages="210"),
    pair("UTF-8 read as Windows-1252", BY_PLACE, *each("title", "Aβ in Sjögren’s", "AÎ² in SjÃ¶grenâ€™s")),
    pair("volume and issue moved along", BY_VOLUME_OR_PAGE, {}, {"volume": "", "issue": "12", "pages": "3"}),
    pair("numbers that were not moved", CONFLICT, {}, {"volume": "", "issue": "12", "pages": "4"}),
    pair("a subtitle, and a start one page off", BY_SIMILAR_TITLE, {}, {"title": LONGER, "pages": "211-219"}),
    pair("a subtitle, and a start two pages off", UNPROVEN, {}, {"title": LONGER, "pages": "212-219"}),
    pair("an abstract, and its meeting's record", BY_SOURCE, {"pages": "210"}, {"source": MEETING, **NOWHERE}),
    pair("cited under its meeting", BY_PLACE, *each("source", MEETING, MEETING.partition(": ")[2]), authors=()),
    pair("another meeting", CONFLICT, *each("source", MEETING, "23rd Congress of the Baltic Heart Society"), **NOWHERE),
    pair("Embase's correction and the paper", CONFLICT, {}, {"title": BY_EMBASE}),
    pair("one correction in two styles", BY_PLACE, *each("title", BY_EMBASE, f"{TITLE} (vol 11, pg 54, 2009)")),
]  # fmt: skip


@pytest.mark.parametrize(
    ("first", "second", "expected"),
    GARBLED + PMIDS + DOIS + YEARS_AND_KINDS + VOLUMES + PAGES + ISSUES + SOURCES + AUTHORS + TITLES + PARTS
    + SAME_PLACE + SAME_TITLE,
)  # fmt: skip
def test_a_pair_in_either_order(first, second, expected):
    assert (outcome(first, second), outcome(second, first)) == (expected, expected)
