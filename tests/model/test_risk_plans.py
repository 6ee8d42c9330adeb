"""Actions that end, their costs and the best plan, against a plain projection and brute force."""

from itertools import combinations

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st

from model.refusal import InputError
from model.risk import Risk, cost_of, explore, run, survey
from model.risk.budget import best_by_budget, best_within, every_plan, now_and_later, priced
from model.risk.parameter_draws import under_plans
from model.risk.rivals import against_rivals
from model.risk.threats import ceiling_at
from model.uncertainty import drawn

STEADY = {
    "matrix": [[0, 0.9], [0.3, 0.7]],
    "initial": [300, 400],
    "years": 20,
    "demographic": False,
    "runs": 4,
    "adult_hunting": 0.1,
    "ceiling": 420,
    "habitat_loss": 0.03,
}
ACTIONS = {
    "hunting_cut": 0.6,
    "hunting_cut_until": 15,
    "hunting_cut_yearly_cost": 2,
    "halt_loss": True,
    "halt_loss_year": 2,
    "halt_loss_until": 12,
    "halt_loss_cost": 25,
    "releases": 20,
    "release_stage": 2,
    "release_survival": 0.5,
    "releases_year": 4,
    "releases_until": 9,
    "releases_cost": 3,
    "releases_yearly_cost": 1,
}
COSTS = {"hunting_cut": 30, "halt_loss": 25, "releases": 8}
PLANS = [plan for size in range(4) for plan in combinations(COSTS, size)]
P = Risk.parse(STEADY | ACTIONS)


def adults_under(plan, wait=0):
    young, adults, room, path = 300, 400, 420, [400]
    for year in range(-wait, 20 - wait):
        hunted = 0.04 if "hunting_cut" in plan and 0 <= year < 15 else 0.1
        young, adults = 0.9 * adults, (0.3 * young + 0.7 * adults) * (1 - hunted)
        adults += 10 if "releases" in plan and 4 <= year < 9 else 0
        room -= 0 if "halt_loss" in plan and 2 <= year < 12 else 0.03 * 420
        path.append(adults := min(adults, room))
    return np.array(path)


def test_every_plan_follows_the_plain_projection_alone_and_in_a_batch():
    listed = {plan.actions: plan for plan in run(P).results.plans}
    batched, _other = under_plans([P, P.changed({"releases_until": 5})], PLANS, runs=2)
    assert set(listed) == set(PLANS)
    for plan in PLANS:
        assert listed[plan].cost == sum(COSTS[name] for name in plan)
        assert listed[plan].expected_minimum == pytest.approx(adults_under(plan).min())
        assert batched[plan].paths[0] == pytest.approx(adults_under(plan))


@given(st.floats(0, 80))
def test_the_best_plan_is_that_of_brute_force(budget):
    cost = {plan: sum(COSTS[name] for name in plan) for plan in PLANS}
    lowest = {plan: adults_under(plan).min() for plan in PLANS if cost[plan] <= budget}
    last = {p: adults_under(p)[-1] for p in lowest if lowest[p] >= 0.95 * max(lowest.values())}
    alike = [plan for plan in last if last[plan] >= 0.95 * max(last.values())]
    plans = priced(P, every_plan(P))
    assert best_within(plans, budget).actions == min(alike, key=cost.get)
    steps = best_by_budget(plans)
    assert steps[max(step for step in steps if step <= budget)] == best_within(plans, budget)


def test_there_is_a_best_plan_only_with_a_budget():
    assert run(P).results.best_plan is None
    assert run(P.changed({"budget": 0})).results.best_plan == []


def test_an_action_that_adds_nothing_is_not_bought():
    p = P.changed({"habitat_loss": 0, "budget": 1000})
    assert run(p).results.best_plan == ["hunting_cut", "releases"]


def test_costs_that_add_up_to_the_budget_fit_it():
    costs = {"hunting_cut_cost": 0.1, "releases_cost": 0.2, "budget": 0.3}
    p = Risk.parse(STEADY | costs | {"ceiling": None, "hunting_cut": 0.5, "releases": 5})
    assert run(p).results.best_plan == ["hunting_cut", "releases"]


@pytest.mark.parametrize(
    ("start", "until", "years"), [(0, None, 20), (5, 99, 15), (30, None, 0), (8, 3, 0), (2.5, 6, 3)]
)
def test_a_yearly_cost_is_paid_for_the_years_run_within_the_horizon(start, until, years):
    p = P.changed({"releases_year": start, "releases_until": until})
    assert cost_of(p, ["releases"]) == 3 + years
    assert sum("releases" in p.actions_in_year(year) for year in range(20)) == years


def test_the_ranking_gives_whole_costs():
    costs = {effect.action: effect.cost for effect in explore(P).results.actions}
    assert costs == COSTS | {"all": 63}


