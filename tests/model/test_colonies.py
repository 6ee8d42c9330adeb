"""Colonies with gaps, and the Red List's windows."""

import math

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st

from model.catalogue import plain
from model.counts import Counts, Walks, course_of, red_list, run
from model.counts.walk import Walk
from model.refusal import InputError
from tests.model.many_series import simulated

WOBBLE = (1.04, 0.97, 1.02, 0.95, 1.03, 1.0, 0.96, 1.05, 0.98, 1.01, 1.03, 0.97)


def rows(first, factor, years=range(12), wobble=WOBBLE):
    return [[2000 + t, first * factor**t * wobble[t % len(wobble)]] for t in years]


def of(**colonies):
    return {"colonies": [{"name": name, "counts": own} for name, own in colonies.items()]}


def results(values):
    return run(Counts.parse(values)).results


@pytest.mark.slow
def test_the_totals_interval_holds_the_true_change_with_two_counts_in_five_missing():
    held = []
    for seed in range(200):
        colonies, true = simulated(10, 25, seed, missing=0.4)
        course = course_of(Counts(colonies=colonies))
        low, high = course.log_change(24).interval()
        held.append(low <= math.log(true[:, -1].sum() / true[:, 0].sum()) <= high)
    assert 0.90 <= np.mean(held) <= 0.98


def test_one_colony_is_one_series_exactly():
    own = rows(500, 0.93, [0, 1, 2, 5, 6, 9, 11])
    alone, colony = (
        plain(results({**data, "unit": "pairs"})) for data in ({"counts": own}, of(A=own))
    )
    assert [(c["name"], c["change"], c["share_of_change"]) for c in colony["colonies"]] == [
        ("A", alone["change"], 1)
    ]
    assert colony | {"colonies": []} == alone


@pytest.mark.parametrize("counting_error", [True, False])
def test_a_colonys_draws_agree_with_its_exact_fit_inside_and_beyond_its_counts(counting_error):
    own = [
        (2000.0 + t, n)
        for t, n in ((3, 90), (4, 120), (5, 70), (8, 75), (9, 50), (11, 64), (12, 41))
    ]
    found = results(of(A=own, B=rows(900, 1, range(16))) | {"counting_error": counting_error})
    drawn, walk = found.colonies[0], Walk(tuple(own), counting_error)
    for t in (0, 4, 6, 12, 15):
        exact = [walk.log_number(2000 + t).quantile(share) for share in (0.05, 0.5, 0.95)]
        found = np.log([drawn.low[t], drawn.numbers[t], drawn.high[t]])
        assert found == pytest.approx(exact, abs=0.04 * (exact[2] - exact[0]) + 1e-9)


def test_exact_counts_with_no_gaps_add_up_as_counted():
    a, b = rows(500, 0.9), rows(100, 1.05, wobble=WOBBLE[::-1])
    output = run(Counts.parse(of(A=a, B=b) | {"counting_error": False}))
    totals = [x[1] + y[1] for x, y in zip(a, b, strict=True)]
    assert output.series["total"][:12] == pytest.approx(totals)
    assert output.results.change == pytest.approx(totals[-1] / totals[0] - 1)
    shares = [(own[-1][1] - own[0][1]) / (totals[-1] - totals[0]) for own in (a, b)]
    assert [each.share_of_change for each in output.results.colonies] == pytest.approx(shares)
    assert output.results.trend == pytest.approx(math.log(totals[-1] / totals[0]) / 11)


def test_a_colony_with_few_counts_follows_the_others_and_is_named():
    values = of(Main=rows(1000, 0.9), Islet=[[2004, 50], [2006, 80]]) | {"counting_error": False}
    output = run(Counts.parse(values))
    main, islet = (np.array(each.numbers) for each in output.results.colonies)
    assert islet[:5] == pytest.approx(50 * main[:5] / main[4])
    assert islet[6:] == pytest.approx(80 * main[6:] / main[6])
    assert islet[5] == pytest.approx(main[5] * math.sqrt(50 / main[4] * 80 / main[6]))
    assert [each.filled_in for each in output.results.colonies] == [False, True]
    assert any("“Islet”" in warning for warning in output.warnings)


