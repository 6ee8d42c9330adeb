"""The risk page with three further actions, of which it knows only the declarations."""

import json
from dataclasses import replace

import pytest

from components.site import make_case
from model.language import LANGUAGES, speaking
from model.refusal import time_limit
from pages.risk import PAGE, view_of
from pages.risk.what_helps import Budget, Helps, how_searched
from tests.model.further_actions import ALL_ON, HELPFUL, EightActions, adults_under
from tests.model.test_risk_actions import allow
from tests.pages.answers import check_answer
from tests.visiting import Visitor, as_sent

VIEW = view_of(EightActions)


@pytest.fixture
def eight(site, dashboard, monkeypatch):
    allow(monkeypatch, 40)
    return Visitor(replace(site, pages=[replace(PAGE, views=[VIEW])]), dashboard)


def test_a_declared_action_has_its_controls_and_its_words():
    case = make_case(VIEW, ALL_ON | {"boxes_name": "Boxes", "adult_hunting": 0, "rescues": 0})
    (group,) = (each for each in VIEW.inputs.groups if each.title == "Action: rescues")
    size, stage, *terms = group.controls(case)
    assert (size, stage.path, len(stage.choices)) == ("rescues", "rescued_stage", 2)
    assert [control.path for control in terms] == list(EightActions.kinds["rescues"].paths)
    assert {"snares", "rescued_stage", "rescues_cost"} <= VIEW.inputs.idle(case).keys()
    assert "Boxes (30% more young starting in 2 years, for 7" in VIEW.brief.what_is_done(case)


def test_a_declared_action_can_be_the_one_that_helps_most():
    found = check_answer(make_case(VIEW, ALL_ON | {"snares": 1, "habitat_loss": 0}))
    assert found.action.kind is Helps.MOST
    assert str(found.action.figures["action"]) == "“Removing snares”"


def test_the_page_answers_for_eight_and_says_how_it_searched(eight):
    values = ALL_ON | {"budget": 100}
    verdict = eight.answer("risk", values, stage="full").verdict
    assert (verdict.found.claim.kind, verdict.found.hinges_on.kind) == (
        Budget.BUYS,
        Budget.SHORTLIST,
    )
    with time_limit(60):
        case = make_case(VIEW, values)
        searched, best = how_searched(case.parameters, case.results.plans), case.results.best_plan
    assert searched in verdict.assumed
    assert searched in json.dumps(as_sent(eight.open_panel("risk", "budget", values)))
    tried = values | eight.press("risk", "budget", values, action=0)["changes"]
    found = eight.answer("risk", tried, stage="full").verdict.found
    assert found.breeders.last == pytest.approx(adults_under(best)[-1])
    assert found.action.kind is Budget.NO_BETTER_FOUND


@pytest.mark.parametrize("language", LANGUAGES)
@pytest.mark.parametrize(("budget", "kind"), [(1, Budget.DEARER_HELPS), (100, Helps.GAIN)])
def test_a_searched_answer_keeps_the_rules_of_advice(monkeypatch, language, budget, kind):
    allow(monkeypatch, 40)
    with time_limit(60), speaking(language):
        assert check_answer(make_case(VIEW, ALL_ON | {"budget": budget})).action.kind is kind


def test_the_panels_leave_none_of_the_eight_out(eight):
    values = ALL_ON | {"budget": 100, "ranges": [["boxes", 0.2, 0.4]]}
    for panel in ("ranking", "over-time"):
        sent = json.dumps(as_sent(eight.open_panel("risk", panel, values)))
        assert all(EightActions.kinds[key].title in sent for key in HELPFUL)
    for panel in ("waiting", "rivals"):
        assert "Cost" in json.dumps(as_sent(eight.open_panel("risk", panel, values)))
