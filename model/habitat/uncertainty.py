"""What draws from the ranges say of the females: how many are left, and whether they fall far."""

import math

import numpy as np

from ..catalogue import Array, Doubt, Outcome
from ..field_data import ready_to_run
from ..language import N_
from ..solver import ROUGH, time_grid
from .balance import settled_females
from .dynamics import areas, project
from .parameters import Habitat
from .surveyed import FIELD_MODEL

_KEPT = 0.7
"""What is left after the fall that the conclusions name."""


def lasting_females(p: Habitat, elapsed: Array, females: Array) -> Array:
    """Midway between the rows of `females`, and 0 once a habitat is gone.

    What the equations give from then on is no forecast.
    """
    gone_after = min(area.gone_after or math.inf for area in areas(p))
    return np.where(elapsed < gone_after, females.mean(axis=0), 0.0)


def _falls_far(p: Habitat, females: Array) -> bool:
    """By the horizon or in the long run, or to less than one on the way even by both estimates."""
    settled = settled_females(p)
    lasting = females[-1] if settled is None else min(females[-1], settled)
    return bool(lasting <= _KEPT * females[0] or females[0] >= 0.5 > females.min())


def _outcome(parameters: Habitat) -> Outcome:
    p, _fit = ready_to_run(FIELD_MODEL, parameters)
    elapsed = time_grid(p.years, 50)
    females = project(p, elapsed, ROUGH)[::2]
    if not females[:, 0].any():
        conclusion = ""
    elif _falls_far(p, females.mean(axis=0)):
        conclusion = N_("females fall by 30% or more")
    else:
        conclusion = N_("females avoid a lasting fall of 30% or more")
    future = lasting_females(p, elapsed, females)
    return Outcome(float(future[-1]), conclusion, p.start_year + elapsed, future)


DOUBT = Doubt("final_females", _outcome)
