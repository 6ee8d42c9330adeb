"""What a matrix's own counts say, and from which year and in which unit it is projected."""

import math

import numpy as np

from ..catalogue import Array
from ..counts.trend import estimate_trend
from ..counts.walk import found_in
from ..population import last_found
from . import Matrix, demography, starts
from .counting import present_number, unit_weights
from .life_cycle import LifeCycle
from .reconcile import SAME_GROWTH
from .species import IGUANA_START_YEAR

LIKELY_FALL = 0.9
"""From this chance that the counts' trend is downward, no verdict is good."""


def yearly_change(log_growth: float) -> float:
    return math.expm1(min(log_growth, 700))


def trend_of(p: Matrix) -> float | None:
    """The counts' yearly log growth. None unless two of them found any animals."""
    return estimate_trend(p.counts).median


def only_examples(p: Matrix) -> bool:
    """Whether the user has given none of the facts, so that there is nothing of theirs to judge."""
    return bool(p.life_history and p.life_history.only_examples)


def counts_allow_growth(p: Matrix) -> bool:
    """False where the last count is zero, or the counts probably fall. True without any."""
    trend, none_left = estimate_trend(p.counts), bool(p.counts) and not max(p.counts)[1]
    if trend.median is None or trend.median > -SAME_GROWTH:
        return not none_left
    doubtful = trend.decline_probability is not None and trend.decline_probability < LIKELY_FALL
    return doubtful and not none_left


def start_year(p: Matrix) -> float:
    """That of the last count or, where a projection starts from one, of the last that found any."""
    found = last_found(p.counts) if p.initial_adults is None and p.initial is None else None
    return (found or max(p.counts, default=(0, 0)))[0]


def per_hectare(p: Matrix) -> bool:
    """Whether the numbers are the iguana's densities, and no head count."""
    return p.species in ("iguana", "iguana-published") and present_number(p) is None


def in_own_unit(p: Matrix) -> bool:
    """Whether the user has said what they count, or given facts, counts or a present number."""
    return bool(p.life_history or p.counts or p.unit != "unstated" or p.initial_adults is not None)


def is_utila(p: Matrix) -> bool:
    """Whether this is the iguana from its start in 2000, so that the 2017 count applies."""
    as_published = not p.initial and p.start == "given" and p.time_step == 1
    return per_hectare(p) and as_published and not in_own_unit(p)


def is_whole(p: Matrix, first: float) -> bool:
    """Whether numbers that start from `first` are rounded to whole animals."""
    return not (per_hectare(p) or p.unit == "index" or 0 < first < 1)


def first_year(p: Matrix) -> float:
    """The calendar year in which the projection starts, or 0 where it has no date."""
    return IGUANA_START_YEAR if is_utila(p) else start_year(p)


def breeders_growth(p: Matrix, cycle: LifeCycle) -> float:
    """In a step, in the long run, from the numbers at the start."""
    return demography.mature_growth(cycle, starts(p, cycle)[0])


def in_unit(p: Matrix, cycle: LifeCycle) -> float:
    """What one mature animal of the matrix adds to a count."""
    return float(unit_weights(p, cycle.mature).max())


def trend_line(p: Matrix, trend: float, years_ahead: float, most: float) -> tuple[Array, Array]:
    """Calendar years and numbers, at this log growth through the middle of the counts.

    It runs from the first that found any until `years_ahead` of the start, but not above `most`.
    """
    years, counts = np.array(found_in(p.counts)).T
    time = np.linspace(years[0], max(years[-1], start_year(p) + years_ahead), 120)
    logs = np.log(counts).mean() + trend * (time - years.mean())
    kept = logs <= math.log(most)
    return time[kept], np.exp(logs[kept])
