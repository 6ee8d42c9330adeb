"""Risks from a few runs each, with the spread that is only the runs' own noise taken out."""

import math
from collections.abc import Iterator, Sequence
from typing import Any

import numpy as np
from scipy.special import expit

from .catalogue import Array
from .parameters import Parameters

_RIDGE = 1e-3
"""Keeps the curve finite where the risks jump from 0 to 1."""


def without_noise(risks: Array, draws: Sequence[Parameters], runs: int) -> Array:
    """The `risks` of the `draws`, with the same mean and the variance of endless runs.

    They are split into a logistic curve of the inputs and a remainder, and each part is scaled down
    by what binomial noise explains of it. Shrinking towards the mean alone would leave much of the
    noise in a narrow range, and lift the safest draws of a wide one off zero.
    """
    noise = float(np.mean(risks * (1 - risks))) / max(1, runs - 1)
    if not noise:
        return risks
    terms = _terms(draws)
    curve, mean = _logistic_fit(terms, risks), risks.mean()
    free = len(risks) - terms.shape[1]
    remainder = float(np.sum((risks - curve) ** 2))
    # Noise alone seldom passes its expected sum of squares by three standard deviations.
    is_real = remainder > noise * (free + 3 * math.sqrt(2 * free))
    of_remainder = _real_part(remainder, noise * free) if is_real else 0
    of_curve = _real_part(float(np.sum((curve - mean) ** 2)), noise * (terms.shape[1] - 1))
    shrunk = mean + max(of_curve, of_remainder) * (curve - mean) + of_remainder * (risks - curve)
    return np.asarray(shrunk.clip(0, 1))


def _real_part(squares: float, by_chance: float) -> float:
    return math.sqrt(1 - by_chance / squares) if squares > by_chance else 0


def _differing(values: Sequence[Any]) -> Iterator[Sequence[float]]:
    """Each number that is not the same in all of these JSON values."""
    first = values[0]
    if all(value == first for value in values):
        return
    if isinstance(first, dict | list | tuple):
        for key in first if isinstance(first, dict) else range(len(first)):
            yield from _differing([value[key] for value in values])
    elif all(isinstance(value, int | float) for value in values):
        yield values


def _terms(draws: Sequence[Parameters]) -> Array:
    """Columns: a constant, each input that varies and, where there are draws enough, its square."""
    columns = [np.array(own, dtype=float) for own in _differing([p.as_json() for p in draws])]
    scaled = [(own - own.mean()) / np.ptp(own) * 5 for own in columns]
    squares = [own**2 for own in scaled] if 8 * len(scaled) <= len(draws) else []
    return np.transpose([np.ones(len(draws)), *scaled, *squares][: max(1, len(draws) // 2)])


def _logistic_fit(terms: Array, risks: Array) -> Array:
    """By Newton's method. The constant is not held back, so the fit has the mean of the risks."""
    weights = np.zeros(terms.shape[1])
    ridge = np.diag([0] + [_RIDGE] * (len(weights) - 1))
    for _step in range(100):
        curve = expit(terms @ weights)
        slope = terms.T @ (risks - curve) - ridge @ weights
        change = np.linalg.lstsq((terms.T * curve * (1 - curve)) @ terms + ridge, slope)[0]
        largest = np.abs(change).max()
        if largest < 1e-10:
            break
        weights += change / max(1, largest)
    return np.asarray(curve)
