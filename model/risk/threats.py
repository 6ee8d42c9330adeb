"""Hunting, catastrophes and the shrinking room, which are all given per year."""

import math
from collections.abc import Sequence

import numpy as np

from ..catalogue import Array
from ..matrix.counting import unit_weights
from .environment import environment_of
from .parameters import Risk
from .units import counted_weights, per_female

_IGUANA_MIDYEAR_STAGES = np.array([0, 2, 4])
"""Eggs and juveniles 1 and 3, which come and go between two censuses."""


def unhunted_shares(p: Risk, mature: Array) -> Array:
    """For each stage, the share of those arriving in it that hunters leave in one step."""
    hunted = 1 - (1 - np.array(p.hunting or [0] * p.size)) * (1 - p.adult_hunting * mature)
    uncut = math.prod(1 - kind.cuts_hunting(p) for kind in p.kinds_on if kind.cuts_hunting)
    left = 1 - hunted * uncut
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


def _pauses_in_loss(p: Risk) -> list[tuple[float, float]]:
    """The years in which habitat loss halts and resumes, in order and without overlap."""
    pauses: list[tuple[float, float]] = []
    for halts, resumes in sorted(map(p.period_of, p.halting)):
        if pauses and halts <= pauses[-1][1]:
            halts, earlier_end = pauses.pop()
            resumes = max(resumes, earlier_end)
        pauses.append((halts, resumes))
    return pauses


def ceilings(p: Risk, years: Array) -> Array:
    """The room for mature animals at each of these years from the start, which may be infinite."""
    assert p.ceiling is not None
    if not p.habitat_loss:
        return np.full(len(years), p.ceiling, dtype=float)
    years_of_loss, since = np.zeros(len(years)), 0.0
    for halts, resumes in [*_pauses_in_loss(p), (math.inf, math.inf)]:
        if since < math.inf:
            years_of_loss += np.maximum(0, np.minimum(years, halts) - since)
        since = resumes
    return p.ceiling * np.maximum(0, 1 - p.habitat_loss * years_of_loss)


def ceiling_at(p: Risk, year: float) -> float:
    """The room for mature animals, this many years from the start."""
    return float(ceilings(p, np.array([year]))[0])


def room_runs_out(p: Risk, mature: Array) -> float | None:
    """The year in which habitat loss leaves too little room, or None if it never does.

    That is the threshold where only mature stages count towards it, and else one female.
    """
    if not (p.ceiling and p.habitat_loss) or p.goal == "reduce":
        return None
    only_mature = not (counted_weights(p, mature) > unit_weights(p, mature)).any()
    least = max(p.threshold if only_mature else 0, per_female(p))
    year = max(0.0, 1 - least / p.ceiling) / p.habitat_loss
    for halts, resumes in _pauses_in_loss(p):
        if year >= halts:
            year = year + resumes - halts
    return None if year == math.inf else year


def room_runs_out_under(p: Risk, plan: Sequence[str]) -> float | None:
    """As `room_runs_out`, with only the actions of that plan."""
    return room_runs_out(p.with_only(*plan), environment_of(p).mature)
