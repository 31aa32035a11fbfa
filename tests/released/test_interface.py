"""What was released keeps working. Targets and result files are held in test_full_build.py."""

import importlib

import pytest

from pipeline.settings import default_settings, flattened, overridden, validated
from released.describe import described, flags
from released.record import COMMITS, RELEASES, entries
from shortrates.cli import commands


def breaks(old, new):
    """The ways in which a call that suited the arguments ``old`` fails with ``new``, or changes its meaning."""

    def by_position(arguments):
        stop = next((n for n, text in enumerate(arguments) if text.startswith("*")), len(arguments))
        return [text.partition("=")[0] for text in arguments[:stop]]

    before, after = (dict(text.partition("=")[::2] for text in each if text != "*") for each in (old, new))
    faults = [f"{name} is gone" for name in before if name not in after]
    faults += [
        f"{name} has another default" for name in after if before.get(name) not in (None, "", after[name])
    ]
    faults += [
        f"{name} is required" for name in after if name not in before and not after[name] and name[0] != "*"
    ]
    if by_position(new)[: len(by_position(old))] != by_position(old):
        faults.append("the positions differ")
    return faults


@pytest.mark.parametrize(
    ("new", "faults"),
    [
        (["a", "b=1", "d=0", "*", "c=2", "**more"], []),
        (["a", "b=1"], ["c is gone"]),
        (["a", "b=2", "*", "c=2"], ["b has another default"]),
        (["a", "b=1", "*", "c=2", "d"], ["d is required"]),
        (["a", "*", "b=1", "c=2"], ["the positions differ"]),
    ],
)
def test_each_kind_of_break_is_seen(new, faults):
    assert breaks(["a", "b=1", "*", "c=2"], new) == faults


@pytest.mark.parametrize("commit", COMMITS)
def test_modules_import(commit):
    for name in RELEASES[commit]["modules"]:
        assert importlib.import_module(name)


@pytest.mark.parametrize(("commit", "module"), entries("names"))
def test_names_and_arguments(commit, module):
    released, present = RELEASES[commit]["names"][module], {}
    for name in {name.partition(".")[0] for name in released}:
        present |= described(importlib.import_module(module), name)
    assert sorted(released.keys() - present.keys()) == []
    faults = {name: breaks(old, present[name] or []) for name, old in released.items() if old is not None}
    assert {name: found for name, found in faults.items() if found} == {}


@pytest.mark.parametrize(("commit", "command"), entries("commands"))
def test_flags(commit, command):
    released, present = RELEASES[commit]["commands"][command], flags(commands.commands[command])
    assert sorted(released.keys() - present.keys()) == []
    for flag, facts in present.items():
        old = released.get(flag, {})
        assert facts.get("required", False) <= old.get("required", False), flag
        if "choices" in facts and flag in released:
            assert set(old["choices"]) <= set(facts["choices"]), flag
        if "default" in old and "default" in facts:  # without one, the library's default holds
            assert facts["default"] == old["default"], flag


@pytest.mark.parametrize("commit", COMMITS)
def test_the_released_config_is_still_valid(commit):
    settings = flattened(validated(overridden(default_settings(), RELEASES[commit]["config"])))
    assert settings.items() >= RELEASES[commit]["config"].items()