def test_a_colony_is_empty_from_a_zero_to_its_next_count_and_before_a_first_zero():
    lost = [*rows(300, 0.9, range(5)), [2006, 0], [2009, 20]]
    late = [[2003, 0], *rows(10, 1.2, range(6, 12))]
    _main, *others = results(of(Main=rows(900, 1), Lost=lost, Late=late)).colonies
    empty = [np.flatnonzero(np.array(each.numbers) == 0).tolist() for each in others]
    assert empty == [[6, 7, 8], [0, 1, 2, 3, 4, 5]]
    assert others[1].change is None


def test_the_trend_takes_only_the_years_in_which_half_was_counted():
    large = [0, 1, 2, 5, 6, 8, 9]
    p = Counts.parse(of(Large=rows(1000, 0.95, large), Small=rows(100, 1)) | {"years": 10})
    output = run(p)
    assert [year - 2000 for year, _count in p.totals] == large
    assert output.results.trend == results({"counts": p.totals}).trend
    assert output.results.counted_years == (2000, 2011)
    assert output.series["time"].tolist() == list(range(2000, 2022))
    assert any("2011" in warning for warning in output.warnings)


_COUNTS = st.dictionaries(st.integers(2000, 2012), st.sampled_from([0, 1, 3, 40, 41, 900, 1e9]))


@given(st.lists(_COUNTS, min_size=1, max_size=4), st.booleans())
def test_any_colonies_give_finite_results(tables, counting_error):
    colonies = {f"c{i}": list(own.items()) for i, own in enumerate(tables)}
    output = run(Counts.parse(of(**colonies) | {"counting_error": counting_error, "unit": "pairs"}))
    assert {len(own) for own in output.series.values()} == {len(output.series["time"])}
    assert all(np.isfinite(own).all() for own in output.series.values())
    if shares := [c.share_of_change for c in output.results.colonies if c.share_of_change]:
        assert sum(shares) == pytest.approx(1, abs=1e-6 * max(map(abs, shares)))


@pytest.mark.parametrize(
    ("values", "cause"),
    [
        (of(A=[[2000, 1], [2000.5, 2]], B=[]), "“A”.*2000 is given twice"),
        ({"colonies": [{"name": "A"}, {"name": "A "}]}, "“A” is given twice"),
        (of(A=[[201, 1]], B=[[2010, 1]]), "span 1,810 years, and the limit is 300"),
        (of(**{f"c{i}": [[1900, 1], [2000, 1]] for i in range(300)}), "30,300.*limit is 25,000"),
        (of(**{f"c{i}": [] for i in range(501)}), "Colonies.*limit is 500"),
        ({"counts": rows(9, 1), "assessment_year": 1990}, "from 2000 to 2111, not 1990"),
    ],
)
def test_what_cannot_be_done_is_refused_with_its_cause(values, cause):
    with pytest.raises(InputError, match=cause):
        Counts.parse(values)


def by_dense_algebra(found, start, end, share):
    """The mean and variance of the true change at one error share, from the joint covariance."""
    years, logs = np.array(found)[:, 0], np.log(np.array(found)[:, 1])
    times = np.array([*years, start, end]) - 1900
    walk = (1 - share) * np.minimum.outer(times, times)
    contrasts = np.zeros((len(years), len(times)))
    contrasts[:-1, : len(years)], contrasts[-1, -2:] = np.diff(np.eye(len(years)), axis=0), (-1, 1)
    joint = contrasts @ (walk + np.diag([share] * len(years) + [0, 0])) @ contrasts.T
    inverse, gaps, changes = np.linalg.inv(joint[:-1, :-1]), np.diff(years), np.diff(logs)
    information = gaps @ inverse @ gaps
    drift, pull = gaps @ inverse @ changes / information, joint[-1, :-1] @ inverse
    variance = (
        joint[-1, -1] - pull @ joint[-1, :-1] + (end - start - pull @ gaps) ** 2 / information
    )
    return drift * (end - start) + pull @ (changes - drift * gaps), variance


