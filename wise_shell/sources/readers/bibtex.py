"""BibTeX and BibLaTeX. A file is read whole, since an entry may refer to a later one."""

import logging
import re
from collections.abc import Iterator
from typing import Any

from wise_shell.model.kinds import BIBTEX_KINDS
from wise_shell.model.records import Record
from wise_shell.sources.assembly import DamagedRecordError, Tags, assemble, split_values
from wise_shell.sources.inputs import Input
from wise_shell.sources.items import Item
from wise_shell.sources.latex import as_written, plain_text, verbatim
from wise_shell.sources.producers.own import BIBTEX_NUMBER, is_sealed
from wise_shell.sources.readers.bibtex_braces import without_stray_braces
from wise_shell.sources.readers.bibtex_names import is_braced, marked_name
from wise_shell.sources.strays import Strays
from wise_shell.text.patterns import on_demand

SIGNATURE = on_demand(r"^[ \t]*@[A-Za-z]+\s*[{(][^\n]*(?:[,=]|\n\s*\w+\s*=)", re.MULTILINE)

_TABLE = {
    "label": ("@key",),
    "title": ("title", "booktitle"),
    "authors": ("author",),
    "editors": ("editor",),
    "year": ("year", "date", "issue_date", "earlyaccessdate", "early-access-date", "eventdate"),
    "published": ("date",),
    "month": ("month",),
    "source": ("journal", "journaltitle", "booktitle"),
    "source_abbreviations": ("shortjournal", "abbrev_source_title", "journal-iso"),
    "abstract": ("abstract", "abstractnote"),
    "mixed_keywords": ("keywords", "keyword"),
    "keywords": ("keywords-plus", "mesh", "mesh_terms", "index_keywords"),
    "author_keywords": ("author_keywords", "author-keywords"),
    "doi": ("doi",),
    "pmid": ("pmid", "pubmed_id"),
    "types": ("@type", "document_type", "type"),
    "languages": ("language",),
    "volume": ("volume",),
    "issue": ("number", "issue"),
    "pages": ("pages",),
    "publisher": ("publisher", "institution", "school", "organization"),
    "issn": ("issn", "isbn"),
    "urls": ("url",),
    "other_ids": ("pmcid", "unique-id"),
    "original_title": ("origtitle",),
    "affiliations": ("affiliation", "affiliations"),
}
_VERBATIM = {"url", "doi", "file", "eprint", "pages", "@key", "crossref"}
_NOT_INHERITED = {"title", "subtitle", "shorttitle", "crossref", "abstract", "keywords", "doi", "@key", "@type"}
_UNBALANCED = "its braces do not balance"
_AND = on_demand(r"\s+and\s+", re.IGNORECASE)
# `@article{title = ...`, in which the library would take the first field for the key
_KEYLESS = on_demand(r"(?i)(@(?!string|comment|preamble)[a-z]+\s*\{)(?=\s*[\w-]+\s*=\s*(?:[{\"]|[0-9]+\s*,))")
# The `title =` of `year = 2019 title = {Shade}`, but not the `id=` of a link that has no braces.
_NEXT_FIELD = r'(?<=[\s}"])[\w-]+\s*='
_COMMENT_LINE = on_demand(r"(?m)^[ \t]*%.*")
_COMMENTED_ENTRY = on_demand(r"(?m)^([ \t]*%[^@\n]*)@.*")
# In the text between entries: a line such as `year = {`, and one such as `@book`.
_STRAY_FIELD = on_demand(r'^\s*[\w-]+\s*=\s*[{"]', re.MULTILINE)
_STRAY_ENTRY = on_demand(r"^\s*@\w+", re.MULTILINE)
_FIELD_NAMES = {name for names in _TABLE.values() for name in names} | {"note", "annote", "address", "file", "series"}
# Within a value, what looks like its end and the start of another field: `}, abstract = {`.
_SWALLOWED_FIELD = on_demand(r"\}\s*,\s*(?P<name>[\w-]+)\s*=\s*\{")
_QUOTED_ENTRY = on_demand(r"@\w+\s*\{")


def _split_outside_braces(text: str, separator: str, *, quotes: bool = False) -> list[str]:
    """With `quotes`, nothing between quotation marks is split either."""
    parts, start, depth, in_quotes = [], 0, 0, False
    for found in re.finditer(rf'\\.|[{{}}"]|({separator})', text, re.IGNORECASE):
        if found[1] and not depth and not in_quotes:
            parts.append(text[start : found.start()])
            start = found.end()
        depth += (found[0] == "{") - (found[0] == "}")
        in_quotes ^= found[0] == '"' and not depth and quotes
    return [*parts, text[start:]]


