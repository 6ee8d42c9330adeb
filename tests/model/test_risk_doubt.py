"""Draws from the ranges, through one simulation."""

import numpy as np
import pytest

from model.refusal import InputError
from model.risk import MODEL, survey
from model.risk.environment import RandomEnvironment
from model.risk.parameter_draws import under_plans
from model.risk.parameters import Risk
from model.risk.simulation import simulate
from model.sampling_noise import without_noise
from model.uncertainty import drawn, uncertainty

U, F = np.array([[0, 0], [0.3, 0.75]]), np.array([[0, 1.2], [0, 0]])
SMALL = Risk.parse({"matrix": (U + F).tolist(), "initial": [20, 20], "years": 40})
FACTS = {
    "first_breeding_age": 3,
    "first_year_survival": 0.5,
    "juvenile_survival": 0.75,
    "adult_survival": 0.85,
    "young_per_female": 1.2,
}


def exact_risk(hunted):
    gone = np.zeros(2)
    for _year in range(40):
        spared = np.array([1, 1 - hunted]) * (1 - gone)
        gone = (1 - spared @ U) * np.exp(-spared @ F)
    return np.prod(gone**20)


def hunted(low, value, high, seed=1):
    ranges = [["adult_hunting", low, high]]
    return SMALL.changed({"adult_hunting": value, "ranges": ranges, "seed": seed})


@pytest.mark.parametrize("ends", [(0.02, 0.08, 0.25), (0.14, 0.16, 0.18)])
def test_the_doubt_follows_the_exact_branching_process(ends):
    p = hunted(*ends)
    exact = np.array([exact_risk(draw.adult_hunting) for draw in drawn(p, 128)[1]])
    found = uncertainty(MODEL, p)
    assert found.mean == pytest.approx(exact.mean(), abs=0.02)
    assert found.interval == pytest.approx(np.percentile(exact, [5, 50, 95]), abs=0.04)
    same_side = (exact < 0.05) == (exact_risk(ends[1]) < 0.05)
    assert found.agreement == pytest.approx(same_side.mean(), abs=0.05)
    assert found.value == survey(p).results.extinction_risk


@pytest.mark.parametrize("seed", range(4))
def test_a_very_narrow_range_gives_a_narrow_interval(seed):
    low, middle, high = uncertainty(MODEL, hunted(0.1699, 0.17, 0.1701, seed)).interval
    risk = exact_risk(0.17)
    noise_alone = 2 * 1.645 * np.sqrt(risk * (1 - risk) / 50)
    assert high - low < noise_alone / 5
    assert middle == pytest.approx(risk, abs=0.025)


def test_shrinking_keeps_the_mean_and_a_spread_that_no_curve_fits():
    draws = drawn(hunted(0.02, 0.08, 0.25), 128)[1]
    true = np.array([0.4 + 0.15 * np.sin(1000 * p.adult_hunting) for p in draws])
    noisy = np.random.default_rng(0).binomial(50, true) / 50
    shrunk = without_noise(noisy, draws, 50)
    assert shrunk.mean() == pytest.approx(noisy.mean())
    assert shrunk.std() == pytest.approx(true.std(), rel=0.12)


