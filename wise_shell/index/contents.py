"""What a store says of itself: its runs, the files that it was read from, and its definition."""

import msgspec
from pyroaring import BitMap

from wise_shell.model.definition import Definition
from wise_shell.model.identity import scheme_of
from wise_shell.model.records import LOCAL, SectionLayout

# The rules by which records are identified and indexed. A store's `rules` are the oldest that any of its records has.
FIRST_RULES = 1
RULES = 2


class Run(msgspec.Struct, frozen=True):
    """The index of ordinals `first` to `first + size`. `held` of them had postings when it was written."""

    number: int
    first: int
    size: int
    held: int
    # How many positions each text field takes up.
    spans: dict[str, int]
    # A segment's pages are cut for merging, and must be cut again before they are searched.
    draft: bool = False


def source_key(name: str, sha256: str) -> str:
    """Two files may have one name, and the members of an archive have one checksum."""
    return f"{sha256}/{name}"


def parts_of_key(key: str) -> tuple[str, str]:
    """A source's name and checksum."""
    sha256, _, name = key.partition("/")
    return name, sha256


class Source(msgspec.Struct, frozen=True):
    """A file that records were read from."""

    name: str
    sha256: str
    records: int
    rejected: int
    date: str
    # The commonest first.
    producers: tuple[str, ...] = ()
    # How many of its records have each field that any has. Unknown, if only format 1 has read it and kept no records.
    fields: dict[str, int] | None = None
    # The encoding that the user gave for it, if any.
    encoding: str = ""
    # Those of the latest readers that have read it.
    rules: int = FIRST_RULES
    # Whether format 1 may have deleted some of its records, and left no trace of them.
    may_lack_records: bool = False

    @property
    def key(self) -> str:
        return source_key(self.name, self.sha256)


class Reading(msgspec.Struct, frozen=True):
    """The ordinals that one `wise read` made. Its AI tape carries the same token."""

    token: str
    first: int
    size: int
    ai_tape: str


class Contents(msgspec.Struct, kw_only=True):
    """Everything about a store that is not a page, a block, a ledger or the thesaurus."""

    definition: Definition = Definition()
    has_ai: bool = True
    # Format 1 did not say, so this is what its contents decode to.
    rules: int = FIRST_RULES
    # Ordinals are never reused: `size` is the next one, and `alive` is a bitmap of those that count.
    size: int = 0
    alive: bytes = BitMap().serialize()
    runs: list[Run] = []
    functions: list[str] = []
    sources: list[Source] = []
    thesaurus: str = ""
    updated: str = ""
    layout: SectionLayout = SectionLayout()
    # These two wait in segments and KEYWORD tapes for a build. A deletion acts before the given ordinal.
    deletions: list[tuple[str, int]] = []
    readings: list[Reading] = []
    # For an identity among the deletions, the versions that they name.
    deleted_versions: dict[str, list[int]] = {}

    def is_deck_entry(self, identity: str) -> bool:
        """Whether a record is a SELIST file's. A deck deletes such entries, and may give their numbers to others."""
        return bool(self.layout.order) and scheme_of(identity) == LOCAL

    def list_sources(self, read: list[Source]) -> None:
        """Add some sources. One that is listed already keeps its place and the date when it was first read."""
        self._forget_other_names(read)
        places: dict[str, list[int]] = {}
        for place, source in enumerate(self.sources):
            places.setdefault(source.key, []).append(place)
        for source in read:
            if not places.get(source.key):
                self.sources.append(source)
                continue
            place = places[source.key].pop(0)
            if source.fields is not None and source.rules >= self.sources[place].rules:
                self.sources[place] = msgspec.structs.replace(source, date=self.sources[place].date)

    def _forget_other_names(self, read: list[Source]) -> None:
        """A file of format 1's that is read again under another name is listed under that."""
        files, keys = {s.sha256 for s in read if s.rules > FIRST_RULES}, {source.key for source in read}
        self.sources = [s for s in self.sources if s.rules > FIRST_RULES or s.sha256 not in files or s.key in keys]
