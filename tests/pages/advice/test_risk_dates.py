"""The risk page in calendar years: its controls, its sentences, and its part in a brief."""

import pytest

from components import today
from components.screen.answers import with_changes
from components.screen.controls import regions
from components.site import changed, make_case
from components.wording import said
from model.choice import choose
from model.refusal import InputError
from pages.risk import PAGE
from pages.risk.actions import TRY_USUAL
from pages.risk.evidence import Room
from pages.risk.finding import finding
from pages.risk.names import action_name
from pages.risk.what_helps import best_action
from tests.pages.answers import claims_of

(VIEW,) = PAGE.views
(LAST_COUNT,) = (preset.values for preset in VIEW.presets if "last count" in preset.label)
QUICK = {"runs": 200, "ranges": [], "hunting_cut_year": 0, "halt_loss_year": 0}


@pytest.fixture
def case(monkeypatch):
    monkeypatch.setattr(today, "this_year", lambda: 2026)
    return make_case(VIEW, LAST_COUNT | QUICK)


def fields(case):
    return {field.path: field for region in regions(case).values() for field in region}


def test_the_page_is_in_calendar_years(case):
    assert str(finding(case).breeders.when) == "by 2067"
    assert VIEW.key_figures(case)[0].label == "Risk of falling below 100"
    time = VIEW.chart(case).headline[0]["x"]
    assert (time[0], time[-1]) == (2017, 2067)
    assert fields(case)["hunting_cut_until"].offset == 2017
    assert not any("from now" in field.unit for field in fields(case).values())
    assert {"hunting_cut", "halt_loss"} <= {each.path for each in regions(case)["main-controls"]}


def test_the_last_count_stands_in_for_the_first_year(case):
    counted = with_changes(case, {"counts": [[2016, 900], [2022, 800]]})
    assert str(finding(counted).breeders.when) == "by 2072"


def test_an_action_that_is_switched_on_starts_next_year_at_the_earliest(case):
    assert with_changes(case, {"hunting_cut": 0.8}).parameters.hunting_cut_year == 10
    later = changed(case, {"halt_loss_year": 20})
    assert with_changes(later, {"halt_loss": True}).parameters.halt_loss_year == 20
    usual = with_changes(case, TRY_USUAL.apply(case).values).parameters
    assert {usual.period_of(action)[0] for action in usual.actions} == {10}
    undated = changed(case, {"start_year": None})
    assert with_changes(undated, {"hunting_cut": 0.8}).parameters.hunting_cut_year == 0


def test_a_start_in_the_past_is_flagged_and_one_before_the_count_is_refused(case):
    past = changed(case, {"hunting_cut": 0.8, "hunting_cut_year": 3})
    assert "“Patrols” starts in 2020, which is already past." in VIEW.verdict(past).assumed
    assert "already past" in fields(past)["hunting_cut_year"].idle
    with pytest.raises(InputError, match="start in 2017, and 2010 is before"):
        with_changes(past, {"hunting_cut_year": -7})


def test_actions_keep_their_dates_when_the_start_moves(case):
    planned = with_changes(case, {"hunting_cut": 0.8, "hunting_cut_until": 23})
    moved = with_changes(planned, {"start_year": 2024})
    assert VIEW.what_is_done(moved) == "Patrols (hunting cut by 80% from 2027 until 2040)"


def test_sentences_are_true_of_actions_that_end(case):
    pause = changed(case, {"halt_loss": True, "halt_loss_year": 10, "halt_loss_until": 15})
    # 1,500 places fall to 100 after 51.9 years of loss, and the pause adds five.
    assert claims_of(finding(pause))[Room.RESUMES].figures["by"].end.value == 2074


def test_a_name_stays_as_typed_and_two_alike_are_told_apart(case):
    named = changed(case, {"hunting_cut": 0.8, "hunting_cut_name": "<b>{years}"})
    assert "“<b>{years}”" in said(best_action(named))
    twins = changed(named, {"halt_loss": True, "halt_loss_name": "<b>{years}"}).parameters
    assert action_name(twins, "halt_loss") != action_name(twins, "hunting_cut")


def test_the_four_scenarios_of_a_brief(case):
    patrols, clearing = {"hunting_cut": 0.8}, {"halt_loss": True}
    plans = {"Nothing": {}, "Patrols": patrols, "Clearing": clearing, "Both": patrols | clearing}
    cases = {name: with_changes(case, changes) for name, changes in plans.items()}
    assert [VIEW.cost(each) for each in cases.values()] == [0, 40 * 15_000, 400_000, 1_000_000]
    assert VIEW.what_is_done(cases["Nothing"]) == "Nothing"
    assert len({tuple(VIEW.grounds(each)) for each in cases.values()}) == 1
    assert claims_of(finding(cases["Patrols"]))[Room.RUNS_OUT].figures["by"].end.value == 2069
    assert choose({name: finding(each).prospect for name, each in cases.items()}).winner == "Both"
    assert VIEW.cost(changed(cases["Both"], {"halt_loss_cost": 0})) is None


def test_where_the_lowest_numbers_tie_a_brief_goes_by_the_end(case):
    safe = {"ceiling": None, "catastrophe_odds": 0, "variation": 0, "adult_hunting": 0.015}
    growing = changed(case, safe)
    named = [("Slow", growing), ("Fast", with_changes(growing, {"hunting_cut": 1}))]
    assert choose({name: finding(each).prospect for name, each in named}).lost == {"Slow": "last"}
