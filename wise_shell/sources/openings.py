"""How an export of each format opens, for finding one that has been joined to the end of another.

These are stricter than the signs by which a whole file is told, since they are looked for among other records' text.
They match bytes, and each starts with fixed text, which is many times faster to search for.
"""

import re
from dataclasses import dataclass
from functools import cached_property

_NEXT_LINE = rb"[ \t]* [\r\n]+"
_PROSE = b"abcdefghijklmnopqrstuvwxyz .,"


def outline(text: bytes) -> bytes:
    """What is left of a text without its commonest characters: `Record #` leaves `R#`."""
    return text.translate(None, _PROSE)


@dataclass(frozen=True, eq=False)
class Opening:
    # The format's name, or nothing if its reader must be told by the text that follows.
    format: str
    anchor: bytes
    # A verbose pattern for what follows the anchor.
    rest: bytes
    # Whether it may stand in the middle of a line, as it does if the file before has no last line break.
    may_be_glued: bool = True

    def may_be_in(self, outlined: bytes) -> bool:
        """Given a text's `outline`, which is far shorter, this rules most openings out."""
        return outline(self.anchor) in outlined

    @cached_property
    def anywhere(self) -> re.Pattern[bytes]:
        return re.compile(re.escape(self.anchor) + self.rest, re.VERBOSE)

    @cached_property
    def glued(self) -> re.Pattern[bytes]:
        anchor = re.escape(self.anchor)
        return re.compile(anchor + rb"(?<= [^\r\n]" + anchor + rb")" + self.rest, re.VERBOSE)


RIS = Opening("RIS", b"TY  -", rb"\ + \w+" + _NEXT_LINE + rb"[ \t]* [A-Z][A-Z0-9] \ {1,3} -")
# RIS without a type line, or with a late one, shows itself only at the end of its first record.
RIS_END = Opening("RIS", b"\nER ", rb"\ {0,2} - \ * (?= [\r\n] | \Z )")
PUBMED = Opening("MEDLINE", b"PMID-", rb"\ ? [0-9]+" + _NEXT_LINE + rb"[A-Z]{2,4} \ {0,3} -\ ")
ERIC = Opening("MEDLINE", b"OWN - ERIC", _NEXT_LINE)
# <1> or <3001. >, but not the years in `DB  - APA PsycInfo <2021>`
_OVID_NUMBER = rb"(?: 1 | (?<! \ < ) [0-9]+ ) \.? \ ? >"
OVID = Opening("Ovid tagged", b"<", _OVID_NUMBER + _NEXT_LINE + rb"(?! TY ) [A-Z]{2} \ + -\ ")
OVID_UNNUMBERED = Opening("Ovid tagged", b"VN  - Ovid Tech", b"")
OVID_LABELS = Opening("Ovid labelled", b"<", _OVID_NUMBER + _NEXT_LINE + rb"[A-Z][\w\ ]+ [\r\n]+ [ \t]+ \S")
OVID_HISTORY = Opening("", b"Database: ", rb"[^\r\n]* [\r\n]+ Search\ Strategy:")
COCHRANE = Opening("Cochrane text", b"Record #", rb"[0-9]+ \ of\ [0-9]+" + _NEXT_LINE + rb"[A-Z]{2} :\ ")
WOS = Opening("Web of Science", b"FN ", rb"[A-Z] [^\r\n]* [\r\n]+ VR\ [0-9]")
# Not the end of a name such as BIOCHEMISTRY PT A
WOS_RECORD = Opening("Web of Science", b"PT ", rb"(?<! \ PT\ ) [A-Z]" + _NEXT_LINE + rb"[A-Z]{2} \ [^\s-]")
_ENW_LINE = rb"[^\r\n]* [\r\n]+ %[0-9A-Z@] \ "
ENW = Opening("EndNote tagged", b"%0 ", rb"[A-Z]" + _ENW_LINE)
ENW_UNTYPED = Opening("EndNote tagged", b"%", rb"[AT] \ " + _ENW_LINE * 2)
ENW_TYPED_LATE = Opening("EndNote tagged", b"%T ", rb"[^\r\n]* [\r\n]+ %0\ ")
BIBTEX = Opening(
    "BibTeX",
    b"@",
    rb"""(?: [A-Za-z]+ \s* [{(] \s* (?: [^,={}\r\n]* , \s* )? [\w-]+ \s* =      # @article{key, title =
           | (?i: preamble ) \s* \{ )""",
)
XML = Opening(
    "",
    b"<",
    rb"""(?: \?xml \s [^<>]* > \s* < (?: [!?] | xml> )
           | (?: \?xml \s [^<>]* > \s* < )?
             (?: Pubmed(?:Book)?Article | MedlineCitation | xml> \s* <records | OAI-PMH
               | (?: \w+: )? (?: records? | collection | response ) (?: \s+ xmlns | > \s* < ) ) )""",
)
JSON = Opening("", b"{", rb"""\s* " [\w-]+ " \s* :""")
# A leader ends in 4500, and the directory follows it.
MARC = Opening("MARC", b"4500", rb"(?<= [0-9]{5} [ -~]{19} ) (?: [ -~]{3} [0-9]{9} )+ \x1e")
MARC_BEFORE_ANCHOR = 20
# The header of a table's title column.
TABLE = Opening("table", b"itle", rb""" "? (?= [,;\t|] \S | [\r\n] )""")
TABLE_IN_CAPITALS = Opening("table", b"ITLE", TABLE.rest)
TABLE_BY_ROW = Opening("table", b'"TITLE","', rb""" [^\r\n]* [\r\n]+ " [A-Z] [A-Z\ ()-]+ "," """)
WOS_TABLE = Opening("table", b"PT\tAU\t", b"")
SCOPUS = Opening("", b"EXPORT DATE:", b"", may_be_glued=False)
UTF_16 = Opening("", b"\xff\xfe", rb"[^\0] \0")
UTF_16_BIG_ENDIAN = Opening("", b"\xfe\xff", rb"\0 [^\0]")

OPENINGS = (
    *(RIS, RIS_END, PUBMED, ERIC, OVID, OVID_UNNUMBERED, OVID_LABELS, COCHRANE, WOS, WOS_RECORD, ENW, ENW_UNTYPED),
    *(ENW_TYPED_LATE, BIBTEX, XML, JSON, MARC, TABLE, TABLE_IN_CAPITALS, TABLE_BY_ROW, WOS_TABLE, OVID_HISTORY, SCOPUS),
    *(UTF_16, UTF_16_BIG_ENDIAN),
)
