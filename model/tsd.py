"""Ages and sexes together (Campandegui García 2022, chapter 3). See docs/models/tsd.md."""

from dataclasses import dataclass, field

import numpy as np

from . import nests
from .age import schedules
from .age.cohorts import AgeClasses, Cohorts, follow, steps_per_year
from .age.roots import leading_roots
from .catalogue import Array, Doubt, Model, Outcome, Output
from .language import N_, _
from .parameters import Slider, parameter
from .projection import horizon
from .solver import time_grid
from .stability import Equilibrium, jacobian


class Tsd(schedules.Schedules, nests.Nests):
    clutch: float = parameter(
        60, N_("Eggs in a clutch"), symbol="C", limits=(0, 1000), slider=Slider(0, 120, 1)
    )
    hatchling_survival: float = parameter(
        0.01,
        N_("Hatchling survival"),
        help=N_(
            "The share of eggs that give a surviving hatchling. The paper says only “very low”."
        ),
        symbol="S",
        limits=(0, 1),
        slider=Slider(0, 0.05, 0.0001),
        percent=True,
        illustrative=True,
    )
    initial_scale: float = parameter(
        2.2,
        N_("Size at the start"),
        help=N_("Multiplies the starting number of animals of every age."),
        limits=(0, 1e6),
        slider=Slider(0, 5, 0.1),
    )
    years: float = horizon(50, 300, 1000)

    @property
    def lifetime(self) -> float:
        """R: the breeding that one clutch gives rise to, over its hatchlings' lives."""
        return self.clutch * self.hatchling_survival * schedules.net_reproductive_rate(self)


@dataclass(frozen=True)
class Results:
    equilibrium: Array
    """The first four groups, at the final warming."""
    long_run_total: float
    long_run_male_share: float | None
    critical_survival: float | None
    """The least hatchling survival that lasts, at the final warming. It may be above 1."""
    critical_warming: float | None
    net_reproductive_rate: float
    cohorts: Cohorts = field(repr=False)
    long_run_females: float = 0.0
    final_females: float = 0.0
    """At the horizon."""


def animals_per_breeder(p: Tsd) -> float:
    """Turns an equilibrium of ∫ b n da into one of ∫ n da."""
    offspring = schedules.net_reproductive_rate(p)
    return offspring and schedules.life_expectancy(p) / offspring


def project(p: Tsd, per_year: int) -> Cohorts:
    def renewal(times: Array, breeding: Array) -> Array:
        warming = p.warming * np.minimum(1, times / max(p.warming_years, 1e-9))
        born = nests.hatchlings(p, breeding[0], breeding[1], warming)
        return p.clutch * p.hatchling_survival * np.array(born)

    k1, k2, k3 = p.nests
    start = p.initial_scale * np.array([k1, k2 / 2, k2 / 2, k3, 0]) / (k1 + k2 + k3)
    return follow(p, start, renewal, p.years, per_year)


def _balance(p: Tsd) -> Array:
    """The five groups at the equilibrium that breeding founders lead to."""
    return nests.balances(p, p.lifetime, p.warming)[-1] * animals_per_breeder(p)


def _projected(p: Tsd) -> tuple[Cohorts, Array, Array]:
    """The cohorts, the times, and a row of numbers for each group."""
    time = time_grid(p.years)
    cohorts = project(p, steps_per_year(p, p.clutch * p.hatchling_survival))
    return cohorts, time, cohorts.totals(time)


def series_only(p: Tsd) -> Output[None]:
    """The groups year by year, without the long run."""
    _cohorts, time, groups = _projected(p)
    return Output(None, nests.group_series(time, groups))


def run(p: Tsd) -> Output[Results]:
    cohorts, time, groups = _projected(p)
    state = _balance(p)
    reached = state if cohorts.founders_breed else 0 * state
    offspring = schedules.net_reproductive_rate(p)
    cool_daughters = max(0, 1 - p.warming / nests.ALL_SONS) * nests.founding_share(p)
    daughters = cool_daughters * p.clutch * offspring
    results = Results(
        equilibrium=state[:4],
        long_run_total=float(reached.sum()),
        long_run_male_share=float(nests.male_share(reached)) if reached.any() else None,
        critical_survival=1 / daughters if daughters > 1e-300 else None,
        critical_warming=nests.critical_warming(p, p.lifetime),
        net_reproductive_rate=offspring,
        cohorts=cohorts,
        long_run_females=float(reached[:2].sum()),
        final_females=float(groups[:2, -1].sum()),
    )
    hopeless = _("No daughters hatch or breed, so no hatchling survival would be enough.")
    warnings = (hopeless,) if results.critical_survival is None else ()
    return Output(results, nests.group_series(time, groups), warnings)


def equilibria(p: Tsd) -> list[Equilibrium]:
    """Each equilibrium of the five groups, with the leading few of its endless eigenvalues.

    The two female groups renew themselves in turn, so each has its own Euler–Lotka equation.
    """
    kernel, found = AgeClasses.of(p, 2).kernel, []
    for state in nests.balances(p, p.lifetime, p.warming):
        slopes = jacobian(lambda x: nests.hatchlings(p, x[0], x[1], p.warming)[:2], state[:2])
        leading: list[complex] = []
        for gain in p.clutch * p.hatchling_survival * np.diag(slopes):
            leading += (2 * leading_roots(gain * kernel, count=3)).tolist()
        eigenvalues = np.sort_complex(np.array(leading, dtype=complex))[::-1]
        stable = bool((eigenvalues.real < 0).all())
        found.append(Equilibrium(state * animals_per_breeder(p), eigenvalues, stable))
    return found


def outcome(p: Tsd) -> Outcome:
    """For one draw from the ranges."""
    time = time_grid(p.years, 50)
    cohorts = project(p, steps_per_year(p, p.clutch * p.hatchling_survival))
    reached = _balance(p) * cohorts.founders_breed
    return nests.outcome_for_females(time, cohorts.totals(time), reached)


MODEL = Model("tsd", Tsd, run, Doubt("final_females", outcome))
