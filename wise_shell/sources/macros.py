"""What to make of the LaTeX macros that pylatexenc does not know, and would drop."""

import re
import unicodedata
from collections.abc import Container

from wise_shell.text.patterns import on_demand

# Stands where two words must not meet, until `with_gaps_settled`. It is a noncharacter, which no text has.
_GAP = "\ufdd0"
_GAPS = on_demand(rf"(?P<between_words>(?<=[^\W_]){_GAP}+(?=[^\W_]))|{_GAP}")
# Each accent's macro, and its combining mark.
_MARKS = {
    "textcommabelow": "\N{COMBINING COMMA BELOW}",
    "textcommaabove": "\N{COMBINING COMMA ABOVE}",
    "textogonekcentered": "\N{COMBINING OGONEK}",
    "textsubdot": "\N{COMBINING DOT BELOW}",
    "textsubbar": "\N{COMBINING MACRON BELOW}",
    "horn": "\N{COMBINING HORN}",
    "h": "\N{COMBINING HOOK ABOVE}",
}
_MACRO = on_demand(
    r"""(?x)
      \\ (?: verb | path ) (?P<fence> [|+!] ) (?P<verbatim> .*? ) (?P=fence)             # \verb|a_b|
    | \\a (?P<accent> ['`=] )                                                            # \a'e
    | \\char ` \\? (?P<character> . )                                                    # \char`\\
    | (?P<shift> \\ (?: kern | raise | lower | mkern ) \ ? -? [0-9.]+ \ ? [a-z]{2} \ ? )   # \kern-.15em
    | (?P<unprinted> \\ href \s* \{ [^{}]* \} \s* (?=\{)                                  # the address of \href{a}{b}
        | \\ (?i: noopsort | sortnoop ) \s* \{ [^{}]* \} | \\ penalty \ ? -? [0-9]+ \ ?
        | \\ discretionary \{ -? \} \{\} \{\} )
    | \\ (?P<name> [A-Za-z]+ ) (?P<space> \s* ) (?= (?P<argument> \{ (?!\}) )? )
    | \\ .
    """
)
# \textcommabelow t   \textcommabelow{t}
_ACCENTED = on_demand(rf"\\(?P<mark>{'|'.join(_MARKS)})(?:\s+(?P<bare>[^\W\d_])|\s*\{{(?P<braced>[^\W\d_])\}})|\\.")
# \textalpha   \textDelta   \upbeta   \Upgamma   \varDelta   \textvarphi   \textmugreek
_GREEK = on_demand(r"(?P<style>text|[Uu]p|(?=var))(?:var)?(?P<letter>[A-Za-z]+?)(?:greek)?")
# These print nothing, and the space after one only ends its name: `non\nobreakdash-linear`, `m\uppercase {RNA}`.
_SILENT = on_demand(
    r"""(?x)
      (?: Make (?:Text)? )? (?i: upper | lower | title ) case | NoCaseChange
    | nobreak (?:dash)? | allowbreak | no (?: line | page ) break | (?: allow | no ) hyphens | softhyphen
    | protect | leavevmode | expandafter | noexpand | (?:math)? strut | (?:non)? frenchspacing | sloppy
    """
)
# These change the look of what follows, and may stand within a word.
_FORMATTING = on_demand(
    r"""(?x)
      (?: ss | sl | eight | nine | ten )? (?: rm | it | sl | bf | tt | sf | sc | smc ) | em | ssf | slc | SMC | cal
    | [a-z]{2} (?: shape | series | family ) | [a-z]* font | (?: normal | script | footnote ) size
    | tiny | small | (?i: large | huge ) | (?: display | text | script ) style | (?:un)? boldmath
    | left | right | middle | [Bb]igg?[lrm]? | (?:no)? limits
    | relax | xspace | unskip | ignorespaces | noindent | centering | cyr (?:char)?
    """
)
# So may these, when they have an argument: `1\textsuperscript{st}`, or an accent such as `\h{a}`.
_WRAPPER = on_demand(r"(?:text|math|mkbib)[a-z]+|[hm]box|[lr]lap|smash|acro|autocap|bm|boldsymbol|[A-Za-z]")
# Spaces, breaks, and signs such as `\textinterrobang`.
_PUNCTUATION = on_demand(r"[a-z]*(?:space|skip|break|quote)|[hv]fill?|par|newline|item|text[a-z]+|[lr]q")
# Their arguments are no part of the word before.
_ASIDE = on_demand(r"thanks|[a-z]*note(?:mark|text)?|[a-z]*cite[a-z]*|index|marginpar")
_HYPHEN = on_demand(r"hyp|(?:text)?(?:nobreak|nonbreaking)?hyphen")
_DASH = on_demand(r"(?i)(?:e[mn]|[lrmn])?dash")
_UPRIGHT = "up"
_BACKSLASH = r"{\textbackslash}"
_AS_TEXT = {ord(sign): f"\\{sign}" for sign in "{}_$"} | {ord("\\"): _BACKSLASH, ord("~"): r"{\textasciitilde}"}


