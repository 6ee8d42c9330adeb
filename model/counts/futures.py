"""True numbers past and to come, over all the doubt about the trend, the scatter and the counts."""

import math
from collections.abc import Sequence
from dataclasses import dataclass
from functools import lru_cache

import numpy as np
from numpy.typing import NDArray
from scipy.special import stdtrit

from ..catalogue import Array
from ..language import significant
from .walk import Walk

DRAWS = 10_000
QUANTILES = (5, 25, 50, 75, 95)
_SEED = 1991
_CENTURY = 100
"""Futures are drawn in whole centuries, so that a change of horizon finds them ready."""
_LATTICE = (1597, 987)
"""Two Fibonacci numbers, which spread points over a square more evenly than chance does."""
_EVEN = (np.arange(_LATTICE[0]) + 0.5) / _LATTICE[0]


@dataclass(frozen=True)
class Futures:
    """An entry, or a column, for each draw. Logarithms are relative to that of the last count."""

    drift: Array
    present: Array
    lowest: NDArray[np.float32]
    """So far, with a row for each whole year from the last count."""


def from_logs(logs: Array | float) -> Array:
    """Kept within what a float holds, however wild the counts."""
    return np.exp(np.clip(logs, -600, 600))


def _whole_centuries(years: float) -> int:
    return _CENTURY * math.ceil(years / _CENTURY)


def futures(walk: Walk, years: float = 1) -> Futures:
    """Seeded. A longer horizon carries the same futures further."""
    return _futures(walk, _whole_centuries(years))


@lru_cache(maxsize=4)
def _futures(walk: Walk, years: int) -> Futures:
    random, fits = np.random.default_rng(_SEED), walk.fits
    part = random.choice(len(walk.weights), DRAWS, p=walk.weights)
    scale = np.sqrt(fits.scatter[part] / random.chisquare(walk.freedom, DRAWS))
    off_trend = scale * random.standard_normal(DRAWS) / np.sqrt(fits.information[part])
    mean, variance, pull = (each[part, 0] for each in walk.true_logs(walk.years[-1:]))
    miscount = scale * np.sqrt(variance) * random.standard_normal(DRAWS)
    present = mean - walk.logs[-1] + pull * off_trend + miscount

    drift, luck = fits.drift[part] + off_trend, scale * np.sqrt(1 - fits.share[part])
    lowest, now = np.empty((years + 1, DRAWS), np.float32), present
    lowest[0] = present
    for year in range(1, years + 1):
        now = now + drift + luck * random.standard_normal(DRAWS)
        lowest[year] = np.minimum(lowest[year - 1], now)
    return Futures(drift, present, lowest)


def risk_by_year(walk: Walk, threshold: float, years: float) -> Array:
    """The chance of having been below `threshold`, at the last count and each whole year after."""
    lowest = futures(walk, years).lowest[: math.floor(years) + 1]
    level = np.float32(np.log(threshold) - walk.logs[-1] if threshold else -np.inf)
    return np.array([np.count_nonzero(row < level) for row in lowest]) / DRAWS


def _past_years(walk: Walk) -> Array:
    """Those of the counts, and up to 200 whole years between them."""
    first, last = walk.years[[0, -1]]
    between = np.arange(math.ceil(first), last, math.ceil((last - first) / 200))
    return np.union1d(walk.years, between)


def true_numbers(walk: Walk, years: float) -> dict[str, Array]:
    """`time` and the `QUANTILES` of the true number, from the first count to the horizon."""
    series = _true_numbers(walk, _whole_centuries(years))
    end = len(series["time"]) - _whole_centuries(years) + math.floor(years)
    return {name: values[:end].copy() for name, values in series.items()}


@lru_cache(maxsize=32)
def _even_scores(freedom: int) -> Array:
    """Student's t at the `_EVEN` shares."""
    return np.asarray(stdtrit(freedom, _EVEN))


@lru_cache(maxsize=8)
def _true_numbers(walk: Walk, years: int) -> dict[str, Array]:
    time = np.concatenate([_past_years(walk), walk.years[-1] + np.arange(1, years + 1)])
    mean, variance, pull = walk.true_logs(time)
    variance = variance + pull**2 / walk.fits.information[:, None]
    scale = np.sqrt(variance * walk.fits.scatter[:, None] / walk.freedom)

    points, stride = _LATTICE
    part = np.searchsorted(walk.weights.cumsum(), _EVEN[np.arange(points) * stride % points])
    spread = np.sort(mean.T[:, part] + scale.T[:, part] * _even_scores(walk.freedom))
    levels = {f"quantile_{q:02}": from_logs(spread[:, points * q // 100]) for q in QUANTILES}
    return {"time": time, **levels}


def next_counts(walk: Walk, years: Sequence[float]) -> tuple[tuple[float, float, float], ...]:
    """For each year, the 5th and 95th percentile of what a further count would find."""
    rows = []
    for year in years:
        logs = walk.log_number(year, as_counted=True)
        low, high = (significant(float(from_logs(logs.quantile(end))), 4) for end in (0.05, 0.95))
        rows.append((year, low, high))
    return tuple(rows)


def trend_line(walk: Walk) -> dict[str, Array]:
    """Where the doubt cannot be measured: the likely true numbers alone, and no future."""
    time = _past_years(walk)
    mean, _variance, _pull = walk.true_logs(time)
    return {"time": time, "quantile_50": from_logs(walk.weights @ mean)}
