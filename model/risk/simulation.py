"""Many futures at once. docs/models/risk.md gives the order of events within a step."""

import math
from collections.abc import Iterable, Iterator, Sequence
from functools import partial

import numpy as np

from ..actions import Plan
from ..catalogue import Array
from ..census import QUANTILES, Census, Futures, Target, weighed
from ..language import _, number, significant, years_text
from ..matrix import starts
from ..matrix.cautions import named, survival_above_one
from ..matrix.counting import unit_weights
from ..random_streams import Seed, Stream
from ..refusal import InputError, check_time, is_time_limited
from ..threads import in_two_threads
from ._density import FixedNumber, crowding_strength, with_births
from ._removals import Removals
from .batch import Batch, ParameterSet
from .demographic_stochasticity import CROWD, Fates, whole_animals
from .environment import Draw, RandomEnvironment, environment_of
from .parameters import Risk
from .quasi_extinction import first_tested_step, loss_threshold, loss_weights
from .threats import ceiling_at, ceilings
from .units import counted_weights
from .vital_rates import RatesBySet, compact

__all__ = [
    "LARGEST",
    "QUANTILES",
    "Futures",
    "Simulation",
    "ceiling_at",
    "check_size",
    "check_survival",
    "first_numbers",
    "in_step",
    "is_tested_late",
    "longest_horizon",
    "simulate",
    "simulate_each",
    "simulations_allowed",
    "under_each",
]

LARGEST = 1e200
"""A run that outgrows this is held there, so that nothing overflows."""
_PAGE_SECONDS, _COMMAND_SECONDS = 6, 120
_MAX_NUMBERS = 4_000_000
_FEWEST_USEFUL_RUNS = 100
_WORTH_A_THREAD = range(4000, 500_000)
"""Runs × stages. Fewer are too quickly drawn to gain; more would take too much memory."""


def first_numbers(p: Risk, years: RandomEnvironment) -> Array:
    """The numbers by stage that every run starts from."""
    return starts(p, years.mean, years.mature)[0]


def is_tested_late(p: Risk) -> bool:
    """Whether loss counts only from the last release, since the start is below the threshold."""
    years = environment_of(p)
    return bool(p.releasing and first_tested_step(p, first_numbers(p, years), years.mature))


def check_survival(p: Risk, years: RandomEnvironment) -> None:
    for cycle in years.cycles if p.demographic else ():
        if (over := survival_above_one(cycle)).any():
            wording = _(
                "Survival is above 1 for {stages}, so the luck of small numbers cannot be applied. "
                "Mark the births in that stage, or switch that luck off."
            )
            raise InputError(wording.format(stages=named(cycle, over)), "demographic")


def _cost_of_a_step(p: Risk, years: RandomEnvironment) -> tuple[float, float]:
    """Seconds for the step and for each run in it: an estimate that is the same everywhere."""
    moves = int(np.any([cycle.survival for cycle in years.cycles], axis=0).sum())
    each_run = (
        30 + p.size * (12 + p.size / 12 + 90 * bool(years.variation)) + 90 * moves * p.demographic
    )
    overhead = 1e5 + 1e4 * len(years.cycles) + 6e4 * moves / p.size * p.demographic
    return overhead / 1e9, each_run / 1e9


def _seconds_allowed() -> float:
    return _PAGE_SECONDS if is_time_limited() else _COMMAND_SECONDS


