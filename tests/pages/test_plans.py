"""The tab “A plan”, and the verdict under a budget."""

import json

import pytest

from model.risk import simulation
from tests.model.test_risk_plans import ACTIONS, STEADY, adults_under
from tests.visiting import as_sent

VALUES = STEADY | ACTIONS


def words(visitor, panel, values):
    return json.dumps(as_sent(visitor.open_panel("risk", panel, values)), ensure_ascii=False)


def test_the_verdict_and_the_panel_name_the_same_plan(visitor):
    values = VALUES | {"budget": 31}
    verdict = visitor.answer("risk", values, stage="full").verdict
    said = "With a budget of 31, the best plan is “Less hunting”, which costs 30"
    assert said in verdict.text
    assert said in words(visitor, "budget", values)
    assert any("costs 63, which is over the budget" in note for note in verdict.assumed)


def test_a_budget_that_buys_nothing_says_what_would(visitor):
    assert (
        "takes at least 8."
        in visitor.answer("risk", VALUES | {"budget": 5}, stage="full").verdict.text
    )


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
        assert "With a budget of" in answer.verdict.text
        assert "budget" in answer.scenario["eager"]
    assert "With a budget of" in words(visitor, "budget", values | change)


def test_waiting_and_rivals_are_put_in_words(visitor):
    values = VALUES | {"budget": 31, "ranges": [["adult_hunting", 0.08, 0.12]]}
    now, later = (adults_under(["hunting_cut"], wait)[-1] for wait in (0, 5))
    assert abs(now - later) > 1
    assert f"is {later:.0f} instead of {now:.0f}" in words(visitor, "waiting", values)
    assert "Of 128 sets of plausible values" in words(visitor, "rivals", values)


def test_too_many_plans_leave_the_rest_of_the_verdict(visitor, monkeypatch):
    monkeypatch.setattr(simulation, "_cost_of_a_step", lambda _p, _years: (0, 6 / 20 / 6 / 200))
    verdict = visitor.answer("risk", VALUES | {"runs": 200, "budget": 31}, stage="full").verdict
    assert "simulate fewer futures" in verdict.text
