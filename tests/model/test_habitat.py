import math

import numpy as np
import pytest

from model import habitat
from model.habitat import Habitat
from model.habitat.balance import Conditions, calibrated_densities
from model.refusal import InputError
from tests.model.by_steps import by_steps


@pytest.mark.parametrize("delay", [0, 0.05, 1.7])
def test_it_is_right_when_the_habitat_goes_and_comes_back(delay):
    p = Habitat(
        swamp_loss_rate=2,
        beach_loss_rate=0.3,
        response=1,
        loss_end_year=2007,
        delay=delay,
        response_delay=1.5,
        swamp_restoration_rate=4,
        beach_restoration_rate=0.1,
        years=12,
    )
    gone = 10.91 * 0.999 / 2

    def area(first, loss, gain, time):
        return min(first, max(first - loss * min(time, 7), first / 1000) + gain * max(0, time - 7))

    def rates(time, now, then):
        deaths = 0.04 * math.exp(2 * (time - 1.5 < gone))
        return (
            0.02 * then[1] * (1 - now[0] / (4962 * area(10.91, 2, 4, time))) - deaths * now[0],
            5.6 * now[0] * (1 - now[1] / (113863 * area(1.09, 0.3, 0.1, time))),
        )

    years, kinks = np.arange(13), [gone, gone + 1.5, 1.09 * 0.999 / 0.3, 7, 7 + gone / 2]
    expected = by_steps(rates, [28912, 124111], years, delay, kinks, rtol=1e-8)
    output = habitat.run(p)
    at = output.series["time"].searchsorted(2000 + years)
    assert output.series["females_low"][at] == pytest.approx(expected[0], rel=1e-4)
    assert output.series["eggs_low"][at] == pytest.approx(expected[1], rel=1e-4)
    assert output.results.beach_gone_year == pytest.approx(2000 + 1.09 * 0.999 / 0.3)


def test_the_population_settles_at_the_stable_node():
    output = habitat.run(Habitat(years=1000, delay=3))
    empty, settled = output.results.equilibria_low
    assert [output.series[name][-1] for name in ("females_low", "eggs_low")] == pytest.approx(
        settled.state
    )
    assert (empty.stable, settled.stable) == (False, True)
    assert empty.eigenvalues.real.prod() == pytest.approx(-0.02 * 5.6)


def test_calibration_makes_a_census_a_balance():
    p = Habitat(females_low=800, eggs_low=5000, swamp_area=3, swamp_loss_rate=0, beach_loss_rate=0)
    series = habitat.run(p.changed(calibrated_densities(p))).series
    assert series["females_low"] == pytest.approx(800)
    assert calibrated_densities(Habitat())["swamp_density_high"] == pytest.approx(7130, abs=1)


def test_a_census_that_cannot_balance_is_refused():
    with pytest.raises(InputError, match="cannot be a balance"):
        calibrated_densities(Habitat(eggs_low=100))


def test_limitation_is_the_elasticity_to_the_swamp():
    before, after = (Conditions(0.02, 5.6, 0.04, swamp, 25000) for swamp in (27000, 27000.027))
    assert (after.females / before.females - 1) / 1e-6 == pytest.approx(
        before.swamp_limitation, rel=1e-4
    )


def test_the_latest_stop_is_just_in_time():
    stop = habitat.latest_stop(Habitat(), 0.5)

    def left(year):
        series = habitat.run(Habitat(loss_end_year=year)).series
        return (series["females_low"][-1] + series["females_high"][-1]) / (28912 + 46913)

    assert left(stop - 0.01) > 0.5 > left(stop + 0.01)


def test_map_cells_equal_single_runs():
    found = habitat.restoration_map(Habitat())
    for row, column in ((0, 0), (2, 3), (-1, -2)):
        rates = {
            "swamp_restoration_rate": found.y[row],
            "beach_restoration_rate": found.y[row] * 1.09 / 10.91,
        }
        output = habitat.run(Habitat(loss_end_year=found.x[column], **rates))
        middle = (output.series["females_low"][-1] + output.series["females_high"][-1]) / 2
        gone = output.results.beach_gone_year is not None
        assert found.values[row, column] == pytest.approx([middle, float(gone)], rel=1e-3)
