"""What is counted in the futures after each step."""

from dataclasses import dataclass, field

import numpy as np
from numpy.typing import NDArray

from .catalogue import Array

QUANTILES = (0.05, 0.25, 0.5, 0.75, 0.95)
_MOST_WAITING = 20_000
"""Runs × steps that are summarised together: a few NumPy calls then serve many steps."""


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

    @property
    def share_lost(self) -> float:
        return float(self.risk[-1])


@dataclass(frozen=True)
class Ends:
    """What plans are ranked by. Each has an entry for each run."""

    fewest_mature: Array
    last_mature: Array

    @property
    def share_lost(self) -> float:
        return 0.0


def weighed(numbers: Array, weights: Array) -> Array:
    """Each run's total, for one row of weights or a row for each run."""
    return numbers @ weights if weights.ndim == 1 else np.einsum("rs,rs->r", numbers, weights)


class Census:
    """Takes numbers with a row for each run and a column for each stage.

    The threshold and the weights are those of all runs, or have a row for each. `tested` weighs the
    stages against the threshold, where `counted` does not. No run is lost before the count at the
    step `tested_from`.
    """

    def __init__(
        self,
        *,
        runs: int,
        threshold: float | Array,
        counted: Array,
        mature: Array,
        tested: Array | None = None,
        tested_from: int | Array = 0,
    ) -> None:
        self._threshold, self._weights = threshold, (counted, mature)
        self._tested = counted if tested is None else tested
        self._tested_from, self._all_tested_from = tested_from, np.max(tested_from)
        self._step = 0
        self._ranks = np.round(np.array(QUANTILES) * (runs - 1)).astype(int)
        self._lost = np.zeros(runs, bool)
        self._fewest = np.full(runs, np.inf)
        self.mature = np.zeros(runs)
        """For each run, at the latest count."""
        self._waiting: list[tuple[Array, Array, Array]] = []
        """For each step: the fewest counted in it, those counted at its end, and the mature."""
        self._before_releases: Array | None = None
        self._tables: list[Array] = []

    def test_for_loss(self, numbers: Array) -> None:
        """These numbers, from within a step, count towards its loss too."""
        self._before_releases = weighed(numbers, self._tested)

    def take(self, numbers: Array) -> None:
        counted, self.mature = (weighed(numbers, weights) for weights in self._weights)
        fewest = counted if self._tested is self._weights[0] else weighed(numbers, self._tested)
        earlier, self._before_releases = self._before_releases, None
        if earlier is not None:
            fewest = np.where(self._step > self._tested_from, np.minimum(earlier, fewest), fewest)
        if self._step < self._all_tested_from:
            fewest = np.where(self._step < self._tested_from, np.inf, fewest)
        self._step += 1
        self._waiting.append((fewest, counted, self.mature))
        if len(self._waiting) * len(counted) >= _MOST_WAITING:
            self._summarise()

    def _summarise(self) -> None:
        lowest, counted, mature = (np.array(part) for part in zip(*self._waiting, strict=True))
        lost, fewest = lowest < self._threshold, mature.copy()
        for step in range(len(lost)):
            self._lost = np.logical_or(self._lost, lost[step], out=lost[step])
            self._fewest = np.minimum(self._fewest, fewest[step], out=fewest[step])
        means = [part.sum(axis=1) / part.shape[1] for part in (lost, counted, mature, fewest)]
        counted.sort()
        middle = self._ranks[QUANTILES.index(0.5)]
        mature.partition(middle)
        self._tables.append(np.column_stack([*means, mature[:, middle], counted[:, self._ranks]]))
        self._waiting = []

    def futures(self) -> Futures:
        if self._waiting:
            self._summarise()
        table = np.concatenate(self._tables)
        return Futures(
            risk=table[:, 0],
            mean=table[:, 1],
            mean_mature=table[:, 2],
            expected_minimum=table[:, 3],
            median_mature=table[:, 4],
            quantiles=table[:, 5:],
            lost=self._lost.copy(),
            fewest_mature=self._fewest.copy(),
            last_mature=self.mature,
        )
