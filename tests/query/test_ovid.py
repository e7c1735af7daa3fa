"""Ovid's syntax, on the records of library.py. A case of several lines is judged by its last."""

import pytest

from tests.helpers import paper
from tests.query.library import LIMIT_TYPES, check_finds, check_notes, check_refusal, last_set, type_id
from wise_shell import QueryError, Session

MP = "ti ab original keyword heading subheading substance registry"
CATS = "cat.ti.\ncats.ti.\ncut.ti.\ncat$.ti.\n"
SAMPLE = "sample.ti.\n"

FINDS = [
    # Fields that are searched by word.
    ("otter.ti.", "ti"),
    ("otter.ab.", "ab"),
    ("otter.tw.", "ti ab"),
    ("otter.ot.", "original"),
    ("otter.kf.", "keyword"),
    ("otter.hw.", "heading"),
    ("otter.fx.", "subheading"),
    ("otter.nm.", "substance registry"),
    ("otter.rn.", "substance registry"),
    ("otter.mp.", MP),
    ("otter", MP),
    ("otter.af.", f"{MP} type author affiliation source"),
    # Fields that are searched whole.
    ("sea otter.kw.", "keyword"),
    ("sea otter.sh.", "heading"),
    ("sea otter.pt.", "type"),
    ("sea otter.jn.", "source"),
    ("s ott.jn.", "source"),
    ("otter.kw,sh,pt,jn.", ""),
    ("sea$.kw.", "keyword"),
    ("neoplasms.sh.", "top top-major unpaired"),
    ("clinical trial.pt.", "pt-clinical-trial"),
    ("otter.au.", "author"),
    ("smith.au.", "smith-j smith-ja smith-k"),
    ("smith j.au.", "smith-j"),
    ("smith j$.au.", "smith-j smith-ja"),
    ("smith ja.au.", "smith-ja"),
    ("smith$.au.", "smith-j smith-ja smith-k smithson"),
    ("bone.jn.", "bone"),
    ('"bone and joint journal".jn.', "bone-and"),
    ("french.lg.", "fre both"),
    ("eng.lg.", "eng"),
    ("31234567.ui.", "pmid accession"),
    ('"10.1000/abc.1".do.', "pmid"),
    ("th.fs.", "top-major"),
    ("dt.fs.", "lung"),
    ("drug therapy.fs.", "lung"),
    ('"prevention and control".fs.', "unpaired"),
    ("diagnos$.fs.", "lung unpaired"),
    ("th.xs.", "top-major lung leaf unpaired"),
    ("su.xs.", "leaf"),
    ("su.fs.", ""),
    ("2000.yr.", "y2000"),
    ("200$.yr.", "y2000 y2001 y2002"),
    ("19$.yr.", "y1999 early"),
    ("20100301.ed.", "completed-0301"),
    ("20100301.ez.", "entrez-0301"),
    ("20100301.dt.", "created-0301"),
    ("201003$.ed.", "completed-0301 completed-0331"),
    ("2010033$.ez.", "entrez-0331"),
    ("20100$.dt.", "created-0228 created-0301 created-0331 created-0401"),
    ("2010*.dt.", "created-0228 created-0301 created-0331 created-0401"),
    # Ways to write a suffix, and what it covers.
    ("otter.ti", "ti"),
    ("otter.TI,AB.", "ti ab"),
    ("otter.ti, kf", "ti keyword"),
    ("otter.ti.ab.", "ti ab"),
    ("otter.ti,ab,.", "ti ab"),
    ("otter. ti,ab.", "ti ab"),
    ("sea otter.ti,kw,pt.", "ti keyword type"),
    ("(otter or cat).ti.", "ti cat"),
    ("otter or cat.ti.", f"{MP} cat"),
    ("(otter.ab. or cat).ti.", "ab cat"),
    ("(red and fox).tw. not (red and fox).ti.", "f0-ab two-fields"),
    # Wildcards.
    ("cat.ti.", "cat"),
    ("cat$.ti.", "cat cats catty cattle"),
    ("cat*.ti.", "cat cats catty cattle"),
    ("cat:.ti.", "cat cats catty cattle"),
    ("cat$1.ti.", "cat cats"),
    ("cat$2.ti.", "cat cats catty"),
    ("cat*2.ti.", "cat cats catty"),
    ("ca$10.ti.", "cat cats catty cattle cart carrot"),
    ("cat#.ti.", "cats"),
    ("c#t.ti.", "cat cut"),
    ("cat?.ti.", "cat cats"),
    ("ca?t.ti.", "cat cart"),
    ("se# ott$.ti.", "ti"),
    ("sea:otter.ti.", "ti"),
    # Headings.
    ("Neoplasms/", "top top-major unpaired"),
    ("exp Neoplasms/", "top top-major unpaired lung leaf"),
    ("EXP lung neoplasms/", "lung leaf"),
    ("*Neoplasms/", "top-major"),
    ("exp *Neoplasms/", "top-major lung"),
    ("*exp Neoplasms/", "top-major lung"),
    ("exp*Neoplasms/", "top-major lung"),
    ('"Lung Neoplasms"/', "lung"),
    ('exp "Lung Neoplasms"/', "lung leaf"),
    ('exp"Lung Neoplasms"/', "lung leaf"),
    ('*"Neoplasms"/', "top-major"),
    ("Cancers/", "top top-major unpaired"),
    ("exp Cancers/", "top top-major unpaired lung leaf"),
    ("Lung Neo$/", "lung"),
    ("exp Lung Neo$/", "lung leaf"),
    ("Sea otter/", "heading type"),
    ("Outcome Assessment (Health Care)/", "outcome"),
    ('"Outcome Assessment (Health Care)"/', "outcome"),
    ("Lecithin/Sphingomyelin Ratio/", "ratio"),
    ("(Injuries/ or Burns/)", "injuries unpaired"),
    # Subheadings.
    ("Neoplasms/th", "top-major"),
    ("Neoplasms/di", ""),
    ("Neoplasms/th, ge", "top-major unpaired"),
    ("Neoplasms/TH,GE", "top-major unpaired"),
    ("exp Neoplasms/di", "lung"),
    ("exp Neoplasms/th", "top-major"),
    ("*Neoplasms/th", "top-major"),
    ("*Neoplasms/ge", ""),
    ("*Lung Neoplasms/di", "lung"),
    ("*Lung Neoplasms/dt", ""),
    ("exp *Neoplasms/di, pa", "lung"),
    ("Lung Neoplasms/drug therapy", "lung"),
    ("Lung Neoplasms/di [Diagnosis]", "lung"),
    ("Neoplasms/th, ge [Therapy, Genetics]", "top-major unpaired"),
    ("(Neoplasms/th or otter).ti.", "top-major ti"),
    ("(exp Quality/th or otter).ti.", "ti"),
    # Headings that hold an operator.
    ("Wounds and Injuries/", "wounds-and"),
    ("Wounds and Injuries/ge", "wounds-and"),
    ("exp Wounds and Injuries/", "wounds-and unpaired"),
    ("*Wounds and Injuries/", ""),
    ("exp Sensitivity and Specificity/", "roc"),
    ("Diet, Food, and Nutrition/", "diet"),
    ("Injuries and Wounds/", "wounds-and"),
    ("cat or Wounds and Injuries/ or cut", "cat wounds-and cut"),
    ("wounds or Injuries/", "wounds-and injuries"),
    ('"wounds" and Injuries/', ""),
    ("genetics and Burns/", "unpaired"),
    ("genetics and exp Wounds and Injuries/", "unpaired wounds-and"),
    # Phrases and adj.
    ("red fox.ti.", "f0"),
    ('"red fox".ti.', "f0"),
    ("red-fox.ti.", "f0"),
    ("red fox", "f0 f0-ab f0-keyword f0-heading"),
    ("(red adj fox).ti.", "f0"),
    ("(red adj1 fox).ti.", "f0 b0"),
    ("(red adj2 fox).ti.", "f0 f1 b0 b1"),
    ("(red ADJ3 fox).ti.", "f0 f1 f2 b0 b1 b2"),
    ("red adj2 fox.ab.", "f0-ab"),
    ("red adj9 fox", "f0 f1 f2 f3 b0 b1 b2 f0-ab f0-keyword f0-heading"),
    ("red.tw. adj1 (fox.ab.)", "f0-ab"),
    ("(north adj99 south).ti.", ""),
    ("(north adj100 south).ti.", "far99"),
    ("((red or sea) adj (fox or ott$)).ti.", "f0 ti"),
    ("(red x adj2 fox).ti.", "f1 f2"),
    ("(oak adj1 ash adj1 elm).ti.", "w0"),
    ("(oak adj1 (elm adj1 x)).ti.", "w1"),
    ("(oak adj2 oak).ti.", "no-elm"),
    ("(red adj1 fox and x).ti.", ""),
    ("(cat or red adj fox).ti.", "cat f0"),
    ("(red adj fox).kw.", "f0-keyword"),
    ("(red adj fox).sh.", "f0-heading"),
    ("(sea adj otter).fs.", "subheading"),
    # Operators go from left to right.
    ("(cat$ not cats).ti.", "cat catty cattle"),
    ("(cat$ NOT cats Not cat).ti.", "catty cattle"),
    ("(cut or cat$ and cats).ti.", "cats"),
    ("(cats and cat$ or cut).ti.", "cats cut"),
    ("(cats or cut not cats).ti.", "cut"),
    ("(cat$ not cats or cut).ti.", "cat catty cattle cut"),
    ("(cat$ not cats and cat?).ti.", "cat"),
    ("(cut or (cat$ and cats)).ti.", "cut cats"),
    # Words that look like syntax.
    ('"and not more".ti.', "spelling"),
    ("HIV/AIDS.ti.", "spelling"),
    ("1.5 mg.ti.", "spelling"),
    ("type 1 diabetes", "numbers"),
    ("limit organ notes adjust android", "prefixes"),
    ('"Neoplasms/therapy"', ""),
    ("Neoplasms/therapy.ti.", ""),
    ("“sea\u00a0otter”.ti.", "ti"),
    ('"near/2 freq=2"', ""),
    # Sets.
    (CATS + "2", "cats"),
    (CATS + "1 or 3", "cat cut"),
    (CATS + "#1 or #3", "cat cut"),
    (CATS + "4 not 1", "cats catty cattle"),
    (CATS + "4 and (2 or cattle)", "cats cattle"),
    (CATS + "or/1-3", "cat cats cut"),
    (CATS + "or/2-3", "cats cut"),
    (CATS + "or/2-2", "cats"),
    (CATS + "OR/1,3", "cat cut"),
    (CATS + "or / 1, 2 - 3", "cat cats cut"),
    (CATS + "and/2,4", "cats"),
    (CATS + "AND/1-2", ""),
    (CATS + "4 not (or/1-2)", "catty cattle"),
    (CATS + "1 or Injuries/", "cat injuries"),
    ("twice.ti.\nremove duplicates from 1", "twin-fuller"),
    ("twice.ti.\n/DEDUP 1", "twin-fuller"),
    # A suffix on a set.
    ("otter\n1.ti.", "ti"),
    ("otter.ab.\n1.ti.", ""),
    ("otter\ncat\n(1 or 2).ti,ab.", "ti ab cat"),
    ("otter\ncat\n(or/1-2).ti.", "ti cat"),
    ("otter\ncat\n1 or 2\n3.ti.", "ti cat"),
    ("red\nfox\n1 and 2\n3.ab.", "f0-ab"),
    ("cat$ not cats\n1.ti.", "cat catty cattle"),
    ("otter not Sea otter/\n1.ti.", "ti"),
    # Sets beside adj.
    ("red.ti.\nfox.ti.\n1 adj2 2", "f0 f1 b0 b1"),
    ("red.tw.\nfox.ab.\n1 adj 2", "f0-ab"),
    ("red.ti.\n1 adj fox", "f0"),
    ("red or sea\nfox or otter\n(1 adj 2).ab.", "f0-ab ab"),
    ("red.ti.\nsea.ti.\nor/1-2\n3 adj (fox or otter)", "f0 ti"),
    # Numbers under a suffix are words, unless all are sets.
    ("cat\n(1 or otter).ti.", "numbers spelling ti"),
    ("cat\n(1 or 2).ti.", "numbers spelling"),
    ("cat\n(type adj 1).ti.", "numbers"),
    ("cat\n1.ui.", ""),
    ('cat\n"1".ti.', "numbers spelling"),
    ("2.ti.", "numbers"),
    ("cat\n(2 adj towns).ti. or 1", "numbers cat"),
    # Limits.
    (SAMPLE + 'limit 1 to yr="2000 - 2001"', "y2000 y2001"),
    (SAMPLE + "limit 1 to yr=2000-2001", "y2000 y2001"),
    (SAMPLE + 'limit 1 to yr="2000"', "y2000"),
    (SAMPLE + 'limit 1 to yr="2001 -Current"', "y2001 y2002"),
    (SAMPLE + "LIMIT #1 TO YR = 2001-current", "y2001 y2002"),
    (SAMPLE + "limit 1 to ed=20100301-20100331", "completed-0301 completed-0331"),
    (SAMPLE + "limit 1 to ez=20100301-20100331", "entrez-0301 entrez-0331"),
    (SAMPLE + "limit 1 to dt=20100301-20100331", "created-0301 created-0331"),
    (SAMPLE + "limit 1 to ed=20100302-20100330", ""),
    (SAMPLE + "limit 1 to dt=201002-201003", "created-0228 created-0301 created-0331"),
    (SAMPLE + "limit 1 to humans", "tag-humans both"),
    (SAMPLE + "limit 1 to human", "tag-humans both"),
    (SAMPLE + "limit 1 to animals", "tag-animals"),
    (SAMPLE + "limit 1 to male", "tag-male"),
    (SAMPLE + "limit 1 to Female", "tag-female both"),
    (SAMPLE + "limit 1 to english language", "eng"),
    (SAMPLE + "limit 1 to french", "fre both"),
    *((SAMPLE + f"limit 1 to {name}", type_id(name)) for name in LIMIT_TYPES),
    (SAMPLE + 'limit 1 to "meta analysis"', "pt-meta-analysis"),
    (SAMPLE + "limit 1 to (humans and french)", "both"),
    (SAMPLE + "limit 1 to (english or french)", "eng fre both"),
    (SAMPLE + 'limit 1 to (yr="2002 -Current" or (humans and (male or female)))', "y2002 both"),
    ("french.lg.\nlimit 1 to humans", "both"),
    # Hit counts and echoes.
    ("otter.ti. (3454)", "ti"),
    ("otter.ti. (3,454) ", "ti"),
    ("otter.ti. 3454", "ti"),
    ("Injuries/ 3,454", "injuries"),
    ("(cat or cut) 12", "cat cut"),
    ("cat (12)", "cat"),
    ("otter.mp. [mp=title, abstract, original title] (3454)", MP),
    ("otter.mp. [mp=title, abstract] 3454", MP),
    ("sea [Diagnostic Use] otter.ti.", "ti"),
    (CATS + "or/1-2 3454", "cat cats"),
    (CATS + "1 or 3 3,454", "cat cut"),
    (CATS + "1 or 3 (2)", "cat cut"),
    (CATS + "1 or (2)", "cat cats"),
    (CATS + "4 and (2)", "cats"),
    (CATS + "4 not (2)", "cat catty cattle"),
    ("red.ti.\nfox.ti.\n1 adj1 (2)", "f0 b0"),
    ("type 1", "numbers"),
    (SAMPLE + "limit 1 to male (12)", "tag-male"),
]

