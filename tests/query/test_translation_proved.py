"""A translation is run beside its original. It may differ only in the direction that it reported."""

import pytest
from hypothesis import Phase, given, settings
from hypothesis import strategies as st
from pyroaring import BitMap

from tests.helpers import paper
from tests.query.library import session_of
from tests.query.platform_cases import FINDS
from wise_shell import QueryError, Session, WiseError
from wise_shell.instruments.translation import translation_of
from wise_shell.model import fields
from wise_shell.query.registry import DIALECTS, NATIVE, VENDORS
from wise_shell.query.translate.losses import Drift


def check_translation(session, target, *, at_hand=False):
    """The text is run as a file would be, so that none of its lines can pass for a label or a count."""
    translation = translation_of(session, session.sets.values(), target, at_hand=at_hand)
    run = session_of(session.database, target.name, translation.text, lenient=True)
    assert len(run.sets) == translation.sets[-1].new_number, translation.text
    # Ovid's codes for subheadings also find Emtree's, which no record on a MeSH platform has.
    unjudged = BitMap() if target.headings.emtree else session.database.lookup(fields.ID, "emtree")
    for each in translation.sets:
        original, found = session[each.number], run[each.new_number]
        story = f"{original.dialect} {original.line} -> {target.name} {each.lines} {each.losses}"
        assert Drift.LOSES in each.drift or not original.ordinals - found.ordinals - unjudged, story
        assert Drift.GAINS in each.drift or not found.ordinals - original.ordinals - unjudged, story
        assert target is not NATIVE or not each.losses, story
    assert any(each.drift for each in translation.sets) == any(
        loss.drift for each in translation.sets for loss in each.losses
    )


@pytest.mark.parametrize("source", FINDS)
def test_every_rule_of_a_dialect_translates_to_all_nine(shelf, source):
    for lines, _ in FINDS[source]:
        session = Session(shelf, source)
        for line in lines.split("\n"):
            session.search(line)
        for target in DIALECTS.values():
            # Only a thesaurus can tell what PubMed maps an unquoted heading to.
            check_translation(session, target, at_hand=source == "pubmed" and "[m" in lines.lower())


@pytest.mark.parametrize(
    ("source", "lines"),
    [
        # Under a code of whole values the numbers are words, whichever code is first.
        ("ovid", "otter\nfox\n(1 or 2).ti,sh."),
        ("ovid", "Neopl*/"),
        ("ovid", "otter.ti/"),
        ("ovid", "$.tw."),
        ("ovid", "100$.yr."),
        ("ovid", "(red;$ adj2 fox).ti."),
        ("pubmed", "red&fox"),
        ("embase", "'asthm*'/dm_pc"),
        # On most platforms the phrase has too many spellings to list, and AND cannot stand beside a proximity.
        ("ovid", "(r?e?d f?o?x? x?x?x? adj3 fox).ti."),
    ],
)
def test_an_odd_search_translates_to_all_nine(shelf, source, lines):
    session = Session(shelf, source)
    for line in lines.split("\n"):
        session.search(line)
    for target in DIALECTS.values():
        check_translation(session, target)


@pytest.mark.parametrize(
    ("source", "line"),
    [
        ("wos", 'TI=("$edema")'),
        ("proquest", "TI(*dema)"),
        ("ovid", "covid?19.ti."),
        ("ovid", "IL 1#.ti."),
        ("embase", "'IL *2':ti"),
        ("embase", "'$edema'/de"),
    ],
)
def test_a_wildcard_that_action_mode_would_take_for_punctuation_is_kept(database, source, line):
    records = [
        paper(1, "edema", keywords=("Edema",)),
        paper(2, "oedema", keywords=("Oedema",)),
        paper(3, "covid19 IL 12"),
    ]
    session = Session(database(records), source)
    assert session.search(line)
    check_translation(session, NATIVE)


def test_an_operator_that_punctuation_made_a_word_stays_one(shelf):
    session = Session(shelf, "pubmed")
    session.search("oak OR, ash")
    check_translation(session, NATIVE)


