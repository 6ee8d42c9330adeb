"""Many futures at once. docs/models/risk.md gives the order of events within a step."""

import math
from collections.abc import Sequence
from functools import partial

import numpy as np
from numpy.typing import NDArray

from ..catalogue import Array
from ..language import _, number, significant, years_text
from ..matrix import starts
from ..matrix.cautions import named, survival_above_one
from ..matrix.counting import unit_weights
from ..matrix.spectrum import reached_from
from ..refusal import InputError, check_time, is_time_limited
from ..threads import in_two_threads
from .census import QUANTILES, Census, Futures
from .luck import Fates, whole_animals
from .parameters import Risk
from .threats import ceiling_at, outliving_catastrophes, unhunted_shares, years_begun
from .units import counted_weights, released_females
from .years import Draw, Rates, Stages, Years, compact

__all__ = [
    "LARGEST",
    "QUANTILES",
    "Futures",
    "ceiling_at",
    "check_size",
    "check_survival",
    "first_numbers",
    "longest_horizon",
    "simulate",
    "simulate_each",
]

LARGEST = 1e200
"""A run that outgrows this is held there, so that nothing overflows."""
_PAGE_SECONDS, _COMMAND_SECONDS = 6, 120
_MAX_NUMBERS = 4_000_000
_FEWEST_USEFUL_RUNS = 100
_WORTH_A_THREAD = range(4000, 500_000)
"""Runs × stages. Fewer are too quickly drawn to gain; more would take too much memory."""


def first_numbers(p: Risk, years: Years) -> Array:
    """The numbers by stage that every run starts from."""
    return starts(p, years.mean, years.mature)[0]


def check_survival(p: Risk, years: Years) -> None:
    for cycle in years.cycles if p.demographic else ():
        if (over := survival_above_one(cycle)).any():
            wording = _(
                "Survival is above 1 for {stages}, so the luck of small numbers cannot be applied. "
                "Mark the births in that stage, or switch that luck off."
            )
            raise InputError(wording.format(stages=named(cycle, over)), "demographic")


def _cost_of_a_step(p: Risk, years: Years) -> tuple[float, float]:
    """Seconds for the step and for each run in it: an estimate that is the same everywhere."""
    moves = int(np.any([cycle.survival for cycle in years.cycles], axis=0).sum())
    each_run = (
        30 + p.size * (12 + p.size / 12 + 90 * bool(years.variation)) + 90 * moves * p.demographic
    )
    overhead = 1e5 + 1e4 * len(years.cycles) + 6e4 * moves / p.size * p.demographic
    return overhead / 1e9, each_run / 1e9


def _seconds_allowed() -> float:
    return _PAGE_SECONDS if is_time_limited() else _COMMAND_SECONDS


