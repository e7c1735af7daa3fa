"""What EBSCO's RIS says only in its note: the language, the types, and which keywords are the authors' or major.

N1  - Accession Number: 100000001; Subject Term: SHEEP; Author-Supplied Keyword: shade; Language: French
N1  - Accession Number: 2020-00001-001. Language: EnglishMajor Descriptor: Sheep; Shade. Minor Descriptor: Wool.
N1  - Accession Number: 0900001; Keywords: Shade;  Wool Prices; Geographic Descriptors: U.K.
"""

import re

from wise_shell.sources.assembly import Tags, clean
from wise_shell.text.languages import known_language

_LANGUAGE = re.compile(r"(?:^|[.;] +)Language: ([A-Z][a-z]+)")
_MAJOR = re.compile(r"Major Descriptor: (.+?)\.(?: [A-Z][\w &]+: |$)")
_AUTHORS_KEYWORD = re.compile(r"Author-Supplied Keyword: ([^;]+)")
# EconLit's, which KW does not repeat. The list runs to the next label.
_LISTED_KEYWORDS = re.compile(
    r"""(?x)
    (?P<mark> [.;] ) \ Keywords?: \ (?P<names> .+? )
    (?: (?P=mark) \ [A-Z][A-Za-z &/()-]* :\  | $ )     # a note has one mark before all of its labels
    """
)
_HEADING = re.compile(r"(?:Subject|Subject Term|Thesaurus Term): ([^;]+)")
# A note starts with the accession number, unless it was left out of the export or a reference manager moved it.
_IS_EBSCOS = re.compile(
    r"""(?x) ^ \s* Accession\ Number:\s
    | Release\ Date:\ [0-9]{8}\. | Major\ Descriptor:\s              # PsycInfo
    | Author-Supplied\ Keyword:\s | (?:Subject|Thesaurus)\ Term:\s     # Academic Search, Business Source
    | ;\ Geographic\ Descriptors:\s                                   # EconLit
    """
)
# PsycInfo's `Document Type: Editorial.` and `Publication Type: Journal (0100), Peer Reviewed Journal (0110).`
_TYPE = re.compile(r"\. Document Type: ([^.:]+)\.|\b(Peer Reviewed Journal|Dissertation Abstract) \([0-9]{4}\)")


def place_ebsco_note(tags: Tags) -> None:
    """Fill LA and PT, and the tags `major`, `headings` and `author keywords`, which take the place of KW."""
    note = next((clean(note) for note in tags.get("N1", ()) if _IS_EBSCOS.search(note)), "")
    if not note:
        return
    if languages := list(filter(known_language, _LANGUAGE.findall(note))):
        tags.setdefault("LA", languages[:1])
    if types := [name for found in _TYPE.findall(note) for name in "".join(found).split("; ")]:
        tags["PT"] = tags.get("PT", []) + types
    keywords = tags.get("KW", [])
    if major := _MAJOR.search(note):
        tags["major"] = [name for name in major[1].split("; ") if name in keywords]
    lists = (found["names"] for found in _LISTED_KEYWORDS.finditer(note))
    listed = [name.strip() for names in lists for name in names.split(";") if name.strip()]
    if by_authors := set(keywords).intersection(map(str.strip, _AUTHORS_KEYWORD.findall(note))).union(listed):
        only_authors = by_authors.difference(map(str.strip, _HEADING.findall(note)))
        tags["author keywords"] = [name for name in dict.fromkeys(keywords + listed) if name in by_authors]
        tags["headings"] = [name for name in tags.pop("KW", ()) if name not in only_authors]
