"""What each profile has reported, and how its lines were read."""

from collections.abc import Iterable, Iterator, Mapping
from hashlib import sha256
from pathlib import Path
from typing import NamedTuple

from wise_shell.dedup.works import as_compared
from wise_shell.disk.files import data_directory
from wise_shell.disk.sqlite_files import StoredFormat, damaged, open_stored, transaction
from wise_shell.model.records import Record, decode_record, encode_record
from wise_shell.search.precedents import Answers, remarked, remarks

_FORMAT = StoredFormat(
    b"WSDI",
    [
        (
            "CREATE TABLE profiles (number INTEGER PRIMARY KEY, name TEXT UNIQUE NOT NULL)",
            "CREATE TABLE reported (profile INTEGER, identity TEXT, PRIMARY KEY (profile, identity)) WITHOUT ROWID",
        ),
        (
            *(
                f"ALTER TABLE profiles ADD COLUMN {name} TEXT NOT NULL DEFAULT ''"
                for name in ("digest", "answers", "notes")
            ),
            # A record that was not sent was left out as a copy of one that was.
            "ALTER TABLE reported ADD COLUMN sent INTEGER NOT NULL DEFAULT 1",
            # Enough of each record to know another copy of its work, after the record itself has gone.
            "CREATE TABLE citations (identity TEXT PRIMARY KEY, record BLOB NOT NULL)",
        ),
    ],
)
_PROFILE = "(SELECT number FROM profiles WHERE name = ?)"


def profile_name(path: Path) -> str:
    """A profile is known by its file. One in the data directory stays known when that is moved."""
    path, home = path.resolve(), data_directory().resolve()
    name = (path.relative_to(home) if path.is_relative_to(home) else path).as_posix()
    return name.encode(errors="backslashreplace").decode()


def profile_path(name: str) -> Path:
    return data_directory() / name


def digest_of(text: str) -> str:
    """Of a profile's lines, however they end."""
    return sha256(" ".join(text.split()).encode(errors="replace")).hexdigest()


class LastRun(NamedTuple):
    """A profile as it last ran. If that was in format 1, there is no `digest` of its text."""

    digest: str
    answers: Answers
    notes: tuple[str, ...]


class AlertMemory:
    """A `trial` changes only a copy of the file."""

    def __init__(self, *, trial: bool) -> None:
        self._path = data_directory() / "sdi.sqlite"
        self._sql = open_stored(self._path, _FORMAT, trial=trial)

    def close(self) -> None:
        self._sql.close()

    def last_run(self, profile: str) -> LastRun | None:
        query = "SELECT digest, answers, notes FROM profiles WHERE name = ?"
        if not (row := self._sql.execute(query, (profile,)).fetchone()):
            return None
        return LastRun(row[0], dict(remarked(row[1]).values()), tuple(row[2].splitlines()))

    def digests(self) -> dict[str, str]:
        """For the name of each profile that has run, the digest of its lines."""
        return dict(self._sql.execute("SELECT name, digest FROM profiles ORDER BY number"))

    def move(self, old: str, new: str) -> None:
        """Give one profile's memory to another, which keeps any that it has."""
        with transaction(self._sql):
            if not self.last_run(new):
                self._sql.execute("UPDATE profiles SET name = ? WHERE name = ?", (new, old))
                return
            self._sql.execute(
                f"UPDATE OR IGNORE reported SET profile = {_PROFILE} WHERE profile = {_PROFILE}", (new, old)
            )
            self.forget(old)

    def seen(self, profile: str) -> dict[str, bool]:
        """For the identity of each record that a profile has found before, whether it was sent."""
        rows = self._sql.execute(f"SELECT identity, sent FROM reported WHERE profile = {_PROFILE}", (profile,))
        return {identity: bool(sent) for identity, sent in rows}

    def uncited(self, profile: str) -> set[str]:
        query = f"SELECT identity FROM reported LEFT JOIN citations USING (identity) WHERE profile = {_PROFILE}"
        return {identity for (identity,) in self._sql.execute(f"{query} AND record IS NULL", (profile,))}

    def citations(self, identities: Iterable[str]) -> Iterator[Record]:
        for identity in identities:
            for (encoded,) in self._sql.execute("SELECT record FROM citations WHERE identity = ?", (identity,)):
                try:
                    yield decode_record(encoded)
                except (ValueError, TypeError):
                    raise damaged(self._path, "a citation cannot be read") from None

    def remember(
        self, profile: str, run: LastRun, seen: Mapping[str, bool], records: Iterable[tuple[str, Record]]
    ) -> None:
        """Add to what a profile has `seen`, and keep the citations of some records, each given with its identity."""
        sql, answers = self._sql, "".join(remarks(run.answers, usual_too=True))
        with transaction(sql):
            sql.execute("INSERT OR IGNORE INTO profiles (name) VALUES (?)", (profile,))
            (number,) = sql.execute(f"SELECT {_PROFILE}", (profile,)).fetchone()
            facts = (run.digest, answers, "\n".join(run.notes), number)
            sql.execute("UPDATE profiles SET digest = ?, answers = ?, notes = ? WHERE number = ?", facts)
            sql.executemany(
                "INSERT OR REPLACE INTO reported VALUES (?, ?, ?)", ((number, *each) for each in seen.items())
            )
            cited = ((identity, encode_record(as_compared(record))) for identity, record in records)
            sql.executemany("INSERT OR REPLACE INTO citations VALUES (?, ?)", cited)

    def forget(self, profile: str) -> None:
        with transaction(self._sql):
            self._sql.execute(f"DELETE FROM reported WHERE profile = {_PROFILE}", (profile,))
            self._sql.execute("DELETE FROM profiles WHERE name = ?", (profile,))
            self._sql.execute("DELETE FROM citations WHERE identity NOT IN (SELECT identity FROM reported)")
