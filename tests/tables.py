"""Writes grammar/tables/, each dialect's grammar as Lark compiles it, and the table of languages: `make tables`."""

import json

import msgspec

from tests.language_table import language_table
from wise_shell.query.dialects.grammars import compiled, tables_path
from wise_shell.query.registry import DIALECTS
from wise_shell.text.languages import LANGUAGE_TABLE


def laid_out(value):
    """A line for each terminal, production or state, so that a change can be read."""
    if isinstance(value, dict):
        return "{\n" + ",\n".join(f"{json.dumps(key)}: {laid_out(each)}" for key, each in value.items()) + "\n}"
    if isinstance(value, list) and not isinstance(value[0], str):
        return "[\n" + ",\n".join(json.dumps(each, separators=(",", ":")) for each in value) + "\n]"
    return json.dumps(value)


if __name__ == "__main__":
    LANGUAGE_TABLE.write_text(language_table(), encoding="utf-8")
    for dialect in DIALECTS.values():
        tables_path(dialect).write_text(laid_out(msgspec.to_builtins(compiled(dialect))) + "\n", encoding="utf-8")
