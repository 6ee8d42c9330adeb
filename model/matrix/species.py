"""The species that come with Refugia, with their sources."""

from dataclasses import dataclass

import numpy as np

from ..catalogue import Array
from ..language import N_
from . import heather


@dataclass(frozen=True)
class Species:
    name: str
    source: str
    stages: tuple[str, ...]
    survival: Array
    births: Array
    initial: tuple[float, ...] | None = None
    initial_high: tuple[float, ...] | None = None
    years: tuple[tuple[Array, Array], ...] = ()
    """Survival and births in each observed year, where the matrix is their mean."""
    mature: tuple[int, ...] | None = None
    """The mature stages, from 0, where they are not all those with births."""


def _chain(stay: tuple[float, ...], grow: tuple[float, ...]) -> Array:
    return np.diag(np.array(stay, dtype=float)) + np.diag(grow, -1)


def _births(size: int, last: tuple[float, ...]) -> Array:
    births = np.zeros((size, size))
    births[0, -len(last) :] = last
    return births


IGUANA_RATES = (
    "hatching",
    "hatchling_survival",
    "juvenile_survival_1",
    "juvenile_survival_2",
    "juvenile_survival_3",
    "novice_survival",
    "adult_survival",
    "novice_daughters",
    "adult_daughters",
)
IGUANA_VALUES = (0.923, 0.17, 0.34, 0.51, 0.76, 0.96, 0.96, 4.35, 5.6)
IGUANA_START_YEAR = 2000
IGUANA_CENSUS = (2017, 1.38, 2.75)
"""Adult females per hectare."""

_HALF_YEAR = _chain((0, 0, 0, 0, 0, 0, IGUANA_VALUES[6]), IGUANA_VALUES[:6])
_EGGS = _births(7, IGUANA_VALUES[7:])
_IGUANA_STAGES = (
    N_("Eggs"),
    N_("Hatchlings"),
    N_("Juveniles 1"),
    N_("Juveniles 2"),
    N_("Juveniles 3"),
    N_("Novice breeders"),
    N_("Mature breeders"),
)
_IGUANA_STARTS = ((0, 105, 0, 49, 0, 10, 16), (0, 200, 0, 79, 0, 19, 26))
_YOUNG_TURTLES = (
    N_("Eggs and hatchlings"),
    N_("Small juveniles"),
    N_("Large juveniles"),
    N_("Subadults"),
    N_("Novice breeders"),
)
_LOGGERHEAD_STAGES = (*_YOUNG_TURTLES, N_("First-year remigrants"), N_("Mature breeders"))
_TURTLE_START = (100, 150, 40, 20, 15, 10, 5)
# Births are the seeds and seedlings that come from plants.
_HEATHER_BIRTHS = np.array(heather.YEARS) * np.outer([1, 1, 0, 0, 0, 0], [0, 0, 1, 1, 1, 1])
_HEATHER_SURVIVAL = np.array(heather.YEARS) - _HEATHER_BIRTHS

_RUARO = N_("Ruaro (2019), Population dynamics of Ctenosaura bakeri")
SPECIES = {
    # Half-year matrices, of which `LifeCycle` makes a year.
    "iguana": Species(
        N_("Utila spiny-tailed iguana"), _RUARO, _IGUANA_STAGES, _HALF_YEAR, _EGGS, *_IGUANA_STARTS
    ),
    "iguana-published": Species(
        N_("Utila iguana, rounded as published"),
        _RUARO,
        _IGUANA_STAGES,
        (_HALF_YEAR @ _HALF_YEAR).round(2),
        (_HALF_YEAR @ _EGGS).round(2),
        *_IGUANA_STARTS,
    ),
    "tortoise": Species(
        N_("Tortoise (a teaching example)"),
        N_("Anonymous coursework (2016), Assignment 2: Age-Structured Models"),
        (*_YOUNG_TURTLES, N_("Mature breeders"), N_("Old breeders")),
        _chain((0, 0.74, 0.66, 0.69, 0, 0, 0.81), (0.67, 0.05, 0.015, 0.052, 0.81, 0.81)),
        _births(7, (127, 4, 80)),
        _TURTLE_START,
    ),
    "loggerhead": Species(
        N_("Loggerhead turtle"),
        N_("Rivera, Chabot and O'Reilly (2022), APPM 2360 Project 2: Loggerhead Turtle Population"),
        _LOGGERHEAD_STAGES,
        _chain((0, 0.74, 0.67, 0.69, 0, 0, 0.83), (0.68, 0.05, 0.01, 0.05, 0.82, 0.79)),
        _births(7, (127, 6, 95)),
        _TURTLE_START,
    ),
    "loggerhead-crouse1987": Species(
        N_("Loggerhead turtle (Crouse 1987)"),
        N_(
            "Crouse, Crowder and Caswell (1987), A stage-based population model for loggerhead sea "
            "turtles and implications for conservation, Ecology 68: 1412–1423"
        ),
        _LOGGERHEAD_STAGES,
        _chain(
            (0, 0.737, 0.661, 0.6907, 0, 0, 0.8089),
            (0.6747, 0.0486, 0.0147, 0.0518, 0.8091, 0.8091),
        ),
        _births(7, (127, 4, 80)),
    ),
    "desert-tortoise-med-high": Species(
        N_("Desert tortoise"),
        N_("Doak et al. (1994), Ecological Applications 4: 446–460, table 5"),
        (
            N_("Yearlings"),
            N_("Juveniles 1"),
            N_("Juveniles 2"),
            N_("Immatures 1"),
            N_("Immatures 2"),
            N_("Subadults"),
            N_("Adults 1"),
            N_("Adults 2"),
        ),
        _chain(
            (0, 0.567, 0.567, 0.604, 0.56, 0.678, 0.851, 0.86),
            (0.716, 0.149, 0.149, 0.235, 0.225, 0.249, 0.016),
        ),
        _births(8, (1.3, 1.98, 2.57)),
    ),
    "killer-whale": Species(
        N_("Killer whale"),
        N_("Brault and Caswell (1993), as given in Caswell (2001), example 5.1"),
        (N_("Yearlings"), N_("Juveniles"), N_("Mature females"), N_("Post-reproductive females")),
        _chain((0, 0.9111, 0.9534, 0.9804), (0.9775, 0.0736, 0.0452)),
        _births(4, (0.0043, 0.1132, 0)),
        # The juveniles' few births are by those that mature within the year.
        mature=(2,),
    ),
    "hudsonia": Species(
        N_("Mountain golden heather"),
        N_("Morris and Doak (2002), table 6.7, from Frost (1990)"),
        (
            N_("Seeds"),
            N_("Seedlings"),
            N_("Tiny plants"),
            N_("Small plants"),
            N_("Medium plants"),
            N_("Large plants"),
        ),
        _HEATHER_SURVIVAL.mean(axis=0),
        _HEATHER_BIRTHS.mean(axis=0),
        (4264, 3, 30, 16, 25, 5),
        years=tuple(zip(_HEATHER_SURVIVAL, _HEATHER_BIRTHS, strict=True)),
    ),
}
