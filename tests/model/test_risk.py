import numpy as np
import pytest

from model import risk
from model.matrix import Matrix
from model.matrix.life_cycle import life_cycle
from model.refusal import InputError, time_limit
from model.risk import Risk
from model.risk.red_list import red_list
from model.risk.simulation import simulate, simulate_each
from model.risk.years import Rates, Years

U = np.array([[0.1, 0, 0], [0.4, 0.3, 0.1], [0, 0.4, 0.7]])
F = np.array([[0, 0.2, 0.9], [0, 0, 0.05], [0, 0, 0]])
START = np.array([30.0, 20, 10])
SMALL = Risk(matrix=(U + F).tolist(), births=F.tolist(), initial=START.tolist(), years=12)
CERTAIN = SMALL.changed({"demographic": False, "runs": 2})


def futures(p, **changes):
    return simulate(p.changed(changes), Years(p.changed(changes)))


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
    years = Years(p)
    draw = next(years.draws(np.random.default_rng(0), 400_000))
    assert draw.survival.mean(axis=0) == pytest.approx(U.sum(axis=0), rel=0.01)
    assert draw.births.mean(axis=0) == pytest.approx(1, rel=0.02)
    assert Rates(years, p).survival_factor(draw).mean(axis=0) == pytest.approx(1, rel=0.01)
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
    monkeypatch.setattr("model.risk.years._MOST_REMEMBERED", 0)
    assert futures(p, **change).mean.tolist() == after_another


def test_plans_simulated_together_equal_each_alone():
    p = SMALL.changed({"variation": 0.2, "adult_hunting": 0.2, "hunting_cut": 0.5, "releases": 1})
    plans = [p, p.with_only(), p.with_only("releases")]
    together = [each.mean.tolist() for each in simulate_each(plans, Years(p))]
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


def test_huge_growth_does_not_overflow():
    output = risk.run(Risk(matrix=[[0, 1e9], [0.9, 0.1]], years=200, runs=50, variation=0.2))
    assert np.isfinite(list(output.series.values())).all()
    assert output.results.extinction_risk == 0
    assert any("held at" in warning for warning in output.warnings)


def test_survival_above_one_is_refused_by_name_only_with_demographic_chance():
    p = Risk(matrix=[[0, 1], [0.5, 1.2]], stages=["young", "old"], runs=5)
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
