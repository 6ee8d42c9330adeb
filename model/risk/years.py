"""Good and bad years: each run's rates for one step."""

from collections.abc import Iterator
from dataclasses import dataclass, replace
from functools import cached_property

import numpy as np
from numpy.typing import NDArray

from model.catalogue import Array
from model.matrix.life_cycle import (
    LifeCycle,
    adjusted,
    averted_shares,
    baseline,
    from_table,
    stage_names,
)
from model.matrix.species import SPECIES
from model.risk.parameters import Risk

_WIDEST = 0.98
"""Of the greatest variance that a share with a given mean can have."""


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
        if p.own_matrix is None:
            observed = SPECIES[p.preset].years
            tables = [replace(baseline(p), moves=moves, young=young) for moves, young in observed]
        self.cycles = [adjusted(cycle, p) for cycle in tables or [baseline(p)]]
        odds = np.array([year.odds for year in p.environments or ()] or [1.0] * len(self.cycles))
        self.odds = odds / odds.sum()
        self.variation = 0.0 if tables else p.variation
        self.surviving = self.cycles[0].survival.sum(axis=0)
        mean = self.surviving
        self.varies = (mean > 1e-9) & (mean < 1 - 1e-9) & (self.variation > 1e-7)
        widest = _WIDEST * mean * (1 - mean)
        self.capped = self.varies & ((self.variation * mean) ** 2 > widest)
        """Stages that survive so well that they cannot vary as much as was asked."""
        variance = np.minimum((self.variation * mean) ** 2, widest)[self.varies]
        self._concentration = (mean * (1 - mean))[self.varies] / variance - 1
        self._breeding = np.flatnonzero(self.cycles[0].breeders)

    @cached_property
    def mean(self) -> LifeCycle:
        moves, young = (
            np.tensordot(self.odds, [getattr(cycle, part) for cycle in self.cycles], 1)
            for part in ("moves", "young")
        )
        return replace(self.cycles[0], moves=moves, young=young)

    def draws(self, random: np.random.Generator, runs: int) -> Iterator[Draw]:
        """One for each step. Few runs are drawn for many steps at once, to spare calls."""
        steps, size = max(1, 20_000 // (runs * len(self.surviving))), len(self.surviving)
        mean, concentration = self.surviving[self.varies], self._concentration
        spread = np.log1p(self.variation**2)
        while True:
            if len(self.cycles) > 1:
                lots = random.random((steps, runs))
                yield from map(Draw, np.searchsorted(np.cumsum(self.odds)[:-1], lots, "right"))
            elif self.variation:
                survival, births = (
                    np.tile(self.surviving, (steps, runs, 1)),
                    np.ones((steps, runs, size)),
                )
                survival[..., self.varies] = random.beta(
                    mean * concentration, (1 - mean) * concentration, (steps, runs, len(mean))
                )
                shape = (steps, runs, len(self._breeding))
                births[..., self._breeding] = random.lognormal(-spread / 2, np.sqrt(spread), shape)
                yield from (Draw(None, *each) for each in zip(survival, births, strict=True))
            else:
                yield Draw()


class Rates:
    """The matrices of every kind of year, under the actions that avert deaths."""

    def __init__(self, years: Years, p: Risk) -> None:
        cycles = [cycle.averting(averted_shares(p)) for cycle in years.cycles]
        self.survival = np.array([cycle.survival for cycle in cycles])
        self.births = np.array([cycle.births for cycle in cycles])
        self._whole = self.survival + self.births
        before, self._after = years.surviving, self.survival[0].sum(axis=0)
        self._varies = years.varies
        self._saved = np.divide(
            self._after - before, 1 - before, out=0 * before, where=years.varies
        )

    def survival_factor(self, draw: Draw) -> Array | None:
        """On each stage's column of U. An action averts the same share of deaths in any year."""
        if draw.survival is None:
            return None
        surviving = draw.survival + self._saved * (1 - draw.survival)
        return np.divide(surviving, self._after, out=np.ones_like(surviving), where=self._varies)

    def newborn(self, numbers: Array, draw: Draw) -> Array:
        """Expected, for numbers with a row for each run."""
        return _applied(
            self.births, numbers if draw.births is None else numbers * draw.births, draw
        )

    def expected(self, numbers: Array, draw: Draw) -> Array:
        factor = self.survival_factor(draw)
        if factor is None:
            return _applied(self._whole, numbers, draw)
        return (numbers * factor) @ self.survival[0].T + self.newborn(numbers, draw)


def _applied(matrices: Array, numbers: Array, draw: Draw) -> Array:
    if draw.kinds is None:
        return numbers @ matrices[0].T
    result = np.empty_like(numbers)
    for kind, matrix in enumerate(matrices):
        runs = np.flatnonzero(draw.kinds == kind)
        result[runs] = numbers.take(runs, axis=0) @ matrix.T
    return result
