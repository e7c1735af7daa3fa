"""Citation numbers that are made from a record's content, for records that have none of their own."""

import re

from msgspec.structs import replace

from wise_shell.model.records import Record, encode_record

_CONTENT_NUMBER = re.compile("W[A-Z2-7]{16}")


def content_number(record: Record) -> str:
    """Such as WYALF2IZXV2W3MR3D. Any difference between two records gives another."""
    from base64 import b32encode
    from hashlib import blake2b

    # These say how the keywords and columns were read, and are no part of what the record holds.
    if record.keywords_mixed or record.columns:
        record = replace(record, keywords_mixed=False, columns=())
    return "W" + b32encode(blake2b(encode_record(record), digest_size=10).digest()).decode()


def number_of(identity: str) -> str:
    """The citation number in an identity: the 90000001 of `pmid:90000001`."""
    return identity.partition(":")[2]


def scheme_of(identity: str) -> str:
    """The `pmid` of `pmid:90000001`."""
    return identity.partition(":")[0]


def is_content_number(text: str) -> bool:
    return bool(_CONTENT_NUMBER.fullmatch(text))
