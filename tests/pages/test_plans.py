"""The tab “A plan”, and the verdict under a budget."""

import json

import pytest

from components.site import changed, make_case
from components.wording import why_it_lost
from model.choice import choose
from model.language import LANGUAGES, speaking
from model.risk import simulation
from pages.risk import PAGE
from pages.risk.evidence import Room
from pages.risk.finding import finding
from pages.risk.plan import what_money_buys
from pages.risk.what_helps import Budget
from tests.model.test_risk_plans import ACTIONS, STEADY, adults_under
from tests.pages.answers import check_answer, claims_of
from tests.visiting import as_sent

VALUES = STEADY | ACTIONS
(VIEW,) = PAGE.views


def words(visitor, panel, values):
    return json.dumps(as_sent(visitor.open_panel("risk", panel, values)), ensure_ascii=False)


def test_a_plan_over_its_budget_leads_with_the_plan_that_the_panel_recommends(visitor):
    values = VALUES | {"budget": 31}
    found = finding(make_case(VIEW, values))
    assert (found.claim.kind, str(found.claim.figures["actions"])) == (
        Budget.BUYS,
        "“Less hunting”",
    )
    assert found.action.figures["after"].value == pytest.approx(adults_under(["hunting_cut"]).min())
    assert "the best plan is “Less hunting”." in words(visitor, "budget", values)
    tried = finding(
        make_case(VIEW, values | visitor.press("risk", "budget", values, action=0)["changes"])
    )
    assert (tried.action.kind, tried.prospect.cost) == (Budget.WELL_SPENT, 30)


def test_a_plan_that_would_be_green_is_not_when_over_its_budget():
    safe = VALUES | {"habitat_loss": 0, "adult_hunting": 0, "matrix": [[0, 2], [0.3, 0.7]]}
    safe |= {"variation": 0.01}
    assert finding(make_case(VIEW, safe | {"budget": 63})).tone == "good"
    assert finding(make_case(VIEW, safe | {"budget": 62})).tone == "close"
    assert finding(make_case(VIEW, safe | {"budget": 63})).action.kind is Budget.SAVE_IT


def test_a_recommended_plan_that_lets_the_room_run_out_is_said_to():
    case = make_case(VIEW, VIEW.opening | {"budget": 500_000, "runs": 300})
    hinge = finding(case).hinges_on
    assert case.results.room_runs_out is None
    assert (hinge.kind, hinge.figures["by"].end.value) == (Room.UNDER_PLAN, 52)
    assert hinge.figures["actions"] == finding(case).claim.figures["actions"]


def test_a_budget_that_buys_nothing_says_what_would():
    found = finding(make_case(VIEW, VALUES | {"budget": 5}))
    assert (found.claim.kind, found.action.kind) == (Budget.BUYS_NOTHING, Budget.TOO_SMALL)
    bought = make_case(VIEW, VALUES | {"budget": found.action.figures["cost"].value})
    assert bought.results.best_plan


@pytest.mark.parametrize("budget", [0, 8, 31, 40, 63])
def test_scenarios_compared_are_ranked_as_their_plans_are(budget):
    case = make_case(VIEW, VALUES | {"budget": budget, "demographic": True, "runs": 100})
    prospects = {}
    for plan in case.results.plans:
        tried = changed(case, {"set_aside": sorted({*case.parameters.actions} - {*plan.actions})})
        for language in LANGUAGES:
            with speaking(language):
                prospects[plan.actions] = check_answer(tried).prospect
        assert vars(prospects[plan.actions]) == pytest.approx(vars(plan.prospect))
    assert list(choose(prospects, budget).best[0]) == case.results.best_plan


def test_the_table_says_why_each_other_plan_lost():
    best, *others = what_money_buys(make_case(VIEW, VALUES | {"budget": 31}))[-2].rows
    assert best[0] == "Less hunting"
    reasons = {row[0]: row[1] for row in others}
    assert len(reasons) == 7
    assert reasons["No action"] == why_it_lost("fewest")
    assert adults_under(["halt_loss"]).min() == adults_under([]).min()
    assert reasons["Halting habitat loss"] == why_it_lost("gain")
    assert all((row[1] == why_it_lost("budget")) == (float(row[2]) > 31) for row in others)


def test_an_action_without_a_cost_is_said_to_be_free(visitor):
    values = VALUES | {"hunting_cut_yearly_cost": 0, "budget": 5}
    said = "Counted as free, because no cost is given: “Less hunting”."
    assert said in visitor.answer("risk", values, stage="full").verdict.assumed
    assert said in words(visitor, "budget", values)


def test_a_click_tries_a_plan_and_keeps_the_other_actions(visitor):
    reply = visitor.click("risk", "budget", VALUES, point=[8, adults_under(["releases"]).min()])
    assert reply["changes"] == {"set_aside": ["hunting_cut", "halt_loss"]}
    tried = VALUES | reply["changes"]
    best = visitor.press("risk", "budget", tried | {"budget": 31}, action=0)
    assert best["changes"] == {"set_aside": ["halt_loss", "releases"]}
    moved = visitor.answer("risk", tried, changes={"hunting_cut": 0.7})
    assert moved.scenario["values"]["set_aside"] == ["halt_loss"]


def test_the_menu_shows_the_plan_that_was_chosen_in_it(visitor):
    _budget, _currency, menu = visitor.answer("risk", VALUES).controls["budget-controls"]
    assert len(menu.choices) == 8
    for choice in menu.choices:
        answer = visitor.answer("risk", VALUES, changes={"set_aside": choice})
        assert answer.controls["budget-controls"][2].value == choice


@pytest.mark.parametrize("change", [{"budget": 9}, {"releases_cost": 1}, {"releases_name": "Pens"}])
def test_money_and_names_simulate_nothing_again(visitor, monkeypatch, change):
    values = VALUES | {"budget": 40, "ranges": [["adult_hunting", 0.08, 0.12]]}
    visitor.answer("risk", values, stage="doubt")
    monkeypatch.delattr(simulation.Simulation, "advance")
    for stage in ("rough", "released", "full", "doubt"):
        answer = visitor.answer("risk", values, changes=change, stage=stage)
        assert answer.verdict.found.claim.kind is Budget.BUYS
        assert "budget" in answer.scenario["eager"]
    assert "With a budget of" in words(visitor, "budget", values | change)


def test_waiting_and_rivals_are_put_in_words(visitor):
    values = VALUES | {"budget": 31, "ranges": [["adult_hunting", 0.08, 0.12]]}
    assert "makes little difference" in words(visitor, "waiting", values)
    best = make_case(VIEW, values | {"budget": 63}).results.best_plan
    now, later = (adults_under(best, wait).min() for wait in (0, 5))
    said = f"is {later:.0f} instead of {now:.0f}"
    assert said in words(visitor, "waiting", values | {"budget": 63})
    assert "its closest rival" in words(visitor, "rivals", values)


def test_too_many_plans_leave_the_rest_of_the_verdict(visitor, monkeypatch):
    monkeypatch.setattr(simulation, "_cost_of_a_step", lambda _p, _years: (0, 6 / 20 / 6 / 200))
    verdict = visitor.answer("risk", VALUES | {"runs": 200, "budget": 62}, stage="full").verdict
    assert {Budget.BROKEN, Budget.TOO_MANY} <= claims_of(verdict.found).keys()
