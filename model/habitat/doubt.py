"""What draws from the ranges say of the females: how many are left, and whether they fall far."""

import math

import numpy as np

from ..catalogue import Array, Doubt, Outcome
from ..fitting import apply_fit
from ..language import N_
from ..solver import ROUGH, time_grid
from .balance import long_run_females
from .dynamics import areas, predict, project
from .parameters import Habitat

_KEPT = 0.7
"""What is left after the fall that the conclusions name."""


def lasting_females(p: Habitat, elapsed: Array, females: Array) -> Array:
    """Midway between the rows of `females`, and 0 once a habitat is gone.

    What the equations give from then on is no forecast.
    """
    gone_after = min(area.gone_after or math.inf for area in areas(p))
    return np.where(elapsed < gone_after, females.mean(axis=0), 0.0)


def _falls_far(p: Habitat, estimate: str, females: Array) -> bool:
    """By the horizon, or in the long run."""
    undying = not p.death_rate and not p.recruitment
    long_run = math.inf if undying else long_run_females(p, estimate)
    return bool(females[0] and min(females[-1], long_run) <= _KEPT * females[0])


def _outcome(parameters: Habitat) -> Outcome:
    p, _fit = apply_fit(predict, parameters)
    elapsed = time_grid(p.years, 50)
    low, high = females = project(p, elapsed, ROUGH)[::2]
    both = low + high
    if not both[0]:
        conclusion = ""
    elif _falls_far(p, "low", low) or _falls_far(p, "high", high) or both[0] >= 1 > both.min():
        conclusion = N_("females fall by 30% or more")
    else:
        conclusion = N_("females avoid a lasting fall of 30% or more")
    future = lasting_females(p, elapsed, females)
    return Outcome(float(future[-1]), conclusion, p.start_year + elapsed, future)


DOUBT = Doubt("final_females", _outcome)
