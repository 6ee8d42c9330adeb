"""What is counted in the futures after each step."""

from dataclasses import dataclass, field

import numpy as np
from numpy.typing import NDArray

from ..catalogue import Array

QUANTILES = (0.05, 0.25, 0.5, 0.75, 0.95)


def _empty() -> Array:
    return np.zeros(0)


@dataclass(frozen=True)
class Futures:
    """Series have an entry for each step from 0. No run's whole path is kept."""

    risk: Array
    quantiles: Array
    """Of the counted stages: a column for each of `QUANTILES`."""
    mean: Array
    mean_mature: Array
    lost: NDArray[np.bool_]
    """For each run, at the horizon."""
    median_mature: Array = field(default_factory=_empty)
    expected_minimum: Array = field(default_factory=_empty)
    """The mean over runs of the fewest mature animals up to each step."""
    fewest_mature: Array = field(default_factory=_empty)
    """For each run, up to the horizon."""
    last_mature: Array = field(default_factory=_empty)
    """For each run, at the horizon."""


@dataclass(frozen=True)
class Ends:
    """What plans are ranked by. Each has an entry for each run."""

    fewest_mature: Array
    last_mature: Array


def weighed(numbers: Array, weights: Array) -> Array:
    """Each run's total, for one row of weights or a row for each run."""
    return numbers @ weights if weights.ndim == 1 else np.einsum("rs,rs->r", numbers, weights)


class Census:
    """Takes numbers with a row for each run and a column for each stage.

    The threshold and the weights are those of all runs, or have a row for each.
    """

    def __init__(
        self, *, runs: int, threshold: float | Array, counted: Array, mature: Array
    ) -> None:
        self._threshold, self._weights = threshold, (counted, mature)
        self._ranks = np.round(np.array(QUANTILES) * (runs - 1)).astype(int)
        self._lost = np.zeros(runs, bool)
        self._fewest = np.full(runs, np.inf)
        self.mature = np.zeros(runs)
        """For each run, at the latest count."""
        self._rows: list[list[float]] = []

    def test_for_loss(self, numbers: Array) -> None:
        self._lost |= weighed(numbers, self._weights[0]) < self._threshold

    def take(self, numbers: Array) -> None:
        counted, self.mature = (weighed(numbers, weights) for weights in self._weights)
        self._lost |= counted < self._threshold
        np.minimum(self._fewest, self.mature, out=self._fewest)
        sums = (np.count_nonzero(self._lost), counted.sum(), self.mature.sum(), self._fewest.sum())
        middle = self._ranks[QUANTILES.index(0.5)]
        self._rows.append(
            [
                *(total / len(numbers) for total in sums),
                np.partition(self.mature, middle)[middle],
                *np.sort(counted)[self._ranks].tolist(),
            ]
        )

    def futures(self) -> Futures:
        table = np.array(self._rows)
        return Futures(
            risk=table[:, 0],
            mean=table[:, 1],
            mean_mature=table[:, 2],
            expected_minimum=table[:, 3],
            median_mature=table[:, 4],
            quantiles=table[:, 5:],
            lost=self._lost,
            fewest_mature=self._fewest,
            last_mature=self.mature,
        )