def test_the_room_resumes_its_loss_and_runs_out_as_much_later():
    year = explore(P).results.room_runs_out
    assert year == pytest.approx(explore(P.with_only()).results.room_runs_out + 10)
    assert ceiling_at(P, year) == pytest.approx(1)


def test_the_long_run_is_without_the_actions_that_end():
    p = P.changed({"habitat_loss": 0})
    assert explore(p).results.long_run_mature == 0
    assert explore(p.changed({"hunting_cut_until": None})).results.long_run_mature == 0
    kept_up = explore(p.changed({"releases_until": None})).results.long_run_mature
    assert kept_up == pytest.approx(10 / (1 - 0.9 * (0.7 + 0.3 * 0.9)))


@pytest.mark.parametrize("action", COSTS)
def test_an_action_set_aside_is_as_if_off_but_stays_among_the_plans(action):
    lasting = P.changed({f"{name}_until": None for name in COSTS} | {"demographic": True})
    aside, off = run(lasting.changed({"set_aside": [action]})), run(lasting.changed({action: 0}))
    for name in ("expected_minimum", "long_run_mature", "room_runs_out", "actions", "red_list"):
        assert getattr(aside.results, name) == getattr(off.results, name)
    assert aside.results.plans == run(lasting).results.plans


def test_waiting_moves_every_start_and_end():
    now, later = now_and_later(P, PLANS[-1], 5)
    assert now.expected_minimum == pytest.approx(adults_under(PLANS[-1]).min())
    assert later.expected_minimum == pytest.approx(adults_under(PLANS[-1], wait=5).min())


def test_rivals_meet_on_the_same_draws():
    """A cut in hunting never loses to no action, but a small one loses to protection."""
    p = Risk.parse(STEADY | {"ceiling": None, "hunting_cut": 0.5})
    p = p.changed({"protected_stage": 2, "deaths_averted": 0.1})
    lowest = {plan.actions: plan.expected_minimum for plan in every_plan(p)}
    assert lowest["hunting_cut",] > lowest["deaths_averted",]
    p = p.changed({"ranges": [["hunting_cut", 0.05, 0.95]]})
    none, other = against_rivals(p, ["hunting_cut"], [[], ["deaths_averted"]])
    cut = [survey(draw.with_only("hunting_cut")).results for draw in drawn(p, 128)[1]]
    clear = sum(0.95 * each.expected_minimum > lowest[()] for each in cut)
    assert (none.won, none.lost, none.draws) == (clear, 0, 128)
    assert other.won > other.lost > 0


def test_an_action_that_ends_before_it_starts_is_pointed_out():
    assert any("never runs" in text for text in explore(P.changed({"releases_until": 2})).warnings)


def test_an_unknown_action_cannot_be_set_aside():
    with pytest.raises(InputError, match="“patrols” is not one of"):
        P.changed({"set_aside": ["patrols"]})


TWINS = {
    **{"matrix": [[0.75]], "births": [[0]], "initial": [1000], "mature": [1], "years": 5},
    **{"demographic": False, "runs": 2, "adult_hunting": 0.2},
    **{"hunting_cut": 0.4001, "deaths_averted": 0.3, "protected_stage": 1},
}
"""Both actions leave all but the same number."""


@pytest.mark.parametrize(
    ("costs", "first"), [((20, 10), "deaths_averted"), ((10, 20), "hunting_cut")]
)
def test_of_two_that_do_alike_the_cheaper_comes_first_and_is_bought(costs, first):
    prices = dict(zip(("hunting_cut_cost", "deaths_averted_cost"), costs, strict=True))
    results = run(Risk.parse(TWINS | prices | {"budget": 25})).results
    assert (results.actions[0].action, results.best_plan) == (first, [first])
    assert [effect.tied_with_best for effect in results.actions] == [False, True, False]


def test_money_is_not_spent_on_a_gain_too_small_to_matter():
    slight = {"hunting_cut": 0.02, "hunting_cut_cost": 5, "deaths_averted": 0, "budget": 25}
    results = run(Risk.parse(TWINS | slight)).results
    assert results.plans[1].mature > results.plans[0].mature
    assert results.best_plan == []


def test_eggs_that_hold_off_a_loss_and_add_no_breeders_are_not_bought():
    eggs = {"matrix": [[0.5, 1], [0, 0.5]], "births": [[0, 1], [0, 0]], "initial": [10, 10]}
    p = Risk.parse(
        eggs | {"years": 30, "runs": 50, "demographic": False, "releases": 9, "budget": 1}
    )
    nothing, releasing = sorted(run(p).results.plans, key=lambda plan: plan.actions)
    assert (nothing.risk, releasing.risk, releasing.gains) == (1, 0, False)
    assert run(p).results.best_plan == []
