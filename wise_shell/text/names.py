"""One name, however a source writes it, as a family name, given names and a suffix, or as a corporate name.

A Record holds its names as text. Searching, duplicates and exports all read that text with `parse_name`. A corporate
name that could be taken for a person's ends in a comma, as it does in EndNote: `Acme Widgets,`.
"""

import re
from typing import NamedTuple

from wise_shell.text.folding import words
from wise_shell.text.name_words import BODY_WORDS, IMPERSONAL, PARTICLES, SUFFIXES, are_initials, names_a_body
from wise_shell.text.patterns import on_demand

# What may follow a name after a comma, and is no part of it.
_REMARK = on_demand(
    r"""
      Eds?\. | Comps?\. | [Ee]ditors? | [Cc]ompiler | (?: author | editor ) \.?   # a role
    | Ph\.?\ ?D\.? | DPhil | [BM]Sc | PharmD | PsyD | EdD | DrPH        # a degree that could not be initials
    | [0-9]{4} \??-(?: [0-9]{4} \.? )?                                  # 1890-1974
    """,
    re.VERBOSE,
)
# These are remarks only after the given names: `Smith, John, MD`, but not `Smith, MD`.
_LATE_REMARK = on_demand(
    rf"""
      Eds? | M\.?D\.? | MPH | MLS | MLIS | MBA | MBBS | MSW | MSN | BSN | RN | DDS | DVM | F[AR]C[A-Z]{{1,3}}
    | (?i: {_REMARK.pattern} )                                          # PHD
    """,
    re.VERBOSE,
)
# The end of `Orlen, M. (Ed.)`.
_BRACKETED_ROLE = on_demand(r"\s*\((?:Eds?\.|Comps?\.|[Ee]ditors?|[Cc]ompiler)\)$")
# These suffixes are also initials: `Weller IV`, `Korndorffer JR`.
_SUFFIX_OR_INITIALS = frozenset({"II", "IV", "JR", "SR", "JNR", "SNR"})
# At the start of a name these are given names (Al Gore, Bin Li), and not particles.
_ALSO_GIVEN_NAMES = frozenset({"Al", "Bin", "Da", "Del", "Della", "Di", "Do", "Le"})
# The name again in Chinese, Japanese or Korean: `Bo Yang 杨博`.
_IN_OWN_SCRIPT = on_demand("(?<=[A-Za-z]) ([\u3040-\u9fff\uac00-\ud7af]+)$")
# Two or three words, and any particles: `Maya Orlen`, `Ivo Karel van Brask`.
_GIVEN_NAMES_FIRST = on_demand(rf"(?:[^\s,]+ ){{1,2}}(?:(?:{'|'.join(sorted(PARTICLES))}) )*[^\s,]+")

# The commonest form, which needs no more thought: `Orlen, Maya T`.
_PLAIN = on_demand(r"([A-Z][a-z]+), ([A-Z][a-z]*(?: [A-Z][a-z]*)*)")
_NOT_PLAIN = frozenset(word.title() for word in (*BODY_WORDS, *SUFFIXES, "editor", "editors", "compiler"))


class Name(NamedTuple):
    """A corporate name is all family. Initials that were run together are parted: `MT` is `M. T.`."""

    family: str
    given: str = ""
    suffix: str = ""
    corporate: bool = False

    @property
    def inverted(self) -> str:
        """`Quill, Edwin, Jr`, or a corporate name as it is."""
        return ", ".join(filter(None, (self.family, self.given, self.suffix)))


def is_appendage(part: str, *, after_given: bool) -> bool:
    """Whether what stands between two commas belongs to the name before it: a suffix, a degree or a role."""
    return _is_remark(part, after_given) or _is_suffix(part, after_given)


def _is_remark(part: str, after_given: bool) -> bool:
    return bool(_REMARK.fullmatch(part) or (after_given and _LATE_REMARK.fullmatch(part)))


def _is_suffix(word: str, after_given: bool) -> bool:
    bare = word.removesuffix(".")
    return bare.lower() in SUFFIXES and (after_given or bare not in _SUFFIX_OR_INITIALS)


def _without_suffix(parts: list[list[str]], capitals: bool) -> tuple[list[list[str]], str]:
    """Take the suffix from the words between a name's commas. It may follow the family name or the given names."""
    for place, part in enumerate(parts):
        for at, word in enumerate(part):
            if word.removesuffix(".").lower() not in SUFFIXES or (place, at) == (0, 0):
                continue
            # Initials stand in one place, so `Ruffin IV, M T` has a suffix. `Garcia Lopez JR` has none.
            others = [other for each in parts for other in each if other is not word]
            shows_initials = any(
                are_initials(other, among_capitals=capitals) for other in others if other.lower() not in PARTICLES
            )
            has_given = len(others) > 1 and (len(parts) > 1 or shows_initials)
            is_given = len(parts) == 2 and place == 1 and at == 0
            if _is_suffix(word, has_given and not is_given):
                rest = [*parts[:place], part[:at] + part[at + 1 :], *parts[place + 1 :]]
                return [each for each in rest if each], word
    return parts, ""


