"""EndNote's tagged format (.enw), which is also Refer's."""

import re
from collections.abc import Iterator

from wise_shell.model.records import Record
from wise_shell.sources.assembly import Tags, assemble, split_values
from wise_shell.sources.containers.tagged import TagRules, read_tagged
from wise_shell.sources.inputs import Input
from wise_shell.sources.items import Item
from wise_shell.sources.markup import without_html
from wise_shell.sources.readers.proceedings import ProceedingsTags, place_proceedings_title

SIGNATURE = re.compile(r"^%[0-9A-Z] .*\n(?:.*\n){0,3}%[0-9A-Z@] ", re.MULTILINE)

_TABLE = {
    "title": ("%T",),
    "authors": ("%A",),
    "editors": ("%E",),
    "year": ("%D",),
    "published": ("%8",),
    "source": ("%J", "%B"),
    "abstract": ("%X",),
    "mixed_keywords": ("%K",),
    "doi": ("%R",),
    "types": ("%0", "%9"),
    "languages": ("%G",),
    "volume": ("%V",),
    "issue": ("%N",),
    "pages": ("%P",),
    "publisher": ("%I",),
    "issn": ("%@",),
    "urls": ("%U",),
    "label": ("%F",),
    "other_ids": ("%M",),
    "affiliations": ("%+",),
}
_PROCEEDINGS = ProceedingsTags("%3", "%~", _TABLE["source"])


def _record(tags: Tags) -> Record:
    keywords = tags.get("%K", [])
    # ACM puts them all on one line, with commas. Where each has a line, a comma is part of a heading.
    is_comma_list = len(keywords) == 1 and not re.search("[\n;]", without_html(keywords[0]))
    tags["%K"] = split_values(keywords, "," if is_comma_list else ";")
    tags["%A"] = split_values(tags.get("%A", []), "\n")
    place_proceedings_title(tags, _TABLE, _PROCEEDINGS)
    return assemble(tags, _TABLE)


_RULES = TagRules(
    re.compile(r"(%\S)(?=\s|$)"),
    _record,
    opener="%0",
    titles=frozenset({"%T"}),
    years=frozenset({"%D"}),
    single=frozenset({"%J", "%B", "%R", "%V", "%P", "%X"}),
    prose=frozenset({"%X", "%Z"}),
)


def read_enw(source: Input) -> Iterator[Item]:
    return read_tagged(source, _RULES)
