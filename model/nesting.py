"""Nest sites and sex, without ages (Campandegui García 2022, chapter 1). See docs/models/tsd.md."""

from dataclasses import dataclass

import numpy as np

from . import nests
from .catalogue import Array, Doubt, Model, Outcome, Output
from .language import N_, _
from .parameters import Slider, parameter
from .projection import horizon
from .solver import Rates, State, solve, time_grid
from .stability import Equilibrium, equilibrium_at, jacobian


class Nesting(nests.Nests):
    birth_rate: float = parameter(
        0.8,
        N_("Birth rate"),
        help=N_("Surviving young a year for each female that finds a nest site."),
        unit=N_("a year"),
        symbol="b",
        limits=(0, 100),
        slider=Slider(0, 2, 0.01),
    )
    death_rate: float = parameter(
        0.8 / 60,
        N_("Natural death rate"),
        unit=N_("a year"),
        symbol="d",
        limits=(1e-6, 10),
        slider=Slider(0.001, 0.3, 0.001),
    )
    initial: tuple[float, float, float, float] = parameter(
        (3000, 1000, 1500, 50), N_("Numbers at the start"), limits=(0, 1e12)
    )
    years: float = horizon(400, 800, 5000)

    @property
    def lifetime(self) -> float:
        """R: the breeders that a nesting female leaves in her life."""
        return self.birth_rate / self.death_rate


@dataclass(frozen=True)
class Results:
    equilibrium: Array
    """The first four groups, at the final warming."""
    equilibria: list[Equilibrium]
    """Of all five groups."""
    long_run_total: float
    long_run_male_share: float | None
    critical_warming: float | None
    long_run_females: float = 0.0
    final_females: float = 0.0
    """At the horizon."""


def _rates(p: Nesting, *, without_cool: bool = False) -> Rates:
    def rates(time: float, now: State, _then: State) -> State:
        warming = p.warming * (time / p.warming_years if time < p.warming_years else 1)
        cool = 0.0 if without_cool else max(now[0], 0.0)
        born = nests.hatchlings(p, cool, max(now[1], 0.0), warming)
        return [p.birth_rate * n - p.death_rate * y for n, y in zip(born, now, strict=True)]

    return rates


def _groups(p: Nesting, time: Array) -> Array:
    start = (*p.initial, 0.0)
    kinks = [p.warming_years * min(1, degrees / p.warming) for degrees in (2, 4, 99) if p.warming]
    # Only cool-born females nest on the cool ground: a rounding error must not found them.
    rates = _rates(p, without_cool=not start[0])
    groups = solve(rates, start, time, kinks=kinks, floor=1e-20).clip(0)
    groups[groups < 1e-16] = 0
    return groups


def run(p: Nesting) -> Output[Results]:
    time = time_grid(p.years)
    groups = _groups(p, time)
    states, free = nests.balances(p, p.lifetime, p.warming), _rates(p)
    cool, mild = p.initial[0] > 0, p.initial[1] > 0
    reached = nests.reached(states, cool=cool, mild=mild)
    results = Results(
        equilibrium=states[-1][:4],
        equilibria=[equilibrium_at(s, jacobian(lambda y: free(np.inf, y, y), s)) for s in states],
        long_run_total=float(reached.sum()),
        long_run_male_share=float(nests.male_share(reached)) if reached.any() else None,
        critical_warming=nests.critical_warming(p, p.lifetime, cool=cool or not mild),
        long_run_females=float(reached[:2].sum()),
        final_females=float(groups[:2, -1].sum()),
    )
    unreached = _(
        "There are no females from the cool marsh at the start. Only they nest there, "
        "so it stays empty and the population cannot reach its usual level."
    )
    warnings = () if reached is states[-1] else (unreached,)
    return Output(results, nests.group_series(time, groups), warnings)


def outcome(p: Nesting) -> Outcome:
    """For one draw from the ranges."""
    time, states = time_grid(p.years, 50), nests.balances(p, p.lifetime, p.warming)
    reached = nests.reached(states, cool=p.initial[0] > 0, mild=p.initial[1] > 0)
    return nests.outcome_for_females(time, _groups(p, time), reached)


MODEL = Model("nesting", Nesting, run, Doubt("final_females", outcome))