def test_without_chance_each_draw_and_plan_is_its_own_simulation():
    ranged = {
        "life_history.first_breeding_age": (2, 4),
        "life_history.adult_survival": (0.7, 0.95),
        "life_history.female_share": (0.4, 0.6),
        "initial_adults": (60, 150),
        "ceiling": (80, 200),
        "threshold": (20, 70),
        "years": (11, 13),
        "halt_loss_year": (2, 8),
        "releases": (0, 6),
        "releases_year": (1, 6),
        "deaths_averted": (0.1, 0.4),
        "adult_hunting": (0.02, 0.1),
    }
    values = {"life_history": FACTS, "unit": "adults", "demographic": False, "runs": 2}
    p = Risk.parse(values | {"halt_loss": True, "habitat_loss": 0.03, "hunting_cut": 0.5})
    middles = {path: sum(ends) / 2 for path, ends in ranged.items()}
    p = p.changed(middles | {"ranges": [[path, *ends] for path, ends in ranged.items()]})
    draws, plans = drawn(p, 32)[1], [(), ("releases",), tuple(p.actions)]
    for draw, tried in zip(draws, under_plans(draws, plans, runs=2), strict=True):
        for plan in plans:
            alone, own = simulate(draw.with_only(*plan), RandomEnvironment(draw)), tried[plan]
            assert own.risk == alone.risk[-1]
            assert own.expected_minimum == pytest.approx(alone.expected_minimum[-1])
            assert own.last_number == pytest.approx(alone.median_mature[-1])
            assert own.paths[0] == pytest.approx(alone.median_mature)


YEARS = [{"matrix": (U + F).tolist()}, {"matrix": (0.6 * U + F).tolist()}]


@pytest.mark.parametrize("demographic", [True, False])
@pytest.mark.parametrize(
    "changes",
    [
        [{"variation": 0}, {"variation": 0.15, "deaths_averted": 0.1}, {"variation": 0.4}],
        [{"catastrophe_odds": 0}, {"catastrophe_odds": 0.2, "catastrophe_kill": 0.4}],
        [{"environments": YEARS}, {"environments": [YEARS[0] | {"odds": 4}, YEARS[1]]}],
    ],
)
def test_each_draw_has_its_own_kind_of_chance(changes, demographic):
    common = {"threshold": 25, "years": 10, "runs": 4000, "demographic": demographic}
    draws = [SMALL.changed(common | own) for own in changes]
    plan = ("deaths_averted",)
    for draw, tried in zip(draws, under_plans(draws, [plan], runs=4000), strict=True):
        alone = simulate(draw, RandomEnvironment(draw))
        assert tried[plan].risk == pytest.approx(alone.risk[-1], abs=0.04)
        assert tried[plan].expected_minimum == pytest.approx(alone.expected_minimum[-1], rel=0.05)


def test_plans_meet_the_same_years():
    p = SMALL.changed({"variation": 0.3, "catastrophe_odds": 0.1, "halt_loss": True})
    first, second = under_plans([p, p], [(), ("halt_loss",)])
    assert np.array_equal(first[()].last_mature, first["halt_loss",].last_mature)
    assert not np.array_equal(first[()].last_mature, second[()].last_mature)


def test_the_best_action_changes_where_one_overtakes_the_other():
    # Without chance, the two cut the same deaths where 0.2 × cut × 0.75 = 0.8 × 0.25 × averted.
    values = {"matrix": [[0.75]], "births": [[0]], "initial": [1000], "mature": [1], "years": 5}
    actions = {"adult_hunting": 0.2, "hunting_cut": 0.4, "deaths_averted": 0.3}
    ranges = [["hunting_cut", 0.2, 0.6]]
    p = Risk.parse(
        values | actions | {"protected_stage": 1, "demographic": False, "ranges": ranges}
    )
    shares = uncertainty(MODEL, p).best_action
    cuts = np.array([draw.hunting_cut for draw in drawn(p, 128)[1]])
    ratio = (0.75 * (0.8 + 0.2 * cuts) / (0.8 * 0.825)) ** 5
    # A draw in which the two end within 5% has no winner.
    clear = {"hunting_cut": np.mean(1 / ratio < 0.95), "deaths_averted": np.mean(ratio < 0.95)}
    assert shares == pytest.approx(clear)
    assert 0.5 < sum(shares.values()) < 1


def test_a_refused_draw_keeps_its_place():
    undying = SMALL.changed({"matrix": [[0, 1.2], [0.3, 1.4]]})
    answers = under_plans([SMALL, undying, SMALL], [()])
    assert [isinstance(own, InputError) for own in answers] == [False, True, False]
