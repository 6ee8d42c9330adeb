"""Environmental stochasticity: how survival and births vary from year to year, and together.

Each survival is a beta and each fecundity a lognormal, with their means kept.
"""

import math
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from itertools import count
from typing import Self

import numpy as np

from .catalogue import Array
from .copula import beta_from_normals, linked_normals, lowest_correlation
from .language import _, number
from .refusal import InputError

SurvivalAndBirths = tuple[Array, Array]
"""Each stage's survival, and the factor on its births, with a row for each run."""
_WIDEST = 0.98
"""Of the greatest variance that a share with a given mean can have."""


def steps_at_once(runs: int, stages: int) -> int:
    """Few runs are drawn for many steps at once, to spare calls."""
    return max(1, 20_000 // (runs * stages))


@dataclass(frozen=True, kw_only=True)
class YearlyVariation:
    """All that varying rates depend on, so that equal ones give equal draws."""

    surviving: tuple[float, ...]
    """Each stage's mean survival through a year."""
    surviving_a_step: tuple[float, ...]
    varying: tuple[int, ...]
    """The stages whose survival varies."""
    concentration: tuple[float, ...]
    """For each of those, the sum of its beta's two shapes."""
    breeding: tuple[int, ...]
    birth_variation: float
    correlation: float
    persistence: float
    time_step: float
    capped: tuple[int, ...] = ()
    """The stages that survive so well that they cannot vary as much as was asked."""

    @classmethod
    def about(
        cls,
        surviving: Array,
        breeding: Sequence[int],
        *,
        survival_variation: float,
        birth_variation: float,
        correlation: float = 0,
        persistence: float = 0,
        time_step: float = 1,
    ) -> Self:
        """From each stage's mean survival through a step, and the stages that breed, from 0.

        The variations are coefficients of variation of the yearly rates. A correlation that so
        many rates cannot all have is refused.
        """
        varies = (surviving > 1e-9) & (surviving < 1 - 1e-9) & (survival_variation > 1e-7)
        yearly = np.where(varies, surviving, 1) ** (1 / time_step)
        # The floor keeps a tiny yearly survival from rounding to zero.
        mean = np.where(varies, yearly.clip(1e-9), surviving)
        asked, widest = (survival_variation * mean) ** 2, _WIDEST * mean * (1 - mean)
        variation = cls(
            surviving=tuple(mean),
            surviving_a_step=tuple(surviving),
            varying=tuple(np.flatnonzero(varies)),
            concentration=tuple(
                (mean * (1 - mean))[varies] / np.minimum(asked, widest)[varies] - 1
            ),
            breeding=tuple(breeding),
            birth_variation=birth_variation,
            correlation=correlation,
            persistence=persistence,
            time_step=time_step,
            capped=tuple(np.flatnonzero(varies & (asked > widest))),
        )
        _check_correlation(variation)
        return variation

    @property
    def is_linked(self) -> bool:
        """Whether one rate or year tells anything of another."""
        return bool(self.correlation or self.persistence)

    @property
    def varying_rates(self) -> int:
        return len(self.varying) + (len(self.breeding) if self.birth_variation else 0)

    def draws(self, random: np.random.Generator, runs: int) -> Iterator[SurvivalAndBirths]:
        """For each step without end, two arrays of runs × stages."""
        yearly = self._yearly_draws(random, runs)
        return yearly if self.time_step == 1 else self._steps(yearly)

    def _steps(self, yearly: Iterator[SurvivalAndBirths]) -> Iterator[SurvivalAndBirths]:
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
            yield np.minimum(survival, np.maximum(self.surviving_a_step, 1)), births

    def _yearly_draws(self, random: np.random.Generator, runs: int) -> Iterator[SurvivalAndBirths]:
        size, varying, breeding = len(self.surviving), list(self.varying), list(self.breeding)
        mean, years = np.take(self.surviving, varying), steps_at_once(runs, size)
        shapes = mean * self.concentration, (1 - mean) * self.concentration
        log_variance = np.log1p(self.birth_variation**2)
        log_mean, log_deviation = -log_variance / 2, np.sqrt(log_variance)
        linked = linked_normals(
            random,
            (years, self.varying_rates, runs),
            correlation=self.correlation,
            persistence=self.persistence,
        )
        while True:
            survival, births = np.ones((2, years, size, runs)).swapaxes(2, 3)
            survival *= self.surviving
            if self.is_linked:
                normals = iter(next(linked).swapaxes(0, 1))
                for stage, alive, dead in zip(varying, *shapes, strict=True):
                    survival[..., stage] = beta_from_normals(next(normals), alive, dead)
                for stage in breeding if self.birth_variation else ():
                    births[..., stage] = np.exp(log_mean + log_deviation * next(normals))
            else:
                survival[..., varying] = random.beta(*shapes, (years, runs, len(varying)))
                births[..., breeding] = random.lognormal(
                    log_mean, log_deviation, (years, runs, len(breeding))
                )
            yield from zip(survival, births, strict=True)


def _check_correlation(variation: YearlyVariation) -> None:
    if variation.correlation < (lowest := lowest_correlation(variation.varying_rates)):
        wording = _(
            "Bad years hit all rates together (correlation): {count} rates cannot all go against "
            "one another that strongly. The least possible is {lowest}."
        )
        shown = number(math.ceil(1000 * lowest) / 1000, 3)
        raise InputError(wording.format(count=variation.varying_rates, lowest=shown), "correlation")
