"""How often each share of shade gives the wanted sons, over draws from the ranges."""

import numpy as np

from ..catalogue import Array
from ..refusal import InputError, check_time
from ..uncertainty import drawn
from . import DRAWS
from .parameters import Beach
from .season import hatchlings

SHADES = np.arange(101) / 100
NEARLY_ALWAYS = 0.9


def how_often_enough(p: Beach) -> Array:
    """For each of the `SHADES`, the share of the draws in which sons reach the share wanted.

    They are the verdict's own draws. `p` must have a range.
    """
    enough = []
    for trial in drawn(p, DRAWS)[1]:
        check_time()
        if not isinstance(trial, InputError):
            live = hatchlings(trial, trial.warming, SHADES)
            enough.append(live.male_share >= trial.wanted_male_share)
    return np.asarray(np.mean(enough, axis=0))


def safe_shade(how_often: Array) -> float | None:
    """The least of the `SHADES` that is enough in 9 draws of 10. None if none is."""
    safe = SHADES[how_often >= NEARLY_ALWAYS]
    return float(safe[0]) if safe.size else None
