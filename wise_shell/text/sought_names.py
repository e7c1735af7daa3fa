"""The ways to read a name that was typed in a search, and the indexed names that each reading finds."""

from typing import NamedTuple

from wise_shell.text.folding import ANY, literal_prefix, one_line, pattern_regex, words
from wise_shell.text.name_words import SUFFIXES, are_initials
from wise_shell.text.names import parse_name

_USUAL_INITIALS = 2


class SoughtName(NamedTuple):
    """Folded. The family name may have wildcards, and the given names are how they must start."""

    family: str
    given: tuple[str, ...] = ()
    suffix: str = ""

    def finds(self, term: str) -> bool:
        """Whether a name, as `name_term` gives it, is as asked. A suffix matters only if one was asked for."""
        family, _, rest = term.partition(",")
        given, _, suffix = rest.partition(",")
        is_family = bool(pattern_regex(self.family).fullmatch(family))
        return is_family and self.suffix in ("", suffix) and _given_names_fit(self.given, given.split())


def _given_names_fit(asked: tuple[str, ...], given: list[str]) -> bool:
    """`k`, `kath` and `k a` all fit `kathleen ann`."""
    are_initials_apart = len(asked) > 1 and len(asked[0]) <= 1
    if not are_initials_apart and "".join(given).startswith("".join(asked)):
        return True
    return len(asked) <= len(given) and all(map(str.startswith, given, asked))


def _sought(family: str, given: str, suffix: str = "") -> SoughtName:
    asked = tuple(map(literal_prefix, words(given)))
    return SoughtName(" ".join(words(family)), asked, SUFFIXES.get("".join(words(suffix)), ""))


def _parsed(typed: str) -> list[SoughtName]:
    name = parse_name(typed)
    return [_sought(name.family, name.given, name.suffix)] if name.given or name.suffix else []


def _in_any_case(capitals: str) -> list[SoughtName]:
    """In capitals, a short word may be initials or a name: `COULTER RAS` and `LI ROE` each have both readings.

    Two letters at the end are initials, as in PubMed, unless there are others: `CHEN MA`, but `Y. MA`.
    """
    readings = _parsed(capitals)
    rest, _, last = capitals.rpartition(", " if "," in capitals else " ")
    starts_with_initial = any(len(word) == 1 for word in words(rest)[:1])
    last_may_be_a_name = len(last) > _USUAL_INITIALS or "," in capitals or starts_with_initial
    if last_may_be_a_name and last.lower().removesuffix(".") not in SUFFIXES:
        readings += _parsed(capitals.title())
    if rest and last.isalpha() and are_initials(last) and not parse_name(capitals).suffix:
        readings.append(_sought(rest, " ".join(last)))
    return readings


def _with_suffix(capitals: str) -> list[SoughtName]:
    """The readings in which the last word is a suffix. `SMITH JR` has initials, as it does in PubMed."""
    before, _, last = capitals.replace(",", ", ").rpartition(" ")
    if not (suffix := SUFFIXES.get(last.lower().removesuffix("."))):
        return []
    rest = one_line(before).rstrip(",")
    alone = [_sought(rest, "")] if last in ("II", "IV") and rest.isalpha() else []
    return [reading._replace(suffix=suffix) for reading in (*_in_any_case(rest), *alone)]


def readings_of(typed: str) -> list[SoughtName]:
    """Each way to read `Smith, K`, `Smith KA`, `Kathleen Smith`, `Quill E Jr`, or a family or corporate name whole."""
    family, _, given = typed.partition(",")
    name = one_line(typed.rstrip(ANY)).rstrip(",")
    # A name that is typed as a record has it must find that record, and only its case shows what `Jie Li` is.
    as_written = [] if name.isupper() or name.islower() else _parsed(name)
    readings = [_sought(family, given), *_in_any_case(name.upper()), *_with_suffix(name.upper()), *as_written]
    return list(dict.fromkeys(readings))
