"""Where the mature animals are heading after the horizon, under the threats and actions as set."""

import math

import numpy as np

from ..matrix.counting import unit_weights
from ..matrix.life_cycle import protected
from ..matrix.spectrum import perron_root, reached_from
from .parameters import Risk
from .threats import ceiling_at, spared_by_threats
from .units import released_females
from .years import Years


def long_run_mature(p: Risk, years: Years, stochastic_growth: float | None = None) -> float | None:
    """Their typical number in the end: 0 in a decline, and None where nothing limits them.

    It comes from the mean matrix, slowed by the mean logarithm of what catastrophes spare and,
    given `stochastic_growth`, by what bad years cost. The luck of small numbers is left out, and
    so are the actions that end.
    """
    room = None if p.ceiling is None else ceiling_at(p, math.inf)
    p = p.with_only(*(name for name in p.actions if p.period_of(name)[1] == math.inf))
    usual = perron_root(years.mean.matrix)
    spared = spared_by_threats(p, years.mature)
    if stochastic_growth is not None and usual > 0:
        spared *= min(1, math.exp(stochastic_growth) / usual)
    matrix = spared[:, None] * protected(years.mean, p).matrix
    # Stages past breeding may outlast the rest, but add no mature animals.
    weights = unit_weights(p, years.mature)
    maturing = reached_from(matrix.T, weights > 0)
    matrix = matrix[maturing][:, maturing]
    if not maturing.any() or perron_root(matrix) > 1 - 1e-9:
        return room
    kept_up = np.linalg.solve(np.eye(len(matrix)) - matrix, released_females(p)[maturing])
    return min(float(kept_up @ weights[maturing]), math.inf if room is None else room)