def test_an_operator_that_is_listed_for_a_wildcard_is_quoted(library):
    session = Session(library)
    assert session.search("TITLE($ot)")
    check_translation(session, DIALECTS["ovid"], at_hand=True)


def test_a_heading_that_only_the_records_show_to_be_a_type_is_translated_as_one(library):
    session = Session(library, "ovid")
    assert [record.id for record in session.search("Sea otter/")] == ["heading", "type"]
    check_translation(session, NATIVE, at_hand=True)


EXAMPLES = 25
STRATEGIES_FOR_EACH_VENDOR = 40
WORDS = "red fox otter oak ash elm study studies color tumour child women nurse role heron alpha risk falls sample"
PHRASES = ("red fox", "nurse role", "risk of falls", "river otter", "oak ash", "tnf alpha")
# For each dialect, in its own spelling: operators; a set; wildcards; proximities; fields; whole operands.
SPELLINGS = {
    "wise": (
        "* + -",
        "{}",
        "tumo$ colo~r wom?n stud$ chil$ o$ ox~~",
        "NEAR/{} PRE/{}",
        "TITLE({})|ABSTRACT({})|TEXT({})|WORDS({})|PLURALS(TITLE({}))|TITLE,ABSTRACT({})",
        "Neoplasms|EXPLODE(Neoplasms)|MAJOR(Neoplasms)|YEAR(2010-)|AUTHOR(Vole)|LANGUAGE(French)|ALL()|TYPE(Review)",
    ),
    "ovid": (
        "and or not",
        "{}",
        "tumo$ colo?r wom#n stud* tumo$3 o*",
        "adj{} adj",
        "({}).ti.|({}).ab.|({}).tw.|({}).mp.|({}).ti,ab,kf.|({}).af.|({}).hw.",
        "Neoplasms/|exp Neoplasms/|exp *Neoplasms/dt|su.fs.|th.xs.|review.pt.|exp Clinical Trial/|vole b$.au.|2010.yr.",
    ),
    "pubmed": (
        "AND OR NOT",
        "#{}",
        "tumo* stud* colo*r",
        "",
        "{}[ti]|{}[tiab]|{}[tw]|{}[ot]|{}[all]|{}",
        'neoplasms[mh]|neoplasms[majr:noexp]|neoplasms/therapy[mh]|"red fox"[ti:~2]|"fox red"[tiab:~0]|2010:2011[dp]|'
        'clinical trial[pt]|vole b[au]|english[la]|humans[filter]|surgery[sh]|"elm ash oak"[ti:~1]|hasabstract',
    ),
    "ebsco": (
        "AND OR NOT",
        "S{}",
        "tumo* colo#r wom?n stud*",
        "N{} W{}",
        "TI ({})|AB ({})|SU ({})|TX ({})|({})",
        '(MH "Neoplasms+")|(MM "Neoplasms")|MH "Neoplasms+/SU"|PY 2010-2011|AU Vole|PT Review|LA French',
    ),
    "cochrane": (
        "AND OR NOT",
        "#{}",
        "tumo* colo?r stud* *mour",
        "NEAR/{} NEXT NEAR",
        "({}):ti|({}):ab|({}):ti,ab,kw|({})",
        '[mh Neoplasms]|[mh ^Neoplasms]|[mh "Neoplasms"/SU]|[mh "Clinical Trial"]|vole:au|review:pt',
    ),
    "embase": (
        "AND OR NOT",
        "#{}",
        "tumo* colo$r wom?n stud*",
        "NEAR/{} NEXT/{}",
        "({}):ti|({}):ab,ti|({}):ti,ab,kw|({}):de|({})",
        "'neoplasms'/exp|'neoplasms'/de|'neoplasms'/exp/mj|'asthma'/dm_pc|[2010-2011]/py|[english]/lim|[humans]/lim",
    ),
    "scopus": (
        "AND OR AND_NOT",
        "#{}",
        "tumo* wom?n stud* {study}",
        "W/{} PRE/{}",
        "TITLE({})|ABS({})|TITLE-ABS-KEY({})|KEY({})|ALL({})",
        'PUBYEAR > 2009|DOCTYPE(re)|DOCTYPE(ar)|LANGUAGE(french)|AUTHOR-NAME(vole)|EXACTKEYWORD("River otter")',
    ),
    "wos": (
        "AND OR NOT",
        "#{}",
        "tumo* colo$r wom?n stud* *mour",
        "NEAR/{} NEAR",
        "TI=({})|AB=({})|TS=({})|AK=({})",
        "PY=(2010-2011)|AU=(Vole B)|LA=(French)|DT=(Review)|SO=(Otter News)",
    ),
    "proquest": (
        "AND OR NOT",
        "S{}",
        "tumo* wom?n tumo[*2] stud*",
        "NEAR/{} PRE/{}",
        "TI({})|AB({})|TI,AB({})|NOFT({})|SU({})",
        'MAINSUBJECT.EXACT("Neoplasms")|MESH.EXACT.EXPLODE("Neoplasms")|YR(2010-2011)|AU(Vole)|LA(French)',
    ),
}


