"""Bringing a cataloged database of an earlier format up to date.

The new file is made beside the old one, and takes its place in one step. A kill before that leaves the old one.
"""

from pathlib import Path
from uuid import uuid4

from wise_shell.building import workers
from wise_shell.building.options import BuildOptions, Reporter
from wise_shell.building.reindexing import copied, has_freed_records, reindexed
from wise_shell.building.segments import Target
from wise_shell.disk.catalog import Catalog
from wise_shell.index.connections import FORMAT_VERSION
from wise_shell.index.contents import RULES, Contents
from wise_shell.index.store import Store
from wise_shell.index.verify import check_records
from wise_shell.index.writer import Writer
from wise_shell.text.listing import counted


def _rebuilt(old: Store, options: BuildOptions, scratch: Path, reporter: Reporter) -> tuple[Path, int]:
    """The new file, and how many records it has."""
    check_records(old, thorough=False)
    sizes, definition = options.sizes, old.contents.definition
    jobs = options.jobs if old.path.stat().st_size >= sizes.parallel_bytes else 1
    contents = Contents(definition=definition, rules=RULES)
    with workers.local_workers(jobs) as mapper, Store.create(scratch / uuid4().hex, contents) as store:
        writer = Writer(store, scratch, sizes.run_records, mapper)
        writer.absorb(reindexed(old, Target(definition, True, scratch, sizes), reporter, mapper))
        writer.settle()
        writer.finish()
        contents.updated = old.contents.updated
        store.commit(shared=True)
        return store.path, len(store.alive())


def upgrade(catalog: Catalog, name: str, options: BuildOptions, scratch: Path, reporter: Reporter) -> None:
    """Upgrade a database if it needs it. The caller is `writing`."""
    with Store.read(catalog.require(name)) as old:
        if old.version == FORMAT_VERSION:
            return
        reporter.note(f"{name} was made by an earlier WISE. It is being upgraded, which happens once.")
        if has_freed_records(old) and not old.contents.layout.order:
            reporter.note(
                f"WISE 1.0 kept no list of deletions. If you deleted records from {name}, give its original files to "
                "wise build -U before any later export, which could otherwise bring them back."
            )
        before = after = len(old.alive())
        if old.contents.has_ai:
            finished, after = _rebuilt(old, options, scratch, reporter)
        else:
            finished = copied(old, scratch / uuid4().hex, shared=True)
    catalog.install(name, finished)
    if after < before:
        reporter.note(
            f"{name} held {counted(before - after, 'record')} more than once, and now has {after} in place of "
            f"{before}. Every citation number still finds its record."
        )
