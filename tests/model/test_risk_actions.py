"""Further actions by declaration alone, and the search among the plans of eight."""

import math

import numpy as np
import pytest

from model.costs import cost_of
from model.random_streams import Stream
from model.refusal import InputError, time_limit
from model.risk import Risk, run, simulation
from model.risk.budget import best_within, every_plan, priced
from model.risk.parameter_draws import side_by_side
from model.risk.plan_search import coverage, searched_plans
from tests.model.further_actions import ALL_ON, COSTS, EightActions, adults_under

P = EightActions.parse(ALL_ON)


def allow(monkeypatch, simulations):
    """Makes a page's job room for this many simulations of `P`."""
    each_run = simulation._PAGE_SECONDS / (simulations + 0.5) / P.steps / P.runs
    monkeypatch.setattr(simulation, "_cost_of_a_step", lambda _p, _years: (0, each_run))


@pytest.fixture(scope="module")
def all_plans():
    return priced(P, every_plan(P))


def test_a_declaration_brings_its_parameters_and_their_checks():
    terms = ("", "_year", "_until", "_cost", "_yearly_cost", "_name")
    added = {key + term for key in ("boxes", "snares", "rescues") for term in terms}
    assert EightActions.model_fields.keys() - Risk.model_fields.keys() == added | {"rescued_stage"}
    assert "boxes" not in Risk.kinds
    assert cost_of(P, ["boxes"]) == 14
    assert P.changed({"boxes_name": "Boxes"}).as_simulated() == P.as_simulated()
    for wrong in ({"rescued_stage": 3}, {"boxes_year": -1}, {"snares": 2}):
        with pytest.raises(InputError) as refusal:
            P.changed(wrong)
        assert refusal.value.parameter in wrong


def test_every_plan_of_eight_follows_the_plain_projection(all_plans):
    screened = side_by_side(P, list(P.plans()), runs=2)
    assert len(all_plans) == len(screened) == 256
    for plan in all_plans:
        adults = adults_under(plan.actions)
        assert (plan.expected_minimum, plan.mature) == pytest.approx((min(adults), adults[-1]))
        assert screened[plan.actions].paths[0] == pytest.approx(adults)
        assert plan.cost == sum(COSTS[key] for key in plan.actions)


def test_screened_plans_meet_the_same_years_and_catastrophes():
    p = P.changed({"variation": 0.3, "catastrophe_odds": 0.2, "habitat_loss": 0})
    nothing, useless = side_by_side(p, [(), ("halt_loss",)], runs=30).values()
    assert nothing.last_mature.std() > 1
    assert useless.last_mature == pytest.approx(nothing.last_mature)


@pytest.mark.parametrize(
    ("budget", "covered"),
    [
        (0, "affordable"),
        (45, "affordable"),
        (70, "shortlist"),
        (120, "shortlist"),
        (175, "shortlist"),
    ],
)
def test_the_search_finds_the_best_of_all_plans_within_a_pages_limit(
    monkeypatch, all_plans, budget, covered
):
    allow(monkeypatch, 40)
    p = P.changed({"budget": budget})
    with time_limit(60):
        plans = priced(p, searched_plans(p))
    assert len(plans) <= 40
    assert coverage(p, plans) == covered
    assert best_within(plans, budget).actions == best_within(all_plans, budget).actions


def test_a_run_says_which_plans_it_covered_and_lists_the_one_taken(monkeypatch):
    allow(monkeypatch, 40)
    with time_limit(60):
        results = run(P.changed({"budget": 13, "set_aside": ["snares"]})).results
    assert (results.plans_covered, results.best_plan) == ("affordable", ["releases", "rescues"])
    assert tuple(key for key in COSTS if key != "snares") in [p.actions for p in results.plans]


def test_a_search_with_no_room_for_a_shortlist_is_refused(monkeypatch):
    allow(monkeypatch, 12)
    with time_limit(60), pytest.raises(InputError, match="too large"):
        searched_plans(P.changed({"budget": 120}))


def test_an_action_in_force_for_good_has_no_end():
    assert (P.action("boxes").period, P.action("snares").period) == ((2, 9), (0, math.inf))


def test_named_streams_are_the_seeds_children_as_in_the_first_release():
    children = np.random.default_rng(7).spawn(3)
    named = Stream.ENVIRONMENT, Stream.CATASTROPHES, Stream.DEMOGRAPHY
    assert [each.of(7).random() for each in named] == [each.random() for each in children]
