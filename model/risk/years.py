"""Good and bad years: each run's rates for one step."""

import math
from collections.abc import Iterable, Iterator
from dataclasses import dataclass, replace
from functools import lru_cache
from itertools import count, islice, repeat

import numpy as np
from numpy.typing import NDArray

from ..catalogue import Array
from ..matrix.life_cycle import (
    LifeCycle,
    adjusted,
    baseline,
    from_table,
    protected,
    stage_names,
)
from ..matrix.species import SPECIES
from ..remembered import remembered
from .parameters import Risk

Stages = slice | NDArray[np.intp]
_WIDEST = 0.98
"""Of the greatest variance that a share with a given mean can have."""
_MOST_REMEMBERED = 1_500_000
"""Runs × steps × stages: 24 MB of draws."""


@dataclass(frozen=True)
class Draw:
    """One step's luck. Arrays have a row for each run."""

    kinds: NDArray[np.intp] | None = None
    """Which observed year."""
    survival: Array | None = None
    """Each stage's survival, before any action."""
    births: Array | None = None
    """A factor on each stage's births."""


class Years:
    def __init__(self, p: Risk) -> None:
        tables = [
            from_table(year.matrix, year.births, stage_names(p)) for year in p.environments or ()
        ]
        if p.species:
            observed = SPECIES[p.preset].years
            tables = [replace(baseline(p), moves=moves, young=young) for moves, young in observed]
        self.cycles = [adjusted(cycle, p) for cycle in tables or [baseline(p)]]
        odds = np.array([year.odds for year in p.environments or ()] or [1.0] * len(self.cycles))
        self.odds = odds / odds.sum()
        self.variation = 0.0 if tables else p.variation
        self.surviving = self.cycles[0].survival.sum(axis=0)
        self.varies = (
            (self.surviving > 1e-9) & (self.surviving < 1 - 1e-9) & (self.variation > 1e-7)
        )
        # Variation is that of the yearly rates. The floor keeps a tiny one from rounding to zero.
        mean = np.where(self.varies, self.surviving, 1) ** (1 / p.time_step)
        mean = np.where(self.varies, mean.clip(1e-9), self.surviving)
        self._marked_mature = p.mature
        widest = _WIDEST * mean * (1 - mean)
        self.capped = self.varies & ((self.variation * mean) ** 2 > widest)
        """Stages that survive so well that they cannot vary as much as was asked."""
        variance = np.minimum((self.variation * mean) ** 2, widest)[self.varies]
        self._spread = _Spread(
            self.variation,
            tuple(mean),
            tuple(np.flatnonzero(self.varies)),
            tuple((mean * (1 - mean))[self.varies] / variance - 1),
            tuple(np.flatnonzero(self.cycles[0].breeders)),
            p.time_step,
            tuple(self.surviving),
        )

    @remembered
    def mature(self) -> Array:
        """1 for each mature stage, else 0."""
        return np.array(self._marked_mature or self.mean.mature, dtype=float)

    @remembered
    def mean(self) -> LifeCycle:
        moves, young = (
            np.tensordot(self.odds, [getattr(cycle, part) for cycle in self.cycles], 1)
            for part in ("moves", "young")
        )
        return replace(self.cycles[0], moves=moves, young=young)

    def draws(self, random: np.random.Generator, runs: int) -> Iterator[Draw]:
        """One for each step. Few runs are drawn for many steps at once, to spare calls."""
        if self.variation:
            yield from self._spread.draws(random, runs)
        while len(self.cycles) > 1:
            lots = random.random((_steps_at_once(runs, len(self.surviving)), runs))
            yield from map(Draw, np.searchsorted(np.cumsum(self.odds)[:-1], lots, "right"))
        yield from repeat(Draw())

    def weather(self, seed: int, runs: int, steps: int) -> Iterable[Draw]:
        """The draws that every action meets."""
        if self.variation and runs * steps * len(self.surviving) <= _MOST_REMEMBERED:
            return _remembered(self._spread, seed, runs, steps)
        return islice(self.draws(_weather_stream(seed), runs), steps)


