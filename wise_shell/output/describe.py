"""What a database or a tape holds, in words."""

from collections.abc import Sequence
from typing import TYPE_CHECKING

import msgspec

from wise_shell.index.database import Database
from wise_shell.model.definition import Definition

if TYPE_CHECKING:
    from wise_shell.tapes.reels import TapeFile

Described = tuple[list[str], dict[str, object]]

_SOURCE_KEYS = ("name", "sha256", "records", "rejected", "date", "producers", "fields", "encoding")


def size_text(size: int) -> str:
    """`1.2 GB`, `0.3 MB` or `45 kB`"""
    if size >= 1e9:
        return f"{size / 1e9:.1f} GB"
    return f"{size / 1e6:.1f} MB" if size >= 1e5 else f"{size / 1e3:.0f} kB"


def _lines(facts: dict[str, object]) -> list[str]:
    return [f"{label + ':':<13} {value}" for label, value in facts.items() if value != ""]


def _definition_facts(definition: Definition) -> dict[str, object]:
    return {
        "Description": definition.description,
        "Prefix": definition.prefix,
        "Citation base": definition.citation_base or "",
        "Main keywords": ", ".join(definition.main) if definition.main != Definition().main else "",
    }


def describe_database(database: Database) -> Described:
    contents, path = database.contents, database.store.path
    size = path.stat().st_size if path.exists() else 0
    title = f"{database.name} (temporary)" if database.temporary else database.name
    own = sorted({*contents.functions, *contents.definition.auxiliary})
    thesaurus = f"{contents.thesaurus}, {len(database.thesaurus)} terms" if contents.thesaurus else "none"
    lines = _lines(
        {"Database": title, "Records": len(database)}
        | _definition_facts(contents.definition)
        | {
            "Holds": "keywords and additional information" if contents.has_ai else "keywords only",
            "Own keys": ", ".join(own),
            "Thesaurus": thesaurus,
            "Updated": contents.updated,
            "Size": f"{size_text(size)}, runs {len(contents.runs)}, format {database.store.version}",
        }
    )
    lines += [f"Source:       {s.name}, {s.records} records, read {s.date}" for s in contents.sources]
    data: dict[str, object] = {"database": database.name, "records": len(database), "bytes": size}
    for name in ("definition", "has_ai", "thesaurus", "updated"):
        data[name] = msgspec.to_builtins(getattr(contents, name))
    return lines, data | {"sources": [{key: getattr(s, key) for key in _SOURCE_KEYS} for s in contents.sources]}


def describe_reel(files: Sequence["TapeFile"]) -> Described:
    header = files[0].header
    lines = _lines(
        {
            "Tape": f"{files[0].path}: {header.kind} tape {header.token[:8]}, reel {header.reel}",
            "Database": header.name,
            "Records": header.records,
            "Written": f"{header.written}, format {header.version}",
            "Own keys": ", ".join(header.definition.auxiliary),
        }
        | _definition_facts(header.definition)
    )
    for number, file in enumerate(files, 1):
        part = "additional information" if file.header.part == "ai" else "retrieval structure"
        ending = ", continued on the next reel" if file.continued else ""
        lines += _lines({f"File {number}": f"{part}, {size_text(file.size)}{ending}"})
    return lines, {"tape": str(files[0].path), **msgspec.to_builtins(header)}
