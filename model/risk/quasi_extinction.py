"""Quasi-extinction: when a run counts as lost."""

import numpy as np

from ..catalogue import Array
from .parameters import Risk
from .units import counted_weights, released_females


def loss_weights(p: Risk, mature: Array) -> Array:
    """What one animal of each stage adds towards `loss_threshold`."""
    return counted_weights(p, mature) if p.threshold else np.ones(p.size)


def loss_threshold(p: Risk) -> float:
    """A threshold of 0 means dying out: less than one female is left, in all stages together."""
    return p.threshold or 1


def first_tested_step(p: Risk, start: Array, mature: Array) -> int:
    """0, unless releases are to lift a `start` that is below the threshold: then the last one's."""
    if not p.releasing or not released_females(p).any():
        return 0
    if start @ loss_weights(p, mature) >= loss_threshold(p) * (1 - 1e-12):
        return 0
    periods = (p.action(key).steps_in_force(*p.timeline) for key in p.releasing)
    return max((steps.stop for steps in periods if steps), default=0)
