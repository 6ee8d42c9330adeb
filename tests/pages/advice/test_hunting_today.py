"""The hunting page's advice is for years to come, whatever the date."""

import math

import pytest

from components import today
from components.screen.panels import panels
from components.site import changed, make_case
from model.refusal import InputError
from pages.hunting import PAGE
from pages.hunting.assumptions import Assumed, assumptions
from pages.hunting.enforcement import Advice, advice, enforcement, try_point, use_least_cut
from pages.hunting.finding import Found
from pages.hunting.from_today import RunOut, start_from_latest_count

VIEW = PAGE.views[0]
RISING = {"effort": 0.031, "effort_growth": 0.1384}
SURVEYED = {"adults_low": 500, "adults_high": 600, "observations": [[2005, 1], [2020, 0.8]]}


@pytest.fixture(params=[2026, 2031])
def year(request, monkeypatch):
    monkeypatch.setattr(today, "this_year", lambda: request.param)
    monkeypatch.setattr(today, "now", lambda: request.param + 0.5)
    return request.param


def restarted(values):
    case = make_case(VIEW, values)
    change = start_from_latest_count(case)
    return changed(case, change.values), change.notes[0]


def test_the_least_cut_is_for_the_hunting_of_next_year(year):
    case = make_case(VIEW, {"effort": 0.05, "effort_growth": 0.03, "enforcement_year": 2005})
    reached = 0.05 / (0.05 + 0.95 * math.exp(-0.03 * (year + 1 - 2000)))
    advised = use_least_cut(case).values
    assert advised["enforcement_year"] == year + 1
    assert 0 <= advised["enforcement_cut"] - (1 - 0.07 / 1.11 / reached) < 0.001
    lead, costs = enforcement(case)
    assert advice(case).figures["year"].value == year + 1
    assert "no enforcement so far" in lead
    assert min(costs.data[0]["x"]) == year + 1
    found = VIEW.verdict(case).found
    assert (found.hinges_on.kind, found.action.kind) == (Assumed.WHAT_IF, Found.SAVED)


def test_a_new_cut_or_a_click_starts_next_year(year):
    case = make_case(VIEW, {})
    assert VIEW.amend(case, {"enforcement_cut": 0.5})["enforcement_year"] == year + 1
    assert try_point(case, year - 3, 0.5).values["enforcement_year"] == year + 1


def test_the_last_year_to_stop_a_rise_is_still_to_come(year):
    slow = make_case(VIEW, {"effort": 0.03, "effort_growth": 0.02})
    found = VIEW.verdict(slow).found
    assert (found.claim.kind, found.action.kind) == (Found.WILL_PASS, Advice.STOP_THE_RISE)
    assert found.action.figures["year"].value > year
    assert VIEW.verdict(make_case(VIEW, RISING)).found.claim.kind is Found.PASSED


@pytest.mark.usefixtures("year")
@pytest.mark.parametrize(
    ("values", "kind"), [({"effort": 0.9}, RunOut.NONE_LEFT), ({"years": 20}, RunOut.ENDED)]
)
def test_a_forecast_that_is_over_says_so_and_points_on(values, kind):
    case = make_case(VIEW, values)
    (lead,), found = enforcement(case), VIEW.verdict(case).found
    assert (found.prompt.kind, found.action) == (kind, None)
    assert advice(case) == found.prompt
    assert "Start from the latest count" in lead
    with pytest.raises(InputError, match="Start from the latest count"):
        use_least_cut(case)


def test_the_button_gives_the_preset_and_it_is_still_the_iguana(year):
    no_patrols, patrols, _deer = (each for each in VIEW.presets if each.group == "From today")
    case, note = restarted(VIEW.presets[0].values)
    assert case.parameters == make_case(VIEW, no_patrols.values).parameters
    assert "half of them to be males" in note
    assert case.population == "Utila spiny-tailed iguana"
    assert case.series["females_high"][-1] == pytest.approx(3000 * math.exp(-0.01547 * 50))
    assumed = " ".join(VIEW.verdict(case).assumed)
    assert "50% of adults were female, and hunters took 7.7%" in assumed
    assert Assumed.TOO_HOPEFUL in [claim.kind for claim in assumptions(case)]
    patrolled = VIEW.verdict(make_case(VIEW, patrols.values)).found
    assert patrolled.claim.figures["year"].value == year + 1
    assert patrolled.hinges_on.kind is Assumed.TOO_HOPEFUL


def test_a_restart_carries_the_rise_on_and_moves_past_patrols(year):
    case, _note = restarted(RISING | {"enforcement_year": 2010, "years": 10})
    p = case.parameters
    assert p.effort == pytest.approx(0.031 / (0.031 + 0.969 * math.exp(-0.1384 * 17)), rel=1e-5)
    assert p.enforcement_year == year + 1
    assert p.start_year + p.years == year + 25


@pytest.mark.usefixtures("year")
def test_own_surveys_give_the_ratio_and_are_kept():
    values = SURVEYED | {"enforcement_year": 2010, "enforcement_cut": 0.5}
    before, (case, note) = make_case(VIEW, values | {"years": 20}), restarted(values)
    p, total = case.parameters, before.series["males_low"] + before.series["females_low"]
    assert (p.start_year, p.sex_ratio, p.adults_low) == (2020, 0.8, round(total[-1]))
    assert (p.effort, p.enforcement_year) == (0.0385, None)
    assert p.observations == before.parameters.observations
    assert "the model's estimate" in note
    with pytest.raises(InputError, match="If you have a later count"):
        start_from_latest_count(case)
    with pytest.raises(InputError, match="no usable number"):
        restarted(SURVEYED | {"death_rate": 2})


@pytest.mark.parametrize("values", [{}, RISING | {"delay": 3}, SURVEYED])
def test_every_panel_and_the_brief_work_after_the_button(visitor, values):
    after = values | visitor.press("hunting", "latest-count", values, action=0)["changes"]
    hidden = visitor.answer("hunting", after).scenario["hidden"]
    for panel in panels(VIEW):
        assert panel.name in hidden or visitor.open_panel("hunting", panel.name, after)
    assert (
        f"adults in {after['start_year']:g}" in visitor.export("hunting", "brief", after).decode()
    )
