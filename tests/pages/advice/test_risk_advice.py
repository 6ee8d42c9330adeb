"""The risk page's sentences, checked against its series and by running what they advise."""

import re

import pytest
from hypothesis import given
from hypothesis import strategies as st

from components.site import changed, make_case
from model import risk
from pages import matrix
from pages.risk import PAGE
from pages.risk.advice import action_name, best_action

(VIEW,) = PAGE.views
STABLE = {"start": "stable", "runs": 300}
SETTINGS = st.fixed_dictionaries(
    {
        "preset": st.sampled_from(["iguana", "loggerhead", "killer-whale", "hudsonia"]),
        "initial_adults": st.sampled_from([30, 400, 5000]),
        "years": st.integers(5, 60),
        "variation": st.floats(0.01, 0.2),
    },
    optional={
        "adult_hunting": st.floats(0, 0.1),
        "hunting_cut": st.floats(0, 1),
        "deaths_averted": st.floats(0, 0.6),
        "protected_stage": st.integers(1, 4),
        "releases": st.integers(0, 40),
        "catastrophe_odds": st.floats(0, 0.1),
        "ceiling": st.sampled_from([200, 9000]),
        "habitat_loss": st.floats(0, 0.03),
        "halt_loss": st.booleans(),
    },
)


def verdict_on(**values):
    return VIEW.verdict(make_case(VIEW, values))


@given(SETTINGS)
def test_a_fall_of_the_mature_animals_is_stated_and_never_green(values):
    case = make_case(VIEW, values | {"start": "stable", "runs": 60})
    verdict, mature = VIEW.verdict(case), case.series["mature"]
    assert 1 <= len(re.findall(r"[.…](?: |$)", verdict.text)) <= 3
    if mature[-1] <= 0.7 * mature[0]:
        assert verdict.tone != "good"
        assert "falls by" in verdict.text
    if verdict.tone == "good":
        later = risk.survey(case.parameters.changed({"years": 300, "demographic": False}))
        assert later.series["mature"][-1] > 0.7 * mature[0]


@given(SETTINGS)
def test_the_action_that_helps_most_does_so_when_each_is_run_alone(values):
    plan = {"adult_hunting": 0.06, "hunting_cut": 0.3, "deaths_averted": 0.1}
    case = make_case(VIEW, plan | values | {"start": "stable", "runs": 40, "demographic": False})
    p, said = case.parameters, best_action(case)
    alone = {name: risk.survey(p.with_only(name)).results.expected_minimum for name in p.actions}
    named = [name for name in alone if said.startswith(f"“{action_name(case.parameters, name)}”")]
    if "helps most" in said:
        assert alone[named[0]] >= 0.98 * max(alone.values())
    elif "makes a difference" in said:
        assert max(alone.values()) <= 1.02 * risk.survey(p.with_only()).results.expected_minimum


@pytest.mark.parametrize(
    "values",
    [
        {"preset": "loggerhead", "initial_adults": 500},
        {"preset": "loggerhead", "initial_adults": 500, "years": 3},
        {"preset": "killer-whale", "initial_adults": 30, "adult_hunting": 0.15},
        {"initial_adults": 1500, "hatchling_survival": 0.07},
    ],
)
def test_a_collapse_is_bad_although_few_futures_are_lost(values):
    assert verdict_on(**STABLE, **values).tone == "bad"


def test_one_egg_a_year_does_not_outrank_excluders():
    values = {"preset": "loggerhead", "initial_adults": 20, "releases": 1, "excluders": 0.5}
    case = make_case(VIEW, STABLE | values)
    assert [effect.action for effect in case.results.actions] == ["excluders", "releases", "all"]
    alone = VIEW.verdict(changed(case, {"excluders": 0}))
    assert (alone.tone, alone.text.endswith("but adds no adults.")) == ("bad", True)


def test_an_action_that_doubles_the_final_number_makes_a_difference():
    growing = {"initial_adults": 1500, "variation": 0.05, "adult_hunting": 0.015, "years": 50}
    text = verdict_on(**STABLE, **growing, hunting_cut=1, releases=1).text
    assert re.search(r"“Less hunting” helps most .* at the end instead of", text)


def test_the_opening_plan_says_when_the_room_runs_out_and_it_does():
    case = make_case(VIEW, VIEW.opening | {"runs": 300})
    assert "must stay in the plan: without it, too little habitat is left within 52" in (
        VIEW.verdict(case).text
    )
    lost = risk.survey(case.parameters.with_only("hunting_cut").changed({"years": 52}))
    assert lost.series["risk"][-2] < 0.5
    assert lost.series["risk"][-1] == 1
    later = VIEW.verdict(changed(case, {"years": 55})).text
    assert "“Halting habitat loss” helps most over 55 years, but “Less hunting”" in later


@pytest.mark.parametrize(
    ("values", "assumed"),
    [({}, "per hectare"), ({"matrix": [[0.9, 4], [0.02, 0.3]], "variation": 0.1}, "the start")],
)
def test_without_a_head_count_the_page_asks_for_one_and_gives_no_risk(values, assumed):
    case = make_case(VIEW, values | {"runs": 50})
    verdict = VIEW.verdict(case)
    assert verdict.text.startswith("Enter the “Present number”")
    assert assumed in " ".join(verdict.assumed)
    assert VIEW.key_figures(case)[0].value == "–"


@pytest.mark.parametrize("panel", ["editor", "years"])
def test_a_file_gives_one_answer_whether_uploaded_or_carried_over(visitor, panel):
    files = [b"0,0.4,2\n0.3,0.4,0\n0,0.3,0.8\n"]
    (first,) = matrix.PAGE.views
    there = make_case(first, first.opening)
    there = changed(
        there, visitor.upload("matrix", "editor", first.opening, files=files)["changes"]
    )
    carried = make_case(VIEW, VIEW.takes(first.gives(there)).values)
    read = visitor.upload("risk", panel, VIEW.opening, files=files)
    uploaded = changed(make_case(VIEW, VIEW.opening), read["changes"])

    assert VIEW.verdict(carried) == VIEW.verdict(uploaded)
    assert VIEW.verdict(uploaded).text.startswith("Enter")
    carried, uploaded = (changed(case, {"initial_adults": 3}) for case in (carried, uploaded))
    assert 0 < carried.results.extinction_risk == uploaded.results.extinction_risk
    assert "Set “Good and bad years”" in VIEW.verdict(uploaded).text


def test_excluders_are_offered_for_turtles_only():
    (group,) = (group for group in VIEW.groups if "excluders" in group.title)
    assert group.controls(make_case(VIEW, {"preset": "loggerhead"}))
    assert not group.controls(make_case(VIEW, {"preset": "killer-whale"}))


def test_a_close_call_and_a_hopeless_one_name_no_clear_winner():
    tapir = {"matrix": [[0, 0, 0.22], [0.7, 0.55, 0], [0, 0.3, 0.92]], "initial_adults": 60}
    plan = {"adult_hunting": 0.04, "variation": 0.1, "hunting_cut": 0.5, "releases": 3}
    assert "is close behind" in verdict_on(start="stable", years=50, **tapir, **plan).text
    hopeless = verdict_on(**VIEW.opening | {"adult_hunting": 0.3, "runs": 300, "ranges": []})
    assert hopeless.text.endswith("No single action saves the population.")
