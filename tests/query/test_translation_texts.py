"""What a translation says. The texts follow the vendors' rules, lest a writer and a parser agree on a mistake."""

import pytest

from wise_shell import QueryError
from wise_shell.query.registry import DIALECTS
from wise_shell.query.translate.losses import Drift
from wise_shell.query.translate.strategy import Translation

EXACT, MORE, FEWER, EITHER = Drift.NONE, Drift.GAINS, Drift.LOSES, Drift.EITHER
NO_RECORD = "(all[sb] NOT all[sb])"


def translated(source, text, target):
    translation = Translation(DIALECTS[target])
    for line in text.split("\n"):
        translation.add(line, DIALECTS[source], translation.next_number)
    return translation


TEXTS = {
    # Each kind of number has its own code, and means nothing under another.
    ("ovid", "90000001.ui."): [
        ("pubmed", '"90000001"[pmid]', EXACT),
        ("scopus", 'PMID("90000001")', EXACT),
        ("wos", 'PMID=("90000001")', EXACT),
        ("ebsco", 'PM "90000001"', EXACT),
        ("embase", "'90000001':ui", EXACT),
    ],
    ("ebsco", "AN 90000001"): [("pubmed", '"90000001"[pmid]', EITHER)],
    ("ebsco", "AN 2020-00001-001"): [("ovid", '"2020-00001-001".an.', EXACT), ("pubmed", NO_RECORD, FEWER)],
    ("pubmed", "7000001[pmc]"): [("wise", 'ID("PMC7000001")', EXACT), ("cochrane", "(* NOT *)", FEWER)],
    ("scopus", "EID(2-s2.0-85000000001)"): [("pubmed", NO_RECORD, FEWER)],
    ("ovid", "oak.ti. or 2000000001.an."): [("pubmed", "oak[ti]", FEWER)],
    ("ovid", "oak.ti. not 2000000001.an."): [("pubmed", "oak[ti]", MORE)],
    ("wos", "IS=978-0-00-000000-2"): [
        ("ovid", '"978-0-00-000000-2".ib.', EXACT),
        ("ebsco", 'IB "978-0-00-000000-2"', EXACT),
        ("scopus", 'ISBN("978-0-00-000000-2")', EXACT),
    ],
    ("pubmed", "ger[la]"): [("scopus", "LANGUAGE(German)", EXACT)],
    # A type stays a type.
    ("embase", "oak:ti NOT (letter:it OR review:it)"): [
        ("pubmed", "oak[ti] NOT (letter[pt] OR review[pt])", EITHER),
        ("ovid", "oak.ti. not (letter or review).pt.", EITHER),
        ("cochrane", "oak:ti NOT (letter OR review):pt", EXACT),
    ],
    ("embase", "oak:ti NOT nature:jt"): [("pubmed", "oak[ti]", MORE), ("ovid", "oak.ti. not nature.jw.", EXACT)],
    ("cochrane", "CN-00000001:an"): [("ovid", '"CN-00000001".an.', EITHER)],
    ("ebsco", 'TI "oak" Limiters - Gender: Female'): [("ovid", "oak.ti. and Female/", EITHER)],
    ("cochrane", "letter:ti,pt"): [("pubmed", "letter[ti] OR letter[pt]", EITHER)],
    ("embase", "'conference abstract'/it"): [("pubmed", '"conference abstract"[pt:noexp]', FEWER)],
    # Two words between, in either order.
    ("ovid", "(hear* adj3 attac*).ti."): [
        ("wise", "TITLE(hear$ NEAR/2 attac$)", EXACT),
        ("ebsco", "TI (hear* N2 attac*)", EXACT),
        ("cochrane", "(hear* NEAR/3 attac*):ti", EXACT),
        ("embase", "(hear* NEAR/3 attac*):ti", EXACT),
        ("scopus", "TITLE(hear* W/2 attac*)", EXACT),
        ("wos", "TI=(hear* NEAR/2 attac*)", EXACT),
        ("proquest", "TI(hear[*20] NEAR/2 attac[*20])", EXACT),
        ("pubmed", "hear*[ti] AND attac*[ti]", MORE),
    ],
    ("pubmed", '"hip pain"[tiab:~2]'): [
        ("ovid", "(hip adj3 pain).ti,ab,kf.", EXACT),
        ("embase", "(hip NEAR/3 pain):ti,ab,kw", EXACT),
    ],
    ("embase", "(hip NEAR/5 pain):ti"): [("pubmed", '"hip pain"[ti:~4]', EXACT)],
    ("embase", "(hear* NEXT/2 attac*):ti"): [
        ("ebsco", "TI (hear* W1 attac*)", EXACT),
        ("scopus", "TITLE(hear* PRE/1 attac*)", EXACT),
        ("ovid", "(hear* adj2 attac*).ti.", MORE),
    ],
    ("wos", "TI=(salmon* NEAR virus*)"): [("ovid", "(salmon* adj16 virus*).ti.", EXACT)],
    # Each platform's order of operators.
    ("wos", "TI=(copper* OR lead* AND alga*)"): [("embase", "(copper* OR (lead* AND alga*)):ti", EXACT)],
    ("embase", "(copper OR lead AND algae):ti"): [("ovid", "((copper or lead) and algae).ti.", EXACT)],
    ("scopus", "TITLE(copper* AND lead* OR alga*)"): [("wos", "TI=(copper* AND (lead* OR alga*))", EXACT)],
    ("ovid", "(copper* not lead*).ti."): [("scopus", "TITLE(copper*) AND NOT TITLE(lead*)", EXACT)],
    # None or one character, and exactly one.
    ("ovid", "(colo?r or wom#n).ti."): [
        ("ebsco", "TI (colo#r OR wom?n)", EXACT),
        ("embase", "(colo$r OR wom?n):ti", EXACT),
        ("wos", "TI=(colo$r OR wom?n)", EXACT),
        ("cochrane", "(colo?r OR wom?n):ti", MORE),
        ("scopus", "TITLE(color OR colo?r OR wom?n)", MORE),
    ],
    ("proquest", "TI(nurs*)"): [("ovid", "nurs$5.ti.", EXACT), ("wos", "TI=(nurs$$$$$)", EXACT)],
    ("ovid", "hearing aid*.ti."): [
        ("cochrane", "(hearing NEXT aid*):ti", EXACT),
        ("pubmed", '"hearing aid*"[ti]', EXACT),
        ("embase", "'hearing aid*':ti", EXACT),
    ],
    ("ovid", "rat*.ti."): [("pubmed", "rat[ti] OR rats[ti]", FEWER)],
    # Plurals.
    ("ovid", "otter.ti."): [
        ("ebsco", 'TI "otter"', EXACT),
        ("wos", 'TI=("otter")', EXACT),
        ("scopus", "TITLE(otter)", MORE),
    ],
    ("scopus", "TITLE(otter)"): [("ovid", "otter*.ti.", MORE), ("wise", "TITLE(PLURALS(otter))", EXACT)],
    ("scopus", "TITLE(study)"): [("ovid", "(study or studies).ti.", MORE)],
    # Headings.
    ("ovid", "exp *Asthma/su"): [
        ("pubmed", '"Asthma/surgery"[majr]', MORE),
        ("cochrane", '[mh "Asthma" [mj]/SU]', EXACT),
        ("ebsco", '(MM "Asthma+/SU")', EITHER),
        ("embase", "'Asthma'/exp/mj/dm_su", EITHER),
    ],
    ("ovid", "ae.fs."): [("ebsco", 'MW ("adverse effects" OR "adverse drug reaction")', MORE)],
    ("ovid", "Aspirin/pk"): [("embase", "'Aspirin'/dd_pk", EITHER)],
    ("ovid", "Asthma/"): [
        ("pubmed", '"Asthma"[mh:noexp]', EXACT),
        ("cochrane", '[mh ^"Asthma"]', EXACT),
        ("embase", "'Asthma'/de", EITHER),
        ("proquest", 'MAINSUBJECT.EXACT("Asthma")', EITHER),
        ("scopus", "INDEXTERMS(Asthma)", MORE),
    ],
    ("ovid", "Phobia, Social/"): [("wos", 'TS=("Phobia Social" OR "Social Phobia")', EITHER)],
    ("ovid", "exp Wounds and Injuries/"): [("pubmed", '"Wounds and Injuries"[mh]', EXACT)],
    ("pubmed", '"Wounds and Injuries"[Mesh]'): [("ovid", 'exp "Wounds and Injuries"/', EXACT)],
    ("pubmed", "heart attack"): [("wise", "MAPPED(heart attack)", EXACT)],
    ("pubmed", "methyl 3- (8-bromo)"): [("wise", "MAPPED(methyl 3) * MAPPED(8-bromo)", EXACT)],
    ("ovid", "otter.af."): [("pubmed", '"otter"[all]', EXACT)],
    ("ovid", "otter*.mp."): [("wos", "TS=(otter*)", FEWER), ("cochrane", "otter*:ti,ab,kw", FEWER)],
    # Sets and limits.
    ("ovid", "oaks*.ti.\nelms*.ti.\nfirs*.ti.\nor/1-3"): [
        ("pubmed", "#1 OR #2 OR #3", EXACT),
        ("ebsco", "S1 OR S2 OR S3", EXACT),
        ("cochrane", "{OR #1-#3}", EXACT),
        ("wise", "1 + 2 + 3", EXACT),
    ],
    ("ovid", 'oaks*.ti.\nlimit 1 to yr="2010 - 2020"'): [
        ("scopus", "#1 AND (PUBYEAR > 2009 AND PUBYEAR < 2021)", EXACT),
        ("wos", "#1 AND PY=(2010-2020)", EXACT),
        ("embase", "#1 AND [2010-2020]/py", EXACT),
        ("cochrane", "#1 with Publication Year from 2010 to 2020", EXACT),
        ("pubmed", "#1 AND 2010:2020[dp]", MORE),
    ],
    ("wos", "TI=(oak*) AND PY=(2010-2020) AND LA=(English)\n#1 NOT TI=(elm*)"): [
        ("ovid", 'oak*.ti.\nlimit 1 to (yr="2010 - 2020" and english language)\n2 not elm*.ti.', EXACT)
    ],
    ("pubmed", "oak[ti] OR 2019/11/30:2020[crdt]"): [
        ("ovid", 'oak.ti. or ("20191130" or 201912* or 2020*).dt.', EXACT),
        ("cochrane", "*", MORE),
    ],
    ("wos", "DT=(Review)"): [("scopus", "DOCTYPE(re)", EXACT)],
    # What is subtracted must not grow.
    ("ovid", "oaks*.ti. not otter.ti."): [("scopus", "TITLE(oaks*) AND NOT TITLE({otter})", EXACT)],
    ("ovid", "oaks*.ti.\notter.ti.\n1 not 2"): [("scopus", "#1 AND NOT #2", FEWER)],
    ("ovid", "oaks*.ti. [the trees]"): [("wise", "# the trees\nTITLE(oaks$)", EXACT)],
    ("ovid", "Asthma/dt, su [Drug Therapy, Surgery]"): [("wise", "HEADING(Asthma/dt,su)", EXACT)],
    ("wise", "TITLE(oak) - KNOWN(seen.ris)"): [("ovid", "oak.ti.", MORE)],
    ("ovid", "oak*.ti. not elm.ab./freq=2"): [("cochrane", "oak*:ti", MORE)],
    # With no database, and is an operator beside what no name has.
    ("wise", "TITLE(oak) and TITLE(elm)"): [("ovid", "(oak and elm).ti.", EXACT)],
    ("wise", "TITLE(oak)\nTITLE(elm)\n1 and 2"): [("ovid", "1 and 2", EXACT)],
    ("ovid", "asthma* and Child/"): [("cochrane", 'asthma*:ti,ab,kw AND [mh ^"Child"]', FEWER)],
    ("wise", "Reading and Teach$"): [("scopus", "EXACTKEYWORD(Reading) AND EXACTKEYWORD(Teach*)", EXACT)],
    ("wise", "Research and Development"): [("scopus", 'EXACTKEYWORD("Research and Development")', EXACT)],
    ("ovid", "oak*.ti.\nremove duplicates from 1"): [("ebsco", "(S1)", MORE)],
    # Marks within a word.
    ("ovid", "crohn's diseas*.ti."): [
        ("pubmed", '"crohn\'s diseas*"[ti]', EXACT),
        ("embase", "'crohn`s diseas*':ti", EXACT),
        ("cochrane", '("crohn\'s" NEXT diseas*):ti', EXACT),
    ],
    ("ovid", '("0.5 mg" or IL-6).ti.'): [("ebsco", 'TI ("0.5 mg" OR "IL-6")', EXACT)],
    ("ovid", "(covid19* or covid 19*).ti."): [("cochrane", "(covid19* OR (covid NEXT 19*)):ti", EXACT)],
    ("ovid", "Practice Patterns, Physicians'/"): [("cochrane", '[mh ^"Practice Patterns, Physicians\'"]', EXACT)],
    ("embase", "'o`brien':au"): [("scopus", 'AUTHOR-NAME("o\'brien")', EXACT)],
    ("ovid", "o'brien.au."): [("embase", "'o`brien':au", EXACT)],
    ("wise", "HEADING(C#)"): [("ovid", "C/", EITHER)],
    ("ovid", "Lung Neo$/"): [("cochrane", '[mh ^"Lung Neo*"]', EITHER)],
    ("pubmed", '"C#"[mh]'): [("wise", "HEADING_TREE(=C#)", EXACT)],
    # Names and numbers.
    ("wos", "AU=(Orlen, Maya)"): [("ovid", "Orlen, Maya.fa.", EXACT), ("pubmed", '"Orlen, Maya"[fau]', EXACT)],
    ("wos", "AU=(Orlen, M.)"): [("ovid", "Orlen M*.au.", EXACT)],
    ("pubmed", "orlen m[au]"): [("wos", 'AU=("orlen m*")', EXACT), ("ebsco", 'AU "orlen m*"', EXACT)],
    ("wise", 'AUTHOR("=Orlen, M")'): [("ovid", "Orlen M.au.", MORE)],
    ("pubmed", "31234567[pmid]"): [("ovid", '"31234567".ui.', MORE)],
    ("ovid", "lancet.jn. and dt.fs."): [("embase", "'lancet'/jt AND 'drug therapy':lnk", EXACT)],
    ("pubmed", "review[pt]"): [("scopus", "DOCTYPE(re)", FEWER)],
    # Web of Science has no headings, so few of its records say Humans.
    ("ovid", "oak*.ti.\nlimit 1 to humans"): [("wos", "#1", MORE)],
    ("ovid", "Asthma.sh."): [("wos", 'TS=("Asthma")', EITHER)],
}


