"""Other people's pages import the kit. Add to its released names; never remove one."""

import json
from importlib import import_module
from pathlib import Path

import pytest

RELEASED = json.loads(Path(__file__).with_name("released_kit.json").read_bytes())


def names_in(module):
    """Its own, and as `Class.member` those of its classes."""
    for name, thing in vars(module).items():
        yield name
        if isinstance(thing, type):
            fields = getattr(thing, "__dataclass_fields__", getattr(thing, "model_fields", ()))
            members = [*dir(thing), *fields]
            yield from (f"{name}.{member}" for member in members)


@pytest.mark.parametrize("module", RELEASED)
def test_every_released_name_is_still_there(module):
    assert not set(RELEASED[module]) - set(names_in(import_module(f"components.{module}")))