def _years_within(seconds: float, p: Risk, years: RandomEnvironment) -> float:
    """The horizon that one simulation reaches in this time, rounded down to a round number."""
    overhead, each_run = _cost_of_a_step(p, years)
    reached = math.floor(seconds / (overhead + p.runs * each_run)) * p.time_step
    if not reached:
        return 0
    unit = 10 ** math.floor(math.log10(reached))
    return significant(reached // unit * unit, 1)


def longest_horizon(p: Risk) -> float:
    """The most years that a page can look ahead, with time left to try a few actions."""
    return max(p.time_step, _years_within(_PAGE_SECONDS / 4, p, environment_of(p)))


def simulations_allowed(p: Risk, years: RandomEnvironment) -> int:
    """How many of `p.runs` runs each fit in the time that a job may take."""
    overhead, each_run = _cost_of_a_step(p, years)
    return int(_seconds_allowed() / (p.steps * (overhead + p.runs * each_run)))


def check_size(p: Risk, years: RandomEnvironment, simulations: int) -> None:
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
    """What acts on a batch while each of its parameter sets has one set of actions in force."""

    def __init__(self, batch: Batch, acting: Sequence[Plan]) -> None:
        self._demographic = batch.shape.demographic
        rates, unhunted, released = zip(*batch.under(acting), strict=True)
        self._rates = rates[0] if len(rates) == 1 else RatesBySet(rates, batch.shape.runs)
        self._fates = Fates(self._rates)
        self.unhunted = np.atleast_2d(batch.by_run(unhunted))
        self.released = batch.by_run(released)
        self.releases = any(batch.shape.kind_of(key).releases for own in acting for key in own)
        self.releases_fractions = bool((self.released.sum(axis=-1) % 1).any())
        by_number = (own.name for each in batch.trials for own in each.p.own_actions if own.number)
        in_force = [name for name in dict.fromkeys(by_number) if any(name in own for own in acting)]
        self._fixed_numbers = [FixedNumber(batch, name, acting) for name in in_force]

    def live(self, numbers: Array, draw: Draw, spared: Array, luck: np.random.Generator) -> Array:
        """One step's survival and births, less those whom hunting and catastrophes take."""
        for action in self._fixed_numbers:
            draw = action.applied(draw, numbers)
        if self._demographic:
            return self._fates.step(numbers, draw, spared, luck)
        return self._rates.expected(numbers, draw) * spared


class Simulation:
    """Every run of a batch under one plan, a step at a time. They follow females.

    `luck` is the stream for demographic stochasticity, and `census` holds what was counted. The
    `seed` is for any further stream.
    """

    def __init__(
        self,
        batch: Batch,
        plan: Plan,
        luck: np.random.Generator,
        *,
        only_mature: bool = False,
        seed: Seed = 0,
    ) -> None:
        self._batch, self._luck = batch, luck
        self._planned = [trial.p.with_only(*plan) for trial in batch.trials]
        self._regime: _Regime | None = None
        turns = {year for p in self._planned for name in p.actions for year in p.period_of(name)}
        self._turns = sorted({*turns, math.inf})
        """The years, still to come, in which an action starts or ends."""
        self._in_unit = batch.by_stage(lambda each: unit_weights(each.p, each.years.mature))
        self._taking_room = compact(np.flatnonzero(np.atleast_2d(self._in_unit)[0] > 0))
        self._rooms = None
        if batch.shape.ceiling is not None:
            times = np.arange(batch.shape.steps + 1, dtype=np.float64) * batch.shape.time_step
            self._rooms = np.transpose([ceilings(p, times) for p in self._planned])
        self._crowding = batch.by_run([crowding_strength(own.p, own.years) for own in batch.trials])
        self._is_gradual, self._removals = bool(self._crowding.any()), None
        if any(p.removing.size for p in self._planned):
            self._removals = Removals(batch, self._planned, Stream.REMOVALS.of(seed))
        mature = batch.by_stage(lambda each: each.years.mature) if only_mature else 1
        tested = None
        if not all(p.threshold for p in self._planned):
            tested = batch.by_stage(lambda each: loss_weights(each.p, each.years.mature))
        tested_from = [
            first_tested_step(p, trial.start, trial.years.mature)
            for p, trial in zip(self._planned, batch.trials, strict=True)
        ]
        self.census = Census(
            runs=batch.runs,
            threshold=batch.by_run([loss_threshold(p) for p in self._planned]),
            counted=batch.by_stage(lambda each: counted_weights(each.p, each.years.mature)),
            mature=self._in_unit * mature,
            tested=tested,
            tested_from=batch.by_run(tested_from),
            target=Target(
                batch.shape.goal,
                batch.by_run([p.goal_number or 0 for p in self._planned]),
                batch.by_run([p.goal_step for p in self._planned]),
            ),
        )
        # Each stage's runs lie together in memory, where NumPy is several times faster at them.
        start = batch.by_stage(lambda each: each.start)
        numbers = np.array(np.broadcast_to(start, (batch.runs, start.shape[-1])), order="F")
        self._numbers = whole_animals(numbers, luck) if batch.shape.demographic else numbers
        self.census.take(self._numbers)

    def advance(self, step: int, draw: Draw, outliving: Array | None) -> None:
        """`outliving` is the share of each run that this step's catastrophes spare."""
        check_time()
        shape = self._batch.shape
        regime = self._regime_in(step * shape.time_step)
        spared = regime.unhunted if outliving is None else (regime.unhunted.T * outliving).T
        draw = self._crowded(draw, step) if self._is_gradual else draw
        numbers = regime.live(self._numbers, draw, spared, self._luck)
        if self._removals:
            self.census.removed.append(self._removals.take(numbers, self._numbers, step))
        if regime.releases:
            self.census.test_for_loss(numbers)
            numbers += regime.released
        most, thinned = numbers.max(), self._apply_ceiling(numbers, step)
        if shape.demographic and (regime.releases_fractions or (thinned and most >= CROWD)):
            numbers = whole_animals(numbers, self._luck)
        elif shape.demographic and thinned:  # The other stages are whole already.
            numbers[:, self._taking_room] = whole_animals(numbers[:, self._taking_room], self._luck)
        if most > LARGEST:
            numbers *= LARGEST / numbers.max(axis=1, keepdims=True).clip(LARGEST)
        self.census.take(numbers)
        self._numbers = numbers

    def _regime_in(self, year: float) -> _Regime:
        if self._regime is None or self._turns[0] <= year + 1e-9:
            self._turns = [turn for turn in self._turns if turn > year + 1e-9]
            self._regime = _Regime(self._batch, [p.actions_in_year(year) for p in self._planned])
        return self._regime

    def _crowded(self, draw: Draw, step: int) -> Draw:
        """Births are divided by 1 + (R0 − 1) N/K, as they stand at the step's start."""
        assert self._rooms is not None
        room = np.maximum(self._batch.by_run(self._rooms[step]), 1e-30)
        crowd = self._crowding * weighed(self._numbers, self._in_unit) / room
        return with_births(draw, 1 / (1 + crowd[:, None]), self._batch)

    def _apply_ceiling(self, numbers: Array, step: int) -> bool:
        """Thin the stages that count in the unit alike, in place. Tells if any run needed it."""
        if self._rooms is None:
            return False
        room = self._batch.by_run(self._rooms[step + 1])
        room = np.where(self._crowding, 1e300, room) if self._is_gradual else room
        adults = weighed(numbers, self._in_unit)
        if not (adults > room).any():
            return False
        numbers.T[self._taking_room] *= room / np.maximum(adults, np.maximum(room, 1e-300))
        return True


def in_step(
    batch: Batch,
    plans: Sequence[Plan],
    seed: Seed,
    weather: Iterable[Draw] | None = None,
    *,
    only_mature: bool = False,
) -> Iterator[list[Census]]:
    """The one loop over the steps. Gives each plan's census at the start and after every step.

    The plans advance together, so that each year and catastrophe is drawn once and none is stored.
    `weather` stands in for the batch's own draws, where those are at hand.
    """
    simulations = [
        Simulation(batch, plan, Stream.DEMOGRAPHY.of(seed), only_mature=only_mature, seed=seed)
        for plan in plans
    ]
    censuses, catastrophes = [each.census for each in simulations], Stream.CATASTROPHES.of(seed)
    draws = batch.weather(Stream.ENVIRONMENT.of(seed)) if weather is None else weather
    yield censuses
    for step, draw in zip(range(batch.shape.steps), draws, strict=False):
        outliving = batch.outliving(step, catastrophes)
        for simulation in simulations:
            simulation.advance(step, draw, outliving)
        yield censuses


def simulate(p: Risk, years: RandomEnvironment, *, only_mature: bool = False) -> Futures:
    """`p.runs` futures under every action that is on. The seed fixes them.

    They follow females, and are reported in `p.unit`. Where that is animals of all ages, so are
    the mature series, unless `only_mature` is set.
    """
    batch = Batch([ParameterSet(p.with_only(*p.actions), years, first_numbers(p, years))])
    weather = years.weather(p.seed, p.runs, p.steps)
    *_earlier, (census,) = in_step(
        batch, [tuple(p.actions)], p.seed, weather, only_mature=only_mature
    )
    return census.futures()


def under_each(p: Risk, plans: Iterable[Plan]) -> dict[Plan, Futures]:
    """The futures under each plan, all on the same random years."""
    plans = list(dict.fromkeys(plans))
    futures = simulate_each([p.with_only(*plan) for plan in plans], environment_of(p))
    return dict(zip(plans, futures, strict=True))


def simulate_each(plans: Sequence[Risk], years: RandomEnvironment) -> list[Futures]:
    """For plans that differ only in their actions. Two at a time, where that is quicker."""
    jobs = [partial(simulate, plan, years) for plan in plans]
    if not (plans and plans[0].demographic and plans[0].runs * plans[0].size in _WORTH_A_THREAD):
        return [job() for job in jobs]
    p = plans[0]
    years.weather(p.seed, p.runs, p.steps)  # Once, and not in both threads.
    return in_two_threads(jobs)
