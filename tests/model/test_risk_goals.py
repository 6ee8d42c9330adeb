"""Goals, removals, crowding and the user's own actions, against sums that can be done by hand."""

import math

import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from model.refusal import InputError
from model.risk import Risk, chance_by_removals, enough_of, impacts_at, removal_limit, run, survey

# One stage that keeps 0.8 and adds 0.3: N' = 1.1 N - h, so N(t) = 10 h + (N(0) - 10 h) 1.1^t.
HERD = {
    **{"matrix": [[1.1]], "births": [[0.3]], "unit": "females"},
    **{"initial_adults": 1000, "years": 10, "demographic": False, "runs": 20},
}
FACTS = {
    "first_breeding_age": 2,
    "first_year_survival": 0.5,
    "juvenile_survival": 0.8,
    "adult_survival": 0.85,
    "young_per_female": 0.8,
}
BIRD = {"life_history": FACTS, "unit": "adults", "initial_adults": 200, "years": 10}
EXACT_BIRD = BIRD | {"demographic": False, "runs": 20}
GROWTH = 1.1**10


def mature(values):
    return survey(Risk.parse(values)).series["mature"]


def left_after(removals):
    return 10 * removals + (1000 - 10 * removals) * GROWTH


def removals_that_leave(count):
    return (1000 * GROWTH - count) / (10 * (GROWTH - 1))


@pytest.mark.parametrize(("unit", "share"), [("females", 1), ("pairs", 0.5), ("adults", 1)])
def test_a_fixed_number_is_taken_from_both_sexes(unit, share):
    last = mature(HERD | {"unit": unit, "removals": 60})[-1]
    assert last == pytest.approx(left_after(60 * share))


def test_removals_that_follow_are_a_steady_share_and_give_the_two_ratios():
    p = Risk.parse(HERD | {"removals": 50, "removals_follow": True})
    low, high = impacts_at(p, [50, 100])
    assert low.growth_ratio == pytest.approx(1.05 / 1.1)
    assert high.size_ratio == pytest.approx(1 / GROWTH)
    assert run(p).results.impact.size_ratio == pytest.approx(low.size_ratio)


def test_a_ceiling_hides_an_impact_that_unlimited_room_shows():
    impact = run(Risk.parse(HERD | {"removals": 50, "ceiling": 1000})).results.impact
    assert impact.size_ratio == pytest.approx(1)
    assert impact.size_ratio_uncrowded == pytest.approx(left_after(50) / left_after(0))


def test_the_limit_is_the_last_whole_number_that_keeps_the_floor():
    found = removal_limit(Risk.parse(HERD | {"threshold": 500, "removals": 7}))
    assert found.removals == math.floor(removals_that_leave(500))
    assert removal_limit(Risk.parse(HERD | {"goal": "reach", "goal_number": 3000})) is None


def test_bad_years_lower_the_limit_and_more_removals_never_look_safer():
    p = Risk.parse(HERD | {"threshold": 500, "variation": 0.1, "runs": 300})
    limit = removal_limit(p).removals
    assert 0 < limit < 0.9 * removals_that_leave(500)
    chances = [
        survey(p.with_terms("removals", size=count)).results.goal_chance
        for count in (limit - 20, limit, limit + 1, limit + 20)
    ]
    assert chances == sorted(chances, reverse=True)
    assert chances[1] >= 0.95 > chances[2]
    assert chance_by_removals(p, [limit, limit + 1]) == pytest.approx(chances[1:3])


def test_a_cull_stops_at_the_goal_and_turns_into_upkeep():
    cull = {"goal": "reduce", "goal_number": 400, "goal_year": 10, "years": 15, "removals": 200}
    output = run(Risk.parse(HERD | cull))
    assert output.results.enough == {"removals": math.ceil(removals_that_leave(400))}
    assert output.results.upkeep == pytest.approx(40)
    assert min(output.series["mature"]) == pytest.approx(400)