def _resolved(value: str, strings: dict[str, str]) -> str:
    """A value without its delimiters, with @string names replaced and # applied."""
    parts = (part.strip() for part in _split_outside_braces(value, "#", quotes=True))
    return "".join(part[1:-1] if part[:1] in '{"' else strings.get(part.lower(), part) for part in parts)


def _holds_a_field(value: str) -> bool:
    """Whether a stray `{` in one value and a stray `}` in a later one have made one value of them."""
    names = (found["name"].lower() for found in _SWALLOWED_FIELD.finditer(value))
    return not _FIELD_NAMES.isdisjoint(names) and not _QUOTED_ENTRY.search(value)


def _fields(entry: Any, strings: dict[str, str]) -> Tags:
    kind = entry.entry_type.lower()
    tags = {"@key": [entry.key], "@type": [BIBTEX_KINDS.get(kind, kind)]}
    for field in entry.fields:
        # The library takes all that follows the last comma as the name, remarks included.
        remark, _, name = re.sub(r"(?m)^\s*%.*\n", "", field.key).strip().rpartition("\n")
        if not re.fullmatch(r"[^{}\"=,\0-\x1f]+", name := name.strip()) or re.search("[{}=]", remark):
            raise DamagedRecordError("its braces or commas are wrong")
        if "=" in field.value and len(_split_outside_braces(field.value, _NEXT_FIELD, quotes=True)) > 1:
            raise DamagedRecordError(f"a comma is missing after its {name}")
        if _holds_a_field(field.value):
            raise DamagedRecordError(f"stray braces have put other fields into its {name}")
        tags.setdefault(name.lower(), []).append(_resolved(field.value, strings))
    return tags


def _is_from_web_of_science(tags: Tags) -> bool:
    return "keywords-plus" in tags or any(number.startswith(("WOS:", "ISI:")) for number in tags.get("unique-id", ()))


def _place_keywords(tags: Tags) -> None:
    """Web of Science has the authors' in `keywords`. Scopus has its index terms there, as may whoever has both."""
    if "keywords" not in tags:
        return
    if _is_from_web_of_science(tags):
        tags.setdefault("author_keywords", []).extend(tags.pop("keywords"))
    elif "author_keywords" in tags or tags.get("source") == ["Scopus"]:
        tags.setdefault("index_keywords", []).extend(tags.pop("keywords"))


def _is_braced_list(value: str, tags: Tags) -> bool:
    """Web of Science and others put a second pair of braces round every value: `Keywords = {{sheep; shade}}`."""
    braces_all = any(map(is_braced, tags.get("year", ())))
    return is_braced(value) and (braces_all or ";" in value) and not is_sealed(tags)


def _record(own: Tags, parent: Tags) -> Record:
    inherited = {"booktitle": parent["title"]} if "title" in parent else {}
    raw = inherited | {name: values for name, values in parent.items() if name not in _NOT_INHERITED} | own
    for role in raw.keys() & {"author", "editor"}:
        names = [name for value in raw[role] for name in _split_outside_braces(value, _AND.pattern)]
        raw[role] = list(map(marked_name, names))
    for name in raw.keys() & {*_TABLE["mixed_keywords"], *_TABLE["keywords"], *_TABLE["author_keywords"]}:
        raw[name] = [value[1:-1] if _is_braced_list(value, raw) else value for value in raw[name]]
        separator = ";" if ";" in re.sub(r"\{[^{}]*\}", "", "".join(raw[name])) else ","
        raw[name] = [part for value in raw[name] for part in _split_outside_braces(value, separator)]
    tags = {name: [verbatim(v) if name in _VERBATIM else plain_text(v) for v in values] for name, values in raw.items()}
    if "title" in tags and not "".join(tags["title"]).strip():
        tags["title"] = list(map(as_written, raw["title"]))
    _place_keywords(tags)
    if "affiliations" in tags and _is_from_web_of_science(tags):
        tags["affiliations"] = split_values(tags["affiliations"], ";")
    if "subtitle" in tags and "title" in tags:
        tags["title"] = [f"{tags['title'][0]}: {tags.pop('subtitle')[0]}"]
    tags["type"] = split_values(tags.get("type", ()), "; ")
    tags["language"] = split_values(tags.get("language", ()), " and |;")
    if BIBTEX_NUMBER in tags:
        tags["@key"] = tags.pop(BIBTEX_NUMBER)
    return assemble(tags, _TABLE, as_spelled=tags.get("keywords", ()) if is_sealed(tags) else ())


