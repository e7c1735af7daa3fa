"""Merging two copies of one record, when the later may have left things unsaid.

PubMed's CSV has no abstracts or headings, and gives `Kim JE` and `J Cosmet Laser Ther` where its MEDLINE file has
the names in full. Read after that file, it corrects a title or adds a DOI, and takes nothing away.
"""

from collections.abc import Collection
from typing import Any

from msgspec.structs import asdict

from wise_shell.model.kinds import RIS_KINDS
from wise_shell.model.records import Heading, Record
from wise_shell.text.folding import keyword_term, words
from wise_shell.text.names import parse_name

_KEYWORD_FIELDS = ("keywords", "major", "author_keywords", "headings", "keywords_mixed")
# One export gives a journal's print ISSN and another its electronic one, and so on.
_GATHERED = ("other_ids", "issn", "isbn")
_TAGGED = ("keys", "extra")
# What formats call a record when they do not say what kind of study it is.
_GENERAL_TYPES = frozenset(RIS_KINDS.values())


def _joined(first: tuple[str, ...], second: tuple[str, ...]) -> tuple[str, ...]:
    return tuple(dict.fromkeys(first + second))


def _abbreviates_name(short: str, full: str) -> bool:
    """`Kim JE` abbreviates `Kim, Jeong Eun`. Some exports have no more than two initials, and some add a suffix."""
    if words(short) == words(full):
        return True
    name, fuller = parse_name(short), parse_name(full)
    first_given = next(iter(name.given.replace(".", " ").split()), "")
    has_only_initials = first_given.isupper() or len(first_given) <= 1
    initial, fuller_initial = ("".join(words(each.given))[:1] for each in (name, fuller))
    return has_only_initials and words(name.family) == words(fuller.family) and initial in ("", fuller_initial)


def _names(old: tuple[str, ...], new: tuple[str, ...]) -> tuple[str, ...]:
    """Each name in its fuller form."""
    if len(old) != len(new):
        return new or old
    return tuple(
        was if len(was) > len(now) and _abbreviates_name(now, was) else now for was, now in zip(old, new, strict=True)
    )


def _source(old: Record, new: Record) -> dict[str, Any]:
    known = {keyword_term(name) for name in (old.source, *old.source_abbreviations)}
    is_shorter_name = keyword_term(new.source) in known and len(new.source) < len(old.source)
    source = old.source if is_shorter_name or not new.source else new.source
    return {"source": source, "source_abbreviations": _joined(new.source_abbreviations, old.source_abbreviations)}


def _abstract(old: str, new: str) -> str:
    """An abstract that was cut short, or a note that there is none, is no correction."""
    is_cut_short = len(new) < len(old) and old.startswith(new.rstrip(".… "))
    return old if old and (is_cut_short or keyword_term(new) == "no abstract available") else new


def _is_mixed(old: Record, new: Record, assigned: Collection[str]) -> bool:
    """Whether some `assigned` keyword may be the authors', since no copy says that it is a heading."""
    told_apart = {keyword for copy in (old, new) if not copy.keywords_mixed for keyword in copy.keywords}
    return (old.keywords_mixed or new.keywords_mixed) and not told_apart.issuperset(assigned)


def _headings(old: Record, new: Record, staying: Collection[str]) -> tuple[Heading, ...]:
    """Those among the keywords that stay keep their old subheadings, unless the new copy has any."""
    has_subheadings = any(heading.subheadings for heading in new.headings)
    headings = {} if has_subheadings else {each.name: each for each in old.headings if each.name in staying}
    for heading in new.headings:
        headings.setdefault(heading.name, heading)
    # A copy that does not tell the authors' keywords apart cannot deny that one of them is a heading too.
    if not new.author_keywords:
        for heading in old.headings:
            if heading.name in old.author_keywords:
                headings.setdefault(heading.name, heading)
    return tuple(headings.values())


def _keywords(old: Record, new: Record) -> dict[str, Any]:
    """An export may have the indexers' terms or the authors' alone, or have them without stars and subheadings."""
    by_authors = new.author_keywords or old.author_keywords
    assigned = [keyword for keyword in new.keywords if keyword not in by_authors]
    if not assigned:
        assigned = [keyword for keyword in old.keywords if keyword not in old.author_keywords]
        assigned += [heading.name for heading in old.headings]
    staying = {*assigned, *by_authors}
    # A copy that has them all keeps its own order.
    only_old_has_all = staying == set(old.keywords) and staying != set(new.keywords)
    ordered = old.keywords if only_old_has_all else new.keywords
    keywords = _joined(ordered, (*assigned, *by_authors))
    return {
        "keywords": keywords,
        "author_keywords": by_authors,
        "major": new.major or tuple(name for name in old.major if name in staying),
        "headings": _headings(old, new, staying),
        "keywords_mixed": _is_mixed(old, new, assigned),
    }


def _types(old: tuple[str, ...], new: tuple[str, ...]) -> tuple[str, ...]:
    """RIS's `Journal Article` does not deny that a record is a `Review`."""
    says_no_more = _GENERAL_TYPES.issuperset(new) and not _GENERAL_TYPES.issuperset(old)
    return _joined(old, new) if says_no_more or not new else new


def _dates(old: Record, new: Record, year: int | None) -> dict[str, str]:
    dates = old.dates | new.dates
    was, now = old.dates.get("published", ""), new.dates.get("published", "")
    if was.startswith(now) and was.startswith(f"{year or 0:04}"):
        dates["published"] = was
    elif not now:
        dates.pop("published", None)
    return dates


def merged(old: Record, new: Record, said: Collection[str] = (), *, keep_label: bool = False) -> Record:
    """What `new` says, and whatever else `old` says.

    The fields and tags in `said` are taken from `new` even if it has them empty, as a table's columns are. With
    `keep_label`, ID( ) will still find the old label.
    """
    was, now = asdict(old), asdict(new)
    found = {name: now[name] or was[name] for name in now}
    found |= {name: _joined(now[name], was[name]) for name in _GATHERED}
    found |= {name: _names(was[name], now[name]) for name in ("authors", "editors")}
    found |= _source(old, new) | _keywords(old, new)
    found["abstract"] = _abstract(old.abstract, new.abstract)
    found["types"] = _types(old.types, new.types)
    found["dates"] = _dates(old, new, found["year"])
    for name in _TAGGED:
        found[name] = {tag: values for tag, values in was[name].items() if tag.lower() not in said} | now[name]
    # WISE's own exports give the citation number as the label.
    if new.label == new.id:
        found["label"] = old.label
    if keep_label and old.label not in ("", found["label"]):
        found["other_ids"] = _joined(found["other_ids"], (old.label,))
    # A list in another order, or a lesser copy's part of it, is no change.
    for name in (*_GATHERED, "source_abbreviations"):
        if set(found[name]) == set(was[name]) and set(now[name]) != set(was[name]):
            found[name] = was[name]
    taken = [*said, *(_KEYWORD_FIELDS if "keywords" in said else ())]
    return Record(**found | {name: now[name] for name in taken if name in now and name not in _TAGGED})