def test_contraception_alone_must_slow_the_growth_enough():
    p = Risk.parse(HERD | {"goal": "reduce", "goal_number": 400, "births_cut": 0.1})
    assert enough_of(p, "births_cut") == math.ceil(100 * (1.1 - 0.4**0.1) / 0.3) / 100
    assert enough_of(p.model_copy(update={"goal_number": 100}), "births_cut") is None


@pytest.mark.parametrize("start", [100, 3000])
def test_gradual_crowding_settles_at_the_room(start):
    crowded = {"crowding": "gradual", "ceiling": 800, "years": 300, "initial_adults": start}
    assert mature(HERD | crowded)[-1] == pytest.approx(800, rel=1e-4)


def test_crowding_without_growth_is_a_ceiling_and_says_so():
    falling = HERD | {"matrix": [[0.9]], "births": [[0.1]], "ceiling": 800}
    output = survey(Risk.parse(falling | {"crowding": "gradual"}))
    assert output.series["mature"] == pytest.approx(mature(falling))
    assert any("only a ceiling" in warning for warning in output.warnings)


@settings(max_examples=15)
@given(st.floats(0.1, 1), st.floats(0, 1), st.floats(0, 1))
def test_an_action_on_nest_success_is_the_same_as_so_many_more_young(before, after, reach):
    fences = {"name": "Fences", "rate": "young_per_female", "before": before, "after": after}
    young = 0.8 * (1 + reach * (after / before - 1))
    start = {"start": "given", "initial": [30, 100], "initial_adults": None}
    helped = mature(EXACT_BIRD | start | {"actions": [fences | {"reach": reach}]})
    same = mature(EXACT_BIRD | start | {"life_history": FACTS | {"young_per_female": young}})
    assert helped == pytest.approx(same, abs=1e-6)


def test_head_starting_adds_the_same_young_however_many_breed():
    eggs = {"name": "Eggs", "rate": "young_per_female", "before": 0.25, "after": 0.75, "number": 40}
    for adults in (200, 2000):
        usual = EXACT_BIRD | {"initial_adults": adults, "years": 2}
        gain = mature(usual | {"actions": [eggs]})[-1] - mature(usual)[-1]
        assert gain == pytest.approx(40 * (0.75 - 0.25) * 0.5 * 0.8)


def test_her_actions_join_plans_and_budgets_by_name():
    rows = [
        {"name": "Wardens", "rate": "adult_survival", "after": 0.92, "yearly_cost": 10},
        {"name": "Fences", "rate": "young_per_female", "after": 1, "cost": 30},
    ]
    results = run(Risk.parse(BIRD | {"actions": rows, "budget": 50, "runs": 200})).results
    assert [plan.cost for plan in results.plans] == [0, 30, 100, 130]
    assert list(results.best_plan) == ["Fences"]


def test_the_potential_biological_removal_is_wades():
    p = Risk.parse(HERD | {"unit": "adults", "max_growth": 0.12, "survey_cv": 0.3})
    fewest = 1000 / np.exp(0.842 * np.sqrt(np.log(1.09)))
    assert survey(p).results.pbr == pytest.approx(0.06 * 0.5 * fewest)


@pytest.mark.parametrize(
    ("values", "message"),
    [
        ({"goal": "reach"}, "needs its number"),
        ({"goal": "reach", "goal_number": 5, "goal_year": 11}, "futures end after 10"),
        ({"goal": "reach", "goal_number": 5, "goal_year": 2035}, "to use calendar years"),
        ({"removals": 1, "removed_stages": [0, 0, 1]}, "removed_stages"),
        ({"removals": 1, "removed_stages": [0, 0]}, "at least one stage"),
        ({"actions": [{"name": "A", "rate": "wings", "after": 1}]}, "does not have"),
        ({"actions": [{"name": "A", "rate": "adult_survival", "after": 2}]}, "over 100%"),
        ({"actions": [{"name": "A", "rate": "adult_survival", "after": 1}] * 2}, "in use"),
    ],
)
def test_what_cannot_be_is_refused_with_its_cause(values, message):
    with pytest.raises(InputError, match=message):
        survey(Risk.parse(BIRD | values))
