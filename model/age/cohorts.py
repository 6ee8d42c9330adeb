"""McKendrick and von Foerster's equation, solved by following cohorts.

A cohort born at time s has density u(s) l(a) at age a. Only u is approximated, by its mean over
each step; l and b are integrated exactly, wherever they jump. That keeps the scheme second order.
"""

from collections.abc import Callable
from dataclasses import dataclass

import numpy as np
from numpy.typing import ArrayLike

from ..catalogue import Array
from ..language import _
from ..refusal import InputError, check_time
from . import schedules
from .schedules import Schedules

Renewal = Callable[[Array, Array], Array]
"""(times, each group's ∫ b n da at those times) to each group's newborns a year."""
_POINTS, _WEIGHTS = np.polynomial.legendre.leggauss(4)


@dataclass(frozen=True)
class AgeClasses:
    """Integrals over age classes one step wide."""

    per_year: int
    alive: Array
    """∫ l da."""
    fertile: Array
    """∫ b l da."""
    kernel: Array
    """A cohort's breeding, averaged over the step that comes this many steps after its own."""
    starting: Array
    """∫ n(0, a) da."""

    @classmethod
    def of(cls, p: Schedules, per_year: int) -> "AgeClasses":
        edges = np.union1d(np.arange(p.max_age * per_year + 1) / per_year, schedules.breaks(p))
        half = np.diff(edges)[:, None] / 2
        ages = edges[:-1, None] + half * (1 + _POINTS)
        classes = np.minimum((edges[:-1] * per_year).astype(int), p.max_age * per_year - 1)

        def integral(values: Array) -> Array:
            return np.bincount(classes, (values * half) @ _WEIGHTS).astype(float)

        alive = np.exp(-schedules.hazard(p, ages))
        breeding = schedules.fertility(p, ages) * alive
        fertile = integral(breeding)
        late = integral(breeding * (ages * per_year - classes[:, None]))
        kernel = np.append(fertile - late, 0) + np.append(0, late)
        return cls(
            per_year,
            integral(alive),
            fertile,
            kernel,
            integral(schedules.starting_density(p, ages)),
        )


@dataclass(frozen=True)
class Cohorts:
    schedules: Schedules
    classes: AgeClasses
    births: Array
    """u for each group, and each step from the birth of the oldest animal at the start."""

    def _summed(self, weights: Array, times: Array) -> Array:
        sums = [np.convolve(row, weights, "valid") for row in self.births]
        steps = np.arange(len(sums[0])) / self.classes.per_year
        return np.array([np.interp(times, steps, row) for row in sums])

    def totals(self, times: Array) -> Array:
        return self._summed(self.classes.alive, times)

    def breeding(self, times: Array) -> Array:
        return self._summed(self.classes.fertile, times)

    def adults(self, times: Array) -> Array:
        """Each group's animals at the ages for which the schedule gives any fertility."""
        p = self.schedules
        of_age = tuple((age, float(rate > 0)) for age, rate in p.fertility)
        counted = p.model_copy(update={"fertility": of_age, "fertility_scale": 1})
        return self._summed(AgeClasses.of(counted, self.classes.per_year).fertile, times)

    @property
    def founders_breed(self) -> bool:
        """Whether any of the first group's starting animals has a fertile age still ahead."""
        youngest_first = self.births[0, : len(self.classes.alive)][::-1]
        fertile = np.flatnonzero(self.classes.fertile)
        return bool(len(fertile) and youngest_first[: fertile[-1] + 1].any())

    def density(self, times: ArrayLike, ages: ArrayLike) -> Array:
        """Animals per year of age, for each group; `times` and `ages` broadcast together."""
        born = np.asarray(times) - np.asarray(ages)
        oldest = len(self.classes.alive)
        centres = (np.arange(self.births.shape[1]) - oldest + 0.5) / self.classes.per_year
        # Births jump at the start, so neither side is interpolated towards the other.
        founders, newborn = (
            np.array([np.interp(born, centres[side], row[side]) for row in self.births])
            for side in (slice(oldest), slice(oldest, None))
        )
        surviving = np.exp(-schedules.hazard(self.schedules, ages))
        return np.where(born > 0, newborn, founders) * surviving


def steps_per_year(p: Schedules, gain: float) -> int:
    """Eight, or more where births can grow so fast that eight would be coarse."""
    fastest = abs(schedules.intrinsic_rate(p, gain) or 0)
    return int(2 ** np.clip(np.ceil(np.log2(max(fastest, 1e-3) / 0.02)), 3, 6))


def follow(p: Schedules, start: Array, renewal: Renewal, years: float, per_year: int) -> Cohorts:
    """Each group begins as its entry of `start` times the starting ages."""
    classes = AgeClasses.of(p, per_year)
    kernel, oldest, steps = classes.kernel, len(classes.alive), int(np.ceil(years * per_year))
    births = np.zeros((len(start), oldest + steps))
    births[:, :oldest] = np.outer(start, (classes.starting / classes.alive)[::-1])
    # Nobody breeds before maturity, so that many steps can be taken at once.
    stride = max(1, int(np.argmax(kernel > 0))) if kernel.any() else steps
    with np.errstate(over="ignore", invalid="ignore"):
        for first in range(0, steps, stride):
            check_time()
            last = min(first + stride, steps)
            times = (np.arange(first, last) + 0.5) / per_year
            window = births[:, first : oldest + last]
            breeding = np.array([np.convolve(row, kernel, "valid") for row in window])
            born = renewal(times, breeding)
            if kernel[0]:
                born = _with_newborn_parents(renewal, times, breeding, kernel[0], born)
            births[:, oldest + first : oldest + last] = born
    return Cohorts(p, classes, births)


def _with_newborn_parents(
    renewal: Renewal, times: Array, breeding: Array, weight: float, born: Array
) -> Array:
    """Where fertility starts at age 0, a step's births depend on themselves."""
    for _attempt in range(40):
        before, born = born, renewal(times, breeding + weight * born)
        if not np.abs(born - before).max() > 1e-9 * born.max():
            return born
    raise InputError(
        _("Fertility by age: newborns breed too fast to follow. Lower the rate at age 0."),
        "fertility",
    )
