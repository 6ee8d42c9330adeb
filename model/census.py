"""What is counted in the futures after each step."""

from dataclasses import dataclass, field

import numpy as np
from numpy.typing import NDArray

from .catalogue import Array
from .choice import Aim

QUANTILES = (0.05, 0.25, 0.5, 0.75, 0.95)
_MOST_WAITING = 20_000
"""Runs × steps that are summarised together: a few NumPy calls then serve many steps."""


def _empty() -> Array:
    return np.zeros(0)


@dataclass(frozen=True)
class Target:
    """A goal, with the mature animals that it asks for and the step at which it does.

    Those are of all runs, or have an entry for each. At most 0 means none of any stage.
    """

    aim: Aim = "last"
    number: float | Array = 0
    step: int | Array = -1

    def is_on(self, mature: Array, numbers: Array) -> NDArray[np.bool_]:
        """For each run. A cull ends on the very number, so rounding must not miss it."""
        if self.aim == "reach":
            return mature >= self.number * (1 - 1e-9)
        return np.where(
            self.number > 0, mature <= self.number * (1 + 1e-9), numbers.sum(axis=1) < 1
        )


_NEVER_LOST = Target()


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
    aim: Aim = "last"
    off_target: NDArray[np.bool_] | None = None
    """For each run, whether it lacks the number that the goal asks for. None if that asks none."""
    removed: Array = field(default_factory=_empty)
    """For each step from 1, the mean number of animals removed. Empty where none are."""

    @property
    def missed(self) -> NDArray[np.bool_]:
        """For each run, whether it misses the goal."""
        if self.off_target is None:
            return self.lost
        return self.off_target if self.aim == "reduce" else self.off_target | self.lost

    @property
    def share_missed(self) -> float:
        return self.share_lost if self.off_target is None else float(self.missed.mean())

    @property
    def share_lost(self) -> float:
        return float(self.risk[-1])


@dataclass(frozen=True)
class Ends:
    """What plans are ranked by. Each has an entry for each run."""

    fewest_mature: Array
    last_mature: Array
    aim: Aim = field(default="last", kw_only=True)

    @property
    def share_lost(self) -> float:
        return 0.0

    @property
    def share_missed(self) -> float:
        return self.share_lost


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
        target: Target = _NEVER_LOST,
    ) -> None:
        self._target, self._on_target = target, np.zeros(runs, bool)
        self.removed: list[float] = []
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
        if self._target.aim != "last" and np.any(is_due := self._step == self._target.step):
            self._on_target |= is_due & self._target.is_on(self.mature, numbers)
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
            aim=self._target.aim,
            off_target=None if self._target.aim == "last" else ~self._on_target,
            removed=np.array(self.removed),
        )
