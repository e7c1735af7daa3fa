"""Lists of names that are parted by commas or by `and`, both of which may also stand within one name.

The text is cut at every comma and `and`, and the pieces that belong together are joined again:

    Orlen, M.T., Quill, E., Jr. and Food and Drug Agency
    Orlen | M.T. | Quill | E. | Jr. | Food | Drug Agency        cut
    Orlen, M.T. | Quill, E., Jr. | Food | Drug Agency           people
    Orlen, M.T. | Quill, E., Jr. | Food and Drug Agency         bodies

The result stands only if it shows that the text is a list of people.
"""

import re
from collections.abc import Callable, Iterator
from typing import NamedTuple

from wise_shell.text.name_words import PARTICLES, are_initials, names_a_body, says_kind_of_body
from wise_shell.text.names import Name, has_initials, is_appendage, parse_name

# Nothing in brackets is cut.
_CUT = re.compile(r"(\s*,\s*(?:(?:and|&) )?| (?:and|AND|&) )(?![^()]*\))")
_LEGAL_FORM = re.compile(r"(?:Inc|Ltd|LLC|GmbH)\.?")


class _Part(NamedTuple):
    """Some of the text, and the comma or `and` before it."""

    before: str
    text: str

    def with_next(self, following: "_Part") -> "_Part":
        return _Part(self.before, self.text + following.before + following.text)

    @property
    def follows_and(self) -> bool:
        return self.before.strip() not in ("", ",")

    @property
    def name(self) -> Name:
        return parse_name(self.text)

    @property
    def words(self) -> list[str]:
        """Its words before any comma."""
        return self.text.partition(",")[0].split()

    @property
    def has_both_halves(self) -> bool:
        """True of `Orlen, M.T.`, and not of `Edwin, Jr.`."""
        return any(not is_appendage(each.strip(), after_given=False) for each in self.text.split(",")[1:])

    @property
    def is_initials(self) -> bool:
        """`MT` or `M. T.`, but not `LI Y`."""
        starts_with_word = len(self.words) > 1 and len(self.words[0]) > 1 and self.words[0].isalpha()
        return all(map(are_initials, self.words)) and not starts_with_word

    @property
    def is_of_body(self) -> bool:
        return self.name.corporate or (len(self.words) == 1 and not self.name.given and names_a_body(self.text))

    @property
    def is_person(self) -> bool:
        return bool(self.name.given)

    @property
    def is_surely_person(self) -> bool:
        """`Rural Life` may be a person. `Orlen, Maya` and `Orlen MT` are."""
        return self.is_person and ("," in self.text or has_initials(self.text))

    @property
    def ends_in_initials(self) -> bool:
        """`Orlen MT`, `van der Brask I.` or `Quill E Jr`."""
        return self.is_person and self.text.startswith(self.name.family) and not self.is_initials

    @property
    def has_given_names_first(self) -> bool:
        """`Maya T. Orlen`, but not `de Souza Silva`."""
        return self.is_person and not self.ends_in_initials and not self.is_initials and self.words[0] not in PARTICLES


def is_inverted(name: str) -> bool:
    """Whether a text is surely one name with the family name first, as `Orlen, Maya` is."""
    family, comma, given = name.partition(",")
    return bool(comma) and " " not in family and "," not in given and not names_a_body(given)


def _joined(parts: list[_Part], belongs: Callable[[_Part, _Part], bool]) -> list[_Part]:
    """Join each part to the one before it, if it `belongs` there."""
    joined = parts[:1]
    for part in parts[1:]:
        if belongs(joined[-1], part):
            joined[-1] = joined[-1].with_next(part)
        else:
            joined.append(part)
    return joined


def _is_appended(before: _Part, part: _Part) -> bool:
    after_given = before.is_initials or before.ends_in_initials
    is_legal_form = bool(_LEGAL_FORM.fullmatch(part.text))
    return not part.follows_and and (is_legal_form or is_appendage(part.text, after_given=after_given))


def _runs(parts: list[_Part]) -> Iterator[list[_Part]]:
    """The parts between one `and` and the next."""
    starts = [at for at, part in enumerate(parts) if at == 0 or part.follows_and]
    for start, stop in zip(starts, [*starts[1:], len(parts)], strict=True):
        yield parts[start:stop]


def _are_whole_names(run: list[_Part], beside_whole_names: bool) -> bool:
    """Whether the commas of a run part names, rather than each family name from its given names."""
    people = [part for part in run if not part.is_of_body]
    if not people or any(part.is_initials for part in people):
        return False
    abbreviated = sum(part.ends_in_initials for part in people)
    # Every other part of `Orlen, Maya T., Brask, Ivo K.` ends in an initial too.
    if 2 * abbreviated > len(people) or (len(run) > 2 and people[0].ends_in_initials):
        return True
    # `Orlen M., Brask Ivo`, but not `Kumar S., Ashok`.
    if people[0].ends_in_initials and people[0].text.endswith(".") and len(people[-1].words) > 1:
        return True
    natural = sum(part.has_given_names_first for part in people)
    if len(run) == 2:
        # Nothing else tells `Maya Orlen, Ivo Brask` from `Curry Rogers, Kristina Ann`.
        is_telling = has_initials(run[0].text) or any(map(are_initials, run[1].words[1:]))
        return natural == len(people) and (beside_whole_names or is_telling)
    return 2 * natural > len(people)