@pytest.mark.parametrize(
    ("start", "end"),
    [(1995, 2003.5), (2002.5, 2004), (2001, 2007.3), (2008, 2020), (2014, 2030), (1990, 1995)],
)
def test_the_change_between_any_two_years_is_that_of_dense_algebra(start, end):
    found = tuple(map(tuple, rows(500, 0.93, [0, 1, 2, 5, 6, 9, 11])))
    walk = Walk(found, counting_error=True)
    change = walk.log_change(end - start, end)
    for part in (10, 60, 90):
        mean, variance = by_dense_algebra(found, start, end, walk.fits.share[part])
        assert change.centres[part] == pytest.approx(mean)
        scatter = walk.fits.scatter[part] / walk.freedom
        assert change.scales[part] ** 2 == pytest.approx(variance * scatter, rel=1e-6)


def test_many_series_at_once_agree_with_each_alone():
    series = [*simulated(6, 30, 1, missing=0.3)[0], *simulated(4, 7, 2)[0]]
    found = [tuple(map(tuple, each["counts"])) for each in series]
    windows = np.array([min(10.5, own[-1][0] - own[0][0]) for own in found])
    together = Walks(found).log_change(windows).quantiles([0.025, 0.5, 0.975])
    for own, window, quantiles in zip(found, windows, together, strict=True):
        alone = Walk(own, counting_error=True).log_change(window)
        assert quantiles == pytest.approx(
            [alone.quantile(q) for q in (0.025, 0.5, 0.975)], abs=1e-4
        )


@pytest.mark.parametrize("as_colonies", [False, True])
def test_a_steady_fall_gives_the_same_reduction_in_every_window(as_colonies):
    slight = [1 + (w - 1) / 50 for w in WOBBLE]
    a, b = (rows(first, 0.96, range(24), slight) for first in (3000, 1000))
    values = (of(A=a, B=b[::2]) if as_colonies else {"counts": a}) | {"generation_length": 6}
    found = results(values | {"assessment_year": 2027, "unit": "pairs"})
    falls = found.reduction, found.future_reduction.median, found.steepest_reduction.median
    assert falls == pytest.approx([1 - 0.96**18] * 3, abs=0.003)
    assert (found.forecast_years, found.future_reduction.years) == (4, (2027, 2045))
    assert found.mature_animals == pytest.approx(2 * (3000 + 1000 * as_colonies) * 0.96**27, 0.01)
    assert {red_list.likeliest(each) for each in (found.a2, found.a3, found.a4)} == {"EN"}


def test_a4_finds_the_steepest_window_that_holds_both_past_and_future():
    counts = [*rows(1000, 1, range(16)), *rows(1000 / 0.8**15, 0.8, range(16, 21))]
    p = Counts(counts=counts)
    found, course = run(p).results, course_of(p)
    medians = {end: red_list.reduction(course, 10, end).median for end in range(2021, 2030)}
    assert found.steepest_reduction.median == max(medians.values()) > found.reduction
    assert found.steepest_reduction.years[1] == max(medians, key=medians.get)


def test_an_earlier_assessment_takes_the_numbers_of_its_own_year():
    values = {"counts": rows(400, 0.85, range(24)), "unit": "adults"}
    then, now = results(values | {"assessment_year": 2005}), results(values)
    assert [red_list.likeliest(each.d) for each in (then, now)] == ["EN", "CR"]
    assert (then.extrapolated_years, then.change) == (5, now.change)
