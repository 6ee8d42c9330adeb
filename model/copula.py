"""Standard normals that go together, and the survivals that they stand for: a Gaussian copula."""

import math
from collections.abc import Iterator
from functools import lru_cache

import numpy as np
from scipy.special import betaincinv, ndtr

from .catalogue import Array

_REACH, _INTERVALS = 5.0, 400
"""The table of quantiles spans this many standard deviations each way, in so many equal parts."""
_NEARLY_NORMAL = 1e5
"""A beta with both shapes above this has no skew to speak of, and its quantiles are slow."""


def lowest_correlation(rates: int) -> float:
    """That every pair among so many rates can have at once."""
    return -1 / max(1, rates - 1)


def linked_normals(
    random: np.random.Generator,
    shape: tuple[int, int, int],
    *,
    correlation: float,
    persistence: float,
) -> Iterator[Array]:
    """Successive blocks of years × rates × runs, each value a standard normal.

    Any two rates in a year have the `correlation`. Each follows a first-order autoregression with
    the `persistence`, and the first year comes from its long-run spread.
    """
    apart = math.sqrt(1 - correlation)
    together = math.sqrt(max(0, 1 + (shape[1] - 1) * correlation))
    last_year = None
    while True:
        block = random.standard_normal(shape)
        if correlation and shape[1]:
            block = apart * block + (together - apart) * block.mean(axis=1, keepdims=True)
        for year in block if persistence else ():
            if last_year is not None:
                year *= math.sqrt(1 - persistence**2)
                year += persistence * last_year
            last_year = year
        yield block


def beta_from_normals(normals: Array, alive: float, dead: float) -> Array:
    """The values of a beta with these two shapes that have the same ranks as the `normals`."""
    quantiles = _quantiles(alive, dead)
    place = ((normals + _REACH) * (_INTERVALS / (2 * _REACH))).clip(0, _INTERVALS)
    below = place.astype(np.intp)
    rises = np.diff(quantiles, append=quantiles[-1])
    return quantiles.take(below) + (place - below) * rises.take(below)


@lru_cache(maxsize=512)
def _quantiles(alive: float, dead: float) -> Array:
    """At evenly spaced normals, and scaled so that interpolating them keeps the beta's mean."""
    normals, mean = np.linspace(-_REACH, _REACH, _INTERVALS + 1), alive / (alive + dead)
    if min(alive, dead) > _NEARLY_NORMAL:
        return mean + normals * math.sqrt(mean * (1 - mean) / (alive + dead + 1))
    quantiles: Array = betaincinv(alive, dead, ndtr(normals))
    fine = np.linspace(-_REACH - 2, _REACH + 2, 14 * _INTERVALS + 1)
    found = float(np.average(np.interp(fine, normals, quantiles), weights=np.exp(-(fine**2) / 2)))
    # Shrinking the survivals, or else the deaths, cannot take either out of 0 to 1.
    if found > mean:
        return quantiles * (mean / found)
    return 1 - (1 - quantiles) * ((1 - mean) / (1 - found))
