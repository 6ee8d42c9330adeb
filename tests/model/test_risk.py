import re
from itertools import islice

import numpy as np
import pytest
from scipy.stats import binom

from model import risk
from model.matrix import Matrix
from model.matrix.life_cycle import life_cycle
from model.refusal import InputError, time_limit
from model.risk import Risk
from model.risk.environment import RandomEnvironment
from model.risk.red_list import red_list
from model.risk.simulation import check_size, simulate, simulate_each
from model.risk.vital_rates import VitalRates

U = np.array([[0.1, 0, 0], [0.4, 0.3, 0.1], [0, 0.4, 0.7]])
F = np.array([[0, 0.2, 0.9], [0, 0, 0.05], [0, 0, 0]])
START = np.array([30.0, 20, 10])
SMALL = Risk(matrix=(U + F).tolist(), births=F.tolist(), initial=START.tolist(), years=12)
CERTAIN = SMALL.changed({"demographic": False, "runs": 2})


def futures(p, **changes):
    return simulate(p.changed(changes), RandomEnvironment(p.changed(changes)))


@pytest.mark.parametrize(
    "chance",
    [
        {},
        {"variation": 0.3},
        {"variation": 0.3, "demographic": False},
        {"catastrophe_odds": 0.2, "catastrophe_kill": 0.25},
    ],
)
def test_the_mean_follows_the_deterministic_projection(chance):
    spared = 1 - chance.get("catastrophe_odds", 0) * 0.25
    expected = [(np.linalg.matrix_power(spared * (U + F), t) @ START).sum() for t in range(13)]
    assert futures(SMALL, runs=20_000, **chance).mean == pytest.approx(expected, rel=0.015)


def test_drawn_years_have_their_odds():
    years = [{"matrix": [[2]], "births": [[1.5]], "odds": 1}, {"matrix": [[0.5]], "odds": 3}]
    p = Risk(environments=years, initial=[1000], years=4, runs=40_000)
    output = risk.explore(p)
    assert output.series["mean"][-1] == pytest.approx(1000 * 0.875**4, rel=0.03)
    assert output.results.stochastic_growth_rate == pytest.approx(-0.5 * np.log(2), abs=1e-3)


@pytest.mark.parametrize("hunted", [0, 0.15])
def test_extinction_follows_the_exact_branching_process(hunted):
    start, gone, exact = np.array([2, 1, 1]), np.zeros(3), [0.0]
    for _year in range(12):
        spared = (1 - hunted) * (1 - gone)
        gone = (1 - spared @ U) * np.exp(-spared @ F)
        exact.append(np.prod(gone**start))
    found = futures(SMALL, initial=start.tolist(), runs=40_000, hunting=[hunted] * 3).risk
    assert found == pytest.approx(exact, abs=4 * 0.5 / 200)


@pytest.mark.parametrize("variation", [0.1, 0.4, 3])
def test_variation_keeps_the_means_of_the_rates(variation):
    p = SMALL.changed({"variation": variation, "deaths_averted": 0.5})
    years = RandomEnvironment(p)
    draw = next(years.draws(np.random.default_rng(0), 400_000))
    assert draw.survival.mean(axis=0) == pytest.approx(U.sum(axis=0), rel=0.01)
    assert draw.births.mean(axis=0) == pytest.approx(1, rel=0.02)
    assert VitalRates(years, p).survival_factor(draw).mean(axis=0) == pytest.approx(1, rel=0.01)
    spread = draw.survival.std(axis=0) / U.sum(axis=0)
    assert spread[~years.capped] == pytest.approx(variation, rel=0.01)
    assert years.capped.all() == (variation == 3)


def averted(share):
    survival = U.copy()
    survival[:, 1] *= (0.7 + share * 0.3) / 0.7
    return survival + F


def capped(numbers, room):
    return numbers * np.append(1, [min(1, room / numbers[1:].sum())] * 2)