@dataclass(frozen=True)
class _Spread:
    """All that varying rates depend on, so that equal ones give equal draws."""

    variation: float
    surviving: tuple[float, ...]
    """Each stage's mean survival through a year."""
    varying: tuple[int, ...]
    concentration: tuple[float, ...]
    breeding: tuple[int, ...]
    time_step: float
    surviving_a_step: tuple[float, ...]

    def draws(self, random: np.random.Generator, runs: int) -> Iterator[Draw]:
        """One for each step."""
        yearly = self._yearly_draws(random, runs)
        return (
            (Draw(None, *year) for year in yearly) if self.time_step == 1 else self._steps(yearly)
        )

    def _steps(self, yearly: Iterator[tuple[Array, Array]]) -> Iterator[Draw]:
        """A step takes its part of each year that it overlaps: survivals multiply, births add."""
        usual, year = np.array(self.surviving).clip(1e-300), -1
        for step in count():
            start, end = step * self.time_step, (step + 1) * self.time_step
            survival, births = np.array(self.surviving_a_step), np.zeros(1)
            for overlapped in range(math.floor(start + 1e-9), math.ceil(end - 1e-9)):
                if overlapped > year:
                    year, (survival_that_year, births_that_year) = overlapped, next(yearly)
                part = min(end, year + 1) - max(start, year)
                survival = survival * (survival_that_year / usual) ** part
                births = births + births_that_year * part / self.time_step
            yield Draw(None, np.minimum(survival, np.maximum(self.surviving_a_step, 1)), births)

    def _yearly_draws(
        self, random: np.random.Generator, runs: int
    ) -> Iterator[tuple[Array, Array]]:
        """Each stage's survival, and the factor on its births, with a row for each run."""
        size, varying, breeding = len(self.surviving), list(self.varying), list(self.breeding)
        mean, steps = np.take(self.surviving, varying), _steps_at_once(runs, size)
        shapes = mean * self.concentration, (1 - mean) * self.concentration
        spread = np.log1p(self.variation**2)
        while True:
            survival, births = np.ones((2, steps, size, runs)).swapaxes(2, 3)
            survival *= self.surviving
            survival[..., varying] = random.beta(*shapes, (steps, runs, len(varying)))
            births[..., breeding] = random.lognormal(
                -spread / 2, np.sqrt(spread), (steps, runs, len(breeding))
            )
            yield from zip(survival, births, strict=True)


def _steps_at_once(runs: int, stages: int) -> int:
    return max(1, 20_000 // (runs * stages))


def _weather_stream(seed: int) -> np.random.Generator:
    return np.random.default_rng(seed).spawn(1)[0]


@lru_cache(maxsize=3)
def _remembered(spread: _Spread, seed: int, runs: int, steps: int) -> tuple[Draw, ...]:
    """Drawing them is half of a simulation, and no threat or action changes them."""
    return tuple(islice(spread.draws(_weather_stream(seed), runs), steps))


def compact(chosen: NDArray[np.intp]) -> Stages:
    """Neighbouring stages as a slice, which takes them without copying."""
    unbroken = len(chosen) and chosen[-1] - chosen[0] == len(chosen) - 1
    return slice(chosen[0], chosen[-1] + 1) if unbroken else chosen


class Rates:
    """The matrices of every kind of year, under the actions that avert deaths.

    Given `stages`, which nobody may leave, the matrices and the numbers hold only those.
    """

    def __init__(self, years: Years, p: Risk, stages: Stages = slice(None)) -> None:
        cycles = [protected(cycle, p) for cycle in years.cycles]
        self.survival = np.array([cycle.survival[stages][:, stages] for cycle in cycles])
        self.births = np.array([cycle.births[stages][:, stages] for cycle in cycles])
        self._whole, self._stages = self.survival + self.births, stages
        before, varies = years.surviving[stages], years.varies[stages]
        after = self.survival[0].sum(axis=0)
        # Where survival does not vary, these make the factor 1.
        self._saved = np.divide(after - before, 1 - before, out=np.ones_like(after), where=varies)
        self._after = np.where(varies, after, 1)

    def survival_factor(self, draw: Draw) -> Array | None:
        """On each stage's column of U. An action averts the same share of deaths in any year."""
        if draw.survival is None:
            return None
        surviving = draw.survival[:, self._stages]
        return (surviving + self._saved * (1 - surviving)) / self._after

    def newborn(self, numbers: Array, draw: Draw) -> Array:
        """Expected, for numbers with a row for each run."""
        parents = numbers if draw.births is None else numbers * draw.births[:, self._stages]
        return _applied(self.births, parents, draw)

    def expected(self, numbers: Array, draw: Draw) -> Array:
        factor = self.survival_factor(draw)
        if factor is None:
            return _applied(self._whole, numbers, draw)
        return _applied(self.survival, numbers * factor, draw) + self.newborn(numbers, draw)


def _applied(matrices: Array, numbers: Array, draw: Draw) -> Array:
    if draw.kinds is None:
        return (matrices[0] @ numbers.T).T
    result = np.empty_like(numbers)
    for kind, matrix in enumerate(matrices):
        runs = np.flatnonzero(draw.kinds == kind)
        result[runs] = numbers.take(runs, axis=0) @ matrix.T
    return result
