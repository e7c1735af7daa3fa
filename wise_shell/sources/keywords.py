"""Keywords and subject headings, with their stars and subheadings, however a source writes them."""

import re
from collections.abc import Iterable
from functools import lru_cache
from itertools import chain
from typing import Any

from wise_shell.model.records import Heading
from wise_shell.model.subheadings import in_emtree, subheading_name

# Asthma/*dt [Drug Therapy]
_OVID = re.compile(r"(.+)/(\*?)[a-z]{2} \[([^\]]+)\]")
# Asthma [*drug therapy, nursing]
_BRACKETED = re.compile(r"(.+) \[([^\]]+)\]")
# Not within brackets, as in t(9;22).
_BETWEEN_TERMS = re.compile(r"\s*(?:;|\s\|\s)(?![^()]*\))")
# Of an inverted heading, between its commas.
_MOST_PARTS = 4
SUBDIVISION = " -- "
# Not within brackets, as in asthma (diagnosis, therapy).
_COMMA = re.compile(r",\s+(?![^()\[\]]*[)\]])")


def terms_in(lines: list[str]) -> list[str]:
    """The keywords on a record's lines of them. Most producers give each a line, and some list all on one."""
    if len(lines) != 1:
        return [term for line in lines for term in (re.split(r";\s", line) if ";" in line else [line])]
    if len(terms := _BETWEEN_TERMS.split(lines[0])) > 1:
        return terms
    # An inverted heading has few parts, and a capital to each: `Leukemia, Myeloid, Acute`.
    parts = _COMMA.split(lines[0])
    is_list = len(parts) > _MOST_PARTS or (len(parts) > 2 and not all(part[:1].isupper() for part in parts))
    return parts if is_list else lines


def _with_subheadings(name: str, written: list[str]) -> Heading:
    named = {(subheading_name(sub) or sub.lstrip("*").lower()): sub.startswith("*") for sub in written}
    starred = tuple(sub for sub, major in named.items() if major)
    return Heading(name.lstrip("*").strip(), name.startswith("*"), tuple(named), starred)


def _is_subheading(text: str) -> bool:
    return len(text.strip("* ")) > 2 and subheading_name(text) is not None


def _is_spaced_emtree(after_slash: str) -> bool:
    """Ovid may write Embase's subheadings as `asthma / *side effect`."""
    return after_slash.startswith(" ") and in_emtree(after_slash.strip("* "))


@lru_cache(maxsize=1 << 15)
def read_heading(text: str, certain: bool = False) -> Heading:
    """Read `*Asthma/drug therapy`, `Asthma/dt [Drug Therapy]` or `Asthma [*drug therapy, nursing]`.

    Unless the text is `certain` to be MeSH, a slash that no known subheading follows is spelling.
    """
    if ovid := _OVID.fullmatch(text):
        # Ovid writes one line for each subheading, and stars the line.
        star = "*" if text.startswith("*") else ovid[2]
        return _with_subheadings(ovid[1].lstrip("*"), [star + ovid[3]])
    if bracketed := _BRACKETED.fullmatch(text):
        subs = bracketed[2].split(", ")
        if all(_is_subheading(sub) or in_emtree(sub.lstrip("*")) for sub in subs):
            return _with_subheadings(bracketed[1], subs)
    parts = text.split("/")
    end = len(parts)
    while end > 1 and (certain or _is_subheading(parts[end - 1]) or _is_spaced_emtree(parts[end - 1])):
        end -= 1
    return _with_subheadings("/".join(parts[:end]), [part.strip() for part in parts[end:] if part.strip()])


def read_headings(text: str) -> list[Heading]:
    """As `read_heading`, but `Asthma -- Drug Therapy -- In Infancy` gives its main heading as well as itself."""
    if SUBDIVISION not in text:
        return [read_heading(text)]
    main, *divisions = text.split(SUBDIVISION)
    return [_with_subheadings(main, list(filter(_is_subheading, divisions))), read_heading(text)]


def _merged(first: Heading, second: Heading) -> Heading:
    """A star on a heading covers only the subheadings written with it: Ovid lists `*Asthma` and `Asthma/px` apart."""
    both = (first, second)
    is_major = any(each.major for each in both) and all(each.major for each in both if each.subheadings)
    starred = (each.subheadings if each.major and not is_major else each.major_subheadings for each in both)
    subheadings = tuple(dict.fromkeys(first.subheadings + second.subheadings))
    return Heading(first.name, is_major, subheadings, tuple(dict.fromkeys(chain(*starred))))


def keyword_fields(subjects: Iterable[Heading], by_authors: Iterable[str] = ()) -> dict[str, Any]:
    """The Record fields `keywords`, `major`, `author_keywords` and `headings`."""
    named: dict[str, Heading] = {}
    starred = set()
    for heading in subjects:
        if heading.major or heading.major_subheadings:
            starred.add(heading.name)
        if heading.name:
            named[heading.name] = _merged(named[heading.name], heading) if heading.name in named else heading
    own = dict.fromkeys(filter(None, [keyword.lstrip("* ") for keyword in by_authors]))
    return {
        "keywords": tuple(named | own),
        "major": tuple(filter(starred.__contains__, named)),
        "author_keywords": tuple(own),
        "headings": tuple([heading for name, heading in named.items() if heading.subheadings or name in own]),
    }
