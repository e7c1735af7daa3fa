"""What one word of a name can be: initials, a particle, a suffix, or a sign that the name is a body's."""

import re

from wise_shell.text.folding import words
from wise_shell.text.patterns import on_demand

PARTICLES = frozenset(
    words("af al bin da dal de del della den der di do dos du el ibn la le st ten ter van vander von zu")
)
# Each spelling of a suffix, folded, with the one under which it is indexed.
SUFFIXES = {"jr": "jr", "jnr": "jr", "sr": "sr", "snr": "sr"} | {
    spelling: ordinal
    for roman, ordinal in (("ii", "2nd"), ("iii", "3rd"), ("iv", "4th"), ("5th", "5th"), ("2d", "2nd"), ("3d", "3rd"))
    for spelling in (roman, ordinal)
}

# What a body calls itself.
_BODIES = frozenset(
    words(
        "academy administration agency alliance association authority board bureau center centers centre centres "
        "coalition collaboration collaborative collaborators college commission committee company conference "
        "congress consortium corporation council department directorate federation force foundation gmbh government "
        "group groups grp hospital inc initiative institut institute institutes institution investigators "
        "laboratories laboratory library llc ltd ministry nations network office organisation organization "
        "partnership program programme project secretariat service services society study subcommittee symposium "
        "taskforce team trial trialists university workgroup workshop"
    )
)
# Words that are in the names of bodies, and in nobody's own.
IMPERSONAL = frozenset(
    words(
        "agriculture business cancer clinical development disease education energy environment european federal "
        "food health international medical medicine national research science sciences statistics technology "
        "collaboration collaborators committee consortium group investigators trialists"
    )
)
_LINKS = frozenset(words("and for of"))
# Either of these is a person if an initial comes before it, as in `Robert W. Service`.
_ALSO_FAMILY_NAMES = frozenset(words("board bureau center college council force service"))
# These are a body's only in a longer name: `Hill Flock Trust`, but `Torrey Trust`.
_OFTEN_FAMILY_NAMES = frozenset(words("bank fund panel school trust union unit"))
_LONGER_NAME = 3
BODY_WORDS = _BODIES | IMPERSONAL | _LINKS | _OFTEN_FAMILY_NAMES

_DOTTED = on_demand(
    r"""
    (?: [^\W\d] \.? [-‐] | [^\W\d] \. )+ [^\W\d]?       # M.  M.T.  M.T  J-P  J.-P.
    | [-‐] [^\W\d] \.?                                  # the second half of `N. -E`
    """,
    re.VERBOSE,
)
_WITH_SMALL_LETTERS = on_demand(
    r"""
      (?!(?:Jr|Sr|St|Ed|Co)\.$) [A-Z][a-z]?\. (?: [-‐]? [A-Za-z][a-z]?\. )*     # Yu.  Yu.A.  Y.-k.
    | (?: [IY][au] | [CKSZ]h | [A-Z] ){2,3} | [CKPSTZ]h                         # transliterated: IuA  Sh
    | [A-Z]? [B-DF-HJ-NP-TV-Z] d (?: e | el | [ao]s? )                          # MEDLINE's Mde, for Maria de
    """,
    re.VERBOSE,
)
_MOST_INITIALS = 4
# In a name that is all capitals, ANN could be a word.
_MOST_INITIALS_AMONG_CAPITALS = 2
# Too many capitals to be taken for initials, were it not that they spell nothing: TSGAM, RWS.
_UNSPEAKABLE = on_demand(r"[B-DF-HJ-NP-TV-XZ]{3,6}|(?!MC|S[CHPT]|[CPT]H)[B-DF-HJ-NP-TV-XZ]{3}[A-Z]{2}")


def are_initials(word: str, *, among_capitals: bool = False) -> bool:
    """True of `M`, `MT`, `M.T.` and `J.-P.`."""
    if not word.isupper():
        return word.isascii() and word.isalpha() if len(word) == 1 else bool(_WITH_SMALL_LETTERS.fullmatch(word))
    most = _MOST_INITIALS_AMONG_CAPITALS if among_capitals else _MOST_INITIALS
    letters = word.removesuffix(".")
    return (letters.isalpha() and len(letters) <= most) or bool(_DOTTED.fullmatch(word) or _UNSPEAKABLE.fullmatch(word))


def names_a_body(text: str) -> bool:
    """Whether some words are a body's name or a part of one, to judge by the words alone."""
    folded = words(text)
    if "&" in text and len(folded) > 1:
        return True
    signs = BODY_WORDS.intersection(folded)
    if not signs:
        return False
    has_initial = any(len(word) == 1 for word in folded)
    if signs <= _LINKS:
        return len(folded) >= _LONGER_NAME
    if signs <= _OFTEN_FAMILY_NAMES:
        return len(folded) >= _LONGER_NAME and not has_initial
    is_person = signs <= _ALSO_FAMILY_NAMES and len(folded) > 1 and folded[-1] in signs and len(folded[-2]) == 1
    return not is_person


def says_kind_of_body(text: str) -> bool:
    """True of `Drug Administration`, which could be a whole name, and not of `Food`."""
    return not _BODIES.isdisjoint(words(text))
