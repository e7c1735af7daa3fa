"""What RIS, BibTeX, CSL and tables all need of a record."""

import re
from collections.abc import Iterable, Sequence

from wise_shell.model.kinds import KINDS, Kind
from wise_shell.model.records import Record
from wise_shell.output.citation import heading_text
from wise_shell.sources.own_tables import cell_of
from wise_shell.text.folding import one_line, printable

_ARTICLE, *_, _GENERIC = KINDS


def kind_of(record: Record) -> Kind:
    named = {name.lower().removesuffix("s") for name in record.types}
    known = next((kind for kind in KINDS if kind.name.lower().removesuffix("s") in named), None)
    # ERIC's numbers for journal articles start with EJ.
    return known or (_ARTICLE if record.source or record.id.startswith("EJ") else _GENERIC)


def title_of(record: Record) -> str:
    return record.title or " / ".join(record.display)


def safe_line(text: str) -> str:
    return one_line(printable(text))


def starred_keywords(record: Record, keywords: Iterable[str]) -> list[str]:
    """Some of its keywords with their stars and subheadings: `*Sheep`, `Asthma/*drug therapy`.

    A heading that is major by itself, but with none of its subheadings, is written twice: `*Asthma`, `Asthma/nursing`.
    """
    written = {name: [f"*{name}"] for name in record.major}
    for heading in (each for each in record.headings if each.subheadings):
        alone = [] if heading.major or heading.major_subheadings else written.get(heading.name, [])
        written[heading.name] = [*alone, heading_text(heading)]
    return [form for keyword in keywords for form in written.get(keyword, [keyword])]


def closed_list(values: Sequence[str]) -> str:
    """Values as one text. A closing semicolon tells a reader that the commas in a lone value do not separate."""
    is_lone = len(values) == 1 and re.search(",| and ", values[0])
    return cell_of(values) + (";" if is_lone else "")
