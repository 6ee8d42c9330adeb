"""Hunting, catastrophes and the shrinking room, which are all given per year."""

import math

import numpy as np

from ..catalogue import Array
from ..matrix.counting import unit_weights
from .parameters import Risk
from .units import counted_weights, per_female

_IGUANA_MIDYEAR_STAGES = np.array([0, 2, 4])
"""Eggs and juveniles 1 and 3, which come and go between two censuses."""


def unhunted_shares(p: Risk, mature: Array) -> Array:
    """For each stage, the share of those arriving in it that hunters leave in one step."""
    hunted = 1 - (1 - np.array(p.hunting or [0] * p.size)) * (1 - p.adult_hunting * mature)
    left = 1 - hunted * (1 - p.hunting_cut)
    if p.is_iguana:
        # What is taken in its season is missing from the next stage at the census.
        left[_IGUANA_MIDYEAR_STAGES + 1] *= left[_IGUANA_MIDYEAR_STAGES]
    return left**p.time_step


def spared_by_threats(p: Risk, mature: Array) -> Array:
    """As `unhunted_shares`, less the toll of catastrophes in a typical step: their mean log."""
    spared: float = (1 - p.catastrophe_kill) ** (p.catastrophe_odds * p.time_step)
    return spared * unhunted_shares(p, mature)


def years_begun(step: int, time_step: float) -> int:
    """How many years begin during a step. Each of them may bring a catastrophe."""
    return math.ceil((step + 1) * time_step - 1e-6) - math.ceil(step * time_step - 1e-6)


def outliving_catastrophes(p: Risk, years: int, random: np.random.Generator) -> Array:
    """For each run, the share of animals that this many years' catastrophes spare."""
    struck = random.random((years, p.runs)) < p.catastrophe_odds
    spared = np.where(struck, 1 - p.catastrophe_kill, 1.0)
    return spared[0] if years == 1 else spared.prod(axis=0)


def _pause_in_loss(p: Risk) -> tuple[float, float]:
    """The years in which habitat loss halts and resumes. Each is infinite if it never does."""
    is_halted = p.halt_loss and "halt_loss" not in p.set_aside
    return p.period_of("halt_loss") if is_halted else (math.inf, math.inf)


def ceiling_at(p: Risk, year: float) -> float:
    """The room for mature animals, this many years from the start."""
    assert p.ceiling is not None
    halts, resumes = _pause_in_loss(p)
    years_of_loss = min(year, halts) + (year - resumes if year > resumes else 0)
    return p.ceiling * max(0, 1 - p.habitat_loss * years_of_loss) if p.habitat_loss else p.ceiling


def room_runs_out(p: Risk, mature: Array) -> float | None:
    """The year in which habitat loss leaves too little room, or None if it never does.

    That is the threshold where only mature stages count towards it, and else one female.
    """
    if not (p.ceiling and p.habitat_loss):
        return None
    only_mature = not (counted_weights(p, mature) > unit_weights(p, mature)).any()
    least = max(p.threshold if only_mature else 0, per_female(p))
    year = max(0.0, 1 - least / p.ceiling) / p.habitat_loss
    halts, resumes = _pause_in_loss(p)
    if year < halts:
        return year
    return None if resumes == math.inf else year + resumes - halts
