"""The counts model, against closed forms and a dense solution that shares none of its algebra."""

import math

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st
from scipy import optimize, stats

from model import matrix
from model.counts import Counts, run
from model.counts.trend import estimate_trend
from model.counts.walk import Walk
from model.life_history import EXAMPLE
from model.readers import Interview, from_table, read_sheets
from model.refusal import InputError


def simulated(seed, *, drift=-0.03, luck=0.1, error=0.15, span=24, kept=18):
    random = np.random.default_rng(seed)
    logs = 6 + np.cumsum(random.normal(drift, luck, span)) + random.normal(0, error, span)
    years = np.sort(random.choice(span, kept, replace=False))
    return tuple((2000.0 + year, math.exp(logs[year])) for year in years)


def results(counts, **values):
    return run(Counts(counts=counts, **values)).results


class Dense:
    """Universal kriging of the log counts themselves, with a flat prior on level and drift."""

    def __init__(self, counts):
        self.years, found = np.array(counts).T
        self.logs, self.freedom = np.log(found), len(found) - 2
        nodes, widths = np.polynomial.legendre.leggauss(150)
        self.shares = (nodes + 1) / 2
        weights = widths * np.exp([self.fit(share)[0] for share in self.shares])
        self.weights = weights / weights.sum()

    def design(self, years):
        return np.column_stack([np.ones(len(years)), years - self.years[0]])

    def walk(self, first, second):
        return np.minimum.outer(first, second) - self.years[0] + 100

    def fit(self, share):
        x, size = self.design(self.years), len(self.years)
        inverse = np.linalg.inv(
            (1 - share) * self.walk(self.years, self.years) + share * np.eye(size)
        )
        doubt = np.linalg.inv(x.T @ inverse @ x)
        line = doubt @ x.T @ inverse @ self.logs
        scatter = (self.logs - x @ line) @ inverse @ (self.logs - x @ line)
        determinants = np.linalg.slogdet(inverse)[1] + np.linalg.slogdet(doubt)[1]
        log_weight = (determinants - self.freedom * np.log(scatter)) / 2
        return log_weight, line, doubt, scatter / self.freedom, inverse

    def true_logs(self, share, years):
        _, line, doubt, variance, inverse = self.fit(share)
        cross, x = (1 - share) * self.walk(years, self.years), self.design(self.years)
        mean = self.design(years) @ line + cross @ inverse @ (self.logs - x @ line)
        left = self.design(years) - cross @ inverse @ x
        own = (1 - share) * self.walk(years, years) - cross @ inverse @ cross.T
        return mean, variance * (own + left @ doubt @ left.T)

    def quantiles(self, parts, levels=(0.025, 0.5, 0.975)):
        centres, variances = np.array(parts).T
        parts = stats.t(self.freedom, centres, np.sqrt(variances))
        return [
            optimize.brentq(lambda x, p=p: self.weights @ parts.cdf(x) - p, -50, 50) for p in levels
        ]

    def of_true_logs(self, years, blend):
        fits = (self.true_logs(share, np.array(years)) for share in self.shares)
        return [(blend @ mean, blend @ spread @ blend) for mean, spread in fits]


@pytest.mark.parametrize("seed", range(3))
def test_the_trend_and_variances_match_the_dense_solution(seed):
    counts = simulated(seed)
    dense, found = Dense(counts), results(counts)
    fits = map(dense.fit, dense.shares)
    low, median, high = dense.quantiles([(f[1][1], f[2][1, 1] * f[3]) for f in fits])
    assert (found.trend, *found.trend_interval) == pytest.approx((median, low, high), abs=1e-5)
    share = optimize.minimize_scalar(lambda w: -dense.fit(w)[0], bounds=(0, 1)).x
    expected = dense.fit(share)[3] * np.array([1 - share, share])
    assert (found.process_variance, found.counting_variance) == pytest.approx(expected, abs=1e-5)


@pytest.mark.parametrize("generation", [2, 4.5, 12], ids=["ten years", "between", "extrapolated"])
def test_the_reduction_matches_the_dense_solution(generation):
    counts = simulated(1)
    dense, found = Dense(counts), results(counts, generation_length=generation)
    end = counts[-1][0]
    change = dense.of_true_logs([end - max(10, 3 * generation), end], np.array([-1, 1]))
    most, median, least = -np.expm1(dense.quantiles(change))
    expected = pytest.approx((median, least, most), abs=2e-4)
    assert (found.reduction, *found.reduction_interval) == expected
    assert found.extrapolated_years == max(0, found.window - end + counts[0][0])
    assert sum(found.a2.values()) == pytest.approx(1)


@pytest.mark.parametrize("seed", range(2))
def test_the_change_matches_the_dense_solution(seed):
    counts = simulated(seed)
    dense, found = Dense(counts), results(counts)
    change = dense.of_true_logs([counts[0][0], counts[-1][0]], np.array([-1, 1]))
    low, median, high = np.expm1(dense.quantiles(change))
    assert (found.change, *found.change_interval) == pytest.approx((median, low, high), abs=2e-4)


