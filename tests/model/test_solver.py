import math
from concurrent.futures import ThreadPoolExecutor

import numpy as np
import pytest
from scipy.special import lambertw

from model import habitat, hunting
from model.refusal import OutOfTime, time_limit
from model.solver import solve, time_grid
from tests.model.by_steps import by_steps


def lagged_growth(_time, _now, then):
    return [then[0]]


@pytest.mark.parametrize("delay", [0.03, 0.099, 0.1, 0.37, 1, math.pi, 20])
def test_a_delay_matches_its_closed_form(delay):
    times = np.linspace(0, 4, 17)
    exact = [
        1
        + sum((t - (k - 1) * delay) ** k / math.factorial(k) for k in range(1, 2 + int(t / delay)))
        for t in times
    ]
    assert solve(lagged_growth, [1], times, delay=delay)[0] == pytest.approx(exact, rel=1e-5)


@pytest.mark.parametrize("delay", [1e-12, 1e-8, 1e-5, 1e-3])
def test_a_tiny_delay_grows_at_lamberts_rate(delay):
    early, late = solve(lagged_growth, [1], [10, 50], delay=delay)[0]
    assert math.log(late / early) / 40 == pytest.approx(lambertw(delay).real / delay, rel=1e-6)


def test_a_jump_in_the_rates_is_taken_exactly():
    found = solve(
        lambda time, now, _then: [now[0] if time < 1.234 else -now[0]], [1], [3], kinks=[1.234]
    )
    assert found[0, 0] == pytest.approx(math.exp(1.234 - 1.766), rel=1e-6)


def test_times_may_repeat_and_come_in_any_order():
    found = solve(lambda _time, now, _then: now, [1], [2, 0, 1, 2])[0]
    assert found == pytest.approx(np.exp([2, 0, 1, 2]), rel=1e-6)


def test_a_stiff_layer_in_the_past_is_resolved():
    def rates(_time, now, then):
        return [then[1] - 0.1 * now[0], 1e4 * (1 - now[1])]

    times = [0.5, 2.001, 2.1, 9]
    assert solve(rates, [1, 1e4], times, delay=2) == pytest.approx(
        by_steps(rates, [1, 1e4], times, 2), rel=1e-5
    )


@pytest.mark.parametrize("years", [1, 7.5, 50, 399, 2000])
def test_the_grid_holds_every_whole_year_and_the_horizon(years):
    assert {*range(int(years) + 1), years} <= set(time_grid(years).tolist())


def test_threads_do_not_disturb_one_another():
    jobs = [
        (model, model.parameters.parse({"delay": delay / 2}))
        for delay in range(12)
        for model in (hunting.MODEL, habitat.MODEL)
    ]

    def females(job):
        return job[0].run(job[1]).series["females_low"].tolist()

    with ThreadPoolExecutor(8) as threads:
        assert list(threads.map(females, jobs)) == list(map(females, jobs))


def test_the_time_limit_reaches_inside_the_solver():
    with pytest.raises(OutOfTime), time_limit(-1):
        solve(lagged_growth, [1], [10], delay=1)
