"""The fuzzer finds what is planted for it, and each target still runs."""

import pytest

from tests.fuzzing.engine import Target, WrongAnswerError, fuzz
from tests.fuzzing.targets import TARGETS
from wise_shell import QueryError


def run(target, folder, inputs, time_limit=60):
    return fuzz(target, 1, folder, goes_on=lambda tally: tally.tried < inputs, time_limit=time_limit)


def planted(data):
    text = data if isinstance(data, str) else data.decode(errors="replace")
    if "(" in text:
        raise QueryError("A refusal is no finding.")
    if "@" in text:
        raise WrongAnswerError("no at sign", text)
    return {}[text] if "#" in text else True


@pytest.mark.parametrize("seed", ["some words\nand more", b"some words\nand more"])
def test_failures_are_grouped_made_smaller_and_saved(seed, tmp_path):
    words = ["(", "@", "#"] if isinstance(seed, str) else [b"(", b"@", b"#"]
    tally = run(Target(planted, [seed], words, longest=200), tmp_path, 200)
    assert [kind.split()[0] for kind in sorted(tally.failures)] == ["KeyError", "no"]
    assert all(failure.times > 1 for failure in tally.failures.values())
    assert sorted(path.read_text() for path in tmp_path.glob("*.input")) == ["#", "@"]


def test_an_input_that_never_ends_is_a_finding(tmp_path):
    def forever(_):
        while True:
            pass

    (kind,) = run(Target(forever, ["x"]), tmp_path, 1, time_limit=0.01).failures
    assert kind.startswith("TooSlow")


@pytest.mark.parametrize("name", TARGETS)
def test_a_target_takes_up_some_of_its_inputs(name, tmp_path, monkeypatch):
    """Findings are not asserted against, since the inputs change whenever a test's samples do."""
    monkeypatch.delenv("WISE_CORPUS", raising=False)
    target = TARGETS[name]()
    longest = 300 if isinstance(target.seeds[0], str) else 5000
    assert run(target._replace(longest=min(target.longest, longest)), tmp_path, 20).taken_up