def counted_in(year, others, levels):
    """The quantiles of a further count, from a dense fit to the `others` alone."""
    dense = Dense(others)
    true = dense.of_true_logs([year], np.ones(1))
    errors = [share * dense.fit(share)[3] for share in dense.shares]
    parts = [(mean, variance + error) for (mean, variance), error in zip(true, errors, strict=True)]
    return np.exp(dense.quantiles(parts, levels))


def test_the_last_count_is_forecast_from_the_ones_before_it():
    counts = simulated(3)
    expected = counted_in(counts[-1][0], counts[:-1], (0.05, 0.95))
    assert results(counts).last_count_expected == pytest.approx(expected, rel=1e-4)
    assert results(counts[:6]).last_count_expected
    assert results(counts[:5]).last_count_expected is None


@pytest.mark.parametrize("row", [0, 7, 17])
def test_a_surprise_lies_outside_the_interval_that_the_others_give(row):
    counts = simulated(1, luck=0.2, error=0.25)
    year, others = counts[row][0], counts[:row] + counts[row + 1 :]
    low, high = counted_in(year, others, (0.0005, 0.9995))
    for count, surprising in ((0.99 * low, 1), (1.01 * low, 0), (0.99 * high, 0), (1.01 * high, 1)):
        assert results([*others, (year, count)]).surprises == (year,) * surprising


@pytest.mark.parametrize(("count", "years"), [(60, ()), (45, (2004,)), (999, (2004,))])
def test_a_surprise_is_off_by_a_factor_of_two(count, years):
    assert results(list(enumerate([100] * 4 + [count] + [100] * 4, 2000))).surprises == years


def test_exact_counts_bend_as_two_regressions_do():
    counts = simulated(5, span=20, kept=20)
    changes = np.diff(np.log([count for _year, count in counts]))
    bend = Walk(counts, counting_error=False).best_bend([8])
    test = stats.ttest_ind(changes[8:], changes[:8], alternative="greater")
    drifts = (bend.before.quantile(0.5), bend.after.quantile(0.5))
    assert drifts == pytest.approx((changes[:8].mean(), changes[8:].mean()))
    assert bend.difference.chance_below(0) == pytest.approx(test.pvalue)


def test_the_fan_and_the_risk_match_the_dense_solution():
    counts, random = simulated(2), np.random.default_rng(0)
    dense, end, threshold = Dense(counts), counts[-1][0], counts[-1][1] / 2
    output = run(Counts(counts=counts, threshold=threshold, years=15))
    for year in (counts[3][0], end, end + 15):
        expected = dense.quantiles(dense.of_true_logs([year], np.ones(1)), (0.05, 0.5, 0.95))
        at = output.series["time"].tolist().index(year)
        fan = [output.series[f"quantile_{level}"][at] for level in ("05", "50", "95")]
        assert np.log(fan) == pytest.approx(expected, abs=0.02)
    lost = []
    for share in dense.shares:
        futures = stats.multivariate_t(*dense.true_logs(share, end + np.arange(16)), dense.freedom)
        lost.append(np.mean(futures.rvs(400, random).min(axis=1) < math.log(threshold)))
    assert output.results.extinction_risk == pytest.approx(dense.weights @ lost, abs=0.015)


def test_exact_counts_give_dennis_regression():
    counts = simulated(4)
    gaps, changes = np.diff([(year, math.log(count)) for year, count in counts], axis=0).T
    drift = changes.sum() / gaps.sum()
    variance = ((changes - drift * gaps) ** 2 / gaps).sum() / (len(gaps) - 1)
    found = results(counts, counting_error=False)
    interval = stats.t.interval(0.95, len(gaps) - 1, drift, math.sqrt(variance / gaps.sum()))
    assert (found.trend, *found.trend_interval) == pytest.approx((drift, *interval))
    assert (found.process_variance, found.counting_variance) == pytest.approx((variance, 0))
    assert found.present_number == pytest.approx(counts[-1][1])


@pytest.mark.parametrize(("luck", "error"), [(0.15, 0), (0.1, 0.1), (0.05, 0.25), (0, 0.2)])
@pytest.mark.parametrize(("span", "kept"), [(10, 7), (25, 18)])
def test_intervals_hold_the_true_trend(luck, error, span, kept):
    series = (simulated(seed, luck=luck, error=error, span=span, kept=kept) for seed in range(200))
    intervals = [estimate_trend(counts).interval for counts in series]
    assert np.mean([low < -0.03 < high for low, high in intervals]) >= 0.85


def test_two_counts_give_the_red_list_guidelines_example():
    found = results([(1961, 20000), (1981, 14000)], generation_length=20)
    assert found.reduction == pytest.approx(1 - 0.7**3)
    assert (found.trend_interval, found.extinction_risk, found.extrapolated_years) == (
        None,
        None,
        40,
    )


