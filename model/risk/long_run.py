"""Where the mature animals are heading after the horizon, under the threats and actions as set."""

import math

import numpy as np

from ..catalogue import Array
from ..matrix.counting import unit_weights
from ..matrix.life_cycle import protected
from ..matrix.spectrum import perron_root, reached_from
from .parameters import Risk
from .threats import ceiling_at, unhunted_shares
from .units import released_females
from .years import Years


def _typical_matrix(p: Risk, years: Years, stochastic_growth: float | None) -> Array:
    usual = perron_root(years.mean.matrix)
    spared = (1 - p.catastrophe_kill) ** (p.catastrophe_odds * p.time_step)
    if stochastic_growth is not None and usual > 0:
        spared *= min(1, math.exp(stochastic_growth) / usual)
    matrix: Array = protected(years.mean, p).matrix
    return spared * unhunted_shares(p, years.mature)[:, None] * matrix


def growth_today(p: Risk, years: Years, stochastic_growth: float | None = None) -> float:
    """Yearly log growth under the threats and with no action, to set against past counts."""
    growth = perron_root(_typical_matrix(p.with_only(), years, stochastic_growth))
    return math.log(growth) / p.time_step if growth > 0 else -math.inf


def long_run_mature(p: Risk, years: Years, stochastic_growth: float | None = None) -> float | None:
    """Their typical number in the end: 0 in a decline, and None where nothing limits them.

    It comes from the mean matrix, slowed by the mean logarithm of what catastrophes spare and,
    given `stochastic_growth`, by what bad years cost. The luck of small numbers is left out.
    """
    matrix = _typical_matrix(p, years, stochastic_growth)
    # Stages past breeding may outlast the rest, but add no mature animals.
    weights = unit_weights(p, years.mature)
    maturing = reached_from(matrix.T, weights > 0)
    matrix = matrix[maturing][:, maturing]
    room = None if p.ceiling is None else ceiling_at(p, math.inf)
    if not maturing.any() or perron_root(matrix) > 1 - 1e-9:
        return room
    kept_up = np.linalg.solve(np.eye(len(matrix)) - matrix, released_females(p)[maturing])
    return min(float(kept_up @ weights[maturing]), math.inf if room is None else room)
