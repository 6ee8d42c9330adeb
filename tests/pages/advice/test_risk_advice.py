"""The risk page's findings, checked against its series and by running what they advise."""

import pytest
from hypothesis import given
from hypothesis import strategies as st

from components.site import changed, make_case
from components.wording import Course, outline
from model import risk
from pages import matrix
from pages.risk import PAGE
from pages.risk.evidence import Room
from pages.risk.finding import Assumed, Found, Prompt, finding
from pages.risk.names import named
from pages.risk.what_helps import Helps, best_action
from tests.model.test_risk_loss import FACTS
from tests.model.test_risk_plans import TWINS
from tests.pages.answers import check_answer, claims_of, found_for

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


def found_on(**values):
    return finding(make_case(VIEW, values))


@given(SETTINGS)
def test_a_fall_of_the_mature_animals_is_stated_and_never_green(values):
    case = make_case(VIEW, values | {"start": "stable", "runs": 60})
    found, mature = check_answer(case), case.series["mature"]
    if mature[-1] <= 0.7 * mature[0]:
        assert found.tone != "good"
        assert outline(found).happens.kind not in (Course.RISE, Course.STEADY)
    if found.tone == "good":
        later = risk.survey(case.parameters.changed({"years": 300, "demographic": False}))
        assert later.series["mature"][-1] > 0.7 * mature[0]


@given(SETTINGS)
def test_the_action_that_helps_most_does_so_when_each_is_run_alone(values):
    plan = {"adult_hunting": 0.06, "hunting_cut": 0.3, "deaths_averted": 0.1}
    case = make_case(VIEW, plan | values | {"start": "stable", "runs": 40, "demographic": False})
    p, claim = case.parameters, best_action(case)
    alone = {name: risk.survey(p.with_only(name)).results for name in p.actions}
    if claim and claim.kind in (Helps.MOST, Helps.IF_LOSS_STOPS, Helps.LATER, Helps.SOONER):
        (best,) = (alone[name] for name in alone if named(p, [name]) == claim.figures["action"])
        helpful = [alone[each.action] for each in case.results.actions[:-1] if each.helps]
        for other in helpful:
            if other.extinction_risk <= best.extinction_risk:
                assert best.expected_minimum >= 0.95 * other.expected_minimum
    elif claim and claim.kind is Helps.NONE_ALONE:
        nothing = risk.survey(p.with_only()).results.expected_minimum
        assert 0.95 * max(each.expected_minimum for each in alone.values()) <= max(nothing, 1)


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
    assert found_on(**STABLE, **values).tone == "bad"


def test_one_egg_a_year_does_not_outrank_excluders():
    values = {"preset": "loggerhead", "initial_adults": 20, "releases": 1, "excluders": 0.5}
    case = make_case(VIEW, STABLE | values)
    assert [effect.action for effect in case.results.actions] == ["excluders", "releases", "all"]
    alone = finding(changed(case, {"excluders": 0}))
    assert (alone.tone, alone.action.kind) == ("bad", Helps.NO_BREEDERS)
    assert alone.claim.kind not in (Found.PLAN_CUTS, Found.CUT_BUT_FALLS)
    assert not alone.prospect.gains


def test_an_action_that_doubles_the_final_number_makes_a_difference():
    growing = {"initial_adults": 1500, "variation": 0.05, "adult_hunting": 0.015, "years": 50}
    claim = found_on(**STABLE, **growing, hunting_cut=1, releases=1).action
    assert (claim.kind, str(claim.figures["action"])) == (Helps.MOST, "“Less hunting”")
    assert claim.figures["after"].value > 1.5 * claim.figures["before"].value


def test_the_opening_plan_gives_its_cut_in_the_risk_and_says_that_numbers_still_fall():
    found = found_for(VIEW, VIEW.opening)
    assert list(claims_of(found))[:3] == [Found.PLAN_CUTS, Course.STILL_FALL, Helps.IF_LOSS_STOPS]
    assert [str(found.claim.figures[name]) for name in ("before", "risk")] == ["61%", "7.9%"]
    assert found.tone == "close"


