"""RIS tags that have lost the line break before them, as Scopus's link does after some lists of references.

N1  - References: Orlen, M., Shade, Llanwren, UKUR  - https://www.scopus.com/inward/record.uri?eid=2-s2.0-85000000001

The tags that Rayyan runs into a link, with spaces between, stay in it: its entries are numbered by their content, and
would no longer be recognised in a database that has them.
"""

from itertools import chain

from wise_shell.sources.assembly import Tags
from wise_shell.sources.producers.own import is_sealed
from wise_shell.text.patterns import on_demand

_GLUED = on_demand(
    r"""(?x)
    (?P<tag>
      # Its value shows it to be a tag, whatever it follows.
        UR (?= \ \ -\ https?:// )
      | DO (?= \ \ -\ 10\.[0-9]{4} )
      # Or it is hard against the end of a value: `grew.KW  - sheep`, but not `in JAPAN  - a review` or `(AD  - `.
      # Nor `MCI/AD  - `, `T1/T2  - ` or `1.5T2  - `.
      | (?<= [a-z0-9.;?)\]/] ) (?<! [A-Z]/ ) (?<! [A-Z][0-9]/ ) (?! (?<= [0-9] ) T[12] )
        (?: A[BDNU] | DB | E[PR] | IS | J[2FO] | KW | L[12AK] | M3 | N[12] | P[BY] | S[NP] | T[12I] | U2 | VL )
    )
    \ \ - (?: \ | $ )
    """
)


def part_glued_tags(tags: Tags) -> None:
    """Move each glued tag's value out of the value before it, to its own tag."""
    if "  -" not in "".join(chain.from_iterable(tags.values())) or is_sealed(tags):
        return
    glued: list[tuple[str, str]] = []
    for values in tags.values():
        for place, value in enumerate(values):
            own, *rest = _GLUED.split(value)
            values[place] = own.rstrip()
            glued += zip(rest[::2], rest[1::2], strict=True)
    for tag, value in glued:
        tags.setdefault(tag, []).append(value.strip())
