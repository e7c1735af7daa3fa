"""Targets for what else WISE reads: lists of known studies, definitions, and the index's packed positions."""

from functools import cache

import numpy as np

from tests.fuzzing.engine import Target, WrongAnswerError
from tests.helpers import EXAMPLES, open_records, paper, write
from wise_shell import load_definition
from wise_shell.index.packed import Packed, pack
from wise_shell.search.studies import known_studies

_TITLES = ["Otters of the upland rivers of Wales", "Shade for lambs on open hills", "A history of the hill farm"]
_LISTS = [
    b"DOI\n10.1000/a1\nhttps://doi.org/10.1000/a2\n",
    b"90000001, 90000002 OR 90000003[pmid]\nPMID: 90000009\n",
    f"1. {_TITLES[0]}\n2. Orlen M. {_TITLES[1]}. Farm 2019;3:1-9. PMID: 90000002\n".encode(),
    b"Study,PMID,DOI\nOrlen 2019,90000001,10.1000/a1\nQuill et al.,,10.1000/a3\n",
    f"TY  - JOUR\nTI  - {_TITLES[2]}\nAU  - Orlen, M\nPY  - 2019\nER  -\n".encode(),
]


@cache
def _database():
    return open_records(
        paper(90_000_000 + number, title, doi=f"10.1000/a{number}") for number, title in enumerate(_TITLES, 1)
    )


def _check_list(data):
    studies = known_studies(_database(), write("known.txt", data))
    if not studies.ordinals.issubset(_database().alive):
        raise WrongAnswerError("a study is among the database's records", studies)
    return studies.notes_with_absent("known.txt", _database()) is not None


def _check_definition(data):
    with open_records([paper(1, _TITLES[0])], definition=load_definition(write("d.toml", data))) as database:
        if len(database) != 1:
            raise WrongAnswerError("a definition loses no record", data)
    return True


def _check_positions(data):
    """The first two bytes are the count. Whatever is accepted and in order must be searched as its array is."""
    count, stored = int.from_bytes(data[:2]), data[2:]
    values = Packed(count, stored).unpacked()
    if Packed(count, stored).extremes() != (values.min(), values.max()):
        raise WrongAnswerError("the extremes are those of the values", data)
    if (Packed(count, stored).take(np.arange(count)) != values).any():
        raise WrongAnswerError("a position is the same taken or unpacked", data)
    is_in_order = (values[1:] > values[:-1]).all()
    if is_in_order and (Packed(count, pack(values)).unpacked() != values).any():
        raise WrongAnswerError("packing loses nothing", data)
    return True


def _positions():
    lists = [[5], [5, 9, 131_079], range(1, 900_000, 7001), range(65_000, 66_000)]
    seeds = [len(each).to_bytes(2) + pack(np.array(each, np.uint32)) for each in lists]
    return Target(_check_positions, seeds, [b"\0", b"\1", b"\2", b"\4", b"\xff\xff"], longest=5000)


def _definitions():
    words = [
        b"[auxiliary]\n",
        b"[columns]\n",
        b"main = []\n",
        b'X_DATE = "year"\n',
        b"citation_base = 9\n",
        b'YEAR = "title"\n',
    ]
    return Target(
        _check_definition, [path.read_bytes() for path in sorted(EXAMPLES.glob("*.toml"))], words, longest=2000
    )


TARGETS = {
    "known-studies": lambda: Target(
        _check_list, _LISTS, [b"\n", b"\t", b"[pmid]", b"=", b"10.1000/", "²".encode()], longest=5000
    ),
    "definitions": _definitions,
    "positions": _positions,
}
