"""One season's hatchlings. Each nest is converted and then they are added, never their mean."""

import math
from dataclasses import dataclass

import numpy as np
from numpy.typing import ArrayLike
from scipy.special import expit

from ..catalogue import Array
from .parameters import Beach


@dataclass(frozen=True)
class Hatchlings:
    """Live ones, in arrays of the shape of the warmings that were asked for."""

    sons: Array
    daughters: Array

    @property
    def total(self) -> Array:
        return self.sons + self.daughters

    @property
    def male_share(self) -> Array:
        return self.sons / self.total

    @property
    def female_share(self) -> Array:
        return self.daughters / self.total


def sex_steepness(p: Beach) -> float:
    """The rise in the log odds of a daughter for each degree. 95% is odds of 19 to 1."""
    return 2 * math.log(19) / p.transitional_range


def daughters_share(p: Beach, temperature: ArrayLike) -> Array:
    """Of the hatchlings of a nest at this temperature."""
    return np.asarray(expit(sex_steepness(p) * np.subtract(temperature, p.pivotal_temperature)))


def sons_share(p: Beach, temperature: ArrayLike) -> Array:
    """The rest, without the rounding of a subtraction from 1."""
    return np.asarray(expit(sex_steepness(p) * np.subtract(p.pivotal_temperature, temperature)))


def hatching(p: Beach, temperature: ArrayLike) -> Array:
    """The share of the eggs that hatch at this temperature."""
    margin = np.subtract(p.lethal_temperature, temperature)
    return np.asarray(p.best_hatching * expit(p.hatching_steepness * margin))


def nests_today(p: Beach) -> tuple[Array, Array]:
    """Each row's temperature among the eggs, before warming and shade, and the eggs at it."""
    measured, eggs = np.array(p.nests).T
    eggs = eggs * (p.total_nests / len(eggs) if p.total_nests else 1)
    return measured + p.metabolic_heat + p.logger_error, eggs


def hatchlings(p: Beach, warming: ArrayLike, shaded_share: ArrayLike) -> Hatchlings:
    """The beach's hatchlings with this warming and shade, which broadcast against each other."""
    today, eggs = nests_today(p)
    in_sun, shaded = np.add.outer(warming, today), np.asarray(shaded_share, dtype=float)
    sons = daughters = np.zeros(np.broadcast_shapes(np.shape(warming), shaded.shape))
    for share, temperature in ((1 - shaded, in_sun), (shaded, in_sun - p.shade_cooling)):
        if share.any():
            live = eggs * hatching(p, temperature)
            sons = sons + share * (live * sons_share(p, temperature)).sum(axis=-1)
            daughters = daughters + share * (live * daughters_share(p, temperature)).sum(axis=-1)
    return Hatchlings(sons, daughters)


def by_nest(p: Beach) -> tuple[Array, Array, Array, Array, Array]:
    """Each row's temperature, eggs, shares of daughters and of hatching, and live sons.

    They are after the warming, and with the beach's share of each row's eggs in the shade.
    """
    in_sun, eggs = nests_today(p)[0] + p.warming, np.array(p.nests)[:, 1]
    parts = ((1 - p.shaded_share, in_sun), (p.shaded_share, in_sun - p.shade_cooling))
    hatched = np.sum([share * hatching(p, degrees) for share, degrees in parts], axis=0)
    sons = np.sum([share * hatching(p, t) * sons_share(p, t) for share, t in parts], axis=0)
    daughters = 1 - sons / np.maximum(hatched, 1e-300)
    return in_sun - p.shaded_share * p.shade_cooling, eggs, daughters, hatched, eggs * sons
