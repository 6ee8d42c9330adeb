import math

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st

from model import hunting
from model.hunting import Hunting, thresholds
from model.hunting.dynamics import MATINGS
from tests.model.by_steps import by_steps


def late_growth(p):
    females = hunting.run(p.changed({"years": 900 if p.effort < 0.2 else 400})).series[
        "females_low"
    ]
    return math.log(females[-1] / females[-101]) / 100


@given(
    mating=st.sampled_from(list(MATINGS)),
    effort=st.floats(0.01, 0.5),
    growth=st.floats(0, 0.2),
    delay=st.sampled_from([0, 0.7, 3, 11]),
    males=st.floats(0, 0.2),
    cut=st.floats(0, 1),
)
def test_it_matches_an_independent_solution(mating, effort, growth, delay, males, cut):
    values = {"mating": mating, "effort": effort, "effort_growth": growth, "delay": delay}
    p = Hunting(
        **values, year_round_males=males, enforcement_year=2012.5, enforcement_cut=cut, years=25
    )

    def rates(time, now, then):
        hunted = effort / (effort + (1 - effort) * math.exp(-growth * min(time, 12.5)))
        hunted *= 1 - cut * (time > 12.5)
        recruits = 0.11 * (1 - hunted) * MATINGS[mating](*then)
        return recruits - (0.04 + males) * now[0], recruits - (0.04 + hunted) * now[1]

    expected = by_steps(rates, [57823 / 2.2, 57823 * 1.2 / 2.2], [25], delay, [12.5], "DOP853")
    series = hunting.run(p).series
    assert [series["males_low"][-1], series["females_low"][-1]] == pytest.approx(
        expected[:, 0], rel=1e-5
    )


@pytest.mark.parametrize("mating", MATINGS)
@pytest.mark.parametrize("delay", [0, 3])
@pytest.mark.parametrize("effort", [0.02, 0.08, 0.4])
def test_the_long_run_rate_is_what_a_long_run_shows(mating, delay, effort):
    p = Hunting(mating=mating, delay=delay, effort=effort, year_round_males=0.01)
    assert thresholds.growth_rate(p, p.effort) == pytest.approx(late_growth(p), abs=2e-4)


@pytest.mark.parametrize("mating", MATINGS)
def test_the_smallest_cut_is_just_enough(mating):
    p = Hunting(mating=mating, effort=0.031, effort_growth=0.1384, delay=3, enforcement_year=2020)
    cut = hunting.run(p).results.smallest_cut
    less, more = (late_growth(p.changed({"enforcement_cut": cut + gap})) for gap in (-1e-3, 1e-3))
    assert less < 0 < more


def test_no_cut_helps_where_deaths_outrun_births():
    assert hunting.run(Hunting(death_rate=0.2)).results.smallest_cut is None


@pytest.mark.parametrize("delay", [0, 3])
def test_the_sex_ratio_vanishes_just_past_its_threshold(delay):
    p = Hunting(delay=delay, years=2000)
    limit = hunting.run(p).results.ratio_collapse_effort
    below, above = (hunting.run(p.changed({"effort": limit + gap})) for gap in (-0.01, 0.01))
    assert below.series["sex_ratio"][-1] == pytest.approx(below.results.settled_sex_ratio, rel=1e-4)
    assert above.series["sex_ratio"][-1] < 1e-6
    assert above.results.settled_sex_ratio == 0


def test_other_matings_have_no_thresholds_and_say_so():
    output = hunting.run(Hunting(mating="harmonic"))
    assert (output.results.collapse_effort, output.results.ratio_collapse_effort) == (None, None)
    assert "more matings than there are females" in output.warnings[0]


def test_map_cells_equal_single_runs():
    p = Hunting(effort=0.031, effort_growth=0.1384, delay=3)
    found = hunting.enforcement_map(p)
    for row, column in ((0, 0), (-2, 1), (3, -1)):
        cell = {"enforcement_year": found.x[column], "enforcement_cut": found.y[row]}
        females = hunting.run(p.changed(cell)).series["females_low"]
        assert found.values[row, column] == pytest.approx(females[-1] / females[0], rel=1e-3)


def test_runaway_growth_is_named_and_leaves_the_ratio_finite():
    output = hunting.run(Hunting(birth_rate=20, years=100))
    assert "too large to hold" in output.warnings[-1]
    assert np.isfinite(output.series["sex_ratio"]).all()


def test_year_round_hunting_is_cut_from_the_enforcement_year():
    hunted = {"year_round_males": 0.3, "year_round_females": 0.2, "year_round_cut": 0.75}
    females = hunting.run(Hunting(effort=0, enforcement_year=2010, **hunted)).series["females_low"]
    assert math.log(females[-1] / females[0]) == pytest.approx(0.07 * 50 - 0.2 * 10 - 0.05 * 40)


@pytest.mark.parametrize("mating", MATINGS)
def test_females_hold_steady_at_the_bearable_year_round_hunting(mating):
    p = Hunting(mating=mating, effort=0.02, delay=3, year_round_males=0.03)
    limit = hunting.run(p).results.bearable_year_round
    assert late_growth(p.changed({"year_round_females": limit})) == pytest.approx(0, abs=1e-6)


def test_a_cut_that_misses_year_round_hunting_says_so():
    p = Hunting(year_round_females=0.1, enforcement_year=2010, enforcement_cut=0.5)
    assert "Year-round hunting is cut by 0%" in hunting.run(p).warnings[0]