def _mended(entry: str) -> Any:
    """The library's reading of an entry without its stray braces, or None if that does not mend it."""
    from bibtexparser import model
    from bibtexparser.entrypoint import parse_string

    blocks = parse_string(without_stray_braces(entry), parse_stack=[]).blocks
    return blocks[0] if len(blocks) == 1 and isinstance(blocks[0], model.Entry) else None


def _text_to_parse(source: Input) -> str:
    """A file's text, less the entries that a comment sign has put out of use, which the library would read."""
    text = re.sub(r"\r+\n?", "\n", "".join(source.chunks()))
    return _KEYLESS.sub(r"\1,", _COMMENTED_ENTRY.sub(r"\1", text))


def _entries(source: Input) -> Iterator[tuple[int, str, Tags | str | None]]:
    """Each entry's line, its text, and its fields or the reason why it has none. Text between entries has None."""
    from bibtexparser import model
    from bibtexparser.entrypoint import parse_string

    logging.getLogger("bibtexparser").setLevel(logging.CRITICAL)
    text = _text_to_parse(source)
    blocks: list[Any] = parse_string(text, parse_stack=[]).blocks
    end = 0
    strings: dict[str, str] = {}
    rest_is_taken = False
    for block, following in zip(blocks, [*blocks[1:], None], strict=False):
        line, raw = (block.start_line or 0) + 1, (block.raw or "") + "\n"
        start = max(text.find(raw[:-1], end), end)
        end = start + len(raw) - 1
        while isinstance(block, model.DuplicateBlockKeyBlock | model.DuplicateFieldKeyBlock):
            block = block.ignore_error_block
        # An entry that a stray brace has closed too soon leaves its rest as text between entries.
        rest = (following.raw or "") if isinstance(following, model.ImplicitComment) else ""
        spills_over = _STRAY_FIELD.search(rest) and not _STRAY_ENTRY.search(rest)
        is_unbalanced = isinstance(block, model.ParsingFailedBlock) or (isinstance(block, model.Entry) and spills_over)
        mended = None
        may_have_stray_brace = is_unbalanced or (
            isinstance(block, model.Entry) and ("}" in rest or any(_holds_a_field(each.value) for each in block.fields))
        )
        # Unless the entry spills into it, the text after the entry is no part of it.
        rest = rest if is_unbalanced or "}" in rest else ""
        if may_have_stray_brace and (mended := _mended(text[start : text.find(rest, end) + len(rest)])):
            block, is_unbalanced = mended, False
        if isinstance(block, model.String):
            strings[block.key.lower()] = _resolved(block.value, strings)
        elif isinstance(block, model.ImplicitComment) and _STRAY_ENTRY.search(raw):
            yield line, raw, "its opening brace is missing"
        elif isinstance(block, model.ImplicitComment) and not rest_is_taken:
            yield line, _COMMENT_LINE.sub("", raw), None
        elif is_unbalanced:
            yield line, raw + rest, _UNBALANCED if following else f"{_UNBALANCED}, or the file is cut off"
        elif isinstance(block, model.Entry):
            try:
                yield line, raw, _fields(block, strings)
            except DamagedRecordError as damage:
                yield line, raw, str(damage)
        rest_is_taken = bool(rest and (is_unbalanced or mended))


def read_bibtex(source: Input) -> Iterator[Item]:
    entries = list(_entries(source))
    by_key = {tags["@key"][0].lower(): tags for _, _, tags in reversed(entries) if isinstance(tags, dict)}
    strays = Strays(source)
    for line, raw, tags in entries:
        if tags is None:
            yield from strays.take(line, raw, is_comment=True)
            continue
        try:
            if isinstance(tags, str):
                raise DamagedRecordError(tags)
            # A BibLaTeX set has no fields of its own, and stands for its first member.
            if members := tags.get("entryset") if tags["@type"] == ["set"] else None:
                tags = by_key.get(members[0].split(",")[0].strip().lower(), {}) | tags
            parent = by_key.get(tags["crossref"][0].lower(), {}) if "crossref" in tags else {}
            yield _record(tags, parent)
        except DamagedRecordError as damage:
            yield source.rejected(line, str(damage), raw)
    yield from strays.notices()