A, HUNTED = U + F, np.array([0, 0.1, 0.3])
DIRECTLY = {
    "hunting": ({"hunting": HUNTED.tolist()}, lambda n, t: (1 - HUNTED) * (A @ n)),
    "mature hunting": ({"adult_hunting": 0.2}, lambda n, t: [1, 0.8, 0.8] * (A @ n)),
    "less hunting": (
        {"hunting": HUNTED.tolist(), "hunting_cut": 0.6, "hunting_cut_year": 4},
        lambda n, t: (1 - HUNTED * (0.4 if t >= 4 else 1)) * (A @ n),
    ),
    "catastrophe": ({"catastrophe_odds": 1, "catastrophe_kill": 0.1}, lambda n, t: 0.9 * A @ n),
    "ceiling": (
        {"ceiling": 40, "habitat_loss": 0.05},
        lambda n, t: capped(A @ n, 40 - 2 * (t + 1)),
    ),
    "loss halted": (
        {"ceiling": 40, "habitat_loss": 0.05, "halt_loss": True, "halt_loss_year": 5},
        lambda n, t: capped(A @ n, 40 - 2 * min(t + 1, 5)),
    ),
    "deaths averted": (
        {"protected_stage": 2, "deaths_averted": 0.5, "deaths_averted_year": 3},
        lambda n, t: averted(0.5 * (t >= 3)) @ n,
    ),
    "releases": (
        {"releases": 7, "release_stage": 2, "releases_year": 2},
        lambda n, t: A @ n + [0, 7 * (t >= 2), 0],
    ),
}


@pytest.mark.parametrize(("changes", "step"), DIRECTLY.values(), ids=DIRECTLY)
def test_without_chance_each_threat_and_action_is_the_matrix_calculation(changes, step):
    numbers = [START]
    for year in range(12):
        numbers.append(step(numbers[-1], year))
    assert futures(CERTAIN, **changes).mean == pytest.approx(np.sum(numbers, axis=1))


@pytest.mark.parametrize(
    "values",
    [{"preset": "loggerhead", "excluders": 0.7}, {"deaths_averted": 0.4, "protected_stage": 2}],
)
def test_actions_mean_what_they_do_on_the_matrix_page(values):
    matrix = life_cycle(Matrix(**values)).matrix
    found = futures(Risk(**values, demographic=False, runs=1, years=9, initial=[10] * 7)).mean[-1]
    assert found == pytest.approx((np.linalg.matrix_power(matrix, 9) @ np.full(7, 10)).sum())


def test_the_same_seed_gives_the_same_picture_and_another_does_not():
    first, again, other = (
        futures(SMALL, seed=seed, variation=0.2).mean.tolist() for seed in (1, 1, 2)
    )
    assert first == again != other


@pytest.mark.parametrize(
    "change",
    [
        {"seed": 2},
        {"runs": 51},
        {"years": 13},
        {"variation": 0.1},
        {"matrix": (0.9 * U + F).tolist()},
        {"adult_hunting": 0.1},
    ],
)
def test_remembered_years_are_those_that_would_be_drawn_afresh(monkeypatch, change):
    p = SMALL.changed({"variation": 0.2, "runs": 50})
    futures(p)
    after_another = futures(p, **change).mean.tolist()
    monkeypatch.setattr("model.risk.environment._MOST_REMEMBERED", 0)
    assert futures(p, **change).mean.tolist() == after_another


def test_plans_simulated_together_equal_each_alone():
    p = SMALL.changed({"variation": 0.2, "adult_hunting": 0.2, "hunting_cut": 0.5, "releases": 1})
    plans = [p, p.with_only(), p.with_only("releases")]
    together = [each.mean.tolist() for each in simulate_each(plans, RandomEnvironment(p))]
    assert together == [futures(plan).mean.tolist() for plan in plans]


def test_actions_meet_the_same_years_and_are_ranked():
    threats = {
        "demographic": False,
        "variation": 0.3,
        "adult_hunting": 0.25,
        "threshold": 12,
        "years": 25,
    }
    actions = {
        "hunting_cut": 0.4,
        "hunting_cut_cost": 10,
        "halt_loss": True,
        "deaths_averted": 0.02,
    }
    best, second, useless, together = risk.explore(SMALL.changed(threats | actions)).results.actions
    assert [e.action for e in (best, second, useless, together)] == [
        "hunting_cut",
        "deaths_averted",
        "halt_loss",
        "all",
    ]
    assert useless.risk_removed == 0
    assert together.risk <= best.risk < second.risk
    assert best.risk_removed_per_cost == best.risk_removed / 10
    assert not second.tied_with_best