def test_the_opening_plan_says_when_the_room_runs_out_and_it_does():
    case = make_case(VIEW, VIEW.opening | {"runs": 300})
    room = claims_of(finding(changed(case, {"halt_loss": False, "deaths_averted": 0})))
    assert room[Room.RUNS_OUT].figures["by"].end.value == 52
    lost = risk.survey(case.parameters.with_only("hunting_cut").changed({"years": 52}))
    assert lost.series["risk"][-2] < 0.5
    assert lost.series["risk"][-1] == 1
    later = finding(changed(case, {"years": 55})).action
    assert later.kind is Helps.LATER
    leaders = [str(later.figures[name]) for name in ("action", "other")]
    assert leaders == ["“Halting habitat loss”", "“Less hunting”"]


@pytest.mark.parametrize(
    ("values", "assumed"),
    [({}, "per hectare"), ({"matrix": [[0.9, 4], [0.02, 0.3]], "variation": 0.1}, "the start")],
)
def test_without_a_head_count_the_page_asks_for_one_and_gives_no_risk(values, assumed):
    case = make_case(VIEW, values | {"runs": 50})
    verdict = VIEW.verdict(case)
    assert verdict.found.claim.kind is Found.NEEDS_A_NUMBER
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
    assert finding(uploaded).claim.kind is Found.NEEDS_A_NUMBER
    carried, uploaded = (changed(case, {"initial_adults": 3}) for case in (carried, uploaded))
    assert 0 < carried.results.extinction_risk == uploaded.results.extinction_risk
    assert Prompt.SET_BAD_YEARS in claims_of(finding(uploaded))


def test_excluders_are_offered_for_turtles_only():
    (group,) = (group for group in VIEW.groups if "excluders" in group.title)
    assert group.controls(make_case(VIEW, {"preset": "loggerhead"}))
    assert not group.controls(make_case(VIEW, {"preset": "killer-whale"}))


def test_a_near_tie_has_no_winner_unless_one_costs_less():
    twins = TWINS | {"births": [[0.01]]}
    assert found_on(**twins).action.kind is Helps.EQUALLY
    claim = found_on(**twins, hunting_cut_cost=20, deaths_averted_cost=10).action
    assert (claim.kind, str(claim.figures["other"])) == (Helps.FOR_LESS, "“Less hunting”")


def test_a_hopeless_case_names_no_winner():
    hopeless = found_on(**VIEW.opening | {"adult_hunting": 0.3, "runs": 300, "ranges": []})
    assert hopeless.action.kind is Helps.NONE_SAVES


def test_an_empty_reserve_is_judged_from_the_last_release():
    reserve = {"life_history": FACTS, "initial_adults": 0, "ceiling": 60, "variation": 0.1}
    releases = {"releases": 20, "release_stage": 2, "releases_until": 3, "runs": 200}
    found = found_on(**reserve, **releases, unit="adults")
    assert (found.claim.kind, found.tone) == (Found.PLAN_CUTS, "good")
    assert found.hinges_on.kind is Assumed.FROM_LAST_RELEASE
    assert found_on(**reserve, runs=2).claim.kind is Found.LOST_ALREADY


@pytest.mark.parametrize("values", [VIEW.opening, {"preset": "loggerhead", "excluders": 1}])
def test_the_boldest_line_is_the_breeders_whatever_the_threshold_counts(values):
    case = make_case(VIEW, values | {"initial_adults": 500, "runs": 50})
    *_others, second, boldest = sorted(VIEW.chart(case).data, key=lambda t: t["line"]["width"])
    breeders = finding(case).breeders
    assert boldest["line"]["width"] > second["line"]["width"]
    assert boldest["y"][[0, -1]] == pytest.approx([breeders.first, breeders.last])


def test_presets_give_no_range_to_a_choice():
    parts = ("year", "until", "cost", "yearly_cost")
    terms = [f"{action}_{part}" for action in risk.parameters.ACTIONS for part in parts]
    for path in ("threshold", "budget", "runs", "seed", "hunting_cut", "releases", *terms):
        assert risk.Risk.declaration(path).choice
    for preset in VIEW.presets:
        ranged = [path for path, *_ends in preset.values.get("ranges", ())]
        assert not any(risk.Risk.declaration(path).choice for path in ranged)