def joined(operands, operators, brackets=("({})",)):
    """Two or three operands, with no brackets between them, so that the dialect's order decides."""
    link = st.builds("{} {}".format, operators, operands)
    chain = st.builds(lambda first, links: " ".join([first, *links]), operands, st.lists(link, min_size=1, max_size=2))
    return st.builds(str.format, st.sampled_from(brackets), chain)


def searches(name):
    """Two lines, and a third that may name them."""
    booleans, set_form, wildcards, proximities, fielded, whole = SPELLINGS[name]
    operators = st.sampled_from([each.replace("_", " ") for each in booleans.split()])
    quoted = ["'{}'" if name == "embase" else '"{}"']
    plain = st.sampled_from(WORDS.split())
    inner = term = st.one_of(
        plain,
        st.sampled_from(wildcards.split()),
        st.builds(str.format, st.sampled_from([*quoted, "{}"]), st.sampled_from([*PHRASES, "study", "otter"])),
    )
    if proximities:
        near = st.builds(str.format, st.sampled_from(proximities.split()), st.integers(1, 6))
        side = st.one_of(term, joined(term, st.just(booleans.split()[1])))
        foxes = st.builds("{} {} {}".format, st.just("red"), near, st.just("fox"))
        inner = st.one_of(term, joined(term, operators), joined(side, near), foxes)
    operand = st.one_of(
        st.builds(str.format, st.sampled_from(fielded.split("|")), inner), st.sampled_from(whole.split("|"))
    )
    line = st.one_of(operand, joined(st.one_of(operand, joined(operand, operators)), operators, ("{}",)))
    earlier = st.sampled_from([set_form.format(1), set_form.format(2)])
    return st.tuples(line, line, joined(st.one_of(earlier, operand), operators, ("{}",)))


@pytest.mark.parametrize("source", DIALECTS)
def test_random_searches_translate_as_they_report(shelf, source):
    refused = []

    @settings(max_examples=EXAMPLES, phases=[Phase.generate])
    @given(searches(source), st.booleans())
    def check(lines, at_hand):
        session = Session(shelf, source)
        try:
            for line in lines:
                session.search(line)
        except QueryError:
            refused.append(lines)
        for target in DIALECTS.values() if session.sets else ():
            check_translation(session, target, at_hand=at_hand)

    check()
    assert len(refused) < EXAMPLES * 0.7


@pytest.mark.parametrize("source", [name for name in DIALECTS if name != NATIVE.name])
def test_every_published_strategy_that_runs_translates(corpus, medline, shelf, source):
    """Real records are slower to search, so one strategy in four is compared on them.

    Where a dialect has many strategies, they take turns with the vendors.
    """
    paths, translated = sorted(corpus.glob(f"*/{source}/*.txt")), 0
    for at, path in enumerate(paths):
        try:
            session = session_of(shelf if at % 4 else medline, source, path.read_text(encoding="utf-8"))
        except WiseError:
            continue
        turns = 1 + len(paths) // STRATEGIES_FOR_EACH_VENDOR
        for target in (NATIVE, *VENDORS[at % turns :: turns]):
            check_translation(session, target)
        translated += 1
    assert translated > len(paths) / 2
