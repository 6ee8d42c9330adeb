"""A turtle beach, against closed forms and against running just either side of what it advises."""

import math

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st

from model import beach
from model.beach import Beach
from model.beach.season import hatchlings
from model.refusal import InputError
from model.uncertainty import uncertainty

BEACHES = st.builds(
    Beach,
    nests=st.lists(st.tuples(st.floats(26, 36), st.floats(1, 3000)), min_size=1, max_size=6),
    pivotal_temperature=st.floats(28, 31),
    transitional_range=st.floats(0.2, 6),
    warming=st.floats(0, 4),
    shade_cooling=st.floats(0.1, 4),
    shaded_share=st.floats(0, 1),
    wanted_male_share=st.floats(0.01, 0.6),
)
# Cooling first makes sons of the mild nest, and then saves the many daughters of the hot one.
HUMPED = Beach(nests=[(29.8, 100), (36, 5000)], transitional_range=0.6, wanted_male_share=0.4)


def results(p, **changes):
    return beach.run(p.changed(changes)).results


@pytest.mark.parametrize(("above", "daughters"), [(-1, 0.05), (0, 0.5), (1, 0.95)])
def test_the_transitional_range_runs_from_5_to_95_percent(above, daughters):
    p = Beach(nests=[(29 + above, 100)], pivotal_temperature=29, transitional_range=2)
    assert results(p).female_share == pytest.approx(daughters)
    assert results(p).breeding_females_per_male == pytest.approx(daughters / (1 - daughters) / 2)


def test_the_lethal_temperature_halves_hatching_and_every_heat_adds_to_it():
    p = Beach(nests=[(31, 100)], metabolic_heat=0.5, logger_error=0.2, warming=1)
    assert results(p).hatchlings == pytest.approx(43)


@given(BEACHES)
def test_a_beach_is_the_sum_of_its_nests_in_sun_and_shade(p):
    sons = total = 0
    for measured, eggs in p.nests:
        for share, cooler in ((1 - p.shaded_share, 0), (p.shaded_share, p.shade_cooling)):
            degrees = measured + p.warming - cooler
            live = share * eggs * 0.86 / (1 + math.exp(1.7 * (degrees - 32.7)))
            odds = 19 ** (2 * (degrees - p.pivotal_temperature) / p.transitional_range)
            sons, total = sons + live / (1 + odds), total + live
    found = results(p)
    assert (found.male_hatchlings, found.hatchlings) == pytest.approx((sons, total))


@given(BEACHES, st.floats(0.01, 0.99))
def test_the_shade_needed_is_enough_and_a_little_less_is_not(p, part):
    in_sun, in_shade = (results(p, shaded_share=share).male_share for share in (0, 1))
    between = in_sun + part * (in_shade - in_sun)
    for wanted in (p.wanted_male_share, *[between] * (1e-6 < in_sun + 1e-6 < between < 0.99)):
        needed = results(p, wanted_male_share=wanted).shade_needed
        if needed is None:
            assert (hatchlings(p, p.warming, np.linspace(0, 1, 21)).male_share < wanted).all()
            continue
        assert not needed or results(p, shaded_share=max(0, needed - 1e-4)).male_share < wanted
        assert results(p, shaded_share=needed and min(1, needed + 1e-4)).male_share >= wanted


@given(BEACHES | st.just(HUMPED))
def test_the_cooling_needed_is_enough_and_nothing_less_is(p):
    needed = results(p).cooling_needed
    cooled = results(p, warming=p.warming - (needed and needed + 1e-6), shaded_share=0)
    assert cooled.male_share >= p.wanted_male_share
    if needed > 1e-6:
        less = np.linspace(0, needed - 1e-6, 500)
        assert (hatchlings(p, p.warming - less, 0).male_share < p.wanted_male_share).all()


def test_the_first_of_several_crossings_is_found():
    assert results(HUMPED).cooling_needed < 1
    assert results(HUMPED, warming=-3).male_share < HUMPED.wanted_male_share


def test_one_nest_needs_the_cooling_of_the_closed_form():
    p = Beach(nests=[(33, 100)], pivotal_temperature=29, transitional_range=2)
    assert results(p, wanted_male_share=0.05).cooling_needed == pytest.approx(3)


def test_the_series_reach_the_results_when_the_warming_ends():
    p = Beach(warming=2, warming_years=20, years=30)
    output = beach.run(p)
    sons = output.series["male_hatchlings"]
    assert sons[[0, 10, 20, 30]] == pytest.approx(
        [results(p, warming=degrees).male_hatchlings for degrees in (0, 1, 2, 2)]
    )


def test_the_interval_of_one_range_is_the_model_at_its_ends():
    p = Beach(ranges=[("logger_error", -0.5, 0.5)])
    doubt = uncertainty(beach.MODEL, p)
    ends = [results(p, logger_error=error).female_share for error in (-0.5, 0, 0.5)]
    assert (doubt.draws, doubt.interval) == (512, pytest.approx(ends, abs=0.002))


@pytest.mark.parametrize("degrees", [0, 60])
def test_the_ends_of_the_limits_stay_finite(degrees):
    steep = {"transitional_range": 0.01, "hatching_steepness": 10, "lethal_temperature": 25}
    found = results(Beach(nests=[(degrees, 1)], warming=20, metabolic_heat=5, **steep))
    assert 0 <= found.female_share <= 1
    assert math.isfinite(found.cooling_needed)


def test_cold_nests_are_warned_of():
    (warning,) = beach.run(Beach(nests=[(21, 100), (29, 100)])).warnings
    assert warning.startswith("1 row of nests is below 25 °C")


@pytest.mark.parametrize(
    ("nests", "message"),
    [
        ([[29, 100], [86, 100]], "row 2: no nest is at 86 °C"),
        ([[29, -1]], "row 1, column 2"),
        ([[29, 0]], "at least one egg"),
        ([], "at least one egg"),
    ],
)
def test_what_is_no_nest_is_refused(nests, message):
    with pytest.raises(InputError, match=message):
        Beach.parse({"nests": nests})


def test_a_sample_of_nests_scales_to_the_whole_beach_and_keeps_its_shares():
    sample = Beach(nests=[(28.5, 90), (30.5, 110)], warming=0.5)
    few, whole = (beach.run(p).results for p in (sample, sample.changed({"total_nests": 50})))
    assert whole.male_hatchlings == pytest.approx(25 * few.male_hatchlings)
    for share in ("female_share", "hatching_success", "shade_needed"):
        assert getattr(whole, share) == pytest.approx(getattr(few, share))
