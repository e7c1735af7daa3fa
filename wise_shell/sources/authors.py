"""The names in a source's values for authors or editors."""

import re
from collections.abc import Iterable, Sequence

from wise_shell.sources.joined_names import parted_at_joins
from wise_shell.sources.name_lists import has_given_names_first, is_inverted, parted_at_commas
from wise_shell.text.name_words import are_initials
from wise_shell.text.names import corporate_name, has_initials, is_appendage, parse_name
from wise_shell.text.patterns import on_demand

# Ends a value that is one corporate name, whatever punctuation it has inside.
_WHOLE = ",,"

_NO_NAME = on_demand(r"(?i)(?:and others|others|et,? al|\[?no authors? (?:name available|listed)\]?|\[anonymous\])\.?")
_AND_OTHERS = on_demand(r"(?i),? (?:et\.?,? al|and others)\.?$")
# The commonest values, which are one name as they stand.
_ONE_NAME = on_demand(
    r"""
      [\w'’-]{3,} ,\ [\w'’.-]+ (?: \ [\w'’-]+\.? | \ (?:\w\.)+ )?       # Orlen, Maya T.
    | [\w'’-]{3,} \ (?: [A-Z]+ | (?:[A-Z]\.)+ | [A-Z][a-z]{2,} )        # Orlen MT, Orlen M.T., Maya Orlen
    """,
    re.VERBOSE,
)
# Words and one comma, with nothing to cut out or cut at: `van der Brask, Ivo K`, but not `Brask, and others`.
_ONLY_WORDS = on_demand(r"(?:(?!(?i:et|and) )[\w'’-]++ ?)++(?<! ),(?: (?!(?i:et|and|al)\b)[\w'’-]++)++")
# `Orlen M, Brask I.` or `Orlen MT.`, but not `Orlen M.`, whose stop may be its initial's.
_PUBMEDS_LIST = on_demand(r"[^,;]+ [A-Z]+(?:[,;] [^,;]+ .*|[A-Z])\.$")
_AUTHOR_ID = on_demand(
    r"""
    \s* [(\[]
    (?: [0-9]{7,}                                                       # Scopus: Orlen, Maya (57190000001)
      | (?i: orcid [: ]* | https?://orcid\.org/ )? (?:[0-9]{4}-){3} [0-9]{3}[0-9X]
      | [^\s()\[\]@]+ @ [^\s()\[\]]+                                    # an e-mail address
    ) [)\]]
    """,
    re.VERBOSE,
)
# Marks that part names and are never within a person's. One that stands in brackets parts nothing.
_SEPARATOR = on_demand(r"(?:[;|\r\n\N{FULLWIDTH SEMICOLON}]|(?<!:)//)(?![^()]*\))")
# Stands for names left out, in Google Scholar's lists and APA's: `MT Orlen, I Brask…`, `Brask, I., . . . Quill, E.`
_ELLIPSIS = on_demand(r"\s*(?:…|\.{3}(?!\.)|(?<=,) \. \. \.)")
_CJK_COMMA = on_demand(r"\s*[,\N{FULLWIDTH COMMA}\N{IDEOGRAPHIC COMMA}]\s*")
# A whole name in Chinese or Korean. A Japanese family name and given name may each look like one.
_CJK_NAME = on_demand("[\u4e00-\u9fff\uac00-\ud7af]{2,4}")


def corporate(name: str) -> str:
    """The value that a reader gives for a name that its source says is corporate."""
    return name.rstrip(", ") + _WHOLE if name.strip(", ") else ""


def _without_closing_stop(value: str) -> str:
    """PubMed ends a list with a full stop, which is no part of the last name: `Orlen MT, Brask I.`."""
    is_only_stop = value.endswith(".") and value.count(".") == 1
    return value[:-1] if is_only_stop and _PUBMEDS_LIST.match(value) else value


