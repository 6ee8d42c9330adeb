"""Red List criteria A2, C1 and D from counts, as an indication and never as an assessment."""

import math
from dataclasses import dataclass
from functools import lru_cache

import numpy as np

from ..catalogue import Array
from ..life_history import LifeHistory
from ..matrix.demography import breeders_generation_steps, mature_growth, time_in_stages
from ..matrix.life_cycle import LifeCycle
from .futures import from_logs, futures
from .pace import present_drift
from .parameters import Counts
from .walk import Walk

CATEGORIES = ("CR", "EN", "VU")
A2_FALLS = (0.8, 0.5, 0.3)
C1_LIMITS = ((250, 0.25, 3, 1), (2500, 0.2, 5, 2), (10_000, 0.1, 10, 3))
"""Fewer mature animals than this, with this fall in so many years or generations, if longer."""
D_LIMITS = (50, 250, 1000)
MATURE_PER_UNIT = {"pairs": 2, "females": 2, "adults": 1}
_FURTHEST_AHEAD = 100
_LATELY = 5
"""In years. A fall that is going on now shows over these."""

Chances = dict[str, float]
"""That each of the `CATEGORIES` is the gravest met, or that "none" is. They sum to 1."""


@dataclass(frozen=True)
class Reduction:
    """The share lost over a window that ends at the last count. A rise is negative."""

    median: float
    interval: tuple[float, float] | None = None
    chances: Chances | None = None


def generation_length(p: Counts) -> float | None:
    """In years: as given, or else that of the species' facts."""
    return p.generation_length or (generation_of(p.life_history) if p.life_history else None)


@lru_cache(maxsize=16)
def generation_of(facts: LifeHistory) -> float | None:
    """The mean age of parents. Where the facts give a fall it is a cohort's, Σ x l m / Σ l m,
    since weighting by λ would lengthen it with the harm."""
    cycle = LifeCycle(facts.stages, *facts.age_classes())
    years = time_in_stages(cycle.survival)
    if years is None or mature_growth(cycle) >= 1:
        return breeders_generation_steps(cycle)
    births = cycle.births[0] @ years
    return float(births @ years[:, 0] / births[0]) if births[0] > 0 else None


def window_of(generation: float | None) -> float:
    return max(10.0, 3 * (generation or 0))


def _gravest(at_least: list[float]) -> Chances:
    """From the chances of meeting each category or a graver one."""
    shares = np.maximum(0, np.diff([0, *at_least, 1])).tolist()
    return dict(zip((*CATEGORIES, "none"), shares, strict=True))


def median_reduction(walk: Walk, window: float) -> float:
    return 1 - float(from_logs(walk.log_change(window).quantile(0.5)))


@lru_cache(maxsize=8)
def reduction(walk: Walk, window: float) -> Reduction:
    """Criterion A2."""
    change, median = walk.log_change(window), median_reduction(walk, window)
    if not walk.has_doubt:
        return Reduction(median)
    most, least = (1 - float(from_logs(end)) for end in change.interval())
    # A fall of exactly the threshold meets it, whatever the rounding.
    chances = _gravest([change.chance_below(math.log1p(-fall) + 1e-12) for fall in A2_FALLS])
    return Reduction(median, (least, most), chances)


def category_by_fall(fall: float) -> str | None:
    """The gravest of the `CATEGORIES` whose threshold in A2 that share meets, if any."""
    thresholds = zip(CATEGORIES, A2_FALLS, strict=True)
    return next((name for name, least in thresholds if round(fall, 9) >= least), None)


def mature_per_unit(p: Counts) -> float:
    """For one of the `MATURE_PER_UNIT`. Females are divided by their share, where facts give it."""
    share = p.life_history.female_share if p.life_history and p.unit == "females" else 0
    return 1 / share if share else MATURE_PER_UNIT[p.unit]


def very_small(mature: Array | float) -> Chances:
    """Criterion D, from one number of mature animals, or from equally likely ones."""
    return _gravest([float(np.mean(np.round(mature, 6) < limit)) for limit in D_LIMITS])


def mature_animals(p: Counts, present: float | None) -> float | None:
    """Of both sexes, from the number given or else the `present` one that the counts suggest."""
    number = present if p.initial_adults is None else p.initial_adults
    if p.unit not in MATURE_PER_UNIT or number is None:
        return None
    return mature_per_unit(p) * number


def small_population(p: Counts, walk: Walk) -> tuple[Chances, Chances] | tuple[None, None]:
    """Criteria C1 and D, over the counts' doubt. None where they cannot measure it.

    C1's fall is the present drift, carried over each period. It is no likelier than that numbers
    have fallen lately.
    """
    if p.unit not in MATURE_PER_UNIT or not walk.has_doubt:
        return None, None
    present, generation = futures(walk, p.years).present, generation_length(p) or 0
    last = math.exp(walk.logs[-1])
    number = last * from_logs(present) if p.initial_adults is None else p.initial_adults
    mature = np.round(mature_per_unit(p) * np.asarray(number), 6)
    drift, going_on = present_drift(walk), walk.log_change(_LATELY).chance_below(0)
    met, c1 = np.zeros_like(mature), []
    for fewer_than, fall, years, generations in C1_LIMITS:
        period = min(_FURTHEST_AHEAD, max(years, generations * generation))
        falling = min(going_on, drift.chance_below(math.log1p(-fall) / period))
        met = np.maximum(met, falling * (mature < fewer_than))
        c1.append(float(met.mean()))
    return _gravest(c1), very_small(mature)