def _given(written: list[str], capitals: bool) -> str:
    """`Robert WS` is `Robert W. S.`. Whatever has stops or hyphens of its own is left as it is."""
    parted = []
    for word in written:
        letters = word.removesuffix(".")
        is_run = (
            len(letters) > 1 and letters.isalpha() and letters.isupper() and are_initials(word, among_capitals=capitals)
        )
        parted += [f"{letter}." for letter in letters] if is_run else [word]
    return " ".join(parted)


def _start_of_initials(written: list[str], capitals: bool) -> int:
    """Where the initials that end a name start. The first word is never one of them."""
    start = len(written)
    while start > 1 and are_initials(written[start - 1], among_capitals=capitals):
        start -= 1
    return start


def _start_of_family(written: list[str]) -> int:
    """In `Ivo van der Brask`, the family name is the last word and the particles before it."""
    start = len(written) - 1
    while start > 0 and written[start - 1].lower().rstrip(".") in PARTICLES:
        if start == 1 and written[0] in _ALSO_GIVEN_NAMES:
            break
        start -= 1
    return start


def _is_corporate(family: list[str], given: list[str]) -> bool:
    """`Service, S` and `Force T` are people. `Acme, Inc.` and `Cancer Research UK` are not."""
    if len(family) > 1 and names_a_body(" ".join(family)):
        return True
    if family[0].lower() in IMPERSONAL and not all(map(are_initials, given)):
        return True
    # `Group, Hill Flock Study` is what a reference manager makes of a corporate name.
    return names_a_body(" ".join(given))


def _person(parts: list[list[str]], suffix: str, capitals: bool) -> Name | None:
    """The person whose name has these words between its commas, unless they are a body's."""
    first, *rest = parts
    if rest:
        family, given = first, [word for part in rest for word in part]
    elif (start := _start_of_initials(first, capitals)) < len(first):
        family, given = first[:start], first[start:]
    elif len(first) > 1 and names_a_body(" ".join(first)):
        return None
    else:
        start = _start_of_family(first)
        return Name(" ".join(first[start:]), _given(first[:start], capitals), suffix)
    return None if _is_corporate(family, given) else Name(" ".join(family), _given(given, capitals), suffix)


def _plain(written: str) -> re.Match[str] | None:
    plain = _PLAIN.fullmatch(written)
    return plain if plain and plain[1] not in _NOT_PLAIN and _NOT_PLAIN.isdisjoint(plain[2].split()) else None


def parse_name(written: str) -> Name:
    """Read `Orlen, Maya T.`, `Orlen MT`, `Maya T. Orlen`, `Quill E Jr`, `Quill, Jr., Edwin` or `Acme Widgets,`."""
    if plain := _plain(written):
        return Name(plain[1], plain[2])
    whole = " ".join(written.split())
    if whole.endswith(","):
        return Name(whole.rstrip(", "), corporate=True)
    text = _BRACKETED_ROLE.sub("", whole)
    if "," not in text and (own_script := _IN_OWN_SCRIPT.search(text)):
        name = parse_name(text[: own_script.start()])
        return name._replace(given=f"{name.given} {own_script[1]}") if name.given else name._replace(family=whole)
    between = [part for part in map(str.strip, text.split(",")) if part]
    parts = [part.split() for at, part in enumerate(between) if not (at and _is_remark(part, at > 1))]
    if not parts:
        return Name("")
    capitals = text.isupper()
    return _person(*_without_suffix(parts, capitals), capitals) or Name(whole, corporate=True)


def corporate_name(name: str) -> str:
    """The text that a Record holds for a name that its source says is corporate."""
    bare = name.rstrip(", ")
    return bare if not bare or parse_name(bare).corporate else bare + ","


def has_initials(written: str) -> bool:
    """Whether a name has initials as well as a word, which shows that it is a person's whole name."""
    found = [are_initials(word, among_capitals=written.isupper()) for word in written.replace(",", " ").split()]
    return any(found) and not all(found)


def _may_be_personal(corporate: str) -> bool:
    """Sources also mark as one piece a person's name that they could not part: `Orlen MT`, `Maya Orlen`."""
    return has_initials(corporate) or bool(_GIVEN_NAMES_FIRST.fullmatch(corporate))


def name_term(written: str) -> str:
    """A name as the index holds it: `orlen,maya t`, `quill,edwin,jr` or `hill flock trust,`."""
    if plain := _plain(written):
        return f"{plain[1]},{plain[2]}".lower()
    family, given, suffix, corporate = parse_name(written)
    if corporate and written.endswith(",") and _may_be_personal(family):
        family, given, suffix, corporate = parse_name(family)
    if corporate:
        # So that `University of California` finds `University of California, Irvine`.
        family, _, given = family.partition(",")
    if not (folded := " ".join(words(family))):
        return ""
    term = f"{folded},{' '.join(words(given))}"
    return f"{term},{SUFFIXES[suffix.removesuffix('.').lower()]}" if suffix else term
