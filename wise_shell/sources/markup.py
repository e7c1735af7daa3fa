"""Taking the HTML, JATS, MathML and LaTeX out of a value, so that their names are not searched as words."""

import html
import re

from wise_shell.sources.latex import plain_text
from wise_shell.text.patterns import on_demand

_ENTITY = on_demand(r"&(?:[A-Za-z][A-Za-z0-9]{1,30}|#[0-9]{1,7}|#[xX][0-9a-fA-F]{1,6});")
# Each attribute must have a value, so `a<b and c>d` holds no tag.
_TAG = on_demand(
    r"""(?x)
      < (?P<closes> / )?
        (?P<name> (?: (?P<prefix> [A-Za-z][A-Za-z0-9]* ) : )? (?P<local> [A-Za-z][\w-]* ) )   # jats:p
        (?P<attributes> (?: \s+ [\w:.-]+ \s*=\s* (?: "[^"]*" | '[^']*' | [^\s"'<>]+? ) )* )   # dir="ltr"
        \s* (?P<empty> / )? >
    | <!-- [^<>]* --> | <\? [A-Za-z] [^<>]* \?> | <!\[CDATA\[ | (?<=[^\]]) \]\]>
    """
)
# These part no word: H<sub>2</sub>O is H2O. Any other tag stands for a space.
_WITHIN_A_WORD = frozenset(
    "a b big bold em emph emphasis font hi i inf it ital italic italics monospace named-content overline roman sb "  # noqa: SIM905
    "sc scp small smallcaps sp span strong styled-content sub subscript sup superscript tt u underline "
    "mi mn mo mrow msub msubsup msup mstyle mtext".split()
)
# These are markup even without a closing tag, which may have been cut off. A lone <title> or <none> is a word.
_NEVER_WORDS = frozenset(("b", "bold", "br", "div", "em", "hr", "i", "inf", "italic", "li", "p", "sub", "sup"))
_PREFIXES = on_demand("jats|mml|ns[0-9]+|ce|x?html|o|st1")
_QUOTED_ATTRIBUTE = on_demand(r"""=\s*["']|\b(?:href|src)=""")
# A JATS abstract may start with a title that only says what it is.
_CALLED_ABSTRACT = on_demand(r"(?i)^\s*<((?:jats:)?title|h[1-6])>\s*abstract[:.]?\s*</\1>")
# What Springer puts round each formula.
_LATEX_DOCUMENT = on_demand(r"(?s)\\documentclass.{0,1000}?\\begin\{document\}|\\end\{document\}")
_LATEX = on_demand(
    r"""(?x)
      \$\$? (?! [\s0-9.,]+ \s [a-z] ) [^$]{0,200}? \\[A-Za-z] [^$]{0,200} \$\$?   # $\alpha$, but not `$5 and ...`
    | \$ (?: \{\} )? [_^] (?: \w | \{ [^{}$]{1,20} \} ) \$                     # CO$_2$, Ca$^{2+}$
    | \\\( .{1,200}? \\\)                                                   # \(\beta\)
    | \\ (?: text[a-z]+ | math[a-z]+ | emph | ensuremath ) (?: \{ (?: [^{}] | \{[^{}]*\} )* \} )    # \textit{E. coli}
    | \{ \\ (?: it | bf | em | rm | sc | tt ) \s [^{}]* \}                    # {\it E. coli}
    | \{ \\ ["'`^~] \{? [A-Za-z] \}? \}                                     # {\"u}
    | \{? \\text (?: less | greater | e[nm]dash | quote[a-z]+ ) \b (?: \{\} | \} | \  )?   # {\textless}
    | \\ [%&_\#]
    """
)


def _without_tags(text: str) -> str:
    text = _CALLED_ABSTRACT.sub("", text)
    closed = {tag["name"].lower() for tag in _TAG.finditer(text) if tag["closes"]}

    def replacement(tag: re.Match[str]) -> str:
        if not tag["name"]:
            return ""
        name = tag["name"].lower()
        is_markup = (
            name in closed
            or name in _NEVER_WORDS
            or tag["empty"]
            or _QUOTED_ATTRIBUTE.search(tag["attributes"])
            or _PREFIXES.fullmatch(tag["prefix"] or "")
        )
        if not is_markup:
            return tag[0]
        return "" if tag["local"].lower() in _WITHIN_A_WORD else " "

    return _TAG.sub(replacement, text)


def without_html(text: str) -> str:
    """`&lt;i&gt;Ovis&lt;/i&gt; &amp; p < 0.05` is `Ovis & p < 0.05`."""
    if "&" in text:
        for _ in range(3):  # ERIC escapes some text twice, and Lens three times
            text = _ENTITY.sub(lambda entity: html.unescape(entity[0]), text)
    return _without_tags(text) if "<" in text and ">" in text else text


def without_latex(text: str) -> str:
    r"""For text that is not LaTeX but may have some in it: `TNF-$\alpha$` is `TNF-α`, and `C:\data` stays."""
    if "\\" not in text and "$" not in text:
        return text
    return _LATEX.sub(lambda found: plain_text(found[0].replace("$$", "$")).strip(), _LATEX_DOCUMENT.sub(" ", text))