NOTES = [
    ("exp Neoplasms/ or otter.ti. or Wounds and Injuries/", []),
    ("cat or cut and cats", ["left to right", "With OR applied last, this finds 1."]),
    ("cat or (cut and cats)", []),
    ("cat and cut not cats", []),
    ("(cat or cut and cats) or (cat and cut or cats)", ["left to right", "OR applied last"]),
    (SAMPLE + "limit 1 to (male or female and humans)", ["left to right", "OR applied last"]),
    (SAMPLE + "limit 1 to male", []),
    ("th.xs.", []),
    ("smith.au.", []),
    ("smith j.ti.", []),
    ("(red adj fox).kw.", ["as in .kf."]),
    ("(red adj fox).sh.", ["as in .hw."]),
    ("(red adj fox).fs.", ["as in .fx."]),
    ("(red adj fox).kf.", []),
    ("exp Unicorns/", ['"Unicorns" is not in the thesaurus']),
    ("exp Salt and Pepper/", ['"Salt and Pepper" is not in the thesaurus']),
    ("*Salt and Pepper or Oil and Vinegar/", ['"Salt and Pepper or Oil and Vinegar" is not in the thesaurus']),
    ("Cancers/", ['uses "Neoplasms" for "Cancers"']),
    ("genetics and Burns/", ['For one heading, write "genetics and Burns"/']),
    ("genetics or Burns/", []),
    ("cat\n1 and Burns/", []),
    ("(mg/kg or otter).ti.", ["mg/kg stands under a suffix"]),
    ("(Unicorns/ or otter).ti.", ["not in the thesaurus"]),
    ("cat\n(1 or otter).ti.", ["1 stands among words under a suffix"]),
    ("cat\n1.ti.", []),
    ("(1 or otter).ti.", []),
]