def _are_initials_of(family: _Part, part: _Part) -> bool:
    """In `ORLEN, M, ROCA, A`, ROCA follows a name that has its initials already."""
    is_word = len(part.text) > 1 and part.text.isalpha()
    return part.is_initials and not family.name.corporate and not (is_word and family.has_both_halves)


def _is_given_name_of(family: _Part, part: _Part) -> bool:
    """Whether two parts are the halves of `Orlen, Maya`, neither being whole already."""
    are_halves = not (family.has_both_halves or part.has_both_halves)
    return are_halves and not (family.is_of_body or part.is_of_body)


def _is_inverted_name(run: list[_Part], among_inverted: bool) -> bool:
    """Whether a run is plainly `Family, Given`."""
    return len(run) == 2 and (len(run[0].words) == 1 or (among_inverted and not run[1].is_of_body))


def _people(run: list[_Part], *, among_inverted: bool, beside_whole_names: bool) -> list[_Part]:
    if _is_inverted_name(run, among_inverted):
        return [run[0].with_next(run[1])]
    if _are_whole_names(run, beside_whole_names):
        return run
    # Web of Science's `Klein, Marlise, I`, and `Higa, Darrel, MD`.
    if len(run) == 3 and run[2].is_initials:
        return _joined(run, lambda before, part: True)
    return _joined(_joined(run, _are_initials_of), _is_given_name_of)


def _with_whole_bodies(parts: list[_Part]) -> list[_Part]:
    """Join the pieces of each corporate name. Among names with initials or commas, `Rural Life` is such a piece."""
    is_formal = any(part.is_surely_person and not part.has_given_names_first for part in parts)

    def is_piece(part: _Part) -> bool:
        return not (part.is_surely_person if is_formal else part.is_person)

    def belongs(before: _Part, part: _Part) -> bool:
        both_whole = says_kind_of_body(before.text) and says_kind_of_body(part.text) and len(part.words) > 1
        # `Group, Hill Flock Study` is whole too.
        if part.follows_and and len(part.words) == 1 and part.has_both_halves and says_kind_of_body(before.text):
            return False
        return is_piece(before) and is_piece(part) and (before.is_of_body or part.is_of_body) and not both_whole

    return _joined(parts, belongs)


def _is_list(parts: list[_Part]) -> bool:
    people = [part for part in parts if part.is_person]
    if any(part.is_of_body for part in parts):
        # `John D. and Catherine T. MacArthur Foundation` only starts as a list would.
        has_namesake = len(parts) == 2 and re.match(r"\w+ [A-Z]\. \w", parts[1].text)
        starts_with_people = parts[0].is_surely_person or (len(people) > 1 and people[:2] == parts[:2])
        return (starts_with_people and not has_namesake) or sum(part.is_surely_person for part in people) > 1
    return len(people) > 1 or (parts[0].is_surely_person and parts[-1].follows_and)


def has_given_names_first(name: str) -> bool:
    return "," not in name and _Part("", name).has_given_names_first


def parted_at_commas(text: str, *, among_inverted: bool = False) -> list[str]:
    """The names in a text, which may be one. With `among_inverted`, the source's other names are `Family, Given`."""
    first, *rest = _CUT.split(text)
    if not rest:
        return [text]
    cut = [_Part("", first), *map(_Part, rest[::2], rest[1::2])]
    if _is_inverted_name(cut, among_inverted) and first and cut[1].text and not cut[1].follows_and:
        return [text]
    # BibTeX's order, in which `Quill, II, Edwin T.` would pass for two people.
    has_inner_suffix = len(cut) == 3 and cut[1].text.removesuffix(".") in ("II", "IV")
    if has_inner_suffix and not (has_initials(first) or cut[2].follows_and):
        return [text]
    runs = list(_runs(_joined([part for part in cut if part.text], _is_appended)))
    if not runs:
        return []
    among_inverted |= any(len(run) == 2 and len(run[0].words) == 1 for run in runs)
    beside_whole_names = len(runs) > 1 and len(runs[-1]) == 1
    people = [_people(run, among_inverted=among_inverted, beside_whole_names=beside_whole_names) for run in runs]
    parts = _with_whole_bodies([part for run in people for part in run])
    return [part.text for part in parts] if len(parts) > 1 and _is_list(parts) else [text]