def test_equal_actions_cannot_be_told_apart():
    twins = {
        "protected_stage": 3,
        "deaths_averted": 0.291,
        "excluders": 1,
        "adult_hunting": 0.3,
        "years": 40,
    }
    assert risk.explore(SMALL.changed(twins)).results.actions[1].tied_with_best


def test_short_steps_share_their_year_and_give_it_the_variation_asked():
    monthly = Risk(matrix=[[0.98]], births=[[0.02]], variation=0.1, time_step=1 / 12)
    steps = list(islice(RandomEnvironment(monthly).draws(np.random.default_rng(0), 40_000), 24))
    first, second = (np.prod([s.survival for s in steps[i : i + 12]], axis=0) for i in (0, 12))
    assert (first.mean(), first.std()) == pytest.approx((0.96**12, 0.1 * 0.96**12), rel=0.02)
    assert abs(np.corrcoef(first.ravel(), second.ravel())[0, 1]) < 0.02
    assert steps[0].births == pytest.approx(steps[11].births)
    assert steps[0].births.std() == pytest.approx(0.1, rel=0.02)


def test_a_long_step_lives_through_each_of_its_years():
    p = Risk(matrix=[[0.5]], births=[[0.4]], variation=0.1, time_step=4)
    draw = next(RandomEnvironment(p).draws(np.random.default_rng(0), 40_000))
    assert draw.survival.mean() == pytest.approx(0.1, rel=0.01)
    assert draw.survival.std() == pytest.approx(0.1 * np.sqrt(1.01**4 - 1), rel=0.02)
    assert draw.births.std() == pytest.approx(0.1 / 2, rel=0.02)


@pytest.mark.parametrize("step", [1 / 12, 1, 2.5, 5])
def test_catastrophes_are_binomial_in_years_whatever_the_step(step):
    p = Risk(matrix=[[1]], initial=[10_000], years=60, time_step=step, demographic=False)
    found = futures(p, runs=10_000, catastrophe_odds=0.15, threshold=10_000 / 2**7.5)
    assert found.risk[-1] == pytest.approx(binom.sf(7, 60, 0.15), abs=0.02)


@pytest.mark.parametrize("stage", [0, 2, 4])
def test_the_iguana_is_hunted_between_censuses_too(stage):
    cycle, hunted = life_cycle(Matrix()), 0.5 * (np.arange(7) == stage)
    year = cycle.moves @ np.diag(1 - hunted) @ (cycle.moves + cycle.young)
    exact = (np.linalg.matrix_power(year, 30) @ [0, 105, 0, 49, 0, 10, 16]).sum()
    found = futures(Risk(demographic=False, years=30, runs=2), hunting=hunted.tolist())
    assert found.mean[-1] == pytest.approx(exact)
    assert stage or exact == pytest.approx(89.2615351)


def test_a_run_is_tested_for_loss_before_the_releases():
    p = Risk(matrix=[[0.4]], initial=[2], releases=1, years=3, demographic=False, runs=1)
    assert futures(p).risk.tolist() == [0, 1, 1, 1]


def test_the_expected_minimum_is_the_mean_of_each_runs_fewest():
    years = [{"matrix": [[2]], "births": [[2]]}, {"matrix": [[0.5]], "births": [[0.5]]}]
    p = Risk(environments=years, initial=[8], years=2, demographic=False, runs=40_000)
    # The four paths have minima of 8, 8, 4 and 2.
    assert risk.survey(p).results.expected_minimum == pytest.approx(5.5, abs=0.05)


def test_juvenile_whales_are_not_mature():
    p = Risk(preset="killer-whale", start="stable", initial_adults=30, demographic=False, runs=1)
    series = risk.survey(p).series
    assert (series["mean"][0], series["mature"][0]) == pytest.approx((92.9052368, 30))
    assert risk.survey(p.changed({"mature": [0, 0, 1, 1]})).series["mean"][0] < 92