# The ^ stands before the column that is pointed at.
REFUSALS = [
    ("otter^.zz.", "Ovid field .zz."),
    ("otter^.ti,zz.", "Ovid field .zz."),
    ("otter^.zzzz.", "Ovid field .zzzz."),
    ("^zz.fs.", "'zz' is not a MeSH or Emtree subheading"),
    ("cat or ^Neoplasms/zz", "'zz' is not a MeSH or Emtree subheading"),
    ("exp Neoplasms^", "needs a slash"),
    ("*Neoplasms^ or cat", "needs a slash"),
    ("exp Neoplasms^ or exp Burns/", "needs a slash"),
    ("cat ^(feline) HIV/AIDS", "'(feline)' does not fit"),
    ("^..history", "no counterpart for ..history"),
    ("^*/", "heading is missing"),
    ("cat or ^-.ti.", "no letter or digit"),
    ("cat or^", "ends too soon"),
    ("cat or^  ", "ends too soon"),
    ("^(cat or cut", "never closed"),
    ("cat^)", "closes none"),
    ("^and cat", "'and' does not fit"),
    ("cat or ^or cut", "'or' does not fit"),
    ('cat or ^"sea otter', "never closed"),
    ("red ^near3 fox", "no counterpart for near3"),
    ("red ^next/2 fox", "Cochrane's or Embase.com's syntax"),
    ("red ^freq=2", "no counterpart for freq=2"),
    ("red ^adj0 fox", "adj0 means nothing"),
    ("north ^adj101 south", "99 words between"),
    ("red adj2 ^(fox and cat)", "can stand beside adj"),
    ("^Burns/ adj2 fox", "can stand beside adj"),
    ("red.ti.\n^(1 and fox) adj x", "can stand beside adj"),
    ("(^sea adj otter).pt.", "can stand beside adj"),
    ("^(red.ti. or sea.ab.) adj fox", "can stand beside adj"),
    ("red.ti.\nfox.ab.\n^1 adj 2", "different fields"),
    ("Burns/\nfox adj ^1", "can stand beside adj"),
    ("fox adj ^7", "no set 7"),
    ("Burns/\ncat or ^1.ti.", "Set 1 is not made of words"),
    ("cat\n1 or ^2", "no set 2"),
    ("cat\nor/^1-999999999", "no set 2"),
    ("cat\nor/1,^3", "no set 3"),
    (CATS + "or/^3-1", "lower number to a higher"),
    (CATS + "or/^1-2-3", "lower number to a higher"),
    ("cat or ^1234567890", "at most 9 digits"),
    ("limit ^1 to humans", "no set 1"),
    ("remove duplicates from ^1", "no set 1"),
    (SAMPLE + 'limit 1 to ^"therapy (maximizes sensitivity)"', "Ovid limit"),
    (SAMPLE + "limit 1 to (humans and ^it)", "Ovid limit it"),
    (SAMPLE + "limit 1 to ^zz=2010", "limit zz="),
    (SAMPLE + 'limit 1 to ^yr=""', "needs dates"),
    (SAMPLE + "limit 1 to ^yr=2002-2001", "ends before it starts"),
    (SAMPLE + "limit 1 to ^ed=20100230", "is not a date"),
    ("^soon.yr.", "is not a date"),
    ("cat or ^TITLE(otter)", "/DIALECT wise"),
    (CATS + "^1*2", "/DIALECT wise"),
    ("otter^[tiab]", "/DIALECT pubmed"),
]