@pytest.mark.parametrize(
    ("source", "text", "target", "ending", "drift"), [(*key, *case) for key, cases in TEXTS.items() for case in cases]
)
def test_the_text_and_its_direction(source, text, target, ending, drift):
    translation, wanted = translated(source, text, target), ending.split("\n")
    assert translation.text.splitlines()[-len(wanted) :] == wanted
    assert translation.sets[-1].drift == drift


def test_a_note_spells_a_term_as_the_original_does():
    (loss,) = translated("ovid", "nebuli#ed.ti.", "cochrane").sets[0].losses
    assert str(loss) == "Cochrane lacks the wildcard in nebuli#ed, so a wider one was used. The translation is broader."


def test_a_heading_that_pubmed_would_map_gets_a_caution():
    (only,) = translated("pubmed", "social phobia[mh]", "ovid").sets
    assert only.drift == EXACT
    assert "check that MeSH spells social phobia just so" in str(only.losses[0])


def test_a_journal_that_may_be_abbreviated_gets_a_caution():
    (loss,) = translated("pubmed", '"N Engl J Med"[ta]', "wos").sets[0].losses
    assert str(loss) == "Web of Science needs a journal's full title, so check that of N Engl J Med."


def test_a_wildcard_in_a_date_is_shown_in_its_refusal():
    with pytest.raises(QueryError, match=r"'19\$' is not a date"):
        translated("wise", "YEAR(19$)", "ovid")


def test_a_set_that_is_not_made_yet_is_refused():
    with pytest.raises(QueryError, match="no set 3"):
        translated("pubmed", "oak[ti]\n#1 OR #3", "ovid")
