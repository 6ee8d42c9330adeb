"""Good and bad years: each run's rates for one step."""

import math
from collections.abc import Iterable, Iterator
from dataclasses import dataclass, replace
from functools import lru_cache
from itertools import islice, repeat

import numpy as np
from numpy.typing import NDArray

from ..catalogue import Array
from ..language import _, number
from ..matrix.life_cycle import (
    LifeCycle,
    adjusted,
    baseline,
    from_table,
    protected,
    stage_names,
)
from ..matrix.species import SPECIES
from ..refusal import InputError
from ..remembered import remembered
from .normals import lowest_correlation
from .parameters import Risk
from .spread import Spread, steps_at_once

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
        of_survival, of_births = (0.0, 0.0) if tables else (p.variation, p.variation_of_births)
        self.variation = max(of_survival, of_births)
        """Of the rates that vary most. Observed years take its place, and leave it zero."""
        self.surviving = self.cycles[0].survival.sum(axis=0)
        self.varies = (self.surviving > 1e-9) & (self.surviving < 1 - 1e-9) & (of_survival > 1e-7)
        # Variation is that of the yearly rates. The floor keeps a tiny one from rounding to zero.
        mean = np.where(self.varies, self.surviving, 1) ** (1 / p.time_step)
        mean = np.where(self.varies, mean.clip(1e-9), self.surviving)
        self._marked_mature = p.mature
        widest = _WIDEST * mean * (1 - mean)
        self.capped = self.varies & ((of_survival * mean) ** 2 > widest)
        """Stages that survive so well that they cannot vary as much as was asked."""
        variance = np.minimum((of_survival * mean) ** 2, widest)[self.varies]
        self.spread = Spread(
            surviving=tuple(mean),
            surviving_a_step=tuple(self.surviving),
            varying=tuple(np.flatnonzero(self.varies)),
            concentration=tuple((mean * (1 - mean))[self.varies] / variance - 1),
            breeding=tuple(np.flatnonzero(self.cycles[0].breeders)),
            birth_variation=of_births,
            correlation=p.correlation,
            persistence=p.persistence,
            time_step=p.time_step,
        )
        _check_correlation(self.spread)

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
        """One for each step."""
        if self.variation:
            yield from _varying_draws(self.spread, random, runs)
        while len(self.cycles) > 1:
            lots = random.random((steps_at_once(runs, len(self.surviving)), runs))
            yield from map(Draw, np.searchsorted(np.cumsum(self.odds)[:-1], lots, "right"))
        yield from repeat(Draw())

    def weather(self, seed: int, runs: int, steps: int) -> Iterable[Draw]:
        """The draws that every action meets."""
        if self.variation and runs * steps * len(self.surviving) <= _MOST_REMEMBERED:
            return _remembered(self.spread, seed, runs, steps)
        return islice(self.draws(_weather_stream(seed), runs), steps)


def _varying_draws(spread: Spread, random: np.random.Generator, runs: int) -> Iterator[Draw]:
    return (Draw(None, survival, births) for survival, births in spread.draws(random, runs))


def _check_correlation(spread: Spread) -> None:
    if spread.correlation < (lowest := lowest_correlation(spread.varying_rates)):
        wording = _(
            "Bad years hit all rates together (correlation): {count} rates cannot all go against "
            "one another that strongly. The least possible is {lowest}."
        )
        shown = number(math.ceil(1000 * lowest) / 1000, 3)
        raise InputError(wording.format(count=spread.varying_rates, lowest=shown), "correlation")


def _weather_stream(seed: int) -> np.random.Generator:
    return np.random.default_rng(seed).spawn(1)[0]


@lru_cache(maxsize=3)
def _remembered(spread: Spread, seed: int, runs: int, steps: int) -> tuple[Draw, ...]:
    """Drawing them is half of a simulation, and no threat or action changes them."""
    return tuple(islice(_varying_draws(spread, _weather_stream(seed), runs), steps))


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
        return self._applied(self.births, parents, draw)

    def expected(self, numbers: Array, draw: Draw) -> Array:
        factor = self.survival_factor(draw)
        if factor is None:
            return self._applied(self._whole, numbers, draw)
        return self._applied(self.survival, numbers * factor, draw) + self.newborn(numbers, draw)

    def _applied(self, matrices: Array, numbers: Array, draw: Draw) -> Array:
        if draw.kinds is None:
            return (matrices[0] @ numbers.T).T
        result = np.empty_like(numbers)
        for kind, matrix in enumerate(matrices):
            runs = np.flatnonzero(draw.kinds == kind)
            result[runs] = numbers.take(runs, axis=0) @ matrix.T
        return result
