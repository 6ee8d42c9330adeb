"""Survival and births under the actions in force, and what they make of each run's numbers.

Numbers have a row for each run and a column for each stage.
"""

from collections.abc import Sequence

import numpy as np
from numpy.typing import NDArray

from ..catalogue import Array
from ..matrix.life_cycle import LifeCycle
from .environment import Draw, RandomEnvironment
from .parameters import Risk

Stages = slice | NDArray[np.intp]


def under_actions(cycle: LifeCycle, p: Risk) -> LifeCycle:
    """The rates as every action that is on changes them, whatever its years."""
    for change in dict.fromkeys(kind.changes_rates for kind in p.kinds_on):
        cycle = change(cycle, p) if change else cycle
    return cycle


def compact(chosen: NDArray[np.intp]) -> Stages:
    """Neighbouring stages as a slice, which takes them without copying."""
    unbroken = len(chosen) and chosen[-1] - chosen[0] == len(chosen) - 1
    return slice(chosen[0], chosen[-1] + 1) if unbroken else chosen


class VitalRates:
    """`survival` (U) and `births` (F), each of kinds of year × stages × stages, under the actions.

    Given `stages`, which nobody may leave, the matrices and the numbers hold only those.
    """

    def __init__(self, years: RandomEnvironment, p: Risk, stages: Stages = slice(None)) -> None:
        cycles = [under_actions(cycle, p) for cycle in years.cycles]
        self.survival = np.array([cycle.survival[stages][:, stages] for cycle in cycles])
        self.births = np.array([cycle.births[stages][:, stages] for cycle in cycles])
        self._whole, self._stages = self.survival + self.births, stages
        before, varies = years.surviving[stages], years.varies[stages]
        after = self.survival[0].sum(axis=0)
        # Where survival does not vary, these make the factor 1.
        self._saved = np.divide(after - before, 1 - before, out=np.ones_like(after), where=varies)
        self._after, self._saves_any = np.where(varies, after, 1), bool(self._saved.any())

    def survival_factor(self, draw: Draw) -> Array | None:
        """On each stage's column of U."""
        factor = self._years_factor(draw)
        if draw.boost is None:
            return factor
        surviving = self.survival.sum(axis=1)[0 if draw.kinds is None else draw.kinds]
        most = np.maximum(1, 1 / np.maximum(surviving, 1e-300))
        return np.minimum(draw.boost if factor is None else draw.boost * factor, most)

    def _years_factor(self, draw: Draw) -> Array | None:
        """An action averts the same share of deaths in any year."""
        if draw.survival is None:
            return None
        surviving = draw.survival[:, self._stages]
        if not self._saves_any:
            return surviving / self._after
        factor = 1 - surviving
        factor *= self._saved
        factor += surviving
        factor /= self._after
        return factor

    def newborn(self, numbers: Array, draw: Draw) -> Array:
        """Expected, for numbers with a row for each run."""
        parents = numbers if draw.births is None else numbers * draw.births[:, self._stages]
        return self._applied(self.births, parents, draw)

    def expected(self, numbers: Array, draw: Draw) -> Array:
        """The numbers a step later, with no demographic stochasticity."""
        factor = self.survival_factor(draw)
        if factor is None and draw.births is None:
            return self._applied(self._whole, numbers, draw)
        surviving = numbers if factor is None else numbers * factor
        return self._applied(self.survival, surviving, draw) + self.newborn(numbers, draw)

    def _applied(self, matrices: Array, numbers: Array, draw: Draw) -> Array:
        if draw.kinds is None:
            return (matrices[0] @ numbers.T).T
        result = np.empty_like(numbers)
        for kind, matrix in enumerate(matrices):
            runs = np.flatnonzero(draw.kinds == kind)
            result[runs] = numbers.take(runs, axis=0) @ matrix.T
        return result


class RatesBySet(VitalRates):
    """Several sets' rates as one: the first's kinds of year, then the second's, and so on."""

    def __init__(self, each: Sequence[VitalRates], runs: int) -> None:
        self.survival = np.concatenate([rates.survival for rates in each])
        self.births = np.concatenate([rates.births for rates in each])
        self._whole, self._stages = self.survival + self.births, each[0]._stages
        self._saved = np.repeat(np.transpose([rates._saved for rates in each]), runs, axis=1).T
        self._after = np.repeat(np.transpose([rates._after for rates in each]), runs, axis=1).T
        self._saves_any = any(rates._saves_any for rates in each)
        self._sets, self._kinds = len(each), len(each[0].survival)

    def _applied(self, matrices: Array, numbers: Array, draw: Draw) -> Array:
        by_set, result = (
            numbers.reshape(self._sets, -1, numbers.shape[1]),
            np.empty_like(numbers),
        )
        assert draw.kinds is not None
        for kind in range(self._kinds):
            applied = by_set @ matrices[kind :: self._kinds].swapaxes(1, 2)
            drawn = draw.kinds % self._kinds == kind
            np.copyto(result, applied.reshape(numbers.shape), where=drawn[:, None])
        return result
