"""What would reconcile rates with counts, and the take that holds a population steady."""

import math

import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from model.matrix import Matrix, reconcile, run
from model.matrix.life_cycle import life_cycle, rate_paths
from model.matrix.species import SPECIES
from model.risk.parameters import Risk
from model.risk.threats import unhunted_shares

SEEDED = settings(max_examples=30, derandomize=True, deadline=None)
FACTS = st.fixed_dictionaries(
    {
        "first_breeding_age": st.integers(1, 6),
        "first_year_survival": st.floats(0.1, 0.9),
        "juvenile_survival": st.floats(0.4, 0.95),
        "adult_survival": st.floats(0.3, 0.97),
        "young_per_female": st.floats(0.3, 8),
    }
)
WADER = {
    "first_breeding_age": 3,
    "first_year_survival": 0.5,
    "juvenile_survival": 0.75,
    "adult_survival": 0.88,
    "young_per_female": 1.4,
}


def recruits(facts):
    """Daughters that reach breeding age, for each adult female and year."""
    growing_up = facts["juvenile_survival"] ** (facts["first_breeding_age"] - 1)
    return facts["young_per_female"] / 2 * facts["first_year_survival"] * growing_up


def largest_root(matrix):
    return np.abs(np.linalg.eigvals(matrix)).max()


@SEEDED
@given(FACTS, st.floats(-0.3, 0.2))
def test_reconciling_facts_solve_euler_and_lotka(facts, trend):
    """λ^(α − 1) (λ − s) = R, which is linear in adult survival, first-year survival and young."""
    p, growth = Matrix(life_history=facts), math.exp(trend)
    delay = growth ** (facts["first_breeding_age"] - 1)
    factor = delay * (growth - facts["adult_survival"]) / recruits(facts)
    for path, value, most in [
        ("adult_survival", growth - recruits(facts) / delay, 1),
        ("first_year_survival", factor * facts["first_year_survival"], 1),
        ("young_per_female", factor * facts["young_per_female"], 1e9),
    ]:
        expected = pytest.approx(value, abs=1e-9) if 0 <= value <= most else None
        assert reconcile.reconciling_fact(p, path, trend) == expected


@pytest.mark.parametrize("time_step", [1, 0.5])
@pytest.mark.parametrize("preset", ["iguana", "loggerhead", "hudsonia"])
def test_a_reconciling_rate_gives_the_trend_when_it_is_set(preset, time_step):
    p = Matrix(preset=preset, time_step=time_step)
    rates = reconcile.before_actions(p)
    trend, paths = rates.yearly_log_growth - 0.01, rate_paths(rates.cycle)
    values = {
        paths[rate]: reconcile.reconciling_rate(rates, rate, trend)
        for rate in reconcile.weightiest_rates(rates.cycle)
    }
    found = {path: value for path, value in values.items() if value is not None}
    assert len(found) >= 3
    for path in values:
        growth = run(p.changed({path: found.get(path, 0)})).results.yearly_growth_rate
        assert (
            growth == pytest.approx(math.exp(trend)) if path in found else growth > math.exp(trend)
        )


def test_extra_deaths_give_the_trend_on_top_of_threats():
    cycle, spared = life_cycle(Matrix(life_history=WADER)), np.array([1, 0.98, 0.95])
    rates, matrix = reconcile.Rates(cycle, spared=spared), spared[:, None] * cycle.matrix
    of_all, of_adults = (
        reconcile.extra_deaths(rates, -0.1),
        reconcile.extra_adult_deaths(rates, -0.1),
    )
    assert largest_root((1 - of_all) * matrix) == pytest.approx(math.exp(-0.1))
    assert largest_root(np.diag([1, 1, 1 - of_adults]) @ matrix) == pytest.approx(math.exp(-0.1))
    assert reconcile.extra_deaths(rates, 0.2) < 0
    assert reconcile.extra_adult_deaths(rates, 0.2) is None


def test_actions_are_left_out_of_the_comparison():
    plain = Matrix(life_history=WADER)
    helped = plain.changed({"deaths_averted": 0.5, "protected_stage": 3})
    assert reconcile.before_actions(helped).growth == pytest.approx(run(plain).results.growth_rate)


@SEEDED
@given(FACTS)
def test_the_harvest_is_the_surplus_of_survivors_and_recruits(facts):
    results = run(Matrix(life_history=facts, unit="pairs", initial_adults=300)).results
    share = 1 - 1 / (facts["adult_survival"] + recruits(facts))
    if share > 0:
        assert (results.harvest_share, results.harvest_number) == pytest.approx(
            (share, 300 * share / (1 - share))
        )
    else:
        assert results.harvest_share is results.harvest_number is None


@pytest.mark.parametrize("time_step", [1, 0.25, 5])
@pytest.mark.parametrize("preset", SPECIES)
def test_hunting_the_harvest_share_gives_a_growth_rate_of_one(preset, time_step):
    values = {"preset": preset, "time_step": time_step}
    results, cycle = run(Matrix(**values)).results, life_cycle(Matrix(**values))
    assert (results.harvest_share is None) == (results.growth_rate < 1)
    left = unhunted_shares(Risk(**values, adult_hunting=results.harvest_share or 0), cycle.mature)
    assert largest_root(left[:, None] * cycle.matrix) == pytest.approx(min(1, results.growth_rate))


@pytest.mark.parametrize("time_step", [1, 0.25, 5])
def test_taking_the_harvest_number_holds_the_present_number(time_step):
    matrix = np.array([[0, 1.5], [0.4, 0.8]])
    p = Matrix(matrix=matrix.tolist(), time_step=time_step, unit="females", initial_adults=500)
    numbers = np.array([750, 500])
    taken = run(p).results.harvest_number * time_step
    assert matrix @ numbers - [0, taken] == pytest.approx(numbers)


@pytest.mark.parametrize("values", [{}, {"unit": "index", "initial_adults": 80}])
def test_no_number_to_take_without_a_head_count(values):
    results = run(Matrix(life_history=WADER, **values)).results
    assert results.harvest_share > 0
    assert results.harvest_number is None


@pytest.mark.parametrize(
    ("unit", "series", "factor"),
    [("pairs", "adults", 1), ("adults", "adults", 2), ("individuals", "total", 2)],
)
def test_the_counted_series_is_in_the_unit(unit, series, factor):
    found = run(Matrix(life_history=WADER, unit=unit, counts=[[2020, 90], [2024, 70]])).series
    assert found["counted"][0] == pytest.approx(70)
    assert found["counted"] == pytest.approx(factor * found[series])
