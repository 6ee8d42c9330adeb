"""The simulation follows whole females. These weights turn them into the unit that is counted."""

import numpy as np

from ..catalogue import Array
from ..matrix.counting import unit_weights
from .environment import environment_of
from .parameters import Risk


def per_female(p: Risk) -> float:
    """What one female stands for: herself, or with both sexes counted her share of males too."""
    return float(unit_weights(p, np.ones(p.size))[0])


def counted_weights(p: Risk, mature: Array) -> Array:
    """What one animal of each stage adds towards the threshold.

    That is the stages that are marked as counted; or else the unit, or with no unit every stage.
    """
    if p.counted is None and p.unit != "unstated":
        return unit_weights(p, mature)
    return np.array(p.counted or [1.0] * p.size) * per_female(p)


def released_females(p: Risk) -> Array:
    """For each stage, those released in one step that live to join it."""
    released = np.zeros(p.size)
    for stage, a_year in (kind.releases(p) for kind in p.kinds_on if kind.releases):
        released[stage - 1] += a_year * p.time_step / per_female(p)
    return released


def counts_adults_only(p: Risk) -> bool:
    """Whether the threshold counts the mature animals, in the unit, and no others."""
    mature = environment_of(p).mature
    return np.array_equal(counted_weights(p, mature), unit_weights(p, mature))


def counts_everyone(p: Risk) -> bool:
    return bool(counted_weights(p, environment_of(p).mature).all())
