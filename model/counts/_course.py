"""The course of a whole population's true numbers: one series' walk, or the sum of its colonies."""

import math
from dataclasses import dataclass
from functools import lru_cache

import numpy as np

from ..catalogue import Array
from ._colonies import DRAWS, Summed, percentiles, summed
from .futures import QUANTILES, trend_line, true_numbers
from .parameters import Counts
from .walk import Walk, fit_walk, found_in


@dataclass(frozen=True)
class Sample:
    """What is known of one quantity, as equally likely values. It answers as a `Mixture` does."""

    values: Array

    def chance_below(self, value: float) -> float:
        return float(np.mean(self.values < value))

    def quantile(self, share: float) -> float:
        return float(np.quantile(self.values, share))

    def interval(self) -> tuple[float, float]:
        return self.quantile(0.025), self.quantile(0.975)

    @property
    def centre(self) -> float:
        return self.quantile(0.5)

    def draws(self, count: int) -> Array:
        return np.resize(self.values, count)


class Total:
    """Within the table, the sum of the colonies' draws. Beyond it, the walk of the yearly totals.

    The colonies' own trends would not do there: the fastest riser would soon be the whole.
    """

    has_doubt = True

    def __init__(self, colonies: Summed, walk: Walk) -> None:
        is_peopled = colonies.draws.all(axis=1)
        self.years, self.walk = colonies.years[is_peopled], walk
        self._logs = np.log(colonies.draws[is_peopled])
        self.levels = np.exp(percentiles(self._logs, QUANTILES))

    def _within(self, year: float) -> Array:
        place = np.interp(year, self.years, np.arange(len(self.years)))
        before, after = self._logs[[math.floor(place), math.ceil(place)]]
        return before + place % 1 * (after - before)

    def _beyond(self, years: float) -> Array | float:
        """The change over so many years that lie outside the table."""
        if years <= 0:
            return 0
        if not self.walk.has_doubt:  # Too few years were well counted: the sums' own pace must do.
            return np.asarray((self._logs[-1] - self._logs[0]) * years / np.ptp(self.years))
        fits = self.walk.fits
        variance = years**2 / fits.information + (1 - fits.share) * years
        return self.walk.mixture(fits.drift * years, variance).draws(DRAWS)

    def log_change(self, window: float, end: float | None = None) -> Sample:
        """As `Walk.log_change`."""
        end = self.years[-1] if end is None else end
        inside = np.ptp(np.clip([end - window, end], *self.years[[0, -1]]))
        return Sample(
            self._within(end) - self._within(end - window) + self._beyond(window - inside)
        )

    def log_number(self, year: float) -> Sample:
        """In a year that is not before the table."""
        return Sample(self._within(year) + self._beyond(year - self.years[-1]))


Course = Walk | Total


@lru_cache(maxsize=4)
def _total(colonies: Summed, walk: Walk) -> Total:
    return Total(colonies, walk)


def walk_of(course: Course) -> Walk:
    """That which gives the trend and the futures."""
    return course.walk if isinstance(course, Total) else course


def course_of(p: Counts) -> Course | None:
    """None with under two counts above zero."""
    if len(found := found_in(p.totals)) < 2:
        return None
    walk, colonies = fit_walk(found, p.counting_error), summed(p.colonies, p.counting_error)
    return _total(colonies, walk) if colonies and colonies.has_doubt else walk


def years_ahead(course: Course, years: float) -> float:
    """The horizon as the walk counts it: the table may go on past its last well-counted year."""
    return years + float(course.years[-1] - walk_of(course).years[-1])


def numbers_over_time(course: Course, years: float) -> dict[str, Array]:
    """`time` and the quantiles of the true number, as far as the counts can give them."""
    walk = walk_of(course)
    series = true_numbers(walk, years_ahead(course, years)) if walk.has_doubt else trend_line(walk)
    if not isinstance(course, Total):
        return series
    time, later = (
        np.arange(course.years[0], course.years[-1] + 1),
        series["time"] > course.years[-1],
    )
    past = {"time": time}
    for level, values in zip(QUANTILES, course.levels, strict=True):
        past[f"quantile_{level:02}"] = np.interp(time, course.years, values)
    return {
        name: np.append(own, series[name][later] if later.any() else [])
        for name, own in past.items()
    }
