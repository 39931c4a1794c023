"""What has been released keeps working. Lines are added to tests/released, and never changed."""

import pytest

from support.surface import commands, json_keys, python_names, released
from support.workbooks import SAMPLES


def test_python_names_keep_their_arguments_and_new_ones_are_optional():
    today = python_names()
    for name, arguments in released("python.txt").items():
        assert today[name][: len(arguments)] == arguments, name
        assert all("=" in each or "*" in each for each in today[name][len(arguments) :]), name


def test_nothing_becomes_public_by_accident():
    assert python_names().keys() == released("python.txt").keys()


def test_commands_keep_their_arguments_and_flags():
    today = commands()
    for name, words in released("commands.txt").items():
        positional = [word for word in words if not word.startswith("-")]
        assert today[name][: len(positional)] == positional
        assert set(words) <= set(today[name])


@pytest.mark.parametrize(
    "call", ["run chloride", "sensitivity chloride", "factorial chloride", "batch inventory"]
)
@pytest.mark.slow
def test_json_keeps_its_keys(spanlife, call):
    """Those of the other templates are checked where their samples are run."""
    command, name = call.split()
    answer = spanlife(command, SAMPLES / f"{name}-format-1.xlsx", "--json", "-o", "a.xlsx").json
    assert set(released("json.txt")[call]) <= json_keys(answer)
