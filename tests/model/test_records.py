"""Survival from marked animals: against a sum over hidden states, closed forms and simulation."""

import math
from itertools import product

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st
from scipy.optimize import approx_fprime, minimize
from scipy.special import expit
from scipy.stats import betabinom

from model.catalogue import plain
from model.life_history import LifeHistory
from model.records import Design, Records, carried, run
from model.records._likelihood import MArray
from model.refusal import InputError
from pages.records.examples import simulated


def results_of(histories, **more):
    return run(Records(histories=histories, **more)).results


def by_hidden_states(histories, adult, young, seeing):
    """The log likelihood, by carrying each animal's chances of being alive and dead forwards."""
    total = 0
    for history, count, *is_young in histories:
        first, last = history.index("1"), history.rindex("1") if count < 0 else len(history) - 1
        alive, dead = 1.0, 0.0
        for t in range(first, last):
            survival = young[t] if is_young and t == first else adult[t]
            alive, dead = alive * survival, dead + alive * (1 - survival)
            is_seen = history[t + 1] == "1"
            alive, dead = (alive * seeing[t], 0) if is_seen else (alive * (1 - seeing[t]), dead)
        total += abs(count) * math.log(alive + dead)
    return total


MIXED = [*simulated([0.8, 0.6, 0.7, 0.75], 0.6, 30, 20), ["01100", -4]]


def test_the_likelihood_and_its_gradient_agree_with_a_sum_over_hidden_states():
    rates = np.random.default_rng(1).uniform(0.2, 0.9, (3, 4))
    value, gradient = MArray.of(MIXED).log_likelihood(rates)
    assert value == pytest.approx(by_hidden_states(MIXED, *rates))
    numeric = approx_fprime(rates.ravel(), lambda x: by_hidden_states(MIXED, *x.reshape(3, 4)))
    assert gradient.ravel() == pytest.approx(numeric, abs=1e-3)


def test_the_fit_agrees_with_an_independent_one_through_a_year_with_no_survey():
    histories = [
        [own[:2] + "0" + own[3:], *rest] for own, *rest in MIXED[:-1] if own.index("1") != 2
    ]

    def deviance(logits):
        adult, young, seeing = expit(logits)
        return -2 * by_hidden_states(
            histories, [adult] * 4, [young] * 4, [seeing, 0, seeing, seeing]
        )

    found = minimize(deviance, [0, 0, 0], method="Nelder-Mead", options={"xatol": 1e-7})
    ours = results_of(histories, first_year=2020, unsurveyed=[2022])
    assert [ours.survival, ours.first_year_survival, ours.detection] == pytest.approx(
        expit(found.x), abs=1e-5
    )
    assert ours.minus_two_log_likelihood == pytest.approx(found.fun)


def test_three_years_have_a_closed_form():
    """100 are marked; 80% survive and half are seen, exactly."""
    ours = results_of([["111", 160], ["110", 240], ["101", 160], ["100", 440]])
    assert (ours.survival, ours.detection) == pytest.approx((0.8, 0.5))
    assert ours.share_seen_again == pytest.approx(0.4)


def test_the_interval_holds_the_truth_90_to_98_times_in_100():
    intervals = [
        results_of(simulated([0.7] * 4, 0.5, 40, seed=seed)).survival_interval
        for seed in range(200)
    ]
    assert 0.9 <= np.mean([low < 0.7 < high for low, high in intervals]) <= 0.98


def test_the_models_by_year_have_the_parameters_that_can_be_told_apart():
    ours = results_of(simulated([0.9, 0.4, 0.8, 0.5, 0.85, 0.6], 0.6, 200))
    counts = {(m.survival_by_year, m.detection_by_year): m.parameters for m in ours.models}
    assert counts == {(False, False): 2, (True, False): 7, (False, True): 7, (True, True): 11}
    assert (ours.models[0].survival_by_year, ours.models[0].detection_by_year) == (True, False)
    assert ours.yearly_survival == pytest.approx([0.9, 0.4, 0.8, 0.5, 0.85, 0.6], abs=0.08)


@pytest.mark.parametrize("young", [0, 60])
def test_the_years_on_either_side_of_a_gap_cannot_be_separated(young):
    histories = [
        [own[:2] + "0" + own[3:], *rest]
        for own, *rest in simulated([0.7] * 5, 0.6, 80, young)
        if own.index("1") != 2
    ]
    output = run(Records(histories=histories, unsurveyed=[3]))
    assert [value is None for value in output.results.yearly_survival] == [
        False,
        True,
        True,
        False,
        False,
    ]
    assert np.isnan(output.series["survival_low"][1:3]).all()
    assert "2 and 3" in output.warnings[-1]


@pytest.mark.parametrize(
    "values",
    [
        {"histories": [["1111", 10], ["1011", 10], ["1101", 10]]},
        {"fates": [[1, 20, 20], [2, 9, 9]]},
    ],
)
def test_an_estimate_at_one_has_no_interval(values):
    ours = run(Records.parse(values)).results
    assert (ours.survival, ours.survival_interval, ours.survival_limit) == (1, None, "edge")


@pytest.mark.parametrize(
    "values",
    [
        {"histories": [["110", 3], ["101", 2], ["100", 50]]},
        {"histories": [["11", 50], ["10", 50]]},
        {"histories": [["1", 5]]},
        {"fates": [[2020, 6, 4]]},
        {},
    ],
)
def test_thin_records_give_no_figure(values):
    ours = run(Records.parse(values)).results
    assert (ours.survival, ours.survival_interval, ours.yearly_survival) == (None, None, [])


