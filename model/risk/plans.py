"""Many draws of the parameters under several plans, on the same random years."""

import math
from collections import defaultdict
from collections.abc import Hashable, Iterator, Sequence
from dataclasses import dataclass
from itertools import islice

import numpy as np

from ..catalogue import Array
from ..refusal import InputError, check_time
from .batch import Batch, Plan, Trial
from .census import Ends
from .parameters import Risk
from .simulation import Simulation, check_survival, first_numbers
from .years import Years

RUNS_A_DRAW = 50
_PATHS_KEPT, _MOST_TIMES = 10, 200
_MOST_ENTRIES = 500_000
"""In the matrices of one batch, which bounds its memory."""


@dataclass(frozen=True)
class Tried(Ends):
    """The runs of one draw under one plan."""

    risk: float
    """The share of them that are lost. `noise.without_noise` makes it fit for an interval."""
    time: Array
    paths: Array
    """The mature animals at each `time`, in a row for each of a few runs."""

    @property
    def share_lost(self) -> float:
        return self.risk

    @property
    def expected_minimum(self) -> float:
        return float(self.fewest_mature.mean())

    @property
    def last_number(self) -> float:
        """The median number of mature animals at the horizon."""
        return float(np.median(self.last_mature))


def under_plans(
    draws: Sequence[Risk], plans: Sequence[Plan], *, runs: int = RUNS_A_DRAW
) -> list[dict[Plan, Tried] | InputError]:
    """For each draw, what comes of each plan, or else why the draw cannot be run.

    A plan names the actions that are kept, each at the size and in the years that the draw gives
    it. Every draw has random years of its own, and meets the same ones under every plan.
    """
    answers: dict[int, dict[Plan, Tried] | InputError] = {}
    groups: dict[Hashable, dict[int, Trial]] = defaultdict(dict)
    for place, p in enumerate(draws):
        check_time()
        try:
            years = Years(p)
            check_survival(p, years)
            trial = Trial(p.model_copy(update={"runs": runs}), years, first_numbers(p, years))
        except InputError as refusal:
            answers[place] = refusal
        else:
            groups[trial.shape][place] = trial
    for group in groups.values():
        for places in _in_batches(group):
            batch = Batch([group[place] for place in places])
            tried = _simulated(batch, plans, seed=[batch.shape.seed, 2, places[0]])
            answers.update(zip(places, tried, strict=True))
    return [answers[place] for place in range(len(draws))]


def _in_batches(group: dict[int, Trial]) -> Iterator[list[int]]:
    first, places = next(iter(group.values())), iter(group)
    most = max(1, _MOST_ENTRIES // (len(first.years.cycles) * first.p.size**2))
    while some := list(islice(places, most)):
        yield some


def _simulated(batch: Batch, plans: Sequence[Plan], seed: list[int]) -> list[dict[Plan, Tried]]:
    """The plans advance in step, so that each year is drawn once and none need be stored."""
    weather, disasters, luck = np.random.SeedSequence(seed).spawn(3)
    simulations = {plan: Simulation(batch, plan, np.random.default_rng(luck)) for plan in plans}
    steps, by_trial = batch.shape.steps, (len(batch.trials), batch.shape.runs)
    kept = {*range(0, steps, math.ceil(steps / _MOST_TIMES) or 1), steps}
    paths: dict[Plan, list[Array]] = {plan: [] for plan in plans}
    years, striking = (
        batch.weather(np.random.default_rng(weather)),
        np.random.default_rng(disasters),
    )
    for step in range(steps + 1):
        for plan, simulation in simulations.items() if step in kept else ():
            paths[plan].append(simulation.census.mature.reshape(by_trial)[:, :_PATHS_KEPT].copy())
        if step < steps:
            draw, outliving = next(years), batch.outliving(step, striking)
            for simulation in simulations.values():
                simulation.advance(step, draw, outliving)

    time = np.round(np.array(sorted(kept)) * batch.shape.time_step, 9)
    tried: list[dict[Plan, Tried]] = [{} for _trial in batch.trials]
    for plan, simulation in simulations.items():
        futures, own_paths = simulation.census.futures(), np.dstack(paths[plan])
        fewest = futures.fewest_mature.reshape(by_trial)
        last = futures.last_mature.reshape(by_trial)
        for i, risk in enumerate(futures.lost.reshape(by_trial).mean(axis=1).tolist()):
            tried[i][plan] = Tried(fewest[i], last[i], risk, time, own_paths[i])
    return tried
