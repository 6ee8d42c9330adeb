"""A request to a council, for a tortoise: the verdict, the brief and the report do not mislead."""

import json
import re

import pytest

from components.answer import assessed
from components.money import money
from components.site import make_case
from components.wording import why_it_lost
from pages.risk import PAGE
from pages.risk.actions import survivals
from pages.risk.evidence import Later, Room
from pages.risk.finding import Found, finding
from pages.risk.plan import what_money_buys
from pages.risk.what_helps import Budget
from tests.components.export.test_brief import words
from tests.components.export.test_exports import figures_in

(VIEW,) = PAGE.views
FACTS = {
    "first_breeding_age": 12,
    "adult_survival": 0.93,
    "young_per_female": 3,
    "first_year_survival": 0.45,
    "juvenile_survival": 0.84,
}
EVERYTHING = {
    **{"life_history": FACTS, "unit": "females", "initial_adults": 300, "start_year": 2022},
    **{"years": 50, "runs": 400, "variation": 0.1, "threshold": 50, "budget": 200_000},
    **{"adult_hunting": 0.05, "ceiling": 400, "habitat_loss": 0.02},
    **{"hunting_cut": 0.7, "hunting_cut_year": 5, "hunting_cut_yearly_cost": 2500},
    **{"halt_loss": True, "halt_loss_year": 5, "halt_loss_cost": 120_000},
    **{"deaths_averted": 0.4, "protected_stage": 1, "deaths_averted_yearly_cost": 4000},
    **{"deaths_averted_year": 5, "deaths_averted_until": 15},
    **{"hunting_cut_name": "Patrols", "halt_loss_name": "Heath", "deaths_averted_name": "Cages"},
}
REQUEST = EVERYTHING | {"set_aside": ["hunting_cut"]}
NOTHING = EVERYTHING | {"set_aside": ["hunting_cut", "halt_loss", "deaths_averted"]}


def found_on(values):
    return finding(make_case(VIEW, values))


def exported(visitor, values, others=None, kind="brief"):
    compare = [{"name": name, "values": own} for name, own in (others or {}).items()]
    on_screen = values | {"currency": "€"}
    return words(visitor.export("risk", kind, on_screen, compare=compare, name="Ours").decode())


def test_the_verdict_speaks_of_the_plan_on_screen_and_names_any_other():
    ours, nothing = found_on(REQUEST), found_on(NOTHING)
    assert (ours.action.kind, ours.action.figures["cost"].value) == (Budget.WELL_SPENT, 160_000)
    assert ours.tone == "bad"
    assert (nothing.claim.kind, nothing.action.kind) == (Found.RISK, Budget.BETTER)
    assert str(nothing.action.figures["actions"]) == "“Heath” and “Cages”"


@pytest.mark.parametrize(
    ("changes", "cause"),
    [
        ({}, Later.ACTION_ENDS),
        ({"deaths_averted": 0, "years": 20}, Later.HUNTING),
        ({"halt_loss": False, "years": 15}, Room.RUNS_OUT),
        ({"halt_loss_until": 60}, Room.RESUMES),
    ],
)
def test_a_loss_after_the_horizon_is_given_its_cause(changes, cause):
    assert [claim.kind for claim in found_on(REQUEST | changes).background] == [cause]


def test_a_comparison_leads_with_the_best_that_is_affordable(visitor):
    text = exported(visitor, REQUEST, {"Nothing": NOTHING, "All": EVERYTHING})
    assert "“Ours” does best" in text
    assert "“All” would do better, but is over the budget of €200,000." in text
    assert "€272,500 (over budget)" in text
    assert "€160,000|" in text
    assert not any(part in text for part in ("plan shown", "other figures", "ith the plan"))


def test_a_budget_that_few_scenarios_fit_is_said_to(visitor):
    assert "only “Ours” is known to fit" in exported(visitor, REQUEST, {"All": EVERYTHING})
    text = exported(visitor, REQUEST | {"budget": 9}, {"All": EVERYTHING})
    assert "None of these is known to fit the budget of €9." in text