def _items(value: str) -> list[str]:
    """What stands between a value's semicolons and the like, without author ids or `et al.`."""
    if _ONLY_WORDS.fullmatch(value):
        return [value]
    items = _SEPARATOR.split(_without_closing_stop(_ELLIPSIS.sub("", _AUTHOR_ID.sub("", value)).strip()))
    tidied = (" ".join(item.split()).lstrip(", ") for item in items)
    return [_AND_OTHERS.sub("", item).removeprefix("and ") for item in tidied if item and not _NO_NAME.fullmatch(item)]


def _names_of(item: str, *, alone: bool, among_inverted: bool) -> list[str]:
    """The names in an item. It is `alone` if its record has no other, and only then may names have run together."""
    listed = _CJK_COMMA.split(item)
    if all(map(_CJK_NAME.fullmatch, listed)) and (len(listed) > 2 or "," not in item):
        return listed
    # EndNote marks a corporate name by a comma at its end, or by doubling the first comma within it.
    if item.endswith(",") or ",, " in item:
        bare = item.rstrip(", ").replace(",, ", ", ")
        names = parted_at_commas(bare, among_inverted=among_inverted) if "," in bare else []
        is_stray_comma = names and all(has_initials(name) and not parse_name(name).corporate for name in names)
        return names if is_stray_comma else [corporate_name(bare)]
    names = parted_at_commas(item, among_inverted=among_inverted)
    # `Lin, PeiChi and Chu, HengYi` has its own separator, so its capitals are within names.
    is_parted_by_and = len(names) > 1 and " and " in item
    joined = parted_at_joins(item) if alone and not is_parted_by_and else []
    return joined if len(joined) > 1 else names


def _continued(name: str, item: str) -> str:
    """A name with an item that was cut from it (`Rosser J.C.; Jr.`, `Vernon, Julia R; G`), or nothing."""
    if is_appendage(item, after_given=False):
        return f"{name}, {item}"
    is_initial = len(item.removesuffix(".")) == 1 and item.isupper() and are_initials(item)
    return f"{name} {item}" if is_initial and is_inverted(name) else ""


def _are_plain_names(values: Sequence[str]) -> bool:
    """Whether each value is one name as it stands, as in most records."""
    if not all(map(_ONE_NAME.fullmatch, values)):
        return False
    return not any(map(_NO_NAME.fullmatch, values)) and "..." not in " ".join(values)


def names_in(values: Iterable[str]) -> tuple[str, ...]:
    """Each name by itself, whether a value is one name or a list of them.

    `["Orlen MT, Brask I; Hill Flock Study Group."]` gives `Orlen MT`, `Brask I` and `Hill Flock Study Group`.
    """
    listed = tuple(values)
    if _are_plain_names(listed):
        return listed
    items = [item for value in listed for item in ([value] if value.endswith(_WHOLE) else _items(value))]
    among_inverted = len(items) > 1 and any(map(is_inverted, items))
    names: list[str] = []
    for item in items:
        if item.endswith(_WHOLE):
            if not _NO_NAME.fullmatch(item.rstrip(",")):
                names.append(corporate_name(item))
        elif _ONE_NAME.fullmatch(item):
            names.append(item)
        elif names and (whole := _continued(names[-1], item)):
            names[-1] = whole
        else:
            names += _names_of(item, alone=len(items) == 1, among_inverted=among_inverted)
    return tuple(filter(None, names))


def _is_pair(cell: str) -> bool:
    """`Maya Orlen, Ivo Brask` is two people or, as `Roca Vidal, Ana Maria` is, one."""
    halves = cell.split(", ")
    return len(halves) == 2 and all(map(has_given_names_first, halves)) and not _SEPARATOR.search(cell)


def has_pairs_of_names(column: Sequence[str]) -> bool:
    """Whether the other cells of a table's column show that a comma in it parts two people."""
    others = [cell for cell in column if not _is_pair(cell)]
    names = [name for cell in others for name in names_in([cell])]
    is_otherwise_parted = any(map(_SEPARATOR.search, others)) or any(map(is_inverted, names))
    return not is_otherwise_parted and 2 * sum(map(has_given_names_first, names)) > len(names)


def parted_if_pair(cell: str) -> list[str]:
    """For a cell of a column that `has_pairs_of_names`."""
    return cell.split(", ") if _is_pair(cell) else [cell]
