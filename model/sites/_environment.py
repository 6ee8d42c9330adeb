"""Good and bad years and catastrophes, at each site of each run."""

import math
from collections.abc import Iterator
from dataclasses import dataclass

import numpy as np

from ..catalogue import Array
from ..copula import beta_from_normals
from ..environmental_variation import YearlyVariation
from ..random_streams import Stream
from ._demography import survival_by_age
from ._parameters import Sites


@dataclass(frozen=True)
class Conditions:
    """Of one year, with a row for each place: a site in a run."""

    survival: Array
    """A column for each age from 0 to that of first breeding."""
    births: Array
    """The factor on the usual number of young."""


def variation_of(p: Sites) -> YearlyVariation:
    """Of survival from each age from 0 to that of first breeding, and of births."""
    survival = np.append(p.life_history.first_year_survival, survival_by_age(p.life_history))
    return YearlyVariation.about(
        survival,
        [len(survival) - 1],
        survival_variation=p.variation,
        birth_variation=p.variation_of_births,
    )


class Environment:
    """Drawn run by run, so that a run meets the same years whatever the plan or its batch."""

    def __init__(self, p: Sites) -> None:
        self._p, self._variation = p, variation_of(p)
        self._weather = Stream.ENVIRONMENT.of(p.seed)
        self._catastrophes = Stream.CATASTROPHES.of(p.seed)

    def _normals(self, runs: int) -> Array:
        """Shape (rates, years, places). A part that all sites share gives their correlation."""
        p, rates = self._p, len(self._variation.surviving) + 1
        drawn = self._weather.standard_normal((runs, rates, p.years, len(p.sites) + 1))
        shared, own = math.sqrt(p.site_correlation), math.sqrt(1 - p.site_correlation)
        normals = shared * drawn[..., :1] + own * drawn[..., 1:]
        return normals.transpose(1, 2, 0, 3).reshape(rates, p.years, -1)

    def years(self, runs: int) -> Iterator[Conditions]:
        """For the next so many runs."""
        p, variation, shape = self._p, self._variation, (self._p.years, runs * len(self._p.sites))
        survival = np.tile(variation.surviving, (*shape, 1))
        births = np.tile([site.quality for site in p.sites], (p.years, runs))
        if variation.varying_rates:
            normals, log_variance = self._normals(runs), math.log1p(variation.birth_variation**2)
            for age, concentration in zip(variation.varying, variation.concentration, strict=True):
                alive = variation.surviving[age] * concentration
                survival[..., age] = beta_from_normals(normals[age], alive, concentration - alive)
            births = births * np.exp(math.sqrt(log_variance) * normals[-1] - log_variance / 2)
        luck = self._catastrophes.random((runs, p.years, len(p.sites)))
        spared = 1 - p.catastrophe_kill * (luck < p.catastrophe_odds).swapaxes(0, 1).reshape(shape)
        return map(Conditions, survival * spared[..., None], births)