@given(st.integers(0, 1000), st.floats(0.01, 1000))
def test_order_scale_and_zeros_leave_the_trend_alone(seed, factor):
    counts = simulated(seed)
    other = ((1990, 0), *((year, count * factor) for year, count in reversed(counts)))
    assert estimate_trend(other).interval == pytest.approx(estimate_trend(counts).interval)


def test_a_longer_horizon_carries_the_same_futures_on():
    short, long = (run(Counts(counts=simulated(0), threshold=50, years=y)) for y in (60, 150))
    risk = long.series["risk"]
    assert risk[: len(short.series["risk"])].tolist() == short.series["risk"].tolist()
    assert (np.diff(risk) >= 0).all()


def test_the_wait_is_that_at_which_the_interval_would_leave_out_zero():
    counts = simulated(3, drift=-0.04, span=12, kept=12)
    found = results(counts, counting_error=False)

    def settled(more):
        half = stats.t.ppf(0.975, 10 + more) * math.sqrt(found.process_variance / (11 + more))
        return half <= abs(found.trend)

    assert settled(found.years_to_settle)
    assert not settled(found.years_to_settle - 1)


STEADY_FALL = [(2000 + t, 400 * 0.95**t * (1.01 if t % 2 else 0.99)) for t in range(16)]
"""Down to about 185."""


@pytest.mark.parametrize(
    ("values", "c1", "d"),
    [
        ({"unit": "adults"}, "EN", "EN"),
        ({"unit": "pairs"}, "EN", "VU"),
        ({"unit": "adults", "generation_length": 8}, "CR", "EN"),
        ({"unit": "females", "initial_adults": 2000}, "VU", "none"),
    ],
)
def test_small_population_criteria(values, c1, d):
    found = results(STEADY_FALL, **values)
    assert min(found.c1[c1], found.d[d]) > 0.95


def test_c1_needs_a_fall_that_is_going_on_now():
    counts = [round(2000 * 0.76**t) for t in range(12)] + [round(100 * 1.05**t) for t in range(10)]
    recovering = results(list(enumerate(counts, 2000)), unit="adults")
    assert recovering.decline_probability > 0.95
    assert recovering.c1["none"] > 0.99
    turned_down = results(
        list(enumerate([*counts[11::-1], 1700, 1500, 1250, 1100], 2000)), unit="adults"
    )
    assert turned_down.trend > 0
    assert turned_down.c1["EN"] > 0.95


@pytest.mark.parametrize(
    ("values", "category"),
    [
        ({"counts": [(2020, 20)], "unit": "adults"}, "CR"),
        ({"counts": [(2020, 40), (2021, 30)], "unit": "pairs"}, "EN"),
        ({"counts": [], "unit": "adults", "initial_adults": 900}, "VU"),
        (
            {
                "counts": [(2020, 20)],
                "unit": "females",
                "life_history": EXAMPLE | {"female_share": 0.2},
            },
            "EN",
        ),
    ],
)
def test_d_needs_only_a_head_count(values, category):
    assert results(**values).d[category] == 1


def test_zeros_before_the_first_animal_are_an_arrival():
    arrived, missed = (run(Counts(counts=[(year, 0), *STEADY_FALL])) for year in (1999, 2003.5))
    assert (len(arrived.warnings), len(missed.warnings)) == (0, 1)


def test_falling_rates_give_a_cohorts_generation_length():
    facts = EXAMPLE | {"first_year_survival": 0.1, "adult_survival": 0.87}
    assert results(STEADY_FALL, life_history=facts).generation_length == pytest.approx(2 + 87 / 13)


def test_an_index_gives_a_fall_but_no_risk():
    found = results(STEADY_FALL, unit="index")
    assert found.reduction == pytest.approx(1 - 0.95**10, abs=0.01)
    assert (found.extinction_risk, found.c1, found.d) == (None, None, None)


def test_the_facts_stand_in_for_a_generation_length():
    expected = matrix.run(matrix.MODEL.parameters(life_history=EXAMPLE)).results.generation_time
    assert results(STEADY_FALL, life_history=EXAMPLE).window == pytest.approx(3 * expected)
    assert results(STEADY_FALL, life_history=EXAMPLE, generation_length=7).window == 21


def test_a_table_of_counts_comes_here_unless_another_model_is_asked_for():
    sheets = read_sheets(b"Year,Breeding pairs\n2019,120\n2020,112\n2022,98\n")
    model, p = from_table(sheets, Interview({}))
    assert (model.name, p.unit, p.counts[-1]) == ("counts", "pairs", (2022, 98))
    assert from_table(sheets, Interview({}), "habitat")[1].observations[-1] == (2022, 98, 98)
    with pytest.raises(InputError, match="Use --model counts"):
        from_table(sheets, Interview({}), "matrix")
