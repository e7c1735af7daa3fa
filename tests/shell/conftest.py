import pytest

from tests.shell.terminals import Terminal


@pytest.fixture
def terminal():
    """Starts `wise` with some arguments and environment variables, at a pseudo-terminal."""
    opened = []

    def start(*arguments, **variables):
        opened.append(Terminal(*arguments, **variables))
        return opened[-1]

    yield start
    for each in opened:
        each.child.close(force=True)
