"""What the risk page says with ranges, and without."""

import pytest

from components.answer import assessed
from components.site import changed, make_case
from components.uncertainty import uncertainty_of
from pages import matrix
from pages.risk import PAGE
from pages.risk.finding import Found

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


def test_without_ranges_the_risk_has_none():
    _verdict, figures = assessed(make_case(VIEW, BIRD | {"initial_adults": 5, "ranges": []}))
    assert not figures[0].range


@pytest.mark.parametrize(("threshold", "tone"), [(1, "good"), (48, "close"), (50, "bad")])
def test_a_firm_conclusion_agrees_with_the_risk_shown(threshold, tone):
    case = make_case(VIEW, BIRD | {"unit": "females", "initial_adults": 50, "threshold": threshold})
    verdict, _figures = assessed(case)
    assert (case.results.extinction_risk < 0.05) == (tone == "good")
    assert (case.results.extinction_risk >= 0.2) == (tone == "bad")
    assert verdict.tone == tone
    assert verdict.found.is_firm


def test_the_risk_with_no_action_is_an_interval_too():
    wide = {"ranges": [["life_history.adult_survival", 0.6, 0.92]], "threshold": 10}
    alone = make_case(VIEW, BIRD | wide | {"unit": "females", "initial_adults": 30})
    helped = changed(alone, {"deaths_averted": 0.5, "protected_stage": 2})
    unaided = uncertainty_of(helped).interval_without_actions
    assert unaided == pytest.approx(uncertainty_of(alone).interval)
    assert uncertainty_of(helped).interval[2] < unaided[2]
    as_it_is, no_action = assessed(alone)[1][0], assessed(helped)[1][1]
    assert (as_it_is.value, as_it_is.range) == (no_action.value, no_action.range)
    assert no_action.range


def test_ranges_give_no_risk_without_a_head_count():
    verdict, figures = assessed(make_case(VIEW, BIRD))
    assert (verdict.found.claim.kind, verdict.found.estimate) == (Found.NEEDS_A_NUMBER, None)
    assert figures[0].value == "–"


def test_an_upload_inherits_none_of_the_examples_ranges(visitor):
    read = visitor.upload("risk", "editor", VIEW.opening, files=[b"0,2\n0.3,0.8\n"])
    assert not changed(make_case(VIEW, VIEW.opening), read["changes"]).parameters.ranges


def test_ranges_on_facts_travel_to_the_matrix_and_back():
    (other,) = matrix.PAGE.views
    there = make_case(other, other.subject.takes(VIEW.gives(make_case(VIEW, BIRD))).values)
    assert (
        make_case(VIEW, VIEW.takes(other.subject.gives(there)).values).parameters.ranges == RANGES
    )