def test_a_dropped_action_leaves_the_rest_of_the_plan():
    plan = {"adult_hunting": 0.2, "hunting_cut": 0.5, "releases": 2, "deaths_averted": 0.1}
    dropped = risk.run(SMALL.changed(plan)).results.dropped["releases"]
    rest = futures(SMALL, **plan | {"releases": 0})
    assert (dropped.risk, dropped.expected_minimum) == (rest.risk[-1], rest.expected_minimum[-1])


@pytest.mark.parametrize(
    "plan",
    [
        {"adult_hunting": 0.3},
        {"adult_hunting": 0.3, "releases": 9, "release_stage": 2},
        {"ceiling": 50, "habitat_loss": 0.02, "halt_loss": True, "halt_loss_year": 10},
    ],
)
def test_the_long_run_is_where_a_long_projection_ends(plan):
    ended = futures(CERTAIN, **plan, years=2000).median_mature[-1]
    assert risk.survey(CERTAIN.changed(plan)).results.long_run_mature == pytest.approx(ended)


def test_daily_steps_are_told_a_horizon_that_fits():
    daily = Risk(matrix=[[0, 0.02], [0.5, 0.99]], time_step=1 / 365)
    with time_limit(8):
        with pytest.raises(InputError, match=r"at most \d+ years ahead") as refusal:
            check_size(daily, RandomEnvironment(daily), 1)
        most = float(re.search(r"at most (\d+)", str(refusal.value))[1])
        check_size(daily.changed({"years": most}), RandomEnvironment(daily), 1)


def test_the_red_list_takes_the_generation_before_the_harm_and_no_releases():
    harmed = Risk(start="stable", initial_adults=1500, hatchling_survival=0.07, runs=200)
    found = red_list(harmed)
    assert found.generation_time == pytest.approx(11.824, abs=0.01)
    assert red_list(harmed.changed({"releases": 500})).tests == found.tests
    assert red_list(harmed.changed({"generation_length": 5})).tests[0].years == 15


@pytest.mark.parametrize(
    "start", [{}, {"initial_adults": 50, "start": "reversed"}, {"matrix": [[0, 1], [0.4, 0.5]]}]
)
def test_the_red_list_gives_no_category_from_a_made_up_start(start):
    found = red_list(Risk(hatchling_survival=0.01, runs=20, **start))
    assert [test.value for test in found.tests] == [None] * 6
    assert " need a " in found.notes[0]


def test_huge_growth_does_not_overflow():
    output = risk.run(Risk(matrix=[[0, 1e9], [0.9, 0.1]], years=200, runs=50, variation=0.2))
    assert np.isfinite(list(output.series.values())).all()
    assert output.results.extinction_risk == 0
    assert any("held at" in warning for warning in output.warnings)


def test_survival_above_one_is_refused_by_name_only_with_demographic_chance():
    p = Risk(matrix=[[0, 1], [0.5, 1.2]], stages=["young", "old"], initial=[9, 9], runs=5)
    with pytest.raises(InputError, match="above 1 for “old”"):
        risk.run(p)
    assert risk.run(p.changed({"demographic": False})).results.red_list.tests[-1].value is None


def test_a_job_too_large_is_refused_before_it_starts():
    with pytest.raises(InputError, match="Reduce the runs"), time_limit(-1):
        risk.explore(Risk(runs=200_000))


def test_the_red_list_has_its_own_horizons_and_true_extinction():
    p = Risk(matrix=[[0, 0.8], [0.5, 0.5]], initial=[200, 200])
    found = red_list(p)
    generation, growth = found.generation_time, np.abs(np.linalg.eigvals(p.matrix)).max()
    assert [test.years for test in found.tests] == pytest.approx([10, 10, 10, 10, 20, 100])
    assert generation == pytest.approx(1 + growth / (growth - 0.5))
    adults = (np.linalg.matrix_power(p.matrix, 10) @ [200, 200])[1]
    assert found.tests[0].value == pytest.approx(1 - adults / 200, abs=0.01)
    assert (found.a3, found.e) == ("VU", "VU")
    assert red_list(p.changed({"years": 3, "threshold": 500, "demographic": False})) == found
