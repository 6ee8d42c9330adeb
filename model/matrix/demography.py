"""Lifetime and short-term measures of a life cycle."""

from dataclasses import dataclass, replace

import numpy as np

from ..catalogue import Array
from ..refusal import check_time
from .life_cycle import LifeCycle
from .spectrum import (
    perron_root,
    perron_vectors,
    reached_from,
    sensitivity_of,
    spectrum,
)

_LONGEST_GENERATION = 1e6
"""In steps. Beyond it births play no part in λ, and the mean age of parents means nothing."""


def time_in_stages(survival: Array) -> Array | None:
    """(I − U)⁻¹: the steps spent in each stage. None if some animals never die."""
    if perron_root(survival) >= 1 - 1e-12:
        return None
    with np.errstate(all="ignore"):
        steps = np.linalg.inv(np.eye(len(survival)) - survival)
    # Rounding leaves dust where no path leads, which would join separate loops.
    return np.where(steps > 1e-300, steps, 0) if np.isfinite(steps).all() else None


def generation_steps(births: Array, growth_rate: float, sensitivity: Array | None) -> float | None:
    """The mean age of parents: λ (v·w) / (v F w). None where births hardly count."""
    weight = 0 if sensitivity is None else float((sensitivity * births).sum())
    return growth_rate / weight if weight > max(1e-300, growth_rate / _LONGEST_GENERATION) else None


def breeding_part(cycle: LifeCycle) -> tuple[Array, Array]:
    """The matrix and its births, with the stages that never breed again left at zero."""
    matrix = cycle.matrix
    fertile = reached_from(matrix.T, cycle.births.sum(axis=0) > 0)
    kept = np.outer(fertile, fertile)
    return matrix * kept, cycle.births * kept


def mature_part(cycle: LifeCycle) -> LifeCycle:
    """Without the survival of stages that never lead to a mature one. Whole, if none is mature."""
    if not cycle.mature.any():
        return cycle
    leads_there = reached_from((cycle.moves + cycle.young).T, cycle.mature)
    return replace(cycle, moves=cycle.moves * leads_there)


def mature_growth(cycle: LifeCycle, start: Array | None = None) -> float:
    """The long-run growth of mature numbers in a step: λ, unless stages that never breed set λ.

    Given numbers by stage at the `start`, only the stages that they lead to count.
    """
    matrix = mature_part(cycle).matrix
    return perron_root(matrix if start is None else matrix * reached_from(matrix, start > 0))


def young_mature(cycle: LifeCycle) -> bool:
    """Whether the life cycle closes: some births lead back to their parents' stage."""
    loops = spectrum(cycle.matrix).loops
    return any(cycle.births[stages][:, stages].any() for stages, _rate in loops)


def breeders_generation_steps(cycle: LifeCycle) -> float | None:
    """As `generation_steps`, even where a stage past breeding sets λ."""
    matrix, births = breeding_part(cycle)
    found = spectrum(matrix)
    return generation_steps(
        births, found.growth_rate, sensitivity_of(*perron_vectors(matrix, found))
    )


def amplification(matrix: Array, growth_rate: float, steps: int) -> Array:
    """For each step from 1, and each stage to start in: the total against steady growth."""
    power = matrix / growth_rate
    sums = power.sum(axis=0, keepdims=True)
    with np.errstate(all="ignore"):
        while len(sums) < steps:
            sums, power = np.vstack([sums, sums @ power]), power @ power
    return sums[:steps]


def project(matrix: Array, start: Array, steps: int) -> Array:
    """Shape (steps + 1, stages). Infinite from the step at which a float overflows."""
    numbers = np.empty((steps + 1, len(start)))
    numbers[0] = start
    with np.errstate(all="ignore"):
        for step in range(steps):
            if step % 500 == 0:
                check_time()
            np.dot(matrix, numbers[step], out=numbers[step + 1])
        numbers[~(numbers.sum(axis=1) < 1e306)] = np.inf
    return numbers


def distance_to_stable(
    matrix: Array, growth_rate: float, start: Array, stable: Array, steps: int
) -> Array:
    """Keyfitz's Δ at each step: the share of animals that are in the wrong stage."""
    numbers = project(matrix / growth_rate, start, steps)
    with np.errstate(all="ignore"):
        return np.abs(numbers / numbers.sum(axis=1, keepdims=True) - stable).sum(axis=1) / 2


@dataclass(frozen=True)
class LifeTable:
    survivorship: Array
    """l: the share of newborns alive at each age, in steps."""
    fertility: Array
    """m: births for each of those alive."""

    @property
    def mean_age(self) -> float | None:
        """Of a cohort's births, in rows of the table."""
        births = self.survivorship * self.fertility
        return float(np.arange(len(births)) @ births / births.sum()) if births.any() else None


def life_table(cycle: LifeCycle, stable: Array | None, ages: int = 150) -> LifeTable | None:
    """Of newborns, until fewer than one in a million are left. None without births."""
    newborn = cycle.births @ stable if stable is not None else 0 * cycle.breeders
    if not newborn.any():
        newborn = cycle.births.sum(axis=1)
    if not newborn.any():
        return None
    cohort = project(cycle.survival, newborn / newborn.sum(), ages)
    cohort = cohort[(cohort.sum(axis=1) > 1e-6) & (cohort.sum(axis=1) < 1e100)]
    alive = cohort.sum(axis=1)
    return LifeTable(alive, cohort @ cycle.births.sum(axis=0) / alive)


def stage_life_table(cycle: LifeCycle) -> LifeTable:
    """Ruaro's table for the iguana: hatchlings, juveniles, novice and mature breeders."""
    reaching = np.cumprod([1, *np.diag(cycle.moves, -1)[1:]])
    return LifeTable(reaching[[0, 1, 4, 5]], cycle.young[0, [1, 2, 5, 6]])


def half_year_survival(first_month: float, last_month: float) -> float:
    return float(np.linspace(first_month, last_month, 6).prod())