def test_what_holds_for_only_one_scenario_bears_its_name(visitor):
    text = exported(visitor, REQUEST, {"Calm": REQUEST | {"variation": 0}})
    assert "With “Calm”: every year is alike" in text
    assert "|Survival and births are as entered" in text


def test_a_brief_on_one_scenario_keeps_the_notes_and_says_what_is_done(visitor):
    text = exported(visitor, REQUEST)
    assert "a year, before habitat loss" in text
    assert (
        "40% of deaths prevented among those not yet of breeding age from 2027 until 2037" in text
    )
    assert "Adult females by 2072" not in text


def test_the_report_uses_the_pages_words_and_cites_only_what_was_used(visitor):
    text = exported(visitor, REQUEST, kind="report")
    assert "Stage to protect|Until breeding age|" in text
    assert "Patrols (hunting cut by 70% from 2027)" in text
    assert "2,500|€ a year" in text
    assert not any(part in text for part in ("hunting_cut", "Ruaro", "Loggerhead"))
    iguana = exported(visitor, {"runs": 200, "years": 10}, kind="report").partition("Appendix")[2]
    assert "Ruaro" in iguana
    assert "Loggerhead" not in iguana


def test_the_panels_say_what_is_given_up_and_what_hides_an_effect():
    case = make_case(VIEW, REQUEST)
    said = "A budget of 232,500 would pay for “Patrols” and “Heath”, giving up “Cages”"
    assert said in what_money_buys(case)[0]
    assert "The shrinking habitat hides their effect" in survivals(case)[0]


@pytest.mark.parametrize(
    ("currency", "spelled"), [("", "1,500"), ("US$", "US$1,500"), (" euros ", "1,500 euros")]
)
def test_a_sign_goes_before_a_sum_and_a_name_after_it(currency, spelled):
    assert money(make_case(VIEW, {"currency": currency}), 1500) == spelled


def test_a_small_risk_reads_the_same_in_the_verdict_and_under_the_key_figure():
    ranged = {"deaths_averted": 0, "runs": 2000, "ranges": [["adult_hunting", 0.04, 0.06]]}
    case = make_case(VIEW, REQUEST | ranged | {"budget": None, "threshold": 41})
    shown, figures = assessed(case)
    assert round(case.results.extinction_risk, 3) != case.results.extinction_risk < 0.01
    assert str(shown.found.claim.figures["risk"]) == figures[0].value


def test_the_year_of_the_count_stands_beside_it():
    paths = [getattr(each, "path", each) for each in VIEW.controls(make_case(VIEW, REQUEST))]
    assert paths[paths.index("initial_adults") + 1] == "start_year"


def test_a_budget_on_any_scenario_holds_for_the_whole_report(visitor):
    free = {"budget": None}
    others = {
        "Nothing": NOTHING | free,
        "All": EVERYTHING | free,
        "Patrols": EVERYTHING | free | {"set_aside": ["halt_loss", "deaths_averted"]},
        "Request": REQUEST | free,
    }
    text = exported(visitor, REQUEST, others, kind="report")
    assert "With a budget of €200,000" in text
    assert "no budget set" not in text
    assert len(re.findall(r"\|Best\|", text.partition("How sure is this?")[0])) == 1
    assert f"|{why_it_lost('budget')}|" in text.partition("How sure is this?")[0]


def test_a_brief_charts_the_plan_that_it_recommends(visitor):
    name, changes = VIEW.verdict(make_case(VIEW, EVERYTHING)).found.recommended
    assert make_case(VIEW, EVERYTHING | changes).parameters.actions == [
        "halt_loss",
        "deaths_averted",
    ]
    document = visitor.export("risk", "brief", EVERYTHING, name="All").decode()
    (figure,) = json.loads(figures_in(document)).values()
    assert [trace["name"] for trace in figure["data"]] == ["All", name]
    assert VIEW.verdict(make_case(VIEW, REQUEST)).found.recommended is None
