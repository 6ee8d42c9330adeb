"""Ages without sexes (Campandegui García 2022, chapter 2). See docs/models/tsd.md."""

from dataclasses import dataclass, field

import numpy as np

from ..catalogue import Doubt, Model, Outcome, Output
from ..language import N_, _
from ..projection import horizon, overflow_warnings
from ..solver import time_grid
from . import schedules
from .cohorts import Cohorts, follow, steps_per_year


class Age(schedules.Schedules):
    years: float = horizon(70, 200, 1000)


@dataclass(frozen=True)
class Results:
    intrinsic_rate: float | None
    net_reproductive_rate: float
    life_expectancy: float
    cohorts: Cohorts = field(repr=False)


def project(p: Age, per_year: int) -> Cohorts:
    return follow(p, np.ones(1), lambda _times, breeding: breeding, p.years, per_year)


def run(p: Age) -> Output[Results]:
    time, cohorts = time_grid(p.years), project(p, steps_per_year(p, 1))
    with np.errstate(over="ignore", invalid="ignore"):
        series = {
            "time": time,
            "total": cohorts.totals(time)[0],
            "births": cohorts.breeding(time)[0],
            "adults": cohorts.adults(time)[0],
        }
    rate = schedules.intrinsic_rate(p)
    warnings = overflow_warnings(time, series["total"])
    if rate is None:
        warnings.append(_("No age has any fertility, so there is no long-run growth rate."))
    results = Results(
        rate, schedules.net_reproductive_rate(p), schedules.life_expectancy(p), cohorts
    )
    return Output(results, series, tuple(warnings))


def outcome(p: Age) -> Outcome:
    """For one draw from the ranges: R₀, which is exact, and the adults."""
    time, cohorts = time_grid(p.years, 50), project(p, steps_per_year(p, 1))
    with np.errstate(over="ignore", invalid="ignore"):
        adults = cohorts.adults(time)[0]
    young = schedules.net_reproductive_rate(p)
    grows = young >= 1 and cohorts.founders_breed
    conclusion = N_("the population grows") if grows else N_("the population shrinks")
    return Outcome(young, conclusion if cohorts.classes.starting.any() else "", time, adults)


MODEL = Model("age", Age, run, Doubt("net_reproductive_rate", outcome, draws=512))
