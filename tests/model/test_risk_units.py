"""The risk model from facts and counts, in the unit that the user counts."""

import numpy as np
import pytest

from model import risk
from model.risk.parameters import Risk
from model.risk.present_rates import rates_today
from model.risk.red_list import red_list
from model.risk.usual_actions import each_survival_protected, modest_size, usual_actions

FACTS = {
    "first_breeding_age": 3,
    "first_year_survival": 0.25,
    "juvenile_survival": 0.75,
    "adult_survival": 0.88,
    "young_per_female": 1.4,
}
STEADY = {"demographic": False, "runs": 1}


def bird(**values):
    usual = {"life_history": FACTS, "unit": "pairs", "initial_adults": 80, "years": 40, "runs": 300}
    return Risk.parse(usual | values)


def test_80_pairs_and_160_adults_run_the_same_futures():
    amounts = {"initial_adults": 80, "threshold": 30, "ceiling": 85, "releases": 1}
    threats = {"variation": 0.15, "habitat_loss": 0.01}
    doubled = {name: 2 * amount for name, amount in amounts.items()}
    pairs = risk.run(bird(**amounts, **threats))
    adults = risk.run(bird(unit="adults", **doubled, **threats))
    assert 0 < pairs.results.extinction_risk == adults.results.extinction_risk < 1
    assert adults.results.room_runs_out == pytest.approx(pairs.results.room_runs_out)
    assert adults.results.expected_minimum == pytest.approx(2 * pairs.results.expected_minimum)
    for name in ("mature", "mean", "quantile_95"):
        assert adults.series[name] == pytest.approx(2 * pairs.series[name])
    assert adults.results.red_list == pairs.results.red_list


@pytest.mark.parametrize("unit", ["pairs", "females", "adults", "individuals"])
def test_every_series_starts_at_the_last_count_and_the_threshold_counts_that_unit(unit):
    p = bird(unit=unit, initial_adults=None, counts=[[2020, 90], [2024, 70]], **STEADY)
    series = risk.survey(p).series
    assert series["mature"][0] == pytest.approx(70) == series["quantile_50"][0]
    lost = [risk.survey(p.changed({"threshold": n})).series["risk"][0] for n in (69, 71)]
    assert lost == [0, 1]


@pytest.mark.parametrize("unit", ["pairs", "adults", "individuals"])
def test_releases_keep_up_the_number_that_the_long_run_gives(unit):
    output = risk.survey(bird(unit=unit, releases=6, years=900, **STEADY))
    assert output.series["mature"][-1] == pytest.approx(output.results.long_run_mature)


def test_protecting_stage_0_is_raising_first_year_survival():
    start = {"initial": [14, 10, 80], "variation": 0.1}
    protected = bird(protected_stage=0, deaths_averted=0.2, **start)
    raised = bird(life_history=FACTS | {"first_year_survival": 0.4}, **start)
    assert risk.survey(protected).series["mean"] == pytest.approx(
        risk.survey(raised).series["mean"]
    )


def test_the_red_list_follows_mature_animals_to_true_extinction_in_any_unit():
    pairs = red_list(bird(initial_adults=None, initial=[40, 4, 20]))
    assert red_list(bird(initial_adults=None, initial=[40, 4, 20], unit="individuals")) == pairs
    assert pairs == red_list(bird(initial_adults=None, initial=[40, 4, 20], unit="unstated"))


@pytest.mark.parametrize(("first_year", "falls"), [(0.25, True), (0.5, False)])
def test_the_generation_is_the_mean_age_of_mothers_and_no_fall_lengthens_it(first_year, falls):
    p, ages = bird().changed({"life_history.first_year_survival": first_year}), np.arange(3, 600)
    growth = np.exp(rates_today(p).yearly_log_growth)
    daughters = 0.7 * first_year * 0.75**2 * 0.88 ** (ages - 3)
    assert (daughters @ growth**-ages, growth < 1) == (pytest.approx(1), falls)
    mothers = daughters if falls else daughters * growth**-ages
    assert red_list(p).generation_time == pytest.approx(np.average(ages, weights=mothers))


def test_an_index_meets_no_criterion_and_says_why():
    output = risk.run(bird(unit="index"))
    assert all(test.value is None for test in output.results.red_list.tests)
    assert any("index is not a head count" in warning for warning in output.warnings)


def test_todays_rates_hold_the_threats_and_not_the_actions():
    p = bird(adult_hunting=0.05, hunting_cut=1, deaths_averted=0.5, **STEADY)
    mature = risk.survey(p.with_only()).series["mature"]
    assert rates_today(p).yearly_log_growth == pytest.approx(np.log(mature[-1] / mature[-2]))


def test_each_survival_is_protected_as_if_its_fact_were_raised():
    p = bird(initial=[14, 10, 80], releases=50, **STEADY)
    by_stage, first = each_survival_protected(p), p.life_history.first_year_survival
    raised = {
        stage: risk.survey(
            p.changed(
                {"life_history": p.life_history.averting(stage, share).as_json(), "releases": 0}
            )
        ).results.expected_minimum
        for stage, share in {0: round(0.1 * first / (1 - first), 4), 1: 0.1, 3: 0.1}.items()
    }
    assert {s: f.expected_minimum[-1] for s, f in by_stage.items()} == pytest.approx(raised)
    assert list(by_stage) == sorted(raised, key=raised.get, reverse=True)


def test_the_usual_actions_are_only_those_that_can_act():
    p = bird()
    assert p.changed(usual_actions(p)).actions == ["deaths_averted", "releases"]
    p = bird(adult_hunting=0.02, ceiling=100, habitat_loss=0.01)
    assert {"hunting_cut", "halt_loss"} < set(p.changed(usual_actions(p)).actions)


@pytest.mark.parametrize(("survival", "raised"), [(0.05, 0.055), (0.8, 0.82)])
def test_a_usual_action_is_a_modest_gain_in_survival(survival, raised):
    p = Risk(matrix=[[0, 3], [survival, 0.5]], initial=[50, 50])
    assert survival + modest_size(p, 1) * (1 - survival) == pytest.approx(raised, rel=1e-3)
