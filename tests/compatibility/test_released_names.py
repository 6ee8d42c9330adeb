"""Other people's code imports `model` and the kit. Add to the released names; never remove one.

A function or a dataclass is listed with its arguments, and `*` marks those taken by keyword only.
"""

import inspect
import json
import sys
from functools import reduce
from importlib import import_module
from pathlib import Path
from pkgutil import resolve_name

import pytest

from model._moved import MOVED, MovedNames

RELEASED = json.loads(Path(__file__).with_name("released_names.json").read_bytes())


def member(owner, name):
    fields = getattr(owner, "__dataclass_fields__", getattr(owner, "model_fields", {}))
    return fields[name] if name in fields else getattr(owner, name)


def check_arguments(function, released):
    """A call that was good still is: the same names, in the same order, and no new one needed."""
    now = dict(inspect.signature(function).parameters)
    for implied in ("self", "cls"):
        now.pop(implied, None)
    by_place = [name for name in released if not name.startswith("*")]
    positional = [name for name, own in now.items() if own.kind <= own.POSITIONAL_OR_KEYWORD]
    assert positional[: len(by_place)] == by_place
    given = {name.removeprefix("*") for name in released}
    assert given <= now.keys()
    for own in (now[name] for name in now.keys() - given):
        assert own.default is not own.empty or own.kind in (own.VAR_POSITIONAL, own.VAR_KEYWORD)


@pytest.mark.parametrize("module", RELEASED)
def test_every_released_name_is_still_there_and_takes_its_arguments(module):
    for entry in RELEASED[module]:
        path, bracket, arguments = entry.removesuffix(")").partition("(")
        found = reduce(member, path.split("."), import_module(module))
        if bracket:
            check_arguments(found, [name for name in arguments.split(", ") if name])


@pytest.mark.parametrize(("old", "new"), MOVED.items())
def test_a_moved_name_is_the_very_same_thing(old, new):
    assert resolve_name(old) is resolve_name(new)


def test_a_whole_module_can_move_or_give_its_names_to_several(monkeypatch):
    moved = {"model.drops": "model.falls", "model.gone:GRAVE": "model.falls:GRAVE_FALL"}
    monkeypatch.setattr(sys, "meta_path", [MovedNames(moved), *sys.meta_path])
    try:
        assert import_module("model.drops") is import_module("model.falls")
        assert import_module("model.gone").GRAVE == 0.3
        with pytest.raises(AttributeError, match="no attribute 'other'"):
            import_module("model.gone").other  # noqa: B018
    finally:
        for name in ("model.drops", "model.gone"):
            sys.modules.pop(name, None)
