"""From the LaTeX of a BibTeX value to plain text."""

import re
import unicodedata
from functools import cache
from typing import Any

from wise_shell.sources.macros import with_gaps_settled, with_known_macros
from wise_shell.text.patterns import on_demand

# Exports leave these bare, meaning themselves. To LaTeX, a bare % would end the text.
_BARE = on_demand(r"\\.|[%&#]", re.DOTALL)
# An escaped character, what stands between two dollars, or a lone dollar.
_DOLLARS = on_demand(r"\\.|\$([^$]*)\$|\$", re.DOTALL)
# What shows a formula: `\alpha`, `_2`, `p<0.05`, or a variable such as `x` or `T1`.
_MATH = on_demand(r"[\\^_{<>=]|^[A-Za-z]\w?$")
_SCRIPT = on_demand(r"(?<!\\)[_^]")
_LOGOS = on_demand(r"\\((?:La|Bib|Xe|Lua)?TeX|METAFONT)(?![A-Za-z])")
_SYMBOLS = {
    "textless": "<",
    "textgreater": ">",
    "textbar": "|",
    "textasciitilde": "~",
    "textasciicircum": "^",
    "textbackslash": "\\",
    "textbraceleft": "{",
    "textbraceright": "}",
    "textunderscore": "_",
    "textquotesingle": "'",
    "textquotedbl": '"',
    "hyphen": "-",
    "slash": "/",
    "textendash": "\N{EN DASH}",
}
_IN_VERBATIM = on_demand(
    rf"""(?x)
      \\ (?P<name> {"|".join(_SYMBOLS)} ) \ ?        # \textless
    | \\+ (?P<escaped> [_%&\#$~<>] )                 # \_
    | \\ (?: ensuremath | url ) \b | [{{}}]
    | \$ (?= \{{? [<>_\\] ) | (?<= [<>_}}] ) \$       # the dollars of $<$
    """
)


@cache
def _converter() -> Any:
    from pylatexenc import latex2text

    context = latex2text.get_default_latex_context_db()
    symbols = [latex2text.MacroTextSpec(name, text) for name, text in _SYMBOLS.items()]
    context.add_context_category("exports", macros=symbols, prepend=True)
    return latex2text.LatexNodes2Text(latex_context=context)


@cache
def _known_macros() -> tuple[set[str], set[str]]:
    r"""The names of the macros that the converter prints, and of those that it drops, such as `\color{red}`."""
    from pylatexenc import latexwalker

    # It would print nothing for the first of these, and trip on the others.
    mishandled = {"hspace", "href", "textfrac"}
    printed = {macro.macroname for macro in _converter().latex_context.iter_macro_specs()} - mishandled
    parsed = {macro.macroname for macro in latexwalker.get_default_latex_context_db().iter_macro_specs()}
    return printed, parsed - printed


def _dollars(found: re.Match[str]) -> str:
    """`$5 or $10` is not a formula. In one, a subscript or superscript parts no word: `CO$_2$` is `CO2`."""
    if found[0].startswith("\\"):
        return found[0]
    if found[1] and _MATH.search(found[1]):
        return _SCRIPT.sub("{}", found[0])
    return re.sub(r"(?<!\\)\$", r"\\$", found[0])


def verbatim(latex: str) -> str:
    r"""A DOI or a link, in which `~` and `--` mean themselves: `1{\_}2\textless{}3${>}$` is `1_2<3>`."""
    if "\\" not in latex and "{" not in latex and "$" not in latex:
        return latex
    return _IN_VERBATIM.sub(lambda found: _SYMBOLS.get(found["name"]) or found["escaped"] or "", latex)


def plain_text(latex: str) -> str:
    if not re.search(r"[\\$~`]|--|''", latex):
        return latex.replace("{", "").replace("}", "")
    escaped = _BARE.sub(lambda found: found[0] if len(found[0]) > 1 else "\\" + found[0], latex)
    escaped = _LOGOS.sub(r"{\1}", _DOLLARS.sub(_dollars, escaped))
    try:
        text = with_gaps_settled(_converter().latex_to_text(with_known_macros(escaped, *_known_macros())))
        return unicodedata.normalize("NFC", text.replace("ı\u0301", "í"))
    except (LookupError, AttributeError, TypeError, ValueError, RecursionError):
        # pylatexenc trips on a macro that lacks its arguments. The words are still worth having.
        return as_written(latex)


def as_written(latex: str) -> str:
    r"""The words of some LaTeX and the names of its macros: `on{\tt\relax}` is `on tt relax`."""
    return re.sub(r"[\\{}]", "", re.sub(r"\\(?=[A-Za-z]{2})", " ", latex)).strip()