@pytest.mark.parametrize(("truth", "expected"), [([0.7] * 10, 0), ([0.6, 0.8] * 5, 0.15)])
def test_variation_leaves_out_the_luck_of_sampling(truth, expected):
    found = [results_of(simulated(truth, 0.6, 100, seed=seed)).variation for seed in range(12)]
    assert np.mean(found) == pytest.approx(expected, abs=0.025)
    assert results_of(simulated(truth[:4], 0.6, 100)).variation is None


def test_known_fates_give_the_beta_binomials_variation():
    fates = [[2001 + i, 40, survived] for i, survived in enumerate([35, 22, 30, 18, 33, 27])]
    counts = np.array(fates)[:, 2]
    found = minimize(
        lambda x: -betabinom.logpmf(counts, 40, *np.exp(x)).sum(), [1, 1], method="Nelder-Mead"
    )
    a, b = np.exp(found.x)
    ours = run(Records(fates=fates)).results
    assert (ours.survival, ours.detection) == (165 / 240, 1)
    assert ours.variation == pytest.approx(math.sqrt(b / (a * (a + b + 1))), rel=1e-3)
    assert run(Records(fates=[[year, 40, 30] for year in range(6)])).results.variation == 0


def test_passers_by_are_found_and_seldom_where_there_are_none():
    passing = [["0" * t + "1" + "0" * (5 - t), 50] for t in range(5)]
    found = results_of([*simulated([0.8] * 5, 0.6, 80), *passing])
    assert found.passers_by.are_likely
    assert found.survival < 0.72 < found.passers_by.residents_survival
    taken = carried(Records(histories=passing), found)
    assert taken["life_history"]["adult_survival"] == pytest.approx(0.8, abs=0.05)
    assert "variation" not in taken
    alarms = [
        results_of(simulated([0.8] * 4, 0.6, 40, seed=s)).passers_by.are_likely for s in range(60)
    ]
    assert sum(alarms) <= 4


def test_a_design_foretells_the_error_of_such_studies():
    design = Design(marked=60, years=6, survival=0.7, detection=0.4)
    errors = [results_of(simulated([0.7] * 5, 0.4, 60, seed=s)).adult.error for s in range(30)]
    assert design.rate().error == pytest.approx(np.mean(errors), rel=0.04)


@pytest.mark.parametrize("detection", [0.3, None])
def test_enough_animals_are_the_fewest_that_narrow_the_range(detection):
    enough = Design(marked=1, years=5, survival=0.8, detection=detection).enough(0.05)
    fewer = Design(marked=enough.marked - 1, years=5, survival=0.8, detection=detection)
    assert np.ptp(enough.rate().interval()) <= 0.1 < np.ptp(fewer.rate().interval())


def test_what_is_carried_keeps_her_other_facts_and_their_ranges():
    facts = {
        "first_breeding_age": 1,
        "first_year_survival": 0.3,
        "adult_survival": 0.5,
        "young_per_female": 3,
    }
    ranges = [["life_history.young_per_female", 2, 4], ["life_history.adult_survival", 0.4, 0.6]]
    p = Records(fates=[[2020, 100, 80]], life_history=facts, ranges=ranges)
    after = p.changed(carried(p, run(p).results))
    assert after.life_history.changed({"marked": None}) == LifeHistory.parse(
        facts | {"adult_survival": 0.8}
    )
    assert after.life_history.apparent == ()
    ends = expit(math.log(4) + np.array([-1, 1]) * 1.6449 / 4)
    assert after.ranges[0] == tuple(ranges[0])
    assert after.ranges[1][1:] == pytest.approx(ends, abs=1e-4)


@pytest.mark.parametrize(
    ("values", "message"),
    [
        ({"histories": [["101", 1], ["10", 1]]}, "row 2: “10” is not as long"),
        ({"histories": [["1a1", 1]]}, "only 0s and 1s"),
        ({"histories": [[101, 1]]}, "must be text"),
        ({"histories": [["000", 1]]}, "no year in which it was seen"),
        ({"histories": [["101", 1.5]]}, "row 1: give a history, a whole number"),
        ({"histories": [["101", 1, "old"]]}, "row 1: give a history"),
        ({"histories": [["111", 1]], "unsurveyed": [2]}, "in 2, but animals were seen"),
        ({"histories": [["101", 1]], "unsurveyed": [2020]}, "do not span"),
        ({"fates": [[2020, 5, 6]]}, "more survived in 2020"),
        ({"fates": [[2020, 5, 5]] * 2}, "row 2: the year 2020 is given twice"),
        ({"fates": [[2020, 5, 5]], "histories": [["11", 1]]}, "not both"),
    ],
)
def test_bad_records_are_refused_with_their_row(values, message):
    with pytest.raises(InputError, match=message):
        Records.parse(values)


_EVERY = ["".join(own) for own in product("01", repeat=4)][1:]


@given(st.lists(st.sampled_from([0, 0, 0, 1, 30]), min_size=30, max_size=30))
def test_any_records_give_shares_within_their_intervals_or_none(counts):
    rows = [[own, n] for own, n in zip(_EVERY, counts[:15], strict=True)]
    rows += [[own, n, "young"] for own, n in zip(_EVERY, counts[15:], strict=True)]
    ours = results_of(rows)
    for rate in (ours.adult, ours.young, *ours.yearly):
        assert (rate.interval() is None) == bool(rate.limit)
        assert rate.limit or 0 <= rate.interval()[0] < rate.value < rate.interval()[1] <= 1
    deviances = {
        (m.survival_by_year, m.detection_by_year): m.minus_two_log_likelihood for m in ours.models
    }
    assert all(own <= deviances[False, False] + 1e-4 for own in deviances.values())
    assert plain(ours)["survival"] == ours.adult.value
