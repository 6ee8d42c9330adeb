"""The habitat page advises on years still to come, whichever year it is."""

import re

import pytest

from components import today
from components.site import make_case
from pages.habitat import PAGE, restart
from pages.habitat.details import limiting, restoration
from pages.habitat.finding import Found

VIEW = PAGE.views[0]
WAY_ON = "Start from the latest count"
OWN = {
    "females_low": 400,
    "females_high": 500,
    "swamp_area": 20,
    "beach_area": 2,
    "swamp_loss_rate": 0.5,
    "beach_loss_rate": 0.01,
    "response": 0,
    "loss_end_year": 2045,
    "observations": [[2010, 300, 400], [2022, 200, 260], [2023, 0, 0]],
}


@pytest.fixture(autouse=True, params=[2026, 2033])
def year(request, monkeypatch):
    monkeypatch.setattr(today, "this_year", lambda: request.param)
    return request.param


def restarted(visitor, values):
    reply = visitor.press("habitat", "restart", values)
    answer = visitor.answer("habitat", values, changes=reply["changes"])
    return make_case(VIEW, answer.scenario["values"]), " ".join(reply["notes"])


def test_a_past_stop_is_a_what_if():
    said = VIEW.verdict(make_case(VIEW, {}))
    assert (said.found.prompt.kind, said.found.action) == (Found.WHAT_IF, None)
    assert said.found.prompt in said.found.background
    assert WAY_ON in said.assumed[-1]
    assert VIEW.verdict(make_case(VIEW, {"loss_end_year": 2000})).found.prompt.kind is Found.WHAT_IF


def test_a_forecast_that_has_run_out_says_so_and_advises_no_year():
    case = make_case(VIEW, {"loss_end_year": 2050})
    said = VIEW.verdict(case)
    kinds = (said.found.claim.kind, said.found.prompt.kind, said.found.action)
    assert kinds == (Found.GONE, Found.RUN_OUT, None)
    assert WAY_ON in said.screen_only[0]
    assert restoration(case) == limiting(case)[-1:]
    assert "cannot say when to stop" in limiting(case)[-1]
    ended = make_case(VIEW, {"years": 15})
    assert VIEW.verdict(ended).found.prompt.kind is Found.ENDED
    assert WAY_ON in limiting(ended)[-1]


def test_stopping_next_year_keeps_more_than_stopping_in_2050(year):
    soon, late, restored = (make_case(VIEW, preset.values) for preset in restart.PRESETS)
    assert VIEW.verdict(soon).found.claim.figures["plan"].value == year + 1
    advised = VIEW.verdict(late).found.action.figures
    assert advised["year"].value == year + 1
    assert advised["kept"].value == pytest.approx(soon.results.final_females, rel=1e-3)
    assert (VIEW.verdict(late).tone, late.results.beach_gone_year) == ("bad", None)
    assert late.results.final_females < 0.7 * soon.results.final_females
    assert restored.results.final_females > soon.results.final_females
    # Both habitats lose the same share, and so in the long run do the females.
    left = 1 - 0.17 * (year + 1 - 2017) / 8
    assert VIEW.verdict(soon).breeders.long_run / VIEW.verdict(soon).breeders.first == (
        pytest.approx(left, rel=1e-3)
    )


def test_the_deadline_and_the_map_lie_ahead(year):
    values = restart.PRESETS[0].values
    case = make_case(VIEW, values)
    stop = int(re.search(r"must stop by (\d+)", limiting(case)[-1])[1])
    kept = [make_case(VIEW, values | {"loss_end_year": stop + n}).results for n in (0, 1)]
    assert stop > year
    assert kept[0].final_females >= 2250 / 2 > kept[1].final_females
    assert f"if clearing stops in {year + 1}" in restoration(case)[0].summary
    faster = make_case(VIEW, values | {"swamp_loss_rate": 0.45, "death_rate": 0.1, "ranges": []})
    assert f"Even if clearing stops in {year + 1}, fewer" in limiting(faster)[-1]


def test_the_button_gives_the_iguana_its_preset(visitor, year):
    case, notes = restarted(visitor, VIEW.presets[0].values)
    assert case.parameters == make_case(VIEW, restart.PRESETS[0].values).parameters
    assert "8 km² of swamp" in notes
    assert f"go on until {year + 1}" in notes
    assert "iguana" in case.population


def test_a_newer_count_of_the_iguana_carries_the_surveyed_loss_on(visitor):
    case, _notes = restarted(visitor, {"observations": [[2017, 1500, 3000], [2024, 900, 2000]]})
    p = case.parameters
    assert (p.start_year, p.females_low, p.swamp_loss_rate) == (2024, 900, 0.17)
    assert p.swamp_area == pytest.approx(8 - 7 * 0.17)
    assert "iguana" in case.population


def test_an_own_count_restarts_in_the_habitat_left_and_in_balance(visitor, year):
    case, notes = restarted(visitor, OWN)
    p = case.parameters
    assert (p.start_year, p.start_year + p.years, p.loss_end_year) == (2022, year + 30, 2045)
    assert (p.swamp_area, p.beach_area, len(p.observations)) == (9, 1.78, 3)
    assert "9 km² of living habitat" in notes
    corrected = {"swamp_area": 12, "swamp_loss_rate": 0, "beach_loss_rate": 0}
    values = visitor.answer("habitat", p.differences(), changes=corrected).scenario["values"]
    assert make_case(VIEW, values).series["females_high"] == pytest.approx(260, rel=1e-4)


def test_an_own_census_inherits_nothing_from_the_runs_from_today(visitor):
    preset = restart.PRESETS[0].values
    values = visitor.answer("habitat", preset, changes={"females_low": 90}).scenario["values"]
    p = make_case(VIEW, values).parameters
    assert (p.observations, p.swamp_loss_rate, p.beach_loss_rate, p.ranges) == ((), 0, 0, ())


def test_no_forecast_is_not_said_to_be_firm(visitor):
    values = {"observations": [[2010, 30, 30]], "ranges": [["death_rate", 0.03, 0.05]]}
    said = visitor.answer("habitat", values, stage="doubt").verdict
    assert (said.found.claim.kind, said.forecasts) == (Found.NOT_YOURS, False)
    assert said.found.estimate is said.found.breeders is None
