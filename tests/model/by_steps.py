"""An independent solver: `solve_ivp` by the method of steps. The benchmarks time it too."""

from bisect import bisect_right
from itertools import pairwise

import numpy as np
from scipy.integrate import solve_ivp


def by_steps(rates, initial, times, delay=0.0, kinks=(), method="Radau", rtol=1e-9, atol=1e-12):
    end = max(times)
    stops = np.unique(
        [0, end, *(k for k in kinks if 0 < k < end), *np.arange(0, end, delay or end)]
    )
    starts, pieces, state = [], [], initial

    def at(time):
        return initial if time <= 0 or not pieces else pieces[bisect_right(starts, time) - 1](time)

    for start, stop in pairwise(stops):

        def inside(time, now, start=start, stop=stop):
            time = min(max(time, start + 1e-11), stop - 1e-11)
            return rates(time, now, at(time - delay) if delay else now)

        found = solve_ivp(
            inside, (start, stop), state, method, dense_output=True, rtol=rtol, atol=atol
        )
        starts.append(start)
        pieces.append(found.sol)
        state = found.y[:, -1]
    return np.array([at(time) for time in times]).T
