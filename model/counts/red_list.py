"""Red List criteria A2, A3, A4, C1 and D from counts, less the conditions that need judgement."""

import math
from dataclasses import dataclass
from functools import lru_cache

import numpy as np

from ..catalogue import Array
from ..life_history import LifeHistory
from ..matrix.demography import breeders_generation_steps, mature_growth, time_in_stages
from ..matrix.life_cycle import LifeCycle
from ._course import Course, walk_of
from .futures import DRAWS, from_logs, futures
from .pace import present_drift
from .parameters import FURTHEST_AHEAD, Counts
from .walk import Walk

CATEGORIES = ("CR", "EN", "VU")
A2_FALLS = (0.8, 0.5, 0.3)
C1_LIMITS = ((250, 0.25, 3, 1), (2500, 0.2, 5, 2), (10_000, 0.1, 10, 3))
"""Fewer mature animals than this, with this fall in so many years or generations, if longer."""
D_LIMITS = (50, 250, 1000)
MATURE_PER_UNIT = {"pairs": 2, "females": 2, "adults": 1}
_LATELY = 5
"""In years. A fall that is going on now shows over these."""

Chances = dict[str, float]
"""That each of the `CATEGORIES` is the gravest met, or that "none" is. They sum to 1."""


@dataclass(frozen=True)
class Reduction:
    """The share of the true numbers that is lost over a window. A rise is negative."""

    median: float
    interval: tuple[float, float] | None = None
    chances: Chances | None = None
    years: tuple[float, float] | None = None
    """Those in which the window starts and ends."""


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


def median_reduction(walk: Course, window: float, end: float | None = None) -> float:
    return 1 - float(from_logs(walk.log_change(window, end).quantile(0.5)))


@lru_cache(maxsize=32)
def reduction(walk: Course, window: float, end: float | None = None) -> Reduction:
    """Criterion A2, over the window up to the `end`, or else to the last count."""
    end = float(walk.years[-1]) if end is None else end
    change, median = walk.log_change(window, end), median_reduction(walk, window, end)
    if not walk.has_doubt:
        return Reduction(median, years=(end - window, end))
    most, least = (1 - float(from_logs(each)) for each in change.interval())
    # A fall of exactly the threshold meets it, whatever the rounding.
    chances = _gravest([change.chance_below(math.log1p(-fall) + 1e-12) for fall in A2_FALLS])
    return Reduction(median, (least, most), chances, (end - window, end))


def future_reduction(course: Course, window: float, year: float) -> Reduction:
    """Criterion A3: over the window that starts in that year."""
    window = min(window, FURTHEST_AHEAD)
    return reduction(course, window, year + window)


@lru_cache(maxsize=8)
def steepest_reduction(course: Course, window: float, year: float) -> Reduction:
    """Criterion A4: the greatest median fall, among the windows that have that year inside them."""
    ends = year + np.arange(1, min(math.ceil(window), FURTHEST_AHEAD + 1))
    end = min(ends.tolist(), key=lambda end: course.log_change(window, end).centre)
    return reduction(course, window, end)


def likeliest(chances: Chances) -> str | None:
    """The category of the best estimate: the gravest that is met at least as likely as not."""
    at_least = np.cumsum([chances[name] for name in CATEGORIES])
    return next((name for name, own in zip(CATEGORIES, at_least, strict=True) if own >= 0.5), None)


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


def assessed_in(p: Counts, course: Course) -> float:
    """The year of the assessment. A count that is dated within that year ends its window."""
    last = float(course.years[-1])
    return last if p.assessment_year in (None, last // 1) else float(p.assessment_year or 0)


def _likely_numbers(p: Counts, course: Course, year: float) -> Array:
    """Equally likely ones, in the unit counted."""
    if p.initial_adults is not None:
        return np.array(p.initial_adults)
    if isinstance(course, Walk) and year == course.years[-1]:  # Those that the futures start from.
        return math.exp(course.logs[-1]) * from_logs(futures(course, p.years).present)
    return from_logs(course.log_number(year).draws(DRAWS))


def small_population(p: Counts, walk: Course) -> tuple[Chances, Chances] | tuple[None, None]:
    """Criteria C1 and D in the year of the assessment. None where the counts give no doubt.

    C1's fall is the present drift, carried over each period; in an earlier year, the fall up to
    that year. It is no likelier than that numbers have fallen lately.
    """
    if p.unit not in MATURE_PER_UNIT or not walk.has_doubt:
        return None, None
    year, generation = assessed_in(p, walk), generation_length(p) or 0
    mature = np.round(mature_per_unit(p) * _likely_numbers(p, walk, year), 6)
    going_on = walk.log_change(_LATELY, min(year, walk.years[-1])).chance_below(0)
    has_drift = year >= walk.years[-1] and walk_of(walk).has_doubt
    drift = present_drift(walk_of(walk)) if has_drift else None
    met, c1 = np.zeros_like(mature), []
    for fewer_than, fall, years, generations in C1_LIMITS:
        period, lost = min(FURTHEST_AHEAD, max(years, generations * generation)), math.log1p(-fall)
        falling = (
            drift.chance_below(lost / period)
            if drift
            else walk.log_change(period, year).chance_below(lost)
        )
        met = np.maximum(met, min(going_on, falling) * (mature < fewer_than))
        c1.append(float(met.mean()))
    return _gravest(c1), very_small(mature)
