"""Years that go together: their moments, their links, and what they do to growth and risk."""

import math
from itertools import islice

import numpy as np
import pytest
from scipy import stats
from scipy.special import digamma

from model.copula import beta_from_normals
from model.refusal import InputError
from model.risk import survey
from model.risk.environment import RandomEnvironment
from model.risk.parameters import Risk
from model.risk.stochastic_growth import stochastic_growth_rate

TWO_STAGES = {
    "matrix": [[0, 0.5], [0.4, 0.8]],
    "births": [[0, 0.5], [0, 0]],
    "initial": [50, 100],
    "variation": 0.15,
}
LINKED = TWO_STAGES | {"birth_variation": 0.6, "correlation": 0.5, "persistence": 0.7}


def drawn(values, runs=20_000, steps=3):
    """Steps × runs × (each stage's survival, then the factor on the last one's births)."""
    draws = RandomEnvironment(Risk.parse(values)).draws(np.random.default_rng(1), runs)
    return np.array([np.c_[d.survival, d.births[:, -1]] for d in islice(draws, steps)])


def normal_scores(values):
    return stats.norm.ppf((stats.rankdata(values, axis=0) - 0.5) / len(values))


@pytest.mark.parametrize("links", [{}, {"correlation": 0, "persistence": 0}, {"correlation": 1}])
def test_each_rate_keeps_its_mean_and_variation_from_the_first_year(links):
    for year in drawn(LINKED | links, runs=50_000):
        assert year.mean(axis=0) == pytest.approx([0.4, 0.8, 1], rel=0.01)
        assert stats.variation(year) == pytest.approx([0.15, 0.15, 0.6], rel=0.03)


@pytest.mark.parametrize("correlation", [-0.4, 0, 0.5, 1])
def test_any_two_rates_have_the_correlation(correlation):
    for year in drawn(LINKED | {"correlation": correlation}):
        pairs = np.corrcoef(normal_scores(year).T)[np.triu_indices(3, 1)]
        assert pairs == pytest.approx(correlation, abs=0.025)


@pytest.mark.parametrize("persistence", [-0.5, 0, 0.7])
@pytest.mark.parametrize("runs", [5, 3000, 20_000])
def test_the_link_between_years_fades_geometrically_however_they_are_batched(persistence, runs):
    rates = drawn(LINKED | {"persistence": persistence}, runs, steps=2 + 40_000 // runs)
    scores = normal_scores(rates.reshape(-1, 3)).reshape(rates.shape)
    for lag in (1, 2):
        found = (scores[lag:] * scores[:-lag]).mean(axis=(0, 1))
        assert found == pytest.approx(persistence**lag, abs=0.025)


@pytest.mark.parametrize(
    "shapes", [(8, 2), (0.02, 0.0004), (0.01, 0.01), (0.04, 40), (44, 4e10), (1e12, 1e11)]
)
def test_the_table_of_quantiles_keeps_the_betas_moments(shapes):
    normals = np.linspace(-8, 8, 200_001)
    values, weights = beta_from_normals(normals, *shapes), stats.norm.pdf(normals)
    mean = np.average(values, weights=weights)
    deviation = math.sqrt(np.average((values - mean) ** 2, weights=weights))
    assert mean == pytest.approx(stats.beta.mean(*shapes), rel=1e-5, abs=0)
    assert deviation == pytest.approx(stats.beta.std(*shapes), rel=0.01, abs=0)
    assert 0 <= values.min() <= values.max() <= 1


def test_short_steps_share_their_years_draw_and_persist_by_the_year():
    births = np.log(drawn(LINKED | {"time_step": 0.25}, steps=5)[..., 2])
    assert births[0] == pytest.approx(births[3])
    assert np.corrcoef(births[3], births[4])[0, 1] == pytest.approx(0.7, abs=0.02)


def test_a_long_step_averages_births_that_persist():
    births = drawn(LINKED | {"time_step": 2}, runs=50_000, steps=1)[0, :, 2]
    between_years = 1.36**0.7 - 1
    assert births.mean() == pytest.approx(1, abs=0.01)
    assert births.var() == pytest.approx((0.36 + between_years) / 2, rel=0.05)


@pytest.mark.parametrize("time_step", [0.25, 1, 3])
def test_one_stage_grows_by_its_mean_log_survival_whatever_the_persistence(time_step):
    values = {"matrix": [[0.7**time_step]], "births": [[0]], "time_step": time_step}
    p = Risk.parse(values | {"variation": 0.2, "persistence": 0.5})
    concentration = 0.3 / (0.7 * 0.2**2) - 1
    exact = stats.beta(0.7 * concentration, 0.3 * concentration).expect(math.log)
    assert stochastic_growth_rate(p, RandomEnvironment(p)) / time_step == pytest.approx(
        exact, abs=0.004
    )


def test_variation_of_births_alone_makes_bad_years():
    annual = {"matrix": [[1.1]], "births": [[1.1]], "birth_variation": 0.5, "demographic": False}
    p = Risk.parse(annual)
    exact = math.log(1.1) - math.log(1.25) / 2
    assert stochastic_growth_rate(p, RandomEnvironment(p)) == pytest.approx(exact, abs=0.002)
    assert not any("every future is the same" in warning for warning in survey(p).warnings)


def test_births_follow_the_variation_until_they_have_their_own():
    assert np.array_equal(drawn(TWO_STAGES), drawn(TWO_STAGES | {"birth_variation": 0.15}))
    assert (drawn(LINKED | {"birth_variation": 0})[..., 2] == 1).all()


def test_each_link_raises_the_risk():
    def risk(**links):
        p = Risk.parse(TWO_STAGES | {"threshold": 20, "years": 30} | links)
        return survey(p).results.extinction_risk_interval

    assert risk()[1] < risk(correlation=0.9)[0]
    assert risk()[1] < risk(persistence=0.7)[0]


def test_a_correlation_that_so_many_rates_cannot_have_is_refused():
    with pytest.raises(InputError, match=r"3 rates .* least possible is [−-]0\.5"):
        RandomEnvironment(Risk.parse(LINKED | {"correlation": -0.6}))


@pytest.mark.parametrize(
    "values", [{"preset": "hudsonia", "birth_variation": 0.3}, {"persistence": 0.5}]
)
def test_a_setting_that_cannot_act_is_reported(values):
    warnings = survey(Risk.parse(values | {"runs": 10, "years": 5})).warnings
    assert any("not used" in warning for warning in warnings)


def test_short_steps_give_the_mean_logarithm_of_the_years_survival():
    p = Risk(matrix=[[0.8**0.25]], births=[[0]], time_step=0.25, variation=0.2, years=5)
    concentration = 0.8 * 0.2 / 0.16**2 - 1
    expected = digamma(0.8 * concentration) - digamma(concentration)
    assert 4 * stochastic_growth_rate(p, RandomEnvironment(p)) == pytest.approx(expected, abs=0.004)
