"""What the risk page says with ranges, and without."""

import pytest

from components.answer import assessed
from components.doubt import uncertainty_of
from components.site import changed, make_case
from pages import matrix
from pages.risk import PAGE

(VIEW,) = PAGE.views
FACTS = {
    "first_breeding_age": 2,
    "first_year_survival": 0.5,
    "juvenile_survival": 0.75,
    "adult_survival": 0.85,
    "young_per_female": 1.2,
}
RANGES = (("life_history.adult_survival", 0.84, 0.86),)
BIRD = {"life_history": FACTS, "years": 20, "variation": 0.05, "runs": 300, "ranges": RANGES}


def test_without_ranges_the_interval_is_said_to_be_only_noise():
    _verdict, figures = assessed(make_case(VIEW, BIRD | {"initial_adults": 5, "ranges": []}))
    assert "more simulations could give" in figures[0].note


@pytest.mark.parametrize(
    ("threshold", "tone", "side"), [(1, "good", "below 5%"), (48, "bad", "5% or more")]
)
def test_a_firm_conclusion_agrees_with_the_risk_shown(threshold, tone, side):
    case = make_case(VIEW, BIRD | {"unit": "females", "initial_adults": 50, "threshold": threshold})
    verdict, _figures = assessed(case)
    assert (case.results.extinction_risk < 0.05) == (tone == "good")
    assert verdict.tone == tone
    assert f"For all the plausible values tried, the risk is {side}" in verdict.text


def test_the_risk_with_no_action_is_an_interval_too():
    wide = {"ranges": [["life_history.adult_survival", 0.6, 0.92]], "threshold": 10}
    alone = make_case(VIEW, BIRD | wide | {"unit": "females", "initial_adults": 30})
    helped = changed(alone, {"deaths_averted": 0.5, "protected_stage": 2})
    unaided = uncertainty_of(helped).interval_without_actions
    assert unaided == pytest.approx(uncertainty_of(alone).interval)
    assert uncertainty_of(helped).interval[2] < unaided[2]
    as_it_is, no_action = assessed(alone)[1][:2]
    assert as_it_is.value == no_action.value == assessed(helped)[1][1].value
    assert "–" in no_action.value


def test_ranges_give_no_risk_without_a_head_count():
    verdict, figures = assessed(make_case(VIEW, BIRD))
    assert "plausible" not in verdict.text
    assert figures[0].value == "–"


def test_an_upload_inherits_none_of_the_examples_ranges(visitor):
    read = visitor.upload("risk", "editor", VIEW.opening, files=[b"0,2\n0.3,0.8\n"])
    assert not changed(make_case(VIEW, VIEW.opening), read["changes"]).parameters.ranges


def test_ranges_on_facts_travel_to_the_matrix_and_back():
    (other,) = matrix.PAGE.views
    there = make_case(other, other.takes(VIEW.gives(make_case(VIEW, BIRD))).values)
    assert make_case(VIEW, VIEW.takes(other.gives(there)).values).parameters.ranges == RANGES
