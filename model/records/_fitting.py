"""Maximum likelihood for survival and detection, and which of them the records can tell."""

import math
from dataclasses import dataclass
from typing import Literal, Self

import numpy as np
from numpy.typing import NDArray
from scipy.optimize import minimize
from scipy.special import expit, logit, ndtri

from ..catalogue import Array
from ..refusal import check_time
from ._likelihood import ADULT, DETECTION, YOUNG, MArray

Limit = Literal["", "edge", "inseparable"]
"""Why an estimate has no interval: it is at or near 0 or 1, or only a product is known."""
_EDGE, _TINY = 1e-6, 1e-10


@dataclass(frozen=True)
class Rate:
    value: float | None
    """None where it is `inseparable`."""
    error: float | None = None
    """The standard error."""
    limit: Limit = ""

    def interval(self, level: float = 0.95) -> tuple[float, float] | None:
        """On the logit scale, as program MARK gives it."""
        if self.value is None or self.error is None:
            return None
        reach = ndtri((1 + level) / 2) * self.error / (self.value * (1 - self.value))
        low, high = expit(logit(self.value) + np.array([-reach, reach])).tolist()
        return low, high


UNKNOWN = Rate(None, None, "inseparable")


@dataclass(frozen=True)
class Structure:
    """Which parameter each rate is. Where it is −1, the rate is as good as 0."""

    index: NDArray[np.intp]

    @classmethod
    def of(cls, surveyed: NDArray[np.bool_], *, yearly: tuple[int, ...] = ()) -> Self:
        """`surveyed` tells of each interval's end. The `yearly` rows have a parameter for each."""
        index = np.zeros((3, len(surveyed)), np.intp)
        for row in (ADULT, YOUNG, DETECTION):
            index[row] = (index.max() + 1 if row else 0) + np.arange(len(surveyed)) * (
                row in yearly
            )
        index[DETECTION, ~surveyed] = -1
        return cls(index)

    @property
    def size(self) -> int:
        return int(self.index.max()) + 1

    def rates(self, values: Array) -> Array:
        return np.append(values, _TINY)[self.index]

    def deviance(self, values: Array, data: MArray) -> tuple[float, Array]:
        """Minus the log likelihood, and its gradient."""
        value, gradient = data.log_likelihood(self.rates(values))
        summed = np.bincount(self.index.ravel() + 1, gradient.ravel(), self.size + 1)
        return -value, -summed[1:].astype(float)

    def curvature(self, values: Array, data: MArray) -> Array:
        """The Hessian, by central differences of the exact gradient."""
        steps = 1e-4 * np.minimum(values, 1 - values).clip(_TINY)
        rows = [
            (self.deviance(values + step, data)[1] - self.deviance(values - step, data)[1]) / 2
            for step in np.diag(steps)
        ]
        hessian = np.array(rows) / steps[:, None]
        return np.asarray((hessian + hessian.T) / 2)

    def information(self, values: Array, released: Array) -> Array:
        """Fisher's, for so many releases."""
        return self.curvature(values, MArray.expected(released, self.rates(values)))


def inverse(information: Array) -> tuple[Array, NDArray[np.bool_], int]:
    """The covariance, which parameters it holds for, and the rank.

    A parameter that takes part in a direction with no curvature cannot be told from the others.
    """
    scale = np.sqrt(np.diag(information).clip(0))
    scale = np.where(scale > 1e-6, scale, np.inf)
    curvatures, directions = np.linalg.eigh(information / np.outer(scale, scale))
    is_flat = curvatures < 1e-6
    firm = directions[:, ~is_flat] / scale[:, None]
    is_separable = (directions[:, is_flat] ** 2).sum(axis=1) < 1e-4
    return firm / curvatures[~is_flat] @ firm.T, is_separable, int((~is_flat).sum())


@dataclass(frozen=True)
class Fit:
    rates: list[list[Rate]]
    """By row and interval."""
    minus_two_log_likelihood: float
    parameters: int
    """Those that the design can estimate, counting a product as one."""


def _maximum(structure: Structure, data: MArray, start: Array) -> Array:
    """On the rates' own scale, where an estimate at 0 or 1 is a bound and no plateau."""
    scale = np.sqrt(np.diag(structure.information(start, data.released)).clip(1))

    def scaled(point: Array) -> tuple[float, Array]:
        check_time()
        value, gradient = structure.deviance(point / scale, data)
        return value, gradient / scale

    bounds, options = np.outer(scale, [1e-7, 1 - 1e-7]), {"ftol": 1e-15, "gtol": 1e-7, "maxcor": 30}
    found = minimize(
        scaled, start * scale, jac=True, method="L-BFGS-B", bounds=bounds, options=options
    )
    return np.asarray(found.x / scale)


def fit(structure: Structure, data: MArray, near: tuple[float, ...] = (0.6, 0.4, 0.5)) -> Fit:
    """`near` has a first guess for each row of the rates."""
    start = np.full(structure.size + 1, 0.5)
    start[structure.index] = np.clip(near, 0.1, 0.9)[:, None]
    values = _maximum(structure, data, start[:-1])
    # Away from any edge, so that the end of a ridge is not taken for an estimate.
    _covariance, is_separable, rank = inverse(structure.information(start[:-1], data.released))
    is_inside = (values > _EDGE) & (values < 1 - _EDGE)
    covariance, is_firm, _rank = inverse(
        structure.curvature(values, data) * np.outer(is_inside, is_inside)
    )

    def rate(i: int) -> Rate:
        if i < 0 or not is_separable[i] or (is_inside[i] and not is_firm[i]):
            return UNKNOWN
        if not is_inside[i]:
            return Rate(float(round(values[i])), None, "edge")
        found = Rate(float(values[i]), math.sqrt(covariance[i, i]))
        # So near an edge, the logit scale stretches a small error over nearly all of 0 to 1.
        is_near_an_edge = min(values[i], 1 - values[i]) < min(0.05, math.sqrt(covariance[i, i]))
        return Rate(found.value, None, "edge") if is_near_an_edge else found

    rates = [[rate(i) for i in row] for row in structure.index.tolist()]
    return Fit(rates, 2 * structure.deviance(values, data)[0], rank)


def aicc(minus_two_log_likelihood: float, parameters: int, releases: float) -> float | None:
    """With the releases as the sample size, as in MARK. None where they are too few."""
    if releases <= parameters + 1:
        return None
    return minus_two_log_likelihood + 2 * parameters * releases / (releases - parameters - 1)
