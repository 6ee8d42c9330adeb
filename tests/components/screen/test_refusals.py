"""A refusal on the screen speaks as the control does."""

import re

import pytest

from components.screen.controls import regions
from components.site import make_case
from tests.registry import VIEWS
from tests.visiting import Refused

CODE_NAME = re.compile(r"\b[a-z]+_[a-z_]+\b|\([a-z_.\d]+\)")


def refusal(visitor, model, changes):
    with pytest.raises(Refused) as refused:
        visitor.answer(model, VIEWS[model].opening, changes=changes)
    return str(refused.value)


def test_a_percent_box_is_answered_in_percent(visitor):
    said = refusal(visitor, "beach", {"shaded_share": 1.5})
    assert said == "Nests shaded: must be a number from 0% to 100%, not 150%."


@pytest.mark.parametrize("model", VIEWS)
def test_every_box_is_named_by_its_label_and_the_value_as_typed(visitor, model):
    fields = regions(make_case(VIEWS[model], VIEWS[model].opening))["main-controls"]
    numbers = [field for field in fields if field.kind == "number"]
    assert numbers
    for field in numbers:
        said = refusal(visitor, model, {field.path: -123_456})
        assert said.startswith(f"{field.label}: ")
        assert said.endswith(f" {field.spelled(-123_456)}.")
        assert not CODE_NAME.search(said.removeprefix(field.label))


@pytest.mark.parametrize(
    ("model", "changes"),
    [("hybridization", {"crossing": 0.5}), ("beach", {"range:shade_cooling": [0.9, 0.3]})],
)
def test_a_refusal_across_values_has_no_code_name(visitor, model, changes):
    assert not CODE_NAME.search(refusal(visitor, model, changes))
