import pytest

from model.catalogue import models
from model.hunting import Hunting
from model.language import number, percent, speaking
from model.refusal import InputError


@pytest.mark.parametrize("bad", [-0.1, 2, "many", None, float("nan"), float("inf"), True, [1]])
def test_a_bad_value_is_named_with_its_limits(bad):
    with pytest.raises(
        InputError, match=r"Breeding females hunted \(effort\): must be a number from 0 to 1"
    ):
        Hunting.parse({"effort": bad})


def test_a_misspelt_name_gets_a_suggestion():
    with pytest.raises(InputError, match="Did you mean “effort”"):
        Hunting.parse({"efort": 0.1})


@pytest.mark.parametrize("model", models().values(), ids=models())
def test_sliders_lie_within_the_limits(model):
    for name in model.parameters.model_fields:
        declared = model.parameters.declaration(name)
        if declared.slider:
            assert (
                declared.limits[0]
                <= declared.slider.low
                < declared.slider.high
                <= declared.limits[1]
            )


@pytest.mark.parametrize(
    ("locale", "expected"),
    [
        ("en", "71,800 0.0631 99.96%"),
        ("es", "71.800 0,0631 99,96%"),
        ("es_HN", "71,800 0.0631 99.96%"),
    ],
)
def test_numbers_follow_the_locale(locale, expected):
    with speaking(locale):
        assert f"{number(71780)} {number(0.063063)} {percent(0.9996)}" == expected
