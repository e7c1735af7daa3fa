"""Markup is not words, and what only looks like markup stays."""

import pytest

from tests.helpers import read, read_whole

SICI = "10.5555/0000-0001(1999)11<16:HSALG>2.0.CO;2"


def ris(tag, value):
    (record,) = read_whole(f"TY  - JOUR\nTI  - Wool\n{tag}  - {value}\nER  - \n")
    return record


@pytest.mark.parametrize(
    ("written", "meant"),
    [
        ("<jats:title>Abstract</jats:title><jats:p>Lambs grew.</jats:p>", "Lambs grew."),
        ("<jats:sec><jats:title>Aim</jats:title><jats:p>CO<jats:sub>2</jats:sub> fell", "Aim CO2 fell"),
        ('<p dir="ltr">One</p><p>two<br>three<br/>four</p>', "One two three four"),
        ('<AbstractText Label="AIM">Shade</AbstractText>', "Shade"),
        ("&lt;i&gt;Ovis&lt;/i&gt; &amp;lt;b&amp;gt;aries&amp;lt;/b&amp;gt;", "Ovis aries"),
        ("<b>Of <i>E. coli</i></b> <!-- draft -->", "Of E. coli"),
        ("<a target=_blank href=http://example.org/a>Notice</a>", "Notice"),
        ("<mml:math><mml:msub><mml:mi>T</mml:mi><mml:mn>2</mml:mn></mml:msub></mml:math>", "T2"),
        (r"TNF-$\alpha$ in \textit{Ovis} by 5\%", "TNF-\N{GREEK SMALL LETTER ALPHA} in Ovis by 5%"),
        (r"A \documentclass[12pt]{minimal} \usepackage{amsmath} \begin{document}$$\beta$$\end{document} B", "A β B"),
    ],
)
def test_markup_is_taken_out(written, meant):
    assert ris("AB", written).abstract == meant


@pytest.mark.parametrize(
    "text",
    [
        "p < 0.05 and x > 1",
        "p<0.05 and x>1",
        "if a<b and c>d",
        "doses <LOD and n=3>2",
        "the <title> element, or <none>",
        r"from $5 to $10 in C:\data",
        "see 10.5555/0000-0001(1999)11<xi:ED>2.0.CO;2",
    ],
)
def test_what_only_looks_like_markup_stays(text):
    assert ris("AB", text).abstract == text


@pytest.mark.parametrize(
    ("less", "greater"),
    [
        ("<", ">"),
        ("&lt;", "&gt;"),
        ("%3C", "%3E"),
        ("$<$", "$>$"),
        ("${<}$", "${>}$"),
        (r"\ensuremath{<}", r"\ensuremath{>}"),
        (r"\textless{}", r"\textgreater{}"),
        (r"{\textless}", r"{\textgreater}"),
        (r"\textless ", r"\textgreater "),
    ],
)
def test_a_doi_is_the_same_however_its_brackets_are_written(less, greater):
    written = SICI.replace("<", less).replace(">", greater)
    (entry,) = read_whole(f"@article{{k, title={{Wool}}, doi={{{written}}}}}")
    assert entry.doi == ris("DO", written).doi == SICI


@pytest.mark.parametrize("written", [r"10.5555/1{\_}2", r"10.5555/1\_2", "<a>10.5555/1_2</a>", "10.5555/1_2<br>"])
def test_markup_is_no_part_of_a_doi(written):
    assert ris("DO", written).doi == "10.5555/1_2"


@pytest.mark.parametrize(
    ("written", "meant"),
    [
        (r"Wool\Dash a guide to {\Java}", "Wool\N{EM DASH}a guide to Java"),
        (r"\Ruby on wool\Perl{}dyes, \Lua.", "Ruby on wool Perl dyes, Lua."),
        (r"P{\a'e}rez and \a`a", "Pérez and à"),
        (r"\acro{XML} in \pkg{dyes} \texttt{and} \mbox{vats}", "XML in dyes and vats"),
        (r"1\textsuperscript{st} {\em W}ool\it dyes", "1st Wool dyes"),
        (r"Wool\newline dyes\hspace{1em}vats\thinspace lids\label{a}pots", "Wool dyes vats lids pots"),
        (r"Dye\kern-.1em Vat {\color{red}\tt\char`\\dip} \verb|a_b|", r"DyeVat \dip a_b"),
        (r"$\left(\upalpha\right)$", "(\N{GREEK SMALL LETTER ALPHA})"),
        (r"\relax", "relax"),
        (r"m\uppercase{RNA} e\NoCaseChange {B}ook H\sub{2}O \ac{LED}s", "mRNA eBook H2O LEDs"),
        (r"Wool\thanks{Dyed} in\enquote{vats} and\thinspace{lids}", "Wool Dyed in vats and lids"),
        (r"Bra\textcommabelow sov to Constan\textcommabelow{t}a", "Brașov to Constanța"),
        (r"Non\nobreakdash-toxic dye\allowbreak stuff, re\hyp{}dyed", "Non-toxic dyestuff, re-dyed"),
        (r"{\noopsort{b}}Wool\penalty0 len", "Woollen"),
        (r"\href{http://a.example/~b_c%20#d}{Wool \emph{dyes}} of K{\"o}ln", "Wool dyes of Köln"),
        (r"\href{wool} of K{\"o}ln", "wool of Köln"),
        (r"IL-1\textbeta{}, {\textlambda}, \textDelta9, \Upomega, $\varPhi$", "IL-1β, λ, Δ9, Ω, Φ"),
    ],
)
def test_an_unknown_macro_loses_no_word_and_joins_none(written, meant):
    assert read_whole(f"@book{{a, title = {{{written}}}, year = 2001}}")[0].title == meant


def test_two_stray_braces_do_not_make_one_field_of_two():
    entry = "@book{a,\n title = {Wool { dyes},\n abstract = {In } vats},\n year = {2003}\n}\n"
    for record in read_whole(f"{entry}% A remark\n{entry}"):
        assert (record.title, record.abstract, record.year) == ("Wool dyes", "In vats", 2003)
    assert "other fields into its title" in str(read(entry.replace("\n", "")))
    assert read_whole("@book{a, title = {Wool}, note = {@book{b, title = {Vats}, year = {2001}}}}")[0].title == "Wool"
