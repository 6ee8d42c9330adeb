"""Red List criteria A2, C1 and D from counts, as an indication and never as an assessment."""

import math
from dataclasses import dataclass
from functools import lru_cache

import numpy as np

from ..life_history import LifeHistory
from ..matrix.demography import breeders_generation_steps
from ..matrix.life_cycle import LifeCycle
from .futures import from_logs, futures
from .parameters import Counts
from .walk import Walk

CATEGORIES = ("CR", "EN", "VU")
A2_FALLS = (0.8, 0.5, 0.3)
C1_LIMITS = ((250, 0.25, 3, 1), (2500, 0.2, 5, 2), (10_000, 0.1, 10, 3))
"""Fewer mature animals than this, with this fall in so many years or generations, if longer."""
D_LIMITS = (50, 250, 1000)
MATURE_PER_UNIT = {"pairs": 2, "females": 2, "adults": 1}
_FURTHEST_AHEAD = 100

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
    return p.generation_length or (_generation_of(p.life_history) if p.life_history else None)


@lru_cache(maxsize=16)
def _generation_of(facts: LifeHistory) -> float | None:
    return breeders_generation_steps(LifeCycle(facts.stages, *facts.age_classes()))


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


def mature_animals(p: Counts, present: float | None) -> float | None:
    """Of both sexes, from the number given or else the `present` one that the counts suggest."""
    number = present if p.initial_adults is None else p.initial_adults
    if p.unit not in MATURE_PER_UNIT or number is None:
        return None
    return MATURE_PER_UNIT[p.unit] * number


def small_population(p: Counts, walk: Walk) -> tuple[Chances, Chances] | tuple[None, None]:
    """Criteria C1 and D. The continuing fall is the trend's, carried over each period."""
    if p.unit not in MATURE_PER_UNIT or not walk.has_doubt:
        return None, None
    drawn, generation = futures(walk, p.years), generation_length(p) or 0
    last = math.exp(walk.logs[-1])
    number = last * from_logs(drawn.present) if p.initial_adults is None else p.initial_adults
    mature = np.round(MATURE_PER_UNIT[p.unit] * np.asarray(number), 6)
    met, c1 = np.zeros(len(drawn.drift), dtype=bool), []
    for fewer_than, fall, years, generations in C1_LIMITS:
        period = min(_FURTHEST_AHEAD, max(years, generations * generation))
        met |= (mature < fewer_than) & (drawn.drift * period <= math.log1p(-fall))
        c1.append(float(met.mean()))
    return _gravest(c1), _gravest([float(np.mean(mature < limit)) for limit in D_LIMITS])
