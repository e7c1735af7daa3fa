"""Targets for the languages: one for the lines of each dialect."""

from functools import cache, partial

from tests.fuzzing import samples
from tests.fuzzing.engine import Target
from tests.helpers import open_records, write
from tests.query import library, shelf
from wise_shell import Session
from wise_shell.query.registry import DIALECTS


@cache
def _database():
    records = {record.id: record for record in (*library.RECORDS, *shelf.RECORDS)}
    return open_records(records.values(), thesaurus=write("mtrees.bin", shelf.THESAURUS))


def _lines(dialect):
    database = _database()

    def check(text):
        session = Session(database, dialect.name)
        for line in text.split("\n"):
            session.search(line)
        return True

    return Target(check, samples.lines_of(dialect), samples.WORDS, longest=20_000)


TARGETS = {name: partial(_lines, dialect) for name, dialect in DIALECTS.items()}