@pytest.fixture
def session(library):
    return Session(library, "ovid")


@pytest.mark.parametrize(("lines", "expected"), FINDS)
def test_a_line_finds(session, lines, expected):
    check_finds(session, lines, expected)


@pytest.mark.parametrize(("lines", "expected"), NOTES)
def test_a_line_has_its_notes_and_no_others(session, lines, expected):
    check_notes(session, lines, expected)


@pytest.mark.parametrize(("lines", "message"), REFUSALS)
def test_a_bad_line_is_pointed_at(session, lines, message):
    check_refusal(session, lines, message)


def test_an_edit_reaches_the_sets_that_took_its_words(session):
    last_set(session, "red.ti.\nfox.ti. or otter.ti.\n1 adj 2\ncat")
    assert [new.number for _, new in session.edit(1, "sea.ti.")] == [1, 3]
    assert [found.id for found in session[3]] == ["ti"]


def test_what_the_database_lacks_is_named(database):
    session = Session(database([paper(1, "Otter", keywords=("Otters",))]), "ovid")
    for line, field in [("otter.ot.", "original title"), ("otter.pt.", "type"), ("2010.ed.", "completion date")]:
        check_notes(session, line, [f"has any {field}"])
    check_notes(session, "Otters/di", ["has any heading with subheading"])
    check_notes(session, "badger.ti,ot.", [])
    check_finds(session, "Otters/", "1")
    with pytest.raises(QueryError, match="has no thesaurus"):
        session.search("exp Otters/")


@pytest.mark.parametrize(("line", "others"), [("quality of life.ti.", 1), ("of the.ti.", 0)])
def test_a_doubt_is_tried_only_if_it_changes_the_plan(library, line, others):
    assert len(Session(library, "ovid").search(line).parsed.otherwise) == others
