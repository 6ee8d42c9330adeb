"""Fertility, mortality and starting numbers by age, and what follows from them exactly."""

from itertools import pairwise
from typing import Any, Self

import numpy as np
from numpy.typing import ArrayLike
from pydantic import model_validator
from scipy.special import exprel

from ..catalogue import Array
from ..language import N_, _
from ..parameters import Slider, parameter
from ..ranges import Ranged
from ..refusal import InputError
from ..search import break_even

Schedule = tuple[tuple[float, float], ...]
MAX_HAZARD = 600
"""The most that mortality may add up to over a life: e⁻⁶⁰⁰ is near the least that a float holds."""


def _schedule(default: Schedule | None, label: str, help: str, most: float) -> Any:
    return parameter(default, label, help=help, limits=(0, most), max_length=200)


def _multiple(label: str, most: float) -> Any:
    help = N_("Raises or lowers the rate at every age: 100% leaves it as it is, and 50% halves it.")
    return parameter(
        1, label, help=help, limits=(0, 100), slider=Slider(0, most, 0.01), percent=True
    )


class Schedules(Ranged):
    """What the models with ages share. Defaults are the freshwater crocodile's."""

    fertility: Schedule = _schedule(
        ((0, 0), (8, 0.286), (12, 0.844)),
        N_("Fertility by age"),
        N_("Rows of an age and the yearly rate that holds from then on."),
        1000,
    )
    mortality: Schedule = _schedule(
        ((0, 0.151), (11, 0), (31, 0.139)),
        N_("Mortality by age"),
        N_("Rows of an age and the yearly rate that holds from then on."),
        1000,
    )
    starting_ages: Schedule | None = _schedule(
        None,
        N_("Starting ages"),
        N_("Rows of an age and the animals per year of age, joined by straight lines."),
        1e12,
    )
    fertility_scale: float = _multiple(N_("Fertility"), 2)
    mortality_scale: float = _multiple(N_("Mortality"), 3)
    max_age: int = parameter(
        70, N_("Greatest age"), unit=N_("years"), limits=(1, 300), slider=Slider(20, 120, 1)
    )

    @model_validator(mode="after")
    def _ages_rise(self) -> Self:
        for name in ("fertility", "mortality", "starting_ages"):
            rows, label = getattr(self, name), _(self.declaration(name).label)
            if rows is None:
                continue
            if not rows or rows[0][0] != 0:
                wording = _("{name}: the first row must be for age 0.")
                raise InputError(wording.format(name=label), name)
            for row, (before, after) in enumerate(pairwise(rows), 2):
                if after[0] <= before[0]:
                    wording = _("{name}, row {row}: each age must be greater than the one before.")
                    raise InputError(wording.format(name=label, row=row), name)
        if hazard(self, self.max_age) > MAX_HAZARD:
            wording = _("Mortality by age: the rates add up to over {limit} in a life. Lower them.")
            raise InputError(wording.format(limit=MAX_HAZARD), "mortality")
        return self


def _stepped(schedule: Schedule, ages: ArrayLike) -> Array:
    starts, rates = np.array(schedule).T
    return rates[np.searchsorted(starts, ages, side="right") - 1]


def fertility(p: Schedules, ages: ArrayLike) -> Array:
    return p.fertility_scale * _stepped(p.fertility, ages)


def mortality(p: Schedules, ages: ArrayLike) -> Array:
    return p.mortality_scale * _stepped(p.mortality, ages)


def starting_density(p: Schedules, ages: ArrayLike) -> Array:
    if p.starting_ages is None:
        return 3.376 + 132.594 * np.exp(-0.155 * np.asarray(ages))
    known, density = np.array(p.starting_ages).T
    return np.interp(np.asarray(ages), known, density, right=0)


def breaks(p: Schedules) -> Array:
    """The ages from 0 to the greatest between which everything is smooth."""
    ages = [age for age, _rate in (*p.fertility, *p.mortality, *(p.starting_ages or ()))]
    return np.array(sorted({min(age, p.max_age) for age in (*ages, p.max_age)}), dtype=float)


def hazard(p: Schedules, ages: ArrayLike) -> Array:
    """Mortality summed from birth, so that survivorship l(a) is exp(−hazard)."""
    edges = breaks(p)
    summed = np.append(0, np.cumsum(mortality(p, edges[:-1]) * np.diff(edges)))
    return np.interp(np.asarray(ages), edges, summed)


def _pieces(p: Schedules) -> tuple[Array, ...]:
    edges = breaks(p)
    ages = edges[:-1]
    return ages, np.diff(edges), fertility(p, ages), mortality(p, ages), hazard(p, ages)


def life_expectancy(p: Schedules) -> float:
    _ages, spans, _births, deaths, summed = _pieces(p)
    return float(np.sum(np.exp(-summed) * spans * exprel(-deaths * spans)))


def net_reproductive_rate(p: Schedules) -> float:
    _ages, spans, births, deaths, summed = _pieces(p)
    return float(np.sum(births * np.exp(-summed) * spans * exprel(-deaths * spans)))


def intrinsic_rate(p: Schedules, gain: float = 1.0) -> float | None:
    """The root of Euler and Lotka's equation, with fertility times `gain`; None without births."""
    pieces = np.array(_pieces(p))
    ages, spans, births, deaths, summed = pieces[:, gain * pieces[2] > 0]
    if not len(ages):
        return None

    def log_offspring(rate: float) -> float:
        exponent = -(deaths + rate) * spans
        within = np.maximum(exponent, 0) + np.log(spans * exprel(-np.abs(exponent)))
        return float(np.logaddexp.reduce(np.log(gain * births) - summed - rate * ages + within))

    return break_even(log_offspring, -1e7, 1 + gain * births.max())
