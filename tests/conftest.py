import io
import os
import sys
from pathlib import Path

import pytest
from hypothesis import HealthCheck, settings

from tests.helpers import Outcome, open_records
from wise_shell.cli.main import run

pytest.register_assert_rewrite("tests.query.library")
settings.register_profile(
    "wise", derandomize=True, deadline=None, database=None, suppress_health_check=list(HealthCheck)
)
settings.load_profile("wise")

CORPUS = Path(os.environ["WISE_CORPUS"]).resolve() if os.environ.get("WISE_CORPUS") else None


@pytest.fixture(scope="session")
def corpus():
    if CORPUS is None:
        pytest.skip("WISE_CORPUS is not set, so the tests on real exports are skipped")
    return CORPUS


@pytest.fixture(autouse=True)
def home(tmp_path_factory, tmp_path, monkeypatch):
    """Each test has an empty data directory and an empty working directory of its own."""
    folder = tmp_path_factory.mktemp("home")
    monkeypatch.setenv("WISE_HOME", str(folder))
    monkeypatch.setenv("WISE_SITE", str(folder / "site"))
    monkeypatch.setenv("WISE_DEBUG", "1")
    monkeypatch.chdir(tmp_path)
    return folder


@pytest.fixture
def wise(capfd, monkeypatch):
    """Runs a command line in this process. It must end with `status`, unless that is None."""

    def call(*arguments, stdin="", status=0):
        data = stdin if isinstance(stdin, bytes) else stdin.encode()
        monkeypatch.setattr(sys, "stdin", io.TextIOWrapper(io.BytesIO(data)))
        capfd.readouterr()
        outcome = Outcome(run([str(argument) for argument in arguments]), *capfd.readouterr())
        assert status in (None, outcome.status), outcome
        return outcome

    return call


@pytest.fixture
def shell(wise):
    """Runs lines on a database."""
    return lambda name, *lines, status=0, options=(): wise(
        name, *options, *(part for line in lines for part in ("-e", line)), status=status
    )


@pytest.fixture
def database():
    """Opens a temporary database of some records."""
    opened = []

    def make(records, **options):
        opened.append(open_records(records, **options))
        return opened[-1]

    yield make
    for each in opened:
        each.close()
