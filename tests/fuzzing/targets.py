"""The list of targets. Each module has TARGETS: for each name, a function that makes the Target.

That function and the Target's check run in an empty working directory, with an empty data directory.
"""

from tests.fuzzing import others, queries, readers

TARGETS = {**queries.TARGETS, **readers.TARGETS, **others.TARGETS}