def _years_within(seconds: float, p: Risk, years: Years) -> float:
    """The horizon that one simulation reaches in this time, rounded down to a round number."""
    overhead, each_run = _cost_of_a_step(p, years)
    reached = math.floor(seconds / (overhead + p.runs * each_run)) * p.time_step
    if not reached:
        return 0
    unit = 10 ** math.floor(math.log10(reached))
    return significant(reached // unit * unit, 1)


def longest_horizon(p: Risk) -> float:
    """The most years that a page can look ahead, with time left to try a few actions."""
    return max(p.time_step, _years_within(_PAGE_SECONDS / 4, p, Years(p)))


def check_size(p: Risk, years: Years, simulations: int) -> None:
    """Refuse a job before it starts, and say what would be small enough."""
    overhead, each_run = _cost_of_a_step(p, years)
    allowed = _seconds_allowed() / simulations
    most_runs = int(min((allowed / p.steps - overhead) / each_run, _MAX_NUMBERS / p.size))
    if p.runs <= most_runs:
        return
    problem = _(
        "This job is too large: {runs} runs of {steps} steps and {stages} stages.",
        runs=number(p.runs, 9),
        steps=number(p.steps, 9),
        stages=p.size,
    )
    most_years = _years_within(allowed, p, years) if p.runs * p.size <= _MAX_NUMBERS else 0
    if most_years and most_runs < _FEWEST_USEFUL_RUNS:
        remedy = _("Look at most {years} ahead.", years=years_text(most_years))
        raise InputError(f"{problem} {remedy}", "years")
    remedy = (
        _("Reduce the runs (to {most} at most) or the years.", most=number(most_runs, 9))
        if most_runs >= _FEWEST_USEFUL_RUNS
        else _("Reduce both the runs and the years.")
    )
    raise InputError(f"{problem} {remedy}", "runs")


class _Regime:
    """What acts on the `stages` while one set of actions is in force."""

    def __init__(self, p: Risk, years: Years, stages: Stages) -> None:
        self._demographic = p.demographic
        self._rates = Rates(years, p, stages)
        self._fates = Fates(self._rates)
        self.unhunted = unhunted_shares(p, years.mature)[None, stages]
        self.released = released_females(p)[stages]

    def live(self, numbers: Array, draw: Draw, spared: Array, luck: np.random.Generator) -> Array:
        """One step's survival and births, less those whom hunting and catastrophes take."""
        if self._demographic:
            return self._fates.step(numbers, draw, spared, luck)
        return self._rates.expected(numbers, draw) * spared


def simulate(p: Risk, years: Years, *, only_mature: bool = False) -> Futures:
    """`p.runs` futures under every action that is on. The seed fixes them.

    They follow females, and are reported in `p.unit`. Where that is animals of all ages, so are
    the mature series, unless `only_mature` is set.
    """
    if p.unit == "index":  # Its points are not animals that could each live or die.
        p = p.model_copy(update={"demographic": False})
    # Separate streams, so that every action meets the same years and the same catastrophes.
    _weather, disasters, luck = np.random.default_rng(p.seed).spawn(3)
    start = first_numbers(p, years)
    stages = _ever_occupied(p, years, (start > 0) | (released_females(p) > 0))
    in_unit = unit_weights(p, years.mature)[stages]
    mature = in_unit * years.mature[stages] if only_mature else in_unit
    counted = counted_weights(p, years.mature)[stages]
    # Each stage's runs lie together in memory, where NumPy is several times faster at them.
    numbers = np.tile(start[stages, None], p.runs).T
    if p.demographic:
        numbers = whole_animals(numbers, luck)
    census = Census(runs=p.runs, threshold=p.threshold, counted=counted, mature=mature)
    census.take(numbers)

    regimes: dict[tuple[str, ...], _Regime] = {}
    for step, draw in enumerate(years.weather(p.seed, p.runs, p.steps)):
        check_time()
        acting = p.actions_in_year(step * p.time_step)
        if acting not in regimes:
            regimes[acting] = _Regime(p.with_only(*acting), years, stages)
        regime = regimes[acting]

        spared = regime.unhunted
        if p.catastrophe_odds and (begun := years_begun(step, p.time_step)):
            spared = (spared.T * outliving_catastrophes(p, begun, disasters)).T
        numbers = regime.live(numbers, draw, spared, luck)
        if "releases" in acting:
            census.test_for_loss(numbers)
            numbers += regime.released
        thinned = _apply_ceiling(p, numbers, in_unit, (step + 1) * p.time_step)
        if p.demographic and (thinned or regime.released.sum() % 1):
            numbers = whole_animals(numbers, luck)
        if numbers.max() > LARGEST:
            numbers *= LARGEST / numbers.max(axis=1, keepdims=True).clip(LARGEST)
        census.take(numbers)
    return census.futures()


def _ever_occupied(p: Risk, years: Years, occupied: NDArray[np.bool_]) -> Stages:
    """The stages that anyone can reach from the `occupied` ones. Only those are simulated."""
    rates = Rates(years, p)
    leads = sum([*rates.survival, *rates.births], years.mean.matrix)
    occupied = reached_from(leads, occupied)
    return compact(np.flatnonzero(occupied)) if occupied.any() else slice(None)


def simulate_each(plans: Sequence[Risk], years: Years) -> list[Futures]:
    """For plans that differ only in their actions. Two at a time, where that is quicker."""
    jobs = [partial(simulate, plan, years) for plan in plans]
    if not (plans and plans[0].demographic and plans[0].runs * plans[0].size in _WORTH_A_THREAD):
        return [job() for job in jobs]
    p = plans[0]
    years.weather(p.seed, p.runs, p.steps)  # Once, and not in both threads.
    return in_two_threads(jobs)


def _apply_ceiling(p: Risk, numbers: Array, in_unit: Array, year: float) -> bool:
    """Thin the stages that count in the unit alike, in place. Tells whether any run needed it."""
    if p.ceiling is None:
        return False
    room, adults = ceiling_at(p, year), numbers @ in_unit
    if not (over := adults > room).any():
        return False
    numbers.T[in_unit > 0] *= np.divide(room, adults, out=np.ones_like(adults), where=over)
    return True
