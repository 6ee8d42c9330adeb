"""Where the mature animals are heading after the horizon, under the threats and actions as set."""

import math

import numpy as np

from ..matrix.life_cycle import protected
from ..matrix.spectrum import perron_root, reached_from
from .parameters import Risk
from .threats import ceiling_at, unhunted_shares
from .years import Years


def long_run_mature(p: Risk, years: Years, stochastic_growth: float | None = None) -> float | None:
    """Their typical number in the end: 0 in a decline, and None where nothing limits them.

    It comes from the mean matrix, slowed by the mean logarithm of what catastrophes spare and,
    given `stochastic_growth`, by what bad years cost. The luck of small numbers is left out.
    """
    usual = perron_root(years.mean.matrix)
    spared = (1 - p.catastrophe_kill) ** (p.catastrophe_odds * p.time_step)
    if stochastic_growth is not None and usual > 0:
        spared *= min(1, math.exp(stochastic_growth) / usual)
    matrix = spared * unhunted_shares(p, years.mature)[:, None] * protected(years.mean, p).matrix
    # Stages past breeding may outlast the rest, but add no mature animals.
    maturing = reached_from(matrix.T, years.mature > 0)
    matrix = matrix[maturing][:, maturing]
    room = None if p.ceiling is None else ceiling_at(p, math.inf)
    if not maturing.any() or perron_root(matrix) > 1 - 1e-9:
        return room
    released = p.releases * p.time_step * (np.arange(p.size) == p.release_stage - 1)
    kept_up = np.linalg.solve(np.eye(len(matrix)) - matrix, released[maturing])
    return min(float(kept_up @ years.mature[maturing]), math.inf if room is None else room)