def _with_mark(found: re.Match[str]) -> str:
    return (found["bare"] or found["braced"]) + _MARKS[found["mark"]] if found["mark"] else found[0]


def _greek_letter(name: str) -> str:
    """The letter that a macro's name stands for, or nothing."""
    if not (found := _GREEK.fullmatch(name)):
        return ""
    case = "CAPITAL" if found["style"] == "Up" or found["letter"].istitle() else "SMALL"
    try:
        # Unicode spells it LAMDA.
        return unicodedata.lookup(f"GREEK {case} LETTER {found['letter'].upper().replace('LAMBDA', 'LAMDA')}")
    except KeyError:
        return ""


def _unknown(found: re.Match[str]) -> str:
    name, space = found["name"], found["space"]
    if letter := _greek_letter(name):
        return f"{{{letter}}}"
    if _SILENT.fullmatch(name):
        return "{}"
    if _HYPHEN.fullmatch(name):
        return "{-}"
    if _FORMATTING.fullmatch(name):
        follows_a_word = found.string[found.start() - 1 : found.start()].isalnum()
        return space if space and follows_a_word else "{}"
    if _DASH.fullmatch(name):
        return "\N{EM DASH}"
    if name == "bs":
        return _BACKSLASH
    if found["argument"] and not space:
        parts_words = (_PUNCTUATION.fullmatch(name) or _ASIDE.fullmatch(name)) and not _WRAPPER.fullmatch(name)
        return _GAP if parts_words else ""
    return " " if _PUNCTUATION.fullmatch(name) else f"{_GAP}{name}{_GAP}{space}"


def with_known_macros(latex: str, printed: Container[str], dropped: Container[str]) -> str:
    r"""LaTeX with no macros but those that the converter prints, or rightly drops with their arguments.

    `\Java` becomes the word Java, `\acro{XML}` its argument, `\Dash` a dash, and `\tt` nothing.
    """

    def replacement(found: re.Match[str]) -> str:
        if literal := found["verbatim"] or found["character"]:
            return literal.translate(_AS_TEXT)
        if found["accent"]:
            return "\\" + found["accent"]
        if found["shift"] or found["unprinted"]:
            return "{}"
        if not (name := found["name"]):
            return found[0]
        if name in dropped and not _WRAPPER.fullmatch(name):
            return _GAP + found[0]
        if name in printed:
            return found[0]
        # \uppartial is \partial.
        if name.startswith(_UPRIGHT) and name.removeprefix(_UPRIGHT) in printed:
            return found[0].replace(_UPRIGHT, "", 1)
        return _unknown(found)

    return _MACRO.sub(replacement, _ACCENTED.sub(_with_mark, latex))


def with_gaps_settled(text: str) -> str:
    """Converted text, with a space wherever a macro would otherwise have joined two words."""
    return _GAPS.sub(lambda gap: " " if gap["between_words"] else "", text)
