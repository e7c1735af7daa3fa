"""The title of proceedings, which EndNote keeps in its third custom field: C3 in RIS, custom3 in XML, %3 in .enw."""

from collections.abc import Sequence
from typing import NamedTuple

from wise_shell.sources.assembly import Table, Tags
from wise_shell.text.patterns import on_demand

# What Cochrane has in the field: `PUBMED 90000001,EMBASE 600000001`
_OTHER_NUMBERS = on_demand(r"(?i)(?:PUBMED|EMBASE|CINAHL|CTgov|ICTRP) \S*[0-9]")


class ProceedingsTags(NamedTuple):
    """A format's tags for the custom field, for the name of the database, and for a source's full title."""

    custom: str
    database: str
    sources: Sequence[str]


def place_proceedings_title(tags: Tags, table: Table, names: ProceedingsTags) -> None:
    """Make the field the source of a record that has no other. Scopus uses it so for any kind of work."""

    def joined(wanted: Sequence[str]) -> str:
        return " ".join(value for tag in wanted for value in tags.get(tag, ())).strip()

    if names.custom not in tags or joined(names.sources) or _OTHER_NUMBERS.match(joined([names.custom])):
        return
    # Web of Science has the authors' organisations there.
    if "WOS:" in joined(table["other_ids"]):
        return
    is_from_conference = joined(table["types"]).startswith("Conference")
    is_from_scopus = joined([names.database]) == "Scopus" or "eid=2-s2.0-" in joined(table["urls"])
    if is_from_conference or is_from_scopus:
        tags[names.sources[0]] = tags[names.custom]
