"""Where the mature animals are heading after the horizon, under the threats and actions as set."""

import math

import numpy as np

from ..matrix.counting import unit_weights
from ..matrix.spectrum import perron_root, reached_from
from ._density import crowding_strength
from .environment import RandomEnvironment, environment_of
from .parameters import Risk
from .simulation import simulate
from .threats import ceiling_at, spared_by_threats
from .units import released_females
from .vital_rates import under_actions

_FURTHER_FALL, _STILL_FALLING = 0.9, 0.75
_FURTHER_STEPS = 200


def long_run_mature(
    p: Risk, years: RandomEnvironment, stochastic_growth: float | None = None
) -> float | None:
    """Their typical number in the end: 0 in a decline, and None where nothing limits them.

    It comes from the mean matrix, slowed by the mean logarithm of what catastrophes spare and,
    given `stochastic_growth`, by what bad years cost. The luck of small numbers is left out, and
    so are the actions that end. Where the rates depend on the numbers it has to be simulated, and
    is None until `stochastic_growth` is given. It is None too where the goal is fewer animals.
    """
    if p.goal == "reduce":
        return None
    if p.removing.size or crowding_strength(p, years) or any(own.number for own in p.own_actions):
        return None if stochastic_growth is None else _simulated_further(p, years)
    room = None if p.ceiling is None else ceiling_at(p, math.inf)
    p = p.with_only(*(name for name in p.actions if p.period_of(name)[1] == math.inf))
    usual = perron_root(years.mean.matrix)
    spared = spared_by_threats(p, years.mature)
    if stochastic_growth is not None and usual > 0:
        spared *= min(1, math.exp(stochastic_growth) / usual)
    matrix = spared[:, None] * under_actions(years.mean, p).matrix
    # Stages past breeding may outlast the rest, but add no mature animals.
    weights = unit_weights(p, years.mature)
    maturing = reached_from(matrix.T, weights > 0)
    matrix = matrix[maturing][:, maturing]
    if not maturing.any() or perron_root(matrix) > 1 - 1e-9:
        return room
    kept_up = np.linalg.solve(np.eye(len(matrix)) - matrix, released_females(p)[maturing])
    return min(float(kept_up @ weights[maturing]), math.inf if room is None else room)


def _simulated_further(p: Risk, years: RandomEnvironment) -> float | None:
    """The median of a few runs, long after the horizon. 0 if it is still falling then."""
    later = {"years": (p.steps + _FURTHER_STEPS) * p.time_step, "runs": 21, "demographic": False}
    mature = simulate(p.model_copy(update=later), years).median_mature
    before, last = (float(own.mean()) for own in np.split(mature[-_FURTHER_STEPS // 2 :], 2))
    if last < 1 or last < _STILL_FALLING * before:
        return 0.0
    return None if p.ceiling is None and last > before / _FURTHER_FALL else last


def falls_further(p: Risk, last: float, long_run: float) -> bool:
    """Whether the `last` number falls by a tenth or more, and not because the room is all lost."""
    keeps_room = p.ceiling is None or ceiling_at(p, math.inf) > 0
    return bool(keeps_room and last >= 1 and long_run <= _FURTHER_FALL * last)


def cause_of_dying_out(p: Risk, stochastic_growth: float | None) -> str:
    """Where `long_run_mature` is 0, the first thing without which it would not be.

    That is the key of an action that ends, or "removals", "hunting" or "catastrophes"; or else
    "rates".
    """
    ending = (key for key in p.actions if p.period_of(key)[1] < math.inf)
    without = {key: p.with_terms(key, until=None) for key in ending}
    without |= {"removals": p.with_terms("removals", size=0)} if p.removing.size else {}
    without["hunting"] = p.model_copy(update={"adult_hunting": 0, "hunting": None})
    without["catastrophes"] = p.model_copy(update={"catastrophe_odds": 0})
    for cause, spared in without.items():
        if long_run_mature(spared, environment_of(p), stochastic_growth) != 0:
            return cause
    return "rates"
